"""Read, solve and verify Frontier's month, then solve and verify schedules of ten times the size."""

from __future__ import annotations

import resource
import sys
import time
from dataclasses import replace

from explorer_core.budget import Budget
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.solver import solve_schedule
from explorer_core.schedule.verifier import verify_schedule
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS

FACTOR = 10
RUNS = 7


def _peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)


def _run(schedule: Schedule) -> tuple[float, float]:
    began = time.perf_counter()
    result = solve_schedule(schedule, Budget())
    solved = time.perf_counter()
    assert result.status == "feasible"
    assert verify_schedule(schedule, result)
    return solved - began, time.perf_counter() - solved


def _measure(name: str, schedule: Schedule, baseline: float | None = None, reading: float = 0) -> float:
    """Prints a row for the best of a few runs, and returns its seconds to solve and verify."""
    solving, verifying = min((_run(replace(schedule)) for _ in range(RUNS)), key=sum)
    seconds = solving + verifying
    cells = [
        name,
        f"{len(schedule.legs):,}",
        f"{len(fleet_of(schedule)):,}",
        f"{reading:.2f} s" * bool(reading),
    ]
    cells += [f"{part:.2f} s" for part in (solving, verifying, reading + seconds)]
    cells += [f"{seconds / baseline:.1f}×" if baseline else "", f"{_peak_megabytes():,} MB"]
    print(f"| {' | '.join(cells)} |", flush=True)
    return seconds


def main() -> None:
    print("| schedule | legs | aircraft | read | solve | verify | in all | ratio without reading | peak |")
    print(f"{'|---' * 9}|")
    frontier = KNOWN_ANSWERS[-1]
    if (DATA_FOLDER / frontier.file).exists():
        began = time.perf_counter()
        month = frontier.read()
        baseline = _measure("Frontier's month", month, reading=time.perf_counter() - began)
        copies = tuple(leg._replace(id=f"{leg.id}/{copy}") for copy in range(FACTOR) for leg in month.legs)
        _measure(f"each of its legs {FACTOR} times", replace(month, legs=copies), baseline)
        del copies
    else:
        print(f"| Frontier's month | skipped: {frontier.file} is absent |")
    baseline = _measure("made-up", generate_schedule(frontier.legs, "feasible", seed=0))
    larger = generate_schedule(FACTOR * frontier.legs, "feasible", seed=0)
    _measure(f"made-up, {FACTOR} times the size", larger, baseline)


if __name__ == "__main__":
    main()
