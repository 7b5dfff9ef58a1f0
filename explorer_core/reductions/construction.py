"""A reduction's result as it is put together, piece by piece, so that it can be shown."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from explorer_core.partition.instance import ArcType, TypedArc


class Piece(NamedTuple):
    """Part of the source, and what it becomes. Airports count as vertices, and legs as arcs.

    Each vertex and arc of the result is new in exactly one piece, and no arc comes before its two ends.
    """

    role: str
    caption: str
    source_vertices: tuple[str, ...] = ()
    source_arcs: tuple[str, ...] = ()
    new_vertices: tuple[str, ...] = ()
    new_arcs: tuple[str, ...] = ()


class Names:
    """Gives out names that differ from the user's own, and from each other."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._taken = set(taken)

    def fresh(self, name: str) -> str:
        """This name, with as many primes added as make it new."""
        while name in self._taken:
            name += "′"
        self._taken.add(name)
        return name


class GraphBuilder:
    """Collects a partition instance's arcs. `close_piece` accounts for all that was added since the last."""

    def __init__(self, taken_vertices: Iterable[str] = (), taken_arcs: Iterable[str] = ()) -> None:
        self.vertex_names, self.arc_ids = Names(taken_vertices), Names(taken_arcs)
        self.arcs: list[TypedArc] = []
        self.pieces: list[Piece] = []
        self._shown_vertices: set[str] = set()
        self._shown_arcs = 0

    def add_chain(self, label: str, stops: Sequence[str], types: Sequence[ArcType]) -> list[str]:
        """A path through the stops, whose arcs are named after the label."""
        ids = [self.arc_ids.fresh(f"{label}/{number}") for number in range(1, len(types) + 1)]
        self.arcs += map(TypedArc, ids, stops, stops[1:], types)
        return ids

    def close_piece(
        self, role: str, caption: str, source_vertices: Iterable[str] = (), source_arcs: Iterable[str] = ()
    ) -> None:
        arcs, self._shown_arcs = self.arcs[self._shown_arcs :], len(self.arcs)
        ends = dict.fromkeys(end for arc in arcs for end in (arc.origin, arc.destination))
        vertices = tuple(end for end in ends if end not in self._shown_vertices)
        self._shown_vertices.update(vertices)
        ids = tuple(arc.id for arc in arcs)
        self.pieces.append(Piece(role, caption, tuple(source_vertices), tuple(source_arcs), vertices, ids))
