"""The hardness reduction's result, drawn with entries on the left, the graph between, exits on the right."""

from __future__ import annotations

from explorer_core.instance_base import Point
from explorer_core.partition.structure import find_layers
from explorer_core.reductions.hardness import ENTRIES, Gadget, HardnessReduction, symbol
from explorer_core.scenes.model import Colour, Shape
from explorer_core.scenes.partition.drawing import Drawing
from explorer_core.scenes.partition.layout import day_bands, place_layered

FAMILY_COLOURS: dict[str, Colour] = {"K1": 3, "L1": 3, "K2": 6, "L2": 6, "K′": "muted", "L′": "muted"}
NIGHT_PIXELS = 48


def terminal(reduction: HardnessReduction, gadget: Gadget) -> str:
    """An entry's source, or an exit's sink."""
    arc_by_id = reduction.result.arc_by_id
    return (
        arc_by_id[gadget.arcs[0]].origin
        if gadget.family in ENTRIES
        else arc_by_id[gadget.arcs[-1]].destination
    )


def pebble_colours(reduction: HardnessReduction) -> dict[str, Colour]:
    return {terminal(reduction, gadget): FAMILY_COLOURS[gadget.family] for gadget in reduction.gadgets}


def _in_unit_square(places: dict[str, Point]) -> dict[str, Point]:
    def share(value: float, axis: int) -> float:
        low, high = ranges[axis]
        return (value - low) / (high - low) if high > low else 0.5

    ranges = [(min(values), max(values)) for values in zip(*places.values(), strict=True)]
    return {vertex: (share(x, 0), share(y, 1)) for vertex, (x, y) in places.items()}


def _rows(gadgets: list[Gadget], inner: dict[str, Point], height: float, outward: int) -> dict[Gadget, float]:
    """Each gadget's height: level with the graph for the commodities' own, above or below for the rest."""
    own = sorted((each for each in gadgets if "′" not in each.family), key=lambda each: inner[each.vertex][1])
    rows = {gadget: height * (place / (len(own) - 1) if own[1:] else 0.5) for place, gadget in enumerate(own)}
    others = sorted((each for each in gadgets if each not in rows), key=lambda each: inner[each.vertex][1])
    for side, edge, step in ((others[: len(others) // 2], 0, -1), (others[len(others) // 2 :], height, 1)):
        side.sort(key=lambda gadget: outward * inner[gadget.vertex][0])
        rows |= {gadget: edge + step * place for place, gadget in enumerate(side, 1)}
    return rows


def draw_gadgets(reduction: HardnessReduction) -> Drawing:
    """The partition instance, with a row for each gadget and its family's name at the row's end."""
    graph, inner = reduction.result, _in_unit_square(place_layered(reduction.source))
    entries = [gadget for gadget in reduction.gadgets if gadget.family in ENTRIES]
    exits = [gadget for gadget in reduction.gadgets if gadget.family not in ENTRIES]
    width = max(len({x for x, _ in inner.values()}) - 1, 1) * 1.05
    height = max(2.5, sum(each.paths for each in reduction.source.commodities) - 1, len(inner) / width)
    places = {
        vertex: (2.8 + x * width, y * height) for vertex, (x, y) in inner.items() if vertex in graph.vertices
    }
    labels: dict[str, str] = {}
    shapes: dict[str, Shape] = {}
    for gadget, y in (_rows(entries, inner, height, 1) | _rows(exits, inner, height, -1)).items():
        arcs = [graph.arc_by_id[arc] for arc in gadget.arcs]
        if gadget.family in ENTRIES:
            stops, xs = [arc.origin for arc in arcs], [0, 1, max(2, places[gadget.vertex][0] - 0.8)]
        else:
            stops, xs = [arc.destination for arc in arcs], [3.9 + width + night for night in range(len(arcs))]
        places |= {stop: (x, y) for stop, x in zip(stops, xs, strict=True)}
        labels |= dict.fromkeys(stops, "") | {terminal(reduction, gadget): symbol(gadget.family)}
        shapes |= {stop: "circle" if labels[stop] else "dot" for stop in stops}
    columns = max((x for x, _ in places.values()), default=0)
    return Drawing(
        graph.arcs,
        places,
        day_bands(find_layers(graph), places),
        labels=labels,
        shapes=shapes,
        sides={
            terminal(reduction, gadget): "left" if gadget.family in ENTRIES else "right"
            for gadget in reduction.gadgets
        },
        pebble_names={
            terminal(reduction, gadget): f"Pebble from {symbol(gadget.family)}" for gadget in entries
        },
        min_width=round((columns + 3) * NIGHT_PIXELS),
    )
