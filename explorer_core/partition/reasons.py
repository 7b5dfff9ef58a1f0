"""Proofs of infeasibility that can be checked by hand. They are ours, not the paper's."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from itertools import accumulate

from explorer_core.partition.board import Board, counter_after
from explorer_core.partition.instance import TwoCommodityInstance, TypedArc
from explorer_core.partition.structure import find_layers
from explorer_core.phrases import count, listing
from explorer_core.result import Reason


def simple_reason(board: Board) -> Reason | None:
    """The simplest reason that no partition exists. None proves nothing."""
    lowest = _lowest_counters(board)
    return _stranded_arc(board, lowest) or _crowded_vertex(board, lowest) or _too_few_checks(board)


def _lowest_counters(board: Board) -> dict[str, int]:
    """For each vertex, the lowest counter that a pebble can bring to it."""
    lowest = dict.fromkeys(board.sources, 1)
    for _, vertex, arcs in board.firings:
        for arc in arcs:
            counter = counter_after(arc, lowest[vertex])
            lowest[arc.destination] = min(counter, lowest.get(arc.destination, counter))
    return lowest


def _stranded_arc(board: Board, lowest: dict[str, int]) -> Reason | None:
    """An arc that even a pebble with the graph to itself cannot use."""
    gamma, allowance = board.task.gamma, board.task.allowance
    stranded = [
        arc for _, vertex, arcs in board.firings for arc in arcs if lowest[vertex] > allowance[arc.id]
    ]
    if not stranded:
        return None
    # One that overflows by itself is the easiest to see.
    arc = next((arc for arc in stranded if counter_after(arc, lowest[arc.origin]) > gamma), stranded[0])
    leaves = counter_after(arc, lowest[arc.origin])
    fate = (
        f"and this night arc makes it {leaves}, above γ = {gamma}"
        if leaves > gamma
        else f"so it reaches {arc.destination} with {leaves} or more, and every way on from there "
        f"takes it above γ = {gamma}"
    )
    return Reason(
        "stranded-arc",
        f"No valid path uses arc {arc.id} ({arc.origin} → {arc.destination}): a pebble at {arc.origin} "
        f"has a counter of {lowest[arc.origin]} or more, {fate}.",
        [arc.origin, arc.destination],
        [arc.id],
    )


def _crowded_vertex(board: Board, lowest: dict[str, int]) -> Reason | None:
    """A vertex that receives more pebbles with a high counter than its arcs out can take."""
    entering: dict[str, list[tuple[int, TypedArc]]] = defaultdict(list)
    for _, vertex, arcs in board.firings:
        allowances = sorted(board.task.allowance[arc.id] for arc in arcs)
        arrivals = sorted(entering.pop(vertex, ()))
        for place, (counter, _) in enumerate(arrivals):
            if counter > allowances[place]:
                tired = [arc.id for least, arc in arrivals if least >= counter]
                able = len(allowances) - bisect_left(allowances, counter)
                return Reason(
                    "crowded-vertex",
                    f"At {vertex}, {count(len(tired), 'pebble')} must arrive with a counter of {counter} or "
                    f"more (by {listing(tired)}), but only {count(able, 'arc')} out of {vertex} can take "
                    f"such a pebble onward without passing γ = {board.task.gamma}.",
                    [vertex],
                    tired,
                    details={"counter": counter},
                )
        for arc in arcs:
            entering[arc.destination].append((counter_after(arc, lowest[vertex]), arc))
    return None


def _too_few_checks(board: Board) -> Reason | None:
    """A run of γ nights with fewer maintenance arcs than pebbles."""
    layers, gamma = find_layers(board.instance), board.task.gamma
    if layers is None:
        return None
    nightly = [(layers[arc.destination], arc) for arc in board.instance.arcs if arc.type != "day"]
    crossing = Counter(night for night, _ in nightly)
    checks = Counter(night for night, arc in nightly if arc.type == "maintenance")
    checks_through = list(accumulate(checks[night] for night in range(len(crossing) + 1)))
    for last in range(gamma, len(crossing) + 1):
        first, offered = last - gamma + 1, checks_through[last] - checks_through[last - gamma]
        if offered < crossing[last]:
            return Reason(
                "too-few-checks",
                f"{count(crossing[last], 'pebble')} pass all of nights {first} to {last}. With γ = {gamma} "
                f"each needs maintenance in one of them, but they have only "
                f"{count(offered, 'maintenance arc')}.",
                arcs=[
                    arc.id for night, arc in nightly if first <= night <= last and arc.type == "maintenance"
                ],
                details={"first_night": first, "last_night": last},
            )
    return None


def narrow_cut(instance: TwoCommodityInstance) -> Reason | None:
    """The reason, if some cut has fewer arcs than the paths that must cross it. None proves nothing."""
    import networkx as nx

    number = {vertex: place for place, vertex in enumerate(instance.vertices)}
    start, end = -1, -2
    for chosen in ((0,), (1,), (0, 1)):
        capacity = Counter((number[arc.origin], number[arc.destination]) for arc in instance.arcs)
        commodities = [instance.commodities[index] for index in chosen]
        for origin, destination, paths in commodities:
            capacity[start, number[origin]] += paths
            capacity[number[destination], end] += paths
        graph: nx.DiGraph[int] = nx.DiGraph()
        graph.add_edges_from((*pair, {"capacity": arcs}) for pair, arcs in capacity.items())
        flow, (near, _) = nx.minimum_cut(graph, start, end)
        if flow == sum(commodity.paths for commodity in commodities):
            continue
        cut = [
            arc.id
            for arc in instance.arcs
            if number[arc.origin] in near and number[arc.destination] not in near
        ]
        # A cut that left one of the two connected would have been found for the other alone.
        ways = " or ".join(f"from {origin} to {destination}" for origin, destination, _ in commodities)
        wanted = count(sum(commodity.paths for commodity in commodities), "path")
        message = (
            f"Every path {ways} uses {'one of ' * (len(cut) > 1)}{listing(cut)}, "
            f"and {count(len(cut), 'arc')} cannot carry {wanted}."
            if cut
            else f"There is no path {ways}."
        )
        ends = [vertex for commodity in commodities for vertex in (commodity.origin, commodity.destination)]
        details = {"commodities": [index + 1 for index in chosen]}
        return Reason("narrow-cut", message, list(dict.fromkeys(ends)), cut, details=details)
    return None
