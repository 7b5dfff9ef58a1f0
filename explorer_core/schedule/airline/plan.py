"""A routing with its chosen checks, as the solvers of this package hand it to each other."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Literal, NamedTuple

from explorer_core.result import Check, Route
from explorer_core.schedule.airline.problem import Plane, Problem, Slot
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.routes import stays_of

# What is minimised. Under "overdue", γ is no longer a rule.
Goal = Literal["checks", "changes", "overdue"]


class Itinerary(NamedTuple):
    """One aircraft's `legs`, and its `checks` in order, each as (legs flown before it, night)."""

    legs: Sequence[Leg]
    checks: Sequence[tuple[int, int]]


# By aircraft id.
Plan = dict[str, Itinerary]


def with_every_check(problem: Problem, plane: Plane, legs: Sequence[Leg]) -> Itinerary:
    """These legs with each check that their stays allow, capacity aside."""
    checks = [
        (stay, night)
        for stay, (airport, arrival, departure) in enumerate(stays_of(plane.aircraft.at, legs))
        if airport in plane.kind.bases
        for night in problem.windows[airport].nights_checked(arrival, departure)
    ]
    return Itinerary(legs, checks)


def slots_of(plane: Plane, itinerary: Itinerary) -> Iterator[Slot]:
    """The base and the night of each of an itinerary's checks."""
    for stay, night in itinerary.checks:
        yield itinerary.legs[stay - 1].destination if stay else plane.aircraft.at, night


class _Resets:
    """The nights after which an aircraft's counter is 1, in order, between two that stand for its ends."""

    def __init__(self, problem: Problem, plane: Plane, itinerary: Itinerary) -> None:
        self.gamma, self.counted, legs = plane.kind.gamma, range(len(problem.nights)), itinerary.legs
        if problem.open_ends:
            ends = (legs[0].departure, legs[-1].arrival) if legs else (0, 0)
            self.counted = range(*map(problem.night_after, ends))
        start = self.counted.start - min(plane.aircraft.counter, self.gamma)
        inner = sorted(self._effective(night) for _, night in itinerary.checks)
        self.nights = [start, *inner, self.counted.stop]

    def _effective(self, night: int) -> int:
        return max(self.counted.start - 1, min(night, self.counted.stop))

    def overdue(self) -> list[int]:
        return [night for last, until in pairwise(self.nights) for night in range(last + self.gamma, until)]

    def drop_if_needless(self, night: int) -> bool:
        place = bisect_left(self.nights, self._effective(night), 1)
        before, own, after = self.nights[place - 1 : place + 2]
        is_needless = after - before <= self.gamma or own in (before, after)
        if is_needless:
            del self.nights[place]
        return is_needless


def without_needless_checks(problem: Problem, plane: Plane, itinerary: Itinerary) -> Itinerary:
    """The itinerary with no check that could go without adding an overdue night or passing a limit."""
    resets, legs = _Resets(problem, plane, itinerary), itinerary.legs
    used_by_stay = [list(accumulate(map(gauge.use, legs), initial=0)) for gauge in problem.gauges]
    last_reset, kept = [-used for used in plane.used], []
    for (stay, night), (next_stay, _) in pairwise([*itinerary.checks, (len(legs), 0)]):
        lasts = all(
            used[next_stay] - reset <= limit
            for used, reset, limit in zip(used_by_stay, last_reset, plane.kind.limits, strict=True)
        )
        if not (lasts and resets.drop_if_needless(night)):
            kept.append((stay, night))
            last_reset = [used[stay] for used in used_by_stay]
    return Itinerary(legs, kept)


def tidied(problem: Problem, plan: Plan) -> Plan:
    """The plan with no needless check."""
    return {
        plane.aircraft.id: without_needless_checks(problem, plane, plan[plane.aircraft.id])
        for plane in problem.planes
    }


def overdue_nights(problem: Problem, plane: Plane, itinerary: Itinerary) -> list[int]:
    """The nights on which an itinerary leaves its aircraft overdue."""
    return _Resets(problem, plane, itinerary).overdue()


def value_of(problem: Problem, plan: Plan, goal: Goal) -> int:
    """The checks, changes or overdue nights of the problem's aircraft in a plan."""
    own = [(plane, plan[plane.aircraft.id]) for plane in problem.planes]
    if goal == "checks":
        return sum(len(itinerary.checks) for _, itinerary in own)
    if goal == "overdue":
        return sum(len(overdue_nights(problem, *pair)) for pair in own)
    planned = problem.connections
    pairs = (pair for _, itinerary in own for pair in pairwise(itinerary.legs))
    return len(planned) - sum(planned.get(first.id) == second.id for first, second in pairs)


def plan_of_routes(problem: Problem, routes: Iterable[Route]) -> Plan | None:
    """The plan of routes whose checks are possible. None unless they are for the problem's own aircraft."""
    by_aircraft, plan = {route.aircraft: route for route in routes}, {}
    for aircraft, kind, _, _ in problem.planes:
        route = by_aircraft.get(aircraft.id)
        legs = [problem.schedule.leg_by_id[leg] for leg in route.legs] if route else []
        if not route or route.start != aircraft.at or any(kind not in problem.able[leg.id] for leg in legs):
            return None
        checks = {
            (bisect_right(legs, check.start, key=lambda leg: leg.arrival), night)
            for check in route.checks
            for night in problem.windows[check.base].nights_checked(check.start, check.end)
        }
        plan[aircraft.id] = Itinerary(legs, sorted(checks))
    return tidied(problem, plan)


def routes_of(problem: Problem, plan: Plan) -> list[Route]:
    """The plan as it is reported. Each check begins as early as it can."""
    routes = []
    for plane in problem.planes:
        itinerary, checks = plan[plane.aircraft.id], []
        for (stay, _), (base, night) in zip(itinerary.checks, slots_of(plane, itinerary), strict=True):
            window = problem.windows[base]
            start = window.check_start(night, itinerary.legs[stay - 1].arrival if stay else -FOREVER)
            checks.append(Check(base, start, start + window.duration))
        overdue = [problem.nights[night] for night in overdue_nights(problem, plane, itinerary)]
        leg_ids = [leg.id for leg in itinerary.legs]
        routes.append(Route(plane.aircraft.id, plane.aircraft.at, leg_ids, checks, overdue))
    return routes
