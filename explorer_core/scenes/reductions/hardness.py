"""Two-commodity paths → partition → schedule: the hardness proof (Proposition 3.2), as scenes."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.partition.structure import find_layers
from explorer_core.phrases import count, listing
from explorer_core.reductions.hardness import (
    HardnessReduction,
    gadget_arc_count,
    reduce_two_commodity,
)
from explorer_core.reductions.solving import ReducedTrace
from explorer_core.reductions.to_schedule import ScheduleReduction
from explorer_core.result import Result
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.partition.drawing import OVER_LEGEND, PEBBLE_LEGEND, Drawing, draw_graph
from explorer_core.scenes.reductions.gadget_drawing import (
    FAMILY_COLOURS,
    draw_gadgets,
    pebble_colours,
    terminal,
)
from explorer_core.scenes.reductions.story import (
    SECONDS_PER_FRAME,
    Hop,
    Journey,
    addition,
    build,
    elements,
    follow,
    pebble_journey,
)
from explorer_core.scenes.reductions.to_schedule import CARRY_BACK as ROUTES_AS_PATHS
from explorer_core.scenes.reductions.to_schedule import to_schedule_scene
from explorer_core.scenes.reductions.trials import trials_scene
from explorer_core.summary import explanation, headline

PSEUDOCODE = [
    "make every arc a day arc",
    "add entries K₁ into s₁ and K₂ into s₂",
    "add exits L₁ from t₁ and L₂ from t₂",
    "balance each vertex with K′ and L′",
    "K₂ must leave by L₂, so K₁ by L₁",
    "keep the paths from K₁ and K₂",
]
LINES = {"graph": 0, "K1": 1, "K2": 1, "L1": 2, "L2": 2, "K′": 3, "L′": 3}
ARGUE, CARRY_BACK = 4, 5
MOST_ARCS_DRAWN = 400
CROSSING_PHASE = 4
COUNTERS = {"K1": "2", "K2": "3", "K′": "1", "L1": "≤ 2", "L2": "≤ 3", "L′": "≤ 1"}


def is_drawable(instance: TwoCommodityInstance) -> bool:
    return 0 < len(instance.arcs) + gadget_arc_count(instance) <= MOST_ARCS_DRAWN


def hardness_scene(instance: TwoCommodityInstance, result: Result) -> Scene:
    """Proposition 3.2 on this instance: the gadgets are added, the argument made, and the game played.

    An instance that cannot be drawn gets the argument alone, which is the same for all.
    """
    if not is_drawable(instance):
        scene, size = trials_scene(result.gamma), "too large" if instance.arcs else "too empty"
        scene.note = (
            f"This instance is {size} to draw with its gadgets, so here they are alone. "
            f"{headline(result)}. {scene.note}"
        ).strip()
        return scene
    reduction = reduce_two_commodity(instance)
    source = replace(draw_graph(instance), prefix="source ")
    drawing = draw_gadgets(reduction)
    scene = Scene("The hardness proof", PSEUDOCODE, [], gamma=result.gamma, seconds=SECONDS_PER_FRAME)
    source.add_to(scene, "Two commodities", 1.15)
    drawing.add_to(scene, "The partition instance", 2.1)
    scene.legend = [
        *drawing.legend(),
        LegendItem("commodity 1", "circle", FAMILY_COLOURS["K1"]),
        LegendItem("commodity 2", "circle", FAMILY_COLOURS["K2"]),
        *PEBBLE_LEGEND,
    ]
    for family, (origin, destination, _) in zip(("K1", "K2"), instance.commodities, strict=True):
        scene.restyle(source.node(origin), source.node(destination), colour=FAMILY_COLOURS[family], bold=True)
    for vertex, colour in pebble_colours(reduction).items():
        scene.restyle(drawing.node(vertex), colour=colour, bold=colour != "muted")
    wanted = [f"{count(paths, 'path')} from {origin} to {end}" for origin, end, paths in instance.commodities]
    opening = (
        f"Can we find {' and '.join(wanted)}, with no arc in common? "
        "That question is NP-complete. We turn it into a pebble game."
    )
    build(scene, opening, [addition(piece, LINES[piece.role], source, drawing) for piece in reduction.pieces])
    _argue(scene, reduction, drawing)
    _play(scene, reduction, result, source, drawing)
    return scene


def _argue(scene: Scene, reduction: HardnessReduction, drawing: Drawing) -> None:
    def parts(*families: str) -> list[str]:
        return [
            drawing.edge(arc) for each in reduction.gadgets if each.family in families for arc in each.arcs
        ]

    for gadget in reduction.gadgets:
        scene.restyle(drawing.node(terminal(reduction, gadget)), badge=COUNTERS[gadget.family])
    claims = (
        (
            "Keys and locks",
            "Beside each entry is the counter that it brings to the graph, and day arcs keep it. "
            "Beside each exit is the most that it can take without passing γ.",
            list[str](),
        ),
        (
            "K₂ takes L₂",
            "A pebble from K₂ has counter 3, and only L₂ takes that. There are as many L₂ as K₂, "
            "so these pebbles fill them all.",
            parts("K2", "L2"),
        ),
        (
            "K₁ takes L₁",
            "A pebble from K₁ has counter 2: too much for L′, and every L₂ is taken. "
            "So it leaves by L₁. Those from K′ use up the rest.",
            parts("K1", "L1"),
        ),
    )
    scene.frames += [Frame(sentence, ARGUE, heading, lit) for heading, sentence, lit in claims]


def _played_paths(result: Result) -> list[list[str]]:
    """The solver's game on the gadgets: a win, or its best attempt."""
    game = result.trace.answer.trace if isinstance(result.trace, ReducedTrace) else None
    return [] if game is None else [path for path in game.board.paths_of_moves(game.moves) if path]


