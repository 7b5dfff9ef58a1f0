"""Reading time and peak memory, each case in a fresh process, beside pandas reading the same table."""

from __future__ import annotations

import resource
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from benchmarks.real_data import DATA_FOLDER
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.formats.writing import FORMATS, write_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.schedule.instance import Schedule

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


def read_with_pandas(path: Path) -> int:
    import pandas as pd

    return len(pd.read_csv(path))


def measure(task: Callable[[], int]) -> tuple[int, float, float]:
    """Rows kept, seconds, and peak megabytes."""
    started = time.perf_counter()
    rows = task()
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return rows, time.perf_counter() - started, peak / (1e6 if sys.platform == "darwin" else 1e3)


def cases(folder: Path) -> Iterator[tuple[str, Callable[[], int]]]:
    if (frontier := DATA_FOLDER / "F9_2023-3.csv").exists():
        yield "Frontier's month", partial(read_ours, frontier)
        yield "Frontier's month, pandas.read_csv alone", partial(read_with_pandas, frontier)
    month = folder / "month.zip"
    with ZipFile(month, "w", ZIP_DEFLATED, compresslevel=1) as archive:
        with archive.open("month.csv", "w") as member:
            member.writelines(line.encode() for line in month_lines())
        megabytes = archive.getinfo("month.csv").file_size // 10**6
    yield (
        f"{MONTH_ROWS:,} made-up BTS rows ({megabytes} MB), zipped, one carrier",
        partial(read_ours, month, "ZZ"),
    )
    yield "The same, pandas.read_csv alone", partial(read_with_pandas, month)
    arcs = (Arc(f"a{at}", f"V{at % 9973}", f"V{(at + 1) % 9973}") for at in range(GRAPH_ARCS))
    graph = PeriodicInstance(arcs=tuple(arcs))
    for format in ("json", "csv", "text", "graphml", "dot"):
        path = folder / format
        path.write_bytes(write_instance(graph, format))
        yield f"A graph as {FORMATS[format].label}", partial(read_ours, path)


def main() -> None:
    print("| file | legs, arcs or rows | seconds | peak MB |\n|---|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        for name, task in cases(Path(folder)):
            with ProcessPoolExecutor(1, get_context("forkserver")) as process:
                rows, seconds, megabytes = process.submit(measure, task).result()
            print(f"| {name} | {rows:,} | {seconds:.2f} | {megabytes:,.0f} |", flush=True)


if __name__ == "__main__":
    main()
