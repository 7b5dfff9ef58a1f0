from dataclasses import replace
from itertools import combinations

import pytest

from explorer_core.budget import Budget
from explorer_core.partition.board import Board
from explorer_core.partition.game import Position
from explorer_core.partition.generator import generate_partition
from explorer_core.partition.instance import PartitionInstance, TypedArc
from explorer_core.result import Result
from explorer_core.samples import sample, samples_of
from explorer_core.scenes.partition.airport_rows import draw_game
from explorer_core.scenes.partition.configurations import configuration_scene
from explorer_core.scenes.partition.drawing import MOST_ARCS_DRAWN
from explorer_core.scenes.partition.jobs import advise, solve_as_game, sweep
from explorer_core.scenes.partition.layout import place_layered
from explorer_core.scenes.partition.play import play_scene
from explorer_core.scenes.partition.session import Session, moves_text, position_from_text
from explorer_core.scenes.partition.watch import watch_scene
from explorer_core.solving import solve
from tests.scenes.scene_checks import assert_sound

SAMPLES = samples_of("partition")
GREEN = 2


def graph(*arcs, **fields):
    return PartitionInstance(arcs=[TypedArc(f"a{n}", *arc) for n, arc in enumerate(arcs)], **fields)


def badges(scene, element):
    return [look.badge for _, look in scene.looks[element] if look.badge]


def start(instance):
    return Session(Position(Board(instance)).play_forced())


def test_a_half_drawn_graph_is_placed():
    half_drawn = graph(("A", "B"), ("B", "A"), ("B", "B"), ("B", "C"), vertices=["Z"])
    assert len(set(place_layered(half_drawn).values())) == 4
    assert place_layered(graph()) == {}
    assert place_layered(graph(("A", "B"), positions={"A": (5, 6)}))["A"] == (5, 6)


def test_the_layout_untangles_and_leads_rightwards():
    tangled = graph(("a", "z"), ("b", "y"), ("c", "x"), ("x", "p"), ("y", "r"), ("z", "q"))
    at = place_layered(tangled)
    assert all(at[arc.origin][0] < at[arc.destination][0] for arc in tangled.arcs)
    for one, other in combinations(tangled.arcs, 2):
        if at[one.origin][0] == at[other.origin][0]:
            assert (at[one.origin] < at[other.origin]) == (at[one.destination] < at[other.destination])


@pytest.mark.parametrize("name", SAMPLES)
@pytest.mark.parametrize("less", [0, 1])
def test_a_watched_game_passes_gamma_only_in_the_losing_step(name, less):
    instance = replace(SAMPLES[name], gamma=SAMPLES[name].gamma - less)
    result = solve(instance)
    scene = watch_scene(instance, result)
    assert_sound(scene)
    moves = [move for token in scene.tokens for move in token.moves]
    over = {move.end for move in moves if move.counter > instance.gamma}
    if result.status == "feasible":
        assert not over and len(moves) == len(instance.arcs)
        assert scene.frames[-1].heading == "Won"
    else:
        assert over == {2 * result.details["losing_step"]}


def test_a_waiting_vertex_counts_its_pebbles():
    instance = sample("partition-waiting-vertex")
    scene = watch_scene(instance, solve(instance))
    assert list(dict.fromkeys(badges(scene, "vertex:w"))) == ["1 of 3", "2 of 3"]
    assert [band.label for band in scene.panels[0].bands] == ["Day 1", "Day 2", "Day 3"]


def test_a_schedule_has_a_row_for_each_airport():
    reduction, answer = solve_as_game(sample("quiet-three-aircraft"), Budget()).trace
    scene = watch_scene(reduction, answer)
    assert_sound(scene)
    rows = {caption.y: caption.text.split()[0] for caption in scene.panels[0].captions}
    assert all(rows[round(node.y)] == reduction.places[node.tip].airport for node in scene.panels[0].nodes)
    assert [token.name for token in scene.tokens] == ["N1", "N2", "N3"]


def test_any_result_can_be_watched():
    odd = graph(
        ("<b>x</b>", "=1+1", "night"), ("s", "=1+1"), ("=1+1", "</script>"), ("=1+1", "[a](b)"), gamma=2
    )
    undecided = Result(kind="partition", gamma=2, method="mip", status="undecided")
    for instance in (odd, graph(gamma=2), replace(generate_partition(3000, "feasible", 1), gamma=2)):
        assert_sound(watch_scene(instance, undecided))
    scene = watch_scene(odd, replace(solve(odd), trace=None))
    assert scene.frames[-1].heading == "Won" and not scene.panels[0].bands


