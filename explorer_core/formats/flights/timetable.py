"""Days of operation, and repeating a timetable's flights over dates."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.formats.flights.flight import Flight, ask_for_dates
from explorer_core.formats.report import check_link_count
from explorer_core.formats.tables.columns import WEEKDAYS
from explorer_core.formats.values.moments import Moment, date_of

EVERY_DAY = frozenset(range(7))

_HINT = "Write days as 1234567 (1 is Monday), Mon-Fri or daily."
_WORDS = {"daily": EVERY_DAY, "everyday": EVERY_DAY, "all": EVERY_DAY, "d": EVERY_DAY, "dly": EVERY_DAY}
_WORDS |= {"weekdays": frozenset(range(5)), "weekends": frozenset((5, 6)), "weekend": frozenset((5, 6))}


class Service(NamedTuple):
    """A flight that repeats. Its `flight` is dated as if it were operated on day 0."""

    flight: Flight
    weekdays: frozenset[int]
    first: int | None = None
    last: int | None = None
    every_weeks: int = 1


def _weekday(word: str) -> int:
    if word in tuple("1234567"):
        return int(word) - 1
    matches = [number for number, name in enumerate(WEEKDAYS) if word and (name + "s").startswith(word)]
    if len(matches) != 1:
        raise ValueError(_HINT)
    return matches[0]


def parse_weekdays(text: str) -> frozenset[int]:
    """Monday is 0.

    >>> [sorted(parse_weekdays(text)) for text in ("1.3.5..", "Sat-Mon", "X67", "M.W....", "0000011")]
    [[0, 2, 4], [0, 5, 6], [0, 1, 2, 3, 4], [0, 2], [5, 6]]
    """
    text = text.strip().lower().replace("–", "-")
    if text.replace(" ", "") in _WORDS:
        return _WORDS[text.replace(" ", "")]
    if len(text) == 7:
        for marks in ("1234567", "mtwtfss", "1111111", "yyyyyyy", "xxxxxxx"):
            if all(char == mark or char in " .-_0n·" for char, mark in zip(text, marks, strict=True)):
                return frozenset(day for day in range(7) if text[day] == marks[day])
    exception = re.match(r"(?:daily )?(?:except|exc?|x)\.? ?", text)
    rest = re.sub(r" ?- ?| to ", "-", text[exception.end() :] if exception else text).removesuffix(".0")
    days: set[int] = set()
    if re.fullmatch(r"(?:mo|tu|we|th|fr|sa|su){2,}", rest):
        rest = " ".join(re.findall("..", rest))
    for part in re.findall(r"\d-\d|[a-z]+-[a-z]+|[a-z]+|[^ .,;/&+_]", rest.replace(" and ", " ")):
        first, last = _weekday(part.split("-")[0]), _weekday(part.split("-")[-1])
        days.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    if not days:
        raise ValueError(_HINT)
    return EVERY_DAY - days if exception else frozenset(days)


def period_of(services: Sequence[Service]) -> range | None:
    """From the first date of any service to the last; None if one is open-ended."""
    firsts = [service.first for service in services if service.first is not None]
    lasts = [service.last for service in services if service.last is not None]
    return range(min(firsts), max(lasts) + 1) if len(firsts) == len(lasts) == len(services) > 0 else None


def operating_days(service: Service, days: range) -> list[range]:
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
