"""The bar that leads a user through a lesson, above whichever page the lesson is on.

It holds all that a step needs beside its picture. `web/lessons/bar.css` hides the rest of the page.
"""

from __future__ import annotations

import re
from html import escape

import streamlit as st

from explorer_core.lessons.questions import Question
from explorer_core.locations import WEB
from explorer_core.ui.components import mount
from explorer_core.ui.lesson_visit import LIST_PAGE, Visit, go_to, leave, visit_on
from explorer_core.ui.prose import prose
from explorer_core.ui.text import plain

_ONE_LINE = re.compile(r" ▶|γ [=≤≥] ")


def lesson_bar(page: str) -> None:
    visit = visit_on(page)
    if visit is None:
        return
    st.html(WEB / "lessons" / "bar.css")
    with st.container(gap="xxsmall", key="lesson_bar"):
        mount("lessons/bar-height.js", [], {}, key="lesson_bar_height")
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="lesson_top"):
            if visit.paused:
                _paused(visit)
                return
            _heading(visit)
            _buttons(visit)
        prose(_ONE_LINE.sub(lambda found: found[0].replace(" ", "\N{NO-BREAK SPACE}"), visit.place.step.text))
        _to_do(visit)


def _paused(visit: Visit) -> None:
    st.markdown(f"**{visit.place.lesson.title}** is paused. This page shows your own instance.")
    if st.button("Resume", type="primary"):
        go_to(visit.place)
    st.button("Leave", key="lesson_leave", on_click=leave)


def _heading(visit: Visit) -> None:
    lesson, number = visit.place.lesson, visit.place.number
    kind = ": recap" if number == lesson.length else ": exercise" * lesson.is_exercise(number)
    where = f"step {number} of {lesson.length}{kind}"
    focus = "" if st.session_state.get("lesson_controls") else "picture-only"
    st.html(
        f'<div class="lesson-heading {focus}"><h1>{escape(lesson.title)}</h1> '
        f"<span>Lesson {visit.place.lesson_number}, {where}</span></div>"
    )


def _buttons(visit: Visit) -> None:
    place = visit.place
    st.toggle("All controls", key="lesson_controls")
    if st.button("Leave", key="lesson_leave", type="tertiary"):
        _leave_for(LIST_PAGE)
    if not visit.is_as_set and st.button("Reset"):
        go_to(place)
    if place.lesson.is_exercise(place.number) and st.button("Another one"):
        go_to(place._replace(seed=place.seed % 999_999_999 + 1))
    if place.number > 1 and st.button("Back", key="lesson_back"):
        go_to(place._replace(number=place.number - 1, seed=1))
    following = place.following
    if following is None:
        label = "Bring your own schedule"
    else:
        label = "Next" if following.name == place.name else f"Next lesson: {following.lesson.title}"
    if st.button(label, key="lesson_next", type="primary" if visit.is_done else "secondary"):
        if following is None:
            _leave_for("upload")
        else:
            go_to(following)


def _leave_for(page: str) -> None:
    leave()
    st.switch_page(f"pages/{page}.py")


def _to_do(visit: Visit) -> None:
    """The step's task or question. The player has the answers, unless they change the instance."""
    task, question = visit.place.step.task, visit.question
    if task is not None:
        st.markdown(f"**✓ Done.** {plain(task.moral)}" if visit.is_done else f"**{plain(task.goal)}**")
    elif question is not None and question.changes_instance:
        _trials(visit, question)
    elif question is not None:
        st.markdown(f"**{'✓ ' * visit.is_answered}{plain(question.prompt)}**")


def _trials(visit: Visit, question: Question) -> None:
    with st.container(horizontal=True, vertical_alignment="center", gap="xsmall", key="lesson_trials"):
        st.markdown(f"**{plain(question.prompt)}**", width="content")
        for number, answer in enumerate(question.answers):
            sign = ("✓ " if answer.is_right else "✗ ") * (number in visit.progress.picked)
            choice = f"{visit.progress.number}.{number}"
            st.button(
                sign + plain(answer.label),
                key=f"lesson_trial_{number}",
                on_click=visit.choose,
                args=(choice,),
            )
    if last := visit.last_answer:
        prose(f"**{'✓ Right' if last.is_right else '✗ No'}.** {plain(last.why)}")
