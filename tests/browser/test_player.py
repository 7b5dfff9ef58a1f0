from xml.dom import minidom

import pytest
from playwright.sync_api import expect

PAUSED_AT_START = "circuits?sample=periodic-1-two-bases&frame=0"


def test_circuits_move_on_the_home_page_without_a_click(app):
    app.open()
    expect(app.player).to_have_attribute("data-playing", "true")
    expect(app.sentence).to_contain_text("Night")


def test_buttons_keys_and_scrubber_move_one_cursor(app):
    app.open(PAUSED_AT_START)
    expect(app.sentence).to_contain_text("Start")
    app.click("Step forward")
    expect(app.sentence).to_contain_text("Day 1")
    app.page.keyboard.press("ArrowRight")
    expect(app.sentence).to_contain_text("Night 1")
    expect(app.player.locator('.code [aria-current="true"]')).to_contain_text("each night")
    app.page.keyboard.press("ArrowLeft")
    expect(app.sentence).to_contain_text("Day 1")
    app.seek(9)
    expect(app.sentence).to_contain_text("Day 5")
    app.player.focus()
    app.page.keyboard.press("Space")
    expect(app.player).to_have_attribute("data-playing", "true")
    app.page.keyboard.press("Space")
    expect(app.player).to_have_attribute("data-playing", "false")

    app.seek(1)
    tokens = app.ask_player("player.scene.tokens.map((token) => [token.id, token.moves[0][2][0]])")
    for token, arc in tokens:
        # An aircraft goes round the outside of a small loop.
        is_loop = app.ask_player(f"player.panels[0].painters.plan.lineOf.get('{arc}').isLoop")
        assert app.place_of(token) == pytest.approx(app.place_of(arc), abs=20 if is_loop else 1)


def test_dragging_and_zooming_survive_a_new_gamma(app):
    app.open(PAUSED_AT_START)
    expect(app.player.locator(".vis-network")).to_be_attached()
    x, y = app.place_of("v:Q")
    app.page.mouse.move(x, y)
    app.page.mouse.down()
    app.page.mouse.move(x + 20, y + 120, steps=8)
    app.page.mouse.up()
    app.player.get_by_label("Zoom out").click()
    moved = app.place_of("v:Q")
    assert moved[1] > y + 80
    app.set_gamma(3)
    expect(app.verdict).to_contain_text("Infeasible at γ = 3")
    expect(app.sentence).to_contain_text("Infeasible")
    assert app.place_of("v:Q") == pytest.approx(moved, abs=1)


def test_frames_and_animations_download_and_play_offline(app, tmp_path):
    app.open("circuits?sample=periodic-1-two-bases&frame=2")
    assert app.download("PNG").read_bytes().startswith(b"\x89PNG")
    texts = minidom.parse(str(app.download("SVG"))).getElementsByTagName("text")
    words = [text.firstChild.data for text in texts if text.firstChild]
    assert {"A", "B", "P", "base"} <= set(words)
    assert any(line.startswith("Night 1") for line in words)

    app.click("Save")
    page = tmp_path / "animation.html"
    page.write_bytes(app.download("Animation, as one HTML file").read_bytes())
    app.context.set_offline(True)
    app.page.goto(page.as_uri())
    expect(app.sentence).to_contain_text("Night 1")
    app.seek(5)
    expect(app.sentence).to_contain_text("Day 3")


def test_presentation_mode_fills_the_window_with_large_type(app):
    app.open(PAUSED_AT_START)

    def type_size():
        return app.sentence.evaluate("(words) => parseFloat(getComputedStyle(words).fontSize)")

    usual = type_size()
    app.click("Present")
    assert app.player.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert type_size() > 1.3 * usual
    expect(app.player.locator(".side")).to_be_hidden()
    app.page.keyboard.press("Escape")
    assert type_size() == usual
    app.click("Full screen")
    expect(app.page.locator("html:fullscreen .player:popover-open")).to_be_visible()


def test_nothing_moves_by_itself_with_reduced_motion(new_app):
    app = new_app(reduced_motion="reduce").open()
    expect(app.sentence).to_contain_text("Start")
    expect(app.player).to_have_attribute("data-playing", "false")


def test_presenting_carries_a_lesson_from_step_to_step(app):
    app.open("lessons?lesson=counters&step=1")
    expect(app.player).to_be_visible()
    app.click("Present")
    bar = app.page.locator(".st-key-lesson_bar")
    bar.get_by_role("button", name="Next").click()
    expect(bar).to_contain_text("step 2 of")
    expect(app.page.locator(".player:popover-open")).to_be_visible()
    app.page.wait_for_function(
        "([bar, player]) => bar.getBoundingClientRect().bottom <= player.getBoundingClientRect().top + 1",
        arg=[bar.element_handle(), app.player.element_handle()],
    )
    app.click("Stop presenting")
    expect(app.page.locator(":popover-open")).to_have_count(0)


def test_a_phone_shows_the_verdict_the_sentence_and_play_together(new_app):
    app = new_app(viewport={"width": 390, "height": 844}, reduced_motion="reduce")
    views = ["periodicity?view=A+state+recurs", "periodicity?view=Frequencies", "schedule?view=In+flight"]
    troubles = "repair?sample=periodic-7-h-hall-violator"
    for page in ("circuits", "h_graph", "pebble_game", "reductions", *views, troubles):
        app.open(page)
        parts = [app.sentence, app.player.get_by_label("Play", exact=True), app.verdict]
        for part in parts:
            expect(part).to_be_in_viewport(ratio=0.5 if part is parts[-1] else 1)
        play, verdict = (part.bounding_box() for part in parts[1:])
        assert play["y"] + play["height"] <= verdict["y"], page
        for view in app.page.locator(".st-key-heading").get_by_role("radio").all():
            expect(view).to_be_in_viewport(ratio=0.9)
