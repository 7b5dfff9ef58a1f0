"""The controls beside the picture: which instance, γ, the bases, and the verdict."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer_core.instance_base import Kind
from explorer_core.instances import Instance
from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.periodic.digraph import is_readable
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import size_of
from explorer_core.ui import workspace
from explorer_core.ui.jobs import solved
from explorer_core.ui.navigation import page_for
from explorer_core.ui.text import plain
from explorer_core.ui.verdict import show_verdict
from explorer_core.ui.widgets import bound

__all__ = [
    "bases_control",
    "excerpt_picker",
    "gamma_control",
    "instance_picker",
    "opening_page",
    "page_columns",
    "periodic_controls",
    "show_verdict",
]


def page_columns() -> tuple[DeltaGenerator, DeltaGenerator]:
    """The picture and its controls. On a phone they stack, picture first."""
    picture, controls = st.columns([3.7, 1])
    return picture, controls.container(gap="xsmall", key="controls")


def instance_picker(instance: Instance, *kinds: Kind) -> None:
    """Names the instance, and offers the samples of these kinds in its place."""
    names = {each.name: name for name, each in samples_of(*kinds or (instance.kind,)).items()}
    own = instance.name or "Your instance"

    def open_sample(chosen: str) -> None:
        if chosen in names:
            workspace.open_instance(sample(names[chosen]))

    st.selectbox(
        f"Instance: {size_of(instance)}",
        list(names) if own in names else [own, *names],
        help=plain(instance.credit) or None,
        **bound("sample", own, open_sample),
    )


def gamma_control(instance: Instance) -> None:
    st.number_input(
        "γ, most days between checks",
        min_value=4 if isinstance(instance, TwoCommodityInstance) else 1,
        step=1,
        **bound("gamma", instance.gamma, lambda gamma: workspace.change(gamma=gamma or instance.gamma)),
    )


def periodic_controls(instance: PeriodicInstance) -> None:
    instance_picker(instance)
    gamma_control(instance)
    bases_control(instance)


def bases_control(instance: PeriodicInstance) -> None:
    st.multiselect(
        "Bases",
        instance.vertices,
        placeholder="Choose the bases",
        **bound("bases", list(instance.bases or ()), lambda bases: workspace.change(bases=tuple(bases))),
    )


def opening_page(instance: Instance) -> str:
    """The page on which a file opens: a schedule's trouble if solving it finds any, or else its answer."""
    if isinstance(instance, Schedule) and instance.gamma is not None and instance.bases is not None:
        result = solved(instance)
        if result is not None and result.status == "infeasible":
            return "repair"
    return page_for(instance)


def excerpt_picker(instance: PeriodicInstance) -> str | None:
    """For an instance too large to draw: the airport whose surroundings to show."""
    if is_readable(instance.arcs, instance.vertices):
        return None
    return st.selectbox(
        "Show the part around", instance.vertices, index=None, placeholder="Choose an airport"
    )
