"""Phrases about a timetable that repeats, where a date would mislead."""

from __future__ import annotations

from explorer_core.phrases import count
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import DAY, clock_text, day_text


def each_period(schedule: Schedule) -> str:
    """How often the timetable repeats, as in "each week"."""
    return {1: "each day", 7: "each week"}.get(schedule.repeats or 0, f"every {schedule.repeats} days")


def day_name(schedule: Schedule, moment: int) -> str:
    """A moment's day: "Wed" in a weekly timetable, nothing in a daily one, and "day 3" in any other."""
    if schedule.repeats == 7:
        return day_text(moment)[:3]
    if schedule.repeats in (None, 1) or schedule.span is None:
        return ""
    return f"day {(moment // DAY - schedule.span[0] // DAY) % (schedule.repeats or 1) + 1}"


def when(schedule: Schedule, moment: int) -> str:
    """A moment's day and time, as in "Wed 06:35"."""
    return f"{day_name(schedule, moment)} {clock_text(moment)}".strip()


def of_type(schedule: Schedule, type: str) -> str:
    """Words to put after "aircraft", if the timetable has types."""
    if type:
        return f" of type {type}"
    return " with no type" if any(leg.type for leg in schedule.legs) else ""


def fleet_text(schedule: Schedule, smallest: int) -> str:
    spares = f" and {count(schedule.spares, 'spare')}" if schedule.spares else ""
    return f"the smallest fleet ({count(smallest, 'aircraft')}){spares}"
