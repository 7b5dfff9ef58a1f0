import json
from dataclasses import replace

import pytest

from explorer_core import diagnose, solve, verify
from explorer_core.errors import InputError
from explorer_core.repair.repeating_ferries import with_ferries
from explorer_core.result import Objective
from explorer_core.samples import sample
from explorer_core.scenes.repeating.days import rotation_table
from explorer_core.scenes.repeating.rings import pages_of, rings_scene
from explorer_core.schedule.instance import Base, Leg, Schedule
from explorer_core.schedule.repeating.unrolled import as_dated, rotations_of
from tests.repeating.rotation_brute_force import made_up_timetable
from tests.schedule.tiny import at
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS

DAILY = sample("schedule-daily-two-types")


def timetable(*legs, **fields):
    """Each leg is its origin, its destination, and the day and hour at which it leaves for one hour."""
    flights = [
        Leg(f"L{n}", a, b, at(day, hour), at(day, hour + 1)) for n, (a, b, day, hour) in enumerate(legs, 1)
    ]
    return Schedule(legs=flights, **{"bases": [Base("B")], "repeats": 1, **fields})


def test_the_sample_has_a_rotation_for_each_type():
    result = solve(DAILY)
    rotations = rotations_of(DAILY, result)
    assert [(each.type, each.days, len(each.checks)) for each in rotations] == [("Jet", 4, 1), ("Prop", 3, 1)]
    assert (result.format, result.routes, result.details["fleet"]) == (2, None, 7)
    assert list(rotation_table(DAILY, result)["counter"]) == [1, 2, 3, 4, 1, 2, 3]


def test_at_three_days_it_needs_a_spare_or_a_base():
    tight = replace(DAILY, gamma=3)
    diagnosis = diagnose(tight)
    assert "1.33 checks are needed each day" in diagnosis.reason.message and verify(tight, diagnosis)
    (trouble,) = diagnosis.troubles
    assert [(cure.change, cure.limits) for cure in trouble.cures] == [
        ("base", {}),
        ("aircraft", {"spares": 1}),
    ]
    assert all(solve(cure.applied_to(tight)).status == "feasible" for cure in trouble.cures)


def test_an_unbalanced_timetable_names_its_airports_and_is_offered_ferries():
    uneven = replace(DAILY, legs=DAILY.legs[1:])
    diagnosis = diagnose(uneven)
    assert (diagnosis.reason.type, sorted(diagnosis.reason.vertices)) == ("unbalanced", ["DEN", "ORD"])
    (cure,) = diagnosis.troubles[0].cures
    assert [(leg.origin, leg.destination, leg.type, leg.ferry) for leg in cure.legs] == [
        ("ORD", "DEN", "Jet", True)
    ]
    assert solve(cure.applied_to(uneven)).details["fleet"] == 7


def test_no_rotations_is_not_the_same_as_not_at_all():
    """Ten lines of flying that need a period of two days at γ = 5, and cannot be flown at γ = 4."""
    lines = ["BP", "PP", "PH", "BQ", "QQ", "QH", "HR", "RH", "HB", "HB"]
    daily = timetable(*((a, b, 0, 9) for a, b in lines), gamma=5)
    assert solve(daily).reason.details == {"proved": "rotations"}
    assert "cannot be flown at all" in solve(replace(daily, gamma=4)).reason.message
    two_days = timetable(*((a, b, day, 9) for a, b in lines for day in (0, 1)), gamma=5, repeats=2)
    assert solve(two_days).details["fleet"] == 10


def test_a_spare_may_not_skip_a_copy_of_its_next_leg():
    reason = solve(timetable(("P", "B", 0, 9), ("B", "P", 0, 12), gamma=2, spares=1)).reason
    assert reason.details == {"proved": "rotations"}


