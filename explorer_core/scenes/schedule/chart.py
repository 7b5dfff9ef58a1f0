"""The Gantt chart of a routing, with a trouble spot or the reason lit if there is one."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

from explorer_core.diagnosis import Trouble
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.schedule import chart_frame
from explorer_core.scenes.schedule.chart_frame import add_note, empty_chart, fill_rows
from explorer_core.scenes.schedule.chart_model import Bar, Chart, Ground, Row, Span, Terms, Window
from explorer_core.scenes.schedule.chart_rules import add_rules
from explorer_core.scenes.schedule.lighting import Lighting, lighting_of
from explorer_core.scenes.schedule.logbook import Log, logs_of
from explorer_core.scenes.schedule.showing import (
    WHOLE,
    Part,
    Showing,
    horizon,
    on_the_calendar,
    showing,
    trace_of,
)
from explorer_core.schedule.airline.fleet import turn_of
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.ground import aircraft_on_ground
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import base_windows, night_range
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.times import DAY

MOST_NIGHTS_UNFOCUSED = 5


def routing_chart(
    schedule: Schedule,
    result: Result | None,
    part: Part = WHOLE,
    trouble: Trouble | None = None,
    editable: bool = False,
) -> Chart:
    """The chart of an answer's or a diagnosis's routes. It lights the `trouble`, or else the reason.

    If it is to be `editable` and cannot be, its note says why.
    """
    schedule, result, repeats = on_the_calendar(schedule, result)
    shown = showing(schedule, result)
    chart = empty_chart(schedule, part, "The routes")
    if repeats:
        add_note(chart, repeats + " Its legs cannot be moved by hand." * editable)
    elif editable and result is not None and not shown.missing:
        _make_editable(schedule, result, chart, len(shown.routes))
    _filled(schedule, shown, chart, part, lighting_of(schedule, shown.routes, result, trouble))
    if repeats:
        chart.legend = [
            (key, "before and after these days" if key == "uncounted" else text) for key, text in chart.legend
        ]
    return chart


def first_routing_chart(schedule: Schedule, result: Result) -> Chart | None:
    """The chart of the routing that the swaps started from, if there were any."""
    trace = trace_of(result)
    if trace is None or not trace.swaps or schedule.rules or result.objective:
        return None
    routes = build_routes(schedule, trace.fleet, trace.first_routing)
    label = f"Not valid: first in, first out leaves {count(len(trace.first_overdue), 'aircraft')} overdue."
    chart = empty_chart(schedule, WHOLE, "The first routing")
    return _filled(schedule, Showing(routes, False, label), chart, WHOLE, Lighting())


def _make_editable(schedule: Schedule, result: Result, chart: Chart, aircraft: int) -> None:
    nights = night_range(schedule)
    marks = len(schedule.legs) + aircraft * (len(nights) + 2)
    if len(nights) > chart_frame.MOST_DAYS or marks > chart_frame.MOST_MARKS:
        add_note(chart, "The schedule is too large for its legs to be moved by hand.")
        return
    bases = schedule.require_bases()
    types = {"", *(record.type for records in (schedule.legs, schedule.aircraft or ()) for record in records)}
    chart.nights = list(nights)
    chart.terms = Terms(
        {
            airport: Window(window.opens, window.closes, window.duration, bases[airport].types)
            for airport, window in base_windows(schedule).items()
        },
        {name: {at: turn_of(schedule, name, at) for at in schedule.airports} for name in sorted(types)},
        checks_are_chosen=bool(schedule.rules or result.objective),
        fleet_is_given=schedule.aircraft is not None,
    )


def _filled(schedule: Schedule, shown: Showing, chart: Chart, part: Part, lighting: Lighting) -> Chart:
    chart.gamma, chart.warning = schedule.gamma, shown.label
    chart.legend += [("check", "check"), ("counter", "the day's counter")]
    if schedule.gamma is not None:
        chart.legend.append(("limit", "due tonight"))
        chart.legend += [("over", "overdue")] * (not shown.valid or chart.terms is not None)
    if schedule.ends == "open":
        chart.legend.append(("uncounted", "does not count (open ends)"))
    logs = logs_of(schedule, shown.routes, *(horizon(schedule) if chart.terms else (chart.start, chart.end)))
    rows = [_row(log, lighting, part.airport, log.aircraft.id in shown.missing) for log in logs]
    add_rules(schedule, shown.routes, logs, rows, chart)
    fill_rows(chart, _in_order(rows), part, len(rows))
    # The loads and a reason's airports together would leave no room for the rows.
    groups = [[part.airport]] if part.airport else () if chart.loads else lighting.grounds
    chart.grounds = [_ground(schedule, group, lighting.ready_only) for group in groups]
    chart.legend += [("ground", "aircraft on the ground")] * bool(groups)
    _light(chart, lighting, part)
    return chart


def _row(log: Log, lighting: Lighting, airport: str, missing: bool) -> Row:
    name = log.aircraft.id
    bars = [Bar.of(leg, airport, leg.id in lighting.legs) for leg in log.legs]
    if missing:
        return Row(name, "", bars, [], type=log.aircraft.type, flag="no aircraft")
    starts_overdue = log.gamma is not None and log.aircraft.counter > log.gamma
    return Row(
        name,
        log.at,
        bars,
        [Span(start, end, base) for base, start, end in log.checks],
        log.counters,
        log.gamma,
        log.counted,
        log.aircraft.type,
        lit=lighting.stays.get(name, []),
        flag="overdue" if log.overdue or starts_overdue else "",
    )


def _in_order(rows: list[Row]) -> list[Row]:
    """The rows by type. What is lit comes first, then what is at fault, both among types and within each."""

    def urgency(row: Row) -> tuple[bool, bool]:
        return not (row.lit or any(bar.lit for bar in row.legs)), not row.flag

    ranks: dict[str, tuple[bool, bool]] = {}
    rows = sorted(rows, key=urgency)
    for row in rows:
        if row.type not in ranks:
            ranks[row.type] = urgency(row)
    return sorted(rows, key=lambda row: (ranks[row.type], not row.type, row.type))


def _light(chart: Chart, lighting: Lighting, part: Part) -> None:
    chart.lit = lit = lighting.span
    if lighting.key:
        chart.legend.append(("lit", lighting.key))
        chart.note = f"{lighting.note} {chart.note}".strip()
    if lit and not part.dates and lit.start < chart.end and len(chart.nights) > MOST_NIGHTS_UNFOCUSED:
        chart.focus = (max(chart.start, lit.start - lighting.lead_in), min(chart.end, lit.end + DAY // 2))


def _ground(schedule: Schedule, airports: Sequence[str], ready_only: bool) -> Ground:
    # With the fleet given, it is not worked out again for each airport.
    schedule = replace(schedule, aircraft=fleet_of(schedule))
    changes: Counter[int] = Counter()
    for airport in airports:
        before = 0
        for moment, number in aircraft_on_ground(schedule, airport, ready_only=ready_only):
            changes[moment] += number - before
            before = number
    moments = sorted(changes)
    steps = list(zip(moments, accumulate(changes[moment] for moment in moments), strict=True))
    where = listing(airports, 4)
    title = f"Aircraft {'ready' if ready_only else 'on the ground'} at {where}, whatever the routing"
    return Ground(where, title, steps)
