"""The options that set a schedule's ends, its airline rules, and whether it repeats."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.lookalikes import match_names
from explorer_core.phrases import count
from explorer_core.schedule.fleet import without_fleet
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import DAY


def overridden(schedule: Schedule, **fields: Any) -> Schedule:
    """The schedule with each field that is not None. A large one is slow to copy, so none is made idly."""
    changes = {name: new for name, new in fields.items() if new not in (None, getattr(schedule, name))}
    return replace(schedule, **changes) if changes else schedule


def _with_capacity(bases: tuple[Base, ...] | None, capacity: int | dict[str, int]) -> tuple[Base, ...]:
    if bases is None:
        raise InputError(Fault("there are no bases to limit.", "--capacity", "Give --bases too."))
    airports = [base.airport for base in bases]
    if isinstance(capacity, int):
        capacity = dict.fromkeys(airports, capacity)
    limits = {match_names([name], airports)[0]: checks for name, checks in capacity.items()}
    if unknown := [name for name in limits if name not in airports]:
        cause = f"{quoted(unknown[0])} is not a base."
        raise InputError(Fault(cause, "--capacity", suggest_name(unknown[0], airports)))
    return tuple(base._replace(capacity=limits.get(base.airport, base.capacity)) for base in bases)


def _repeating(schedule: Schedule, days: int, report: Report) -> Schedule:
    """The schedule flown again every so many days. A file of flights has been cut to one period already."""
    departures = [leg.departure for leg in schedule.legs]
    if report.offer is None and departures and max(departures) - min(departures) >= days * DAY:
        report.warnings.append(
            f"The legs leave over more than {count(days, 'day')}, and every one of them is repeated, "
            "so the copies overlap."
        )
    if schedule.aircraft is None:
        return overridden(schedule, repeats=days)
    report.warnings.append(
        "A timetable that repeats is flown by its smallest fleet, so the file's aircraft were left out, "
        "with any work that is pinned or planned for them."
    )
    return replace(without_fleet(schedule), repeats=days)


def with_airline_options(schedule: Schedule, values: OptionValues, report: Report) -> Schedule:
    given = values.given
    report.used_options.update(("ends", "capacity", "max_hours", "max_cycles", "repeats", "spares"))
    if given.repeats is not None:
        schedule = _repeating(schedule, given.repeats, report)
    if given.spares and schedule.repeats is None:
        raise InputError(Fault("spares are for a timetable that repeats.", "--spares", "Give --repeats too."))
    return overridden(
        schedule,
        ends=values.ends,
        bases=None if values.capacity is None else _with_capacity(schedule.bases, values.capacity),
        max_hours=values.max_hours,
        max_cycles=given.max_cycles,
        spares=given.spares,
    )
