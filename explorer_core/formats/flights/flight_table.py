"""Reading the rows of a table of flights: dated ones, BTS files, and weekly timetables."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import cache, partial
from itertools import compress, repeat
from typing import Any

from explorer_core.formats.flights.assembly import assemble
from explorer_core.formats.flights.bad_rows import RowFaults
from explorer_core.formats.flights.cells import (
    NO_VALUE,
    has_date,
    parse_airport,
    parse_days_later,
    parse_duration,
    parse_zone,
    time_speller,
)
from explorer_core.formats.flights.columns.settling import settle_columns
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import SIDES
from explorer_core.formats.flights.columns.zones import stated_offset
from explorer_core.formats.flights.flight import Flight, FlightFile, Service, flight_number
from explorer_core.formats.flights.row_dates import date_order, row_dates
from explorer_core.formats.flights.rows import Rows
from explorer_core.formats.graphs.draft import parse_switch
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report, quoted, rows_text
from explorer_core.formats.tables.columns import plain_name
from explorer_core.formats.tables.table import Table
from explorer_core.formats.values.moments import Moment, date_of, folded, parse_day, parse_moment
from explorer_core.formats.values.weekdays import EVERY_DAY, WEEKDAYS, parse_weekdays, spelling_of
from explorer_core.phrases import count
from explorer_core.schedule.instance import Schedule

_YES = {"1", "1.0", "1.00", "true", "yes", "y"}
_UNMARKED = {"", "0", "0.0", "-", ".", "_", "n", "no", "nao", "non", "nein", "false"}
_NO_TAIL_IN_BTS = {*NO_VALUE, "0", "000000", "UNKNOW"}
_NO_LAST_DATE = ("9999", "2999", "00XXX00")
_AS_ARCS = "If the table holds arcs and not flights, give --kind periodic."


def _demote_repeating_ids(rows: Rows, survey: Survey) -> None:
    """Take a column such as "Leg" or "Flight ID" as flight numbers, not ids, if its values repeat."""
    column = survey.unchosen("id")
    if column and plain_name(column.header) != "id" and len(set(rows["id"])) < len(rows.numbers):
        rows.texts.setdefault("flight", rows.texts.pop("id"))
        survey.roles.setdefault("flight", survey.roles.pop("id"))


def _drop(rows: Rows, unwanted: Sequence[bool], why: str, report: Report) -> None:
    if numbers := [number for number, is_unwanted in zip(rows.numbers, unwanted, strict=True) if is_unwanted]:
        report.warnings.append(f"Left out {why.format(count(len(numbers), 'row'))}: {rows_text(numbers)}.")
        rows.keep([not each for each in unwanted])


def _drop_rows_not_flown(rows: Rows, report: Report) -> list[int]:
    """Drop code shares, through flights and cancelled flights with no time. Returns the cancelled rest."""
    if "duplicate" in rows:
        _drop(rows, [mark == "D" for mark in rows["duplicate"]], "{} marked as code-share duplicates", report)
    if "stops" in rows and any(stopping := [text[:1] in tuple("123456789") for text in rows["stops"]]):
        starts = list(zip(rows["flight"], rows["from"], rows["departure"], strict=True))
        nonstop = {start for start, stops in zip(starts, stopping, strict=True) if not stops}
        through = [stops and start in nonstop for start, stops in zip(starts, stopping, strict=True)]
        _drop(rows, through, "{} of through flights, whose legs have rows of their own", report)
        if others := sum(stopping) - sum(through):
            report.warnings.append(
                f"Flights stop on the way in {count(others, 'row')}, but each was read as one leg."
            )
    marks = {text for text in set(rows["cancelled"]) if text.lower() in _YES}
    if marks and not NO_VALUE.isdisjoint(map(str.upper, set(rows["departure"]))):
        cells = zip(rows["cancelled"], rows["departure"], strict=True)
        timeless = [mark in marks and time.upper() in NO_VALUE for mark, time in cells]
        _drop(rows, timeless, "{} of cancelled flights with no departure time", report)
    return list(compress(rows.numbers, map(marks.__contains__, rows["cancelled"])))


class _Reader:
    """Turns the columns of rows into flights. A row with a fault gives none."""

    def __init__(self, rows: Rows, survey: Survey, report: Report) -> None:
        self.rows, self.survey, self.report = rows, survey, report
        self.order = date_order(rows, survey.is_bts, survey.values, report)
        self.spell = time_speller({*rows["departure"], *rows.texts.get("arrival", ())}, survey.is_bts, report)
        self.repeats = not ("date" in rows or "day" in rows or any(map(has_date, set(rows["departure"]))))
        self.zones: dict[str, str] = {}

    def _parse_time(self, text: str, offset: int | None) -> Moment:
        moment = parse_moment(self.spell(text), self.order)
        if moment.time is None:
            raise ValueError("It needs a time of day, as in 2026-01-05 08:30.")
        return moment._replace(offset=offset) if moment.offset is None and offset is not None else moment

    def _times(self, side: str, durations: Sequence[int | None] = ()) -> list[Moment | None]:
        rows = self.rows
        parse = partial(self._parse_time, offset=stated_offset(self.survey, side))
        times = rows.parsed(side, parse, lambda index: not (durations and durations[index]))
        if f"{side}_offset" in rows:
            airports = rows["from" if side == SIDES[0] else "to"]
            for index, zone in enumerate(rows.optional(f"{side}_offset", parse_zone)):
                if isinstance(zone, str):
                    self.zones[airports[index]] = zone
                elif (time := times[index]) and time.offset is None:
                    times[index] = time._replace(offset=zone)
        return times

    def _days(self, departures: list[Moment | None]) -> list[int | None]:
        """Each row's date: its departure's own, or else that of the other columns."""
        rows = self.rows
        if self.repeats:
            return [0] * len(departures)
        own = [time and time.day for time in departures]
        if None not in own:
            return own
        dates = row_dates(rows, self.order, lambda index: own[index] is None, self.survey.values, self.report)
        if "date" not in rows and "day" not in rows:
            for index, time in enumerate(departures):
                if time and time.day is None:
                    cause = f"{quoted(rows['departure'][index])} has no date, though other rows have."
                    rows.fault(index, "departure", cause, "Add the date.")
        if not any(own):
            return dates
        return [date if day is None else day for day, date in zip(own, dates, strict=True)]

    def _durations(self) -> list[int | None]:
        parse = partial(parse_duration, unit=self.survey.duration_unit)
        if "arrival" not in self.rows:
            return self.rows.parsed("duration", parse)
        # BTS files have a few rows with sound times and a duration below zero.
        return self.rows.optional("duration", lambda text: max(parse(text), 0) or None)

    def _arrivals(self, durations: list[int | None]) -> list[Moment | None]:
        rows, arrivals = self.rows, self._times("arrival", durations)
        if "arrival_date" in rows or "arrival_day" in rows:
            dates = rows.optional("arrival_date", partial(parse_day, order=self.order))
            later = rows.optional("arrival_day", parse_days_later)
            for index, time in enumerate(arrivals):
                if time and dates[index] is not None:
                    arrivals[index] = time._replace(day=dates[index])
                elif time and later[index] is not None:
                    arrivals[index] = time._replace(days_later=later[index])
        return arrivals

    def flights(self) -> list[Flight]:
        """A flight for each row. Those of rows with faults are not to be used."""
        rows = self.rows
        origins, destinations = rows.parsed("from", parse_airport), rows.parsed("to", parse_airport)
        departures = self._times("departure")
        days, durations = self._days(departures), self._durations()

        @cache
        def dated(day: int | None, time: Moment | None) -> Moment | None:
            return time and Moment((day or 0) + (time.days_later or 0), *time[1:])

        arrivals = self._arrivals(durations)
        no_tail = _NO_TAIL_IN_BTS if self.survey.is_bts else ()
        columns = (
            rows.numbers, days, origins, destinations, map(dated, days, departures), arrivals,
            durations, rows["id"], rows.mapped("flight", partial(flight_number, rows.carrier)),
            rows.mapped("tail", lambda tail: "" if tail.upper() in no_tail else tail),
            map(bool, rows.optional("ferry", parse_switch)), rows["aircraft_type"], rows["pinned"],
        )  # fmt: skip
        return list(map(tuple.__new__, repeat(Flight), zip(*columns, strict=True)))

    def _weekdays(self) -> Sequence[frozenset[int] | None]:
        rows = self.rows
        if "days" in rows:
            texts = set(rows["days"])
            if all(re.fullmatch("[01]{1,7}", text) for text in texts) and max(map(len, texts)) > 1:
                # A spreadsheet has taken 0000011 for a number.
                return rows.parsed("days", lambda text: parse_weekdays(text.zfill(7)))
            return rows.parsed("days", partial(parse_weekdays, spelling=spelling_of(texts)))
        if not any(day in rows for day in WEEKDAYS):
            self.report.assume(
                "every flight daily",
                "The table has no dates and no days of operation, so every flight is daily.",
            )
            return [EVERY_DAY] * len(rows.numbers)
        marks = {folded(mark) for day in WEEKDAYS for mark in rows[day]}
        # F marks a Friday among the days' initials, but means false beside T alone.
        unmarked = _UNMARKED | ({"f"} if marks == {"t", "f"} else set())
        return [
            frozenset(day for day, mark in enumerate(week) if folded(mark) not in unmarked)
            for week in zip(*(rows[day] for day in WEEKDAYS), strict=True)
        ]

    def services(self, flights: list[Flight]) -> list[Service]:
        rows, parse = self.rows, partial(parse_day, order=self.order)
        firsts = rows.optional("valid_from", parse)
        lasts = rows.optional(
            "valid_to", lambda text: None if any(mark in text for mark in _NO_LAST_DATE) else parse(text)
        )
        for index, (flight, first, last) in enumerate(zip(flights, firsts, lasts, strict=True)):
            if first is not None and last is not None and last < first:
                rows.fault(
                    index,
                    "valid_to",
                    f"{date_of(last)} is before the first date, {date_of(first)}.",
                    "Swap the two.",
                )
            if flight.departure and flight.arrival and flight.arrival.day is not None:
                rows.fault(
                    index, "departure", "the arrival has a date, but the departure has none.", "Add the date."
                )
        return [
            Service(flight, weekdays or frozenset(), first, last)
            for flight, weekdays, first, last in zip(flights, self._weekdays(), firsts, lasts, strict=True)
        ]


def read_flight_table(
    table: Table, settings: dict[str, Any], values: OptionValues, report: Report
) -> Schedule:
    """The schedule in a table. `settings` has the fields, as in our JSON, that stand beside the table."""
    survey = Survey(table, values)
    has_ends = {"from", "to"} <= table.roles.keys() and not {"departure", "arrival"} & table.roles.keys()
    settle_columns(survey, "kind" in settings, _AS_ARCS if has_ends and values.kind is None else "")
    report.warnings += survey.warnings
    report.columns = table.columns_choice()
    faults = RowFaults(skip=values.given.skip_bad_rows)
    rows = Rows(table, values, faults, report)
    _demote_repeating_ids(rows, survey)
    table.describe_columns(list(table.roles), report)
    cancelled = _drop_rows_not_flown(rows, report)
    reader = _Reader(rows, survey, report)
    flights = reader.flights()
    source = FlightFile(
        faults,
        rows.cells_of,
        local_because=survey.local_because,
        settings=settings,
        cancelled_rows=cancelled,
        zones=reader.zones,
    )
    if reader.repeats:
        source.services = [each for each in reader.services(flights) if each.flight.row not in faults.rows]
    else:
        source.flights = [each for each in flights if each.row not in faults.rows] if faults.rows else flights
    return assemble(source, values, report)
