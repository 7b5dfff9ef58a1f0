"""The picture of the graph H: inner arcs in the middle, with vᵒ on their left and vⁱ on their right."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from statistics import mean

from explorer_core.periodic.instance import Arc
from explorer_core.periodic.steps import Move, TVertex, neighbours
from explorer_core.phrases import count
from explorer_core.result import Side
from explorer_core.scenes.model import Caption, Edge, LegendItem, Node, Panel
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key

MOST_ROWS_WITH_ALL_OF_H = 10
MOST_LABELLED_ROWS = 15
COLOUR_OF_SIDE: dict[Side, int] = {"in": 0, "out": 3}
DAY_OF_SIDE = {"in": 2, "out": 3}
SIDE_LEGEND = (
    LegendItem("given to vⁱ: flown on day 2", "solid", COLOUR_OF_SIDE["in"]),
    LegendItem("given to vᵒ: day 3", "solid", COLOUR_OF_SIDE["out"]),
)
HELD_KEY = LegendItem("arcs held, of k", "badge", sample="0 of 1")


def s_key(arc_id: str) -> str:
    return f"s:{arc_id}"


def t_key(vertex: TVertex) -> str:
    return f"{vertex.side}:{vertex.vertex}"


def join_key(arc_id: str, side: Side) -> str:
    return f"h-{side}:{arc_id}"


def move_keys(move: Move) -> list[str]:
    """All that takes part in a move, in the digraph and in H."""
    ends = [t for t in (move.given_to, move.taken_from) if t is not None]
    return [
        arc_key(move.arc),
        s_key(move.arc),
        *map(t_key, ends),
        *(join_key(move.arc, t.side) for t in ends),
    ]


class GraphH:
    """The picture of H. A large one leaves out the vertices of no demand, which take no part in F."""

    def __init__(self, digraph: Digraph, demand: Mapping[str, int]) -> None:
        self._digraph, self._demand = digraph, demand
        inner = [arc for arc in digraph.arcs if arc.origin in demand and arc.destination in demand]
        airports = [vertex for vertex in digraph.vertices if vertex in demand]
        needy = [vertex for vertex in airports if demand[vertex]]
        self.note = ""
        if needy and max(len(inner), len(airports)) > MOST_ROWS_WITH_ALL_OF_H and len(needy) < len(airports):
            self.note = (
                f"H is drawn without the {count(len(airports) - len(needy), 'non-base')} whose k is 0."
            )
            airports = needy
            inner = [arc for arc in inner if demand[arc.origin] or demand[arc.destination]]
        self.airports = airports
        row = {vertex: number for number, vertex in enumerate(airports)}
        # Each arc stands level with its neighbours, which keeps crossings few.
        self.arcs = sorted(
            inner, key=lambda arc: mean(row[t.vertex] for t in neighbours(arc) if t.vertex in row)
        )
        self.t_vertices = [TVertex(vertex, side) for vertex in airports for side in COLOUR_OF_SIDE]

    def joins(self, arc: Arc) -> list[str]:
        return [join_key(arc.id, t.side) for t in neighbours(arc) if t.vertex in self.airports]

    def panel(self) -> Panel:
        labelled = len(self.arcs) <= MOST_LABELLED_ROWS
        nodes = [
            Node(
                s_key(arc.id),
                0,
                height,
                label=f"{arc.origin}→{arc.destination}" if labelled else "",
                shape="box" if labelled else "dot",
                tip=f"Inner arc {self._digraph.name(arc.id)}",
                link=arc_key(arc.id),
            )
            for arc, height in zip(self.arcs, _heights(self.arcs), strict=True)
        ]
        heights = dict(zip(self.airports, _heights(self.airports), strict=True))
        nodes += [
            Node(
                t_key(t),
                1 if t.side == "in" else -1,
                heights[t.vertex],
                label=str(t),
                shape="box",
                tip=f"{t} needs {count(self._demand[t.vertex], 'inner arc')} "
                f"{'into' if t.side == 'in' else 'out of'} {t.vertex}",
                link=vertex_key(t.vertex),
            )
            for t in self.t_vertices
        ]
        edges = [
            Edge(join_key(arc.id, t.side), s_key(arc.id), t_key(t), arrow=False, link=arc_key(arc.id))
            for arc in self.arcs
            for t in neighbours(arc)
            if t.vertex in heights
        ]
        columns = ((-1, "vᵒ: out of v"), (0, "inner arcs"), (1, "vⁱ: into v"))
        captions = [Caption(x, -0.08, text) for x, text in columns]
        # An empty caption keeps the rows where they are, however few.
        return Panel("The graph H", nodes, edges, captions=[*captions, Caption(0, 1, "")], detours=False)


def _heights(rows: Sequence[object]) -> list[float]:
    return [(number + 0.5) / len(rows) for number in range(len(rows))]
