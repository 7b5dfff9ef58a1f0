"""Ids for the arcs and legs that have none."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Sequence


def fill_ids(given: Sequence[str], propose: Callable[[int], str]) -> list[str]:
    """Replace each empty id by the proposal for its position from 1, with a suffix if that is taken.

    >>> fill_ids(["", "a1", ""], "a{}".format)
    ['a1-2', 'a1', 'a3']
    """
    taken = set(given)
    repeats: Counter[str] = Counter()
    ids = list(given)
    for index, existing in enumerate(given):
        if existing:
            continue
        stem = candidate = propose(index + 1)
        while candidate in taken:
            repeats[stem] += 1
            candidate = f"{stem}-{repeats[stem] + 1}"
        taken.add(candidate)
        ids[index] = candidate
    return ids
