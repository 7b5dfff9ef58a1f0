"""The Schedule page's view of how the routing was found."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TypeVar

import streamlit as st

from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.schedule import regrouping, story, swap_list
from explorer_core.scenes.schedule.chart import first_routing_chart
from explorer_core.scenes.schedule.showing import trace_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.trace import ScheduleTrace
from explorer_core.ui.below_fold import is_reached
from explorer_core.ui.charts import show_chart
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import FULL_HEIGHT, show_scene
from explorer_core.ui.text import plain
from explorer_core.ui.views.schedule_chart import UNDER_FILTERS, show_gantt
from explorer_core.ui.views.schedule_exchange import show_table

T = TypeVar("T")

SWAPS, REGROUPING = "Tail swaps", "Regrouping"


def show_story(schedule: Schedule, result: Result | None) -> Scene | None:
    """Show the swaps or a regrouping, above the solver's stages. Returns the scene, if there is one."""
    if result is None:
        st.info("The story is told once the schedule has been solved.")
        return None
    trace, scene = trace_of(result), None
    if schedule.rules or result.objective:
        st.info("Here the search chooses checks as well as tails, so its story is the list of stages.")
    elif trace is None or not trace.first_routing:
        st.info("The solver stopped before it tried a routing, so there are no swaps to show.")
    else:
        scene = _chosen_scene(schedule, result, trace)
    st.subheader("The stages", anchor=False)
    st.markdown("\n".join(f"1. **{plain(stage.name)}.** {plain(stage.outcome)}" for stage in result.stages))
    if scene is not None and trace is not None and trace.swaps:
        st.subheader("The swaps", anchor=False)
        if is_reached("swaps"):
            _all_swaps(schedule, result, trace)
    return scene


def _chosen_scene(schedule: Schedule, result: Result, trace: ScheduleTrace) -> Scene | None:
    one_by_one = bool(trace.swaps) and not story.is_told_whole(schedule, trace)
    stage, number = SWAPS, 0
    if has_pickers := one_by_one or bool(trace.regroupings):
        with st.container(horizontal=True, vertical_alignment="center"):
            if trace.regroupings:
                stage = st.segmented_control(
                    "Stage",
                    [SWAPS, REGROUPING],
                    default=SWAPS,
                    required=True,
                    label_visibility="collapsed",
                    key="stage",
                    bind="query-params",
                )
            if stage == REGROUPING:
                number = _picker("Try", trace.regroupings, regrouping.regrouping_text)
            elif one_by_one:
                number = _picker("Swap", trace.swaps, swap_list.swap_text)
    scene: Scene | None
    if stage == REGROUPING:
        scene = remembered(regrouping.regrouping_scene, schedule, trace, number)
    else:
        scene = remembered(story.story_scene, schedule, result, number)
    if scene is not None:
        show_scene(scene, key="story", height=UNDER_FILTERS if has_pickers else FULL_HEIGHT)
    return scene


def _picker(name: str, steps: Sequence[T], describe: Callable[[T], str]) -> int:
    number = st.number_input(
        name, 1, len(steps), label_visibility="collapsed", width=150, key=name.lower(), bind="query-params"
    )
    st.markdown(plain(f"{name} {number} of {len(steps):,}: {describe(steps[number - 1])}"))
    return number - 1


def _all_swaps(schedule: Schedule, result: Result, trace: ScheduleTrace) -> None:
    progress, table = st.columns([1, 1.7])
    with progress:
        show_chart(swap_list.progress_chart(trace))
    with table:
        show_table(swap_list.swap_table(trace))
    if first := remembered(first_routing_chart, schedule, result):
        st.subheader("The first routing", anchor=False)
        show_gantt(first, "first", "520px")
