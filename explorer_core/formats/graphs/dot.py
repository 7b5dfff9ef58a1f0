"""Graphviz's DOT language, in and out. The arcs that are read are the arrows that Graphviz draws."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    Edge,
    attribute_text,
    attributed,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.dot_parser import START, DotParser
from explorer_core.formats.graphs.draft import SEVERAL_GRAPHS, UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.native.json_values import as_point
from explorer_core.formats.source import Source
from explorer_core.phrases import count


def fits(source: Source) -> bool:
    return bool(START.match(source.head))


def _as_drawn(edge: Edge, is_directed: bool) -> list[Edge]:
    own = edge.attributes
    direction = own.get("dir")
    if direction not in ("forward", "back", "both", "none"):
        direction = "forward" if is_directed else "none"
    if direction == "none":
        raise InputError(Fault(UNDIRECTED, edge.place, 'In DOT, that is a "digraph" with no dir=none.'))
    if direction == "both" and own.get("arrowtail") == "none":
        direction = "forward"
    elif direction == "both" and own.get("arrowhead") == "none":
        direction = "back"
    return directed_edges(edge, forward=direction != "back", backward=direction != "forward")


def read(source: Source) -> GraphDraft:
    parsed, report = DotParser(source.whole), source.report
    graph = parsed.graph
    if parsed.has_more_graphs:
        report.warnings.append(SEVERAL_GRAPHS)
    if parsed.merged_edges:
        report.warnings.append(
            'The graph is "strict", so repeated edges count once. Remove that word to keep them.'
            if parsed.is_strict
            else "Edges with the same ends and the same key count once."
        )
    visible = [edge for edge in graph.edges if "invis" not in edge.attributes.get("style", "")]
    if hidden := len(graph.edges) - len(visible):
        report.warnings.append(f"Left out {count(hidden, 'invisible edge')}, which only shape the drawing.")
    graph.edges = [arc for edge in visible for arc in _as_drawn(edge, parsed.is_directed)]
    for name, attributes in graph.nodes.items():
        if point := as_point(attributes.pop("pos", "").rstrip("!").split(",")):
            attributes.update(x=point[0], y=0.0 - point[1])  # In Graphviz, y grows upwards.
        if "label" in attributes:
            one_line = re.sub(r"\\[nlr]", " ", attributes["label"]).replace("\\N", name)
            attributes["label"] = " ".join(one_line.split())
    return draft_from(graph, report)


def _written(value: Any) -> str:
    return '"' + attribute_text(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _bracketed(attributes: Mapping[str, Any]) -> str:
    listed = ", ".join(f"{key}={_written(value)}" for key, value in attributes.items())
    return f" [{listed}]" if listed else ""


def dot_text(instance: GraphInstance) -> str:
    graph = attributed(instance)
    lines = [f"{key}={_written(value)}" for key, value in graph.attributes.items()]
    for name, own in graph.nodes.items():
        drawn = {"base": True, "shape": "box"} if own.get("base") else {}
        if "x" in own:
            drawn["pos"] = f"{own['x']},{0.0 - own['y']}!"
        lines.append(_written(name) + _bracketed(drawn))
    lines += [
        f"{_written(edge.origin)} -> {_written(edge.destination)}{_bracketed(edge.attributes)}"
        for edge in graph.edges
    ]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
