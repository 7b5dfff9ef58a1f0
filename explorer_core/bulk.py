"""Work that makes very many small objects."""

from __future__ import annotations

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

OBJECTS_BETWEEN_COLLECTIONS = 500_000

_lock = threading.Lock()


@contextmanager
def rare_collection() -> Iterator[None]:
    """Let the cycle collector run seldom. It would otherwise scan a month's legs again and again in vain.

    The setting belongs to the process, so of several callers at once only the first changes and restores it.
    """
    if not _lock.acquire(blocking=False):
        yield
        return
    usual = gc.get_threshold()
    try:
        gc.set_threshold(usual[0] and max(usual[0], OBJECTS_BETWEEN_COLLECTIONS))
        yield
    finally:
        gc.set_threshold(*usual)
        _lock.release()
