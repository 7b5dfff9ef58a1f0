"""A periodic instance: a directed multigraph of lines of flying, its bases, and γ."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

from explorer_core.errors import Fault, InputError
from explorer_core.instance_base import (
    NO_BASES_CHOSEN,
    InstanceBase,
    Kind,
    endpoints,
    repeat_faults,
    unknown_base_faults,
)


class Arc(NamedTuple):
    """A line of flying: one aircraft's whole day, from where it wakes to where it sleeps.

    - `id` names the arc in answers. Arcs may be parallel, so no two may share an id.
    - `origin` and `destination` are airports. They are the same for a day that ends where it began.
    - `ferry` marks an empty flight that was added to balance the airports. It changes only the drawing.

    >>> Arc("a1", "DEN", "PHX")
    Arc(id='a1', origin='DEN', destination='PHX', ferry=False)
    """

    id: str
    origin: str
    destination: str
    ferry: bool = False


@dataclass(frozen=True, kw_only=True)
class PeriodicInstance(InstanceBase):
    """A timetable that is the same every day: the paper's digraph D = (V, A), its bases B, and γ.

    Each arc is to be flown once a day, for ever, by a fleet with one aircraft for each arc. Every argument is
    given by keyword.

    - `arcs` are the `Arc`s. Loops and parallel arcs are allowed.
    - `bases` are the airports with maintenance: None until somebody chooses them, and () if there are none.
    - `gamma` is the most arcs that an aircraft may fly from one base to the next, or None until it is chosen.
    - `vertices` need only name the airports without arcs. It is completed, and kept sorted.
    - `name`, `description` and `credit` are shown in the app, which draws each airport in `positions` there.

    Raises InputError for a repeated id, a base that is no airport, or γ below 1. The paper assumes that D is
    Eulerian. Here any digraph is accepted, and one that is unbalanced is simply infeasible.

    >>> from explorer_core import solve
    >>> arcs = [Arc("out", "B", "P"), Arc("loop", "P", "P"), Arc("home", "P", "B")]
    >>> instance = PeriodicInstance(arcs=arcs, bases=["B"], gamma=3)
    >>> instance.vertices, solve(instance).circuits
    (('B', 'P'), [['out', 'loop', 'home']])
    """

    kind: ClassVar[Kind] = "periodic"

    arcs: tuple[Arc, ...] = ()
    bases: tuple[str, ...] | None = None
    vertices: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "arcs", tuple(self.arcs))
        object.__setattr__(self, "vertices", tuple(sorted(endpoints(self.arcs, self.vertices))))
        if self.bases is not None:
            object.__setattr__(self, "bases", tuple(dict.fromkeys(self.bases)))
        super().__post_init__()

    def _faults(self) -> list[Fault]:
        return [
            *repeat_faults([arc.id for arc in self.arcs], "id", "arcs"),
            *unknown_base_faults(self.bases or (), self.vertices),
        ]

    def require_bases(self) -> frozenset[str]:
        """The set B. Raises InputError if the bases have not been chosen."""
        if self.bases is None:
            raise InputError(NO_BASES_CHOSEN)
        return frozenset(self.bases)

    @cached_property
    def arc_by_id(self) -> dict[str, Arc]:
        """Each arc, under its id."""
        return {arc.id: arc for arc in self.arcs}
