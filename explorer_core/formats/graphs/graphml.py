"""GraphML. networkx's own reader and writer lose the arcs' order, and can repeat or merge edge ids."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    attribute_text,
    attributed,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.draft import SEVERAL_GRAPHS, UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.graphs.xml_document import outer_tag, parse_xml
from explorer_core.formats.source import Source

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_TYPES = {bool: "boolean", int: "int", float: "double"}


def fits(source: Source) -> bool:
    return outer_tag(source.head) == "graphml"


def _label(data: Element) -> str:
    """The text that yEd draws on a node."""
    texts = (
        label.get("Text") or label.text or ""
        for label in data.iter()
        if label.tag in ("NodeLabel", "Label", "Label.Text")
    )
    return next((" ".join(text.split()) for text in texts if text.strip()), "")


def _attributes(element: Element, keys: Mapping[str, str], defaults: Mapping[str, Any]) -> dict[str, Any]:
    attributes = dict(defaults)
    for data in element.iterfind("data"):
        key = data.get("key", "")
        attributes[keys.get(key, key)] = data.text or ""
        # yEd keeps a node's text and place inside its drawing instructions.
        if label := _label(data):
            attributes["label"] = label
        if (geometry := data.find(".//Geometry")) is not None:
            attributes.update(x=geometry.get("x"), y=geometry.get("y"))
    return attributes


def _members(graph: Element, directed: bool = True) -> Iterator[tuple[Element, bool]]:
    """Each node and edge, in nested graphs too, and whether edges are directed by default where it is."""
    if stated := graph.get("edgedefault"):
        directed = stated.strip().lower() != "undirected"
    for member in graph:
        if member.tag == "hyperedge":
            raise InputError("the graph has hyperedges, but an arc joins exactly two vertices.")
        if member.tag == "locator" or member.find("locator") is not None:
            raise InputError("part of the graph is kept in another file, which is not fetched.")
        if member.tag in ("node", "edge"):
            yield member, directed
            for inner in member.iterfind("graph"):
                yield from _members(inner, directed)


def _as_drawn(edge: Edge, element: Element) -> list[Edge]:
    """The arcs of an edge, by its arrowheads in yEd. With none, it goes from source to target."""
    heads = element.find("data//Arrows")
    if heads is None or heads.get("source", "none") == "none":
        return [edge]
    return directed_edges(edge, forward=heads.get("target", "none") != "none", backward=True)


def read(source: Source) -> GraphDraft:
    root, report = parse_xml(source.whole), source.report
    top = root.find("graph")
    if top is None:
        raise InputError("this GraphML file holds no graph.")
    if len(root.findall("graph")) > 1:
        report.warnings.append(SEVERAL_GRAPHS)
    keys = {key.get("id", ""): key.get("attr.name") or key.get("id", "") for key in root.iterfind("key")}
    defaults = {
        scope: {
            keys[key.get("id", "")]: key.findtext("default")
            for key in root.iterfind("key")
            if key.get("for", "all") in (scope, "all") and key.findtext("default", "").strip()
        }
        for scope in ("graph", "node", "edge")
    }
    graph = AttributedGraph(_attributes(top, keys, defaults["graph"]))
    members = list(_members(top))
    edges = [(edge, directed) for edge, directed in members if edge.tag == "edge"]
    ends = {edge.get(end) for edge, _ in edges for end in ("source", "target")}
    for node, _ in members:
        # A node that holds a graph is only a box around a group, unless an edge meets it.
        if node.tag == "node" and (node.find("graph") is None or node.get("id") in ends):
            graph.add_node(node.get("id", ""), _attributes(node, keys, defaults["node"]), report)
    for number, (edge, directed) in enumerate(edges, 1):
        place = f"edge {number}"
        if edge.get("directed", str(directed)).strip().lower() in ("false", "0"):
            raise InputError(Fault(UNDIRECTED, place))
        origin, destination = edge.get("source"), edge.get("target")
        if origin and destination:
            attributes = {"id": edge.get("id"), **_attributes(edge, keys, defaults["edge"])}
            graph.edges += _as_drawn(Edge(place, origin, destination, attributes), edge)
        else:
            report.fault("it needs both a source and a target.", place)
    return draft_from(graph, report)


def graphml_text(instance: GraphInstance) -> str:
    graph = attributed(instance)
    root = Element("graphml", xmlns=_NAMESPACE)
    top = Element("graph", edgedefault="directed")
    declared: set[str] = set()

    def describe(element: Element, attributes: Mapping[str, Any]) -> None:
        for name, value in attributes.items():
            if name not in declared:
                declared.add(name)
                kind = _TYPES.get(type(value), "string")
                SubElement(
                    root, "key", {"id": name, "for": element.tag, "attr.name": name, "attr.type": kind}
                )
            SubElement(element, "data", key=name).text = attribute_text(value)

    describe(top, graph.attributes)
    for name, attributes in graph.nodes.items():
        describe(SubElement(top, "node", id=name), attributes)
    for edge in graph.edges:
        own = dict(edge.attributes)
        describe(SubElement(top, "edge", id=own.pop("id"), source=edge.origin, target=edge.destination), own)
    root.append(top)
    indent(root)
    body = tostring(root, encoding="unicode").replace("\r", "&#13;")
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{body}\n'
