"""Large Graph Layout: a line "# name" opens a vertex, and its neighbours follow with their weights."""

from __future__ import annotations

import re

from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    draft_from,
)
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.source import Source

_LINE = re.compile(r"# \S+|[^#\s,;>]+(?:[ \t]+[-+]?[\d.]+(?:e[-+]?\d+)?)?")


def fits(source: Source) -> bool:
    """Whether the text is LGL. Remarks in a list of arcs look the same, but they do not name vertices."""
    if not (source.head.lstrip().startswith("# ") and source.every_line_matches(_LINE)):
        return False
    opened = {line[2:] for _, line in source.lines if line[0] == "#"}
    return not opened.isdisjoint(line.split()[0] for _, line in source.lines)


def read(source: Source) -> GraphDraft:
    graph, origin = AttributedGraph(), ""
    for number, line in source.lines:
        name, *weight = line.split()
        if name == "#":
            origin = weight[0]
            graph.nodes[origin] = {}
        else:
            graph.edges.append(Edge(f"line {number}", origin, name, {"weight": "".join(weight)}))
    source.report.warnings.append(
        'LGL states no directions. Each arc was taken to leave the "#" vertex above it.'
    )
    return draft_from(graph, source.report)
