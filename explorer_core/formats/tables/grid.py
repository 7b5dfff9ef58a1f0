"""Cells of text in numbered rows, and their source in delimited text."""

from __future__ import annotations

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import chain, islice
from unicodedata import normalize

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.unwrapping.encodings import Text

Row = tuple[int, list[str]]

_DELIMITERS = (",", ";", "\t", "|", " ")
_HEAD_ROWS = 60
_END_MARK = "\uffff"
_STRAY = " \0\t\r\n\xa0\u2007\u202f\u3000\u200b\ufeff"
_RISKY = re.compile(r"'*[=+\-@#\t\r]")
# A spreadsheet that expects another delimiter starts a new cell in the middle of ours, quoted or not.
_SPLIT_POINT = r"""([,;\t\r\n][ "]*+)"""
_RISKY_INSIDE = re.compile(rf"{_SPLIT_POINT}(?='*+[=+\-@])")
_GUARDED_INSIDE = re.compile(rf"{_SPLIT_POINT}'(?='*+[=+\-@])")


@dataclass(frozen=True)
class Grid:
    """Cells of text: `rows` streams each that is not blank, and `head` has the first, past any settings."""

    rows: Callable[[], Iterator[Row]]
    head: list[Row]
    delimiter: str = ""
    """Empty for a workbook."""
    text: Text | None = None

    def clean(self, cell: str) -> str:
        """A cell's text, without stray spaces or the marks that guard it from a spreadsheet."""
        cell = normalize("NFC", cell.strip(_STRAY))
        if self.delimiter and "'" in cell:
            cell = _GUARDED_INSIDE.sub(r"\1", cell)
            if cell[0] == "'" and _RISKY.match(cell, 1):
                return cell[1:]
        # ="007" is how some programs keep a spreadsheet from reading text as a number.
        return cell[2:-1] if self.delimiter and cell[:2] == '="' and cell[-1] == '"' else cell


def guard_cell(text: str) -> str:
    """Keep a spreadsheet from running a CSV cell as a formula. `Grid.clean` undoes it.

    >>> guard_cell("=1+1"), guard_cell("x;=1+1"), guard_cell("HNL")
    ("'=1+1", "x;'=1+1", 'HNL')
    """
    text = _RISKY_INSIDE.sub(r"\1'", text)
    return "'" + text if _RISKY.match(text.lstrip(" ")) else text


def survives_cell(text: str) -> bool:
    """Whether reading gives exactly this text back."""
    return text == normalize("NFC", text.strip()) and text.isprintable()


def is_remark(cells: list[str]) -> bool:
    return cells[0].lstrip().startswith("#")


def unmarked(cells: list[str]) -> list[str]:
    """The cells of a remark such as `# gamma,4`, without its #."""
    return [cells[0].lstrip("# "), *cells[1:]]


def filled_rows(rows: Iterable[list[str]]) -> Iterator[Row]:
    for number, cells in enumerate(rows, 1):
        if number > limits.ROWS:
            raise InputError(f"the table has more than {limits.ROWS:,} rows, the limit.")
        if len(cells) > limits.COLUMNS:
            raise InputError(f"the table has more than {limits.COLUMNS:,} columns, the limit.")
        if cells and (cells[0].strip(_STRAY) or "".join(cells).strip(_STRAY)):
            yield number, cells


def head_of(rows: Iterator[Row]) -> list[Row]:
    """The first rows that are not remarks. The very first is always kept, as some headers start with #."""
    kept = (row for index, row in enumerate(rows) if index == 0 or not is_remark(row[1]) or row[1][0] == "#")
    return list(islice(kept, _HEAD_ROWS))


def _split_lines(text: Text, delimiter: str) -> Iterator[list[str]]:
    """The cells of each row. An added last line shows a quote that is never closed."""
    # The csv module's one limit is shared with the caller's own code, so it is only ever raised.
    csv.field_size_limit(max(csv.field_size_limit(), limits.LINE_CHARACTERS))
    reader = csv.reader(chain(text.lines(), [_END_MARK]), delimiter=delimiter, skipinitialspace=True)
    finished_lines = 0
    with suppress(csv.Error):
        for cells in reader:
            if cells == [_END_MARK]:
                return
            if cells and cells[-1].endswith(_END_MARK):
                break
            finished_lines = reader.line_num
            yield cells
    cause = f"a quote is opened and not closed, within the limit of {limits.LINE_CHARACTERS:,} characters."
    raise InputError(Fault(cause, f"line {finished_lines + 1}"))


def text_grids(text: Text) -> Iterator[Grid]:
    """The text as split by each delimiter that it contains."""
    for delimiter in _DELIMITERS:
        if delimiter not in text.head:
            continue

        def rows(delimiter: str = delimiter) -> Iterator[Row]:
            return filled_rows(_split_lines(text, delimiter))

        try:
            head = head_of(rows())
        except InputError:
            # With the wrong delimiter, quotes pair up wrongly. The right one meets the fault again.
            head = list(
                filled_rows(
                    line.split(delimiter)[: limits.COLUMNS] for line in text.head.split("\n")[:_HEAD_ROWS]
                )
            )
        yield Grid(rows, head, delimiter, text)


def grid_of(rows: list[list[str]]) -> Grid:
    """The grid of rows that are in memory already."""
    return Grid(lambda: filled_rows(map(list, rows)), head_of(filled_rows(rows)))
