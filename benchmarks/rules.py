"""Airline rules and objectives on real schedules, beside general solvers on our own whole program."""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from math import ceil

from benchmarks.measuring import is_present, peak_megabytes, print_heading, print_row, timed
from benchmarks.rivals import add_cut_off, strongest
from explorer_core import Result, Schedule, diagnose, load, solve
from explorer_core.budget import Budget
from explorer_core.mip.program import Program
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope, TooLarge
from explorer_core.schedule.airline.fleet import fleet_with_rules
from explorer_core.schedule.airline.plan import Goal
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.solver import OBJECTIVES, solve_with_rules
from explorer_core.solving import checked, minimise_within
from tools.real_schedules import DATA_FOLDER, WEEK

FRONTIER, DELTA = "F9_2023-3.csv", "DL_2008-01.csv.gz"
BASES = {FRONTIER: "DEN,MCO,LAS,PHL", DELTA: "ATL,SLC,CVG,JFK,LGA,BOS,LAX"}
DELTA_FLEETS = {"B737": 59, "B757": 105, "B767": 30, "B777": 2, "MD88": 107, "MD90": 16, "": 6}

Row = tuple[str, ...]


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


def _whole_program(schedule: Schedule, goal: Goal | None = None) -> Program:
    model = Model(Problem.of(schedule), Scope(goal, apart=True), Budget())
    # The model counts the connections that are kept. A fixed column turns that into the changes.
    model.program.add_column(lower=1, cost=len(model.network.planned))
    return model.program


def _solved(name: str, schedule: Schedule, cut_off: float) -> Row:
    result, seconds = timed(partial(solve, schedule))
    ours = name, _outcome(result), f"{seconds:.1f} s"
    if not cut_off:
        return ours
    try:
        return *ours, *strongest(partial(_whole_program, schedule), cut_off).cells(result.status, seconds)
    except TooLarge:
        return *ours, "the program is too large to build"


def _rivals_best(schedule: Schedule, goal: Goal, cut_off: float) -> Row:
    if not cut_off:
        return ()
    solver, found, seconds = strongest(partial(_whole_program, schedule, goal), cut_off)
    if not found.values:
        return (f"no routing in {seconds:.0f} s",)
    bound = ceil(max(0, found.bound) - 1e-3)
    return (f"{found.objective:,.0f}, bound {bound:,}, in {seconds:.1f} s, {solver}",)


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
        yield f"F9 month, γ = 5, {hours} h, least capacity", outcome, _since(began)


def _types(cut_off: float) -> Iterator[Row]:
    week = _read(DELTA, 4, by_type=True, ends="open", dates="2008-01-07..2008-01-13")
    assert Counter(aircraft.type for aircraft in fleet_with_rules(week)) == DELTA_FLEETS
    yield _solved("DL week by type, open, γ = 4 (the known fleets)", week, cut_off)
    month = _read(DELTA, 4, by_type=True, ends="open")
    yield _solved("DL month by type, open, γ = 4", month, cut_off)
    began = time.perf_counter()
    found = diagnose(month, time_limit=30)
    outcome = f"{found.overdue} overdue, bound {found.lower_bound}, {len(found.troubles)} spots"
    yield "The same, diagnosed", outcome, _since(began)


def _objectives(cut_off: float) -> Iterator[Row]:
    week = _read(FRONTIER, 4, clock="UTC-07:00", dates=WEEK)
    for name, goal in OBJECTIVES.items():
        began, close = time.perf_counter(), list[str]()

        def note(best: Result, began: float = began, close: list[str] = close) -> None:
            if best.objective and best.objective.value <= 1.05 * best.objective.lower_bound:
                close.append(_since(began))

        result = minimise_within(week, "auto", name, Budget(60, improved=note))
        took = f"{_since(began)}; within 5% after {close[0]}" if close else _since(began)
        yield f"F9 week, γ = 4, fewest {name}", _outcome(result), took, *_rivals_best(week, goal, cut_off)


PARTS = {"hours": _hours, "capacity": _capacity, "types": _types, "objectives": _objectives}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    add_cut_off(parser, 10)
    flags = parser.parse_args()
    print_heading("case", "answer", "time", "best rival", "ratio")
    if all(map(is_present, BASES)):
        for part in flags.parts:
            for row in PARTS[part](flags.cut_off):
                print_row(*row)
        print(f"\nPeak memory of this process, with the rivals' programs: {peak_megabytes():,} MB.")


if __name__ == "__main__":
    main()
