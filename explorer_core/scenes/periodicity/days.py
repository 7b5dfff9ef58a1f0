"""Aircraft that fly one day in each frame, so that every day gets a sentence of its own."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise

from explorer_core.periodic.instance import Arc
from explorer_core.scenes.model import Colour, LegendItem, Token
from explorer_core.scenes.periodic.digraph import Digraph
from explorer_core.scenes.periodic.flight import Flyer, flyer_token, token_legend

SECONDS_A_DAY = 1.5


def day_token(flyer: Flyer, days: int, bases: frozenset[str], since: int = 0, prefix: str = "") -> Token:
    """A flyer's token that flies a day in each frame, and is ready in frame `since`."""
    return flyer_token(flyer, pairwise(range(since, since + days + 1)), bases, prefix)


def day_legend(digraph: Digraph, colour: Colour | None = None) -> list[LegendItem]:
    return [*digraph.legend(), *token_legend("aircraft and counter", colour), LegendItem("this step", "lit")]


def stops_of(arcs: Sequence[Arc]) -> list[str]:
    return [arcs[0].origin, *(arc.destination for arc in arcs)]
