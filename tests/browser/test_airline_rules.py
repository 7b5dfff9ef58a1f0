from io import BytesIO

from openpyxl import load_workbook
from playwright.sync_api import expect

from explorer_core import load
from tests.browser.canvas import Canvas


def enter(app, name, text):
    app.field(name).fill(text)
    app.field(name).press("Enter")
    app.settle()


def pick(app, name, option):
    app.field(name).click()
    app.page.get_by_role("option", name=option).click()
    app.settle()


def test_rules_are_out_of_sight_until_opened_and_then_bind(app):
    app.open("schedule?sample=schedule-swap-needed")
    expect(app.verdict).to_contain_text("Feasible")
    expect(app.field("max_cycles")).to_have_count(0)
    enter(app.click("Airline rules"), "max_cycles", "1")
    expect(app.verdict).to_contain_text("Infeasible")
    app.click("Remove every rule")
    expect(app.verdict).to_contain_text("Feasible")
    pick(app, "objective_choice", "The fewest checks")
    expect(app.page.locator(".st-key-controls")).to_contain_text("fewest")


def test_open_ends_are_one_click(app):
    app.open("schedule?sample=schedule-too-many-due")
    expect(app.verdict).to_contain_text("Infeasible")
    app.click("Turn time and windows").page.get_by_text("Open ends", exact=True).click()
    expect(app.settle().verdict).to_contain_text("Feasible")


def test_the_template_is_filled_in_and_imported(app, tmp_path):
    app.open("schedule?sample=schedule-swap-needed").click("Airline rules")
    app.page.get_by_role("tab", name="Workbook").click()
    book, path = (
        load_workbook(BytesIO(app.download("Download the template").read_bytes())),
        tmp_path / "rules.xlsx",
    )
    for capacity, said in (("none", "row 2 of Bases, Capacity"), (0, "Imported")):
        book["Bases"]["E2"] = capacity
        book.save(path)
        app.page.locator(".st-key-rules_section input[type=file]").set_input_files(path)
        expect(app.page.locator(".st-key-rules_section")).to_contain_text(said)
        app.settle()
    expect(app.verdict).to_contain_text("Infeasible")
    assert load(path).bases[0].capacity == 0


def test_rotations_play_and_a_spare_is_offered(app):
    app.open("schedule?sample=schedule-daily-two-types")
    expect(app.sentence).to_contain_text("Each ring is a rotation")
    assert app.ask_player("player.scene.tokens.length") == 7
    app.set_gamma(3)
    expect(app.verdict).to_contain_text("Infeasible")
    app.click("Add the spares")
    expect(app.verdict).to_contain_text("8 aircraft")


def test_a_dated_week_is_made_to_repeat_and_gets_its_ferries(app):
    app.open("schedule?sample=schedule-week").click("Airline rules")
    pick(app, "repeats", "Every week")
    app.page.keyboard.press("Escape")
    app.view("Rotations").click("Add the ferries")
    expect(app.verdict).not_to_contain_text("As many aircraft must leave")


def test_a_drawn_schedule_is_coloured_flies_and_becomes_a_pebble_game(app):
    canvas = Canvas(app.open("draw?sample=schedule-swap-needed")).settle()
    assert set(canvas.ask("editor.ledger.state.routes.colours")) == {
        link["id"] for link in canvas.drawing["links"]
    }
    app.page.get_by_role("button", name="Animate it").first.click()
    expect(app.player).to_be_visible()

    canvas = Canvas(app.open("draw")).start_blank("Schedule")
    canvas.drag(canvas.moment("A", 0, 9), canvas.moment("B", 0, 11))
    canvas.drag(canvas.moment("B", 0, 15), canvas.moment("A", 0, 17))
    canvas.settle()
    app.click("Make the nights quiet, and play it as pebbles")
    expect(app.page.locator("h1")).to_have_text("The pebble game")
    expect(app.player).to_be_visible()


def test_a_cell_of_the_section_is_edited_in_place(app):
    app.open("schedule?sample=schedule-swap-needed").click("Airline rules")
    app.page.get_by_role("tab", name="Bases").click()
    grid = (
        app.page.locator(".st-key-rules_section").get_by_role("tabpanel").get_by_test_id("data-grid-canvas")
    )
    expect(grid).to_be_visible()
    box = grid.bounding_box()
    app.page.mouse.dblclick(box["x"] + 0.77 * box["width"], box["y"] + 52)
    cell = app.page.locator(".gdg-clip-region input")
    cell.click()
    cell.fill("0")
    cell.press("Enter")
    expect(app.verdict).to_contain_text("Infeasible")
    expect(grid).to_be_visible()
