"""The game, to play: a frame for each turn so far, and what the player can do now."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from explorer_core.partition.board import Move, counter_after
from explorer_core.partition.game import Position
from explorer_core.phrases import count
from explorer_core.scenes.model import Choice, Frame, LegendItem, Scene
from explorer_core.scenes.partition.drawing import OVER_LEGEND, PEBBLE_LEGEND, Drawing
from explorer_core.scenes.partition.jobs import Advice
from explorer_core.scenes.partition.pebbles import Pebbles, token_id
from explorer_core.scenes.partition.session import Session
from explorer_core.scenes.partition.watch import CHOOSE, LOSE, RULES, START, WIN

SECONDS_PER_WAVE = 0.55
LONGEST_TURN_SECONDS = 3.0
NEXT_PUZZLE = "next"


def play_scene(
    drawing: Drawing,
    session: Session,
    advice: Advice | None = None,
    *,
    sign: bool = False,
    more: bool = False,
) -> Scene:
    """The game so far, ending on the player's choices, a win or a loss.

    `advice` is needed for a hint, for the `sign`, and after a loss. With `more`, a win offers a puzzle.
    """
    position = session.position
    scene = Scene("Play the pebble game", RULES, [], gamma=position.board.task.gamma)
    drawing.add_to(scene)
    scene.legend = [*drawing.legend(), *PEBBLE_LEGEND, LegendItem("your move", "lit")]
    pebbles = Pebbles(scene, drawing, position.board)
    scene.frames.append(Frame("A pebble stands on each source, with counter 1.", START, "Start"))
    _add_turns(pebbles, position)
    if position.status == "won":
        _show_win(pebbles, position, more)
    elif position.status == "lost" or (session.wants_hint and advice and not advice.can_win):
        _show_loss(pebbles, position, advice)
    else:
        _offer_moves(pebbles, session, advice.move if advice and session.wants_hint else None)
    if any(not move.forced for move in position.moves):
        scene.choices += [Choice("undo", "", "Undo move", "u"), Choice("back:0", "", "Start again")]
    if more and not scene.choices:
        scene.choices.append(Choice(NEXT_PUZZLE, "", "Next puzzle"))
    if sign and advice and position.status == "playing":
        scene.note = (
            "✓ This game can still be won." if advice.can_win else "✗ This game can no longer be won."
        )
    return scene


def _add_turns(pebbles: Pebbles, position: Position) -> None:
    """Play each turn, which is the player's move and the forced ones. The caller adds the last frame."""
    scene, moves = pebbles.scene, position.moves
    starts = sorted({0, *(place for place, move in enumerate(moves) if not move.forced)})
    at = list(position.board.sources)
    for start, end in pairwise([*starts, len(moves)]):
        turn = moves[start:end]
        waves = [list(wave) for _, wave in groupby(turn, key=lambda move: move.step)]
        pebbles.slide(*waves)
        pebbles.fade(turn)
        for move in turn:
            at[move.pebble] = position.board.instance.arc_by_id[move.arc].destination
        if end < len(moves):
            pebbles.show_waiting(at, _half_fired(position, moves[end].step))
            scene.frames.append(Frame(_recount(pebbles, turn), CHOOSE, f"Step {turn[-1].step}"))
        else:
            pebbles.show_waiting(at, _half_fired(position, position.step))
            scene.seconds = min(SECONDS_PER_WAVE * max(len(waves), 1), LONGEST_TURN_SECONDS)


def _half_fired(position: Position, step: int) -> list[str]:
    """The vertices that fire in a step. Though some of their pebbles have gone, they wait for none."""
    return [firing.vertex for firing in position.board.firings_by_step.get(step, ())]


def _recount(pebbles: Pebbles, turn: Sequence[Move]) -> str:
    first, forced = turn[0], sum(move.forced for move in turn)
    own = "" if first.forced else f"You sent {pebbles.name(first.pebble)} down {pebbles.way(first.arc)}. "
    return (own + (f"{count(forced, 'move')} left nothing to choose." if forced else "")).strip()


