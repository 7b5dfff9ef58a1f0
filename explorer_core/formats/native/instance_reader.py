"""Reading our own JSON."""

from __future__ import annotations

from typing import Any

from explorer_core.errors import InputError, suggest_name
from explorer_core.formats.graphs.draft import DraftArc, GraphDraft
from explorer_core.formats.native.json_fields import (
    ABOUT,
    COMMON_FIELDS,
    Fields,
    read_positions,
    require_known_format,
)
from explorer_core.formats.native.json_values import shown
from explorer_core.formats.native.schedule_reader import read_schedule
from explorer_core.formats.options.checked import KINDS, OptionValues
from explorer_core.formats.report import Report
from explorer_core.partition.instance import Commodity
from explorer_core.schedule.instance import Schedule

_GRAPH_FIELDS = {
    "periodic": (("arcs", "bases"), ("ferry",)),
    "partition": (("arcs",), ("type",)),
    "two-commodity": (("arcs", "commodities"), ("type",)),
}


def read_instance_json(document: Any, values: OptionValues, report: Report) -> GraphDraft | Schedule:
    if not isinstance(document, dict):
        raise InputError(f'an instance is a JSON object with "arcs" or "legs", not {shown(document)}.')
    top = Fields(document, "", report)
    require_known_format(top)
    if "status" in document and "arcs" not in document and "legs" not in document:
        raise InputError("this is an answer, not an instance. Open the file that was solved.")
    kind = _kind(top, report)
    if kind == "schedule":
        return read_schedule(top, values)
    return _read_graph(top, kind)


def _kind(top: Fields, report: Report) -> str:
    if top.has("kind"):
        kind = top.text("kind").strip().lower()
        if kind not in KINDS:
            top.refuse("kind", "periodic, schedule, partition or two-commodity", suggest_name(kind, KINDS))
            report.raise_faults()
        return kind
    arcs = top.values.get("arcs")
    if top.has("legs"):
        kind = "schedule"
    elif top.has("commodities"):
        kind = "two-commodity"
    elif isinstance(arcs, list) and any(isinstance(arc, dict) and "type" in arc for arc in arcs):
        kind = "partition"
    else:
        kind = "periodic"
    report.notes.append(f'The file gives no "kind"; its fields are those of the {kind} kind.')
    return kind


def read_commodities(top: Fields) -> list[Commodity]:
    commodities = []
    for record in top.records("commodities", ("from", "to", "paths")):
        paths = record.whole("paths", 0)
        commodities.append(Commodity(record.name("from"), record.name("to"), 1 if paths is None else paths))
    return commodities


def _read_graph(top: Fields, kind: str) -> GraphDraft:
    own_fields, arc_fields = _GRAPH_FIELDS[kind]
    top.warn_of_unknown((*COMMON_FIELDS, *own_fields))
    if not top.has("arcs"):
        top.refuse("arcs", "a list")
    periodic = kind == "periodic"
    return GraphDraft(
        kind=kind,
        gamma=top.whole("gamma", 1),
        about={key: top.text(key) for key in ABOUT},
        bases=top.names("bases") if periodic and top.has("bases") else None,
        vertices=top.names("vertices"),
        positions=read_positions(top),
        commodities=read_commodities(top) if kind == "two-commodity" else [],
        arcs=[
            DraftArc(
                arc.path,
                arc.name("from"),
                arc.name("to"),
                arc.text("id"),
                "" if periodic else arc.text("type"),
                periodic and arc.switch("ferry"),
            )
            for arc in top.records("arcs", ("id", "from", "to", *arc_fields))
        ],
    )
