"""The Periodicity page's view of the user's own walks: built by hand, or written out in a link."""

from __future__ import annotations

import streamlit as st

from explorer_core.errors import InputError
from explorer_core.periodic.walks import classify_walks
from explorer_core.scenes.periodicity.own_walks import title_of, walks_scene
from explorer_core.scenes.periodicity.typed_walks import MOST_LETTERS, read_walks
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import show_scene
from explorer_core.ui.text import plain
from explorer_core.ui.views.circuits_by_hand import show_routing_by_hand
from explorer_core.ui.views.periodic_page import PeriodicPage

MOST_FAULTS_SHOWN = 3


def forget_linked_walks() -> None:
    st.query_params.pop("walks", None)


def show_walks(page: PeriodicPage) -> None:
    instance, text = page.instance, st.query_params.get("walks", "")[:MOST_LETTERS]
    try:
        walks = read_walks(instance, text) if text else None
        found = remembered(classify_walks, instance, walks) if walks else None
    except InputError as error:
        faults = "\n".join(map(str, error.faults[:MOST_FAULTS_SHOWN]))
        page.controls.warning(plain(f"The link's walks do not fit this digraph. {faults}"))
        forget_linked_walks()
        found = None
    if found is None:
        show_routing_by_hand(page, any_period=True)
        return
    page.instance_controls()
    flawed = found.flaw is not None
    with page.controls:
        (st.error if flawed else st.success)(f"**{title_of(found)}**  \n{plain(found.message)}")
        st.button("Build your own", width="stretch", on_click=forget_linked_walks)
    scene = remembered(walks_scene, instance, walks, found)
    page.tools(instance, None, scene)
    with page.picture:
        show_scene(scene, key="walks", autoplay=not flawed, loop=not flawed, frame=-flawed)
