"""The two problems on acyclic graphs: constrained path partition, and two-commodity paths.

A half-drawn graph is still an instance, so cycles and unbalanced vertices are found when solving.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, Literal, NamedTuple

from explorer_core.errors import Fault
from explorer_core.instance_base import InstanceBase, Kind, endpoints, repeat_faults

ArcType = Literal["day", "night", "maintenance"]


class TypedArc(NamedTuple):
    """An arc of an acyclic graph, and what it does to the counter of a path that takes it.

    `id` is unique within an instance, since parallel arcs are allowed. The arc runs from the vertex `origin`
    to the vertex `destination`. Its `type` is one of:

    - "day": the counter stays as it is. These are the paper's arcs outside N.
    - "night": the counter grows by 1. These are the arcs of N that are not in M.
    - "maintenance": the counter is 1 again. These are the arcs of M.

    >>> TypedArc("a1", "s", "u", "night").type, TypedArc("a2", "u", "t").type
    ('night', 'day')
    """

    id: str
    origin: str
    destination: str
    type: ArcType = "day"


class Commodity(NamedTuple):
    """A demand for `paths` paths from the vertex `origin` to the vertex `destination`.

    These are the paper's dᵢ, sᵢ and tᵢ.

    >>> Commodity("s1", "t1")
    Commodity(origin='s1', destination='t1', paths=1)
    """

    origin: str
    destination: str
    paths: int = 1


@dataclass(frozen=True, kw_only=True)
class AcyclicInstance(InstanceBase):
    """What both problems have: a directed multigraph that is meant to have no cycle.

    `arcs` are its arcs. `vertices` need only name those without arcs: it is completed, and kept sorted.
    Raises InputError if two arcs have the same id.
    """

    arcs: tuple[TypedArc, ...] = ()
    vertices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "arcs", tuple(self.arcs))
        object.__setattr__(self, "vertices", tuple(sorted(endpoints(self.arcs, self.vertices))))
        super().__post_init__()

    def _faults(self) -> list[Fault]:
        return repeat_faults([arc.id for arc in self.arcs], "id", "arcs")

    @cached_property
    def arc_by_id(self) -> dict[str, TypedArc]:
        return {arc.id: arc for arc in self.arcs}


@dataclass(frozen=True, kw_only=True)
class PartitionInstance(AcyclicInstance):
    """Constrained path partition: split the arcs into source-to-sink paths whose counters stay within γ.

    A source has one arc out and none in, a sink has one in and none out, and every other vertex has as many
    in as out. A path's counter is 1 at its source, and changes with the type of each arc. The problem is
    NP-complete for γ ≥ 4 (Proposition 3.2), and polynomial for a fixed number of sources (Lemma 3.7).

    The arguments are all keywords:

    - `arcs`: the `TypedArc`s. The paper is given nested sets Xᵢ and derives N; here N is given by the types.
    - `gamma`: γ, the highest counter allowed. It may be None until the instance is solved.
    - `vertices`: any vertices that no arc touches.
    - `name`, `description`, `credit` and `positions` (x and y by vertex) serve only to show it.

    Two paths meet at u. Only the one that has just been maintained can take another night:

    >>> from explorer_core import solve
    >>> arcs = (
    ...     TypedArc("a", "s1", "u", "night"),
    ...     TypedArc("b", "s2", "u", "maintenance"),
    ...     TypedArc("c", "u", "t1", "night"),
    ...     TypedArc("d", "u", "t2", "maintenance"),
    ... )
    >>> solve(PartitionInstance(arcs=arcs, gamma=2)).paths
    [['a', 'd'], ['b', 'c']]
    """

    kind: ClassVar[Kind] = "partition"


@dataclass(frozen=True, kw_only=True)
class TwoCommodityInstance(AcyclicInstance):
    """Two-commodity paths: are there d₁ paths from s₁ to t₁ and d₂ from s₂ to t₂, with no arc in common?

    This is the NP-complete problem, on an acyclic graph D′, that Proposition 3.2 reduces to path partition.

    The arguments are all keywords:

    - `arcs`: the `TypedArc`s, which are all day arcs. Vertices need not be balanced.
    - `commodities`: exactly two `Commodity`s.
    - `gamma`: the γ that the reduction is built for, 4 or more. The answer does not depend on it.
    - `vertices`, `name`, `description`, `credit` and `positions` are as for a `PartitionInstance`.

    Here both commodities need the arc from u to v:

    >>> from explorer_core import solve
    >>> ends = [("s1", "u"), ("s2", "u"), ("u", "v"), ("v", "t1"), ("v", "t2")]
    >>> arcs = tuple(TypedArc(origin + destination, origin, destination) for origin, destination in ends)
    >>> both = Commodity("s1", "t1"), Commodity("s2", "t2")
    >>> answer = solve(TwoCommodityInstance(arcs=arcs, commodities=both))
    >>> answer.status, answer.reason.arcs
    ('infeasible', ['uv'])
    """

    kind: ClassVar[Kind] = "two-commodity"

    gamma: int | None = 4
    commodities: tuple[Commodity, ...] = ()

    def _faults(self) -> list[Fault]:
        faults = super()._faults()
        if self.gamma is not None and self.gamma < 4:
            faults.append(Fault(f"the hardness reduction needs γ of 4 or more, not {self.gamma}.", "gamma"))
        return faults
