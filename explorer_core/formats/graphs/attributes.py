"""An instance as attributes of a graph, its nodes and its edges: what graph tools' formats share."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

from explorer_core.errors import InputError
from explorer_core.formats.graphs.draft import (
    GRAPH_KINDS,
    DraftArc,
    GraphDraft,
    GraphInstance,
    arc_type,
    parse_switch,
    parse_whole,
)
from explorer_core.formats.native.instance_reader import read_commodities
from explorer_core.formats.native.instance_writer import to_document
from explorer_core.formats.native.json_fields import ABOUT, Fields
from explorer_core.formats.native.json_values import as_point, as_text, parse_json
from explorer_core.formats.report import Report, quoted

_Value = TypeVar("_Value")
_TIME_ATTRIBUTE = re.compile(r"(?:dep|departure|arr|arrival)(?:_?time)?|std|sta|date|days?|start|end")


class Edge(NamedTuple):
    place: str
    origin: str
    destination: str
    attributes: Mapping[str, Any]


@dataclass
class AttributedGraph:
    """A graph as other tools hold it: nodes by id, edges, and attributes on each and on the whole."""

    attributes: dict[str, Any] = field(default_factory=dict)
    nodes: dict[str, dict[str, Any]] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    labels_are_names: bool = False
    """True for formats whose ids are only references, so that a label is a node's name."""

    def add_node(self, node: str, attributes: dict[str, Any], report: Report) -> None:
        if node in self.nodes:
            report.fault(f"two nodes have the id {quoted(node)}.", "", "Give each its own.")
        self.nodes[node] = attributes

    def check_ends(self, report: Report) -> None:
        """Report each edge that meets an undeclared node, for formats that declare them all."""
        for edge in self.edges:
            for end in dict.fromkeys(edge[1:3]):
                if end not in self.nodes:
                    report.fault(f"there is no node {quoted(end)}.", edge.place)


def directed_edges(edge: Edge, *, forward: bool, backward: bool) -> list[Edge]:
    """An edge for each of the given directions. With both, the one back gets an id of its own."""
    back = edge._replace(origin=edge.destination, destination=edge.origin)
    if forward and backward:
        return [edge, back._replace(attributes={**edge.attributes, "id": None, "key": None})]
    return [edge if forward else back]


def caption_attributes(caption: str) -> dict[str, Any]:
    """What the text on a drawn edge says, if it is one of plain text's marks.

    >>> caption_attributes("Night"), caption_attributes("x2"), caption_attributes("by air")
    ({'type': 'night'}, {'count': '2'}, {})
    """
    word = caption.strip().lower()
    if copies := re.fullmatch(r"[x×]([0-9]{1,7})", word):
        return {"count": copies[1]}
    return {"type": word} if arc_type(word) else {"ferry": True} if word == "ferry" else {}


def attributed(instance: GraphInstance) -> AttributedGraph:
    """The instance as attributes. The graph's `bases` keeps their order, and nodes are marked too."""
    document = to_document(instance)
    kept = ("kind", *ABOUT, "gamma", "bases", "commodities")
    graph = AttributedGraph({key: document[key] for key in kept if key in document})
    bases = set(document.get("bases", ()))
    for name in instance.vertices:
        graph.nodes[name] = {"base": name in bases} if "bases" in document else {}
        graph.nodes[name].update(zip("xy", map(float, instance.positions.get(name, ())), strict=False))
    graph.edges = [Edge("", arc.pop("from"), arc.pop("to"), arc) for arc in document["arcs"]]
    return graph


def attribute_text(value: Any) -> str:
    """The value as text, for formats whose attributes cannot be lists."""
    return value if isinstance(value, str) else json.dumps(value)


def _lowered(attributes: Mapping[Any, Any]) -> dict[str, Any]:
    return {str(key).lower(): value for key, value in attributes.items() if value is not None and value != ""}


def _parsed(
    attributes: Mapping[str, Any], key: str, parse: Callable[[str], _Value], place: str, report: Report
) -> _Value | None:
    try:
        return parse(str(attributes[key])) if key in attributes else None
    except ValueError as hint:
        report.fault(f"{quoted(attributes[key])} is not understood as {key}.", place, str(hint))
        return None


def _as_list(value: Any) -> Any:
    if not isinstance(value, str):
        return (
            list(value)
            if isinstance(value, tuple)
            else sorted(value, key=str)
            if isinstance(value, set)
            else value
        )
    try:
        return parse_json(value) if value.lstrip().startswith("[") else re.findall(r"[^,;\s]+", value)
    except InputError:
        return value


