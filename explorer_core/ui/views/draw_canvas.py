"""The editor in the page: it shows the current instance, and its edits go to the workspace."""

from __future__ import annotations

from dataclasses import dataclass
from typing import cast

import msgspec
import streamlit as st

from explorer_core.editing.drawing import drawing_of
from explorer_core.editing.edits import Edit, patched, read_batch
from explorer_core.editing.feedback import marks_of, routes_of
from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.ui import workspace
from explorer_core.ui.components import mount
from explorer_core.ui.memory import remembered
from explorer_core.ui.player import FULL_HEIGHT


@dataclass
class _Ledger:
    """`epoch` counts the changes made by other means than the editor; `left` is what the editor last saw."""

    sender: str = ""
    revision: int = 0
    epoch: int = 0
    left: Instance | None = None
    refusal: str = ""

    def notice(self, instance: Instance) -> None:
        if instance is not self.left:
            self.epoch, self.left = self.epoch + 1, instance


def _ledger() -> _Ledger:
    return cast(_Ledger, st.session_state.setdefault("draw_ledger", _Ledger()))


def show_canvas(instance: Instance, result: Result | None) -> None:
    ledger = _ledger()
    ledger.notice(instance)
    schedule = instance if isinstance(instance, Schedule) else Schedule()
    routes = routes_of(instance, result)
    state = {
        "kind": instance.kind,
        "drawing": remembered(drawing_of, instance),
        "marks": marks_of(instance, result)._asdict(),
        "routes": routes and routes._asdict(),
        "dayStart": schedule.day_start,
        "repeats": schedule.repeats,
        "minTurn": schedule.min_turn,
        "sender": ledger.sender,
        "revision": ledger.revision,
        "epoch": ledger.epoch,
        "refusal": ledger.refusal,
        "canUndo": workspace.can_undo(),
        "canRedo": workspace.can_redo(),
    }
    payload = {"state": msgspec.json.encode(state).decode(), "height": FULL_HEIGHT}
    mount("editor/component.js", ["editor/editor.css"], payload, key="editor", handlers={"edits": _take})


def _take(value: object) -> None:
    ledger, batch = _ledger(), read_batch(value)
    if batch.sender != ledger.sender:
        ledger.sender, ledger.revision = batch.sender, 0
    for edit in batch.edits:
        # A new session has no instance until its first run is over. The browser will send again.
        if edit.revision <= ledger.revision or not workspace.entries():
            continue
        ledger.notice(workspace.entries()[0].instance)
        try:
            _apply(edit)
            ledger.refusal = ""
        except InputError as error:
            ledger.refusal, ledger.epoch = str(error), ledger.epoch + 1
        # Streamlit can stop a run at any use of the session state, so none may come before this line.
        ledger.revision = edit.revision
        ledger.left = workspace.entries()[0].instance


def _apply(edit: Edit) -> None:
    instance = workspace.entries()[0].instance
    if edit.action == "undo":
        workspace.undo()
    elif edit.action == "redo":
        workspace.redo()
    elif edit.kind == instance.kind:
        workspace.revise(patched(instance, edit.patch))
