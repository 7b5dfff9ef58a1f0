from dataclasses import replace
from datetime import date

import pytest

from explorer_core.samples import sample
from explorer_core.scenes.schedule import audit, chart, chart_frame
from explorer_core.scenes.schedule.chart import first_routing_chart, routing_chart
from explorer_core.scenes.schedule.showing import Part
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.solving import solve
from tests.schedule.tiny import DAY, at, tiny_schedule


def drawn(name, part=None, **changes):
    schedule = replace(sample(name), **changes)
    return routing_chart(schedule, solve(schedule), part or Part())


def lit_legs(picture):
    return [bar.name for row in picture.rows for bar in row.legs if bar.lit]


def test_a_row_has_its_legs_checks_and_counters():
    picture = drawn("schedule-swap-needed")
    first, second = picture.rows
    assert [bar.name for bar in first.legs] == ["L1", "L2", "L4"]
    assert [stay.text for stay in first.stays] == ["B", "P", "Q", "B"]
    assert first.checks[1] == chart.Span(at(1, 22), at(2, 6), "B")
    assert (first.counters, second.counters) == ([1, 1, 2, 1, 1], [1, 1, 1, 2, 1])
    assert picture.nights == [at(day, 3) for day in range(4)]
    assert not picture.warning


def test_the_first_routing_marks_who_is_overdue():
    schedule = sample("schedule-swap-needed")
    picture = first_routing_chart(schedule, solve(schedule))
    assert [(row.name, row.flag, max(row.counters)) for row in picture.rows] == [
        ("N1", "overdue", 3),
        ("N2", "", 1),
    ]


def test_a_daytime_check_of_the_last_night_is_on_the_chart():
    assert sum(len(row.checks) for row in drawn("schedule-daytime-window").rows) == 4


def test_the_reason_is_lit_beside_the_aircraft_on_the_ground():
    picture = drawn("schedule-stranded")
    assert picture.warning == "Not valid: the best attempt leaves 1 aircraft overdue."
    assert [row.flag for row in picture.rows] == ["overdue", ""]
    assert lit_legs(picture) == ["L3"]
    assert (picture.lit.start, picture.lit.end) == (at(1, 2), at(3, 3))
    [ground] = picture.grounds
    assert (ground.airport, [number for _, number in ground.steps]) == ("ISLE", [0, 1, 2, 1, 0, 0])


def test_airports_with_too_many_due_are_counted_together():
    [ground] = drawn("schedule-too-many-due").grounds
    assert (ground.airport, ground.steps[0][1]) == ("NORTH, SOUTH and WEST", 3)


def test_a_leg_without_an_aircraft_gets_a_row_of_its_own():
    picture = drawn("schedule-swap-needed", aircraft=(Aircraft("N1", "B"),))
    assert picture.warning == "Not valid: the fleet is 1 aircraft short."
    assert (picture.rows[0].flag, lit_legs(picture)) == ("no aircraft", ["L3"])
    assert (at(1, 8), -1) in picture.grounds[0].steps


def test_every_leg_is_drawn_once_and_as_many_are_lit_as_are_due():
    groups = 0
    for schedule in map(tiny_schedule, range(400)):
        result = solve(schedule)
        picture = routing_chart(schedule, result)
        assert sorted(bar.name for row in picture.rows for bar in row.legs) == sorted(schedule.leg_by_id)
        assert (
            (result.status == "feasible")
            == (not picture.warning)
            == (not any(row.flag for row in picture.rows))
        )
        if result.reason and "due" in result.reason.details:
            groups += 1
            assert sum(bool(row.lit) for row in picture.rows) == result.reason.details["due"]
    assert groups > 20


def test_filters():
    whole = drawn("schedule-week")
    day = drawn("schedule-week", Part((date(2026, 1, 8),), ("N703XA",)))
    [row] = day.rows
    assert day.nights == [at(3, 3), at(4, 3)]
    assert row.counters == next(each for each in whole.rows if each.name == "N703XA").counters[3:6]
    assert row.legs and all(day.start < bar.end and bar.start < day.end for bar in row.legs)

    boise = drawn("schedule-week", Part(airport="BOI"))
    bars = [bar for row in boise.rows for bar in row.legs]
    assert 0 < len(boise.rows) < len(whole.rows)
    assert all(bar.faint != ("BOI" in (bar.origin, bar.destination)) for bar in bars)
    assert [ground.airport for ground in boise.grounds] == ["BOI"]


@pytest.mark.parametrize("unset", [{"gamma": None}, {"bases": None}])
def test_an_unsolved_schedule_is_drawn_and_says_so(unset):
    picture = routing_chart(replace(sample("schedule-swap-needed"), **unset), None)
    assert picture.warning.startswith("Not solved")
    assert sum(len(row.legs) for row in picture.rows) == 5


def test_what_is_too_large_is_cut_and_says_so(monkeypatch):
    legs = [Leg("now", "A", "B", at(0, 8), at(0, 9)), Leg("mistyped", "B", "A", at(3650, 8), at(3650, 9))]
    picture = routing_chart(Schedule(legs=legs), None)
    assert picture.end - picture.start < 401 * DAY and "Only 400 days" in picture.note
    monkeypatch.setattr(chart_frame, "MOST_MARKS", 50)
    assert "Only the first 2 of 12 rows" in drawn("schedule-week").note


def test_the_audit_shows_the_longest_gap_and_the_breaks():
    legs = [
        Leg("in", "P", "B", at(0, 8), at(0, 10), tail="T"),
        Leg("out", "B", "P", at(1, 8), at(1, 10), tail="T"),
        Leg("later", "Q", "P", at(3, 8), at(3, 10), tail="T"),
        Leg("nobody's", "P", "B", at(3, 12), at(3, 14)),
    ]
    schedule = Schedule(legs=legs, bases=[Base("B")])
    picture = audit.audit_chart(schedule)
    [row] = picture.rows
    assert "your assumption" in picture.warning
    assert [(span.start, span.end) for span in (*row.checks, *row.lit, *row.breaks)] == [
        (at(0, 22), at(1, 2)),
        (at(1, 2), at(3, 10)),
        (at(1, 10), at(3, 8)),
    ]
    assert audit.audit_table(schedule)["longest gap, hours"].tolist() == [56]
    assert audit.breaks_table(schedule)[["lands at", "leaves from"]].to_numpy().tolist() == [["P", "Q"]]
    assert all(
        words in audit.audit_summary(schedule) for words in ("2 d 8 h", "1 break", "1 leg with no tail")
    )
