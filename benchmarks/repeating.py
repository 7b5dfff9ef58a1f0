"""Real weeks, balanced by ferries and repeated for ever, beside general solvers on our own whole program."""

from __future__ import annotations

import argparse
from dataclasses import replace
from functools import partial

from benchmarks.measuring import is_present, print_heading, print_row, timed
from benchmarks.rivals import add_cut_off, strongest
from explorer_core import solve
from explorer_core.budget import Budget
from explorer_core.mip.program import Program
from explorer_core.repair.repeating_ferries import with_ferries
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.circle import Circle
from explorer_core.schedule.repeating.model import program_of
from explorer_core.schedule.repeating.network import Network
from tools.real_schedules import KNOWN_ANSWERS

TIME_LIMIT = 30
WEEKS = {known.name: known for known in KNOWN_ANSWERS if known.dates}


def _whole_program(schedule: Schedule) -> Program:
    return program_of(Network(Circle(schedule), None, Budget()))


def _cells(schedule: Schedule, cut_off: float) -> list[str]:
    result, seconds = timed(partial(solve, schedule, time_limit=TIME_LIMIT))
    answer = f"{result.status} ({result.reason.type})" if result.reason else result.status
    cells = [str(result.details["smallest_fleet"]), answer, f"{seconds:.2f} s"]
    if cut_off:
        cells += strongest(partial(_whole_program, schedule), cut_off).cells(result.status, seconds)
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=WEEKS, default=["F9-week"])
    parser.add_argument("--gammas", nargs="+", type=int, default=[3, 4, 5, 6])
    add_cut_off(parser, 10)
    flags = parser.parse_args()
    print_heading("timetable", "legs", "ferries", "γ", "fleet", "answer", "ours", "best rival", "ratio")
    for known in map(WEEKS.__getitem__, flags.rows):
        if is_present(known.file):
            week = replace(known.read(), repeats=7)
            balanced = with_ferries(week)
            sizes = known.name, f"{len(week.legs):,}", len(balanced.legs) - len(week.legs)
            for gamma in flags.gammas:
                print_row(*sizes, gamma, *_cells(replace(balanced, gamma=gamma), flags.cut_off))


if __name__ == "__main__":
    main()
