"""A long search in the app: it can be stopped, its process may die, and it ends when its user leaves."""

import re
import time
from dataclasses import replace

import psutil
from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.periodic.generator import generate_periodic
from tools.local_app import running_app


def wait_until_one_ends(processes):
    """The grid has a helper of its own, which may finish and be kept."""
    deadline = time.monotonic() + 40
    while all(each.is_running() and each.status() != psutil.STATUS_ZOMBIE for each in processes):
        assert time.monotonic() < deadline
        time.sleep(0.1)


def test_a_long_search_ends_when_stopped_killed_or_left(new_app):
    hard = replace(generate_periodic(1000, "tight", seed=1, gamma=7), gamma=5)
    with running_app() as server:
        app = new_app(server.url)
        app.page.goto(f"{server.url}/repair?view=Fixes&instance={pack_instance(hard)}")
        cards = app.page.locator(".st-key-cards")
        stop = cards.get_by_role("button", name="Stop")
        again = cards.get_by_role("button", name="Search again")

        def helpers_at_work():
            expect(cards).to_contain_text(re.compile(r"\(([3-9]|\d\d) s of at most 60\)"))
            helpers = psutil.Process(server.pid).children()
            assert helpers
            return helpers

        helpers = helpers_at_work()
        stop.click()
        expect(cards).to_contain_text("Stopped. This is the best so far.")
        expect(cards.locator(".st-key-card-gamma")).to_contain_text("Raise γ to")
        expect(cards.locator(".st-key-card-bases")).to_contain_text("base")
        wait_until_one_ends(helpers)

        again.click()
        for helper in helpers_at_work():
            helper.kill()
        expect(cards).to_contain_text("ended unexpectedly. Your instance is kept.")
        expect(app.verdict).to_contain_text("Infeasible at γ = 5")

        again.click()
        helpers = helpers_at_work()
        app.page.close()
        wait_until_one_ends(helpers)
