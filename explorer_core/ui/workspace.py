"""The user's instances, which follow them from page to page.

The latest instance of each kind is kept, so that visiting a page for another kind loses nothing.
"""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar, cast

import streamlit as st

from explorer_core.instance_base import Kind
from explorer_core.instances import Instance
from explorer_core.samples import sample

InstanceT = TypeVar("InstanceT", bound=Instance)

MOST_UNDO_STEPS = 50
FIRST_SAMPLES: dict[Kind, str] = {
    "periodic": "periodic-1-two-bases",
    "schedule": "schedule-swap-needed",
    "partition": "partition-waiting-vertex",
    "two-commodity": "commodity-yes",
}


@dataclass(frozen=True)
class Entry:
    """An instance in the workspace. Its `notes` say how it was read.

    A `placeholder` is a sample that the user never asked for. Revisions of one instance share a `lineage`.
    """

    instance: Instance
    notes: tuple[str, ...] = ()
    placeholder: bool = False
    lineage: object = field(default_factory=object, compare=False)


@dataclass
class _Workspace:
    entries: tuple[Entry, ...] = ()
    past: deque[tuple[Entry, ...]] = field(default_factory=lambda: deque(maxlen=MOST_UNDO_STEPS))
    future: list[tuple[Entry, ...]] = field(default_factory=list)

    def put_first(self, entry: Entry) -> None:
        self.entries = (
            entry,
            *(other for other in self.entries if other.instance.kind != entry.instance.kind),
        )

    def open(self, entry: Entry) -> None:
        if self.entries[:1] != (entry,):
            self.past.append(self.entries)
            self.future.clear()
            self.put_first(entry)


def _own() -> _Workspace:
    return cast(_Workspace, st.session_state.setdefault("workspace", _Workspace()))


def _workspace() -> _Workspace:
    return st.session_state.get("lent_workspace") or _own()


def lend(instance: Instance) -> None:
    """Until `give_back`, pages work on this instance, and the user's own stay as they are."""
    st.session_state["lent_workspace"] = _Workspace((Entry(instance),))


def give_back() -> None:
    st.session_state.pop("lent_workspace", None)


def own_entries() -> list[Entry]:
    """What the user has opened or made, the latest first."""
    return [entry for entry in _own().entries if not entry.placeholder]


def entries() -> tuple[Entry, ...]:
    """At most one of each kind, the current one first."""
    return _workspace().entries


def instance_of(*kinds: type[InstanceT], own_first: bool = False) -> InstanceT:
    """The latest instance of one of these classes, or a first sample. It becomes the current one.

    With `own_first`, the user's own comes before a sample that another page has shown since.
    """
    suitable = [entry for entry in entries() if isinstance(entry.instance, kinds)]
    suitable.sort(key=lambda entry: own_first and entry.placeholder)
    entry = suitable[0] if suitable else Entry(sample(FIRST_SAMPLES[kinds[0].kind]), placeholder=True)
    _workspace().put_first(entry)
    return cast(InstanceT, entry.instance)


def open_instance(instance: Instance, notes: Sequence[str] = ()) -> None:
    """Make an instance the current one. This can be undone."""
    _workspace().open(Entry(instance, tuple(notes)))


def revise(instance: Instance) -> None:
    """Replace the current instance by a changed copy of it, which keeps its notes."""
    _workspace().open(replace(entries()[0], instance=instance, placeholder=False))


def change(**fields: Any) -> None:
    revise(replace(entries()[0].instance, **fields))


def can_undo() -> bool:
    return bool(_workspace().past)


def can_redo() -> bool:
    return bool(_workspace().future)


def undo() -> None:
    workspace = _workspace()
    if workspace.past:
        workspace.future.append(workspace.entries)
        workspace.entries = workspace.past.pop()


def redo() -> None:
    workspace = _workspace()
    if workspace.future:
        workspace.past.append(workspace.entries)
        workspace.entries = workspace.future.pop()


def restore(instances: Sequence[Instance]) -> None:
    """Bring back an earlier session's instances. Where a link has opened another, Undo leads to them."""
    workspace, newer = _own(), own_entries()
    workspace.entries = tuple(map(Entry, instances))
    workspace.past.clear()
    for entry in reversed(newer):
        workspace.open(entry)
