"""A scene as HTML that plays offline, with the player and all its controls."""

from __future__ import annotations

import html

from explorer_core.locations import vis_network_script
from explorer_core.scenes.model import Scene
from explorer_core.scenes.offline import inlined, json_element

# player.css comes last, since it adapts the others to narrow screens.
PLAYER_STYLES = ("player/side.css", "player/words.css", "player/circuits.css", "player/player.css")


def scene_page(scene: Scene) -> str:
    """A whole HTML page, to save as one file."""
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{html.escape(scene.title)}</title>
<link rel="icon" href="data:,">
<script>{vis_network_script().read_text(encoding="utf-8")}</script>
{json_element(scene.to_json(), 'id="scene"')}
{inlined(["player/standalone.js"], [*PLAYER_STYLES, "player/standalone.css"])}
</head>
<body><main><h1>{html.escape(scene.title)}</h1></main></body>
</html>
"""


def scene_iframe(scene: Scene, height: int = 560) -> str:
    """An element that plays the scene inside another page, such as a notebook.

    Each is a document of its own, so several share a page without sharing styles, ids or keys.
    """
    return (
        f'<iframe title="{html.escape(scene.title)}" srcdoc="{html.escape(scene_page(scene))}" '
        f'allow="fullscreen" style="width: 100%; height: {height}px; border: 0"></iframe>'
    )
