"""Editing a two-commodity instance on the Reductions page, with the Draw page's text and table."""

from __future__ import annotations

from dataclasses import replace
from typing import Any

import streamlit as st

from explorer_core.editing.drawing import relabelled
from explorer_core.editing.written import MOST_ARCS_WRITTEN, table_rows, with_rows
from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.ui import workspace
from explorer_core.ui.views.draw_words import show_words
from explorer_core.ui.views.pebble_source import draw_link
from explorer_core.ui.widgets import bound


def commodity_editor(instance: TwoCommodityInstance) -> None:
    with st.popover("Edit the instance", width="stretch", key="edit_commodities"):
        arcs, commodities = st.container(width=680).columns([1, 1.15])
        with arcs:
            if len(instance.arcs) <= MOST_ARCS_WRITTEN:
                show_words(instance)
        with commodities:
            for place in range(min(2, len(instance.commodities))):
                _commodity(instance, place)
            _new_arc(instance)
            draw_link()


def _new_arc(instance: TwoCommodityInstance) -> None:
    with st.form("new_arc", border=False):
        origin, destination, button = st.columns(3, vertical_alignment="bottom")
        row = {"From": origin.text_input("New arc from"), "To": destination.text_input("New arc to")}
        if button.form_submit_button("Add arc", width="stretch"):
            if all(map(str.strip, row.values())):
                workspace.revise(with_rows(instance, [*table_rows(instance), row]))
                st.rerun()
            st.error("An arc needs both its ends.")


def _commodity(instance: TwoCommodityInstance, place: int) -> None:
    commodity = instance.commodities[place]

    def field(name: str) -> dict[str, Any]:
        def change(value: Any) -> None:
            commodities = list(instance.commodities)
            commodities[place] = commodity._replace(**{name: value})
            workspace.revise(relabelled(replace(instance, commodities=tuple(commodities)), instance))

        return bound(f"{name}-{place + 1}", getattr(commodity, name), change)

    vertices, index = (
        list(dict.fromkeys([*instance.vertices, commodity.origin, commodity.destination])),
        "₁₂"[place],
    )
    origin, destination, paths = st.columns(3)
    origin.selectbox(f"From s{index}", vertices, **field("origin"))
    destination.selectbox(f"To t{index}", vertices, **field("destination"))
    paths.number_input(f"Paths d{index}", min_value=min(0, commodity.paths), step=1, **field("paths"))
