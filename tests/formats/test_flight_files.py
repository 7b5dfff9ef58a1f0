import bz2
import gzip
from collections import Counter
from datetime import date
from io import BytesIO
from itertools import permutations
from zipfile import ZipFile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core.airports import distance_km
from explorer_core.budget import Budget
from explorer_core.formats.flights.lines_of_flying import lines_of_flying
from explorer_core.formats.graphs.ferries import add_ferries
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.formats.upload import attempt_reading
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.schedule.instance import Base
from tests.formats.helpers import SAMPLES, WEEK, ends, read, reading, refusal, sample, says, times
from tests.support import real_file

BTS = (SAMPLES / "made-up-bts.csv").read_bytes()
SSIM = (SAMPLES / "timetable.ssim").read_text()
HEADER = "date;from;to;departure;arrival\n"
MARCH_WEEK = "2023-03-01..2023-03-07"


@pytest.mark.parametrize(
    "day",
    ["2026-01-15", "15/01/2026", "1/15/26", "15.1.2026", "15JAN26", "Thu, Jan 15, 2026", "20260115", "46037"],
)
def test_the_usual_spellings_of_a_date(day):
    assert times(read(f"{HEADER}{day};A;B;18:00;19:30")) == [("2026-01-15T18:00", 90)]


@pytest.mark.parametrize(
    "pair",
    ["1800;1930", "6 pm;7:30 PM", "18.00;19h30", "18:00:00;19:29:59.999", "0.75;0,8125", "1800.0;1930.0"],
)
def test_the_usual_spellings_of_a_time(pair):
    assert times(read(f"{HEADER}2026-01-15;A;B;{pair}")) == [("2026-01-15T18:00", 90)]


def test_bare_numbers_are_read_in_the_light_of_their_column():
    assert times(read(f"{HEADER}2026-01-15;A;B;8;10")) == [("2026-01-15T08:00", 120)]
    assert times(read(f"{HEADER}2026-01-15;A;B;0.25;0.5")) == [("2026-01-15T06:00", 360)]
    assert times(read("from,to,std,block (hours)\nA,B,2026-01-15 8:00,1.5")) == [("2026-01-15T08:00", 90)]


def test_an_ambiguous_date_is_asked_about_unless_another_settles_it():
    text = HEADER + "05/01/2026;A;B;8:00;9:00\n"
    error = refusal(text)
    assert "--date-order" in str(error)
    assert error.choice.candidates == {"dmy": "Day first: 05 January 2026", "mdy": "Month first: 01 May 2026"}
    assert times(read(text, date_order="mdy"))[0][0] == "2026-05-01T08:00"
    assert times(read(text + "13/01/2026;B;A;8:00;9:00"))[0][0] == "2026-01-05T08:00"


def test_excel_dates_and_times_equal_the_text():
    assert sample("flights.xlsx") == sample("flights.csv")


def test_every_fault_has_its_row_column_value_and_suggestion():
    error = refusal(HEADER + "2026-02-30;A;B;8:00;9:00\n\n2026-01-05;;B;25:00;soon\n")
    assert [fault.place for fault in error.faults] == [
        'row 2, column "date"',
        *(f'row 4, column "{name}"' for name in ("from", "departure", "arrival")),
    ]
    assert all(fault.suggestion for fault in error.faults)
    assert '"soon"' in error.faults[-1].cause


def test_times_are_on_one_clock_unless_durations_show_otherwise():
    local = HEADER + "2026-01-05;JFK;LAX;08:00;11:15\n2026-01-05;LAX;JFK;22:00;06:25\n"
    assert times(read(local)) == [("2026-01-05T08:00", 375), ("2026-01-06T01:00", 325)]
    assert times(read(local, times="clock")) == [("2026-01-05T08:00", 195), ("2026-01-05T22:00", 505)]
    on_clock = HEADER + "2026-01-05;JFK;LAX;08:00;14:15\n2026-01-05;LAX;JFK;16:00;21:25\n"
    assert [minutes for _, minutes in times(read(on_clock))] == [375, 325]


def test_the_date_line_and_utc_headers():
    assert times(read(HEADER + "2026-01-05;GUM;HNL;07:00;18:15", times="local"))[0][1] == 435
    text = "from,to,STD (UTC),STA (UTC)\nhnl,OGG,2026-01-05 18:00,2026-01-05 18:40"
    assert (times(read(text)), read(text).airports) == ([("2026-01-05T08:00", 40)], ("HNL", "OGG"))


