"""Where the user is in a lesson, and how far they have come in its step.

A step's instance is lent to the pages, so the user's own are as they left them afterwards. On any page but
the step's, the lesson is paused. The lessons are imported only on demand, since they delay the first picture.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import streamlit as st

from explorer_core.errors import InputError
from explorer_core.lessons.questions import Answer, Progress, Question
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.model import Scene
from explorer_core.ui import workspace

if TYPE_CHECKING:
    from explorer_core.lessons.catalogue import Place

LIST_PAGE = "lessons"
ADDRESS = ("lesson", "step", "seed")
FIRST_QUESTION = Progress()


@dataclass
class Visit:
    """A stay at one step."""

    place: Place
    progress: Progress = FIRST_QUESTION
    paused: bool = False

    @property
    def question(self) -> Question | None:
        """The one on show, or the last once all are answered."""
        questions = self.place.step.questions
        return questions[min(self.progress.number, len(questions) - 1)] if questions else None

    @property
    def last_answer(self) -> Answer | None:
        picked = self.progress.picked
        return self.question.answers[picked[-1]] if self.question and picked else None

    @property
    def is_answered(self) -> bool:
        """Whether the question on show is settled."""
        if self.question is None or self.progress.number >= len(self.place.step.questions):
            return True
        return not self.question.missing(self.progress.picked)

    @property
    def is_done(self) -> bool:
        """Whether all that the step asks has been done."""
        step = self.place.step
        if step.task is None:
            return self.is_answered and self.progress.number >= len(step.questions) - 1
        if isinstance(step.instance, PeriodicInstance):
            from explorer_core.ui.exercises import match_outcome, route_outcome

            outcome = route_outcome if step.task.game == "route" else match_outcome
            return outcome(step.instance) in ("finished", "violator")
        _, session = st.session_state.get("pebble_session", ("", None))
        return session is not None and bool(session.position.status == "won")

    @property
    def is_as_set(self) -> bool:
        """Whether the page still has the step's instance and view."""
        step, answer = self.place.step, self.last_answer
        return workspace.entries()[0].instance == ((answer and answer.instance) or step.instance) and all(
            st.session_state.get(name, value) == value for name, value in step.settings.items()
        )

    def choose(self, choice: str) -> None:
        self.progress = self.progress.after(choice)
        if self.last_answer and self.last_answer.instance:
            workspace.lend(self.last_answer.instance)


def _visit() -> Visit | None:
    visit: Visit | None = st.session_state.get("lesson_visit")
    return visit


def finished_lessons() -> set[str]:
    """The names of the lessons whose recap the user has reached."""
    finished: set[str] = st.session_state.setdefault("finished_lessons", set())
    return finished


def go_to(place: Place) -> None:
    """Open a step, from any page."""
    _begin(place)
    st.switch_page(f"pages/{place.step.page}.py", query_params=place.address)


def start_first_lesson() -> None:
    from explorer_core.lessons.catalogue import LESSONS, Place

    go_to(Place(next(iter(LESSONS))))


def _begin(place: Place) -> None:
    st.session_state["lesson_visit"] = Visit(place)
    st.session_state["lesson_settings"] = place.step.settings
    workspace.lend(place.step.instance)
    if place.step.task and place.step.task.game == "pebbles":
        st.session_state.pop("pebble_session", None)
    if place.number == place.lesson.length:
        finished_lessons().add(place.name)


def leave() -> None:
    st.session_state.pop("lesson_visit", None)
    workspace.give_back()
    for name in ADDRESS:
        st.query_params.pop(name, None)


def visit_on(page: str) -> Visit | None:
    """The lesson in progress, if any, once this page has been set up for it."""
    _follow_address(page)
    visit = _visit()
    if visit is None:
        return None
    # Once paused, only its address or Resume opens a step: the user may have come for their own instance.
    visit.paused = visit.paused or page != visit.place.step.page
    if visit.paused:
        workspace.give_back()
    else:
        st.session_state.update(st.session_state.pop("lesson_settings", {}))
        if "lesson" not in st.query_params:
            st.query_params.update(visit.place.address)
    return visit


def _follow_address(page: str) -> None:
    """Open the step that the address names: after a handed-out link, a reload or the browser's Back."""
    if "lesson" not in st.query_params:
        return
    from explorer_core.lessons.catalogue import Place

    try:
        place = Place.at(st.query_params.to_dict())
    except InputError as error:
        leave()
        st.session_state["link_error"] = str(error)
        st.rerun()
    visit = _visit()
    if page != place.step.page:
        go_to(place)
    elif visit is None or visit.paused or visit.place != place:
        _begin(place)


def in_lesson(scene: Scene) -> tuple[Scene, dict[str, int], Callable[[str], None] | None]:
    """The scene as the lesson shows it, how the player starts, and who takes its clicks if not the page."""
    visit = _visit()
    if visit is None or visit.paused or not visit.is_as_set:
        return scene, {}, None
    if visit.question and visit.question.changes_instance:
        return scene, {}, None
    from explorer_core.lessons.staging import staged

    step = visit.place.step
    shown, start = staged(step, visit.progress, scene)
    # The player starts afresh only for a scene that differs, and two steps may share theirs.
    shown.title = f"{scene.title}, step {visit.place.number}"
    return shown, start, None if step.task else visit.choose
