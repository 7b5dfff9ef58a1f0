"""A grid with its header found and its columns given roles."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import takewhile
from typing import TypeVar

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.options.questions import Choice, ChoiceNeeded
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.columns import ROLES, WEEKDAYS, column_number, find_column, match_columns
from explorer_core.formats.tables.grid import Grid, Row, is_remark
from explorer_core.phrases import count, listing

_Value = TypeVar("_Value")
_PREVIEW_ROWS = 8
_FOOTER = re.compile(r"(?:grand |sub)?totals?\b|(?:source|notes?):|\(?\d+ rows", re.IGNORECASE)
_MEANINGS = {"from": "origin", "to": "destination", "departure": "departure time", "arrival": "arrival time"}


@dataclass
class Table:
    grid: Grid
    header_row: int
    """0 if there is none."""
    headers: list[str]
    roles: dict[str, int]
    settings: list[Row] = field(default_factory=list)
    """From a workbook's own sheet for them."""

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
        """None after a fault."""
        try:
            return parse(text)
        except ValueError as hint:
            cause = f"{quoted(text)} is not understood." if text else "the cell is empty."
            report.fault(cause, self.place(number, role), str(hint))
            return None

    def setting_rows(self) -> list[Row]:
        """Rows such as `# gamma,4` above the header, without their #."""
        above = takewhile(lambda row: row[0] < self.header_row, self.grid.rows())
        marked = [
            (number, [cells[0].lstrip("# "), *cells[1:]]) for number, cells in above if is_remark(cells)
        ]
        return [(number, [*map(self.grid.clean, cells)]) for number, cells in (*self.settings, *marked)]

    def body(self, report: Report) -> Iterator[Row]:
        """The rows of data, each as wide as the header."""
        width, origin, destination = len(self.headers), self.roles["from"], self.roles["to"]
        header_ends = self.headers[origin], self.headers[destination]
        passed_over = []
        for number, cells in self.grid.rows():
            if number <= self.header_row:
                if number < self.header_row and not is_remark(cells) and not cells[0].startswith("sep="):
                    passed_over.append(number)
                continue
            if len(cells) < width:
                cells += [""] * (width - len(cells))
            ends = cells[origin].strip(), cells[destination].strip()
            is_header = ends == header_ends and [*map(self.grid.clean, cells[:width])] == self.headers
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
                yield number, cells
        if passed_over:
            rows = f"row{'s' * (len(passed_over) > 1)} {listing(map(str, passed_over))}"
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
        rows = [cells for number, cells in self.grid.head if number > self.header_row][:_PREVIEW_ROWS]
        padding = [""] * len(self.headers)
        return Choice(
            "columns",
            "Which column holds what?",
            headers=tuple(header or f"column {at}" for at, header in enumerate(self.headers, 1)),
            preview=tuple(tuple(map(self.grid.clean, [*cells, *padding][: len(padding)])) for cells in rows),
            roles={role: self.header(role) or None for role in ROLES if role not in WEEKDAYS},
        )

    def require(self, *roles: str) -> None:
        if missing := [role for role in roles if role not in self.roles]:
            flags = " ".join(f"--column {role}=HEADER" for role in missing)
            raise ChoiceNeeded(
                f"no column was recognised as the {listing(_MEANINGS[role] for role in missing)}. "
                f"The columns are {listing((quoted(header) for header in self.headers if header), 12)}. "
                f"Say which with {flags} (a header, or a column's number).",
                self.columns_choice(),
            )


def _filled(cells: Sequence[str]) -> int:
    return sum(bool(cell.strip()) for cell in cells)


def _table_at(grid: Grid, row: Row, chosen: Mapping[str, str]) -> Table:
    headers = [grid.clean(cell) for cell in row[1]]
    return Table(grid, row[0], headers, match_columns(headers, chosen))


def _is_an_arc(cells: Sequence[str], grid: Grid) -> bool:
    """Two words such as "source target" are vertices if other rows use them too."""
    words = {cell.strip() for cell in cells} - {""}
    others = ({cell.strip() for cell in other} - {""} for _, other in grid.head if other != cells)
    return len(words) == 2 and any(len(other) == 2 and words & other for other in others)


def find_table(grid: Grid, chosen: Mapping[str, str]) -> Table | None:
    """The table under the first row that names an origin and a destination."""
    named = [header for header in chosen.values() if header and not column_number(header)]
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
            "from" in roles
            and "to" in roles
            and all_found
            and not is_prose
            and (named or not _is_an_arc(cells, grid))
        ):
            return _table_at(grid, row, chosen)
        widest_above = max(widest_above, 0 if is_remark(cells) else _filled(cells))
    return None


def usual_width(grid: Grid) -> int:
    widths = sorted(_filled(cells) for _, cells in grid.head)
    return widths[len(widths) // 2] if widths else 0


def guess_table(grid: Grid, chosen: Mapping[str, str]) -> Table:
    """Where no header was recognised: the first full row is one, unless it looks like the rest."""
    width = usual_width(grid)
    first, *rest = [row for row in grid.head if _filled(row[1]) >= width]
    table = _table_at(grid, first, chosen)
    for role, header in chosen.items():
        if header and role not in table.roles:
            cause = f"there is no column {quoted(header)}."
            raise InputError(Fault(cause, f"--column {role}", suggest_name(header, table.headers)))
    below = {cell.strip() for _, cells in rest for cell in cells} - {""}
    if all(column_number(header) for header in chosen.values() if header) and any(
        cell.strip() in below or re.search(r"\d[:/-]\d", cell) for cell in first[1]
    ):
        headers = [f"column {at}" for at in range(1, max(len(cells) for _, cells in grid.head) + 1)]
        return Table(grid, first[0] - 1, headers, match_columns(headers, chosen))
    return table
