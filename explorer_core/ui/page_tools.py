"""What every page offers under its controls: undo, downloads and the time limit."""

from __future__ import annotations

from collections.abc import Callable

import pandas as pd
import streamlit as st

from explorer_core.formats.native.answers import write_answer
from explorer_core.formats.tables.export import table_bytes
from explorer_core.formats.writing import FORMATS, formats_for, write_instance
from explorer_core.instances import Instance
from explorer_core.result import Result
from explorer_core.scenes.html_export import scene_page
from explorer_core.scenes.model import Scene
from explorer_core.scenes.tikz import scene_tikz
from explorer_core.ui import jobs, workspace
from explorer_core.ui.memory import remembered
from explorer_core.ui.sharing import share_box
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import bound


def page_tools(instance: Instance, result: Result | None, scene: Scene | None) -> None:
    with st.container(horizontal=True, gap="xsmall", key="tools"):
        st.button("Undo", disabled=not workspace.can_undo(), on_click=workspace.undo)
        with st.popover("Save"):
            _downloads(instance, result, scene)
        with st.popover("Share"):
            share_box(instance, jobs.time_limit())
        with st.popover("More"):
            _details(result)
    if instance.description:
        st.caption(plain(instance.description))


def table_downloads(table: Callable[[], pd.DataFrame], name: str) -> None:
    """Buttons that save a table as CSV and for Excel. It is only made when somebody clicks."""
    with st.container(horizontal=True):
        st.download_button("Download CSV", lambda: table_bytes(table(), "csv"), f"{name}.csv")
        st.download_button("Download Excel", lambda: table_bytes(table(), "xlsx"), f"{name}.xlsx")


def _downloads(instance: Instance, result: Result | None, scene: Scene | None) -> None:
    if scene is not None:
        st.download_button(
            "Animation, as one HTML file", lambda: scene_page(scene), "animation.html", "text/html"
        )
        st.download_button("Graph, as TikZ", lambda: scene_tikz(scene), "graph.tex", "text/x-tex")
    if result is not None:
        st.download_button("Answer, as JSON", lambda: write_answer(result), "answer.json", "application/json")
    forms = remembered(formats_for, instance)
    form = st.selectbox("Format of the instance", forms, format_func=lambda key: FORMATS[key].label)
    st.download_button("Instance", lambda: write_instance(instance, form), f"instance{FORMATS[form].suffix}")


def _details(result: Result | None) -> None:
    st.number_input(
        "Time limit, in seconds",
        min_value=1,
        max_value=jobs.LONGEST_TIME_LIMIT,
        step=10,
        **bound(
            "time_limit_box", int(jobs.time_limit()), lambda limit: st.session_state.update(time_limit=limit)
        ),
    )
    if result is not None and result.stages:
        stages = "\n".join(f"1. **{plain(stage.name)}.** {plain(stage.outcome)}" for stage in result.stages)
        st.markdown(f"How it was solved:\n{stages}")
    if notes := workspace.entries()[0].notes:
        st.markdown("How it was read:\n" + "\n".join(f"- {plain(note)}" for note in notes))
