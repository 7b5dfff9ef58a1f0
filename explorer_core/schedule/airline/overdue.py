"""The least overdue routing of a schedule with airline rules. Every rule but γ is kept."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator, Sequence

from explorer_core.budget import Budget
from explorer_core.result import Route
from explorer_core.schedule.airline import plain
from explorer_core.schedule.airline.deciding import Decider
from explorer_core.schedule.airline.exact.network import TooLarge
from explorer_core.schedule.airline.improving import Standing, improvements, together
from explorer_core.schedule.airline.plan import Plan, plan_of_routes, routes_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.overdue.search import Attempt, least_overdue
from explorer_core.schedule.verifier import review_routes


def least_overdue_with_rules(
    schedule: Schedule, budget: Budget, start: Sequence[Route] | None = None, quick: bool = False
) -> Iterator[Attempt]:
    """Ever better attempts, until the last is proved the least, or OutOfTime.

    There is none if the other rules cannot be kept. `start` is a routing to begin from, which is passed over
    unless it keeps them. A `quick` search ends before the long work.
    """
    problem, plan = Problem.of(schedule), None
    if start and (review := review_routes(schedule, start)) and not review.fault and not review.breaches:
        plan = plan_of_routes(problem, start)
    if plan is None:
        with contextlib.suppress(TooLarge):
            answer = Decider(problem.without_gamma(), budget, exact=not quick).decide()
            plan = answer if isinstance(answer, dict) else None
    if plan is None:
        return
    parts = (_standings(part, plan, budget, quick, start is not None) for part in problem.parts())
    last = None
    for standing in together(parts):
        if standing.settled and quick:
            return
        if standing[1:] != last:
            yield Attempt(routes_of(problem, standing.plan), standing.bound, standing.settled)
        last = standing[1:]


def _standings(part: Problem, plan: Plan, budget: Budget, quick: bool, is_given: bool) -> Iterator[Standing]:
    if not plain.is_plain(part):
        yield from improvements(part, plan, "overdue", budget)
        return
    start = routes_of(part, plan) if is_given else None
    for attempt in least_overdue(plain.relaxation(part), budget, start, quick):
        yield Standing(
            plain.plan_of(part, attempt.routes), attempt.overdue, attempt.lower_bound, attempt.settled
        )
