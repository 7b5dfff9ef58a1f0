"""A schedule's legs, and each of its sheets, as rows that a person edits, and back.

A row holds every field, whichever columns are shown. Reading raises InputError with every fault.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from explorer_core.formats.native.instance_writer import plain_value
from explorer_core.formats.native.json_fields import Fields, Located
from explorer_core.formats.native.schedule_reader import read_bases, read_fleet, read_planned, read_rules
from explorer_core.formats.report import Report
from explorer_core.formats.tables.rule_sheets import BASES, FLEET, PLANNED, Sheet, records_of
from explorer_core.formats.tables.settings_rows import add_record
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.moments import parse_moment
from explorer_core.instance_base import endpoints
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.times import DAY, moment_text

Row = Mapping[str, Any]

LEG_HEADERS = {
    "id": "Leg",
    "origin": "From",
    "destination": "To",
    **{
        name: name.capitalize()
        for name in ("departure", "arrival", "flight", "tail", "ferry", "type", "pinned")
    },
}


def leg_rows(schedule: Schedule) -> list[Row]:
    def row(leg: Leg) -> Row:
        fields = leg._asdict() | {
            "departure": moment_text(leg.departure),
            "arrival": moment_text(leg.arrival),
        }
        return {LEG_HEADERS[name]: value for name, value in fields.items()}

    return [row(leg) for leg in schedule.legs]


def with_leg_rows(schedule: Schedule, rows: Sequence[Row]) -> Schedule:
    report = Report()
    records = [Fields(record, "", report) for record in _records(rows, LEG_HEADERS)]
    ids = fill_ids([record.text("id") for record in records], "L{}".format)
    legs = []
    for leg_id, record in zip(ids, records, strict=True):
        origin, destination = record.name("origin"), record.name("destination")
        leaves, lands = (
            record.parsed(end, _moment, "a date and a time") or 0 for end in ("departure", "arrival")
        )
        texts = {name: record.text(name) for name in ("flight", "tail", "type", "pinned")}
        legs.append(Leg(leg_id, origin, destination, leaves, lands, ferry=record.switch("ferry"), **texts))
    report.raise_faults()
    changes = {"legs": tuple(legs), "airports": _airports_to_keep(schedule)}
    return _changed(schedule, any(leg.pinned for leg in legs), changes)


def sheet_rows(schedule: Schedule, sheet: Sheet) -> list[Row]:
    """The rows by header. With no fleet given, those of the fleet are the smallest's."""
    records = plain_value(fleet_of(schedule)) if sheet is FLEET else records_of(schedule, sheet)
    return [{sheet.headers[name]: value for name, value in record.items()} for record in records]


def with_sheet_rows(schedule: Schedule, sheet: Sheet, rows: Sequence[Row]) -> Schedule:
    """The schedule with these rows. An empty cell of a base takes the usual window or duration."""
    document: dict[str, Any] = {}
    for record in _records(rows, sheet.headers):
        if sheet is BASES:
            record.update(plain_value(usual_base(schedule, record.get("airport", ""))) | record)
        add_record(document, sheet, record)
    top, changes = Fields(document, "", Report()), dict[str, Any]()
    if sheet is BASES:
        changes["bases"] = read_bases(top)
    elif sheet is FLEET:
        changes.update(aircraft=read_fleet(top), airports=_airports_to_keep(schedule))
    elif sheet is PLANNED:
        changes["planned"] = read_planned(top, schedule.clock)
    else:
        changes[sheet.field] = read_rules(top)[sheet.field]
    top.report.raise_faults()
    return _changed(schedule, bool(changes.get("planned")), changes)


def _changed(schedule: Schedule, names_aircraft: bool, changes: dict[str, Any]) -> Schedule:
    """The schedule with these changes. Naming an aircraft of the smallest fleet makes that fleet its own."""
    if names_aircraft and schedule.aircraft is None and not schedule.repeats:
        changes["aircraft"] = fleet_of(schedule)
    return replace(schedule, **changes)


def _records(rows: Sequence[Row], headers: Mapping[str, str]) -> Iterator[Located]:
    """The filled cells of each row that has any, by field."""
    for number, row in enumerate(rows, 1):
        cells = {name: row.get(header) for name, header in headers.items()}
        cells = {name: cell.strip() if isinstance(cell, str) else cell for name, cell in cells.items()}
        if any(cells.values()):
            yield Located(
                {name: cell for name, cell in cells.items() if cell not in (None, "")},
                f"row {number}",
                headers,
            )


def _airports_to_keep(schedule: Schedule) -> tuple[str, ...]:
    """The airports with a rule, or declared for their own sake: a mistyped name goes when corrected."""
    used = set(endpoints(schedule.legs, (aircraft.at for aircraft in schedule.aircraft or ())))
    ruled = {*(base.airport for base in schedule.bases or ()), *schedule.turns}
    ruled.update(work.at for work in schedule.planned)
    return tuple(airport for airport in schedule.airports if airport in ruled or airport not in used)


def _moment(text: str) -> int:
    moment = parse_moment(text)
    if moment.day is None or moment.time is None or moment.offset is not None:
        raise ValueError("Write it on the schedule's clock, as 2026-01-05 08:30.")
    return (moment.day + (moment.days_later or 0)) * DAY + moment.time