def _offer_moves(pebbles: Pebbles, session: Session, hinted: Move | None) -> None:
    scene, drawing, position = pebbles.scene, pebbles.drawing, session.position
    if hinted:
        session = replace(session, picked=hinted.pebble)
    pebble, movable = session.in_hand, session.movable
    assert pebble is not None
    vertex, counter = position.pebbles[pebble]
    arcs = next(firing.arcs for firing in position.open_firings if firing.vertex == vertex)
    arcs = tuple(
        sorted(arcs, key=lambda arc: (not hinted or arc.id != hinted.arc, drawing.places[arc.destination][1]))
    )
    labelled = set()
    for arc in arcs:
        way, value = pebbles.way(arc.id).removeprefix("the "), f"send:{pebble}:{arc.id}"
        label = f"{way[0].upper()}{way[1:]}: {counter} → {counter_after(arc, counter)}"
        scene.choices.append(Choice(value, drawing.edge(arc.id), "" if label in labelled else label))
        labelled.add(label)
        if {other.type for other in arcs if other.destination == arc.destination} == {arc.type}:
            scene.choices.append(Choice(value, drawing.node(arc.destination)))
    following = movable[(movable.index(pebble) + 1) % len(movable)]
    scene.choices.append(Choice(f"pick:{following}", token_id(following), "Another pebble"))
    scene.choices += [Choice(f"pick:{other}", token_id(other)) for other in movable]
    for firing in position.open_firings:
        if firing.vertex != vertex:
            first = next(other for other in movable if position.pebbles[other].vertex == firing.vertex)
            parts = [drawing.node(firing.vertex), *(drawing.edge(arc.id) for arc in firing.arcs)]
            scene.choices += [Choice(f"pick:{first}", part) for part in parts]
    scene.choices.append(Choice("hint", "", "Hint", "h"))
    who = f"{pebbles.name(pebble)}, at {vertex} with counter {counter}"
    if hinted:
        scene.restyle(drawing.edge(hinted.arc), badge="hint", bold=True)
        sentence = f"Hint: send {who}, down {pebbles.way(hinted.arc)}. The game can still be won after that."
    else:
        sentence = (
            f"Click a lit arc for {who}, or pick another pebble. Bring them all to the sinks with no counter "
            f"above γ = {scene.gamma}. Moves without a choice play themselves."
        )
    lit = [token_id(pebble), *(drawing.edge(arc.id) for arc in arcs if not hinted or arc.id == hinted.arc)]
    scene.frames.append(Frame(sentence, CHOOSE, f"Step {position.step} of {position.board.step_count}", lit))


def _show_win(pebbles: Pebbles, position: Position, more: bool) -> None:
    pebbles.colour_paths(position.moves)
    chosen = sum(not move.forced for move in position.moves)
    effort = f"with {count(chosen, 'choice')}" if chosen else "and there was nothing to choose"
    sentence = (
        f"Every pebble is on a sink and no counter passed γ = {pebbles.scene.gamma}, {effort}. "
        "The coloured trails are a valid partition of the arcs."
    )
    pebbles.scene.frames.append(Frame(sentence, WIN, "You won"))
    if more:
        pebbles.scene.choices.append(Choice(NEXT_PUZZLE, "", "Next puzzle"))


def _show_loss(pebbles: Pebbles, position: Position, advice: Advice | None) -> None:
    scene, drawing, over = pebbles.scene, pebbles.drawing, position.status == "lost"
    sentence, lit, names = "", [], {}
    if over:
        fatal = position.moves[-1]
        sentence, lit = f"{pebbles.name(fatal.pebble)} passed γ = {scene.gamma}. ", [token_id(fatal.pebble)]
        scene.legend.append(OVER_LEGEND)
    if advice and advice.mistake is not None and advice.move:
        mistake = position.moves[advice.mistake]
        scene.restyle(drawing.edge(mistake.arc), trail="bad", faint=False, badge="lost here")
        scene.restyle(drawing.edge(advice.move.arc), bold=True, faint=False, badge="better")
        names = {
            "The losing move": [drawing.edge(mistake.arc)],
            pebbles.way(mistake.arc): [drawing.edge(mistake.arc)],
            pebbles.way(advice.move.arc): [drawing.edge(advice.move.arc)],
        }
        sentence += (
            f"The losing move was in step {mistake.step}: {pebbles.name(mistake.pebble)}, with counter "
            f"{mistake.before}, took {pebbles.way(mistake.arc)}. "
            f"With {pebbles.way(advice.move.arc)} you could still win."
        )
        scene.choices.append(Choice(f"back:{advice.mistake}", "", "Go back to that move"))
    elif advice:
        sentence += f"No move is to blame: this game cannot be won at γ = {scene.gamma}. Try a higher γ."
        if not over:
            scene.choices.append(Choice("pick:0", "", "Play on anyway"))
    scene.frames.append(
        Frame(sentence.strip(), LOSE, "You lost" if over else "No way to win", lit, names=names)
    )
