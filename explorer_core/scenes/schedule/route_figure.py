"""The Gantt chart as a Plotly figure, for notebooks and for a file that needs no app."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

import plotly.graph_objects as go

from explorer_core.errors import InputError
from explorer_core.result import Result
from explorer_core.scenes.figures import SERIES, as_text
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.scenes.schedule.chart_model import Chart, Row
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import iso_text, spoken_text

ROW_HEIGHT, MARGINS_HEIGHT = 38, 190
MILLISECONDS = 60_000
# Plotly lays out each labelled bar by itself, which for a real month takes minutes.
MOST_BARS, MOST_ROWS_IN_VIEW = 600, 30
# In the order of painting, with each bar's share of its row.
_LOOKS: dict[str, tuple[float, dict[str, Any]]] = {
    "does not count (open ends)": (1, {"color": "rgba(133, 145, 161, 0.2)"}),
    "overdue": (1, {"color": "rgba(194, 59, 0, 0.3)"}),
    "the reason": (0.8, {"color": "#ffd84d"}),
    "planned ground time": (0.7, {"color": SERIES[3]}),
    "check": (0.62, {"color": "rgba(0, 158, 115, 0.4)", "line": {"color": SERIES[2], "width": 1.5}}),
    "ferry": (0.62, {"color": SERIES[4]}),
    "leg": (0.62, {"color": SERIES[0], "line": {"width": 0}}),
}


class _Mark(NamedTuple):
    look: str
    start: int
    end: int
    label: str = ""
    tip: str = ""


def plot_routes(schedule: Schedule, result: Result) -> go.Figure:
    """A Plotly figure with a row for each aircraft: its legs, its checks, and any days that it is overdue.

    For an answer with no routes it shows the best attempt, and its title says that this is not valid.
    A large fleet opens on its first rows, and is panned by dragging.
    """
    if not isinstance(schedule, Schedule) or result.kind != "schedule":
        raise InputError("Only a schedule and its own answer have routes to plot.")
    chart = routing_chart(schedule, result)
    by_look: defaultdict[str, list[tuple[int, _Mark]]] = defaultdict(list)
    for number, row in enumerate(chart.rows):
        for mark in _marks(chart, row):
            cut = mark._replace(start=max(mark.start, chart.start), end=min(mark.end, chart.end))
            if cut.start < cut.end:
                by_look[mark.look].append((number, cut))
    draw = _bars if sum(map(len, by_look.values())) <= MOST_BARS else _strokes
    in_view = min(len(chart.rows), MOST_ROWS_IN_VIEW)
    traces = [draw(look, by_look[look]) for look in _LOOKS if look in by_look]
    names = [as_text(f"{row.name} ({row.type})" if row.type else row.name) for row in chart.rows]
    return go.Figure([_nights(chart), *traces]).update_layout(
        title=as_text(". ".join(filter(None, [schedule.name or chart.title, chart.warning]))),
        template="plotly_white",
        barmode="overlay",
        dragmode="pan",
        height=MARGINS_HEIGHT + ROW_HEIGHT * max(3, in_view),
        legend={"orientation": "h", "yanchor": "top", "y": 0, "traceorder": "reversed"},
        uniformtext={"minsize": 8, "mode": "hide"},
        xaxis={
            "type": "date",
            "side": "top",
            "tickformat": "%H:%M\n%a %e %b",
            "showgrid": False,
            "range": [iso_text(moment) for moment in chart.focus],
        },
        yaxis={
            "tickvals": list(range(len(names))),
            "ticktext": names,
            "range": [in_view - 0.5, -0.5],
            "showgrid": False,
            "zeroline": False,
        },
    )


def _marks(chart: Chart, row: Row) -> Iterator[_Mark]:
    if row.counted is not None:
        yield _Mark("does not count (open ends)", chart.start, row.counted[0])
        yield _Mark("does not count (open ends)", row.counted[1], chart.end)
    days = zip(chart.nights, [*chart.nights[1:], chart.end], row.counters[1:], strict=False)
    for night, until, counter in days:
        counts = row.counted is None or row.counted[0] < night <= row.counted[1]
        if counts and row.gamma is not None and counter > row.gamma:
            yield _Mark("overdue", night, until, tip=f"Overdue: counter {counter}")
    yield from (_Mark("the reason", span.start, span.end) for span in row.lit)
    for look, spans in (("planned ground time", row.planned), ("check", row.checks)):
        yield from (
            _Mark(look, span.start, span.end, span.text, f"{look.capitalize()} at {span.text}")
            for span in spans
        )
    for bar in row.legs:
        tip = f"{bar.flight or bar.name}: {bar.origin} → {bar.destination}{', pinned' * bar.pinned}"
        yield _Mark("ferry" if bar.ferry else "leg", bar.start, bar.end, bar.destination, tip)


def _bars(look: str, placed: list[tuple[int, _Mark]]) -> go.Bar:
    marks, (width, marker) = [mark for _, mark in placed], _LOOKS[look]
    return go.Bar(
        name=look,
        orientation="h",
        y=[number for number, _ in placed],
        base=[iso_text(mark.start) for mark in marks],
        x=[(mark.end - mark.start) * MILLISECONDS for mark in marks],
        text=[as_text(mark.label) for mark in marks],
        hovertext=list(map(_tip, marks)),
        hoverinfo="text",
        textposition="inside",
        insidetextanchor="middle",
        textangle=0,
        textfont={"size": 10},
        width=width,
        marker=marker,
    )


def _strokes(look: str, placed: list[tuple[int, _Mark]]) -> go.Scatter:
    """The marks as one broken line, as thick as their bars would be, and without labels."""
    width, marker = _LOOKS[look]
    return go.Scatter(
        name=look,
        x=[at for _, mark in placed for at in (iso_text(mark.start), iso_text(mark.end), None)],
        y=[row for number, _ in placed for row in (number, number, None)],
        hovertext=[text for _, mark in placed for text in (_tip(mark), _tip(mark), None)],
        hoverinfo="text",
        mode="lines",
        line={"color": marker["color"], "width": width * ROW_HEIGHT, "simplify": False},
    )


def _tip(mark: _Mark) -> str:
    return f"{as_text(mark.tip or mark.look)}<br>{spoken_text(mark.start)} to {spoken_text(mark.end)}"


def _nights(chart: Chart) -> go.Scatter:
    return go.Scatter(
        name="night",
        x=[moment for night in chart.nights for moment in (iso_text(night), iso_text(night), None)],
        y=[-0.5, len(chart.rows) - 0.5, None] * len(chart.nights),
        mode="lines",
        line={"color": "#8591a1", "width": 1, "dash": "dot"},
        hoverinfo="skip",
    )
