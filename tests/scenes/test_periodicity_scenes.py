from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.periodic.generator import generate_periodic
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.walks import classify_routing, classify_walks
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.periodicity.frequencies import (
    fractional_scene,
    frequencies_of,
    frequency_map,
    relaxation_of,
)
from explorer_core.scenes.periodicity.kinds import EXAMPLES, TWO_SPOKES, example_plan, kinds_scene
from explorer_core.scenes.periodicity.long_periods import FINDS, found_instance, long_period_scene
from explorer_core.scenes.periodicity.own_walks import walks_scene
from explorer_core.scenes.periodicity.period_two import attempts, period_two_instance, period_two_scene
from explorer_core.scenes.periodicity.recurrence import recurrence_scene
from explorer_core.scenes.periodicity.typed_walks import read_walks
from explorer_core.solving import solve
from tests.periodic.brute_force import shortest_period
from tests.scenes.scene_checks import assert_sound

NAMES = ["<b>x</b>", "</script>", "[a](b)", "=1+1", 'New "York", NY', "a->b", "c\\d", "e\u2028f"]
AWKWARD = PeriodicInstance(
    arcs=[Arc(f"arc {n}", NAMES[n % 8], NAMES[(n + 1) % 8]) for n in range(16)], bases=NAMES[::3], gamma=4
)
INSTANCES = {
    **samples_of("periodic"),
    "awkward": AWKWARD,
    "empty": PeriodicInstance(bases=(), gamma=4),
    "too large to draw": generate_periodic(700, "tight", 1),
    "long trips": generate_periodic(30, "tight", 1, gamma=15),
}


def shown(instance, text):
    walks = read_walks(instance, text)
    found = classify_walks(instance, walks)
    scene = walks_scene(instance, walks, found)
    assert_sound(scene)
    return found, scene


def badges(scene):
    return {element: history[-1][1].badge for element, history in scene.looks.items()}


@pytest.mark.parametrize("name", INSTANCES)
def test_every_view_shows_every_instance(name):
    instance = INSTANCES[name]
    result = solve(instance)
    assert_sound(recurrence_scene(instance, result))
    if result.circuits:
        walks = Rotation.of_result(instance, result).walks()
        found = classify_walks(instance, walks)
        assert found.kind == classify_routing(result.circuits, result.period).kind
        assert_sound(walks_scene(instance, walks, found))
    if frequencies := frequencies_of(instance, result):
        assert all(
            sum(row) == pytest.approx(1) for row in frequency_map(instance, frequencies, 400).data[0].z
        )
        if instance.gamma == 4:
            assert_sound(fractional_scene(instance, frequencies))


def test_each_example_is_of_its_kind_and_no_stronger():
    for kind, lines in EXAMPLES.items():
        assert shown(TWO_SPOKES, "\n".join(lines))[0].kind == kind
        plan = example_plan(kind)
        assert (plan.status, classify_routing(plan.circuits(), plan.period).kind) == ("finished", kind)
    scene = kinds_scene()
    assert_sound(scene)
    cells = {node.id: node.label for panel in scene.panels for node in panel.nodes if node.shape == "box"}
    lit = [[cells[key] for key in frame.lit if key in cells] for frame in scene.frames if frame.lit]
    assert lit[0] == ["B→P", "B→P"]
    assert [set(arcs) - {"P→B"} for arcs in lit[-2:]] == [{"B→P", "B→Q"}, {"B→P"}]
    for token in scene.tokens:
        panel, name = token.id.split("/t:")
        assert [move.edges[0][4:] for move in token.moves] == [
            cells[f"{panel}/day-{d}:{name}"] for d in range(6)
        ]


