"""The Upload page: any ordinary file in, with a summary of how it was understood."""

from __future__ import annotations

from dataclasses import replace
from pathlib import PurePath

import pandas as pd
import streamlit as st

from explorer_core.errors import InputError
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import Reading
from explorer_core.formats.upload import Attempt, attempt_reading, preview
from explorer_core.instances import Instance, base_names, busiest_airports
from explorer_core.locations import SAMPLES
from explorer_core.ui import workspace
from explorer_core.ui.jobs import run_keyed
from explorer_core.ui.memory import fingerprint
from explorer_core.ui.navigation import PAGES, page_for, page_heading, script_of
from explorer_core.ui.text import plain
from explorer_core.ui.views.upload_form import Upload, ask, assumptions, choose_days, map_columns

USUAL_GAMMA = 4
MOST_BYTES_READ_IN_PLACE = 100_000
_WELCOME = """
The format is told from the content, and the file goes no further than this app's server.

**Graphs**: lists of arcs in CSV, TSV or Excel; plain text such as `A B` or `A->B`; adjacency matrices;
GraphML; DOT; node-link JSON.

**Schedules**: tables of flights in CSV or Excel; weekly timetables; SSIM chapter 7; and the on-time files
of the US Bureau of Transportation Statistics (BTS), zipped or not.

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
        if attempt is not None:
            with form:
                _questions(upload, attempt)
            with outcome:
                _outcome(upload, attempt)
        with form.expander("Assumptions"):
            assumptions(upload)
    with form:
        examples = sorted(path.name for path in (SAMPLES / "formats").iterdir())
        st.selectbox("Or try a made-up example", examples, index=None, key="example", on_change=_take_example)


def _take_file() -> None:
    file = st.session_state["file"]
    st.session_state.update(upload=file and Upload(file.name, file.getvalue()), example=None)


def _take_example() -> None:
    if name := st.session_state["example"]:
        st.session_state["upload"] = Upload(name, (SAMPLES / "formats" / name).read_bytes())


def _read(upload: Upload, options: ReadOptions) -> Attempt | None:
    key = fingerprint("upload", upload.digest, upload.name, options)
    small = len(upload.data) <= MOST_BYTES_READ_IN_PLACE
    return run_keyed(key, attempt_reading, (upload.data, upload.name, options), in_place=small)


def _questions(upload: Upload, attempt: Attempt) -> None:
    if attempt.choice is not None:
        upload.asked[attempt.choice.option] = attempt.choice
    if attempt.reading is not None and attempt.reading.columns is not None:
        upload.asked["columns"] = attempt.reading.columns
    upload.offer = attempt.offer or upload.offer
    for choice in upload.asked.values():
        if choice.option != "columns":
            ask(upload, choice)
    if upload.offer is not None and upload.offer.dates:
        choose_days(upload, upload.offer.dates)
    if attempt.reading is not None:
        _open_form(upload, attempt.reading.instance)


def _open_form(upload: Upload, instance: Instance) -> None:
    gamma_column, bases_column = st.columns([1, 3])
    gamma = gamma_column.number_input(
        "γ",
        min_value=4 if instance.kind == "two-commodity" else 1,
        value=instance.gamma or USUAL_GAMMA,
        key=f"upload_gamma_{upload.digest}_{instance.kind}",
    )
    options = replace(upload.options, gamma=gamma)
    if airports := busiest_airports(instance):
        named = base_names(instance)
        default = airports[:1] if named is None else named
        bases = bases_column.multiselect("Bases", airports, default, key=f"upload_bases_{upload.digest}")
        options = replace(options, bases=tuple(bases))
        if named is None:
            st.caption(
                "The file names no bases, so they are your assumption. The busiest airport comes first."
            )
    page = page_for(instance)
    if st.button(f"Open on the {PAGES[page]} page", type="primary"):
        final = _read(upload, options)
        if final is not None and final.error is not None:
            _show_faults(final.error)
        elif final is not None and final.reading is not None:
            read = final.reading.instance
            name = read.name or f"{PurePath(upload.name).stem} {options.day or ''}".strip()
            workspace.open_instance(replace(read, name=name), (*final.reading.notes, *final.reading.warnings))
            st.switch_page(script_of(page))


def _outcome(upload: Upload, attempt: Attempt) -> None:
    if attempt.reading is not None:
        _show_reading(upload.name, attempt.reading)
    elif attempt.choice is not None:
        st.info(plain(f"{upload.name}: {attempt.choice.question}"))
    elif attempt.error is not None:
        _show_faults(attempt.error)
    if columns := upload.asked.get("columns"):
        with st.expander("Columns", expanded=attempt.reading is None or bool(upload.options.columns)):
            map_columns(upload, columns)


def _show_reading(name: str, reading: Reading) -> None:
    summary, *notes = reading.notes
    st.success(plain(f"{name}: {summary}"))
    for warning in reading.warnings:
        st.warning(plain(warning))
    st.markdown("\n".join(f"- {plain(note)}" for note in notes))
    st.dataframe(preview(reading.instance), hide_index=True, height=220)


def _show_faults(error: InputError) -> None:
    kept = "Your current instance is unchanged."
    if len(error.faults) == 1:
        st.error(f"{plain(str(error))}\n\n{kept}")
        return
    st.error(plain(f"{error.source} has {len(error.faults):,} faults. {kept}"))
    rows = [(fault.place, fault.cause, fault.suggestion) for fault in error.faults]
    st.dataframe(pd.DataFrame(rows, columns=["Where", "What is wrong", "Suggestion"]), hide_index=True)
