"""What an answer marks on a network: its circuits, routes or paths, or else what is wrong."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.instance_base import Link
from explorer_core.periodic.rotation import walk_noun
from explorer_core.phrases import count
from explorer_core.result import Result

MOST_STOPS_NAMED = 14


class Mark(NamedTuple):
    """Some arcs or legs and some vertices, under a `name` such as "Circuit 3", with a sentence on them."""

    name: str
    text: str
    links: Sequence[str]
    vertices: Sequence[str] = ()


def walk_word(result: Result) -> str:
    """What the walks of a feasible answer are called."""
    if result.circuits is not None:
        return walk_noun(result.period or 1)
    return "aircraft" if result.routes is not None else "rotation" if result.rotations else "path"


def walks_of(result: Result | None, links: Mapping[str, Link]) -> list[Mark]:
    """A mark for each circuit, route, rotation or path of a feasible answer."""
    if result is None or result.status != "feasible":
        return []
    noun = walk_word(result).capitalize()
    named = [(f"{noun} {route.aircraft}", route.legs) for route in result.routes or ()] or [
        (f"{noun} {number}", walk)
        for number, walk in enumerate(result.circuits or result.rotations or result.paths or (), 1)
    ]
    unit = "leg" if result.kind == "schedule" else "arc"
    return [
        Mark(name, f"{count(len(walk), unit)}, {_stops(walk, links)}", walk) for name, walk in named if walk
    ]


def _stops(walk: Sequence[str], links: Mapping[str, Link]) -> str:
    stops = [links[walk[0]].origin, *(links[link].destination for link in walk[:MOST_STOPS_NAMED])]
    return " → ".join(stops + ["…"] * (len(walk) > MOST_STOPS_NAMED))


def troubles_of(result: Result | None) -> list[Mark]:
    """A mark for each trouble spot of a diagnosis, or else one for the reason."""
    if isinstance(result, Diagnosis) and result.troubles:
        named = {f"Trouble spot {number}": each for number, each in enumerate(result.troubles, 1)}
    elif result is not None and result.reason is not None:
        named = {"The reason": Trouble.of(result.reason)}
    else:
        return []
    return [Mark(name, each.message, each.arcs, each.vertices) for name, each in named.items()]
