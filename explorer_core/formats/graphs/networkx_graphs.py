"""Instances to and from networkx graphs."""

from __future__ import annotations

from collections.abc import Iterable
from math import inf
from typing import TYPE_CHECKING, Any

from explorer_core.errors import InputError
from explorer_core.formats.graphs.attributes import AttributedGraph, Edge, attributed, draft_from
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphInstance
from explorer_core.formats.options.applying import finish_graph
from explorer_core.formats.options.checked import check_options
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.report import Report

if TYPE_CHECKING:
    import networkx as nx


def to_networkx(instance: GraphInstance) -> nx.MultiDiGraph[str]:
    """The `instance` as a MultiDiGraph. Each edge's key is its arc's id, and `order` is the arc's place.

    Nodes have `base`, `x` and `y`; the graph has `kind`, `gamma` and `bases`, where those are set. Raises
    InputError for a schedule, which is not a graph.

    >>> from explorer_core import Arc, PeriodicInstance
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> list(to_networkx(shuttle).edges)
    [('B', 'P', 'out'), ('P', 'B', 'home')]
    """
    import networkx as nx

    if instance.kind == "schedule":
        raise InputError(
            "a schedule is not a graph. Convert it to a frame, or take one day's lines of flying."
        )
    source = attributed(instance)
    graph: nx.MultiDiGraph[str] = nx.MultiDiGraph()
    graph.graph.update(source.attributes)
    graph.add_nodes_from(source.nodes.items())
    for order, edge in enumerate(source.edges):
        graph.add_edge(edge.origin, edge.destination, edge.attributes["id"], order=order, **edge.attributes)
    return graph


def from_networkx(
    graph: nx.DiGraph[Any],
    gamma: int | None = None,
    bases: Iterable[Any] | None = None,
    kind: str | None = None,
) -> GraphInstance:
    """The instance of a `graph`, which is a DiGraph or a MultiDiGraph. Its nodes become text.

    `gamma`, `bases` and `kind` ("periodic", "partition" or "two-commodity") override the graph's attributes,
    which are read as `to_networkx` writes them. Raises InputError for an undirected graph.

    >>> import networkx as nx
    >>> from_networkx(nx.MultiDiGraph([(1, 2), (2, 1)]), gamma=2, bases=[1]).bases
    ('1',)
    """
    if not graph.is_directed():
        raise InputError(UNDIRECTED)
    nodes = {str(node): dict(attributes) for node, attributes in graph.nodes(data=True)}
    if len(nodes) < len(graph):
        raise InputError('two nodes have the same name as text, such as 1 and "1". Rename one.')
    edges = [
        Edge(f"edge {origin} -> {destination}", str(origin), str(destination), {"key": key, **attributes})
        for origin, neighbours in graph.adjacency()
        for destination, between in neighbours.items()
        for key, attributes in (between.items() if graph.is_multigraph() else [(None, between)])
    ]
    edges.sort(key=lambda edge: at if isinstance(at := edge.attributes.get("order"), int) else inf)
    names = None if bases is None else (bases,) if isinstance(bases, str) else tuple(map(str, bases))
    values, report = check_options(ReadOptions(gamma=gamma, bases=names, kind=kind)), Report()
    return finish_graph(draft_from(AttributedGraph(dict(graph.graph), nodes, edges), report), values, report)
