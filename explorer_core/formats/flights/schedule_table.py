"""A schedule as a table, in and out."""

from __future__ import annotations

from datetime import datetime

from explorer_core.formats.flights.flight_table import read_flight_table
from explorer_core.formats.native.instance_reader import schedule_with_legs
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.tables.settings_rows import schedule_settings
from explorer_core.formats.tables.table import Table
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import to_datetime

LEG_COLUMNS = ("id", "from", "to", "departure", "arrival", "flight", "tail", "ferry")


def read_schedule_table(table: Table, values: OptionValues, report: Report) -> Schedule:
    settings = schedule_settings(table.setting_rows())
    if "kind" in settings and next(table.body(Report()), None) is None:
        return schedule_with_legs(Fields(settings, "", report), (), settings.get("clock", ""), values)
    return read_flight_table(table, settings, values, report)


def leg_rows(schedule: Schedule) -> list[tuple[str, str, str, datetime, datetime, str, str, bool]]:
    """In the order of `LEG_COLUMNS`."""
    return [
        (*leg[:3], to_datetime(leg.departure), to_datetime(leg.arrival), *leg[5:]) for leg in schedule.legs
    ]
