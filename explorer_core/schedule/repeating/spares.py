"""The fewest spare aircraft with which a timetable that repeats has rotations."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import SolverError
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating import model
from explorer_core.schedule.repeating.circle import Circle
from explorer_core.schedule.repeating.network import Network, TooLarge
from explorer_core.schedule.repeating.solver import solve_repeating
from explorer_core.schedule.repeating.verifier import verify_repeating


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

    def attempt(spares: int, exact: bool) -> Result:
        trial = replace(schedule, spares=spares)
        result = solve_repeating(trial, budget, exact=exact)
        if (verdict := verify_repeating(trial, result)).status == "invalid":
            raise SolverError(f"The verifier refused the solver's answer, which is a bug. {verdict.message}")
        return result

    def used(result: Result) -> int:
        return int(result.details.get("fleet", 0) - result.details.get("smallest_fleet", 0))

    best = attempt(0, exact=False)
    if best.status == "feasible":
        return Spares(0, 0, best)
    bound = int(best.status == "infeasible")
    # No stay is a period longer than its turn, so rotations cannot use more than one spare for each leg.
    plenty = len(schedule.legs)
    best = attempt(plenty, exact=True)
    if best.status != "feasible":
        return Spares(None, bound, best)
    with suppress(OutOfTime, TooLarge):
        if used(best) > bound:
            network = Network(Circle(replace(schedule, spares=used(best))), None, budget)
            bound = max(bound, model.lower_bound(network, "spares", budget))
    for exact in (False, True):
        low = bound
        while low < used(best) and budget.remaining:
            # The bound is nearly always the answer, so it is tried first; after that, halve.
            spares = low if low == bound and not exact else (low + used(best)) // 2
            budget.report(f"Trying with {count(spares, 'spare')}")
            result = attempt(spares, exact)
            if result.status == "feasible":
                best = result
            else:
                low = spares + 1
                bound = low if result.status == "infeasible" else bound
    return Spares(used(best), bound, replace(best, notes=best.notes[:1]))
