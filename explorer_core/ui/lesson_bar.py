"""The bar that leads a user through a lesson, above whichever page the lesson is on.

A step's instance is lent to the pages, so the user's own are as they left them afterwards. On any page but
the step's, the lesson is paused.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import streamlit as st

from explorer_core.errors import InputError
from explorer_core.locations import WEB
from explorer_core.scenes.model import Scene
from explorer_core.ui import workspace
from explorer_core.ui.text import plain

if TYPE_CHECKING:
    from explorer_core.lessons.catalogue import Place
    from explorer_core.lessons.model import Quiz

LIST_PAGE = "lessons"
ADDRESS = ("lesson", "step", "seed")


@dataclass
class _Visit:
    """`tried` holds the options picked in the step's quiz.

    `cued` is what `answered` was when the player was last sent to its first frame.
    """

    place: Place
    tried: list[int] = field(default_factory=list)
    paused: bool = False
    cued: bool | None = None

    @property
    def answered(self) -> bool:
        quiz = self.place.step.quiz
        return quiz is not None and any(option in quiz.question.right for option in self.tried)


def _visit() -> _Visit | None:
    visit: _Visit | None = st.session_state.get("lesson_visit")
    return visit


def finished_lessons() -> set[str]:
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
    st.session_state["lesson_visit"] = _Visit(place)
    st.session_state["lesson_settings"] = place.step.settings
    workspace.lend(place.step.instance)


def _leave() -> None:
    st.session_state.pop("lesson_visit", None)
    workspace.give_back()
    for name in ADDRESS:
        st.query_params.pop(name, None)


def lesson_bar(page: str) -> None:
    _follow_address(page)
    visit = _visit()
    if visit is None:
        return
    step = visit.place.step
    # Once paused, only its address or Resume opens a step: the user may have come for their own instance.
    visit.paused = visit.paused or page != step.page
    if visit.paused:
        workspace.give_back()
    else:
        st.session_state.update(st.session_state.pop("lesson_settings", {}))
        if "lesson" not in st.query_params:
            st.query_params.update(visit.place.address)
    st.html(WEB / "lessons" / "bar.css")
    with st.container(horizontal=True, vertical_alignment="center", key="lesson_bar"):
        words = st.container(gap="xxsmall", key="lesson_words")
        if visit.paused:
            words.markdown(f"**{visit.place.lesson.title}** is paused. This page shows your own instance.")
        else:
            words.markdown(step.text.replace(" ▶", "&nbsp;▶"))
            if step.quiz is not None:
                with words.container(key="lesson_quiz"):
                    _ask(visit, step.quiz)
        with st.container(width="content", gap="xxsmall", horizontal_alignment="right"):
            _buttons(visit)


def _follow_address(page: str) -> None:
    """A handed-out link, a reload and the browser's Back button all arrive this way."""
    if "lesson" not in st.query_params:
        return
    from explorer_core.lessons.catalogue import Place

    try:
        place = Place.at(st.query_params.to_dict())
    except InputError as error:
        _leave()
        st.session_state["link_error"] = str(error)
        st.rerun()
    visit = _visit()
    if page != place.step.page:
        go_to(place)
    elif visit is None or visit.paused or visit.place != place:
        _begin(place)


def _ask(visit: _Visit, quiz: Quiz) -> None:
    question = quiz.question
    if visit.answered:
        st.markdown(f"**✓ Right: {plain(question.options[visit.tried[-1]])}.** {plain(quiz.why)}")
        return
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="lesson_options"):
        st.markdown(f"**{plain(question.prompt)}**", width="content")
        for number, option in enumerate(question.options):
            key = f"lesson_{'wrong' if number in visit.tried else 'option'}_{number}"
            st.button(plain(option), key=key, on_click=visit.tried.append, args=(number,))
        if visit.tried:
            st.markdown("Not that one. Try again.", width="content")


def _buttons(visit: _Visit) -> None:
    place = visit.place
    lesson, number = place.lesson, place.number
    exercise = lesson.is_exercise(number)
    label = f"{lesson.title} · step {number} of {lesson.length}" + ", exercise" * exercise
    st.caption(label, width="content")
    with st.container(horizontal=True, gap="xsmall", width="content"):
        if visit.paused:
            if st.button("Resume", type="primary"):
                go_to(place)
            st.button("Leave", key="lesson_leave", on_click=_leave)
            return
        if not _is_as_set(visit) and st.button("Reset", help="Bring back this step's instance."):
            go_to(place)
        if exercise and st.button("Another one"):
            go_to(place._replace(seed=place.seed % 999_999_999 + 1))
        if st.button("Back", key="lesson_back", disabled=number == 1):
            go_to(place._replace(number=number - 1, seed=1))
        last = number == lesson.length
        onward = st.button("Finish" if last else "Next", key="lesson_next", type="primary")
        if onward and not last:
            go_to(place._replace(number=number + 1, seed=1))
        if onward:
            finished_lessons().add(lesson.name)
        if onward or st.button("Leave", key="lesson_leave"):
            _leave()
            st.switch_page(f"pages/{LIST_PAGE}.py")


def _is_as_set(visit: _Visit) -> bool:
    return workspace.entries()[0].instance == visit.place.step.instance


def with_questions(scene: Scene) -> Scene:
    """A step's questions and first frame hold only while its instance and view are the ones on show."""
    visit = _visit()
    if visit is None or visit.paused or not _is_as_set(visit):
        return scene
    step, answered = visit.place.step, visit.answered
    if any(st.session_state.get(name, value) != value for name, value in step.settings.items()):
        return scene
    staged = step.staged(scene, answered=answered)
    # The player starts afresh only for a scene that differs, and two steps may share theirs.
    staged.title = f"{scene.title}, step {visit.place.number}"
    if visit.cued != answered and not step.is_played:
        visit.cued = answered
        st.session_state["link_start"] = {
            "frame": step.first_frame(scene, answered=answered),
            "present": False,
        }
    return staged
