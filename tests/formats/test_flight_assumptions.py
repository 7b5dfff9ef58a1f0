"""The options that set a schedule's rules, and the warnings where assumptions and data disagree."""

import pickle

import pytest

from explorer_core import load
from explorer_core.cli import run
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import BadRows
from explorer_core.formats.reading import read_file
from explorer_core.formats.report import sort_notes
from explorer_core.schedule.audit import likely_bases
from explorer_core.schedule.instance import Base
from explorer_core.schedule.new_base import usual_base
from explorer_core.ui.views.upload_words import without_flags
from tests.formats.helpers import SAMPLES, WEEK, read, reading, refusal, sample, says, times
from tests.support import CASES, real_file

HEADER = "date,from,to,std,sta"
SHUTTLE = ("MAD,BCN,8:00,9:20", "BCN,MAD,10:00,11:20")


def dated(days, legs=SHUTTLE, header=HEADER):
    return "\n".join([header, *(f"2026-01-{day:02},{leg}" for day in days for leg in legs)])


def test_the_rules_are_keywords_of_load():
    rules = {"ends": "open", "max_hours": 47.5, "max_cycles": 9}
    for capacity in ("den=2", {"DEN": 2}):
        schedule = load(
            SAMPLES / "made-up-bts.csv", carrier="ZZ", bases="ATL,DEN", capacity=capacity, **rules
        )
        assert [base.capacity for base in schedule.bases] == [None, 2]
        assert {name: getattr(schedule, name) for name in rules} == rules
    assert load(CASES / "red-eye.json", capacity=0).bases[0].capacity == 0


@pytest.mark.parametrize(
    ("option", "value"),
    [("ends", "ajar"), ("capacity", "many"), ("capacity", "BCN=2"), ("max_hours", 0), ("max_hours", "nan"),
     ("max_cycles", 0), ("repeats", 0), ("spares", 1)],
)  # fmt: skip
def test_a_bad_rule_is_named(option, value):
    assert refusal(dated([5]), bases=("MAD",), **{option: value}).faults[0].place == "--" + option.replace(
        "_", "-"
    )


def test_types_are_used_only_on_request():
    text = dated([5], [f"{SHUTTLE[0]},A320", f"{SHUTTLE[1]},"], HEADER + ",Equipment")
    assert [leg.type for leg in read(text, by_type=True).legs] == ["A320", ""]
    assert (read(text).format, says(reading(text).notes, "--by-type")) == (1, True)
    assert all(leg.type for leg in sample("timetable.ssim", by_type=True).legs)
    assert says(reading(dated([5]), by_type=True).warnings, "had no effect")


def test_a_timetable_that_repeats_has_exactly_one_periods_legs():
    for name in ("timetable.csv", "timetable.ssim"):
        weekly = sample(name, dates=None, repeats=7, spares=1)
        assert (weekly.legs, weekly.repeats, weekly.spares) == (sample(name).legs, 7, 1)
    longer = reading(dated(range(5, 25)), repeats=7)
    assert (len(longer.instance.legs), says(longer.warnings, "2026-01-05 to 2026-01-11")) == (14, True)
    assert (
        times(read(dated(range(5, 25)), repeats=7, dates="2026-01-12..2026-01-30"))[-1][0][:10]
        == "2026-01-18"
    )
    assert says(reading(dated([5, 6]), repeats=7).warnings, "nothing flies in the rest")
    assert says(reading((SAMPLES / "timetable.csv").read_bytes(), repeats=1).warnings, "do not repeat every")


def test_a_season_repeats_its_fullest_week_and_each_retimed_flight_once():
    rows = [
        f"{SHUTTLE[0]},2026-01-01,2026-01-31",
        "MAD,BCN,8:30,9:50,2026-02-01,2026-03-01",
        f"{SHUTTLE[1]},2026-01-29,2026-03-01",
    ]
    legs = times(read("\n".join(["from,to,std,sta,valid from,valid to", *rows]), repeats=7))
    assert (len(legs), legs[0][0], legs[-2][0]) == (14, "2026-01-29T08:00", "2026-02-04T08:30")


@pytest.mark.parametrize("clock", ["UTC-10", "UTC-10:00", "-1000"])
def test_a_new_base_is_the_same_however_the_clock_is_spelled(clock):
    legs = '[{"from": "HNL", "to": "LAX", "departure": "2026-01-05T08:00", "arrival": "2026-01-05T13:30"}]'
    assert usual_base(read(f'{{"clock": "{clock}", "legs": {legs}}}'), "LAX") == Base("LAX", 20 * 60, 4 * 60)


def test_a_few_bad_rows_are_left_out_on_request_and_listed():
    text = (
        dated([5, 6, 7])
        + "\n2026-01-08,MAD,BCN,soon,9:20\n2026-01-08,MAD,BCN,8:00,8:00\n2026-01-08,A,B,1:00,2:00,x"
    )
    error = pickle.loads(pickle.dumps(refusal(text)))
    assert (isinstance(error, BadRows), "--skip-bad-rows" in str(error)) == (True, True)
    result = reading(text, skip_bad_rows=True)
    assert (result.instance, says(result.warnings, "rows 8, 9 and 10")) == (read(dated([5, 6, 7])), True)
    assert not isinstance(
        refusal(dated([5], ["A,B,x1,9:00", "A,B,x2,9:00", SHUTTLE[0]]), skip_bad_rows=True), BadRows
    )


