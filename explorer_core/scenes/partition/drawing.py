"""An acyclic graph as a panel: the board of the pebble game, and either side of a reduction."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from explorer_core.instance_base import Point
from explorer_core.partition.instance import ArcType, PartitionInstance, TypedArc
from explorer_core.scenes.model import (
    Band,
    Caption,
    Colour,
    Dash,
    Edge,
    LabelSide,
    LegendItem,
    Node,
    Panel,
    Scene,
    Shape,
)
from explorer_core.scenes.partition.layout import Graph, day_bands, layers_of, place_layered

MOST_ARCS_DRAWN = 1_500
MOST_PEBBLES_DRAWN = 24
COLUMN_PIXELS = 46

DASHES: dict[ArcType, Dash] = {"day": "solid", "night": "dashed", "maintenance": "double"}
COLOURS: dict[ArcType, Colour] = {"day": "muted", "night": "ink", "maintenance": "good"}
# The series without its green, which means maintenance, and its red, which means past γ.
PEBBLE_COLOURS = (0, 1, 3, 6, 4, 7)
EFFECTS: dict[ArcType, str] = {
    "day": "day: no change",
    "night": "night: +1",
    "maintenance": "maintenance: to 1",
}

END_LEGEND = [LegendItem("source", "triangle"), LegendItem("sink", "diamond")]
PEBBLE_LEGEND = [
    LegendItem("pebble and counter", "token"),
    LegendItem("just reset", "token-reset"),
    LegendItem("at γ", "token-limit"),
]
OVER_LEGEND = LegendItem("past γ", "token-over")
TRAIL_LEGEND = LegendItem("a pebble's trail", "trail")


def pebble_colour(number: int) -> Colour:
    return PEBBLE_COLOURS[number % len(PEBBLE_COLOURS)]


def arc_legend(types: Iterable[ArcType]) -> list[LegendItem]:
    used = set(types)
    return [LegendItem(EFFECTS[each], DASHES[each], COLOURS[each]) for each in DASHES if each in used]


@dataclass
class Drawing:
    """A graph with a place for each vertex, ready to add to a scene.

    `prefix` keeps ids apart where a scene has two drawings; like-named parts still light up together.
    `short_names` stand for vertices whose own are too long for a configuration's box.
    `pebble_names` are by source, and `arc_labels` are for arcs that the user knows by name, such as legs.
    """

    arcs: Sequence[TypedArc]
    places: dict[str, Point]
    bands: list[Band] = field(default_factory=list)
    captions: list[Caption] = field(default_factory=list)
    labels: dict[str, str] = field(default_factory=dict)
    shapes: dict[str, Shape] = field(default_factory=dict)
    pebble_names: dict[str, str] = field(default_factory=dict)
    arc_labels: dict[str, str] = field(default_factory=dict)
    min_width: int = 0
    prefix: str = ""
    sides: dict[str, LabelSide] = field(default_factory=dict)
    short_names: dict[str, str] = field(default_factory=dict)

    def node(self, vertex: str) -> str:
        return f"{self.prefix}vertex:{vertex}"

    def edge(self, arc: str) -> str:
        return f"{self.prefix}arc:{arc}"

    def pebble_name(self, source: str) -> str:
        return self.pebble_names.get(source, f"Pebble {source}")

    def add_to(self, scene: Scene, title: str = "", weight: float = 1) -> None:
        nodes = [
            Node(
                self.node(vertex),
                *place,
                label=self.labels.get(vertex, vertex),
                shape=self.shapes.get(vertex, "circle"),
                side=self.sides.get(vertex, "inside"),
                tip=vertex,
                link=f"vertex:{vertex}",
                name=vertex,
            )
            for vertex, place in self.places.items()
        ]
        edges = [
            Edge(
                self.edge(arc.id),
                self.node(arc.origin),
                self.node(arc.destination),
                DASHES[arc.type],
                tip=f"{arc.id}: {arc.type} arc, {arc.origin} → {arc.destination}",
                link=f"arc:{arc.id}",
                name=arc.id,
            )
            for arc in self.arcs
        ]
        scene.panels.append(
            Panel(title, nodes, edges, self.bands, self.captions, weight=weight, min_width=self.min_width)
        )
        for arc in self.arcs:
            scene.restyle(self.edge(arc.id), colour=COLOURS[arc.type], badge=self.arc_labels.get(arc.id, ""))

    def legend(self) -> list[LegendItem]:
        ends = [item for item in END_LEGEND if item.symbol in self.shapes.values()]
        return [*arc_legend(arc.type for arc in self.arcs), *ends]


def end_shapes(instance: PartitionInstance) -> dict[str, Shape]:
    origins, ends = {arc.origin for arc in instance.arcs}, {arc.destination for arc in instance.arcs}
    return {
        vertex: "triangle" if vertex in origins else "diamond"
        for vertex in instance.vertices
        if (vertex in origins) != (vertex in ends)
    }


def draw_graph(instance: Graph, arcs: Sequence[TypedArc] | None = None) -> Drawing:
    """The whole graph, or only these arcs of it."""
    layers = layers_of(instance)
    part = instance if arcs is None else replace(instance, arcs=tuple(arcs), vertices=())
    places = place_layered(part, layers)
    return Drawing(
        part.arcs,
        places,
        day_bands(layers, places),
        shapes=end_shapes(instance) if isinstance(instance, PartitionInstance) else {},
        min_width=0 if instance.positions else COLUMN_PIXELS * len({x for x, _ in places.values()}),
    )
