"""Quiet-night schedule → partition (Lemma 3.3), as a scene."""

from __future__ import annotations

from explorer_core.phrases import count, listing
from explorer_core.reductions.construction import Piece
from explorer_core.reductions.to_partition import PartitionReduction
from explorer_core.result import Result, Route
from explorer_core.scenes.model import Frame, Scene
from explorer_core.scenes.partition.airport_rows import day_of, draw_game
from explorer_core.scenes.partition.drawing import PEBBLE_LEGEND, Drawing, pebble_colour
from explorer_core.scenes.reductions import timetable
from explorer_core.scenes.reductions.story import (
    SECONDS_PER_FRAME,
    Addition,
    build,
    elements,
    follow,
    pebble_journey,
)
from explorer_core.scenes.reductions.timetable import Timetable, leg_id
from explorer_core.summary import headline

PSEUDOCODE = [
    "a vertex for each airport at each day's start and departure",
    "a source for each aircraft",
    "an arc for each leg",
    "an arc for each aircraft that waits: maintenance, if it sleeps at a base",
    "a sink for each aircraft",
    "read each path's legs as a route",
]
LINES = {"source": 1, "leg": 2, "ground": 3, "sink": 4}
CARRY_BACK = 5
MOST_ROWS_STACKED = 4


def to_partition_scene(reduction: PartitionReduction, answer: Result) -> Scene:
    """Lemma 3.3, piece by piece, and then the partition instance's `answer` carried back."""
    schedule, table, drawing = reduction.source, Timetable(reduction.source), draw_game(reduction)
    scene = Scene("From a schedule to a partition", PSEUDOCODE, [], gamma=answer.gamma)
    scene.seconds, scene.stacked = SECONDS_PER_FRAME, len(schedule.airports) <= MOST_ROWS_STACKED
    drawing.shapes = {vertex: drawing.shapes.get(vertex, "dot") for vertex in drawing.places}
    table.add_to(scene, "The schedule")
    drawing.add_to(scene, "The partition instance")
    scene.legend = [*timetable.LEGEND, *drawing.legend(), *PEBBLE_LEGEND]
    opening = (
        f"Can {count(len(reduction.aircraft_of_source), 'aircraft')} fly these "
        f"{count(len(schedule.legs), 'leg')} at "
        f"γ = {answer.gamma}? Nothing moves at a base in its window (double line), "
        "so maintenance just means sleeping there."
    )
    build(scene, opening, [_addition(reduction, piece, table, drawing) for piece in reduction.pieces])
    if answer.paths is None:
        verdict = "The partition instance has no valid paths, so the schedule has no routing."
        sentence = verdict if answer.status == "infeasible" else "The search stopped without an answer."
        scene.frames.append(Frame(sentence, CARRY_BACK, headline(answer)))
    else:
        _carry_back(scene, reduction, answer.paths, table, drawing)
    return scene


def _addition(reduction: PartitionReduction, piece: Piece, table: Timetable, drawing: Drawing) -> Addition:
    source = [*map(leg_id, piece.source_arcs)]
    for airport in piece.source_vertices:
        arc = reduction.result.arc_by_id[piece.new_arcs[-1]]
        source += table.ground(
            airport, reduction.places[arc.origin].moment, reduction.places[arc.destination].moment
        )
    return Addition(
        piece.caption, LINES[piece.role], source, elements(drawing, piece.new_vertices, piece.new_arcs)
    )


def _carry_back(
    scene: Scene, reduction: PartitionReduction, paths: list[list[str]], table: Timetable, drawing: Drawing
) -> None:
    graph, routes = reduction.result, reduction.carry_back(paths)
    days = {vertex: day_of(reduction.source, place.moment) for vertex, place in reduction.places.items()}
    path_from = {graph.arc_by_id[path[0]].origin: path for path in paths}
    journeys = []
    phases: dict[str, int] = {}
    for number, ((source, aircraft), route) in enumerate(
        zip(reduction.aircraft_of_source.items(), routes, strict=True)
    ):
        colour = pebble_colour(number)
        pebble = pebble_journey(graph, drawing, path_from[source], days, colour)
        phases |= {leg_id(arc): hop.phase for arc, hop in zip(path_from[source], pebble.hops, strict=True)}
        journeys += [
            table.journey(route, aircraft.counter, colour, phases),
            pebble._replace(name=f"Pebble {aircraft.id}"),
        ]
    opening = (
        "The pebble game finds a valid partition. Each pebble is an aircraft: "
        "watch the two keep the same counter."
    )
    follow(
        scene,
        journeys,
        Frame(opening, CARRY_BACK, "Carry it back"),
        lambda phase: _narrate(table, routes, phases, phase),
    )
    closing = (
        f"The paths' legs are a routing for {count(len(routes), 'aircraft')}. There is one pebble for each "
        "aircraft, so with quiet nights and a fixed fleet, routing takes polynomial time."
    )
    scene.frames.append(Frame(closing, CARRY_BACK, "A routing"))


def _narrate(table: Timetable, routes: list[Route], phases: dict[str, int], phase: int) -> str:
    if phase < 0:
        return "The first arcs give each pebble the counter that its aircraft has on the first morning."
    flown = [
        (route.aircraft, [leg for leg in route.legs if phases[leg_id(leg)] == phase]) for route in routes
    ]
    parts = [f"{aircraft} flies {listing(legs, 2)}" for aircraft, legs in flown if legs]
    flights = f"{'; '.join(parts[:3])}{'; and so on' * (len(parts) > 3)}." if parts else ""
    if phase % 2 == 0:
        if not parts:
            return "The pebbles take ground arcs, so the aircraft stay where they are."
        return f"Where a pebble takes a leg's arc, its aircraft takes the leg: {flights}"
    night = table.nights[phase // 2 + 1]
    checked = [
        route.aircraft for route in routes if any(each.start <= night <= each.end for each in route.checks)
    ]
    if not checked:
        return f"{flights} Nobody sleeps at a base, so every counter rises.".strip()
    resets = f"A maintenance arc is a night at a base: {listing(checked, 3)} back to 1, any other up by 1."
    return f"{flights} {resets}".strip()
