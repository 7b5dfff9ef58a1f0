"""Ferries for the legs that have no aircraft, from airports that have one to spare for good."""

from __future__ import annotations

from collections import defaultdict

from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import FOREVER

_READY, _LEAVES = range(2)


def _left_over(schedule: Schedule) -> list[tuple[str, int]]:
    """Where, and from when, aircraft are needed no more. Last in, first out frees them soonest."""
    events = [(-FOREVER, _READY, aircraft.at) for aircraft in fleet_of(schedule)]
    events += [(leg.arrival + schedule.min_turn, _READY, leg.destination) for leg in schedule.legs]
    events += [(leg.departure, _LEAVES, leg.origin) for leg in schedule.legs]
    waiting: dict[str, list[int]] = defaultdict(list)
    for moment, kind, airport in sorted(events):
        if kind == _READY:
            waiting[airport].append(moment)
        elif waiting[airport]:
            waiting[airport].pop()
    return [(airport, moment) for airport, moments in waiting.items() for moment in moments]


def supply_ferries(schedule: Schedule, times: FerryTimes) -> list[tuple[Leg, Leg]]:
    """Ferries for as many legs without an aircraft as can be matched, with the least flying.

    Each is given as its earliest and its latest flight.
    """
    needs = legs_without_aircraft(schedule)
    if not needs or not (spare := _left_over(schedule)):
        return []
    from scipy.optimize import linear_sum_assignment

    def flights(need: Leg, airport: str, free: int) -> tuple[Leg, Leg] | None:
        first = max(free, times.first)
        last = need.departure - schedule.min_turn - times.minutes(airport, need.origin)
        if airport == need.origin or last < first:
            return None
        return times.leaving(airport, need.origin, first), times.leaving(airport, need.origin, last)

    options = [[flights(need, *aircraft) for aircraft in spare] for need in needs]
    minutes = [[pair[0].arrival - pair[0].departure if pair else FOREVER for pair in row] for row in options]
    rows, columns = linear_sum_assignment(minutes)
    return [pair for row, column in zip(rows, columns, strict=True) if (pair := options[row][column])]
