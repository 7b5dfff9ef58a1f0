"""The graph as text and as a table. What has a fault stays as typed, and leaves the drawing alone."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any, cast
from uuid import uuid4

import pandas as pd
import streamlit as st

from explorer_core.editing.written import COLUMNS, table_rows, with_rows, with_text
from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.arc_text import arc_text
from explorer_core.formats.graphs.draft import ARC_TYPES, GraphInstance
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import edited_rows

HEIGHT = 250
MOST_FAULTS_SHOWN = 5


@dataclass(frozen=True)
class _Form:
    name: str
    write: Callable[[GraphInstance], Any]
    read: Callable[[GraphInstance, Any], GraphInstance]


@dataclass
class _Draft:
    """`first` is what the widget began with, `typed` what it holds, `written` the instance it stands for.

    A change from elsewhere makes a new widget: an old one's value could come back late, and undo it.
    """

    first: Any
    typed: Any
    written: Any
    faults: Sequence[Fault] = ()
    key: str = field(default_factory=lambda: f"words-{uuid4().hex}")


_TEXT, _TABLE = _Form("text", arc_text, with_text), _Form("table", table_rows, with_rows)


def show_words(instance: GraphInstance) -> None:
    text_tab, table_tab = st.tabs(["Text", "Table"])
    with text_tab:
        text = _draft(_TEXT, instance)
        notice = st.container()
        st.text_area(
            "The instance as text, one arc a line",
            text.first,
            height=HEIGHT,
            placeholder="A -> B",
            label_visibility="collapsed",
            key=text.key,
            on_change=lambda: _take(_TEXT, text, st.session_state[text.key]),
        )
        with notice:
            _show_faults(_TEXT, text, instance)
    with table_tab:
        table, columns = _draft(_TABLE, instance), COLUMNS[instance.kind]
        notice = st.container()
        types = {column: "boolean" if column == "Ferry" else "string" for column in columns}
        st.data_editor(
            pd.DataFrame(table.first, columns=list(columns)).astype(types),
            column_config={"Type": st.column_config.SelectboxColumn(options=list(ARC_TYPES))},
            num_rows="dynamic",
            hide_index=True,
            height=HEIGHT,
            key=table.key,
            on_change=lambda: _take(_TABLE, table, edited_rows(table.first, st.session_state[table.key])),
        )
        with notice:
            _show_faults(_TABLE, table, instance)


def _slot(form: _Form, instance: GraphInstance) -> str:
    return f"draw_{form.name}_{instance.kind}"


def _draft(form: _Form, instance: GraphInstance) -> _Draft:
    draft = cast(_Draft | None, st.session_state.get(_slot(form, instance)))
    written = form.write(instance)
    if draft is None or (draft.written != written and not draft.faults):
        draft = _Draft(written, written, written)
    elif draft.key not in st.session_state and draft.typed is not draft.first:
        # Streamlit forgets a widget's edits when it leaves the screen.
        draft = _Draft(draft.typed, draft.typed, draft.written, draft.faults)
    st.session_state[_slot(form, instance)] = draft
    return draft


def _take(form: _Form, draft: _Draft, typed: Any) -> None:
    instance = workspace.entries()[0].instance
    if isinstance(instance, Schedule) or st.session_state.get(_slot(form, instance)) is not draft:
        return
    draft.typed = typed
    try:
        edited = form.read(instance, typed)
    except InputError as error:
        draft.faults = error.faults
    else:
        workspace.revise(edited)
        draft.written, draft.faults = form.write(edited), ()


def _show_faults(form: _Form, draft: _Draft, instance: GraphInstance) -> None:
    if not draft.faults:
        return
    lines = [plain(str(fault)) for fault in draft.faults[:MOST_FAULTS_SHOWN]]
    if len(draft.faults) > len(lines):
        lines.append(f"And {len(draft.faults) - len(lines):,} more.")
    st.warning("  \n".join([f"**The drawing is kept until the {form.name} is mended.**", *lines]))
    slot = _slot(form, instance)
    st.button(f"Discard this {form.name}", on_click=lambda: st.session_state.update({slot: None}))
