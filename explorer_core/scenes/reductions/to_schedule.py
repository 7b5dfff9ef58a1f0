"""Partition → schedule (Lemma 3.1), as a scene. The airports lie where their vertices do."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from explorer_core.instance_base import Point
from explorer_core.partition.instance import TypedArc
from explorer_core.partition.structure import find_layers
from explorer_core.phrases import count
from explorer_core.reductions.construction import Piece
from explorer_core.reductions.to_schedule import FIRST_DAY, ScheduleReduction
from explorer_core.result import Result
from explorer_core.scenes.model import Colour, Frame, LegendItem, Scene, Shape
from explorer_core.scenes.partition.drawing import PEBBLE_LEGEND, Drawing, draw_graph, pebble_colour
from explorer_core.scenes.partition.layout import day_bands
from explorer_core.scenes.reductions.story import (
    SECONDS_PER_FRAME,
    Addition,
    addition,
    build,
    follow,
    pebble_journey,
)
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.times import DAY, clock_text
from explorer_core.summary import headline

PSEUDOCODE = [
    "vertices become airports; sources and sinks, bases",
    "a day arc becomes a leg",
    "a night arc: two legs, by an airport of its own",
    "a maintenance arc: the same, by a base",
    "read each route as a path",
]
LINES = {"day": 1, "night": 2, "maintenance": 3}
CARRY_BACK = 4
MOST_COLUMNS_OF_CIRCLES = 5
MOST_ARCS_ONE_BY_ONE = 24
ALL_AT_ONCE = {
    1: "Each day arc becomes one leg, timed so that every leg into an airport lands before any leaves it.",
    2: "Each night arc gets an overnight airport of its own, which is not a base: one leg there, one onward.",
    3: "Each maintenance arc gets one too, and that one is a base. Only its own aircraft sleeps there.",
}


def to_schedule_scene(
    reduction: ScheduleReduction,
    result: Result,
    drawing: Drawing | None = None,
    colours: Mapping[str, Colour] | None = None,
) -> Scene:
    """Lemma 3.1, piece by piece, and then the schedule's `result` carried back.

    A caller may have its own `drawing`, and `colours` by source.
    """
    drawing = drawing or draw_graph(reduction.source)
    scene = Scene(
        "From a partition to a schedule", PSEUDOCODE, [], gamma=result.gamma, seconds=SECONDS_PER_FRAME
    )
    # Dots leave the arcs room to show their lines.
    crowded = len({x for x, _ in drawing.places.values()}) > MOST_COLUMNS_OF_CIRCLES
    shapes: dict[str, Shape] = dict.fromkeys(drawing.places if crowded else (), "dot")
    replace(drawing, shapes=shapes | drawing.shapes).add_to(scene, "The partition instance")
    airports = _add_route_map(scene, reduction, _with_longer_nights(reduction, drawing))
    scene.legend = [
        *drawing.legend(),
        LegendItem("leg", "solid", "muted"),
        LegendItem("base", "base", "good"),
        LegendItem("other overnight airport", "dot", "ink"),
        *PEBBLE_LEGEND,
    ]
    opening = (
        f"Do these arcs split into paths with no counter above γ = {result.gamma}? "
        "We build a flight schedule "
        "with the same answer. Legs fly from 06:00 to 20:00, and a check takes the whole night."
    )
    additions = [_addition(reduction, piece, drawing, airports) for piece in reduction.pieces]
    build(scene, opening, additions if len(drawing.arcs) <= MOST_ARCS_ONE_BY_ONE else _by_type(additions))
    if result.routes is None:
        verdict = (
            "The schedule has no routing, so the arcs have no valid partition: a no is kept, "
            "just as a yes is."
        )
        sentence = verdict if result.status == "infeasible" else "The search stopped without an answer."
        scene.frames.append(Frame(sentence, CARRY_BACK, headline(result)))
    else:
        _carry_back(scene, reduction, result, drawing, airports, colours or {})
    return scene


def _when(leg: Leg) -> str:
    return f"day {(leg.departure - FIRST_DAY) // DAY + 1} at {clock_text(leg.departure)}"


def _with_longer_nights(reduction: ScheduleReduction, drawing: Drawing) -> Drawing:
    """The days move apart, to make room for the overnight airports."""
    days, xs = find_layers(reduction.source) or {}, sorted({x for x, _ in drawing.places.values()})
    if not drawing.bands:
        return drawing
    gap = xs[1] - xs[0]
    places = {vertex: (x + days[vertex] * gap, y) for vertex, (x, y) in drawing.places.items()}
    bands = day_bands(days, places)
    bands[0].left, bands[-1].right = xs[0] - gap / 2, xs[-1] + gap * (len(bands) - 0.5)
    return replace(drawing, places=places, bands=bands, min_width=round(drawing.min_width * 1.3))


def _overnight_places(reduction: ScheduleReduction, drawing: Drawing) -> dict[str, Point]:
    """Each overnight airport's place: on its arc, where the night falls, and clear of any other."""
    heights = [y for _, y in drawing.places.values()]
    gap = (max(heights) - min(heights) or 1) / 13
    days = find_layers(reduction.source) or {}
    columns: dict[float, list[tuple[float, float, str]]] = defaultdict(list)
    for arc in (arc for arc in drawing.arcs if arc.type != "day"):
        (x, y), (far_x, far_y) = drawing.places[arc.origin], drawing.places[arc.destination]
        border = drawing.bands[days[arc.origin]].right if drawing.bands else (x + far_x) / 2
        share = (border - x) / (far_x - x) if far_x != x else 0.5
        airport = reduction.result.leg_by_id[arc.id].destination
        columns[border].append((y + share * (far_y - y), y, airport))
    places: dict[str, Point] = {}
    for x, column in columns.items():
        column.sort()
        spread = [column[0][0]]
        for wanted, _, _ in column[1:]:
            spread.append(max(wanted, spread[-1] + min(gap, gap * 13 / len(column))))
        shift = (sum(spread) - sum(wanted for wanted, _, _ in column)) / len(column)
        places |= {airport: (x, y - shift) for (_, _, airport), y in zip(column, spread, strict=True)}
    return places


