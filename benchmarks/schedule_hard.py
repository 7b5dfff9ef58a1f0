"""Real months that are infeasible or barely feasible, beside general solvers on our own whole program."""

from __future__ import annotations

import argparse
import time
from functools import partial

from benchmarks.measuring import is_present, print_heading, print_row, timed
from benchmarks.rivals import add_cut_off, relaxed, strongest
from benchmarks.schedule_known import whole_program
from explorer_core import diagnose, solve
from tools.real_schedules import HARD_MONTHS, Month

INFEASIBLE, STALLED = HARD_MONTHS[:4], HARD_MONTHS[4:]


def _diagnosed(month: Month, cut_off: float) -> list[str]:
    """The rival has the easier task: a lower bound from fractions of aircraft, and no routing."""
    schedule, offers = month.read(), []
    began = time.perf_counter()
    found = diagnose(schedule, improved=lambda best: offers.append((time.perf_counter() - began, best)))
    whole = time.perf_counter() - began
    shown, first = offers[0]
    final = found.lower_bound, found.overdue
    reached = next((moment for moment, best in offers if (best.lower_bound, best.overdue) == final), whole)
    cells = [
        f"{first.lower_bound} to {first.overdue} in {shown:.2f} s",
        f"{found.lower_bound} to {found.overdue} in {reached:.2f} s",
        f"{len(found.troubles)} in {whole:.1f} s",
    ]
    if not cut_off:
        return cells
    rival = relaxed(partial(whole_program, schedule, priced=True), cut_off)
    bound = f"{rival.solution.objective:.1f}" if rival.finished else "none"
    ratio = f"{'' if rival.finished else 'over '}{rival.seconds / reached:,.1f}×"
    return [*cells, f"{bound} in {rival.seconds:.1f} s", ratio]


def _routed(month: Month, ends: str, cut_off: float) -> list[str]:
    schedule = month.read(ends)
    result, seconds = timed(partial(solve, schedule))
    cells = [ends, f"{result.status} in {seconds:.2f} s", result.stages[-1].name]
    if cut_off:
        cells += strongest(partial(whole_program, schedule), cut_off).cells(result.status, seconds)
    return cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    add_cut_off(parser, 10)
    parser.add_argument("--only", choices=["diagnose", "open", "stalled"])
    flags = parser.parse_args()
    if flags.only in (None, "diagnose"):
        print_heading("month", "γ", "first diagnosis", "best", "spots with cures", "relaxation", "ratio")
        for month in INFEASIBLE:
            if is_present(month.file):
                print_row(month.name, month.gamma, *_diagnosed(month, flags.cut_off))
    for part, months, ends in (("open", INFEASIBLE[:3], "open"), ("stalled", STALLED, "closed")):
        if flags.only in (None, part):
            print_heading("month", "γ", "ends", "answer", "last stage", "best rival", "ratio")
            for month in months:
                if is_present(month.file):
                    print_row(month.name, month.gamma, *_routed(month, ends, flags.cut_off))


if __name__ == "__main__":
    main()
