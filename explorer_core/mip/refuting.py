"""A cheap try at proving that a program has no solution."""

from __future__ import annotations

import contextlib

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import INTERIOR_POINT, solve_program
from explorer_core.mip.program import Program

MOST_COLUMNS_SEARCHED = 600


def is_refuted(program: Program, budget: Budget) -> bool:
    """Whether a quick search proves it infeasible. A large program is searched only if fractions fail."""
    if program.column_count <= MOST_COLUMNS_SEARCHED:
        return solve_program(program, budget, options={"mip_max_nodes": 100}).status == "infeasible"
    # The screen may end without a verdict; the search below has the last word either way.
    with contextlib.suppress(SolverError):
        if solve_program(program, budget, relax=True, options=INTERIOR_POINT).status != "infeasible":
            return False
    root_only = solve_program(program, budget, options={"mip_max_nodes": 1, "mip_lp_solver": "ipm"})
    return root_only.status == "infeasible"
