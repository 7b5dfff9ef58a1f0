"""A timetable wound round a circle of one period, in the form that its solvers work on.

Legs are known by their index. Each has its own frame of time, in which it leaves during the first period,
and night n falls at n days. A connection goes to the first copy of a leg that the turn allows.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, deque
from dataclasses import dataclass, field
from math import inf
from typing import NamedTuple

from explorer_core.schedule.airline.fleet import limits_of, turn_of
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range, window_of_night
from explorer_core.schedule.times import DAY


class Limits(NamedTuple):
    """The most `nights`, `minutes` in the air and `cycles` that one type may have between two checks."""

    nights: int
    minutes: float
    cycles: float


class Hangar(NamedTuple):
    """A base's window for night 0, the `duration` of its check, and the most checks that it makes a night."""

    opens: int
    closes: int
    duration: int
    capacity: int | None

    def first_night(self, landing: int) -> int:
        return -((self.closes - self.duration - landing) // DAY)

    def last_night(self, departure: int) -> int:
        return (departure - self.opens - self.duration) // DAY

    def nights(self, landing: int, departure: int) -> range:
        """The nights for which one unbroken stay allows a check."""
        if departure - landing < self.duration:
            return range(0)
        return range(self.first_night(landing), self.last_night(departure) + 1)

    def check_start(self, night: int, landing: int) -> int:
        return max(landing, self.opens + night * DAY)


@dataclass(eq=False)
class Station:
    """One airport, as one type sees it. `hangar` is None unless that type can be checked there.

    With the smallest fleet, nobody is left waiting after the departures at the moments `empty`.
    """

    airport: str
    type: str
    turn: int
    hangar: Hangar | None
    arrivals: list[int] = field(default_factory=list)
    departures: list[int] = field(default_factory=list)
    empty: list[int] = field(default_factory=list)


class Plan(NamedTuple):
    """For each leg, the leg `following` it, and the nights of the `checks` made in the stay between them."""

    following: list[int]
    checks: list[tuple[int, ...]]


def limits_in_minutes(schedule: Schedule, type: str) -> Limits:
    """A type's limits, with its hours as whole minutes, and infinity for none."""
    gamma, hours, cycles = limits_of(schedule, type)
    return Limits(gamma, inf if hours is None else int(hours * 60 + 1e-6), cycles or inf)


def imbalance(schedule: Schedule) -> dict[tuple[str, str], int]:
    """Landings less departures in one period, for each (airport, type) where they differ."""
    surplus = Counter((leg.destination, leg.type) for leg in schedule.legs)
    surplus.subtract((leg.origin, leg.type) for leg in schedule.legs)
    return {place: number for place, number in sorted(surplus.items()) if number}


class Circle:
    """A balanced timetable. `backwards` runs time the other way, so that night n becomes night −n."""

    def __init__(self, schedule: Schedule, backwards: bool = False) -> None:
        assert schedule.repeats
        self.schedule, self.days, self.period = schedule, schedule.repeats, schedule.repeats * DAY
        self.night_zero = night_range(schedule).start
        self._bases, self._backwards = {base.airport: base for base in schedule.bases or ()}, backwards
        self.stations: dict[tuple[str, str], Station] = {}
        legs = schedule.legs
        self.origin = [self._station(leg.destination if backwards else leg.origin, leg) for leg in legs]
        self.destination = [self._station(leg.origin if backwards else leg.destination, leg) for leg in legs]
        self.minutes = [leg.arrival - leg.departure for leg in legs]
        self.leaves = [
            (self.night_zero - leg.arrival if backwards else leg.departure - self.night_zero) % self.period
            for leg in legs
        ]
        self.lands = [leaves + minutes for leaves, minutes in zip(self.leaves, self.minutes, strict=True)]
        self.ready = [lands + at.turn for lands, at in zip(self.lands, self.destination, strict=True)]
        for leg in sorted(range(len(legs)), key=self.leaves.__getitem__):
            self.origin[leg].departures.append(leg)
            self.destination[leg].arrivals.append(leg)
        self.first_in_first_out = [0] * len(legs)
        for station in self.stations.values():
            self._queue(station)
        busy: Counter[str] = Counter()
        for leg, following in enumerate(self.first_in_first_out):
            busy[legs[leg].type] += self.next_departure(leg, following) - self.leaves[leg]
        self.smallest_fleet = {type: minutes // self.period for type, minutes in sorted(busy.items())}

    def _station(self, airport: str, leg: Leg) -> Station:
        if (airport, leg.type) not in self.stations:
            base, hangar = self._bases.get(airport), None
            if base and base.capacity != 0 and (base.types is None or leg.type in base.types):
                opens, closes = (end - self.night_zero for end in window_of_night(base, self.night_zero))
                window = (-closes, -opens) if self._backwards else (opens, closes)
                hangar = Hangar(*window, base.duration, base.capacity)
            turn = turn_of(self.schedule, leg.type, airport)
            self.stations[airport, leg.type] = Station(airport, leg.type, turn, hangar)
        return self.stations[airport, leg.type]

    def _queue(self, station: Station) -> None:
        """Find when the station is empty, and from then on send its aircraft out as they came in."""
        events = [(self.ready[leg] % self.period, -1, leg) for leg in station.arrivals]
        events = sorted(events + [(self.leaves[leg], 1, leg) for leg in station.departures])
        lacking = [0]
        for _, change, _ in events:
            lacking.append(lacking[-1] + change)
        most = max(lacking)
        emptying = [at for at in range(len(events)) if lacking[at + 1] == most]
        station.empty = [events[at][0] for at in emptying]
        waiting: deque[int] = deque()
        for _, change, leg in events[emptying[0] + 1 :] + events[: emptying[0] + 1]:
            if change < 0:
                waiting.append(leg)
            else:
                self.first_in_first_out[waiting.popleft()] = leg

    def limits(self) -> list[Limits]:
        """Each leg's limits."""
        by_type = {type: limits_in_minutes(self.schedule, type) for type in self.smallest_fleet}
        return [by_type[leg.type] for leg in self.schedule.legs]

    def next_departure(self, leg: int, following: int) -> int:
        """When `following` leaves, in the frame of `leg`."""
        return self.ready[leg] + (self.leaves[following] - self.ready[leg]) % self.period

    def possible_checks(self, leg: int, following: int) -> range:
        """The nights for which the stay between two legs allows a check."""
        hangar = self.destination[leg].hangar
        return hangar.nights(self.lands[leg], self.next_departure(leg, following)) if hangar else range(0)

    def spares_to_wait(self, station: Station, start: int, end: int) -> int:
        """The spares that a wait uses: how often it passes one chosen moment when the station is empty."""
        return (end - 1 - station.empty[0]) // self.period - (start - 1 - station.empty[0]) // self.period

    def next_empty(self, station: Station, moment: int) -> int:
        """The last moment at which an aircraft that waits from `moment` can leave, without spares."""
        laps, within = divmod(moment, self.period)
        wraps, at = divmod(bisect_left(station.empty, within), len(station.empty))
        return (laps + wraps) * self.period + station.empty[at]

    def spares_used(self, following: list[int]) -> int:
        """How many aircraft these connections take beyond the smallest fleet."""
        busy = sum(self.next_departure(leg, then) - self.leaves[leg] for leg, then in enumerate(following))
        return busy // self.period - sum(self.smallest_fleet.values())

    def dated(self, leg: int, moment: int) -> int:
        """A moment in a leg's frame, on the calendar on which that leg has its own date."""
        return moment - self.leaves[leg] + self.schedule.legs[leg].departure
