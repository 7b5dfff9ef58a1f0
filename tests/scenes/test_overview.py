import json

from explorer_core import solve
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.periodic.flight import answer_scene, has_overview
from tests.scenes.scene_checks import assert_sound


def test_a_crowded_network_lists_every_arc_and_aircraft_under_one_circuit():
    instance = generate_periodic(120, "feasible", seed=1)
    result = solve(instance)
    scene = answer_scene(instance, result)
    assert_sound(scene)
    assert has_overview(instance, result) and scene.panels[0].merged
    assert [[day.edge for day in circuit.days] for circuit in scene.circuits] == [
        [f"a:{arc}" for arc in circuit] for circuit in result.circuits
    ]
    assert [token for circuit in scene.circuits for token in circuit.tokens] == [t.id for t in scene.tokens]
    for circuit in scene.circuits:
        for before, day in zip([circuit.days[-1], *circuit.days], circuit.days, strict=False):
            assert day.counter == (1 if before.reset else before.counter + 1) <= result.gamma
    assert len({token.colour for token in scene.tokens}) == 1
    assert answer_scene(instance, result, 3).front == 3


def test_period_two_speaks_of_closed_walks_and_explains_its_shared_arcs():
    instance = sample("periodic-9-period-two")
    scene = answer_scene(instance, solve(instance))
    assert not scene.circuits
    assert "shared by several closed walks" in [item.text for item in scene.legend]
    assert "circuit" not in " ".join([*scene.pseudocode, *(item.text for item in scene.legend)])
    assert "last maintenance" in json.loads(scene.to_json())["terms"]["counter"]
