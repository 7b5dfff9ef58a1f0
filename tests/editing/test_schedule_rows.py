from dataclasses import replace

import pytest

from explorer_core.editing import schedule_rows as editing
from explorer_core.editing.schedule_changes import with_bases_at
from explorer_core.errors import InputError
from explorer_core.formats.tables.rule_sheets import BASES, FLEET
from explorer_core.samples import sample, samples_of
from explorer_core.schedule.instance import Aircraft, Base, Leg
from tests.schedule.tiny import at

SMALL = sample("schedule-swap-needed")


@pytest.mark.parametrize("name", samples_of("schedule"))
def test_rows_left_alone_change_nothing(name):
    schedule = sample(name)
    assert editing.with_leg_rows(schedule, editing.leg_rows(schedule)) == schedule
    assert editing.with_sheet_rows(schedule, BASES, editing.sheet_rows(schedule, BASES)) == schedule
    if schedule.aircraft is not None:
        assert editing.with_sheet_rows(schedule, FLEET, editing.sheet_rows(schedule, FLEET)) == schedule


def test_new_rows_get_ids_and_defaults_and_blank_ones_are_passed_over():
    leg = {"From": "B", "To": "=1+1", "Departure": "8 Jan 2026 9:00", "Arrival": "2026-01-08 10:00"}
    longer = editing.with_leg_rows(SMALL, [*editing.leg_rows(SMALL), {}, leg])
    assert longer.legs[5:] == (Leg("L6", "B", "=1+1", at(3, 9), at(3, 10)),)
    assert editing.with_leg_rows(longer, editing.leg_rows(SMALL)) == SMALL
    assert editing.with_sheet_rows(SMALL, FLEET, [{"Starts at": "Q"}]).aircraft == (Aircraft("N1", "Q", 1),)
    assert editing.with_sheet_rows(
        SMALL, BASES, [{"Airport": "Q", "Closes": "24:00", "Minutes": 60}]
    ).bases == (Base("Q", 22 * 60, 0, 60),)


def test_every_fault_is_named_with_its_place():
    rows = editing.leg_rows(SMALL)
    rows[0] |= {"Departure": "soon"}
    rows[2] |= {"To": None, "Arrival": "10:00"}
    with pytest.raises(InputError) as raised:
        editing.with_leg_rows(SMALL, rows)
    assert [fault.place for fault in raised.value.faults] == [
        "row 1, Departure",
        "row 3, To",
        "row 3, Arrival",
    ]
    with pytest.raises(InputError, match="is not an airport"):
        editing.with_sheet_rows(SMALL, BASES, [{"Airport": "Z"}])
    with pytest.raises(InputError, match="row 1, Counter"):
        editing.with_sheet_rows(SMALL, FLEET, [{"Starts at": "B", "Counter": -1}])


def test_a_new_base_opens_at_ten_in_its_own_time():
    week = sample("schedule-week")
    week = replace(week, bases=(Base("DEN", 0, 300, 60),))
    assert with_bases_at(week, ["DEN", "SEA", "MCI"]).bases == (
        Base("DEN", 0, 300, 60),
        Base("SEA", 23 * 60, 7 * 60),
        Base("MCI", 21 * 60, 5 * 60),
    )
    assert with_bases_at(replace(week, clock=""), ["SEA"]).bases == (Base("SEA", 22 * 60, 6 * 60),)
