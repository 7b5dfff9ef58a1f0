"""A routing that can price and make a tail swap in a few steps, however long the routes are."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import cache
from itertools import chain

from explorer_core.bulk import Memo
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import END, Timetable, nights_in


class Routing:
    """Who flies what, and the nights that leaves overdue. It starts as `following`, or first in, first out.

    Landings and masks of covered nights are as in `timetable`.
    `before[landing]` is what its route has covered on arrival, and `after[leg]` what the route covers once
    that leg is flown. Each keeps only the nights that the other side of a swap could also cover, so a change
    dies out within γ days. Lists by leg have a last entry for `END`.
    """

    def __init__(self, table: Timetable, following: Sequence[int] | None = None) -> None:
        self.table = table
        legs, gamma = table.legs, table.gamma
        nights_before, nights_from = Memo(table.nights_before), Memo(table.nights_from)
        earliest_finish, latest_start = table.earliest_finish(0), table.latest_start(0)

        self.departure = [leg.departure for leg in legs] + [FOREVER]
        self.ready = [arrival + table.turn for arrival in table.arrival]
        # The nights that checks could cover after a landing, and before a departure, at any base.
        self.still_open = [nights_from[-((latest_start - arrival) // DAY)] for arrival in table.arrival]
        reached = Memo[int, int](lambda night: table.nights_before(max(-1, night) + gamma))
        self.within_reach = [reached[(moment - earliest_finish) // DAY] for moment in self.departure]

        self.following = list(table.first_in_first_out if following is None else following)
        self.previous = [END] * (len(legs) + 1)
        for landing, leg in enumerate(self.following):
            self.previous[leg] = landing
        self.before = [-1] * len(legs) + [nights_before[due] for due in table.due]
        self.after = [-1] * len(legs) + [0]
        # Each overdue night is charged to the last landing after which it could still be covered.
        self.overdue: dict[int, int] = {}
        self._shortest_check = min((window.duration for window in table.windows.values()), default=DAY)
        self._covered_by = cache(table.covered_by)
        self._count_all()
        self.overdue_count = sum(missed.bit_count() for missed in self.overdue.values())

    def _count_all(self) -> None:
        """Fill `before`, `after` and `overdue` as the updates would, in one pass through time each way."""
        table, following, departure, before, after = (
            self.table,
            self.following,
            self.departure,
            self.before,
            self.after,
        )
        # Most stays are too short for a check.
        stays = [
            self.stay_covers(landing, leg) if departure[leg] - arrival >= self._shortest_check else 0
            for landing, (leg, arrival) in enumerate(zip(following, table.arrival, strict=True))
        ]
        still_open, within_reach, legs = self.still_open, self.within_reach, range(len(table.legs))
        for landing in chain(table.starts, legs):
            leg, covered = following[landing], before[landing] | stays[landing]
            open_later = 0
            if leg != END:
                open_later = still_open[leg]
                before[leg] = covered & open_later
            if missed := (still_open[landing] ^ open_later) & ~covered:
                self.overdue[landing] = missed
        for landing in reversed(legs):
            after[landing] = (stays[landing] | after[following[landing]]) & within_reach[landing]

    def stay_covers(self, landing: int, leg: int) -> int:
        """The nights covered by the time on the ground between a landing and the next leg."""
        table, covered = self.table, 0
        arrival, departure = table.arrival[landing], self.departure[leg]
        if departure - arrival < self._shortest_check:
            return 0
        if window := table.windows.get(table.airport[landing]):
            covered = self._covered_by(window.nights_checked(arrival, departure))
        if table.open_ends and (leg == END or not table.has_flown(landing)):
            covered |= self._open_end_covers(landing, leg)
        return covered

    def _open_end_covers(self, landing: int, leg: int) -> int:
        table = self.table
        if leg == END:
            return table.nights_from(table.night_after(table.arrival[landing]))
        due = table.due[landing - len(table.legs)]
        return table.nights_before(table.due_on_leaving(due, table.airport[landing], self.departure[leg]))

    def covered_count(self, landing: int, leg: int) -> int:
        """The nights covered by a route that joins these two, up to a constant for each of them."""
        return (self.before[landing] | self.stay_covers(landing, leg) | self.after[leg]).bit_count()

    def overdue_by_night(self) -> Counter[int]:
        """How many aircraft are overdue on each night that has any, in order."""
        return Counter(sorted(night for missed in self.overdue.values() for night in nights_in(missed)))

    def overdue_nights(self) -> list[list[int]]:
        """The overdue nights of each aircraft."""
        by_aircraft: list[list[int]] = [[] for _ in self.table.starts]
        for nights, landing in zip(by_aircraft, self.table.starts, strict=True):
            while self.overdue and landing != END:
                if missed := self.overdue.get(landing):
                    nights += nights_in(missed)
                landing = self.following[landing]
        return by_aircraft

    def landings(self) -> list[list[int]]:
        """The route of each aircraft: its start, then its legs."""
        routes = [[start] for start in self.table.starts]
        for route in routes:
            while (leg := self.following[route[-1]]) != END:
                route.append(leg)
        return routes

    def reassign(self, previous: Mapping[int, int]) -> None:
        """Let each of these legs follow the landing given. Together they must make a routing."""
        for leg in sorted(previous):
            if self.previous[leg] != previous[leg]:
                self.swap(self.previous[leg], previous[leg])

    def swap(self, first: int, second: int) -> None:
        """Exchange what follows two landings."""
        following = self.following
        following[first], following[second] = following[second], following[first]
        for landing in (first, second):
            self.previous[following[landing]] = landing
            self._update_onwards(landing)
            self._update_backwards(landing)

    def _update_onwards(self, landing: int) -> None:
        before, still_open, overdue = self.before, self.still_open, self.overdue
        while True:
            leg = self.following[landing]
            covered = before[landing] | self.stay_covers(landing, leg)
            open_later = 0 if leg == END else still_open[leg]
            missed = (still_open[landing] ^ open_later) & ~covered
            if missed or landing in overdue:
                self.overdue_count += missed.bit_count() - overdue.pop(landing, 0).bit_count()
                if missed:
                    overdue[landing] = missed
            if leg == END or before[leg] == covered & open_later:
                return
            before[leg], landing = covered & open_later, leg

    def _update_backwards(self, landing: int) -> None:
        after, leg_count = self.after, len(self.table.legs)
        while landing < leg_count:
            leg = self.following[landing]
            covered = (self.stay_covers(landing, leg) | after[leg]) & self.within_reach[landing]
            if after[landing] == covered:
                return
            after[landing], landing = covered, self.previous[landing]
