"""A schedule's controls beside the picture: which one, γ, the bases, the turn, the windows and the rules."""

from __future__ import annotations

from dataclasses import replace
from datetime import time

import streamlit as st

from explorer_core.editing.schedule_changes import with_bases_at
from explorer_core.errors import InputError
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import DAY
from explorer_core.ui import workspace
from explorer_core.ui.airline_rules import airline_rules
from explorer_core.ui.instance_panel import gamma_control, instance_picker
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import bound


def schedule_controls(schedule: Schedule) -> None:
    """The controls of the workspace's current instance."""
    instance_picker(schedule)
    gamma_control(schedule)
    chosen = [base.airport for base in schedule.bases or ()]
    st.multiselect(
        "Bases",
        schedule.airports,
        placeholder="Choose the bases",
        **bound("bases", chosen, lambda airports: workspace.revise(with_bases_at(schedule, airports))),
    )
    with st.popover("Turn time and windows", width="stretch"):
        if fault := st.session_state.pop("window_fault", None):
            st.error(plain(f"Not changed. At {fault}"))
        turn, day_end = st.columns(2)
        with turn:
            turn_control(schedule)
        day_end.time_input(
            "A day ends at",
            **bound(
                "day_start", _time(schedule.day_start), lambda at: workspace.change(day_start=_minutes(at))
            ),
        )
        if schedule.bases:
            _window_controls(schedule, {base.airport: base for base in schedule.bases})
        st.caption(plain(f"Times are on the schedule's clock{schedule.clock and ', '}{schedule.clock}."))
        if not schedule.repeats:
            _ends_control(schedule)
    airline_rules(schedule)


def _ends_control(schedule: Schedule) -> None:
    st.radio(
        "At the ends of the schedule",
        ["closed", "open"],
        format_func=lambda ends: f"{ends.capitalize()} ends",
        captions=[
            "The legs are the whole story: every night counts for every aircraft, even while it stands idle.",
            "The legs are cut from a longer story: an aircraft's nights count only from its first departure "
            "to its last arrival.",
        ],
        **bound("ends", schedule.ends, lambda ends: workspace.change(ends=ends)),
    )


def turn_control(schedule: Schedule) -> None:
    st.number_input(
        "Shortest turn, in minutes",
        min_value=0,
        step=5,
        **bound("min_turn", schedule.min_turn, lambda minutes: workspace.change(min_turn=minutes)),
    )


def _window_controls(schedule: Schedule, bases: dict[str, Base]) -> None:
    airport, duration = st.columns(2)
    base = bases[airport.selectbox("The window at", bases, key="window_at")]

    def change(changed: Base) -> None:
        try:
            workspace.revise(replace(schedule, bases=tuple((bases | {base.airport: changed}).values())))
        except InputError as error:
            st.session_state["window_fault"] = str(error)

    opens, closes = st.columns(2)
    opens.time_input(
        "Opens", **bound("opens", _time(base.opens), lambda at: change(base._replace(opens=_minutes(at))))
    )
    closes.time_input(
        "Closes", **bound("closes", _time(base.closes), lambda at: change(base._replace(closes=_minutes(at))))
    )
    duration.number_input(
        "A check takes, in minutes",
        min_value=1,
        step=30,
        **bound("duration", base.duration, lambda minutes: change(base._replace(duration=minutes))),
    )


def _time(minutes: int) -> time:
    return time(*divmod(minutes % DAY, 60))


def _minutes(at: time) -> int:
    return at.hour * 60 + at.minute
