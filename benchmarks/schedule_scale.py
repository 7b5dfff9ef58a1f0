"""How the time to solve and verify grows when a schedule has ten times the legs."""

from __future__ import annotations

from dataclasses import replace

from benchmarks.measuring import is_present, peak_megabytes, print_heading, print_row, timed
from explorer_core import solve
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.instance import Schedule
from tools.real_schedules import KNOWN_ANSWERS

FACTOR = 10
RUNS = 3


def _seconds(schedule: Schedule) -> float:
    # A fresh copy has none of the tables that an instance works out once and keeps.
    result, seconds = timed(lambda: solve(replace(schedule)), RUNS)
    assert result.status == "feasible"
    return seconds


def _compare(name: str, small: Schedule, large: Schedule) -> None:
    before, after = _seconds(small), _seconds(large)
    cells = [f"{before:.2f} s", f"{after:.2f} s", f"{after / before:.1f}×", f"{peak_megabytes():,} MB"]
    print_row(name, f"{len(small.legs):,}", *cells)


def main() -> None:
    print_heading("schedule", "legs", "time", f"with {FACTOR} times the legs", "ratio", "peak so far")
    frontier = KNOWN_ANSWERS[-1]
    if is_present(frontier.file):
        month = frontier.read()
        copies = (leg._replace(id=f"{leg.id}/{copy}") for copy in range(FACTOR) for leg in month.legs)
        _compare("Frontier's month", month, replace(month, legs=tuple(copies)))
    sizes = frontier.legs, FACTOR * frontier.legs
    _compare("made-up", *(generate_schedule(size, "feasible", seed=0) for size in sizes))


if __name__ == "__main__":
    main()
