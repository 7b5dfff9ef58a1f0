"""Trivial Graph Format: a line for each node, a line with only #, and a line for each edge."""

from __future__ import annotations

import re

from explorer_core.formats.graphs.arc_line import ARROW
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    caption_attributes,
    draft_from,
)
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.source import Line, Source


def _parts(source: Source) -> tuple[list[tuple[str, str]], list[Line]]:
    """The nodes' ids with their labels, and the edges' lines."""
    at = [line for _, line in source.lines].index("#")
    nodes = [(*line.split(maxsplit=1), "")[:2] for _, line in source.lines[:at]]
    return [(node, label) for node, label in nodes], source.lines[at + 1 :]


def fits(source: Source) -> bool:
    """Whether the text is TGF. A list of arcs may have a bare # too, but its first words come again."""
    if (
        not re.search(r"\S\s*\n#[ \t]*\n\s*[^#\s]+[ \t]+\S", source.head)
        or source.first_lines[0][1][0] == "#"
    ):
        return False
    if all(line != "#" for _, line in source.lines):
        return False
    nodes, edges = _parts(source)
    ids = {node for node, _ in nodes}
    are_arcs = all(label in ids and label != node for node, label in nodes)
    declared = sum(set(line.split()[:2]) <= ids for _, line in edges)
    has_arrows = any(ARROW.match(label) for _, label in nodes)
    return len(ids) == len(nodes) and declared > len(edges) / 2 and not (are_arcs or has_arrows)


def read(source: Source) -> GraphDraft:
    nodes, edges = _parts(source)
    graph = AttributedGraph(nodes={node: {"label": label} for node, label in nodes}, labels_are_names=True)
    for number, line in edges:
        origin, destination, caption = [*line.split(maxsplit=2), "", ""][:3]
        graph.edges.append(Edge(f"line {number}", origin, destination, caption_attributes(caption)))
    graph.check_ends(source.report)
    return draft_from(graph, source.report)
