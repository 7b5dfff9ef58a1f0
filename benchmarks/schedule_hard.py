"""Real months that are infeasible or barely feasible, beside the whole model in HiGHS."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

from explorer_core import diagnose, solve
from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip.highs import solve_program
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.timetable import Timetable
from tools.real_schedules import DATA_FOLDER, HARD_MONTHS, Month

T = TypeVar("T")
INFEASIBLE, STALLED = HARD_MONTHS[:4], HARD_MONTHS[4:]


def _timed(work: Callable[[], T]) -> tuple[T, float]:
    began = time.perf_counter()
    return work(), time.perf_counter() - began


def _whole(schedule: Schedule, relaxed: bool, cut_off: float) -> float | None:
    """The cost of the whole model, or of the whole relaxation by interior point. None at the cut-off."""
    budget = Budget(cut_off)
    try:
        model = LayeredModel(Timetable.of(schedule, fleet_of(schedule)), budget, priced=relaxed)
        options = {"solver": "ipm", "run_crossover": "off"} if relaxed else {"mip_lp_solver": "ipm"}
        solution = solve_program(model.program, budget, relax=relaxed, options=options)
    except OutOfTime:
        return None
    return solution.objective if solution.status == "optimal" else None


def _rival(schedule: Schedule, relaxed: bool, ours: float, cut_off: float) -> list[str]:
    if not cut_off:
        return ["not run", ""]
    cost, seconds = _timed(partial(_whole, schedule, relaxed, cut_off))
    if cost is None:
        return [f"none in {cut_off:g} s", f"over {cut_off / ours:,.0f}×"]
    return [f"{cost:.1f} in {seconds:.1f} s" if relaxed else f"{seconds:.1f} s", f"{seconds / ours:,.1f}×"]


def _diagnosed(month: Month, cut_off: float) -> list[str]:
    schedule, offers = month.read(), []
    began = time.perf_counter()
    found = diagnose(schedule, improved=lambda best: offers.append((time.perf_counter() - began, best)))
    whole = time.perf_counter() - began
    shown, first = offers[0]
    closed = next((moment for moment, best in offers if best.overdue == best.lower_bound), whole)
    return [
        f"{first.lower_bound} to {first.overdue} in {shown:.2f} s",
        f"{found.lower_bound} to {found.overdue} in {closed:.2f} s",
        f"{len(found.troubles)} in {whole:.1f} s",
        *_rival(schedule, True, closed, cut_off),
    ]


def _routed(month: Month, ends: str, cut_off: float) -> list[str]:
    schedule = month.read(ends)
    result, seconds = _timed(partial(solve, schedule))
    stage = result.stages[-1].name
    return [ends, f"{result.status} in {seconds:.2f} s", stage, *_rival(schedule, False, seconds, cut_off)]


def _present(months: tuple[Month, ...]) -> Iterator[Month]:
    for month in months:
        if (DATA_FOLDER / month.file).exists():
            yield month
        else:
            print(f"| {month.name} | skipped: {month.file} is absent |")


def _print(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--cut-off", type=float, default=60, help="seconds for each whole model; 0 skips them"
    )
    parser.add_argument("--only", choices=["diagnose", "solve"])
    flags = parser.parse_args()
    if flags.only != "solve":
        _print("month", "γ", "first diagnosis", "best", "spots with cures", "whole relaxation", "ratio")
        print("|---" * 7 + "|")
        for month in _present(INFEASIBLE):
            _print(month.name, month.gamma, *_diagnosed(month, flags.cut_off))
        print()
    if flags.only != "diagnose":
        _print("month", "γ", "ends", "answer", "last stage", "whole model", "ratio")
        print("|---" * 7 + "|")
        for months, ends in ((INFEASIBLE[:3], "open"), (STALLED, "closed")):
            for month in _present(months):
                _print(month.name, month.gamma, *_routed(month, ends, flags.cut_off))


if __name__ == "__main__":
    main()
