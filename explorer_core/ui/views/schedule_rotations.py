"""The Schedule page's view of a timetable that repeats: its rotations, or what would give it some."""

from __future__ import annotations

import streamlit as st

from explorer_core.diagnosis import Cure
from explorer_core.phrases import count
from explorer_core.repair.repeating_diagnosis import diagnose_repeating
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.repeating.days import rotation_table
from explorer_core.scenes.repeating.reason import reason_scene
from explorer_core.scenes.repeating.rings import page_name, pages_of, rings_scene
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.unrolled import rotations_of
from explorer_core.ui import workspace
from explorer_core.ui.below_fold import is_reached
from explorer_core.ui.jobs import run_job
from explorer_core.ui.page_tools import table_downloads
from explorer_core.ui.player import FULL_HEIGHT, show_scene
from explorer_core.ui.text import plain
from explorer_core.ui.views.schedule_exchange import show_table

_ROW_HEIGHT = 56


def show_rotations(schedule: Schedule, result: Result | None) -> Scene | None:
    """Shows the answer for the workspace's current instance, and returns the scene on show."""
    if result is None:
        return None
    return _rings(schedule, result) if result.rotations else _what_would_help(schedule, result)


def _under(rows: int) -> str:
    return f"max(380px, calc({FULL_HEIGHT} - {rows * _ROW_HEIGHT}px))"


def _rings(schedule: Schedule, result: Result) -> Scene:
    rotations = rotations_of(schedule, result)
    names, page = [page_name(rotations, page) for page in pages_of(rotations)], 0
    if len(names) > 1:
        page = names.index(
            st.selectbox("Rotation", names, label_visibility="collapsed", key="rotation", width=420)
        )
    scene = rings_scene(schedule, result, page)
    show_scene(scene, key="rotations", height=_under(len(names) > 1))
    st.subheader(f"The {count(len(rotations), 'rotation')}, day by day", anchor=False)
    table_downloads(lambda: rotation_table(schedule, result), "rotations")
    if is_reached("rotations"):
        show_table(rotation_table(schedule, result))
    return scene


def _what_would_help(schedule: Schedule, result: Result) -> Scene:
    diagnosis = run_job(diagnose_repeating, schedule) if result.reason else None
    cures = [cure for trouble in diagnosis.troubles[:1] for cure in trouble.cures] if diagnosis else []
    for number, cure in enumerate(cures):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.button(
                _label(cure),
                key=f"cure-{number}",
                type="secondary" if number else "primary",
                on_click=workspace.revise,
                args=(cure.applied_to(schedule),),
            )
            st.markdown(plain(cure.message))
    scene = reason_scene(schedule, result, cures[0].legs if cures else ())
    show_scene(scene, key="rotations", autoplay=False, height=_under(len(cures)))
    return scene


def _label(cure: Cure) -> str:
    labels = {"ferry": "Add the ferries", "aircraft": "Add the spares", "base": "Add the base"}
    return labels.get(cure.change, f"Raise the {cure.change}")
