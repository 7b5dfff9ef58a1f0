"""The ten known answers: the staged solver beside its own exact stage and the plain layered model."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip.highs import MOST_COLUMNS_IN_PROCESS, solve_program
from explorer_core.mip.program import Program
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.solver import solve_schedule
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.verifier import verify_schedule
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS, KnownAnswer


class PlainModel(LayeredModel):
    """The layered flow as usually stated: any aircraft may wait anywhere.

    The solver's own model also knows how many stand at each airport, and bounds the waits by that.
    """

    def _room(self, airport: str) -> int:
        return len(self.table.due)


def _plain(schedule: Schedule, budget: Budget) -> str:
    try:
        routing = PlainModel(Timetable.of(schedule, fleet_of(schedule)), budget).solve(budget)
    except OutOfTime:
        return "undecided"
    return "infeasible" if routing is None else "feasible"


def _exact_stage(schedule: Schedule, budget: Budget) -> str:
    return solve_schedule(schedule, budget, "mip").status


def _start_highs() -> None:
    """So that starting its process is charged to no row."""
    program = Program()
    for _ in range(MOST_COLUMNS_IN_PROCESS + 1):
        program.add_column()
    solve_program(program, Budget())


def _rival_cells(
    rival: Callable[[Schedule, Budget], str], schedule: Schedule, expected: str, ours: float, cut_off: float
) -> list[str]:
    if not cut_off:
        return ["not run", ""]
    _start_highs()
    began = time.perf_counter()
    status = rival(schedule, Budget(cut_off))
    seconds = time.perf_counter() - began
    if status == "undecided":
        return [f"none in {cut_off:g} s", f"over {cut_off / ours:,.0f}×"]
    assert status == expected, f"the model says {status}"
    return [f"{seconds:.2f} s", f"{seconds / ours:,.1f}×"]


def _row(known: KnownAnswer, schedule: Schedule, expected: str, cut_off: float, exact: bool) -> list[str]:
    began = time.perf_counter()
    result = solve_schedule(schedule, Budget())
    seconds = time.perf_counter() - began
    assert (result.status, len(schedule.legs), len(result.trace.fleet)) == (expected, known.legs, known.fleet)
    answer = f"{result.status} ({result.reason.type})" if result.reason else result.status
    cells = [known.name, f"{known.legs:,}", str(schedule.gamma), answer]
    cells += [verify_schedule(schedule, result).status, f"{seconds:.2f} s"]
    for rival in (_plain, _exact_stage)[: 1 + exact]:
        cells += _rival_cells(rival, schedule, expected, seconds, cut_off)
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cut-off", type=float, default=120, help="seconds for each model; 0 skips them")
    parser.add_argument("--rows", nargs="+", choices=[known.name for known in KNOWN_ANSWERS])
    parser.add_argument("--only", choices=["feasible", "infeasible"])
    parser.add_argument("--exact-stage", action="store_true", help="also time --method mip")
    flags = parser.parse_args()
    columns = ["schedule", "legs", "γ", "answer", "verifier", "solver", "plain model", "ratio"]
    columns += ["exact stage alone", "ratio"] * flags.exact_stage
    print(f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for known in KNOWN_ANSWERS:
        if flags.rows and known.name not in flags.rows:
            continue
        if not (DATA_FOLDER / known.file).exists():
            print(f"| {known.name} | skipped: {known.file} is absent |")
            continue
        schedule = known.read()
        for gamma, expected in ((known.least_gamma - 1, "infeasible"), (known.least_gamma, "feasible")):
            if flags.only in (None, expected):
                cells = _row(
                    known, replace(schedule, gamma=gamma), expected, flags.cut_off, flags.exact_stage
                )
                print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
