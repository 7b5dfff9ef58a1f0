"""Solve a program with HiGHS, within a budget."""

from __future__ import annotations

from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip.program import Program
from explorer_core.mip.running import Options, Request, run_highs
from explorer_core.mip.solution import Solution
from explorer_core.workers.pool import run_in_worker

__all__ = ["INTERIOR_POINT", "SIMPLEX", "Options", "Solution", "solve_program"]

# For a bound: on large flow models this is many times faster than simplex. It may end without a verdict.
INTERIOR_POINT: Options = {"solver": "ipm", "run_crossover": "off"}
# For values: simplex ends at a vertex, which in a flow model is mostly whole.
SIMPLEX: Options = {"solver": "simplex"}

# HiGHS overruns its time limit on large programs, so those run where they can be killed.
MOST_COLUMNS_IN_PROCESS = 600


def solve_program(
    program: Program,
    budget: Budget,
    *,
    relax: bool = False,
    options: Options | None = None,
) -> Solution:
    """The best solution found within the budget. The cost must be bounded below.

    Raises OutOfTime if the budget ends with neither values nor a proof.
    """
    budget.check()
    is_large = program.column_count > MOST_COLUMNS_IN_PROCESS
    request = Request(program, relax, dict(options or {}), offers_progress=is_large)
    solution, timed_out = _run_stoppably(request, budget) if is_large else run_highs(request, budget)
    if timed_out and solution.status == "stopped":
        raise OutOfTime
    return solution


def _run_stoppably(request: Request, budget: Budget) -> tuple[Solution, bool]:
    """`run_highs` in a helper process. If that must be killed, the last thing that it offered stands."""
    latest = Solution("stopped", [])

    def keep(offered: Solution | float) -> None:
        nonlocal latest
        if isinstance(offered, Solution):
            latest = offered
        else:
            latest = Solution(latest.status, latest.values, latest.objective, offered)

    # These offers are raw values, so they must not reach a caller who waits for verified answers.
    private = Budget(budget.remaining, budget.report, keep)
    private.activity = budget.activity
    try:
        return run_in_worker(run_highs, (request,), private)
    except OutOfTime:
        return latest, True
