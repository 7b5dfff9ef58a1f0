import math
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core import Arc, PeriodicInstance, solve
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.html_export import scene_page
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.periodic.construction import construction_scene
from explorer_core.scenes.periodic.digraph import MOST_ARCS_DRAWN
from explorer_core.scenes.periodic.flight import answer_scene
from explorer_core.scenes.periodic.rotation import counter_chart, rotation_table
from tests.scenes.scene_checks import assert_sound


@st.composite
def instances(draw):
    walks = draw(st.lists(st.text("ABCDEF", min_size=1, max_size=5), max_size=4))
    pairs = [pair for walk in walks for pair in zip(walk, walk[1:] + walk[0], strict=True)]
    arcs = [
        Arc(f"a{number}", *pair) for number, pair in enumerate(pairs[draw(st.sampled_from([0, 0, 0, 1])) :])
    ]
    bases = draw(st.lists(st.sampled_from("ABC"), unique=True))
    return PeriodicInstance(arcs=arcs, bases=bases, vertices=bases, gamma=draw(st.integers(1, 4)))


@settings(max_examples=150)
@given(instances())
def test_any_small_instance_gives_sound_scenes(instance):
    result = solve(instance)
    for scene in (
        answer_scene(instance, result),
        construction_scene(instance),
        construction_scene(instance, None, False),
    ):
        assert_sound(scene)
        if result.reason:
            assert scene.frames[-1].sentence == result.reason.message


@pytest.mark.parametrize("name", ["periodic-1-two-bases", "periodic-9-period-two", "periodic-airline-day"])
def test_every_arc_is_flown_each_day_and_counters_reset_exactly_at_bases(name):
    instance = sample(name)
    scene = answer_scene(instance, solve(instance))
    for moves in zip(*(token.moves for token in scene.tokens), strict=True):
        assert sorted(move.edges[0] for move in moves) == sorted(f"a:{arc.id}" for arc in instance.arcs)
    for token in scene.tokens:
        counter = token.counter
        for move in token.moves:
            at_base = instance.arc_by_id[move.edges[0][2:]].destination in instance.bases
            counter = 1 if at_base else counter + 1
            assert (move.counter, move.reset) == (counter, at_base)
            assert counter <= instance.gamma


def test_the_matching_is_seen_to_undo_a_choice_before_the_four_rounds():
    scene = construction_scene(sample("periodic-6-h-undo"))
    assert any("undone: P→Q passes from Pᵒ to Qⁱ" in frame.sentence for frame in scene.frames)
    assert list(dict.fromkeys(frame.heading for frame in scene.frames))[1:] == [
        *["Build H", "Demands", "Grow F", "F is complete"],
        *["Round 1", "Round 2", "Round 3", "Round 4", "Trails", "Circuits", "Done"],
    ]


@pytest.mark.parametrize(
    "name", ["periodic-1-two-bases", "periodic-7-h-hall-violator", "periodic-airline-day"]
)
def test_each_colour_of_a_construction_has_one_key_in_the_legend(name):
    scene = construction_scene(sample(name))
    keys = [key.colour for key in scene.legend if key.colour is not None]
    assert len(set(keys)) == len(keys)
    assert {look.colour for history in scene.looks.values() for _, look in history} <= {None, *keys}


@pytest.mark.parametrize("flavour", ["tight", "infeasible"])
def test_a_large_instance_shows_a_part_and_says_so(flavour):
    instance = generate_periodic(3000, flavour, seed=1)
    for scene in (answer_scene(instance, solve(instance)), construction_scene(instance)):
        assert_sound(scene)
        assert 0 < len(scene.panels[0].edges) <= MOST_ARCS_DRAWN
        assert "large to draw whole" in scene.note


def test_the_table_and_the_chart_show_the_routing():
    instance = sample("periodic-1-two-bases")
    result = solve(instance)
    table = rotation_table(instance, result).set_index("arc")
    assert list(table.loc[["a1", "a2", "a3", "a4", "a5"], "counter"]) == [1, 2, 3, 4, 1]
    first_day = [row[0] for row in counter_chart(instance, result).data[0].z]
    assert sorted(first_day) == sorted(table["counter"])


@settings(max_examples=60)
@given(instances())
def test_no_two_vertices_are_placed_together(instance):
    places = list(place_vertices(instance.vertices, instance.arcs, {}).values())
    assert all(math.dist(a, b) > 20 for at, a in enumerate(places) for b in places[:at])


def test_drawn_positions_are_kept():
    assert place_vertices(["A", "B"], [], {"A": (3, 4)})["A"] == (3, 4)


def test_no_name_can_close_a_script_in_an_exported_page():
    instance = replace(sample("periodic-1-two-bases"), name="</script><b>x</b>")
    assert "<b>x" not in scene_page(answer_scene(instance, solve(instance)))
