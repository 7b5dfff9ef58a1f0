"""Telling a file's format from its content, and handing it to that format's reader."""

from __future__ import annotations

import json
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.flights.ssim import looks_like_ssim, read_ssim
from explorer_core.formats.graphs.arc_text import read_arc_lines
from explorer_core.formats.graphs.dot import looks_like_dot, read_dot
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.graphs.graphml import looks_like_xml, read_graphml
from explorer_core.formats.graphs.matrix import find_matrix, read_matrix
from explorer_core.formats.graphs.node_link import looks_like_node_link, read_node_link
from explorer_core.formats.native.instance_reader import read_instance_json
from explorer_core.formats.native.json_fields import as_text, parse_json
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.source import Found as Found
from explorer_core.formats.tables.columns import checked_roles
from explorer_core.formats.tables.flights_or_arcs import read_table
from explorer_core.formats.tables.grid import Grid, grid_of, text_grids
from explorer_core.formats.tables.table import find_table, guess_table, usual_width
from explorer_core.formats.tables.workbook import SETTINGS_SHEET, workbook_grids
from explorer_core.formats.unwrapping.archives import ZIP_MARK, pick_part, unpack
from explorer_core.formats.unwrapping.encodings import Text, decode
from explorer_core.phrases import listing

_JSON_START = re.compile(r"""(?:\s++|//[^\n]*+)*+(?:\{\s*["'}/]|\{\s*\w+\s*:|\{\s*$|\[\s*[\[{\]"])""")
_TRIAL_LINES = 40


def _not_empty(draft: GraphDraft, report: Report) -> GraphDraft:
    if not (draft.arcs or draft.kind or report.faults):
        raise InputError("there are no arcs and no flights in this file.")
    return draft


def _headed(grids: Sequence[Grid], values: OptionValues, report: Report) -> Found | None:
    """A matrix, or a table whose header is recognised or was given."""
    chosen = checked_roles(values.given.columns)
    for grid in grids:
        if not chosen and (layout := find_matrix(grid)):
            return Found("an adjacency matrix", read_matrix(grid, layout, report))
        if table := find_table(grid, chosen):
            return read_table(table, values, report)
    if chosen and (widest := _widest(grids)):
        return read_table(guess_table(widest, chosen), values, report)
    return None


def _widest(grids: Sequence[Grid]) -> Grid | None:
    """Spaces are the last resort: they also part the words inside cells."""
    usable = [grid for grid in grids if usual_width(grid) > 1]
    return max(usable, key=lambda grid: (grid.delimiter != " ", usual_width(grid)), default=None)


def _warn_of_other_readings(draft: GraphDraft, report: Report) -> None:
    """Nearly any two words make an arc, so say when something else was probably meant."""
    mentions = Counter(name for arc in draft.arcs for name in arc[1:3])
    if len(draft.arcs) > 2 and all(mentions[name] == 1 for name in draft.arcs[0][1:3]):
        place, origin, destination = draft.arcs[0][:3]
        report.warnings.append(
            f"{place.capitalize()} was read as an arc from {quoted(origin)} to {quoted(destination)}. "
            "If it is a header, name its columns with --column from=HEADER --column to=HEADER."
        )
    if len(draft.arcs) == 2 and all(map(str.isdecimal, mentions)):
        report.warnings.append("The numbers were read as two arcs. For a matrix, put names above them.")
    if arc := next((arc for arc in draft.arcs if arc.id in mentions), None):
        report.warnings.append(f"In {arc.place}, {quoted(arc.id)} was read as the arc's id, not as a vertex.")


def _headless(
    lines: Sequence[tuple[int, str]],
    grids: Sequence[Grid],
    values: OptionValues,
    report: Report,
    row_word: str,
) -> Found:
    """Arcs, one a line; or, if most lines are no such thing, a table whose columns the user must name."""
    widest, trial = _widest(grids), Report()
    sample = [line for line in lines[: 10 * _TRIAL_LINES] if line[1].strip()][:_TRIAL_LINES]
    read_arc_lines(sample, trial)
    if widest and widest.delimiter != " ":
        table = guess_table(widest, {})
        if usual_width(widest) > 2 and len(trial.faults) > len(sample) / 2:
            return read_table(table, values, report)
        report.columns = table.columns_choice()
    draft = _not_empty(read_arc_lines(lines, report, row_word), report)
    if not draft.kind:
        _warn_of_other_readings(draft, report)
    return Found("a list of arcs", draft)


def _from_grid(grid: Grid, values: OptionValues, report: Report) -> Found:
    if found := _headed([grid], values, report):
        return found
    lines = [
        (number, ",".join(json.dumps(name) for cell in cells if (name := grid.clean(cell))))
        if len(cells) > 1
        else (number, cells[0])
        for number, cells in grid.rows()
    ]
    return _headless(lines, [grid], values, report, "row")


def _from_workbook(data: bytes, values: OptionValues, report: Report) -> Found:
    grids = workbook_grids(data)
    settings = grids.pop(SETTINGS_SHEET, None) if len(grids) > 1 else None
    if not grids:
        raise InputError("the workbook is empty.")
    chosen = checked_roles(values.given.columns)
    likely = [name for name, grid in grids.items() if find_table(grid, chosen) or find_matrix(grid)]
    names = list(grids) if values.given.sheet or not likely else likely
    name = pick_part(names, values.given.sheet, "sheet", report)
    if others := [quoted(other) for other in grids if other != name]:
        report.notes.append(f"Read the sheet {quoted(name)}, and left out {listing(others)} (--sheet).")
    if settings and (table := find_table(grids[name], chosen)):
        table.settings = list(settings.rows())
        return read_table(table, values, report)
    return _from_grid(grids[name], values, report)


def _cells(values: Iterable[Any]) -> list[str]:
    return [str(value) if isinstance(value, bool) else as_text(value) or "" for value in values]


def _from_json(document: Any, values: OptionValues, report: Report) -> Found:
    if looks_like_node_link(document):
        return Found("node-link JSON", read_node_link(document, report))
    if isinstance(document, list) and document and all(isinstance(row, list) for row in document):
        return _from_grid(grid_of([_cells(row) for row in document]), values, report)
    if isinstance(document, list) and document and all(isinstance(row, dict) for row in document):
        headers = list(dict.fromkeys(key for row in document[:100] for key in row))[:200]
        rows = [_cells(headers), *(_cells(map(row.get, headers)) for row in document)]
        return _from_grid(grid_of(rows), values, report)
    return Found("JSON", read_instance_json(document, values, report))


def _from_text(text: Text, values: OptionValues, report: Report) -> Found:
    head = text.head
    if _JSON_START.match(head):
        return _from_json(parse_json(text.whole()), values, report)
    if looks_like_xml(head):
        return Found("GraphML", read_graphml(text.whole(), report))
    if looks_like_dot(head):
        return Found("DOT", read_dot(text.whole(), report))
    if looks_like_ssim(head):
        return Found("an SSIM file", read_ssim(text, values, report))
    grids = [] if head.lstrip().startswith("kind:") else list(text_grids(text))
    if found := _headed(grids, values, report):
        return found
    lines = [line for line in enumerate(text.whole().split("\n"), 1) if not line[1].startswith("sep=")]
    return _headless(lines, grids, values, report, "line")


def recognise(data: bytes, values: OptionValues, report: Report) -> Found:
    data = unpack(data, values.given.sheet, report)
    if data.startswith(ZIP_MARK):
        return _from_workbook(data, values, report)
    return _from_text(decode(data, values.encoding, report), values, report)
