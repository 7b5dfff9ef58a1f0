"""The questions that a file can raise: which airline, which days, which columns, which assumptions."""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

import pandas as pd
import streamlit as st

from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import Choice, FlightOffer
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import bound

SCHEDULE, ONE_DAY = "A schedule", "One day, repeated"
_NO_COLUMN = "(none)"
_ROLES_IN_A_ROW = 4
_ASSUMPTIONS = {
    "window": ("Maintenance window", "22:00-06:00"),
    "clock": ("The one clock", "the busiest airport's, or UTC-10:00"),
    "times": ("Times are", "local or clock"),
    "encoding": ("Text encoding", "detected, or cp1252"),
}


@dataclass
class Upload:
    """A file and the user's answers so far. It outlives the page, so that another day can be picked."""

    name: str
    data: bytes
    options: ReadOptions = field(default_factory=ReadOptions)
    asked: dict[str, Choice] = field(default_factory=dict)
    offer: FlightOffer | None = None

    def __post_init__(self) -> None:
        self.digest = hashlib.blake2b(self.data, digest_size=16).hexdigest()

    def answer(self, **answers: Any) -> None:
        self.options = replace(self.options, **answers)

    def widget(self, option: str, convert: Callable[[Any], Any] = lambda value: value) -> dict[str, Any]:
        """Arguments for a widget that shows and sets one option."""
        value = getattr(self.options, option)
        return bound(f"upload_{option}", value, lambda new: self.answer(**{option: convert(new)}))


def ask(upload: Upload, choice: Choice) -> None:
    label = plain(choice.question)
    if choice.option == "dates":
        st.text_input(
            label, placeholder=next(iter(choice.candidates), None), **upload.widget("dates", _typed)
        )
    else:
        names = choice.candidates
        st.selectbox(label, names, index=None, format_func=names.__getitem__, **upload.widget(choice.option))


def choose_days(upload: Upload, dates: tuple[date, ...]) -> None:
    def switch(mode: str) -> None:
        upload.answer(day=dates[len(dates) // 2].isoformat() if mode == ONE_DAY else None, dates=None)

    def narrow(span: tuple[date, date]) -> None:
        upload.answer(dates=f"{span[0]}..{span[1]}")

    day = upload.options.day
    st.radio(
        "Read it as",
        [SCHEDULE, ONE_DAY],
        captions=["Every leg on its date", "A day's lines of flying, for circuits"],
        horizontal=True,
        **bound("upload_mode", ONE_DAY if day else SCHEDULE, switch),
    )
    if day:
        labels = {each.isoformat(): f"{each} ({each:%A})" for each in dates}
        st.selectbox("Day", labels, format_func=lambda key: labels.get(key, key), **upload.widget("day"))
    elif len(dates) > 1 and "dates" not in upload.asked:
        chosen = [date.fromisoformat(end) for end in (upload.options.dates or "").split("..") if end]
        span = tuple(chosen) if chosen and set(chosen) <= set(dates) else (dates[0], dates[-1])
        st.select_slider(
            "Dates",
            dates,
            value=span,
            key="upload_span",
            on_change=lambda: narrow(st.session_state["upload_span"]),
        )


def map_columns(upload: Upload, choice: Choice) -> None:
    headers = [_NO_COLUMN, *choice.headers]

    def setter(role: str) -> Callable[[str], None]:
        return lambda header: upload.answer(
            columns={**upload.options.columns, role: "" if header == _NO_COLUMN else header}
        )

    unique = [
        f"{header} ({n + 1})" if header in choice.headers[:n] else header
        for n, header in enumerate(choice.headers)
    ]
    st.dataframe(
        pd.DataFrame([dict(zip(unique, row, strict=False)) for row in choice.preview]), hide_index=True
    )
    roles = list(choice.roles.items())
    for start in range(0, len(roles), _ROLES_IN_A_ROW):
        for column, (role, header) in zip(st.columns(_ROLES_IN_A_ROW), roles[start:], strict=False):
            current = header if header in headers else _NO_COLUMN
            label = role.replace("_", " ").capitalize()
            column.selectbox(label, headers, **bound(f"column_{role}", current, setter(role)))


def assumptions(upload: Upload) -> None:
    left, right = st.columns(2)
    left.number_input("Minutes for a check", 1, value=None, placeholder="240", **upload.widget("duration"))
    right.number_input("Shortest turn, minutes", 0, value=None, placeholder="30", **upload.widget("min_turn"))
    for column, (option, (label, hint)) in zip((left, right) * 2, _ASSUMPTIONS.items(), strict=True):
        column.text_input(label, value=None, placeholder=hint, **upload.widget(option, _typed))
    kinds = ["periodic", "partition", "two-commodity"]
    left.selectbox(
        "A graph's kind", kinds, index=None, placeholder="as the file says", **upload.widget("kind")
    )


def _typed(text: str | None) -> str | None:
    return (text or "").strip() or None
