"""The questions that a file can raise: which airline, which days, which columns, which assumptions."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from datetime import date

import streamlit as st

from explorer_core.formats.options.checked import KINDS, parse_days
from explorer_core.formats.options.questions import Choice, FlightOffer
from explorer_core.formats.tables.columns import IGNORE, ignored_columns
from explorer_core.formats.upload import first_rows
from explorer_core.formats.values.moments import date_of
from explorer_core.phrases import count, listing
from explorer_core.ui.text import plain
from explorer_core.ui.views.upload_state import Upload
from explorer_core.ui.views.upload_words import LABELS, role_label
from explorer_core.ui.widgets import bound

SCHEDULE, ONE_DAY, REPEATING = "A schedule", "One day, repeated", "A repeating timetable"
_NO_COLUMN = "(none)"
_ROLES_IN_A_ROW = 4
_MAIN_ROLES = ("from", "to", "departure", "arrival")
_MOST_DAYS_OFFERED = 400
_HINTS = {"window": "22:00-06:00", "clock": "the busiest airport's", "encoding": "detected"}


def ask(upload: Upload, choice: Choice) -> None:
    label, question = LABELS.get(choice.option, ""), plain(choice.question)
    if choice.option == "dates":
        hint = next(iter(choice.candidates), None)
        st.text_input(label, value=None, placeholder=hint, help=question, **upload.widget("dates", _typed))
    else:
        names = choice.candidates
        st.selectbox(
            label or question,
            names,
            index=None,
            format_func=names.__getitem__,
            **upload.widget(choice.option),
        )


def _dates_on_offer(upload: Upload, offer: FlightOffer) -> tuple[date, ...]:
    """The file's dates, or else those that the user has typed."""
    with suppress(ValueError):
        if "dates" in upload.asked:
            return tuple(map(date_of, parse_days(upload.options.dates or "")[:_MOST_DAYS_OFFERED]))
    return offer.dates


def _choose_mode(upload: Upload, dates: tuple[date, ...], period: int | None) -> None:
    def switch(mode: str) -> None:
        upload.answer(
            day=dates[len(dates) // 2].isoformat() if mode == ONE_DAY else None,
            repeats=period if mode == REPEATING else None,
            dates=upload.options.dates if "dates" in upload.asked else None,
        )

    modes = {
        SCHEDULE: "Every leg is flown on its date.",
        ONE_DAY: "One day's lines of flying make a graph, for circuits.",
    }
    if days := upload.options.repeats or period:
        modes[REPEATING] = (
            f"The same legs are flown every {'day' if days == 1 else count(days, 'day')}, for ever."
        )
    mode = ONE_DAY if upload.options.day else REPEATING if upload.options.repeats else SCHEDULE
    st.radio(LABELS["repeats"], modes, horizontal=True, **bound("upload_mode", mode, switch))
    st.caption(modes[mode])


def choose_days(upload: Upload, offer: FlightOffer) -> None:
    dates = _dates_on_offer(upload, offer)
    if not dates:
        return
    _choose_mode(upload, dates, offer.period)
    if upload.options.day:
        labels = {each.isoformat(): f"{each} ({each:%A})" for each in dates}
        st.selectbox(
            LABELS["day"], labels, format_func=lambda key: labels.get(key, key), **upload.widget("day")
        )
    elif len(dates) > 1 and "dates" not in upload.asked:
        chosen = tuple(date.fromisoformat(end) for end in (upload.options.dates or "").split("..") if end)
        span = chosen if chosen and set(chosen) <= set(dates) else (dates[0], dates[-1])
        narrow = bound("upload_span", span, lambda new: upload.answer(dates=f"{new[0]}..{new[1]}"))
        st.select_slider(LABELS["dates"], dates, value=(dates[0], dates[-1]), **narrow)
    if offer.types and not (upload.options.day or offer.is_export):
        types = plain(f"The file has {listing(offer.types)}. Each leg is then flown by its own type.")
        st.checkbox(LABELS["by_type"], help=types, **upload.widget("by_type"))


def map_columns(upload: Upload, choice: Choice) -> None:
    headers = [_NO_COLUMN, *choice.headers]

    def name(role: str, value: str) -> None:
        upload.answer(columns={**upload.options.columns, role: value})

    def setter(role: str) -> Callable[[str], None]:
        return lambda header: name(role, "" if header == _NO_COLUMN else header)

    st.dataframe(first_rows(choice).head(3), hide_index=True)
    grid = st.container()
    ignored = [choice.headers[at] for at in sorted(ignored_columns(choice.headers, upload.options.columns))]
    st.multiselect(
        "Ignore",
        choice.headers,
        placeholder="Columns to leave out",
        **bound(
            "column_ignore",
            ignored,
            lambda new: name(IGNORE, ",".join(str(choice.headers.index(each) + 1) for each in new)),
        ),
    )
    every_role = st.toggle("Show every role", key="upload_every_role")
    roles = [
        (role, header)
        for role, header in choice.roles.items()
        if every_role or header or role in _MAIN_ROLES or role in upload.options.columns
    ]
    for start in range(0, len(roles), _ROLES_IN_A_ROW):
        for column, (role, header) in zip(grid.columns(_ROLES_IN_A_ROW), roles[start:], strict=False):
            current = header if header in headers else _NO_COLUMN
            column.selectbox(role_label(role), headers, **bound(f"column_{role}", current, setter(role)))


def assumptions(upload: Upload) -> None:
    left, right = st.columns(2)
    left.number_input(LABELS["duration"], 1, value=None, placeholder="240", **upload.widget("duration"))
    right.number_input(
        f"{LABELS['min_turn']}, minutes", 0, value=None, placeholder="30", **upload.widget("min_turn")
    )
    for column, (option, hint) in zip((left, right, left), _HINTS.items(), strict=True):
        column.text_input(LABELS[option], value=None, placeholder=hint, **upload.widget(option, _typed))
    times = {"local": "local, each airport's own", "clock": "all on the one clock"}
    right.selectbox(
        LABELS["times"],
        times,
        index=None,
        format_func=times.__getitem__,
        placeholder="detected",
        **upload.widget("times"),
    )
    left.selectbox(LABELS["kind"], KINDS, index=None, placeholder="detected", **upload.widget("kind"))


def _typed(text: str | None) -> str | None:
    return (text or "").strip() or None
