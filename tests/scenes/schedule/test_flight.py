import math
from dataclasses import replace
from datetime import date

import pytest

from explorer_core.samples import sample, samples_of
from explorer_core.scenes.schedule import flight
from explorer_core.scenes.schedule.flight import flight_scene, schedule_scene
from explorer_core.scenes.schedule.geography import map_of
from explorer_core.scenes.schedule.showing import Part, showing
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.routes import route_counters
from explorer_core.solving import solve
from tests.scenes.scene_checks import assert_sound
from tests.schedule.tiny import tiny_schedule


@pytest.mark.parametrize("name", samples_of("schedule"))
def test_samples(name):
    schedule = sample(name)
    result = solve(schedule)
    scene = schedule_scene(schedule, result)
    assert_sound(scene)
    assert max(len(frame.sentence) for frame in scene.frames) <= 200
    assert name != "schedule-week" or scene.panels[0].outlines
    assert ("Not valid" in scene.note) == (result.status == "infeasible")
    assert result.reason is None or result.reason.message in scene.note


def test_tokens_fly_every_leg_and_end_on_their_counters():
    for schedule in map(tiny_schedule, range(150)):
        result = solve(schedule)
        scene = schedule_scene(schedule, result)
        assert_sound(scene)
        assert sum(len(move.edges) for token in scene.tokens for move in token.moves) == len(schedule.legs)
        assert all(
            0 <= move.start <= move.end < len(scene.frames) for token in scene.tokens for move in token.moves
        )
        ends = [token.moves[-1].counter if token.moves else token.counter for token in scene.tokens]
        assert ends == [
            found.counters[-1] for found in route_counters(schedule, showing(schedule, result).routes)
        ]


def test_the_clock_tells_what_happens_and_skips_idle_hours():
    schedule = sample("schedule-swap-needed")
    told = {frame.heading: frame.sentence for frame in schedule_scene(schedule, solve(schedule)).frames}
    assert told["Mon 5 Jan 09:00"] == "N1 flies B → P."
    assert told["Mon 5 Jan 22:00"] == "All are on the ground. N2 is in a check at B."
    assert told["Tue 6 Jan 03:00"].endswith("N1 is due a check by the next night.")
    assert "Mon 5 Jan 15:00" not in told


def test_any_result_can_be_shown():
    quiet, stranded = sample("quiet-three-aircraft"), sample("schedule-stranded")
    empty = Schedule(gamma=1, bases=())
    undecided = replace(solve(stranded), status="undecided", reason=None, trace=None)
    cases = [
        (quiet, solve(quiet, method="pebble"), "Feasible"),
        (tight := replace(quiet, gamma=1), solve(tight, method="pebble"), "Not valid"),
        (stranded, undecided, "Not valid"),
        (empty, solve(empty), "Feasible"),
    ]
    for schedule, result, words in cases:
        assert_sound(scene := schedule_scene(schedule, result))
        assert words in scene.note


def test_a_part_starts_where_the_aircraft_then_are(monkeypatch):
    schedule = sample("schedule-week")
    result = solve(schedule)
    scene = flight_scene(schedule, result, Part((date(2026, 1, 8),), ("N703XA", "N704XA")))
    assert_sound(scene)
    assert [token.name for token in scene.tokens] == ["N703XA", "N704XA"]
    assert "Thu 8 Jan 03:00" in [frame.heading for frame in scene.frames[:8]]
    assert_sound(flight_scene(schedule, result, Part(aircraft=("nobody",))))

    monkeypatch.setattr(flight, "MOST_AIRCRAFT", 5)
    assert "shows 5 of 12 aircraft" in flight_scene(schedule, result).note


def test_the_editors_order_of_rows_is_not_a_drawing():
    schedule = replace(sample("schedule-swap-needed"), positions={"B": (0, 0), "P": (0, 60), "Q": (0, 120)})
    assert len({node.x for node in flight_scene(schedule, None).panels[0].nodes}) > 1


def is_inside(point, ring):
    x, y = point
    sides = zip(ring, [*ring[1:], ring[0]], strict=True)
    return (
        sum((b > y) != (d > y) and x < a + (y - b) * (c - a) / (d - b) for (a, b), (c, d) in sides) % 2 == 1
    )


def test_an_island_network_is_enlarged_and_keeps_its_islands():
    traffic = {("HNL", "OGG"): 50, ("HNL", "LIH"): 50, ("HNL", "KOA"): 50, ("HNL", "JFK"): 1}
    found = map_of(["HNL", "OGG", "LIH", "KOA", "JFK"], traffic)
    places = found.places
    assert "enlarged around HNL" in found.note
    assert math.dist(places["LIH"], places["KOA"]) > 0.2 * math.dist(places["HNL"], places["JFK"])
    for airport in ("HNL", "OGG", "LIH", "KOA"):
        assert min(math.dist(places[airport], point) for ring in found.outlines for point in ring) < 1


def test_a_map_may_cross_the_date_line():
    found = map_of(["ASP", "FAI"], {("ASP", "FAI"): 1})
    assert 0 < found.places["FAI"][0] - found.places["ASP"][0] < 90
    assert all(any(is_inside(place, ring) for ring in found.outlines) for place in found.places.values())


def test_made_up_airports_get_no_map():
    assert map_of(["HUB", "MID", "NORTH"], {}) is None