def _play(
    scene: Scene, reduction: HardnessReduction, result: Result, source: Drawing, drawing: Drawing
) -> None:
    instance, graph, colours = reduction.source, reduction.result, pebble_colours(reduction)
    days, journeys = find_layers(graph) or {}, []
    for path in _played_paths(result):
        colour = colours[graph.arc_by_id[path[0]].origin]
        journeys.append(pebble_journey(graph, drawing, path, days, colour))
        inside = [arc for arc in path if arc in instance.arc_by_id]
        if colour != "muted" and inside:
            start, hops = (
                source.node(graph.arc_by_id[inside[0]].origin),
                [Hop(CROSSING_PHASE, source.edge(arc), None) for arc in inside],
            )
            journeys.append(
                Journey(f"Commodity {1 if colour == FAMILY_COLOURS['K1'] else 2}", start, None, colour, hops)
            )
    won = result.status == "feasible"
    if journeys:
        scene.restyle(*map(drawing.node, colours), badge="")
        opening = (
            "The solver wins the game. Follow the coloured pebbles."
            if won
            else "The game cannot be won. This is the solver's best attempt."
        )
        follow(
            scene,
            journeys,
            Frame(opening, CARRY_BACK, "The game"),
            lambda phase: _narrate(phase, result.gamma, won),
        )
    if won:
        for family, path in zip(_path_families(reduction), result.paths or (), strict=False):
            scene.restyle(*map(source.edge, path), trail=FAMILY_COLOURS[family])
        paths = _in_words(instance, result.paths or [])
        sentence = f"Cut off the gadgets, and the pebbles from K₁ and K₂ leave the paths asked for: {paths}."
        scene.frames.append(Frame(sentence, CARRY_BACK, "Carried back"))
        return
    scene.legend += [OVER_LEGEND] * bool(journeys)
    lit = elements(source, result.reason.vertices, result.reason.arcs) if result.reason else []
    scene.frames.append(Frame(explanation(result), CARRY_BACK, headline(result), lit))


def _path_families(reduction: HardnessReduction) -> list[str]:
    return [each.family for each in reduction.gadgets if each.family in ("K1", "K2")]


def _narrate(phase: int, gamma: int, won: bool) -> str:
    if phase < CROSSING_PHASE:
        return (
            "K₁ has its maintenance now, and stays at 1. All the others go to 2."
            if phase == 1
            else "Now K′ has its maintenance. The counters are 1 from K′, 2 from K₁ and 3 from K₂."
        )
    if phase == CROSSING_PHASE:
        return (
            "The pebbles cross the graph, each on arcs of its own. "
            "Those from K₁ and K₂ trace the commodities' paths."
        )
    nights_left = gamma + 1 - (phase // 2 + 1)
    if nights_left > 1:
        return "Each pebble is in an exit, and no exit has maintenance yet: every counter rises."
    in_time = (
        "just in time for the pebbles from"
        if won
        else "and any other exit is too late for a counter like that of"
    )
    return (
        f"L₂ has its maintenance, {in_time} K₂." if nights_left else f"L₁ has its maintenance, {in_time} K₁."
    )


def _in_words(instance: TwoCommodityInstance, paths: Sequence[Sequence[str]]) -> str:
    arcs = [[instance.arc_by_id[arc] for arc in path] for path in paths]
    stops = [[path[0].origin, *(arc.destination for arc in path)] for path in arcs]
    shortened = (each if len(each) <= 7 else [*each[:3], "…", *each[-2:]] for each in stops)
    return listing((" → ".join(each) for each in shortened), 2) or "none"


def flights_scene(gadgets: HardnessReduction, flights: ScheduleReduction, result: Result) -> Scene:
    """The gadgets as a schedule, whose answer is `result`, and its routes carried back through both."""
    scene = to_schedule_scene(flights, result, draw_gadgets(gadgets), pebble_colours(gadgets))
    if result.routes is not None:
        paths = _in_words(gadgets.source, gadgets.carry_back(flights.carry_back(result.routes)))
        sentence = (
            f"The aircraft from K₁ and K₂ fly {paths}. "
            "A fast way to route aircraft would solve two-commodity paths."
        )
    elif result.status == "infeasible":
        sentence = (
            "With no valid partition, the commodities have no disjoint paths. "
            "Routing the aircraft has answered the question."
        )
    else:
        return scene
    scene.frames.append(Frame(sentence, ROUTES_AS_PATHS, "Routing is NP-hard"))
    return scene
