"""Every separate Hall violator in the graph H."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from explorer_core.periodic.network import Network
from explorer_core.periodic.reasons import hall_reason
from explorer_core.periodic.steps import FailedSearch, TVertex
from explorer_core.result import Reason


def hall_violators(network: Network, vertices: Sequence[int]) -> Iterator[tuple[int, Reason]]:
    """The violators among these non-bases that share no arc, each after the number of arcs that it lacks.

    They are the connected parts of what a largest matching's unserved demands can reach by alternating
    paths. That set is the same for every largest matching, and lacks as many arcs as H does in all.
    """
    import networkx as nx

    joined: dict[TVertex, list[int]] = {}
    demand: dict[TVertex, int] = {}
    for vertex in vertices:
        inner_in = [arc for arc in network.arcs_in[vertex] if not network.is_base[network.tails[arc]]]
        inner_out = [arc for arc in network.arcs_out[vertex] if not network.is_base[network.heads[arc]]]
        if (k := len(inner_out) - (len(network.arcs_in[vertex]) - len(inner_in))) > 0:
            sides = TVertex(network.names[vertex], "in"), TVertex(network.names[vertex], "out")
            joined |= zip(sides, (inner_in, inner_out), strict=True)
            demand |= dict.fromkeys(sides, k)
    owner = _largest_matching(joined, demand, len(network.ids))
    lacking = dict(demand)
    for holder in owner.values():
        lacking[holder] -= 1
    reached = [t for t in joined if lacking[t]]
    links: nx.Graph[TVertex] = nx.Graph()
    links.add_nodes_from(reached)
    for t in reached:
        for holder in (owner[arc] for arc in joined[t]):
            if holder not in links:
                reached.append(holder)
            links.add_edge(t, holder)
    for part in map(sorted, nx.connected_components(links)):
        arcs = network.arc_ids(sorted({arc for t in part for arc in joined[t]}))
        demands = [demand[t] for t in part]
        search = FailedSearch(part[0], tuple(part), tuple(arcs), sum(demands))
        yield sum(demands) - len(arcs), hall_reason(network, search, demands)


def _largest_matching(
    joined: dict[TVertex, list[int]], demand: dict[TVertex, int], arc_count: int
) -> dict[int, TVertex]:
    """The vertex that each arc is given to, if any."""
    if not joined:
        return {}
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import maximum_flow

    # Nodes are the arcs, then the vertices, then a source and a sink.
    takers = list(joined)
    source, sink = arc_count + len(takers), arc_count + len(takers) + 1
    links = [(arc, sink, 1) for arc in range(arc_count)]
    for node, t in enumerate(takers, arc_count):
        links += [(source, node, demand[t]), *((node, arc, 1) for arc in joined[t])]
    tails, heads, capacities = zip(*links, strict=True)
    graph = csr_array((capacities, (tails, heads)), shape=(sink + 1, sink + 1), dtype="int32")
    flow = maximum_flow(graph, source, sink).flow.tocoo()
    used = zip(flow.row.tolist(), flow.col.tolist(), flow.data.tolist(), strict=True)
    return {arc: takers[node - arc_count] for node, arc, amount in used if amount > 0 and arc < arc_count}
