"""The Gantt chart in an HTML file that works offline."""

from __future__ import annotations

from explorer_core.scenes.offline import json_element
from explorer_core.scenes.schedule.chart_model import Chart

# What a page with charts passes to `offline.inlined`.
CHART_MODULE, CHART_STYLE = "gantt/standalone.js", "gantt/gantt.css"


def chart_element(chart: Chart) -> str:
    """HTML that becomes the chart, in a page that runs `CHART_MODULE`. A page may hold any number."""
    data = json_element(chart.to_json(), "data-chart")
    return f"<div>{data}</div>"
