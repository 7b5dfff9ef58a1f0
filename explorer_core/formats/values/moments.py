"""Dates, times and offsets in their usual spellings. Parsers raise ValueError with a hint for the user."""

from __future__ import annotations

import re
import unicodedata
from datetime import date
from typing import NamedTuple

from explorer_core.formats import limits
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import parse_offset

_EPOCH = date(1970, 1, 1).toordinal()
_MONTHS = (
    "january", "february", "march", "april", "may", "june",
    "july", "august", "september", "october", "november", "december",
)  # fmt: skip
# The months in Spanish, Portuguese, French and German.
_OTHER_MONTHS = (
    "enero janeiro janvier januar", "febrero fevereiro fevrier februar", "marzo marco mars marz mrz",
    "abril avril", "mayo maio", "junio junho juin juni", "julio julho juillet juli", "agosto aout",
    "septiembre setembro septembre", "octubre outubro octobre oktober", "noviembre novembro novembre",
    "diciembre dezembro decembre dezember",
)  # fmt: skip
_EXCEL_EPOCH = date(1899, 12, 30).toordinal() - _EPOCH
_DATE_HINT = "Write a date as 2026-01-05."
_TIME_HINT = "Write a time as 08:30."

_WEEKDAY = r"(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\s*)?"
_DAY_NUMBER = r"(?P<day>\d{1,2})(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>\d{4}|\d{2})"
_DATES = tuple(
    re.compile(_WEEKDAY + pattern + r"(?![\d:])", re.ASCII)
    for pattern in (
        r"(?P<year>\d{4})[-/.](?P<month>\d{1,2}|[a-z]{3,9})[-/.](?P<day>\d{1,2})",
        r"(?P<first>\d{1,2})(?P<mark>[-/.]) ?(?P<second>\d{1,2})(?P=mark) ?" + _YEAR,
        _DAY_NUMBER + r"\.?[-/ ]?(?P<month>[a-z]{3,9})\.?,?[-/ ]?" + _YEAR,
        r"(?P<month>[a-z]{3,9})\.?[-/ ]?" + _DAY_NUMBER + r"(?:, ?|[-/ ])" + _YEAR,
        r"(?P<year>(?:19|20|21)\d\d)(?P<month>\d\d)(?P<day>\d\d)(?:\.0+)?",
    )
)
_OFFSET = (
    r"z|utc|gmt|(?:utc|gmt)? ?[+-]\d{1,2}:\d\d|(?:utc|gmt)? ?[+-]\d{4}|(?:utc|gmt) ?[+-]\d\d?|[+-][01]\d"
)
_TIME = re.compile(
    r"(?:(?P<hour>\d{1,2})[:.h](?P<minute>\d\d)(?:[:.](?P<second>\d\d(?:[.,]\d+)?))?"
    r"|(?P<whole_hour>\d{1,2})(?= ?[ap])"
    r"|(?P<packed_long>\d{4})(?P<packed_second>\d\d)"
    r"|(?P<packed>\d{1,4})(?:[.,]0+)?)"
    r" ?(?:(?P<half>[ap])\.? ?m?\.?)?"
    rf" ?(?P<offset>{_OFFSET})?"
    r" ?(?:\(?(?P<later>[+-]\d) ?d?\)?)?",
    re.ASCII,
)


class AmbiguousDate(ValueError):
    """Day and month could be either way round."""


class Moment(NamedTuple):
    """Days since 1970, minutes after midnight, and minutes east of UTC; any of them may be absent."""

    day: int | None
    time: int | None
    offset: int | None = None
    days_later: int | None = None
    """The "+1" of a timetable."""
    had_seconds: bool = False


def minutes_of(moment: Moment, day: int = 0) -> int:
    """A moment as minutes since 1970, on `day` if it has no date. Its offset is not applied."""
    return (day if moment.day is None else moment.day) * DAY + (moment.time or 0)


def day_number(year: int, month: int, day: int) -> int:
    """A date as days since 1970."""
    if year not in limits.YEARS:
        raise ValueError(f"The year must be from {limits.YEARS[0]} to {limits.YEARS[-1]}.")
    try:
        return date(year, month, day).toordinal() - _EPOCH
    except (ValueError, OverflowError):
        raise ValueError("There is no such day in the calendar.") from None


def date_of(day: int) -> date:
    return date.fromordinal(day + _EPOCH)


def folded(text: str) -> str:
    """The text in lower case and without accents."""
    if text.isascii():
        return text.lower()
    return "".join(
        char for char in unicodedata.normalize("NFD", text.casefold()) if not unicodedata.combining(char)
    )


def _tidy(text: str) -> str:
    return " ".join(folded(text).replace("−", "-").split())


def parse_month(text: str) -> int:
    """A month's number from 1, given as that or by the start of its name."""
    word = _tidy(text).removesuffix(".0").rstrip(".")
    if word.isascii() and word.isdigit() and len(word) < 3:
        return int(word)
    months = enumerate(zip(_MONTHS, _OTHER_MONTHS, strict=True), 1)
    found = [number for number, names in months if f" {word}" in " {} {}".format(*names)]
    if len(found) != 1 or len(word) < 3:
        raise ValueError(_DATE_HINT)
    return found[0]


