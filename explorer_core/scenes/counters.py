"""The counters of any answer, as a heat map."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import plotly.graph_objects as go

from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.partition.board import counter_after
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.result import Result
from explorer_core.scenes.figures import MARGIN, SERIES, as_text
from explorer_core.scenes.schedule.logbook import logs_of
from explorer_core.scenes.schedule.showing import horizon, on_the_calendar, showing
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import iso_text

MOST_CELLS_NUMBERED = 500
MOST_TICKS = 15


class CounterRow(NamedTuple):
    """One aircraft's or one path's `counters`, each with a few words. None leaves a cell empty."""

    name: str
    counters: Sequence[int | None]
    words: Sequence[str]


def heat_map(rows: Sequence[CounterRow], columns: Sequence[int] | Sequence[str], axis: str) -> go.Figure:
    """A heat map with a cell for each counter. `axis` says what the `columns` are, such as "day"."""
    highest = max((counter or 1 for row in rows for counter in row.counters), default=1)
    heat = go.Heatmap(
        z=[list(row.counters) for row in rows],
        x=list(columns),
        y=[as_text(row.name) for row in rows],
        text=[[as_text(words) for words in row.words] for row in rows],
        texttemplate="%{z}" if len(rows) * len(columns) <= MOST_CELLS_NUMBERED else None,
        hovertemplate=f"%{{y}}, {axis} %{{x}}: %{{text}}, counter %{{z}}<extra></extra>",
        hoverongaps=False,
        colorscale="Cividis",
        zmin=1,
        zmax=max(highest, 2),
        xgap=1,
        ygap=1 if len(rows) < 50 else 0,
        colorbar={"title": "counter", "dtick": 1 + highest // MOST_TICKS, "thickness": 12},
    )
    return go.Figure(heat).update_layout(
        height=380,
        margin=MARGIN,
        xaxis={"title": axis, "type": "category", "nticks": MOST_TICKS, "showgrid": False},
        yaxis={"autorange": "reversed", "type": "category", "showgrid": False},
    )


def counter_figure(instance: Instance, result: Result) -> go.Figure:
    """The heat map for any kind of instance. Raises InputError if the answer has no counters."""
    if isinstance(instance, TwoCommodityInstance):
        raise InputError("Two-commodity paths have no counters. Convert the instance to a partition first.")
    if not (instance.legs if isinstance(instance, Schedule) else instance.arcs):
        raise InputError("Nothing is flown, so there are no counters.")
    has_attempt = isinstance(instance, Schedule) and not instance.repeats
    if result.status != "feasible" and not has_attempt:
        raise InputError(f"The answer is {result.status}, so it has no counters. Use animate to see why.")
    if isinstance(instance, Schedule):
        figure = _of_schedule(instance, result)
    elif isinstance(instance, PartitionInstance):
        figure = _of_paths(instance, result.paths or [])
    else:
        from explorer_core.scenes.periodic.rotation import counter_chart

        figure = counter_chart(instance, result)
    return figure.update_layout(template="plotly_white")


def _of_paths(instance: PartitionInstance, paths: Sequence[Sequence[str]]) -> go.Figure:
    longest, rows = max(map(len, paths), default=0), []
    for path in paths:
        arcs = [instance.arc_by_id[arc] for arc in path]
        counters = list(accumulate(arcs, lambda counter, arc: counter_after(arc, counter), initial=1))
        words = ["at the source", *(f"{arc.origin} → {arc.destination} ({arc.type})" for arc in arcs)]
        lacking = longest - len(path)
        rows.append(CounterRow(f"from {arcs[0].origin}", counters + [None] * lacking, words + [""] * lacking))
    return heat_map(rows, range(longest + 1), "step")


def _of_schedule(schedule: Schedule, result: Result) -> go.Figure:
    """The heat map of the day after each night. With open ends, nights that do not count are left empty."""
    dated, answer, repeats = on_the_calendar(schedule, result)
    shown, nights = showing(dated, answer), night_range(dated)
    days = [iso_text(night)[:10] for night in nights]
    rows, overdue = [], []
    for log in logs_of(dated, shown.routes, *horizon(dated)):
        name, after = log.aircraft.id, log.counters[1:]
        if name in shown.missing:
            continue
        counters = [
            counter if log.counts(night) else None for night, counter in zip(nights, after, strict=True)
        ]
        words = ["overdue" if day in log.overdue else f"γ = {log.gamma}" for day in range(len(days))]
        rows.append(CounterRow(name, counters, words))
        overdue += [(days[day], as_text(name)) for day in log.overdue]
    figure = heat_map(rows, days, "day")
    if overdue:
        ring = {"symbol": "circle-open", "size": 22 if len(rows) < 50 else 11, "color": SERIES[5]}
        xs, ys = zip(*overdue, strict=True)
        figure.add_scatter(
            x=xs, y=ys, mode="markers", marker=ring | {"line_width": 3}, name="overdue", hoverinfo="skip"
        )
    return figure.update_layout(
        title={"text": as_text(f"{shown.label} {repeats}".strip()), "font_size": 14},
        height=min(160 + 26 * max(len(rows), 4), 900),
        margin={"t": 56 if shown.label or repeats else MARGIN["t"]},
        showlegend=bool(overdue),
        legend={"orientation": "h", "x": 1, "xanchor": "right", "y": 1, "yanchor": "bottom"},
    )
