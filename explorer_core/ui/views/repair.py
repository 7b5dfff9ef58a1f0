"""The Repair page: where an instance's trouble lies, and what would mend it."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer_core.locations import WEB
from explorer_core.partition.instance import PartitionInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.instance_panel import (
    gamma_control,
    instance_picker,
    page_columns,
    periodic_controls,
    show_verdict,
)
from explorer_core.ui.jobs import solved
from explorer_core.ui.navigation import page_heading, script_of
from explorer_core.ui.page_tools import page_tools
from explorer_core.ui.schedule_controls import schedule_controls
from explorer_core.ui.views.repair_cards import applied_line, show_fixes
from explorer_core.ui.views.repair_trouble import (
    diagnosed,
    known_diagnosis,
    report_button,
    show_headline,
    show_troubles,
)

VIEWS = TROUBLE, FIXES = "Trouble spot", "Fixes"
PROGRESS_WIDTH = 350

Repairable = PeriodicInstance | Schedule | PartitionInstance


def show() -> None:
    kinds: tuple[type[Repairable], ...] = (PeriodicInstance, Schedule, PartitionInstance)
    instance = workspace.instance_of(*kinds, own_first=True)
    st.html(WEB / "repair" / "page.css")
    picture, controls = page_columns()
    with picture:
        view = page_heading("Repair", VIEWS)
    with controls:
        _controls(instance)
        verdict = st.container(gap="xsmall")
    result: Result | None = None
    scene = None
    if instance.gamma is None or (not isinstance(instance, PartitionInstance) and instance.bases is None):
        picture.info("Choose γ and the bases first: repair starts from those.")
    else:
        with picture.container(gap="xsmall"):
            if view == FIXES or isinstance(instance, PartitionInstance):
                result = _fixes(instance, verdict, view)
            else:
                result, scene = _trouble(instance, verdict)
    with controls:
        page_tools(instance, result, scene)


def _controls(instance: Repairable) -> None:
    if isinstance(instance, Schedule):
        schedule_controls(instance)
    elif isinstance(instance, PeriodicInstance):
        periodic_controls(instance)
    else:
        instance_picker(instance)
        gamma_control(instance)


def _fixes(instance: Repairable, verdict: DeltaGenerator, view: str) -> Result | None:
    with verdict:
        if (result := known_diagnosis(instance) or solved(instance)) is not None:
            show_verdict(instance, result, offer_repair=False)
    if view == TROUBLE and result is not None and result.status == "infeasible":
        st.page_link(
            script_of("pebble_game"),
            label="The pebble game shows where it fails",
            icon=":material/arrow_forward:",
        )
    applied_line(instance, result)
    show_fixes(instance, result)
    return result


def _trouble(
    instance: PeriodicInstance | Schedule, verdict: DeltaGenerator
) -> tuple[Result | None, Scene | None]:
    """A feasible instance has no trouble to show, so it shows how much room it has."""
    applied = st.container()
    with st.container(horizontal=True, vertical_alignment="center", key="headline"):
        headline = st.container()
        with st.container(width=PROGRESS_WIDTH, key="progress"):
            diagnosis, running = diagnosed(instance)
    if diagnosis is None:
        return None, None
    with verdict:
        show_verdict(instance, diagnosis, offer_repair=False)
        if diagnosis.troubles:
            report_button(instance, diagnosis)
    with applied:
        applied_line(instance, diagnosis)
    with headline:
        show_headline(diagnosis)
    if diagnosis.troubles:
        return diagnosis, show_troubles(instance, diagnosis, running)
    if not running:
        show_fixes(instance, diagnosis)
    return diagnosis, None