def _match_date(text: str) -> re.Match[str] | None:
    return next(filter(None, (pattern.match(text) for pattern in _DATES)), None)


def _day_from(match: re.Match[str], order: str | None) -> int:
    parts = match.groupdict()
    year = int(parts["year"])
    if len(parts["year"]) == 2:
        year += 2000 if year < 70 else 1900
    if "first" in parts:
        first, second = int(parts["first"]), int(parts["second"])
        if order is None and first != second and max(first, second) <= 12:
            raise AmbiguousDate("Day and month could be either way round. " + _DATE_HINT)
        day_first = order == "dmy" if order else first > 12
        return day_number(year, second, first) if day_first else day_number(year, first, second)
    return day_number(year, parse_month(parts["month"]), int(parts["day"]))


def possible_orders(text: str) -> tuple[str, ...]:
    """The orders in which a date of numbers with its year last can be read; nothing for any other text.

    >>> possible_orders("13/01/2026"), possible_orders("5/1/26 8:00"), possible_orders("2026-01-05")
    (('dmy',), ('dmy', 'mdy'), ())
    """
    match = _DATES[1].match(_tidy(text))
    if match is None or int(match["first"]) == int(match["second"]):
        return ()
    return tuple(order for order, month in (("dmy", "second"), ("mdy", "first")) if int(match[month]) <= 12)


def _time_from(text: str) -> Moment:
    match = _TIME.fullmatch(text)
    if match is None:
        raise ValueError(_TIME_HINT)
    if packed := match["packed"] or match["packed_long"]:
        hour, minute = divmod(int(packed), 100)
    else:
        hour, minute = int(match["hour"] or match["whole_hour"]), int(match["minute"] or 0)
    seconds = float((match["second"] or match["packed_second"] or "0").replace(",", "."))
    if match["half"]:
        if hour > 12:
            raise ValueError(_TIME_HINT)
        hour = hour % 12 + (12 if match["half"] == "p" else 0)
    if minute > 59 or seconds >= 60 or hour * 60 + minute > DAY:
        raise ValueError("A time runs from 00:00 to 24:00.")
    return Moment(
        None,
        # A spreadsheet's 07:59:59.999 is its way of writing 08:00.
        hour * 60 + minute + (seconds > 59.5),
        parse_offset(match["offset"]) if match["offset"] else None,
        int(match["later"]) if match["later"] else None,
        0.5 <= seconds <= 59.5,
    )


def parse_moment(text: str, order: str | None = None) -> Moment:
    """A date, a time, or both. Ten digits are Unix time.

    >>> parse_moment("2 Jan 1970 1:30 pm")[:2], parse_moment("905")[:2], parse_moment("06:10+1").days_later
    ((1, 810), (None, 545), 1)
    """
    text = _tidy(text)
    if unix := re.fullmatch(r"(1[0-9]{9})(?:[0-9]{3})?(?:\.[0-9]+)?", text):
        minutes, seconds = divmod(int(unix[1]), 60)
        return Moment(minutes // DAY, minutes % DAY, 0, None, seconds > 0)
    if re.fullmatch(r"20[0-9]{10}(?:[0-9]{2})?z?", text):
        text = f"{text[:8]} {text[8:]}"
    if match := _match_date(text):
        day = _day_from(match, order)
        rest = re.sub(r"^(?:t|,? ?(?:at |- )?)", "", text[match.end() :])
        return _time_from(rest)._replace(day=day) if rest else Moment(day, None)
    if re.fullmatch(r"[2-7]\d{4}(?:[.,]\d+)?|0[.,](?:\d{3,}|[6-9]\d|[1-9])", text, re.ASCII):
        # Excel's own count of days, from a cell that lost its date format.
        day, time = divmod(round(float(text.replace(",", ".")) * DAY), DAY)
        return Moment(day + _EXCEL_EPOCH if day else None, time)
    return _time_from(text)


def parse_dated_moment(text: str) -> Moment:
    moment = parse_moment(text)
    if moment.day is None or moment.time is None or moment.days_later is not None:
        raise ValueError("Write it as 2026-01-05T08:00.")
    return moment


def parse_day(text: str, order: str | None = None) -> int:
    """The day that a text gives, counted from 1970. A time after the date is passed over."""
    try:
        day = parse_moment(text, order).day
    except ValueError:
        if _match_date(_tidy(text)):
            raise
        day = None
    if day is None:
        raise ValueError(_DATE_HINT)
    return day


def parse_time_of_day(text: str) -> int:
    """Minutes after midnight. On its own, a number below 25 is an hour.

    >>> parse_time_of_day("22:30"), parse_time_of_day("6"), parse_time_of_day("24:00")
    (1350, 360, 0)
    """
    text = _tidy(text)
    moment = _time_from(f"{text}:00" if re.fullmatch(r"\d\d?", text) else text)
    if moment.time is None or moment.offset is not None or moment.days_later is not None:
        raise ValueError(_TIME_HINT)
    return moment.time % DAY
