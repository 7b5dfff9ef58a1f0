"""Editable tables of a schedule's legs, bases, fleet and rules.

An edit goes to the workspace as soon as its table has no fault. Until then the table keeps what was typed.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import cast
from uuid import uuid4

import pandas as pd
import streamlit as st

from explorer_core.editing.schedule_rows import (
    LEG_HEADERS,
    Row,
    leg_rows,
    sheet_rows,
    with_leg_rows,
    with_sheet_rows,
)
from explorer_core.errors import Fault, InputError
from explorer_core.formats.tables.rule_sheets import BASES, FLEET, Sheet
from explorer_core.schedule.fleet import fleet_of, without_fleet
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import edited_rows

MOST_FAULTS_SHOWN = 8
_WHOLE = ("Minutes", "Counter", "Capacity", "Cycles", "Gamma", "Turn", "Max cycles")
_TYPES = {"Ferry": "boolean", "Hours": "Float64", "Max hours": "Float64", **dict.fromkeys(_WHOLE, "Int64")}
_RULE_COLUMNS = ("Type", "Pinned", "Capacity", "Types", "Hours", "Cycles")
_CAPTIONS = {
    "Legs": "Times are on {clock}, written as 2026-01-05 08:30. An empty id is made up.",
    "Bases": "Each base's daily window, on {clock}, and the minutes that a check takes. "
    "Empty cells mean 22:00 to 06:00 (local time, where it is known) and 240.",
    "Fleet": "Where each aircraft starts, and its counter before the first night.",
    "Types": "A type's own γ, turn in minutes, and limits between checks. An empty cell takes the "
    "schedule's. Give each leg its type in the table of legs.",
    "Turns": "An airport's own shortest turn, in minutes. If a type has one too, the longer holds.",
    "Planned work": "When an aircraft must be on the ground, on {clock}, written as 2026-01-05 08:30.",
}
_RULE_CAPTIONS = {
    "Legs": " Only aircraft of a leg's type may fly it, and only the one to which it is pinned.",
    "Bases": " Capacity is the most checks a night. With types, such as A320, A321, it checks only those.",
    "Fleet": " Hours and cycles are what it has flown since its last check.",
}


@dataclass(frozen=True)
class _Table:
    name: str
    columns: Sequence[str]
    part: Callable[[Schedule], object]
    rows: Callable[[Schedule], list[Row]]
    apply: Callable[[Schedule, Sequence[Row]], Schedule]


_LEGS = _Table("Legs", list(LEG_HEADERS.values()), lambda each: each.legs, leg_rows, with_leg_rows)


class _Draft:
    """`part` is what the table stands for in the workspace, and `rows` what it now shows.

    The widget keeps its first rows and its key through the user's edits, and so its place and selection.
    """

    def __init__(self, table: _Table, part: object, rows: list[Row], faults: Sequence[Fault] = ()) -> None:
        self.table, self.part, self.faults = table, part, faults
        self.first_rows = self.rows = rows
        self.key = f"table-{uuid4().hex}"
        types = {column: _TYPES.get(column, "string") for column in table.columns}
        self.frame = pd.DataFrame(rows, columns=list(table.columns)).astype(types)


def rules_are_open(schedule: Schedule) -> bool:
    """Whether to show the controls of airline rules: the user has opened them, or the schedule has some."""
    return bool(st.session_state.get("rules_were_opened") or schedule.rules or schedule.repeats)


def schedule_tables(schedule: Schedule) -> None:
    """The tables of the workspace's current instance."""
    sheets = [BASES] if schedule.repeats else [BASES, FLEET]
    legs, *tabs = st.tabs([_LEGS.name, *(sheet.title for sheet in sheets)])
    with legs:
        _editor(_LEGS, schedule, "page")
    for tab, sheet in zip(tabs, sheets, strict=True):
        with tab:
            sheet_editor(sheet, schedule, "page")


def sheet_editor(sheet: Sheet, schedule: Schedule, place: str) -> None:
    """One table. Each `place` on the screen has its own copy."""
    table = _Table(
        sheet.title,
        list(sheet.headers.values()),
        fleet_of if sheet is FLEET else lambda each: getattr(each, sheet.field),
        lambda each: sheet_rows(each, sheet),
        lambda each, rows: with_sheet_rows(each, sheet, rows),
    )
    _editor(table, schedule, place)
    if sheet is FLEET and schedule.aircraft is None:
        st.caption("No fleet is given, so this is the smallest that can fly the legs, until you edit it.")
    elif sheet is FLEET:
        st.button(
            "Use the smallest fleet",
            key=f"smallest-{place}",
            help="That drops the pinned legs and the planned work too."
            if {"pinned", "planned"} & {*schedule.rules}
            else None,
            on_click=lambda: workspace.revise(without_fleet(schedule)),
        )


def _drafts() -> dict[str, _Draft]:
    return cast(dict[str, _Draft], st.session_state.setdefault("schedule_drafts", {}))


def _editor(table: _Table, schedule: Schedule, place: str) -> None:
    name, with_rules = f"{place}-{table.name}", rules_are_open(schedule)
    clock = plain(f"the schedule's clock ({schedule.clock})" if schedule.clock else "the schedule's clock")
    st.caption(_CAPTIONS[table.name].format(clock=clock) + _RULE_CAPTIONS.get(table.name, "") * with_rules)
    draft, part = _drafts().get(name), table.part(schedule)
    if draft is None or draft.part != part:
        draft = _Draft(table, part, table.rows(schedule))
    elif draft.key not in st.session_state and draft.rows is not draft.first_rows:
        # Streamlit forgets a widget's edits when it leaves the screen.
        draft = _Draft(table, part, draft.rows, draft.faults)
    _drafts()[name] = draft
    st.data_editor(
        draft.frame,
        num_rows="dynamic",
        hide_index=True,
        placeholder="",
        column_config={} if with_rules else dict.fromkeys(_RULE_COLUMNS),
        height=min(420, 35 * len(draft.rows) + 73),
        key=draft.key,
        on_change=_take_edits,
        args=(draft, schedule),
    )
    if draft.faults:
        lines = [f"- {plain(str(fault))}" for fault in draft.faults[:MOST_FAULTS_SHOWN]]
        if len(draft.faults) > len(lines):
            lines.append(f"- and {len(draft.faults) - len(lines):,} more")
        st.error("Your edits are kept, and take effect when this is mended:\n" + "\n".join(lines))
        st.button("Discard these edits", key=f"discard-{name}", on_click=_discard, args=(name,))


def _discard(name: str) -> None:
    _drafts().pop(name, None)


def _take_edits(edited: _Draft, schedule: Schedule) -> None:
    edited.rows = edited_rows(edited.first_rows, st.session_state[edited.key])
    # A new leg can mend another table's fault, such as a base at an unknown airport.
    waiting = [draft for draft in _drafts().values() if draft.faults and draft is not edited]
    for draft in (edited, *waiting):
        try:
            changed = draft.table.apply(schedule, draft.rows)
        except InputError as error:
            draft.faults = error.faults
        else:
            # A blank new row must not turn the smallest fleet into a given one.
            if draft.table.part(changed) != draft.table.part(schedule):
                schedule = changed
            draft.part, draft.faults = draft.table.part(schedule), ()
    workspace.revise(schedule)
