"""A problem as the paper's solver can take it: the same problem, or a relaxation of it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from explorer_core.budget import Budget
from explorer_core.phrases import listing
from explorer_core.result import Reason, Route
from explorer_core.schedule.airline.fleet import aircraft_text
from explorer_core.schedule.airline.plan import Plan, tidied, with_every_check
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.solver import solve_schedule


@dataclass(frozen=True, kw_only=True)
class _WithinHorizon(Schedule):
    """Some of a schedule's legs, over all of its nights."""

    whole_span: tuple[int, int] | None

    @cached_property
    def span(self) -> tuple[int, int] | None:
        return self.whole_span


def is_plain(problem: Problem) -> bool:
    """Whether `relaxation` loses nothing."""
    if len(problem.kinds) != 1 or not problem.legs or any(plane.duties for plane in problem.planes):
        return False
    [kind] = problem.kinds
    has_one_turn = len(set(kind.turns.values())) == 1
    return has_one_turn and not problem.is_worn and not problem.capacities.keys() & kind.bases


def relaxation(problem: Problem) -> Schedule:
    """The same aircraft and legs with no airline rule: the longest γ, the shortest turn, the useful bases."""
    schedule, kinds = problem.schedule, problem.kinds
    served = {base for kind in kinds for base in kind.bases}
    return _WithinHorizon(
        gamma=max(kind.gamma for kind in kinds),
        legs=tuple(Leg(*leg) for leg in problem.legs),
        bases=tuple(Base(*base) for base in schedule.require_bases().values() if base.airport in served),
        aircraft=tuple(Aircraft(*plane.aircraft) for plane in problem.planes),
        airports=schedule.airports,
        min_turn=min(turn for kind in kinds for turn in kind.turns.values()),
        day_start=schedule.day_start,
        ends=schedule.ends,
        whole_span=schedule.span,
    )


def relaxable_parts(problem: Problem) -> list[Problem]:
    """Each type alone if the types share no leg, or else the whole. Those with no leg are left out."""
    parts = [problem] if problem.is_mixed else [problem.only([kind]) for kind in problem.kinds]
    return [part for part in parts if part.legs]


def plan_of(problem: Problem, routes: Iterable[Route]) -> Plan:
    """These routes with the checks that they need, capacity aside."""
    legs = {route.aircraft: [problem.schedule.leg_by_id[leg] for leg in route.legs] for route in routes}
    plan = {
        plane.aircraft.id: with_every_check(problem, plane, legs[plane.aircraft.id])
        for plane in problem.planes
    }
    return tidied(problem, plan)


def solve_relaxation(problem: Problem, budget: Budget, exact: bool) -> list[Route] | Reason | None:
    """Routes, or a reason that holds for the problem too, or None if undecided.

    The reason's details say how the schedule was `relaxed`, so that the verifier can do the same.
    """
    relaxed = relaxation(problem)
    result = solve_schedule(relaxed, budget, exact=exact)
    if result.reason is None:
        if result.routes is None:
            budget.check()
        return result.routes
    reason, bases = result.reason, list(relaxed.require_bases())
    how: dict[str, object] = {"gamma": relaxed.gamma, "min_turn": relaxed.min_turn, "bases": bases}
    message = reason.message
    if "types" in problem.rules and len(problem.kinds) == 1:
        how["type"] = name = problem.kinds[0].name
        message += f" This is about the {aircraft_text(name)} and their legs alone."
    if len(bases) < len(problem.windows):
        message += f" {f'Only {listing(bases)}' if bases else 'No base'} can check them."
    return replace(reason, message=message, details={**reason.details, "relaxed": how})
