"""Whether a table holds flights or arcs, and its way to the right reader."""

from __future__ import annotations

import re

from explorer_core.formats.flights.schedule_table import read_schedule_table
from explorer_core.formats.graphs.arc_table import read_arc_table
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.source import Found
from explorer_core.formats.tables.table import Table

_TIME_OF_DAY = re.compile(r"\d:\d\d")


def read_table(table: Table, values: OptionValues, report: Report) -> Found:
    report.used_options.add("columns")
    table.require("from", "to")
    report.columns = table.columns_choice()
    has_times = bool({"departure", "arrival"} & table.roles.keys()) or any(
        _TIME_OF_DAY.search(cell)
        for cells in report.columns.preview
        for at, cell in enumerate(cells)
        if at not in (table.roles.get(role) for role in ("from", "to", "id"))
    )
    if values.kind == "schedule" or (has_times and (values.kind is None or values.day is not None)):
        return Found("a table of flights", read_schedule_table(table, values, report))
    return Found("a table of arcs", read_arc_table(table, values, report))
