"""A list of arcs as a table, in and out."""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.errors import InputError
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.graphs.draft import DraftArc, GraphDraft, GraphInstance, parse_switch, parse_whole
from explorer_core.formats.graphs.timed_columns import refuse_timed_columns
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.tables.grid import Row
from explorer_core.formats.tables.settings_rows import GRAPH_KEYS, apply_graph_setting, split_settings
from explorer_core.formats.tables.table import Table
from explorer_core.partition.instance import PartitionInstance
from explorer_core.periodic.instance import PeriodicInstance

NO_CONTENT = "there are no arcs and no flights in this file."
_ROLES = ("id", "from", "to", "type", "ferry", "count")


def draft_from_settings(rows: Iterable[Row], report: Report) -> GraphDraft:
    draft = GraphDraft()
    for number, key, values in split_settings(rows):
        if key in GRAPH_KEYS:
            apply_graph_setting(draft, key, values, f"row {number}", report)
    return draft


def _warn_of_weights(table: Table, rows: list[Row], report: Report) -> None:
    """Warn of a column of weights that was left out: Gephi merges parallel edges into one with a weight."""
    for at, header in enumerate(table.headers):
        is_left_out = header.lower() == "weight" and at not in table.roles.values()
        if is_left_out and any(cells[at].strip() not in ("", "1", "1.0") for _, cells in rows):
            report.warnings.append(f"Weights were ignored. For parallel arcs, give --column count={header}.")


def read_arc_table(table: Table, values: OptionValues, report: Report) -> GraphDraft:
    draft = draft_from_settings(table.setting_rows(), report)
    rows = list(table.body(report))
    tails = [table.cell(cells, "tail") for _, cells in rows]
    if "id" not in table.roles and "tail" in table.roles and len(set(tails)) == len(tails):
        table.roles["id"] = table.roles.pop("tail")
    if values.kind is None and draft.kind is None:
        refuse_timed_columns(
            Survey(table, values), [table.roles[role] for role in _ROLES if role in table.roles]
        )
    table.describe_columns(_ROLES, report)
    _warn_of_weights(table, rows, report)
    for number, cells in rows:
        origin, destination = table.cell(cells, "from"), table.cell(cells, "to")
        for role, name in (("from", origin), ("to", destination)):
            if not name:
                report.fault(
                    "the cell is empty.", table.place(number, role), "Name a vertex, or delete the row."
                )
        ferry = table.parsed(number, "ferry", table.cell(cells, "ferry"), parse_switch, report)
        copies = table.parsed(number, "count", table.cell(cells, "count") or "1", parse_whole, report)
        arc_id, kind = table.cell(cells, "id"), table.cell(cells, "type")
        arc = DraftArc(f"row {number}", origin, destination, arc_id, kind, bool(ferry))
        if copies == 0:
            draft.vertices += [origin, destination]
        elif copies and copies > 1 and arc_id:
            for copy in range(1, copies + 1):
                draft.add_arc(arc._replace(id=f"{arc_id}-{copy}"))
        else:
            draft.add_arc(arc, copies or 1)
    if not (draft.arcs or draft.kind or report.faults):
        raise InputError(NO_CONTENT)
    return draft


def arc_rows(instance: GraphInstance) -> list[tuple[str | bool, ...]]:
    """The header, then a row for each arc."""
    extra: tuple[str, ...] = ()
    if isinstance(instance, PartitionInstance):
        extra = ("type",)
    elif isinstance(instance, PeriodicInstance) and any(arc.ferry for arc in instance.arcs):
        extra = ("ferry",)
    return [("id", "from", "to", *extra), *(arc[: 3 + len(extra)] for arc in instance.arcs)]
