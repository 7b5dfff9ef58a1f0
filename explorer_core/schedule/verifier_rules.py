"""The verifier's own reading of nights, windows and the fleet, taken straight from their definitions."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from functools import cached_property

from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Leg, Schedule
from explorer_core.schedule.times import DAY

ENDLESS = 10**15


class Wrong(Exception):
    """What is wrong with an answer."""


class Rules:
    """What a schedule asks of a routing: its nights, windows, limits and fleet. Nights are moments."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule = schedule
        self.gamma = schedule.require_gamma()
        self.bases = schedule.require_bases()
        self.nights = range(0)
        if schedule.span:
            first = (schedule.span[0] - schedule.day_start) // DAY
            last = (schedule.span[1] - schedule.day_start + DAY - 1) // DAY
            self.nights = range(first * DAY + schedule.day_start, last * DAY + schedule.day_start + 1, DAY)
        self._opens_after_night = {name: self._opening(base) for name, base in self.bases.items()}
        self._turns: dict[str, dict[str, int]] = {}

    def _opening(self, base: Base) -> int:
        middle = base.opens + base.window_length / 2
        nearby = [self.schedule.day_start % DAY + days * DAY for days in (2, 1, 0, -1)]
        return base.opens - min(nearby, key=lambda night: abs(night - middle))

    def window(self, airport: str, night: int) -> tuple[int, int]:
        """When a base's window for this night opens and closes."""
        opens = night + self._opens_after_night[airport]
        return opens, opens + self.bases[airport].window_length

    def nights_of_stay(self, airport: str, lands: int, leaves: int, among: range | None = None) -> range:
        """The nights whose window the stay overlaps for long enough."""
        base, nights = self.bases.get(airport), self.nights if among is None else among
        if base is None or leaves - lands < base.duration:
            return range(0)
        # The window must open a check's length before the stay ends, and close as long after it begins.
        opens = nights.start + self._opens_after_night[airport]
        first = -((opens + base.window_length - base.duration - lands) // DAY)
        last = (leaves - base.duration - opens) // DAY
        return nights[max(0, first) : max(0, last + 1)]

    def limits(self, type_name: str) -> AircraftType:
        """A type's own settings, with the schedule's hours and cycles where it has none."""
        schedule, own = self.schedule, self.schedule.types.get(type_name, AircraftType())
        return own._replace(
            max_hours=schedule.max_hours if own.max_hours is None else own.max_hours,
            max_cycles=schedule.max_cycles if own.max_cycles is None else own.max_cycles,
        )

    def gamma_of(self, type_name: str) -> int:
        return self.limits(type_name).gamma or self.gamma

    def types_for(self, leg: Leg) -> frozenset[str]:
        """The types in the fleet that a leg's own type allows, or if it has none, its pin."""
        if leg.type or self.schedule.aircraft is None:
            return self._types_in_fleet & {leg.type}
        return frozenset([self._type_of_aircraft[leg.pinned]]) if leg.pinned else self._types_in_fleet

    @cached_property
    def _type_of_aircraft(self) -> dict[str, str]:
        return {aircraft.id: aircraft.type for aircraft in self.fleet}

    @cached_property
    def _types_in_fleet(self) -> frozenset[str]:
        return frozenset(aircraft.type for aircraft in self.fleet)

    def turns(self, type_name: str) -> dict[str, int]:
        """The least minutes on the ground at each airport, for a type."""
        if type_name not in self._turns:
            schedule, own = self.schedule, self.limits(type_name).min_turn
            self._turns[type_name] = {
                airport: max(
                    (turn for turn in (own, schedule.turns.get(airport)) if turn is not None),
                    default=schedule.min_turn,
                )
                for airport in schedule.airports
            }
        return self._turns[type_name]

    @cached_property
    def fleet(self) -> tuple[Aircraft, ...]:
        """The given fleet, or nameless aircraft that make up each type's worst shortfall at each airport."""
        if self.schedule.aircraft is not None:
            return self.schedule.aircraft
        departures: dict[tuple[str, str], list[int]] = defaultdict(list)
        arrivals: dict[tuple[str, str], list[int]] = defaultdict(list)
        for leg in self.schedule.legs:
            departures[leg.type, leg.origin].append(leg.departure)
            arrivals[leg.type, leg.destination].append(leg.arrival)
        fleet: list[Aircraft] = []
        for (type_name, airport), leaving in departures.items():
            landed, turn = sorted(arrivals[type_name, airport]), self.turns(type_name)[airport]
            shortfall = max(
                left - bisect_right(landed, moment - turn) for left, moment in enumerate(sorted(leaving), 1)
            )
            fleet += [Aircraft("", airport, type=type_name)] * shortfall
        return tuple(fleet)
