from playwright.sync_api import expect

from tests.browser.canvas import Canvas

ODD_NAME = "<b>x</b> [a](b)"


def test_a_teacher_draws_a_digraph_and_nothing_jumps(app):
    canvas, mouse = Canvas(app.open("draw")).start_blank(), app.page.mouse
    mouse.click(*canvas.spot(200, 200))
    mouse.click(*canvas.spot(600, 200))
    for ends in ("AB", "AB", "BA"):
        canvas.arc(*ends)
    badges = "editor.picture.nodes.map((node) => node.badges.map((badge) => badge.text))"
    assert canvas.ask(badges) == [["1 more out"], ["1 more in"]]
    for ends in ("BA", "AA", "AA"):
        canvas.arc(*ends)
    expect(app.verdict).to_contain_text("No base can be reached")
    assert canvas.settle().ask("editor.ledger.state.marks.nodes") == ["A", "B"]
    mouse.dblclick(*canvas.place("A"))
    expect(app.verdict).to_contain_text("Feasible")
    for arc in (f"a{number}" for number in range(1, 7)):
        mouse.click(*canvas.place(arc, "links"))
        assert canvas.ask("editor.selected.id") == arc

    canvas.keys("Delete", "Control+z", "Control+z", "Control+y")
    mouse.click(*canvas.place("B"))
    canvas.keys("F2")
    app.page.keyboard.type("A\n")
    expect(canvas.root.get_by_role("status")).to_have_text("The name A is taken.")
    canvas.keys("F2")
    app.page.keyboard.type(f"{ODD_NAME}\n")
    canvas.press("Move")
    canvas.drag(canvas.place(ODD_NAME), canvas.spot(640, 330))
    canvas.press("Zoom in")
    there, back = f'A -> "{ODD_NAME}"\n', f'"{ODD_NAME}" -> A\n'
    expect(canvas.settle().text).to_have_value("gamma: 4\nbases: A\n" + there * 2 + back * 2 + "A -> A\n" * 2)
    place, drawn = canvas.place(ODD_NAME), canvas.drawing["nodes"]

    app.page.get_by_role("button", name="Animate it").first.click()
    expect(app.player).to_be_visible()
    shown = app.ask_player("player.scene.panels[0].nodes")
    assert {(n["label"], n["x"], n["y"]) for n in shown} == {(n["id"], n["x"], n["y"]) for n in drawn}
    app.go("Draw")
    assert canvas.settle().place(ODD_NAME) == place


def test_text_table_and_drawing_stay_in_step(app):
    canvas = Canvas(app.open("draw?sample=periodic-1-two-bases")).settle()
    where = "editor.picture.locate({table: 'nodes', id: 'Q'})"
    text, links, place = canvas.text.input_value(), canvas.links, canvas.ask(where)
    canvas.write(text + "Q ->")
    expect(app.page.get_by_text("The drawing is kept until the text is mended.")).to_be_visible()
    expect(canvas.text).to_have_value(text + "Q ->")
    assert canvas.links == links
    canvas.write(text + "Q -> Z")
    expect(app.verdict).to_contain_text("Z (1 in, 0 out)")
    assert (canvas.settle().links, canvas.ask(where)) == ([*links, ("Q", "Z")], place)

    app.page.get_by_role("tab", name="Table").click()
    grid = app.page.locator(".st-key-words .dvn-scroller")
    expect(app.page.locator(".st-key-words td").first).to_be_attached()
    grid.click(position={"x": grid.bounding_box()["width"] * 0.62, "y": 52})
    canvas.keys("Enter")
    app.page.locator("#portal textarea").fill("Z")
    canvas.keys("Enter")
    expect(app.verdict).to_contain_text("do not balance at P, Q and Z")
    assert canvas.settle().links[0] == ("A", "Z")
    assert "A -> Z" in canvas.text.input_value()
    canvas.press("Undo the last edit")
    assert canvas.settle().links[0] == ("A", "P")


def test_no_edit_is_lost_to_a_fast_hand_at_the_keyboard(app):
    canvas = Canvas(app.open("draw")).start_blank("Partition")
    canvas.root.get_by_role("application").focus()
    canvas.keys("n", "n", "a", "ArrowLeft", "Enter", "ArrowDown", "t", "t", *"n" * 20, "Control+z")
    app.go("Home").go("Draw")
    assert len(canvas.settle().drawing["nodes"]) == 21
    assert "B -> A maintenance" in canvas.text.input_value()