def test_an_unknown_zone_is_worked_out_or_refused():
    text = "FL_DATE,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,CRS_ELAPSED_TIME\n2023-03-01,X1,ATL,945,1140,{}"
    assert times(read(text.format(55), clock="UTC")) == [("2023-03-01T15:45", 55)]
    assert 'time zone of "X1"' in str(refusal(text.format("")))


@pytest.mark.parametrize(
    "text",
    [
        "FlightDate,Reporting_Airline,Tail_Number,Flight_Number_Reporting_Airline,Origin,Dest,CRSDepTime,DepTime,"
        'CRSArrTime,CRSElapsedTime,\n2023-03-01,"DL","N1","7","ATL","BHM","0900","0911","0855",55.00,',
        "Year,Month,DayofMonth,DayOfWeek,DepTime,CRSDepTime,ArrTime,CRSArrTime,UniqueCarrier,FlightNum,TailNum,"
        "Origin,Dest\n2023,3,1,3,NA,900,NA,855,DL,7,N1,ATL,BHM",
        "year,month,day,sched_dep_time,sched_arr_time,carrier,flight,tailnum,origin,dest\n"
        "2023,3,1,900,855,DL,7,N1,ATL,BHM",
        "FL_DATE,OP_CARRIER,OP_CARRIER_FL_NUM,TAIL_NUM,ORIGIN,DEST,CRS_DEP_TIME,CRS_ARR_TIME,CRS_ELAPSED_TIME\n"
        "3/1/2023 12:00:00 AM,DL,7,N1,ATL,BHM,900.00,855.00,-5",
    ],
)
def test_the_spellings_of_bts_columns(text):
    schedule = read(text)
    assert times(schedule) == [("2023-03-01T09:00", 55)]
    assert (schedule.legs[0].id, schedule.legs[0].flight, schedule.legs[0].tail) == (
        "DL7-ATL-0301",
        "DL 7",
        "N1",
    )


def test_archives():
    zipped = BytesIO()
    with ZipFile(zipped, "w") as archive:
        archive.writestr("readme.html", "<html>")
        archive.writestr("__MACOSX/._march.csv", "x")
        archive.writestr("march.csv", BTS)
    for data in (zipped.getvalue(), gzip.compress(BTS), bz2.compress(BTS)):
        assert read(data, carrier="zz") == sample("made-up-bts.csv")


def flight_offer(data, **options):
    return attempt_reading(data, "flights", ReadOptions(**options), Budget()).offer


def test_a_carrier_is_asked_for_and_the_offer_says_what_there_is():
    error = refusal(BTS)
    assert ("--carrier" in str(error), list(error.choice.candidates)) == (True, ["ZZ", "YY"])
    assert flight_offer(BTS).carriers == {"ZZ": 12, "YY": 6}
    offer = flight_offer(BTS, carrier="ZZ", dates="2026-03-02")
    assert (offer.dates[-1], offer.airports) == (date(2026, 3, 4), {"ATL": 12, "BHM": 6, "DEN": 6})
    assert flight_offer(b"A B") is None


def test_windows_are_local_and_defaults_are_reported():
    result = reading(BTS, carrier="ZZ", bases=("ATL", "DEN"))
    assert result.instance.bases == (Base("ATL", 22 * 60, 6 * 60, 240), Base("DEN", 0, 8 * 60, 240))
    assert (result.instance.clock, result.instance.min_turn) == ("UTC-05:00", 30)
    for flag in ("--dates", "--clock", "--window", "--duration", "--min-turn", "--times"):
        assert says(result.notes, flag)


def test_ids_do_not_depend_on_the_dates_chosen():
    whole, part = sample("made-up-bts.csv"), sample("made-up-bts.csv", dates="2026-03-03")
    assert len(part.legs) == 4
    assert set(part.legs) <= set(whole.legs)


@pytest.mark.parametrize(
    ("option", "value"),
    [("dates", "2026-03-04..2026-03-02"), ("dates", "2030-01-01"), ("day", "soon"), ("clock", "Denver"),
     ("window", "22:00"), ("duration", 481), ("min_turn", -1), ("times", "utc"), ("ferry", True),
     ("carrier", "Q")],
)  # fmt: skip
def test_a_bad_option_is_named(option, value):
    error = refusal(BTS, **{"carrier": "ZZ", "bases": ("ATL",), option: value})
    assert error.faults[0].place == "--" + option.replace("_", "-")


