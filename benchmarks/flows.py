"""The covering set F for γ = 4, as a user would find it with a library's maximum flow.

Each function starts from the same numbered network, and returns whether F exists. The flow is the
smallest that does the job: H's side S is left out. Every inner arc (u, w) starts as uᵒ's, u can spare
all but k(u) of its arcs, and a unit of flow from uᵒ to wⁱ hands one over. F exists if each wⁱ gets k(w).
"""

from __future__ import annotations

import networkx as nx
import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import maximum_flow

from explorer_core.periodic.network import Network


def _capacities(network: Network) -> tuple[csr_array, int]:
    """The flow network, whose last two nodes are the source and the sink, and the flow that F needs."""
    tails, heads, is_base = map(np.asarray, (network.tails, network.heads, network.is_base))
    size, inner = len(is_base), ~is_base[tails] & ~is_base[heads]
    inner_out = np.bincount(tails[inner], minlength=size)
    demand = np.maximum(0, inner_out - np.bincount(heads[is_base[tails]], minlength=size))
    outs, source, sink = np.arange(size), 2 * size, 2 * size + 1
    starts = np.concatenate([np.full(size, source), tails[inner], size + outs])
    ends = np.concatenate([outs, size + heads[inner], np.full(size, sink)])
    room = np.concatenate([inner_out - demand, np.ones(inner.sum()), demand]).astype(np.int32)
    return csr_array((room, (starts, ends)), shape=(sink + 1, sink + 1)), int(demand.sum())


def by_scipy(network: Network) -> bool:
    capacities, needed = _capacities(network)
    sink = capacities.shape[0] - 1
    return bool(maximum_flow(capacities, sink - 1, sink).flow_value == needed)


def by_networkx(network: Network) -> bool:
    capacities, needed = _capacities(network)
    graph = nx.from_scipy_sparse_array(capacities, create_using=nx.DiGraph, edge_attribute="capacity")
    sink = capacities.shape[0] - 1
    return bool(nx.maximum_flow(graph, sink - 1, sink)[0] == needed)