def test_fingers_draw_and_pinch(new_app):
    app = new_app(viewport={"width": 390, "height": 800}, has_touch=True)
    canvas = Canvas(app.open("draw")).start_blank("Two commodities")
    session = app.context.new_cdp_session(app.page)

    def touch(start, end):
        for phase, places in (("touchStart", start), ("touchMove", end), ("touchEnd", [])):
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(places)]
            session.send("Input.dispatchTouchEvent", {"type": phase, "touchPoints": points})

    app.page.touchscreen.tap(*canvas.spot(170, 60))
    for origin, destination in (("s1", "A"), ("A", "t1"), ("s2", "t2")):
        touch([canvas.place(origin)], [canvas.place(destination)])
    expect(app.verdict).to_contain_text("Feasible")
    scale = canvas.ask("editor.sheet.camera.framing.scaleX")
    touch([canvas.spot(150, 400), canvas.spot(200, 400)], [canvas.spot(125, 400), canvas.spot(225, 400)])
    assert round(canvas.ask("editor.sheet.camera.framing.scaleX") / scale, 1) == 2
    assert len(canvas.drawing["nodes"]) == 5


def test_a_schedule_is_drawn_on_its_chart(app):
    canvas, mouse = Canvas(app.open("draw")).start_blank("Schedule"), app.page.mouse
    for day, (origin, destination) in enumerate(("AB", "BC", "CA")):
        canvas.drag(canvas.moment(origin, day, 8), canvas.moment(destination, day, 11))
    expect(app.verdict).to_contain_text("No aircraft can fly leg L1 (A→B, Mon 5 Jan 08")
    assert canvas.settle().ask("editor.ledger.state.marks.links") == ["L1"]
    mouse.dblclick(*canvas.place("C"))
    expect(app.verdict).to_contain_text("Routes for 1 aircraft")

    canvas.press("Add airport")
    canvas.press("Place aircraft")
    expect(app.verdict).to_contain_text("stranded at D")
    canvas.drag(canvas.place("N2", "aircraft"), canvas.place("A"))
    expect(app.verdict).to_contain_text("Routes for 2 aircraft")

    (x, y), hour = canvas.place("L3", "links"), canvas.moment("A", 0, 1)[0] - canvas.moment("A", 0, 0)[0]
    canvas.drag((x, y), (x + 3 * hour, y))
    mouse.click(*canvas.place("L3", "links"))
    canvas.drag(canvas.moment("A", 2, 14), canvas.moment("B", 2, 16))
    expect(canvas.root.get_by_label("Leaves")).to_have_value("2026-01-07 11:00")
    expect(canvas.root.get_by_label("Lands")).to_have_value("2026-01-07 16:00")
    assert canvas.settle().links[2] == ("C", "B")
    canvas.press("Delete")
    expect(app.page.get_by_text("Instance: 2 legs, 4 airports")).to_be_visible()


def test_a_generated_instance_that_is_too_large_has_a_way_out(app):
    app.open("draw").page.get_by_role("button", name="Random").first.click()
    app.page.get_by_text("Infeasible", exact=True).click()
    app.page.get_by_label("Arcs, about").fill("700")
    app.click("Generate").page.keyboard.press("Escape")
    expect(app.page.get_by_text("Too large to draw.")).to_be_visible()
    expect(app.verdict).to_contain_text("Infeasible")
    assert Canvas(app.click("Start a new drawing")).links == []
    app.click("Undo")
    expect(app.page.get_by_text("Instance: 700 arcs")).to_be_visible()


def test_no_edit_is_lost_on_a_slow_connection(app):
    held = []

    def relay(browser_side):
        server_side = browser_side.connect_to_server()
        server_side.on_message(lambda message: held.append(message) if held else browser_side.send(message))
        app.deliver = browser_side.send

    app.page.route_web_socket("**/_stcore/stream", relay)
    canvas = Canvas(app.open("draw?sample=periodic-1-two-bases")).settle()
    links = canvas.links
    held.append(None)
    for ends in ("AB", "BA", "PP"):
        canvas.arc(*ends)
        app.page.wait_for_timeout(500)
    assert canvas.links == [*links, ("A", "B"), ("B", "A"), ("P", "P")]
    canvas.keys("Control+z")
    assert canvas.links == [*links, ("A", "B"), ("B", "A")]
    while len(held) > 1:
        app.deliver(held.pop(1))
    held.clear()
    assert canvas.settle().links == [*links, ("A", "B"), ("B", "A")]
    assert canvas.text.input_value().endswith("S -> B\nA -> B\nB -> A\n")
