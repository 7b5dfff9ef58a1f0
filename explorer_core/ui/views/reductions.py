"""The Reductions page: each source beside its result, built piece by piece, and the solution carried back."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.reductions.hardness import reduce_two_commodity
from explorer_core.reductions.solving import ReducedTrace
from explorer_core.reductions.to_partition import PartitionReduction
from explorer_core.reductions.to_schedule import reduce_partition
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.partition.drawing import MOST_ARCS_DRAWN, MOST_PEBBLES_DRAWN
from explorer_core.scenes.reductions.hardness import flights_scene, hardness_scene, is_drawable
from explorer_core.scenes.reductions.leg_table import leg_table
from explorer_core.scenes.reductions.to_partition import to_partition_scene
from explorer_core.scenes.reductions.to_schedule import to_schedule_scene
from explorer_core.scenes.reductions.trials import trials_scene
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import size_of
from explorer_core.ui import workspace
from explorer_core.ui.instance_panel import gamma_control, instance_picker, page_columns, show_verdict
from explorer_core.ui.jobs import solved
from explorer_core.ui.navigation import page_for, page_heading, script_of
from explorer_core.ui.page_tools import page_tools, table_downloads
from explorer_core.ui.player import show_scene
from explorer_core.ui.text import plain
from explorer_core.ui.views.pebble_source import (
    draw_link,
    explain_no_game,
    has_own_schedule,
    is_ready,
    open_quiet_sample,
    solved_game,
)
from explorer_core.ui.views.reductions_editor import commodity_editor

HARDNESS, TO_SCHEDULE, TO_PARTITION = "Hardness proof", "Partition → schedule", "Schedule → partition"
GADGETS, TRIALS, FLIGHTS = "1. The gadgets", "2. Why K₂ leaves by L₂", "3. As a flight schedule"

Source = TwoCommodityInstance | PartitionInstance | Schedule


def show() -> None:
    picture, controls = page_columns()
    with picture:
        view = page_heading("Reductions", [HARDNESS, TO_SCHEDULE, TO_PARTITION])
    instance, stage = _instance(view), ""
    with controls:
        instance_picker(instance)
        gamma_control(instance)
        if isinstance(instance, TwoCommodityInstance):
            commodity_editor(instance)
            stage = st.radio("Follow the proof", [GADGETS, TRIALS, FLIGHTS], key="stage", bind="query-params")
    with picture:
        result = _answer(instance) if is_ready(instance) else None
    scene = None
    if result is not None:
        with controls:
            show_verdict(instance, result)
        with picture:
            scene = _show_reduction(instance, result, stage, controls)
    with controls:
        page_tools(instance, result, scene)


def _instance(view: str) -> Source:
    if view == HARDNESS:
        return workspace.instance_of(TwoCommodityInstance)
    if view == TO_SCHEDULE:
        return workspace.instance_of(PartitionInstance)
    if not has_own_schedule():
        open_quiet_sample()
    return workspace.instance_of(Schedule)


def _answer(instance: Source) -> Result | None:
    return solved(instance) if isinstance(instance, TwoCommodityInstance) else solved_game(instance)


def _show_reduction(instance: Source, result: Result, stage: str, controls: DeltaGenerator) -> Scene | None:
    try:
        scene, made = _scene(instance, result, stage)
    except InputError as error:
        st.warning(plain(str(error)))
        draw_link()
        return None
    if scene is not None:
        show_scene(scene, key="reduction")
    if made is not None:
        page = "pebble_game" if made is instance else page_for(made)
        if controls.button(
            "Open the schedule" if page == "schedule" else "Open as a pebble game", width="stretch"
        ):
            if made is not instance:
                workspace.open_instance(made)
            st.switch_page(script_of(page))
    if isinstance(schedule := made, Schedule) and made is not instance:
        st.subheader("The flights", anchor=False)
        st.dataframe(leg_table(schedule), hide_index=True)
        table_downloads(lambda: leg_table(schedule), "flights")
    return scene


def _scene(instance: Source, result: Result, stage: str) -> tuple[Scene | None, Instance | None]:
    """The reduction's scene, and the instance that it makes. Where there is no scene, this has said why."""
    if isinstance(instance, Schedule):
        trace = result.trace
        if not (isinstance(trace, ReducedTrace) and isinstance(trace.reduction, PartitionReduction)):
            explain_no_game()
            return None, None
        graph = trace.reduction.result
        fits = _fits(graph, len(trace.reduction.aircraft_of_source), graph)
        return to_partition_scene(trace.reduction, trace.answer) if fits else None, instance
    if isinstance(instance, PartitionInstance):
        flights = reduce_partition(instance)
        fits = _fits(instance, len(flights.result.aircraft or ()), flights.result)
        routed = solved(flights.result) if fits else None
        return None if routed is None else to_schedule_scene(flights, routed), flights.result
    if stage == TRIALS:
        return trials_scene(result.gamma), None
    gadgets = reduce_two_commodity(instance)
    if stage == GADGETS:
        return hardness_scene(instance, result), gadgets.result
    flights = reduce_partition(gadgets.result)
    if not is_drawable(instance):
        _say_too_large(flights.result)
        return None, flights.result
    routed = solved(flights.result)
    return None if routed is None else flights_scene(gadgets, flights, routed), flights.result


def _fits(graph: PartitionInstance, pebbles: int, made: Instance) -> bool:
    fits = len(graph.arcs) <= MOST_ARCS_DRAWN and pebbles <= MOST_PEBBLES_DRAWN
    if not fits:
        _say_too_large(made)
    return fits


def _say_too_large(made: Instance) -> None:
    st.info(f"The result has {size_of(made)}: too many to draw piece by piece. Open it, or choose a sample.")
