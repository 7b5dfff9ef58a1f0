"""Adjacency matrices: each cell counts the arcs from its row's vertex to its column's."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from itertools import takewhile
from typing import NamedTuple

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.graphs.arc_table import draft_from_settings
from explorer_core.formats.graphs.draft import DraftArc, GraphDraft, GraphInstance, parse_whole
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.grid import Grid, Row, is_remark, unmarked
from explorer_core.formats.tables.settings_rows import Setting, settings_of, split_settings
from explorer_core.instance_base import Link
from explorer_core.phrases import count, listing

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?(?:[eE][+-]?\d+)?")
_NOTHING = ("", "0", "-", ".", "–")
_TOTALS = ("total", "totals", "sum")
_CELLS_A_ROW = 100


class MatrixLayout(NamedTuple):
    first_row: int
    names: list[str]
    has_header: bool
    has_row_names: bool


def _trimmed(grid: Grid, cells: list[str]) -> list[str]:
    cleaned = [grid.clean(cell) for cell in cells]
    while cleaned and not cleaned[-1]:
        cleaned.pop()
    return cleaned


def _numeric(cells: list[str]) -> bool:
    return all(_NUMBER.fullmatch(cell) for cell in cells)


def _as_in_rows(headers: list[str], labels: list[str]) -> list[str]:
    """The headers, in the letter case of the rows' names."""
    spelled = {label.casefold(): label for label in labels}
    return [spelled.get(header.casefold(), header) for header in headers]


def _layout(number: int, top: list[str], below: list[list[str]], whole: bool) -> MatrixLayout | None:
    """The layout of a matrix that starts at `top`, if one does. `whole` says that `below` ends the file."""
    labels = [cells[0] for cells in below]
    counts = [cell for cells in below for cell in cells[1:] if cell not in _NOTHING]
    mostly_counts = sum(bool(_NUMBER.fullmatch(cell)) for cell in counts) >= len(counts) / 2
    if below and mostly_counts and not top[0] and labels[0].casefold() in map(str.casefold, top[1:]):
        names = top[1:] if labels[0] in top else _as_in_rows(top[1:], labels)
        return MatrixLayout(number, names, True, True)
    if len(below) > 1 and mostly_counts and len(set(labels)) == len(labels):
        if len(top) > 2 and set(labels) <= set(top[1:]) and not _numeric(top[:1]):
            return MatrixLayout(number, top[1:], True, True)
        if set(labels) <= set(top) and all(len(cells) == len(top) + 1 for cells in below):
            return MatrixLayout(number, top, True, True)
    if len(top) < 2 or not below or not all(map(_numeric, below)):
        return None
    if not _numeric(top):
        square = len(below) == len(top) if whole else len(top) > len(below)
        return MatrixLayout(number, top, True, False) if square and len(below[0]) == len(top) else None
    # Rows of two numbers are arcs, and so are rows of three unless they make a square.
    if len(top) > 3 or len(top) == len(below) + 1 == 3:
        return MatrixLayout(number, [str(at) for at in range(1, len(top) + 1)], False, False)
    return None


def find_matrix(grid: Grid) -> MatrixLayout | None:
    """The layout of the matrix in a grid, if it holds one."""
    rows = [(number, _trimmed(grid, cells)) for number, cells in grid.head if not is_remark(cells)]
    rows = [(number, cells) for number, cells in rows if cells]
    for at, (number, top) in enumerate(rows[:4]):
        if layout := _layout(number, top, [cells for _, cells in rows[at + 1 :]], len(rows) < 50):
            return layout
        corner_follows = at + 1 < len(rows) and not rows[at + 1][1][0]
        if len(top) > 1 and not corner_follows and (grid.delimiter != " " or len(top) == len(rows[-1][1])):
            break  # Only a title may stand above a matrix.
    return None


