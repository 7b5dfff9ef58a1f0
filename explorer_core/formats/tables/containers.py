"""Finding the table in delimited text, in a workbook or in JSON."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.graphs.arc_list import read_headerless, widest_grid
from explorer_core.formats.graphs.matrix import find_matrix, read_matrix
from explorer_core.formats.native.json_values import as_text
from explorer_core.formats.report import quoted
from explorer_core.formats.source import Found, Source
from explorer_core.formats.tables.columns import checked_roles
from explorer_core.formats.tables.flights_or_arcs import read_table
from explorer_core.formats.tables.grid import Grid, Row, grid_of
from explorer_core.formats.tables.schedule_workbook import has_flights, refuse_rules_alone, take_rule_sheets
from explorer_core.formats.tables.table import find_table, guess_table
from explorer_core.formats.tables.workbook import SETTINGS_SHEET, workbook_grids
from explorer_core.formats.unwrapping.archives import pick_part
from explorer_core.phrases import listing

_OUR_LISTS = {"arcs", "legs", "kind", "format", "status"}


def _is_headed(grid: Grid, source: Source) -> bool:
    return bool(find_matrix(grid) or find_table(grid, checked_roles(source.values.given.columns)))


def has_headed_table(source: Source) -> bool:
    """Whether the text is a matrix, or a table whose header is recognised or was given."""
    if source.values.given.columns and widest_grid(source.grids):
        return True
    return any(_is_headed(grid, source) for grid in source.grids)


def read_headed_table(source: Source) -> Found:
    return _read_grids(source.grids, source)


def _read_grids(grids: Sequence[Grid], source: Source, settings: Sequence[Row] = ()) -> Found:
    """Read the first grid that has a header, or else the first grid's rows as arcs."""
    values, report = source.values, source.report
    chosen = checked_roles(values.given.columns)
    table = None
    for grid in grids:
        if not chosen and (layout := find_matrix(grid)):
            return Found("an adjacency matrix", read_matrix(grid, layout, report))
        if table := find_table(grid, chosen):
            break
    if table is None and chosen and (widest := widest_grid(grids)):
        table = guess_table(widest, chosen)
    if table is None:
        lines = [(number, _as_line(cells, grids[0])) for number, cells in grids[0].rows()]
        return read_headerless(lines, grids, source, "row", settings)
    table.settings = list(settings)
    return read_table(table, values, report)


def _as_line(cells: list[str], grid: Grid) -> str:
    names = [name for cell in cells if (name := grid.clean(cell))]
    if len(names) < 2 or names[0].startswith("#"):
        return ",".join(names)
    return ",".join(json.dumps(name, ensure_ascii=False) for name in names)


def read_workbook(source: Source) -> Found:
    grids, wanted = workbook_grids(source.data), source.values.given.sheet
    settings = grids.pop(SETTINGS_SHEET, None) if len(grids) > 1 else None
    refuse_rules_alone(grids)
    rules = take_rule_sheets(grids, source.report) if has_flights(grids) else []
    if not grids:
        raise InputError("the workbook is empty.")
    likely = [name for name, grid in grids.items() if _is_headed(grid, source)]
    name = pick_part(list(grids) if wanted or not likely else likely, wanted, "sheet", source.report)
    if others := [quoted(other) for other in grids if other != name]:
        source.report.notes.append(
            f"Read the sheet {quoted(name)}, and left out {listing(others)} (--sheet)."
        )
    return _read_grids([grids[name]], source, [*(settings.rows() if settings else ()), *rules])


def json_rows(source: Source) -> list[Any]:
    """The lists or objects that stand for rows: the whole document, or the one such list inside it."""
    document = source.json
    if isinstance(document, dict) and not _OUR_LISTS & document.keys():
        lists = [value for value in document.values() if isinstance(value, list)]
        document = lists[0] if len(lists) == 1 else None
    if isinstance(document, list) and {type(row) for row in document} in ({list}, {dict}):
        return document
    return []


def _cells(values: Iterable[Any]) -> list[str]:
    return [str(value) if isinstance(value, bool) else as_text(value) or "" for value in values]


def read_json_rows(source: Source) -> Found:
    rows = json_rows(source)
    if isinstance(rows[0], dict):
        headers = list(dict.fromkeys(key for row in rows[:100] for key in row))[:200]
        rows = [headers, *(map(row.get, headers) for row in rows)]
    return _read_grids([grid_of([_cells(row) for row in rows])], source)
