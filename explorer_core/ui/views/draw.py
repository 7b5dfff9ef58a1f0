"""The Draw page: an instance of any kind as a drawing, as text and as a table, with a live verdict."""

from __future__ import annotations

from typing import cast

import streamlit as st

from explorer_core.editing.feedback import quick_result, what_is_missing
from explorer_core.editing.placing import MOST_LINKS, MOST_VERTICES, can_be_drawn
from explorer_core.editing.written import MOST_ARCS_WRITTEN
from explorer_core.instances import Instance
from explorer_core.locations import WEB
from explorer_core.reductions.extras import extras_of
from explorer_core.reductions.quiet_nights import disturbances, with_quiet_windows
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import size_of
from explorer_core.ui import workspace
from explorer_core.ui.instance_panel import show_verdict
from explorer_core.ui.jobs import solved
from explorer_core.ui.memory import problem_fingerprint
from explorer_core.ui.navigation import PAGES, page_for, script_of
from explorer_core.ui.page_tools import page_tools
from explorer_core.ui.schedule_tables import schedule_tables
from explorer_core.ui.text import plain
from explorer_core.ui.views.draw_canvas import show_canvas
from explorer_core.ui.views.draw_controls import KINDS, heading, settings, start_blank
from explorer_core.ui.views.draw_words import show_words

MOST_GAPS_SHOWN = 4
# A graph's verdict has a box of its own, so that the text below stays put as it changes.
VERDICT_HEIGHT = 165


def show() -> None:
    instance = workspace.instance_of(*KINDS.values())
    missing = what_is_missing(instance)
    result = None if missing else _known_result(instance)
    picture, side = st.columns([2.75, 1])
    with picture:
        heading(instance)
        if can_be_drawn(instance):
            show_canvas(instance, result)
        else:
            _too_large(instance)
    with side.container(gap="xsmall", key="controls"):
        settings(instance)
        _onward(instance, ready=not missing)
        verdict = st.container(
            height="content" if isinstance(instance, Schedule) else VERDICT_HEIGHT, border=False, gap="xsmall"
        )
        if isinstance(instance, Schedule):
            st.caption("The tables under the chart hold the legs, the bases' windows and the fleet.")
        elif len(instance.arcs) <= MOST_ARCS_WRITTEN:
            with st.container(key="words"):
                show_words(instance)
        page_tools(instance, result, None)
    if isinstance(instance, Schedule):
        schedule_tables(instance)
    st.html(WEB / "editor" / "page.css")
    with verdict:
        _verdict(instance, missing, result)


def _known_result(instance: Instance) -> Result | None:
    fingerprint = problem_fingerprint(instance)
    known = st.session_state.get("draw_result")
    if known is None or known[0] != fingerprint:
        known = st.session_state["draw_result"] = fingerprint, quick_result(instance)
    return cast(Result | None, known[1])


def _verdict(instance: Instance, missing: list[str], result: Result | None) -> None:
    """A long solve comes last, so that the user can go on drawing while it runs."""
    if missing:
        more = ["…"] * (len(missing) > MOST_GAPS_SHOWN)
        st.info("  \n".join(["**No verdict yet**", *map(plain, missing[:MOST_GAPS_SHOWN]), *more]))
        return
    if result is None:
        result = solved(instance)
        if result is not None and result.status != "undecided":
            st.session_state["draw_result"] = problem_fingerprint(instance), result
            st.rerun()
    if result is not None:
        show_verdict(instance, result)


def _onward(instance: Instance, ready: bool) -> None:
    page = page_for(instance)
    if st.button(
        "Animate it",
        help=f"On the {PAGES[page]} page",
        icon=":material/play_arrow:",
        type="primary",
        width="stretch",
        disabled=not ready,
    ):
        st.switch_page(script_of(page), query_params=_moving_view(instance))
    if ready and isinstance(instance, Schedule):
        _to_pebbles(instance)


def _moving_view(instance: Instance) -> dict[str, str]:
    return {"view": "In flight"} if isinstance(instance, Schedule) and not instance.repeats else {}


def _to_pebbles(schedule: Schedule) -> None:
    """One click to the pebble game, which needs quiet nights."""
    is_quiet = not disturbances(schedule)
    quiet = None if extras_of(schedule) else schedule if is_quiet else with_quiet_windows(schedule)
    if quiet is not None and st.button(
        "Play it as a pebble game" if is_quiet else "Make the nights quiet, and play it as pebbles",
        help=None if is_quiet else "Each check then fills a window without traffic. The answer may change.",
        width="stretch",
    ):
        workspace.revise(quiet)
        st.switch_page(script_of("pebble_game"))


def _too_large(instance: Instance) -> None:
    if isinstance(instance, Schedule):
        links, nodes, way = "legs", "airports", "You can still edit it in the tables below."
    else:
        links, nodes = "arcs", "vertices"
        written = len(instance.arcs) <= MOST_ARCS_WRITTEN
        way = "You can still edit it as text or as a table." if written else "To edit it, save it as a file."
    st.info(
        f"**Too large to draw.** This instance has {size_of(instance)}, and the canvas takes {MOST_LINKS} "
        f"{links} and {MOST_VERTICES} {nodes}. {way} If you start a new drawing, Undo brings this one back."
    )
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Start a new drawing", on_click=start_blank, args=(instance.kind,))
        page = page_for(instance)
        st.page_link(script_of(page), label=f"See it on the {PAGES[page]} page", icon=":material/visibility:")