def _restore_ids(draft: GraphDraft, settings: list[Row], report: Report) -> None:
    listed: dict[str, list[str]] = {"ids": [], "order": []}
    for _, key, values in split_settings(settings):
        listed.get(key, []).extend(values)
    ids, order = listed["ids"], listed["order"]
    if len(ids) == len(draft.arcs):
        draft.arcs = [arc._replace(id=arc_id) for arc, arc_id in zip(draft.arcs, ids, strict=True)]
    elif ids:
        report.notes.append("The listed ids no longer match the counts, so new ones were made.")
    if sorted(order) == sorted(str(at) for at in range(1, len(draft.arcs) + 1)):
        draft.arcs = [arc for _, arc in sorted(zip(map(int, order), draft.arcs, strict=True))]


def read_matrix(grid: Grid, layout: MatrixLayout, report: Report) -> GraphDraft:
    above = takewhile(lambda row: row[0] < layout.first_row, grid.rows())
    settings = [
        (number, _trimmed(grid, unmarked(cells)) or [""]) for number, cells in above if is_remark(cells)
    ]
    draft, names = draft_from_settings(settings, report), layout.names
    if len(set(names)) < len(names) or "" in names:
        raise InputError(Fault("each column needs a name of its own.", f"row {layout.first_row}"))
    has_totals = names[-1].lower() in _TOTALS and draft.kind is None
    names = names[: len(names) - has_totals]
    draft.vertices += names
    unread = dict.fromkeys(names)
    for number, cells in grid.rows():
        if number < layout.first_row + layout.has_header or is_remark(cells):
            continue
        counts = _trimmed(grid, cells) or [""]
        origin = counts.pop(0) if layout.has_row_names else next(iter(unread), "")
        if origin not in unread and origin.lower() in _TOTALS:
            report.notes.append(f"Passed over the totals in row {number}.")
            continue
        if origin not in unread:
            cause = (
                f"{quoted(origin)} has no column, or has a row already." if origin else "this row is extra."
            )
            nearest = suggest_name(origin, unread) if len(report.faults) < 10 else ""
            report.fault(cause, f"row {number}", nearest or "The matrix must be square.")
            continue
        del unread[origin]
        if len(counts) > len(layout.names) or (len(counts) < len(names) and not layout.has_row_names):
            cause = f"it has {count(len(counts), 'number')}, not {len(names)}."
            report.fault(cause, f"row {number}", "The matrix must be square.")
        for destination, cell in zip(names, counts, strict=False):
            place = f"row {number}, column {quoted(destination)}" if cell not in _NOTHING else ""
            try:
                copies = parse_whole(cell) if place else 0
            except ValueError as hint:
                report.fault(f"{quoted(cell)} is not a number of arcs.", place, str(hint))
            else:
                draft.add_arc(DraftArc(place, origin, destination), copies)
    if unread:
        report.fault(f"there is no row for {listing(map(quoted, unread))}.", "", "The matrix must be square.")
    _restore_ids(draft, settings, report)
    report.notes.append("Each cell counts the arcs from its row's vertex to its column's.")
    if not layout.has_header:
        report.notes.append(f"The matrix names no vertices, so they are 1 to {len(names)}.")
    return draft


def matrix_rows(instance: GraphInstance) -> tuple[list[Setting], list[Setting]]:
    """The settings, which also carry the ids and their order, and the matrix."""
    settings = [setting for setting in settings_of(instance) if setting[0] != "vertex"]
    arcs: Sequence[Link] = instance.arcs
    by_cell = sorted((arc.origin, arc.destination, at, arc.id) for at, arc in enumerate(arcs, 1))
    listed: dict[str, list[str | int]] = {}
    if any(arc_id != f"a{at}" for *_, at, arc_id in by_cell):
        listed["ids"] = [arc_id for *_, arc_id in by_cell]
    if (order := [at for _, _, at, _ in by_cell]) != sorted(order):
        listed["order"] = [*order]
    for key, values in listed.items():
        settings += [(key, *values[at : at + _CELLS_A_ROW]) for at in range(0, len(values), _CELLS_A_ROW)]
    counts = Counter((arc.origin, arc.destination) for arc in instance.arcs)
    names = instance.vertices
    rows: list[Setting] = [("", *names)]
    for origin in names:
        rows.append((origin, *[counts[origin, destination] for destination in names]))
    return settings, rows
