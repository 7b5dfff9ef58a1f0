"""A grid with its header found and its columns given roles."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import dropwhile, takewhile
from typing import TypeVar

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.options.questions import FIRST_ROWS, WHICH_COLUMNS, Choice
from explorer_core.formats.report import Report, quoted, rows_text
from explorer_core.formats.tables.columns import (
    IGNORE,
    ROLES,
    column_number,
    find_column,
    ignored_columns,
    match_columns,
    meanings_of,
)
from explorer_core.formats.tables.grid import Grid, Row, is_remark, unmarked
from explorer_core.formats.values.weekdays import WEEKDAYS
from explorer_core.phrases import count, listing

_Value = TypeVar("_Value")
_FOOTER = re.compile(r"(?:grand |sub)?totals?\b|(?:source|notes?):|\(?\d+ rows", re.IGNORECASE)


@dataclass
class Table:
    """A grid with `headers`, and each role's column from 0. Two `roles` may share one, as in "JFK-LAX"."""

    grid: Grid
    header_row: int
    """With no header, the number before the first row's."""
    headers: list[str]
    roles: dict[str, int]
    settings: list[Row] = field(default_factory=list)
    """From a workbook's own sheet for them."""
    ignored: set[int] = field(default_factory=set)
    """The columns that the user has asked to leave out."""

    def label(self, at: int) -> str:
        """A column's header, or its number where no header tells it from the others."""
        header = self.headers[at]
        return header if header and self.headers.index(header) == at else f"column {at + 1}"

    def header(self, role: str) -> str:
        at = self.roles.get(role)
        return "" if at is None else self.headers[at] or f"column {at + 1}"

    def place(self, number: int, role: str) -> str:
        return f"row {number}, column {quoted(self.header(role))}" if role in self.roles else f"row {number}"

    def cell(self, cells: Sequence[str], role: str) -> str:
        return self.grid.clean(cells[self.roles[role]]) if role in self.roles else ""

    def parsed(
        self, number: int, role: str, text: str, parse: Callable[[str], _Value], report: Report
    ) -> _Value | None:
        """A cell's value, as `parse` reads it. If that fails, the report gets a fault, and this is None."""
        try:
            return parse(text)
        except ValueError as hint:
            cause = f"{quoted(text)} is not understood." if text else "the cell is empty."
            report.fault(cause, self.place(number, role), str(hint))
            return None

    def rows_above(self) -> Iterator[Row]:
        """The titles, remarks and settings that come before the header, or before the data."""
        above = takewhile(lambda row: row[0] <= self.header_row, self.grid.rows())
        return (row for row in above if row[0] < self.header_row or not self._is_header(row[1]))

    def _is_header(self, cells: Sequence[str]) -> bool:
        return [*map(self.grid.clean, cells[: len(self.headers)])] == self.headers

    def setting_rows(self) -> list[Row]:
        """Rows such as `# gamma,4` above the header, without their #."""
        above = self.rows_above()
        marked = [(number, unmarked(cells)) for number, cells in above if is_remark(cells)]
        return [(number, [*map(self.grid.clean, cells)]) for number, cells in (*self.settings, *marked)]

    def body(self, report: Report) -> Iterator[Row]:
        """The rows of data, each as wide as the header."""
        width, header_row = len(self.headers), self.header_row
        origin, destination = self.roles.get("from", 0), self.roles.get("to", min(1, width - 1))
        header_ends = self.headers[origin], self.headers[destination]
        passed_over = [
            number
            for number, cells in self.rows_above()
            if not is_remark(cells) and not cells[0].startswith("sep=")
        ]
        ordinary: set[str] = set()
        for row in self.grid.rows():
            number, cells = row
            if len(cells) == width and cells[origin] in ordinary and cells[destination] in ordinary:
                yield row
                continue
            if number <= header_row:
                continue
            cells += [""] * (width - len(cells))
            ends = cells[origin].strip(), cells[destination].strip()
            is_header = ends == header_ends and self._is_header(cells)
            is_rule = (
                "---" in ends[0] and self.grid.delimiter in ("|", " ") and not "".join(cells).strip("-: ")
            )
            is_footer = not all(ends) and (is_remark(cells) or _FOOTER.match(" ".join(cells).strip()))
            if is_header or is_rule or is_footer:
                passed_over.append(number)
            elif "\n" in ends[0] or "\n" in ends[1]:
                report.fault("a name runs over several lines.", f"row {number}", "Look for a stray quote.")
            elif len(cells) > width and self.grid.delimiter and (extra := "".join(cells[width:]).strip()):
                cause = f"there are more cells than headers: {quoted(extra)} is left over."
                report.fault(cause, f"row {number}", "Put quotes around a value that holds the delimiter.")
            else:
                # Later rows between these names need none of the tests above.
                if all(ends) and ends[0] not in header_ends and ends[1] not in header_ends:
                    ordinary.update((cells[origin], cells[destination]))
                yield row
        if passed_over:
            rows = rows_text(passed_over, most=8)
            report.notes.append(f"Passed over {rows}, which held a title, a header or a remark.")

    def describe_columns(self, roles: Sequence[str], report: Report) -> None:
        used = {self.roles[role]: role for role in roles if role in self.roles}
        renamed = [
            f"{quoted(self.headers[at])} as {role}"
            for at, role in used.items()
            if self.headers[at].lower() != role and role not in WEEKDAYS
        ]
        if renamed:
            report.notes.append(f"Read the column{'s' * (len(renamed) > 1)} {listing(renamed, 20)}.")
        if unused := [quoted(header) for at, header in enumerate(self.headers) if header and at not in used]:
            report.notes.append(f"Left out {count(len(unused), 'column')}: {listing(unused, 5)}.")

    def columns_choice(self) -> Choice:
        rows = [cells for number, cells in self.grid.head if number > self.header_row][:FIRST_ROWS]
        padding = [""] * len(self.headers)
        return Choice(
            "columns",
            WHICH_COLUMNS,
            headers=tuple(map(self.label, range(len(self.headers)))),
            preview=tuple(tuple(map(self.grid.clean, [*cells, *padding][: len(padding)])) for cells in rows),
            roles={role: self.label(self.roles[role]) if role in self.roles else None for role in ROLES},
        )


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def table_under(grid: Grid, row: Row, chosen: Mapping[str, str]) -> Table:
    """The table whose header is this row."""
    headers = [grid.clean(cell) for cell in row[1]]
    roles = match_columns(headers, chosen)
    return Table(grid, row[0], headers, roles, ignored=ignored_columns(headers, chosen))