def test_a_day_gives_lines_named_by_tail_and_keeps_an_idle_base():
    instance = sample("made-up-bts.csv", day="2026-03-02", bases=("BHM",))
    assert instance.arcs == (Arc("N1ZZ", "ATL", "DEN"), Arc("N2ZZ", "DEN", "ATL"))
    assert instance.vertices == ("ATL", "BHM", "DEN")
    assert lines_of_flying(sample("made-up-bts.csv", bases=("BHM",)), date(2026, 3, 2)).instance == instance


def test_without_tails_legs_are_chained_first_in_first_out():
    rows = ["A;H;7:00;8:00", "B;H;7:10;8:10", "H;C;8:20;9:00", "H;D;9:00;10:00", "H;E;9:30;10:30"]
    text = HEADER + "".join(f"2026-01-05;{row}\n" for row in rows)
    assert ends(read(text, day="2026-01-05")) == [("A", "D"), ("B", "E"), ("H", "C")]


@settings(max_examples=40)
@given(
    st.lists(st.tuples(*[st.sampled_from(["JFK", "BOS", "LAX", "SEA", "MIA", "DEN", "P"])] * 2), max_size=6)
)
def test_ferries_are_the_fewest_and_shortest(pairs):
    instance = PeriodicInstance(arcs=[Arc(f"ferry{at}", *pair) for at, pair in enumerate(pairs)])
    leaving, arriving = Counter(a for a, _ in pairs), Counter(b for _, b in pairs)
    spare, wanted = list((arriving - leaving).elements()), list((leaving - arriving).elements())
    added = add_ferries(instance).arcs[len(pairs) :]
    assert sorted(arc.origin for arc in added if arc.ferry) == sorted(spare)
    assert sorted(arc.destination for arc in added) == sorted(wanted)

    def length(routes):
        return sum(distance_km(*route) or 0 for route in routes)

    shortest = min(length(zip(spare, order, strict=True)) for order in permutations(wanted))
    assert length(arc[1:3] for arc in added) == pytest.approx(shortest, abs=0.01)


def test_a_weekly_timetable_asks_for_dates_and_equals_its_ssim_form():
    assert refusal((SAMPLES / "timetable.csv").read_bytes()).choice.option == "dates"
    weekly, ssim = sample("timetable.csv"), sample("timetable.ssim")
    assert len(weekly.legs) == 22
    assert [leg[:5] for leg in weekly.legs] == [leg[:5] for leg in ssim.legs]


@pytest.mark.parametrize(
    ("headers", "cells"),
    [
        ("days", "67"),
        ("days", "Sat-Sun"),
        ("Frequency", "X12345"),
        ("dow", ".....SS"),
        ("Fri,Sat,Sun", ",x,x"),
    ],
)
def test_days_of_operation(headers, cells):
    schedule = read(f"from,to,std,sta,{headers}\nA,B,8:00,9:00,{cells}", dates=WEEK)
    assert times(schedule) == [("2026-01-10T08:00", 60), ("2026-01-11T08:00", 60)]


def test_a_timetable_with_its_own_period():
    text = "id,from,to,std,sta,days,valid from,valid to\nx,A,B,8:00,9:00,1,2026-01-01,2026-01-19"
    assert [leg.id for leg in read(text).legs] == ["x-0105", "x-0112", "x-0119"]


def ssim_of(mode, period, rest, variations="  "):
    return (
        f"2{mode}ZZ      W25 05JAN2631JAN26\n" + f"3 ZZ    10101J{period}{rest}  320".ljust(192) + variations
    )


def test_ssim_in_utc_with_a_local_date_before_it():
    text = ssim_of("U", "05JAN2612JAN261       ", "LAX03000300-0800  JFK08200820-0500")
    assert times(read(text, clock="UTC")) == [("2026-01-05T03:00", 320), ("2026-01-12T03:00", 320)]
    assert times(read(text, clock="UTC", dates="2026-01-04")) == [("2026-01-05T03:00", 320)]


