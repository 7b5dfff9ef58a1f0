import re

from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance
from tests.schedule.tiny import at, schedule_of


def card(app, name):
    return app.page.locator(f".st-key-card-{name}")


def two_islands():
    """An aircraft sits three nights at P, and later four at Q."""
    rows = [("B", "P", 1), ("P", "B", 4), ("B", "Q", 8), ("Q", "B", 12)]
    return schedule_of(3, [(*ends, at(day, 8), at(day, 9)) for *ends, day in rows], [("N1", "B")])


def test_a_spot_is_lit_played_cured_and_reported(app):
    app.open(f"repair?instance={pack_instance(two_islands())}")
    page, changed = app.page, app.page.locator(".st-key-what_changed")
    headline, chosen = page.locator(".st-key-headline"), page.locator(".spots .chosen")
    expect(headline).to_contain_text("3 overdue nights in 2 places")
    expect(page.get_by_role("button", name="Stop")).to_have_count(0)
    expect(chosen).to_contain_text("An aircraft is stranded at Q")
    page.get_by_role("button", name="P, the night of Thu 8 Jan: 1 overdue").click()
    expect(chosen).to_contain_text("An aircraft is stranded at P")
    expect(page.locator(".gantt")).to_contain_text("the trouble spot at P")
    page.get_by_text("Running out of time").click()
    expect(app.player).to_contain_text("N1")

    with page.expect_download() as pending:
        page.get_by_role("button", name="Download the report").click()
    report = app.context.new_page()
    pending.value.save_as(saved := pending.value.path().with_suffix(".html"))
    report.goto(saved.as_uri())
    expect(report.locator("main")).to_contain_text("Make Q a base.")
    expect(report.locator(".gantt")).to_have_count(2)

    chosen.get_by_role("button", name="Apply: Make P a base.").click()
    expect(headline).to_contain_text("2 overdue nights in 1 place")
    expect(changed).to_contain_text("Still infeasible. Still 1 aircraft. Overdue nights: from 3 to 2.")
    chosen.get_by_role("button", name="Apply: Add 2 ferry flights").click()
    expect(changed).to_contain_text("Was infeasible, now feasible.")
    app.settle().go("Schedule").click("Undo")
    expect(changed).to_contain_text(re.compile(r"Overdue nights: from 0 to (at most )?2\."))


def test_one_click_opens_the_ends_where_they_are_to_blame(app):
    rows = [("B", "P", at(0, 8), at(0, 9)), ("B", "B", at(6, 8), at(6, 9))]
    idle_at_the_end = schedule_of(3, rows)
    app.open(f"repair?view=Fixes&instance={pack_instance(idle_at_the_end)}")
    expect(card(app, "ends")).to_contain_text("only the file's edges are to blame")
    app.view("Trouble spot").page.get_by_role("button", name="Apply: Use open ends.").click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
    app.settle().click("Undo").go("Schedule").click("Switch to open ends")
    expect(app.verdict).to_contain_text("Feasible at γ = 3")


def test_ferries_apply_with_one_click_and_can_be_undone(app):
    app.open("repair?sample=schedule-stranded&view=Fixes")
    expect(card(app, "aircraft")).to_contain_text("cannot mend it")
    expect(card(app, "ferry")).to_contain_text("proved least")
    card(app, "ferry").get_by_role("button", name="Apply").click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
    expect(card(app, "applied")).to_contain_text("Add 2 ferry flights")
    app.settle().page.get_by_role("button", name="Undo this change").click()
    expect(app.verdict).to_contain_text("Infeasible at γ = 3")
    app.click("Why, step by step")
    expect(app.page.get_by_test_id("stPopoverBody")).to_contain_text("Only 1 leg out lands in time")


def test_a_cell_of_the_grid_applies_and_names_stay_text(app):
    names = ["<b>x</b>", "</script>", "[a](b)", "=1+1"]
    arcs = [Arc(f"a{number}", name, names[number - 1]) for number, name in enumerate(names)]
    instance = PeriodicInstance(arcs=arcs, bases=names[3:], gamma=2)
    app.open(f"repair?view=Trouble+spot&instance={pack_instance(instance)}")
    expect(app.sentence).to_contain_text("Trouble 1 of 2")
    app.page.locator(".spots .row").last.click()
    expect(app.sentence).to_contain_text("Trouble 2 of 2")
    app.view("Fixes")
    expect(card(app, "bases")).to_contain_text("1 new base: </script>")
    app.page.get_by_role("button", name="γ = 3, + <b>x</b>: works").click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
    expect(card(app, "applied")).to_contain_text("a new base at <b>x</b>")
    expect(card(app, "gamma")).to_contain_text("No slack")
    app.settle().page.locator(".st-key-open-schedule-stranded button").first.click()
    expect(app.verdict).to_contain_text("stranded at ISLE")


def test_cures_know_the_airline_rules_and_timetables_that_repeat(app):
    app.open("repair?sample=rules-capacity")
    app.page.locator('.spots [data-cure="capacity"]').click()
    expect(app.page.locator(".st-key-what_changed")).to_contain_text("Overdue nights: from")
    one_way = schedule_of(3, [("B", "P", at(0, 8), at(0, 9))], repeats=1)
    app.open(f"repair?instance={pack_instance(one_way)}")
    app.page.locator('.spots [data-cure="ferry"]').click()
    expect(app.verdict).to_contain_text("Feasible at γ = 3")
