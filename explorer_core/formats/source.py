"""A file as each format's test and reader see it, and what a reader hands back."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.native.json_values import parse_json
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.tables.grid import Grid, text_grids
from explorer_core.formats.unwrapping.encodings import Text, decode
from explorer_core.schedule.instance import Schedule

Line = tuple[int, str]

_JSON_START = re.compile(r"""(?:\s++|//[^\n]*+)*+(?:\{\s*["'}/]|\{\s*\w+\s*:|\{\s*$|\[\s*[\[{\]"])""")
_FIRST_LINES = 40


@dataclass
class Source:
    """An unpacked file, with the user's options and the report on it. Each view is made when first used.

    A format's test should look at `head` or `first_lines` before `lines`, as a table may be very large.
    """

    data: bytes
    values: OptionValues
    report: Report

    @cached_property
    def text(self) -> Text:
        return decode(self.data, self.values.encoding, self.report)

    @property
    def head(self) -> str:
        return self.text.head

    @cached_property
    def whole(self) -> str:
        return self.text.whole()

    @cached_property
    def first_lines(self) -> list[Line]:
        return _filled_lines(self.head)[:_FIRST_LINES]

    @cached_property
    def lines(self) -> list[Line]:
        """The lines that are not blank, trimmed, each with its number."""
        return _filled_lines(self.whole)

    @cached_property
    def grids(self) -> list[Grid]:
        return list(text_grids(self.text))

    @cached_property
    def json(self) -> Any:
        """The document, or None if the text does not begin as JSON does."""
        return parse_json(self.whole) if _JSON_START.match(self.head) else None

    def every_line_matches(self, pattern: re.Pattern[str]) -> bool:
        return all(pattern.fullmatch(line) for _, line in self.first_lines) and all(
            pattern.fullmatch(line) for _, line in self.lines
        )


def _filled_lines(text: str) -> list[Line]:
    return [(number, line) for number, raw in enumerate(text.split("\n"), 1) if (line := raw.strip())]


class Found(NamedTuple):
    """What a file holds, and its format's name as it follows the word "Read"."""

    format: str
    content: GraphDraft | Schedule


class Format(NamedTuple):
    """A row of the table of formats. A reader that returns a `Found` gives a more exact name."""

    name: str
    fits: Callable[[Source], object]
    read: Callable[[Source], GraphDraft | Schedule | Found]
