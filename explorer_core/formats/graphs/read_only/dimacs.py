"""The graph formats of the DIMACS challenges. Capacities, costs and lengths are left out."""

from __future__ import annotations

import re

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft
from explorer_core.formats.graphs.read_only.numbering import check_arc_count, numbered_vertices
from explorer_core.formats.report import quoted
from explorer_core.formats.source import Source

_START = re.compile(r"(?:\s++|c(?:[ \t][^\n]*+)?\n)*+p[ \t]+([a-z]+)[ \t]+(\d+)[ \t]+(\d+)")


def fits(source: Source) -> bool:
    return bool(_START.match(source.head))


def read(source: Source) -> GraphDraft:
    start, report, place = _START.match(source.head), source.report, 'the DIMACS line "p"'
    assert start is not None
    problem, vertices, arcs = start.groups()
    if "cnf" in problem:
        raise InputError("this is a formula in DIMACS format, not a graph.")
    graph = AttributedGraph(nodes={name: {} for name in numbered_vertices(vertices, place)})
    for number, line in source.lines:
        kind, *words = line.split()
        if kind == "e":
            raise InputError(Fault(UNDIRECTED, f"line {number}", 'In DIMACS, arcs begin with "a".'))
        if kind == "a" and len(words) > 1:
            graph.edges.append(Edge(f"line {number}", words[0], words[1], {}))
        elif kind not in ("c", "p", "n"):
            report.fault(f"{quoted(line)} is no line of a DIMACS graph.", f"line {number}")
    check_arc_count(arcs, len(graph.edges), place, report)
    graph.check_ends(report)
    report.warnings.append("Each DIMACS arc counts once: capacities, costs, sources and sinks were left out.")
    return draft_from(graph, report)
