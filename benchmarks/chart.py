"""A real month on the Schedule page's chart, beside the same routes as a Plotly figure, in real Chromium.

python -m benchmarks.chart [frontier] [southwest]
"""

from __future__ import annotations

import argparse
import statistics
import tempfile
import time
from pathlib import Path

from playwright.sync_api import Browser, Page
from playwright.sync_api import TimeoutError as TimedOut

from benchmarks.browser import new_page, uploaded
from explorer_core import load, solve
from explorer_core.scenes.schedule.route_figure import plot_routes
from explorer_core.schedule.instance import Schedule
from tools.local_app import chromium, running_app
from tools.real_schedules import DATA_FOLDER

MONTHS = {
    "frontier": ("F9_2023-3.csv", "DEN,MCO,LAS,PHL"),
    "southwest": ("WN_2008-01.csv.gz", "DAL,HOU,PHX,MDW,DEN,MCO,LAS,BWI,OAK"),
}
PATIENCE_SECONDS = 45
FRAMES, PLOTLY_FRAMES = 90, 3

# The median milliseconds from one frame to the next, while `step(n)` changes the view in each.
_TIME_FRAMES = """async (step, frames) => {
  const gaps = [];
  for (let n = 0, before = await new Promise(requestAnimationFrame); n < frames; n++) {
    await step(n);
    await new Promise(requestAnimationFrame);
    gaps.push(performance.now() - before);
    before = performance.now();
  }
  return gaps.sort((a, b) => a - b)[frames >> 1];
}"""
_STEPS = {
    "scroll": "() => gantt.scroller.scrollBy(9, 23)",
    "zoom": "(n) => gantt.zoom(n % 30 < 15 ? 1.08 : 1 / 1.08)",
    "scroll the whole month": "(n) => (n ? gantt.scroller.scrollBy(0, 23) : gantt.zoom(0))",
}
_PLOTLY_STEPS = {
    "scroll": "(n) => Plotly.relayout(plot, {'xaxis.range': [start + n * 4e6, start + n * 4e6 + 6e8]})",
    "zoom": "(n) => Plotly.relayout(plot, {'xaxis.range': [start, start + 5e8 / 1.08 ** n]})",
}
_PICK_UP = """({gantt: {rows, hands}}) => rows.slice(0, 15).map((row) => {
  const started = performance.now();
  hands.pickUp({row, index: row.legs.length >> 1, isStay: false});
  return [performance.now() - started, hands.offers.length];
})"""


def _await_chart(page: Page) -> None:
    page.locator(".gantt .extent", has_text="rows").wait_for()


def in_the_app(browser: Browser, url: str, schedule: Schedule) -> dict[str, float]:
    """Milliseconds for each task. Opening begins once the file has been read, and includes solving."""
    with new_page(browser) as page:
        page.set_default_timeout(2000 * PATIENCE_SECONDS)
        button = uploaded(page, url, schedule)
        started = time.perf_counter()
        button.click()
        _await_chart(page)
        found = {"solve and open": 1000 * (time.perf_counter() - started)}
        page.locator('[data-test-script-state="notRunning"] .st-key-tools').wait_for()
        views = page.locator(".st-key-heading")
        views.get_by_text("How it was solved").click()
        page.locator('[data-test-script-state="notRunning"] .player').wait_for()
        started = time.perf_counter()
        views.get_by_text("Chart", exact=True).click()
        _await_chart(page)
        found["open"] = 1000 * (time.perf_counter() - started)
        page.locator('[data-test-script-state="notRunning"]').wait_for()
        chart = page.locator(".gantt")
        for task, step in _STEPS.items():
            found[task] = chart.evaluate(f"({{gantt}}) => ({_TIME_FRAMES})({step}, {FRAMES})")
        waits, offers = zip(*chart.evaluate(_PICK_UP), strict=True)
        found[f"pick up a leg (a median of {statistics.median(offers):g} can take it)"] = statistics.median(
            waits
        )
        return found


def in_plotly(browser: Browser, schedule: Schedule) -> dict[str, float]:
    """Milliseconds for the tasks that Plotly has too; none if the figure does not open in time."""
    with tempfile.TemporaryDirectory() as folder, new_page(browser) as page:
        plot_routes(schedule, solve(schedule)).write_html(path := Path(folder) / "month.html")
        page.set_default_timeout(1000 * PATIENCE_SECONDS)
        started = time.perf_counter()
        try:
            page.goto(path.as_uri())
            page.locator(".legend").wait_for()
        except TimedOut:
            return {}
        found = {"open": 1000 * (time.perf_counter() - started)}
        for task, step in _PLOTLY_STEPS.items():
            script = f"(plot, start) => ({_TIME_FRAMES})({step}, {PLOTLY_FRAMES})"
            found[task] = page.locator(".js-plotly-plot").evaluate(script, (schedule.span or [0])[0] * 60_000)
        return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("months", nargs="*", metavar="month", help=" or ".join(MONTHS))
    parser.add_argument("--app-only", action="store_true", help="leave Plotly out")
    arguments = parser.parse_args()
    if unknown := set(arguments.months) - MONTHS.keys():
        parser.error(f"there is no month {min(unknown)}")
    print("| month | task | chart, ms | Plotly, ms | ratio |\n|---|---|---|---|---|")
    with running_app() as server, chromium() as browser:
        for month in arguments.months or MONTHS:
            file, bases = MONTHS[month]
            if not (DATA_FOLDER / file).exists():
                print(f"| {month} | skipped: {file} is absent | | | |")
                continue
            schedule = load(DATA_FOLDER / file, gamma=4, bases=bases.split(","))
            assert isinstance(schedule, Schedule)
            ours = in_the_app(browser, server.url, schedule)
            theirs = {} if arguments.app_only else in_plotly(browser, schedule)
            for task, wait in ours.items():
                beside = f"{theirs[task]:,.0f} | {wait / theirs[task]:.3f}" if task in theirs else " | "
                if task == "open" and not theirs and not arguments.app_only:
                    beside = f"not open after {PATIENCE_SECONDS} s | "
                print(
                    f"| {month}, {len(schedule.legs):,} legs | {task} | {wait:,.0f} | {beside} |", flush=True
                )


if __name__ == "__main__":
    main()
