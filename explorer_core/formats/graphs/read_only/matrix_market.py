"""Matrix Market's coordinate files. As in any matrix here, a cell counts the arcs from row to column."""

from __future__ import annotations

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.graphs.read_only.numbering import check_arc_count, numbered_vertices
from explorer_core.formats.source import Source


def fits(source: Source) -> bool:
    return source.head.lstrip()[:14].lower() == "%%matrixmarket"


def read(source: Source) -> GraphDraft:
    banner, report = source.lines[0][1].lower().split(), source.report
    rows = [(f"line {number}", line.split()) for number, line in source.lines if not line.startswith("%")]
    if "coordinate" not in banner or banner[-1] not in ("general", "symmetric") or "complex" in banner:
        raise InputError("a Matrix Market file is read only in coordinate form, general or symmetric.")
    place, sizes = rows[0] if rows else ("", [])
    if len(sizes) != 3 or sizes[0] != sizes[1]:
        raise InputError(Fault("the Matrix Market sizes are not those of a square matrix.", place))
    graph = AttributedGraph(nodes={name: {} for name in numbered_vertices(sizes[0], place)})
    check_arc_count(sizes[2], len(rows) - 1, place, report)
    is_symmetric = banner[-1] == "symmetric"
    for place, (origin, *more) in rows[1:]:
        edge = Edge(place, origin, "".join(more[:1]), {"count": "".join(more[1:2])})
        graph.edges += directed_edges(
            edge, forward=True, backward=is_symmetric and origin != edge.destination
        )
    graph.check_ends(report)
    report.notes.append("Each cell counts the arcs from its row's vertex to its column's.")
    if is_symmetric:
        report.warnings.append("The matrix is symmetric, so each entry gives arcs in both directions.")
    return draft_from(graph, report)
