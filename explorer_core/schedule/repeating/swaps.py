"""Tail swaps round the circle: a local search for rotations that keep every limit.

The checks cut the rotations into strings, and each string pays for what it has beyond its limits. A step
takes a stay in a string that pays, and exchanges its onward leg with another stay's. A new stay takes the
checks that it can, from other aircraft if the hangar is full and they lose less by it.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Iterable
from itertools import pairwise
from math import exp

from explorer_core.budget import Budget
from explorer_core.schedule.repeating.circle import Circle, Limits, Plan
from explorer_core.schedule.times import DAY

# What a night, a cycle and any excess of hours cost, in minutes of excess.
_NIGHT, _CYCLE, _ANY_HOURS = 600, 200, 150
_TEMPERATURE = 130
_SPARE_PARTNERS = 6

# A part of a string: the night of the check at its far end, its minutes in the air, and its cycles.
_Part = tuple[int, int, int]
_Stay = tuple[int, int, tuple[int, ...]]


def _excess(limits: Limits, nights: int, minutes: int, cycles: int) -> float:
    cost: float = _NIGHT * (nights - limits.nights) if nights > limits.nights else 0
    if minutes > limits.minutes:
        cost += _ANY_HOURS + minutes - limits.minutes
    return cost + _CYCLE * (cycles - limits.cycles) if cycles > limits.cycles else cost


class SwapSearch:
    """Rotations that improve step by step. `costs` holds each string that pays, under its last leg.

    `stuck` has the legs of those strings when they paid least.
    """

    def __init__(self, circle: Circle, start: Plan | None = None) -> None:
        self.circle, self.limits = circle, circle.limits()
        self.following = list(start.following if start else circle.first_in_first_out)
        legs = range(len(self.following))
        self.previous = sorted(legs, key=self.following.__getitem__)
        self.spares_left = circle.schedule.spares - circle.spares_used(self.following)
        self.checks: list[tuple[int, ...]] = [()] * len(legs)
        self.holders: defaultdict[tuple[str, int], list[tuple[int, int]]] = defaultdict(list)
        for leg in legs:
            possible = circle.possible_checks(leg, self.following[leg])
            wanted = [night for night in possible if not start or night in start.checks[leg]]
            self._connect(leg, self.following[leg], wanted)
        self.behind: list[_Part] = [(0, 0, 0)] * len(legs)
        self.ahead: list[_Part] = [(0, 0, 0)] * len(legs)
        self.costs: dict[int, float] = {}
        self._measure(legs)
        self.swap_count, self.first_count = 0, len(self.costs)
        self.stuck = self._paying()
        self._random = random.Random(0)

    @property
    def plan(self) -> Plan:
        return Plan(list(self.following), list(self.checks))

    def improve(self, patience: int, budget: Budget) -> bool:
        """Swap until every limit is kept, or `patience` steps bring no new best. Say whether all are kept."""
        best, idle = sum(self.costs.values()), 0
        while self.costs and idle < patience:
            budget.check()
            self._step()
            idle += 1
            if (cost := sum(self.costs.values())) < best:
                best, idle, self.stuck = cost, 0, self._paying()
        return not self.costs

    def _paying(self) -> list[list[int]]:
        return [self.string_of(leg) for leg in sorted(self.costs)]

    def swap_if_harmless(self, leg: int, other: int) -> bool:
        """Exchange the onward legs of two stays if that breaks no limit, and takes no slot and no spare."""
        price, stays = self._priced(leg, other)
        pair = (leg, other)
        if price > 0 or self._spares_for(leg, other) > 0:
            return False
        before = [(each, self.following[each], self.checks[each]) for each in pair]
        self._apply(stays, evict=False)
        if is_harmful := bool(self.costs):
            self._apply(before, evict=False)
        return not is_harmful

    def string_of(self, leg: int) -> list[int]:
        """The legs from the check before this one to the check after it, or all of a rotation with none."""
        first = leg
        while not self.checks[self.previous[first]] and self.previous[first] != leg:
            first = self.previous[first]
        string = [first]
        while not self.checks[string[-1]] and self.following[string[-1]] != first:
            string.append(self.following[string[-1]])
        return string

    def _step(self) -> None:
        string = self.string_of(self._random.choice(list(self.costs)))
        leg = self._random.choice([self.previous[string[0]], *string])
        moves = [self._priced(leg, other) for other in self.partners(leg)]
        if not moves:
            return
        price, stays = min(moves, key=lambda move: move[0] + self._random.random() * _TEMPERATURE)
        if price <= 0 or self._random.random() < exp(-price / _TEMPERATURE):
            self._apply(stays)

    def _wait(self, leg: int, following: int) -> int:
        return (self.circle.leaves[following] - self.circle.ready[leg]) % self.circle.period

    def _spares_for(self, leg: int, other: int) -> int:
        own, others = self.following[leg], self.following[other]
        longer = self._wait(leg, others) + self._wait(other, own) - self._wait(leg, own)
        return (longer - self._wait(other, others)) // self.circle.period

    def partners(self, leg: int) -> list[int]:
        """The landings that can exchange onward legs with this one; itself, if it forgoes a check."""
        circle, following = self.circle, self.following
        ready, leaves, period, arrivals = (
            circle.ready,
            circle.leaves,
            circle.period,
            circle.destination[leg].arrivals,
        )
        since, wait = ready[leg], self._wait(leg, following[leg])
        partners = [
            other
            for other in arrivals
            if other != leg
            and (
                (ready[other] - since) % period <= wait
                or (since - ready[other]) % period <= (leaves[following[other]] - ready[other]) % period
            )
        ]
        if self.spares_left > 0:
            partners += self._random.sample(arrivals, min(len(arrivals), _SPARE_PARTNERS))
        partners = [
            other for other in partners if other != leg and self._spares_for(leg, other) <= self.spares_left
        ]
        forgoes = len(self.checks[leg]) < len(circle.possible_checks(leg, following[leg]))
        return [*partners, leg] if forgoes else partners

    def _priced(self, leg: int, other: int) -> tuple[float, list[_Stay]]:
        """An estimate of what an exchange changes: it takes the two stays to be in different strings."""
        price, stays = 0.0, []
        for landing, partner in {leg: other, other: leg}.items():
            following = self.following[partner]
            cost, nights = self._best_checks(landing, following, (leg, other))
            price += cost - self._cost_around(landing, self.following[landing], self.checks[landing])
            stays.append((landing, following, nights))
        return price + _TEMPERATURE * self._spares_for(leg, other), stays

    def _best_checks(
        self, leg: int, following: int, moving: tuple[int, int]
    ) -> tuple[float, tuple[int, ...]]:
        possible = tuple(self.circle.possible_checks(leg, following))
        cost = self._cost_around(leg, following, possible)
        losses = {night: loss[0] for night in possible if (loss := self._eviction(leg, night, moving))}
        if not losses:
            return cost, possible
        free = tuple(night for night in possible if night not in losses)
        return min((self._cost_around(leg, following, free), free), (cost + sum(losses.values()), possible))

    def _slots(self, leg: int, night: int) -> list[tuple[int, int]]:
        return self.holders[self.circle.destination[leg].airport, night % self.circle.days]

    def _is_full(self, leg: int, night: int, moving: tuple[int, ...] = ()) -> bool:
        hangar = self.circle.destination[leg].hangar
        if hangar is None or hangar.capacity is None:
            return False
        return sum(holder not in moving for holder, _ in self._slots(leg, night)) >= hangar.capacity

    def _eviction(self, leg: int, night: int, moving: tuple[int, ...]) -> tuple[float, int, int] | None:
        """Who would lose least by giving up a slot, as (loss, leg, night); None if the hangar has room."""
        if not self._is_full(leg, night, moving):
            return None
        losses = []
        for holder, held in self._slots(leg, night):
            if holder not in moving:
                then, checks = self.following[holder], self.checks[holder]
                without = self._cost_around(holder, then, tuple(each for each in checks if each != held))
                losses.append((without - self._cost_around(holder, then, checks), holder, held))
        return min(losses)

    def _cost_around(self, leg: int, following: int, checks: tuple[int, ...]) -> float:
        """What the strings on both sides of a stay would pay."""
        limits, circle = self.limits[leg], self.circle
        last, minutes, cycles = self.behind[leg]
        due, more_minutes, more_cycles = self.ahead[following]
        due += (circle.next_departure(leg, following) - circle.leaves[following]) // DAY
        if not checks:
            return _excess(limits, due - last, minutes + more_minutes, cycles + more_cycles)
        before = _excess(limits, checks[0] - last, minutes, cycles)
        return before + _excess(limits, due - checks[-1], more_minutes, more_cycles)

    def _connect(self, leg: int, following: int, nights: Iterable[int]) -> None:
        """Make a stay, with those of these checks for which there is room."""
        for night in self.checks[leg]:
            self._slots(leg, night).remove((leg, night))
        self.following[leg], self.previous[following], self.checks[leg] = following, leg, ()
        for night in nights:
            if not self._is_full(leg, night):
                self._slots(leg, night).append((leg, night))
                self.checks[leg] += (night,)

    def _apply(self, stays: list[_Stay], evict: bool = True) -> None:
        self.swap_count += 1
        self.spares_left -= self._spares_for(stays[0][0], stays[-1][0])
        changed = [leg for leg, _, _ in stays]
        for leg, following, _ in stays:
            self._connect(leg, following, ())
        for leg, following, nights in stays:
            for night in nights:
                if evict and (eviction := self._eviction(leg, night, ())):
                    _, holder, held = eviction
                    kept = [each for each in self.checks[holder] if each != held]
                    self._connect(holder, self.following[holder], kept)
                    changed.append(holder)
            self._connect(leg, following, nights)
        self._measure([*changed, *(self.following[leg] for leg in changed)])

    def _measure(self, legs: Iterable[int]) -> None:
        """Walk again along the strings that hold these legs."""
        done: set[int] = set()
        for leg in legs:
            if leg not in done:
                string = self.string_of(leg)
                done.update(string)
                self._measure_string(string)

    def _measure_string(self, string: list[int]) -> None:
        circle, last, before = self.circle, string[-1], self.previous[string[0]]
        shifts, shift = [], 0
        for leg in string:
            self.costs.pop(leg, None)
            shift += (circle.next_departure(self.previous[leg], leg) - circle.leaves[leg]) // DAY
            shifts.append(shift)
        limits, cycles = self.limits[last], len(string)
        minutes = sum(circle.minutes[leg] for leg in string)
        if not self.checks[last]:
            # Wherever a rotation with no check is opened, all of it lies behind.
            for leg in string:
                self.behind[leg] = (circle.lands[leg] // DAY - shift, minutes, cycles)
                self.ahead[leg] = (circle.leaves[leg] // DAY + limits.nights, 0, 0)
            self.costs[last] = _excess(limits, shift + limits.nights, minutes, cycles)
            return
        start, end, flown = self.checks[before][-1], self.checks[last][0] + shift, 0
        for place, (leg, shift) in enumerate(zip(string, shifts, strict=True)):
            self.ahead[leg] = (end - shift, minutes - flown, cycles - place)
            flown += circle.minutes[leg]
            self.behind[leg] = (start - shift, flown, place + 1)
        cost = _excess(limits, end - start, minutes, cycles)
        if cost := cost + sum(_excess(limits, b - a, 0, 0) for a, b in pairwise(self.checks[last])):
            self.costs[last] = cost
