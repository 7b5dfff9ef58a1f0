"""Reading our own JSON."""

from __future__ import annotations

from functools import cache
from typing import Any

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.graphs.draft import DraftArc, GraphDraft
from explorer_core.formats.native.json_fields import Fields, as_point, as_text, shown
from explorer_core.formats.options.checked import KINDS, OptionValues
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.moments import (
    Moment,
    named_offset,
    offset_text,
    parse_dated_moment,
    parse_time_of_day,
)
from explorer_core.instance_base import Point
from explorer_core.partition.instance import Commodity
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.times import DAY

FORMAT = 1
ABOUT = ("name", "description", "credit")

_COMMON = ("format", "kind", "gamma", "positions", "vertices", *ABOUT)
_GRAPH_FIELDS = {
    "periodic": (("arcs", "bases"), ("ferry",)),
    "partition": (("arcs",), ("type",)),
    "two-commodity": (("arcs", "commodities"), ("type",)),
}
_SCHEDULE_FIELDS = ("legs", "bases", "aircraft", "airports", "min_turn", "day_start", "clock")
_LEG_FIELDS = ("id", "from", "to", "departure", "arrival", "flight", "tail", "ferry")


def read_instance_json(document: Any, values: OptionValues, report: Report) -> GraphDraft | Schedule:
    if not isinstance(document, dict):
        raise InputError(f'an instance is a JSON object with "arcs" or "legs", not {shown(document)}.')
    top = Fields(document, "", report)
    if (version := top.whole("format", 1) or FORMAT) > FORMAT:
        cause = f"this file has format {version}, and this program reads format {FORMAT}."
        raise InputError(Fault(cause, "format", "Upgrade aircraft-routing-explorer to read it."))
    if "status" in document and "arcs" not in document and "legs" not in document:
        raise InputError("this is an answer, not an instance. Open the file that was solved.")
    kind = _kind(top, report)
    if kind == "schedule":
        return _read_schedule(top, values)
    return _read_graph(top, kind)


def _kind(top: Fields, report: Report) -> str:
    if top.has("kind"):
        kind = top.text("kind").strip().lower()
        if kind not in KINDS:
            top.refuse("kind", "periodic, schedule, partition or two-commodity", suggest_name(kind, KINDS))
            report.raise_faults()
        return kind
    arcs = top.values.get("arcs")
    if top.has("legs"):
        kind = "schedule"
    elif top.has("commodities"):
        kind = "two-commodity"
    elif isinstance(arcs, list) and any(isinstance(arc, dict) and "type" in arc for arc in arcs):
        kind = "partition"
    else:
        kind = "periodic"
    report.notes.append(f'The file gives no "kind"; its fields are those of the {kind} kind.')
    return kind


def _positions(top: Fields) -> dict[str, Point]:
    given = top.values.get("positions")
    if given is not None and not isinstance(given, dict):
        top.refuse("positions", 'an object such as {"B": [0, 0]}')
        return {}
    positions = {}
    for name, value in (given or {}).items():
        if (point := as_point(value)) and as_text(name):
            positions[name] = point
        else:
            top.report.fault("must be two numbers, [x, y].", f"positions, {quoted(name)}")
    return positions


def read_commodities(top: Fields) -> list[Commodity]:
    commodities = []
    for record in top.records("commodities", ("from", "to", "paths")):
        paths = record.whole("paths", 0)
        commodities.append(Commodity(record.name("from"), record.name("to"), 1 if paths is None else paths))
    return commodities


def _read_graph(top: Fields, kind: str) -> GraphDraft:
    own_fields, arc_fields = _GRAPH_FIELDS[kind]
    top.warn_of_unknown((*_COMMON, *own_fields))
    if not top.has("arcs"):
        top.refuse("arcs", "a list")
    periodic = kind == "periodic"
    return GraphDraft(
        kind=kind,
        gamma=top.whole("gamma", 1),
        about={key: top.text(key) for key in ABOUT},
        bases=top.names("bases") if periodic and top.has("bases") else None,
        vertices=top.names("vertices"),
        positions=_positions(top),
        commodities=read_commodities(top) if kind == "two-commodity" else [],
        arcs=[
            DraftArc(
                arc.path,
                arc.name("from"),
                arc.name("to"),
                arc.text("id"),
                "" if periodic else arc.text("type"),
                periodic and arc.switch("ferry"),
            )
            for arc in top.records("arcs", ("id", "from", "to", *arc_fields))
        ],
    )


