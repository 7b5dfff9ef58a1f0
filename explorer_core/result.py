"""Answers, for every kind of instance, and what a verifier says of them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from explorer_core.instance_base import Kind

Status = Literal["feasible", "infeasible", "undecided"]
Side = Literal["in", "out"]


@dataclass(frozen=True)
class Reason:
    """Why an instance is infeasible. `details` holds the rest of the proof, as JSON values."""

    type: str
    message: str
    vertices: list[str] = field(default_factory=list)
    arcs: list[str] = field(default_factory=list)
    sides: list[Side] | None = None
    details: dict[str, Any] = field(default_factory=dict)


class Check(NamedTuple):
    """A maintenance check; its moments are minutes, as in `schedule.times`."""

    base: str
    start: int
    end: int


@dataclass(frozen=True)
class Route:
    """The `legs` that an `aircraft` flies from its `start`, as ids in order, and its `checks`.

    `overdue_nights` are the moments of the nights that leave its counter above γ; only a diagnosis has any.
    """

    aircraft: str
    start: str
    legs: list[str]
    checks: list[Check]
    overdue_nights: list[int] = field(default_factory=list)


class Objective(NamedTuple):
    """What was minimised, "checks" or "changes": its `value` in this routing, and a proved `lower_bound`."""

    name: str
    value: int
    lower_bound: int


class Stage(NamedTuple):
    """One thing that the solver tried, and a sentence on how it went."""

    name: str
    outcome: str


@dataclass(frozen=True, kw_only=True)
class Result:
    """A solver's answer. `circuits`, `routes`, `rotations` and `paths` are set only when it is feasible.

    `notes` are sentences for the user, such as what is known when undecided. `details` holds further
    JSON values. `trace` is the solver's own record, for the scenes; it is never saved.
    """

    kind: Kind
    gamma: int
    method: str
    status: Status
    period: int | None = None
    circuits: list[list[str]] | None = None
    routes: list[Route] | None = None
    paths: list[list[str]] | None = None
    rotations: list[list[str]] | None = None
    objective: Objective | None = None
    format: int = 1
    reason: Reason | None = None
    stages: list[Stage] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    details: dict[str, Any] = field(default_factory=dict)
    trace: Any = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Verdict:
    """True only when valid. "unchecked" is for an answer that has no proof to check."""

    status: Literal["valid", "invalid", "unchecked"]
    message: str

    def __bool__(self) -> bool:
        return self.status == "valid"
