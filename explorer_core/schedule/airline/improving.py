"""Close in on the least value of a goal, with better plans from above and proved bounds from below."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.airline.model import Model
from explorer_core.schedule.airline.network import Scope
from explorer_core.schedule.airline.plan import Goal, Plan, value_of
from explorer_core.schedule.airline.problem import Problem


class Standing(NamedTuple):
    plan: Plan
    value: int
    bound: int
    settled: bool = False


def improvements(
    problem: Problem, plan: Plan, goal: Goal, budget: Budget, method: str = "auto"
) -> Iterator[Standing]:
    value = value_of(problem, plan, goal)
    yield Standing(plan, value, 0)
    o = Model(problem, Scope(goal, apart=True), budget).solve(budget, below=value)
    plan = o.plan or plan
    yield Standing(plan, value_of(problem, plan, goal), o.bound or 0)
