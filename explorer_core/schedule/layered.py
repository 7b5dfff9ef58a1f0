"""The exact model: a time-space network with one layer for each night by which a check is due.

Aircraft are anonymous flow, so there is no symmetry between them. The model has about γ columns for each leg.

The paper has no such model. It is exact for any windows, and may take exponential time (Theorem 1.2).
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.schedule.layers import Layer, Layers
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import END, Timetable

_NO_LANDING = -1
# At one moment, aircraft become ready before any leaves.
_TURNED, _ENTERS, _WINDOW_OPENS, _LEG_LEAVES = range(4)

_Pool = tuple[str, Layer]


class _Arc(NamedTuple):
    """A landing, a check or a wait, by which `column` aircraft leave the pool `source`.

    They are in `target` from `ready`. Without a target, they leave the model.
    """

    column: int
    landing: int
    source: _Pool | None
    target: _Pool | None
    ready: int


class LayeredModel:
    """The integer program of a timetable. Add costs, columns and rows to `program` before solving.

    If it is `priced`, aircraft may run overdue, and the cost is the number of overdue nights.
    `landing_columns[landing]` add up to 1 if that leg is flown or that aircraft is used, which is required
    unless the landing is in `optional` (ferry legs, spare aircraft). To waive the rule outside some days,
    pass a `Timetable.excerpt`; to waive it at an airport, make that a base with a one-minute check all day.
    """

    def __init__(
        self, table: Timetable, budget: Budget, optional: Collection[int] = (), *, priced: bool = False
    ) -> None:
        self.table, self.program = table, Program()
        self.landing_columns: list[list[int]] = [[] for _ in table.airport]
        self._optional, self._priced, self._layers = frozenset(optional), priced, Layers(table)
        self._arcs: list[_Arc] = []
        # The open node of each airport: some arrivals, then some departures, as terms for each layer.
        self._terms: dict[str, dict[Layer, list[tuple[int, int]]]] = defaultdict(dict)
        self._has_departures: set[str] = set()
        self._standing: Counter[str] = Counter()
        self._events = [(leg.departure, _LEG_LEAVES, index, "") for index, leg in enumerate(table.legs)]
        if table.nights:
            self._events += [(window.opens, _WINDOW_OPENS, 0, base) for base, window in table.windows.items()]
        heapq.heapify(self._events)
        self._build(budget)

    def _build(self, budget: Budget) -> None:
        table = self.table
        for start, due in zip(table.starts, table.due, strict=True):
            self._add_landing(start, None, [self._layers.at_start(start)] if due >= 0 or self._priced else [])
        while self._events:
            budget.check()
            moment, kind, number, airport = heapq.heappop(self._events)
            if kind == _LEG_LEAVES:
                origin = table.legs[number].origin
                self._add_landing(number, origin, list(self._terms[origin]))
                self._has_departures.add(origin)
                self._standing[origin] -= 1
            elif kind == _WINDOW_OPENS:
                self._add_checks(airport, number, moment)
            else:
                if airport in self._has_departures:
                    self._close_node(airport, moment)
                if kind == _TURNED:
                    self._standing[airport] += 1
                elif target := self._arcs[number].target:
                    self._terms[airport].setdefault(target[1], []).append((self._arcs[number].column, 1))
        for airport in list(self._terms):
            self._close_node(airport, FOREVER)

    def _add_arc(
        self, landing: int, source: _Pool | None, target: _Pool | None, ready: int, missed: int, most: int = 1
    ) -> None:
        if missed and not self._priced:
            return
        column = self.program.add_column(most, cost=missed)
        if source is not None:
            self._terms[source[0]][source[1]].append((column, -1))
        if target is not None:
            heapq.heappush(self._events, (ready, _ENTERS, len(self._arcs), target[0]))
        if landing != _NO_LANDING:
            self.landing_columns[landing].append(column)
        self._arcs.append(_Arc(column, landing, source, target, ready))

    def _add_landing(self, landing: int, origin: str | None, arriving: list[Layer]) -> None:
        table, layers = self.table, self._layers
        airport, onward = table.airport[landing], table.onward.get(landing)
        may_finish = table.open_ends and (bool(self._optional) or table.may_finish[landing])
        for before in arriving:
            source = None if origin is None else (origin, before)
            layer = before if origin is None else layers.on_leaving(before, landing)
            if onward is not None:
                self._add_arc(landing, source, None, FOREVER, layers.missed_after(layer, onward))
                continue
            for landed, missed, ready in layers.ways_to_stay(layer, landing):
                self._add_arc(landing, source, (airport, landed), ready, missed)
            if may_finish and not layer.unflown:
                self._add_arc(landing, source, None, FOREVER, layers.missed_on_finishing(layer, landing))
        columns = self.landing_columns[landing]
        self.program.add_row([(column, 1) for column in columns], int(landing not in self._optional), 1)
        if onward is None:
            heapq.heappush(self._events, (table.arrival[landing] + table.turn, _TURNED, 0, airport))

    def _add_checks(self, base: str, night: int, opens: int) -> None:
        """Add the checks of one night, for the aircraft that are ready when the window opens."""
        over = opens + self.table.windows[base].duration
        for layer in self._terms[base]:
            checked, missed = self._layers.after_check(layer, night, over)
            if checked != layer:
                self._add_arc(_NO_LANDING, (base, layer), (base, checked), over, missed, self._room(base))
                self._has_departures.add(base)
        if night + 1 < len(self.table.nights):
            heapq.heappush(self._events, (opens + DAY, _WINDOW_OPENS, night + 1, base))

    def _room(self, airport: str) -> int:
        """The most aircraft on the ground now. When every landing is required, the legs decide it."""
        return len(self.table.due) if self._optional else max(0, self._standing[airport])

    def _close_node(self, airport: str, next_moment: int) -> None:
        closing, self._terms[airport] = self._terms[airport], {}
        self._has_departures.discard(airport)
        room = self._room(airport)
        for layer, terms in closing.items():
            later, missed = self._layers.at_moment(layer, next_moment)
            if room and (self._priced or not missed):
                waiting = self.program.add_column(room, cost=missed)
                terms.append((waiting, -1))
                self._terms[airport].setdefault(later, []).append((waiting, 1))
                if missed:
                    self._arcs.append(
                        _Arc(waiting, _NO_LANDING, (airport, layer), (airport, later), next_moment)
                    )
            self.program.add_row(terms, 0, 0)

    def departures(self) -> Iterator[tuple[int, int, Layer]]:
        """Each column that flies a leg, with that leg and the layer that its aircraft comes from."""
        for arc in self._arcs:
            if arc.landing != _NO_LANDING and arc.source is not None:
                yield arc.column, arc.landing, arc.source[1]

    def routing(self, values: Sequence[float]) -> list[int]:
        """The routing in a solution, for `Timetable.leg_ids`. An unused landing is followed by `END`."""
        following = [END] * len(self.table.airport)
        pools: dict[_Pool, list[tuple[int, int]]] = defaultdict(list)
        for arc in self._arcs:
            for _ in range(round(values[arc.column])):
                landing = arc.landing
                if arc.source is not None:
                    _, landed = heapq.heappop(pools[arc.source])
                    if landing == _NO_LANDING:
                        landing = landed
                    else:
                        following[landed] = landing
                if arc.target is not None:
                    heapq.heappush(pools[arc.target], (arc.ready, landing))
        return following

    def solve(self, budget: Budget) -> list[int] | None:
        """A routing, or None if there is none."""
        solution = solve_program(self.program, budget)
        return None if solution.status == "infeasible" else self.routing(solution.values)
