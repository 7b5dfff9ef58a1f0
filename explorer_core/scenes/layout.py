"""Positions for the vertices of a digraph: as drawn, else roughly as on a map, else by distance."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from explorer_core.airports import place_of
from explorer_core.instance_base import Link, Point

WIDTH, HEIGHT = 900.0, 450.0
MOST_VERTICES_LEFT_UNEVEN = 10
MOST_VERTICES_BY_DISTANCE = 200

Points = NDArray[np.float64]


def place_vertices(
    vertices: Sequence[str], links: Iterable[Link], drawn: Mapping[str, Point], bases: Iterable[str] = ()
) -> dict[str, Point]:
    """A position for each vertex: as drawn, or else in a box of WIDTH by HEIGHT, the same each time."""
    known = {vertex: drawn[vertex] for vertex in vertices if vertex in drawn}
    if known or not vertices:
        return _beside(known, [vertex for vertex in vertices if vertex not in known])
    points = _by_geography(vertices)
    if points is None:
        points = _by_distance(vertices, links, set(bases))
    points = _fitted(points)
    if len(vertices) > MOST_VERTICES_LEFT_UNEVEN:
        points = _fitted(_evened(points))
    return {
        vertex: (round(x, 1), round(y, 1)) for vertex, (x, y) in zip(vertices, points.tolist(), strict=True)
    }


def _beside(known: dict[str, Point], others: list[str]) -> dict[str, Point]:
    """The known positions, with the other vertices in rows under the drawing."""
    if not others:
        return known
    xs, ys = zip(*known.values(), strict=True)
    gap = max(max(xs) - min(xs), max(ys) - min(ys)) / 5 or WIDTH / 6
    rows = {
        name: (min(xs) + index % 6 * gap, max(ys) + (1 + index // 6) * gap)
        for index, name in enumerate(others)
    }
    return known | rows


def _by_geography(vertices: Sequence[str]) -> Points | None:
    """Airports in their order from west to east and north to south, so that islands get their room."""
    places = [place_of(vertex) if vertex.isupper() else None for vertex in vertices]
    if len(vertices) < 5 or None in places:
        return None
    north_east = np.array(places, dtype=float)
    ranks = (
        np.column_stack([north_east[:, 1], -north_east[:, 0]]).argsort(axis=0, kind="stable").argsort(axis=0)
    )
    return ranks.astype(float)


def _by_distance(vertices: Sequence[str], links: Iterable[Link], bases: set[str]) -> Points:
    graph: nx.Graph[int] = nx.empty_graph(len(vertices))
    index = {vertex: number for number, vertex in enumerate(vertices)}
    graph.add_edges_from((index[link.origin], index[link.destination]) for link in links)
    graph.remove_edges_from(list(nx.selfloop_edges(graph)))
    components = [sorted(part) for part in nx.connected_components(graph)]
    columns = math.ceil(math.sqrt(2 * len(components)))
    points = np.zeros((len(vertices), 2))
    left = 0.0
    for number, part in enumerate(components):
        if number % columns == 0:
            left = 0.0
        shape = _component_shape(graph, part, [vertices[member] in bases for member in part])
        size = math.sqrt(len(part)) - 1
        points[part] = shape * (size, 1) + (left, number // columns * 1.6)
        left += size + 0.7
    return points


def _component_shape(graph: nx.Graph[int], part: list[int], is_base: list[bool]) -> Points:
    """A component's points in the unit square, lying lengthways, with the bases towards the left."""
    component: nx.Graph[int] = nx.empty_graph(part)
    component.add_edges_from(graph.edges(part))
    if len(part) <= MOST_VERTICES_BY_DISTANCE:
        placed = nx.kamada_kawai_layout(component)
    else:
        placed = nx.spring_layout(component, seed=0, iterations=20)
    points = np.array([placed[member] for member in part], dtype=float)
    points -= points.mean(axis=0)
    points = points @ np.linalg.eigh(points.T @ points).eigenvectors[:, ::-1]
    if points[np.array(is_base), 0].sum() > 0:
        points[:, 0] *= -1
    return _fitted(points) / (WIDTH, HEIGHT)


def _fitted(points: Points) -> Points:
    """The points, stretched to fill the box. A path stays flat: its rounding errors would bend it."""
    spans = np.ptp(points, axis=0)
    flat = spans <= 0.02 * spans.max()
    shares = np.where(flat, 0.5, (points - points.min(axis=0)) / np.where(flat, 1, spans))
    return np.asarray(shares * (WIDTH, HEIGHT))


def _evened(points: Points) -> Points:
    """Lloyd's relaxation: each vertex moves to the middle of the area that is nearest to it."""
    from scipy.spatial import KDTree

    grid = np.mgrid[0:WIDTH:120j, 0:HEIGHT:60j].reshape(2, -1).T
    # A little noise parts vertices that coincide, and lets a path fold into the box.
    points = points + np.random.default_rng(0).normal(0, 2, points.shape)
    for _ in range(25):
        owners = KDTree(points).query(grid)[1]
        areas = np.bincount(owners, minlength=len(points))[:, None]
        sums = np.column_stack([np.bincount(owners, grid[:, axis], len(points)) for axis in (0, 1)])
        points = np.where(areas > 0, sums / np.maximum(areas, 1), points)
    return points
