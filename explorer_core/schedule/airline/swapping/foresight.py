"""A first routing for aircraft with many duties, which tail swaps alone would take long to sort out.

Each aircraft is spread over all the routes that meet its duties and its γ, as a random walk. A backward pass
finds the chance that a waiting aircraft takes each leg. A forward pass follows the aircraft, and reweights
each leg so that one aircraft in all flies it. After a few passes the next legs go to the likeliest aircraft.
Checks are only guessed, from who is at a base in the middle of its window, so the search has the last word.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from math import exp

import numpy as np
from numpy.typing import NDArray

from explorer_core.budget import Budget
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.times import DAY

# Rows are counters, from 0 for "checked tonight". Column 0 is for all the aircraft with no duty.
Spread = NDArray[np.float64]
# (moment, what happens, the leg or duty or night, an airport)
Event = tuple[int, int, int, str]
_READY, _CHECK, _NIGHT, _LEAVES, _DUTY = range(5)

# The weight of a route that misses a duty, and of one that is overdue for a night. Neither may be 0.
_MISSED, _OVERDUE = 1e-30, 1e-3
_FIRST_PASSES, _STEP, _LARGEST_WEIGHT = 20, 0.35, 1e4
_MOST_COUNTERS, _MOST_CELLS, _DAYS_AHEAD = 10, 5_000, 4


def foreseen_connections(problem: Problem, effort: int, budget: Budget) -> dict[str | int, str]:
    """The id of the leg to fly after each leg, and after each plane's start, by number. There is one kind.

    The work grows with `effort`. Nothing is suggested for a fleet that is too large.
    """
    walks = _Walks(problem)
    if not problem.legs or walks.shape[0] * walks.shape[1] > _MOST_CELLS:
        return {}
    events, daily = walks.events, len(walks.events) // len(problem.nights)
    stride, ahead = max(10, daily // (4 * effort)), _DAYS_AHEAD * daily
    for first in range(0, len(events), stride):
        window = events[first : first + stride + ahead]
        for _ in range(2 if first else _FIRST_PASSES):
            budget.check()
            walks.backward(window)
            walks.forward(window)
        walks.backward(window)
        walks.commit(window[:stride])
    return walks.connections


class _Walks:
    def __init__(self, problem: Problem) -> None:
        self.problem, [kind], legs = problem, problem.kinds, problem.legs
        busy = [number for number, plane in enumerate(problem.planes) if plane.duties]
        self.column = defaultdict(int, {number: column for column, number in enumerate(busy, 1)})
        self.duties = [
            (self.column[number], duty) for number in busy for duty in problem.planes[number].duties
        ]
        self.watches_gamma = kind.gamma <= _MOST_COUNTERS
        self.shape = (kind.gamma + 1 if self.watches_gamma else 1, len(busy) + 1)
        self.ready = [leg.arrival + kind.turns[leg.destination] for leg in legs]
        self.events = sorted([*self._leg_events(), *self._night_events()])
        self.weights, self.barred = [1.0] * len(legs), self._barred()
        self.left_behind, standing = [0] * len(legs), Counter(plane.aircraft.at for plane in problem.planes)
        for _, what, leg, airport in self.events:
            standing[airport] += (what == _READY) - (what == _LEAVES)
            if what == _LEAVES:
                self.left_behind[leg] = standing[airport]
        self.taking: dict[int, Spread] = {}
        # What is settled: each plane's counter and last leg, who waits where, and who flies which leg.
        self.counters = [min(plane.aircraft.counter, self.shape[0] - 1) for plane in problem.planes]
        self.last: list[str | int] = list(range(len(problem.planes)))
        self.waiting: dict[str, list[int]] = defaultdict(list)
        self.flying: dict[int, int] = {}
        self.connections: dict[str | int, str] = {}
        for number, plane in enumerate(problem.planes):
            self.waiting[plane.aircraft.at].append(number)

    def _leg_events(self) -> Iterator[Event]:
        for number, leg in enumerate(self.problem.legs):
            yield leg.departure, _LEAVES, number, leg.origin
            yield self.ready[number], _READY, number, leg.destination
        for number, (_, duty) in enumerate(self.duties):
            yield duty.start, _DUTY, number, "" if duty.leg else duty.at

    def _night_events(self) -> Iterator[Event]:
        problem = self.problem
        middles = {base: sum(problem.windows[base][:2]) // 2 for base in problem.kinds[0].bases}
        nights = range(len(problem.nights) if self.watches_gamma and middles else 0)
        for night in nights[1:-1] if problem.open_ends else nights:
            yield from ((middle + night * DAY, _CHECK, night, base) for base, middle in middles.items())
            yield max(middles.values()) + night * DAY, _NIGHT, night, ""

    def _barred(self) -> NDArray[np.bool_]:
        """For each leg and column, whether flying it would miss a duty, or take another's pinned leg."""
        legs = self.problem.legs
        departure, arrival = (
            np.array([leg.departure for leg in legs]),
            np.array([leg.arrival for leg in legs]),
        )
        ready, destination = np.array(self.ready), np.array([leg.destination for leg in legs])
        barred, numbers = (
            np.zeros((len(legs), self.shape[1]), bool),
            {leg.id: at for at, leg in enumerate(legs)},
        )
        for column, duty in self.duties:
            in_time = False if duty.leg else (arrival <= duty.start) & (destination == duty.at)
            barred[:, column] |= (departure < duty.end) & (ready > duty.start) & np.logical_not(in_time)
        for column, duty in self.duties:
            if duty.leg:
                barred[numbers[duty.leg]] = np.arange(self.shape[1]) != column
        return barred

    def backward(self, events: Sequence[Event]) -> None:
        """Set `taking`, from the weight of all the ways onward from each airport and each leg."""
        onward: dict[str, Spread] = defaultdict(lambda: np.ones(self.shape))
        after: dict[int, Spread] = {}
        for _, what, number, airport in reversed(events):
            if what == _READY:
                after[number] = onward[airport].copy()
            elif what == _LEAVES:
                weight = np.where(self.barred[number], _MISSED, 1) * self.weights[number]
                going, others = after.pop(number, 1.0) * weight, self.left_behind[number]
                either = going + onward[airport] * (others or _MISSED) + 1e-300
                self.taking[number], onward[airport] = going / either, either / (others + 1)
            elif what == _CHECK:
                onward[airport][1:] = onward[airport][0]
            elif what == _NIGHT:
                for ways in [*onward.values(), *after.values()]:
                    ways[:-1] = ways[1:].copy()
                    ways[-1] *= _OVERDUE
            else:
                for place in self.problem.schedule.airports:
                    if place != airport:
                        onward[place][:, self.duties[number][0]] *= _MISSED

    def _spread(self, planes: Iterable[int]) -> Spread:
        spread = np.zeros(self.shape)
        for plane in planes:
            spread[self.counters[plane], self.column[plane]] += 1
        return spread

    def forward(self, events: Sequence[Event]) -> None:
        """Follow the aircraft, and move each leg's weight towards that at which it gets one."""
        waiting = {airport: self._spread(self.waiting[airport]) for airport in self.problem.schedule.airports}
        flying = {leg: self._spread([plane]) for leg, plane in self.flying.items()}
        for _, what, number, airport in events:
            if what == _READY:
                waiting[airport] += flying.pop(number)
            elif what == _LEAVES:
                chance, present = self.taking[number], waiting[airport]
                going = present * chance
                if self.left_behind[number]:
                    flown = going.sum()
                    step = _STEP * (1 - flown) / (flown - np.vdot(going, chance) + 0.05)
                    weight = self.weights[number] * exp(max(-1.5, min(1.5, step)))
                    weight = max(1 / _LARGEST_WEIGHT, min(_LARGEST_WEIGHT, weight))
                    factor, self.weights[number] = weight / self.weights[number], weight
                    going *= factor / (1 + chance * (factor - 1))
                flying[number] = going
                present -= going
            elif what == _CHECK:
                total = waiting[airport].sum(axis=0)
                waiting[airport][:] = 0
                waiting[airport][0] = total
            elif what == _NIGHT:
                for spread in [*waiting.values(), *flying.values()]:
                    spread[-1] += spread[-2]
                    spread[1:-1] = spread[:-2].copy()
                    spread[0] = 0

    def commit(self, events: Sequence[Event]) -> None:
        for _, what, number, airport in events:
            if what == _READY:
                self.waiting[airport].append(self.flying.pop(number))
            elif what == _LEAVES:
                chance = self.taking.pop(number)
                plane = max(self.waiting[airport], key=lambda at: chance[self.counters[at], self.column[at]])
                self.waiting[airport].remove(plane)
                self.connections[self.last[plane]] = self.last[plane] = self.problem.legs[number].id
                self.flying[number] = plane
            elif what == _CHECK:
                for plane in self.waiting[airport]:
                    self.counters[plane] = 0
            elif what == _NIGHT:
                self.counters = [min(counter + 1, self.shape[0] - 1) for counter in self.counters]
