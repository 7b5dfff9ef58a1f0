"""From a schedule to a periodic instance, and back."""

from __future__ import annotations

import pandas as pd
import streamlit as st

from explorer_core.formats import limits
from explorer_core.formats.flights.lines_of_flying import dates_flown, lines_of_flying
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.reductions.unrolling import MOST_DEFAULT_DAYS, default_days, unroll
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.memory import remembered
from explorer_core.ui.navigation import script_of
from explorer_core.ui.text import plain

MOMENT = st.column_config.DatetimeColumn(format="ddd D MMM HH:mm")


def show_table(table: pd.DataFrame) -> None:
    moments = dict.fromkeys(table.select_dtypes("datetime").columns, MOMENT)
    st.dataframe(table, hide_index=True, height=min(300, 35 * len(table) + 35), column_config=moments)


def periodic_section(schedule: Schedule) -> None:
    day_column, unroll_column = st.columns(2)
    if schedule.legs:
        with day_column:
            _day_as_periodic(schedule)
    for entry in workspace.entries():
        if isinstance(entry.instance, PeriodicInstance):
            with unroll_column:
                _unrolling(entry.instance)


def _day_as_periodic(schedule: Schedule) -> None:
    st.subheader("One day as a periodic instance", anchor=False)
    st.caption("Each aircraft's day becomes an arc, from where it wakes to where it sleeps, flown daily.")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        day = st.selectbox("Day", remembered(dates_flown, schedule), key="day", width=160)
        if st.button("Open as a periodic instance"):
            lines = lines_of_flying(schedule, day)
            workspace.open_instance(lines.instance, lines.notes)
            st.switch_page(script_of("circuits"))


def _unrolling(instance: PeriodicInstance) -> None:
    st.subheader("Unroll a periodic instance", anchor=False)
    name = plain(instance.name or "Your periodic instance")
    st.caption(
        f"{name}: each arc is flown once a day. It takes this schedule's place, which Undo brings back."
    )
    most = max(1, min(MOST_DEFAULT_DAYS, limits.LINKS // max(1, len(instance.arcs))))
    with st.container(horizontal=True, vertical_alignment="bottom"):
        st.number_input("Days", 1, most, min(most, default_days(instance)), key="days", width=160)
        st.button(
            "Unroll into a schedule",
            on_click=lambda: workspace.open_instance(unroll(instance, st.session_state["days"])),
        )
