"""The time-space network of a timetable, with the nights that each arc could cover."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from functools import cache

from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import Timetable


class Network:
    """A node for each moment at which legs leave an airport, and a last one, at FOREVER, for each airport.

    Each landing is an arc into the first node that it is ready for; `waiting[node]` aircraft stay on the
    ground from a node to the next. The masks err towards covering, so what they rule out is impossible.
    With `spare`, that many more may wait everywhere. No leg may lack an aircraft.

    This is close to the graph of Lemma 3.3, whose vertices (α, τ) also include each day's start. Here the
    nights are masks on the arcs instead, and a ground arc has a capacity in place of parallel copies.
    """

    def __init__(self, table: Timetable, spare: int = 0) -> None:
        self.table, self.spare = table, spare
        self.airport: list[str] = []
        self.moment: list[int] = []
        self.leaving: list[list[int]] = []
        self.nodes_at: dict[str, range] = {}
        self.tail = [0] * len(table.legs)
        self._add_nodes()

        self.head = [
            bisect_left(self.moment, min(FOREVER, arrival + table.turn), nodes.start, nodes.stop)
            for nodes, arrival in zip(
                map(self.nodes_at.__getitem__, table.airport), table.arrival, strict=True
            )
        ]
        self.entering: list[list[int]] = [[] for _ in self.moment]
        for landing, node in enumerate(self.head):
            self.entering[node].append(landing)
        self.waiting = [0] * len(self.moment)
        for nodes in self.nodes_at.values():
            standing = spare
            for node in nodes[:-1]:
                standing += len(self.entering[node]) - len(self.leaving[node])
                self.waiting[node] = standing

        self.landing_covers = [0] * len(table.legs) + [table.nights_before(due) for due in table.due]
        self.waiting_covers = [0] * len(self.moment)
        self._add_checks()
        # The nights that a way onwards from each landing may be credited with.
        self.still_open = [-1] * len(table.airport)
        if table.open_ends:
            self._add_open_ends()

        self.in_time_order = sorted(range(len(self.moment)), key=self.moment.__getitem__)
        self.covers_ahead = self._covers_ahead()

    def _add_nodes(self) -> None:
        departures: dict[str, dict[int, list[int]]] = defaultdict(dict)
        for index, leg in enumerate(self.table.legs):
            departures[leg.origin].setdefault(leg.departure, []).append(index)
        for airport in dict.fromkeys(self.table.airport):
            first = len(self.moment)
            for moment, legs in [*departures[airport].items(), (FOREVER, [])]:
                for index in legs:
                    self.tail[index] = len(self.moment)
                self.airport.append(airport)
                self.moment.append(moment)
                self.leaving.append(legs)
            self.nodes_at[airport] = range(first, len(self.moment))

    def _add_checks(self) -> None:
        """A check goes to the arc on which the moment passes when it could first be over."""
        table, covered_by = self.table, cache(self.table.covered_by)
        for airport, window in table.windows.items():
            last_night, empties = window.night_count - 1, FOREVER
            for node in reversed(self.nodes_at.get(airport, range(0))):
                next_last_night, last_night = last_night, max(-1, window.last_night(self.moment[node]))
                if self.waiting[node]:
                    self.waiting_covers[node] = covered_by(range(last_night + 1, next_last_night + 1))
                else:
                    empties = self.moment[node]
                for landing in self.entering[node]:
                    if empties - (arrival := table.arrival[landing]) >= window.duration:
                        checked = range(window.first_night(arrival), last_night + 1)
                        self.landing_covers[landing] |= covered_by(checked)

    def _add_open_ends(self) -> None:
        """To reach an airport's last node is to fly no more, which covers every night after the landing."""
        table, nights_from = self.table, cache(self.table.nights_from)
        latest_start = table.latest_start(0)
        self.still_open = [nights_from(-((latest_start - arrival) // DAY)) for arrival in table.arrival]
        for nodes in self.nodes_at.values():
            for landing in self.entering[nodes[-1]]:
                self.landing_covers[landing] |= nights_from(table.night_after(table.arrival[landing]))
            if len(nodes) > 1 and self.waiting[nodes[-2]]:
                self.waiting_covers[nodes[-2]] = nights_from(0)

    def unflown(self, airport: str, moment: int) -> int:
        """The most aircraft that can stand at an airport from the start until this moment."""
        nodes = self.nodes_at[airport]
        starting = sum(landing in self.table.starts for landing in self.entering[nodes.start])
        passed = bisect_left(self.moment, moment, nodes.start, nodes.stop)
        return min([starting, *self.waiting[nodes.start : passed]])

    def _covers_ahead(self) -> list[int]:
        """For each node, the nights that some way onwards from it covers."""
        ahead = [0] * len(self.moment)
        for node in reversed(self.in_time_order):
            covered = self.waiting_covers[node] | ahead[node + 1] if self.waiting[node] else 0
            for leg in self.leaving[node]:
                covered |= self.landing_covers[leg] | ahead[self.head[leg]] & self.still_open[leg]
            ahead[node] = covered
        return ahead

    def covers_behind(self) -> list[int]:
        """For each node, the nights that some way to it covers."""
        behind = [0] * len(self.moment)
        for start in self.table.starts:
            behind[self.head[start]] |= self.landing_covers[start]
        if self.table.open_ends:
            self._add_late_starts(behind)
        for node in self.in_time_order:
            if self.waiting[node]:
                behind[node + 1] |= behind[node] | self.waiting_covers[node]
            for leg in self.leaving[node]:
                behind[self.head[leg]] |= behind[node] | self.landing_covers[leg]
        return behind

    def _add_late_starts(self, behind: list[int]) -> None:
        table = self.table
        for airport, due in {
            (table.airport[at], due) for at, due in zip(table.starts, table.due, strict=True)
        }:
            for node in self.nodes_at[airport][:-1]:
                behind[node] |= table.nights_before(table.due_on_leaving(due, airport, self.moment[node]))
                if not self.waiting[node]:
                    break
