"""Solve a timetable that repeats."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import Any

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError
from explorer_core.phrases import count, listing
from explorer_core.result import Objective, Reason, Result, Stage
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating import answer, proofs
from explorer_core.schedule.repeating.circle import Circle, Plan
from explorer_core.schedule.repeating.fewest_checks import ever_fewer_checks
from explorer_core.schedule.repeating.shortening import shortened
from explorer_core.schedule.repeating.stages import Stages
from explorer_core.schedule.repeating.verifier import verify_repeating

_CHOSEN_RULES = ("capacity", "hours", "cycles")


def solve_repeating(
    schedule: Schedule,
    budget: Budget,
    method: str = "auto",
    objective: str | None = None,
    *,
    exact: bool = True,
) -> Result:
    """Rotations that keep every rule, or the reason why there are none. The `objective` may be "checks".

    Without `exact`, it answers "undecided" where it would search a large integer program.
    """
    if method not in ("auto", "mip"):
        raise InputError(f'A timetable that repeats is solved by the method "auto" or "mip", not "{method}".')
    if objective not in (None, "checks"):
        raise InputError(f'In a timetable that repeats, only "checks" can be minimised, not "{objective}".')
    schedule.require_bases()
    gamma = schedule.require_gamma()
    result = Result(kind="schedule", gamma=gamma, method=method, status="undecided", format=schedule.format)
    if reason := proofs.unbalanced(schedule):
        return replace(result, status="infeasible", reason=reason)
    circle, found = Circle(schedule), None
    stages = Stages(circle, budget, exact)
    with suppress(OutOfTime):
        found = stages.decide(method) if schedule.legs else Plan([], [])
    result = replace(
        result,
        stages=[Stage(*outcome) for outcome in stages.outcomes.items()],
        notes=_notes(circle),
        details={"smallest_fleet": sum(circle.smallest_fleet.values())},
    )
    if found is None:
        return replace(
            result, notes=[*result.notes, "The search ended before rotations or a proof were found."]
        )
    if isinstance(found, Reason):
        wants_blame = found.type == "exhaustive" and exact
        return replace(
            result, status="infeasible", reason=_with_blame(schedule, found, budget) if wants_blame else found
        )
    bound = None
    with suppress(OutOfTime):
        for better in ever_fewer_checks(circle, found, budget) if objective else ():
            found, bound = better
            if verify_repeating(schedule, so_far := _feasible(result, circle, found, bound)):
                budget.offer(so_far)
        found = shortened(circle, found, budget) if exact and not objective else found
    return _feasible(result, circle, found, bound)


def _notes(circle: Circle) -> list[str]:
    by_type = circle.smallest_fleet
    shares = ", ".join(f"{number} {type or 'with no type'}" for type, number in by_type.items())
    fleet = count(sum(by_type.values()), "aircraft") + (f" ({shares})" if any(by_type) else "")
    no_ends = ["A timetable that repeats has no ends, so open ends change nothing."]
    return [f"Maintenance aside, the smallest fleet is {fleet}.", *no_ends * (circle.schedule.ends == "open")]


def _feasible(result: Result, circle: Circle, plan: Plan, least_checks: int | None) -> Result:
    """The result with the plan's rotations and checks.

    Under a rule or an objective a check is a choice. Otherwise every stay that allows one has it.
    """
    schedule = circle.schedule
    is_chosen = schedule.rules or least_checks is not None
    plan = (answer.without_needless_checks if is_chosen else answer.with_every_check)(circle, plan)
    cycles, spares = answer.cycles_of(circle, plan), circle.spares_used(plan.following)
    checks = answer.written_checks(circle, plan, cycles)
    used = [f"The rotations use {count(spares, 'spare')}, of {schedule.spares:,} allowed."]
    return replace(
        result,
        status="feasible",
        rotations=[[schedule.legs[leg].id for leg in cycle] for cycle in cycles],
        objective=None if least_checks is None else Objective("checks", len(checks), least_checks),
        notes=result.notes + used * bool(schedule.spares),
        details={**result.details, "fleet": result.details["smallest_fleet"] + spares, "checks": checks},
    )


def _with_blame(schedule: Schedule, reason: Reason, budget: Budget) -> Reason:
    """The reason, with a smallest set of rules that fails together with γ, if one is found in time."""
    used = tuple(rule for rule in _CHOSEN_RULES if rule in schedule.rules)
    if not used:
        return reason
    blamed = list(used)
    for rules in (rules for size in range(len(used)) for rules in combinations(used, size)):
        status = solve_repeating(_keeping(schedule, rules), budget).status
        if status == "undecided":
            return reason
        if status == "infeasible":
            blamed = list(rules)
            break
    blame = f"The limits on {listing(blamed)} are to blame, with γ." if blamed else "γ alone is to blame."
    return replace(reason, message=f"{reason.message} {blame}", details={**reason.details, "rules": blamed})


def _keeping(schedule: Schedule, rules: tuple[str, ...]) -> Schedule:
    lifted: dict[str, Any] = {f"max_{rule}": None for rule in ("hours", "cycles") if rule not in rules}
    types = {name: own._replace(**lifted) for name, own in schedule.types.items()}
    bases = [base if "capacity" in rules else base._replace(capacity=None) for base in schedule.bases or ()]
    return replace(schedule, types=types, bases=tuple(bases), **lifted)
