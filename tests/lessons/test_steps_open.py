"""Runs the real pages without a browser, and looks at the scene that each step shows."""

import json
import re
from functools import cache

import pytest
from streamlit.testing.v1 import AppTest

from explorer_core.glossary import TERMS, terms_in
from explorer_core.lessons.catalogue import Place
from explorer_core.lessons.questions import Progress
from explorer_core.lessons.staging import staged
from explorer_core.partition.game import Position
from explorer_core.scenes.partition.session import Session
from explorer_core.solving import solve
from explorer_core.ui import lesson_visit, player
from tests.lessons.test_lessons import STEPS, label


def run_step(page):
    from importlib import import_module

    from explorer_core.ui.lesson_bar import lesson_bar

    lesson_bar(page)
    import_module(f"explorer_core.ui.views.{page}").show()


@cache
def visitor(page):
    return AppTest.from_function(run_step, args=(page,), default_timeout=60)


@cache
def opened(place):
    """The page's own scene and the one that the player gets. The chart has neither."""
    own, played, app = [None], [None], visitor(place.step.page)
    app.query_params = place.address
    with pytest.MonkeyPatch.context() as patch:
        for module in ("sharing", "lesson_bar", "below_fold", "views.schedule_chart"):
            patch.setattr(f"explorer_core.ui.{module}.mount", lambda *_, **__: None)
        patch.setattr("streamlit.page_link", lambda *_, **__: None)
        patch.setattr(
            player, "mount", lambda _, __, payload, **___: played.append(json.loads(payload["scene"]))
        )
        patch.setattr(player, "in_lesson", lambda scene: own.append(scene) or lesson_visit.in_lesson(scene))
        assert not app.run().exception
    return own[-1], played[-1]


def on_the_picture(step):
    return [question for question in step.questions if not question.changes_instance]


@pytest.mark.parametrize("place", STEPS, ids=label)
def test_every_answer_is_on_the_picture_and_explained_there(place):
    step, (scene, played) = place.step, opened(place)
    if step.task:
        assert played["choices"]
        assert not {"Finish it for me", "Next puzzle"} & {choice["label"] for choice in played["choices"]}
    assert step.start is None or step.start.place_in(scene) is not None
    for number, question in enumerate(on_the_picture(step)):
        drawn = {part.id for panel in scene.panels for part in (*panel.nodes, *panel.edges)}
        assert question.at is None or question.at.place_in(scene) is not None
        assert {*question.lit, *question.badges, *question.colours} <= drawn
        for pick, answer in enumerate(question.answers):
            assert {*answer.elements, *answer.lit, *answer.badges} <= drawn
            frame = staged(step, Progress(number, (pick,)), scene).scene.frames[-1]
            assert frame.sentence.startswith(answer.why)
            assert frame.lit
    if on_the_picture(step):
        assert [choice["label"] for choice in played["choices"] if choice["label"]] == [
            answer.label for answer in step.questions[0].answers
        ]


def test_the_bar_sees_a_pebble_game_won():
    place = Place("pebble-game", 3)
    app = AppTest.from_function(run_step, args=(place.step.page,), default_timeout=60)
    app.query_params = place.address
    with pytest.MonkeyPatch.context() as patch:
        for module in ("sharing", "lesson_bar", "player"):
            patch.setattr(f"explorer_core.ui.{module}.mount", lambda *_, **__: None)
        assert not any("✓ Done" in each.value for each in app.run().markdown)
        subject, session = app.session_state["pebble_session"]
        board = session.position.board
        won = Position(board, tuple(board.moves_of_paths(solve(board.instance).paths)))
        app.session_state["pebble_session"] = subject, Session(won)
        assert any("✓ Done" in each.value for each in app.run().markdown)


def words_of(place):
    """All that a learner can read in a step, in the bar and in the player."""
    step, (scene, _) = place.step, opened(place)
    yield from (step.text, *(step.task or ())[1:])
    for question in step.questions:
        yield from (
            question.prompt,
            *(words for answer in question.answers for words in (answer.label, answer.why)),
        )
    for number in range(len(step.questions) + step.plays_on if scene else 0):
        shown = staged(step, Progress(number), scene).scene
        yield from (frame.sentence for frame in shown.frames)
        yield from (item.text for item in shown.legend)


def test_each_term_is_defined_in_bold_before_it_is_used():
    by_spelling = {spelling: term.name for term in TERMS for spelling in term.spellings}
    defined, early = set(), {}
    for place in STEPS:
        defined |= {by_spelling[bold.lower()] for bold in re.findall(r"\*\*(.+?)\*\*", place.step.text)}
        for words in words_of(place):
            for term in terms_in(words).values():
                if term.name not in defined:
                    early.setdefault((label(place), term.name), words)
    assert early == {}
