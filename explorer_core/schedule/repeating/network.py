"""The time-space network round the circle, with one layer for each state that an aircraft can be in.

Any way of flying the timetable for ever, averaged over time, is a circulation in it. Rotations are the
circulations in whole numbers.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import chain, combinations, islice
from math import gcd, inf
from operator import attrgetter
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.repeating.circle import Circle, Station, limits_in_minutes
from explorer_core.schedule.times import DAY

MOST_ARCS = 400_000
NO_LEG = -1
# The hours between checks are first counted in this many steps, which keeps the network small.
_HOUR_STEPS = (16, 80)


class TooLarge(Exception):
    """The network would have more than `MOST_ARCS` arcs."""


class State(NamedTuple):
    """What the network knows of an aircraft: its `last` night with a check, and what it flew since.

    It `owes` the night before `last` if only a check for that, in another base's later window, closes a gap.
    """

    last: int
    owes: bool = False
    air: int = 0
    cycles: int = 0


class Node(NamedTuple):
    """An aircraft in some `state`, waiting at a `station` for its event number `slot`."""

    station: Station
    slot: int
    state: State


class Arc(NamedTuple):
    """A `leg` or a wait, with the `checks` that follow. Its head's frame starts `shift` nights later."""

    tail: Node
    head: Node
    leg: int
    checks: tuple[int, ...]
    shift: int
    spares: int


def _subsets(nights: Sequence[int]) -> Iterator[tuple[int, ...]]:
    return chain.from_iterable(combinations(nights, size) for size in range(len(nights) + 1))


