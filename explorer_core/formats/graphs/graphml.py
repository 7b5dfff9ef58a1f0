"""GraphML. networkx's own reader and writer lose the arcs' order, and can repeat or merge edge ids."""

from __future__ import annotations

import re
from collections.abc import Mapping
from io import StringIO
from typing import Any
from xml.etree.ElementTree import Element, ParseError, SubElement, indent, tostring

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    attribute_text,
    attributed,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.report import Report, quoted

_NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
_TYPES = {bool: "boolean", int: "int", float: "double"}


def looks_like_xml(head: str) -> bool:
    return bool(re.match(r"\s*<(?:\?xml|!|(?:\w+:)?graphml|gexf|html|svg)", head, re.IGNORECASE))


def _parse(text: str) -> Element:
    """Tags lose their namespaces."""
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import iterparse

    if text.count("<") - text.count("</") > limits.DOCUMENT_PARTS:
        raise InputError(f"the XML has more than {limits.DOCUMENT_PARTS:,} elements, the limit.")
    depth = 0
    try:
        for event, element in iterparse(StringIO(text.lstrip()), events=("start", "end")):
            depth += 1 if event == "start" else -1
            if depth > limits.NESTING:
                raise InputError(f"the XML is nested more than {limits.NESTING} levels deep, the limit.")
            if event == "end":
                element.tag = element.tag.rpartition("}")[2]
    except DefusedXmlException:
        raise InputError("the XML declares entities, which are never expanded. Remove them.") from None
    except ParseError as error:
        place = f"line {error.position[0]}, column {error.position[1] + 1}"
        raise InputError(Fault(f"this is not valid XML ({str(error).partition(':')[0]}).", place)) from None
    root: Element = element
    return root


def _attributes(element: Element, keys: Mapping[str, str], defaults: Mapping[str, Any]) -> dict[str, Any]:
    attributes = dict(defaults)
    for data in element.iterfind("data"):
        key = data.get("key", "")
        attributes[keys.get(key, key)] = data.text or ""
        # yEd keeps a node's text and place inside its drawing instructions.
        if (label := data.find(".//NodeLabel")) is not None:
            attributes["label"] = (label.text or "").strip()
        if (geometry := data.find(".//Geometry")) is not None:
            attributes.update(x=geometry.get("x"), y=geometry.get("y"))
    return attributes


def read_graphml(text: str, report: Report) -> GraphDraft:
    root = _parse(text)
    top = root.find("graph")
    if root.tag != "graphml" or top is None:
        raise InputError(f"this XML holds no GraphML graph: its outer element is {quoted(root.tag)}.")
    if len(root.findall("graph")) > 1:
        report.warnings.append("The file holds several graphs; only the first was read.")
    if top.find(".//hyperedge") is not None:
        raise InputError("the graph has hyperedges, but an arc joins exactly two vertices.")
    keys = {key.get("id", ""): key.get("attr.name") or key.get("id", "") for key in root.iterfind("key")}
    defaults = {
        scope: {
            keys[key.get("id", "")]: key.findtext("default")
            for key in root.iterfind("key")
            if key.get("for", "all") in (scope, "all") and key.findtext("default")
        }
        for scope in ("graph", "node", "edge")
    }
    graph = AttributedGraph(_attributes(top, keys, defaults["graph"]))
    for node in top.iter("node"):
        if node.find("graph") is None:  # Otherwise it is a box around a group of nodes.
            graph.nodes[node.get("id", "")] = _attributes(node, keys, defaults["node"])
    directed = "false" if top.get("edgedefault") == "undirected" else "true"
    for number, edge in enumerate(top.iter("edge"), 1):
        if edge.get("directed", directed) in ("false", "0"):
            raise InputError(UNDIRECTED)
        origin, destination = edge.get("source"), edge.get("target")
        if origin and destination:
            attributes = {"id": edge.get("id"), **_attributes(edge, keys, defaults["edge"])}
            graph.edges.append(Edge(f"edge {number}", origin, destination, attributes))
        else:
            report.fault("it needs both a source and a target.", f"edge {number}")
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
