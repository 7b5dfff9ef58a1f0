"""One run of HiGHS: the only code that speaks to highspy."""

from __future__ import annotations

import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass
from math import inf
from typing import Any

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.program import Program
from explorer_core.mip.solution import Solution

Options = Mapping[str, bool | int | float | str]

SECONDS_BETWEEN_BOUNDS = 0.1


@dataclass(frozen=True)
class Request:
    """A program and how to solve it. `offers_progress` hands each better solution or bound to the budget."""

    program: Program
    relax: bool
    options: Options
    offers_progress: bool

    @property
    def is_linear(self) -> bool:
        return self.relax or not any(self.program.integer)


def run_highs(request: Request, budget: Budget) -> tuple[Solution, bool]:
    """The solution, and whether the time limit ended the run."""
    program = request.program
    if program.column_count == 0:
        if all(low <= 0 <= high for low, high in zip(program.row_lower, program.row_upper, strict=True)):
            return Solution("optimal", [], bound=0.0), False
        return Solution("infeasible", [], bound=inf), False

    highs = _loaded(request)
    if request.offers_progress and not request.is_linear:
        _offer_progress(highs, budget)
    defaults: Options = {"threads": 1, "time_limit": budget.remaining, "mip_rel_gap": 0.0}
    for name, value in {**defaults, **request.options}.items():
        highs.setOptionValue(name, value)
    _run_on_own_thread(highs)
    return _outcome(highs, request)


def _run_on_own_thread(highs: Any) -> None:
    """Run apart from the caller's own use of HiGHS.

    The first run on a thread fixes how many threads HiGHS uses there, and it refuses any other count.
    """
    errors: list[Exception] = []

    def run() -> None:
        try:
            highs.run()
        except Exception as error:
            errors.append(error)
        # On Windows, a thread that ends while it still holds HiGHS's scheduler can deadlock.
        highs.resetGlobalScheduler(False)

    thread = threading.Thread(target=run)
    thread.start()
    thread.join()
    if errors:
        raise errors[0]


def _loaded(request: Request) -> Any:
    import highspy
    import numpy as np

    program = request.program
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    highs.passModel(
        program.column_count,
        len(program.row_lower),
        len(program.entry_columns),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        np.asarray(program.costs),
        np.asarray(program.column_lower),
        np.asarray(program.column_upper),
        np.asarray(program.row_lower),
        np.asarray(program.row_upper),
        np.asarray(program.row_starts),
        np.asarray(program.entry_columns),
        np.asarray(program.entry_values),
        np.asarray(program.integer) * np.int32(not request.relax),
    )
    return highs


def _offer_progress(highs: Any, budget: Budget) -> None:
    """Offer each better Solution, and now and then a better bound as a bare number."""
    bound, offered_at = -inf, -inf

    def offer_solution(event: Any) -> None:
        found = event.data_out
        values = [float(value) for value in found.mip_solution]
        budget.offer(Solution("feasible", values, found.objective_function_value, bound))

    def offer_bound(event: Any) -> None:
        nonlocal bound, offered_at
        if event.data_out.mip_dual_bound > bound and time.monotonic() > offered_at + SECONDS_BETWEEN_BOUNDS:
            bound, offered_at = event.data_out.mip_dual_bound, time.monotonic()
            budget.offer(bound)

    highs.cbMipImprovingSolution.subscribe(offer_solution)
    highs.cbMipInterrupt.subscribe(offer_bound)


def _outcome(highs: Any, request: Request) -> tuple[Solution, bool]:
    import highspy

    status, statuses, info = highs.getModelStatus(), highspy.HighsModelStatus, highs.getInfo()
    if status in (statuses.kInfeasible, statuses.kUnboundedOrInfeasible):
        return Solution("infeasible", [], bound=inf), False
    is_optimal, timed_out = status == statuses.kOptimal, status == statuses.kTimeLimit
    if request.is_linear:
        bound = info.objective_function_value if is_optimal else -inf
    else:
        bound = info.mip_dual_bound
    if info.primal_solution_status == int(highspy.SolutionStatus.kSolutionStatusFeasible):
        found, cost = highs.getSolution(), info.objective_function_value
        verdict = Solution(
            "optimal" if is_optimal else "feasible", list(found.col_value), cost, min(bound, cost)
        )
        return verdict, timed_out
    if timed_out or status in (statuses.kIterationLimit, statuses.kSolutionLimit):
        return Solution("stopped", [], bound=bound), timed_out
    raise SolverError(f"HiGHS stopped with the status: {highs.modelStatusToString(status)}.")
