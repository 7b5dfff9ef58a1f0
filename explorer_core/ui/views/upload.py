"""The Upload page: any ordinary file in, with a summary of how it was understood."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PurePath

import pandas as pd
import streamlit as st

from explorer_core.errors import InputError
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import WHICH_COLUMNS, BadRows
from explorer_core.formats.reading import Reading
from explorer_core.formats.report import sort_notes
from explorer_core.formats.upload import Attempt, attempt_reading, source_rows, understood_rows
from explorer_core.instances import Instance, base_names, busiest_airports
from explorer_core.locations import SAMPLES
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.instance_panel import opening_page
from explorer_core.ui.jobs import LONGEST_TIME_LIMIT, run_keyed
from explorer_core.ui.memory import fingerprint
from explorer_core.ui.navigation import PAGES, page_for, page_heading, script_of
from explorer_core.ui.text import plain
from explorer_core.ui.views.upload_form import ask, assumptions, choose_days, map_columns
from explorer_core.ui.views.upload_state import Upload
from explorer_core.ui.views.upload_words import LABELS, without_flags

USUAL_GAMMA = 4
MOST_BYTES_READ_IN_PLACE = 20_000
_ROW_PIXELS = 28
_PACKED_MARKS = (b"PK", b"\x1f\x8b", b"BZh")
_OPEN_ENDS = (
    "The file is a cut from a longer story, so an aircraft needs no check before its first flight or after "
    "its last."
)
_CLOSED_ENDS = "Every aircraft needs checks from the file's first night to its last, even while it is idle."
_WELCOME = """
The format is told from the content, and the file goes no further than this app's server.

**Schedules**: tables of flights in CSV or a workbook; weekly timetables; SSIM chapter 7; and the on-time
files of the US Bureau of Transportation Statistics (BTS), zipped or not.

**Graphs**: lists of arcs in CSV or a workbook; plain text such as `A B` or `A->B`; adjacency lists and
matrices; GraphML, DOT, Mermaid, GML, GEXF, Pajek and the usual kinds of JSON.

