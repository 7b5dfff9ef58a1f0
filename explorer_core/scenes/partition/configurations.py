"""The configuration graph, growing step by step beside the board."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from statistics import fmean
from typing import Any

from explorer_core.partition.configurations import Configuration, ConfigurationGraph
from explorer_core.phrases import count, listing
from explorer_core.scenes.figures import MARGIN, SERIES
from explorer_core.scenes.model import Band, Caption, Choice, Edge, Frame, LegendItem, Node, Panel, Scene
from explorer_core.scenes.partition.drawing import PEBBLE_LEGEND, Drawing
from explorer_core.scenes.partition.pebbles import Pebbles

PSEUDOCODE = [
    "start with every counter at 1",
    "for each step, from each configuration:",
    "  add every outcome with no counter above γ",
    "win if one reaches the last step",
]
START, SWEEP, VERDICT = 0, 2, 3
PLAY_ON = "play"
MOST_LINES_IN_A_COLUMN = 24
MOST_EDGES_DRAWN = 3_000
BOX_RADIUS = 14
SUPERSCRIPTS = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def is_drawable(graph: ConfigurationGraph) -> bool:
    return bool(graph.nodes) and len(graph.edges) <= MOST_EDGES_DRAWN


def _node_id(number: int) -> str:
    return f"configuration:{number}"


def _edge_id(origin: int, destination: int) -> str:
    return f"move:{origin}:{destination}"


def _in_words(node: Configuration) -> str:
    return listing((f"{vertex} has {', '.join(map(str, held))}" for vertex, held in node.counters.items()), 4)


def _label(node: Configuration, drawing: Drawing) -> str:
    """A line such as "u: 1 3" for each occupied vertex, from the top of the board down."""
    order = sorted(node.counters, key=lambda vertex: drawing.places[vertex][::-1])
    names = [drawing.short_names.get(vertex, vertex) for vertex in order]
    lines = (
        f"{name}: {' '.join(map(str, node.counters[vertex]))}"
        for name, vertex in zip(names, order, strict=True)
    )
    return "\n".join(lines) or "–"


def _columns(graph: ConfigurationGraph) -> list[list[Configuration]]:
    return [list(nodes) for _, nodes in groupby(graph.nodes, key=lambda node: node.step)]


def _panel(graph: ConfigurationGraph, drawing: Drawing) -> Panel:
    parents: dict[int, list[int]] = {}
    for origin, destination in graph.edges:
        parents.setdefault(destination, []).append(origin)
    columns, labels = _columns(graph), [_label(node, drawing) for node in graph.nodes]
    height: dict[int, float] = {}
    nodes = []
    for column in columns:
        column.sort(key=lambda node: fmean([height[parent] for parent in parents.get(node.id, ())] or [0]))
        boxed = sum(labels[node.id].count("\n") + 1.6 for node in column) <= MOST_LINES_IN_A_COLUMN
        gap = min(1 / max(len(column) - 1, 1), 0.4)
        for place, node in enumerate(column):
            height[node.id] = y = (place - (len(column) - 1) / 2) * gap
            tip = f"After step {node.step}: {_in_words(node)}"
            nodes.append(
                Node(_node_id(node.id), node.step, y, labels[node.id], "box", tip=tip)
                if boxed
                else Node(_node_id(node.id), node.step, y, "", "dot", "right", tip)
            )
    edges = [
        Edge(_edge_id(tail, head), _node_id(tail), _node_id(head), arrow=False) for tail, head in graph.edges
    ]
    bands = [
        Band(step - 0.5, step + 0.5, f"Step {step}" if step else "Start") for step in range(len(graph.counts))
    ]
    title = "Configurations after each step: click one"
    # Empty captions hold the height steady, however few the nodes.
    spacers = [Caption(0, -0.58, ""), Caption(0, 0.5, "")]
    widest = max(len(line) for node in nodes for line in node.label.split("\n"))
    width = max(36, 5 * widest + 30) * len(bands)
    return Panel(
        title, nodes, edges, bands, spacers, weight=1.4, detours=False, min_width=width, radius=BOX_RADIUS
    )


def configuration_scene(drawing: Drawing, graph: ConfigurationGraph, chosen: int | None = None) -> Scene:
    """The configuration graph of Lemma 3.7, growing a step at a time beside the board.

    The board follows the way to the `chosen` node, or else to a win or the furthest dead end.
    """
    board, gamma = graph.board, graph.board.task.gamma
    scene = Scene("The configuration graph", PSEUDOCODE, [_panel(graph, drawing)], gamma=gamma)
    replace(drawing, min_width=drawing.min_width * 2 // 3).add_to(scene, "The board")
    goal = chosen if chosen is not None else (graph.winning_path or [graph.nodes[-1].id])[-1]
    trail, position = graph.way_to(goal), graph.position(goal)
    pebbles = Pebbles(scene, drawing, board)
    scene.restyle(*(_node_id(node.id) for node in graph.nodes[1:]), hidden=True)
    scene.restyle(*(_edge_id(*pair) for pair in graph.edges), hidden=True)
    opening = (
        "A configuration lists the counters, a line for each occupied vertex. Which pebble is which does not "
        "matter, so many games share one configuration."
    )
    scene.frames.append(Frame(opening, START, "Start", [_node_id(0)]))
    columns = _columns(graph)
    for step in range(1, len(graph.counts)):
        column = columns[step] if step < len(columns) else []
        scene.restyle(*(_node_id(node.id) for node in column), hidden=False)
        scene.restyle(*(_node_id(node.id) for node in column if node.dominated), faint=True)
        scene.restyle(
            *(_edge_id(*pair) for pair in graph.edges if graph.nodes[pair[1]].step == step), hidden=False
        )
        dead = [node for node in columns[step - 1] if node.dead_end]
        scene.restyle(*(_node_id(node.id) for node in dead), colour="bad", badge="✗", faint=False)
        wave = [move for move in position.moves if move.step == step]
        pebbles.slide(wave)
        lit = [*map(_node_id, trail[step : step + 1]), *(drawing.edge(move.arc) for move in wave)]
        scene.frames.append(Frame(_sweep_sentence(column, len(dead), gamma), SWEEP, f"Step {step}", lit))
    standing = [_node_id(goal), *(drawing.node(pebble.vertex) for pebble in position.pebbles)]
    _add_verdict(scene, graph, standing)
    if chosen is not None:
        node = graph.nodes[chosen]
        scene.restyle(_node_id(chosen), bold=True, faint=False)
        scene.frames.append(Frame(_about(node), VERDICT, f"After step {node.step}", standing))
    scene.choices = _choices(graph, chosen)
    scene.legend = _legend(scene, graph, drawing)
    return scene


def _sweep_sentence(column: Sequence[Configuration], dead: int, gamma: int) -> str:
    if not column:
        return f"Every move from the step before takes a counter past γ = {gamma}. No configuration survives."
    sentence = f"Trying every legal move gives {count(len(column), 'configuration')}."
    if dead:
        ends = "is a dead end" if dead == 1 else "are dead ends"
        sentence += f" In the step before, {dead} {ends}: each move passes γ."
    if dominated := sum(node.dominated for node in column):
        sentence += f" The solver can drop {dominated}, since another has no higher counters."
    if not dead and not dominated:
        sentence += " The lit one stands on the board."
    return sentence


def size_bound(graph: ConfigurationGraph) -> str:
    pebbles = len(graph.board.sources)
    power = f"{graph.board.task.gamma}{str(pebbles).translate(SUPERSCRIPTS)}"
    return f"However long the game, {count(pebbles, 'pebble')} allow at most {power} configurations a step."


def _add_verdict(scene: Scene, graph: ConfigurationGraph, lit: list[str]) -> None:
    path = graph.winning_path
    scene.restyle(*map(_node_id, path), *map(_edge_id, path, path[1:]), colour="ink", bold=True, faint=False)
    bound = f"{size_bound(graph)} So for a fixed fleet, the search is polynomial."
    if path:
        scene.frames.append(Frame(f"The thick path reaches the last step. {bound}", VERDICT, "A win", lit))
    else:
        scene.frames.append(
            Frame(f"No path survives step {graph.losing_step}. {bound}", VERDICT, "No win", lit)
        )


def _about(node: Configuration) -> str:
    if node.dead_end:
        outlook = "It is a dead end: every move takes a counter past γ."
    elif node.leads_to_win:
        outlook = "A path leads from it to a win."
    else:
        outlook = "No path of this graph leads from it to a win."
    return f"{_in_words(node)}. {outlook}" + (" Another in its column is at least as good." * node.dominated)


def _choices(graph: ConfigurationGraph, chosen: int | None) -> list[Choice]:
    total = len(graph.nodes)
    before, after = (total - 1, 0) if chosen is None else ((chosen - 1) % total, (chosen + 1) % total)
    choices = [
        Choice(str(after), "", "Next configuration"),
        Choice(str(before), "", "Previous configuration"),
    ]
    if chosen is not None:
        choices.append(Choice(PLAY_ON, "", "Play on from here"))
    return choices + [Choice(str(node.id), _node_id(node.id)) for node in graph.nodes]


def _key(panel: Panel) -> str:
    """How to read a box, shown on one of the picture's own lines."""
    lines = [line for node in panel.nodes for line in node.label.split("\n") if ": " in line]
    if not lines:
        return "configuration"
    line = max(lines, key=lambda each: min(len(set(each.rpartition(": ")[2].split())), 2))
    vertex, _, counters = line.rpartition(": ")
    pebbles = "pebbles with counters" if " " in counters else "a pebble with counter"
    return f"configuration: “{line}” is {pebbles} {listing(counters.split())} on {vertex}"


def _legend(scene: Scene, graph: ConfigurationGraph, drawing: Drawing) -> list[LegendItem]:
    legend = [LegendItem(_key(scene.panels[0]), "box")]
    if any(node.shape == "dot" for node in scene.panels[0].nodes):
        legend.append(LegendItem("one in a crowd", "dot"))
    if any(node.dominated for node in graph.nodes):
        legend.append(LegendItem("pale: dominated", "box", "muted"))
    if any(node.dead_end for node in graph.nodes):
        legend.append(LegendItem("✗ dead end", "box", "bad"))
    if graph.winning_path:
        legend.append(LegendItem("winning path", "solid", "ink"))
    return [*legend, *drawing.legend(), *PEBBLE_LEGEND]


def counts_chart(graph: ConfigurationGraph) -> Any:
    import plotly.graph_objects as go

    bars = go.Bar(
        y=graph.counts,
        marker_color=SERIES[0],
        text=[f"{each:,}" for each in graph.counts] if len(graph.counts) <= 40 else None,
        hovertemplate="After step %{x}: %{y:,}<extra></extra>",
    )
    layout = {"xaxis_title": "Step", "yaxis_title": "Configurations", "margin": MARGIN, "height": 380}
    return go.Figure(bars, layout)
