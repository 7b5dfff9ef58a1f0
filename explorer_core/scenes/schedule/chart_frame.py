"""What every Gantt chart has: its axis, its first keys, and rows that the user's filters let through."""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.scenes.schedule.chart_model import Chart, Row, Span, Symbol
from explorer_core.scenes.schedule.logbook import nights_between
from explorer_core.scenes.schedule.showing import MARGIN, Part, period
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import DAY, clock_text

MOST_DAYS = 400
MOST_MARKS = 250_000
DAYS_IN_FOCUS = 7


def empty_chart(schedule: Schedule, part: Part, title: str) -> Chart:
    """A chart with its axis and the legend's first items, and no rows."""
    start, end = period(schedule, part, MOST_DAYS)
    legend: list[tuple[Symbol, str]] = [("leg", "leg, and where to")]
    if any(leg.ferry for leg in schedule.legs):
        legend.append(("ferry", "ferry"))
    if part.airport:
        legend.append(("faint", "leg elsewhere"))
    legend.append(("night", f"night ({clock_text(schedule.day_start)})"))
    # A day on each side of a week, as red-eyes add, is not worth a scroll bar.
    whole = bool(part.dates) or end - start <= (DAYS_IN_FOCUS + 2) * DAY + 2 * MARGIN
    focus = (start, end if whole else start + DAYS_IN_FOCUS * DAY + 2 * MARGIN)
    nights = [night_range(schedule)[night] for night in nights_between(schedule, start, end)]
    chart = Chart(title, start, end, focus, nights, [], legend, schedule.clock)
    if (start, end) != period(schedule, part, 10**6):
        add_note(chart, f"Only {MOST_DAYS} days are shown: choose the dates to see others.")
    return chart


def add_note(chart: Chart, note: str) -> None:
    chart.note = f"{chart.note} {note}".strip()


def fill_rows(chart: Chart, rows: Iterable[Row], part: Part, offered: int) -> None:
    """Add the rows that pass the filters, as many as a browser can hold. An editable chart hides the rest."""
    marks = 0
    for row in rows:
        row.hidden = not _passes(row, part, chart)
        if row.hidden and chart.terms is None:
            continue
        if marks > MOST_MARKS:
            add_note(
                chart, f"Only the first {len(chart.rows):,} of {offered:,} rows are shown: use the filters."
            )
            return
        marks += len(row.legs) + len(row.counters) + 1
        chart.rows.append(row)
    if all(row.hidden for row in chart.rows):
        chart.note = "No aircraft passes the filters." if offered else "There are no aircraft."


def within(chart: Chart, spans: Iterable[Span]) -> list[Span]:
    return [span for span in spans if span.end > chart.start and span.start < chart.end]


def _passes(row: Row, part: Part, chart: Chart) -> bool:
    if part.aircraft and row.name not in part.aircraft:
        return False
    flown = (bar for bar in row.legs if bar.end > chart.start and bar.start < chart.end)
    return (
        not part.airport
        or any(part.airport in (bar.origin, bar.destination) for bar in flown)
        or any(stay.text == part.airport for stay in within(chart, row.stays))
    )
