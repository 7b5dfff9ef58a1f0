"""What the construction for γ ≤ 4 did, as plain data. Vertices go by name, and arcs by id.

The order is: `Counts` for each non-base; for γ = 4, an `Augmentation` for each arc added to F, or at
last a `FailedSearch`; every `Pair`, round by round; every `Trail`; every `Circuit`.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal, NamedTuple

from explorer_core.periodic.instance import Arc
from explorer_core.result import Side

Round = Literal[1, 2, 3, 4]


class TVertex(NamedTuple):
    """A vertex of H's side T: vⁱ or vᵒ."""

    vertex: str
    side: Side

    def __str__(self) -> str:
        return self.vertex + ("ⁱ" if self.side == "in" else "ᵒ")


def neighbours(arc: Arc) -> tuple[TVertex, TVertex]:
    """The two vertices that H joins to an inner arc (u, w): uᵒ and wⁱ."""
    return TVertex(arc.origin, "out"), TVertex(arc.destination, "in")


class Move(NamedTuple):
    """An inner arc changes hands. `taken_from` is None if it was free."""

    arc: str
    taken_from: TVertex | None
    given_to: TVertex


@dataclass(frozen=True, slots=True)
class Counts:
    """A non-base's numbers: `from_bases` is b⁻, `to_bases` is b⁺, and `demand` is k."""

    vertex: str
    outdegree: int
    from_bases: int
    to_bases: int
    inner_in: int
    inner_out: int
    demand: int


@dataclass(frozen=True, slots=True)
class Augmentation:
    """`served` gains an arc by the first move. Each later move makes good the loss before it.

    The last move takes a free arc, so a single move undoes nothing.
    """

    served: TVertex
    moves: tuple[Move, ...]


@dataclass(frozen=True, slots=True)
class FailedSearch:
    """No augmenting path starts at `start`. `reached`, in the order of the search, is a Hall violator.

    `arcs` are the inner arcs joined to it, and `demand` is what it needs in all.
    """

    start: TVertex
    reached: tuple[TVertex, ...]
    arcs: tuple[str, ...]
    demand: int


@dataclass(frozen=True, slots=True)
class Pair:
    """The aircraft that lands at `vertex` by `arc_in` leaves by `arc_out`.

    Round 1 pairs arcs of F; 2, an arc from a base with an inner arc; 3, an inner arc with an arc to a
    base; 4, an arc from a base with an arc to a base. γ = 3 needs rounds 2 to 4, and γ = 2 only round 4.
    """

    vertex: str
    arc_in: str
    arc_out: str
    round: Round


@dataclass(frozen=True, slots=True)
class Trail:
    """The arcs from one base to the next."""

    arcs: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Circuit:
    """Trails joined at bases into a closed one."""

    trails: tuple[tuple[str, ...], ...]

    @property
    def arcs(self) -> tuple[str, ...]:
        return tuple(arc for trail in self.trails for arc in trail)


Step = Counts | Augmentation | FailedSearch | Pair | Trail | Circuit
