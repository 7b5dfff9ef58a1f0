"""Changes to a schedule that one control makes, and that reach more than one of its fields."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from explorer_core.schedule.fleet import without_fleet
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import DAY


def with_bases_at(schedule: Schedule, airports: Sequence[str]) -> Schedule:
    """The schedule with these bases. Those that it has keep their windows and rules."""
    existing = {base.airport: base for base in schedule.bases or ()}
    return replace(schedule, bases=tuple(existing.get(at) or usual_base(schedule, at) for at in airports))


def with_capacity(schedule: Schedule, capacity: int | None) -> Schedule:
    """The schedule with one capacity at every base."""
    bases = schedule.bases and tuple(base._replace(capacity=capacity) for base in schedule.bases)
    return replace(schedule, bases=bases)


def repeating(schedule: Schedule, days: int | None) -> Schedule:
    """The schedule flown again every so many days, or only once."""
    if days is None:
        return replace(schedule, repeats=None, spares=0)
    return replace(without_fleet(schedule), repeats=days)


def first_period(schedule: Schedule) -> Schedule:
    """A timetable that repeats, with only the legs that leave within one period of its first."""
    if not schedule.repeats or schedule.span is None:
        return schedule
    period = schedule.repeats * DAY
    if all(leg.departure < schedule.span[0] + period for leg in schedule.legs):
        return schedule
    end = night_range(schedule).start + period
    return replace(schedule, legs=tuple(leg for leg in schedule.legs if leg.departure < end))
