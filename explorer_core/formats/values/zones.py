"""Airports' offsets from UTC, in minutes. Moments are minutes since 1970."""

from __future__ import annotations

from datetime import UTC, timedelta
from functools import lru_cache
from typing import Literal, NamedTuple
from zoneinfo import ZoneInfo

from explorer_core.airports import zone_of
from explorer_core.schedule.times import DAY, to_datetime

_MINUTE = timedelta(minutes=1)
_zone_of = lru_cache(maxsize=20_000)(zone_of)


class LocalOffset(NamedTuple):
    minutes: int
    oddity: Literal["", "skipped", "repeated"] = ""


def _offset(zone: ZoneInfo, local: int, fold: int) -> int:
    return (zone.utcoffset(to_datetime(local).replace(fold=fold)) or timedelta()) // _MINUTE


@lru_cache(maxsize=100_000)
def _steady_offset(zone: ZoneInfo, day: int) -> LocalOffset | None:
    """None if the clocks change on or near that day."""
    before, after = _offset(zone, (day - 1) * DAY, 0), _offset(zone, (day + 2) * DAY, 1)
    return LocalOffset(before) if before == after else None


def offset_at_local(airport: str, local: int) -> LocalOffset | None:
    """A time that a clock change skips or repeats is read with the offset from before the change."""
    zone = _zone_of(airport)
    if zone is None:
        return None
    if steady := _steady_offset(zone, local // DAY):
        return steady
    before, after = _offset(zone, local, 0), _offset(zone, local, 1)
    return LocalOffset(before, "" if before == after else "skipped" if after > before else "repeated")


def offset_at_utc(airport: str, moment: int) -> int | None:
    zone = _zone_of(airport)
    if zone is None:
        return None
    if steady := _steady_offset(zone, moment // DAY):
        return steady.minutes
    return (to_datetime(moment).replace(tzinfo=UTC).astimezone(zone).utcoffset() or timedelta()) // _MINUTE
