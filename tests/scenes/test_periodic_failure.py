import re
from collections import Counter
from dataclasses import replace

import pytest

from explorer_core import solve
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.answers import main_scene
from tests.periodic.brute_force import crossing_trips, random_instance, variation, walks
from tests.scenes.scene_checks import assert_sound


def failure(instance, euler_tour=False):
    result = solve(instance, euler_tour=euler_tour)
    if result.reason is None:
        return None, None
    scene = main_scene(instance, result)
    assert_sound(scene)
    assert scene.frames[-1].sentence == result.reason.message
    return result.reason, scene


def last_badges(scene):
    return {key: history[-1][1].badge for key, history in scene.looks.items() if history[-1][1].badge}


def test_in_every_try_the_counters_are_true_and_somebody_is_overdue():
    instances = [random_instance(seed, range(1, 7)) for seed in range(250)]
    instances += [*map(variation, range(100, 130)), sample("periodic-frequencies-only")]
    instances += [walks("BH BPH HC CD HEF PGI", 7), generate_periodic(900, "infeasible", 1)]
    seen = Counter()
    for instance in instances:
        reason, scene = failure(instance)
        if reason is None:
            continue
        seen[reason.type] += 1
        assert scene.tokens
        for token in scene.tokens:
            counter = token.counter
            for move in token.moves:
                assert counter <= instance.gamma
                at_base = instance.arc_by_id[move.edges[0][2:]].destination in instance.bases
                counter = 1 if at_base else counter + 1
                assert move.counter == counter
        for since in {token.since for token in scene.tokens}:
            together = [token for token in scene.tokens if token.since == since]
            assert any(token.moves[-1].counter > instance.gamma for token in together)
    assert set(seen) >= {"no-base", "non-base", "inner-arc", "inequality", "hall-violator", "long-trip"}
    assert set(seen) >= {"counting", "exhaustive"}


def test_the_labels_of_a_count_add_up_to_its_claim():
    reason, scene = failure(walks("BH BH BH BH HP PQ P Q", 7))
    badges = last_badges(scene)
    assert (reason.type, len(badges)) == ("counting", 6)
    days = [int(found.replace("−", "-")) for found in re.findall(r"[+−]\d+", " ".join(badges.values()))]
    assert days == [6, -1]
    assert [frame.heading for frame in scene.frames[-3:-1]] == ["6 days needed", "5 days at hand"]


def test_the_gains_of_the_weights_add_up_to_the_growth():
    reason, scene = failure(variation(122))
    gains = [int(badge.replace("−", "-")) for key, badge in last_badges(scene).items() if key[0] == "a"]
    assert sum(gains) == reason.details["growth"]


@pytest.mark.parametrize("flip", [False, True])
def test_an_unbalanced_airport_strands_an_aircraft_or_an_arc(flip):
    arcs = [
        arc._replace(origin=arc.destination, destination=arc.origin) if flip else arc
        for arc in walks("BP BQ", 2).arcs[1:]
    ]
    _, scene = failure(replace(walks("BP", 2), arcs=arcs))
    assert ("leaves 1 aircraft behind" if flip else "leaves 1 arc with no aircraft") in scene.frames[
        2
    ].sentence


def test_tries_to_join_circuits_into_a_tour_end_overdue():
    tried = Counter()
    for instance in [
        *map(crossing_trips, range(40)),
        walks("AP BQ", 2, "AB"),
        sample("periodic-9-period-two"),
    ]:
        reason, scene = failure(instance, euler_tour=True)
        if reason is not None:
            assert scene.tokens
            tried[reason.type] += 1
            tried["overdue"] += any(frame.heading == "Overdue" for frame in scene.frames)
    assert tried["disconnected"] and tried["overdue"] >= tried["exhaustive"] > 0
