"""Real weeks, balanced by ferries and repeated for ever: the solver beside the plain integer program."""

from __future__ import annotations

import argparse
import time
from dataclasses import replace

from explorer_core import solve, verify
from explorer_core.budget import Budget, OutOfTime
from explorer_core.repair.repeating_ferries import with_ferries
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.circle import Circle
from explorer_core.schedule.repeating.model import any_plan
from explorer_core.schedule.repeating.network import Network
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS

TARGET_SECONDS = 30
WEEKS = {known.name: known for known in KNOWN_ANSWERS if known.dates}


def _plain(schedule: Schedule, cut_off: float) -> str:
    """The layered circulation, given whole to HiGHS."""
    budget = Budget(cut_off)
    try:
        plan = any_plan(Network(Circle(schedule), None, budget), None, budget)
    except OutOfTime:
        return "undecided"
    return "feasible" if plan else "infeasible"


def _row(schedule: Schedule, cut_off: float) -> list[str]:
    began = time.perf_counter()
    result = solve(schedule, time_limit=TARGET_SECONDS)
    ours = time.perf_counter() - began
    answer = f"{result.status} ({result.reason.type})" if result.reason else result.status
    cells = [str(result.details["smallest_fleet"]), answer, verify(schedule, result).status, f"{ours:.2f} s"]
    if not cut_off:
        return [*cells, "not run", ""]
    began = time.perf_counter()
    status = _plain(schedule, cut_off)
    seconds = time.perf_counter() - began
    if status == "undecided":
        return [*cells, f"none in {cut_off:g} s", f"over {cut_off / ours:,.0f}×"]
    assert result.status in (status, "undecided"), f"the plain model says {status}"
    return [*cells, f"{seconds:.2f} s", f"{seconds / ours:,.1f}×"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=WEEKS, default=["F9-week"])
    parser.add_argument("--gammas", nargs="+", type=int, default=[3, 4, 5, 6])
    parser.add_argument("--cut-off", type=float, default=30, help="seconds for the plain model; 0 skips it")
    flags = parser.parse_args()
    columns = [
        "timetable",
        "legs",
        "ferries",
        "γ",
        "fleet",
        "answer",
        "verifier",
        "solver",
        "plain model",
        "ratio",
    ]
    print(f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for known in map(WEEKS.__getitem__, flags.rows):
        if not (DATA_FOLDER / known.file).exists():
            print(f"| {known.name} | skipped: {known.file} is absent |")
            continue
        week = replace(known.read(), repeats=7)
        balanced = with_ferries(week)
        sizes = [known.name, f"{len(week.legs):,}", str(len(balanced.legs) - len(week.legs))]
        for gamma in flags.gammas:
            cells = [*sizes, str(gamma), *_row(replace(balanced, gamma=gamma), flags.cut_off)]
            print(f"| {' | '.join(cells)} |", flush=True)


if __name__ == "__main__":
    main()
