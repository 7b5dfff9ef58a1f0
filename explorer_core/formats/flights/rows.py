"""One carrier's rows of a table, held by column so that each different text is parsed once."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import compress, islice
from operator import itemgetter
from typing import TypeVar

from explorer_core.formats import limits
from explorer_core.formats.flights.bad_rows import RowFaults
from explorer_core.formats.flights.cells import NO_VALUE, halves
from explorer_core.formats.flights.flight import choose_carrier
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.formats.tables.columns import ROLES
from explorer_core.formats.tables.table import Table

_Value = TypeVar("_Value")
_BATCH_ROWS = 500
_PAIRS = (("from", "to"), ("departure", "arrival"), ("valid_from", "valid_to"))


def airline_of(flight: str) -> str:
    """The airline's code at the start of a flight number or a call sign, if there is one."""
    match = re.match(r"([A-Z]{3}|[A-Z][A-Z0-9]|[0-9][A-Z])[ -]?[0-9]", flight.upper())
    return match[1] if match else ""


class Rows:
    """`numbers` has each row's number, and `texts` each role's clean cells, in the same order.

    Other carriers' rows are only counted, so a whole country's month takes little memory. `all_dates` has
    their dates too, since any one date may show whether days or months come first.
    """

    def __init__(self, table: Table, values: OptionValues, faults: RowFaults, report: Report) -> None:
        self.table, self.faults = table, faults
        self.all_dates: dict[str, None] = {}
        self.numbers: list[int] = []
        columns: list[list[str]] = [[] for _ in table.roles]
        # Equal cells become one object, batch by batch, which keeps a month small and quick to go through.
        clean, picked = cache(table.grid.clean), self._pick(values, report)
        while batch := list(islice(picked, _BATCH_ROWS)):
            for column, cells in zip(columns, zip(*batch, strict=True), strict=True):
                column += map(clean, cells)
        self.texts: dict[str, Sequence[str]] = dict(zip(table.roles, columns, strict=True))
        for first, second in _PAIRS:
            if first in table.roles and table.roles[first] == table.roles.get(second):
                self.texts[first], self.texts[second] = zip(
                    *map(cache(halves), self.texts[first]), strict=True
                )

    def _pick(self, values: OptionValues, report: Report) -> Iterator[tuple[str, ...]]:
        """The cells with roles of each of the carrier's rows. At the end, the carrier is settled."""
        table, wanted = self.table, (values.given.carrier or "").strip().upper()
        by_flight = bool(wanted) and "carrier" not in table.roles
        at, date_at = table.roles.get("flight" if by_flight else "carrier"), table.roles.get("date")
        pick, numbers = itemgetter(*table.roles.values()), self.numbers
        carriers: dict[str, str] = {}
        others: Counter[str] = Counter()
        unnamed = 0
        for number, cells in table.body(self.faults):
            cell = "" if at is None else cells[at]
            if (carrier := carriers.get(cell)) is None:
                carrier = table.grid.clean(cell).upper()
                carrier = carriers[cell] = airline_of(carrier) if by_flight else carrier
                wanted = wanted or carrier
            if carrier and carrier != wanted:
                others[carrier] += 1
                if date_at is not None:
                    self.all_dates[cells[date_at]] = None
            elif len(numbers) <= limits.LINKS:
                unnamed += not carrier
                numbers.append(number)
                yield pick(cells)
        check_link_count(len(numbers), "legs")
        report.notes += self.faults.notes
        self.faults.total = len(numbers) + len(self.faults.rows)
        if not (numbers or others):
            self.faults.settle(report)
        counts = others + Counter({"": unnamed}) + Counter({wanted: len(numbers) - unnamed})
        self.carrier = choose_carrier(counts, values, report)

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

    def keep(self, wanted: Sequence[object]) -> None:
        """Drop the rows that are not marked."""
        self.numbers = list(compress(self.numbers, wanted))
        self.texts = {role: list(compress(cells, wanted)) for role, cells in self.texts.items()}

    def fault(self, index: int, role: str, cause: str, suggestion: str) -> None:
        self.faults.fault(cause, self.table.place(self.numbers[index], role), suggestion)

    def parsed(
        self, role: str, parse: Callable[[str], _Value], needed: Callable[[int], object] = lambda _: True
    ) -> list[_Value | None]:
        """Each row's value, or None after a fault. `needed` says by a row's index whether it may be blank."""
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