def _add_route_map(scene: Scene, reduction: ScheduleReduction, drawing: Drawing) -> Drawing:
    schedule, overnight = reduction.result, _overnight_places(reduction, drawing)
    bases = schedule.require_bases()
    shapes: dict[str, Shape] = {
        **drawing.shapes,
        **dict.fromkeys(overnight, "dot"),
        **dict.fromkeys(bases, "base"),
    }
    airports = replace(
        drawing,
        arcs=[TypedArc(leg.id, leg.origin, leg.destination) for leg in schedule.legs],
        places=drawing.places | overnight,
        labels=drawing.labels | dict.fromkeys(overnight, ""),
        shapes=shapes,
        prefix="schedule ",
    )
    airports.add_to(scene, "The schedule, as a route map", 1.45)
    arc_of = {leg: arc for arc, legs in reduction.legs_of_arc.items() for leg in legs}
    for edge, leg in zip(scene.panels[-1].edges, schedule.legs, strict=True):
        edge.tip, edge.link = (
            f"Leg {leg.id}: {leg.origin} → {leg.destination}, {_when(leg)}",
            f"arc:{arc_of[leg.id]}",
        )
    scene.restyle(*map(airports.node, overnight), colour="ink")
    scene.restyle(*map(airports.node, bases), colour="good")
    return airports


def _addition(reduction: ScheduleReduction, piece: Piece, drawing: Drawing, airports: Drawing) -> Addition:
    made = addition(piece, LINES.get(piece.role, 0), drawing, airports)
    times = " and on ".join(_when(reduction.result.leg_by_id[leg]) for leg in piece.new_arcs)
    return made._replace(sentence=f"{made.sentence} Departure on {times}.") if times else made


def _by_type(additions: list[Addition]) -> list[Addition]:
    merged = [each for each in additions if each.line not in ALL_AT_ONCE]
    for line, sentence in ALL_AT_ONCE.items():
        if alike := [each for each in additions if each.line == line]:
            source = [element for each in alike for element in each.source]
            merged.append(
                Addition(sentence, line, source, [element for each in alike for element in each.new])
            )
    return merged


def _carry_back(
    scene: Scene,
    reduction: ScheduleReduction,
    result: Result,
    drawing: Drawing,
    airports: Drawing,
    colours: Mapping[str, Colour],
) -> None:
    graph, routes = reduction.source, result.routes or []
    days, journeys = find_layers(graph) or {}, []
    for number, (route, path) in enumerate(zip(routes, reduction.carry_back(routes), strict=True)):
        pebble = pebble_journey(graph, drawing, path, days, colours.get(route.start, pebble_colour(number)))
        flights = [
            hop._replace(edge=airports.edge(leg))
            for hop, arc in zip(pebble.hops, path, strict=True)
            for leg in reduction.legs_of_arc[arc]
        ]
        journeys += [
            pebble,
            pebble._replace(name=route.aircraft, node=airports.node(route.start), hops=flights),
        ]

    def narrate(phase: int) -> str:
        if phase % 2 == 0:
            return "Each leg that an aircraft flies is a day arc for its pebble, and no counter changes."
        checks = sum(days[arc.origin] == phase // 2 for arc in graph.arcs if arc.type == "maintenance")
        return (
            f"Every aircraft sleeps alone at its arc's own airport: {checks} at a base, "
            "back to 1, and the others up by 1. "
            "A base at the arc's head would also check those that came by a night arc."
        )

    opening = (
        "The schedule solver finds a routing. Each aircraft is a pebble: watch the two keep the same counter."
    )
    follow(scene, journeys, Frame(opening, CARRY_BACK, "Carry it back"), narrate)
    closing = (
        f"The {count(len(routes), 'route')} use every leg once, "
        "so their paths use every arc once, with the same "
        "counters. Routing aircraft is at least as hard as path partition."
    )
    scene.frames.append(Frame(closing, CARRY_BACK, "A partition"))
