"""A schedule's routes as files and as a table, under its chart or its map."""

from __future__ import annotations

import pandas as pd
import streamlit as st

from explorer_core.formats.flights.frames import routes_to_frame
from explorer_core.formats.native.answers import write_answer
from explorer_core.formats.tables.export import table_bytes
from explorer_core.result import Result
from explorer_core.scenes.notices import licence_comment
from explorer_core.scenes.schedule.route_figure import plot_routes
from explorer_core.scenes.schedule.showing import BY_HAND, showing
from explorer_core.schedule.instance import Schedule
from explorer_core.ui.views.schedule_exchange import show_table


def offer_routes(schedule: Schedule, result: Result) -> None:
    """Offer the routes that the pictures show. Those that are not valid say so, in their files' names too."""
    valid, by_hand = result.status == "feasible", result.method == BY_HAND
    title = "Your routes" if by_hand else "The routes" if valid else "The best attempt"
    st.subheader(title if valid else f"{title} (not valid)", anchor=False)
    name = "routes" if valid else "attempt-not-valid"

    def table() -> pd.DataFrame:
        frame = routes_to_frame(schedule, showing(schedule, result).routes)
        return frame if valid else frame.assign(valid=False)

    def page() -> str:
        html = plot_routes(schedule, result).to_html(config={"scrollZoom": True, "displaylogo": False})
        return f"{html}\n{licence_comment('plotly.js')}\n"

    with st.container(horizontal=True, vertical_alignment="center"):
        st.download_button("Download CSV", lambda: table_bytes(table(), "csv"), f"{name}.csv")
        st.download_button("Download Excel", lambda: table_bytes(table(), "xlsx"), f"{name}.xlsx")
        st.download_button("Download JSON", lambda: write_answer(result), f"{name}.json", "application/json")
        st.download_button("Download a Plotly chart", page, f"{name}.html", "text/html")
        listed = st.toggle("List them here", key="list_routes")
    if listed:
        show_table(table())
