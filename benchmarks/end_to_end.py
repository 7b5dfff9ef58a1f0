"""From a real file to a verified answer: the ten known answers and Southwest's month.

With --against, another checkout takes turns with this one, under the same Python and packages.
"""

from __future__ import annotations

import argparse
import json
import os
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from benchmarks.measuring import is_present, print_heading, print_row
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS, SOUTHWEST

STOPWATCH = Path(__file__).resolve().with_name("stopwatch.py")


class Case(NamedTuple):
    name: str
    file: str
    options: dict[str, Any]
    runs: int


class Timing(NamedTuple):
    """The best seconds of each step. `verdict` is the part of `solve` before it tries open ends."""

    status: str
    read: float
    verdict: float
    solve: float
    peak: int

    @property
    def seconds(self) -> tuple[float, ...]:
        return self.read, self.verdict, self.solve, self.read + self.solve


def _cases() -> Iterator[Case]:
    for known in KNOWN_ANSWERS:
        for gamma in (known.least_gamma - 1, known.least_gamma):
            options = {"gamma": gamma, "bases": known.bases, "dates": known.dates, "clock": known.clock}
            yield Case(known.name, known.file, options, 3)
    yield Case("WN-month", SOUTHWEST.file, {"gamma": SOUTHWEST.gamma, "bases": SOUTHWEST.bases}, 2)


def _timing(checkout: Path, case: Case) -> Timing:
    file, options = (DATA_FOLDER / case.file).resolve(), json.dumps({**case.options, "min_turn": 30})
    command = [sys.executable, "-B", "-P", str(STOPWATCH), str(file), options, str(case.runs)]
    environment = {**os.environ, "PYTHONPATH": str(checkout)}
    return Timing(**json.loads(subprocess.check_output(command, cwd=checkout, env=environment)))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--against", type=Path, metavar="FOLDER", help="its figures come in brackets")
    parser.add_argument("--rows", nargs="+", choices=sorted({case.name for case in _cases()}))
    flags = parser.parse_args()
    print_heading("schedule", "γ", "answer", "read, s", "verdict, s", "solve, s", "in all, s", "peak, MB")
    for case in _cases():
        if (flags.rows and case.name not in flags.rows) or not is_present(case.file):
            continue
        ours = _timing(STOPWATCH.parents[1], case)
        cells = [*(f"{seconds:.3f}" for seconds in ours.seconds), str(ours.peak)]
        if flags.against:
            theirs = _timing(flags.against.resolve(), case)
            assert theirs.status == ours.status, f"the other checkout says {theirs.status}"
            beside = [*(f"{seconds:.3f}" for seconds in theirs.seconds), str(theirs.peak)]
            cells = [f"{cell} ({other})" for cell, other in zip(cells, beside, strict=True)]
        print_row(case.name, case.options["gamma"], ours.status, *cells)


if __name__ == "__main__":
    main()
