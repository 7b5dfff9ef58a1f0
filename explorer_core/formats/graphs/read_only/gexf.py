"""GEXF, Gephi's own format. networkx's reader would expand entities and lose the arcs' order."""

from __future__ import annotations

from typing import Any
from xml.etree.ElementTree import Element

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft
from explorer_core.formats.graphs.xml_document import outer_tag, parse_xml
from explorer_core.formats.native.json_values import as_point
from explorer_core.formats.source import Source


def fits(source: Source) -> bool:
    return outer_tag(source.head) == "gexf"


def _attributes(element: Element, declared: list[Element]) -> dict[str, Any]:
    titles = {column.get("id"): column.get("title") or column.get("id", "") for column in declared}
    attributes: dict[str, Any] = {titles[column.get("id")]: column.findtext("default") for column in declared}
    attributes.update((key, value) for key, value in element.attrib.items() if key != "type")
    for value in element.iterfind("attvalues/attvalue"):
        key = value.get("for") or value.get("id", "")
        attributes[titles.get(key, key)] = value.get("value")
    position = element.find("position")
    if position is not None and (point := as_point([position.get("x"), position.get("y")])):
        attributes.update(x=point[0], y=0.0 - point[1])  # In Gephi, y grows upwards.
    return attributes


def read(source: Source) -> GraphDraft:
    top, report = parse_xml(source.whole).find("graph"), source.report
    if top is None:
        raise InputError("this GEXF file holds no graph.")
    declared = {kind: top.findall(f"attributes[@class='{kind}']/attribute") for kind in ("node", "edge")}
    graph = AttributedGraph({"name": top.get("name")}, labels_are_names=True)
    for node in top.iter("node"):
        graph.add_node(node.get("id", ""), _attributes(node, declared["node"]), report)
    for number, element in enumerate(top.iter("edge"), 1):
        ends = element.get("source", ""), element.get("target", "")
        edge = Edge(f"edge {number}", *ends, _attributes(element, declared["edge"]))
        kind = (element.get("type") or top.get("defaultedgetype", "undirected")).lower()
        if kind not in ("directed", "mutual"):
            raise InputError(Fault(UNDIRECTED, edge.place, 'In GEXF, that is defaultedgetype="directed".'))
        graph.edges += directed_edges(edge, forward=True, backward=kind == "mutual")
    graph.check_ends(report)
    return draft_from(graph, report)
