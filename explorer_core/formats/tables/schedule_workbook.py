"""The workbook in which a schedule's rules have sheets of their own."""

from __future__ import annotations

from explorer_core.errors import InputError
from explorer_core.formats.native.instance_writer import to_document
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.native.schedule_reader import schedule_with_legs
from explorer_core.formats.options.checked import check_options
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.grid import Grid, Row
from explorer_core.formats.tables.rule_sheets import SHEETS, as_setting_rows, find_layout, sheet_named
from explorer_core.formats.tables.settings_rows import FROM_SHEETS, schedule_settings
from explorer_core.formats.tables.table import find_table
from explorer_core.formats.tables.workbook import SETTINGS_SHEET, workbook_grids
from explorer_core.formats.unwrapping.archives import is_workbook
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Schedule


def has_flights(grids: dict[str, Grid]) -> bool:
    tables = (find_table(grid, {}) for title, grid in grids.items() if not sheet_named(title))
    return any(table and "departure" in table.roles for table in tables)


def refuse_rules_alone(grids: dict[str, Grid]) -> None:
    """Refuse, with InputError, a workbook of rules alone, which would otherwise be taken for arcs."""
    sheets = [(grid, sheet_named(title)) for title, grid in grids.items()]
    if sheets and all(sheet and find_layout(grid, sheet) for grid, sheet in sheets):
        advice = "Add a sheet of flights, or import it under Airline rules on the Schedule page."
        raise InputError(f"the workbook has rules, but no legs. {advice}")


def take_rule_sheets(grids: dict[str, Grid], report: Report) -> list[Row]:
    """The rows of the sheets of rules, as settings. Those sheets are removed from `grids`."""
    rows: list[Row] = []
    read = []
    for title, grid in list(grids.items()):
        if (sheet := sheet_named(title)) is None:
            continue
        if (layout := find_layout(grid, sheet)) is None:
            needed = listing(map(quoted, list(sheet.headers.values())[: sheet.required]))
            report.warnings.append(f"The sheet {quoted(title)} was not used: it needs the columns {needed}.")
            continue
        if layout.unknown:
            report.warnings.append(
                f"The sheet {quoted(title)} has {listing(map(quoted, layout.unknown))}, which was not used. "
                f"Its columns are {listing(sheet.headers.values())}."
            )
        del grids[title]
        if found := list(as_setting_rows(grid, sheet, layout)):
            rows += found
            read.append(f"{quoted(title)} ({count(len(found), 'row')})")
    if read:
        report.notes.append(f"Read the rules in {listing(read)}.")
    return [(0, [FROM_SHEETS]), *rows] if rows else []


def with_rules_from(schedule: Schedule, data: bytes, report: Report) -> Schedule | None:
    """The schedule with the sheets and settings of a workbook in place of its own.

    None if the file is more than that: it has legs too, or is no workbook.
    """
    if not is_workbook(data) or has_flights(grids := workbook_grids(data)):
        return None
    rows = take_rule_sheets(grids, report)
    if settings := grids.get(SETTINGS_SHEET):
        rows += [(number, [*map(settings.clean, cells)]) for number, cells in settings.rows()]
    if not (stated := schedule_settings(rows)):
        titles = listing(sheet.title for sheet in SHEETS)
        raise InputError(" ".join([f"it has no rows in any of the sheets {titles}.", *report.warnings]))
    if stated.get("clock", schedule.clock) != schedule.clock:
        raise InputError(f"its times are on the clock {quoted(stated['clock'])}, and the schedule's are not.")
    top = Fields(to_document(schedule) | stated, "", report)
    return schedule_with_legs(top, schedule.legs, schedule.clock, check_options(ReadOptions()))
