"""Reading the rows of a table of flights: dated ones, BTS files, and weekly timetables."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache, partial
from operator import itemgetter
from typing import TypeVar

from explorer_core.formats.flights.cells import (
    NO_VALUE,
    has_date,
    parse_airport,
    parse_days_later,
    parse_duration,
    time_speller,
)
from explorer_core.formats.flights.flight import Flight, choose_carrier, flight_number
from explorer_core.formats.flights.timetable import EVERY_DAY, Service, parse_weekdays
from explorer_core.formats.graphs.draft import parse_switch, parse_whole
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import Choice, ChoiceNeeded
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.formats.tables.columns import WEEKDAYS, plain_name
from explorer_core.formats.tables.table import Table
from explorer_core.formats.values.moments import (
    Moment,
    date_of,
    day_number,
    parse_day,
    parse_moment,
    possible_orders,
)

_Value = TypeVar("_Value")

_BTS_HEADERS = {"crsdeptime", "crselapsedtime", "scheddeptime", "scheduledtime", "fldate"}
_AS_FLOWN_HEADERS = {"elapsedtime", "arrtime", "arrivaltime"}
_DATE_PARTS = ("year", "month", "day")
_REPEAT_ROLES = ("days", "valid_from", "valid_to", *WEEKDAYS)
_DATED_ROLES = ("date", "departure", "arrival", "arrival_date", "valid_from", "valid_to")


def is_bts(table: Table) -> bool:
    return any(plain_name(table.header(role)) in _BTS_HEADERS for role in ("departure", "duration", "date"))


def _settle_roles(table: Table, values: OptionValues) -> None:
    """Drop the roles that this table does not need, so that their columns are neither read nor checked."""
    roles, first_rows = table.roles, [cells for number, cells in table.grid.head if number > table.header_row]

    def holds_dates(role: str) -> bool:
        cells = (table.cell(row, role) for row in first_rows if len(row) > roles[role])
        return role in roles and any(map(has_date, cells))

    if all(part in roles for part in _DATE_PARTS) and "date" not in values.given.columns:
        if is_bts(table) or "date" not in roles:
            roles.pop("date", None)
    elif "day" in roles:
        roles.setdefault("date" if holds_dates("day") else "days", roles["day"])
    if "type" in roles and ("aircraft_type" not in roles or "type" in values.given.columns):
        roles["aircraft_type"] = roles["type"]
    has_parts = "date" not in roles and all(part in roles for part in _DATE_PARTS)
    dated = has_parts or "date" in roles or holds_dates("departure")
    for role in (*(() if has_parts else _DATE_PARTS), *(_REPEAT_ROLES if dated else ()), "type", "count"):
        roles.pop(role, None)
    if is_bts(table) and plain_name(table.header("departure")).startswith(("crs", "sched")):
        for role in ("arrival", "duration"):
            if plain_name(table.header(role)) in _AS_FLOWN_HEADERS and role not in values.given.columns:
                del roles[role]
    table.require("departure", *(() if "duration" in roles else ("arrival",)))


def _date_order(texts: Iterable[str], table: Table, values: OptionValues, report: Report) -> str | None:
    """One date that can be read only one way settles the whole file."""
    readings = {text: orders for text in texts if (orders := possible_orders(text))}
    if not readings:
        return None
    report.used_options.add("date_order")
    if values.date_order:
        return values.date_order
    certain = Counter(orders[0] for orders in readings.values() if len(orders) == 1)
    example = next(iter(readings))
    if certain:
        order = certain.most_common(1)[0][0]
    elif is_bts(table) and example.endswith(" 12:00:00 AM"):
        order = "mdy"
    else:
        labels = {}
        for order, lead in (("dmy", "Day first"), ("mdy", "Month first")):
            try:
                labels[order] = f"{lead}: {date_of(parse_day(example, order)):%d %B %Y}"
            except ValueError:
                labels[order] = lead
        raise ChoiceNeeded(
            f"dates such as {quoted(example)} could have the day or the month first. "
            "Say which with --date-order dmy or --date-order mdy.",
            Choice("date_order", f"How should {quoted(example)} be read?", labels),
        )
    report.notes.append(f"Dates have the {'day' if order == 'dmy' else 'month'} first.")
    return order


def _carrier_rows(
    table: Table, values: OptionValues, report: Report
) -> tuple[str, list[tuple[int, tuple[str, ...]]], list[str]]:
    """The carrier, its rows cut down to the columns with roles, and the different dates of all rows.

    Other carriers' rows are only counted, so a whole country's month takes little memory.
    """
    pick = itemgetter(*table.roles.values())
    carrier_at, date_at = table.roles.get("carrier"), table.roles.get("date")
    kept = values.given.carrier.strip().upper() if values.given.carrier else ""
    carriers: Counter[str] = Counter()
    dates: dict[str, None] = {}
    rows = []
    for number, cells in table.body(report):
        carrier = "" if carrier_at is None else table.grid.clean(cells[carrier_at]).upper()
        carriers[carrier] += 1
        kept = kept or carrier
        if date_at is not None:
            dates[cells[date_at]] = None
        if carrier in (kept, ""):
            rows.append((number, pick(cells)))
    check_link_count(len(rows), "legs")
    return choose_carrier(carriers, values, report), rows, list(dates)


class _RowReader:
    """Parses each different text once: a month has thousands of rows, but few dates and times."""

    def __init__(
        self, table: Table, carrier: str, order: str | None, spell_time: Callable[[str], str], report: Report
    ) -> None:
        self.table, self.carrier, self.report = table, carrier, report
        self.bts = is_bts(table)
        self.parse_day = cache(partial(parse_day, order=order))
        self.parse_moment = cache(lambda text: parse_moment(spell_time(text), order))
        in_hours = re.search(r"(?<![a-z])(?:hours?|hrs?|h)\b", table.header("duration").lower())
        self.parse_duration = cache(partial(parse_duration, unit=60 if in_hours else 1))
        self.parse_whole = cache(parse_whole)
        self.in_utc = {
            role: bool(re.search(r"(?<![a-z])(?:utc|gmt|zulu|z)\b", table.header(role).lower()))
            for role in ("departure", "arrival")
        }
        self.number = 0
        self.row: dict[str, str] = {}

    def required(self, role: str, parse: Callable[[str], _Value]) -> _Value | None:
        return self.table.parsed(self.number, role, self.row[role], parse, self.report)

    def optional(self, role: str, parse: Callable[[str], _Value]) -> _Value | None:
        return None if self.row.get(role, "").upper() in NO_VALUE else self.required(role, parse)

    def _parse_time(self, text: str) -> Moment:
        moment = self.parse_moment(text)
        if moment.time is None:
            raise ValueError("It needs a time of day, as in 2026-01-05 08:30.")
        return moment

    def time(self, role: str) -> Moment | None:
        moment = self.required(role, self._parse_time)
        return moment._replace(offset=0) if moment and moment.offset is None and self.in_utc[role] else moment

    def day(self) -> int | None:
        if "date" in self.row:
            return self.required("date", self.parse_day)
        if "year" not in self.row:
            cause = f"{quoted(self.row['departure'])} has no date, though other rows have."
            self.report.fault(cause, self.table.place(self.number, "departure"), "Add the date.")
            return None
        year, month, day = (self.required(part, self.parse_whole) for part in _DATE_PARTS)
        if year is None or month is None or day is None:
            return None
        text = f"{year}-{month}-{day}"
        return self.table.parsed(
            self.number, "day", text, lambda _: day_number(year, month, day), self.report
        )

    def arrival(self, duration: int | None) -> Moment | None:
        if "arrival" not in self.row or (duration and self.row["arrival"].upper() in NO_VALUE):
            return None
        arrival = self.time("arrival")
        if arrival and (day := self.optional("arrival_date", self.parse_day)) is not None:
            return arrival._replace(day=day)
        if arrival and (later := self.optional("arrival_day", parse_days_later)) is not None:
            return arrival._replace(days_later=later)
        return arrival

    def flight(self, number: int, row: dict[str, str], repeats: bool) -> Flight | None:
        self.number, self.row = number, row
        faults_before = len(self.report.faults)
        origin, destination = self.required("from", parse_airport), self.required("to", parse_airport)
        departure = self.time("departure")
        day = 0 if repeats else departure.day if departure else None
        if day is None and (departure or "date" in row):
            day = self.day()
        read_duration = self.optional if "arrival" in row else self.required
        duration = read_duration("duration", self.parse_duration)
        if duration is not None and duration <= 0 and "arrival" in row:
            duration = None  # BTS files have a few such rows, with sound times.
        arrival = self.arrival(duration)
        ferry = self.optional("ferry", parse_switch)
        if (
            len(self.report.faults) > faults_before
            or not (origin and destination and departure)
            or day is None
        ):
            return None
        tail = row.get("tail", "")
        return Flight(
            number,
            day,
            origin,
            destination,
            Moment(day + (departure.days_later or 0), *departure[1:]),
            arrival,
            duration,
            row.get("id", ""),
            flight_number(self.carrier, row.get("flight", "")),
            "" if self.bts and tail.upper() in (*NO_VALUE, "0", "000000", "UNKNOW") else tail,
            bool(ferry),
            row.get("aircraft_type", ""),
            row.get("pinned", ""),
        )

    def service(self, flight: Flight) -> Service:
        weekdays = self.required("days", parse_weekdays) if "days" in self.row else EVERY_DAY
        if "days" not in self.row and any(name in self.row for name in WEEKDAYS):
            marks = (self.row.get(name, "").lower() for name in WEEKDAYS)
            unmarked = ("", "0", "-", ".", "n", "no", "false")
            weekdays = frozenset(day for day, mark in enumerate(marks) if mark not in unmarked)
        first, last = (self.optional(role, self.parse_day) for role in ("valid_from", "valid_to"))
        if first is not None and last is not None and last < first:
            cause = f"{date_of(last)} is before the first date, {date_of(first)}."
            self.report.fault(cause, self.table.place(self.number, "valid_to"), "Swap the two.")
        if flight.arrival and flight.arrival.day is not None:
            cause = "the arrival has a date, but the departure has none."
            self.report.fault(cause, self.table.place(self.number, "departure"), "Add the date.")
        return Service(flight, weekdays or frozenset(), first, last)


def read_flight_rows(
    table: Table, values: OptionValues, report: Report
) -> tuple[list[Flight], list[Service], list[int]]:
    """Dated flights, or else the services of a timetable; and the rows of cancelled flights."""
    _settle_roles(table, values)
    carrier, picked, dates = _carrier_rows(table, values, report)
    roles, clean = list(table.roles), cache(table.grid.clean)
    if "id" in roles and plain_name(table.header("id")) != "id" and "id" not in values.given.columns:
        # A column such as "Leg" or "Flight ID" whose values repeat holds flight numbers, not ids.
        at = roles.index("id")
        if len({cells[at] for _, cells in picked}) < len(picked):
            roles[at] = "" if "flight" in roles else "flight"
            table.roles = {
                role: column for role, column in zip(roles, table.roles.values(), strict=True) if role
            }
    table.describe_columns(roles, report)
    dated_columns = [at for at, role in enumerate(roles) if role in _DATED_ROLES]
    texts = dict.fromkeys([*dates, *(cells[at] for at in dated_columns for _, cells in picked)])
    order = _date_order(map(clean, texts), table, values, report)
    time_columns = [at for at, role in enumerate(roles) if role in ("departure", "arrival")]
    times = {clean(cells[at]) for at in time_columns for _, cells in picked}
    reader = _RowReader(table, carrier, order, time_speller(times, is_bts(table), report), report)
    departures = dict.fromkeys(cells[roles.index("departure")] for _, cells in picked)
    repeats = not ("date" in roles or "year" in roles or any(map(has_date, departures)))
    flights, services, cancelled = [], [], []
    for number, cells in picked:
        row = dict(zip(roles, map(clean, cells), strict=True))
        if row.get("cancelled", "").lower() in ("1", "1.0", "1.00", "true", "yes", "y"):
            cancelled.append(number)
            if row["departure"].upper() in NO_VALUE:
                continue
        flight = reader.flight(number, row, repeats)
        if flight and repeats:
            services.append(reader.service(flight))
        elif flight:
            flights.append(flight)
    if repeats and not any(role in roles for role in ("days", *WEEKDAYS)):
        report.notes.append(
            "The table has no dates and no days of operation, so every flight is flown daily."
        )
    return flights, services, cancelled
