"""A schedule as a table, in and out."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from explorer_core.formats.flights.flight_table import read_flight_table
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.native.schedule_reader import schedule_with_legs
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.tables.settings_rows import schedule_settings
from explorer_core.formats.tables.table import Table
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import to_datetime

LEG_COLUMNS = ("id", "from", "to", "departure", "arrival", "flight", "tail", "ferry")
LEG_RULES = ("type", "pinned")


def read_schedule_table(table: Table, values: OptionValues, report: Report) -> Schedule:
    settings = schedule_settings(table.setting_rows())
    if "kind" in settings and next(table.body(Report()), None) is None:
        return schedule_with_legs(Fields(settings, "", report), (), settings.get("clock", ""), values)
    return read_flight_table(table, settings, values, report)


def leg_table(
    schedule: Schedule, always: Sequence[str] = ()
) -> tuple[tuple[str, ...], list[tuple[Any, ...]]]:
    """The headers, and a row for each leg. A rule has a column if a leg has it, or it is `always` wanted."""
    rules = [name for name in LEG_RULES if name in always or any(getattr(leg, name) for leg in schedule.legs)]
    fields = attrgetter("flight", "tail", "ferry", *rules)
    return (*LEG_COLUMNS, *rules), [
        (leg.id, leg.origin, leg.destination, *map(to_datetime, (leg.departure, leg.arrival)), *fields(leg))
        for leg in schedule.legs
    ]
