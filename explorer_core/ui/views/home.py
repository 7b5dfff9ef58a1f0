"""The home page: the problem, a running example, three ways in, and the samples."""

from __future__ import annotations

from base64 import b64encode
from functools import cache

import streamlit as st

from explorer_core.instance_base import Kind
from explorer_core.locations import WEB
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.model import Scene
from explorer_core.scenes.periodic.flight import answer_scene
from explorer_core.scenes.thumbnail import thumbnail
from explorer_core.solving import solve
from explorer_core.summary import size_of
from explorer_core.ui import workspace
from explorer_core.ui.below_fold import is_reached
from explorer_core.ui.lesson_visit import start_first_lesson
from explorer_core.ui.memory import remembered
from explorer_core.ui.navigation import DAILY, PEBBLES, SCHEDULES, TITLE, page_for, script_of
from explorer_core.ui.player import show_scene
from explorer_core.ui.prose import prose
from explorer_core.ui.text import plain

_PROBLEM = (
    "Every aircraft must spend a night at a maintenance base at least once every **γ** days. The flights are "
    "fixed, so the only freedom is which aircraft flies which. Can they be shared out so that nobody is "
    "overdue, and if not, why not?"
)
_CREDIT = (
    "The theory is from Frédéric Meunier, Axel Parmentier and Nour ElHouda Tellache, “Aircraft routing: "
    "periodicity and complexity”, [arXiv:2508.05532](https://arxiv.org/html/2508.05532v2), 2025. It builds "
    "on the work of Gopalan and Talluri."
)
_SHELVES: dict[str, tuple[Kind, ...]] = {
    DAILY: ("periodic",),
    SCHEDULES: ("schedule",),
    PEBBLES: ("partition", "two-commodity"),
}


def show() -> None:
    st.html(WEB / "home.css")
    with st.container(key="welcome"):
        with st.container(key="problem", gap="xsmall"):
            st.title(TITLE, anchor=False)
            prose(_PROBLEM)
        show_scene(remembered(_example_scene), key="home", loop=True, height="var(--example)", compact=True)
        with st.container(key="ways_in", gap="xsmall"):
            _ways_in()
    st.subheader("Samples", anchor=False)
    # The cards come in a second run, so that the picture need not wait for them.
    if is_reached("samples", flag="has_seen_samples"):
        _samples()
    st.caption(_CREDIT)


def _samples() -> None:
    shelves = st.tabs(list(_SHELVES), key="shelf", on_change="rerun")
    for shelf, kinds in zip(shelves, _SHELVES.values(), strict=True):
        # Hidden cards would be drawn too, and delay the picture.
        if shelf.open:
            with shelf.container(key="sample_cards"):
                for name in samples_of(*kinds):
                    _card(name)


def _ways_in() -> None:
    if _way("Learn", "New to this? Route aircraft by hand, in short lessons."):
        start_first_lesson()
    if _way("Explore a sample", "Open the one in the picture, and change its rules."):
        workspace.open_instance(_example())
        st.switch_page(script_of("circuits"))
    if _way("Bring your own", "Upload a flight schedule or a graph."):
        st.switch_page(script_of("upload"))


def _way(title: str, words: str) -> bool:
    return st.button(
        f"**{title}** {words}", type="primary" if title == "Learn" else "secondary", width="stretch"
    )


def _example() -> PeriodicInstance:
    instance = sample(workspace.FIRST_SAMPLES["periodic"])
    assert isinstance(instance, PeriodicInstance)
    return instance


def _example_scene() -> Scene:
    return answer_scene(_example(), solve(_example()))


def _card(name: str) -> None:
    if st.button(_card_label(name), key=f"open-{name}", width="stretch"):
        workspace.open_instance(sample(name))
        st.switch_page(script_of("h_graph" if "-h-" in name else page_for(sample(name))))


@cache
def _card_label(name: str) -> str:
    instance = sample(name)
    picture = b64encode(thumbnail(instance).encode()).decode()
    return (
        f"![](data:image/svg+xml;base64,{picture}) **{plain(instance.name)}** "
        f":small[γ = {instance.gamma}, {size_of(instance)}] {plain(instance.description)}"
    )
