"""Frames for γ = 4: H is built, the demands are worked out, and F grows or fails."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from explorer_core.periodic.steps import Augmentation, Counts, FailedSearch, Move, TVertex, neighbours
from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.scenes.model import Frame, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key
from explorer_core.scenes.periodic.graph_h import (
    COLOUR_OF_SIDE,
    DAY_OF_SIDE,
    HELD_KEY,
    SIDE_LEGEND,
    GraphH,
    join_key,
    move_keys,
    s_key,
    t_key,
)
from explorer_core.scenes.periodic.reason import AT_FAULT, mark_reason

PSEUDOCODE = [
    "T ← vⁱ and vᵒ for each non-base v",
    "S ← the inner arcs; join (u, w) to uᵒ and wⁱ",
    "k(v) ← max(0, outdegree − b⁻ − b⁺)",
    "while a vertex of T has fewer than k arcs: search for an augmenting path",
    "  found: hand each arc on the path over",
    "  none: the vertices reached are a Hall violator",
]
BUILD_T, BUILD_S, DEMAND, SEARCH, AUGMENT, FAIL = range(len(PSEUDOCODE))
MOST_ARCS_ADDED_SINGLY = 8


class CoveringStory:
    """Tells the search for F, in a scene whose panels are the digraph and, if `h` is given, H."""

    def __init__(self, scene: Scene, digraph: Digraph, counts: Sequence[Counts], h: GraphH | None) -> None:
        self.scene, self.digraph, self.h = scene, digraph, h
        self.counts = [row for row in counts if row.vertex in digraph.vertices]
        self.demand = {row.vertex: row.demand for row in counts}
        self.held: Counter[TVertex] = Counter()
        scene.legend += [*SIDE_LEGEND, HELD_KEY] if h else SIDE_LEGEND

    def hide_h(self) -> None:
        if self.h is not None:
            panel = self.scene.panels[1]
            self.scene.restyle(
                *(item.id for items in (panel.nodes, panel.edges) for item in items), hidden=True
            )

    def build_h(self) -> None:
        if self.h is None:
            return
        t_keys = [t_key(t) for t in self.h.t_vertices]
        self.scene.restyle(*t_keys, hidden=False)
        sentence = (
            "Each non-base v gets two vertices in H: vⁱ will collect arcs into v, and vᵒ arcs out of v."
            if t_keys
            else "Every airport is a base, so H has no vertices."
        )
        self._add(sentence, BUILD_T, "Build H", [*t_keys, *map(vertex_key, self.h.airports)])
        for number, arc in enumerate(self.h.arcs):
            batch = [arc] if number < MOST_ARCS_ADDED_SINGLY - 1 else self.h.arcs[number:]
            parts = [key for each in batch for key in (s_key(each.id), *self.h.joins(each))]
            self.scene.restyle(*parts, hidden=False)
            sentence = (
                f"{self.digraph.name(arc.id)} touches no base, so it is an inner arc. In H it is a vertex, "
                f"joined to {listing(map(str, neighbours(arc)))}."
                if len(batch) == 1
                else f"The other {len(batch)} inner arcs join H in the same way, each to its two ends."
            )
            self._add(sentence, BUILD_S, "Build H", [*parts, *(arc_key(each.id) for each in batch)])
            if len(batch) > 1:
                break

    def work_out_demands(self) -> None:
        idle = [row for row in self.counts if not row.demand]
        together = idle if len(idle) > 3 else []
        for row in self.counts:
            if row not in together:
                self._add_demand(row)
        if together:
            names = [row.vertex for row in together]
            sentence = (
                f"At {listing(names, 5)}, k is 0: the arcs from and to bases are at least the outdegree."
            )
            self._add(sentence, DEMAND, "Demands", [key for name in names for key in self._show_demand(name)])

    def _add_demand(self, row: Counts) -> None:
        vertex, bases = row.vertex, self.digraph.bases
        meaning = (
            f"So {count(row.demand, 'aircraft')} must pass {vertex} in the middle of a four-day trip."
            if row.demand
            else f"No four-day trip need have its middle at {vertex}."
        )
        sentence = (
            f"k({vertex}) = max(0, {row.outdegree} out − {row.from_bases} from bases − "
            f"{row.to_bases} to bases) = {row.demand}. {meaning}"
        )
        counted = [
            arc_key(arc.id)
            for arc in self.digraph.arcs
            if arc.origin == vertex or (arc.destination == vertex and arc.origin in bases)
        ]
        self._add(sentence, DEMAND, "Demands", [*self._show_demand(vertex), *counted], spotlight=True)

    def _show_demand(self, vertex: str) -> list[str]:
        if self.demand[vertex]:
            self.scene.restyle(vertex_key(vertex), badge=f"k = {self.demand[vertex]}")
        ends = [TVertex(vertex, side) for side in COLOUR_OF_SIDE]
        for t in ends:
            self._show_held(t)
        return [vertex_key(vertex), *map(t_key, ends)]

    def _show_held(self, t: TVertex) -> None:
        held, demand = self.held[t], self.demand[t.vertex]
        colour = COLOUR_OF_SIDE[t.side] if held == demand > 0 else None
        self.scene.restyle(t_key(t), badge=f"{held} of {demand}", colour=colour)

    def augment(self, step: Augmentation) -> None:
        self.held[step.served] += 1
        if any(move.arc not in self.digraph.arc_ids for move in step.moves):
            for move in step.moves:
                self._hand_over(move)
            self._show_held(step.served)
            return
        first, last, name = step.moves[0], step.moves[-1], self.digraph.name
        path = [key for move in step.moves for key in move_keys(move)]
        if first.taken_from is None:
            sentence = (
                f"{step.served} needs an arc, and {name(first.arc)} is free. It joins F, and will be "
                f"flown on day {DAY_OF_SIDE[step.served.side]} of a four-day trip."
            )
        else:
            search = (
                f"{step.served} needs an arc, but all of its own are taken. An augmenting path leads "
                f"through {listing((str(move.given_to) for move in step.moves[1:]), 4)} to the free arc "
                f"{name(last.arc)}."
            )
            self._add(search, SEARCH, "Grow F", path, spotlight=True)
            sentence = (
                f"An earlier choice is undone: {name(first.arc)} passes from {first.taken_from} to "
                f"{step.served}, and {'in the end ' if len(step.moves) > 2 else ''}{last.given_to} takes "
                f"{name(last.arc)} instead. Nobody loses an arc."
            )
        for move in step.moves:
            self._hand_over(move)
        self._show_held(step.served)
        self._add(sentence, AUGMENT, "Grow F", path)

    def _hand_over(self, move: Move) -> None:
        if move.arc not in self.digraph.arc_ids:
            return
        if move.taken_from is not None:
            self.scene.restyle(join_key(move.arc, move.taken_from.side), colour=None, bold=False)
        side = move.given_to.side
        keys = (arc_key(move.arc), s_key(move.arc), join_key(move.arc, side))
        self.scene.restyle(*keys, colour=COLOUR_OF_SIDE[side], bold=True)

    def succeed(self) -> None:
        size = sum(self.held.values())
        sentence = (
            f"Every demand is met, by {count(size, 'arc')}, none used twice. So a routing exists for γ = 4."
            if size
            else "Every k is 0, so the empty set F will do: no trip needs four days."
        )
        self._add(sentence, SEARCH, "F is complete", [])

    def fail(self, search: FailedSearch, reason: Reason) -> None:
        arcs = [arc for arc in search.arcs if arc in self.digraph.arc_ids]
        reached = set(search.reached)
        joins = [
            join_key(arc, t.side)
            for arc in arcs
            for t in neighbours(self.digraph.instance.arc_by_id[arc])
            if t in reached
        ]
        in_h = [*map(t_key, search.reached), *map(s_key, arcs), *joins]
        stuck = (
            f"{search.start} still needs an arc. The search reaches {listing(map(str, search.reached), 6)}, "
            "and every arc joined to them is already taken by one of them."
        )
        self._add(stuck, SEARCH, "Stuck", [*in_h, *map(arc_key, arcs)], spotlight=True)
        self.scene.restyle(*in_h, colour="bad", bold=True)
        self.scene.legend.append(AT_FAULT)
        heading = f"Hall violator, {search.demand} > {len(search.arcs)}"
        self._add(reason.message, FAIL, heading, [*in_h, *mark_reason(self.scene, reason)], spotlight=True)

    def _add(self, sentence: str, line: int, heading: str, lit: list[str], spotlight: bool = False) -> None:
        self.scene.frames.append(Frame(sentence, line, heading, lit, spotlight))
