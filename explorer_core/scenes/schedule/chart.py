"""The Gantt chart of a routing, with the reason lit if there is one."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import accumulate

from explorer_core.diagnosis import Trouble
from explorer_core.phrases import count, listing
from explorer_core.result import Result, Route
from explorer_core.scenes.schedule.chart_model import Bar, Chart, Ground, Row, Span, Symbol
from explorer_core.scenes.schedule.lighting import Lighting, reason_lighting, trouble_lighting
from explorer_core.scenes.schedule.showing import (
    MARGIN,
    WHOLE,
    Part,
    Showing,
    counters_of,
    period,
    showing,
    trace_of,
)
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.ground import aircraft_on_ground
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import RouteCounters, build_routes, stays_of
from explorer_core.schedule.times import DAY, clock_text

MOST_DAYS = 400
MOST_MARKS = 80_000
DAYS_IN_FOCUS = 7
MOST_NIGHTS_UNFOCUSED = 5


def routing_chart(
    schedule: Schedule, result: Result | None, part: Part = WHOLE, trouble: Trouble | None = None
) -> Chart:
    """The chart of an answer's or a diagnosis's routes. It lights the `trouble`, or else the reason."""
    shown, lighting = showing(schedule, result), Lighting()
    if trouble is not None:
        lighting = trouble_lighting(schedule, shown.routes, trouble)
    elif result is not None and result.reason is not None:
        lighting = reason_lighting(schedule, shown.routes, result.reason)
    return _chart(schedule, shown, lighting, part)


def first_routing_chart(schedule: Schedule, result: Result) -> Chart | None:
    """The routing that the swaps started from, if there were any."""
    trace = trace_of(result)
    if trace is None or not trace.swaps:
        return None
    routes = build_routes(schedule, trace.fleet, trace.first_routing)
    label = f"Not valid: first in, first out leaves {count(len(trace.first_overdue), 'aircraft')} overdue."
    return _chart(schedule, Showing(routes, False, label), Lighting(), WHOLE)


def empty_chart(schedule: Schedule, part: Part, title: str) -> Chart:
    """The axis, and the legend's first items."""
    start, end = period(schedule, part, MOST_DAYS)
    nights = night_range(schedule)
    legend: list[tuple[Symbol, str]] = [("leg", "leg")]
    if any(leg.ferry for leg in schedule.legs):
        legend.append(("ferry", "ferry"))
    if part.airport:
        legend.append(("faint", "leg elsewhere"))
    legend.append(("night", f"night ({clock_text(schedule.day_start)})"))
    # One day more than a week is not worth a scroll bar.
    whole = bool(part.dates) or end - start <= (DAYS_IN_FOCUS + 1) * DAY + 2 * MARGIN
    focus = (start, end if whole else start + DAYS_IN_FOCUS * DAY + 2 * MARGIN)
    shown = list(nights[bisect_left(nights, start) : bisect_right(nights, end)])
    chart = Chart(title, start, end, focus, shown, [], legend, schedule.clock)
    if (start, end) != period(schedule, part, 10**6):
        chart.note = f"Only {MOST_DAYS} days are shown: choose the dates to see others."
    return chart


def fill_rows(chart: Chart, rows: Iterable[Row], part: Part, offered: int) -> None:
    """Add the rows that pass the filters, as many as a browser can hold."""
    marks = 0
    for row in rows:
        if part.aircraft and row.name not in part.aircraft:
            continue
        if part.airport and not _visits(row, part.airport):
            continue
        if marks > MOST_MARKS:
            cut = f"Only the first {len(chart.rows):,} of {offered:,} rows are shown: use the filters."
            chart.note = f"{chart.note} {cut}".strip()
            return
        marks += len(row.legs) + len(row.counters) + 1
        chart.rows.append(row)
    if not chart.rows:
        chart.note = "No aircraft passes the filters." if offered else "There are no aircraft."


def within(chart: Chart, spans: Iterable[Span]) -> list[Span]:
    return [span for span in spans if span.end > chart.start and span.start < chart.end]


def legs_within(chart: Chart, legs: Iterable[Leg]) -> list[Leg]:
    return [leg for leg in legs if leg.arrival > chart.start and leg.departure < chart.end]


def _visits(row: Row, airport: str) -> bool:
    flies_there = any(airport in (bar.origin, bar.destination) for bar in row.legs)
    return flies_there or any(stay.text == airport for stay in row.stays)


def _chart(schedule: Schedule, shown: Showing, lighting: Lighting, part: Part) -> Chart:
    lit = lighting.span
    chart = empty_chart(schedule, part, "The routes")
    chart.gamma, chart.warning, chart.lit = schedule.gamma, shown.label, lit
    if lit and not part.dates and lit.start < chart.end and len(chart.nights) > MOST_NIGHTS_UNFOCUSED:
        before = (schedule.gamma or 1) * DAY
        chart.focus = (max(chart.start, lit.start - before), min(chart.end, lit.end + DAY // 2))
    rows = [
        _row(schedule, chart, lighting, part.airport, route, counters, route.aircraft in shown.missing)
        for route, counters in zip(shown.routes, counters_of(schedule, shown.routes), strict=True)
    ]
    rows.sort(key=lambda row: (not (row.lit or any(bar.lit for bar in row.legs)), not row.flag))
    fill_rows(chart, rows, part, len(rows))
    chart.legend += [("check", "check"), ("counter", "the day's counter")]
    if schedule.gamma is not None:
        chart.legend.append(("limit", "due tonight"))
        if not shown.valid:
            chart.legend.append(("over", "overdue"))
    groups = [[part.airport]] if part.airport else lighting.grounds
    chart.grounds = [_ground(schedule, group, lighting.ready_only) for group in groups]
    if lighting.key:
        chart.legend.append(("lit", lighting.key))
        chart.note = f"{lighting.note} {chart.note}".strip()
    return chart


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


def _row(
    schedule: Schedule,
    chart: Chart,
    lighting: Lighting,
    airport: str,
    route: Route,
    counters: RouteCounters,
    missing: bool,
) -> Row:
    legs = [schedule.leg_by_id[leg] for leg in route.legs]
    stays = [Span(stay.arrival, stay.departure, stay.airport) for stay in stays_of(route.start, legs)]
    overdue = counters.overdue_nights or counters.counters[0] > (schedule.gamma or 10**9)
    first_night = bisect_left(night_range(schedule), chart.start)
    return Row(
        route.aircraft,
        [Bar.of(leg, airport, leg.id in lighting.legs) for leg in legs_within(chart, legs)],
        within(chart, stays[missing:]),
        [] if missing else within(chart, (Span(start, end, base) for base, start, end in route.checks)),
        [] if missing else counters.counters[first_night:][: len(chart.nights) + 1],
        lighting.stays.get(route.aircraft, []),
        flag="no aircraft" if missing else "overdue" if overdue else "",
    )
