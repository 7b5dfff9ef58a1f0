"""Plain data on a routing, valid or not, for charts and tables. Only the listed checks count."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from explorer_core.result import Route
from explorer_core.schedule.airline.fleet import Limits, limits_of
from explorer_core.schedule.instance import Aircraft, Schedule
from explorer_core.schedule.nights import base_windows, night_range


class Wear(NamedTuple):
    """The `hours` and `cycles` that an `aircraft` has flown since a check, and its `limits`.

    Entry 0 of each list is for the start, and entry k + 1 for the landing of the route's leg k.
    """

    aircraft: Aircraft
    limits: Limits
    hours: list[float]
    cycles: list[int]

    @property
    def hours_left(self) -> list[float] | None:
        """The hours left at each entry, which are negative past the limit; None if there is no limit."""
        limit = self.limits.max_hours
        return None if limit is None else [round(limit - used, 6) for used in self.hours]

    @property
    def cycles_left(self) -> list[int] | None:
        limit = self.limits.max_cycles
        return None if limit is None else [limit - used for used in self.cycles]


def aircraft_of(schedule: Schedule, routes: Iterable[Route]) -> list[Aircraft]:
    """The aircraft of each route. With no fleet given, it is fresh, and has the type of its first leg."""
    given = {aircraft.id: aircraft for aircraft in schedule.aircraft or ()}
    return [
        given.get(route.aircraft)
        or Aircraft(
            route.aircraft, route.start, type=schedule.leg_by_id[route.legs[0]].type if route.legs else ""
        )
        for route in routes
    ]


def route_wear(schedule: Schedule, routes: list[Route]) -> list[Wear]:
    """The hours and cycles along each route."""
    found = []
    for route, aircraft in zip(routes, aircraft_of(schedule, routes), strict=True):
        legs = [schedule.leg_by_id[leg_id] for leg_id in route.legs]
        arrivals = [leg.arrival for leg in legs]
        checked_stays = {bisect_right(arrivals, check.start) for check in route.checks}
        minutes, cycles = [aircraft.hours * 60], [aircraft.cycles]
        for stay, leg in enumerate(legs):
            carried = stay not in checked_stays
            minutes.append(minutes[-1] * carried + leg.arrival - leg.departure)
            cycles.append(cycles[-1] * carried + 1)
        hours = [used / 60 for used in minutes]
        found.append(Wear(aircraft, limits_of(schedule, aircraft.type), hours, cycles))
    return found


def base_loads(schedule: Schedule, routes: Iterable[Route]) -> dict[str, list[int]]:
    """The checks that each base makes for each night of `horizon_nights`."""
    windows = base_windows(schedule)
    loads = {base: [0] * len(night_range(schedule)) for base in windows}
    for route in routes:
        for check in route.checks:
            for night in windows[check.base].nights_checked(check.start, check.end):
                loads[check.base][night] += 1
    return loads
