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
from typing import Any

from explorer_core.budget import Budget


def _limit_resources(megabytes: int) -> None:
    if sys.platform != "win32":
        import resource

        # Pages stay quick while somebody's long solve runs.
        os.nice(10)
        # macOS refuses this limit, and a parent may already have set a lower one.
        with contextlib.suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_DATA, (megabytes << 20, megabytes << 20))


def _read_requests(requests: queue.SimpleQueue[bytes]) -> None:
    try:
        while True:
            requests.put(pickle.load(sys.stdin.buffer))
    finally:
        os._exit(0)


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _limit_resources(int(sys.argv[1]))
    # Native code may print, so replies get a private copy of standard output.
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)

    def reply(kind: str, value: Any) -> None:
        replies.write(pickle.dumps((kind, value)))
        replies.flush()

    requests: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    threading.Thread(target=_read_requests, args=(requests,), daemon=True).start()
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
