"""Moments on a schedule's one clock, as whole minutes since 1970-01-01 00:00."""

from __future__ import annotations

from datetime import datetime, timedelta

DAY = 24 * 60
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")
_EPOCH = datetime(1970, 1, 1)


def to_minutes(moment: datetime) -> int:
    """A date and time as minutes since 1970. It must have no time zone."""
    return (moment - _EPOCH) // timedelta(minutes=1)


def to_datetime(minutes: int) -> datetime:
    """The date and time of a moment, with no time zone."""
    return _EPOCH + timedelta(minutes=minutes)


def iso_text(minutes: int) -> str:
    """A moment as files and a reason's details hold it.

    >>> iso_text(to_minutes(datetime(2026, 1, 5, 8, 0)))
    '2026-01-05T08:00'
    """
    return to_datetime(minutes).isoformat(timespec="minutes")


def from_iso(text: str) -> int:
    """The moment that `iso_text` wrote. Raises ValueError for other text, and TypeError if it has a zone."""
    return to_minutes(datetime.fromisoformat(text))


def clock_text(minutes: int) -> str:
    """The time of day of a moment.

    >>> clock_text(DAY + 185)
    '03:05'
    """
    return f"{minutes % DAY // 60:02}:{minutes % 60:02}"


def date_text(minutes: int) -> str:
    """The date of a moment.

    >>> date_text(DAY + 185)
    '1970-01-02'
    """
    return to_datetime(minutes).date().isoformat()


def day_text(minutes: int) -> str:
    """A date as people say it, in English whatever the locale.

    >>> day_text(DAY + 185)
    'Fri 2 Jan'
    """
    moment = to_datetime(minutes)
    return f"{WEEKDAYS[moment.weekday()][:3]} {moment.day} {_MONTHS[moment.month - 1]}"


def evening_of(night: int) -> int:
    """A moment of the day that this night ends, and is named after."""
    return night - DAY // 2


def night_text(night: int) -> str:
    """A night's name, which is that of the day that it ends.

    >>> night_text(DAY + 180)
    'Thu 1 Jan'
    """
    return day_text(evening_of(night))


def spoken_text(minutes: int) -> str:
    """A moment as people say it.

    >>> spoken_text(DAY + 185)
    'Fri 2 Jan 03:05'
    """
    return f"{day_text(minutes)} {clock_text(minutes)}"


def moment_text(minutes: int) -> str:
    """A moment with its full date, for a message.

    >>> moment_text(DAY + 185)
    '1970-01-02 03:05'
    """
    return f"{date_text(minutes)} {clock_text(minutes)}"
