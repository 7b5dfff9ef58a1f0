"""A graph as text and as a table, beside its drawing. Reading raises InputError with every fault."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from explorer_core.editing.drawing import relabelled
from explorer_core.editing.placing import placed_like
from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.arc_text import build_over, parse_arc_text
from explorer_core.formats.graphs.draft import GraphDraft, GraphInstance, arc_type
from explorer_core.formats.options.checked import check_options
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import ChoiceNeeded
from explorer_core.formats.recognition import PLAIN_TEXT, format_of, read_as
from explorer_core.formats.report import Report
from explorer_core.formats.source import Source
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.instance_base import Kind
from explorer_core.partition.instance import TypedArc
from explorer_core.periodic.instance import Arc, PeriodicInstance

Row = Mapping[str, Any]

MOST_ARCS_WRITTEN = 5000
COLUMNS: dict[Kind, tuple[str, ...]] = {
    "periodic": ("Arc", "From", "To", "Ferry"),
    "partition": ("Arc", "From", "To", "Type"),
    "two-commodity": ("Arc", "From", "To"),
}


def with_text(instance: GraphInstance, text: str) -> GraphInstance:
    """The graph that the text gives, in our notation or in any format of graphs that a file could have."""
    return _following(_pasted(text, instance) or parse_arc_text(text, instance), instance)


def _pasted(text: str, previous: GraphInstance) -> GraphInstance | None:
    """The graph in another tool's format; None for our own notation, where no line is taken for a title."""
    source = Source(text.encode(errors="replace"), check_options(ReadOptions(encoding="utf-8")), Report())
    if not text.strip() or (format := format_of(source)) is PLAIN_TEXT:
        return None
    try:
        content = read_as(format, source).content
    except ChoiceNeeded:
        content = None
    if not isinstance(content, GraphDraft):
        raise InputError("this has more than the arcs of a graph. Save it as a file, and upload that.")
    if content.bases is None and isinstance(previous, PeriodicInstance):
        names = {name for arc in content.arcs for name in arc[1:3]}
        content.bases = [base for base in previous.bases or () if base in names] or None
    return build_over(content, previous, source.report)


def table_rows(instance: GraphInstance) -> list[Row]:
    return [dict(zip(COLUMNS[instance.kind], arc, strict=False)) for arc in instance.arcs]


def with_rows(instance: GraphInstance, rows: Sequence[Row]) -> GraphInstance:
    """The graph with these rows as its arcs. Blank rows are skipped, and a vertex outlives its last arc."""
    filled = [(number, row) for number, row in enumerate(rows, 1) if any(row.values())]
    faults = [
        Fault("it is empty.", f"row {number}, {column}", "Name a vertex, or delete the row.")
        for number, row in filled
        for column in ("From", "To")
        if not _cell(row, column)
    ]
    if faults:
        raise InputError(faults)
    ids = fill_ids([_cell(row, "Arc") for _, row in filled], "a{}".format)
    arcs: list[Any] = []
    for arc_id, (_, row) in zip(ids, filled, strict=True):
        ends = _cell(row, "From"), _cell(row, "To")
        if isinstance(instance, PeriodicInstance):
            arcs.append(Arc(arc_id, *ends, row.get("Ferry") is True))
        else:
            arcs.append(TypedArc(arc_id, *ends, arc_type(_cell(row, "Type")) or "day"))
    fields: dict[str, Any] = {"arcs": tuple(arcs)}
    return _following(replace(instance, **fields), instance)


def _cell(row: Row, column: str) -> str:
    return str(row.get(column) or "").strip()


def _following(edited: GraphInstance, before: GraphInstance) -> GraphInstance:
    return before if edited == before else relabelled(placed_like(edited, before), before)
