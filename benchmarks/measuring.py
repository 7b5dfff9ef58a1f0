"""What every benchmark needs: a stopwatch, peak memory, and rows of a Markdown table."""

from __future__ import annotations

import resource
import sys
import time
from collections.abc import Callable
from typing import TypeVar

from tools.real_schedules import DATA_FOLDER

T = TypeVar("T")


def timed(work: Callable[[], T], runs: int = 1) -> tuple[T, float]:
    """What the work returns, and the seconds of its fastest run."""
    fastest = float("inf")
    for _ in range(runs):
        began = time.perf_counter()
        value = work()
        fastest = min(fastest, time.perf_counter() - began)
    return value, fastest


def peak_megabytes() -> int:
    """The most memory that this process has held so far."""
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)


def print_row(*cells: object) -> None:
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def print_heading(*columns: str) -> None:
    print()
    print_row(*columns)
    print("|---" * len(columns) + "|")


def is_present(file: str) -> bool:
    """Whether this real schedule is in the data folder. If not, a row says so."""
    if not (present := (DATA_FOLDER / file).exists()):
        print_row(f"skipped: {file} is absent")
    return present
