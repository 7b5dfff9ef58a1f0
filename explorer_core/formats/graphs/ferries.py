"""Balancing a periodic instance with ferry lines: aircraft flown empty to where they are needed."""

from __future__ import annotations

from collections import Counter
from dataclasses import replace
from itertools import product

from explorer_core.airports import distance_km, place_of
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.periodic.instance import Arc, PeriodicInstance

_UNKNOWN = ""


def add_ferries(instance: PeriodicInstance) -> PeriodicInstance:
    """Add the fewest lines that balance every airport, with the least total distance between known airports.

    >>> add_ferries(PeriodicInstance(arcs=(Arc("a1", "JFK", "BOS"),))).arcs[1]
    Arc(id='ferry1', origin='BOS', destination='JFK', ferry=True)
    """
    arriving = Counter(arc.destination for arc in instance.arcs)
    leaving = Counter(arc.origin for arc in instance.arcs)
    if arriving == leaving:
        return instance
    pairs = _shortest_pairing(
        sorted((arriving - leaving).elements()), sorted((leaving - arriving).elements())
    )
    known = len(instance.arcs)
    ids = fill_ids([arc.id for arc in instance.arcs] + [""] * len(pairs), lambda at: f"ferry{at - known}")
    ferries = (Arc(arc_id, *pair, ferry=True) for arc_id, pair in zip(ids[known:], pairs, strict=True))
    return replace(instance, arcs=(*instance.arcs, *ferries))


def _by_place(airports: list[str]) -> dict[str, list[str]]:
    """The airports in groups. Those with no known place are all alike, which keeps the flow small."""
    groups: dict[str, list[str]] = {}
    for airport in airports:
        groups.setdefault(airport if place_of(airport) else _UNKNOWN, []).append(airport)
    return groups


def _shortest_pairing(spare: list[str], wanted: list[str]) -> list[tuple[str, str]]:
    """The pairs of spare and wanted aircraft with the least distance, found as a minimum-cost flow."""
    import networkx as nx

    origins, destinations = _by_place(spare), _by_place(wanted)
    network: nx.DiGraph[tuple[str, str]] = nx.DiGraph()
    network.add_nodes_from((("from", key), {"demand": -len(group)}) for key, group in origins.items())
    network.add_nodes_from((("to", key), {"demand": len(group)}) for key, group in destinations.items())
    for origin, destination in product(origins, destinations):
        metres = round(1000 * (distance_km(origin, destination) or 0))
        network.add_edge(("from", origin), ("to", destination), weight=metres)
    flow = nx.min_cost_flow(network)
    return sorted(
        (origins[origin].pop(), destinations[destination].pop())
        for origin, destination in product(origins, destinations)
        for _ in range(flow["from", origin]["to", destination])
    )