def test_a_long_game_is_shown_in_part():
    chain = [(f"v{n}", f"v{n + 1}", "night" if n > 1990 else "maintenance") for n in range(2000)]
    instance = graph(*chain, gamma=3)
    result = solve(instance)
    loss, middle = watch_scene(instance, result), watch_scene(instance, result, first_step=700)
    for scene in (loss, middle):
        assert_sound(scene)
        assert len(scene.panels[0].edges) <= MOST_ARCS_DRAWN
    assert loss.tokens[0].moves[-1].counter == 4
    assert "steps 700 to" in middle.note and middle.frames[-1].heading == "And so on"


@pytest.mark.parametrize("name", [name for name in SAMPLES if name.startswith("puzzle")])
def test_the_first_button_after_each_hint_wins(name):
    instance = SAMPLES[name]
    session, drawing = start(instance), draw_game(instance)
    while session.position.status == "playing":
        advice = advise(instance, session.position.moves, Budget())
        scene = play_scene(drawing, session.after("hint"), advice, sign=True)
        assert_sound(scene)
        assert "can still be won" in scene.note
        session = session.after(scene.choices[0].value)
    assert play_scene(drawing, session).frames[-1].heading == "You won"


def test_a_loss_marks_the_move_that_lost_and_a_better_one():
    instance = sample("puzzle-4-look-ahead")
    session, drawing = start(instance), draw_game(instance)
    while session.position.status == "playing":
        session = session.after(play_scene(drawing, session).choices[0].value)
    advice = advise(instance, session.position.moves, Budget())
    scene = play_scene(drawing, session, advice)
    assert_sound(scene)
    assert badges(scene, drawing.edge(session.position.moves[advice.mistake].arc)) == ["lost here"]
    before = session.after(scene.choices[0].value)
    mended = before.after(f"send:{advice.move.pebble}:{advice.move.arc}")
    assert mended != before and advise(instance, mended.position.moves, Budget()).can_win


def test_undo_and_a_repeated_click():
    first = start(sample("puzzle-6-the-long-week"))
    click = "send:{}:{}".format(*first.position.options()[0])
    second = first.after(click)
    assert second.after(click) == second != first
    assert second.after("undo") == first == second.after("back:0")


@pytest.mark.parametrize("keep_dominated", [True, False])
@pytest.mark.parametrize("gamma", [3, 4])
def test_choosing_a_configuration_puts_it_on_the_board(keep_dominated, gamma):
    instance = replace(sample("puzzle-4-look-ahead"), gamma=gamma)
    found, drawing = sweep(instance, keep_dominated, Budget()), draw_game(instance)
    for node in found.nodes:
        scene = configuration_scene(drawing, found, node.id)
        assert_sound(scene)
        ends = {edge.id: edge.destination for edge in scene.panels[1].edges}
        stands = [
            (ends[token.moves[-1].edges[0]], token.moves[-1].counter) if token.moves else (token.node, 1)
            for token in scene.tokens
        ]
        for vertex, counters in node.counters.items():
            assert tuple(sorted(counter for at, counter in stands if at == drawing.node(vertex))) == counters
        resumed = Position(found.board).replay(found.position(node.id).moves)
        assert resumed.pebbles == found.position(node.id).pebbles
        assert all(move.forced for move in resumed.moves if move.step == 1)


def test_a_game_comes_back_from_its_link_and_a_damaged_link_keeps_the_sound_moves():
    board = Board(sample("puzzle-4-look-ahead"))
    position = Position(board).play_forced()
    while position.status == "playing":
        position = position.send(*position.options()[-1]).play_forced()
        text = moves_text(position)
        numbered = "-".join(
            f"{move.pebble}.{board.instance.arcs.index(board.instance.arc_by_id[move.arc])}"
            for move in position.moves
        )
        for damage in ("", "-", "-9.0", "-0.999", "-x", "-1.2.3", "z0", "0z"):
            assert position_from_text(board, text + damage).moves == position.moves
        for damage in ("", "-", "-9.0", "-0.999", "-x", "-1.2.3"):
            assert position_from_text(board, numbered + damage).moves == position.moves


def test_a_long_game_fits_in_a_link():
    instance = generate_partition(600, "feasible", seed=1)
    board = Board(instance)
    position = Position(board).replay(board.moves_of_paths(solve(instance).paths))
    assert len(moves_text(position)) == 2 * len(instance.arcs)
    assert position_from_text(board, moves_text(position)).moves == position.moves


def test_paths_never_repaint_arcs_and_no_pebble_is_green():
    instance = sample("puzzle-5-five-pebbles")
    scene = watch_scene(instance, solve(instance))
    for edge in scene.panels[0].edges:
        assert {look.colour == "good" for _, look in scene.looks[edge.id]} == {edge.dash == "double"}
        assert scene.looks[edge.id][-1][1].trail is not None
    colours = [token.colour for token in scene.tokens]
    assert len(set(colours)) == 5 and GREEN not in colours
