"""The way in to the searches for few overdue nights, for schedules with airline rules and without."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.result import Result, Route, Status
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.overdue.search import Attempt, least_overdue
from explorer_core.schedule.solver import solve_schedule
from explorer_core.schedule.verifier import verify_schedule


def quick_answer(schedule: Schedule, budget: Budget) -> Result:
    """The solver's answer, which is "undecided" where it would turn to an exact model."""
    if schedule.rules:
        from explorer_core.schedule.airline.solver import solve_with_rules

        return solve_with_rules(schedule, budget, "auto", None, exact=False)
    return solve_schedule(schedule, budget, exact=False)


def attempts(
    schedule: Schedule, budget: Budget, start: Sequence[Route] | None, quick: bool
) -> Iterator[Attempt]:
    """Ever better attempts at few overdue nights, as `least_overdue` gives them, for any dated schedule.

    The other airline rules are kept; if they cannot be, there is no attempt.
    """
    if schedule.rules:
        from explorer_core.schedule.airline.overdue import least_overdue_with_rules

        return least_overdue_with_rules(schedule, budget, start, quick)
    return least_overdue(schedule, budget, start, quick)


def with_open_ends(
    schedule: Schedule, start: Sequence[Route] | None, budget: Budget, patient: bool = True
) -> tuple[Status, list[Route]]:
    """What a short search says of the same schedule with open ends, and the best routing that it found.

    "feasible" is verified. Unless it is `patient`, the search ends with its first routing.
    """
    opened, routes = replace(schedule, ends="open"), []
    with contextlib.suppress(OutOfTime):
        for attempt in attempts(opened, budget, start, quick=True):
            routes = attempt.routes
            if attempt.lower_bound:
                return "infeasible", routes
            if not attempt.overdue:
                claim = Result(kind="schedule", gamma=0, method="auto", status="feasible", routes=routes)
                # A counter that starts above γ breaks the rule, though it need cost no night.
                return "feasible" if verify_schedule(opened, claim) else "undecided", routes
            if not patient:
                break
    return "undecided", routes
