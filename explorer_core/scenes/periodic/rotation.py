"""A routing as a table to download, and its counters as a chart."""

from __future__ import annotations

from itertools import islice

import pandas as pd
import plotly.graph_objects as go

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import Rotation, walk_noun
from explorer_core.result import Result
from explorer_core.scenes.counters import CounterRow, heat_map
from explorer_core.scenes.periodic.flight import days_to_show, flyers_of

MOST_AIRCRAFT_IN_CHART = 200


def _chosen(result: Result, circuit: int | None) -> range:
    return range(len(result.circuits or ())) if circuit is None else range(circuit, circuit + 1)


def rotation_table(instance: PeriodicInstance, result: Result, circuit: int | None = None) -> pd.DataFrame:
    """A row for each day of each circuit, or of the one with index `circuit`."""
    rows = []
    rotation = Rotation.of_walks(instance, result.circuits or [])
    for number in _chosen(result, circuit):
        for day in range(len(rotation.circuits[number])):
            arc_id, counter, maintained = rotation.duty(number, day)
            arc = instance.arc_by_id[arc_id]
            rows.append(
                (number + 1, day + 1, arc.id, arc.origin, arc.destination, counter, maintained, arc.ferry)
            )
    return pd.DataFrame(
        rows,
        columns=[
            walk_noun(result.period or 1),
            "day",
            "arc",
            "from",
            "to",
            "counter",
            "maintenance",
            "ferry",
        ],
    )


def counter_chart(instance: PeriodicInstance, result: Result, circuit: int | None = None) -> go.Figure:
    """A heat map of the counters: a row for each aircraft, and a column for each day."""
    circuits, shown = result.circuits or [], _chosen(result, circuit)[:MOST_AIRCRAFT_IN_CHART]
    days = days_to_show([len(circuits[number]) for number in shown])
    flyers = list(
        islice(flyers_of(Rotation.of_result(instance, result), days, shown), MOST_AIRCRAFT_IN_CHART)
    )
    cut = circuit is None and len(flyers) < len(instance.arcs)
    rows = [
        CounterRow(flyer.name, flyer.counters, [f"{arc.origin} → {arc.destination}" for arc in flyer.arcs])
        for flyer in flyers
    ]
    title = f"the first {len(flyers)} aircraft" if cut else None
    return heat_map(rows, range(1, days + 1), "day").update_yaxes(title=title)
