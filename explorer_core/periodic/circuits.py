"""From each arc's successor to trails between bases, and from those to closed walks.

This is the end of the proof of Lemma 2.2, which joins the trails greedily. Maintenance resets the counter at
a base, so any way of joining them is valid. We close each circuit as early as we can, to keep it short.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.periodic.network import Network

# How many of the latest bases are tried for a way back. More would be quadratic with many bases.
LOOK_BACK = 6


class Trip(NamedTuple):
    """The arcs from one base to the next, and the day of the period on which the first is flown."""

    day: int
    arcs: list[int]


def follow_trails(network: Network, successor: Sequence[int]) -> list[list[int]]:
    """The trails from base to base, one for each arc out of a base, in O(m) time.

    `successor` is read only for arcs into non-bases.
    """
    is_base, heads = network.is_base, network.heads
    trails = []
    for arc, tail in enumerate(network.tails):
        if is_base[tail]:
            trail = [arc]
            while not is_base[heads[arc]]:
                arc = successor[arc]
                trail.append(arc)
            trails.append(trail)
    return trails


def join_trails(ends: Sequence[tuple[int, int]]) -> list[list[int]]:
    """Split trails, given by where they start and end, into closed chains, each closed as soon as it can be.

    >>> join_trails([(0, 1), (1, 2), (2, 1), (1, 0), (0, 0)])
    [[4], [0, 3], [1, 2]]
    """
    chains = []
    leaving: dict[int, dict[int, list[int]]] = {}
    for trail, (start, end) in enumerate(ends):
        if start == end:
            chains.append([trail])
        else:
            leaving.setdefault(start, {}).setdefault(end, []).append(trail)
    for origin in leaving:
        stops, position = [origin], {origin: 0}
        path: list[int] = []
        while ways := leaving[stops[-1]]:
            end = next((stop for stop in reversed(stops[-LOOK_BACK:]) if stop in ways), next(iter(ways)))
            path.append(ways[end].pop())
            if not ways[end]:
                del ways[end]
            if end not in position:
                position[end] = len(stops)
                stops.append(end)
                continue
            chains.append(path[position[end] :])
            del path[position[end] :]
            while stops[-1] != end:
                del position[stops.pop()]
    return chains


def close_circuits(network: Network, trails: list[list[int]]) -> list[list[list[int]]]:
    """Each circuit as its trails, for a decomposition."""
    ends = [(network.tails[trail[0]], network.heads[trail[-1]]) for trail in trails]
    return [[trails[trail] for trail in chain] for chain in join_trails(ends)]


def close_trips(network: Network, trips: Sequence[Trip], period: int) -> list[list[str]]:
    """The closed walks that these trips make, as arc ids, each turned so that it starts on day 0."""
    ends = [
        (network.tails[arcs[0]] * period + day, network.heads[arcs[-1]] * period + (day + len(arcs)) % period)
        for day, arcs in trips
    ]
    circuits = []
    for chain in join_trails(ends):
        circuit = [network.ids[arc] for trip in chain for arc in trips[trip].arcs]
        turn = -trips[chain[0]].day % period
        circuits.append(circuit[turn:] + circuit[:turn])
    return circuits
