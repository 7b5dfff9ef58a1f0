"""The pictures under open ends and airline rules, with a trouble spot, and after edits by hand."""

import json
from dataclasses import replace
from datetime import date

import pytest

from explorer_core import diagnose, solve, verify
from explorer_core.editing import duties
from explorer_core.editing.routes_by_hand import EditedRoute, Edits, recount
from explorer_core.errors import InputError
from explorer_core.result import Check, Result, Route
from explorer_core.samples import sample
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.scenes.schedule.chart_model import Allowance, Load, Span
from explorer_core.scenes.schedule.flight import flight_scene, running_out_scene
from explorer_core.scenes.schedule.lighting import part_around
from explorer_core.scenes.schedule.logbook import logs_of, nights_between
from explorer_core.scenes.schedule.route_figure import plot_routes
from explorer_core.scenes.schedule.showing import Part, showing
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Planned
from explorer_core.schedule.routes import route_counters
from tests.scenes.scene_checks import assert_sound
from tests.schedule.airline_brute import ruled_schedule
from tests.schedule.tiny import at, schedule_of, tiny_schedule

OUT_AND_BACK = [
    ("B", "P", at(0, 8), at(0, 10)),
    ("P", "B", at(0, 12), at(0, 15)),
    ("B", "P", at(1, 8), at(1, 10)),
]


def test_any_stretch_has_the_counters_of_the_whole():
    for seed in range(200):
        schedule = replace(tiny_schedule(seed, 3, 7), ends=("open", "closed")[seed % 2])
        routes = showing(schedule, None).routes
        start, end = at(seed % 5, 1), at(seed % 5 + 2, 9)
        nights = nights_between(schedule, start, end)
        for log, whole in zip(
            logs_of(schedule, routes, start, end), route_counters(schedule, routes), strict=True
        ):
            assert log.counters == whole.counters[nights.start : nights.stop + 1]
            assert [nights[k] for k in log.overdue] == [k for k in whole.overdue_nights if k in nights]


def test_with_open_ends_the_nights_that_do_not_count_look_so():
    schedule = schedule_of(2, OUT_AND_BACK, [("N1", "B"), ("idle", "Z")], ends="open")
    result = solve(schedule)
    picture = routing_chart(schedule, result)
    assert [(row.counted, row.flag) for row in picture.rows] == [((at(0, 8), at(1, 10)), ""), ((0, 0), "")]
    assert "uncounted" in dict(picture.legend)
    scene = flight_scene(schedule, result)
    assert_sound(scene)
    flying, idle = ([token.counter, *(move.counter for move in token.moves)] for token in scene.tokens)
    assert (flying[0], flying[-1], set(flying[2:-1]), set(idle)) == (None, None, {1}, {None})
    told = {frame.heading: frame.sentence for frame in scene.frames}
    assert told["Tue 6 Jan 03:00"].endswith("It does not count for 1 aircraft.")


def test_rules_show_as_groups_allowances_and_loads():
    fleet = [
        Aircraft("N1", "B", type="jet", hours=1.5),
        Aircraft("N2", "B", type="prop"),
        Aircraft("N3", "B", type="jet"),
    ]
    schedule = replace(
        schedule_of(3, OUT_AND_BACK, bases=[Base("B", capacity=2)]),
        aircraft=fleet,
        max_hours=6,
        types={"prop": AircraftType(gamma=5, max_cycles=4)},
    )
    schedule = duties.with_planned(
        duties.with_pin(schedule, "L2", "N1"), Planned("N2", "B", at(0, 9), at(0, 11))
    )
    routes = [
        Route("N1", "B", ["L1", "L2", "L3"], [Check("B", at(0, 22), at(1, 2))]),
        Route("N2", "B", [], []),
        Route("N3", "B", [], []),
    ]
    result = Result(kind="schedule", gamma=3, method="auto", status="undecided", routes=routes)
    picture = routing_chart(schedule, result)
    assert [(row.name, row.gamma, row.flag) for row in picture.rows] == [
        ("N1", 3, "past a limit"),
        ("N3", 3, "overdue"),
        ("N2", 5, ""),
    ]
    first, _, prop = picture.rows
    assert (first.minutes, first.cycles) == (Allowance(360, [270, 150, -30, 240]), None)
    assert (prop.cycles, prop.planned) == (Allowance(4, [4]), [Span(at(0, 9), at(0, 11), "B")])
    assert [bar.pinned for bar in first.legs] == [False, True, False]
    assert picture.loads == [Load("B", 2, [0, 1, 0])]
    assert {"pin", "planned", "left", "beyond", "load", "full"} <= dict(picture.legend).keys()
    assert [token.gamma for token in flight_scene(schedule, result).tokens] == [3, 5, 3]


def test_without_rules_nothing_of_them_shows():
    schedule = sample("schedule-swap-needed")
    picture = routing_chart(schedule, solve(schedule), editable=True)
    assert list(dict(picture.legend)) == ["leg", "night", "check", "counter", "limit", "over"]
    assert not picture.loads and not any(row.minutes or row.cycles or row.type for row in picture.rows)


