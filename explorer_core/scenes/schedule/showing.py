"""Which routing the pictures show, and which part of it."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import date, datetime, time
from heapq import heappop, heappush
from operator import itemgetter
from typing import NamedTuple

from explorer_core.phrases import count
from explorer_core.reductions.construction import Names
from explorer_core.result import Result, Route
from explorer_core.schedule.airline.fleet import turn_of
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Schedule
from explorer_core.schedule.nights import FOREVER, night_range, window_of_night
from explorer_core.schedule.repeating.unrolled import as_dated
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.times import DAY, to_datetime, to_minutes
from explorer_core.schedule.trace import ScheduleTrace

# Shown before the first night and after the last, for their checks and counters.
MARGIN = 6 * 60
# The method of a routing that the user has edited.
BY_HAND = "by hand"


class Part(NamedTuple):
    """The user's filters. An empty one lets everything through."""

    dates: tuple[date, ...] = ()
    aircraft: tuple[str, ...] = ()
    airport: str = ""


WHOLE = Part()


@dataclass(frozen=True)
class Showing:
    """Routes to show, with a `label` on what they are. `missing` aircraft stand in for those lacking."""

    routes: list[Route]
    valid: bool
    label: str
    missing: tuple[str, ...] = ()


def on_the_calendar(schedule: Schedule, result: Result | None) -> tuple[Schedule, Result | None, str]:
    """A dated schedule and its result, to stand for a timetable that repeats, and a note that says so.

    Any other schedule is returned as it is.
    """
    if not schedule.repeats:
        return schedule, result, ""
    if result is not None and result.rotations is not None and schedule.legs:
        days = max(7, 2 * schedule.repeats)
        return *as_dated(schedule, result, days), f"The timetable repeats: these are its first {days} days."
    note = "The timetable repeats, and has no rotations to show: these are its legs, flown once."
    return replace(schedule, repeats=None, spares=0, ends="open"), None, note


def showing(schedule: Schedule, result: Result | None) -> Showing:
    """The routes of an answer or a diagnosis, else the best attempt, else first in, first out."""
    if result is not None and result.routes is not None:
        valid, by_hand = result.status == "feasible", result.method == BY_HAND
        nights = sum(len(route.overdue_nights) for route in result.routes)
        fault = f"has {count(nights, 'overdue night')}" if nights else "breaks a rule"
        label = "Edited by hand. " * by_hand + f"Not valid: this routing {fault}." * (not valid)
        return Showing(result.routes, valid, label.strip())
    trace = trace_of(result)
    if trace is not None and trace.best_attempt:
        overdue = len(trace.best_overdue)
        fault = "breaks the rules" if schedule.rules else f"leaves {count(overdue, 'aircraft')} overdue"
        return Showing(trace.best_attempt, False, f"Not valid: the best attempt {fault}.")
    routes, missing = _first_in_first_out(schedule)
    if missing:
        label = f"Not valid: the fleet is {count(len(missing), 'aircraft')} short."
    else:
        state = "Not solved" if result is None else "Not valid"
        label = f"{state}: the legs are chained first in, first out, with no regard to maintenance."
    return Showing(routes, False, label, missing)


def aircraft_shown(schedule: Schedule, result: Result | None) -> list[str]:
    return [route.aircraft for route in showing(schedule, result).routes]


def trace_of(result: Result | None) -> ScheduleTrace | None:
    return result.trace if result is not None and isinstance(result.trace, ScheduleTrace) else None


def horizon(schedule: Schedule) -> tuple[int, int]:
    """The moments from before the first night to after the last, with the windows that belong to them."""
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


def _first_in_first_out(schedule: Schedule) -> tuple[list[Route], tuple[str, ...]]:
    """Routes that, unlike the solver's, go on where the fleet runs short, and the aircraft added for that."""
    fleet = list(fleet_of(schedule))
    given, names = len(fleet), Names(aircraft.id for aircraft in fleet)
    flown: list[list[str]] = [[] for _ in fleet]
    waiting: defaultdict[str, defaultdict[str, list[tuple[int, int]]]] = defaultdict(
        lambda: defaultdict(list)
    )
    for number, aircraft in enumerate(fleet):
        waiting[aircraft.at][aircraft.type].append((-FOREVER, number))
    for leg in sorted(schedule.legs, key=lambda leg: leg.departure):
        by_type = waiting[leg.origin]
        queue = by_type[leg.type]
        if not leg.type and schedule.aircraft is not None:
            queue = min(filter(None, by_type.values()), key=itemgetter(0), default=queue)
        if queue and queue[0][0] <= leg.departure:
            _, number = heappop(queue)
        else:
            number = len(fleet)
            name = names.fresh(f"missing {number - given + 1}")
            fleet.append(Aircraft(name, leg.origin, type=leg.type))
            flown.append([])
        flown[number].append(leg.id)
        own = fleet[number].type
        heappush(
            waiting[leg.destination][own], (leg.arrival + turn_of(schedule, own, leg.destination), number)
        )
    routes = build_routes(
        schedule if schedule.bases is not None else replace(schedule, bases=()), fleet, flown
    )
    return routes, tuple(aircraft.id for aircraft in fleet[given:])
