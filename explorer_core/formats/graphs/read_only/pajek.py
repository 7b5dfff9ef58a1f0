"""Pajek's .net files. networkx's reader knows no arc lists, and mixes up arcs and edges."""

from __future__ import annotations

import re
from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    draft_from,
)
from explorer_core.formats.graphs.draft import SEVERAL_GRAPHS, UNDIRECTED, GraphDraft
from explorer_core.formats.graphs.read_only.numbering import numbered_vertices
from explorer_core.formats.native.json_values import as_point
from explorer_core.formats.report import quoted
from explorer_core.formats.source import Line, Source

_START = re.compile(r"(?:\s++|[%\#][^\n]*+)*+\*(?:network|vertices)\b", re.IGNORECASE)
_WORD = re.compile(r'"([^"]*)"|(\S+)')
_OF_VERTICES = ("partition", "vector", "permutation", "cluster", "hierarchy")
_DRAWING_SIZE = 600


def fits(source: Source) -> bool:
    return bool(_START.match(source.head))


def _sections(source: Source) -> list[tuple[Line, list[tuple[str, list[str]]]]]:
    """Each heading of the first network, with the place and the words of each line under it."""
    sections: list[tuple[Line, list[tuple[str, list[str]]]]] = []
    for number, line in source.lines:
        heading = line[1:].lower() if line.startswith("*") else None
        if heading is not None and sections and heading.startswith(("network", *_OF_VERTICES)):
            source.report.warnings += [SEVERAL_GRAPHS] * heading.startswith("network")
            break
        if heading is not None:
            sections.append(((number, heading), []))
        elif sections and not line.startswith(("%", "#")):
            sections[-1][1].append((f"line {number}", [text or bare for text, bare in _WORD.findall(line)]))
    return sections


def _vertex(words: list[str]) -> dict[str, Any]:
    own: dict[str, Any] = {"label": words[1] if len(words) > 1 else ""}
    # networkx writes 0 0 for a vertex that has no place.
    if (point := as_point(words[2:4])) and any(point):
        own.update(x=point[0] * _DRAWING_SIZE, y=point[1] * _DRAWING_SIZE)
    return own


def read(source: Source) -> GraphDraft:
    graph, report = AttributedGraph(labels_are_names=True), source.report
    for (number, heading), rows in _sections(source):
        kind, *sizes = heading.split() or [""]
        if kind == "vertices":
            graph.nodes = {name: {} for name in numbered_vertices("".join(sizes[:1]), f"line {number}")}
            graph.nodes.update((words[0], _vertex(words)) for _, words in rows)
        elif kind in ("edges", "edgeslist") and rows:
            raise InputError(Fault(UNDIRECTED, f"line {number}", "In Pajek, arcs stand under *Arcs."))
        elif kind == "arcs":
            for place, (origin, *more) in rows:
                weight = {"weight": more[1]} if len(more) > 1 else {}
                graph.edges.append(Edge(place, origin, "".join(more[:1]), weight))
        elif kind == "arcslist":
            graph.edges += [Edge(place, words[0], end, {}) for place, words in rows for end in words[1:]]
        elif kind == "matrix":
            graph.edges += [
                Edge(place, str(origin), str(end), {"count": cell})
                for origin, (place, cells) in enumerate(rows, 1)
                for end, cell in enumerate(cells, 1)
                if cell.strip("0.")
            ]
        elif rows:
            report.fault(f"the Pajek section {quoted(kind)} is not known.", f"line {number}")
    graph.check_ends(report)
    return draft_from(graph, report)
