"""A diagnosis: how far an instance is from flyable, and everything that is wrong with it."""

from __future__ import annotations

from dataclasses import dataclass, field, fields, replace
from typing import Any

from explorer_core.result import Reason, Result, Route
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.shown import Shown


@dataclass(frozen=True, kw_only=True)
class Cure(Shown):
    """One change that ends a trouble spot, with the verified routing that shows it.

    `change` is its kind: "ferry", "base", "duration", "aircraft", "capacity", "hours" or "cycles", and
    `message` says it in words. It adds `legs` and `aircraft`, adds or replaces `bases`, and sets the
    schedule's fields in `limits`. `routes` are those that then differ from the diagnosis's, and `overdue` is
    what the whole schedule has left.
    """

    change: str
    message: str
    overdue: int
    legs: tuple[Leg, ...] = ()
    bases: tuple[Base, ...] = ()
    aircraft: tuple[Aircraft, ...] = ()
    limits: dict[str, Any] = field(default_factory=dict)
    routes: tuple[Route, ...] = ()

    def applied_to(self, schedule: Schedule) -> Schedule:
        """The schedule with this change. New legs or aircraft write the fleet into it, if it had none."""
        from explorer_core.schedule.fleet import fleet_of

        bases = schedule.require_bases() | {base.airport: base for base in self.bases}
        fleet = schedule.aircraft
        if (self.legs or self.aircraft) and not schedule.repeats:
            fleet = (*fleet_of(schedule), *self.aircraft)
        legs = (*schedule.legs, *self.legs)
        return replace(schedule, legs=legs, bases=tuple(bases.values()), aircraft=fleet, **self.limits)


@dataclass(frozen=True, kw_only=True)
class Trouble(Shown):
    """One trouble spot: the `vertices` (airports) where something is wrong, and a `message` of one sentence.

    In a schedule it lasts from the night at `start` to the one at `end`. `overdue` is its share of the
    overdue nights, had by `aircraft` that came by the legs `arcs`; `nights` gives each as (airport, moment).
    `reason` is a verified proof that no routing avoids it, if one was found. It is at an `edge` if open ends
    remove it. `gap` says why it looks like a gap in the data, if it does. Spots that come back share the
    words in `recurs`, such as "AVL, every Saturday". Each of its `cures` would end it alone.
    """

    vertices: list[str]
    message: str
    arcs: list[str] = field(default_factory=list)
    reason: Reason | None = None
    start: int | None = None
    end: int | None = None
    overdue: int = 0
    nights: list[tuple[str, int]] = field(default_factory=list)
    aircraft: list[str] = field(default_factory=list)
    edge: bool = False
    gap: str = ""
    recurs: str = ""
    cures: list[Cure] = field(default_factory=list)

    @classmethod
    def of(cls, reason: Reason) -> Trouble:
        """The spot that a reason names."""
        return cls(vertices=reason.vertices, message=reason.message, arcs=reason.arcs, reason=reason)


@dataclass(frozen=True, kw_only=True)
class Diagnosis(Result):
    """An answer as `solve` gives it, with all its `troubles`, worst first.

    For a schedule, `routes` is the least overdue routing found, valid or not. It has `overdue` nights, and it
    is proved that none has fewer than `lower_bound`. All three are None if some leg has no aircraft.
    """

    overdue: int | None = None
    lower_bound: int | None = None
    troubles: list[Trouble] = field(default_factory=list)

    @classmethod
    def of(cls, result: Result, **findings: Any) -> Diagnosis:
        """A solver's answer, with these fields added or changed."""
        return cls(**{each.name: getattr(result, each.name) for each in fields(Result)} | findings)
