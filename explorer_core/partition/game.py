"""The pebble game, to play: an immutable position, and the moves that lead on from it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import takewhile
from typing import Literal, NamedTuple

from explorer_core.errors import InputError
from explorer_core.partition.board import Board, Firing, Move, Task, counter_after


class Pebble(NamedTuple):
    """Where a pebble stands, and its counter."""

    vertex: str
    counter: int


@dataclass(frozen=True)
class Position:
    """A game after some moves; `Position(board)` is its start. Pebbles are known by their numbers, from 0.

    The paper moves all the pebbles of a step at once. Here they go one at a time, so that a person can play,
    and a step ends when all its arcs are taken. A move that takes a counter above γ is allowed, and loses.
    """

    board: Board = field(repr=False)
    moves: tuple[Move, ...] = ()

    @cached_property
    def pebbles(self) -> tuple[Pebble, ...]:
        pebbles = [Pebble(source, 1) for source in self.board.sources]
        for move in self.moves:
            pebbles[move.pebble] = Pebble(self.board.instance.arc_by_id[move.arc].destination, move.after)
        return tuple(pebbles)

    @property
    def status(self) -> Literal["playing", "won", "lost"]:
        if any(pebble.counter > self.board.task.gamma for pebble in self.pebbles):
            return "lost"
        return "playing" if len(self.moves) < len(self.board.instance.arcs) else "won"

    @cached_property
    def open_firings(self) -> tuple[Firing, ...]:
        """The vertices that still have to fire in this step, with their free arcs; none after the end."""
        if self.status != "playing":
            return ()
        step = self.moves[-1].step if self.moves else 1
        taken = {move.arc for move in takewhile(lambda move: move.step == step, reversed(self.moves))}
        firings = [
            firing._replace(arcs=tuple(arc for arc in firing.arcs if arc.id not in taken))
            for firing in self.board.firings_by_step[step]
        ]
        return tuple([firing for firing in firings if firing.arcs] or self.board.firings_by_step[step + 1])

    @property
    def step(self) -> int:
        """The step being played, or the one in which the game ended."""
        if self.open_firings:
            return self.open_firings[0].step
        return self.moves[-1].step if self.moves else 0

    def pebbles_at(self, vertex: str) -> list[int]:
        return [number for number, pebble in enumerate(self.pebbles) if pebble.vertex == vertex]

    def options(self) -> list[tuple[int, str]]:
        """Every pebble and arc id that `send` accepts."""
        return [
            (pebble, arc.id)
            for firing in self.open_firings
            for pebble in self.pebbles_at(firing.vertex)
            for arc in firing.arcs
        ]

    def send(self, pebble: int, arc_id: str, *, forced: bool = False) -> Position:
        """The position after one pebble has gone down one arc.

        Raises InputError, saying why, unless this is one of the `options`.
        """
        if self.status != "playing":
            raise InputError(f"The game is already {self.status}.")
        arc = next((arc for firing in self.open_firings for arc in firing.arcs if arc.id == arc_id), None)
        if arc is None:
            raise InputError(f"Arc {arc_id} is not free to take in step {self.step}.")
        if pebble not in self.pebbles_at(arc.origin):
            raise InputError(f"That pebble is not at {arc.origin}, where arc {arc_id} starts.")
        counter = self.pebbles[pebble].counter
        move = Move(self.step, pebble, arc_id, counter, counter_after(arc, counter), forced)
        later = Position(self.board, (*self.moves, move))
        # Filling the cache spares each move of a long game a replay from the start.
        moved = Pebble(arc.destination, move.after)
        vars(later)["pebbles"] = (*self.pebbles[:pebble], moved, *self.pebbles[pebble + 1 :])
        return later

    def play(self, moves: Iterable[tuple[int, str]]) -> Position:
        """Send these pebbles down these arcs, with the forced moves before, between and after them."""
        position = self.play_forced()
        for pebble, arc_id in moves:
            position = position.send(pebble, arc_id).play_forced()
        return position

    def replay(self, moves: Iterable[Move]) -> Position:
        """Make a solver's moves as a player would: those that leave no choice count as forced."""
        position = self
        for move in moves:
            origin = self.board.instance.arc_by_id[move.arc].origin
            forced = any(
                each.vertex == origin and position._is_forced(each) for each in position.open_firings
            )
            position = position.send(move.pebble, move.arc, forced=forced)
        return position

    def _is_forced(self, firing: Firing) -> bool:
        counters = {self.pebbles[pebble].counter for pebble in self.pebbles_at(firing.vertex)}
        return len(counters) == 1 or len({(arc.destination, arc.type) for arc in firing.arcs}) == 1

    def forced_move(self) -> tuple[int, str] | None:
        """A move at a vertex with nothing to choose: its counters are all equal, or its arcs all alike."""
        firing = next(filter(self._is_forced, self.open_firings), None)
        return None if firing is None else (self.pebbles_at(firing.vertex)[0], firing.arcs[0].id)

    def play_forced(self) -> Position:
        """Go on until the player has a choice, or the game ends."""
        position = self
        while (move := position.forced_move()) is not None:
            position = position.send(*move, forced=True)
        return position

    def undo(self) -> Position:
        """Take back the player's last move, and the forced ones after it."""
        chosen = [number for number, move in enumerate(self.moves) if not move.forced]
        return self.after(chosen[-1]) if chosen else self

    def after(self, move_count: int) -> Position:
        """This game as it stood after its first moves."""
        return Position(self.board, self.moves[:move_count])

    def remaining_task(self) -> Task:
        """What is left of the game, for a solver to finish."""
        counters: dict[str, list[int]] = {}
        for vertex, counter in self.pebbles:
            counters.setdefault(vertex, []).append(counter)
        step = self.step
        later = [firing for firing in self.board.firings if firing.step > step]
        return Task(self.board.task.gamma, counters, [*self.open_firings, *later])
