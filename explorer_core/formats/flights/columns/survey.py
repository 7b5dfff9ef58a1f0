"""A table's columns while their roles are being settled, and the one question that is left for the user."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cache, cached_property
from itertools import islice

from explorer_core.errors import InputError
from explorer_core.formats.flights.cells import code_in, halves, has_date, moment_in
from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import ChoiceNeeded
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.columns import IGNORE, checked_roles, column_number, plain_name
from explorer_core.formats.tables.headers import BTS_HEADERS
from explorer_core.formats.tables.table import Table
from explorer_core.formats.values.moments import parse_day, possible_orders
from explorer_core.phrases import listing
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import offset_at_local

SAMPLE_ROWS = 120
_MID_JANUARY = 20468
_NEEDED = {"from": "origin", "to": "destination", "departure": "departure time", "arrival": "arrival time"}


def _rows(table: Table) -> Iterator[list[str]]:
    # A fault is met again, and reported, when the table is read.
    with suppress(InputError):
        yield from (cells for _, cells in table.body(Report()))


def _spread(rows: Iterable[list[str]]) -> list[list[str]]:
    """Some hundreds of rows at even steps, or all if there are no more."""
    kept: list[list[str]] = []
    step = 1
    for index, cells in enumerate(rows):
        if index % step == 0:
            kept.append(cells)
            if len(kept) == 8 * SAMPLE_ROWS:
                kept, step = kept[::2], step * 2
    return kept


def _sample(table: Table) -> list[list[str]]:
    """The first rows of a table with dates. Any other may show its days only further down."""
    rows = _rows(table)
    first = list(islice(rows, SAMPLE_ROWS))
    dated = any(has_date(table.cell(cells, role)) for cells in first[:5] for role in ("date", "departure"))
    return first if dated or "year" in table.roles else first + _spread(rows)


class Survey:
    """A table with a sample of each column. Settling a role changes the table's own `roles`."""

    def __init__(self, table: Table, values: OptionValues) -> None:
        self.table, self.values, self.roles = table, values, table.roles
        self.chosen = checked_roles(values.given.columns)
        rows, clean = _sample(table), cache(table.grid.clean)
        self.columns = [
            Column(at, "" if column_number(header) else header, [clean(row[at]) for row in rows])
            for at, header in enumerate(table.headers)
        ]
        self.is_bts = any(
            plain_name(table.header(role)) in BTS_HEADERS for role in ("departure", "duration", "date")
        )
        self.passed = set(table.ignored)
        """The columns that are accounted for, though they have no role."""
        self.warnings: list[str] = []
        self.local_because = ""
        self.duration_unit = "minutes"
        self._missing: list[str] = []
        self._doubts: list[str] = []
        self._guess: dict[str, Column] = {}
        self._doubted: list[Column] = []

    def __getitem__(self, role: str) -> Column | None:
        return self.columns[self.roles[role]] if role in self.roles else None

    def is_open(self, role: str) -> bool:
        """Whether a role has no column, and the user has not said that it has none."""
        return role not in self.roles and role not in self.chosen

    def unchosen(self, role: str) -> Column | None:
        """A role's column, unless the user named it: the user's word is final."""
        return None if role in self.chosen else self[role]

    def spare(self) -> list[Column]:
        """The columns with values that are not yet accounted for."""
        taken = {*self.roles.values(), *self.passed}
        return [each for each in self.columns if each.values and each.at not in taken and not each.is_aside]

    def set_aside(self, *roles: str) -> None:
        self.passed.update(self.roles.pop(role) for role in roles if role in self.roles)

    def use(self, columns: Mapping[str, Column], as_what: str = "") -> None:
        """Give roles. With `as_what`, the headers did not say so, and the user is warned."""
        self.roles.update({role: column.at for role, column in columns.items()})
        if as_what:
            named = listing(dict.fromkeys(map(str, columns.values())))
            self.warnings.append(
                f"Going by the values, {named} gave {as_what}. If that is wrong, use --column."
            )

    def guess(self, columns: Mapping[str, Column]) -> None:
        """Give roles for now, which the user must confirm."""
        self.use(columns)
        self._guess.update(columns)

    def lack(self, *roles: str) -> None:
        self._missing += roles

    def doubt(self, column: Column, why: str, guess: Mapping[str, Column] | None = None) -> None:
        """Ask about a column, since leaving it out could change the legs."""
        example = quoted(next(iter(column.values), ""))
        self._doubts.append(f"{'The column ' * bool(column.header)}{column} (such as {example}) {why}.")
        self.passed.add(column.at)
        self._doubted += dict.fromkeys((column, *(guess or {}).values()))
        self.guess(guess or {})

    def ask(self, advice: str = "") -> None:
        """Raise one question about all that is missing or in doubt, if anything is."""
        if not (self._missing or self._doubts):
            return
        sentences = [text[0].upper() + text[1:] for text in self._doubts]
        if self._missing:
            sentences.insert(
                0, f"No column was recognised as the {listing(map(_NEEDED.__getitem__, self._missing))}."
            )
        question = " ".join(sentences)
        guess = {role: self.table.label(column.at) for role, column in self._guess.items()}
        if unguessed := [column for column in self._doubted if column not in self._guess.values()]:
            guess[IGNORE] = ",".join(
                str(at + 1) for at in sorted({*self.table.ignored, *(each.at for each in unguessed)})
            )
        if self._missing:
            headers = [str(column) for column in self.columns if column.header]
            flags = " ".join(f"--column {role}=HEADER" for role in self._missing)
            sentences.append(f"The columns are {listing(headers, 12)}." if headers else "There is no header.")
            sentences.append(f"Say which with {flags} (a header, or a column's number).")
        if self._guess:
            sentences.append(f"The best guess is {self._flags(self._guess.items())}.")
        if self._doubted:
            leave_out = self._flags((IGNORE, column) for column in self._doubted)
            sentences.append(
                f"To read the table without {'them' if self._doubted[1:] else 'it'}, give {leave_out}."
            )
        message = " ".join((*sentences, advice)).strip()
        choice = replace(self.table.columns_choice(), question=question, guess=guess)
        raise ChoiceNeeded(message[0].lower() + message[1:], choice)

    def _flags(self, columns: Iterable[tuple[str, Column]]) -> str:
        """As they would be typed. A number stands for a header that a shell could misread."""

        def typed(role: str, column: Column) -> str:
            label = self.table.label(column.at)
            if (
                column_number(label)
                or label.isdigit()
                or not label.replace(" ", "").replace("_", "").isalnum()
            ):
                return f"{role}={column.at + 1}"
            return f'"{role}={label}"' if " " in label else f"{role}={label}"

        return " ".join(f"--column {typed(role, column)}" for role, column in columns)

    @cached_property
    def _date_order(self) -> str:
        orders = (possible_orders(text) for column in self.columns for text in column.values)
        return self.values.date_order or next((order[0] for order in orders if len(order) == 1), "dmy")

    def days_of(self, column: Column) -> list[int | None]:
        """Each row's date."""
        return column.parsed(lambda text: parse_day(text, self._date_order))

    def airports(self, role: str) -> list[str]:
        """Each row's origin or destination, by its code if it has one."""
        column = self[role]
        cells = column.cells if column else [""] * len(self.columns[0].cells)
        if self["from"] is self["to"]:
            cells = [halves(cell)[role == "to"] for cell in cells]
        return [code_in(cell) or cell for cell in cells]

    def offsets(self, role: str, season: int = 0) -> list[int | None]:
        """Each row's offset from UTC at its origin or destination, `season` days after the first date."""
        dates = self["date"] or self["valid_from"] or self["departure"]
        moment = moment_in(next(iter(dates.values), "")) if dates else None
        day = ((moment and moment.day) or _MID_JANUARY) + season
        return [
            offset and offset.minutes
            for offset in (offset_at_local(name, day * DAY) for name in self.airports(role))
        ]
