"""What the Circuits, H-graph and Periodicity pages share: a picture, and the controls beside it."""

from __future__ import annotations

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.model import Scene
from explorer_core.ui import instance_panel, workspace
from explorer_core.ui.jobs import solved
from explorer_core.ui.navigation import page_heading
from explorer_core.ui.page_tools import page_tools
from explorer_core.ui.prose import prose


class PeriodicPage:
    """Lays out the page and its heading. `view` is the one of the `views` that the user has chosen."""

    def __init__(self, title: str, views: list[str]) -> None:
        self.instance = workspace.instance_of(PeriodicInstance)
        self.picture, self.controls = instance_panel.page_columns()
        with self.picture:
            self.view = page_heading(title, views)

    def instance_controls(self) -> None:
        with self.controls:
            instance_panel.periodic_controls(self.instance)

    def solve(self, instance: PeriodicInstance, *, euler_tour: bool = False) -> Result | None:
        """The verified answer, with its verdict on show, or None after showing why there is none."""
        with self.controls:
            result = solved(instance, euler_tour=euler_tour)
            if result is not None:
                instance_panel.show_verdict(instance, result)
        return result

    def explain(self, markdown: str) -> None:
        with self.controls:
            prose(markdown)

    def tools(self, instance: PeriodicInstance, result: Result | None, scene: Scene | None) -> None:
        with self.controls:
            page_tools(instance, result, scene)
