"""The time-space network of a problem, with a copy of each airport for each state of an aircraft.

Every path from a start to `SINK` is a route that keeps its aircraft's type, turns, duties and γ. What ties
routes together (each leg once, capacity) and what adds up along them (hours, cycles) is left to `model`.
"""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count
from typing import Any, NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.airline.exact.states import State, Transitions
from explorer_core.schedule.airline.plan import Goal
from explorer_core.schedule.airline.problem import Kind, Problem, Slot
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY

SINK = 0
# With more, the model and HiGHS's copies of it would pass a gigabyte.
MOST_COLUMNS = 400_000
# The order of events at one moment.
_NIGHT_EXPIRES, _READY, _WINDOW_OPENS, _LEG_LEAVES = range(4)


class TooLarge(Exception):
    """The model would not fit in memory."""


class Arc(NamedTuple):
    """A step for aircraft of a `kind`, from node `tail` to node `head`: a `leg`, `checks`, or a wait."""

    tail: int
    head: int
    kind: Kind
    cost: int = 0
    leg: Leg | None = None
    checks: tuple[Slot, ...] = ()


@dataclass(frozen=True)
class Scope:
    """What a network is for. Aircraft that are kept `apart` never share a node, which makes wear exact.

    `fixed` gives the next leg's id ("" for none) after a leg, by its id, or after a plane's start, by number.
    With `watched`, maintenance is waived outside those nights, and without `duties` so are those.
    Only the changes to `connections` count, if those are given.
    """

    goal: Goal | None = None
    watched: range | None = None
    duties: bool = True
    apart: bool = False
    fixed: Mapping[str | int, str] = field(default_factory=dict)
    connections: Mapping[str, str] | None = None


