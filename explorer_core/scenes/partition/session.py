"""A game in progress, and what each of the player's clicks does to it."""

from __future__ import annotations

import contextlib
import string
from dataclasses import dataclass, replace

from explorer_core.partition.board import Board, Move
from explorer_core.partition.game import Position

# A game that can be played has at most 24 pebbles, and so at most 24 arcs out of a vertex.
DIGITS = string.digits + string.ascii_lowercase


@dataclass(frozen=True)
class Session:
    """A position, and what the player has asked for in it.

    `picked` is the pebble that the player chose to move next. `just_moved` asks for an animation.
    """

    position: Position
    picked: int | None = None
    wants_hint: bool = False
    just_moved: bool = False

    @property
    def movable(self) -> list[int]:
        """The pebbles that may move now: vertex by vertex, the highest counter first."""
        position = self.position
        return [
            pebble
            for firing in position.open_firings
            for pebble in sorted(
                position.pebbles_at(firing.vertex), key=lambda each: -position.pebbles[each].counter
            )
        ]

    @property
    def in_hand(self) -> int | None:
        movable = self.movable
        return self.picked if self.picked in movable else next(iter(movable), None)

    def after(self, choice: str) -> Session:
        """The session after a click. One that no longer fits, as in a double click, changes nothing."""
        action, _, subject = choice.partition(":")
        position = self.position
        if action == "send":
            pebble, _, arc = subject.partition(":")
            if (int(pebble), arc) in position.options():
                return Session(position.send(int(pebble), arc).play_forced(), just_moved=True)
        elif action == "pick":
            return Session(position, int(subject))
        elif action == "hint":
            return replace(self, wants_hint=True, just_moved=False)
        elif action == "undo":
            return Session(position.undo().play_forced())
        elif action == "back":
            return Session(position.after(int(subject)).play_forced())
        return self


def moves_text(position: Position) -> str:
    """The moves for a link, two characters each: the pebble, and its arc's place among those that it had."""
    board = position.board
    arcs = [board.instance.arc_by_id[move.arc] for move in position.moves]
    return "".join(
        DIGITS[move.pebble] + DIGITS[board.arcs_out[arc.origin].index(arc)]
        for move, arc in zip(position.moves, arcs, strict=True)
    )


def position_from_text(board: Board, text: str) -> Position:
    """The game after the moves of `moves_text`, or after moves such as "0.0-1.2": pebble and arc numbers.

    A damaged link gives the game up to its first impossible move.
    """
    position, numbered = Position(board), "." in text[:3]
    with contextlib.suppress(ValueError, LookupError):
        for move in text.split("-") if numbered else (text[at : at + 2] for at in range(0, len(text), 2)):
            pebble, place = map(int, move.split(".")) if numbered else map(DIGITS.index, move)
            arcs = board.instance.arcs if numbered else board.arcs_out[position.pebbles[pebble].vertex]
            position = position.replay([Move(0, pebble, arcs[place].id, 0, 0)])
    return position.play_forced()
