"""The picture and the words of "Match it yourself": the digraph, H, and who holds which inner arc."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.periodic.by_hand.sharing import Sharing
from explorer_core.periodic.steps import Augmentation, FailedSearch, Move, TVertex
from explorer_core.phrases import count, listing
from explorer_core.scenes.model import Choice, Colour, Frame, LegendItem, Scene
from explorer_core.scenes.periodic.by_hand import match_game
from explorer_core.scenes.periodic.by_hand.match_game import MatchGame
from explorer_core.scenes.periodic.digraph import Digraph, arc_key
from explorer_core.scenes.periodic.flight import flight_scene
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

PSEUDOCODE = ["give each vertex of T its k inner arcs, and no arc to two"]
MOST_BUTTONS = 9
RESTART = Choice(match_game.RESTART, "", "Start again")


def match_scene(sharing: Sharing, game: MatchGame) -> Scene:
    """The exercise of finding F by hand, for a balanced instance with γ = 4. A complete F can be flown."""
    if game.last == match_game.FLY and not sharing.short:
        scene = flight_scene(sharing.instance, sharing.routing().circuits or [], 1)
        sentence = "These circuits come from your F by the four rounds of pairing. The verifier accepts them."
        scene.frames[0] = Frame(sentence, 0, "Your routing")
        scene.choices = [Choice(match_game.UNMARK, "", "Back to H"), RESTART]
        return scene
    return _Board(sharing, game).scene()


class _Board:
    def __init__(self, sharing: Sharing, game: MatchGame) -> None:
        self.sharing, self.game, self.path = sharing, game, game.path
        # The vertex that has just lost an arc is the one to serve next.
        loser = self.path[-1].taken_from if self.path else None
        self.short = sorted(sharing.short, key=lambda t: t != loser)
        self.digraph = Digraph.readable(sharing.instance, [t.vertex for t in self.short[:1]])
        self.h = GraphH(self.digraph, sharing.demand)
        self.drawn = {arc.id for arc in self.h.arcs}
        self.found = sharing.search(self.short[0]) if self.short and game.last == match_game.HINT else None
        self.is_proved = game.has_violator(sharing)

    def scene(self) -> Scene:
        digraph = self.digraph
        scene = Scene(
            "Match it yourself",
            PSEUDOCODE,
            [digraph.panel("The digraph"), self.h.panel()],
            legend=[*digraph.legend(), *SIDE_LEGEND, HELD_KEY],
            note=f"{digraph.note} {self.h.note}".strip(),
            hands_on=True,
        )
        scene.panels[1].weight = 1.2
        self._paint(scene)
        heading, sentence, lit = self._marking() if self.game.marks is not None else self._matching()
        if lit:
            scene.legend.append(LegendItem("look here", "lit"))
        scene.frames.append(Frame(sentence, 0, heading, lit))
        panel = scene.panels[1]
        keys = [
            *(item.id for items in (panel.nodes, panel.edges) for item in items),
            *map(arc_key, self.drawn),
        ]
        scene.choices = [*self._buttons(), *(Choice(key, key) for key in sorted(keys))]
        return scene

    def _paint(self, scene: Scene) -> None:
        sharing, marks = self.sharing, self.game.marks
        for t in self.h.t_vertices:
            demand = sharing.demand[t.vertex]
            met = COLOUR_OF_SIDE[t.side] if demand and not sharing.lacks(t) else None
            scene.restyle(t_key(t), badge=f"{sharing.held[t]} of {demand}", colour=met, faint=not demand)
            scene.restyle(*(join_key(arc, t.side) for arc in sharing.joined[t]), faint=not demand)
        for arc in self.digraph.arcs:
            if arc.id not in self.drawn:
                scene.restyle(arc_key(arc.id), faint=True)
            elif holder := sharing.owner.get(arc.id):
                keys = (arc_key(arc.id), s_key(arc.id), join_key(arc.id, holder.side))
                scene.restyle(*keys, colour=COLOUR_OF_SIDE[holder.side], bold=True)
        if marks:
            colour: Colour = "bad" if self.is_proved else "warn"
            joins = [join_key(arc, t.side) for t in marks for arc in sharing.joined[t]]
            scene.restyle(*joins, trail=colour)
            scene.restyle(*map(t_key, marks), colour=colour, filled=True, faint=False)
            for number, arc_id in enumerate(sharing.arcs_joined_to(marks), start=1):
                scene.restyle(arc_key(arc_id), trail=colour)
                scene.restyle(s_key(arc_id), badge=f"arc {number}")
            scene.legend.append(LegendItem("joined to a mark", "trail", colour))

    def _matching(self) -> tuple[str, str, list[str]]:
        sharing, game, name = self.sharing, self.game, self.digraph.name
        if not sharing.needy:
            return (
                "Nothing to match",
                "Every k is 0, so the empty set F will do: no trip needs four days.",
                [],
            )
        if self.found is not None:
            return self._hint(self.found)
        if game.refused:
            full = listing(f"{t} has {sharing.held[t]} of {sharing.demand[t.vertex]}" for t in game.refused)
            sentence = f"{full}. Only a vertex that is short of arcs can take one, free or from its holder."
            return "Not that one", sentence, [*map(t_key, game.refused)]
        if not game.turns:
            sentence = (
                "Each vertex at the sides of H needs the number of inner arcs shown under it, and no arc can "
                "serve two. Click a line of H to give its arc to that vertex."
            )
            return "Your turn", sentence, []
        last = self.path[-1] if self.path else None
        lit = [key for move in self.path for key in move_keys(move)]
        if last and last.taken_from:
            sentence = (
                f"{name(last.arc)} passes from {last.taken_from} to {last.given_to}. Now {last.taken_from} "
                "is short: find it another arc. The path ends when somebody takes a free one."
            )
            return "A path is open", sentence, lit
        if len(self.path) > 1:
            moves = listing((f"{move.given_to} took {name(move.arc)}" for move in self.path), 4)
            done = f"You found an augmenting path: {moves}. One vertex gained, and none lost."
        elif last:
            day = DAY_OF_SIDE[last.given_to.side]
            done = f"{last.given_to} takes {name(last.arc)}, to be flown on day {day} of a four-day trip."
        else:
            done = "Each vertex has taken the first free arcs that it saw."
        short = f"{listing(map(str, self.short), 4)} {'is' if len(self.short) == 1 else 'are'} still short"
        if not self.short:
            return "F is complete", f"{done} Every need is met, so a routing exists for γ = 4.", []
        if sharing.is_stuck:
            sentence = (
                f"{short}, with no free arc in reach. Take an arc from its holder, who then needs another. "
                "Or show that it can't be done: click vertices that need more arcs than are joined to them."
            )
            return "Stuck", sentence, [*map(t_key, self.short)]
        return "Go on", f"{done} {short}.", lit

    def _hint(self, found: Augmentation | FailedSearch) -> tuple[str, str, list[str]]:
        if isinstance(found, FailedSearch):
            sentence = (
                f"No path helps {found.start}. Mark it, then whoever holds an arc that is joined to a mark, "
                f"and so on. That gives {listing(map(str, found.reached), 6)}."
            )
            return "Hint", sentence, [*map(t_key, found.reached)]
        first = found.moves[0]
        then = (
            f"{first.taken_from} loses it, but is {count(len(found.moves) - 1, 'move')} from a free arc."
            if first.taken_from
            else "It is free."
        )
        return "Hint", f"Give {self.digraph.name(first.arc)} to {first.given_to}. {then}", move_keys(first)

    def _marking(self) -> tuple[str, str, list[str]]:
        marks: Sequence[TVertex] = self.game.marks or ()
        if self.found is not None:
            return self._hint(self.found)
        if not marks:
            sentence = (
                "Click vertices at the sides of H that together need more arcs than are joined to them."
            )
            return "Mark a violator", sentence, []
        needs, has = self.sharing.needs(marks), len(self.sharing.arcs_joined_to(marks))
        who = f"{listing(map(str, marks), 6)} {'needs' if len(marks) == 1 else 'need'}"
        tally = f"{who} {count(needs, 'arc')}, and {has} {'is' if has == 1 else 'are'} joined to the marks."
        if self.is_proved:
            proof = "The verifier agrees: there is no F, and so no routing for γ = 4."
            return f"A Hall violator, {needs} > {has}", f"{tally} {proof}", []
        if self.game.last == match_game.CHECK:
            advice = "Look for vertices that compete for the same arcs."
            return f"No violator, {needs} ≤ {has}", f"{tally} That is enough for them. {advice}", []
        return "Marking", f"{tally} Mark more, or have it checked.", []

    def _buttons(self) -> list[Choice]:
        game, hint = self.game, Choice(match_game.HINT, "", "Hint", "h")
        undo = [Choice(match_game.UNDO, "", "Undo", "u"), RESTART] if game.turns else []
        if self.is_proved:
            return [RESTART]
        if game.marks is not None:
            offered = self.found.reached if isinstance(self.found, FailedSearch) else self.sharing.needy
            keys = [(t_key(t), str(t)) for t in offered if t in self.h.t_vertices]
            check = [Choice(match_game.CHECK, "", "Check my violator", "c")] if game.marks else []
            return [*_numbered(keys), *check, hint, Choice(match_game.UNMARK, "", "Back to matching", "m")]
        if not self.short:
            return [Choice(match_game.FLY, "", "Fly it", "f"), *undo] if self.digraph.arcs else []
        moves = self.found.moves[:1] if isinstance(self.found, Augmentation) else self._open_moves()
        keys = [
            (join_key(move.arc, move.given_to.side), f"{self.digraph.name(move.arc)} to {move.given_to}")
            for move in moves
            if move.arc in self.drawn and move.given_to in self.h.t_vertices
        ]
        greedy = [] if self.sharing.is_stuck else [Choice(match_game.GREEDY, "", "Take free arcs", "t")]
        return [*_numbered(keys), *greedy, Choice(match_game.MARK, "", "Mark a violator", "m"), hint, *undo]

    def _open_moves(self) -> list[Move]:
        """The moves of the first vertex that is short, which keeps the buttons few."""
        t, owner = self.short[0], self.sharing.owner
        arcs = [self.sharing.instance.arc_by_id[arc] for arc in self.sharing.joined[t] if owner.get(arc) != t]
        # Parallel arcs with the same holder are as good as each other.
        unlike = {(arc.origin, arc.destination, owner.get(arc.id)): arc.id for arc in arcs}
        return [Move(arc, owner.get(arc), t) for arc in unlike.values()]


def _numbered(keys: list[tuple[str, str]]) -> list[Choice]:
    return [Choice(key, key, label, str(n)) for n, (key, label) in enumerate(keys[:MOST_BUTTONS], start=1)]
