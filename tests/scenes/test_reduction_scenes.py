from dataclasses import replace

import pytest

from explorer_core.budget import Budget
from explorer_core.partition.generator import generate_two_commodity
from explorer_core.reductions.hardness import reduce_two_commodity
from explorer_core.reductions.quiet_nights import disturbances, with_quiet_windows
from explorer_core.reductions.to_schedule import reduce_partition
from explorer_core.result import Result
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.partition.jobs import solve_as_game
from explorer_core.scenes.reductions.hardness import flights_scene, hardness_scene
from explorer_core.scenes.reductions.to_partition import to_partition_scene
from explorer_core.scenes.reductions.to_schedule import to_schedule_scene
from explorer_core.scenes.reductions.trials import trials_scene
from explorer_core.solving import solve
from tests.scenes.scene_checks import assert_sound


def assert_built_in_order(scene):
    """The result starts empty and ends whole, and no arc shows before its ends."""
    assert_sound(scene)
    result = scene.panels[1]
    shown = {
        part.id: next(frame for frame, look in scene.looks[part.id] if not look.hidden)
        for part in (*result.nodes, *result.edges)
    }
    assert min(shown.values()) == 1
    assert all(shown[edge.id] >= max(shown[edge.origin], shown[edge.destination]) for edge in result.edges)


def assert_pairs_keep_the_same_counter(scene):
    assert scene.tokens
    for one, other in zip(scene.tokens[::2], scene.tokens[1::2], strict=True):
        assert one.moves[-1].counter == other.moves[-1].counter
        assert max(move.counter for move in (*one.moves, *other.moves)) <= scene.gamma


@pytest.mark.parametrize("name", ["quiet-three-aircraft", "schedule-swap-needed", "schedule-red-eye"])
def test_a_schedule_becomes_a_partition(name):
    quiet = with_quiet_windows(replace(sample(name), gamma=5))
    assert not disturbances(quiet) and quiet.legs == sample(name).legs
    scene = to_partition_scene(*solve_as_game(quiet, Budget()).trace)
    assert_built_in_order(scene)
    assert_pairs_keep_the_same_counter(scene)
    flown = [edge for token in scene.tokens for move in token.moves for edge in move.edges if "leg:" in edge]
    assert sorted(flown) == sorted(f"leg:{leg.id}" for leg in quiet.legs)


def test_quiet_windows_are_left_alone_and_a_long_leg_has_none():
    quiet = sample("quiet-three-aircraft")
    assert with_quiet_windows(quiet) == quiet
    slow = quiet.legs[-1]._replace(arrival=quiet.legs[-1].departure + 1440)
    assert with_quiet_windows(replace(quiet, legs=(*quiet.legs[:-1], slow))) is None


@pytest.mark.parametrize("name", samples_of("partition"))
def test_a_partition_becomes_a_schedule(name):
    reduction = reduce_partition(sample(name))
    result = solve(reduction.result)
    scene = to_schedule_scene(reduction, result)
    assert_built_in_order(scene)
    assert len({(node.x, node.y) for node in scene.panels[1].nodes}) == len(reduction.result.airports)
    if result.status == "feasible":
        assert_pairs_keep_the_same_counter(scene)
    else:
        assert "no routing" in scene.frames[-1].sentence


@pytest.mark.parametrize("gamma", [4, 5, 6, 50])
def test_only_l2_lets_out_k2(gamma):
    scene = trials_scene(gamma)
    assert_sound(scene)
    lost = {token.name for token in scene.tokens if token.moves[-1].counter > scene.gamma}
    assert lost == {"K₂ trying L′", "K₂ trying L₁", "K₁ trying L′"}


@pytest.mark.parametrize("gamma", [4, 6])
@pytest.mark.parametrize("name", ["commodity-yes", "commodity-no"])
def test_the_proof_is_followed_to_a_schedule(name, gamma):
    instance = replace(sample(name), gamma=gamma)
    gadgets = reduce_two_commodity(instance)
    flights = reduce_partition(gadgets.result)
    for scene in (
        hardness_scene(instance, solve(instance)),
        flights_scene(gadgets, flights, solve(flights.result)),
    ):
        assert_built_in_order(scene)
        assert ("s1 → a → c → d → t1" in scene.frames[-1].sentence) == (name == "commodity-yes")


@pytest.mark.parametrize("flavour", ["feasible", "tight", "infeasible"])
def test_any_result_has_a_hardness_scene(flavour):
    instance = generate_two_commodity(20, flavour, 1)
    result = solve(instance)
    undecided = Result(kind="two-commodity", gamma=4, method="mip", status="undecided")
    for each in (result, replace(result, trace=None), undecided):
        assert_built_in_order(hardness_scene(instance, each))
    huge = hardness_scene(generate_two_commodity(2000, flavour, 1), undecided)
    assert_sound(huge)
    assert "too large" in huge.note
