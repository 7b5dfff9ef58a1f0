"""Adjacency lists as JSON or Python: {"A": ["B", "C"]}, or a list of lists for vertices 0, 1, 2 and so on."""

from __future__ import annotations

import re
from typing import Any

from explorer_core.formats.graphs.attributes import AttributedGraph, Edge, draft_from
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.graphs.read_only.adjacency import ADJACENCY_NOTE
from explorer_core.formats.graphs.read_only.bracketed_pairs import literal
from explorer_core.formats.native.json_fields import COMMON_FIELDS
from explorer_core.formats.native.json_values import as_text
from explorer_core.formats.report import quoted
from explorer_core.formats.source import Source

_START = re.compile(r"""\s*+(?:\w+\s*=\s*)?(\{\s*(?:"[^"]*"|'[^']*'|\d+)\s*:\s*[\[{(])""")
_FIELDS_OF_OTHER_FORMATS = {
    *COMMON_FIELDS,
    "arcs",
    "legs",
    "bases",
    "nodes",
    "edges",
    "links",
    "elements",
    "graph",
}


def _document(source: Source) -> Any:
    start = _START.match(source.head)
    if start and not (source.head.lstrip().startswith("{") and '"' in start[1]):
        return literal(source.whole[start.start(1) :])
    rows = source.json
    if isinstance(rows, list) and all(isinstance(row, list) for row in rows):
        widths = set(map(len, rows))
        # Rows of one width are pairs or a matrix.
        is_ragged = len(widths) > 1 or widths == {1}
        are_places = all(type(end) is int and 0 <= end < len(rows) for row in rows for end in row)
        return dict(enumerate(rows)) if is_ragged and are_places else None
    return rows


def _mapping(source: Source) -> dict[Any, Any]:
    """Each vertex with its neighbours; empty if the document is anything else."""
    document = _document(source)
    if not isinstance(document, dict) or _FIELDS_OF_OTHER_FORMATS & document.keys():
        return {}
    if not all(isinstance(ends, (list, tuple, set, dict)) for ends in document.values()):
        return {}
    neighbours = {as_text(end) for ends in document.values() for end in ends}
    vertices = set(map(as_text, document))
    return document if None not in neighbours | vertices and neighbours & vertices else {}


def fits(source: Source) -> bool:
    return bool(_mapping(source))


def read(source: Source) -> GraphDraft:
    graph = AttributedGraph()
    for vertex, ends in _mapping(source).items():
        graph.nodes[str(vertex)] = {}
        for end in sorted(ends, key=str) if isinstance(ends, set) else ends:
            own = ends[end] if isinstance(ends, dict) else {}
            attributes = own if isinstance(own, dict) else {"weight": own}
            graph.edges.append(Edge(quoted(vertex), str(vertex), str(end), attributes))
    source.report.notes.append(ADJACENCY_NOTE)
    return draft_from(graph, source.report)