def test_ssim_fortnights_aircraft_times_and_date_variations():
    text = ssim_of("L", "05JAN2602FEB261      2", "LAX22002230-0800  SYD08300900+1100", "13")
    assert times(read(text, clock="UTC-8")) == [
        (f"2026-{day}T22:30", 900) for day in ("01-05", "01-19", "02-02")
    ]
    assert len(read(text, dates="2026-01-10..2026-01-30").legs) == 1


def test_ssim_open_ended_unbroken_and_damaged():
    open_ended = SSIM.replace("11JAN26", "00XXX00")
    assert refusal(open_ended).choice.candidates == {WEEK: "One week"}
    assert read(open_ended, dates=WEEK) == read(SSIM.replace("\n", "")) == read(SSIM)
    assert refusal(SSIM.replace("07000700", "07000770")).faults[0].place == "line 3, columns 44-47"


def smallest_fleet(schedule):
    events = [(leg.departure, 1, leg.origin) for leg in schedule.legs]
    events += [(leg.arrival + schedule.min_turn, -1, leg.destination) for leg in schedule.legs]
    short, most = Counter(), Counter()
    for _, change, airport in sorted(events):
        short[airport] += change
        most[airport] = max(most[airport], short[airport])
    return most.total()


@pytest.mark.parametrize(
    ("carrier", "dates", "legs", "fleet"),
    [("HA", MARCH_WEEK, 1494, 48), ("HA", None, 6814, 52), ("G4", MARCH_WEEK, 2258, 106),
     ("F9", MARCH_WEEK, 3247, 111), ("F9", None, 14461, 115)],
)  # fmt: skip
def test_real_schedules(carrier, dates, legs, fleet):
    result = read_file(real_file(f"{carrier}_2023-3.csv"), ReadOptions(dates=dates))
    assert (len(result.instance.legs), smallest_fleet(result.instance), result.warnings) == (legs, fleet, ())


@pytest.mark.parametrize(
    ("carrier", "counts"), [("F9", (109, 28, 5)), ("HA", (50, 20, 2)), ("G4", (71, 21, 0))]
)
def test_real_days(carrier, counts):
    instance = read_file(
        real_file(f"{carrier}_2023-3.csv"), ReadOptions(day="2023-03-15", ferry=True)
    ).instance
    ferries = sum(arc.ferry for arc in instance.arcs)
    assert (len(instance.arcs) - ferries, len(instance.vertices), ferries) == counts


def test_a_real_file_of_several_carriers():
    offer = read_file(real_file("us-2015-01.csv.gz"), ReadOptions(carrier="HA")).offer
    assert (len(offer.carriers), sum(offer.carriers.values())) == (14, 55105)


def test_a_real_ssim_file():
    schedule = read_file(real_file("sample.ssim"), ReadOptions(dates="2005-06-09")).instance
    legs = schedule.leg_by_id["XX41-RUN-0609"], schedule.leg_by_id["XX42-DZA-0609"]
    assert [leg.arrival - leg.departure for leg in legs] == [130, 120]


@pytest.mark.parametrize(
    "odd", [";;;;", "date;from;to;departure;arrival", "Total;;;;3", "2026-01-05;;B;8:00;9:00"]
)
def test_a_long_plain_table_reads_like_one_with_quotes(odd):
    rows = ["2026-01-05;A;B;8:00;9:00", "2026-01-05;B;A;10:00;11:00"] * 300
    text = HEADER + "\n".join([*rows, odd, *rows, "2026-01-05;A;B;x;9:00"])
    plain, quoted = (reading(each, skip_bad_rows=True) for each in (text, text.replace("A", '"A"', 1)))
    assert (plain, len(plain.instance.legs)) == (quoted, 1200)
    assert says(plain.warnings, "1203")


def test_a_column_of_repeating_numbers_is_not_taken_for_ids():
    rows = "X1;2026-01-05;A;B;8:00;9:00\nX1;2026-01-06;A;B;8:00;9:00"
    assert [leg.id for leg in read("Flight ID;" + HEADER + rows).legs] == ["X1-A-0105", "X1-A-0106"]
    assert "already used" in str(refusal("id;" + HEADER + rows))


def test_faults_are_listed_in_the_order_of_the_rows():
    error = refusal("from,to,std,sta\nA,B,2026-01-05 8:00,2026-01-05 7:00\nA,B,x,2026-01-05 7:00")
    assert [fault.place for fault in error.faults] == ["row 2", 'row 3, column "std"']
