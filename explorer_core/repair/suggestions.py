"""What repair finds, for digraphs and schedules alike."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf
from typing import Any, Generic, Literal, TypeVar

from explorer_core.instance_base import InstanceBase
from explorer_core.phrases import count, listing
from explorer_core.result import Reason, Result, Status
from explorer_core.shown import Shown

InstanceT = TypeVar("InstanceT", bound=InstanceBase, covariant=True)

Change = Literal[
    "gamma", "bases", "aircraft", "ferry", "capacity", "hours", "cycles", "duties", "spares", "ends"
]

MOST_BASES_NAMED = 8
_JSON_FIELDS: dict[Change, str] = {
    "gamma": "min_gamma",
    "bases": "add_bases",
    "aircraft": "add_aircraft",
    "ferry": "add_ferries",
    "capacity": "add_capacity",
    "hours": "add_hours",
    "cycles": "add_cycles",
    "duties": "drop_duties",
    "spares": "add_spares",
}


@dataclass(frozen=True)
class Suggestion(Shown, Generic[InstanceT]):
    """A mended instance and its verified routing. It is proved that no `size` below `lowest` will do.

    `added` names the new bases, aircraft or ferry flights; `details` say what the message leaves out.
    A change that raises a limit has its size in `amount`. If the search `can_continue`, it left long work
    undone that might find something better.
    """

    change: Change
    message: str
    instance: InstanceT
    result: Result
    lowest: int
    added: tuple[str, ...] = ()
    details: tuple[str, ...] = ()
    can_continue: bool = False
    amount: int | None = None

    @property
    def size(self) -> int:
        """γ, or how many things are added, or by how much a limit rises."""
        if self.amount is not None:
            return self.amount
        return self.result.gamma if self.change in ("gamma", "ends") else len(self.added)

    @property
    def proved_least(self) -> bool:
        return self.size == self.lowest


def least_claim(size: int, lowest: int) -> str:
    """A sentence on whether `size` is the least, when nothing below `lowest` will do.

    >>> least_claim(2, 2), least_claim(5, 3)
    ('No fewer will do.', 'Fewer may do, but it takes at least 3.')
    """
    if size == lowest:
        return "No fewer will do."
    return f"Fewer may do, but it takes at least {lowest:,}." if lowest > 1 else "Fewer may do."


def new_bases_text(gamma: int, added: Sequence[str], lowest: int) -> str:
    """The message of a suggestion that adds these bases, for a digraph or a schedule."""
    if not added:
        return f"γ = {gamma} needs no new base."
    bases = f"{count(len(added), 'new base')}: {listing(added, MOST_BASES_NAMED)}"
    return f"γ = {gamma} works with {bases}. {least_claim(len(added), lowest)}"


@dataclass(frozen=True)
class DeadEnd:
    """A kind of change of which none was found. If `proved`, there is none; otherwise the search stopped."""

    change: Change
    message: str
    proved: bool
    can_continue: bool = False


def better_of(
    first: Suggestion[InstanceT] | DeadEnd, second: Suggestion[InstanceT] | DeadEnd
) -> Suggestion[InstanceT] | DeadEnd:
    """The smaller change, or else the one with more proved; the first if they are as good."""
    return min(
        (first, second),
        key=lambda found: (
            (found.size, -found.lowest) if isinstance(found, Suggestion) else (inf, -found.proved)
        ),
    )


@dataclass(frozen=True)
class Repair(Shown, Generic[InstanceT]):
    """What would mend an instance: one of the `findings` for each kind of change that was tried.

    `open_ends` is the schedule with open ends, if they mend it or need a smaller γ than closed ones do.
    While the work goes on, `searching` names the searches that have not ended.
    """

    findings: tuple[Suggestion[InstanceT] | DeadEnd, ...]
    open_ends: Suggestion[InstanceT] | None = None
    searching: tuple[Change, ...] = ()

    @property
    def suggestions(self) -> list[Suggestion[InstanceT]]:
        return [finding for finding in self.findings if isinstance(finding, Suggestion)]

    def status_at(self, gamma: int) -> Status:
        """What the search for the smallest γ shows about the instance at this γ, with nothing added."""
        finding = next(finding for finding in self.findings if finding.change == "gamma")
        if isinstance(finding, DeadEnd):
            return "infeasible" if finding.proved else "undecided"
        if finding.size <= gamma:
            return "feasible"
        return "infeasible" if gamma < finding.lowest else "undecided"

    def summary(self) -> dict[str, Any]:
        """The findings as JSON values: `min_gamma` and so on, null if none, each with its `…_proved`."""
        summary: dict[str, Any] = {}
        for finding in self.findings:
            name = _JSON_FIELDS[finding.change]
            if isinstance(finding, DeadEnd):
                summary[name], summary[f"{name}_proved"] = None, finding.proved
            else:
                is_number = finding.change == "gamma" or finding.amount is not None
                summary[name] = finding.size if is_number else list(finding.added)
                summary[f"{name}_proved"] = finding.proved_least
        if self.open_ends is not None:
            summary["open_ends"] = {"gamma": self.open_ends.size, "message": self.open_ends.message}
        summary["messages"] = [finding.message for finding in self.findings]
        return summary


@dataclass(frozen=True)
class WhatIf:
    """A grid of verdicts, for each γ and each new base.

    `statuses[row][column]` is for `bases[row]` added and `gammas[column]`. Row 0, None, adds no base.
    """

    gammas: tuple[int, ...]
    bases: tuple[str | None, ...]
    statuses: tuple[tuple[Status, ...], ...]


@dataclass(frozen=True)
class TroubleSpot(Generic[InstanceT]):
    """A part that fails by itself. `instance` has the rule waived elsewhere, and `reason` is its proof.

    If `minimal`, waiving the rule at any one more place would mend it.
    """

    message: str
    vertices: tuple[str, ...]
    arcs: tuple[str, ...]
    instance: InstanceT
    reason: Reason
    minimal: bool
