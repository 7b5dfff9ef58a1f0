"""A routing to start the local search from. It keeps types and turns."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from explorer_core.schedule.airline.plan import Plan
from explorer_core.schedule.airline.problem import Kind, Problem
from explorer_core.schedule.airline.swapping.marks import Hold
from explorer_core.schedule.nights import FOREVER


class Start(NamedTuple):
    """Each plane's `landings`, numbered as in `tours`, and the stays that hold the planned ground time.

    `checks` are (landing, night), or None if they are still to be chosen.
    """

    landings: list[list[int]]
    holds: dict[int, list[Hold]]
    checks: set[tuple[int, int]] | None = None


def _holds(problem: Problem) -> list[tuple[Hold, str]]:
    return sorted(
        (Hold(duty.start, duty.end, number), duty.at)
        for number, plane in enumerate(problem.planes)
        for duty in plane.duties
        if not duty.leg
    )


def start_from(problem: Problem, plan: Plan, with_checks: bool = True) -> Start:
    """A plan that meets every duty, as a start."""
    numbers = {leg.id: landing for landing, leg in enumerate(problem.legs, len(problem.planes))}
    flown = [plan[plane.aircraft.id].legs for plane in problem.planes]
    landings = [[number, *(numbers[leg.id] for leg in legs)] for number, legs in enumerate(flown)]
    holds = defaultdict(list)
    for hold, _ in _holds(problem):
        stay = bisect_right(flown[hold.plane], hold.start, key=lambda leg: leg.arrival)
        holds[landings[hold.plane][stay]].append(hold)
    checks = {
        (own[stay], night)
        for own, plane in zip(landings, problem.planes, strict=True)
        for stay, night in plan[plane.aircraft.id].checks
    }
    return Start(landings, holds, checks if with_checks else None)


def first_routing(
    problem: Problem, kinds: Mapping[str, Kind], wished: Mapping[str | int, str]
) -> Start | None:
    """A routing in which whoever has waited longest flies, unless a duty or a wish suggests another.

    `wished` gives the id of the leg to fly after a leg, by its id, or after a plane's start, by number. A leg
    in `kinds` goes to that kind. None if some leg, or some planned ground time, finds no aircraft.
    """
    router = _Router(problem, wished)
    holds = _holds(problem)[::-1]
    for landing, leg in enumerate([*problem.legs, None], len(problem.planes)):
        while holds and (leg is None or holds[-1][0].start <= leg.departure):
            if not router.hold(*holds.pop()):
                return None
        if leg and not router.fly(landing, (kinds[leg.id],) if leg.id in kinds else problem.able[leg.id]):
            return None
    return Start(router.landings, router.holds)


class _Router:
    def __init__(self, problem: Problem, wished: Mapping[str | int, str]) -> None:
        self.problem, self.wished = problem, wished
        self.landings = [[number] for number in range(len(problem.planes))]
        self.holds: dict[int, list[Hold]] = defaultdict(list)
        self._landed = [-FOREVER] * len(problem.planes)
        self._ready, self._held_until = list(self._landed), list(self._landed)
        self._wants = [wished.get(number) for number in range(len(problem.planes))]
        self._waiting: dict[str, list[int]] = defaultdict(list)
        for number, plane in enumerate(problem.planes):
            self._waiting[plane.aircraft.at].append(number)

    def hold(self, hold: Hold, airport: str) -> bool:
        planes = self.problem.planes
        present = [
            number
            for number in self._waiting[airport]
            if self._landed[number] <= hold.start and planes[number].kind is planes[hold.plane].kind
        ]
        if not present:
            return False
        number = min(
            present, key=lambda at: (at != hold.plane, self._held_until[at] > hold.start, -self._landed[at])
        )
        self.holds[self.landings[number][-1]].append(hold)
        self._held_until[number] = max(self._held_until[number], hold.end)
        self._ready[number] = max(self._ready[number], hold.end)
        return True

    def fly(self, landing: int, kinds: tuple[Kind, ...]) -> bool:
        planes = self.problem.planes
        leg = self.problem.legs[landing - len(planes)]
        pinned = self.problem.pinned_to(leg)

        def unsuitability(number: int) -> tuple[bool, bool, bool, bool, int]:
            aircraft, _, _, duties = planes[number]
            ahead = bisect_left(duties, (leg.departure,))
            is_needed = ahead < len(duties) and duties[ahead].at == leg.origin
            wants = self._wants[number]
            return aircraft.id != pinned, wants != leg.id, is_needed, wants is not None, self._landed[number]

        waiting = self._waiting[leg.origin]
        ready = [at for at in waiting if self._ready[at] <= leg.departure and planes[at].kind in kinds]
        if not ready:
            return False
        number = min(ready, key=unsuitability)
        waiting.remove(number)
        self._waiting[leg.destination].append(number)
        self.landings[number].append(landing)
        self._landed[number], self._wants[number] = leg.arrival, self.wished.get(leg.id)
        self._ready[number] = leg.arrival + planes[number].kind.turns[leg.destination]
        return True
