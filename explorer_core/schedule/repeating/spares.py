"""The fewest spare aircraft with which a timetable that repeats has rotations."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.solver import solve_repeating
from explorer_core.schedule.repeating.verifier import verify_repeating

_MOST_TRIED_QUICKLY = 2


class Spares(NamedTuple):
    """The fewest `spares` found, and the verified `result` with that many. None do below `lower_bound`.

    With none found, `spares` is None, and `result` is the answer with no limit on spares: infeasible if none
    can help, else undecided.
    """

    spares: int | None
    lower_bound: int
    result: Result

    @property
    def is_proved(self) -> bool:
        return self.spares == self.lower_bound or self.result.status == "infeasible"


def fewest_spares(schedule: Schedule, budget: Budget) -> Spares:
    """The fewest aircraft beyond the smallest fleet that maintenance needs, whatever `schedule.spares` is."""
    # No stay is a period longer than its turn, so rotations cannot use more than one spare for each leg.
    plenty = len(schedule.legs)
    bound, found = 0, plenty + 1
    last = best = _attempt(schedule, plenty, budget, exact=False)
    if best.status == "infeasible":
        return Spares(None, found, best)
    found = _used(best) if best.status == "feasible" else found
    for exact in (False, True):
        low = bound
        while low < found and budget.remaining:
            # The answer is mostly small, so the trials double before they halve.
            spares = min(max(low, 2 * low - 2), (low + found - 1) // 2)
            last = _attempt(schedule, spares, budget, exact)
            if last.status == "feasible":
                best, found = last, _used(last)
            else:
                low = spares + 1
                bound = low if last.status == "infeasible" else bound
            if not exact and low > _MOST_TRIED_QUICKLY and found > plenty:
                break
    if found > plenty:
        return Spares(None, bound, last if bound > plenty else best)
    return Spares(found, bound, replace(best, notes=best.notes[:1]))


def _attempt(schedule: Schedule, spares: int, budget: Budget, exact: bool) -> Result:
    budget.report(f"Trying with {count(spares, 'spare')}")
    trial = replace(schedule, spares=spares)
    result = solve_repeating(trial, budget, exact=exact)
    if (verdict := verify_repeating(trial, result)).status == "invalid":
        raise SolverError(f"The verifier refused the solver's answer, which is a bug. {verdict.message}")
    return result


def _used(result: Result) -> int:
    return int(result.details["fleet"] - result.details["smallest_fleet"])
