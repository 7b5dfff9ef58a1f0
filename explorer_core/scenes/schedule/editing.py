"""A schedule's legs, bases and fleet as rows that a person edits, and back."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeVar

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.moments import named_offset, parse_moment, parse_time_of_day
from explorer_core.formats.values.zones import offset_at_utc
from explorer_core.instance_base import endpoints
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.times import DAY, clock_text, moment_text

T = TypeVar("T")
Row = Mapping[str, Any]

LEG_COLUMNS = ("Leg", "From", "To", "Departure", "Arrival", "Flight", "Tail", "Ferry")
BASE_COLUMNS = ("Airport", "Opens", "Closes", "Minutes")
FLEET_COLUMNS = ("Aircraft", "Starts at", "Counter")


def usual_base(schedule: Schedule, airport: str) -> Base:
    """22:00 to 06:00: in the airport's own time where that and the clock are known, else on the clock."""
    usual, clock = Base(airport), named_offset(schedule.clock)
    if clock is None or schedule.span is None:
        return usual
    offset = offset_at_utc(airport, schedule.span[0] - clock)
    lead = 0 if offset is None else offset - clock
    return usual._replace(opens=(usual.opens - lead) % DAY, closes=(usual.closes - lead) % DAY)


def with_bases_at(schedule: Schedule, airports: Sequence[str]) -> Schedule:
    """Bases that the schedule has keep their windows."""
    existing = {base.airport: base for base in schedule.bases or ()}
    return replace(schedule, bases=tuple(existing.get(at) or usual_base(schedule, at) for at in airports))


def leg_rows(schedule: Schedule) -> list[Row]:
    cells = ((*leg[:3], *map(moment_text, leg[3:5]), *leg[5:]) for leg in schedule.legs)
    return [dict(zip(LEG_COLUMNS, row, strict=True)) for row in cells]


def base_rows(schedule: Schedule) -> list[Row]:
    cells = ((base.airport, *map(clock_text, base[1:3]), base.duration) for base in schedule.bases or ())
    return [dict(zip(BASE_COLUMNS, row, strict=True)) for row in cells]


def fleet_rows(schedule: Schedule) -> list[Row]:
    return [dict(zip(FLEET_COLUMNS, aircraft, strict=True)) for aircraft in fleet_of(schedule)]


def with_leg_rows(schedule: Schedule, rows: Sequence[Row]) -> Schedule:
    """Raises InputError with every fault, as do the other two."""
    table = _Cells(rows)
    legs = [
        Leg(
            table.text("Leg"),
            table.read("From", str) or "",
            table.read("To", str) or "",
            table.read("Departure", _moment) or 0,
            table.read("Arrival", _moment) or 0,
            table.text("Flight"),
            table.text("Tail"),
            row.get("Ferry") is True,
        )
        for row in table
    ]
    ids = fill_ids([leg.id for leg in legs], "L{}".format)
    named = tuple(leg._replace(id=name) for leg, name in zip(legs, ids, strict=True))
    return replace(schedule, legs=named, airports=_airports_to_keep(schedule))


def with_base_rows(schedule: Schedule, rows: Sequence[Row]) -> Schedule:
    """An empty cell takes the usual window or duration."""
    table, bases = _Cells(rows), []
    for _ in table:
        usual = usual_base(schedule, table.read("Airport", str) or "")
        opens = table.read("Opens", parse_time_of_day, usual.opens) or 0
        closes = table.read("Closes", parse_time_of_day, usual.closes) or 0
        bases.append(Base(usual.airport, opens, closes, table.read("Minutes", _whole, usual.duration) or 0))
    return replace(schedule, bases=tuple(bases))


def with_fleet_rows(schedule: Schedule, rows: Sequence[Row]) -> Schedule:
    table = _Cells(rows)
    fleet = [
        Aircraft(
            table.text("Aircraft"), table.read("Starts at", str) or "", table.read("Counter", _whole, 1) or 0
        )
        for _ in table
    ]
    ids = fill_ids([aircraft.id for aircraft in fleet], "N{}".format)
    named = tuple(aircraft._replace(id=name) for aircraft, name in zip(fleet, ids, strict=True))
    return replace(schedule, aircraft=named, airports=_airports_to_keep(schedule))


def _airports_to_keep(schedule: Schedule) -> tuple[str, ...]:
    """The bases, and those declared for their own sake: a mistyped name goes when it is corrected."""
    used = set(endpoints(schedule.legs, (aircraft.at for aircraft in schedule.aircraft or ())))
    bases = {base.airport for base in schedule.bases or ()}
    return tuple(airport for airport in schedule.airports if airport in bases or airport not in used)


def _moment(text: str) -> int:
    moment = parse_moment(text)
    if moment.day is None or moment.time is None or moment.offset is not None:
        raise ValueError("Write a date and a time on the schedule's clock, as 2026-01-05 08:30.")
    return (moment.day + (moment.days_later or 0)) * DAY + moment.time


def _whole(text: str) -> int:
    digits = text.removesuffix(".0")
    if not digits.isdecimal() or int(digits) > limits.WHOLE_NUMBER:
        raise ValueError(f"Write a whole number from 1 to {limits.WHOLE_NUMBER:,}.")
    return int(digits)


class _Cells:
    """Goes through the rows that are not blank, and raises the faults of all their cells at the end."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = rows
        self._number = 0
        self._faults: list[Fault] = []

    def __iter__(self) -> Iterator[Row]:
        for number, row in enumerate(self._rows):
            self._number = number
            if any(row.values()):
                yield row
        if self._faults:
            raise InputError(self._faults)

    def text(self, column: str) -> str:
        cell = self._rows[self._number].get(column)
        return "" if cell is None else str(cell).strip()

    def read(self, column: str, parse: Callable[[str], T], default: T | None = None) -> T | None:
        text, place = self.text(column), f"row {self._number + 1}, {column}"
        try:
            value = parse(text) if text else default
        except ValueError as hint:
            self._faults.append(Fault(f'"{text}" cannot be read.', place, str(hint)))
            return None
        if value is None:
            self._faults.append(Fault("it is empty.", place))
        return value
