"""Give one integer program to each general solver that a user might pick, and keep the best showing.

Every attempt has a process of its own: OR-Tools and highspy each bring a copy of HiGHS, which can clash,
and a solver that overruns its time limit has to be killed. Starting that process is not timed.
"""

from __future__ import annotations

import argparse
import importlib
import importlib.util
import multiprocessing
from collections.abc import Callable
from functools import partial
from math import inf
from typing import Any, NamedTuple

from benchmarks.measuring import timed
from explorer_core.budget import Budget
from explorer_core.mip.program import Program
from explorer_core.mip.running import Options, Request, run_highs
from explorer_core.mip.solution import Solution

GRACE_SECONDS = 1.5
_NOTHING = Solution("stopped", [])


class Attempt(NamedTuple):
    """What a solver made of a program. `seconds` includes building the program."""

    solver: str
    solution: Solution
    seconds: float

    @property
    def finished(self) -> bool:
        return self.solution.status in ("optimal", "infeasible")

    def cells(self, our_status: str, our_seconds: float) -> list[str]:
        """Its time, and the ratio to ours. Raises AssertionError if the two verdicts conflict."""
        ratio = f"{self.seconds / our_seconds:,.1f}×" if our_status != "undecided" else ""
        if not self.finished:
            return [f"none in {self.seconds:.0f} s", ratio and f"over {ratio}"]
        status = "infeasible" if self.solution.status == "infeasible" else "feasible"
        assert our_status in (status, "undecided"), f"{self.solver} says {status}"
        return [f"{self.seconds:.2f} s, {self.solver}", ratio]


def _in_highs(options: Options, program: Program, seconds: float, relax: bool = False) -> Solution:
    request = Request(program, relax, {"threads": 0, **options}, False)
    return run_highs(request, Budget(seconds))[0]


def _in_cp_sat(program: Program, seconds: float) -> Solution:
    import numpy as np
    from ortools.linear_solver.python import model_builder_helper as builder
    from scipy.sparse import csr_matrix

    shape = len(program.row_lower), program.column_count
    matrix = csr_matrix((program.entry_values, program.entry_columns, program.row_starts), shape)
    vectors = program.column_lower, program.column_upper, program.costs, program.row_lower, program.row_upper
    model: Any = builder.ModelBuilderHelper()  # Its stubs give numpy's type arguments in the wrong order.
    solver = builder.ModelSolverHelper("sat")
    model.fill_model_from_sparse_data(*map(np.asarray, vectors), matrix)
    for column, is_integer in enumerate(program.integer):
        model.set_var_integrality(column, bool(is_integer))
    solver.set_time_limit_in_seconds(seconds)
    solver.solve(model)
    if solver.status() == builder.SolveStatus.INFEASIBLE:
        return Solution("infeasible", [], bound=inf)
    if not solver.has_solution():
        return _NOTHING
    found = list(solver.variable_values()), solver.objective_value(), solver.best_objective_bound()
    return Solution("optimal" if solver.status() == builder.SolveStatus.OPTIMAL else "feasible", *found)


class _Solver(NamedTuple):
    name: str
    module: str
    run: Callable[[Program, float], Solution]


_INTEGER_SOLVERS = (
    _Solver("HiGHS", "highspy", partial(_in_highs, {})),
    _Solver("HiGHS, interior point", "highspy", partial(_in_highs, {"mip_lp_solver": "ipm"})),
    _Solver("CP-SAT", "ortools.linear_solver.python.model_builder_helper", _in_cp_sat),
)
_LINEAR_SOLVER = _Solver(
    "HiGHS", "highspy", partial(_in_highs, {"solver": "ipm", "run_crossover": "off"}, relax=True)
)


def _import(module: str) -> None:
    for name in (module, "scipy.sparse"):
        importlib.import_module(name)


def _attempt(solver: _Solver, program: Program, building: float, cut_off: float) -> Attempt:
    if (left := cut_off - building) > 0:
        with multiprocessing.get_context("spawn").Pool(1) as process:
            process.apply(_import, [solver.module])
            pending = process.apply_async(timed, [partial(solver.run, program, left)])
            pending.wait(left + GRACE_SECONDS)
            if pending.ready():
                solution, seconds = pending.get()
                return Attempt(solver.name, solution, building + seconds)
    return Attempt(solver.name, _NOTHING, cut_off)


def strongest(build: Callable[[], Program], cut_off: float) -> Attempt:
    """The solver that finishes first, or failing that, the one with the cheapest solution at the cut-off.

    They run one after another, and each is stopped once it can no longer win.
    """
    program, building = timed(build)
    attempts = []
    for solver in _INTEGER_SOLVERS:
        attempts.append(attempt := _attempt(solver, program, building, cut_off))
        if attempt.finished:
            cut_off = min(cut_off, attempt.seconds)
    if finished := [attempt for attempt in attempts if attempt.finished]:
        return min(finished, key=lambda attempt: attempt.seconds)
    best = min(attempts, key=lambda attempt: attempt.solution.objective if attempt.solution.values else inf)
    return best._replace(seconds=cut_off)


def relaxed(build: Callable[[], Program], cut_off: float) -> Attempt:
    """The program without its whole numbers, by interior point, which far outruns simplex on these."""
    attempt = _attempt(_LINEAR_SOLVER, *timed(build), cut_off)
    return attempt if attempt.finished else attempt._replace(seconds=cut_off)


def add_cut_off(parser: argparse.ArgumentParser, default: float) -> None:
    """Add the --cut-off flag, which is refused where a rival is not installed."""

    def seconds(text: str) -> float:
        if float(text) and importlib.util.find_spec("ortools") is None:
            raise argparse.ArgumentTypeError('CP-SAT is missing: pip install -e ".[benchmarks]", or give 0')
        return float(text)

    purpose = "seconds for each rival; 0 skips them (default: %(default)s)"
    parser.add_argument("--cut-off", type=seconds, default=str(default), help=purpose)
