"""Repair on the real schedules: the smallest γ beside the two solves that prove it, and the other changes."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import TypeVar

from explorer_core.budget import Budget
from explorer_core.instances import Instance
from explorer_core.repair.api import find_change, find_changes, what_if
from explorer_core.repair.suggestions import Change, DeadEnd, Repair, Suggestion
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import solve
from tools.real_schedules import DATA_FOLDER, KNOWN_ANSWERS, KnownAnswer

T = TypeVar("T")

GAMMA_COLUMNS = ["smallest γ", "two solves", "with no γ given", "ratio", "from the infeasible γ", "ratio"]
CHANGE_COLUMNS = ["γ", "new bases", "extra aircraft", "ferry flights", "grid"]
FERRY_SECONDS = 30
FERRY_COLUMNS = ["γ", "first found", "quick search", f"after {FERRY_SECONDS} s"]
OTHER_CHANGES: tuple[Change, ...] = ("bases", "aircraft", "ferry")
REPEATS = 3


def _timed(work: Callable[[], T], repeats: int = 1) -> tuple[T, float]:
    runs = []
    for _ in range(repeats):
        began = time.perf_counter()
        runs.append((work(), time.perf_counter() - began))
    return min(runs, key=lambda run: run[1])


def _gamma_cells(known: KnownAnswer, schedule: Schedule) -> list[str]:
    least = known.least_gamma
    both = sum(_timed(partial(solve, replace(schedule, gamma=at)), REPEATS)[1] for at in (least - 1, least))
    cells = [str(least), f"{both:.2f} s"]
    for given in (None, least - 1):
        found, seconds = _timed(
            partial(find_change, replace(schedule, gamma=given), "gamma", True, Budget()), REPEATS
        )
        assert isinstance(found, Suggestion) and found.proved_least and found.result.gamma == least
        cells += [f"{seconds:.2f} s", f"{seconds / both:.1f}×"]
    return cells


def _finding_text(found: Suggestion[Instance] | DeadEnd) -> str:
    if isinstance(found, Suggestion):
        return f"{found.size} ({'least' if found.proved_least else f'at least {found.lowest}'})"
    return "none can" if found.proved else "none found"


def _ferry_cells(known: KnownAnswer, schedule: Schedule) -> list[str]:
    failing, offers = replace(schedule, gamma=known.least_gamma - 1), list[Repair[Instance]]()
    quick, seconds = _timed(partial(find_changes, failing, ["ferry"], False, Budget(improved=offers.append)))
    first = next((offer.suggestions[0] for offer in offers if offer.suggestions), quick.findings[0])
    long = find_change(failing, "ferry", True, Budget(FERRY_SECONDS))
    quick_text = f"{_finding_text(quick.findings[0])}, {seconds:.1f} s"
    return [str(failing.gamma), _finding_text(first), quick_text, _finding_text(long)]


def _change_cells(known: KnownAnswer, schedule: Schedule) -> list[str]:
    failing = replace(schedule, gamma=known.least_gamma - 1)
    cells = [str(failing.gamma)]
    for change in OTHER_CHANGES:
        found, seconds = _timed(partial(find_change, failing, change, False, Budget()))
        cells.append(f"{_finding_text(found)}, {seconds:.1f} s")
    grid, seconds = _timed(partial(what_if, failing, range(1, known.least_gamma + 2), Budget()))
    statuses = [status for row in grid.statuses for status in row]
    return [*cells, f"{statuses.count('undecided')} of {len(statuses)} cells undecided, {seconds:.1f} s"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rows", nargs="+", choices=[known.name for known in KNOWN_ANSWERS])
    parser.add_argument("--changes", action="store_true", help="time the other quick searches instead")
    parser.add_argument(
        "--ferries", action="store_true", help="follow the ferry search and its bound instead"
    )
    flags = parser.parse_args()
    columns, cells = (CHANGE_COLUMNS, _change_cells) if flags.changes else (GAMMA_COLUMNS, _gamma_cells)
    if flags.ferries:
        columns, cells = FERRY_COLUMNS, _ferry_cells
    print(f"| schedule | {' | '.join(columns)} |\n{'|---' * (len(columns) + 1)}|")
    for known in KNOWN_ANSWERS:
        if flags.rows and known.name not in flags.rows:
            continue
        if (DATA_FOLDER / known.file).exists():
            print(f"| {known.name} | {' | '.join(cells(known, known.read()))} |", flush=True)
        else:
            print(f"| {known.name} | skipped: {known.file} is absent |")


if __name__ == "__main__":
    main()
