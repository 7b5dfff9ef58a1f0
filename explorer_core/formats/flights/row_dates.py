"""The date of each row of a table, from a date, from its parts, or from a day's number and --dates."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial

from explorer_core.errors import Fault, InputError
from explorer_core.formats.flights.flight import SOME_MONDAY, ask_for_dates
from explorer_core.formats.flights.rows import Rows
from explorer_core.formats.graphs.draft import parse_whole
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import Choice, ChoiceNeeded
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.columns import meanings_of, plain_name
from explorer_core.formats.tables.headers import DAY_FIRST_HEADERS
from explorer_core.formats.values.moments import date_of, day_number, parse_day, parse_month, possible_orders

_DATED_ROLES = ("date", "departure", "arrival", "arrival_date", "valid_from", "valid_to")


def date_order(rows: Rows, is_bts: bool, values: OptionValues, report: Report) -> str | None:
    """The order of day and month, "dmy" or "mdy", if it matters. One date that shows it settles the file."""
    texts = [text for role in _DATED_ROLES if role in rows for text in dict.fromkeys(rows[role])]
    readings = {text: orders for text in (*texts, *rows.all_dates) if (orders := possible_orders(text))}
    if not readings:
        return None
    report.used_options.add("date_order")
    if values.date_order:
        return values.date_order
    certain = Counter(orders[0] for orders in readings.values() if len(orders) == 1)
    example = next(iter(readings))
    if certain:
        order = certain.most_common(1)[0][0]
    elif is_bts and example.endswith(" 12:00:00 AM"):
        order = "mdy"
    elif plain_name(rows.table.header("departure")) in DAY_FIRST_HEADERS:
        order = "dmy"
    else:
        raise _ask_for_order(example)
    report.notes.append(f"Dates have the {'day' if order == 'dmy' else 'month'} first.")
    return order


def _ask_for_order(example: str) -> ChoiceNeeded:
    labels = {}
    for order, lead in (("dmy", "Day first"), ("mdy", "Month first")):
        try:
            labels[order] = f"{lead}: {date_of(parse_day(example, order)):%d %B %Y}"
        except ValueError:
            labels[order] = lead
    return ChoiceNeeded(
        f"dates such as {quoted(example)} could have the day or the month first. "
        "Say which with --date-order dmy or --date-order mdy.",
        Choice("date_order", f"How should {quoted(example)} be read?", labels),
    )


def _from_parts(rows: Rows, months: Iterable[int | None], days: Iterable[int | None]) -> list[int | None]:
    dates: list[int | None] = []
    date = cache(day_number)
    for index, (year, month, day) in enumerate(
        zip(rows.parsed("year", parse_whole), months, days, strict=True)
    ):
        try:
            dates.append(None if year is None or month is None or day is None else date(year, month, day))
        except ValueError as hint:
            rows.fault(index, "day", f'"{year}-{month}-{day}" is not understood.', str(hint))
            dates.append(None)
    return dates


def _from_day_numbers(
    rows: Rows, months: list[int | None], days: list[int | None], values: OptionValues, report: Report
) -> list[int | None]:
    """The dates of days of the month, or of a plan's days 1, 2, …, among those that the user gives."""
    header = quoted(rows.table.header("day"))
    numbers = {day for day in days if day is not None}
    of_month = "month" in rows or "month" in meanings_of(header) or min(numbers, default=0) > 1
    wanted = values.days or (values.day is not None and range(values.day, values.day + 1))
    if not wanted and values.given.repeats and not of_month:
        wanted = range(SOME_MONDAY, SOME_MONDAY + values.given.repeats)
    if not wanted:
        what = "day of the month, with no " + ("year" if "month" in rows else "month or year")
        raise ask_for_dates(
            f"the column {header} gives only the {what if of_month else 'number of a day'}.", None
        )
    start = date_of(wanted[0])
    if not of_month or max(numbers, default=0) > 31:
        first = min(1, *numbers) if numbers else 1
        report.warnings.append(
            f"The column {header} was read as numbering the days, with day {first} on {start}."
        )
        return [None if day is None else wanted[0] + day - first for day in days]
    by_number: dict[tuple[int | None, int | None], int] = {}
    for day in wanted:
        key = date_of(day).month if "month" in rows else None, date_of(day).day
        if by_number.setdefault(key, day) != day:
            cause = f"the column {header} gives only the day of the month, and day {key[1]} comes twice."
            raise InputError(Fault(cause, "--dates", "Choose fewer dates."))
    report.notes.append(f"The column {header} was read as the day of the month, within the dates given.")
    # A row of any other day goes just before the dates, and is left out with the rest.
    return [by_number.get(key, wanted[0] - 1) for key in zip(months, days, strict=True)]


def row_dates(
    rows: Rows, order: str | None, needed: Callable[[int], object], values: OptionValues, report: Report
) -> list[int | None]:
    """Each row's date. `needed` says by a row's index whether its departure lacks one."""
    if "day" not in rows:
        return rows.parsed("date", partial(parse_day, order=order), needed)
    months, days = rows.parsed("month", parse_month), rows.parsed("day", parse_whole)
    if "year" in rows and "month" in rows:
        return _from_parts(rows, months, days)
    return _from_day_numbers(rows, months, days, values, report)
