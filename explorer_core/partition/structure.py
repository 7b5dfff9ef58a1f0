"""What a graph must be like for pebbles to cross it, and the days that its vertices lie in."""

from __future__ import annotations

from collections import Counter, deque
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from explorer_core.errors import Fault, InputError
from explorer_core.partition.instance import (
    AcyclicInstance,
    PartitionInstance,
    TwoCommodityInstance,
    TypedArc,
)
from explorer_core.phrases import count, listing


class Imbalance(NamedTuple):
    """A vertex that is no source or sink, yet has unequal numbers of arcs in and out."""

    vertex: str
    arcs_in: int
    arcs_out: int


@dataclass(frozen=True)
class StructuralFaults:
    """What keeps a graph from being played; false if nothing does. `cycle` is one cycle's arc ids."""

    unbalanced: tuple[Imbalance, ...] = ()
    cycle: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.unbalanced or self.cycle)


def arcs_by_origin(arcs: Iterable[TypedArc]) -> dict[str, list[TypedArc]]:
    leaving: dict[str, list[TypedArc]] = {}
    for arc in arcs:
        leaving.setdefault(arc.origin, []).append(arc)
    return leaving


def topological_order(instance: AcyclicInstance) -> list[str]:
    """The vertices, each after all that can reach it. Those on or behind a cycle are left out."""
    leaving = arcs_by_origin(instance.arcs)
    missing = Counter(arc.destination for arc in instance.arcs)
    ready = deque(vertex for vertex in instance.vertices if not missing[vertex])
    order = []
    while ready:
        order.append(ready.popleft())
        for arc in leaving.get(order[-1], ()):
            missing[arc.destination] -= 1
            if not missing[arc.destination]:
                ready.append(arc.destination)
    return order


def _find_cycle(instance: AcyclicInstance) -> tuple[str, ...]:
    ordered = set(topological_order(instance))
    way_in = {arc.destination: arc for arc in instance.arcs if arc.origin not in ordered}
    if not way_in:
        return ()
    vertex = next(iter(way_in))
    walked: dict[str, str] = {}
    while vertex not in walked:
        walked[vertex] = way_in[vertex].id
        vertex = way_in[vertex].origin
    return tuple(reversed(list(walked.values())[list(walked).index(vertex) :]))


def structural_faults(instance: AcyclicInstance) -> StructuralFaults:
    """The faults as data, for marking on a drawing. Two-commodity graphs need no balance."""
    unbalanced: tuple[Imbalance, ...] = ()
    if isinstance(instance, PartitionInstance):
        arcs_in = Counter(arc.destination for arc in instance.arcs)
        arcs_out = Counter(arc.origin for arc in instance.arcs)
        unbalanced = tuple(
            Imbalance(vertex, arcs_in[vertex], arcs_out[vertex])
            for vertex in instance.vertices
            if arcs_in[vertex] != arcs_out[vertex] and arcs_in[vertex] + arcs_out[vertex] > 1
        )
    return StructuralFaults(unbalanced, _find_cycle(instance))


def require_sound(instance: AcyclicInstance) -> None:
    """Refuse, with InputError, a cycle, an unbalanced vertex, or commodities that make no sense."""
    found = structural_faults(instance)
    faults = [
        Fault(
            f"it has {count(arcs_in, 'arc')} in and {arcs_out} out.",
            f"vertex {vertex}",
            "The two must be equal, except at a source (0 in, 1 out) or a sink (1 in, 0 out).",
        )
        for vertex, arcs_in, arcs_out in found.unbalanced
    ]
    if found.cycle:
        stops = [instance.arc_by_id[arc].origin for arc in found.cycle]
        shown = stops if len(stops) <= 12 else [*stops[:11], "…"]
        cause = f"{' → '.join([*shown, stops[0]])} is a cycle, made of {listing(found.cycle)}."
        faults.insert(0, Fault(cause, "arcs", "The graph must have none."))
    if isinstance(instance, TwoCommodityInstance):
        faults += _commodity_faults(instance)
    if faults:
        raise InputError(faults)


def _commodity_faults(instance: TwoCommodityInstance) -> list[Fault]:
    faults = []
    if len(instance.commodities) != 2:
        faults.append(Fault(f"there must be exactly 2, not {len(instance.commodities)}.", "commodities"))
    for number, (origin, destination, paths) in enumerate(instance.commodities, 1):
        causes = [
            f'"{end}" is not a vertex of the graph.'
            for end in dict.fromkeys((origin, destination))
            if end not in instance.vertices
        ]
        if origin == destination:
            causes.append(f'it starts and ends at "{origin}".')
        if paths < 0:
            causes.append(f"its number of paths must be 0 or more, not {paths}.")
        faults += [Fault(cause, f"commodity {number}") for cause in causes]
    return faults


def find_layers(instance: PartitionInstance) -> dict[str, int] | None:
    """Each vertex's day: the number of nights on a path to it, with or without maintenance.

    Layer i is the paper's Xᵢ without Xᵢ₊₁. The paper takes these sets as input; we derive them, in
    O(|V| + |A|). None if two paths disagree: the game needs no layers, so such an instance is still solved.
    """
    require_sound(instance)
    leaving = arcs_by_origin(instance.arcs)
    layers: dict[str, int] = {}
    for vertex in topological_order(instance):
        here = layers.setdefault(vertex, 0)
        for arc in leaving.get(vertex, ()):
            # Day arcs stay inside a layer. The paper's condition on out-neighbours, read to the letter,
            # forbids them, but its own reductions make them.
            there = here + (arc.type != "day")
            if layers.setdefault(arc.destination, there) != there:
                return None
    return layers
