"""One column, and what a sample of its values looks like."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

from explorer_core.airports import zone_of
from explorer_core.formats.flights.cells import NO_VALUE, code_in, halves, has_date, moment_in
from explorer_core.formats.report import quoted
from explorer_core.formats.tables.columns import meanings_of, plain_name
from explorer_core.formats.tables.headers import UTC_HEADERS
from explorer_core.formats.values.weekdays import is_weekdays, parse_weekdays, spelling_of

_Value = TypeVar("_Value")
_MOST = 0.8
_NUMBER = re.compile(r"[+-]?[0-9]+(?:[.,][0-9]+)?")
_WHOLE = re.compile(r"([0-9]{1,9})(?:\.0+)?")


def _has_time(text: str) -> bool:
    moment = moment_in(text)
    return moment is not None and moment.time is not None


def _is_plainly_date(text: str) -> bool:
    """Whether a text is a date, and not a bare count of days, which only a header tells from a number."""
    return not re.fullmatch(r"[0-9]{5}(?:[.,][0-9]+)?", text) and has_date(text)


def is_code(text: str) -> bool:
    return text.isalpha() and zone_of(text) is not None


@dataclass(eq=False)
class Column:
    """The column `at` a place from 0. `cells` has one text for each sampled row, empty for no value."""

    at: int
    header: str
    cells: list[str]

    def __post_init__(self) -> None:
        self.cells = ["" if cell.upper() in NO_VALUE and not is_code(cell) else cell for cell in self.cells]
        self.values = Counter(filter(None, self.cells))

    def __str__(self) -> str:
        return quoted(self.header) if self.header else f"column {self.at + 1}"

    def says(self, *meanings: str) -> bool:
        """Whether the header has a word with one of these meanings."""
        return not meanings_of(self.header).isdisjoint(meanings)

    def mostly(self, test: Callable[[str], object]) -> bool:
        """Whether nearly all values pass, so that a stray one does not change what the column is."""
        allowed = self.values.total() * (1 - _MOST)
        for text, rows in self.values.items():
            if not test(text) and (allowed := allowed - rows) < -1e-9:
                return False
        return bool(self.values)

    def in_halves(self, test: Callable[[str], object]) -> bool:
        return self.mostly(lambda text: all(map(test, halves(text))))

    @cached_property
    def side(self) -> str | None:
        """The one end of a flight or a period that the header speaks of: "departure", "arrival" or None."""
        for first, last in (("departure", "arrival"), ("start", "end")):
            if self.says(first) != self.says(last):
                return "departure" if self.says(first) else "arrival"
        return None

    @cached_property
    def is_aside(self) -> bool:
        """Whether the column is about something that has no bearing on the legs, such as seats or fares."""
        if not self.says("aside"):
            return False
        is_time = self.says("departure", "arrival") and self.holds_plain_times  # As in "Gate departure".
        return not (is_time or (self.holds_plain_weekdays and not self.holds_numbers))

    @property
    def in_utc(self) -> bool:
        names_offset = re.search(r"(?i)(?:utc|gmt) ?[+−-] ?\d", self.header)
        return (self.says("utc") and not names_offset) or plain_name(self.header) in UTC_HEADERS

    @cached_property
    def holds_numbers(self) -> bool:
        return self.mostly(_NUMBER.fullmatch)

    @cached_property
    def wholes(self) -> list[int]:
        """The different values in rising order, if all are whole numbers."""
        matches = [_WHOLE.fullmatch(text) for text in self.values]
        return sorted({int(match[1]) for match in matches if match}) if all(matches) else []

    @cached_property
    def holds_codes(self) -> bool:
        return self.mostly(lambda text: is_code(text) or code_in(text))

    @cached_property
    def holds_times(self) -> bool:
        """Whether the values could be times, with or without a date, even if only as numbers like 930."""
        return self.mostly(_has_time)

    @cached_property
    def holds_plain_times(self) -> bool:
        """Whether the values are times that could be nothing else, such as 08:30 or Unix time."""
        signs = re.compile(r"(?i)\d[:h]\d\d|\d ?[ap]\.?m|^[0-9]{10}|\d[ T]\d{4}z?$")
        return self.mostly(signs.search) and self.holds_times and not self.holds_bare_dates

    @cached_property
    def holds_dates(self) -> bool:
        return self.mostly(has_date if self.says("date", "day", "period") else _is_plainly_date)

    @cached_property
    def holds_bare_dates(self) -> bool:
        """Whether the values are dates with no time, or with midnight as the time of all."""
        return self.holds_dates and not any(moment and moment.time for moment in map(moment_in, self.values))

    @cached_property
    def holds_periods(self) -> bool:
        return self.in_halves(_is_plainly_date)

    @cached_property
    def holds_spans(self) -> bool:
        """Whether each value is two times, as in 08:00-09:30."""
        return self.in_halves(lambda text: ":" in text and _has_time(text)) and not self.holds_dates

    @cached_property
    def holds_words(self) -> bool:
        """Whether there are values, and not one has a digit."""
        return bool(self.values) and not any(re.search(r"\d", text) for text in self.values)

    @cached_property
    def holds_day_numbers(self) -> bool:
        """Whether the values count the days of a month or of a plan, and cannot be days of the week."""
        numbers = self.wholes
        if not numbers or numbers[-1] > 366 or (self.holds_weekdays and numbers[-1] > 31):
            return False
        return self.says("month") or numbers[0] == 0 or numbers[-1] > 7

    def parsed(self, parse: Callable[[str], _Value]) -> list[_Value | None]:
        """Each row's value, or None where it cannot be parsed."""
        known: dict[str, _Value] = {}
        for text in self.values:
            with suppress(ValueError):
                known[text] = parse(text)
        return list(map(known.get, self.cells))

    @cached_property
    def holds_names(self) -> bool:
        return self.mostly(lambda text: any(map(str.isalpha, text)) and moment_in(text) is None)

    @cached_property
    def holds_weekdays(self) -> bool:
        """Whether the values could be days of operation, even if only as numbers like 3 or 135."""
        spelling = spelling_of(list(self.values)[:30])

        def fits(text: str) -> bool:
            digits = re.sub(r"[^1-9]", "", text)
            in_order = not text.isdigit() or list(digits) == sorted(set(digits)) or set(digits) == {"1"}
            return in_order and is_weekdays(text, spelling)

        return self.mostly(fits)

    @cached_property
    def holds_plain_weekdays(self) -> bool:
        """Whether the values are days of operation that could be nothing else, such as 1.3.5.. or Mon-Fri."""
        signs = re.compile(r"(?i)^.{7}$|[^\W\d]{3}|[^\W\d]{2}\W[^\W\d]{2}|^[1-7]{5}|\d\D+\d\D+\d|\.\.|^x\d\d")
        return any(map(signs.search, self.values)) and self.holds_weekdays and not self.holds_codes

    @cached_property
    def weekdays(self) -> list[frozenset[int] | None]:
        """Each row's days of operation."""
        spelling = spelling_of(self.values)
        return self.parsed(lambda text: parse_weekdays(text, spelling))

    @cached_property
    def minutes(self) -> list[int | None]:
        """Each row's time of day."""
        return [moment and moment.time for moment in map(moment_in, self.cells)]
