"""Make the manual's pictures from the real app, on made-up samples.

.venv/bin/python -m tools.pictures [NAME ...]    rewrite these files of docs/pictures/, or all of them
"""

from __future__ import annotations

import io
import sys
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from PIL import Image
from playwright.sync_api import Page

from tools.local_app import chromium, running_app

ROOT = Path(__file__).resolve().parents[1]
FOLDER = ROOT / "docs" / "pictures"
FILMED_FRAMES = 6
STILLS_A_FRAME = 14


def _photograph(page: Page) -> Image.Image:
    return Image.open(io.BytesIO(page.screenshot())).convert("RGB")


def _save_still(page: Page, path: Path) -> None:
    _photograph(page).resize((1024, 576), Image.Resampling.LANCZOS).save(path, quality=66, method=6)


def _save_upload(page: Page, path: Path) -> None:
    page.locator("input[type=file]").set_input_files(ROOT / "sample_instances" / "formats" / "flights.csv")
    page.get_by_test_id("stDataFrame").first.wait_for()
    _settle(page)
    _save_still(page, path)


def _save_film(page: Page, path: Path) -> None:
    """Film the player's first frames. Each moment is set in turn, so a slow machine makes the same film."""
    player = page.locator(".player")
    page.set_viewport_size({"width": 900, "height": 480})
    player.blur()
    player.locator(".controls").evaluate("(controls) => controls.remove()")
    _settle(page)
    stills, milliseconds = [], []
    for number in range(FILMED_FRAMES * STILLS_A_FRAME + 1):
        player.evaluate("({player}, moment) => player.seek(moment)", number / STILLS_A_FRAME)
        stills.append(_photograph(page))
        milliseconds.append(70 if number % STILLS_A_FRAME else 1500)
    # With one palette and no dithering, each still needs only the pixels that have changed.
    palette = stills[-1].quantize(96, Image.Quantize.FASTOCTREE)
    first, *rest = (still.quantize(palette=palette, dither=Image.Dither.NONE) for still in stills)
    first.save(path, save_all=True, append_images=rest, duration=milliseconds, loop=0, optimize=True)


class Shot(NamedTuple):
    """A page's address, a selector for what must have appeared there, and what makes the file."""

    address: str
    ready: str = "canvas:visible"
    save: Callable[[Page, Path], None] = _save_still


SHOTS = {
    "flight.gif": Shot("circuits?sample=periodic-1-two-bases&frame=0&present=1", save=_save_film),
    "home.webp": Shot("?frame=2"),
    "lessons.webp": Shot("lessons?lesson=counters&step=1"),
    "circuits.webp": Shot("circuits?sample=periodic-1-two-bases&frame=2"),
    "player.webp": Shot("circuits?sample=periodic-airline-day&frame=2&present=1"),
    "h-graph.webp": Shot("h_graph?sample=periodic-6-h-undo&frame=16"),
    "periodicity.webp": Shot("periodicity?frame=3"),
    "schedule.webp": Shot("schedule?sample=schedule-week"),
    "repair.webp": Shot("repair?sample=schedule-week&gamma=3"),
    "pebble-game.webp": Shot("pebble_game?sample=puzzle-3-the-trap&frame=5"),
    "reductions.webp": Shot("reductions?sample=commodity-yes&frame=12"),
    "upload.webp": Shot("upload", "[data-testid=stFileUploader]", _save_upload),
    "draw.webp": Shot("draw?sample=periodic-1-two-bases"),
}


def _settle(page: Page) -> None:
    page.get_by_role("progressbar").first.wait_for(state="hidden")
    page.locator("[data-test-script-state=notRunning]").wait_for()
    page.wait_for_timeout(1500)


def main(names: list[str]) -> None:
    if not SHOTS.keys() >= set(names):
        sys.exit(f"The pictures are: {', '.join(SHOTS)}")
    with running_app() as server, chromium() as browser:
        # One context keeps the app's scripts in its cache, but must not keep the last page's instance.
        context = browser.new_context(viewport={"width": 1366, "height": 768}, color_scheme="light")
        context.add_init_script("localStorage.clear()")
        context.set_default_timeout(90_000)
        for name in names or SHOTS:
            shot, path = SHOTS[name], FOLDER / name
            with context.new_page() as page:
                page.goto(f"{server.url}/{shot.address}")
                page.locator(shot.ready).first.wait_for()
                _settle(page)
                shot.save(page, path)
            print(f"{name}: {path.stat().st_size // 1000} KB", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
