"""Aircraft types: each one's limits and turns, and the smallest fleet of each."""

from __future__ import annotations

from collections import defaultdict
from heapq import heappop, heappush
from typing import NamedTuple

from explorer_core.schedule.instance import Aircraft, AircraftType, Schedule
from explorer_core.schedule.records import fleet_names


class Limits(NamedTuple):
    """What an aircraft may not pass between two checks. None is no limit."""

    gamma: int
    max_hours: float | None
    max_cycles: int | None


def limits_of(schedule: Schedule, type_name: str) -> Limits:
    """The type's own limits, and the schedule's where it has none. No type is the type ""."""
    own = schedule.types.get(type_name, AircraftType())
    return Limits(
        own.gamma or schedule.require_gamma(),
        own.max_hours or schedule.max_hours,
        own.max_cycles or schedule.max_cycles,
    )


def turn_of(schedule: Schedule, type_name: str | None, airport: str | None) -> int:
    """The least time on the ground: the longer of the airport's and the type's turn, or else `min_turn`."""
    own = None if type_name is None else schedule.types.get(type_name, AircraftType()).min_turn
    local = None if airport is None else schedule.turns.get(airport)
    if own is None:
        return schedule.min_turn if local is None else local
    return own if local is None else max(own, local)


def aircraft_text(type_name: str) -> str:
    """Words for the aircraft of a type.

    >>> aircraft_text("A321"), aircraft_text("")
    ('aircraft of type A321', 'aircraft with no type')
    """
    return f"aircraft of type {type_name}" if type_name else "aircraft with no type"


def fleet_with_rules(schedule: Schedule) -> tuple[Aircraft, ...]:
    """The given fleet, or else the smallest of each type, named A1, A2, … in order of first need."""
    if schedule.aircraft is not None:
        return schedule.aircraft
    ready: dict[tuple[str, str], list[int]] = defaultdict(list)
    first_legs = []
    for leg in sorted(schedule.legs, key=lambda leg: leg.departure):
        if (waiting := ready[leg.type, leg.origin]) and waiting[0] <= leg.departure:
            heappop(waiting)
        else:
            first_legs.append(leg)
        turned = leg.arrival + turn_of(schedule, leg.type, leg.destination)
        heappush(ready[leg.type, leg.destination], turned)
    named = zip(fleet_names(len(first_legs)), first_legs, strict=True)
    return tuple(Aircraft(name, leg.origin, type=leg.type) for name, leg in named)
