"""Durations and times as the cells of a table of flights spell them."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection

from explorer_core.formats.graphs.draft import parse_switch
from explorer_core.formats.report import Report
from explorer_core.formats.values.moments import parse_moment, possible_orders

NO_VALUE = {"", "NA", "N/A", "NAN", "NULL", "NONE", "-"}


def has_date(text: str) -> bool:
    try:
        return bool(possible_orders(text)) or parse_moment(text).day is not None
    except ValueError:
        return False


def parse_duration(text: str, unit: int = 1) -> int:
    """A bare number counts units of that many minutes.

    >>> [parse_duration(text) for text in ("95", "95.00", "1:35", "1h 35m", "95 min", "PT1H35M")]
    [95, 95, 95, 95, 95, 95]
    """
    text = text.lower().replace(" ", "")
    if re.fullmatch(r"-?[0-9]{1,5}(?:[.,][0-9]+)?(?:e\+?0?[0-4])?", text):
        minutes = float(text.replace(",", ".")) * unit
        if minutes < 100_000 and (minutes.is_integer() or unit > 1):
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
    return int(text) if re.fullmatch(r"[+-]?[0-9]", text) else int(parse_switch(text))


def time_speller(times: Collection[str], bts: bool, report: Report) -> Callable[[str], str]:
    """Only the other cells tell whether 8 is 00:08 or 08:00, and 0.25 is 00:25 or a quarter of a day."""
    filled = [text for text in times if text]
    if bts:
        return lambda text: re.sub(r"[.,]0+$", "", text)
    if filled and all(re.fullmatch(r"[01]?[0-9]|2[0-4]", text) for text in filled):
        report.notes.append("No time is above 24, so times were read as whole hours.")
        return lambda text: text and f"{text}:00"
    if filled and all(re.fullmatch(r"0(?:[.,][0-9]+)?", text) for text in filled):
        report.notes.append("Times were read as fractions of a day, as a spreadsheet stores them.")
        return lambda text: text and text + "000"
    return str
