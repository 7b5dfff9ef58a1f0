"""An instance with its vertices and arcs numbered, as the solvers want it."""

from __future__ import annotations

from array import array
from collections import deque
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from explorer_core.periodic.instance import PeriodicInstance


class Region(NamedTuple):
    """Non-bases that hang together, and their arcs. Bases reset counters, so regions are independent."""

    vertices: list[int]
    arcs: list[int]


class Network:
    """An instance's digraph, with vertices and arcs numbered in the instance's order.

    Arc a goes from `tails[a]` to `heads[a]`. `arcs_out[v]` and `arcs_in[v]` are the paper's δ⁺(v) and δ⁻(v).
    They are arrays, which keep a large network in the processor's cache.
    """

    def __init__(self, instance: PeriodicInstance) -> None:
        bases = instance.require_bases()
        number = {name: vertex for vertex, name in enumerate(instance.vertices)}
        self.instance = instance
        self.names = instance.vertices
        self.ids = [arc.id for arc in instance.arcs]
        self.is_base = [name in bases for name in self.names]
        self.tails = array("i", [number[arc.origin] for arc in instance.arcs])
        self.heads = array("i", [number[arc.destination] for arc in instance.arcs])
        self.arcs_out = self._grouped(self.tails)
        self.arcs_in = self._grouped(self.heads)

    def _grouped(self, ends: Sequence[int]) -> list[array[int]]:
        groups = [array("i") for _ in self.names]
        for arc, vertex in enumerate(ends):
            groups[vertex].append(arc)
        return groups

    def arc_ids(self, arcs: Iterable[int]) -> list[str]:
        return [self.ids[arc] for arc in arcs]

    def vertex_names(self, vertices: Iterable[int]) -> list[str]:
        return [self.names[vertex] for vertex in vertices]

    def describe(self, arc: int) -> str:
        """An arc as messages name it, such as "a3 (P → Q)"."""
        return f"{self.ids[arc]} ({self.names[self.tails[arc]]} → {self.names[self.heads[arc]]})"

    @cached_property
    def non_bases(self) -> list[int]:
        """The airports that have arcs and are not bases."""
        return [vertex for vertex, base in enumerate(self.is_base) if not base and self.arcs_out[vertex]]

    @cached_property
    def days_from_base(self) -> list[int]:
        """The fewest arcs from a base to each vertex, or -1 if there is no way."""
        return self._distances(self.arcs_out, self.heads)

    @cached_property
    def days_to_base(self) -> list[int]:
        """The fewest arcs from each vertex to a base, or -1 if there is no way."""
        return self._distances(self.arcs_in, self.tails)

    def _distances(self, arcs_at: Sequence[Sequence[int]], far_ends: Sequence[int]) -> list[int]:
        distance = [0 if base else -1 for base in self.is_base]
        queue = [vertex for vertex, base in enumerate(self.is_base) if base]
        for vertex in queue:
            for arc in arcs_at[vertex]:
                if distance[end := far_ends[arc]] < 0:
                    distance[end] = distance[vertex] + 1
                    queue.append(end)
        return distance

    def shortest_trip(self, arc: int) -> list[int]:
        """The arcs of a shortest trip from base to base that flies this arc. Bases must be in reach."""
        trip = deque([arc])
        while not self.is_base[start := self.tails[trip[0]]]:
            trip.appendleft(min(self.arcs_in[start], key=lambda way: self.days_from_base[self.tails[way]]))
        while not self.is_base[end := self.heads[trip[-1]]]:
            trip.append(min(self.arcs_out[end], key=lambda way: self.days_to_base[self.heads[way]]))
        return list(trip)

    def counters(self, arc: int, gamma: int) -> range:
        """The counters that the arc can have, given the way from a base and the way on to one."""
        tail = self.tails[arc]
        highest = gamma - self.days_to_base[self.heads[arc]]
        return range(self.days_from_base[tail] + 1, (min(highest, 1) if self.is_base[tail] else highest) + 1)

    def components(self) -> list[list[int]]:
        """The vertices of each connected component that has arcs."""
        return self.pieces(range(len(self.names)))

    def pieces(self, vertices: Iterable[int]) -> list[list[int]]:
        """Split those of the vertices that have arcs into the sets that hang together without the others."""
        unseen = dict.fromkeys(vertex for vertex in vertices if self.arcs_out[vertex])
        pieces = []
        for start in list(unseen):
            if start not in unseen:
                continue
            del unseen[start]
            members = [start]
            for vertex in members:
                for neighbour in self.neighbours(vertex):
                    if neighbour in unseen:
                        del unseen[neighbour]
                        members.append(neighbour)
            pieces.append(sorted(members))
        return pieces

    def neighbours(self, vertex: int) -> list[int]:
        after = [self.heads[arc] for arc in self.arcs_out[vertex]]
        return after + [self.tails[arc] for arc in self.arcs_in[vertex]]

    def arcs_at(self, vertices: Iterable[int]) -> list[int]:
        """The arcs with an end among the vertices."""
        return sorted({arc for vertex in vertices for arc in self.arcs_in[vertex] + self.arcs_out[vertex]})

    @cached_property
    def regions(self) -> list[Region]:
        """The network's regions, smallest first."""
        regions = [Region(vertices, self.arcs_at(vertices)) for vertices in self.pieces(self.non_bases)]
        return sorted(regions, key=lambda region: len(region.arcs))

    @cached_property
    def arcs_between_bases(self) -> list[int]:
        ends = enumerate(zip(self.tails, self.heads, strict=True))
        return [arc for arc, (tail, head) in ends if self.is_base[tail] and self.is_base[head]]
