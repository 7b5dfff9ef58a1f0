"""Routes with their checks, and the counters along them."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from explorer_core.result import Check, Route
from explorer_core.schedule.airline.fleet import limits_of
from explorer_core.schedule.airline.readings import aircraft_of
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.nights import FOREVER, Windows, base_windows, night_range

# A longer stay, which a mistyped year makes, is listed as one check that spans all of its windows.
MOST_CHECKS_OF_A_STAY = 100


class Stay(NamedTuple):
    """Time on the ground. A route's first stay begins at -FOREVER, and its last ends at FOREVER."""

    airport: str
    arrival: int
    departure: int


class RouteCounters(NamedTuple):
    """One aircraft's counter on each day, with the nights that it is checked and overdue.

    `counters[0]` is the counter before the first night, and `counters[k + 1]` the one after night k. Nights
    are positions in `horizon_nights`. An overdue night counts, and leaves the counter above γ.
    """

    aircraft: str
    counters: list[int]
    checked_nights: list[int]
    overdue_nights: list[int]


def stays_of(start: str, legs: Iterable[Leg], shortest: int = -FOREVER) -> Iterator[Stay]:
    """A route's stays, or only those that last `shortest` minutes or more."""
    airport, arrival = start, -FOREVER
    for leg in legs:
        if leg.departure - arrival >= shortest:
            yield Stay(airport, arrival, leg.departure)
        airport, arrival = leg.destination, leg.arrival
    yield Stay(airport, arrival, FOREVER)


def counted_nights(schedule: Schedule, leg_ids: Sequence[str]) -> range:
    """The nights that count for an aircraft which flies these legs, as positions in `horizon_nights`."""
    nights = night_range(schedule)
    if schedule.ends == "closed":
        return range(len(nights))
    if not leg_ids:
        return range(0)
    first, last = schedule.leg_by_id[leg_ids[0]], schedule.leg_by_id[leg_ids[-1]]
    return range(bisect_right(nights, first.departure), bisect_right(nights, last.arrival))


def build_routes(
    schedule: Schedule, fleet: Sequence[Aircraft], leg_ids_per_aircraft: Iterable[Sequence[str]]
) -> list[Route]:
    """A route for each aircraft, from its legs in flying order, with every check that its stays allow.

    With open ends, the checks that make no difference to a night that counts are left out.
    """
    windows, leg_by_id = base_windows(schedule), schedule.leg_by_id
    routes, shortest = [], min((window.duration for window in windows.values()), default=0)
    for aircraft, leg_ids in zip(fleet, leg_ids_per_aircraft, strict=True):
        checks, wanted = [], counted_nights(schedule, leg_ids)
        if schedule.ends == "open" and wanted and aircraft.counter > 1:
            wanted = range(wanted.start - 2, wanted.stop)
        for airport, arrival, departure in stays_of(
            aircraft.at, map(leg_by_id.__getitem__, leg_ids), shortest
        ):
            if window := windows.get(airport):
                possible = window.nights_checked(arrival, departure)
                nights = range(max(possible.start, wanted.start), min(possible.stop, wanted.stop))
                if len(nights) > MOST_CHECKS_OF_A_STAY:
                    first, last = (window.check_start(night, arrival) for night in (nights[0], nights[-1]))
                    checks.append(Check(airport, first, last + window.duration))
                    continue
                for night in nights:
                    start = window.check_start(night, arrival)
                    checks.append(Check(airport, start, start + window.duration))
        routes.append(Route(aircraft.id, aircraft.at, list(leg_ids), checks))
    return routes


def nights_of_checks(windows: dict[str, Windows], checks: Iterable[Check]) -> set[int]:
    """The nights that these checks are for."""
    return {night for base, start, end in checks for night in windows[base].nights_checked(start, end)}


def counters_over(starting: int, checked: set[int], counted: range, nights: range) -> list[int]:
    """An aircraft's counter before these `nights`, and after each of them.

    This is the paper's rule: a `checked` night sets it to 1, and any other that is `counted` adds 1.

    >>> counters_over(1, checked={2}, counted=range(5), nights=range(5))
    [1, 2, 3, 1, 2, 3]
    """
    last_check = max((night for night in checked if night < nights.start), default=-1)
    passed = range(max(last_check + 1, counted.start), min(nights.start, counted.stop))
    counters = [(starting if last_check < 0 else 1) + len(passed)]
    for night in nights:
        counters.append(1 if night in checked else counters[-1] + (night in counted))
    return counters


def route_counters(schedule: Schedule, routes: Iterable[Route]) -> list[RouteCounters]:
    """Each route's counter on each day, read from its checks. The routes need not be valid."""
    windows, night_count, routes = base_windows(schedule), len(night_range(schedule)), list(routes)
    found = []
    for route, aircraft in zip(routes, aircraft_of(schedule, routes), strict=True):
        gamma = limits_of(schedule, aircraft.type).gamma
        checked, counted = nights_of_checks(windows, route.checks), counted_nights(schedule, route.legs)
        counters = counters_over(aircraft.counter, checked, counted, range(night_count))
        overdue = [night for night in counted if counters[night + 1] > gamma]
        found.append(RouteCounters(route.aircraft, counters, sorted(checked), overdue))
    return found


def with_overdue_nights(schedule: Schedule, routes: Sequence[Route]) -> list[Route]:
    """The same routes, each with the moments of its overdue nights."""
    nights = night_range(schedule)
    return [
        replace(route, overdue_nights=[nights[night] for night in counters.overdue_nights])
        for route, counters in zip(routes, route_counters(schedule, routes), strict=True)
    ]
