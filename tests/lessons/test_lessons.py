import pytest

from explorer_core.errors import InputError
from explorer_core.lessons.catalogue import LESSONS, Place
from explorer_core.lessons.questions import Progress
from explorer_core.lessons.staging import staged
from explorer_core.scenes.periodic.flight import answer_scene
from explorer_core.solving import solve

STEPS = [Place(name, number) for name, lesson in LESSONS.items() for number in range(1, lesson.length + 1)]
EXERCISES = [place for place in STEPS if place.lesson.is_exercise(place.number)]
# The steps and exercises that links may name, as they were handed out before lessons had recaps.
LINKED = {
    "counters": (4, 2),
    "small-gamma": (5, 1),
    "graph-h": (5, 2),
    "gamma-five": (4, 2),
    "pebble-game": (5, 2),
    "hardness": (4, 1),
}


def label(place):
    return f"{place.name}-{place.number}"


def right(question):
    return [answer.label for answer in question.answers if answer.is_right]


def check_questions(step):
    for question in step.questions:
        labels = [answer.label for answer in question.answers]
        assert 0 < len(question.right) < len(labels) == len(set(labels))
        assert not {"Yes", "No"} & set(labels)


def test_links_keep_their_steps_and_exercises():
    assert {name: (len(LESSONS[name].steps), len(LESSONS[name].exercises)) for name in LINKED} == LINKED


def test_next_leads_through_every_step_of_every_lesson():
    assert [place.following for place in STEPS] == [*STEPS[1:], None]


@pytest.mark.parametrize("place", STEPS, ids=label)
def test_every_question_has_a_right_answer_and_a_wrong_one(place):
    assert Place.at(place.address) == place
    check_questions(place.step)


@pytest.mark.parametrize("place", EXERCISES, ids=label)
def test_exercises_vary_with_the_seed_and_keep_their_secret(place):
    steps = [place._replace(seed=seed).step for seed in (*range(1, 8), 0, 999_999_999)]
    assert steps[0] == place.lesson.step(place.number, 1)
    assert len({repr(vars(step.instance) | {"name": ""}) for step in steps}) > 2
    for step in steps:
        assert "feasible" not in step.instance.name + step.instance.description
        check_questions(step)
        if step.task and step.task.game != "match":
            assert solve(step.instance).status == "feasible"
    if steps[0].questions:
        assert len({tuple(right(step.questions[0])) for step in steps}) > 1


def test_no_two_exercises_ask_the_same():
    asked = [
        (each.step.task.goal, each.step.instance.gamma) if each.step.task else each.step.questions[0].prompt
        for each in EXERCISES
    ]
    assert len(set(asked)) == len(asked)


@pytest.mark.parametrize(
    ("name", "number", "answers"),
    [
        ("counters", 1, ["P→Q", "S→S", "S→B"]),
        ("counters", 2, ["R→B", "1"]),
        ("counters", 4, ["S"]),
        ("small-gamma", 2, ["P→Q", "Q→R", "P→P"]),
        ("small-gamma", 4, ["B→Q", "Q→B"]),
        ("small-gamma", 5, ["P"]),
        ("graph-h", 1, ["Pᵒ", "Sⁱ"]),
        ("graph-h", 2, ["1", "0"]),
        ("graph-h", 4, ["P→S"]),
        ("gamma-five", 1, ["P→B", "Q→B"]),
        ("gamma-five", 2, ["6"]),
        ("pebble-game", 1, ["The maintenance arc"]),
        ("pebble-game", 2, ["w"]),
        ("hardness", 1, ["a→c"]),
        ("hardness", 2, ["L₂"]),
        ("hardness", 3, ["a→b", "c→d"]),
        ("airline", 2, ["A base at ISLE"]),
        ("airline", 3, ["Open ends"]),
        ("airline", 4, ["2"]),
        ("airline", 5, ["γ = 4"]),
        ("airline", 6, ["14 hours"]),
        ("airline", 7, ["1 spare"]),
    ],
)
def test_the_solver_gives_the_answers_that_the_theory_does(name, number, answers):
    assert [
        answer for question in Place(name, number).step.questions for answer in right(question)
    ] == answers


def test_an_open_question_hides_the_routing_and_leaves_the_page_its_scene():
    step = Place("counters", 2).step
    scene = answer_scene(step.instance, solve(step.instance))
    before = scene.to_json()
    covered = staged(step, Progress(), scene).scene
    assert (len(covered.frames), covered.tokens, covered.looks) == (1, [], {})
    wrong = staged(step, Progress().after("0.2"), scene).scene
    badges = {element: looks[-1][1].badge for element, looks in wrong.looks.items()}
    assert badges == {"a:a1": "1", "a:a2": "2", "a:a3": "✗ 3"}
    assert staged(step, Progress(2), scene).scene.to_json() == scene.to_json() == before


def test_find_all_takes_every_right_answer_and_ignores_a_late_click():
    question = Place("counters", 1).step.questions[1]
    first, second = question.right
    assert [question.missing(picked) for picked in ([0], [first, first], [first, 0, second])] == [2, 1, 0]
    assert Progress(1).after("0.3") == Progress(1)


@pytest.mark.parametrize(
    ("address", "message"),
    [
        ({"lesson": "counter"}, 'Did you mean "counters"'),
        ({"lesson": "counters", "step": "0"}, "steps 1 to 7"),
        ({"lesson": "counters", "step": "6", "seed": "-1"}, "whole number"),
    ],
)
def test_a_bad_address_says_what_is_wrong(address, message):
    with pytest.raises(InputError, match=message):
        Place.at(address)
