"""The base that an airport becomes when nobody says otherwise."""

from __future__ import annotations

from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import named_offset, offset_at_utc


def usual_base(schedule: Schedule, airport: str) -> Base:
    """A new base, open from 22:00 to 06:00.

    That is the airport's own time at the first departure if its zone and the clock are known, and otherwise
    the time on the schedule's clock.
    """
    return on_clock(Base(airport), schedule)


def on_clock(base: Base, schedule: Schedule, offset: int | None = None) -> Base:
    """A base whose window is in local time, with that window moved to the schedule's clock.

    `offset` from UTC serves for an airport whose zone is not known.
    """
    clock = named_offset(schedule.clock)
    if clock is None or schedule.span is None:
        return base
    known = offset_at_utc(base.airport, schedule.span[0] - clock)
    offset = offset if known is None else known
    lead = 0 if offset is None else offset - clock
    return base._replace(opens=(base.opens - lead) % DAY, closes=(base.closes - lead) % DAY)
