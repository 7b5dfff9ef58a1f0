"""The pages, and what surrounds every one of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import streamlit as st

from explorer_core.instances import Instance
from explorer_core.locations import WEB
from explorer_core.ui.lesson_bar import lesson_bar
from explorer_core.ui.sharing import keep_in_browser, open_link

TITLE = "Aircraft Routing Explorer"
DAILY, SCHEDULES, PEBBLES = "Every day the same", "Flight schedules", "Pebbles and paths"
# A page's address is its file's name: keep these names, since links rely on them.
GROUPS = {
    "": {"lessons": "Lessons"},
    DAILY: {"circuits": "Circuits", "h_graph": "H-graph", "periodicity": "Periodicity"},
    SCHEDULES: {"schedule": "Schedule", "repair": "Repair"},
    PEBBLES: {"pebble_game": "Pebble game", "reductions": "Reductions"},
    "Your own": {"upload": "Upload", "draw": "Draw"},
}
PAGES = {name: title for group in GROUPS.values() for name, title in group.items()}


def script_of(page: str) -> str:
    return f"pages/{page}.py"


def run_app(home: Callable[[], None]) -> None:
    st.set_page_config(page_title=TITLE, page_icon=str(WEB / "icon.svg"), layout="wide")
    st.html(WEB / "app.css")
    st.html(WEB / "terms.css")
    page = _navigation(home)
    st.session_state["app_has_run"] = True
    open_link()
    keeper = st.container(key="keeper_spot")
    lesson_bar(page.url_path)
    page.run()
    # Last, because packing a large instance would hold back its picture.
    with keeper:
        keep_in_browser()


def run_page(show: Callable[[], None]) -> None:
    """On a cold server Streamlit runs a deep link's script alone. Declaring the pages ends that."""
    if not st.session_state.get("app_has_run"):
        _navigation(lambda: None)
        st.rerun()
    show()


def _navigation(home: Callable[[], None]) -> st.Page:
    pages = {
        heading: [st.Page(script_of(name), title=title, url_path=name) for name, title in group.items()]
        for heading, group in GROUPS.items()
    }
    pages[""].insert(0, st.Page(home, title="Home", url_path="home", default=True))
    return st.navigation(pages, position="top")


def page_for(instance: Instance) -> str:
    """The page that shows an instance's answer."""
    pages = {"periodic": "circuits", "schedule": "schedule", "partition": "pebble_game"}
    return pages.get(instance.kind, "reductions")


def page_heading(title: str, views: Sequence[str] = ()) -> str:
    """One row with the page's title and, if it has several views, their switch. Returns the view."""
    with st.container(horizontal=True, vertical_alignment="center", key="heading"):
        st.title(title, anchor=False, width="content")
        if not views:
            return ""
        return st.segmented_control(
            "View",
            views,
            default=views[0],
            required=True,
            key="view",
            label_visibility="collapsed",
            bind="query-params",
        )
