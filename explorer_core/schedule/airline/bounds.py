"""Proved lower bounds on a goal, from quick to slow. Each function yields bounds as it finds them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from itertools import pairwise

from explorer_core.budget import Budget
from explorer_core.schedule.airline import plain
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope
from explorer_core.schedule.airline.plan import Goal, Plan, overdue_nights
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.reasons.hangars import Hangars
from explorer_core.schedule.overdue.search import least_overdue

# The relaxation of about this many legs takes seconds, and one of a few times as many takes minutes.
MOST_LEGS_IN_A_WEEK = 3_500


def weeks(problem: Problem) -> list[range]:
    """The nights, cut into as few equal runs as keep each one's relaxation quick."""
    nights = len(problem.nights)
    runs = max(1, min(nights // 3, -(-len(problem.legs) // MOST_LEGS_IN_A_WEEK)))
    return [range(*ends) for ends in pairwise(nights * number // runs for number in range(runs + 1))]


def by_counting(problem: Problem, goal: Goal) -> int:
    """The bound that counting the hangars' room gives, at once."""
    if goal == "changes":
        return 0
    hangars = Hangars(problem)
    if goal == "checks":
        return hangars.fewest_checks()
    # Each check that is missing from a run of nights leaves an overdue night in it.
    best = [0] * (len(problem.nights) + 1)
    for short in sorted(hangars.shortfalls(), key=lambda short: short.nights.stop):
        total = max(best[: short.nights.start + 1]) + short.needed - short.room
        best[short.nights.stop] = max(best[short.nights.stop], total)
    return max(best)


def quick(problem: Problem, goal: Goal, budget: Budget) -> Iterator[int]:
    """The changes needed even with no maintenance, or the overdue nights even with no airline rule."""
    if goal == "changes":
        yield Model(problem, Scope(goal, watched=range(0), duties=False), budget).bound(budget) or 0
    elif goal == "overdue":
        yield sum(
            max(attempt.lower_bound for attempt in least_overdue(plain.relaxation(part), budget, quick=True))
            for part in plain.relaxable_parts(problem)
        )


def by_fractions(problem: Problem, plan: Plan, goal: Goal, budget: Budget) -> Iterator[int]:
    """The sum over the weeks of what each must add to the goal. Checks cannot be split so."""
    runs, total = weeks(problem), 0
    if goal == "checks":
        yield from of_the_whole(problem.without_wear(), goal, budget)
    elif goal == "overdue":
        late = Counter(
            night
            for plane in problem.planes
            for night in overdue_nights(problem, plane, plan[plane.aircraft.id])
        )
        for week in sorted(runs, key=lambda week: -sum(late[night] for night in week)):
            if any(late[night] for night in week):
                total += Model(problem, Scope(goal, week), budget).bound(budget) or 0
                yield total
    elif len(runs) > 1:
        relaxed, legs, nights = problem.without_wear(), problem.schedule.leg_by_id, range(len(problem.nights))
        for week in runs:
            own = {
                first: second
                for first, second in problem.connections.items()
                if problem.night_after(legs[first].arrival) - 1 in week
            }
            scope = Scope(goal, nights[week.start : week.stop + 3], connections=own)
            total += Model(relaxed, scope, budget).bound(budget) or 0
            yield total


def of_the_whole(problem: Problem, goal: Goal, budget: Budget) -> Iterator[int]:
    """The bound that the relaxation of the whole problem gives."""
    yield Model(problem, Scope(goal), budget).bound(budget) or 0
