"""What the three reductions' scenes share: building piece by piece, and following a solution."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from explorer_core.partition.board import counter_after
from explorer_core.partition.instance import PartitionInstance
from explorer_core.phrases import count
from explorer_core.reductions.construction import Piece
from explorer_core.scenes.model import Colour, Frame, Move, Scene, Token
from explorer_core.scenes.partition.drawing import TRAIL_LEGEND, Drawing

MOST_BUILDING_FRAMES = 80
SECONDS_PER_FRAME = 1.4


class Addition(NamedTuple):
    """A piece, as the scene's elements that it comes from, and those that it brings into view."""

    sentence: str
    line: int
    source: list[str]
    new: list[str]


def elements(drawing: Drawing, vertices: Iterable[str], arcs: Iterable[str]) -> list[str]:
    return [*map(drawing.node, vertices), *map(drawing.edge, arcs)]


def addition(piece: Piece, line: int, source: Drawing, result: Drawing) -> Addition:
    old = elements(source, piece.source_vertices, piece.source_arcs)
    return Addition(piece.caption, line, old, elements(result, piece.new_vertices, piece.new_arcs))


def build(scene: Scene, opening: str, additions: Sequence[Addition]) -> None:
    """The source alone, and then a frame for each addition, or for several if there are many."""
    scene.restyle(*(element for each in additions for element in each.new), hidden=True)
    scene.frames.append(Frame(opening, 0, "The question"))
    stride = math.ceil(len(additions) / MOST_BUILDING_FRAMES) or 1
    for start in range(0, len(additions), stride):
        batch = additions[start : start + stride]
        new = [element for each in batch for element in each.new]
        scene.restyle(*new, hidden=False)
        others = f" With it: {count(len(batch) - 1, 'more piece')}." if batch[1:] else ""
        lit = [*new, *(element for each in batch for element in each.source)]
        heading = f"Piece {start + 1} of {len(additions)}"
        scene.frames.append(Frame(batch[0].sentence + others, batch[0].line, heading, lit))


class Hop(NamedTuple):
    """One edge of a journey. Phase 2d is the daytime of day d, from 0, and 2d + 1 the night after it."""

    phase: int
    edge: str
    counter: int | None
    reset: bool = False


class Journey(NamedTuple):
    name: str
    node: str
    counter: int | None
    colour: Colour
    hops: list[Hop]


def pebble_journey(
    graph: PartitionInstance, drawing: Drawing, path: Sequence[str], days: Mapping[str, int], colour: Colour
) -> Journey:
    hops, counter = [], 1
    for arc in map(graph.arc_by_id.__getitem__, path):
        counter = counter_after(arc, counter)
        phase = 2 * days[arc.origin] + (arc.type != "day")
        hops.append(Hop(phase, drawing.edge(arc.id), counter, arc.type == "maintenance"))
    source = graph.arc_by_id[path[0]].origin
    return Journey(drawing.pebble_name(source), drawing.node(source), 1, colour, hops)


def phase_name(phase: int) -> str:
    return "Lead-in" if phase < 0 else f"{'Night' if phase % 2 else 'Day'} {phase // 2 + 1}"


def follow(scene: Scene, journeys: Sequence[Journey], opening: Frame, sentence: Callable[[int], str]) -> None:
    """Add the journeys to the scene, a frame to a phase. Each lays a trail in its own colour."""
    phases: dict[int, list[tuple[Token, list[Hop]]]] = {}
    for name, node, counter, colour, hops in journeys:
        token = Token(f"token:{len(scene.tokens)}", name, node, counter, colour, since=len(scene.frames))
        scene.tokens.append(token)
        for phase, together in groupby(hops, key=lambda hop: hop.phase):
            phases.setdefault(phase, []).append((token, list(together)))
    scene.legend.append(TRAIL_LEGEND)
    scene.frames.append(opening)
    for phase in sorted(phases):
        before = len(scene.frames) - 1
        for token, hops in phases[phase]:
            for number, hop in enumerate(hops):
                start, end = before + number / len(hops), before + (number + 1) / len(hops)
                token.moves.append(Move(start, end, [hop.edge], hop.counter, hop.reset))
            scene.restyle(
                *(hop.edge for hop in hops), trail=None if token.colour == "muted" else token.colour
            )
        scene.frames.append(Frame(sentence(phase), opening.line, phase_name(phase)))
