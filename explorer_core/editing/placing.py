"""Where things stand in the editor. What has a place keeps it."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import fmean

from explorer_core.formats.graphs.draft import GraphInstance
from explorer_core.instance_base import Link, Point, endpoints
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.layout import HEIGHT, WIDTH, place_vertices
from explorer_core.scenes.partition.layout import place_layered
from explorer_core.schedule.instance import Schedule

MOST_LINKS = 600
MOST_VERTICES = 160
ROW_GAP = 60.0


def can_be_drawn(instance: Instance) -> bool:
    if isinstance(instance, Schedule):
        return len(instance.legs) <= MOST_LINKS and len(instance.airports) <= MOST_VERTICES
    return len(instance.arcs) <= MOST_LINKS and len(instance.vertices) <= MOST_VERTICES


def places_of(instance: Instance) -> dict[str, Point]:
    """Each vertex's place: as drawn, or else as the animations lay it out. A schedule's rows go by y."""
    if isinstance(instance, Schedule):
        return _rows(instance)
    drawn = {name: instance.positions[name] for name in instance.vertices if name in instance.positions}
    if drawn:
        return _among(drawn, instance.vertices, instance.arcs)
    if isinstance(instance, PeriodicInstance):
        return place_vertices(instance.vertices, instance.arcs, {}, instance.bases or ())
    return place_layered(instance)


def placed_like(edited: GraphInstance, before: GraphInstance) -> GraphInstance:
    """A graph edited in words, with its old places. A name that has replaced another takes its place."""
    if not (can_be_drawn(before) and can_be_drawn(edited)):
        return edited
    places = places_of(before) | dict(edited.positions)
    gone, new = set(before.vertices) - set(edited.vertices), set(edited.vertices) - set(places)
    if len(gone) == len(new) == 1:
        places[new.pop()] = places[gone.pop()]
    return replace(edited, positions=places_of(replace(edited, positions=places)))


def _rows(schedule: Schedule) -> dict[str, Point]:
    places = {name: schedule.positions[name] for name in schedule.airports if name in schedule.positions}
    bases = [base.airport for base in schedule.bases or ()]
    y = max((y for _, y in places.values()), default=-ROW_GAP)
    for name in dict.fromkeys([*endpoints(schedule.legs, bases), *schedule.airports]):
        if name not in places:
            places[name] = (0.0, y := y + ROW_GAP)
    return places


def _among(drawn: Mapping[str, Point], vertices: Sequence[str], arcs: Sequence[Link]) -> dict[str, Point]:
    """Each new vertex takes a free spot near its neighbours, inside the drawing if there is room."""
    places = dict(drawn)
    missing = [name for name in vertices if name not in places]
    if not missing:
        return places
    xs, ys = zip(*places.values(), strict=True)
    width = max(max(xs) - min(xs), 2 * (max(ys) - min(ys))) or WIDTH / 2
    width *= max(1.0, math.sqrt(len(vertices) / len(drawn)) / 1.3)
    height = width * HEIGHT / WIDTH
    left, top = (min(xs) + max(xs) - width) / 2, (min(ys) + max(ys) - height) / 2
    spots = [
        (left + width * column / 24, top + height * row / 12) for column in range(25) for row in range(13)
    ]
    room = {spot: min(math.dist(spot, place) for place in places.values()) for spot in spots}
    for name in missing:
        ends = (end for arc in arcs if name in (pair := (arc.origin, arc.destination)) for end in pair)
        neighbours = [places[end] for end in ends if end in places] or list(places.values())
        centre = (fmean(x for x, _ in neighbours), fmean(y for _, y in neighbours))
        enough = 0.8 * max(room.values())
        _, places[name] = min((math.dist(spot, centre), spot) for spot in spots if room[spot] >= enough)
        room = {spot: min(room[spot], math.dist(spot, places[name])) for spot in spots}
    return places
