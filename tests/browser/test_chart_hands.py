import json
import re
from dataclasses import replace

import pytest
from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.samples import sample
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.schedule.generator import generate_schedule
from explorer_core.solving import solve
from tests.browser.chart_driver import Chart, open_charts
from tests.schedule.tiny import at

SOLVED, SWAPPED = ["L1", "L2", "L4"], ["L1", "L2", "L5"]
DURING_L4, AT_Q = at(1, 16), at(1, 13, 30)


@pytest.fixture
def offline(app, tmp_path):
    def show(schedule):
        return open_charts(app, tmp_path, routing_chart(schedule, solve(schedule), editable=True))

    return show


def test_a_dragged_leg_is_counted_verified_kept_downloaded_and_undone(app):
    chart = Chart(app.open("schedule?sample=schedule-swap-needed"))
    chart.drag("N1", DURING_L4, to="N2")
    expect(chart.status).to_contain_text("swap the rest of their routes at Q: 1 overdue night more")
    app.page.mouse.up()
    expect(chart.status).to_contain_text(
        "1 overdue night (0 before your moves). The verifier counts 1 overdue"
    )

    app.settle().view("In flight")
    expect(app.player).to_contain_text("Edited by hand. Not valid")
    chart = Chart(app.view("Chart"))
    assert chart.legs("N1") == SWAPPED
    saved = json.loads(app.download("Download JSON").read_text())
    assert (saved["method"], saved["overdue"], saved["routes"][0]["legs"]) == ("by hand", 1, SWAPPED)

    app.click("Undo the last move")
    expect(chart.status).to_contain_text("0 overdue nights.")
    assert chart.legs("N1") == SOLVED
    app.click("Redo the move")
    expect(chart.status).to_contain_text("The verifier counts 1 overdue night.")


def test_tails_are_swapped_by_clicks_and_by_keys(offline):
    chart = offline(sample("schedule-swap-needed"))
    chart.click("N1", at(0, 20))
    expect(chart.status).to_contain_text("No other aircraft shown can swap tails with N1 here")
    chart.click("N1", AT_Q)
    expect(chart.status).to_contain_text("On the ground at Q since Tue 6 Jan 12:00. 1 can swap")
    chart.click("N2", AT_Q)
    assert chart.legs("N1") == SWAPPED
    chart.press("Control+z")
    assert chart.legs("N1") == SOLVED

    chart.press("Enter", *["ArrowRight"] * 4)
    expect(chart.status).to_contain_text("N1. Leg L4: Q → B. Enter picks it up.")
    chart.press("Enter", "ArrowDown", "Escape")
    assert chart.legs("N1") == SOLVED
    chart.press("Enter", "ArrowDown", "Enter")
    assert chart.legs("N1") == SWAPPED


def test_in_a_large_fleet_those_who_can_take_a_leg_come_into_view(offline):
    chart = offline(generate_schedule(1500, "feasible", 1))
    order = chart.ask("gantt.rows.map((row) => row.name)")
    name, (start, end, *_) = order[3], chart.ask("gantt.rows[3].legs[6]")
    chart.click(name, (start + end) / 2)
    best = chart.ask("gantt.hands.offers[0].row.name")
    assert chart.ask("gantt.layout.hiddenHeight > 0 && gantt.rows.slice(3, 5).map((row) => row.name)") == [
        name,
        best,
    ]
    chart.root.get_by_label("with the rest of the route").check()
    assert chart.ask("gantt.hands.offers.every(({move}) => move.given[1] === gantt.rows[3].legs.length)")
    chart.press("Escape")
    assert chart.ask("gantt.rows.map((row) => row.name)") == order


def test_the_chart_is_presented_in_large_type_and_still_edited(offline):
    chart = offline(sample("schedule-swap-needed"))
    chart.root.get_by_role("button", name="Present").click()
    assert chart.root.bounding_box() == {"x": 0, "y": 0, "width": 1366, "height": 768}
    assert chart.ask("gantt.magnified") > 1
    chart.drag("N1", DURING_L4, to="N2")
    chart.page.mouse.up()
    assert chart.legs("N1") == SWAPPED
    chart.press("Escape")
    expect(chart.root.get_by_role("button", name="Present")).to_be_visible()


def test_pins_and_planned_time_are_set_and_removed_by_a_click(app):
    chart = Chart(app.open("schedule?sample=schedule-swap-needed"))
    chart.click("N1", DURING_L4)
    expect(chart.status).to_contain_text("1 can take it")
    expect(chart.root.get_by_role("button", name="Pin to N1")).to_have_count(0)

    limited = replace(sample("schedule-swap-needed"), max_cycles=9)
    chart = Chart(app.open(f"schedule?instance={pack_instance(limited)}"))
    legend = chart.root.get_by_role("list", name="Legend")
    for moment, make, key, remove in [
        (DURING_L4, "Pin to N1", "pinned", "Unpin"),
        (at(0, 20), "Plan ground time", "planned ground time", "Remove the planned time"),
    ]:
        chart.click("N1", moment)
        app.click(make)
        expect(legend).to_contain_text(key)
        expect(app.settle().verdict).to_contain_text("Feasible")
        chart.click("N1", moment)
        app.click(remove)
        expect(legend).not_to_contain_text(key)
        app.settle()


def test_an_objective_shows_its_value_and_its_bound(app):
    app.open("schedule?sample=schedule-swap-needed").click("Airline rules")
    app.choose("objective_choice", "The fewest checks")
    expect(app.verdict).to_contain_text("It has 4 checks, which is proved the fewest.")


def test_on_a_phone_legs_move_by_taps_and_the_verdict_the_sentence_and_play_are_in_view(new_app):
    app = new_app(viewport={"width": 390, "height": 844}, has_touch=True)
    chart = Chart(app.open("schedule?sample=schedule-swap-needed"))
    for aircraft in ("N1", "N2"):
        app.page.touchscreen.tap(*chart.place(aircraft, DURING_L4))
    assert chart.legs("N1") == SWAPPED
    app.settle().view("In flight")
    play = app.player.get_by_role("button", name=re.compile("^(Play|Pause)"))
    for part in (app.verdict, app.sentence, play):
        expect(part).to_be_in_viewport(ratio=0.99)
    assert play.bounding_box()["y"] + play.bounding_box()["height"] <= app.verdict.bounding_box()["y"]
