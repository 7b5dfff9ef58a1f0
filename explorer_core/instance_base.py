"""What every kind of instance has: a description, γ, drawn positions, and the checks on them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import ClassVar, Literal, Protocol

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.shown import Shown

Kind = Literal["periodic", "schedule", "partition", "two-commodity"]
Point = tuple[float, float]


class Link(Protocol):
    """An arc or a leg."""

    @property
    def id(self) -> str: ...
    @property
    def origin(self) -> str: ...
    @property
    def destination(self) -> str: ...


@dataclass(frozen=True, kw_only=True)
class InstanceBase(Shown):
    """Immutable problem data; `dataclasses.replace` makes a changed, checked copy.

    `gamma` is None until somebody chooses it. `name`, `description` and `credit` are shown in the app.
    `positions` are as drawn, with y growing downwards.
    """

    kind: ClassVar[Kind]

    gamma: int | None = None
    name: str = ""
    description: str = ""
    credit: str = ""
    positions: Mapping[str, Point] = field(default_factory=dict)

    def __post_init__(self) -> None:
        faults = self._faults()
        if self.gamma is not None and self.gamma < 1:
            faults.insert(0, Fault(f"γ must be 1 or more, not {self.gamma}.", "gamma"))
        if faults:
            raise InputError(faults)

    def _faults(self) -> list[Fault]:
        return []

    @property
    def format(self) -> int:
        """The oldest file format that holds all of this instance."""
        return 1

    def require_gamma(self) -> int:
        if self.gamma is None:
            raise InputError("γ is not set. Give it with --gamma (gamma= in Python).")
        return self.gamma


def endpoints(links: Iterable[Link], declared: Iterable[str] = ()) -> tuple[str, ...]:
    """The declared vertices, then those that the links touch, each once, in order of appearance."""
    seen = dict.fromkeys(declared)
    for link in links:
        seen[link.origin] = seen[link.destination] = None
    return tuple(seen)


def repeat_faults(names: Sequence[str], what: str, place: str) -> list[Fault]:
    if len(set(names)) == len(names):
        return []
    return [
        Fault(f'the {what} "{name}" appears {times} times.', place, "Each must be different.")
        for name, times in Counter(names).items()
        if times > 1
    ]


def unknown_base_faults(bases: Iterable[str], airports: Collection[str]) -> list[Fault]:
    known = set(airports)
    return [
        Fault(f'"{base}" is not an airport of this instance.', "bases", suggest_name(base, airports))
        for base in bases
        if base not in known
    ]


NO_BASES_CHOSEN = "The bases are not set. Give them with --bases (bases= in Python)."
