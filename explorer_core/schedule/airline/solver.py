"""Solve a schedule with airline rules, or with an objective."""

from __future__ import annotations

import contextlib
from collections import Counter
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError, SolverError
from explorer_core.phrases import count, listing
from explorer_core.result import Objective, Result, Stage
from explorer_core.schedule.airline.blame import blamed
from explorer_core.schedule.airline.deciding import STAGES, Answer, Decider
from explorer_core.schedule.airline.exact.network import TooLarge
from explorer_core.schedule.airline.improving import improvements, together
from explorer_core.schedule.airline.plain import plan_of
from explorer_core.schedule.airline.plan import Goal, Plan, routes_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.answer import fleet_notes
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.solver import METHODS, solve_schedule
from explorer_core.schedule.trace import ScheduleTrace
from explorer_core.schedule.verifier import verify_schedule

OBJECTIVES: dict[str, Goal] = {"checks": "checks", "changes": "changes"}


def solve_with_rules(
    schedule: Schedule,
    budget: Budget,
    method: str = "auto",
    objective: str | None = None,
    *,
    exact: bool = True,
    blame: bool = True,
) -> Result:
    """Route every aircraft within the rules, or say which of them cannot be kept.

    With an `objective`, the budget is offered each better answer. Without `exact`, a large schedule is left
    undecided where long work would begin. Without `blame`, a reason does not say which rules fail. If there
    is no routing, `trace` has the best attempt.
    """
    _check_request(schedule, method, objective)
    problem = Problem.of(schedule)
    if schedule.rules:
        result, plan = _decided(problem, budget, method, exact)
        if result.reason and blame:
            result = replace(result, reason=blamed(schedule, result.reason, budget))
    else:
        result = solve_schedule(schedule, budget, method, exact=exact)
        plan = None if result.routes is None else plan_of(problem, result.routes)
    if objective is None or plan is None:
        return result
    return _minimised(
        problem, plan, OBJECTIVES[objective], replace(result, format=schedule.format, trace=None), budget
    )


def _decided(problem: Problem, budget: Budget, method: str, exact: bool) -> tuple[Result, Plan | None]:
    schedule = problem.schedule
    decider, notes = Decider(problem, budget, method, exact), _fleet_notes(problem)
    answer: Answer = None
    try:
        answer = decider.decide()
    except OutOfTime:
        decider.outcomes[decider.stage] = "Stopped by the time limit."
        notes.append("The time limit passed before a routing or a proof was found.")
    except TooLarge:
        decider.outcomes[decider.stage] = "The model would be too large."
        notes.append("The exact model of this schedule would not fit in memory.")
    stages = [Stage(name, decider.outcomes[name]) for name in STAGES if name in decider.outcomes]
    result = Result(
        kind="schedule",
        gamma=schedule.require_gamma(),
        method=method,
        status="undecided",
        format=schedule.format,
        stages=stages,
        notes=notes,
    )
    if isinstance(answer, dict):
        return replace(result, status="feasible", routes=routes_of(problem, answer)), answer
    if answer is not None:
        result = replace(result, status="infeasible", reason=answer)
    return replace(result, trace=_best_attempt(problem, decider.attempts)), None


def _check_request(schedule: Schedule, method: str, objective: str | None) -> None:
    if method not in METHODS:
        raise InputError(f'Airline rules and objectives need the method "auto" or "mip", not "{method}".')
    if objective is not None and objective not in OBJECTIVES:
        raise InputError(f'What can be minimised is "checks" or "changes", not "{objective}".')
    if objective is not None and schedule.repeats:
        raise InputError(f"The {objective} of a timetable that repeats cannot be minimised.")


def _fleet_notes(problem: Problem) -> list[str]:
    if problem.schedule.aircraft is not None or "types" not in problem.rules or not problem.planes:
        return fleet_notes(problem.schedule, len(problem.planes))
    note = f"maintenance aside: {count(len(problem.planes), 'aircraft')}"
    sizes = sorted(
        Counter(plane.aircraft.type for plane in problem.planes).items(), key=lambda size: size[0] or "~"
    )
    by_type = listing((f"{size:,} {name or 'with no type'}" for name, size in sizes), 12)
    return [
        f"No fleet was given, so it is the smallest of each type that can fly the legs, {note} ({by_type})."
    ]


def _best_attempt(problem: Problem, attempt: Plan) -> ScheduleTrace | None:
    """A trace with no swaps to retell, since those alone do not say which checks were chosen."""
    if len(attempt) < len(problem.planes):
        return None
    routes = routes_of(problem, attempt)
    overdue = {
        route.aircraft: [problem.nights.index(night) for night in route.overdue_nights]
        for route in routes
        if route.overdue_nights
    }
    return ScheduleTrace(tuple(plane.aircraft for plane in problem.planes), [], {}, [], routes, overdue)


def _minimised(problem: Problem, plan: Plan, goal: Goal, found: Result, budget: Budget) -> Result:
    best = found
    with contextlib.suppress(OutOfTime):
        parts = (improvements(part, plan, goal, budget, found.method) for part in problem.parts())
        for standing in together(parts):
            objective = Objective(goal, standing.value, standing.bound)
            if objective == best.objective:
                continue
            best = replace(found, routes=routes_of(problem, standing.plan), objective=objective)
            if not (verdict := verify_schedule(problem.schedule, best)):
                raise SolverError(
                    f"The verifier refused the solver's answer, which is a bug. {verdict.message}"
                )
            budget.offer(best)
    if goal == "changes" and not problem.connections:
        return replace(best, notes=[*best.notes, "No two legs have one tail, so there is nothing to change."])
    return best
