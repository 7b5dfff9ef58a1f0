"""A routing with chosen checks, which can price a tail swap together with the checks that suit it."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from itertools import pairwise
from operator import itemgetter
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.airline.plan import Goal, Itinerary, Plan
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.swapping.first_routing import Start
from explorer_core.schedule.airline.swapping.marks import Holds, Marks
from explorer_core.schedule.airline.swapping.tours import Pricing, Stop, Tour

# A swap chooses anew all checks between the second one before it and the second one after it.
_DEPTH = 2
_landing_of = itemgetter(3)


class Prices(NamedTuple):
    """What a `check`, a `change` and a `breach` of another rule than γ cost, in overdue nights.

    A move that costs as much as the `temperature` is made with a chance of 1 in e.
    """

    check: float = 0.01
    change: float = 0.0
    breach: float = 1.0
    temperature: float = 0.15


PRICES: dict[Goal | None, Prices] = {
    None: Prices(),
    "checks": Prices(check=0.3, temperature=0.03),
    "changes": Prices(change=0.6, temperature=0.1),
    "overdue": Prices(breach=2.5),
}


class Cut(NamedTuple):
    """A tour at the stay after a `landing`, between its stops made numbered `low` and `high`.

    `head` and `tail` are the stops from the former to the stay, and from the stay to the latter. `slots` are
    those used in between, and `penalty` is that of the stretches in between.
    """

    tour: Tour
    landing: int
    low: int
    high: int
    head: list[Stop]
    tail: list[Stop]
    slots: list[int]
    penalty: float


class Splice(NamedTuple):
    """The head of one cut, then the tail of another: their `stops`, and the places of those `made`."""

    head: Cut
    tail: Cut
    stops: list[Stop]
    made: list[int]


class Move(NamedTuple):
    rise: float
    splices: list[Splice]
    holds: Holds


class Routing:
    """Routes that keep types and turns. `troubles` has the spans of landings where one breaks a rule."""

    def __init__(self, problem: Problem, start: Start, goal: Goal | None, budget: Budget) -> None:
        self.problem, self.goal, self.prices = problem, goal, PRICES[goal]
        self.pricing = pricing = Pricing(problem, self.prices.check, self.prices.breach)
        has_duties = any(plane.duties for plane in problem.planes)
        self.marks = Marks(problem, pricing, start.holds) if has_duties else None
        self.following, self.plane_of, self.wear = ([0] * pricing.end for _ in range(3))
        self.planned = [-1] * pricing.end
        if goal == "changes":
            numbers = {leg.id: landing for landing, leg in enumerate(problem.legs, len(problem.planes))}
            for first, second in problem.connections.items():
                self.planned[numbers[first]] = numbers[second]
        self.troubles: dict[int, list[tuple[int, int]]] = {}
        self.faults, self.values = [0] * len(problem.planes), [0] * len(problem.planes)
        self.tours: dict[int, Tour] = {}
        for plane, landings in enumerate(start.landings):
            budget.check()
            stops = pricing.stops_along(plane, landings)
            if start.checks is None:
                _, made = pricing.cheapest(problem.planes[plane].kind, stops)
            else:
                known = [(landing, pricing.slots[slot][1]) for _, _, slot, landing in stops]
                made = [place for place, check in enumerate(known) if check in start.checks]
            pricing.take(stops[place][2] for place in made)
            self._set(pricing.tour(plane, landings, stops, [0, *made, len(stops) - 1]), 0)

    def _set(self, tour: Tour, kept: int) -> None:
        """Give a plane a tour, whose first `kept` landings it had already."""
        plane, landings, use = tour.plane, tour.landings, self.pricing.use
        self.tours[plane] = tour
        first = max(0, kept - 1)
        wear = self.wear[landings[first]] - use[landings[first]]
        for landing, leg in pairwise([*landings[first:], self.pricing.end]):
            wear += use[landing]
            self.following[landing], self.plane_of[landing], self.wear[landing] = leg, plane, wear
        clashes = self.marks.follow(plane, landings) if self.marks else []
        spans = [(one.landing, other.landing) for one, other in clashes]
        self.faults[plane] = len(spans) + tour.worn + (self.goal != "overdue") * tour.late
        if self.goal == "changes":
            self.values[plane] = sum(self.planned[at] not in (-1, self.following[at]) for at in landings)
        elif self.goal:
            self.values[plane] = tour.late if self.goal == "overdue" else len(tour.made) - 2
        for penalty, (one, other) in zip(tour.penalties, pairwise(tour.made), strict=True):
            if penalty:
                spans.append((tour.stops[one][3], tour.stops[other][3]))
        if spans:
            self.troubles[plane] = spans
        else:
            self.troubles.pop(plane, None)

    def cut(self, landing: int, depth: int = _DEPTH) -> Cut:
        tour = self.tours[self.plane_of[landing]]
        stops, made = tour.stops, tour.made
        first = bisect_left(stops, landing, key=_landing_of)
        after = bisect_right(stops, landing, first, key=_landing_of)
        low = max(0, bisect_left(made, first) - depth)
        high = min(len(made) - 1, bisect_left(made, after) + depth - 1)
        slots = [stops[place][2] for place in made[low + 1 : high]]
        head, tail = stops[made[low] : first], stops[after : made[high] + 1]
        urgency, penalty = self.pricing.urgency, 0.0
        for number in range(low, high):
            if tour.penalties[number]:
                since, until = stops[made[number]][3], stops[made[number + 1]][3]
                penalty += tour.penalties[number] * (urgency[since] + urgency[until])
        return Cut(tour, landing, low, high, head, tail, slots, penalty)

    def rechoose(self, own: Cut) -> Move:
        """The move that only chooses the checks around a cut anew."""
        return self._priced([(own, own, self._joined(own, own))], 0, {})

    def swap(self, own: Cut, landing: int) -> Move | None:
        """The move in which the cut's aircraft trades the rest of its route with this landing's."""
        following, planned, planes = self.following, self.planned, self.problem.planes
        leg, other_leg, plane = following[own.landing], following[landing], self.plane_of[landing]
        changes = (planned[own.landing] == leg) + (planned[landing] == other_leg)
        changes -= (planned[own.landing] == other_leg) + (planned[landing] == leg)
        rise = self.prices.change * changes
        outcome: tuple[float, Holds] | None = (0, {})
        if self.marks:
            outcome = self.marks.after_swap((own.tour.plane, own.landing, leg), (plane, landing, other_leg))
        if outcome is None:
            return None
        rise += self.prices.breach * outcome[0]
        if planes[plane].kind is planes[own.tour.plane].kind:
            other = self.cut(landing)
            joins = [(own, other, self._joined(own, other)), (other, own, self._joined(other, own))]
            return self._priced(joins, rise, outcome[1])
        # Another kind has other limits and bases, so both routes are judged whole.
        own, other = self.cut(own.landing, self.pricing.end), self.cut(landing, self.pricing.end)
        routes = [(head, tail, self._landings(head, tail)) for head, tail in ((own, other), (other, own))]
        if not all(self._may_fly(landings) for _, _, landings in routes):
            return None
        joins = [
            (head, tail, self.pricing.stops_along(landings[0], landings)) for head, tail, landings in routes
        ]
        return self._priced(joins, rise, outcome[1])

    def _may_fly(self, landings: Sequence[int]) -> bool:
        problem, pricing = self.problem, self.pricing
        kind = problem.planes[landings[0]].kind
        return all(
            kind in problem.able[problem.legs[leg - len(problem.planes)].id]
            and pricing.arrival[landing] + kind.turns[pricing.airport[landing]] <= pricing.departure[leg]
            for landing, leg in pairwise(landings)
        )

    def _landings(self, head: Cut, tail: Cut) -> list[int]:
        own, other = head.tour.landings, tail.tour.landings
        return own[: bisect_right(own, head.landing)] + other[bisect_right(other, tail.landing) :]

    def _joined(self, head: Cut, tail: Cut) -> list[Stop]:
        wear = self.wear[head.landing]
        stay = self.pricing.stay(head.tour.plane, head.landing, self.following[tail.landing], wear)
        return head.head + stay + _shifted(tail.tail, wear - self.wear[tail.landing])

    def _priced(self, joins: list[tuple[Cut, Cut, list[Stop]]], rise: float, holds: Holds) -> Move:
        pricing, splices, taken = self.pricing, [], list[int]()
        held = [slot for head, _, _ in joins for slot in head.slots]
        rise -= pricing.release(held)
        for head, tail, stops in joins:
            cost, made = pricing.cheapest(self.problem.planes[head.tour.plane].kind, stops)
            rise += cost - head.penalty
            slots = [stops[place][2] for place in made]
            pricing.take(slots)
            taken += slots
            splices.append(Splice(head, tail, stops, made))
        pricing.release(taken)
        pricing.take(held)
        return Move(rise, splices, holds)

    def make(self, move: Move) -> None:
        tours = []
        for head, tail, stops, made in move.splices:
            self.pricing.release(head.slots)
            self.pricing.take(stops[place][2] for place in made)
            before, after = head.tour.made[head.low], tail.tour.made[tail.high]
            beyond = _shifted(tail.tour.stops[after + 1 :], self.wear[head.landing] - self.wear[tail.landing])
            shift = before + len(stops) - 1 - after
            places = [*head.tour.made[: head.low + 1], *(before + place for place in made)]
            places += [place + shift for place in tail.tour.made[tail.high :]]
            all_stops = head.tour.stops[:before] + stops + beyond
            tour = self.pricing.tour(head.tour.plane, self._landings(head, tail), all_stops, places)
            tours.append((tour, bisect_right(tour.landings, head.landing)))
        if self.marks:
            self.marks.holds.update(move.holds)
        for tour, kept in tours:
            self._set(tour, kept)

    def plan(self, tours: Sequence[Tour]) -> Plan:
        planes, legs, plan = self.problem.planes, self.problem.legs, {}
        for tour in tours:
            stops = (tour.stops[place] for place in tour.made[1:-1])
            checks = [
                (bisect_left(tour.landings, at), self.pricing.slots[slot][1]) for _, _, slot, at in stops
            ]
            flown = [legs[landing - len(planes)] for landing in tour.landings[1:]]
            plan[planes[tour.plane].aircraft.id] = Itinerary(flown, checks)
        return plan


def _shifted(stops: list[Stop], shift: int) -> list[Stop]:
    return [(night, wear + shift, slot, landing) for night, wear, slot, landing in stops] if shift else stops
