"""The one section that holds all that goes beyond the paper's problem. It starts closed."""

from __future__ import annotations

import streamlit as st

from explorer_core.editing.schedule_changes import first_period, repeating, with_capacity
from explorer_core.errors import InputError
from explorer_core.formats import limits
from explorer_core.formats.reading import read_bytes
from explorer_core.formats.report import Report
from explorer_core.formats.tables.rule_sheets import SHEETS
from explorer_core.formats.tables.schedule_workbook import with_rules_from
from explorer_core.formats.writing import rules_workbook
from explorer_core.locations import WEB
from explorer_core.phrases import count, listing
from explorer_core.reductions.extras import extras_of, without_extras
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.schedule_tables import rules_are_open, sheet_editor
from explorer_core.ui.text import plain
from explorer_core.ui.widgets import bound

_OBJECTIVES = {
    "Any valid routing": None,
    "The fewest checks": "checks",
    "The fewest changes to the tails": "changes",
}
_PERIODS = {None: "No, it is flown once", 1: "Every day", 7: "Every week"}


def airline_rules(schedule: Schedule) -> None:
    """The section, for the workspace's current instance."""
    section = st.popover("Airline rules", width="stretch", key="airline_rules", on_change="rerun")
    if extras := extras_of(schedule):
        st.caption(f"With {listing(extras)}.")
    if not section.open:
        return
    st.session_state["rules_were_opened"] = True
    with section, st.container(width=640, gap="xsmall", key="rules_section"):
        st.html(WEB / "editor" / "airline-rules.css")
        sheets = [
            sheet for sheet in SHEETS if not (schedule.repeats and sheet.field in ("aircraft", "planned"))
        ]
        first, *tabs, last = st.tabs(
            ["Limits", *(sheet.title for sheet in sheets), "Workbook"], key="rules_tab"
        )
        with first:
            _limits(schedule)
            _repeats(schedule)
            if extras:
                st.button(
                    "Remove every rule",
                    on_click=lambda: workspace.revise(without_extras(schedule)),
                )
        for tab, sheet in zip(tabs, sheets, strict=True):
            with tab:
                sheet_editor(sheet, schedule, place="rules")
        with last:
            _workbook(schedule)


def _objectives(schedule: Schedule) -> dict[str, str | None]:
    has_tails = not schedule.repeats and any(leg.tail for leg in schedule.legs)
    return {label: name for label, name in _OBJECTIVES.items() if name != "changes" or has_tails}


def chosen_objective(schedule: Schedule) -> str | None:
    """What the user wants the fewest of, "checks" or "changes", if that has a meaning for this schedule."""
    return (
        _objectives(schedule).get(st.session_state.get("objective", "")) if rules_are_open(schedule) else None
    )


def _limits(schedule: Schedule) -> None:
    hours, cycles, capacity = st.columns(3)
    hours.number_input(
        "Most hours between checks",
        0.0,
        float(limits.WHOLE_NUMBER),
        None,
        step=5.0,
        format="%g",
        placeholder="No limit",
        **bound("max_hours", schedule.max_hours, lambda most: workspace.change(max_hours=most or None)),
    )
    cycles.number_input(
        "Most legs between checks",
        0,
        limits.WHOLE_NUMBER,
        None,
        placeholder="No limit",
        **bound("max_cycles", schedule.max_cycles, lambda most: workspace.change(max_cycles=most or None)),
    )
    capacities = {base.capacity for base in schedule.bases or ()}
    shared = next(iter(capacities)) if len(capacities) == 1 else None
    capacity.number_input(
        "Checks a night at each base",
        0,
        limits.WHOLE_NUMBER,
        None,
        placeholder="Each its own" if len(capacities) > 1 else "No limit",
        disabled=not capacities,
        **bound("capacity", shared, lambda most: workspace.revise(with_capacity(schedule, most))),
    )


def _repeats(schedule: Schedule) -> None:
    period, spares, objective = st.columns(3)
    period.selectbox(
        "The timetable repeats",
        list(dict.fromkeys([0, 1, 7, schedule.repeats or 0])),
        format_func=lambda days: _PERIODS.get(days or None, f"Every {days} days"),
        help="One that repeats is flown for ever by its smallest fleet, so a given fleet is dropped, "
        "with its pinned legs and planned work. Undo brings them back.",
        **bound(
            "repeats", schedule.repeats or 0, lambda days: workspace.revise(repeating(schedule, days or None))
        ),
    )
    spares.number_input(
        "Spare aircraft",
        min_value=0,
        max_value=limits.WHOLE_NUMBER,
        disabled=not schedule.repeats,
        help="Beyond the smallest fleet, for a timetable that repeats.",
        **bound("spares", schedule.spares, lambda number: workspace.change(spares=number)),
    )
    offered = _objectives(schedule)
    label = next(label for label, name in offered.items() if name == chosen_objective(schedule))
    objective.selectbox(
        "Look for",
        offered,
        **bound("objective_choice", label, lambda chosen: st.session_state.update(objective=chosen)),
    )
    if (shorter := first_period(schedule)) is not schedule:
        days = count(schedule.repeats or 1, "day")
        st.warning(
            f"The legs leave over more than {days}, and all of them are repeated, so the copies overlap."
        )
        st.button(f"Keep only the first {days}", type="primary", on_click=workspace.revise, args=(shorter,))


def _workbook(schedule: Schedule) -> None:
    st.markdown(
        "The template holds this schedule, with a sheet for each kind of rule. Fill it in, and import it "
        "here or open it on the command line. A workbook with no legs changes only the rules."
    )
    st.download_button("Download the template", lambda: rules_workbook(schedule), "airline-rules.xlsx")
    # A new box for each import, so that a mended file can come again under the same name.
    key = f"rules_workbook-{st.session_state.setdefault('rules_imports', 0)}"
    st.file_uploader("Import a workbook", key=key, on_change=_import, args=(schedule, key))
    for show, text in st.session_state.get("rules_import", ()):
        getattr(st, show)(plain(text))


def _import(schedule: Schedule, key: str) -> None:
    if (file := st.session_state.get(key)) is None:
        return
    st.session_state["rules_imports"] += 1
    report = Report()
    try:
        if changed := with_rules_from(schedule, file.getvalue(), report):
            workspace.revise(changed)
        else:
            reading = read_bytes(file.getvalue(), file.name)
            if not isinstance(reading.instance, Schedule):
                raise InputError(f"this is a {reading.instance.kind} instance. Open it on the Upload page.")
            report = Report(list(reading.notes), list(reading.warnings))
            workspace.open_instance(reading.instance, [*reading.notes, *reading.warnings])
    except InputError as error:
        error.source = file.name
        st.session_state["rules_import"] = [("error", f"Nothing was changed. {error}")]
    else:
        said = " ".join(["Imported.", *report.notes[:4]])
        st.session_state["rules_import"] = [
            ("success", said),
            *(("warning", each) for each in report.warnings[:4]),
        ]
