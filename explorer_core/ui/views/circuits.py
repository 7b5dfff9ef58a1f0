"""The Circuits page: the fleet in flight, its whole network, and how circuits are built, by hand too."""

from __future__ import annotations

import streamlit as st

from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import walk_noun
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.scenes.periodic.construction import construction_scene
from explorer_core.scenes.periodic.digraph import is_readable
from explorer_core.scenes.periodic.flight import answer_scene, has_overview
from explorer_core.scenes.periodic.rotation import counter_chart, rotation_table
from explorer_core.ui.below_fold import is_reached
from explorer_core.ui.charts import show_chart
from explorer_core.ui.exercises import ROUTE_VIEW
from explorer_core.ui.instance_panel import excerpt_picker
from explorer_core.ui.memory import remembered
from explorer_core.ui.page_tools import table_downloads
from explorer_core.ui.player import show_scene
from explorer_core.ui.views.circuits_by_hand import show_routing_by_hand
from explorer_core.ui.views.circuits_network import show_network
from explorer_core.ui.views.periodic_page import PeriodicPage

FLIGHT, NETWORK, CONSTRUCTION = "In flight", "Whole network", "How it was built"
MOST_CIRCUITS_OFFERED = 500


def show() -> None:
    page = PeriodicPage("Circuits", [FLIGHT, NETWORK, CONSTRUCTION, ROUTE_VIEW])
    if page.view == ROUTE_VIEW:
        show_routing_by_hand(page)
        return
    instance = page.instance
    page.instance_controls()
    tour = page.controls.toggle(
        "One Euler tour",
        key="euler_tour",
        bind="query-params",
        help="Ask for a single circuit through every arc.",
    )
    result = page.solve(instance, euler_tour=tour)
    if page.view == NETWORK:
        show_network(page, result)
        page.tools(instance, result, None)
        return
    scene, circuit = None, None
    with page.controls:
        if result is not None and page.view == CONSTRUCTION and result.gamma <= LARGEST_CONSTRUCTED_GAMMA:
            scene = remembered(construction_scene, instance, excerpt_picker(instance), False)
        elif result is not None:
            circuit = _circuit_picker(instance, result)
            scene = _flight(instance, result, circuit, page.view)
    page.tools(instance, result, scene)
    if result is not None and scene is not None:
        with page.picture:
            show_scene(scene, key="circuits", loop=scene.continuous)
        if result.circuits:
            _rotation(instance, result, circuit)


def _flight(instance: PeriodicInstance, result: Result, circuit: int | None, view: str) -> Scene:
    scene = remembered(answer_scene, instance, result, circuit)
    if not is_readable(instance.arcs, instance.vertices):
        scene.note += f" “{NETWORK}” shows all of it."
    if view == CONSTRUCTION:
        scene.note = (
            "Step-by-step constructions exist for γ ≤ 4 only. This is the answer of the general procedure, "
            f"whose stages are under More. {scene.note}"
        )
    return scene


def _circuit_picker(instance: PeriodicInstance, result: Result) -> int | None:
    circuits = result.circuits or []
    # An overview has its own list, but a link may still name one circuit.
    if len(circuits) < 2 or (has_overview(instance, result) and "circuit" not in st.query_params):
        return None
    noun = walk_noun(result.period or 1)
    labels: dict[int, str] = {-1: f"All {noun}s"} if is_readable(instance.arcs, instance.vertices) else {}
    for number, circuit in enumerate(circuits[:MOST_CIRCUITS_OFFERED]):
        start = instance.arc_by_id[circuit[0]].origin
        labels[number] = f"{noun.capitalize()} {number + 1}: {count(len(circuit), 'arc')} from {start}"
    chosen = st.selectbox(
        "Show",
        labels,
        format_func=labels.__getitem__,
        label_visibility="collapsed",
        key="circuit",
        bind="query-params",
    )
    return None if chosen < 0 else chosen


def _rotation(instance: PeriodicInstance, result: Result, circuit: int | None) -> None:
    chart, table = st.columns(2)
    with chart:
        st.subheader("Counters over time", anchor=False)
        if is_reached("counters"):
            show_chart(remembered(counter_chart, instance, result, circuit))
    with table:
        st.subheader("The rotation", anchor=False)
        st.caption(f"Each aircraft flies the rows of its {walk_noun(result.period or 1)} in turn, one a day.")
        if is_reached("rotation"):
            st.dataframe(remembered(rotation_table, instance, result, circuit), hide_index=True, height=300)
        table_downloads(lambda: rotation_table(instance, result), "rotation")
