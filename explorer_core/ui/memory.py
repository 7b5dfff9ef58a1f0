"""One cache for all users, bounded in bytes. Keys are made from content, so nobody sees another's work."""

from __future__ import annotations

import contextlib
import dataclasses
import hashlib
import pickle
import threading
from collections.abc import Callable, Iterator
from typing import TypeVar, cast

import msgspec
from cachetools import LRUCache

from explorer_core.instances import Instance
from explorer_core.schedule.instance import Schedule

T = TypeVar("T")

MOST_BYTES = 64 << 20
MOST_VALUES = 512
# A user who waits for another sees no progress and cannot cancel, so the wait is short.
MOST_SECONDS_WAITED = 3
_FOR_SHOW = ("name", "description", "credit", "positions")

_cache: LRUCache[str, bytes] = LRUCache(
    MOST_BYTES, getsizeof=lambda pickled: max(len(pickled), MOST_BYTES // MOST_VALUES)
)
_in_hand: dict[str, threading.Event] = {}
_lock = threading.Lock()


def fingerprint(*parts: object) -> str:
    """Parts are plain values, dataclasses or instances."""
    described = [(type(part).__name__, part, _record_rules(part)) for part in parts]
    return hashlib.blake2b(msgspec.json.encode(described), digest_size=16).hexdigest()


def _record_rules(part: object) -> list[object]:
    """The airline rules of a schedule's records, which lie outside their tuples and so are not encoded."""
    if not isinstance(part, Schedule) or part.format == 1:
        return []
    return [vars(record) for records in (part.legs, part.bases, part.aircraft) for record in records or ()]


def problem_fingerprint(instance: Instance) -> str:
    """The same for instances that differ only in name or drawing, and so have the same answer."""
    names = [field.name for field in dataclasses.fields(instance) if field.name not in _FOR_SHOW]
    return fingerprint(instance.kind, _record_rules(instance), *(getattr(instance, name) for name in names))


def recall(key: str) -> object | None:
    with _lock:
        pickled = _cache.get(key)
    return None if pickled is None else cast(object, pickle.loads(pickled))


def keep(key: str, value: object) -> bool:
    """Returns False for a value too large to keep."""
    pickled = pickle.dumps(value)
    with _lock, contextlib.suppress(ValueError):
        _cache[key] = pickled
        return True
    return False


@contextlib.contextmanager
def recalled_or_claimed(key: str, waits: bool = True) -> Iterator[object | None]:
    """The value kept under a key, or None if it falls to the caller to work it out and `keep` it.

    When a whole class opens one link, the first user does the work while the others wait for it here.
    If that fails or takes long, they each go on alone.
    """
    own = threading.Event()
    with _lock:
        first = own if key in _cache else _in_hand.setdefault(key, own)
    try:
        if waits and first is not own:
            first.wait(MOST_SECONDS_WAITED)
        yield recall(key)
    finally:
        with _lock:
            if _in_hand.get(key) is own:
                del _in_hand[key]
        own.set()


def remembered(function: Callable[..., T], *arguments: object) -> T:
    """`function(*arguments)`, worked out once. For quick work, such as building a scene."""
    key = fingerprint(function.__module__, function.__qualname__, *arguments)
    with recalled_or_claimed(key) as value:
        if value is None:
            keep(key, value := function(*arguments))
    return cast(T, value)
