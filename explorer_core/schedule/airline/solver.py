"""Solve a schedule with airline rules, or with an objective."""

from __future__ import annotations

from explorer_core.budget import Budget
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule


def solve_with_rules(schedule: Schedule, budget: Budget, method: str, objective: str | None) -> Result:
    """Route every aircraft within the rules, or say which of them cannot be kept."""
    notes = ["No solver has been run on the airline rules."]
    return Result(
        kind="schedule", gamma=schedule.require_gamma(), method=method, status="undecided", notes=notes
    )
