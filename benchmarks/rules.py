"""Airline rules and objectives on real schedules, beside the exact model given the whole at once."""

from __future__ import annotations

import argparse
import resource
import sys
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from benchmarks.real_data import DATA_FOLDER
from benchmarks.schedule_cases import WEEK
from explorer_core import Result, Schedule, diagnose, load, solve
from explorer_core.budget import Budget
from explorer_core.schedule.airline.fleet import fleet_with_rules
from explorer_core.schedule.airline.solver import solve_with_rules
from explorer_core.solving import checked, minimise_within

FRONTIER, DELTA = "F9_2023-3.csv", "DL_2008-01.csv.gz"
BASES = {FRONTIER: "DEN,MCO,LAS,PHL", DELTA: "ATL,SLC,CVG,JFK,LGA,BOS,LAX"}
DELTA_FLEETS = {"B737": 59, "B757": 105, "B767": 30, "B777": 2, "MD88": 107, "MD90": 16, "": 6}

Row = tuple[str, str, str, str]


def _read(file: str, gamma: int, **options: object) -> Schedule:
    schedule = load(DATA_FOLDER / file, gamma=gamma, bases=BASES[file], **options)
    assert isinstance(schedule, Schedule)
    return schedule


def _with_capacity(schedule: Schedule, slots: int) -> Schedule:
    return replace(schedule, bases=tuple(base._replace(capacity=slots) for base in schedule.bases or ()))


def _since(began: float) -> str:
    return f"{time.perf_counter() - began:.1f} s"


def _outcome(result: Result) -> str:
    if result.objective:
        _, value, bound = result.objective
        return f"{value:,}, bound {bound:,} ({value / max(1, bound) - 1:.1%} above)"
    return f"{result.status} ({result.reason.type})" if result.reason else result.status


def _model_alone(schedule: Schedule, cut_off: float, objective: str | None = None) -> str:
    if not cut_off:
        return "not run"
    began = time.perf_counter()
    result = solve_with_rules(schedule, Budget(cut_off), "mip", objective, blame=False)
    if any("too large" in stage.outcome for stage in result.stages):
        return "too large for 1 GB"
    return f"{_outcome(result)}, {_since(began)}"


def _solved(name: str, schedule: Schedule, cut_off: float) -> Row:
    began = time.perf_counter()
    result = solve(schedule)
    return name, _outcome(result), _since(began), _model_alone(schedule, cut_off)


def _hours(cut_off: float) -> Iterator[Row]:
    month = _read(FRONTIER, 5, clock="UTC-05:00")
    for hours, slots in ((55, 11), (45, 13)):
        schedule = _with_capacity(replace(month, max_hours=hours), slots)
        yield _solved(f"F9 month, γ = 5, {hours} h, capacity {slots}", schedule, cut_off)


def _capacity(_cut_off: float) -> Iterator[Row]:
    """The least capacity, the same at every base, that the quick stages reach, and the least not refuted."""
    month = _read(FRONTIER, 5, clock="UTC-05:00")
    for hours in (55, 45):
        began, statuses = time.perf_counter(), dict[int, str]()
        for slots in range(11, -1, -1):
            schedule = _with_capacity(replace(month, max_hours=hours), slots)
            result = solve_with_rules(schedule, Budget(), exact=False, blame=False)
            statuses[slots] = checked(schedule, result).status
            if result.status == "infeasible":
                break
        least = min(slots for slots, status in statuses.items() if status == "feasible")
        outcome = f"{least}, bound {min(statuses) + 1}"
        yield f"F9 month, γ = 5, {hours} h, least capacity", outcome, _since(began), ""


def _types(cut_off: float) -> Iterator[Row]:
    week = _read(DELTA, 4, by_type=True, ends="open", dates="2008-01-07..2008-01-13")
    assert Counter(aircraft.type for aircraft in fleet_with_rules(week)) == DELTA_FLEETS
    yield _solved("DL week by type, open, γ = 4 (the known fleets)", week, cut_off)
    month = _read(DELTA, 4, by_type=True, ends="open")
    yield _solved("DL month by type, open, γ = 4", month, cut_off)
    began = time.perf_counter()
    found = diagnose(month, time_limit=30)
    outcome = f"{found.overdue} overdue, bound {found.lower_bound}, {len(found.troubles)} spots"
    yield "The same, diagnosed", outcome, _since(began), ""


def _objectives(cut_off: float) -> Iterator[Row]:
    week = _read(FRONTIER, 4, clock="UTC-07:00", dates=WEEK)
    for name in ("checks", "changes"):
        began, close = time.perf_counter(), list[str]()

        def note(best: Result, began: float = began, close: list[str] = close) -> None:
            if best.objective and best.objective.value <= 1.05 * best.objective.lower_bound:
                close.append(_since(began))

        result = minimise_within(week, "auto", name, Budget(60, improved=note))
        took = f"{_since(began)}; within 5% after {close[0]}" if close else _since(began)
        yield f"F9 week, γ = 4, fewest {name}", _outcome(result), took, _model_alone(week, cut_off, name)


PARTS = {"hours": _hours, "capacity": _capacity, "types": _types, "objectives": _objectives}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--cut-off", type=float, default=15, help="seconds for the model alone; 0 skips it")
    flags = parser.parse_args()
    if absent := [file for file in BASES if not (DATA_FOLDER / file).exists()]:
        sys.exit(f"Skipped: {absent[0]} is absent.")
    print("| case | answer | time | the exact model alone |\n|---|---|---|---|")
    for part in flags.parts:
        for row in PARTS[part](flags.cut_off):
            print(f"| {' | '.join(row)} |", flush=True)
    megabyte = 2**20 if sys.platform == "darwin" else 2**10
    print(
        f"\nPeak memory of this process: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // megabyte:,} MB."
    )


if __name__ == "__main__":
    main()
