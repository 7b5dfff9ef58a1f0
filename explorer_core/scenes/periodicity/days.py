"""Aircraft that fly one day in each frame, so that every day gets a sentence of its own."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.periodic.instance import Arc
from explorer_core.scenes.model import Colour, LegendItem, Move, Token
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key
from explorer_core.scenes.periodic.flight import Flyer

SECONDS_A_DAY = 1.5


def day_token(flyer: Flyer, days: int, bases: frozenset[str], since: int = 0, prefix: str = "") -> Token:
    """A flyer's token, ready in frame `since`. The flyer needs a counter for one day more than it flies."""
    moves = [
        Move(
            since + day,
            since + day + 1,
            [prefix + arc_key(arc.id)],
            flyer.counters[day + 1],
            reset=arc.destination in bases,
        )
        for day, arc in enumerate(flyer.arcs[:days])
    ]
    start = prefix + vertex_key(flyer.arcs[0].origin)
    return Token(prefix + token_key(flyer), flyer.name, start, flyer.counters[0], flyer.circuit, moves)


def token_key(flyer: Flyer) -> str:
    return f"t:{flyer.name}"


def day_legend(digraph: Digraph, colour: Colour | None = None) -> list[LegendItem]:
    return [
        *digraph.legend(),
        LegendItem("aircraft and counter", "token", colour),
        LegendItem("just maintained", "token-reset", colour),
        LegendItem("on its last day", "token-limit", colour),
        LegendItem("this step", "lit"),
    ]


def stops_of(arcs: Sequence[Arc]) -> list[str]:
    return [arcs[0].origin, *(arc.destination for arc in arcs)]
