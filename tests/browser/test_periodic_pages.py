from itertools import combinations
from math import dist

from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.periodic.instance import Arc, PeriodicInstance


def link_to(page, pairs, bases, gamma):
    arcs = [Arc(f"a{number}", *pair) for number, pair in enumerate(pairs)]
    return f"{page}?frame=0&instance={pack_instance(PeriodicInstance(arcs=arcs, bases=bases, gamma=gamma))}"


def test_a_sample_opens_from_the_gallery_and_follows_the_user(app):
    app.open().page.get_by_role("button", name="A Hall violator").first.click()
    expect(app.page.locator("h1")).to_contain_text("graph H")
    expect(app.sentence).to_contain_text("γ = 4")
    app.seek(-1)
    expect(app.sentence).to_contain_text("Hall violator")
    lit = app.ask_player("[...player.view.lit]")
    assert {"v:P", "in:P"} <= set(lit) or {"v:P", "out:P"} <= set(lit)
    app.set_gamma(6).go("Circuits")
    expect(app.verdict).to_contain_text("Feasible at γ = 6")
    chart = app.page.get_by_test_id("stPlotlyChart")
    expect(chart).to_have_count(0)
    app.scroll_to_details()
    expect(chart).to_be_visible()
    assert app.download("Download CSV").read_text(encoding="utf-8-sig").count("\n") == 7


def test_pointing_at_an_arc_lights_its_vertex_in_h_and_back(app):
    app.open("h_graph?sample=periodic-6-h-undo&frame=999")
    expect(app.sentence).to_contain_text("Done")
    for pointed, twin in (("a:a2", "s:a2"), ("s:a3", "a:a3")):
        app.page.mouse.move(*app.place_of(pointed))
        assert twin in app.ask_player("[...player.view.lit]")


def test_one_click_ferries_an_unbalanced_day_and_can_be_undone(app):
    app.open("circuits?sample=periodic-unbalanced")
    expect(app.verdict).to_contain_text("SAN (1 in, 0 out)")
    app.click("Add the fewest ferry lines")
    expect(app.verdict).to_contain_text("Feasible")
    expect(app.player.locator(".legend")).to_contain_text("ferry line")
    app.click("Undo")
    expect(app.verdict).to_contain_text("Infeasible")


def test_each_parallel_arc_and_loop_has_its_own_place_and_tooltip(app):
    app.open(link_to("circuits", ["AB", "AB", "BA", "BA", "AA", "AA"], ("A",), 2) + "&view=How+it+was+built")
    places = [app.place_of(f"a:a{number}") for number in range(6)]
    assert min(dist(*pair) for pair in combinations(places, 2)) > 10
    for number, place in enumerate(places):
        app.page.mouse.move(*place)
        expect(app.player.locator(".tip")).to_contain_text(f"a{number}:")


def test_names_stay_text(app):
    names = ["<b>x</b>", "</script>", "[a](b)", "=1+1", ":red[x] :smile: $y$ www.example.com"]
    app.open(link_to("circuits", zip(names, names[1:] + names[:1], strict=True), (names[0],), 1)).seek(-1)
    for words in (app.verdict, app.sentence):
        shown = words.inner_text().replace("\u2060", "")
        assert all(name in shown for name in names[1:])
        assert words.locator("a, b, .katex").count() == 0
    app.page.mouse.move(*app.place_of("v:<b>x</b>"))
    expect(app.player.locator(".tip")).to_have_text("<b>x</b> (base)")
