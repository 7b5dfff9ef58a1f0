"""The corners of the airline rules, with the right values worked out by hand."""

import random
from dataclasses import replace

import pytest

from explorer_core import InputError, load, solve, verify
from explorer_core.budget import Budget
from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.result import Check, Result, Route
from explorer_core.samples import sample
from explorer_core.schedule.airline.fleet import fleet_with_rules, turn_of
from explorer_core.schedule.airline.readings import base_loads, route_wear
from explorer_core.schedule.airline.solver import solve_with_rules
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Planned
from explorer_core.schedule.verifier import review_routes
from tests.schedule.tiny import at, schedule_of
from tests.support import real_file

OUT_AND_BACK = [("B", "P", at(0, 8), at(0, 10)), ("P", "B", at(0, 12), at(0, 14))]
TWO_DAYS = [*OUT_AND_BACK, ("B", "P", at(1, 8), at(1, 10)), ("P", "B", at(1, 12), at(1, 14))]
ALONE = [("N1", "B")]


def answer(*routes):
    return Result(kind="schedule", gamma=0, method="auto", status="feasible", routes=list(routes))


def with_legs(schedule, **changes):
    return replace(schedule, legs=[leg._replace(**changes.get(leg.id, {})) for leg in schedule.legs])


def test_the_turn_is_the_longer_of_the_airports_and_the_types_even_below_the_usual():
    types = {"X": AircraftType(min_turn=20), "Y": AircraftType(min_turn=50)}
    schedule = schedule_of(3, OUT_AND_BACK, min_turn=45, turns={"P": 30}, types=types)
    turns = [turn_of(schedule, name, airport) for name in ("X", "Y", "") for airport in "BP"]
    assert turns == [20, 30, 50, 50, 45, 30]


def test_an_untyped_leg_is_for_anyone_in_a_given_fleet_but_a_type_of_its_own_otherwise():
    schedule = with_legs(schedule_of(3, OUT_AND_BACK), L1={"type": "X"})
    assert sorted(len(route.legs) for route in solve(schedule).routes) == [1, 1]
    assert not verify(schedule, answer(Route("A", "B", ["L1", "L2"], []), Route("C", "P", [], [])))
    given = replace(schedule, aircraft=[Aircraft("N1", "B", type="X")])
    assert solve(given).routes[0].legs == ["L1", "L2"]


def test_a_stay_holds_two_checks_and_only_listed_checks_count():
    schedule = schedule_of(
        1, [("B", "B", at(1, 8), at(1, 10)), ("B", "B", at(3, 8), at(3, 10))], ALONE, max_cycles=9
    )
    result = solve(schedule)
    assert base_loads(schedule, result.routes) == {"B": [1, 1, 1, 1]}
    unlisted = answer(replace(result.routes[0], checks=[]))
    assert "overdue" in verify(schedule, unlisted).message
    assert verify(replace(schedule, max_cycles=None), unlisted)


def test_capacity_0_makes_no_check():
    reason = solve(schedule_of(2, TWO_DAYS, ALONE, [Base("B", capacity=0)])).reason
    assert reason.details["rules"] == ["capacity"]


@pytest.mark.parametrize(("flown", "limit", "checks"), [(0, 8, 0), (0.1, 8.1, 0), (0.2, 8.1, 1), (0.1, 4, 2)])
def test_starting_hours_count_and_the_limit_holds_after_the_last_check(flown, limit, checks):
    schedule = replace(schedule_of(9, TWO_DAYS, max_hours=limit), aircraft=[Aircraft("N1", "B", hours=flown)])
    result = solve(schedule, minimise="checks")
    assert result.objective == ("checks", checks, checks)
    assert min(route_wear(schedule, result.routes)[0].hours_left) >= 0


def test_wear_along_a_route():
    schedule = schedule_of(9, TWO_DAYS, ALONE, max_hours=5, max_cycles=3)
    [wear] = route_wear(
        schedule, [Route("N1", "B", ["L1", "L2", "L3", "L4"], [Check("B", at(0, 22), at(1, 2))])]
    )
    assert (wear.hours_left, wear.cycles_left) == ([5, 3, 1, 3, 1], [3, 2, 1, 2, 1])


@pytest.mark.parametrize(
    ("work", "status"),
    [
        (("P", at(0, 10), at(0, 12)), "feasible"),
        (("P", at(0, 10) - 1, at(0, 12)), "infeasible"),
        (("P", at(0, 10), at(0, 12) + 1), "infeasible"),
        (("B", at(9, 0), at(20, 0)), "feasible"),
        (("P", at(9, 0), at(20, 0)), "infeasible"),
    ],
)
def test_planned_time_fits_a_stay_to_the_minute(work, status):
    assert solve(schedule_of(3, OUT_AND_BACK, ALONE, planned=[Planned("N1", *work)])).status == status


def test_two_rules_are_blamed_together():
    schedule = schedule_of(9, TWO_DAYS, [("N1", "B"), ("N2", "B")], [Base("B", capacity=0)], max_hours=4)
    assert solve(schedule).status == "feasible"
    reason = solve(with_legs(schedule, L1={"pinned": "N1"}, L3={"pinned": "N1"})).reason
    assert reason.details["rules"] == ["capacity", "hours", "pinned"]