def _speaks_of_flights(cells: Sequence[str]) -> bool:
    """Whether these are headers for the places and times of departures and arrivals."""
    meanings = [meanings_of(cell) for cell in cells if not re.search(r"\d\d", cell)]
    return all(sum(side in each for each in meanings) > 1 for side in ("departure", "arrival"))


def _is_an_arc(cells: Sequence[str], grid: Grid) -> bool:
    """Two words such as "source target" are vertices if other rows use them too."""
    words = {cell.strip() for cell in cells} - {""}
    others = ({cell.strip() for cell in other} - {""} for _, other in grid.head if other != cells)
    return len(words) == 2 and any(len(other) == 2 and words & other for other in others)


def find_table(grid: Grid, chosen: Mapping[str, str]) -> Table | None:
    """The table under the first row that names an origin and a destination."""
    named = [name for role, name in chosen.items() if name and not column_number(name) and role != IGNORE]
    if chosen.get("from") and chosen.get("to") and not named:
        return None
    widest_above = 0
    for row in grid.head:
        cells = row[1]
        # A row of data can hold words such as "start" and "end", so they count only in the first full row.
        roles = match_columns(cells, chosen, fallback=_filled(cells) > widest_above)
        is_prose = grid.delimiter == " " and (len(roles) < _filled(cells) * 0.7 or "->" in cells)
        all_found = all(find_column(header, cells) is not None for header in named)
        if (
            ({"from", "to"} <= roles.keys() or (grid.delimiter != " " and _speaks_of_flights(cells)))
            and all_found
            and not is_prose
            and (named or not _is_an_arc(cells, grid))
        ):
            return table_under(grid, row, chosen)
        widest_above = max(widest_above, 0 if is_remark(cells) else _filled(cells))
    return None


def usual_width(grid: Grid) -> int:
    widths = sorted(_filled(cells) for _, cells in grid.head)
    return widths[len(widths) // 2] if widths else 0


def _is_setting(cells: Sequence[str]) -> bool:
    return bool(re.match(r"\s*# *(?:gamma|γ|bases?|kind|name|vertex|position)\b", cells[0], re.IGNORECASE))


def guess_table(grid: Grid, chosen: Mapping[str, str]) -> Table:
    """The table of a grid with no known header: its first full row is one, unless it looks like the rest."""
    width = usual_width(grid)
    full = [row for row in grid.head if _filled(row[1]) >= width]
    first, *rest = [*dropwhile(lambda row: _is_setting(row[1]), full)] or full
    table = table_under(grid, first, chosen)
    for role, header in chosen.items():
        if header and role not in table.roles and not (role == IGNORE and table.ignored):
            cause = f"there is no column {quoted(header)}."
            raise InputError(Fault(cause, f"--column {role}", suggest_name(header, table.headers)))
    below = {cell.strip() for _, cells in rest for cell in cells} - {""}
    if all(column_number(header) for header in chosen.values() if header) and any(
        cell.strip() in below or re.search(r"\d[:/-]\d", cell) for cell in first[1]
    ):
        headers = [f"column {at}" for at in range(1, max(len(cells) for _, cells in grid.head) + 1)]
        return table_under(grid, (first[0] - 1, headers), chosen)
    return table