def test_a_far_date_is_named_with_its_row_and_the_cure():
    (warning,) = (text for text in read_file(CASES / "mistyped-year.csv").warnings if "far" in text)
    assert ("row 102 (2126-01-06)" in warning, "--dates 2026-01-05..2026-01-05" in warning) == (True, True)
    assert not reading(dated([1, 2, 30, 31])).warnings


@pytest.mark.parametrize(
    ("routes", "words"),
    [("MAD,BCN MAD,PMI MAD,VLC", "leaves from MAD"), ("BCN,MAD PMI,MAD VLC,MAD", "lands at MAD"),
     ("MAD,BCN BCN,PMI MAD,PMI VLC,BCN VLC,PMI", "no flight back")],
)  # fmt: skip
def test_flights_in_one_direction_draw_a_warning(routes, words):
    assert says(reading(dated([5, 6], [f"{route},8:00,9:20" for route in routes.split()])).warnings, words)


def test_swapped_times_draw_a_warning():
    assert says(reading(dated([5], ["MAD,BCN,9:20,8:00", "BCN,MAD,11:20,10:00"])).warnings, "their distances")


def test_southwests_tails_suggest_its_turn():
    options = ReadOptions(dates="2008-01-07..2008-01-08")
    result = read_file(real_file("WN_2008-01.csv.gz"), options)
    assert (result.offer.turn, says(result.warnings, "The tails suggest --min-turn 20")) == (20, True)


def test_bases_are_proposed_from_nights_and_not_from_traffic(tmp_path, capsys):
    legs = ["VLC,MAD,7:00,8:00", *SHUTTLE[:1], "BCN,MAD,13:00,14:20", "MAD,VLC,18:00,19:00"]
    text = dated([5, 6, 7], [f"{leg},EC-AAA" for leg in legs], HEADER + ",tail")
    assert (likely_bases(read(text)), likely_bases(read(dated([5, 6])))) == (["VLC"], [])
    (tmp_path / "week.csv").write_text(text)
    assert run(["solve", str(tmp_path / "week.csv"), "--gamma", "3"]) == 2
    assert "try --bases VLC" in capsys.readouterr().err


def test_code_shares_and_through_flights_are_not_flown_twice():
    ssim = reading((CASES / "code-share.ssim").read_bytes())
    assert ([leg.flight for leg in ssim.instance.legs], says(ssim.warnings, "ZZ 7001")) == (["ZZ 1"], True)
    unmarked = (CASES / "code-share.ssim").read_text().replace("   L   ", "       ")
    assert len(read(unmarked).legs) == 1
    rows = [
        "1,MAD,BCN,8:00,9:20,0,",
        "1,BCN,PMI,10:00,10:50,0,",
        "1,MAD,PMI,8:00,10:50,1,",
        "71,MAD,BCN,8:00,9:20,0,D",
    ]
    assert len(read(dated([5], rows, "date,flight,from,to,std,sta,No of Stops,Dup Marker")).legs) == 2
    assert says(
        reading(dated([5], [f"{n},{SHUTTLE[0]}" for n in (1, 71)], "date,flight,from,to,std,sta")).warnings,
        "code shares",
    )


def test_call_signs_tell_airlines_apart():
    text = dated(
        [5],
        [f"{sign},{SHUTTLE[at % 2]}" for at, sign in enumerate(["ZZA1", "ZZA2", "ZZB1", "ZZC1"])],
        "date,callsign,from,to,std,sta",
    )
    assert says(reading(text).warnings, "several airlines")
    assert [leg.flight for leg in read(text, carrier="zza").legs] == ["ZZA1", "ZZA2"]


def test_the_command_line_gives_warnings_then_three_lines_with_every_default(capsys):
    command = [
        "solve",
        str(SAMPLES / "made-up-bts.csv"),
        "--carrier",
        "ZZ",
        "--bases",
        "ATL",
        "--gamma",
        "4",
        "--by-type",
    ]
    run(command)
    warning, *summary = capsys.readouterr().err.splitlines()
    assert (warning.startswith("warning:"), len(summary)) == (True, 3)
    for default in (
        "all dates",
        "local times",
        "UTC-05:00",
        "22:00-06:00",
        "240 minutes",
        "30 minutes",
        "closed",
    ):
        assert default in summary[1]
    run([*command, "--verbose"])
    assert "Read the columns" in capsys.readouterr().err


def test_notes_keep_their_weight_between_processes():
    notes = reading(dated([5]), dates=WEEK).notes
    assert sort_notes(pickle.loads(pickle.dumps(notes))) == sort_notes(notes)


@pytest.mark.parametrize(
    ("message", "shown"),
    [
        ("Try --dates 2026-01-05..2026-01-11.", "Try “Dates: 2026-01-05..2026-01-11”."),
        ("Give --column from=1 --column \"to=Stn B\".", "Set “Columns: From = 1, To = Stn B”."),
        ('The column "--x" needs --column to=HEADER (--sheet).', 'The column "--x" needs “Columns”.'),
    ],
)  # fmt: skip
def test_the_app_names_its_controls_in_place_of_flags(message, shown):
    assert without_flags(message) == shown
