"""networkx's node-link JSON."""

from __future__ import annotations

from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.graphs.attributes import AttributedGraph, Edge, attributed, draft_from
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.native.instance_writer import json_text
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.report import Report


def looks_like_node_link(document: Any) -> bool:
    return (
        isinstance(document, dict) and "arcs" not in document and ("links" in document or "edges" in document)
    )


def _node_name(record: Fields, *keys: str) -> str:
    key = next((key for key in keys if record.has(key)), keys[0])
    if isinstance(parts := record.values.get(key), list):  # A tuple, as in networkx's grids.
        return str(tuple(parts))
    return record.name(key)


def read_node_link(document: dict[str, Any], report: Report) -> GraphDraft:
    top = Fields(document, "", report)
    if top.has("directed") and not top.switch("directed"):
        raise InputError(UNDIRECTED)
    own = document.get("graph")
    graph = AttributedGraph({**document, **(own if isinstance(own, dict) else {})})
    if all(isinstance(node, (str, int)) for node in top.items("nodes")):
        graph.nodes = {name: {} for name in top.names("nodes")}
    else:
        graph.nodes = {_node_name(node, "id", "name"): node.values for node in top.records("nodes")}
    graph.edges = [
        Edge(edge.path, _node_name(edge, "source", "from"), _node_name(edge, "target", "to"), edge.values)
        for edge in top.records("edges" if top.has("edges") else "links")
    ]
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