def test_the_rule_to_blame_is_named_however_large_gamma_is():
    legs = ("B", "P", 0, 9), ("P", "B", 0, 12), ("B", "B", 0, 9)
    assert solve(timetable(*legs, gamma=10**6, max_hours=1.5, max_cycles=9)).reason.details["rules"] == [
        "hours"
    ]


def with_checks(result, change):
    return replace(result, details={"checks": change(result.details["checks"])})


@pytest.mark.parametrize(
    ("spoil", "fault"),
    [
        (lambda r: replace(r, rotations=None), "no rotations"),
        (lambda r: replace(r, rotations=r.rotations[:1]), "No rotation flies F2"),
        (lambda r: replace(r, rotations=[*r.rotations, []]), "no legs"),
        (lambda r: replace(r, rotations=[*r.rotations, ["F101"]]), "flown 2 times"),
        (lambda r: replace(r, rotations=[*r.rotations, ["X"]]), "no leg X"),
        (lambda r: replace(r, rotations=[r.rotations[0][::-1], r.rotations[1]]), "lands at"),
        (lambda r: replace(r, objective=Objective("checks", 1, 1)), "2 checks a period"),
        (lambda r: with_checks(r, lambda checks: checks[:1]), "never has a check"),
        (lambda r: with_checks(r, lambda checks: checks * 2), "no aircraft free"),
        (
            lambda r: with_checks(r, lambda checks: [checks[0] | {"to": "2026-01-05T23:00"}]),
            "not a whole check",
        ),
        (lambda r: with_checks(r, lambda checks: [checks[0] | {"to": 5}]), "Each check needs"),
        (lambda r: with_checks(r, lambda checks: 7), "Each check needs"),
    ],
)
def test_the_verifier_names_what_is_wrong(spoil, fault):
    verdict = verify(DAILY, spoil(solve(DAILY)))
    assert verdict.status == "invalid" and fault in verdict.message


def test_the_verifier_counts_the_hangar_s_load():
    verdict = verify(replace(DAILY, bases=[DAILY.bases[0]._replace(capacity=1)]), solve(DAILY))
    assert "makes 2 checks for one night" in verdict.message


@pytest.mark.parametrize("options", [{"method": "pebble"}, {"minimise": "changes"}])
def test_what_has_no_meaning_is_refused(options):
    with pytest.raises(InputError, match="timetable that repeats"):
        solve(DAILY, **options)


@pytest.mark.parametrize("seed", range(40))
def test_the_rings_and_the_calendar_show_the_rotations(seed):
    schedule = made_up_timetable(seed)
    result = solve(schedule)
    scene = json.loads(rings_scene(schedule, result).to_json())
    if not result.rotations:
        assert result.reason.message in scene["frames"][0]["sentence"]
        return
    assert verify(*as_dated(schedule, result, 7))
    rotations = rotations_of(schedule, result)
    pages = [rings_scene(schedule, result, page) for page in range(len(pages_of(rotations)))]
    assert sum(len(page.tokens) for page in pages) == result.details["fleet"]
    gammas = {name: rotation.gamma for rotation in rotations for name in rotation.aircraft}
    for token in (token for page in pages for token in page.tokens):
        counters = [token.counter, *(move.counter for move in token.moves)]
        assert counters[1:] == [
            1 if move.reset else was + 1 for was, move in zip(counters, token.moves, strict=False)
        ]
        assert max(counters) <= gammas[token.name]


def test_frontier_s_week_repeats_at_three_days_once_it_is_balanced():
    known = next(known for known in KNOWN_ANSWERS if known.name == "F9-week")
    if not (DATA_FOLDER / known.file).exists():
        pytest.skip(f"{known.file} is absent")
    week = replace(known.read(), repeats=7, gamma=3)
    assert solve(week).reason.details["ferries"] == 3
    balanced = with_ferries(week)
    result = solve(balanced, time_limit=600)
    assert result.details["fleet"] == 110
    assert max(rotation.days for rotation in rotations_of(balanced, result)) <= 28
