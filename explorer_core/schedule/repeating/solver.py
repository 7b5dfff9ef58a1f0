"""Decide a timetable that repeats."""

from __future__ import annotations

from explorer_core.budget import Budget
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule


def solve_repeating(schedule: Schedule, budget: Budget, method: str = "auto") -> Result:
    return Result(kind="schedule", gamma=schedule.require_gamma(), method=method, status="undecided")
