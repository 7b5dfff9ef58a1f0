from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance


def card(app, name):
    return app.page.locator(f".st-key-card-{name}")


def test_ferries_apply_with_one_click_and_can_be_undone(app):
    app.open("repair?sample=schedule-stranded")
    expect(card(app, "aircraft")).to_contain_text("cannot mend it")
    expect(card(app, "ferry")).to_contain_text("proved least")
    card(app, "ferry").get_by_role("button", name="Apply").click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
    expect(card(app, "applied")).to_contain_text("add 2 ferry flights")
    app.settle().click("Undo this change")
    expect(app.verdict).to_contain_text("Infeasible at γ = 3")
    app.view("Trouble spot")
    expect(app.page.locator(".gantt .banner")).to_contain_text("due at ISLE")


def test_a_cell_of_the_grid_applies_and_names_stay_text(app):
    names = ["<b>x</b>", "</script>", "[a](b)", "=1+1"]
    arcs = [Arc(f"a{number}", name, names[number - 1]) for number, name in enumerate(names)]
    app.open(f"repair?instance={pack_instance(PeriodicInstance(arcs=arcs, bases=names[3:], gamma=2))}")
    expect(card(app, "bases")).to_contain_text("1 new base: </script>")
    app.view("Trouble spot")
    expect(app.sentence).to_contain_text("even if every other airport is a base")
    app.view("Fixes")
    app.page.get_by_role("button", name="γ = 3, + <b>x</b>: works").click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
    expect(card(app, "applied")).to_contain_text("a new base at <b>x</b>")
    expect(card(app, "gamma")).to_contain_text("No slack")
    app.settle().page.locator(".st-key-open-schedule-stranded button").first.click()
    expect(app.verdict).to_contain_text("stranded at ISLE")