class Network:
    """The `arcs` that lie on some circuit.

    Time in the air is rounded down to multiples of `unit` minutes; with None, hours and cycles are left out.
    A spare may wait at a base for more than a period, which a rotation may not, unless `first_copies`.
    Unless it `holds_any_routing`, what fails in it is only proved to fail for rotations.
    """

    def __init__(self, circle: Circle, unit: int | None, budget: Budget, first_copies: bool = False) -> None:
        self.circle, self.unit, self.first_copies, self.budget = circle, unit, first_copies, budget
        limits = {type: limits_in_minutes(circle.schedule, type) for type in circle.smallest_fleet}
        # A rotation with any check keeps a γ as long as itself, so more layers would add nothing.
        longest = (max(circle.smallest_fleet.values()) + circle.schedule.spares) * circle.days
        self.limits = {type: own._replace(nights=min(own.nights, longest)) for type, own in limits.items()}
        self.holds_any_routing = self.limits == limits and not first_copies
        hangars = [station.hangar for station in circle.stations.values() if station.hangar]
        self.latest_start = max((hangar.closes - hangar.duration for hangar in hangars), default=0)
        self.can_owe = any(hangar.opens + hangar.duration + DAY < self.latest_start for hangar in hangars)
        self.events = {station: self._events(station) for station in circle.stations.values()}
        arcs: list[Arc] = []
        reached = dict.fromkeys(islice(self._just_checked(), MOST_ARCS + 1))
        if len(reached) > MOST_ARCS:
            raise TooLarge
        unexplored = list(reached)
        while unexplored:
            budget.check()
            for arc in self._arcs_from(unexplored.pop()):
                arcs.append(arc)
                if len(arcs) > MOST_ARCS:
                    raise TooLarge
                if arc.head not in reached:
                    reached[arc.head] = None
                    unexplored.append(arc.head)
        self.arcs = _without_dead_ends(arcs)

    def arcs_at(self, spot: Collection[Station] | None) -> list[Arc]:
        """The arcs that begin or end at these stations; all of them for None."""
        return [
            arc for arc in self.arcs if spot is None or arc.tail.station in spot or arc.head.station in spot
        ]

    def _events(self, station: Station) -> list[tuple[int, int]]:
        """Each (moment, leg) of a departure, and (moment, NO_LEG) when a window opens."""
        circle = self.circle
        events = [(circle.leaves[leg], leg) for leg in station.departures]
        if station.hangar and not self.first_copies:
            events += [(station.hangar.opens % DAY + day * DAY, NO_LEG) for day in range(circle.days)]
        return sorted(events)

    def _just_checked(self) -> Iterator[Node]:
        """Nodes of which every circuit passes one."""
        for station, events in self.events.items():
            if hangar := station.hangar:
                for slot, (moment, _) in enumerate(events):
                    latest = hangar.last_night(moment)
                    for last in range(latest - self.limits[station.type].nights - 1, latest + 1):
                        for state in (State(last), State(last, owes=True))[: 1 + self.can_owe]:
                            if self._is_in_time(station, state, moment):
                                yield Node(station, slot, state)

    def _is_in_time(self, station: Station, state: State, moment: int) -> bool:
        due = state.last - 1 if state.owes else state.last + self.limits[station.type].nights
        return moment <= due * DAY + self.latest_start

    def _checked(self, station: Station, state: State, nights: tuple[int, ...]) -> State | None:
        """The state after these checks, or None if they come too late."""
        gamma = self.limits[station.type].nights
        for night in nights:
            if night <= state.last:
                state = State(state.last, state.owes and night != state.last - 1)
            elif state.owes or night - state.last > gamma + self.can_owe:
                return None
            else:
                state = State(night, night - state.last > gamma)
        return state

    def _flown(self, station: Station, state: State, leg: int) -> State | None:
        limits = self.limits[station.type]
        if self.unit is None:
            return state
        air = state.air + self.circle.minutes[leg] // self.unit * self.unit if limits.minutes < inf else 0
        cycles = state.cycles + (limits.cycles < inf)
        return State(*state[:2], air, cycles) if air <= limits.minutes and cycles <= limits.cycles else None

    def _arcs_from(self, node: Node) -> Iterator[Arc]:
        station, slot, state = node
        moment, leg = self.events[station][slot]
        if not (station.hangar and self.first_copies):
            yield from self._arc(node, NO_LEG, station, state, (), moment, slot + 1)
        if leg != NO_LEG:
            if flown := self._flown(station, state, leg):
                there, ready = self.circle.destination[leg], self.circle.ready[leg]
                for nights, onward in self._stays(leg):
                    self.budget.check()
                    yield from self._arc(node, leg, there, flown, nights, ready, onward)
        elif hangar := station.hangar:
            onward = self._slot_at(station, moment + hangar.duration)
            night = (moment - hangar.opens) // DAY
            yield from self._arc(node, NO_LEG, station, state, (night,), moment, onward)

    def _stays(self, leg: int) -> Iterator[tuple[tuple[int, ...], int]]:
        """The checks that can follow a landing at once, and the event that the aircraft then waits for."""
        circle = self.circle
        station, lands, ready = circle.destination[leg], circle.lands[leg], circle.ready[leg]
        hangar, events, first = station.hangar, self.events[station], self._slot_at(station, ready)
        if not hangar:
            yield (), first
        elif self.first_copies:
            for slot in range(first, first + len(events)):
                possible = circle.possible_checks(leg, events[slot % len(events)][1])
                yield from ((nights, slot) for nights in _subsets(possible))
        else:
            # A window that opens before the turn is over is not among the events still to come.
            for nights in _subsets(range(hangar.first_night(lands), -((hangar.opens - ready) // DAY))):
                ends = [hangar.check_start(night, lands) + hangar.duration for night in nights]
                yield nights, self._slot_at(station, max([ready, *ends]))

    def _slot_at(self, station: Station, moment: int) -> int:
        """The number of the first event from this moment on, counting on through later periods."""
        laps, within = divmod(moment, self.circle.period)
        return laps * len(self.events[station]) + bisect_left(self.events[station], (within, NO_LEG))

    def _arc(
        self,
        tail: Node,
        leg: int,
        station: Station,
        state: State,
        checks: tuple[int, ...],
        since: int,
        slot: int,
    ) -> Iterator[Arc]:
        """The arc that waits from `since` for an event, if an aircraft can."""
        circle = self.circle
        laps, slot = divmod(slot, len(self.events[station]))
        until = laps * circle.period + self.events[station][slot][0]
        after = self._checked(station, state, checks)
        if after is None or not self._is_in_time(station, after, until):
            return
        if circle.schedule.spares or until <= circle.next_empty(station, since):
            shift = laps * circle.days
            head = Node(station, slot, State(after.last - shift, *after[1:]))
            yield Arc(tail, head, leg, checks, shift, circle.spares_to_wait(station, since, until))


def units(circle: Circle) -> list[int | None]:
    """The units of time in the air for ever finer networks. The last loses nothing."""
    limits = set(circle.limits())
    if all(each.minutes == each.cycles == inf for each in limits):
        return [None]
    exact, least = gcd(*circle.minutes), min(each.minutes for each in limits)
    coarse = [int(least // steps) for steps in _HOUR_STEPS if exact < least // steps < inf]
    return [None, *coarse, exact]


def networks(circle: Circle, budget: Budget) -> Iterator[Network]:
    """Networks that leave out less and less. The last is exact."""
    budget.report("Building the network")
    yield from (Network(circle, unit, budget) for unit in units(circle))
    if circle.schedule.spares:
        yield Network(circle, units(circle)[-1], budget, first_copies=True)


def _without_dead_ends(arcs: list[Arc]) -> list[Arc]:
    tail, head = attrgetter("tail"), attrgetter("head")
    for near, far in ((tail, head), (head, tail)):
        degree = Counter(map(near, arcs))
        ending: defaultdict[Node, list[Arc]] = defaultdict(list)
        for arc in arcs:
            ending[far(arc)].append(arc)
        dead = [node for node in ending if not degree[node]]
        while dead:
            for arc in ending[dead.pop()]:
                degree[near(arc)] -= 1
                if not degree[near(arc)]:
                    dead.append(near(arc))
        arcs = [arc for arc in arcs if degree[far(arc)]]
    return arcs
