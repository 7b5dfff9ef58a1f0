"""The verifier's own reading of a timetable that repeats, taken straight from the definitions."""

from __future__ import annotations

from collections import Counter, defaultdict
from functools import cached_property

from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import DAY


class Repeating:
    """What a timetable asks of its rotations. Nights are moments, and a place is an airport and a type."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.bases = schedule, schedule.require_bases()
        self.period = (schedule.repeats or 0) * DAY
        self.leaving: defaultdict[tuple[str, str], list[Leg]] = defaultdict(list)
        self.landing: defaultdict[tuple[str, str], list[Leg]] = defaultdict(list)
        for leg in schedule.legs:
            self.leaving[leg.origin, leg.type].append(leg)
            self.landing[leg.destination, leg.type].append(leg)

    def limit(self, type: str, name: str) -> float | None:
        """A type's "gamma", "max_hours" or "max_cycles"."""
        self.schedule.require_gamma()
        own: float | None = getattr(self.schedule.types.get(type), name, None)
        return getattr(self.schedule, name) if own is None else own

    def turn(self, airport: str, type: str) -> int:
        own = [self.schedule.turns.get(airport), getattr(self.schedule.types.get(type), "min_turn", None)]
        given = [minutes for minutes in own if minutes is not None]
        return max(given) if given else self.schedule.min_turn

    def stay(self, leg: Leg, following: Leg) -> int:
        """The minutes from a landing to the first copy of `following` that the turn allows."""
        turn = self.turn(leg.destination, leg.type)
        return turn + (following.departure - leg.arrival - turn) % self.period

    def can_check(self, airport: str, type: str) -> bool:
        base = self.bases.get(airport)
        return base is not None and base.capacity != 0 and (base.types is None or type in base.types)

    def window(self, airport: str, day: int) -> tuple[int, int, int]:
        """When the window that opens on a day opens and closes, and its night."""
        base = self.bases[airport]
        opens = day * DAY + base.opens % DAY
        nearby = [(day + later) * DAY + self.schedule.day_start % DAY for later in (2, 1, 0, -1)]
        night = min(nearby, key=lambda night: abs(2 * (night - opens) - base.window_length))
        return opens, opens + base.window_length, night

    def nights_of_stay(self, airport: str, type: str, lands: int, leaves: int) -> list[int]:
        if not self.can_check(airport, type):
            return []
        windows = (self.window(airport, day) for day in range(lands // DAY - 1, leaves // DAY + 1))
        duration = self.bases[airport].duration
        return [
            night for opens, closes, night in windows if min(leaves, closes) - max(lands, opens) >= duration
        ]

    def is_balanced(self) -> bool:
        return all(
            len(self.landing[place]) == len(self.leaving[place]) for place in [*self.landing, *self.leaving]
        )

    def gained(self, place: tuple[str, str], landed_by: int, left_by: int) -> int:
        """Landings less departures at a place, each up to its moment, from an arbitrary start."""
        landed = sum((landed_by - leg.arrival) // self.period for leg in self.landing[place])
        return landed - sum((left_by - leg.departure) // self.period for leg in self.leaving[place])

    @cached_property
    def lowest(self) -> dict[tuple[str, str], tuple[int, list[int]]]:
        """For each place, the least that `gained` gets among aircraft that have turned, and when it does."""
        lowest = {}
        for place, leaving in list(self.leaving.items()):
            turn = self.turn(*place)
            changes = Counter((leg.arrival + turn) % self.period for leg in self.landing[place])
            changes.subtract(leg.departure % self.period for leg in leaving)
            level, moments = self.gained(place, -1 - turn, -1), defaultdict(list)
            for moment in sorted(changes):
                level += changes[moment]
                moments[level].append(moment)
            lowest[place] = min(moments.items())
        return lowest

    def smallest_fleet(self, type: str) -> int:
        """A type's smallest fleet, counted at one moment: those on the ground, and those in the air."""
        flying = sum(
            -leg.departure // self.period - -leg.arrival // self.period
            for leg in self.schedule.legs
            if leg.type == type
        )
        standing = (
            self.gained(place, 0, 0) - least for place, (least, _) in self.lowest.items() if place[1] == type
        )
        return flying + sum(standing)