class Network:
    """The arcs of a problem, each into a node before any out of it. `starts` has each plane's first node."""

    def __init__(self, problem: Problem, scope: Scope, budget: Budget) -> None:
        self.problem, self.scope = problem, scope
        self.arcs: list[Arc] = []
        self.watched = range(len(problem.nights)) if scope.watched is None else scope.watched
        self._steps = Transitions(problem, self.watched, scope.duties)
        longest = max((kind.gamma for kind in problem.kinds), default=0)
        # The nights whose checks can matter.
        self.offered = range(max(0, self.watched.start - longest), self.watched.stop)
        self._nodes, self._order = count(SINK + 1), count()
        self._wears = bool(self.watched) and problem.is_worn
        planned = problem.connections if scope.connections is None else scope.connections
        self.planned = planned if scope.goal == "changes" else {}
        self._pools: dict[str, dict[State, int]] = defaultdict(dict)
        self._has_exit: set[int] = set()
        self._standing: Counter[tuple[str, Kind | None]] = Counter()
        self._events: list[tuple[Any, ...]] = []
        self.starts = [next(self._nodes) for _ in problem.planes]
        self._build(budget)
        self._drop_dead_ends()

    def _at(self, moment: int, rank: int, *action: Any) -> None:
        heapq.heappush(self._events, (moment, rank, next(self._order), *action))

    def _build(self, budget: Budget) -> None:
        problem = self.problem
        for number, plane in enumerate(problem.planes):
            self._standing[self._ground(plane.aircraft.at, plane.kind)] += 1
            state = self._steps.at_start(plane)
            self._land(self.starts[number], state, plane.aircraft.at, -FOREVER, number)
        for leg in problem.legs:
            self._at(leg.departure, _LEG_LEAVES, self._fly, leg)
        if self.watched:
            self._at(self._steps.first_expiry, _NIGHT_EXPIRES, self._expire, 0)
            for base, window in problem.windows.items():
                self._at(window.opens, _WINDOW_OPENS, self._open_window, base, 0)
        most_arcs = MOST_COLUMNS // (1 + self._wears * len(problem.gauges))
        while self._events:
            budget.check()
            if len(self.arcs) > most_arcs:
                raise TooLarge
            _, _, _, action, *arguments = heapq.heappop(self._events)
            action(*arguments)
        for airport, pools in self._pools.items():
            for state, node in pools.items():
                has_finished_already = self._steps.open_ends and not state.idle_counter
                if self._steps.may_finish(state, airport) and not has_finished_already:
                    self.arcs.append(Arc(node, SINK, state.kind))

    def _ground(self, airport: str, kind: Kind) -> tuple[str, Kind | None]:
        """The aircraft whose number on the ground is settled by the legs alone."""
        return airport, None if self.problem.is_mixed else kind

    def _pool(self, airport: str, state: State) -> int:
        """The node at which aircraft now join those that wait. Nobody may leave before having come."""
        node = self._pools[airport].get(state)
        if node is None or node in self._has_exit:
            self._pools[airport][state] = later = next(self._nodes)
            if node is not None:
                self.arcs.append(Arc(node, later, state.kind))
            return later
        return node

    def _cost(self, missed: int, checks: tuple[Slot, ...]) -> int | None:
        """An arc's cost under the goal, or None if its overdue nights are not allowed."""
        if self.scope.goal == "overdue":
            return missed
        return None if missed else len(checks) * (self.scope.goal == "checks")

    def _send(self, tail: int, state: State, airport: str, ready: int, checks: tuple[Slot, ...]) -> None:
        state, missed = self._steps.by_moment(state, ready)
        if (cost := self._cost(missed, checks)) is not None:
            self._at(ready, _READY, self._join, tail, state, airport, cost, checks)

    def _join(self, tail: int, state: State, airport: str, cost: int, checks: tuple[Slot, ...]) -> None:
        self.arcs.append(Arc(tail, self._pool(airport, state), state.kind, cost, None, checks))

    def _checked(self, state: State, base: str, night: int) -> State | None:
        """The state after a check, if one is possible and could be of use."""
        if night not in self.offered or base not in state.kind.bases or self.problem.room(base, night) <= 0:
            return None
        after = self._steps.after_check(state, night)
        return after if after != state or self._wears else None

    def _ways_to_turn(
        self, state: State, airport: str, arrival: int, until: int
    ) -> list[tuple[State, int, tuple[Slot, ...]]]:
        """Each choice of checks in the windows that open before `until`, with the moment it is over."""
        ways: list[tuple[State, int, tuple[Slot, ...]]] = [(state, arrival, ())]
        if window := self.problem.windows.get(airport):
            for night in range(window.first_night(arrival), window.night_count):
                if window.opens + night * DAY >= until:
                    break
                over = window.check_start(night, arrival) + window.duration
                for before, _, checks in list(ways):
                    if after := self._checked(before, airport, night):
                        ways.append((after, over, (*checks, (airport, night))))
                if len(ways) > MOST_COLUMNS:
                    raise TooLarge
        return ways

    def _ways_to_wait(self, state: State, came_by: str | int) -> Iterator[State]:
        is_apart = self.scope.apart and self._wears
        goes_by = self.scope.fixed.get(came_by)
        yield state._replace(came_by=came_by if is_apart or goes_by else None, goes_by=goes_by)
        if not is_apart and goes_by is None and isinstance(came_by, str) and came_by in self.planned:
            yield state._replace(came_by=came_by, goes_by=self.planned[came_by])

    def _land(self, node: int, state: State, airport: str, arrival: int, came_by: str | int) -> None:
        turned = arrival + state.kind.turns[airport]
        for waiting in self._ways_to_wait(state, came_by):
            if self._steps.open_ends and not state.idle_counter:
                if self._steps.may_finish(waiting, airport):
                    self._finish(node, state, airport, arrival)
                if waiting.goes_by == "":
                    continue
            for after, over, checks in self._ways_to_turn(waiting, airport, arrival, turned):
                self._send(node, after, airport, max(turned, over), checks)

    def _finish(self, node: int, state: State, airport: str, arrival: int) -> None:
        """With open ends, an aircraft that flies no more needs at most a check for the night just past."""
        ways: list[tuple[State, tuple[Slot, ...]]] = [(state, ())]
        night, window = self.problem.night_after(arrival) - 1, self.problem.windows.get(airport)
        if (
            window
            and window.first_night(arrival) <= night
            and (after := self._checked(state, airport, night))
        ):
            ways.append((after, ((airport, night),)))
        for last, checks in ways:
            if (cost := self._cost(self._steps.missed_on_finishing(last, arrival), checks)) is not None:
                self.arcs.append(Arc(node, SINK, state.kind, cost, None, checks))

    def _fly(self, leg: Leg) -> None:
        pools, landings = self._pools[leg.origin], dict[State, int]()
        for state, node in pools.items():
            if after := self._steps.after_leg(state, leg):
                if after not in landings:
                    landings[after] = next(self._nodes)
                is_kept = isinstance(state.came_by, str) and self.planned.get(state.came_by) == leg.id
                self.arcs.append(Arc(node, landings[after], state.kind, -is_kept, leg))
                self._has_exit.add(node)
        for after, node in landings.items():
            self._land(node, after, leg.destination, leg.arrival, leg.id)
        for kind in self.problem.able[leg.id][:1]:
            self._at(leg.arrival, _READY, self._standing.update, [self._ground(leg.destination, kind)])
            self._standing[ground := self._ground(leg.origin, kind)] -= 1
            is_empty = self._standing[ground] <= 0
            for state in list(pools):
                if state.goes_by == leg.id or (is_empty and self._ground(leg.origin, state.kind) == ground):
                    del pools[state]

    def _open_window(self, base: str, night: int) -> None:
        window = self.problem.windows[base]
        opens = window.opens + night * DAY
        for state, node in self._pools[base].items():
            if after := self._checked(state, base, night):
                self._send(node, after, base, opens + window.duration, ((base, night),))
                self._has_exit.add(node)
        if night + 1 < window.night_count:
            self._at(opens + DAY, _WINDOW_OPENS, self._open_window, base, night + 1)

    def _expire(self, night: int) -> None:
        moment = self._steps.first_expiry + night * DAY
        for airport, pools in self._pools.items():
            for state in [state for state in pools if self._steps.by_moment(state, moment)[0] != state]:
                self._send(pools.pop(state), state, airport, moment, ())
        if night + 1 < len(self.problem.nights):
            self._at(moment + DAY, _NIGHT_EXPIRES, self._expire, night + 1)

    def _drop_dead_ends(self) -> None:
        alive, kept = {SINK}, []
        for arc in reversed(self.arcs):
            if arc.head in alive:
                alive.add(arc.tail)
                kept.append(arc)
        self.arcs = kept[::-1]
