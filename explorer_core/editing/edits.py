"""Edits from the browser.

The browser shows an edit at once, numbers it, and sends it again with each later edit until it is
acknowledged. An edit names only the records that it changes, so it also fits a drawing that has been
changed by other means in the meantime.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, Literal

import msgspec

from explorer_core.editing.drawing import Drawing, drawing_of, redrawn, relabelled
from explorer_core.editing.placing import can_be_drawn
from explorer_core.errors import InputError
from explorer_core.instance_base import Kind
from explorer_core.instances import Instance

TableName = Literal["nodes", "links", "aircraft", "commodities"]


class Change(msgspec.Struct):
    """The changes to one table. A record in `put` replaces the one with its id, or else is added."""

    put: list[dict[str, Any]] = []
    drop: list[str] = []


class Edit(msgspec.Struct):
    revision: int
    kind: Kind
    action: Literal["change", "undo", "redo"] = "change"
    patch: dict[TableName, Change] = {}


class Batch(msgspec.Struct):
    """The edits that one `sender`, an editor on the screen, has yet to see acknowledged."""

    sender: str
    edits: list[Edit]


def read_batch(value: object) -> Batch:
    """The browser's message as a batch. Raises InputError if it is not one."""
    try:
        return msgspec.convert(value, Batch)
    except msgspec.ValidationError as error:
        raise InputError(f"The edit was not understood: {error}") from None


def patched(instance: Instance, patch: Mapping[TableName, Change]) -> Instance:
    """The instance after one edit from the browser. Raises InputError if that would be no instance."""
    if not can_be_drawn(instance):
        raise InputError("This instance is too large to draw on.")
    tables = msgspec.to_builtins(drawing_of(instance))
    for name, change in patch.items():
        records = {record["id"]: record for record in tables[name] if record["id"] not in change.drop}
        tables[name] = list((records | {str(record.get("id")): record for record in change.put}).values())
    try:
        drawing = msgspec.convert(tables, Drawing)
    except msgspec.ValidationError as error:
        raise InputError(f"The edit was not understood: {error}") from None
    return relabelled(redrawn(instance, drawing), instance)
