from dataclasses import replace

from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.samples import sample


def wait_for_turn(app, words):
    expect(app.sentence).to_contain_text(words)
    expect(app.player).to_have_attribute("data-playing", "false")
    app.settle()


def click_on(app, element):
    app.page.mouse.click(*app.place_of(element))


def arc_of_type(app, dash):
    """One of the lit arcs."""
    return app.ask_player(
        f"[...player.view.lit].find((id) => player.timeline.edges.get(id)?.dash === '{dash}')"
    )


def test_lose_by_clicking_then_go_back_and_win(app):
    app.open("pebble_game?sample=puzzle-1-take-turns&view=Play&sign=true")
    wait_for_turn(app, "Step 2 of 3")
    expect(app.player.locator(".note")).to_contain_text("can still be won")
    click_on(app, arc_of_type(app, "dashed"))
    wait_for_turn(app, "You lost")
    expect(app.sentence).to_contain_text("The losing move was in step 2")

    app.click("Go back to that move")
    for step in (2, 3):
        wait_for_turn(app, f"Step {step} of 3")
        click_on(app, arc_of_type(app, "double"))
    wait_for_turn(app, "You won")

    app.click("Next puzzle")
    wait_for_turn(app, "Click a lit arc")
    app.player.get_by_role("button", name="Hint").press("Enter")
    wait_for_turn(app, "Hint: send")
    app.page.keyboard.press("Enter")
    expect(app.player.get_by_role("button", name="Undo move")).to_be_visible()


def reopened(app, new_app):
    link = app.share_link()
    app.page.keyboard.press("Escape")
    return new_app().open(link.removeprefix(f"{app.url}/"))


def test_play_on_from_a_dead_end_and_share_both(app, new_app):
    app.open("pebble_game?sample=puzzle-4-look-ahead&view=Configuration+graph&frame=99")
    expect(app.sentence).to_contain_text("A win")
    dead = "Object.keys(player.scene.looks).find((id) => player.scene.looks[id].at(-1)[1].badge === '✗')"
    click_on(app, app.ask_player(dead))
    expect(app.sentence).to_contain_text("It is a dead end")
    expect(reopened(app, new_app).sentence).to_have_text(app.sentence.text_content())
    app.click("Play on from here")
    expect(app.player.get_by_role("button", name="Undo move")).to_be_visible()
    other = reopened(app, new_app)
    expect(other.player.get_by_role("button", name="Undo move")).to_be_visible()
    expect(other.sentence).to_have_text(app.sentence.text_content())


def test_a_schedule_that_is_not_quiet_has_a_way_on(app):
    app.open("pebble_game?sample=schedule-daytime-window")
    expect(app.page.get_by_text("nights are not quiet")).to_be_visible()
    app.click("Make the nights quiet")
    expect(app.sentence).to_contain_text("A pebble is an aircraft")


def test_open_ends_are_left_out_in_one_click(app):
    schedule = replace(sample("quiet-three-aircraft"), ends="open")
    app.open(f"pebble_game?instance={pack_instance(schedule)}")
    expect(app.page.get_by_text("cannot carry open ends")).to_be_visible()
    app.click("Play without it")
    expect(app.sentence).to_contain_text("A pebble is an aircraft")
