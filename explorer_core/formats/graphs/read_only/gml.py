"""GML, the Graph Modelling Language, as networkx, igraph, Gephi and yEd write it."""

from __future__ import annotations

import re
from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft
from explorer_core.formats.report import quoted
from explorer_core.formats.source import Source

_START = re.compile(r"""(?:\s++|\#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[\d.]++))*+graph\s*\[""")


def fits(source: Source) -> bool:
    return bool(_START.match(source.head))


def _parsed(text: str) -> Any:
    import networkx as nx

    start = _START.match(text)
    assert start is not None
    # Only networkx declares parallel edges, and it refuses them undeclared.
    text = f"{text[: start.end()]} multigraph 1 {text[start.end() :]}"
    try:
        return nx.parse_gml(text, label="id")
    except RecursionError:
        raise InputError("the GML is nested too deeply, past the limit.") from None
    except nx.NetworkXError as error:
        raise InputError(f"this is not valid GML: {quoted(error)}.") from None
    except (TypeError, ValueError, AttributeError, LookupError):
        raise InputError("this is not valid GML: a node or an edge is not well formed.") from None


def _drawing(attributes: dict[str, Any]) -> dict[str, Any]:
    graphics = attributes.get("graphics")
    return graphics if isinstance(graphics, dict) else {}


def read(source: Source) -> GraphDraft:
    parsed = _parsed(source.whole)
    if not parsed.is_directed():
        raise InputError(Fault(UNDIRECTED, "", 'In GML, that takes the line "directed 1".'))
    graph = AttributedGraph(dict(parsed.graph), labels_are_names=True)
    for node, own in parsed.nodes(data=True):
        if not (own.get("isGroup") and parsed.degree(node) == 0):
            place = {axis: _drawing(own).get(axis) for axis in "xy"}
            graph.add_node(str(node), {**place, **own}, source.report)
    for origin, destination, own in parsed.edges(data=True):
        edge, drawn = (
            Edge(f"edge {origin} -> {destination}", str(origin), str(destination), own),
            _drawing(own),
        )
        backward = drawn.get("sourceArrow", "none") != "none"
        forward = not backward or drawn.get("targetArrow", "none") != "none"
        graph.edges += directed_edges(edge, forward=forward, backward=backward)
    return draft_from(graph, source.report)
