"""Pebbles on a drawn board: their tokens, their moves, and the words for both."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from explorer_core.partition.board import Board, Move
from explorer_core.partition.game import Pebble
from explorer_core.scenes import model
from explorer_core.scenes.model import Scene, Token
from explorer_core.scenes.partition.drawing import TRAIL_LEGEND, Drawing, pebble_colour


def token_id(pebble: int) -> str:
    return f"pebble:{pebble}"


class Pebbles:
    """The pebbles of a scene. It begins with those in `standing`, or else with all, on their sources."""

    def __init__(
        self, scene: Scene, drawing: Drawing, board: Board, standing: Mapping[int, Pebble] | None = None
    ) -> None:
        self.scene, self.drawing, self.board = scene, drawing, board
        if standing is None:
            standing = {pebble: Pebble(source, 1) for pebble, source in enumerate(board.sources)}
        self.tokens = {
            pebble: Token(
                token_id(pebble), self.name(pebble), drawing.node(vertex), counter, pebble_colour(number)
            )
            for number, (pebble, (vertex, counter)) in enumerate(standing.items())
        }
        scene.tokens += self.tokens.values()
        self._waiting: list[str] = []

    def name(self, pebble: int) -> str:
        return self.drawing.pebble_name(self.board.sources[pebble])

    def slide(self, *waves: Sequence[Move]) -> None:
        """Move pebbles on the way to the next frame, one wave after another."""
        before = len(self.scene.frames) - 1
        for number, wave in enumerate(waves):
            start, end = before + number / len(waves), before + (number + 1) / len(waves)
            for move in wave:
                reset = self.board.instance.arc_by_id[move.arc].type == "maintenance"
                edges = [self.drawing.edge(move.arc)]
                self.tokens[move.pebble].moves.append(model.Move(start, end, edges, move.after, reset))

    def fade(self, moves: Iterable[Move]) -> None:
        self.scene.restyle(*(self.drawing.edge(move.arc) for move in moves), faint=True)

    def show_waiting(self, occupied: Iterable[str], firing: Iterable[str] = ()) -> None:
        """Mark the vertices that lack pebbles with "2 of 3". `occupied` names one for each pebble on it."""
        self.scene.restyle(*self._waiting, badge="")
        self._waiting, busy = [], set(firing)
        for vertex, has in Counter(occupied).items():
            needs = len(self.board.arcs_out.get(vertex, ()))
            if has < needs and vertex in self.drawing.places and vertex not in busy:
                self._waiting.append(self.drawing.node(vertex))
                self.scene.restyle(self.drawing.node(vertex), badge=f"{has} of {needs}")

    def colour_paths(self, moves: Iterable[Move]) -> None:
        """Lay each pebble's trail under its arcs, which keep their own colours."""
        self.scene.legend.append(TRAIL_LEGEND)
        for move in moves:
            colour = self.tokens[move.pebble].colour
            self.scene.restyle(self.drawing.edge(move.arc), trail=colour, faint=False)

    def way(self, arc_id: str) -> str:
        """An arc as a player sees it."""
        arc = self.board.instance.arc_by_id[arc_id]
        if arc_id in self.drawing.arc_labels:
            return f"leg {arc_id}" + ("" if arc.type == "day" else f" ({arc.type})")
        return f"the {arc.type} arc to {arc.destination}"
