from collections import Counter
from dataclasses import replace

import pytest

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.nights import horizon_nights
from explorer_core.schedule.proofs import Prover
from explorer_core.schedule.routes import build_routes, route_counters
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.verifier import verify_schedule
from tests.schedule.tiny import (
    brute_force,
    brute_least_overdue,
    brute_nights,
    crowded_schedule,
    solved,
    tiny_schedule,
)

CHECKABLE = {"no-aircraft", "overdue-at-start", "no-base", "stranded", "unreachable-leg", "too-many-due"}


@pytest.fixture(scope="module", params=["closed", "open"])
def cases(request):
    schedules = [*map(tiny_schedule, range(2000)), *map(crowded_schedule, range(1000, 2000))]
    schedules = [replace(schedule, ends=request.param) for schedule in schedules]
    return [(schedule, brute_force(schedule, fleet_of(schedule))) for schedule in schedules]


def _outcomes(cases, method):
    outcomes = Counter()
    for schedule, feasible in cases:
        result = solved(schedule, method)
        assert result.status == ("feasible" if feasible else "infeasible"), schedule
        outcome = result.reason.type if result.reason else "swapped" if result.trace.swaps else "feasible"
        verdict = verify_schedule(schedule, result)
        assert verdict.status == ("unchecked" if outcome == "exhaustive" else "valid"), (verdict, schedule)
        if (reason := result.reason) and schedule.legs:
            assert reason.vertices[0] in reason.message
            assert "2026-01-" in reason.message
            assert reason.details["from"] <= reason.details["to"]
        outcomes[outcome] += 1
    return outcomes


def test_the_stages_together(cases):
    impossible = {"no-base"} if cases[0][0].ends == "open" else set()
    assert set(_outcomes(cases, "auto")) == {*CHECKABLE, "exhaustive", "swapped", "feasible"} - impossible


def test_the_exact_model_alone(cases):
    outcomes = _outcomes(cases[::2], "mip")
    assert min(outcomes["feasible"], outcomes["exhaustive"]) > 300


def _flyable(cases):
    for schedule, feasible in cases:
        fleet = fleet_of(schedule)
        if schedule.legs and schedule.bases and brute_force(schedule, fleet, maintenance=False):
            prover = Prover(Timetable.of(schedule, fleet), fleet, Budget())
            if not prover.from_the_fleet():
                yield schedule, feasible, prover


def test_each_proof_alone_is_sound_and_verified(cases):
    for schedule, feasible, prover in _flyable(cases[::2]):
        nights = range(len(prover.table.nights))
        for reason in filter(
            None, [prover.stranded(), prover.unreachable_leg(), prover.too_many_due(nights)]
        ):
            assert not feasible
            assert verify_schedule(schedule, replace(solved(schedule), reason=reason)), (reason, schedule)


def test_every_excerpt_of_a_feasible_schedule_is_feasible(cases):
    for _, _, prover in _flyable([case for case in cases if case[1]][::8]):
        nights = range(len(prover.table.nights))
        for part in (nights[1:], nights[:-1], nights[2:-1]):
            if part:
                assert LayeredModel(prover.table.excerpt(part), Budget()).solve(Budget()) is not None


def test_the_priced_model_finds_the_least_overdue_and_its_excerpts_bound_it(cases):
    for schedule, _, prover in _flyable(cases[::3]):
        table, least = prover.table, brute_least_overdue(schedule, prover.fleet)
        model = LayeredModel(table, Budget(), priced=True)
        solution = solve_program(model.program, Budget())
        routing = Routing(table, model.routing(solution.values))
        assert round(solution.objective) == routing.overdue_count == least, schedule
        nights = range(len(table.nights))
        cut = min(table.gamma + 1, len(nights) - 1)
        halves = (nights[:cut], nights[max(0, cut - table.gamma + 1) :])
        if halves[1].start:
            programs = [LayeredModel(table.excerpt(half), Budget(), priced=True).program for half in halves]
            assert sum(solve_program(program, Budget()).objective for program in programs) < least + 0.5


def test_the_verifier_accepts_a_routing_only_if_the_rules_do(cases):
    for schedule, feasible in cases[::3]:
        result = solved(schedule)
        if not feasible and result.trace.best_attempt:
            claim = replace(result, status="feasible", routes=result.trace.best_attempt, reason=None)
            assert verify_schedule(schedule, claim).status == "invalid"


def test_the_verifier_accepts_no_reason_for_a_feasible_schedule(cases):
    """Each true reason is tried on eased copies of its schedule."""
    tried = 0
    for schedule, feasible in cases[::3]:
        if feasible:
            continue
        result = solved(schedule)
        easier_bases = [base._replace(duration=1) for base in schedule.bases]
        for eased in (
            replace(schedule, gamma=schedule.gamma + 1),
            replace(schedule, bases=easier_bases),
            replace(schedule, ends="open"),
        ):
            if brute_force(eased, fleet_of(eased)):
                tried += 1
                assert not verify_schedule(eased, result), (result.reason, eased)
    assert tried > 100


def test_the_story_replays(cases):
    for schedule, _ in cases[2000::4]:
        trace = solved(schedule).trace

        def overdue_after(swaps, schedule=schedule, trace=trace):
            routes = build_routes(schedule, trace.fleet, trace.routing_after(swaps))
            counters = route_counters(schedule, routes)
            return {route.aircraft: route.overdue_nights for route in counters if route.overdue_nights}

        assert overdue_after(0) == trace.first_overdue
        for number, swap in enumerate(trace.swaps, 1):
            assert swap.night in overdue_after(number - 1)[swap.first]
            assert sum(map(len, overdue_after(number).values())) == swap.overdue_left
        assert overdue_after(len(trace.swaps)) == trace.best_overdue
        assert trace.routing_after(len(trace.swaps)) == [route.legs for route in trace.best_attempt]


def test_nights_and_smallest_fleets():
    for schedule in map(tiny_schedule, range(200)):
        assert horizon_nights(schedule) == brute_nights(schedule)
        fleet = fleet_of(replace(schedule, aircraft=None))
        assert brute_force(schedule, fleet, maintenance=False)
        for index in range(len(fleet)):
            assert not brute_force(schedule, fleet[:index] + fleet[index + 1 :], maintenance=False)
