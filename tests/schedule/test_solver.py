import json
import pickle
from dataclasses import replace

import pytest

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.instance import Base
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.solver import solve_schedule
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.verifier import verify_schedule
from tests.schedule.tiny import HOUR, at, brute_force, sample, schedule_of, solved
from tests.support import real_file
from tools.real_schedules import KNOWN_ANSWERS


@pytest.mark.parametrize(
    ("name", "reason", "least_gamma"),
    [
        ("swap-needed", None, 2),
        ("daytime-window", None, 2),
        ("week", None, 4),
        ("red-eye", "unreachable-leg", 3),
        ("stranded", "stranded", 4),
        ("too-many-due", "too-many-due", 3),
    ],
)
def test_samples_make_their_points(name, reason, least_gamma):
    schedule = sample(name)
    result = solved(schedule)
    assert verify_schedule(schedule, result)
    assert (result.reason.type if result.reason else None) == reason
    assert reason or result.trace.swaps
    assert solved(replace(schedule, gamma=least_gamma)).status == "feasible"
    assert solved(replace(schedule, gamma=least_gamma - 1)).status == "infeasible"


def test_the_daytime_sample_needs_its_window():
    assert solved(sample("daytime-window", bases=[Base("HUB", duration=360)])).status == "infeasible"


def test_a_bottleneck_is_given_by_legs_where_it_can_be():
    reason = solved(sample("too-many-due")).reason
    assert (reason.vertices, reason.arcs, reason.details["due"]) == (
        ["NORTH", "SOUTH", "WEST"],
        ["L5", "L6"],
        3,
    )


@pytest.mark.parametrize("known", KNOWN_ANSWERS[:4], ids=lambda known: known.name)
def test_known_answers(known):
    real_file(known.file)
    feasible = known.read()
    for schedule, status in (
        (feasible, "feasible"),
        (replace(feasible, gamma=feasible.gamma - 1), "infeasible"),
    ):
        result = solved(schedule)
        assert (result.status, len(schedule.legs), len(result.trace.fleet)) == (
            status,
            known.legs,
            known.fleet,
        )
        assert verify_schedule(schedule, result)


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_a_check_for_a_later_night_may_come_first(method):
    """A's window for Wednesday's night opens before B's window for Tuesday's night closes."""
    bases = (Base("A", 8 * HOUR, 23 * HOUR, 60), Base("B", 9 * HOUR, 20 * HOUR, 60))
    rows = [
        ("B", "A", at(0, 11), at(1, 8)),
        ("A", "B", at(1, 10), at(1, 11)),
        ("B", "P", at(1, 13), at(1, 14)),
    ]
    schedule = schedule_of(1, rows, [("N1", "B")], bases)
    assert brute_force(schedule, schedule.aircraft)
    assert solved(schedule, method).status == "feasible"


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_no_legs_and_a_huge_gamma(method):
    assert solved(schedule_of(1, []), method).routes == []
    assert solved(schedule_of(1, [], [("N1", "P")]), method).routes[0].legs == []
    assert solved(schedule_of(1, [], [("N1", "B", 2)]), method).reason.type == "overdue-at-start"
    huge = sample("red-eye", gamma=10**12)
    assert verify_schedule(huge, solved(huge, method)).status == "valid"


def test_stages_and_notes():
    result = solved(sample("swap-needed", aircraft=None))
    assert [stage.name for stage in result.stages] == ["Flow check", "Quick proofs", "Tail swaps"]
    assert "smallest" in result.notes[0]
    assert [stage.name for stage in solved(sample("swap-needed"), "mip").stages] == [
        "Flow check",
        "Exact model",
    ]
    with pytest.raises(InputError, match="pebble"):
        solved(sample("swap-needed"), "pebble")


def test_the_best_attempt_is_labelled_and_can_be_saved():
    result = solved(sample("stranded"))
    attempt = json.loads(json.dumps(result.details))["best_attempt"]
    assert result.routes is None
    assert attempt["valid"] is False
    assert sorted(route["overdue_nights"] for route in attempt["routes"]) == [[], ["2026-01-08T03:00"]]
    assert pickle.loads(pickle.dumps(result)).trace == result.trace


def test_the_same_input_gives_the_same_answer():
    first, second = (solved(sample("week")) for _ in range(2))
    assert (first, first.trace) == (second, second.trace)


class _Countdown(Budget):
    def __init__(self, checks):
        super().__init__()
        self.checks = checks

    def check(self):
        self.checks -= 1
        if self.checks < 0:
            raise OutOfTime


@pytest.mark.parametrize("method", ["auto", "mip"])
def test_running_out_of_time_at_any_point_is_undecided(method):
    schedule, checks = sample("too-many-due"), 0
    while (result := solve_schedule(schedule, _Countdown(checks), method)).status == "undecided":
        assert verify_schedule(schedule, result).status == "unchecked"
        assert any("time limit" in stage.outcome for stage in result.stages)
        assert checks < 3 or result.details["best_attempt"]["routes"]
        checks += 1
    assert checks > 10


def test_the_progress_callback_can_cancel():
    def cancel(activity):
        if activity.startswith("Swapping"):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve_schedule(sample("week"), Budget(progress=cancel))


def test_the_model_can_leave_out_optional_legs():
    rows = [
        ("B", "P", at(0, 8), at(0, 9)),
        ("P", "B", at(0, 12), at(0, 13)),
        ("P", "Q", at(0, 14), at(0, 15)),
    ]
    schedule = schedule_of(1, rows, [("N1", "B"), ("spare", "Q")])
    table = Timetable.of(schedule, fleet_of(schedule))
    routing = LayeredModel(table, Budget(), optional=[1, 2, table.starts[1]]).solve(Budget())
    assert table.leg_ids(routing) == [["L1", "L2"], []]


@pytest.mark.parametrize("size", [1, 2, 7, 24, 40, 150, 600])
@pytest.mark.parametrize("flavour", ["feasible", "tight", "infeasible"])
def test_generated_schedules_keep_their_flavour(size, flavour):
    for seed in range(5):
        schedule = generate_schedule(size, flavour, seed)
        result = solved(schedule)
        assert result.status == ("infeasible" if flavour == "infeasible" else "feasible")
        assert verify_schedule(schedule, result)
        assert size <= len(schedule.legs) <= size + 8
        assert schedule == generate_schedule(size, flavour, seed)
        if flavour == "tight":
            assert solved(replace(schedule, gamma=schedule.gamma - 1)).status == "infeasible"


def test_a_stay_of_a_century_is_one_check():
    rows = [("B", "B", at(0, 9), at(0, 10)), ("B", "B", at(36500, 9), at(36500, 10))]
    schedule = schedule_of(3, rows)
    result = solved(schedule)
    assert verify_schedule(schedule, result) and len(result.routes[0].checks) == 3
