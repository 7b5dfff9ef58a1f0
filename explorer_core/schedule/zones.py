"""Clocks' and airports' offsets from UTC, in minutes. Moments are minutes since 1970."""

from __future__ import annotations

import re
from datetime import UTC, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from explorer_core.airports import zone_of
from explorer_core.schedule.times import DAY, to_datetime

_MINUTE = timedelta(minutes=1)
_zone_of = lru_cache(maxsize=20_000)(zone_of)


class LocalOffset(NamedTuple):
    """An offset from UTC, and whether a clock change skipped or repeated the local time asked about."""

    minutes: int
    oddity: Literal["", "skipped", "repeated"] = ""


def _offset(zone: ZoneInfo, local: int, fold: int) -> int:
    return (zone.utcoffset(to_datetime(local).replace(fold=fold)) or timedelta()) // _MINUTE


@lru_cache(maxsize=100_000)
def _steady_offset(zone: ZoneInfo, day: int) -> LocalOffset | None:
    """A zone's offset on a day, or None if the clocks change on or near it."""
    before, after = _offset(zone, (day - 1) * DAY, 0), _offset(zone, (day + 2) * DAY, 1)
    return LocalOffset(before) if before == after else None


def steady_offset(airport: str, day: int) -> int | None:
    """The offset on a day counted from 1970, unless the zone is unknown or its clocks change about then."""
    zone = _zone_of(airport)
    steady = zone and _steady_offset(zone, day)
    return steady.minutes if steady else None


def offset_at_local(airport: str, local: int) -> LocalOffset | None:
    """The offset at a local time; if a clock change skips or repeats that time, the offset before it."""
    zone = _zone_of(airport)
    if zone is None:
        return None
    if steady := _steady_offset(zone, local // DAY):
        return steady
    before, after = _offset(zone, local, 0), _offset(zone, local, 1)
    return LocalOffset(before, "" if before == after else "skipped" if after > before else "repeated")


def offset_at_utc(airport: str, moment: int) -> int | None:
    """An airport's offset at a moment in UTC, or None if its zone is unknown."""
    zone = _zone_of(airport)
    if zone is None:
        return None
    if steady := _steady_offset(zone, moment // DAY):
        return steady.minutes
    return (to_datetime(moment).replace(tzinfo=UTC).astimezone(zone).utcoffset() or timedelta()) // _MINUTE


def parse_offset(text: str) -> int:
    """Minutes east of UTC. Raises ValueError with a hint for the user.

    >>> parse_offset("UTC-10:00"), parse_offset("+0530"), parse_offset("Z")
    (-600, 330, 0)
    """
    text = " ".join(text.lower().replace("−", "-").split())
    match = re.fullmatch(r"z|utc|gmt|(?:utc|gmt)? ?([+-]) ?(\d\d?)(?::?([0-5]\d))?", text, re.ASCII)
    if match is None or int(match[2] or 0) > 14:
        raise ValueError("Write a fixed offset, such as UTC-10:00.")
    minutes = int(match[2] or 0) * 60 + int(match[3] or 0)
    return -minutes if match[1] == "-" else minutes


def offset_text(offset: int) -> str:
    """The name of the clock with that offset.

    >>> offset_text(-600)
    'UTC-10:00'
    """
    return f"UTC{'-' if offset < 0 else '+'}{abs(offset) // 60:02}:{abs(offset) % 60:02}"


def named_offset(clock: str) -> int | None:
    """The offset that a schedule's `clock` names, if it names one."""
    try:
        return parse_offset(clock)
    except ValueError:
        return None
