"""The Lessons page: the list of lessons, and a link to each of their steps."""

from __future__ import annotations

import streamlit as st

from explorer_core.lessons.catalogue import LESSONS, Place
from explorer_core.lessons.model import Lesson
from explorer_core.phrases import count
from explorer_core.ui.lesson_visit import LIST_PAGE, finished_lessons, go_to
from explorer_core.ui.navigation import page_heading, script_of
from explorer_core.ui.prose import prose

CARDS_IN_A_ROW = 3
_INTRODUCTION = (
    "Each lesson takes a few minutes. You answer by clicking the picture, and the picture shows why you are "
    "right or wrong. If you are new, take them in order."
)
_FOR_TEACHERS = (
    "**For teachers:** each step has its own address. Copy a step's link here, or the address bar during a "
    "lesson, and hand it out. An exercise's address includes its seed, so that a whole class gets the same "
    "one."
)


def show() -> None:
    page_heading("Lessons")
    st.markdown(_INTRODUCTION)
    lessons = list(enumerate(LESSONS.values(), start=1))
    for start in range(0, len(lessons), CARDS_IN_A_ROW):
        for column, (number, lesson) in zip(st.columns(CARDS_IN_A_ROW), lessons[start:], strict=False):
            with column.container(border=True, height="stretch", gap="xsmall"):
                _card(number, lesson)
    st.markdown(_FOR_TEACHERS)


def _card(number: int, lesson: Lesson) -> None:
    done = lesson.name in finished_lessons()
    st.markdown(f"#### {number}. {lesson.title}", anchors=False)
    prose(lesson.summary)
    size = f"{count(len(lesson.steps), 'step')}, {count(len(lesson.exercises), 'exercise')} and a recap"
    st.caption(size + " · ✓ finished" * done)
    with st.container(horizontal=True, vertical_alignment="center", gap="xxsmall"):
        label = "Start again" if done else "Start"
        if st.button(label, key=f"start-{lesson.name}", type="secondary" if done else "primary"):
            go_to(Place(lesson.name))
        st.caption("&ensp;or step", width="content")
        for step in range(1, lesson.length + 1):
            st.page_link(script_of(LIST_PAGE), label=str(step), query_params=Place(lesson.name, step).address)