@pytest.mark.parametrize(("find", "period"), [*zip(FINDS, [3, 4, 5, None], strict=True)])
def test_the_strips_of_a_long_period_hold_each_arc_once_a_day(find, period):
    instance = found_instance(find)
    result = solve(instance)
    scene = long_period_scene(instance, result)
    assert_sound(scene)
    assert result.period == period == shortest_period(instance)
    if period is None:
        assert relaxation_of(instance, Budget())
    else:
        flown = [(cell.link, cell.x % period) for cell in scene.panels[1].nodes]
        assert len(set(flown)) == len(flown) == period * len(instance.arcs)


@pytest.mark.parametrize(
    "line", ["B P P H a8 B", "a0 a1 a2 a8", "B→P→P→H, a8", "B -> P a1 H a8", "a0 P P H a8"]
)
def test_a_walk_can_be_typed_in_several_ways(line):
    assert read_walks(period_two_instance(), f"\n{line}\n") == [["a0", "a1", "a2", "a8"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "one closed walk for each aircraft"),
        ("B P H B", "Line 1: a8 and a9 each lead from H to B"),
        ("P P\nB R", "Line 2: No arc leads from B to R"),
        ("B p", 'Did you mean "P"'),
        ("B a2", "at B, but a2 leaves from P"),
    ],
)
def test_a_line_that_is_not_understood_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read_walks(period_two_instance(), text)


def test_airports_and_arcs_may_share_their_names():
    instance = PeriodicInstance(arcs=[Arc("2", "1", "2"), Arc("1", "2", "1")])
    assert read_walks(instance, "2 1") == [["2", "1"]]
    assert read_walks(instance, "1 → 2 → 1") == [["2", "1"]]


def test_a_late_clash_is_shown_on_its_own_day():
    found, scene = shown(period_two_instance(), "B P H a8 B\nB Q Q H a8 B")
    assert found.flaw.day == 11
    assert scene.frames[-1].lit == ["a:a8", "t:Aircraft 1", "t:Aircraft 2"]
    assert scene.frames[-2].heading == "Night 11"
    for token in scene.tokens:
        last = token.moves[-1]
        assert last.edges == ["a:a8"] and last.start < len(scene.frames) - 1 < last.end


@settings(max_examples=80, derandomize=True, deadline=None)
@given(st.lists(st.lists(st.sampled_from([f"a{n}" for n in range(10)]), min_size=1, max_size=4), min_size=1))
def test_any_flaw_ends_the_scene(walks):
    found, scene = shown(period_two_instance(), "\n".join(map(" ".join, walks)))
    assert scene.frames[-1].sentence == found.message
    assert f"a:{found.flaw.arc}" in scene.frames[-1].lit


def test_the_days_that_are_lit_as_equal_are_equal():
    scene = recurrence_scene(period_two_instance(), solve(period_two_instance()))
    labels = {node.id: node.label for node in scene.panels[1].nodes}
    lit = [labels[cell] for cell in scene.frames[-3].lit]
    assert len(lit) == 20 and lit[:10] == lit[10:]
    assert "period 2" in scene.frames[-2].sentence


def test_halves_make_a_fractional_f():
    instance = replace(sample("periodic-5-one-way-in"), gamma=4)
    shown_badges = badges(fractional_scene(instance, relaxation_of(instance, Budget())))
    assert shown_badges["s:a2"].split() == ["←", "0.5", "0.5", "→"]
    assert shown_badges["out:P"] == "1 ≥ 1"
    assert relaxation_of(replace(instance, gamma=3), Budget()) == {}


def test_the_argument_for_gamma_five_says_what_is_so():
    instance = period_two_instance()
    tried = list(attempts(instance))
    assert len(tried) == 24
    assert {max(map(len, attempt.trips)) for attempt in tried if attempt.complete} == {6}
    scene = period_two_scene(solve(instance))
    assert_sound(scene)
    story = " ".join(frame.sentence for frame in scene.frames)
    for claim in ("B→P→P→H→R→H→B", "B→Q→Q→H→R→H→B", "5 days: B→P→P→P→H→B", "5 days: B→P→H→R→H→B"):
        assert claim in story
    assert max(move.counter for token in scene.tokens for move in token.moves) == 5
