"""Reading time and peak memory, beside pandas reading the same columns of the same table.

Each run has a fresh process, and imports are not timed. Choose parts with `real`, `month` or `graphs`.
"""

from __future__ import annotations

import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from typing import NamedTuple
from zipfile import ZIP_DEFLATED, ZipFile

import pandas as pd

from benchmarks.measuring import peak_megabytes
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.formats.writing import FORMATS, write_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.schedule.instance import Schedule
from tools.real_schedules import DATA_FOLDER

MONTH_ROWS = 600_000
GRAPH_ARCS = 100_000
AIRPORTS = ("ATL", "DEN", "LAX", "ORD", "SEA", "JFK", "PHX", "MCO", "HNL", "BOS", "DFW")
HEADER = (
    "FlightDate,Reporting_Airline,Tail_Number,Flight_Number_Reporting_Airline,Origin,Dest,"
    "CRSDepTime,CRSElapsedTime,Cancelled"
)
OTHER_COLUMNS = 100


def month_lines() -> Iterator[str]:
    """Made-up rows as wide as those of BTS's full download. One in five belongs to the carrier ZZ."""
    yield HEADER + "".join(f",Other{column}" for column in range(OTHER_COLUMNS)) + "\n"
    others = ',"Some City, ST",1234.00,-5.00,,' * (OTHER_COLUMNS // 10) + ",0.00" * (OTHER_COLUMNS // 2)
    for row in range(MONTH_ROWS):
        carrier = f"Y{row % 13}" if row % 5 else "ZZ"
        origin, destination = AIRPORTS[row % 11], AIRPORTS[(row % 11 + 1 + row % 7) % 11]
        day, number = divmod(row, MONTH_ROWS // 30)
        yield (
            f'2023-03-{day + 1:02},"{carrier}","N{row % 4000}",{number},"{origin}","{destination}",'
            f'"{5 + row % 17:02}{row % 59:02}",{60 + row % 240}.00,0.00{others}\n'
        )


def read_ours(path: Path, carrier: str | None = None) -> int:
    instance = read_file(path, ReadOptions(carrier=carrier)).instance
    return len(instance.legs if isinstance(instance, Schedule) else instance.arcs)


def read_with_pandas(path: Path, columns: list[str]) -> int:
    return len(pd.read_csv(path, usecols=columns))


def columns_used(path: Path) -> list[str]:
    columns = read_file(path).columns
    assert columns is not None
    return [header for header in columns.roles.values() if header]


def measure(task: Callable[[], int]) -> tuple[int, float, float]:
    """Rows kept, seconds of processor time, and peak megabytes."""
    started = time.process_time()
    rows = task()
    return rows, time.process_time() - started, peak_megabytes()


class Case(NamedTuple):
    name: str
    ours: Callable[[], int]
    pandas: Callable[[], int] | None = None
    runs: int = 1


def real_cases(_folder: Path) -> Iterator[Case]:
    for name, file in (("Frontier's month", "F9_2023-3.csv"), ("Southwest's month", "WN_2008-01.csv.gz")):
        if (path := DATA_FOLDER / file).exists():
            yield Case(name, partial(read_ours, path), partial(read_with_pandas, path, columns_used(path)), 5)


def month_cases(folder: Path) -> Iterator[Case]:
    month = folder / "month.zip"
    with ZipFile(month, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("month.csv", "w") as member:
            member.writelines(line.encode() for line in month_lines())
        megabytes = archive.getinfo("month.csv").file_size // 10**6
    yield Case(
        f"{MONTH_ROWS:,} made-up BTS rows ({megabytes} MB), zipped, one carrier",
        partial(read_ours, month, "ZZ"),
        partial(read_with_pandas, month, HEADER.split(",")),
    )


def graph_cases(folder: Path) -> Iterator[Case]:
    arcs = (Arc(f"a{at}", f"V{at % 9973}", f"V{(at + 1) % 9973}") for at in range(GRAPH_ARCS))
    graph = PeriodicInstance(arcs=tuple(arcs))
    for format in ("json", "csv", "text", "graphml", "dot"):
        path = folder / format
        path.write_bytes(write_instance(graph, format))
        yield Case(f"A graph as {FORMATS[format].label}", partial(read_ours, path))


PARTS = {"real": real_cases, "month": month_cases, "graphs": graph_cases}


def best_of(task: Callable[[], int], runs: int) -> tuple[int, float, float]:
    with ProcessPoolExecutor(1, get_context("forkserver"), max_tasks_per_child=1) as processes:
        return min(processes.map(measure, [task] * runs))


def main() -> None:
    print("| file | legs or arcs | seconds | peak MB | pandas, seconds | share of 2 × pandas + 0.3 s |")
    print("|---|---:|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for case in (case for part in sys.argv[1:] or PARTS for case in PARTS[part](Path(folder))):
            rows, seconds, megabytes = best_of(case.ours, case.runs)
            beside = "|"
            if case.pandas:
                _, rival, _ = best_of(case.pandas, case.runs)
                beside = f"{rival:.2f} | {seconds / (2 * rival + 0.3):.2f}"
            print(f"| {case.name} | {rows:,} | {seconds:.2f} | {megabytes:,.0f} | {beside} |", flush=True)


if __name__ == "__main__":
    main()
