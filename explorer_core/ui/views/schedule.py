"""The Schedule page: the routes as a chart and in flight, how they were found, and what was really flown."""

from __future__ import annotations

import streamlit as st

from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.schedule import audit
from explorer_core.scenes.schedule.flight import flight_scene
from explorer_core.scenes.schedule.showing import aircraft_shown, on_the_calendar
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import minimise_within
from explorer_core.ui import workspace
from explorer_core.ui.airline_rules import chosen_objective
from explorer_core.ui.instance_panel import page_columns, show_verdict
from explorer_core.ui.jobs import solved
from explorer_core.ui.live_jobs import improving
from explorer_core.ui.memory import remembered
from explorer_core.ui.navigation import page_heading
from explorer_core.ui.page_tools import page_tools, table_downloads
from explorer_core.ui.player import show_scene
from explorer_core.ui.schedule_controls import schedule_controls
from explorer_core.ui.schedule_tables import rules_are_open, schedule_tables
from explorer_core.ui.text import plain
from explorer_core.ui.views.schedule_chart import (
    UNDER_FILTERS,
    editable_chart,
    edited_result,
    filters,
    show_gantt,
)
from explorer_core.ui.views.schedule_exchange import periodic_section, show_table
from explorer_core.ui.views.schedule_rotations import show_rotations
from explorer_core.ui.views.schedule_routes import offer_routes
from explorer_core.ui.views.schedule_story import show_story

VIEWS = CHART, FLIGHT, STORY, TAILS, EDIT = "Chart", "In flight", "How it was solved", "Real tails", "Edit"
ROTATIONS = "Rotations"
REPEATING_VIEWS = ROTATIONS, CHART, FLIGHT, EDIT


def show() -> None:
    schedule = workspace.instance_of(Schedule)
    picture, controls = page_columns()
    with picture:
        view = page_heading("Schedule", REPEATING_VIEWS if schedule.repeats else VIEWS)
        if view == EDIT:
            # Before the solver runs, so that typing need not wait for it.
            schedule_tables(schedule)
    with controls:
        schedule_controls(schedule)
        result = _answer(schedule)
    scene = None
    with picture:
        if not schedule.legs and view != EDIT:
            st.info("This schedule has no legs yet. Add some under Edit.")
        elif view in (CHART, FLIGHT):
            scene = _routes(schedule, result, view)
        elif view == ROTATIONS:
            scene = show_rotations(schedule, result)
        elif view == STORY:
            scene = show_story(schedule, result)
        elif view == TAILS:
            _tails(schedule)
    with controls:
        page_tools(schedule, result, scene)
    periodic_section(schedule)


def _answer(schedule: Schedule) -> Result | None:
    needed = [what for what, value in (("γ", schedule.gamma), ("the bases", schedule.bases)) if value is None]
    if needed:
        st.info(f"Choose {' and '.join(needed)} to solve it.")
        return None
    objective, verdict_spot = chosen_objective(schedule), st.container(gap="xsmall")
    result = solved(schedule) if objective is None else _best_so_far(schedule, objective)
    if result is not None:
        with verdict_spot:
            show_verdict(schedule, result)
    return result


def _best_so_far(schedule: Schedule, objective: str) -> Result | None:
    def describe(best: Result) -> str:
        found = best.objective
        bound = f", at least {found.lower_bound:,}" if found and found.lower_bound else ""
        return f"{found.value:,} {found.name}{bound}" if found else ""

    return improving(minimise_within, schedule, "auto", objective, describe=describe).best


def _aircraft(schedule: Schedule, result: Result | None) -> list[str]:
    if result is not None and result.routes is not None:
        return aircraft_shown(schedule, result)
    return remembered(aircraft_shown, schedule, result)


def _routes(schedule: Schedule, result: Result | None, view: str) -> Scene | None:
    dated, dated_result, _ = on_the_calendar(schedule, result)
    part = filters(dated, _aircraft(dated, dated_result))
    if view == CHART:
        takes_plans, lists_routes = rules_are_open(schedule), not schedule.repeats
        editable_chart(
            schedule, result, part, key="routes", takes_plans=takes_plans, lists_routes=lists_routes
        )
        return None
    result = edited_result(schedule, "routes") or result
    scene = remembered(flight_scene, schedule, result, part)
    show_scene(scene, key="flight", height=UNDER_FILTERS)
    if result is not None and not schedule.repeats:
        offer_routes(schedule, result)
    return scene


def _tails(schedule: Schedule) -> None:
    tails = audit.tails_of(schedule)
    if not tails:
        st.info(
            "No leg of this schedule has a tail number, so there is nothing to audit. "
            "BTS files have them, and so does the sample week."
        )
    elif schedule.bases is None:
        st.info("Choose the bases to see when each tail had a chance of a check.")
    else:
        show_gantt(remembered(audit.audit_chart, schedule, filters(schedule, tails)), "tails")
        st.subheader("The longest time without a chance of a check", anchor=False)
        st.markdown(plain(f"{audit.ASSUMPTION} {remembered(audit.audit_summary, schedule)}"))
        show_table(remembered(audit.audit_table, schedule))
        table_downloads(lambda: audit.audit_table(schedule), "audit")
        if len(breaks := remembered(audit.breaks_table, schedule)):
            st.subheader("Breaks in the chains", anchor=False)
            show_table(breaks)
