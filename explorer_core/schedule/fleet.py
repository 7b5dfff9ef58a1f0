"""The fleet, maintenance aside: the smallest one that flies the legs, and where a given one runs short.

Section 1.3 of the paper notes that this much is a flow problem. We need no flow algorithm: aircraft never
change airport except by a leg, so one pass through time settles it, in O(|L| log |L|).
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from operator import attrgetter

from explorer_core.schedule.airline.fleet import fleet_with_rules
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.records import fleet_names


def _legs_without_aircraft(schedule: Schedule, fleet: Iterable[Aircraft]) -> list[Leg]:
    """In order of departure, the legs that find nobody ready, if each is then given a new aircraft."""
    legs, turn = schedule.legs, schedule.min_turn
    by_departure = sorted(legs, key=attrgetter("departure"))
    by_arrival = sorted(legs, key=attrgetter("arrival"))
    ready = dict.fromkeys(schedule.airports, 0) | Counter(aircraft.at for aircraft in fleet)
    landed, unserved = 0, []
    for leg in by_departure:
        while by_arrival[landed].arrival + turn <= leg.departure:
            ready[by_arrival[landed].destination] += 1
            landed += 1
        if ready[leg.origin]:
            ready[leg.origin] -= 1
        else:
            unserved.append(leg)
    return unserved


def smallest_fleet(schedule: Schedule) -> tuple[Aircraft, ...]:
    """The fewest aircraft that can fly the legs, named A1, A2, … in the order that they are needed."""
    first_legs = _legs_without_aircraft(schedule, ())
    return tuple(map(Aircraft, fleet_names(len(first_legs)), (leg.origin for leg in first_legs)))


def fleet_of(schedule: Schedule) -> tuple[Aircraft, ...]:
    """The given fleet, or else the smallest."""
    if schedule.rules:
        return fleet_with_rules(schedule)
    return smallest_fleet(schedule) if schedule.aircraft is None else schedule.aircraft


def legs_without_aircraft(schedule: Schedule) -> list[Leg]:
    """The legs at which the given fleet runs short, earliest first: one for each aircraft that it lacks."""
    return [] if schedule.aircraft is None else _legs_without_aircraft(schedule, schedule.aircraft)


def without_fleet(schedule: Schedule) -> Schedule:
    """The schedule for its smallest fleet, and so without pins or planned work, which name aircraft."""
    legs = tuple(leg._replace(pinned="") if leg.pinned else leg for leg in schedule.legs)
    return replace(schedule, aircraft=None, planned=(), legs=legs)
