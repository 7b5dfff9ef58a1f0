"""A schedule and its fleet as flat lists, which is how the solvers read them.

A *landing* is one way to come to stand at an airport. The legs are landings 0, 1, … in order of departure,
and the aircraft's starts follow them. A routing gives each landing the leg flown next, or `END`.

Sets of nights are bit masks. A check *covers* its own night and the next γ − 1, and a starting counter covers
the nights that it lasts for; a route is valid when every night is covered, and each night that is not is an
overdue night. With open ends, a route's first and last stays also cover the nights that do not count.
"""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict, deque
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import attrgetter

from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.nights import FOREVER, Windows, base_windows, night_range
from explorer_core.schedule.times import DAY

END = -1


def lowest_night(mask: int) -> int:
    """The first night of a mask that is not empty."""
    return (mask & -mask).bit_length() - 1


def nights_in(mask: int) -> list[int]:
    """The nights of a mask, in order.

    >>> nights_in(0b10110)
    [1, 2, 4]
    """
    first = lowest_night(mask) if mask else 0
    return [first + offset for offset, bit in enumerate(f"{mask >> first:b}"[::-1]) if bit == "1"]


@dataclass(frozen=True)
class Timetable:
    """The legs in order of departure, with each landing's `airport` and `arrival`.

    `due` is the night by which each start needs a check. With `open_ends`, a start that has not flown yet
    counts it from its first departure. In a `part` of a larger timetable, the legs in `onward`
    lead out of the part, each to a route that covers the nights given.
    """

    legs: list[Leg]
    airport: list[str]
    arrival: list[int]
    due: list[int]
    windows: dict[str, Windows]
    nights: range
    gamma: int
    turn: int
    open_ends: bool = False
    onward: Mapping[int, int] = field(default_factory=dict)

    @classmethod
    def of(cls, schedule: Schedule, fleet: Sequence[Aircraft]) -> Timetable:
        legs, gamma = sorted(schedule.legs, key=attrgetter("departure")), schedule.require_gamma()
        return cls(
            legs=legs,
            airport=[leg.destination for leg in legs] + [aircraft.at for aircraft in fleet],
            arrival=[leg.arrival for leg in legs] + [-FOREVER] * len(fleet),
            due=[gamma - aircraft.counter for aircraft in fleet],
            windows=base_windows(schedule),
            nights=night_range(schedule),
            gamma=gamma,
            turn=schedule.min_turn,
            open_ends=schedule.ends == "open",
        )

    @property
    def starts(self) -> range:
        """The landings that stand for the aircraft's starts, in the order of the fleet."""
        return range(len(self.legs), len(self.airport))

    def earliest_finish(self, night: int) -> int:
        """The first moment at which a check for this night can be over, or a late start stand in for it."""
        ends = [window.opens + window.duration for window in self.windows.values()]
        return min(ends + [self.nights.start] * self.open_ends, default=self.nights.start) + night * DAY

    def latest_start(self, night: int) -> int:
        """The last moment at which a check for this night can begin, or a last landing stand in for it."""
        starts = [window.closes - window.duration for window in self.windows.values()]
        return max(starts + [self.nights.start - 1] * self.open_ends, default=self.nights.start) + night * DAY

    def has_flown(self, landing: int) -> bool:
        return self.arrival[landing] > -FOREVER

    def night_after(self, moment: int) -> int:
        """The number of the first night strictly after a moment."""
        return max(0, (moment - self.nights.start) // DAY + 1)

    def due_on_leaving(self, due: int, airport: str, departure: int) -> int:
        """The night by which a start that is `due` needs a check, with open ends, if it first flies then."""
        first_counted = self.night_after(departure)
        window = self.windows.get(airport)
        if window and (checked := window.last_night(departure)) >= 0:
            return max(checked, first_counted - 1) + self.gamma
        return first_counted + max(0, due)

    def run_ending(self, night: int) -> range:
        """The nights whose checks cover this one."""
        return range(max(0, night - self.gamma + 1), night + 1)

    def run_begins(self, night: int) -> int:
        """A moment before which no aircraft that needs a check in `run_ending(night)` has finished one."""
        first = night - self.gamma + 1
        return self.earliest_finish(first) if first >= 0 else self.nights.start

    def nights_before(self, night: int) -> int:
        """The mask of the nights before this one."""
        return (1 << max(0, min(night, len(self.nights)))) - 1

    def nights_from(self, night: int) -> int:
        """The mask of this night and all later ones."""
        return self.nights_before(len(self.nights)) ^ self.nights_before(night)

    def covered_by(self, checked: range) -> int:
        """The mask of the nights that checks for these nights cover."""
        if not checked:
            return 0
        return self.nights_before(checked[-1] + self.gamma) >> checked[0] << checked[0]

    @cached_property
    def by_arrival(self) -> list[int]:
        """The landings, in order of arrival."""
        return sorted(range(len(self.airport)), key=self.arrival.__getitem__)

    @cached_property
    def landings_at(self) -> dict[str, list[int]]:
        """Each airport's landings, in order of arrival."""
        landings: dict[str, list[int]] = {airport: [] for airport in dict.fromkeys(self.airport)}
        airport = self.airport
        for landing in self.by_arrival:
            landings[airport[landing]].append(landing)
        return landings

    @cached_property
    def first_in_first_out(self) -> Sequence[int]:
        """The routing in which whoever has waited longest leaves first. No leg may lack an aircraft."""
        waiting = {airport: iter(landings) for airport, landings in self.landings_at.items()}
        following = [END] * len(self.airport)
        for index, leg in enumerate(self.legs):
            following[next(waiting[leg.origin])] = index
        return following

    @cached_property
    def last_in_first_out(self) -> Sequence[int]:
        """The routing in which as many aircraft as can begin late, and as many as can finish early."""
        waiting: dict[str, list[int]] = defaultdict(list)
        by_arrival = deque(self.by_arrival)
        following = [END] * len(self.airport)
        for index, leg in enumerate(self.legs):
            while by_arrival and self.arrival[by_arrival[0]] + self.turn <= leg.departure:
                if (landing := by_arrival.popleft()) not in self.onward:
                    waiting[self.airport[landing]].append(landing)
            following[waiting[leg.origin].pop()] = index
        return following

    @cached_property
    def may_finish(self) -> Sequence[bool]:
        """For each landing, whether it can be an aircraft's last: its airport never runs empty again."""
        earliest: dict[str, int] = {}
        for landing, leg in enumerate(self.last_in_first_out):
            if leg == END and landing not in self.onward:
                airport = self.airport[landing]
                earliest[airport] = min(earliest.get(airport, FOREVER), self.arrival[landing])
        return [
            arrival >= earliest.get(airport, FOREVER)
            for airport, arrival in zip(self.airport, self.arrival, strict=True)
        ]

    def following_of(self, leg_ids: Iterable[Sequence[str]]) -> list[int]:
        """The routing in which each aircraft flies these legs: the inverse of `leg_ids`."""
        position = {leg.id: index for index, leg in enumerate(self.legs)}
        following = [END] * len(self.airport)
        for landing, route in zip(self.starts, leg_ids, strict=True):
            for leg_id in route:
                following[landing] = position[leg_id]
                landing = following[landing]
        return following

    def leg_ids(self, following: Sequence[int]) -> list[list[str]]:
        """The legs of each aircraft in a routing."""
        routing: list[list[str]] = [[] for _ in self.starts]
        # One pass in time order touches memory in order, which following each route in turn does not.
        route_of: list[list[str] | None] = [None] * (len(self.legs) + 1)
        for start, own in zip(self.starts, routing, strict=True):
            route_of[following[start]] = own
        for leg, route, then in zip(self.legs, route_of, following, strict=False):
            if route is not None:
                route.append(leg.id)
                route_of[then] = route
        return routing

    def part(self, legs: Sequence[int], starts: Mapping[int, int], onward: Mapping[int, int]) -> Timetable:
        """The timetable of some legs, in order, flown from some landings. `starts` says when each is due."""
        landings = [*legs, *starts]
        return replace(
            self,
            legs=[self.legs[leg] for leg in legs],
            airport=[self.airport[landing] for landing in landings],
            arrival=[self.arrival[landing] for landing in landings],
            due=list(starts.values()),
            onward={index: onward[leg] for index, leg in enumerate(legs) if leg in onward},
        )

    def excerpt(self, nights: range) -> Timetable:
        """The days around these nights, with every aircraft fresh from a check at their start.

        It is a relaxation: no routing of the whole has fewer overdue nights from the γ-th of these nights
        (or from the first, if that is night 0) to the last. No leg may lack an aircraft.
        """
        begins = min([self.earliest_finish(0), *(window.opens for window in self.windows.values())])
        ends = max([self.latest_start(0), *(window.closes for window in self.windows.values())])
        begins, ends = begins + nights[0] * DAY if nights[0] else -FOREVER, ends + nights[-1] * DAY
        departures = [leg.departure for leg in self.legs]
        inside = range(bisect_left(departures, begins), bisect_right(departures, ends))
        following = self.last_in_first_out

        def due(landing: int) -> int:
            if not nights[0]:
                return self.due[landing - len(self.legs)]
            return self.gamma - 1 + (0 if self.open_ends and landing in self.starts else nights[0])

        starts = {
            landing: due(landing)
            for landing in (*range(inside.start), *self.starts)
            if following[landing] == END or following[landing] >= inside.start
        }
        # An aircraft that must fly on cannot pass its last landing in the excerpt off as its last of all.
        onward = {
            leg: 0 for at in (*starts, *inside) if self.open_ends and (leg := following[at]) >= inside.stop
        }
        return replace(
            self.part([*inside, *sorted(onward)], starts, onward),
            windows={base: window._replace(night_count=nights.stop) for base, window in self.windows.items()},
            nights=self.nights[: nights.stop],
        )
