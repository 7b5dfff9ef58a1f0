"""Where the local search begins: a routing that flies every leg, or the reason why there is none."""

from __future__ import annotations

from explorer_core.budget import Budget
from explorer_core.result import Reason
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope
from explorer_core.schedule.airline.problem import Kind, Problem
from explorer_core.schedule.airline.reasons import reach
from explorer_core.schedule.airline.swapping.first_routing import Start, first_routing, start_from


def starting_routing(problem: Problem, budget: Budget) -> Start | Reason:
    """A routing that keeps types and turns, and has a stay for all planned time; or why there is none."""
    if start := first_routing(problem, {}, {}):
        return start
    flow = Scope(watched=range(0), duties=False)
    if problem.is_mixed and (plan := Model(problem, flow, budget).solve(budget).plan):
        kinds = {leg.id: plane.kind for plane in problem.planes for leg in plan[plane.aircraft.id].legs}
        if start := first_routing(problem, kinds, {}):
            return start
    for plane in problem.planes:
        budget.check()
        if plane.duties and (reason := reach.missed_duty(problem, plane)):
            return reason
    plan = Model(problem, Scope(watched=range(0)), budget).solve(budget).plan
    if plan is None:
        return Reason(
            "exhaustive", "An exact search shows that the fleet cannot fly the legs, even with no checks."
        )
    return start_from(problem, plan, with_checks=False)


def with_foresight(problem: Problem, start: Start, effort: int, budget: Budget) -> Start:
    """A start in which the same kinds fly the same legs, but look ahead to their duties."""
    # It takes numpy, which is slow to import.
    from explorer_core.schedule.airline.swapping.foresight import foreseen_connections

    starts, kinds, wished = len(problem.planes), dict[str, Kind](), dict[str | int, str]()
    for kind in problem.kinds:
        numbers = [number for number, plane in enumerate(problem.planes) if plane.kind is kind]
        legs = [
            problem.legs[landing - starts] for number in numbers for landing in start.landings[number][1:]
        ]
        kinds |= {leg.id: kind for leg in legs}
        part = problem.part((problem.planes[number] for number in numbers), legs)
        if any(plane.duties for plane in part.planes):
            for last, leg in foreseen_connections(part, effort, budget).items():
                wished[numbers[last] if isinstance(last, int) else last] = leg
    return first_routing(problem, kinds, wished) or start
