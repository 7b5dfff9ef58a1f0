"""Real airports on a map that needs no network. Map units are degrees of latitude, y growing southwards."""

from __future__ import annotations

import gzip
import json
import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from explorer_core.airports import place_of
from explorer_core.instance_base import Point

Points = NDArray[np.float64]
Traffic = Mapping[tuple[str, str], int]

_WORLD = Path(__file__).parent / "maps" / "world_50m.json.gz"
_TURNS = np.array([[-360, 0], [0, 0], [360, 0]])
LEAST_SHARE_KNOWN = 0.9
SMALLEST_EXTENT = 1.5
# Outlines keep one point in each square of this share of the map's extent: among the airports, and beyond.
DETAIL, FAR_DETAIL = 1 / 220, 1 / 70
# A cluster, within this share of the extent, is enlarged if it has this share of the legs to itself.
CLUSTER_REACH, CLUSTER_TRAFFIC = 0.05, 0.3
# As shares of the extent: the enlarged cluster's radius, and where the map is true again.
LENS_INNER, LENS_OUTER = 0.26, 0.38


class Map(NamedTuple):
    places: dict[str, Point]
    outlines: list[list[Point]]
    note: str


class _Lens(NamedTuple):
    """Enlarges a disc, and squeezes the ring round it to make room."""

    hub: str
    centre: Points
    reach: float
    extent: float

    def apply(self, points: Points) -> Points:
        offsets = points - self.centre
        radii = np.maximum(np.hypot(*offsets.T), 1e-9)
        outer = LENS_OUTER * self.extent
        moved = np.interp(radii, [0, self.reach, outer], [0, LENS_INNER * self.extent, outer])
        return np.asarray(self.centre + offsets * np.where(radii < outer, moved / radii, 1)[:, None])


def map_of(airports: Sequence[str], traffic: Traffic) -> Map | None:
    """The map of these airports, or None unless nearly all are known. `traffic` is the legs by pair."""
    found = {name: place for name in airports if name.isupper() and (place := place_of(name))}
    if len(found) < max(2, LEAST_SHARE_KNOWN * len(airports)):
        return None
    latitudes, longitudes = np.array(list(found.values())).T
    west = _western_edge(longitudes)
    # Half of the true narrowing towards the poles: screens are wide, and height is what runs out.
    squeeze = math.sqrt(math.cos(math.radians((latitudes.min() + latitudes.max()) / 2)))
    scale = np.array([squeeze, -1])
    points = np.column_stack([west + (longitudes - west) % 360, latitudes]) * scale
    extent = max(float(np.ptp(points, axis=0).max()), SMALLEST_EXTENT)
    lens = _lens(dict(zip(found, points, strict=True)), traffic, extent)
    outlines = list(_outlines(points, scale, extent, lens))
    places = dict(zip(found, _rounded(lens.apply(points) if lens else points), strict=True))
    notes = [f"The map is enlarged around {lens.hub}."] if lens else []
    if unknown := [name for name in airports if name not in found]:
        left, bottom = min(x for x, _ in places.values()), max(y for _, y in places.values())
        step = extent / max(len(unknown), 12)
        places |= {name: (left + index * step, bottom + extent / 15) for index, name in enumerate(unknown)}
        notes.append("Airports whose place is not known stand in a row at the bottom.")
    return Map(places, outlines, " ".join(notes))


def _western_edge(longitudes: Points) -> float:
    """Where the map is cut: at the widest gap between the airports, which need not be the date line."""
    ordered = np.sort(longitudes)
    return float(ordered[np.diff(ordered, prepend=ordered[-1] - 360).argmax()])


def _lens(points: Mapping[str, Points], traffic: Traffic, extent: float) -> _Lens | None:
    """The lens for an island network with a few long routes, whose islands would be one dot; or None."""
    reach = CLUSTER_REACH * extent
    short: Counter[str] = Counter()
    for (origin, destination), legs in traffic.items():
        if origin in points and destination in points:
            short[origin] += legs * (math.dist(points[origin], points[destination]) < reach)
    if not short:
        return None
    hub = short.most_common(1)[0][0]
    near = {name: point for name, point in points.items() if math.dist(point, points[hub]) < reach}
    inside = sum(legs for ends, legs in traffic.items() if ends[0] != ends[1] and set(ends) <= near.keys())
    if inside < CLUSTER_TRAFFIC * sum(traffic.values()):
        return None
    cluster = np.array(list(near.values()))
    centre = (cluster.min(axis=0) + cluster.max(axis=0)) / 2
    radius = 1.3 * float(np.hypot(*(cluster - centre).T).max())
    return _Lens(hub, centre, radius, extent) if radius else None


def _outlines(airports: Points, scale: Points, extent: float, lens: _Lens | None) -> Iterator[list[Point]]:
    """The land, to well beyond the airports, as the picture is fitted to them and its shape is not known."""
    middle = (airports.min(axis=0) + airports.max(axis=0)) / 2
    reach = np.array([1.3, 0.9]) * extent
    low, high = middle - reach, middle + reach
    near = np.ptp(airports, axis=0) / 2 + extent / 6
    for ring, corners in _rings():
        for turn in _TURNS:
            box = np.sort((corners + turn) * scale, axis=0)
            if (box[1] < low).any() or (box[0] > high).any():
                continue
            points = np.clip((ring + turn) * scale, low, high)
            # Along the edge of the box, only a run's ends matter.
            edge = ((points == low) | (points == high)) @ (1, 2)
            points = points[(edge == 0) | (edge != np.roll(edge, 1)) | (edge != np.roll(edge, -1))]
            points = lens.apply(points) if lens else points
            far = (np.abs(points - middle) > near).any(axis=1, keepdims=True)
            cells = np.floor(points / (extent * np.where(far, FAR_DETAIL, DETAIL)))
            points = points[(cells != np.roll(cells, 1, axis=0)).any(axis=1)]
            if len(points) > (8 if far.all() else 3):
                yield _rounded(points)


def _rounded(points: Points) -> list[Point]:
    return [(x, y) for x, y in points.round(3).tolist()]


@cache
def _rings() -> list[tuple[Points, Points]]:
    """Each country's and state's outer rings in longitude and latitude, with the corners of their boxes."""
    world = json.loads(gzip.decompress(_WORLD.read_bytes()))
    scale, shift = world["transform"]["scale"], world["transform"]["translate"]
    arcs = [np.cumsum(arc, axis=0) * scale + shift for arc in world["arcs"]]
    rings = []
    for layer in ("countries", "subunits"):
        for shape in world["objects"][layer]["geometries"]:
            polygons = [shape["arcs"]] if shape["type"] == "Polygon" else shape.get("arcs", [])
            # The states of a country are drawn over it, so their islands would only repeat its own.
            for outer, *_ in filter(None, polygons):
                if layer == "countries" or len(outer) > 1:
                    ring = np.concatenate([arcs[arc] if arc >= 0 else arcs[~arc][::-1] for arc in outer])
                    ring[:, 0] = np.unwrap(ring[:, 0], period=360)
                    rings.append((ring, np.array([ring.min(axis=0), ring.max(axis=0)])))
    # An enclave is drawn after the land round it.
    return sorted(rings, key=lambda ring: -np.ptp(ring[1], axis=0).prod())
