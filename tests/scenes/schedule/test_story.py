from dataclasses import replace

from explorer_core.samples import sample
from explorer_core.scenes.schedule.regrouping import regrouping_scene
from explorer_core.scenes.schedule.story import is_told_whole, story_scene
from explorer_core.scenes.schedule.swap_list import progress_chart, swap_table
from explorer_core.schedule.generator import generate_schedule
from explorer_core.schedule.nights import horizon_nights
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.trace import Regrouping
from explorer_core.solving import solve
from tests.scenes.scene_checks import assert_sound
from tests.schedule.tiny import at, tiny_schedule


def ways_at(scene, frame):
    """Each aircraft's places and badges, read by following the lines on show from its name."""

    def look(element):
        return [look for start, look in scene.looks[element] if start <= frame][-1]

    [panel] = scene.panels
    labels = {node.id: node.label for node in panel.nodes}
    following = {edge.origin: edge.destination for edge in panel.edges if not look(edge.id).hidden}
    ways = {}
    for node in panel.nodes:
        if node.x == 0:
            box, way = node.id, ways.setdefault(node.label, [])
            while box := following.get(box):
                way.append((labels[box], look(box).badge))
    return ways


def test_one_swap():
    schedule = sample("schedule-swap-needed")
    scene = story_scene(schedule, solve(schedule))
    assert_sound(scene)
    assert [frame.heading for frame in scene.frames] == [
        "First in, first out",
        "Overdue",
        "Swap 1 of 1",
        "Swap 1 of 1",
        "Valid",
    ]
    assert ways_at(scene, 0)["N1"] == [("B", "✓ 1"), ("P", "2"), ("Q", "3!"), ("B", "✓ 1")]
    assert ways_at(scene, 3)["N1"] == [("B", "✓ 1"), ("P", "2"), ("B", "✓ 1"), ("B", "✓ 1")]
    assert "N1 goes from 1 overdue night to 0" in scene.frames[3].sentence


def test_the_lines_end_as_the_best_attempt_flies():
    swaps = 0
    for schedule in [sample("schedule-week"), *(tiny_schedule(seed, 4, 6) for seed in range(300))]:
        result = solve(schedule)
        if (scene := story_scene(schedule, result)) is None:
            continue
        assert_sound(scene)
        if not is_told_whole(schedule, result.trace):
            continue
        swaps += len(result.trace.swaps)
        routes = {route.aircraft: route for route in result.trace.best_attempt}
        for name, way in ways_at(scene, len(scene.frames)).items():
            legs = [schedule.leg_by_id[leg] for leg in routes[name].legs]
            for number, (night, (place, badge)) in enumerate(zip(horizon_nights(schedule), way, strict=True)):
                landed = [routes[name].start, *(leg.destination for leg in legs if leg.arrival <= night)]
                flying = any(leg.departure < night < leg.arrival for leg in legs)
                assert place == ("in the air" if flying else landed[-1])
                assert badge.endswith("!") == (number in result.trace.best_overdue.get(name, ()))
    assert swaps > 30


def test_a_large_story_is_told_a_swap_at_a_time():
    schedule = generate_schedule(1500, "feasible", 1)
    result = solve(schedule)
    trace = result.trace
    assert not is_told_whole(schedule, trace)
    for number in (0, len(trace.swaps) // 2, len(trace.swaps) - 1):
        scene, swap = story_scene(schedule, result, number), trace.swaps[number]
        assert_sound(scene)
        assert list(ways_at(scene, 0)) == [swap.first, swap.second]
        assert scene.note.startswith("This shows 2 of")
        assert max(len(frame.sentence) for frame in scene.frames) <= 200
    assert swap_table(trace)["nights mended"].sum() == progress_chart(trace).data[0].y[0]


def test_a_stuck_attempt_is_called_not_valid():
    schedule = sample("schedule-too-many-due")
    result = solve(schedule)
    assert story_scene(schedule, result).frames[-1].heading == "Not valid"
    assert story_scene(schedule, replace(result, trace=None)) is None


def test_a_regrouping_shows_the_overdue_aircraft_before_and_after():
    schedule = sample("schedule-swap-needed")
    solved = solve(schedule).trace
    mended = {route.aircraft: route.legs for route in solved.best_attempt}
    tries = [
        Regrouping(["N1", "N2"], 2, at(0, 3), at(3, 3), *outcome) for outcome in ((0, 1, {}), (1, 0, mended))
    ]
    stuck = build_routes(schedule, solved.fleet, solved.first_routing)
    trace = replace(
        solved, swaps=[], best_attempt=stuck, best_overdue=solved.first_overdue, regroupings=tries
    )
    for number, (badge, words) in enumerate([("3!", "N1 stays overdue"), ("✓ 1", "The fleet has none left")]):
        scene = regrouping_scene(schedule, trace, number)
        assert_sound(scene)
        assert [scene.looks[f"{lane}:2"][-1][1].badge for lane in ("before", "after")] == ["3!", badge]
        assert "Their 5 legs from Mon 5 Jan" in scene.frames[2].sentence and words in scene.frames[3].sentence
