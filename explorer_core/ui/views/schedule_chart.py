"""The Gantt chart, the user's edits on it, and the row of filters above it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import msgspec
import streamlit as st
from cachetools import LRUCache

from explorer_core.diagnosis import Trouble
from explorer_core.editing import duties
from explorer_core.editing.routes_by_hand import Edits, Recount, recount
from explorer_core.errors import InputError
from explorer_core.result import Result
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.scenes.schedule.chart_model import Chart
from explorer_core.scenes.schedule.showing import WHOLE, Part, date_limits
from explorer_core.schedule.instance import Planned, Schedule
from explorer_core.ui import memory, workspace
from explorer_core.ui.components import mount
from explorer_core.ui.player import start_from_link
from explorer_core.ui.text import plain
from explorer_core.ui.views.schedule_routes import offer_routes

# What the navigation bar, the heading and the filters leave of the window.
UNDER_FILTERS = "max(460px, calc(100vh - 168px - var(--lesson-bar, 0px)))"
MOST_EDITED_ROUTINGS = 4


@dataclass(frozen=True)
class _Edited:
    """The `edits` to an `original`, which is kept so that a better answer does not sweep them away."""

    original: Result
    edits: Edits
    recount: Recount


def show_gantt(chart: Chart, key: str, height: str = UNDER_FILTERS) -> None:
    _mount({"chart": chart.to_json(), "height": height}, key, {})


def editable_chart(
    schedule: Schedule,
    result: Result | None,
    part: Part = WHOLE,
    trouble: Trouble | None = None,
    *,
    key: str,
    height: str = UNDER_FILTERS,
    takes_plans: bool = False,
    lists_routes: bool = False,
) -> None:
    """The chart of a result, on which legs can be moved. Edited routes are verified, and offered under it.

    With `lists_routes`, unedited routes are offered too. With `takes_plans`, a click sets pins and planned
    ground time in the workspace's current instance, which `schedule` must be.
    """
    slot = _slot(schedule, key)
    st.session_state.pop("chart_is_stale", None)
    if edited := _edited_routings().get(slot):
        result = edited.original
    chart, is_editable = memory.remembered(_chart_json, schedule, result, part, trouble)
    routing = f"{slot}-{hash(chart)}"
    if is_editable and result is not None:
        _charted_results()[routing] = result
    payload = {
        "chart": chart,
        "height": height,
        "problem": slot,
        "routing": routing,
        "takes_plans": takes_plans,
    }
    st.fragment(_chart_and_routes)(schedule, result, payload, key, lists_routes)


def edited_result(schedule: Schedule, key: str) -> Result | None:
    """The routing as the user has edited it on the chart with this key, if they have."""
    routings = _edited_routings()
    edited = routings.get(_slot(schedule, key)) if routings else None
    return edited.recount.result if edited else None


def _slot(schedule: Schedule, key: str) -> str:
    return f"{key}-{memory.problem_fingerprint(schedule)}"


def _edited_routings() -> LRUCache[str, _Edited]:
    routings: LRUCache[str, _Edited] = st.session_state.setdefault("by_hand", LRUCache(MOST_EDITED_ROUTINGS))
    return routings


def _charted_results() -> LRUCache[str, Result]:
    """The results last sent to the browser: while a search improves, a move may be made on an earlier one."""
    results: LRUCache[str, Result] = st.session_state.setdefault("charted", LRUCache(MOST_EDITED_ROUTINGS))
    return results


def _chart_json(
    schedule: Schedule, result: Result | None, part: Part, trouble: Trouble | None
) -> tuple[str, bool]:
    """The chart as the browser takes it, and whether it can be edited."""
    chart = routing_chart(schedule, result, part, trouble, editable=True)
    return chart.to_json(), chart.terms is not None


def _chart_and_routes(
    schedule: Schedule, result: Result | None, payload: dict[str, Any], key: str, lists_routes: bool
) -> None:
    """The chart and what is under it. A move runs only this again, unless that leaves its arguments stale."""
    routings, slot = _edited_routings(), payload["problem"]

    def take(report: dict[str, Any]) -> None:
        original = _charted_results().get(report["routing"])
        if original is not None and report["routing"].startswith(slot):
            edits = msgspec.convert(report, Edits)
            routings.pop(slot, None)
            if edits.moves:
                routings[slot] = _Edited(original, edits, recount(schedule, original, edits))
            st.session_state["chart_is_stale"] = report["routing"] != payload["routing"]

    def pin(asked: dict[str, str]) -> None:
        _revise(lambda: duties.with_pin(schedule, asked["leg"], asked["aircraft"]))

    def plan(asked: dict[str, Any]) -> None:
        planned = Planned(asked["aircraft"], asked["at"], asked["start"], asked["end"])
        _revise(
            lambda: (duties.without_planned if asked["remove"] else duties.with_planned)(schedule, planned)
        )

    if st.session_state.pop("chart_is_stale", False):
        st.rerun()
    if fault := st.session_state.pop("plans_fault", None):
        st.error(plain(f"Not changed. {fault}"))
    if edited := routings.get(slot):
        payload = payload | {
            "moves": msgspec.to_builtins(edited.edits.moves),
            "verdict": edited.recount.verdict,
        }
    _mount(payload, key, {"edit": take, "pin": pin, "plan": plan})
    offered = edited.recount.result if edited else result if lists_routes else None
    if offered is not None:
        offer_routes(schedule, offered)


def _revise(changed: Callable[[], Schedule]) -> None:
    try:
        workspace.revise(changed())
        st.session_state["chart_is_stale"] = True
    except InputError as error:
        st.session_state["plans_fault"] = str(error)


def _mount(payload: dict[str, Any], key: str, handlers: dict[str, Callable[[Any], None]]) -> None:
    payload = payload | {"present": bool(start_from_link(payload["chart"]).get("present"))}
    mount("gantt/component.js", ["gantt/gantt.css"], payload, key=key, handlers=handlers)


def filters(schedule: Schedule, aircraft: Sequence[str]) -> Part:
    """The part of the schedule that the user has chosen. The three fields stay in one row on a phone too."""
    first, last = date_limits(schedule)
    shared: dict[str, Any] = {"label_visibility": "collapsed", "bind": "query-params"}
    with st.container(horizontal=True, wrap=False, gap="xsmall", key="filters"):
        dates = st.date_input("Dates", [], first, last, format="YYYY-MM-DD", key="dates", **shared)
        chosen = st.multiselect("Aircraft", aircraft, placeholder="All aircraft", key="aircraft", **shared)
        airport = st.selectbox(
            "Airport", schedule.airports, index=None, placeholder="All airports", key="airport", **shared
        )
    return Part(tuple(dates), tuple(chosen), airport or "")
