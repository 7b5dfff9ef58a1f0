"""The solver's game, to watch: a win, or the best attempt up to the step where all is lost."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from explorer_core.partition.board import Board, Move, Step
from explorer_core.partition.game import Pebble
from explorer_core.partition.instance import TypedArc
from explorer_core.partition.solver import Playthrough
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.partition.airport_rows import Game, draw_game, graph_of
from explorer_core.scenes.partition.drawing import (
    MOST_ARCS_DRAWN,
    MOST_PEBBLES_DRAWN,
    OVER_LEGEND,
    PEBBLE_LEGEND,
)
from explorer_core.scenes.partition.pebbles import Pebbles, token_id
from explorer_core.summary import explanation, headline

RULES = [
    "put a pebble on each source",
    "a vertex fires when it has a pebble for each arc out",
    "  choose a pebble for each arc",
    "lose if a counter passes γ",
    "win when all are on sinks",
]
START, FIRE, CHOOSE, LOSE, WIN = range(5)


def fits(board: Board) -> bool:
    return len(board.instance.arcs) <= MOST_ARCS_DRAWN and len(board.sources) <= MOST_PEBBLES_DRAWN


def watch_scene(instance: Game, result: Result, first_step: int | None = None) -> Scene:
    """The solver's game, with two frames for each step: who fires, and where the pebbles go.

    `result` is that of the partition instance. A game too large to draw is shown from `first_step`.
    """
    graph = graph_of(instance)
    trace = result.trace if isinstance(result.trace, Playthrough) else None
    board = trace.board if trace else Board(graph)
    played = trace.moves if trace else board.moves_of_paths(result.paths) if result.paths else []
    scene = Scene(graph.name or "The pebble game", RULES, [], gamma=result.gamma, counter_table=True)
    if fits(board) or not played:
        moves, standing = played, None
        drawing = draw_game(instance, None if fits(board) else _opening_arcs(board))
        if not fits(board):
            standing = dict(
                list(enumerate(Pebble(source, 1) for source in board.sources))[:MOST_PEBBLES_DRAWN]
            )
            scene.note = f"Only the opening of this game of {count(len(graph.arcs), 'arc')} is drawn."
    else:
        moves = _excerpt(played, result.gamma, first_step)
        firsts = sorted({move.pebble: move for move in reversed(moves)}.items())
        standing = {pebble: Pebble(graph.arc_by_id[move.arc].origin, move.before) for pebble, move in firsts}
        drawing = draw_game(instance, [graph.arc_by_id[move.arc] for move in moves])
        scene.note = (
            f"Too large to draw whole: this is steps {moves[0].step:,} to {moves[-1].step:,} of "
            f"{board.step_count:,}, for {len(standing)} of {count(len(board.sources), 'pebble')}."
        )
    drawing.add_to(scene)
    scene.legend = [*drawing.legend(), *PEBBLE_LEGEND, LegendItem("fires", "lit")]
    pebbles = Pebbles(scene, drawing, board, standing)
    scene.frames.append(
        Frame(_opening(board, result.gamma, moves), START, "Start", [*map(token_id, pebbles.tokens)])
    )
    for number, group in groupby(moves, key=lambda move: move.step):
        _add_step(pebbles, board.steps[number - 1], list(group), result.gamma)
    _add_ending(pebbles, result, moves, reaches_end=not moves or moves[-1].step == played[-1].step)
    return scene


def _opening_arcs(board: Board) -> list[TypedArc]:
    reached = set(board.sources[:MOST_PEBBLES_DRAWN])
    arcs: list[TypedArc] = []
    for firing in board.firings:
        if firing.vertex in reached and len(arcs) < MOST_ARCS_DRAWN // 5:
            arcs += firing.arcs[:MOST_PEBBLES_DRAWN]
            reached.update(arc.destination for arc in firing.arcs[:MOST_PEBBLES_DRAWN])
    return arcs


def _excerpt(moves: Sequence[Move], gamma: int, first_step: int | None) -> list[Move]:
    """The moves of some pebbles over some steps. Unless told otherwise, a lost game shows the loss."""
    fatal = [move.pebble for move in moves if move.after > gamma]
    onward = [move for move in moves if move.step >= min(first_step or 1, moves[-1].step)]
    movers = list(dict.fromkeys([*fatal, *(move.pebble for move in onward)]))
    chosen = set(movers[: MOST_PEBBLES_DRAWN // 2])
    shown, most = [move for move in onward if move.pebble in chosen], MOST_ARCS_DRAWN // 4
    return shown[-most:] if fatal and first_step is None else shown[:most]


def _opening(board: Board, gamma: int, moves: Sequence[Move]) -> str:
    if moves and moves[0].step > 1:
        return f"The game as it stands before step {moves[0].step:,}. No counter may pass γ = {gamma}."
    return (
        f"A pebble is an aircraft, and its counter the days since maintenance. One starts on each of the "
        f"{count(len(board.sources), 'source')}. Together they must use every arc once, "
        f"with no counter above γ = {gamma}."
    )


def _add_step(pebbles: Pebbles, step: Step, moves: list[Move], gamma: int) -> None:
    scene, drawing, board = pebbles.scene, pebbles.drawing, pebbles.board
    heading = f"Step {step.number:,} of {board.step_count:,}"
    firing = list(dict.fromkeys(board.instance.arc_by_id[move.arc].origin for move in moves))
    one = len(firing) == 1
    sentence = (
        f"{listing(firing, 3)} {'has' if one else 'each have'} a pebble for every arc out, "
        f"so {'it fires' if one else 'they fire'}. "
    )
    if step.waiting:
        vertex, has, needs = step.waiting[0]
        others = f", as {count(len(step.waiting) - 1, 'other')} must" if step.waiting[1:] else ""
        sentence += f"{vertex} waits{others}: it has {has} of its {needs} pebbles."
    else:
        sentence += "Who fires when is fixed by the graph. The only choice is which pebble takes which arc."
    pebbles.show_waiting(vertex for vertex, has, _ in step.waiting for _ in range(has))
    scene.frames.append(Frame(sentence, FIRE, heading, [*map(drawing.node, firing)]))
    pebbles.slide(moves)
    pebbles.show_waiting(Counter(step.occupied).elements())
    lit = [drawing.edge(move.arc) for move in moves]
    scene.frames.append(Frame(_what_changed(pebbles, moves, gamma), CHOOSE, heading, lit))
    pebbles.fade(moves)


def _what_changed(pebbles: Pebbles, moves: Sequence[Move], gamma: int) -> str:
    arc_by_id, parts = pebbles.board.instance.arc_by_id, []
    resets = [move for move in moves if arc_by_id[move.arc].type == "maintenance"]
    rises = [move for move in moves if move.after > move.before]
    if resets:
        parts.append(f"Maintenance resets {listing((pebbles.name(move.pebble) for move in resets), 2)} to 1.")
    if rises:
        changes = (
            f"{pebbles.name(move.pebble)} to {move.after}"
            for move in sorted(rises, key=lambda move: -move.after)
        )
        parts.append(f"A night raises {listing(changes, 3)}.")
    if any(move.after > gamma for move in rises):
        parts.append(f"That is past γ = {gamma}.")
    elif any(move.after == gamma for move in rises):
        parts.append(f"At γ = {gamma}, a pebble's next night must be maintenance.")
    return " ".join(parts) or "These are day arcs, so the pebbles move on and no counter changes."


def _add_ending(pebbles: Pebbles, result: Result, moves: Sequence[Move], reaches_end: bool) -> None:
    scene, drawing = pebbles.scene, pebbles.drawing
    fatal = [move for move in moves if move.after > result.gamma]
    if not reaches_end:
        frame = Frame(f"The game goes on beyond the picture. {headline(result)}.", FIRE, "And so on")
    elif result.status == "feasible":
        pebbles.colour_paths(moves)
        sentence = (
            f"Every arc was used once and no counter passed γ = {result.gamma}, so the pebbles' trails are a "
            f"valid partition into {count(len(pebbles.board.sources), 'path')}. "
            "A win and a partition are the same thing."
        )
        frame = Frame(sentence, WIN, "Won")
    elif fatal:
        scene.legend += [OVER_LEGEND, LegendItem("the arc that loses", "trail", "bad")]
        scene.restyle(*(drawing.edge(move.arc) for move in fatal), trail="bad", faint=False)
        step = result.details.get("losing_step")
        sentence = (
            "This was the best attempt: however the pebbles are played, "
            f"none of the ways survives step {step}."
            if step
            else "This was one attempt, and the solver has proved that every other fails too."
        )
        sentence += f" No valid partition exists at γ = {result.gamma}."
        frame = Frame(sentence, LOSE, "Lost", [token_id(move.pebble) for move in fatal])
    else:
        frame = Frame(explanation(result), LOSE if result.reason else START, headline(result))
    scene.frames.append(frame)
    if fatal and result.reason and result.reason.type != "exhaustive":
        lit = [*map(drawing.node, result.reason.vertices), *map(drawing.edge, result.reason.arcs)]
        scene.frames.append(Frame(result.reason.message, LOSE, "Why", lit))
