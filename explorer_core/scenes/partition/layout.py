"""Positions for an acyclic graph: left to right, day by day, with few crossings."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping
from itertools import combinations, pairwise
from statistics import fmean

from explorer_core.instance_base import Point
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance, TypedArc
from explorer_core.partition.structure import (
    arcs_by_origin,
    find_layers,
    structural_faults,
    topological_order,
)
from explorer_core.scenes.layout import HEIGHT, WIDTH, place_vertices
from explorer_core.scenes.model import Band

SWEEPS = 12
MOST_LINKS_UNTANGLED = 1_500

Graph = PartitionInstance | TwoCommodityInstance


def place_layered(instance: Graph, layers: Mapping[str, int] | None = None) -> dict[str, Point]:
    """A position for each vertex of any graph: as drawn, or else in a box of WIDTH by HEIGHT.

    Part of a graph is given the `layers` of the whole.
    """
    if not instance.vertices or any(vertex in instance.positions for vertex in instance.vertices):
        return place_vertices(instance.vertices, instance.arcs, instance.positions)
    column = _columns(instance, layers or layers_of(instance) or dict.fromkeys(instance.vertices, 0))
    heights, last = _heights(instance, column), max(column.values())
    return {
        vertex: (round(WIDTH * (column[vertex] / last if last else 0.5), 1), round(HEIGHT * height, 1))
        for vertex, height in zip(instance.vertices, heights, strict=False)
    }


def layers_of(instance: Graph) -> dict[str, int] | None:
    if isinstance(instance, PartitionInstance) and not structural_faults(instance):
        return find_layers(instance)
    return None


def _columns(instance: Graph, layers: Mapping[str, int]) -> dict[str, int]:
    """Each vertex's column. Each day has its own, and arcs lead rightwards unless they close a cycle."""
    order, leaving = topological_order(instance), arcs_by_origin(instance.arcs)
    depth: dict[str, int] = {}
    done: set[str] = set()
    for vertex in sorted(dict.fromkeys([*order, *instance.vertices]), key=layers.__getitem__):
        done.add(vertex)
        here = depth.setdefault(vertex, 0)
        for arc in leaving.get(vertex, ()):
            if arc.destination not in done and layers[arc.destination] == layers[vertex]:
                depth[arc.destination] = max(here + 1, depth.get(arc.destination, 0))
    used = sorted({(layers[vertex], depth[vertex]) for vertex in depth})
    number = {place: column for column, place in enumerate(used)}
    return {vertex: number[layers[vertex], depth[vertex]] for vertex in instance.vertices}


def day_bands(layers: Mapping[str, int] | None, places: Mapping[str, Point]) -> list[Band]:
    """A band for each day; none for a graph without layers, or a drawing in which the days overlap."""
    if not layers:
        return []
    days: dict[int, list[float]] = {}
    for vertex, (x, _) in places.items():
        days.setdefault(layers[vertex], []).append(x)
    spans = [(min(xs), max(xs)) for _, xs in sorted(days.items())]
    if len(spans) < 2 or any(before[1] >= after[0] for before, after in pairwise(spans)):
        return []
    borders = [(before[1] + after[0]) / 2 for before, after in pairwise(spans)]
    overhang = borders[0] - spans[0][1]
    borders = [spans[0][0] - overhang, *borders, spans[-1][1] + overhang]
    return [
        Band(left, right, f"Day {day + 1}")
        for day, (left, right) in zip(sorted(days), pairwise(borders), strict=True)
    ]


class _Lanes:
    """Vertices by number, with a stand-in wherever an arc passes through a column."""

    def __init__(self, instance: Graph, column: Mapping[str, int]) -> None:
        number = {vertex: place for place, vertex in enumerate(instance.vertices)}
        arcs_in = Counter(arc.destination for arc in instance.arcs)
        arcs_out = Counter(arc.origin for arc in instance.arcs)
        self.room = [1 + max(arcs_in[vertex], arcs_out[vertex], 1) for vertex in number]
        self.columns: list[list[int]] = [[] for _ in range(max(column.values()) + 1)]
        self.links: list[list[tuple[int, int]]] = [[] for _ in self.columns]
        for vertex, place in number.items():
            self.columns[column[vertex]].append(place)

        def span(arc: TypedArc) -> int:
            return column[arc.destination] - column[arc.origin]

        forward = [arc for arc in instance.arcs if span(arc) > 0]
        self.small = sum(map(span, forward)) <= MOST_LINKS_UNTANGLED
        for arc in forward:
            stops = [number[arc.origin]]
            for passed in range(column[arc.origin] + 1, column[arc.destination]) if self.small else ():
                stops.append(len(self.room))
                self.columns[passed].append(len(self.room))
                self.room.append(1)
            for offset, link in enumerate(pairwise([*stops, number[arc.destination]])):
                self.links[column[arc.origin] + offset].append(link)
        self.height = [0.5] * len(self.room)
        for members in self.columns:
            self._spread(members)

    def _spread(self, members: list[int]) -> None:
        total, used = sum(self.room[member] for member in members), 0
        for member in members:
            self.height[member] = (used + self.room[member] / 2) / total
            used += self.room[member]

    def sweep(self, rightwards: bool) -> None:
        """Sort each column by the mean height of its neighbours on one side."""
        neighbours: list[list[int]] = [[] for _ in self.room]
        for left, right in (link for links in self.links for link in links):
            neighbours[right if rightwards else left].append(left if rightwards else right)
        for members in self.columns if rightwards else reversed(self.columns):
            members.sort(key=lambda member: fmean(self.height[n] for n in neighbours[member] or [member]))
            self._spread(members)

    def crossings(self) -> int:
        height = self.height
        return sum(
            (height[a] - height[c]) * (height[b] - height[d]) < 0
            for links in self.links
            for (a, b), (c, d) in combinations(links[:60], 2)
        )


def _heights(instance: Graph, column: Mapping[str, int]) -> list[float]:
    """The heights, from 0 to 1, of the vertices in order and then of the stand-ins."""
    lanes = _Lanes(instance, column)
    if not lanes.small:
        lanes.sweep(rightwards=True)
        return lanes.height
    fewest, best = lanes.crossings(), list(lanes.height)
    for sweep in range(SWEEPS):
        lanes.sweep(rightwards=sweep % 2 == 0)
        if (crossings := lanes.crossings()) < fewest:
            fewest, best = crossings, list(lanes.height)
    return best
