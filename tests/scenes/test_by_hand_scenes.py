import random
from dataclasses import replace

import pytest

from explorer_core import PeriodicInstance, solve
from explorer_core.budget import Budget
from explorer_core.periodic.by_hand.advice import advise
from explorer_core.periodic.generator import generate_periodic
from explorer_core.samples import sample
from explorer_core.scenes.periodic.by_hand.match_game import MatchGame
from explorer_core.scenes.periodic.by_hand.match_scene import match_scene
from explorer_core.scenes.periodic.by_hand.route_game import RouteGame
from explorer_core.scenes.periodic.by_hand.route_scene import route_scene
from tests.periodic.brute_force import random_instance, walks
from tests.scenes.scene_checks import assert_sound

UNDO_SAMPLE, VIOLATOR_SAMPLE = sample("periodic-6-h-undo"), sample("periodic-7-h-hall-violator")


def route(instance, *choices, game=None):
    game, advice = game or RouteGame(), None
    for choice in ("", *choices):
        game = game.after(instance, choice, advice) if choice else game
        advice = advise(instance, game.period, game.plan(instance).picks, Budget())
    scene = route_scene(game.plan(instance), game, advice)
    assert_sound(scene)
    return game, scene


def match(instance, *choices, game=None):
    game = game or MatchGame()
    for choice in choices:
        game = game.after(instance, choice)
    scene = match_scene(game.sharing(instance), game)
    assert_sound(scene)
    return game, scene


def said(played):
    frame = played[1].frames[0]
    return f"{frame.heading}: {frame.sentence}"


def buttons(scene):
    return {choice.label: choice.value for choice in scene.choices if choice.label}


@pytest.mark.parametrize(
    ("text", "gamma", "clicks", "words"),
    [
        ("BP P", 3, "v:P v:B", "because no trip from a base can reach P→P now"),
        ("BP BP PQ", 4, "v:P v:Q v:P a:a1 v:P", "wakes at P with counter 2"),
        ("BP BP P P", 3, "v:P v:P v:P", "Overdue: After 3 days the aircraft sleeps at P"),
        ("BP BP PQ P", 4, "v:P v:P v:Q", "the nearest base is 2 days from Q"),
        ("BP BP P P", 3, "v:P v:B", "4 arcs at P belong to no finished trip"),
        ("BP BQ", 2, "v:P a:a3", "Q→B leaves from Q, but the aircraft is at P"),
        ("BP BQ", 2, "v:P v:B a:a0", "B→P is already flown"),
        ("BP BQ", 2, "v:P v:B v:Q v:B", "Absolutely periodic"),
    ],
)
def test_a_click_is_answered_with_what_it_did(text, gamma, clicks, words):
    assert words in said(route(walks(text, gamma), *clicks.split()))


def test_going_back_to_the_mistake_keeps_all_that_was_right():
    game, scene = route(UNDO_SAMPLE, "a:a1", "a:a2", "a:a3", "a:a4", "a:a5", "a:a8", "a:a9")
    assert len(route(UNDO_SAMPLE, buttons(scene)["Back to the mistake"], game=game)[0].picks) == 5


def test_with_no_decomposition_the_next_period_is_offered_and_works():
    instance = sample("periodic-9-period-two")
    game, scene = route(instance, "hint")
    assert "does not yet make the digraph infeasible" in scene.frames[0].sentence
    game, scene = route(instance, buttons(scene)["Try period 2"], "hint")
    while game.plan(instance).status != "finished":
        game, scene = route(instance, scene.frames[0].lit[0], "hint", game=game)
    assert "Periodic, but not strongly: closed walk" in scene.frames[0].sentence
    assert RouteGame.from_text(instance, game.to_text(instance)).picks == game.picks


def test_picks_outlast_a_lower_gamma_as_far_as_they_can():
    game, _ = route(UNDO_SAMPLE, "a:a1", "a:a2", "a:a3", "a:a4")
    assert game.plan(replace(UNDO_SAMPLE, gamma=2)).status == "overdue"


@pytest.mark.parametrize("text", ["", "x", "0-0", "99-1-1", "1-0-999", "1-on", "2-0--1", "1i-1o-0i-2i"])
def test_a_damaged_link_opens(text):
    for instance in (UNDO_SAMPLE, PeriodicInstance(bases=(), gamma=4)):
        route(instance, game=RouteGame.from_text(instance, text))
        game, _ = match(instance, game=MatchGame.from_text(instance, text))
        assert min(map(game.sharing(instance).lacks, game.sharing(instance).held), default=0) >= 0


def test_an_augmenting_path_is_found_by_hand():
    assert said(match(UNDO_SAMPLE, "greedy")).startswith("Stuck: Qⁱ is still short")
    assert "Now Pᵒ is short" in said(match(UNDO_SAMPLE, "greedy", "h-in:a2"))
    game, scene = match(UNDO_SAMPLE, "greedy", "h-in:a2", "s:a7")
    assert "augmenting path: Qⁱ took P→Q and Pᵒ took P→S" in said((game, scene))
    linked = MatchGame.from_text(UNDO_SAMPLE, game.to_text(UNDO_SAMPLE))
    assert len(match(UNDO_SAMPLE, "fly", game=linked)[1].tokens) == len(UNDO_SAMPLE.arcs)


def test_a_violator_is_checked():
    assert said(match(VIOLATOR_SAMPLE, "in:P", "check")).startswith("No violator, 1 ≤ 2")
    game, scene = match(VIOLATOR_SAMPLE, "greedy", "hint")
    marked = match(VIOLATOR_SAMPLE, *scene.frames[0].lit, "check", game=game)
    assert said(marked).startswith("A Hall violator, 3 > 2")


def test_any_clicks_on_any_digraph_give_sound_scenes():
    instances = [random_instance(seed, range(1, 7)) for seed in range(25)]
    instances += [generate_periodic(size, kind, 1) for size in (20, 700) for kind in ("tight", "infeasible")]
    for seed, instance in enumerate([*instances, sample("periodic-unbalanced")]):
        chance, at_four = random.Random(seed), replace(instance, gamma=4)
        reason = solve(at_four).reason
        can_match = reason is None or reason.type == "hall-violator"
        for play, subject in [(route, instance), (match, at_four)][: 1 + can_match]:
            game, scene = play(subject)
            for _ in range(12 if len(instance.arcs) < 100 else 4):
                offered = [each for each in scene.choices if each.label or seed % 3 == 0] or scene.choices
                if offered:
                    game, scene = play(subject, chance.choice(offered).value, game=game)
