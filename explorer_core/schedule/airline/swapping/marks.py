"""Duties, as the local search prices them.

A *mark* says which plane should be at some point of a route: its start, a pinned leg, or a stay that holds
its planned ground time. All duties are met when the marks of each route agree. Two neighbours that differ are
one *clash*, so a tail swap changes only the clashes at the two stays where it is made.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.swapping.tours import Pricing


class Hold(NamedTuple):
    """Planned ground time of plane number `plane`."""

    start: int
    end: int
    plane: int


# The holds on the stay after each landing, in order of time.
Holds = Mapping[int, Sequence[Hold]]


class Mark(NamedTuple):
    """A demand that plane number `plane` makes this `landing`, or if it `is_hold` the stay after it."""

    landing: int
    is_hold: bool
    plane: int


class Marks:
    """The marks of a routing. `of_route` has those on each plane's route, in order."""

    def __init__(self, problem: Problem, pricing: Pricing, holds: Holds) -> None:
        self._pricing, self.holds = pricing, dict(holds)
        numbers = {plane.aircraft.id: number for number, plane in enumerate(problem.planes)}
        self._pins = {number: Mark(number, False, number) for number in numbers.values()}
        for landing, leg in enumerate(problem.legs, len(numbers)):
            if name := problem.pinned_to(leg):
                self._pins[landing] = Mark(landing, False, numbers[name])
        self._urgency = [1.0] * len(problem.planes)
        self.of_route: list[list[Mark]] = [[] for _ in problem.planes]
        self.clashes_of: dict[int, list[tuple[Mark, Mark]]] = {}

    def follow(self, plane: int, landings: Iterable[int]) -> list[tuple[Mark, Mark]]:
        """Read a plane's new route, and return its clashes."""
        marks = []
        for landing in landings:
            if landing in self._pins:
                marks.append(self._pins[landing])
            if landing in self.holds:
                marks += [Mark(landing, True, hold.plane) for hold in self.holds[landing]]
        self.of_route[plane] = marks
        self.clashes_of[plane] = [(one, other) for one, other in pairwise(marks) if one.plane != other.plane]
        return self.clashes_of[plane]

    def clashes(self) -> list[tuple[Mark, Mark]]:
        return [clash for own in self.clashes_of.values() for clash in own]

    def urge(self, plane: int, step: float) -> None:
        """Raise the price of the clashes on a route, each of which is charged to the later mark's plane."""
        for _, later in self.clashes_of[plane]:
            self._urgency[later.plane] += step

    def _around(self, plane: int, landing: int) -> tuple[list[int], list[int]]:
        """The plane of the last mark before a stay, and of the first after it if there is one."""
        marks = self.of_route[plane]
        before, after = bisect_left(marks, (landing, True)), bisect_left(marks, (landing + 1,))
        return [marks[before - 1].plane], [mark.plane for mark in marks[after : after + 1]]

    def after_swap(self, *stays: tuple[int, int, int]) -> tuple[float, Holds] | None:
        """The clashes gained if two stays, each (plane, landing, next leg), trade legs, and their holds then.

        None if a hold would fit neither new stay.
        """
        arrival, departure = self._pricing.arrival, self._pricing.departure
        (head, tail), (other_head, other_tail) = (self._around(plane, landing) for plane, landing, _ in stays)
        (_, landing, leg), (_, other, other_leg) = stays
        old = self.holds.get(landing, ()), self.holds.get(other, ())
        options = ((landing, other_leg, head, other_tail), (other, leg, other_head, tail))
        new: dict[int, list[Hold]] = {landing: [], other: []}
        for hold in sorted([*old[0], *old[1]]):
            fitting = [
                (hold.plane not in before, hold.plane not in after, lands)
                for lands, leaves, before, after in options
                if arrival[lands] <= hold.start and hold.end <= departure[leaves]
            ]
            if not fitting:
                return None
            new[min(fitting)[2]].append(hold)
        gained = self._clashes(head, new[landing], other_tail) + self._clashes(other_head, new[other], tail)
        return gained - self._clashes(head, old[0], tail) - self._clashes(other_head, old[1], other_tail), new

    def _clashes(self, head: list[int], holds: Sequence[Hold], tail: list[int]) -> float:
        owners = [*head, *(hold.plane for hold in holds), *tail]
        return sum(self._urgency[later] for earlier, later in pairwise(owners) if earlier != later)
