from playwright.sync_api import expect

from explorer_core.glossary import terms_in
from explorer_core.samples import sample
from tests.browser.chart_driver import Chart
from tests.browser.driver import PROJECTOR

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
CONTROLS = ":is(button, input, select, a):visible"


def bar_of(app):
    return app.page.locator(".st-key-lesson_bar")


def answer(app, element, words):
    app.page.mouse.click(*app.place_of(element))
    expect(app.sentence).to_contain_text(words)


def definition_shown(term):
    return term.evaluate("(it) => getComputedStyle(it, '::after').content")


def test_a_newcomer_answers_on_the_picture_and_is_told_why(app):
    app.open().page.get_by_role("button", name="Learn").click()
    expect(app.sentence).to_contain_text("Which arc must it fly tomorrow?")
    app.settle()
    answer(app, "a:a3", "Q→R leaves from Q, but our aircraft wakes at P")
    answer(app, "a:a2", "Right")
    app.click("Next question")
    expect(bar_of(app)).to_contain_text("Which two arcs")
    answer(app, "a:a8", "Find 1 more")
    app.click("S→S")
    expect(bar_of(app)).to_contain_text("✓ An aircraft flies B→S")

    app.click("Next")
    expect(app.sentence).to_contain_text("last allowed day")
    app.click("R→B").click("Next question").click("1").click("Play on")
    expect(app.player).to_have_attribute("data-playing", "true")

    app.click("Next")
    expect(app.sentence).to_contain_text("Fly every arc once")
    for number in range(1, 9):
        app.page.mouse.click(*app.place_of(f"a:a{number}"))
    expect(bar_of(app)).to_contain_text("✓ Done")


def test_a_step_has_few_controls_until_all_are_asked_for(app):
    app.open("lessons?lesson=counters&step=4")
    expect(app.sentence).to_contain_text("Your turn")
    main = app.page.get_by_test_id("stMainBlockContainer")
    assert main.locator(CONTROLS).count() <= 10
    expect(app.verdict).to_be_hidden()
    box = app.player.bounding_box()
    assert box["y"] + box["height"] <= PROJECTOR["height"]
    bar_of(app).get_by_text("All controls").click()
    expect(app.verdict).to_be_visible()
    app.set_gamma(4).click("Reset")
    expect(app.sentence).to_contain_text("Your turn")


def test_a_term_shows_its_definition_on_hover_and_on_focus(app):
    term = bar_of(app.open("lessons?lesson=counters&step=1")).locator(".term", has_text="bases")
    expect(app.sentence).to_contain_text("Your turn")
    definition = terms_in("base")["base"].definition
    assert definition not in definition_shown(term)
    term.hover()
    assert definition in definition_shown(term)
    app.page.mouse.move(0, 0)
    term.focus()
    assert definition in definition_shown(term)


def test_a_lesson_pauses_and_gives_the_users_instance_back(app):
    app.open("circuits?sample=periodic-3-hub-and-spokes&gamma=7")
    expect(app.verdict).to_contain_text("γ = 7")
    app.page.wait_for_function("sessionStorage.getItem('aircraft-routing-workspace')")
    bar = bar_of(app.open("lessons?lesson=counters&step=2"))
    expect(bar).to_contain_text("step 2 of 7")
    app.go("H-graph")
    expect(bar).to_contain_text("paused")
    expect(app.verdict).to_contain_text("γ = 7")
    app.click("Resume")
    expect(app.sentence).to_contain_text("Your turn")
    app.click("Leave")
    expect(app.page.locator("h1")).to_have_text("Lessons")
    expect(app.go("Circuits").verdict).to_contain_text("γ = 7")
    expect(bar).to_be_hidden()


def test_present_carries_a_recap_into_the_next_lesson_and_onto_the_chart(app):
    bar = bar_of(app.open("lessons?lesson=hardness&step=6"))
    app.click("Present")
    bar.get_by_role("button", name="Next lesson").click()
    expect(app.page.locator(".gantt:popover-open")).to_be_visible()
    chart, leg = Chart(app.settle()), sample("schedule-swap-needed").legs[3]
    chart.drag("N1", (leg.departure + leg.arrival) // 2, "N2")
    app.page.mouse.up()
    expect(chart.status).to_contain_text("1 overdue night")
    app.settle().click("Next").click("A base at CITY")
    expect(bar).to_contain_text("stranded at ISLE")
    app.click("A base at ISLE")
    expect(chart.status).to_contain_text("0 overdue nights")
    expect(app.page.locator(".gantt:popover-open")).to_be_visible()
    expect(app.page.locator(".st-key-lesson_bar:popover-open")).to_contain_text("✓ Right")


def test_a_phone_shows_the_question_the_picture_and_the_answer_together(new_app):
    app = new_app(**PHONE).open("lessons?lesson=counters&step=4")
    expect(app.sentence).to_contain_text("Your turn")
    app.page.touchscreen.tap(*app.place_of("v:S"))
    expect(app.sentence).to_contain_text("never calls at S")
    for part in (app.sentence, bar_of(app), app.player.locator(".pictures")):
        expect(part).to_be_in_viewport(ratio=0.99)


def test_a_samples_card_has_a_picture_and_opens_it(app):
    card = app.open().scroll_to_details().page.locator(".st-key-open-periodic-9-period-two")
    app.page.wait_for_function(
        "(picture) => picture.naturalWidth > 0", arg=card.locator("img").element_handle()
    )
    card.get_by_role("button").click()
    expect(app.verdict).to_contain_text("period 2")
