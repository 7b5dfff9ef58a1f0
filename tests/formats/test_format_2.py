"""Airline rules in JSON and in workbooks, and answers that carry more than routes."""

import json
from dataclasses import replace
from datetime import datetime, time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core import diagnose, read_answer, solve, verify, write_answer
from explorer_core.errors import InputError
from explorer_core.formats.reading import read_bytes
from explorer_core.formats.report import Report
from explorer_core.formats.tables.export import workbook_bytes
from explorer_core.formats.tables.schedule_workbook import with_rules_from
from explorer_core.formats.writing import write_instance
from explorer_core.samples import sample
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Planned
from tests.schedule.tiny import at

DAILY, SMALL = sample("schedule-daily-two-types"), sample("schedule-swap-needed")
FLIGHTS = [
    ["Origin", "Dest", "Departure (local)", "Arrival (local)"],
    ["DEN", "ATL", datetime(2026, 1, 5, 8), datetime(2026, 1, 5, 13)],
    ["ATL", "DEN", datetime(2026, 1, 6, 9), datetime(2026, 1, 6, 10, 30)],
    ["DEN", "SLC", datetime(2026, 1, 6, 12), datetime(2026, 1, 6, 13, 30)],
    ["SLC", "DEN", datetime(2026, 1, 6, 15), datetime(2026, 1, 6, 16, 30)],
]


def refusal(data):
    with pytest.raises(InputError) as caught:
        read_bytes(data, "file")
    return str(caught.value)


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"ends": "ajar"}, 'ends: must be "open" or "closed"'),
        ({"max_hours": "many"}, "max_hours: must be a number of hours"),
        ({"turns": [45]}, "turns: must be an object"),
        ({"turns": {"B": -1}}, "turns.B: must be a whole number"),
        ({"types": {"Jet": {"gamma": 0}}}, "types.Jet.gamma"),
        ({"planned": [{"aircraft": "N1", "at": "B", "from": "soon"}]}, r"planned[0].from"),
        ({"format": 3}, "Upgrade"),
    ],
)
def test_a_wrong_rule_is_named(fields, cause):
    assert cause in refusal(json.dumps(json.loads(write_instance(SMALL)) | fields).encode())


def test_a_planner_s_own_workbook_is_read_in_local_times():
    sheets = {
        "Flights": FLIGHTS,
        "tails": [
            ["Our fleet"],
            ["Registration", "Location", "Hours", "Colour"],
            ["N1", "DEN", "12:30", "red"],
        ],
        "Bases": [
            ["Station", "Opens", "Closes", "Slots"],
            ["ATL", time(23), time(5), 2],
            ["DEN", None, None, 0],
        ],
        "Planned work": [
            ["Tail", "At", "Start", "End"],
            ["N1", "ATL", datetime(2026, 1, 5, 14), "2026-01-05 18:00"],
        ],
        "Types": [["Type", "Max hours"], ["A320", 55.5]],
        "Settings": [["max cycles", 30]],
    }
    reading = read_bytes(workbook_bytes(sheets), "plan.xlsx")
    schedule = reading.instance
    assert (schedule.clock, schedule.max_cycles) == ("UTC-07:00", 30)
    assert schedule.bases == (Base("ATL", 21 * 60, 3 * 60, capacity=2), Base("DEN", capacity=0))
    assert schedule.aircraft == (Aircraft("N1", "DEN", hours=12.5),)
    assert schedule.planned == (Planned("N1", "ATL", at(0, 12), at(0, 16)),)
    assert schedule.types == {"A320": AircraftType(max_hours=55.5)}
    assert any('"Colour", which was not used' in warning for warning in reading.warnings)


@pytest.mark.parametrize(
    ("sheets", "cause"),
    [
        (
            {"Bases": [["Airport", "Capacity"], ["DEN", 1], ["ATL", "two"]]},
            "row 3 of Bases, Capacity: must be",
        ),
        ({"Fleet": [["Aircraft", "Starts at"], ["N1", None]]}, "row 2 of Fleet, Starts at: it is empty"),
        ({"Turns": [["Airport", "Turn"], ["DEN", 5], ["DEN", 6]]}, '"DEN" has a row already'),
    ],
)
def test_a_wrong_cell_is_named_by_sheet_row_and_column(sheets, cause):
    assert cause in refusal(workbook_bytes({"Flights": FLIGHTS, **sheets}))


def test_a_sheet_that_lacks_a_column_is_not_dropped_silently():
    reading = read_bytes(
        workbook_bytes({"Flights": FLIGHTS, "Fleet": [["Tail", "Type"], ["N1", "A320"]]}), ""
    )
    assert any('"Fleet" was not used' in warning for warning in reading.warnings)


def test_a_workbook_without_legs_changes_only_the_rules():
    data = workbook_bytes({"Bases": [["Airport", "Capacity"], ["Q", 1]], "Settings": [["max_hours", 9]]})
    assert with_rules_from(SMALL, data, Report()) == replace(
        SMALL, bases=[Base("Q", capacity=1)], max_hours=9
    )


def test_a_diagnosis_is_written_with_its_nulls_and_read_back():
    uneven = replace(DAILY, legs=DAILY.legs[1:])
    diagnosis = diagnose(uneven)
    document = json.loads(write_answer(diagnosis))
    assert [document[name] for name in ("format", "overdue", "lower_bound", "routes")] == [
        2,
        None,
        None,
        None,
    ]
    assert read_answer(write_answer(diagnosis)) == diagnosis

    tight = replace(SMALL, gamma=1)
    diagnosis = diagnose(tight)
    again = read_answer(write_answer(diagnosis))
    assert sum(len(route.overdue_nights) for route in again.routes) == again.overdue > 0
    assert again.troubles == [
        replace(each, cures=[replace(cure, routes=()) for cure in each.cures]) for each in diagnosis.troubles
    ]
    assert verify(tight, again) == verify(tight, diagnosis)


def places_in(value):
    items = value.items() if isinstance(value, dict) else enumerate(value) if isinstance(value, list) else ()
    for key, item in items:
        yield value, key
        yield from places_in(item)


@pytest.fixture(scope="module")
def answers():
    instances = (DAILY, replace(DAILY, gamma=3), replace(DAILY, gamma=1), replace(SMALL, gamma=1))
    return [(each, write_answer(ask(each))) for each in instances for ask in (solve, diagnose)]


@settings(max_examples=300)
@given(data=st.data())
def test_a_spoilt_answer_gets_a_verdict_or_a_clear_error(answers, data):
    instance, text = data.draw(st.sampled_from(answers))
    document = json.loads(text)
    holder, key = data.draw(st.sampled_from(list(places_in(document))))
    holder[key] = data.draw(
        st.sampled_from([None, -1, 10**30, 1.5, "", "\ud800", "0001-01-01T00:00Z", [], [[]], {}])
    )
    try:
        message = verify(instance, read_answer(json.dumps(document), "answer.json")).message
    except InputError as error:
        message = str(error)
        assert "answer.json" in message
    assert message.encode()


def test_remarks_that_only_look_like_rules_stay_remarks():
    remarks = "# ends: 2026-01-31\n# type: winter timetable\n# max_hours,9\n"
    table = "from,to,departure,arrival\nA,B,2026-01-05 08:00,2026-01-05 09:00\n"
    assert read_bytes((remarks + table).encode(), "").instance.rules == ("hours",)