def test_a_pin_writes_the_fleet_in_and_both_plans_can_be_removed():
    schedule, planned = schedule_of(3, OUT_AND_BACK), Planned("A1", "P", at(0, 10), at(0, 11))
    both = duties.with_planned(duties.with_pin(schedule, "L1", "A1"), planned)
    assert (both.rules, both.aircraft) == (("pinned", "planned"), (Aircraft("A1", "B"),))
    assert duties.without_planned(duties.with_pin(both, "L1", ""), planned).rules == ()


def test_an_editable_chart_keeps_what_the_filters_hide():
    schedule = sample("schedule-week")
    picture = routing_chart(schedule, solve(schedule), Part((date(2026, 1, 8),), ("N703XA",)), editable=True)
    assert [row.name for row in picture.rows if not row.hidden] == ["N703XA"]
    assert sum(len(row["legs"]) for row in json.loads(picture.to_json())["rows"]) == len(schedule.legs)
    assert picture.nights[0] < picture.start


def test_a_trouble_spot_is_lit_and_its_aircraft_run_out_of_time():
    schedule = sample("schedule-stranded")
    diagnosis = diagnose(schedule)
    trouble = diagnosis.troubles[0]
    picture = routing_chart(schedule, diagnosis, trouble=trouble)
    assert picture.rows[0].name in trouble.aircraft and picture.rows[0].lit
    assert picture.lit.start < trouble.start <= trouble.end < picture.lit.end
    close = routing_chart(schedule, diagnosis, part_around(schedule, trouble), trouble)
    assert [row.name for row in close.rows] == trouble.aircraft
    scene = running_out_scene(schedule, diagnosis, trouble)
    assert_sound(scene)
    assert [token.name for token in scene.tokens] == trouble.aircraft
    assert any("is overdue" in frame.sentence for frame in scene.frames)


def test_the_verifier_and_not_the_browser_judges_an_edit():
    schedule = sample("schedule-swap-needed")
    result = solve(schedule)

    def edited(first, second):
        return recount(
            schedule, result, Edits([], [EditedRoute("N1", first, []), EditedRoute("N2", second, [])])
        )

    late, verdict = edited(["L1", "L2", "L5"], ["L3", "L4"])
    assert (verdict, late.routes[0].overdue_nights) == ("The verifier counts 1 overdue night.", [at(2, 3)])
    assert verify(schedule, late).status == "unchecked"
    assert edited(["L1", "L2", "L4"], ["L3", "L5"]).result.status == "feasible"
    assert "refuses it. No aircraft flies L5" in edited(["L1", "L2", "L4"], ["L3"]).verdict


def test_the_plotly_figure_has_every_leg_check_and_overdue_day(monkeypatch):
    schedule = replace(sample("schedule-stranded"), name="<b>mine</b>")
    result = solve(schedule)
    figure = plot_routes(schedule, result)
    marks = {trace.name: len(trace.y) for trace in figure.data}
    assert marks["leg"] == len(schedule.legs)
    assert marks["check"] == sum(len(route.checks) for route in result.trace.best_attempt)
    assert marks["overdue"] == sum(map(len, result.trace.best_overdue.values()))
    assert figure.layout.title.text.startswith("&lt;b&gt;mine&lt;/b&gt;. Not valid")
    monkeypatch.setattr("explorer_core.scenes.schedule.route_figure.MOST_BARS", 0)
    strokes = {trace.name: trace.y.count(None) for trace in plot_routes(schedule, result).data}
    assert strokes | {"night": marks["night"]} == marks
    with pytest.raises(InputError, match="Only a schedule"):
        plot_routes(digraph := sample("periodic-1-two-bases"), solve(digraph))


def test_a_timetable_that_repeats_is_shown_for_a_week_or_says_why_not():
    daily = sample("schedule-daily-two-types")
    picture = routing_chart(daily, solve(daily), editable=True)
    assert sum(len(row.legs) for row in picture.rows) == 7 * len(daily.legs)
    assert (picture.warning, picture.terms) == ("", None) and "cannot be moved" in picture.note
    tight = replace(daily, gamma=1)
    assert_sound(scene := flight_scene(tight, solve(tight)))
    assert "no rotations to show" in scene.note


def test_every_picture_takes_every_answer_under_rules():
    reasons = set()
    for schedule in map(ruled_schedule, range(120)):
        result = solve(schedule)
        reasons.add(result.reason and result.reason.type)
        picture = routing_chart(schedule, result, editable=True)
        assert sorted(bar.name for row in picture.rows for bar in row.legs) == sorted(schedule.leg_by_id)
        assert bool(picture.warning) == (result.status != "feasible")
        assert picture.warning or not any(row.flag for row in picture.rows)
        if result.reason and result.reason.type in ("stranded", "too-many-due"):
            assert sum(bool(row.lit) for row in picture.rows) == result.reason.details["due"]
        assert_sound(flight_scene(schedule, result))
    assert len(reasons) > 5
