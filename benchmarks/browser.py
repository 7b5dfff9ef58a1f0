"""One user in real Chromium: the first picture, a new γ on each sample, and the player's frame rate."""

from __future__ import annotations

import argparse
import statistics
import time

from playwright.sync_api import Browser, Page

from explorer_core.formats.native.links import pack_instance
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample, sample_names
from explorer_core.ui.navigation import page_for
from tools.local_app import chromium, running_app

_IS_PAINTED = """() => [...document.querySelectorAll(".st-key-home *")].some(
  (host) => host.shadowRoot?.querySelector(".player[data-frame]"))"""
_COUNT_FRAMES = """() => new Promise((done) => {
  const start = performance.now();
  let frames = 0;
  const tick = (now) => (now - start < 8000 ? (frames++, requestAnimationFrame(tick)) : done(frames / 8));
  requestAnimationFrame(tick);
})"""


def new_page(browser: Browser) -> Page:
    return browser.new_page(viewport={"width": 1366, "height": 768})


def first_picture(browser: Browser, url: str) -> tuple[float, ...]:
    """Seconds with an empty browser cache, and on a second visit."""
    waits = []
    with new_page(browser) as page:
        for _ in range(2):
            page.goto("about:blank")
            started = time.perf_counter()
            page.goto(url, wait_until="commit")
            # A locator's own wait polls too seldom to time anything.
            page.wait_for_function(_IS_PAINTED)
            waits.append(time.perf_counter() - started)
    return tuple(waits)


def new_gamma(page: Page, url: str, name: str) -> float:
    """Seconds from entering another γ on a sample's page until its verdict shows."""
    page.goto(f"{url}/{page_for(sample(name))}?sample={name}")
    page.locator('[data-test-script-state="notRunning"] .st-key-tools').wait_for()
    page.wait_for_timeout(700)
    gamma = sample(name).require_gamma() + 1
    page.locator('[class*="st-key-gamma--"] input').fill(str(gamma))
    started = time.perf_counter()
    page.keyboard.press("Enter")
    page.wait_for_function(f"document.body.textContent.includes('easible at γ = {gamma}')")
    return time.perf_counter() - started


def frame_rate(browser: Browser, url: str) -> str:
    """Frames a second with all the circuits of a made-up fleet in flight at once."""
    instance = generate_periodic(500, "feasible", seed=1)
    with new_page(browser) as page:
        page.goto(f"{url}/circuits?instance={pack_instance(instance)}&front=0&frame=0")
        page.get_by_label("Play", exact=True).click()
        page.locator('.player[data-playing="true"]').wait_for()
        page.wait_for_timeout(2000)
        tokens = page.locator(".player").evaluate("({player}) => player.scene.tokens.length")
        moving = page.evaluate(_COUNT_FRAMES)
        page.get_by_label("Pause").click()
        paused = page.evaluate(_COUNT_FRAMES)
        return f"{moving:.1f} a second with {tokens} aircraft in motion ({paused:.1f} paused)"


def _first_picture_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    cold, *warm = [first_picture(browser, url) for _ in range(6)]
    first, second = map(statistics.median, zip(*warm, strict=True))
    return [
        ("first picture", f"{first:.2f} s, median of 5 (cold server: {cold[0]:.1f} s)"),
        ("on a second visit", f"{second:.2f} s, median of 5"),
    ]


def _new_gamma_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    with new_page(browser) as page:
        waits = {name: new_gamma(page, url, name) for name in sample_names()}
    slowest = max(waits, key=waits.__getitem__)
    median = f"{statistics.median(waits.values()):.2f} s, median of {len(waits)} samples"
    return [("a new γ", f"{median}; slowest {waits[slowest]:.2f} s ({slowest})")]


def _frame_rate_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    return [("frames", frame_rate(browser, url))]


PARTS = {
    "first-picture": _first_picture_rows,
    "gamma": _new_gamma_rows,
    "frames": _frame_rate_rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=list(PARTS), help="measure only this")
    part = parser.parse_args().part
    with running_app() as server, chromium() as browser:
        print("| what | measured |\n|---|---|")
        for name in [part] if part else PARTS:
            for what, measured in PARTS[name](browser, server.url):
                print(f"| {what} | {measured} |", flush=True)


if __name__ == "__main__":
    main()
