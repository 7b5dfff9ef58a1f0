"""What airline rules add to a chart: hours and cycles left, planned ground time, and the bases' loads."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.result import Route
from explorer_core.scenes.schedule.chart_model import Allowance, Chart, Load, Row, Span, Symbol
from explorer_core.scenes.schedule.logbook import Log, nights_between
from explorer_core.schedule.airline.readings import base_loads, route_wear
from explorer_core.schedule.instance import Schedule


def add_rules(
    schedule: Schedule, routes: list[Route], logs: Sequence[Log], rows: Sequence[Row], chart: Chart
) -> None:
    """Add the rules in use to a chart, its legend and its rows. Routes, logs and rows are in one order."""
    keys: list[tuple[Symbol, str]] = []
    if "pinned" in schedule.rules:
        keys.append(("pin", "pinned"))
    if "planned" in schedule.rules:
        keys.append(("planned", "planned ground time"))
        by_name = {row.name: row for row in rows}
        for name, airport, start, end in schedule.planned:
            by_name[name].planned.append(Span(start, end, airport))
    if schedule.gamma and (limits := [rule for rule in schedule.rules if rule in ("hours", "cycles")]):
        _add_allowances(schedule, routes, logs, rows)
        keys.append(("left", f"{' and '.join(limits)} left"))
    if "capacity" in schedule.rules:
        nights = nights_between(schedule, chart.nights[0], chart.nights[-1]) if chart.nights else range(0)
        loads = base_loads(schedule, routes)
        chart.loads = [
            Load(base.airport, base.capacity, loads[base.airport][nights.start : nights.stop])
            for base in schedule.bases or ()
            if base.capacity is not None
        ]
        keys += [("load", "base with room"), ("full", "full")]
    if (chart.warning or chart.terms) and {"hours", "cycles", "capacity"} & set(schedule.rules):
        keys.append(("beyond", "past a limit"))
    chart.legend += keys


def _add_allowances(
    schedule: Schedule, routes: list[Route], logs: Sequence[Log], rows: Sequence[Row]
) -> None:
    for wear, log, row in zip(route_wear(schedule, routes), logs, rows, strict=True):
        shown = slice(log.legs_before, log.legs_before + len(log.legs) + 1)
        _, most_hours, most_cycles = wear.limits
        if most_hours is not None and (hours_left := wear.hours_left):
            left = [round(hours * 60, 3) for hours in hours_left[shown]]
            row.minutes = Allowance(round(most_hours * 60, 4), left)
        if most_cycles is not None and (cycles_left := wear.cycles_left):
            row.cycles = Allowance(most_cycles, [*cycles_left[shown]])
        if not row.flag and any(own and min(own.left) < 0 for own in (row.minutes, row.cycles)):
            row.flag = "past a limit"
