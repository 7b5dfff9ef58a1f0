"""Single cells of a table of flights: airports, durations, times, and cells that hold two values."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from functools import lru_cache

from explorer_core.airports import zone_of
from explorer_core.formats.graphs.draft import parse_switch
from explorer_core.formats.report import Report
from explorer_core.formats.values.moments import Moment, parse_moment, possible_orders
from explorer_core.schedule.times import DAY, clock_text
from explorer_core.schedule.zones import parse_offset

NO_VALUE = {"", "NA", "N/A", "NAN", "NAT", "NULL", "NONE", "-", "\\N"}

# The dates that spreadsheets and pandas put before a time that has none.
_NO_DATE = re.compile(r"(?:1899-12-3[01]|1900-01-01|1970-01-01)[ T](?=\d)")
_CODE_IN_NAME = re.compile(
    r".*[(\[]([A-Z]{3,4})(?: ?[/,] ?([A-Z0-9]{3,4}))?[)\]]"
    r"|([A-Z]{3,4})(?: [-–] |: | ?\().+"
    r"|.+ [-–] ([A-Z]{3})"
)


@lru_cache(maxsize=20_000)
def moment_in(text: str) -> Moment | None:
    """The date or time in a cell, if any. Where day and month could be swapped, the day is taken as first."""
    try:
        return parse_moment(_NO_DATE.sub("", text), next(iter(possible_orders(text)), None))
    except ValueError:
        return None


def has_date(text: str) -> bool:
    moment = moment_in(text)
    return moment is not None and moment.day is not None


def halves(text: str) -> tuple[str, str]:
    """The two values of a cell such as "JFK-LAX", "08:00-09:30" or "5 Jan 2026 to 28 Mar 2026"."""
    for separator in (r" (?:-|to|a|au|bis) |\.\.|->|[–—→>]", "-", "/", " "):
        if marks := [mark for mark in re.finditer(separator, text) if mark.start()]:
            mark = min(marks, key=lambda mark: abs(mark.start() + mark.end() - len(text)))
            return text[: mark.start()].strip(), text[mark.end() :].strip()
    return (text[:3], text[3:]) if re.fullmatch("[A-Z]{6}", text) else (text, "")


def code_in(name: str) -> str | None:
    """The airport's code that stands beside its name; of two, the IATA code.

    >>> code_in("Delhi (DEL)"), code_in("Oslo (ENGM/OSL)"), code_in("LHR - Heathrow"), code_in("Hub (NEW1)")
    ('DEL', 'OSL', 'LHR', None)
    """
    match = _CODE_IN_NAME.fullmatch(name[:200])
    return min(filter(zone_of, filter(None, match.groups())), key=len, default=None) if match else None


def parse_duration(text: str, unit: str = "minutes") -> int:
    """Minutes. The `unit` of a bare number is minutes, hours, seconds or hhmm.

    >>> [parse_duration(text) for text in ("95", "95.00", "1:35", "1h 35m", "95 min", "PT1H35M")]
    [95, 95, 95, 95, 95, 95]
    """
    text = text.lower().replace(" ", "")
    if re.fullmatch(r"-?[0-9]{1,5}(?:[.,][0-9]+)?(?:e\+?0?[0-4])?", text):
        number = float(text.replace(",", "."))
        packed = number // 100 * 60 + number % 100
        minutes = {"minutes": number, "hours": number * 60, "seconds": number / 60, "hhmm": packed}[unit]
        if minutes < 100_000 and (minutes.is_integer() or unit in ("hours", "seconds")):
            return round(minutes)
    match = re.fullmatch(r"(?:0days)?(\d{1,3}):([0-5]\d)(?::00)?", text) or re.fullmatch(
        r"(?:pt)?(?:(\d{1,3})h(?:ours?|rs?)?)?(?:(\d{1,5})(?:m|mins?|minutes)?)?", text
    )
    if match is None or not (match[1] or match[2]):
        raise ValueError("Write a duration in minutes, or as 1:35.")
    return int(match[1] or 0) * 60 + int(match[2] or 0)


def parse_airport(text: str) -> str:
    if not text:
        raise ValueError("Give the airport, or delete the row.")
    return text


def parse_days_later(text: str) -> int:
    """The days from a departure to its arrival. OAG writes P for the previous day."""
    if re.fullmatch(r"[+-]?[0-9](?:\.0)?", text):
        return int(float(text))
    return -1 if text == "P" else int(parse_switch(text))


def parse_zone(text: str) -> int | str:
    """Minutes east of UTC, from an offset or a number of hours or minutes; or else a zone's name.

    >>> [parse_zone(text) for text in ("+05:30", "5.5", "330", "-0500", "Europe/Oslo")]
    [330, 330, 330, -300, 'Europe/Oslo']
    """
    if "/" in text and zone_of(text):
        return text
    if re.fullmatch(r"[+-]?(?:[0-9]{1,2}(?:[.,][0-9]+)?|[1-9][0-9]{2}(?:\.0)?)", text):
        number = float(text.replace(",", "."))
        if (minutes := number * 60 if abs(number) <= 14 else number) % 15 == 0 and abs(minutes) <= 14 * 60:
            return int(minutes)
    return parse_offset(f"+{text}" if text[:1].isdigit() else text)


def time_speller(times: Collection[str], bts: bool, report: Report) -> Callable[[str], str]:
    """A function that spells a table's times in full.

    Only the other cells tell whether 8 is 00:08 or 08:00, and 0.25 is 00:25 or a quarter of a day.
    """
    filled = [text for text in times if text.upper() not in NO_VALUE]
    if bts or not filled:
        return lambda text: re.sub(r"[.,]0+$", "", text)
    if all(re.fullmatch(r"[01]?[0-9]|2[0-4]", text) for text in filled):
        report.notes.append("No time is above 24, so times were read as whole hours.")
        return lambda text: text and f"{text}:00"
    if all(re.fullmatch(r"0(?:[.,][0-9]+)?", text) for text in filled):
        report.notes.append("Times were read as fractions of a day, as a spreadsheet stores them.")
        return lambda text: text and text + "000"
    if all(map(_NO_DATE.match, filled)):
        return lambda text: _NO_DATE.sub("", text)
    if all(re.fullmatch(r"0|[1-9][0-9]{0,3}", text) and int(text) < DAY for text in filled):
        impossible = sum(int(text) % 100 > 59 for text in filled)
        if impossible > max(1, len(filled) / 8):
            report.warnings.append(
                "Many times cannot be hours and minutes, so all were read as minutes after midnight."
            )
            return lambda text: clock_text(int(text)) if text.isdigit() else text
    return str
