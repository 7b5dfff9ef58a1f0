from playwright.sync_api import expect

ROUTE = "circuits?view=Route+it+yourself&sample="
MATCH = "h_graph?view=Match+it+yourself&sample="
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def click(app, element, words):
    app.page.mouse.click(*app.place_of(element))
    expect(app.sentence).to_contain_text(words)


def press(app, key, words):
    app.page.keyboard.press(key)
    expect(app.sentence).to_contain_text(words)


def begin(app, address):
    expect(app.open(address).sentence).to_contain_text("Your turn")
    return app


def test_a_routing_is_clicked_together_mended_shared_and_flown(app, new_app):
    begin(app, ROUTE + "periodic-6-h-undo")
    click(app, "a:a3", "leaves from Q, but a circuit starts at a base")
    click(app, "a:a5", "wakes at S with counter 2")
    click(app, "a:a8", "From here it can't be finished, because")
    press(app, "u", "wakes at S with counter 2")
    press(app, "h", "Fly S→P")
    press(app, "1", "wakes at P with counter 3")
    friend = new_app()
    friend.page.goto(app.share_link())
    expect(friend.sentence).to_contain_text("wakes at P with counter 3")
    friend.click("Finish it for me")
    expect(friend.verdict).to_contain_text("Absolutely periodic")
    expect(friend.player).to_have_attribute("data-playing", "true")


def test_quick_clicks_all_count(app):
    begin(app, ROUTE + "periodic-6-h-undo")
    for place in [app.place_of(f"a:a{number}") for number in range(1, 5)]:
        app.page.mouse.click(*place)
    expect(app.sentence).to_contain_text("Circuit 1 is closed")


def test_a_finger_finds_that_period_one_fails_and_goes_on_to_two(new_app):
    app = begin(new_app(**PHONE), ROUTE + "periodic-9-period-two")
    for element, words in (("v:P", "wakes at P"), ("a:a2", "no trip from a base can reach P→P")):
        app.page.touchscreen.tap(*app.place_of(element))
        expect(app.sentence).to_contain_text(words)
    app.player.get_by_role("button", name="Try period 2").tap()
    expect(app.sentence).to_contain_text("once on each of the 2 days")


def test_an_augmenting_path_is_found_and_flown(app):
    begin(app, MATCH + "periodic-6-h-undo").click("Take free arcs")
    expect(app.sentence).to_contain_text("Stuck")
    click(app, "h-in:a2", "Now Pᵒ is short")
    click(app, "s:a7", "You found an augmenting path")
    app.page.keyboard.press("f")
    expect(app.player).to_have_attribute("data-playing", "true")


def test_a_hall_violator_is_marked_and_checked(app):
    begin(app, MATCH + "periodic-7-h-hall-violator")
    click(app, "out:P", "Pᵒ needs 1 arc")
    press(app, "c", "No violator")
    click(app, "in:Q", "need 2 arcs")
    click(app, "in:R", "need 3 arcs")
    press(app, "c", "The verifier agrees")
