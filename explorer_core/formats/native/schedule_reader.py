"""Reading a schedule from the fields of our JSON. Tables hand over their settings as the same fields."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.native.json_fields import (
    ABOUT,
    COMMON_FIELDS,
    Fields,
    Located,
    read_positions,
    require_known_format,
)
from explorer_core.formats.options.checked import OptionValues, one_of
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.moments import (
    Moment,
    minutes_of,
    parse_dated_moment,
    parse_time_of_day,
)
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Leg, Planned, Schedule
from explorer_core.schedule.new_base import on_clock
from explorer_core.schedule.zones import named_offset, offset_at_local, offset_text

RULE_FIELDS = ("ends", "max_hours", "max_cycles", "turns", "types", "repeats", "spares")
_SCHEDULE_FIELDS = ("legs", "bases", "aircraft", "airports", "min_turn", "day_start", "clock", "planned")
_LEG_FIELDS = ("id", "from", "to", "departure", "arrival", "flight", "tail", "ferry", "type", "pinned")
LOCAL_TIMES = "times are local"
"""Set among the fields if windows and planned work are in each airport's own time, where that is known."""

_BASE_FIELDS = ("airport", "opens", "closes", "duration", "capacity", "types")
_AIRCRAFT_FIELDS = ("id", "at", "counter", "type", "hours", "cycles")
_PLANNED_FIELDS = ("aircraft", "at", "from", "to")


def _time_of_day(record: Fields, key: str, default: int) -> int:
    time = record.parsed(key, parse_time_of_day, "a time of day") if record.has(key) else None
    return default if time is None else time


def _on_clock(moment: Moment, offset: int | None) -> int:
    shift = 0 if moment.offset is None or offset is None else offset - moment.offset
    return minutes_of(moment) + shift


def _as_local(moment: Moment, airport: str) -> Moment:
    local = offset_at_local(airport, minutes_of(moment)) if moment.offset is None else None
    return moment if local is None else moment._replace(offset=local[0])


def read_bases(top: Fields) -> tuple[Base, ...]:
    usual = Base("")
    named = [{"airport": item} if isinstance(item, str) else item for item in top.items("bases")]
    bases = []
    for record in Fields({"bases": named}, top.path, top.report).records("bases", _BASE_FIELDS):
        base = Base(
            record.name("airport"),
            _time_of_day(record, "opens", usual.opens),
            _time_of_day(record, "closes", usual.closes),
            record.whole("duration", 1) or usual.duration,
            capacity=record.whole("capacity", 0),
            types=record.names("types") if record.has("types") else None,
        )
        defaults = {"opens": "opens at 22:00", "closes": "closes at 06:00", "duration": "needs 240 minutes"}
        if assumed := [text for key, text in defaults.items() if not record.has(key)]:
            top.report.notes.append(f"By default, the base {base.airport} {' and '.join(assumed)}.")
        bases.append(base)
    return tuple(bases)


def read_fleet(top: Fields) -> tuple[Aircraft, ...]:
    records = list(top.records("aircraft", _AIRCRAFT_FIELDS))
    ids = fill_ids([record.text("id") for record in records], "N{}".format)
    return tuple(
        Aircraft(
            aircraft_id,
            record.name("at"),
            record.whole("counter", 1) or 1,
            type=record.text("type"),
            hours=record.hours("hours") or 0,
            cycles=record.whole("cycles", 0) or 0,
        )
        for aircraft_id, record in zip(ids, records, strict=True)
    )


def read_legs(top: Fields, given_clock: int | None = None) -> tuple[tuple[Leg, ...], str]:
    """The legs on one clock, and that clock's name."""
    report, clock = top.report, top.text("clock")
    parse = cache(parse_dated_moment)
    records = list(top.records("legs", _LEG_FIELDS))
    times = [
        [record.parsed(key, parse, "a date and time") for key in ("departure", "arrival")]
        for record in records
    ]
    moments = [moment for pair in times for moment in pair if moment]
    offsets = [moment.offset for moment in moments if moment.offset is not None]
    offset = named_offset(clock)
    if offset is None and (offsets or given_clock is not None):
        report.used_options.add("clock")
        offset = offsets[0] if given_clock is None else given_clock
        clock = offset_text(offset)
    if offsets:
        report.notes.append(f"Times with offsets were put on one clock, {clock}, as are all other times.")
    if any(moment.had_seconds for moment in moments):
        report.warnings.append("Times are whole minutes: seconds were dropped.")

    legs = []
    ids = fill_ids([record.text("id") for record in records], "L{}".format)
    for leg_id, record, (leaves, lands) in zip(ids, records, times, strict=True):
        ends = record.name("from"), record.name("to")
        span = (_on_clock(leaves, offset), _on_clock(lands, offset)) if leaves and lands else (0, 1)
        texts = {key: record.text(key) for key in ("flight", "tail", "type", "pinned")}
        legs.append(Leg(leg_id, *ends, span[0], span[1], ferry=record.switch("ferry"), **texts))
    return tuple(legs), clock


