"""Shows a scene in the player."""

from __future__ import annotations

from collections.abc import Callable

import streamlit as st

from explorer_core.scenes.html_export import PLAYER_STYLES
from explorer_core.scenes.model import Scene
from explorer_core.ui.components import mount
from explorer_core.ui.lesson_visit import in_lesson

# What the navigation bar and one row of page heading leave of the window.
FULL_HEIGHT = "max(460px, calc(100vh - 112px - var(--lesson-bar, 0px)))"


def show_scene(
    scene: Scene,
    *,
    key: str,
    autoplay: bool = True,
    loop: bool = False,
    frame: int = 0,
    height: str = FULL_HEIGHT,
    compact: bool = False,
    on_choice: Callable[[str], None] = lambda _: None,
) -> None:
    """Play a scene. `on_choice` gets the value of each choice that the viewer makes in it.

    A rerun with the same scene leaves the player alone; a new scene starts at `frame` (-1: the last).
    """
    scene, lesson_start, answer = in_lesson(scene)
    scene_json, on_choice = scene.to_json(), answer or on_choice
    start = {"autoplay": autoplay, "loop": loop, "frame": frame} | lesson_start
    payload = {
        "scene": scene_json,
        "start": start | start_from_link(scene_json),
        "height": height,
        "compact": compact,
    }
    mount("player/component.js", PLAYER_STYLES, payload, key=key, handlers={"choice": on_choice})


def start_from_link(scene_json: str) -> dict[str, int]:
    """The frame that a link asked for, and whether to present.

    They belong to the first scene shown after the link, for as long as that stays on show.
    """
    start = st.session_state.get("link_start")
    if start is None or start.setdefault("scene", hash(scene_json)) != hash(scene_json):
        st.session_state.pop("link_start", None)
        return {}
    return {"autoplay": False} | {name: value for name, value in start.items() if name != "scene"}
