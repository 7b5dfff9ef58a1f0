"""An answer's animation, for a notebook or a file."""

from __future__ import annotations

from pathlib import Path

from explorer_core.formats.load_and_save import write_file
from explorer_core.phrases import count
from explorer_core.scenes.html_export import scene_iframe, scene_page
from explorer_core.scenes.model import Scene


class Animation:
    """A `scene` in the app's player. As the value of a notebook's cell it plays, `height` pixels high."""

    def __init__(self, scene: Scene, height: int) -> None:
        self._scene, self.height = scene, height

    def to_html(self) -> str:
        """The animation as one HTML page that plays offline."""
        return scene_page(self._scene)

    def save(self, path: str | Path) -> None:
        """Write that page to `path`. Raises InputError if the file cannot be written."""
        write_file(path, self.to_html().encode())

    def __repr__(self) -> str:
        return f"<Animation: {self._scene.title}, {count(len(self._scene.frames), 'frame')}>"

    def _repr_html_(self) -> str:
        return scene_iframe(self._scene, self.height)
