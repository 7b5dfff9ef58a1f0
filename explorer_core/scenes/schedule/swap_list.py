"""All the solver's swaps at a glance: a table, and a chart of the overdue nights that are left."""

from __future__ import annotations

import pandas as pd
import plotly.graph_objects as go

from explorer_core.scenes.figures import MARGIN, SERIES
from explorer_core.schedule.times import day_text, to_datetime
from explorer_core.schedule.trace import ScheduleTrace, Swap

MOST_MARKERS = 40


def swap_text(swap: Swap) -> str:
    return f"{swap.first} and {swap.second} at {swap.airport}, {day_text(swap.moment)}"


def swap_table(trace: ScheduleTrace) -> pd.DataFrame:
    rows = [
        (
            number,
            swap.first,
            swap.second,
            swap.airport,
            to_datetime(swap.moment),
            swap.mended,
            swap.overdue_left,
        )
        for number, swap in enumerate(trace.swaps, 1)
    ]
    return pd.DataFrame(
        rows, columns=["swap", "overdue", "with", "at", "when", "nights mended", "nights left"]
    )


def progress_chart(trace: ScheduleTrace) -> go.Figure:
    left = [first_overdue_nights(trace), *(swap.overdue_left for swap in trace.swaps)]
    line = go.Scatter(
        y=left,
        mode="lines+markers" if len(left) <= MOST_MARKERS else "lines",
        line={"shape": "hv", "color": SERIES[0]},
        hovertemplate="after %{x} swaps: %{y}<extra></extra>",
    )
    return go.Figure(line).update_layout(
        height=300,
        margin=MARGIN,
        xaxis={"title": "swaps made", "dtick": 1 if len(left) < 15 else None},
        yaxis={"title": "overdue nights", "rangemode": "tozero", "dtick": 1 if max(left) < 8 else None},
    )


def first_overdue_nights(trace: ScheduleTrace) -> int:
    return sum(map(len, trace.first_overdue.values()))
