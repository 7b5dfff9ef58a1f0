import csv
import json
from dataclasses import replace
from xml.etree import ElementTree

from playwright.sync_api import expect

from explorer_core.formats.native.links import pack_instance
from explorer_core.samples import sample
from explorer_core.schedule.instance import Aircraft
from tests.browser.chart_driver import Chart
from tests.schedule.tiny import at


def gantt(app):
    return app.page.locator(".gantt").first


def point_at(app, row, moment):
    chart = Chart(app)
    app.page.mouse.move(*chart.place(chart.ask(f"gantt.rows[{row}].name"), moment))
    return chart.root.locator(".tip")


def type_in_cell(app, row, x, text):
    grid = app.page.get_by_test_id("stDataFrame").filter(visible=True).first
    grid.dblclick(position={"x": x, "y": 35 * row + 52}, delay=60)
    box = app.page.locator("#portal textarea")
    box.fill(text)
    box.press("Enter")
    app.settle()


def test_the_chart_its_downloads_and_a_reason_keep_names_as_text(app):
    fleet = (Aircraft("<b>x</b></script>", "B"), Aircraft("=1+1", "B"))
    app.open(f"schedule?instance={pack_instance(replace(sample('schedule-swap-needed'), aircraft=fleet))}")
    expect(app.verdict).to_contain_text("Feasible at γ = 2")
    expect(point_at(app, 0, at(1, 16))).to_contain_text("<b>x</b></script>: counter 2\nLeg L4: Q → B")

    rows = list(csv.DictReader(app.download("Download CSV").read_text().splitlines()))
    assert [(row["aircraft"], row["leg"]) for row in rows if row["leg"]][-1] == ("'=1+1", "L5")
    assert json.loads(app.download("Download JSON").read_text())["routes"][0]["legs"] == ["L1", "L2", "L4"]
    assert app.download("Download Excel").read_bytes().startswith(b"PK")
    page = app.download("Download a Plotly chart").read_text(encoding="utf-8")
    assert "Plotly.newPlot" in page and "</b></script>" not in page
    assert app.download("PNG").read_bytes().startswith(b"\x89PNG")
    assert {"=1+1", "check"} <= set(ElementTree.parse(app.download("SVG")).getroot().itertext())

    app.view("How it was solved")
    expect(app.seek(3).sentence).to_contain_text("<b>x</b></script> goes from 1 overdue night to 0")
    app.view("Chart").set_gamma(1)
    expect(gantt(app)).to_contain_text("Not valid: the best attempt leaves 1 aircraft overdue")
    expect(point_at(app, 0, at(1, 6))).to_contain_text("overdue")


def test_a_week_is_filtered_flown_audited_and_made_periodic(app):
    app.open("schedule?sample=schedule-week&dates=2026-01-08&dates=2026-01-09&aircraft=N703XA")
    expect(gantt(app).get_by_role("img", name="The routes: 1 aircraft")).to_be_visible()
    app.view("In flight")
    expect(app.seek(-1).sentence).to_contain_text("Sat 10 Jan")
    app.view("Real tails")
    expect(gantt(app)).to_contain_text("your assumption")

    app.click("Open as a periodic instance")
    expect(app.page.get_by_text("Instance: 12 arcs")).to_be_visible()
    app.go("Schedule").click("Unroll into a schedule")
    expect(app.page.get_by_text("Instance: 144 legs")).to_be_visible()


def test_a_faulty_edit_is_kept_until_it_is_mended(app):
    app.open("schedule?view=Edit")
    type_in_cell(app, 1, 620, "[a](b)")
    fault = app.page.get_by_text('row 2, Arrival: must be a date and a time, not "[a](b)"')
    expect(fault).to_be_visible()
    app.view("Chart").view("Edit")
    expect(fault).to_be_visible()
    expect(app.verdict).to_contain_text("Feasible")

    # It now lands after the only leg that could take it home in time.
    type_in_cell(app, 1, 620, "2026-01-06 16:00")
    expect(fault).to_be_hidden()
    expect(app.verdict).to_contain_text("Infeasible")
    app.click("Undo")
    expect(app.verdict).to_contain_text("Feasible")


def test_a_table_has_no_download_that_skips_the_guard_against_formulas(app):
    table = app.open("schedule?view=Edit").page.get_by_test_id("stDataFrame").filter(visible=True).first
    table.hover()
    expect(table.get_by_label("Search")).to_be_visible()
    download = table.get_by_label("Download as CSV")
    expect(download).to_have_count(1)
    expect(download).to_be_hidden()
