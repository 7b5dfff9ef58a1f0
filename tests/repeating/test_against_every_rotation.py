from dataclasses import replace
from itertools import islice

from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core import read_answer, solve, verify, write_answer
from explorer_core.budget import Budget
from explorer_core.repair.repeating_ferries import balancing_ferries
from explorer_core.result import Reason, Result
from explorer_core.schedule.repeating import model, stages
from explorer_core.schedule.repeating.circle import Circle, imbalance
from explorer_core.schedule.repeating.network import networks
from explorer_core.schedule.repeating.spares import fewest_spares
from explorer_core.schedule.repeating.unrolled import moved
from tests.repeating import rotation_brute_force as brute
from tests.repeating.rotation_brute_force import DAY, made_up_timetable, valid_plans


def is_small(schedule):
    """Few enough choices of checks for brute force to try them all."""
    return len(schedule.legs) * schedule.repeats <= 8


TIMETABLES = st.builds(made_up_timetable, st.integers(0, 10**6), st.booleans())


def has_rotations(schedule):
    return any(spares <= schedule.spares for spares, _ in valid_plans(schedule))


@settings(max_examples=120)
@given(TIMETABLES.filter(is_small))
def test_both_methods_agree_with_brute_force(schedule):
    expected = "feasible" if has_rotations(schedule) else "infeasible"
    for method in ("auto", "mip"):
        result = solve(schedule, method=method)
        assert result.status == expected
        assert read_answer(write_answer(result)) == result


def test_the_stages_for_large_timetables_agree_too(monkeypatch):
    monkeypatch.setattr(stages, "FIRST_PATIENCE", 0)
    monkeypatch.setattr(stages, "LAST_PATIENCE", 0)
    monkeypatch.setattr(stages, "MOST_ARCS_SEARCHED_AT_ONCE", 25)
    for schedule in islice(filter(is_small, map(made_up_timetable, range(1000))), 120):
        assert (solve(schedule).status == "feasible") == has_rotations(schedule)


@settings(max_examples=60)
@given(TIMETABLES.filter(is_small))
def test_the_fewest_spares(schedule):
    found = fewest_spares(schedule, Budget())
    assert found.is_proved
    assert found.spares == min((spares for spares, _ in valid_plans(schedule)), default=None)
    if found.spares is not None:
        assert verify(replace(schedule, spares=found.spares), found.result)


@settings(max_examples=50)
@given(TIMETABLES.filter(is_small))
def test_the_fewest_checks(schedule):
    counts = [
        checks for spares, checks in valid_plans(schedule, every_choice=True) if spares <= schedule.spares
    ]
    objective = solve(schedule, minimise="checks").objective
    assert objective == (("checks", min(counts), min(counts)) if counts else None)


@settings(max_examples=50)
@given(TIMETABLES)
def test_what_cannot_be_flown_at_all_has_no_rotations_of_twice_the_period(schedule):
    reason = solve(schedule).reason
    if reason and reason.details.get("proved") != "rotations":
        later = [moved(leg, schedule.repeats * DAY)._replace(id=f"{leg.id}'") for leg in schedule.legs]
        circle = Circle(replace(schedule, repeats=2 * schedule.repeats, legs=(*schedule.legs, *later)))
        assert "cannot be flown at all" in reason.message
        assert model.any_plan(list(networks(circle, Budget()))[-1], None, Budget()) is None


@settings(max_examples=80)
@given(TIMETABLES.filter(lambda schedule: "capacity" not in schedule.rules))
def test_the_verifier_accepts_exactly_the_valid_rotations(schedule):
    pairings = list(brute.pairings(schedule))
    smallest = min(brute.fleet_size(schedule, following) for following in pairings)
    for following in pairings[:12]:
        rotations = []
        for leg in schedule.legs:
            if not any(leg.id in rotation for rotation in rotations):
                rotations.append([])
                while leg.id not in rotations[-1]:
                    rotations[-1].append(leg.id)
                    leg = following[leg]
        checks = {
            a: brute.nights_of(schedule, a, brute.next_departure(schedule, a, b))
            for a, b in following.items()
        }
        fits = brute.fleet_size(schedule, following) <= smallest + schedule.spares
        result = Result(
            kind="schedule", gamma=schedule.gamma, method="", status="feasible", rotations=rotations
        )
        assert bool(verify(schedule, result)) == (fits and brute.keeps_limits(schedule, following, checks))


@settings(max_examples=80)
@given(TIMETABLES)
def test_no_reason_verifies_for_a_timetable_that_has_rotations(schedule):
    result = solve(schedule)
    types, airports = sorted({leg.type for leg in schedule.legs}), list(schedule.airports)
    reasons = [
        Reason("unbalanced", "", airports[:1]),
        *(Reason("no-base", "", airports, details={"type": type}) for type in types),
        *(Reason("unreachable-leg", "", arcs=[leg.id]) for leg in schedule.legs),
        *(Reason("too-few-checks", "", details={"types": group}) for group in (types, types[:1], [])),
    ]
    for reason in reasons if result.rotations else ():
        assert verify(schedule, replace(result, status="infeasible", reason=reason)).status == "invalid"


@settings(max_examples=40)
@given(TIMETABLES)
def test_ferries_balance_and_need_no_more_aircraft_than_a_ferry_at_any_other_hour(schedule):
    gone = schedule.legs[0]
    uneven = replace(schedule, legs=schedule.legs[1:])
    ferries = balancing_ferries(uneven)
    assert [(leg.origin, leg.destination, leg.type) for leg in ferries] == [
        (gone.origin, gone.destination, gone.type)
    ] * bool(imbalance(uneven))
    for ferry in ferries:
        hours = range(24 * schedule.repeats)
        fleets = [
            Circle(replace(uneven, legs=(*uneven.legs, moved(ferry, 60 * hour)))).smallest_fleet
            for hour in hours
        ]
        assert fleets[0][ferry.type] == min(fleet[ferry.type] for fleet in fleets)
