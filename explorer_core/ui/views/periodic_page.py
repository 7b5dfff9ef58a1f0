"""What the Circuits, H-graph and Periodicity pages share: a picture, and the controls beside it.

A lesson shows only the controls that its step needs, by naming them in `st.session_state["only_controls"]`.
"""

from __future__ import annotations

from typing import Literal

import streamlit as st

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.ui import instance_panel, workspace
from explorer_core.ui.jobs import solved
from explorer_core.ui.navigation import page_heading
from explorer_core.ui.page_tools import page_tools

# "options" are a view's own switches, "words" its explanations, and "tables" what lies under the picture.
Control = Literal["instance", "gamma", "bases", "verdict", "options", "words", "tools", "tables"]


def is_offered(control: Control) -> bool:
    only = st.session_state.get("only_controls")
    return only is None or control in only


class PeriodicPage:
    """Lays out the page and its heading. `view` is the one of the `views` that the user has chosen."""

    def __init__(self, title: str, views: list[str]) -> None:
        self.instance = workspace.instance_of(PeriodicInstance)
        only = st.session_state.get("only_controls")
        if only is not None and set(only) <= {"tables"}:
            self.picture, self.controls = st.container(), st.container()
        else:
            self.picture, self.controls = instance_panel.page_columns()
        with self.picture:
            self.view = page_heading(title, views)

    def instance_controls(self) -> None:
        with self.controls:
            if is_offered("instance"):
                instance_panel.instance_picker(self.instance)
            if is_offered("gamma"):
                instance_panel.gamma_control(self.instance)
            if is_offered("bases"):
                instance_panel.bases_control(self.instance)

    def solve(self, instance: PeriodicInstance, *, euler_tour: bool = False) -> Result | None:
        """The verified answer, with its verdict on show, or None after showing why there is none."""
        with self.controls:
            result = solved(instance, euler_tour=euler_tour)
            if result is not None and is_offered("verdict"):
                instance_panel.show_verdict(instance, result)
        return result

    def explain(self, markdown: str) -> None:
        if is_offered("words"):
            self.controls.markdown(markdown)

    def tools(self, instance: PeriodicInstance, result: Result | None, scene: Scene | None) -> None:
        if is_offered("tools"):
            with self.controls:
                page_tools(instance, result, scene)
