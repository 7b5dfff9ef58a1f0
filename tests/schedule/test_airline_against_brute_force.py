"""Every rule, alone and mixed, against brute force."""

from dataclasses import replace
from itertools import combinations
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core import solve, verify
from explorer_core.budget import Budget
from explorer_core.schedule.airline import bounds, deciding, improving
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope
from explorer_core.schedule.airline.fleet import fleet_with_rules
from explorer_core.schedule.airline.overdue import least_overdue_with_rules
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.verifier import review_routes
from tests.schedule.airline_brute import RULES, brute_best, brute_fleet, ruled_schedule

seeds = st.integers(0, 10**6)


def assert_decided_rightly(schedule, method="auto"):
    result = solve(schedule, method=method)
    assert result.status == ("feasible" if brute_best(schedule)["checks"] < inf else "infeasible")
    if schedule.rules:
        assert_no_needless_check(schedule, result)


def assert_no_needless_check(schedule, result):
    for number, route in enumerate(result.routes or ()):
        for check in route.checks:
            fewer = replace(route, checks=[other for other in route.checks if other != check])
            routes = [*result.routes[:number], fewer, *result.routes[number + 1 :]]
            assert not verify(schedule, replace(result, routes=routes))


@pytest.mark.parametrize("rule", RULES)
@settings(max_examples=50)
@given(seed=seeds)
def test_each_rule_alone(rule, seed):
    assert_decided_rightly(ruled_schedule(seed, [rule]))


@settings(max_examples=250)
@given(seeds, st.sets(st.sampled_from(RULES), min_size=2), st.sampled_from(["auto", "mip"]))
def test_rules_mixed(seed, rules, method):
    assert_decided_rightly(ruled_schedule(seed, rules), method)


@pytest.mark.parametrize("seed", [430, 813, 3660, 3925])
def test_duties_where_types_are_solved_apart(seed):
    assert_decided_rightly(ruled_schedule(seed))


@pytest.mark.parametrize("as_if_large", [False, True])
@settings(max_examples=100)
@given(seed=seeds, objective=st.sampled_from(["checks", "changes"]))
def test_objectives_are_proved(as_if_large, seed, objective):
    schedule = ruled_schedule(seed)
    with pytest.MonkeyPatch.context() as patch:
        if as_if_large:
            for module in (deciding, improving):
                patch.setattr(module, "MOST_LEGS_OF_SMALL", -1)
            patch.setattr(deciding, "MOST_CLASHES_SWAPPED", 0)
            patch.setattr(bounds, "MOST_LEGS_IN_A_WEEK", 2)
        result = solve(schedule, minimise=objective)
    least = brute_best(schedule)[objective]
    assert result.objective == (None if least == inf else (objective, least, least))
    assert_no_needless_check(schedule, result)


@settings(max_examples=120)
@given(seeds)
def test_least_overdue_keeps_the_other_rules(seed):
    schedule = ruled_schedule(seed, ["capacity", RULES[seed % len(RULES)]])
    least = brute_best(schedule)["overdue"]
    if not schedule.rules:
        return
    attempts = list(least_overdue_with_rules(schedule, Budget()))
    for attempt in attempts:
        late = {route.aircraft: route.overdue_nights for route in attempt.routes if route.overdue_nights}
        assert review_routes(schedule, attempt.routes) == ("", [], late)
        assert attempt.lower_bound <= least <= attempt.overdue
    assert [(last.lower_bound, last.overdue) for last in attempts[-1:]] == [(least, least)] * (least < inf)


@settings(max_examples=120)
@given(seeds, st.integers(0, 4), st.integers(1, 3))
def test_a_few_nights_alone_are_a_relaxation(seed, first, length):
    schedule = ruled_schedule(seed)
    problem, least = Problem.of(schedule), brute_best(schedule)["overdue"]
    if least < inf:
        watched = range(len(problem.nights))[first : first + length]
        assert Model(problem, Scope("overdue", watched), Budget()).bound(Budget()) <= least


@settings(max_examples=100)
@given(seeds, st.sets(st.sampled_from(["capacity", "hours", "cycles", "pinned", "planned"]), min_size=1))
def test_the_rules_blamed_fail_together_and_no_fewer_do(seed, rules):
    schedule = ruled_schedule(seed, rules)

    def keeping(kept):
        return replace(
            schedule,
            bases=[base if "capacity" in kept else base._replace(capacity=None) for base in schedule.bases],
            max_hours=schedule.max_hours if "hours" in kept else None,
            max_cycles=schedule.max_cycles if "cycles" in kept else None,
            legs=[leg if "pinned" in kept else leg._replace(pinned="") for leg in schedule.legs],
            planned=schedule.planned if "planned" in kept else (),
        )

    if schedule.rules and (reason := solve(schedule).reason):
        blamed = reason.details["rules"]
        assert reason.details["smallest"] and brute_best(keeping(blamed))["checks"] == inf
        for fewer in combinations(schedule.rules, len(blamed) - 1) if blamed else ():
            assert brute_best(keeping(fewer))["checks"] < inf


@settings(max_examples=250)
@given(seeds)
def test_no_reason_passes_for_a_schedule_that_can_be_flown(seed):
    schedule = ruled_schedule(seed)
    result = solve(schedule)
    if not result.reason or not schedule.rules:
        return
    easier = [
        replace(schedule, gamma=schedule.gamma + 1, types={}),
        replace(schedule, turns={}, min_turn=0, planned=()),
        replace(schedule, max_hours=None, max_cycles=None, ends="open"),
        replace(schedule, bases=[base._replace(capacity=2, types=None) for base in schedule.bases]),
        replace(schedule, legs=[leg._replace(type="", pinned="") for leg in schedule.legs]),
    ]
    for eased in easier:
        if brute_best(eased)["checks"] < inf:
            assert not verify(eased, result)


@settings(max_examples=100)
@given(seeds)
def test_the_smallest_fleet_by_type(seed):
    schedule = replace(ruled_schedule(seed, ["types", "turns"]), aircraft=None)
    ours, brute = fleet_with_rules(schedule), brute_fleet(schedule)
    assert sorted((each.type, each.at) for each in ours) == sorted((each.type, each.at) for each in brute)
