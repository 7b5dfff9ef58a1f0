import re

from playwright.sync_api import expect

from tests.support import CASES, real_file


def upload(app, name, content):
    file = {"name": name, "mimeType": "text/csv", "buffer": content}
    app.page.locator("input[type=file]").set_input_files(file)


def test_a_real_day_goes_from_the_file_to_circuits_and_h(app):
    file = real_file("F9_2023-3.csv")
    upload(app.open("upload"), file.name, file.read_bytes())
    app.page.get_by_text("One day, repeated").click()
    app.settle().choose("upload_day", "2023-03-15")
    expect(app.page.get_by_text("109 lines of flying at 28 airports")).to_be_visible()
    app.click("Open on the Circuits page").click("Add the fewest ferry lines")
    for base in ("DEN", "LAS", "PHL"):
        app.choose("bases", base)
    expect(app.set_gamma(5).verdict).to_contain_text("Feasible at γ = 5 (verified)")
    expect(app.player.locator("[role=img]")).to_have_accessible_name(
        "F9_2023-3 2023-03-15: 28 vertices and 114 arcs"
    )
    app.go("H-graph")
    expect(app.player.locator(".note")).to_contain_text("γ = 4")
    expect(app.seek(-1).sentence).to_contain_text("Hall violator, 13 > 12")


def test_unknown_columns_are_guessed_and_can_be_changed_and_ambiguous_dates_are_asked_about(app):
    rows = "here;there;via;departure;arrival\n"
    rows += "B;P;Q;01/02/2026 08:00;01/02/2026 09:00\nP;B;R;01/02/2026 11:00;01/02/2026 12:00\n"
    upload(app.open("upload"), "mine.csv", rows.encode("utf-16"))
    app.field("upload_date_order").click()
    app.page.get_by_role("option", name="February").click()
    expect(app.page.get_by_text("2 legs at 2 airports, leaving on 2026-02-01")).to_be_visible()
    expect(
        app.page.get_by_text("The best guess is filled in: please check it under “Columns”")
    ).to_be_visible()
    app.settle().choose("column_to", "via")
    expect(app.page.get_by_text("2 legs at 4 airports")).to_be_visible()
    assert "--" not in app.page.get_by_test_id("stMain").text_content()


def test_a_bad_row_is_left_out_on_request_and_the_form_keeps_its_values(app):
    upload(app.open("upload"), "vra.csv", (CASES / "files" / "one-blank-time.csv").read_bytes())
    app.page.get_by_text("Leave out bad rows", exact=True).click()
    expect(app.page.get_by_text("Left out 1 row that could not be read: row 4")).to_be_visible()
    expect(app.page.get_by_text("Keep aircraft types apart")).to_have_count(0)
    expect(app.page.get_by_text("A repeating timetable")).to_have_count(0)
    expect(app.field("upload_open_ends")).to_be_checked()
    app.settle().choose("upload_bases", "SBBR").page.get_by_text("Open ends", exact=True).click()
    app.settle().field("upload_gamma").fill("6")
    app.field("upload_gamma").press("Enter")
    app.settle().click("Open the schedule")
    expect(app.verdict).to_contain_text("Feasible at γ = 6")
    app.go("Upload")
    expect(app.field("upload_gamma")).to_have_value("6")
    expect(app.field("upload_open_ends")).not_to_be_checked()
    expect(app.page.locator('[class*="st-key-upload_bases"]')).to_contain_text("SBBR")


def test_a_timetable_offers_its_types_and_repeats_and_opens_on_its_trouble(app):
    rows = "from,to,std,sta,days,aircraft type\nMAD,BCN,8:00,9:20,1,A320\nBCN,MAD,8:00,9:20,7,A320\n"
    upload(
        app.open("upload"),
        "week.csv",
        (rows + "MAD,PMI,8:00,9:20,1,E190\nPMI,MAD,11:00,12:20,1,E190").encode(),
    )
    app.page.get_by_text("Keep aircraft types apart").click()
    app.settle().page.get_by_text("A repeating timetable").click()
    expect(app.page.get_by_text("The same legs are flown every 7 days")).to_be_visible()
    expect(app.page.get_by_text("Open ends", exact=True)).to_have_count(0)
    app.settle().page.get_by_text("A schedule", exact=True).click()
    app.settle().click("Open the schedule")
    expect(app.page).to_have_url(re.compile("/repair"))


def test_the_form_starts_from_the_turn_and_the_bases_that_the_tails_suggest(app):
    legs = ["OAK,LAS,8:00,9:00", "LAS,PHX,9:20,10:20", "PHX,LAS,10:40,11:40", "LAS,OAK,12:00,13:00"]
    rows = [f"2026-01-0{day},N1,{leg}" for day in (5, 6, 7) for leg in legs]
    upload(app.open("upload"), "tails.csv", "\n".join(["date,tail,from,to,std,sta", *rows]).encode())
    expect(app.page.get_by_text("So the shortest turn is set to 20 minutes")).to_be_visible()
    expect(app.page.locator('[class*="st-key-upload_bases"]')).to_contain_text("OAK")


def test_a_bad_file_shows_every_fault_and_the_instance_stays(app):
    app.open("circuits?sample=periodic-9-period-two").go("Upload")
    upload(app, "bad.csv", b"from,to\nA,\n,B\nA,B\n")
    expect(app.page.get_by_text("bad.csv has 2 faults")).to_be_visible()
    expect(app.go("Circuits").verdict).to_contain_text("period 2")
