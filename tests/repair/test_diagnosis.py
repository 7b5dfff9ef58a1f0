import json
import random
from collections import Counter
from dataclasses import replace

import pytest

from explorer_core import Base, Leg, diagnose, read_answer, solve, verify, write_answer
from explorer_core.budget import Budget
from explorer_core.cli import run
from explorer_core.repair.diagnosing import diagnose_within
from explorer_core.samples import sample
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.overdue.bounds import Bounds
from explorer_core.schedule.regrouping import Reach, regroup
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.verifier import review_routes
from tests.schedule.tiny import at, brute_least_overdue, crowded_schedule, schedule_of, tiny_schedule
from tests.support import CASES, real_file
from tools.real_schedules import HARD_MONTHS


@pytest.fixture(scope="module", params=["closed", "open"])
def cases(request):
    schedules = [*map(tiny_schedule, range(350)), *map(crowded_schedule, range(250))]
    schedules = [replace(schedule, ends=request.param) for schedule in schedules]
    return [(each, brute_least_overdue(each, fleet_of(each)), diagnose(each)) for each in schedules]


def test_small_schedules_are_diagnosed_exactly(cases):
    for schedule, least, found in cases:
        assert (found.overdue, found.lower_bound) == (least, least), schedule
        assert found.status == solve(schedule).status, schedule
        assert sum(trouble.overdue for trouble in found.troubles) == (least or 0)
        assert bool(found.troubles) == (found.status == "infeasible")
        assert verify(schedule, read_answer(write_answer(found))).status != "invalid"
    assert {None, 0, 1, 2, 3} <= {least for _, least, _ in cases}


def test_all_spots_are_at_the_edges_just_when_open_ends_remove_every_overdue_night(cases):
    seen = Counter()
    for schedule, least, found in cases:
        spots = [trouble for trouble in found.troubles if trouble.overdue]
        if least:
            opened = replace(schedule, ends="open")
            would_do = schedule.ends == "closed" and brute_least_overdue(opened, fleet_of(opened)) == 0
            assert all(trouble.edge for trouble in spots) == would_do, schedule
            if found.reason.type != "overdue-at-start":
                assert (found.details.get("open_ends") == "feasible") == would_do
                assert (solve(schedule).details.get("open_ends") == "feasible") == would_do
            seen[would_do] += 1
    assert seen[False] > 50 and (seen[True] > 50 or cases[0][0].ends == "open")


def test_each_cure_takes_its_spot_away(cases):
    kinds = set()
    for schedule, _, found in cases:
        for trouble in found.troubles:
            for cure in trouble.cures:
                routes = {route.aircraft: route for route in (*found.routes, *cure.routes)}
                review = review_routes(cure.applied_to(schedule), list(routes.values()))
                assert not review.fault
                assert sum(map(len, review.overdue_nights.values())) == cure.overdue
                assert cure.overdue <= found.overdue - trouble.overdue
                kinds.add(cure.change)
    assert kinds == {"ferry", "base", "duration", "aircraft"}


def test_bounds_and_groups_never_pass_the_least(cases):
    mended = 0
    for schedule, least, _ in cases:
        if least is None or not schedule.legs:
            continue
        table, chance = Timetable.of(schedule, fleet_of(schedule)), random.Random(0)
        bounds, routing = Bounds(table, Budget()), Routing(table)
        for night in range(len(table.nights)):
            bounds.add_night(night)
        bounds.add_stretch(range(len(table.nights))[-2:])
        if routing.overdue:
            night = max(routing.overdue_by_night())
            mended += regroup(routing, night, Reach(2, 0.5), chance, Budget()).mended
        assert (
            bounds.total <= least <= routing.overdue_count == Routing(table, routing.following).overdue_count
        )
    assert mended > 20


def test_the_verifier_recounts():
    schedule = sample("schedule-stranded")
    found = diagnose(schedule)
    assert found.overdue and verify(schedule, found)
    assert verify(schedule, replace(found, overdue=found.overdue - 1)).status == "invalid"


def test_it_can_be_stopped_with_its_best_so_far():
    schedule, offers = replace(generate_schedule(1500, "tight", 1), gamma=2), []

    def stop(diagnosis):
        offers.append(diagnosis)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        diagnose(schedule, improved=stop)
    assert 0 < offers[0].lower_bound <= offers[0].overdue and verify(schedule, offers[0])


def test_a_start_that_does_not_fit_is_ignored():
    schedule = sample("schedule-stranded")
    found = diagnose(schedule)
    wrong = [replace(route, legs=[]) for route in found.routes]
    assert diagnose_within(schedule, Budget(), wrong).overdue == found.overdue


def test_a_weekly_layover_is_one_recurring_spot():
    rows = []
    for week in (0, 7, 14):
        rows += [
            ("B", "AVL", at(week + 3, 9), at(week + 3, 10)),
            ("AVL", "B", at(week + 6, 9), at(week + 6, 10)),
        ]
    found = diagnose(schedule_of(3, rows))
    assert [trouble.recurs for trouble in found.troubles] == ["AVL, every Saturday"] * 3
    assert not any(trouble.edge or trouble.gap for trouble in found.troubles)
    assert [cure.change for cure in found.troubles[0].cures] == ["ferry", "base"]


def test_a_missing_flight_is_named():
    legs = [
        Leg("out", "B", "P", at(0, 9), at(0, 10), tail="N1"),
        Leg("again", "B", "Q", at(1, 9), at(1, 10), tail="N1"),
        Leg("home", "Q", "B", at(1, 12), at(1, 13), tail="N1"),
        Leg("late", "B", "B", at(5, 12), at(5, 13), tail="N1"),
    ]
    (trouble,) = diagnose(replace(schedule_of(3, []), legs=legs, bases=[Base("B")])).troubles
    assert trouble.edge and "tail N1 lands at P on Mon 5 Jan 10:00, and next leaves B" in trouble.gap


def test_a_digraph_and_a_partition_have_troubles_and_no_overdue_nights():
    for name in ("periodic-7-h-hall-violator", "partition-shared-head"):
        found = diagnose(sample(name))
        assert found.status == "infeasible" and found.troubles and found.overdue is None


def test_the_command(capsys):
    assert run(["diagnose", str(CASES / "red-eye.json"), "--json"]) == 1
    answer = json.loads(capsys.readouterr().out)
    assert (
        answer["overdue"] == answer["lower_bound"] == sum(spot["overdue"] for spot in answer["troubles"]) > 0
    )
    assert {"vertices", "from", "to", "message", "edge", "cures"} <= answer["troubles"][0].keys()
    assert run(["diagnose", str(CASES / "swap-needed.json")]) == 0
    assert "Feasible" in capsys.readouterr().out


def test_frontiers_month_fails_only_at_its_edges():
    month = HARD_MONTHS[0]
    real_file(month.file)
    found = diagnose(month.read(), time_limit=600)
    assert (found.overdue, found.lower_bound, found.details["open_ends"]) == (13, 13, "feasible")
    assert all(trouble.edge and trouble.cures for trouble in found.troubles)


def test_a_month_on_which_swaps_stall_is_routed_by_regrouping():
    month = HARD_MONTHS[-1]
    real_file(month.file)
    result = solve(month.read(), time_limit=600)
    assert result.status == "feasible" and result.stages[-1].name == "Regrouping"
    assert result.trace.best_overdue and result.trace.regroupings[-1].overdue_left == 0
