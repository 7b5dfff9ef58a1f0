"""The body of a table in batches of rows, each batch held by column."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import islice, repeat
from operator import itemgetter
from typing import NamedTuple

from explorer_core.formats import limits
from explorer_core.formats.report import Report
from explorer_core.formats.tables.table import Table

_BATCH_ROWS = 500
_MOST_PLAIN_BYTES = 50 * limits.MEGABYTE


class Batch(NamedTuple):
    """The `numbers` of some rows, and their cells for each of the table's roles in turn."""

    numbers: Sequence[int]
    columns: Sequence[Sequence[str]]


def _plain_lines(table: Table) -> list[str] | None:
    """The lines below the header, if the text has no quotes and every line has a cell for each column."""
    text, delimiter = table.grid.text, table.grid.delimiter
    if text is None or delimiter in (" ", "|") or table.header_row > 1 or b'"' in text.data:
        return None
    if len(text.data) > _MOST_PLAIN_BYTES or text.data.count(b"\n") > limits.ROWS:
        return None
    lines = text.whole().rstrip("\n").split("\n")[table.header_row :]
    is_even = set(map(str.count, lines, repeat(delimiter))) == {len(table.headers) - 1}
    return lines if is_even and max(map(len, lines)) < limits.LINE_CHARACTERS - 1 else None


def _split(table: Table, lines: list[str], first_number: int) -> Batch | None:
    """Plain lines cut all at once, which is several times faster. None if one may be no row of data."""
    delimiter, width = table.grid.delimiter, len(table.headers)
    cells = delimiter.join(lines).split(delimiter)
    for at in (table.roles["from"], table.roles["to"]):
        if not {"", table.headers[at]}.isdisjoint(map(table.grid.clean, set(cells[at::width]))):
            return None
    columns = [cells[at::width] for at in table.roles.values()]
    return Batch(range(first_number, first_number + len(lines)), columns)


def batches(table: Table, report: Report) -> Iterator[Batch]:
    """The rows of `Table.body`, a batch at a time."""
    lines, done = _plain_lines(table) or [], 0
    while done < len(lines):
        batch = _split(table, lines[done : done + _BATCH_ROWS], table.header_row + done + 1)
        if batch is None:
            break
        yield batch
        done += len(batch.numbers)
    if lines and done == len(lines):
        return
    pick, rows = itemgetter(*table.roles.values()), islice(table.body(report), done, None)
    while picked := [(number, pick(cells)) for number, cells in islice(rows, _BATCH_ROWS)]:
        numbers, cells = zip(*picked, strict=True)
        yield Batch(numbers, list(zip(*cells, strict=True)))
