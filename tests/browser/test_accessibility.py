"""axe-core on every page, and the main paths by keyboard alone and at a phone's width."""

import os

import pytest
from playwright.sync_api import expect

from explorer_core.ui.navigation import PAGES
from tests.support import ROOT

AXE = ROOT / "node_modules" / "axe-core" / "axe.min.js"
PICTURED = set(PAGES) - {"upload", "lessons"}
PHONE = {"width": 390, "height": 800}


def each_page(app):
    app.open("?sample=periodic-7-h-hall-violator")
    for name in ("home", *PAGES):
        if name != "home":
            app.go(PAGES[name])
        if name in PICTURED or name == "home":
            app.page.locator(".explorer:visible").first.wait_for()
        yield name


def serious_faults(app):
    """Our components are in shadow roots, and axe gives a place in one as a list of selectors."""
    return [
        (violation["id"], node["target"])
        for violation in app.page.evaluate("axe.run()")["violations"]
        for node in violation["nodes"]
        if violation["impact"] in ("serious", "critical") and isinstance(node["target"][0], list)
    ]


@pytest.mark.parametrize("theme", ["light", "dark"])
def test_axe_finds_nothing_serious_in_our_components(new_app, theme):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("axe-core is absent: run `npm ci`")
    app = new_app(color_scheme=theme, reduced_motion="reduce")
    app.page.add_init_script(path=AXE)
    assert {name: faults for name in each_page(app) if (faults := serious_faults(app))} == {}
    app.go("Circuits").player.get_by_label("Frame", exact=True).evaluate("(it) => (it.ariaLabel = null)")
    assert [rule for rule, _ in serious_faults(app)] == ["label"]


def tab_to(app, control):
    for _ in range(60):
        app.page.keyboard.press("Tab")
        if control.evaluate("(it) => it.matches(':focus')"):
            return
    pytest.fail(f"Tab never reaches {control}")


def test_the_keyboard_alone_opens_a_page_steps_and_changes_gamma(new_app):
    app = new_app(reduced_motion="reduce").open()
    keys = app.page.keyboard
    tab_to(app, app.page.get_by_role("button", name="Explore a sample"))
    keys.press("Enter")
    expect(app.verdict).to_contain_text("Feasible at γ = 4")
    tab_to(app, app.settle().player.get_by_label("Play", exact=True))
    keys.press("ArrowRight")
    expect(app.player).to_have_attribute("data-frame", "1")
    tab_to(app, app.field("gamma"))
    keys.press("Control+a")
    keys.type("3\n")
    expect(app.verdict).to_contain_text("Infeasible at γ = 3")


def test_the_player_and_its_controls_fit_a_phone(new_app):
    app = new_app(viewport=PHONE, reduced_motion="reduce").open("h_graph")
    expect(app.sentence).to_be_visible()
    boxes = [button.bounding_box() for button in app.player.locator("button:visible").all()]
    assert boxes
    assert [box for box in boxes if box["x"] < 0 or box["x"] + box["width"] > PHONE["width"]] == []
