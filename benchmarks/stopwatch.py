"""Time one file's way to a verified answer, for `end_to_end`, and print the figures as JSON.

It uses only the public library, and nothing else from this folder, so that it can time any checkout.
"""

from __future__ import annotations

import json
import logging
import resource
import sys
import time
from pathlib import Path
from typing import Any

import explorer_core

OPEN_ENDS = "Trying open ends"


def _run(path: str, options: dict[str, Any]) -> dict[str, Any]:
    began = time.perf_counter()
    schedule = explorer_core.load(path, **options)
    read, heard = time.perf_counter(), dict[str, float]()

    def note(activity: str) -> None:
        heard.setdefault(activity, time.perf_counter())

    status = explorer_core.solve(schedule, progress=note).status
    solved = time.perf_counter()
    verdict = heard.get(OPEN_ENDS, solved)
    return {"status": status, "read": read - began, "verdict": verdict - read, "solve": solved - read}


def main(path: str, options: str, runs: str) -> None:
    if not Path(explorer_core.__file__).is_relative_to(Path.cwd()):
        sys.exit(f"{Path.cwd()} holds no explorer_core.")
    logging.disable()
    first = _run(path, json.loads(options))
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> (20 if sys.platform == "darwin" else 10)
    every = [first, *(_run(path, json.loads(options)) for _ in range(int(runs) - 1))]
    print(json.dumps({name: min(run[name] for run in every) for name in first} | {"peak": peak}))


if __name__ == "__main__":
    main(*sys.argv[1:])