def read_planned(top: Fields, clock: str) -> tuple[Planned, ...]:
    offset, planned = named_offset(clock), []
    for record in top.records("planned", _PLANNED_FIELDS):
        start, end = (record.parsed(key, parse_dated_moment, "a date and time") for key in ("from", "to"))
        aircraft, at = record.name("aircraft"), record.name("at")
        if start and end and offset is None and (start.offset, end.offset) != (None, None):
            advice = 'Leave the offset out, or give a "clock" such as "UTC-05:00".'
            top.report.fault(
                "its times have an offset, and the schedule's clock has none.", record.path, advice
            )
        elif start and end:
            span = [_as_local(moment, at) if top.has(LOCAL_TIMES) else moment for moment in (start, end)]
            planned.append(Planned(aircraft, at, *(_on_clock(moment, offset) for moment in span)))
    return tuple(planned)


def _types(top: Fields) -> dict[str, AircraftType]:
    table, types = top.object("types"), {}
    for name in table.named():
        own = table.object(name)
        own.warn_of_unknown(AircraftType._fields)
        limits = own.hours("max_hours"), own.whole("max_cycles", 0)
        types[name] = AircraftType(own.whole("gamma", 1), own.whole("min_turn", 0), *limits)
    return types


def read_rules(top: Fields) -> dict[str, Any]:
    """The `RULE_FIELDS` of a schedule, by name."""
    turns = top.object("turns")
    ends = top.parsed("ends", one_of("open", "closed"), '"open" or "closed"') if top.has("ends") else None
    return {
        "ends": ends or "closed",
        "max_hours": top.hours("max_hours"),
        "max_cycles": top.whole("max_cycles", 0),
        "turns": {name: turn for name in turns.named() if (turn := turns.whole(name, 0)) is not None},
        "types": _types(top),
        "repeats": top.whole("repeats", 1),
        "spares": top.whole("spares", 0) or 0,
    }


def read_schedule(top: Fields, values: OptionValues) -> Schedule:
    top.warn_of_unknown((*COMMON_FIELDS, *_SCHEDULE_FIELDS, *RULE_FIELDS))
    if not top.has("legs"):
        top.refuse("legs", "a list")
    if not top.has("min_turn") and values.given.min_turn is None and values.day is None:
        top.report.notes.append("The shortest turn is 1 minute, by default (--min-turn).")
    return schedule_with_legs(top, *read_legs(top, values.clock), values)


def schedule_with_legs(top: Fields, legs: tuple[Leg, ...], clock: str, values: OptionValues) -> Schedule:
    """The schedule of these legs on this clock. Everything else comes from `top`."""
    report = top.report
    require_known_format(top)
    min_turn = top.whole("min_turn", 0)
    bases = read_bases(top) if top.has("bases") else None
    if bases and values.given.bases is not None:
        kept = {name.casefold() for name in values.given.bases}
        bases = tuple(base for base in bases if base.airport.casefold() in kept)
    parts: dict[str, Any] = {
        **{key: top.text(key) for key in ABOUT},
        "gamma": top.whole("gamma", 1),
        "aircraft": read_fleet(top) if top.has("aircraft") else None,
        "airports": (*top.names("vertices"), *top.names("airports")),
        "day_start": _time_of_day(top, "day_start", Schedule.day_start),
        "min_turn": 1 if min_turn is None else min_turn,
        "positions": read_positions(top),
        "planned": read_planned(top, clock),
        **read_rules(top),
    }
    try:
        schedule = Schedule(legs=legs, bases=bases, clock=clock, **parts)
    except InputError as error:
        raise InputError([*report.faults, *error.faults]) from None
    report.raise_faults()
    return _with_local_windows(schedule, top) if top.has(LOCAL_TIMES) else schedule


def _with_local_windows(schedule: Schedule, top: Fields) -> Schedule:
    if named_offset(schedule.clock) is None:
        return schedule
    top.report.notes.append(
        "The workbook names no clock, so its windows and planned work were read in each airport's own time."
    )
    from_sheet = {item.get("airport") for item in top.items("bases") if isinstance(item, Located)}
    bases = (
        on_clock(base, schedule) if base.airport in from_sheet else base for base in schedule.bases or ()
    )
    return replace(schedule, bases=None if schedule.bases is None else tuple(bases))
