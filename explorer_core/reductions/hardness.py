"""Two-commodity paths → constrained path partition: the hardness proof (Proposition 3.2)."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from explorer_core.errors import InputError
from explorer_core.partition.instance import ArcType, PartitionInstance, TwoCommodityInstance
from explorer_core.partition.structure import require_sound
from explorer_core.reductions.construction import GraphBuilder, Piece

DEFAULT_GAMMA = 4
MOST_GADGET_ARCS = 2_000_000

# For each family, the night of its maintenance arc, and what that does to a pebble.
ENTRIES = {
    "K1": (1, "maintenance on night 1, so its pebble enters with counter 2"),
    "K2": (None, "no maintenance, so its pebble enters with counter 3"),
    "K′": (2, "maintenance on night 2, so its pebble enters with counter 1"),
}
EXITS = {
    "L1": (5, "has maintenance on its last night, and lets out a counter of 2 at most"),
    "L2": (4, "has maintenance a night sooner, and lets out a counter of 3 at most"),
    "L′": (None, "has no maintenance, and lets out only a counter of 1"),
}


class Gadget(NamedTuple):
    """An entry or an exit, at a vertex of the source graph. Its family is a key of ENTRIES or EXITS."""

    family: str
    vertex: str
    arcs: tuple[str, ...]


@dataclass(frozen=True)
class HardnessReduction:
    """The paper's D′ as `source` and its D as `result`, in which D′'s vertices and arcs keep their names."""

    source: TwoCommodityInstance
    result: PartitionInstance
    pieces: tuple[Piece, ...]
    gadgets: tuple[Gadget, ...]

    def carry_back(self, paths: Iterable[Sequence[str]]) -> list[list[str]]:
        """From a valid partition, the paths of commodity 1 and then those of commodity 2."""
        by_first_arc = {path[0]: path for path in paths}
        return [
            [arc for arc in by_first_arc[gadget.arcs[0]] if arc in self.source.arc_by_id]
            for gadget in self.gadgets
            if gadget.family in ("K1", "K2")
        ]


def _nights(nights: Iterable[int], maintained: int | None) -> list[ArcType]:
    return ["maintenance" if night == maintained else "night" for night in nights]


def symbol(family: str) -> str:
    """A family's name as the paper writes it.

    >>> symbol("K2")
    'K₂'
    """
    return family.replace("1", "₁").replace("2", "₂")


def gadget_types(family: str, gamma: int) -> list[ArcType]:
    """The types of the arcs of an entry or an exit, in order.

    An entry is the paper's path uₖ, vₖ, k and on into the graph. An exit leaves the graph for l, uₗ, vₗ.
    Nights 1 to 5 are the arcs that enter X₁ to X₄ and T, and a "maintenance" arc is one of M.
    """
    if family in ENTRIES:
        return [*_nights((1, 2), ENTRIES[family][0]), "day"]
    # The paper only hints at γ > 4. Each exit then begins with γ − 4 more night arcs.
    return _nights([0] * (gamma - 4) + [3, 4, 5], EXITS[family][0])


def _placements(instance: TwoCommodityInstance) -> list[tuple[str, str, int]]:
    """Each family, with a vertex and how many gadgets it gets there."""
    first, second = instance.commodities
    placements = [
        ("K1", first.origin, first.paths),
        ("K2", second.origin, second.paths),
        ("L1", first.destination, first.paths),
        ("L2", second.destination, second.paths),
    ]
    surplus = Counter(arc.destination for arc in instance.arcs)
    surplus.subtract(arc.origin for arc in instance.arcs)
    # The imbalance is counted after K₁, K₂, L₁ and L₂ are added, which the paper does not say.
    for family, vertex, copies in placements:
        surplus[vertex] += copies if family in ENTRIES else -copies
    placements += [("K′", vertex, -surplus[vertex]) for vertex in instance.vertices if surplus[vertex] < 0]
    placements += [("L′", vertex, surplus[vertex]) for vertex in instance.vertices if surplus[vertex] > 0]
    return placements


def gadget_arc_count(instance: TwoCommodityInstance) -> int:
    """How many arcs the reduction adds, without adding them."""
    exit_length = (instance.gamma or DEFAULT_GAMMA) - 1
    return sum(
        copies * (3 if family in ENTRIES else exit_length) for family, _, copies in _placements(instance)
    )


def reduce_two_commodity(instance: TwoCommodityInstance) -> HardnessReduction:
    """A partition instance that has a valid partition exactly when the commodities have arc-disjoint paths.

    This is Proposition 3.2, which gives Theorem 1.2 with Lemma 3.1. Commodity i has dᵢ entries Kᵢ into sᵢ and
    dᵢ exits Lᵢ from tᵢ, and K′ and L′ balance the rest. A pebble from K₂ can only leave by L₂, which leaves
    only L₁ for those from K₁. Each gadget has at most γ − 1 arcs, so size and time are O(γ (d₁ + d₂ + |A′|)).
    """
    require_sound(instance)
    gamma = instance.gamma or DEFAULT_GAMMA
    placements = _placements(instance)
    if gadget_arc_count(instance) > MOST_GADGET_ARCS:
        raise InputError(
            f"The gadgets would need over {MOST_GADGET_ARCS:,} arcs. Lower γ or the numbers of paths."
        )
    builder = GraphBuilder(instance.vertices, instance.arc_by_id)
    builder.arcs += [arc._replace(type="day") for arc in instance.arcs]
    builder.close_piece(
        "graph",
        "Every arc becomes a day arc, so no counter changes here.",
        instance.vertices,
        instance.arc_by_id,
    )
    gadgets = []
    made: Counter[str] = Counter()
    for family, vertex in ((family, vertex) for family, vertex, copies in placements for _ in range(copies)):
        made[family] += 1
        label = f"{family}.{made[family]}"
        balancing = ", which balances it," if family.endswith("′") else ""
        types = gadget_types(family, gamma)
        if family in ENTRIES:
            inner = [f"{label}:{night}" for night in (1, 2)]
            stops = [*map(builder.vertex_names.fresh, [label, *inner]), vertex]
            caption = f"An entry {symbol(family)} into {vertex}{balancing} has {ENTRIES[family][1]}."
        else:
            inner = [f"{label}:{night}" for night in range(3, len(types) + 2)]
            stops = [vertex, *map(builder.vertex_names.fresh, [*inner, label])]
            caption = f"An exit {symbol(family)} from {vertex}{balancing} {EXITS[family][1]}."
        gadgets.append(Gadget(family, vertex, tuple(builder.add_chain(label, stops, types))))
        builder.close_piece(family, caption, [vertex])
    result = PartitionInstance(
        arcs=tuple(builder.arcs),
        gamma=gamma,
        name=instance.name,
        description="The hardness reduction of a two-commodity instance.",
        credit=instance.credit,
    )
    return HardnessReduction(instance, result, tuple(builder.pieces), tuple(gadgets))
