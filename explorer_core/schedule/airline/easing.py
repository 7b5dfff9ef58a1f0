"""The same schedule with an airline rule eased, and the fewest hangar slots that it could take."""

from __future__ import annotations

import contextlib
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from math import ceil
from typing import Any

from explorer_core.budget import Budget
from explorer_core.result import Route
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope, TooLarge
from explorer_core.schedule.airline.plan import routes_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.readings import base_loads
from explorer_core.schedule.airline.reasons.hangars import Hangars
from explorer_core.schedule.airline.wear import UNLIMITED, Gauge
from explorer_core.schedule.instance import Base, Leg, Planned, Schedule


def raised_limits(schedule: Schedule, gauge: Gauge, amount: int) -> dict[str, Any]:
    """The schedule's new fields, once its limit on a gauge and each type's own have risen by an amount."""
    name, fields = f"max_{gauge.rule}", dict[str, Any]()
    if (limit := getattr(schedule, name)) is not None:
        fields[name] = limit + amount
    raised = {
        type_name: own._replace(**{name: getattr(own, name) + amount})
        for type_name, own in schedule.types.items()
        if getattr(own, name) is not None
    }
    return fields | {"types": {**schedule.types, **raised}} if raised else fields


def with_limit_raised(schedule: Schedule, gauge: Gauge, amount: int) -> Schedule:
    """The schedule with its limit on a gauge, and each type's own, raised by an amount."""
    return replace(schedule, **raised_limits(schedule, gauge, amount))


def enlarged(base: Base, slots: int) -> Base:
    return base if base.capacity is None else base._replace(capacity=base.capacity + slots)


def with_slots(schedule: Schedule, added: Mapping[str, int]) -> Schedule:
    """The schedule with more slots a night at these bases."""
    bases = schedule.require_bases()
    return replace(schedule, bases=tuple(enlarged(base, added.get(name, 0)) for name, base in bases.items()))


def slots_lacking(schedule: Schedule, routes: Iterable[Route]) -> dict[str, int]:
    """By how much the routes' busiest night passes the capacity of each base that has one."""
    loads = base_loads(schedule, routes)
    return {
        name: max(0, max(loads[name], default=0) - base.capacity)
        for name, base in schedule.require_bases().items()
        if base.capacity is not None
    }


def without_duties(schedule: Schedule, dropped: Collection[Leg | Planned]) -> Schedule:
    """The schedule without these spans of planned ground time, and with these legs no longer pinned."""
    gone = set(dropped)
    legs = tuple(leg._replace(pinned="") if leg.pinned and leg in gone else leg for leg in schedule.legs)
    return replace(schedule, legs=legs, planned=tuple(work for work in schedule.planned if work not in gone))


def fewest_slots(schedule: Schedule, budget: Budget) -> Iterator[tuple[int, list[Route] | None]]:
    """Ever slower bounds on the slots a night that must be added in all, the last with routes that meet it.

    The schedule must be feasible with hangars of any size.
    """
    held = {
        name: base.capacity for name, base in schedule.require_bases().items() if base.capacity is not None
    }
    roomy = Problem.of(with_slots(schedule, dict.fromkeys(held, UNLIMITED // 2)))
    # One more slot gives one more check a night at the most.
    if len(held) == len(roomy.windows):
        yield ceil(Hangars(roomy).checks_a_night()) - sum(held.values()), None
    with contextlib.suppress(TooLarge):
        relaxed = Model(roomy.without_wear(), Scope(), budget)
        relaxed.price_slots(held)
        yield relaxed.bound(budget) or 0, None
        exact = Model(roomy, Scope(apart=True), budget)
        exact.price_slots(held)
        plan, bound = exact.solve(budget)
        yield bound or 0, None if plan is None else routes_of(roomy, plan)
