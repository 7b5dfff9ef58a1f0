"""Repeating a timetable's flights over dates."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.formats.flights.flight import Flight, Service, ask_for_dates
from explorer_core.formats.report import check_link_count
from explorer_core.formats.values.moments import Moment, date_of


def period_of(services: Sequence[Service]) -> range | None:
    """From the first date of any service to the last; None if one is open-ended."""
    firsts = [service.first for service in services if service.first is not None]
    lasts = [service.last for service in services if service.last is not None]
    return range(min(firsts), max(lasts) + 1) if len(firsts) == len(lasts) == len(services) > 0 else None


def operating_days(service: Service, days: range) -> list[range]:
    """The days on which a service operates within `days`, as a series for each of its weekdays."""
    shift = service.flight.day
    first = days.start - shift if service.first is None else service.first
    stop = days.stop - shift if service.last is None else min(days.stop - shift, service.last + 1)
    step = 7 * service.every_weeks
    series = []
    for weekday in sorted(service.weekdays):
        start = first + (weekday - date_of(first).weekday()) % 7
        skipped_steps = max(0, -((start + shift - days.start) // step))
        series.append(range(start + skipped_steps * step, stop, step))
    return series


def _moved(moment: Moment, days: int) -> Moment:
    return moment if moment.day is None else moment._replace(day=moment.day + days)


def fly_timetable(services: Sequence[Service], days: range | None) -> list[Flight]:
    """Every flight on `days`, or in the timetable's own period, by date."""
    if days is None:
        period = period_of(services)
        if period is None:
            first = min((service.first for service in services if service.first is not None), default=None)
            raise ask_for_dates("this timetable repeats with no first or last date.", first)
        days = range(period.start - 1, period.stop + 1)
    operating = [operating_days(service, days) for service in services]
    total = sum(len(series) for each in operating for series in each)
    check_link_count(total, "legs", "Choose fewer dates with --dates.")
    flights = [
        flight._replace(
            day=flight.day + day,
            departure=_moved(flight.departure, day),
            id=flight.id and f"{flight.id}-{date_of(flight.day + day):%m%d}",
        )
        for flight, each in zip((service.flight for service in services), operating, strict=True)
        for series in each
        for day in series
    ]
    return sorted(flights, key=lambda flight: (flight.day, flight.row))
