"""The smallest γ, for any instance that a solver decides."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from explorer_core.budget import Budget
from explorer_core.instance_base import InstanceBase
from explorer_core.repair.search import LONG_WORK, Search
from explorer_core.repair.suggestions import DeadEnd, Suggestion
from explorer_core.result import Result

AnyInstance = TypeVar("AnyInstance", bound=InstanceBase)

# A search with nothing to go on starts here.
USUAL_GAMMA = 4


def gamma_suggestion(instance: AnyInstance, best: Result, lowest: int) -> Suggestion[AnyInstance]:
    """The suggestion of the γ at which `best` was found, when none below `lowest` works."""
    if best.gamma == lowest:
        message = f"The smallest γ that works is {best.gamma}."
    else:
        message = f"γ = {best.gamma} works. The smallest is {lowest} or more, but the search did not finish."
    return Suggestion("gamma", message, replace(instance, gamma=best.gamma), best, lowest)


def lower_gamma(
    instance: AnyInstance, possible: range, attempt: Callable[[AnyInstance, bool], Result], budget: Budget
) -> Search[AnyInstance]:
    """The search for the smallest γ, which is one of those `possible` if any works.

    `attempt(instance, exact)` solves a trial, and must decide it if it is `exact`.
    """
    best: Result | None = None
    lowest = possible.start
    for exact in (False, True):
        untried = lowest
        while untried < (works := best.gamma if best else possible.stop):
            gamma = min(
                max(USUAL_GAMMA, untried + max(0, untried - USUAL_GAMMA) // 3), (untried + works) // 2
            )
            if instance.gamma is not None and untried <= instance.gamma < works:
                gamma = instance.gamma
            if exact:
                yield LONG_WORK
            budget.report(f"Trying γ = {gamma}")
            result = attempt(replace(instance, gamma=gamma), exact)
            if result.status == "feasible":
                best = result
            else:
                untried = gamma + 1
            if result.status == "infeasible":
                lowest = untried
            yield gamma_suggestion(instance, best, lowest) if best else None
    if best is None and lowest == possible.stop and (reason := result.reason):
        yield DeadEnd("gamma", f"No γ is enough. Even at γ = {result.gamma}: {reason.message}", proved=True)
