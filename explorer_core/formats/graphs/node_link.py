"""Node-link JSON, as networkx writes it, and its kin from D3, vis.js, graphology and JSON Graph Format."""

from __future__ import annotations

from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import AttributedGraph, Edge, attributed, draft_from
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.native.instance_writer import json_text
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.source import Source


def _graph_object(document: Any) -> dict[str, Any]:
    """The object that has the edges. JSON Graph Format puts it under "graph"."""
    if isinstance(document, dict) and "arcs" not in document:
        for candidate in (document, document.get("graph")):
            if isinstance(candidate, dict) and {"links", "edges", "adjacency"} & candidate.keys():
                return candidate
    return {}


def fits(source: Source) -> bool:
    return bool(_graph_object(source.json))


def _node_name(record: Fields, *keys: str) -> str:
    key = next((key for key in keys if record.has(key)), keys[0])
    if isinstance(parts := record.values.get(key), list):  # A tuple, as in networkx's grids.
        return str(tuple(parts))
    return record.name(key)


def _flat(record: Fields) -> dict[str, Any]:
    """The record's fields, with those that graphology and JSON Graph Format keep one level down."""
    inner = record.values.get("attributes") or record.values.get("metadata")
    return {**(inner if isinstance(inner, dict) else {}), **record.values}


def _edge_records(top: Fields, nodes: list[str]) -> list[Fields]:
    """The edges as objects with two ends, from objects, from pairs or from networkx's adjacency lists."""
    key = next((key for key in ("edges", "links", "adjacency") if top.has(key)), "edges")
    items = top.items(key)
    if not all(isinstance(item, list) for item in items):
        return list(top.records(key))
    if key == "adjacency":
        if len(items) != len(nodes) or not all(isinstance(end, dict) for ends in items for end in ends):
            raise InputError('"adjacency" must have a list of objects for each node.')
        edges = [
            {**end, "source": node, "target": end.get("id"), "id": None}
            for node, ends in zip(nodes, items, strict=True)
            for end in ends
        ]
    else:
        edges = [dict(zip(("source", "target", "weight"), pair, strict=False)) for pair in items]
    return list(Fields({key: edges}, "", top.report).records(key))


def read(source: Source) -> GraphDraft:
    document, report = _graph_object(source.json), source.report
    top = Fields(document, "", report)
    options = document.get("options")
    if (top.has("directed") and not top.switch("directed")) or (
        isinstance(options, dict) and options.get("type") == "undirected"
    ):
        raise InputError(UNDIRECTED)
    if "_subgraph_cnt" in document:
        raise InputError("this is a drawing in Graphviz's JSON. Open the DOT file that it was made from.")
    own = document.get("graph")
    graph = AttributedGraph({**document, **(own if isinstance(own, dict) else {})})
    if isinstance(nodes := document.get("nodes"), dict):
        graph.nodes = {name: node if isinstance(node, dict) else {} for name, node in nodes.items()}
    elif all(isinstance(node, (str, int)) for node in top.items("nodes")):
        graph.nodes = {name: {} for name in top.names("nodes")}
    else:
        for node in top.records("nodes"):
            graph.add_node(_node_name(node, "id", "key", "name"), _flat(node), report)
    for edge in _edge_records(top, list(graph.nodes)):
        if edge.values.get("directed") is False or edge.values.get("undirected") is True:
            raise InputError(Fault(UNDIRECTED, edge.path))
        origin, destination = _node_name(edge, "source", "from"), _node_name(edge, "target", "to")
        graph.edges.append(Edge(edge.path, origin, destination, _flat(edge)))
    report.raise_faults()
    # Older files, and D3's, point at nodes by their place in the list.
    by_index = {str(index): name for index, name in enumerate(graph.nodes)}
    ends = {name for edge in graph.edges for name in edge[1:3]}
    if ends <= by_index.keys() and not by_index.keys() & graph.nodes.keys():
        graph.edges = [
            edge._replace(origin=by_index[edge.origin], destination=by_index[edge.destination])
            for edge in graph.edges
        ]
    return draft_from(graph, report)


def node_link_text(instance: GraphInstance) -> str:
    graph = attributed(instance)
    edges = [
        {"source": edge.origin, "target": edge.destination, "key": edge.attributes["id"], **edge.attributes}
        for edge in graph.edges
    ]
    nodes = [{"id": name, **attributes} for name, attributes in graph.nodes.items()]
    return json_text(
        {"directed": True, "multigraph": True, "graph": graph.attributes, "nodes": nodes, "edges": edges}
    )
