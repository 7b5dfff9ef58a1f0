"""The Periodicity page's view of the arc frequencies."""

from __future__ import annotations

from dataclasses import replace

import streamlit as st

from explorer_core.periodic.frequencies import Frequencies
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.samples import sample
from explorer_core.scenes.model import Scene
from explorer_core.scenes.periodic.reason import reason_scene
from explorer_core.scenes.periodicity.frequencies import (
    fractional_scene,
    frequencies_of,
    frequency_map,
    relaxation_of,
)
from explorer_core.ui import workspace
from explorer_core.ui.charts import show_chart
from explorer_core.ui.jobs import run_job
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import show_scene
from explorer_core.ui.prose import prose
from explorer_core.ui.views.periodic_page import PeriodicPage

RELAXED, FLOWN = "The relaxation", "The routing found"
FRACTIONAL_SAMPLE = "periodic-5-one-way-in"
MAP_HEIGHT = 460
_MEANING = "**f(a, q)** is the share of days on which arc a is flown with counter q. Each row adds up to 1."
_RULES = """
Averaging any routing over its days gives frequencies that keep three rules:

- an arc out of a base has counter 1;
- only an arc into a base may have counter γ;
- at any other airport, as much arrives with counter q as leaves with q + 1.

The *relaxation* asks for any fractions that keep them. If there are none, the instance is infeasible.
If they are all 0 or 1, they are a decomposition.

For γ = 4 any fractions can be made whole, by way of the graph H. For γ = 5 they sometimes cannot.
"""


def show_frequencies(page: PeriodicPage) -> None:
    instance = page.instance
    scene: Scene | None = None
    frequencies: Frequencies | None = None
    page.instance_controls()
    source = page.controls.radio(
        "Frequencies of",
        [RELAXED, FLOWN],
        key="source",
        bind="query-params",
        help="The relaxation's come from the middle of all its solutions, so they show every counter "
        "that an arc could have.",
    )
    result = page.solve(instance)
    if result is not None:
        if source == FLOWN:
            frequencies = remembered(frequencies_of, instance, result)
        else:
            with page.controls:
                frequencies = run_job(relaxation_of, instance)
        if frequencies and instance.gamma == 4:
            scene = remembered(fractional_scene, instance, frequencies)
        elif frequencies is not None and not frequencies:
            scene = remembered(reason_scene, instance, result)
            lack = "no routing was found" if source == FLOWN else "no fractions keep the rules"
            lack = lack if instance.arcs else "there are no arcs"
            scene.note = f"There are no frequencies to show, since {lack}. {scene.note}"
    page.tools(instance, result, scene)
    with page.picture:
        if frequencies:
            _map_and_meaning(instance, frequencies, scene)
        elif scene is not None:
            show_scene(scene, key="frequencies")


def _open_fractional_example() -> None:
    workspace.open_instance(replace(sample(FRACTIONAL_SAMPLE), gamma=4))
    st.session_state["source"] = RELAXED


def _map_and_meaning(instance: PeriodicInstance, frequencies: Frequencies, scene: Scene | None) -> None:
    heat, beside = st.container(key=None if scene is None else "map_and_player").columns([4, 5])
    with heat:
        prose(_MEANING)
        show_chart(remembered(frequency_map, instance, frequencies, MAP_HEIGHT))
        if scene is not None and all(len(row) == 1 for row in frequencies.values()):
            st.button("These are whole. See an example with fractions", on_click=_open_fractional_example)
    with beside:
        if scene is None:
            prose(_RULES)
            st.button("See a fractional F, on an example with γ = 4", on_click=_open_fractional_example)
        else:
            show_scene(scene, key="frequencies", autoplay=False)
    if scene is not None:
        prose(_RULES)
