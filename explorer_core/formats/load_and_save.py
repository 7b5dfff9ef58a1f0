"""The library's `load` and `save`, which take paths. The work is done in `reading` and `writing`."""

from __future__ import annotations

import logging
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from explorer_core.errors import InputError
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.formats.writing import format_for_name, write_instance
from explorer_core.instances import Instance

_log = logging.getLogger("explorer_core")


def load(
    path: str | Path, *, gamma: int | None = None, bases: Iterable[str] | None = None, **options: Any
) -> Instance:
    """The instance in the file at `path`, which may be in any supported format.

    `gamma` and `bases` override the file's own. The other `options` are the command line's flags, such as
    `min_turn=30` or `dates="2026-01-05..2026-01-11"`. What was assumed is logged to "explorer_core" at level
    INFO, and what looks wrong at WARNING. Raises InputError, with each fault's place, for a bad file.

    >>> from tempfile import TemporaryDirectory
    >>> with TemporaryDirectory() as folder:
    ...     path = Path(folder, "arcs.csv")
    ...     _ = path.write_text("from,to\\nB,P\\nP,B\\n", encoding="utf-8")
    ...     load(path, gamma=2, bases=["B"]).vertices
    ('B', 'P')
    """
    names = bases.split(",") if isinstance(bases, str) else bases
    chosen = None if names is None else tuple(names)
    reading = read_file(path, ReadOptions(gamma=gamma, bases=chosen, **options))
    for note in reading.notes:
        _log.info("%s: %s", path, note)
    for warning in reading.warnings:
        _log.warning("%s: %s", path, warning)
    return reading.instance


def save(instance: Instance, path: str | Path) -> None:
    """Write an `instance` to `path`, in the format that the ending names, or else as JSON.

    Raises InputError if that format cannot hold the instance, or if the file cannot be written.

    >>> from tempfile import TemporaryDirectory
    >>> from explorer_core import Arc, PeriodicInstance
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> with TemporaryDirectory() as folder:
    ...     save(shuttle, Path(folder, "shuttle.graphml"))
    ...     load(Path(folder, "shuttle.graphml")).arcs == shuttle.arcs
    True
    """
    write_file(path, write_instance(instance, format_for_name(str(path)) or "json"))


def write_file(path: str | Path, content: bytes) -> None:
    """Write bytes to a path. Raises InputError, with the system's cause, if that fails."""
    try:
        Path(path).write_bytes(content)
    except OSError as error:
        raise InputError(f"cannot be written ({error.strerror}).", str(path)) from None
