"""The state of the exercise "Match it yourself", and what each click does to it."""

from __future__ import annotations

from dataclasses import dataclass, replace

from explorer_core.periodic.by_hand.sharing import Sharing
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.steps import Move, TVertex, neighbours
from explorer_core.scenes.periodic.digraph import arc_key
from explorer_core.scenes.periodic.graph_h import join_key, s_key, t_key

# A choice is one of these words, or the key of something in the picture.
UNDO, HINT, RESTART, GREEDY, FLY = "undo", "hint", "restart", "greedy", "fly"
MARK, UNMARK, CHECK = "mark", "unmark", "check"


@dataclass(frozen=True)
class MatchGame:
    """The user's search for F so far. Each of the `turns` hands over some arcs, and Undo takes one back.

    `marks` are the vertices of a would-be Hall violator, or None while the user is not marking. `last` is
    the latest choice, and `refused` holds the vertices that it could not give an arc to.
    """

    turns: tuple[tuple[Move, ...], ...] = ()
    marks: tuple[TVertex, ...] | None = None
    last: str = ""
    refused: tuple[TVertex, ...] = ()

    def sharing(self, instance: PeriodicInstance) -> Sharing:
        sharing = Sharing(instance)
        for move in (move for turn in self.turns for move in turn):
            sharing.give(move.arc, move.given_to)
        return sharing

    @property
    def path(self) -> list[Move]:
        """The latest moves, as far back as each has made good the loss before it."""
        path: list[Move] = []
        for turn in reversed(self.turns):
            if len(turn) > 1 or (path and turn[0].taken_from != path[0].given_to):
                break
            path.insert(0, turn[0])
        return path

    def has_violator(self, sharing: Sharing) -> bool:
        return self.last == CHECK and sharing.is_violator(self.marks or ())

    def after(self, instance: PeriodicInstance, choice: str) -> MatchGame:
        sharing, game = self.sharing(instance), MatchGame(self.turns, self.marks, choice)
        if choice == RESTART:
            return MatchGame()
        if choice == UNDO:
            return MatchGame(self.turns[:-1], last=choice)
        if choice in (MARK, UNMARK):
            return replace(game, marks=() if choice == MARK else None)
        if choice == GREEDY:
            return self._turn(choice, *sharing.greedy_moves())
        for t in (TVertex(vertex, side) for vertex in sharing.demand for side in ("out", "in")):
            if choice == t_key(t):
                marks = self.marks or ()
                others = tuple(each for each in marks if each != t)
                return replace(game, marks=others if t in marks else (*marks, t))
        for arc in sharing.inner_arcs:
            # A click on the arc itself offers it to both ends, and one on an edge of H to that end.
            whole = choice in (s_key(arc.id), arc_key(arc.id))
            if ends := [t for t in neighbours(arc) if whole or choice == join_key(arc.id, t.side)]:
                holder = sharing.owner.get(arc.id)
                taker = next((t for t in ends if t != holder and sharing.lacks(t)), None)
                if taker is None:
                    return MatchGame(self.turns, None, choice, tuple(ends))
                return self._turn(choice, Move(arc.id, holder, taker))
        return game

    def _turn(self, choice: str, *moves: Move) -> MatchGame:
        return MatchGame((*self.turns, moves) if moves else self.turns, last=choice)

    def to_text(self, instance: PeriodicInstance) -> str:
        """The game as text for a link: each arc that is held, as its place and "i" or "o"."""
        owner = self.sharing(instance).owner
        return "-".join(
            f"{n}{owner[arc.id].side[0]}" for n, arc in enumerate(instance.arcs) if arc.id in owner
        )

    @classmethod
    def from_text(cls, instance: PeriodicInstance, text: str) -> MatchGame:
        """The game that `to_text` wrote. Whatever in a damaged link is not a legal move is left out."""
        sharing, words, turns = Sharing(instance), set(text.split("-")), []
        for place, arc in enumerate(instance.arcs):
            for t in neighbours(arc):
                is_free = arc.id in sharing.joined.get(t, ()) and arc.id not in sharing.owner
                if f"{place}{t.side[0]}" in words and is_free and sharing.lacks(t):
                    sharing.give(arc.id, t)
                    turns.append((Move(arc.id, None, t),))
        return cls(tuple(turns))
