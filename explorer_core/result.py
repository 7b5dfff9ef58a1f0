"""Answers, for every kind of instance, and what a verifier says of them."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from explorer_core.instance_base import Kind
from explorer_core.shown import Shown

Status = Literal["feasible", "infeasible", "undecided"]
Side = Literal["in", "out"]


@dataclass(frozen=True)
class Reason:
    """Why an instance is infeasible: the `type` of the proof, and a `message` that says it in words.

    `vertices` and `arcs` are the airports and the arcs or legs that it is about. For a Hall violator, `sides`
    says of each vertex whether its arcs in or out are meant. `details` holds the rest, as JSON values.
    """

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
class Result(Shown):
    """A solver's answer. Its `status` is "feasible", "infeasible" or "undecided".

    `kind` and `gamma` are the instance's, `method` is how it was decided, and `format` is that of its JSON.
    An infeasible answer has a `reason`. A feasible one has one of these:

    - `circuits`, for a periodic instance: closed walks as lists of arc ids, which repeat after `period` days.
    - `routes`, for a schedule: a `Route` for each aircraft. `objective` says what was minimised, if anything.
    - `rotations`, for a timetable that repeats: lists of leg ids.
    - `paths`, for a partition or two-commodity instance: lists of arc ids.

    `stages` are what the solver tried. `notes` are sentences for the user, such as what is known when
    undecided. `details` holds further JSON values. `trace` is the solver's own record, and is never saved.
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

    def summary(self) -> str:
        """The answer in a few lines of text, as `print` shows it: the verdict, and why.

        >>> print(Result(kind="periodic", gamma=2, method="auto", status="undecided").summary())
        Undecided at γ = 2. The search stopped with neither a routing nor a proof that there is none.
        """
        return str(self)


@dataclass(frozen=True)
class Verdict:
    """What `verify` finds: a `status`, and a `message` that says why. As a condition, it means "valid".

    The status is "valid", "invalid", or "unchecked" for an answer that has no proof to check.
    """

    status: Literal["valid", "invalid", "unchecked"]
    message: str

    def __bool__(self) -> bool:
        return self.status == "valid"
