"""What the words for every reason are made of."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.phrases import listing
from explorer_core.result import Reason
from explorer_core.schedule.times import from_iso, spoken_text

MOST_NAMED = 4


class Argument(NamedTuple):
    """A reason as a `sentence`, its `steps`, and perhaps a `table` whose first row is its headings."""

    sentence: str
    steps: list[str]
    table: Sequence[tuple[str, ...]] = ()


def when(iso: str) -> str:
    return spoken_text(from_iso(iso))


def places(reason: Reason) -> str:
    return listing(dict.fromkeys(reason.vertices), MOST_NAMED)
