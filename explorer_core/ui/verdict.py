"""The verdict beside the picture: what it is, why, what the last edit did to it, and what to do next."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from math import inf

import streamlit as st

from explorer_core.budget import Budget
from explorer_core.formats.graphs.ferries import add_ferries
from explorer_core.instances import Instance
from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.scenes.repair.argument import Argument, argument_of, spoken
from explorer_core.scenes.repair.changes import Standing, change_text, sharpened, standing_of
from explorer_core.schedule.instance import Schedule
from explorer_core.summary import explanation, headline
from explorer_core.ui import workspace
from explorer_core.ui.jobs import is_light
from explorer_core.ui.navigation import script_of
from explorer_core.ui.text import plain

# More would push the tools under it off a projector's screen.
LONGEST_STEPS_IN_VIEW = 240
MOST_TABLE_ROWS = 40
SECONDS_TO_COUNT_NIGHTS = 0.7


def show_verdict(instance: Instance, result: Result, offer_repair: bool = True) -> None:
    box = {"feasible": st.success, "infeasible": st.error, "undecided": st.warning}[result.status]
    unchecked = result.reason is not None and result.reason.type == "exhaustive"
    proof = "" if result.status == "undecided" else " (by search)" if unchecked else " (verified)"
    argument = argument_of(instance, result.reason) if result.reason else Argument(explanation(result), [])
    with st.container(key="verdict"):
        box(f"**{headline(result)}**{proof}  \n{plain(argument.sentence)}")
    with st.container(gap="xsmall", key="after_verdict"):
        if changed := _what_changed(instance, result):
            with st.container(key="what_changed"):
                st.markdown(f":small[:material/history: **After that change.** {plain(changed)}]")
        edges_to_blame = _offer_open_ends(instance, result)
        if argument.table or edges_to_blame or sum(map(len, argument.steps)) > LONGEST_STEPS_IN_VIEW:
            _argument_on_request(argument)
        elif argument.steps:
            st.caption(_numbered(argument.steps))
        _offer_next_step(instance, result, offer_repair)
        for note in result.notes:
            st.caption(plain(spoken(note)))


def _argument_on_request(argument: Argument) -> None:
    if argument.steps:
        with st.popover("Why, step by step", width="stretch"):
            st.markdown(f"**{plain(argument.sentence)}**\n\n{_numbered(argument.steps)}")
            if argument.table:
                headings, *rows = argument.table
                lines = [" | ".join(map(plain, row)) for row in [headings, *rows[:MOST_TABLE_ROWS]]]
                st.markdown("\n".join([lines[0], "|".join(["---"] * len(headings)), *lines[1:]]))
                if len(rows) > MOST_TABLE_ROWS:
                    st.caption(f"The answer's JSON, under Save, has all {len(rows):,} rows.")


def _numbered(steps: Sequence[str]) -> str:
    return "\n".join(f"1. {plain(step)}" for step in steps) if len(steps) > 1 else plain(steps[0])


def _offer_open_ends(instance: Instance, result: Result) -> bool:
    """Returns whether the file's edges are to blame."""
    if not isinstance(instance, Schedule) or result.details.get("open_ends") != "feasible":
        return False
    st.markdown(":small[**Only the file's edges are to blame:** with open ends it is feasible.]")
    st.button(
        "Switch to open ends",
        type="primary",
        width="stretch",
        help="A night then counts for an aircraft only between its first departure and its last arrival.",
        on_click=lambda: workspace.change(ends="open"),
    )
    return True


def _offer_next_step(instance: Instance, result: Result, offer_repair: bool) -> None:
    if isinstance(instance, PeriodicInstance) and result.reason and result.reason.type == "unbalanced":
        st.button(
            "Add the fewest ferry lines",
            type="primary",
            width="stretch",
            on_click=lambda: workspace.revise(add_ferries(instance)),
        )
    elif offer_repair and result.status == "infeasible" and not isinstance(instance, TwoCommodityInstance):
        st.page_link(script_of("repair"), label="What would fix it?", icon=":material/build:")


@dataclass
class _Seen:
    """An instance that had a verdict, how it stood, and how the one that it was made from stood."""

    entry: workspace.Entry
    standing: Standing
    before: Standing | None


def _what_changed(instance: Instance, result: Result) -> str:
    entry = next((entry for entry in workspace.entries() if entry.instance is instance), None)
    if entry is None or result.details.get("euler_tour"):
        return ""
    seen: dict[str, _Seen] = st.session_state.setdefault("verdicts_seen", {})
    last, standing = seen.get(instance.kind), standing_of(instance, result)
    if last is None or last.entry.lineage is not entry.lineage:
        now = _Seen(entry, standing, None)
    elif last.entry.instance is not instance:
        now = _Seen(entry, _sharpened(instance, standing), _sharpened(last.entry.instance, last.standing))
    else:
        # Another page, or a longer search, may know more of the same instance.
        now = _Seen(entry, min(standing, last.standing, key=_vagueness), last.before)
    seen[instance.kind] = now
    return change_text(now.before, now.standing) if now.before else ""


def _vagueness(standing: Standing) -> tuple[bool, float, bool]:
    return (
        standing.status == "undecided",
        inf if standing.overdue is None else standing.overdue,
        not standing.is_least,
    )


def _sharpened(instance: Instance, standing: Standing) -> Standing:
    if isinstance(instance, Schedule) and is_light(instance):
        return sharpened(instance, standing, Budget(SECONDS_TO_COUNT_NIGHTS))
    return standing
