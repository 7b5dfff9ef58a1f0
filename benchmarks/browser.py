"""One user in real Chromium: the waits for a picture, a new γ, a click and a diagnosis; and frames."""

from __future__ import annotations

import argparse
import contextlib
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Locator, Page
from playwright.sync_api import TimeoutError as TimedOut

from benchmarks.measuring import is_present, print_heading, print_row
from explorer_core import solve
from explorer_core.formats.native.links import pack_instance
from explorer_core.formats.writing import write_instance
from explorer_core.periodic.generator import generate_periodic
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.samples import sample, sample_names
from explorer_core.schedule.instance import Schedule
from explorer_core.ui.navigation import page_for
from tools.local_app import chromium, running_app
from tools.real_schedules import HARD_MONTHS

MOST_CLICKS = 12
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


def clicks_by_hand(browser: Browser, url: str, instance: PeriodicInstance) -> list[float]:
    """Seconds from each click in "Route it yourself" to its sentence, along the solver's own circuits."""
    waits = []
    with new_page(browser) as page:
        page.goto(f"{url}/circuits?view=Route+it+yourself&instance={pack_instance(instance)}")
        player, sentence = page.locator(".player"), page.locator(".player .narration")
        sentence.get_by_text("Your turn").wait_for()
        for arc in [arc for circuit in solve(instance).circuits or [] for arc in circuit][:-1][:MOST_CLICKS]:
            page.wait_for_timeout(500)
            place = player.evaluate("({player}, id) => player.locate(id)", f"a:{arc}")
            before = [sentence.element_handle(), sentence.text_content()]
            started = time.perf_counter()
            page.mouse.click(place["x"], place["y"])
            page.wait_for_function("([line, said]) => line.textContent !== said", arg=before)
            waits.append(time.perf_counter() - started)
    return waits


def uploaded(page: Page, url: str, schedule: Schedule) -> Locator:
    """The button that opens the schedule, once the app has read it as a file."""
    page.goto(f"{url}/upload")
    with tempfile.TemporaryDirectory() as folder:
        (path := Path(folder) / "month.json").write_bytes(write_instance(schedule))
        page.locator("input[type=file]").set_input_files(path)
        button = page.get_by_role("button", name="Open the schedule")
        page.locator('[data-test-script-state="notRunning"]', has=button).wait_for()
    return button


def first_diagnosis(browser: Browser, url: str, schedule: Schedule) -> tuple[float, str]:
    """Seconds from opening a schedule that has been read until its overdue nights show, and those words."""
    with new_page(browser) as page:
        button = uploaded(page, url, schedule)
        started = time.perf_counter()
        button.click()
        page.wait_for_function("document.querySelector('.st-key-headline')?.textContent.includes('overdue')")
        seconds, words = time.perf_counter() - started, page.locator(".st-key-headline h2").inner_text()
        # The search goes on for some seconds after its user leaves, and would slow the next measurement.
        if (stop := page.get_by_role("button", name="Stop")).count():
            with contextlib.suppress(TimedOut):
                stop.click(timeout=5000)
                page.wait_for_timeout(1500)
        return seconds, words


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


def _click_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    rows = []
    for size in (10, 40):
        waits = clicks_by_hand(browser, url, generate_periodic(size, "tight", seed=1))
        measured = f"{statistics.median(waits):.2f} s, median of {len(waits)}; slowest {max(waits):.2f} s"
        rows.append((f"a click in Route it yourself, {size} arcs", measured))
    return rows


def _diagnosis_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    rows = []
    for month in HARD_MONTHS[:3]:
        if is_present(month.file):
            seconds, words = first_diagnosis(browser, url, month.read())
            rows.append((f"first diagnosis of {month.name}", f"{seconds:.2f} s: {words}"))
    return rows


def _frame_rate_rows(browser: Browser, url: str) -> list[tuple[str, str]]:
    return [("frames", frame_rate(browser, url))]


PARTS = {
    "first-picture": _first_picture_rows,
    "gamma": _new_gamma_rows,
    "clicks": _click_rows,
    "diagnosis": _diagnosis_rows,
    "frames": _frame_rate_rows,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=list(PARTS), help="measure only this")
    part = parser.parse_args().part
    with running_app() as server, chromium() as browser:
        print_heading("what", "measured")
        for name in [part] if part else PARTS:
            for what, measured in PARTS[name](browser, server.url):
                print_row(what, measured)


if __name__ == "__main__":
    main()
