"""Mend a routing by tail swaps: two aircraft on the ground together exchange the rest of their routes.

This is a heuristic, and not in the paper: where it fails, that proves nothing.
"""

from __future__ import annotations

import random
from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.instance import Aircraft
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.timetable import END, Timetable, lowest_night
from explorer_core.schedule.trace import Swap

UPHILL_CHANCE = 0.03
# When many are overdue and none can be helped, a routing is too far off to be worth more patience.
MOST_AWAITED = 8
# How far back among an airport's landings to look for aircraft that are still there.
MOST_LANDINGS_SCANNED = 150
# At a crowded airport, a few of the aircraft there offer as good a swap as all of them.
MOST_PARTNERS = 12
STEPS_BETWEEN_REPORTS = 256


class _Move(NamedTuple):
    first: int
    second: int
    night: int
    mended: int


class SwapSearch:
    """A seeded local search that can be continued. It remembers the way to its best routing."""

    def __init__(self, table: Timetable, following: Sequence[int] | None = None) -> None:
        self.table = table
        self.routing = routing = Routing(table, following)
        self.first_count = self.best_count = routing.overdue_count
        self.first_overdue = routing.overdue_nights()
        self._moves: list[_Move] = []
        self.swap_count = 0
        self._random = random.Random(0)
        self._queue: deque[int] = deque()

        self._landings, ready = table.landings_at, routing.ready
        self._ready = {
            airport: [ready[at] for at in landings] for airport, landings in self._landings.items()
        }
        self._departures: dict[str, list[int]] = defaultdict(list)
        for leg in table.legs:
            self._departures[leg.origin].append(leg.departure)

    def improve(self, patience: int, budget: Budget, most_steps: int = FOREVER) -> None:
        """Swap until nobody is overdue, or about `patience` tries for each overdue landing gain nothing."""
        routing, tries, steps = self.routing, 0, 0
        while (stuck := len(routing.overdue)) and steps < most_steps:
            if tries >= stuck + patience * min(stuck, MOST_AWAITED):
                return
            budget.check()
            if steps % STEPS_BETWEEN_REPORTS == 0:
                budget.report(f"Swapping tails: {self.best_count:,} overdue nights left")
            steps, tries = steps + 1, tries + 1
            move = self._best_move(self._next_overdue())
            if move is None or (move.mended < 0 and self._random.random() > UPHILL_CHANCE):
                continue
            routing.swap(move.first, move.second)
            self._moves.append(move)
            if routing.overdue_count < self.best_count:
                self.best_count, self.swap_count, tries = routing.overdue_count, len(self._moves), 0

    def settle(self, patience: int, budget: Budget, most_steps: int = FOREVER) -> None:
        """`improve`, and end at the best routing. A small schedule, with few routings, gets few tries."""
        self.improve(min(patience, len(self.table.legs)), budget, most_steps)
        self.return_to_best()

    def return_to_best(self) -> None:
        """Undo the swaps made since the best routing."""
        while len(self._moves) > self.swap_count:
            move = self._moves.pop()
            self.routing.swap(move.first, move.second)

    def start_afresh(self) -> None:
        """Take the routing as it stands for the best, after something else has changed it."""
        self._moves.clear()
        self.swap_count, self.best_count = 0, self.routing.overdue_count

    def _next_overdue(self) -> int:
        while True:
            if not self._queue:
                self._queue.extend(sorted(self.routing.overdue))
            if (landing := self._queue.popleft()) in self.routing.overdue:
                return landing

    def _sample(self, start: int, stop: int) -> slice:
        step = 1 + max(0, stop - start) // MOST_PARTNERS
        return slice(start + (self._random.randrange(step) if step > 1 else 0), stop, step)

    def _partners(self, landing: int) -> Iterator[int]:
        """Other landings whose aircraft could exchange departures with this one's."""
        routing, airport = self.routing, self.table.airport[landing]
        departure, following, ready = routing.departure, routing.following, routing.ready[landing]
        landings, leaves = self._landings[airport], departure[following[landing]]
        rank = landings.index(landing, bisect_left(self._ready[airport], ready))
        yield from landings[self._sample(rank + 1, bisect_right(self._ready[airport], leaves))]
        still_there = rank - bisect_left(self._departures[airport], ready)
        step = 1 + still_there // MOST_PARTNERS
        still_there = -(-still_there // step)
        first = rank - 1 - (self._random.randrange(step) if step > 1 else 0)
        for earlier in range(first, -1, -step)[:MOST_LANDINGS_SCANNED]:
            if not still_there:
                return
            if departure[following[landings[earlier]]] >= ready:
                still_there -= 1
                yield landings[earlier]

    def _best_move(self, landing: int) -> _Move | None:
        """A swap during the gap that makes this landing overdue, if there is any.

        It is the best at the latest stay where one helps, or else the least harmful. Ties are broken at
        random.
        """
        routing = self.routing
        following, covered_count, chance = routing.following, routing.covered_count, self._random.random
        night, enough = lowest_night(routing.overdue[landing]), routing.overdue[landing].bit_count()
        best, best_score = None, -float(FOREVER)
        while routing.within_reach[leg := following[landing]] >> night & 1:
            own = covered_count(landing, leg)
            for other in self._partners(landing):
                other_leg = following[other]
                if other_leg == leg:
                    continue
                mended = covered_count(landing, other_leg) + covered_count(other, leg)
                mended -= own + covered_count(other, other_leg)
                if mended >= enough:
                    return _Move(landing, other, night, mended)
                if mended + 1 > best_score and (score := mended + chance()) > best_score:
                    best, best_score = _Move(landing, other, night, mended), score
            if best_score >= 1 or landing >= len(self.table.legs):
                break
            landing = routing.previous[landing]
        return best

    def swaps_to_best(self, fleet: Sequence[Aircraft]) -> list[Swap]:
        """The swaps from first in, first out to the best routing, with the aircraft that made them."""
        table = self.table
        following = list(table.first_in_first_out)
        leg_count = len(table.legs)
        previous = [END] * (leg_count + 1)
        for landing, leg in enumerate(following):
            previous[leg] = landing

        def aircraft_and_legs_flown(landing: int) -> tuple[str, int]:
            flown = 0
            while landing < leg_count:
                landing, flown = previous[landing], flown + 1
            return fleet[landing - leg_count].id, flown

        swaps, left = [], self.first_count
        for first, second, night, mended in self._moves[: self.swap_count]:
            (one, one_keeps), (other, other_keeps) = map(aircraft_and_legs_flown, (first, second))
            moment = max(table.arrival[first], table.arrival[second], table.nights.start)
            left -= mended
            swaps.append(
                Swap(one, other, table.airport[first], moment, one_keeps, other_keeps, night, mended, left)
            )
            following[first], following[second] = following[second], following[first]
            previous[following[first]], previous[following[second]] = first, second
        return swaps
