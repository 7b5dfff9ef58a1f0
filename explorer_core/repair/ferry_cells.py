"""A time-space network with room for any ferry flights, and the aircraft due a check as flow in it.

A *cell* is an airport from just after one moment until the next, at which legs may leave. Three numbers
belong to each: the ferries that leave it, the ferries that are ready in it, and the aircraft on the ground at
its end. Everything errs towards getting a check, so what fails here fails with real ferries too.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import Timetable

# A cell's three numbers are columns 3 × cell + these.
OUT, IN, GROUND = range(3)
# Nodes beside the cells: where the aircraft come from, their checks, and the air that ferries fly through.
SOURCE, CHECKED, SKY = -1, -2, -3
ONE = -1


class FlowArc(NamedTuple):
    """An arc between cells, whose capacity is the number in this `column`, or ONE."""

    tail: int
    head: int
    column: int


class Cells:
    """The cells of a timetable. `begins`, `ends` and `gain`, what legs and starts add, are by cell.

    Every airport has a cell that ends at each of the `eves`, just before a night's first check can be over.
    The ferries in the air at each of them are a column too, after those of the cells.
    """

    def __init__(self, table: Timetable, airports: Sequence[str]) -> None:
        self.table = table
        self.nights = range(max(0, min(table.due, default=len(table.nights))), len(table.nights))
        moments: dict[str, set[int]] = defaultdict(set)
        for leg in table.legs:
            moments[leg.origin].add(leg.departure)
        self.eves = [table.earliest_finish(night) - 1 for night in range(len(table.nights))]
        self.begins: list[int] = []
        self.ends: list[int] = []
        self.at: dict[str, range] = {}
        for airport in airports:
            inner = sorted(moments[airport].union(self.eves))
            self.at[airport] = range(len(self.ends), len(self.ends) + len(inner) + 1)
            self.begins += [-FOREVER, *inner]
            self.ends += [*inner, FOREVER]
        self._departures = [leg.departure for leg in table.legs]
        self._tails = [self._cell(leg.origin, leg.departure) for leg in table.legs]
        self._heads = [
            self._cell(airport, arrival + table.turn)
            for airport, arrival in zip(table.airport, table.arrival, strict=True)
        ]
        self.gain = Counter(self._heads)
        self.gain.subtract(self._tails)
        self._starts = Counter(table.airport[start] for start in table.starts)

    def _cell(self, airport: str, moment: int) -> int:
        cells = self.at[airport]
        return bisect_left(self.ends, moment, cells.start, cells.stop)

    def run_arcs(self, night: int, values: Sequence[float]) -> Iterator[FlowArc]:
        """The flow for the run of γ nights that ends with this one. All that leaves SOURCE must be CHECKED.

        With open ends, beginning late or finishing early is as good as a check. There is room for as many as
        stand on the ground all the while, so the column is the one that is least in these `values`.
        """
        table = self.table
        is_whole = night >= table.gamma - 1
        if table.open_ends and not is_whole:
            return
        run, deadline = table.run_ending(night), table.latest_start(night)
        before = self.eves[run[0]] if is_whole else -FOREVER

        def way_into(airport: str, cell: int, first_night: int) -> int:
            window = table.windows.get(airport)
            last = min(night, window.last_night(self.ends[cell])) if window else -1
            return CHECKED if max(first_night, run[0]) <= last else cell

        def landing_into(airport: str, cell: int, arrival: int) -> int:
            window = table.windows.get(airport)
            return way_into(airport, cell, window.first_night(arrival)) if window else cell

        if is_whole:
            yield FlowArc(SOURCE, SKY, 3 * len(self.ends) + run[0])
        for airport, cells in self.at.items():
            window = table.windows.get(airport)
            first = bisect_right(self.ends, before, cells.start, cells.stop)
            last = self._cell(airport, deadline + DAY + table.turn)
            for cell in range(first, last + 1):
                if cell > cells.start:
                    waited = (
                        way_into(airport, cell, window.last_night(self.begins[cell]) + 1) if window else cell
                    )
                    yield FlowArc(cell - 1 if cell > first else SOURCE, waited, 3 * (cell - 1) + GROUND)
                if self.begins[cell] < deadline:
                    yield FlowArc(cell, SKY, 3 * cell + OUT)
                if (arrival := self.begins[cell] - table.turn) < deadline:
                    yield FlowArc(SKY, landing_into(airport, cell, arrival), 3 * cell + IN)
            if table.open_ends:
                yield FlowArc(last, CHECKED, _emptiest(range(last, cells.stop), values))
                column = _emptiest(range(cells.start, first), values)
                if values[column] < self._starts[airport]:
                    yield FlowArc(first, CHECKED, column)
                else:
                    yield from [FlowArc(first, CHECKED, ONE)] * self._starts[airport]

        early = (
            () if is_whole else (at for at, due in zip(table.starts, table.due, strict=True) if due <= night)
        )
        for landing in (*range(bisect_right(self._departures, deadline)), *early):
            head, arrival = self._heads[landing], table.arrival[landing]
            if self.ends[head] > before and arrival <= deadline:
                is_under_way = landing in table.starts or self._departures[landing] <= before
                tail = SOURCE if is_under_way else self._tails[landing]
                yield FlowArc(tail, landing_into(table.airport[landing], head, arrival), ONE)


def _emptiest(cells: range, values: Sequence[float]) -> int:
    return min((3 * cell + GROUND for cell in cells), key=values.__getitem__)
