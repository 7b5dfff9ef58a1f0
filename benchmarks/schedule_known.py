"""The ten known answers: the solver beside the best general solver on our own integer program."""

from __future__ import annotations

import argparse
from dataclasses import replace
from functools import partial

from benchmarks.measuring import is_present, print_heading, print_row, timed
from benchmarks.rivals import add_cut_off, strongest
from explorer_core.budget import Budget
from explorer_core.mip.program import Program
from explorer_core.result import Result
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.solver import solve_schedule
from explorer_core.schedule.timetable import Timetable
from explorer_core.solving import checked
from tools.real_schedules import KNOWN_ANSWERS


def whole_program(schedule: Schedule, priced: bool = False) -> Program:
    """The program that `--method mip` solves. If it is `priced`, its cost is the overdue nights."""
    return LayeredModel(Timetable.of(schedule, fleet_of(schedule)), Budget(), priced=priced).program


def _verified(schedule: Schedule) -> Result:
    """The verdict, without the try at open ends that `solve` adds and that no rival is asked for."""
    return checked(schedule, solve_schedule(schedule, Budget()))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_cut_off(parser, 10)
    parser.add_argument("--rows", nargs="+", choices=[known.name for known in KNOWN_ANSWERS])
    parser.add_argument("--only", choices=["feasible", "infeasible"])
    flags = parser.parse_args()
    print_heading("schedule", "legs", "γ", "answer", "ours", "best rival", "ratio")
    for known in KNOWN_ANSWERS:
        if (flags.rows and known.name not in flags.rows) or not is_present(known.file):
            continue
        read = known.read()
        for gamma, expected in ((known.least_gamma - 1, "infeasible"), (known.least_gamma, "feasible")):
            if flags.only not in (None, expected):
                continue
            schedule = replace(read, gamma=gamma)
            result, seconds = timed(partial(_verified, schedule))
            assert (result.status, len(result.trace.fleet)) == (expected, known.fleet)
            answer = result.reason.type if result.reason else result.status
            cells = [known.name, f"{len(schedule.legs):,}", gamma, answer, f"{seconds:.2f} s"]
            if flags.cut_off:
                cells += strongest(partial(whole_program, schedule), flags.cut_off).cells(expected, seconds)
            print_row(*cells)


if __name__ == "__main__":
    main()
