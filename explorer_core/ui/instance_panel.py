"""The controls beside the picture: which instance, γ, the bases, and the verdict."""

from __future__ import annotations

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from explorer_core.formats.graphs.ferries import add_ferries
from explorer_core.instance_base import Kind
from explorer_core.instances import Instance
from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.periodic.digraph import is_readable
from explorer_core.summary import explanation, headline, size_of
from explorer_core.ui import workspace
from explorer_core.ui.navigation import script_of
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import bound

# More would push the tools under it off a projector's screen.
LONGEST_EXPLANATION = 450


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
    st.multiselect(
        "Bases",
        instance.vertices,
        placeholder="Choose the bases",
        **bound("bases", list(instance.bases or ()), lambda bases: workspace.change(bases=tuple(bases))),
    )


def show_verdict(instance: Instance, result: Result, offer_repair: bool = True) -> None:
    box = {"feasible": st.success, "infeasible": st.error, "undecided": st.warning}[result.status]
    unchecked = result.reason is not None and result.reason.type == "exhaustive"
    proof = "" if result.status == "undecided" else " (by search)" if unchecked else " (verified)"
    whole = explanation(result)
    gist = whole if len(whole) <= LONGEST_EXPLANATION else "".join(whole.partition(". ")[:2])
    box(f"**{headline(result)}**{proof}  \n{plain(gist)}")
    if gist != whole:
        with st.popover("Read the whole reason", width="stretch"):
            st.markdown(plain(whole))
    if isinstance(instance, PeriodicInstance) and result.reason and result.reason.type == "unbalanced":
        st.button(
            "Add the fewest ferry lines",
            type="primary",
            width="stretch",
            on_click=lambda: workspace.revise(add_ferries(instance)),
        )
    elif offer_repair and result.status == "infeasible" and not isinstance(instance, TwoCommodityInstance):
        st.page_link(script_of("repair"), label="What would fix it?", icon=":material/build:")
    for note in result.notes:
        st.caption(plain(note))


def excerpt_picker(instance: PeriodicInstance) -> str | None:
    """For an instance too large to draw: the airport whose surroundings to show."""
    if is_readable(instance.arcs, instance.vertices):
        return None
    return st.selectbox(
        "Show the part around", instance.vertices, index=None, placeholder="Choose an airport"
    )
