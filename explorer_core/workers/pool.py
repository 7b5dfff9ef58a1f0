"""A bounded pool of helper processes that can be stopped in the middle of a call.

`multiprocessing` would import the caller's main script again in each helper, and the standard
executors cannot stop a running call.
"""

from __future__ import annotations

import atexit
import contextlib
import os
import pickle
import queue
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import SolverError

T = TypeVar("T")

HEARTBEAT_SECONDS = 0.2
MOST_WORKERS = int(os.environ.get("AIRCRAFT_ROUTING_WORKERS", "4"))
MEMORY_MEGABYTES = int(os.environ.get("AIRCRAFT_ROUTING_WORKER_MB", "4096"))


def _creation_flags() -> int:
    """A helper's flags on Windows: the low priority that it takes elsewhere, and no console window."""
    if sys.platform == "win32":
        return subprocess.BELOW_NORMAL_PRIORITY_CLASS | subprocess.CREATE_NO_WINDOW
    return 0


class _Worker:
    def __init__(self) -> None:
        search_path = [str(Path(__file__).parents[2]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "explorer_core.workers.child", str(MEMORY_MEGABYTES)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env={**os.environ, "PYTHONPATH": os.pathsep.join(search_path), "OPENBLAS_NUM_THREADS": "1"},
            creationflags=_creation_flags(),
        )
        self.replies: queue.SimpleQueue[tuple[str, Any]] = queue.SimpleQueue()
        threading.Thread(target=self._read_replies, daemon=True).start()

    def _read_replies(self) -> None:
        assert self.process.stdout is not None
        with self.process.stdout, contextlib.suppress(Exception):
            while True:
                self.replies.put(pickle.load(self.process.stdout))
        self.replies.put(("died", None))

    def send(self, request: object) -> None:
        assert self.process.stdin is not None
        # A broken pipe shows up as a "died" reply.
        with contextlib.suppress(OSError):
            pickle.dump(pickle.dumps(request), self.process.stdin)
            self.process.stdin.flush()

    def await_outcome(self, budget: Budget, grace: float) -> tuple[str, Any]:
        deadline = time.monotonic() + budget.remaining + grace
        while (left := deadline - time.monotonic()) > 0:
            try:
                kind, value = self.replies.get(timeout=min(left, HEARTBEAT_SECONDS))
            except queue.Empty:
                kind, value = "progress", budget.activity
            if kind == "progress":
                budget.report(value)
            elif kind == "improved":
                budget.offer(value)
            else:
                return kind, value
        raise OutOfTime

    def stop(self) -> None:
        self.process.kill()
        self.process.wait()
        assert self.process.stdin is not None
        with contextlib.suppress(OSError):
            self.process.stdin.close()


_slots = threading.BoundedSemaphore(MOST_WORKERS)
_idle: list[_Worker] = []


def _take_worker() -> _Worker:
    with contextlib.suppress(IndexError):
        while (worker := _idle.pop()).process.poll() is not None:
            worker.stop()
        return worker
    return _Worker()


@atexit.register
def _stop_idle_workers() -> None:
    while _idle:
        _idle.pop().stop()


def run_in_worker(
    function: Callable[..., T], arguments: tuple[Any, ...], budget: Budget, grace: float = 0.3
) -> T:
    """Call `function(*arguments, budget)` in a helper process, which passes its progress back.

    The helper is killed `grace` seconds after the deadline, with OutOfTime, or as soon as the
    progress callback raises. The callback runs several times a second for that purpose.
    """
    activity = budget.activity
    while not _slots.acquire(timeout=HEARTBEAT_SECONDS):
        budget.check()
        budget.report("Waiting for a free solver")
    budget.activity = activity
    try:
        worker, kind = _take_worker(), "interrupted"
        try:
            worker.send((function, arguments, budget.remaining))
            kind, value = worker.await_outcome(budget, grace)
        finally:
            if kind == "returned":
                _idle.append(worker)
            else:
                worker.stop()
    finally:
        _slots.release()
    if kind == "died":
        raise SolverError("The solver's process ended unexpectedly.")
    if isinstance(value, MemoryError):
        raise SolverError(f"The solver needed more than its {MEMORY_MEGABYTES:,} MB of memory.")
    if kind == "raised":
        raise value
    return cast(T, value)