def test_a_review_lists_every_breach():
    schedule = schedule_of(
        2, TWO_DAYS, [("N1", "B"), ("N2", "B")], [Base("B", capacity=0)], max_hours=5, max_cycles=3
    )
    schedule = with_legs(schedule, L1={"pinned": "N2"}, L2={"type": "X"})
    schedule = replace(schedule, planned=[Planned("N2", "P", at(0, 1), at(0, 2))])
    routes = [
        Route("N1", "B", ["L1", "L2", "L3", "L4"], []),
        Route("N2", "B", [], [Check("B", at(0, 22), at(1, 2))]),
    ]
    review = review_routes(schedule, routes)
    assert [(breach.rule, breach.leg) for breach in review.breaches] == [
        ("types", "L2"),
        ("capacity", ""),
        ("hours", "L3"),
        ("cycles", "L4"),
        ("pinned", "L1"),
        ("planned", ""),
    ]
    assert review.overdue_nights == {"N1": [at(1, 3), at(2, 3)]}


def test_a_wrong_objective_or_diagnosis_is_refused():
    schedule = schedule_of(2, TWO_DAYS, ALONE)
    result = solve(schedule, minimise="checks")
    for wrong in ({"value": 0, "lower_bound": 0}, {"lower_bound": 2}, {"name": "fuel"}):
        assert not verify(schedule, replace(result, objective=result.objective._replace(**wrong)))
    baseless, late = replace(schedule, bases=()), [at(1, 3), at(2, 3)]
    route = Route("N1", "B", ["L1", "L2", "L3", "L4"], [], late)
    troubles = [Trouble(vertices=["B"], message="", overdue=2)]
    found = Diagnosis.of(solve(baseless), routes=[route], overdue=2, lower_bound=1, troubles=troubles)
    assert verify(baseless, found)
    for wrong in (
        {"overdue": 1},
        {"lower_bound": 3},
        {"troubles": []},
        {"routes": [replace(route, overdue_nights=late[:1])]},
    ):
        assert verify(baseless, replace(found, **wrong)).status == "invalid"


@pytest.mark.parametrize(
    ("changes", "complaint"),
    [
        ({"max_hours": 0}, "max_hours: must be more than 0"),
        ({"max_hours": float("nan")}, "must be a number"),
        ({"turns": {"p": 5}}, 'Did you mean "P"'),
        ({"types": {"X": AircraftType(gamma=0)}}, "type X: its gamma must be 1 or more"),
        ({"bases": [Base("B", capacity=-1)]}, "base B: its capacity"),
        ({"planned": [Planned("N2", "B", 0, 1)]}, '"N2" is not an aircraft'),
        ({"planned": [Planned("N1", "B", 1, 1)]}, "not after it begins"),
        ({"planned": [Planned("N1", "B", 0, 1)], "aircraft": None}, "no fleet is given"),
        ({"spares": 1}, "only a timetable that repeats"),
        ({"repeats": 400, "aircraft": None}, "366 days or fewer"),
    ],
)
def test_rules_that_make_no_sense(changes, complaint):
    with pytest.raises(InputError, match=complaint):
        replace(schedule_of(3, OUT_AND_BACK, ALONE), **changes)


def test_the_samples_make_their_points():
    assert solve(sample("rules-capacity")).reason.message.startswith(
        "2 checks a night are needed, and the hangars hold 1."
    )
    assert "3 aircraft (2 JET and 1 PROP)" in solve(sample("rules-types")).notes[0]
    hours, planned = sample("rules-hours"), sample("rules-planned")
    far = {leg.id for leg in hours.legs if leg.destination == "FAR"}
    assert all(far & set(route.legs) for route in solve(hours).routes)
    [pinned] = [leg.id for leg in planned.legs if leg.pinned]
    assert pinned in solve(planned).routes[0].legs


def _frontier(gamma, **options):
    return load(real_file("F9_2023-3.csv"), gamma=gamma, bases="DEN,MCO,LAS,PHL", **options)


def test_frontiers_month_with_hours_and_capacity():
    month = _frontier(5, clock="UTC-05:00", max_hours=45)
    limited = [
        replace(month, bases=[base._replace(capacity=slots) for base in month.bases]) for slots in (13, 5)
    ]
    assert solve(limited[0], time_limit=600).status == "feasible"
    reason = solve(limited[1], time_limit=600).reason
    assert reason.message.startswith("23 checks a night are needed, and the hangars hold 20.")


def test_pins_taken_from_a_routing_are_met_again_and_each_better_answer_is_offered():
    week = _frontier(4, clock="UTC-07:00", dates="2023-03-01..2023-03-05")
    flown_by, rng = (
        {leg: route.aircraft for route in solve(week).routes for leg in route.legs},
        random.Random(0),
    )
    legs = [leg._replace(pinned=flown_by[leg.id] * (rng.random() < 0.03)) for leg in week.legs]
    assert (
        solve(replace(week, legs=legs, aircraft=fleet_with_rules(week)), time_limit=600).status == "feasible"
    )

    offered = []

    def keep(result):
        offered.append(result)
        if len(offered) == 2:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        solve_with_rules(week, Budget(600, improved=keep), "auto", "changes")
    assert all(verify(week, result) for result in offered)
    assert offered[1].objective.value < offered[0].objective.value
