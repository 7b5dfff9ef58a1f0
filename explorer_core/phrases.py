"""Small pieces of English shared by messages and captions."""

from __future__ import annotations

from collections.abc import Iterable


def count(number: int, noun: str, plural: str = "") -> str:
    """A number with its noun, in the singular or the plural.

    >>> count(1, "arc"), count(1200, "arc"), count(2, "vertex", "vertices"), count(2, "aircraft")
    ('1 arc', '1,200 arcs', '2 vertices', '2 aircraft')
    """
    if number == 1 or noun.endswith("aircraft"):
        return f"{number:,} {noun}"
    return f"{number:,} {plural or noun + 's'}"


def listing(items: Iterable[str], most: int = 8) -> str:
    """Names joined with commas and "and". Those beyond `most` are only counted.

    >>> listing("ABC"), listing("ABCDE", most=3)
    ('A, B and C', 'A, B, C and 2 more')
    """
    names = list(items)
    if len(names) > most:
        names = [*names[:most], f"{len(names) - most:,} more"]
    if len(names) < 2:
        return "".join(names)
    return f"{', '.join(names[:-1])} and {names[-1]}"
