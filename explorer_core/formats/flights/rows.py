"""One carrier's rows of a table, held by column so that each different text is parsed once."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from itertools import compress
from typing import TypeVar

from explorer_core.bulk import Memo
from explorer_core.formats.flights.bad_rows import RowFaults
from explorer_core.formats.flights.cells import NO_VALUE, halves
from explorer_core.formats.flights.flight import choose_carrier
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.formats.tables.batches import batches
from explorer_core.formats.tables.columns import ROLES
from explorer_core.formats.tables.table import Table

_Value = TypeVar("_Value")
_PAIRS = (("from", "to"), ("departure", "arrival"), ("valid_from", "valid_to"))


def airline_of(flight: str) -> str:
    """The airline's code at the start of a flight number or a call sign, if there is one."""
    match = re.match(r"([A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z])[ -]?[0-9]", flight.upper())
    return match[1] if match else ""


class Rows:
    """One carrier's rows: `numbers` has each row's number, and `texts` each role's clean cells.

    Other carriers' rows are only counted, so a whole country's month takes little memory. `all_dates` has
    their dates too, since any one date may show whether days or months come first.
    """

    def __init__(self, table: Table, values: OptionValues, faults: RowFaults, report: Report) -> None:
        self.table, self.faults = table, faults
        self.all_dates: dict[str, None] = {}
        self.numbers: list[int] = []
        self.texts: dict[str, Sequence[str]] = {}
        self.carrier = choose_carrier(self._collect(values, report), values, report)
        for first, second in _PAIRS:
            if first in table.roles and table.roles[first] == table.roles.get(second):
                self.texts[first], self.texts[second] = zip(*self.mapped(first, halves), strict=True)

    def _collect(self, values: OptionValues, report: Report) -> Counter[str]:
        """Keep the rows of the carrier that is wanted, or else of the first. Returns each carrier's rows."""
        table, wanted = self.table, (values.given.carrier or "").strip().upper()
        role = "flight" if wanted and "carrier" not in table.roles else "carrier"
        # Equal cells become one object, which keeps a month small and quick to go through.
        clean = Memo(table.grid.clean).__getitem__
        kept: dict[str, list[str]] = {name: [] for name in table.roles if name != "carrier"}
        counts: Counter[str] = Counter()
        for numbers, cells in batches(table, self.faults):
            columns = dict(zip(table.roles, cells, strict=True))
            named = columns.get(role) or [""] * len(numbers)
            rows = {named[0]: len(named)} if named.count(named[0]) == len(named) else Counter(named)
            carriers = {cell: (airline_of if role == "flight" else str.upper)(clean(cell)) for cell in rows}
            for cell, carrier in carriers.items():
                counts[carrier] += rows[cell]
                wanted = wanted or carrier
            if not {wanted, ""}.issuperset(carriers.values()):
                self.all_dates |= dict.fromkeys(columns.get("date", ()))
                marks = [carriers[cell] in (wanted, "") for cell in named]
                numbers = list(compress(numbers, marks))
                columns = {name: list(compress(column, marks)) for name, column in columns.items()}
            self.numbers += numbers
            check_link_count(len(self.numbers), "legs")
            for name, column in kept.items():
                column += map(clean, columns[name])
        self.texts.update(kept)
        report.notes += self.faults.notes
        self.faults.total = len(self.numbers) + len(self.faults.rows)
        if not counts:
            self.faults.settle(report)
        return counts

    def __contains__(self, role: str) -> bool:
        return role in self.texts

    def __getitem__(self, role: str) -> Sequence[str]:
        """A role's cells, all empty if it has no column."""
        return self.texts.get(role) or [""] * len(self.numbers)

    def cells_of(self, number: int) -> dict[str, str]:
        """A row's cells that have roles, by header: its ends first, then its times and dates."""
        index, table = bisect_left(self.numbers, number), self.table
        cells: dict[str, list[str]] = {}
        for role in sorted(self.texts, key=ROLES.index):
            cells.setdefault(table.label(table.roles[role]), []).append(self.texts[role][index])
        return {header: " - ".join(texts) for header, texts in cells.items()}

    def mapped(self, role: str, function: Callable[[str], _Value]) -> Iterator[_Value]:
        """A function's value for each row's cell."""
        return map(Memo(function).__getitem__, self[role])

    def keep(self, wanted: Sequence[object]) -> None:
        """Drop the rows that are not marked."""
        self.numbers = list(compress(self.numbers, wanted))
        self.texts = {role: list(compress(cells, wanted)) for role, cells in self.texts.items()}

    def fault(self, index: int, role: str, cause: str, suggestion: str) -> None:
        self.faults.fault(cause, self.table.place(self.numbers[index], role), suggestion)

    def parsed(
        self, role: str, parse: Callable[[str], _Value], needed: Callable[[int], object] = lambda _: True
    ) -> list[_Value | None]:
        """Each row's value, or None after a fault. `needed` says by a row's index if a blank is a fault."""
        if role not in self:
            return [None] * len(self.numbers)
        cells = self.texts[role]
        known: dict[str, _Value] = {}
        hints: dict[str, str] = {}
        for text in set(cells):
            try:
                known[text] = parse(text)
            except ValueError as hint:
                hints[text] = str(hint)
        for index, text in enumerate(cells if hints else ()):
            if text in hints and (text.upper() not in NO_VALUE or needed(index)):
                cause = f"{quoted(text)} is not understood." if text else "the cell is empty."
                self.fault(index, role, cause, hints[text])
        return list(map(known.get, cells))

    def optional(self, role: str, parse: Callable[[str], _Value]) -> list[_Value | None]:
        """Each row's value, or None for a blank cell or after a fault."""
        return self.parsed(role, lambda text: None if text.upper() in NO_VALUE else parse(text))