def _time_of_day(record: Fields, key: str, default: int) -> int:
    time = record.parsed(key, parse_time_of_day, "a time of day") if record.has(key) else None
    return default if time is None else time


def _bases(top: Fields) -> tuple[Base, ...]:
    usual = Base("")
    named = [{"airport": item} if isinstance(item, str) else item for item in top.items("bases")]
    bases = []
    fields = ("airport", "opens", "closes", "duration")
    for record in Fields({"bases": named}, "", top.report).records("bases", fields):
        base = Base(
            record.name("airport"),
            _time_of_day(record, "opens", usual.opens),
            _time_of_day(record, "closes", usual.closes),
            record.whole("duration", 1) or usual.duration,
        )
        defaults = {"opens": "opens at 22:00", "closes": "closes at 06:00", "duration": "needs 240 minutes"}
        if assumed := [text for key, text in defaults.items() if not record.has(key)]:
            top.report.notes.append(f"By default, the base {base.airport} {' and '.join(assumed)}.")
        bases.append(base)
    return tuple(bases)


def _fleet(top: Fields) -> tuple[Aircraft, ...]:
    records = list(top.records("aircraft", ("id", "at", "counter")))
    ids = fill_ids([record.text("id") for record in records], "N{}".format)
    return tuple(
        Aircraft(aircraft_id, record.name("at"), record.whole("counter", 1) or 1)
        for aircraft_id, record in zip(ids, records, strict=True)
    )


def _legs(top: Fields, values: OptionValues) -> tuple[tuple[Leg, ...], str]:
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
    if offset is None and (offsets or values.clock is not None):
        report.used_options.add("clock")
        offset = offsets[0] if values.clock is None else values.clock
        clock = offset_text(offset)
    if offsets:
        report.notes.append(f"Times with offsets were put on one clock, {clock}, as are all other times.")
    if any(moment.had_seconds for moment in moments):
        report.warnings.append("Times are whole minutes: seconds were dropped.")

    def on_clock(moment: Moment) -> int:
        shift = 0 if moment.offset is None or offset is None else offset - moment.offset
        return (moment.day or 0) * DAY + (moment.time or 0) + shift

    legs = []
    ids = fill_ids([record.text("id") for record in records], "L{}".format)
    for leg_id, record, (departure, arrival) in zip(ids, records, times, strict=True):
        origin, destination = record.name("from"), record.name("to")
        extras = record.text("flight"), record.text("tail"), record.switch("ferry")
        leaves, lands = (on_clock(departure), on_clock(arrival)) if departure and arrival else (0, 1)
        legs.append(Leg(leg_id, origin, destination, leaves, lands, *extras))
    return tuple(legs), clock


def _read_schedule(top: Fields, values: OptionValues) -> Schedule:
    report = top.report
    top.warn_of_unknown((*_COMMON, *_SCHEDULE_FIELDS))
    if not top.has("legs"):
        top.refuse("legs", "a list")
    if not top.has("min_turn") and values.given.min_turn is None and values.day is None:
        report.notes.append("The shortest turn is 1 minute, by default (--min-turn).")
    return schedule_with_legs(top, *_legs(top, values), values)


def schedule_with_legs(top: Fields, legs: tuple[Leg, ...], clock: str, values: OptionValues) -> Schedule:
    """Everything but the legs and the clock comes from `top`."""
    report = top.report
    min_turn = top.whole("min_turn", 0)
    bases = _bases(top) if top.has("bases") else None
    if bases and values.given.bases is not None:
        kept = {name.casefold() for name in values.given.bases}
        bases = tuple(base for base in bases if base.airport.casefold() in kept)
    parts: dict[str, Any] = {
        **{key: top.text(key) for key in ABOUT},
        "gamma": top.whole("gamma", 1),
        "aircraft": _fleet(top) if top.has("aircraft") else None,
        "airports": (*top.names("vertices"), *top.names("airports")),
        "day_start": _time_of_day(top, "day_start", Schedule.day_start),
        "min_turn": 1 if min_turn is None else min_turn,
        "positions": _positions(top),
    }
    try:
        schedule = Schedule(legs=legs, bases=bases, clock=clock, **parts)
    except InputError as error:
        raise InputError([*report.faults, *error.faults]) from None
    report.raise_faults()
    return schedule