Anything saved from this app opens here too.
"""


def show() -> None:
    page_heading("Upload a graph or a schedule")
    form, outcome = st.columns([2, 3], gap="medium")
    with form:
        st.file_uploader("Your file", key="file", on_change=_take_file, label_visibility="collapsed")
    upload: Upload | None = st.session_state.get("upload")
    if upload is None:
        outcome.markdown(_WELCOME)
    else:
        with outcome:
            attempt = _read(upload, upload.options)
            while attempt is not None and upload.learn_from(attempt):
                attempt = _read(upload, upload.options)
        if attempt is not None:
            with form:
                _questions(upload, attempt)
            with outcome:
                _outcome(upload, attempt)
        with form.expander("Assumptions"):
            assumptions(upload)
    with form:
        examples = sorted(path.name for path in (SAMPLES / "formats").glob("[!.]*"))
        st.selectbox("Or try a made-up example", examples, index=None, key="example", on_change=_take_example)


def _take_file() -> None:
    file = st.session_state["file"]
    st.session_state.update(upload=file and Upload(file.name, file.getvalue()), example=None)


def _take_example() -> None:
    if name := st.session_state["example"]:
        st.session_state["upload"] = Upload(name, (SAMPLES / "formats" / name).read_bytes())


def _read(upload: Upload, options: ReadOptions) -> Attempt | None:
    key = fingerprint("upload", upload.digest, upload.name, options)
    small = len(upload.data) <= MOST_BYTES_READ_IN_PLACE and not upload.data.startswith(_PACKED_MARKS)
    arguments = upload.data, upload.name, options
    return run_keyed(key, attempt_reading, arguments, in_place=small, limit=LONGEST_TIME_LIMIT)


def _say(message: str) -> str:
    return plain(without_flags(message))


def _questions(upload: Upload, attempt: Attempt) -> None:
    for choice in upload.asked.values():
        if choice.option != "columns":
            ask(upload, choice)
    if isinstance(attempt.error, BadRows) or upload.options.skip_bad_rows:
        st.checkbox(LABELS["skip_bad_rows"], **upload.widget("skip_bad_rows"))
    if upload.offer is not None:
        choose_days(upload, upload.offer)
    if attempt.reading is not None:
        _open_form(upload, attempt.reading, attempt.bases)


def _asks_for_ends(reading: Reading) -> bool:
    """Whether the file is a table of flights with no fleet, whose edges are most likely arbitrary."""
    schedule, is_table = reading.instance, reading.offer is not None and not reading.offer.is_export
    return is_table and isinstance(schedule, Schedule) and schedule.aircraft is None and not schedule.repeats


def _choose_rules(upload: Upload, instance: Instance, proposed: tuple[str, ...]) -> ReadOptions:
    """The options with the γ and the bases that the user has chosen."""
    gamma_column, bases_column = st.columns([1, 4])
    least = 4 if instance.kind == "two-commodity" else 1
    gamma = max(least, upload.gamma or instance.gamma or USUAL_GAMMA)
    gamma_column.number_input(
        "γ", min_value=least, step=1, help="The most days between checks", **upload.own_widget("gamma", gamma)
    )
    airports, named = busiest_airports(instance), base_names(instance)
    if not airports:
        return replace(upload.options, gamma=gamma)
    usual = (proposed or airports[:1]) if named is None else named
    bases = [name for name in (usual if upload.bases is None else upload.bases) if name in airports]
    bases_column.multiselect(LABELS["bases"], airports, wrap=True, **upload.own_widget("bases", bases))
    if named is None and upload.bases is None:
        why = "These are where its aircraft spend their nights" if proposed else "This is its busiest airport"
        st.caption(f"The file names no bases. {why}.")
    return replace(upload.options, gamma=gamma, bases=tuple(bases))


def _open_form(upload: Upload, reading: Reading, proposed: tuple[str, ...]) -> None:
    options = _choose_rules(upload, reading.instance, proposed)
    if _asks_for_ends(reading):
        st.checkbox(LABELS["ends"], **upload.own_widget("open_ends", upload.open_ends))
        st.caption(_OPEN_ENDS if upload.open_ends else _CLOSED_ENDS)
        options = replace(options, ends="open" if upload.open_ends else "closed")
    is_schedule = isinstance(reading.instance, Schedule)
    label = "Open the schedule" if is_schedule else f"Open on the {PAGES[page_for(reading.instance)]} page"
    if st.button(label, type="primary") and (final := _read(upload, options)):
        if final.error is not None:
            _show_faults(final.error)
        elif final.reading is not None:
            read = final.reading.instance
            read = replace(
                read, name=read.name or f"{PurePath(upload.name).stem} {options.day or ''}".strip()
            )
            notes = (*final.reading.notes, *final.reading.warnings)
            workspace.open_instance(read, [without_flags(note) for note in notes])
            st.switch_page(script_of(opening_page(read)))


def _outcome(upload: Upload, attempt: Attempt) -> None:
    if upload.doubt and attempt.choice is None:
        st.warning(_say(f"{upload.doubt}: please check it under --column."))
    if attempt.reading is not None:
        _show_reading(upload, attempt.reading)
    elif attempt.choice is not None and attempt.choice.question != WHICH_COLUMNS:
        st.info(_say(f"{upload.name}: {attempt.choice.question}"))
    elif attempt.error is not None:
        _show_faults(attempt.error)
    if columns := upload.asked.get("columns"):
        needs_look = bool(upload.options.columns) or attempt.choice is columns
        with st.expander(LABELS["column"], expanded=needs_look):
            map_columns(upload, columns)


def _show_reading(upload: Upload, reading: Reading) -> None:
    # The form's own box says what the ends are.
    notes = [note for note in reading.notes if "(--ends)" not in note]
    read, defaults, _ = sort_notes(notes)
    st.success(_say(f"{upload.name}: {' '.join(read)}"))
    for warning in reading.warnings:
        st.warning(_say(warning))
    if upload.turn is not None and upload.options.min_turn == upload.turn[0]:
        minutes, why = upload.turn
        st.info(_say(f"{why}. So the shortest turn is set to {minutes} minutes, under “Assumptions”."))
    _show_first_rows(reading)
    if defaults:
        st.caption(_say(f"By default: {'; '.join(defaults)}."))
    if details := [note for note in notes if note not in read]:
        st.expander("How it was read").markdown("\n".join(f"- {_say(note)}" for note in details))


def _show_first_rows(reading: Reading) -> None:
    source, clock = source_rows(reading), getattr(reading.instance, "clock", "")
    left, right = (None, st.container()) if source is None else st.columns([6, 5], gap="small")
    if left is not None:
        left.caption("In your file")
        left.dataframe(source, hide_index=True, row_height=_ROW_PIXELS)
    right.caption(plain(f"As understood, on the clock {clock}" if clock else "As understood"))
    right.dataframe(understood_rows(reading), hide_index=True, row_height=_ROW_PIXELS)


def _show_faults(error: InputError) -> None:
    kept = "Your current instance is unchanged."
    if isinstance(error, BadRows):
        kept = f"To read the other rows, tick “{LABELS['skip_bad_rows']}”. {kept}"
    if len(error.faults) == 1:
        st.error(f"{_say(f'{error.source}: {error.faults[0]}')}\n\n{kept}")
        return
    st.error(plain(f"{error.source} has {len(error.faults):,} faults. {kept}"))
    rows = [[*map(without_flags, (fault.place, fault.cause, fault.suggestion))] for fault in error.faults]
    st.dataframe(pd.DataFrame(rows, columns=["Where", "What is wrong", "Suggestion"]), hide_index=True)
