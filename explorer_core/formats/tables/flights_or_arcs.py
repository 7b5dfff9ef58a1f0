"""Whether a table holds flights or arcs, and its way to the right reader."""

from __future__ import annotations

from itertools import permutations

from explorer_core.formats.flights.columns.ends import settle_ends
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import SIDES, could_be_times, misfit
from explorer_core.formats.flights.schedule_table import read_schedule_table
from explorer_core.formats.graphs.arc_table import read_arc_table
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.source import Found
from explorer_core.formats.tables.table import Table

_MOST_COLUMNS_PAIRED = 12
_NEAR_ENOUGH_MINUTES = 240


def _has_times(table: Table, values: OptionValues) -> bool:
    """Whether any column holds times. Bare numbers such as 1400 count only with more evidence."""
    roles = table.roles
    if {"from", "to"} <= roles.keys() and not roles.keys().isdisjoint(SIDES):
        return True
    survey = Survey(table, values)
    if any(not column.holds_names for side in SIDES if (column := survey[side])):
        return True
    taken = {*survey.passed, *(roles[role] for role in ("from", "to", "id", "count") if role in roles)}
    others = [column for column in survey.columns if column.at not in taken and not column.is_aside]
    for column in others:
        if column.holds_plain_times and not column.says("duration"):
            return True
        if column.holds_spans:
            return True
    packed = [column for column in others if could_be_times(column) and not column.says("duration")]
    return any(column.says(*SIDES) for column in packed) or any(
        misfit(survey, *pair) < _NEAR_ENOUGH_MINUTES
        for pair in permutations(packed[:_MOST_COLUMNS_PAIRED], 2)
    )


def read_table(table: Table, values: OptionValues, report: Report) -> Found:
    """What a table holds: flights if it has times, and otherwise arcs. --kind settles it either way."""
    report.used_options.add("columns")
    report.columns = table.columns_choice()
    may_be_flights = values.kind is None or values.day is not None
    if values.kind == "schedule" or (may_be_flights and _has_times(table, values)):
        return Found("a table of flights", read_schedule_table(table, values, report))
    if not {"from", "to"} <= table.roles.keys():
        survey = Survey(table, values)
        settle_ends(survey)
        survey.ask()
        report.warnings += survey.warnings
    return Found("a table of arcs", read_arc_table(table, values, report))
