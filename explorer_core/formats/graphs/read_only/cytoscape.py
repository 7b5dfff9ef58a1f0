"""Cytoscape's JSON, from the desktop program (.cyjs), Cytoscape.js or networkx."""

from __future__ import annotations

from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.source import Source


def _elements(document: Any) -> list[Any]:
    """The nodes and edges, which stand in one list or in two, under "elements" or at the top."""
    inside = document.get("elements", document) if isinstance(document, dict) else document
    if isinstance(inside, dict):
        groups = (inside.get("nodes"), inside.get("edges"))
        inside = [element for group in groups if isinstance(group, list) for element in group]
    return inside if isinstance(inside, list) else []


def fits(source: Source) -> bool:
    elements = _elements(source.json)
    return all(
        isinstance(element, dict) and isinstance(element.get("data"), dict) for element in elements
    ) and any("source" in element["data"] for element in elements)


def read(source: Source) -> GraphDraft:
    top, report = source.json if isinstance(source.json, dict) else {}, source.report
    if top.get("directed") is False:
        raise InputError(UNDIRECTED)
    own = top.get("data")
    graph = AttributedGraph(own if isinstance(own, dict) else {}, labels_are_names=True)
    nodes = []
    for number, element in enumerate(_elements(source.json), 1):
        data = Fields(element["data"], f"element {number}", report)
        if data.has("source") and data.has("target"):
            graph.edges.append(Edge(data.path, data.name("source"), data.name("target"), data.values))
        elif data.has("source") or data.has("target"):
            report.fault("an edge needs both a source and a target.", data.path)
        else:
            position = element.get("position")
            nodes.append(
                (data.name("id"), {**data.values, **(position if isinstance(position, dict) else {})})
            )
    ends = {end for edge in graph.edges for end in edge[1:3]}
    boxes = {str(node["parent"]) for _, node in nodes if "parent" in node} - ends
    for name, node in nodes:
        if name not in boxes:
            graph.add_node(name, node, report)
    return draft_from(graph, report)
