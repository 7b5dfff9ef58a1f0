"""Which routing the pictures show, and which part of it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from heapq import heappop, heappush
from typing import NamedTuple

from explorer_core.phrases import count
from explorer_core.result import Result, Route
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Schedule
from explorer_core.schedule.nights import FOREVER, night_range, window_of_night
from explorer_core.schedule.routes import RouteCounters, build_routes, route_counters
from explorer_core.schedule.times import DAY, to_datetime, to_minutes
from explorer_core.schedule.trace import ScheduleTrace

# Shown before the first night and after the last, for their checks and counters.
MARGIN = 6 * 60


class Part(NamedTuple):
    """The user's filters. An empty one lets everything through."""

    dates: tuple[date, ...] = ()
    aircraft: tuple[str, ...] = ()
    airport: str = ""


WHOLE = Part()


@dataclass(frozen=True)
class Showing:
    """`label` says what the routes are. The `missing` aircraft stand in for those that the fleet lacks."""

    routes: list[Route]
    valid: bool
    label: str
    missing: tuple[str, ...] = ()


def showing(schedule: Schedule, result: Result | None) -> Showing:
    """The answer's routes, else the best attempt, else first in, first out."""
    if result is not None and result.routes is not None:
        if result.status == "feasible":
            return Showing(result.routes, True, "")
        nights = count(sum(len(route.overdue_nights) for route in result.routes), "overdue night")
        return Showing(result.routes, False, f"Not valid: this routing has {nights}.")
    trace = trace_of(result)
    if trace is not None and trace.best_attempt:
        overdue = count(len(trace.best_overdue), "aircraft")
        return Showing(trace.best_attempt, False, f"Not valid: the best attempt leaves {overdue} overdue.")
    routes, missing = _first_in_first_out(schedule)
    if missing:
        label = f"Not valid: the fleet is {count(len(missing), 'aircraft')} short."
    elif result is None:
        label = "Not solved: the legs are chained first in, first out, with no regard to maintenance."
    else:
        label = "Not valid: the legs are chained first in, first out, with no regard to maintenance."
    return Showing(routes, False, label, missing)


def trace_of(result: Result | None) -> ScheduleTrace | None:
    return result.trace if result is not None and isinstance(result.trace, ScheduleTrace) else None


def counters_of(schedule: Schedule, routes: Sequence[Route]) -> list[RouteCounters]:
    """Nobody is overdue until γ is chosen."""
    return route_counters(_completed(schedule), routes)


def horizon(schedule: Schedule) -> tuple[int, int]:
    """From before the first night to after the last, with the windows that belong to them."""
    nights, bases = night_range(schedule), schedule.bases or ()
    if not nights:
        return 0, DAY
    opens = (window_of_night(base, nights[0])[0] for base in bases)
    closes = (window_of_night(base, nights[-1])[1] for base in bases)
    return min([nights[0] - MARGIN, *opens]), max([nights[-1] + MARGIN, *closes])


def date_limits(schedule: Schedule) -> tuple[date, date]:
    first, last = schedule.span or (0, 0)
    return to_datetime(first).date(), to_datetime(last).date()


def period(schedule: Schedule, part: Part, most_days: int) -> tuple[int, int]:
    """The chosen dates, with the night on each side of them, cut short at `most_days`."""
    start, end = horizon(schedule)
    if part.dates:
        first, last = (to_minutes(datetime.combine(part.dates[index], time())) for index in (0, -1))
        if first < end and last + DAY > start:
            start = max(start, min(first, first + schedule.day_start - MARGIN))
            end = min(end, last + DAY + schedule.day_start + MARGIN)
    return start, min(end, start + most_days * DAY + 2 * MARGIN)


def day_name(moment: int) -> str:
    """
    >>> day_name(DAY + 185)
    'Fri 2 Jan'
    """
    day = to_datetime(moment)
    return f"{day:%a} {day.day} {day:%b}"


def night_name(night: int) -> str:
    """A night is named after the day that it ends.

    >>> night_name(DAY + 180)
    'Thu 1 Jan'
    """
    return day_name(night - DAY // 2)


def _completed(schedule: Schedule) -> Schedule:
    if schedule.gamma is not None and schedule.bases is not None:
        return schedule
    return replace(schedule, gamma=schedule.gamma or FOREVER, bases=schedule.bases or ())


def _first_in_first_out(schedule: Schedule) -> tuple[list[Route], tuple[str, ...]]:
    """Unlike the solver's, this goes on where the fleet runs short: that leg starts a route of its own."""
    fleet = list(fleet_of(schedule))
    given, names = len(fleet), {aircraft.id for aircraft in fleet}
    flown: list[list[str]] = [[] for _ in fleet]
    waiting: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for number, aircraft in enumerate(fleet):
        waiting[aircraft.at].append((-FOREVER, number))
    for leg in sorted(schedule.legs, key=lambda leg: leg.departure):
        queue = waiting[leg.origin]
        if queue and queue[0][0] <= leg.departure:
            _, number = heappop(queue)
        else:
            number = len(fleet)
            name = f"missing {number - given + 1}"
            while name in names:
                name += "′"
            fleet.append(Aircraft(name, leg.origin))
            flown.append([])
        flown[number].append(leg.id)
        heappush(waiting[leg.destination], (leg.arrival + schedule.min_turn, number))
    return build_routes(_completed(schedule), fleet, flown), tuple(aircraft.id for aircraft in fleet[given:])