def _names(graph: AttributedGraph, report: Report) -> dict[str, str]:
    """Each node's name. Editors number their nodes n0, n1, … and keep what the user typed in a label."""
    ids = {node: node for node in graph.nodes}
    if not (graph.labels_are_names or all(re.fullmatch(r"(?:n\d+::)*n?\d+", node) for node in ids)):
        return ids
    labelled = {
        key: {node: text for node, own in graph.nodes.items() if (text := as_text(_lowered(own).get(key)))}
        for key in ("label", "name")
    }
    for key, labels in sorted(labelled.items(), key=lambda item: -len(item[1])):
        names = {**ids, **labels}
        if names != ids and len(set(names.values())) == len(names):
            report.notes.append(f"Vertices are named by their {key}s.")
            return names
    if any({**ids, **labels} != ids for labels in labelled.values()):
        report.warnings.append("Some nodes share a label, so vertices are named by their ids.")
    return ids


def _read_nodes(graph: AttributedGraph, names: Mapping[str, str], draft: GraphDraft, report: Report) -> None:
    marked: dict[str, bool] = {}
    for node, own in graph.nodes.items():
        name, attributes = names[node], _lowered(own)
        if not name:
            report.fault("a vertex has no name.")
        draft.vertices.append(name)
        for key in ("base", "is_base"):
            if (
                is_base := _parsed(attributes, key, parse_switch, f"vertex {quoted(name)}", report)
            ) is not None:
                marked[name] = is_base
        position = attributes.get("pos", ())
        point = as_point([attributes.get("x"), attributes.get("y")])
        if point := point or as_point(position.tolist() if hasattr(position, "tolist") else position):
            draft.positions[name] = point
    if marked:
        # A node's own mark wins, as that is what a graph editor changes.
        listed = [*(draft.bases or ()), *(name for name in marked if marked[name])]
        draft.bases = [name for name in listed if marked.get(name, True)]


def _edge_ids(edges: list[dict[str, Any]], report: Report) -> list[str]:
    ids = [as_text(edge.get("id")) or "" for edge in edges]
    given = [arc_id for arc_id in ids if arc_id]
    if len(set(given)) < len(given) and all(map(str.isdecimal, given)):
        # networkx numbers the parallel edges of each pair from 0.
        report.notes.append("The file's edge numbers repeat, so the arcs were given new ids.")
        return [""] * len(ids)
    keys = [key if isinstance(key := edge.get("key"), str) else "" for edge in edges]
    return [as_text(key) or "" for key in keys] if not given and len(set(keys)) == len(keys) else ids


def draft_from(graph: AttributedGraph, report: Report) -> GraphDraft:
    """The draft that a graph's attributes describe."""
    own = _lowered(graph.attributes)
    top = Fields({key: _as_list(own[key]) for key in ("bases", "commodities") if key in own}, "", report)
    kind = str(own.get("kind", "")).lower()
    draft = GraphDraft(
        kind=kind if kind in GRAPH_KINDS else None,
        gamma=_parsed(own, "gamma", lambda text: parse_whole(text, 1), "graph", report),
        about={key: text for key in ABOUT if (text := as_text(own.get(key)))},
        bases=top.names("bases") if top.has("bases") else None,
        commodities=read_commodities(top),
    )
    for edge in graph.edges:
        graph.nodes.setdefault(edge.origin, {})
        graph.nodes.setdefault(edge.destination, {})
    names = _names(graph, report)
    _read_nodes(graph, names, draft, report)
    edges = [_lowered(edge.attributes) for edge in graph.edges]
    for edge, attributes, arc_id in zip(graph.edges, edges, _edge_ids(edges, report), strict=True):
        ferry = _parsed(attributes, "ferry", parse_switch, edge.place, report)
        copies = _parsed(attributes, "count", parse_whole, edge.place, report)
        ends = names[edge.origin], names[edge.destination]
        arc_id = arc_id if copies in (None, 1) else ""
        arc = DraftArc(edge.place, *ends, arc_id, as_text(attributes.get("type")) or "", bool(ferry))
        draft.add_arc(arc, 1 if copies is None else copies)
    if any(str(edge.get("weight", 1)) not in ("1", "1.0") for edge in edges):
        report.warnings.append('Weights were ignored. For parallel arcs, call the attribute "count".')
    if timed := next((key for edge in edges for key in edge if _TIME_ATTRIBUTE.fullmatch(key)), None):
        report.warnings.append(
            f"The edges' {quoted(timed)} was ignored, as a graph has no times. For a schedule, use a table."
        )
    return draft
