"""The Repair page's diagnosis: the headline, the strip, the list, and the chosen spot's picture."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, cast

import streamlit as st

from explorer_core.budget import Budget
from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.repair.diagnosing import diagnose_within
from explorer_core.result import Route
from explorer_core.scenes.model import Scene
from explorer_core.scenes.repair.markup import list_html, strip_html
from explorer_core.scenes.repair.report import diagnosis_page
from explorer_core.scenes.repair.spots import grouped, spots_of, strip_of
from explorer_core.scenes.repair.trouble import troubles_scene
from explorer_core.scenes.schedule.flight import flight_scene, running_out_scene
from explorer_core.scenes.schedule.lighting import part_around
from explorer_core.scenes.schedule.showing import Part
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import trouble_headline
from explorer_core.ui import jobs, workspace
from explorer_core.ui.components import mount
from explorer_core.ui.live_jobs import Improving, improving
from explorer_core.ui.memory import recall, remembered
from explorer_core.ui.navigation import script_of
from explorer_core.ui.player import show_scene
from explorer_core.ui.text import plain
from explorer_core.ui.views.repair_cards import apply, start_for
from explorer_core.ui.views.schedule_chart import editable_chart

PICTURES = CHART, MAP, RUNNING_OUT = "Chart", "Map", "Running out of time"
MOST_STRIP_ROWS = 6
# What the navigation bar, the heading and the headline leave of the window; and the pictures' switch too.
BESIDE_LIST = "max(440px, calc(100vh - 165px - var(--lesson-bar, 0px)))"
UNDER_SWITCH = "max(440px, calc(100vh - 201px - var(--lesson-bar, 0px)))"
# The chart's rows come first, so its legend may fall below the window.
UNDER_STRIP = "max(540px, calc(100vh - 360px))"


def _diagnose(instance: Instance, start: Sequence[Route] | None, budget: Budget) -> Diagnosis:
    return diagnose_within(instance, budget, start)


def diagnosed(instance: Instance) -> Improving[Diagnosis]:
    """The diagnosis so far. After a change that came with a routing, the search begins from that."""
    start = start_for(instance)
    found = improving(
        _diagnose,
        instance,
        hints=(start,),
        in_place=True,
        is_final=lambda last: last.status != "undecided" and last.overdue == last.lower_bound,
        describe=_progress_text,
    )
    if start and found.best and found.best.status == "feasible" and not jobs.is_light(instance):
        jobs.keep_answer(instance, found.best)
    return found


def known_diagnosis(instance: Instance) -> Diagnosis | None:
    """The finished diagnosis, if somebody has made it."""
    return cast(Diagnosis | None, recall(jobs.job_key(_diagnose, instance)))


def _progress_text(diagnosis: Diagnosis) -> str:
    if not diagnosis.overdue:
        return ""
    if diagnosis.overdue == diagnosis.lower_bound:
        return "Looking for cures"
    return f"Closing in: {diagnosis.lower_bound:,} to {diagnosis.overdue:,}"


def show_headline(diagnosis: Diagnosis) -> None:
    is_feasible = diagnosis.status == "feasible"
    st.header(
        plain("It is feasible, so it has no trouble spot." if is_feasible else trouble_headline(diagnosis)),
        anchor=False,
    )


def report_button(instance: Instance, diagnosis: Diagnosis) -> None:
    notes = workspace.entries()[0].notes
    st.download_button(
        "Download the report",
        lambda: diagnosis_page(instance, diagnosis, notes),
        "diagnosis.html",
        "text/html",
        icon=":material/download:",
        help="One HTML file with every trouble spot, which opens anywhere.",
        on_click="ignore",
    )


def show_troubles(instance: Instance, diagnosis: Diagnosis, running: bool) -> Scene | None:
    """Returns the scene that is shown, if one is."""
    spots = spots_of(instance, diagnosis)
    by_key = {spot.key: spot for spot in spots}
    chosen = by_key.get(st.session_state.get("chosen_spot", ""), grouped(spots)[0].spots[0])

    def choose(asked: dict[str, Any]) -> None:
        st.session_state["chosen_spot"] = asked.get("spot")

    def cure(asked: dict[str, Any]) -> None:
        if asked.get("cure") == "ends" and isinstance(instance, Schedule):
            apply(replace(instance, ends="open"), "Use open ends.", diagnosis.routes)
        spot = by_key.get(asked.get("spot", ""))
        for offered in spot.trouble.cures if spot else ():
            if offered.change == asked.get("cure") and isinstance(instance, Schedule):
                _apply_cure(instance, diagnosis, offered)

    def show(html: str, key: str, most_height: str) -> None:
        payload = {"html": html, "chosen": chosen.key, "most_height": most_height}
        mount(
            "repair/troubles.js",
            ["repair/troubles.css"],
            payload,
            key=key,
            handlers={"spot": choose, "cure": cure},
        )

    if isinstance(instance, Schedule) and instance.repeats:
        show(list_html(spots, diagnosis, chosen.key, running), "spots", BESIDE_LIST)
        st.page_link(script_of("schedule"), label="See the timetable", icon=":material/flight:")
        return None
    with st.container(key="diagnosis"):
        listed, picture = st.columns([1, 2.05], gap="xsmall")
    with listed:
        show(list_html(spots, diagnosis, chosen.key, running), "spots", BESIDE_LIST)
    with picture.container(gap="xsmall"):
        if isinstance(instance, PeriodicInstance):
            scene = remembered(troubles_scene, instance, spots, chosen)
            show_scene(scene, key="troubles", autoplay=False, height=BESIDE_LIST, compact=True)
            return scene
        assert isinstance(instance, Schedule)
        shown = st.segmented_control(
            "Picture",
            PICTURES,
            default=CHART,
            required=True,
            key="picture",
            label_visibility="collapsed",
            bind="query-params",
        )
        routing, trouble = _without_findings(diagnosis, chosen.trouble)
        if shown != CHART:
            return _show_flight(instance, routing, trouble, shown == RUNNING_OUT)
        if strip := strip_of(instance, spots, MOST_STRIP_ROWS):
            show(strip_html(strip, chosen.key), "strip", "none")
        editable_chart(
            instance, routing, trouble=trouble, key="trouble", height=UNDER_STRIP if strip else UNDER_SWITCH
        )
        return None


def _show_flight(schedule: Schedule, routing: Diagnosis, trouble: Trouble, is_running_out: bool) -> Scene:
    """The spot's aircraft alone if it `is_running_out`; or else, on its days, all that use its airport."""
    if is_running_out and trouble.aircraft:
        scene = remembered(running_out_scene, schedule, routing, trouble)
    else:
        part = Part(part_around(schedule, trouble).dates, airport=next(iter(trouble.vertices), ""))
        scene = remembered(flight_scene, schedule, routing, part, trouble)
    show_scene(scene, key="trouble-flight", autoplay=is_running_out, height=UNDER_SWITCH, compact=True)
    return scene


def _without_findings(diagnosis: Diagnosis, trouble: Trouble) -> tuple[Diagnosis, Trouble]:
    """Only what a picture shows, so that it stays as it is while bounds and cures come in."""
    return replace(
        diagnosis, troubles=[], stages=[], notes=[], details={}, trace=None, lower_bound=0
    ), replace(trouble, cures=[])


def _apply_cure(schedule: Schedule, diagnosis: Diagnosis, cure: Cure) -> None:
    routes = {route.aircraft: route for route in (*(diagnosis.routes or ()), *cure.routes)}
    apply(cure.applied_to(schedule), cure.message, list(routes.values()))
