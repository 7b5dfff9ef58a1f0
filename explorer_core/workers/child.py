"""The helper process: it runs one pickled call at a time, and ends as soon as its parent does."""

from __future__ import annotations

import contextlib
import os
import pickle
import queue
import signal
import sys
import threading
from functools import partial
from pathlib import Path
from typing import Any, BinaryIO

from explorer_core.budget import Budget


def _limit_resources(megabytes: int) -> None:
    if sys.platform != "win32":
        import resource

        # Pages stay quick while somebody's long solve runs.
        os.nice(10)
        # macOS refuses this limit, and a parent may already have set a lower one.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))


def _private_pipes() -> tuple[BinaryIO, BinaryIO]:
    """The pipes for requests and replies, moved off the standard streams.

    Native code may print to standard output. And on Windows, loading a library such as numpy queries
    standard input, which hangs for as long as another thread is reading from it.
    """
    requests, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    with Path(os.devnull).open("r+b") as nothing:
        os.dup2(nothing.fileno(), 0)
        # A parent without a console, such as pythonw, has no standard error to hand down.
        os.dup2(nothing.fileno() if sys.stderr is None else 2, 1)
    return requests, replies


def _read_requests(pipe: BinaryIO, requests: queue.SimpleQueue[bytes]) -> None:
    try:
        while True:
            requests.put(pickle.load(pipe))
    finally:
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_resources(int(sys.argv[1]))
    request_pipe, replies = _private_pipes()

    def reply(kind: str, value: Any) -> None:
        replies.write(pickle.dumps((kind, value)))
        replies.flush()

    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_read_requests, args=(request_pipe, requests), daemon=True).start()
    while True:
        request = requests.get()
        try:
            function, arguments, seconds = pickle.loads(request)
            budget = Budget(seconds, partial(reply, "progress"), partial(reply, "improved"))
            reply("returned", function(*arguments, budget))
        except Exception as error:
            reply("raised", error)


if __name__ == "__main__":
    main()
