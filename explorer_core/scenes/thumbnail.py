"""A small picture of an instance, as SVG. It solves nothing, and its colours suit both themes."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping

from explorer_core.instance_base import Link, Point
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.partition.layout import place_layered
from explorer_core.schedule.instance import Schedule

WIDTH, HEIGHT, MARGIN = 240, 110, 17
GREY, BLUE, GREEN = "#8a94a3", "#2f86c5", "#1fa37a"
_ARC_STYLES = {"day": "", "night": 'stroke-dasharray="4 3"', "maintenance": f'stroke="{GREEN}"'}


def thumbnail(instance: Instance) -> str:
    """A graph as on its page. A schedule has a line for each airport, and its legs cross between them."""
    if isinstance(instance, Schedule):
        shapes = list(_timetable(instance))
    elif isinstance(instance, PeriodicInstance):
        bases = instance.bases or ()
        places = _fitted(place_vertices(instance.vertices, instance.arcs, instance.positions, bases))
        shapes = [*_arcs(((arc, "") for arc in instance.arcs), places), *_vertices(places, bases)]
    else:
        places = _fitted(place_layered(instance))
        styled = ((arc, _ARC_STYLES[arc.type]) for arc in instance.arcs)
        shapes = [*_arcs(styled, places), *_vertices(places, ())]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}" fill="none" '
        f'stroke="{GREY}" stroke-width="1.4" stroke-linecap="round">{"".join(shapes)}</svg>'
    )


def _scaled(value: float, among: Collection[float], length: int) -> int:
    low, span = min(among), max(among) - min(among)
    return round(MARGIN + ((value - low) / span if span else 0.5) * (length - 2 * MARGIN))


def _fitted(places: Mapping[str, Point]) -> dict[str, Point]:
    xs, ys = [x for x, _ in places.values()], [y for _, y in places.values()]
    return {name: (_scaled(x, xs, WIDTH), _scaled(y, ys, HEIGHT)) for name, (x, y) in places.items()}


def _arcs(styled: Iterable[tuple[Link, str]], places: Mapping[str, Point]) -> Iterator[str]:
    """The arcs as SVG. Those between the same two vertices bend further and further apart."""
    seen: Counter[frozenset[str]] = Counter()
    for arc, style in styled:
        ends = frozenset((arc.origin, arc.destination))
        earlier = seen[ends]
        seen[ends] += 1
        (x, y), (to_x, to_y) = places[min(ends)], places[max(ends)]
        if len(ends) == 1:
            yield f'<circle cx="{x}" cy="{y - 7 - earlier}" r="{7 + earlier}"/>'
            continue
        bend = 14 * math.ceil(earlier / 2) * (-1) ** earlier / (math.hypot(to_x - x, to_y - y) or 1)
        via_x, via_y = (x + to_x) / 2 + (to_y - y) * bend, (y + to_y) / 2 - (to_x - x) * bend
        yield f'<path d="M{x} {y}Q{via_x:.0f} {via_y:.0f} {to_x} {to_y}" {style}/>'


def _vertices(places: Mapping[str, Point], bases: Collection[str]) -> Iterator[str]:
    radius = 4 if len(places) <= 12 else 2.5
    for name, (x, y) in places.items():
        if name in bases:
            yield f'<rect x="{x - 6}" y="{y - 6}" width="12" height="12" rx="2" fill="{BLUE}" stroke="none"/>'
        else:
            yield f'<circle cx="{x}" cy="{y}" r="{radius}" fill="{GREY}"/>'


def _timetable(schedule: Schedule) -> Iterator[str]:
    bases = {base.airport for base in schedule.bases or ()}
    airports = sorted(schedule.airports, key=lambda airport: airport not in bases)
    rows = {name: _scaled(row, range(len(airports)), HEIGHT) for row, name in enumerate(airports)}
    for name, y in rows.items():
        style = f'stroke="{GREEN}" stroke-width="3"' if name in bases else 'opacity="0.45"'
        yield f'<path d="M8 {y}H{WIDTH - 8}" {style}/>'
    span = schedule.span or (0, 0)
    lines = "".join(
        f"M{_scaled(leg.departure, span, WIDTH)} {rows[leg.origin]}"
        f"L{_scaled(leg.arrival, span, WIDTH)} {rows[leg.destination]}"
        for leg in schedule.legs
    )
    yield f'<path d="{lines}" stroke="{BLUE}" stroke-width="{2.4 if len(schedule.legs) < 40 else 0.5}"/>'
