"""Choosing the dates whose flights make one period of a timetable that repeats."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate

from explorer_core.formats.flights.flight import SOME_MONDAY, Flight, FlightFile, Service
from explorer_core.formats.flights.timetable import operating_days
from explorer_core.formats.report import Report
from explorer_core.formats.values.moments import date_of
from explorer_core.formats.values.weekdays import EVERY_DAY
from explorer_core.phrases import count

_MOST_DAYS_SEARCHED = 400


def _text(days: range) -> str:
    return f"{date_of(days[0])} to {date_of(days[-1])}" if len(days) > 1 else str(date_of(days[0]))


def _validity(services: Sequence[Service], length: int) -> range:
    """The dates over which a timetable changes, with a period more at an end that is open."""
    firsts = [service.first for service in services if service.first is not None]
    lasts = [service.last for service in services if service.last is not None]
    if not (firsts or lasts):
        return range(SOME_MONDAY, SOME_MONDAY + length)
    start = min(firsts) if firsts else min(lasts) - length + 1
    stop = max(lasts) + 1 if len(lasts) == len(services) else max(firsts + lasts) + length
    return range(start, min(stop, start + max(length, _MOST_DAYS_SEARCHED)))


def _fullest(services: Sequence[Service], dates: range, length: int) -> range:
    """The first of the periods with most flights, since a season often starts and ends by degrees."""
    flights = Counter(
        day + service.flight.day
        for service in services
        for series in operating_days(service, dates)
        for day in series
    )
    before = [0, *accumulate(flights[day] for day in dates)]
    start = max(
        range(max(1, len(dates) - length + 1)), key=lambda at: before[at:][: length + 1][-1] - before[at]
    )
    return range(dates.start + start, dates.start + start + length)


def natural_period(source: FlightFile, days: Sequence[int]) -> int | None:
    """The days after which a file's flights could repeat: those of a timetable, or a dated week."""
    if source.is_export:
        return None
    if source.services:
        weeks = max(service.every_weeks for service in source.services)
        return 1 if weeks == 1 and all(each.weekdays == EVERY_DAY for each in source.services) else 7 * weeks
    return 7 if days and days[-1] - days[0] >= 6 else None


def one_period(
    flights: Sequence[Flight], services: Sequence[Service], wanted: range | None, length: int, report: Report
) -> range:
    """The dates of one period: the first of those wanted or flown, or else a timetable's fullest."""
    if wanted is not None:
        dates = wanted
    elif services:
        dates = _validity(services, length)
    else:
        dates = range(min(flight.day for flight in flights), max(flight.day for flight in flights) + 1)
    period = _fullest(services, dates, length) if services and wanted is None else dates[:length]
    days = count(length, "day")
    if len(dates) > length:
        report.warnings.append(
            f"The flights run from {_text(dates)}, but one period is {days}, so only {_text(period)} "
            "was read. Choose another period with --dates."
        )
    elif len(dates) < length:
        report.warnings.append(
            f"The flights cover only {_text(dates)}, so nothing flies in the rest of each period of {days}."
        )
    else:
        report.notes.append(f"The flights of {_text(period)} are flown again every {days}.")
    if any(
        length % (7 * each.every_weeks)
        for each in services
        if each.weekdays != EVERY_DAY or each.every_weeks > 1
    ):
        report.warnings.append(
            f"The timetable's days of operation do not repeat every {days}, so the repeated flights differ "
            "from it. Change --repeats to keep them."
        )
    return period
