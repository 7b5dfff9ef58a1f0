"""A schedule's bases, fleet, types, turns and planned work as tables: a workbook's sheets, and the app's.

A row holds the fields of one record of our JSON, so the one reader of that JSON checks them all.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from explorer_core.formats.native.instance_writer import plain_value
from explorer_core.formats.tables.columns import plain_name
from explorer_core.formats.tables.grid import Grid, Row, is_remark
from explorer_core.schedule.instance import Schedule


class Sheet(NamedTuple):
    """The table of one `field` of a schedule. Among settings, each of its rows begins with `key`.

    `columns` gives each field of a record its header, and then other names that are understood. The first
    `required` of them tell the sheet from any other that has one of its `titles`.
    """

    titles: tuple[str, ...]
    field: str
    key: str
    required: int
    columns: Mapping[str, tuple[str, ...]]

    @property
    def title(self) -> str:
        return self.titles[0]

    @property
    def headers(self) -> dict[str, str]:
        return {name: headers[0] for name, headers in self.columns.items()}


_AIRCRAFT = ("Aircraft", "id", "tail", "tail number", "registration", "reg")
_AIRPORT = ("Airport", "base", "station", "at", "location")
_TYPE = ("Type", "aircraft type", "fleet", "equipment")
_TURN = ("Turn", "min turn", "turn time", "minutes")

BASES = Sheet(
    ("Bases", "Base", "Maintenance bases"),
    "bases",
    "base",
    1,
    {
        "airport": _AIRPORT,
        "opens": ("Opens", "open", "from", "start"),
        "closes": ("Closes", "close", "to", "end"),
        "duration": ("Minutes", "duration"),
        "capacity": ("Capacity", "slots", "checks a night"),
        "types": ("Types", "type", "aircraft types"),
    },
)
FLEET = Sheet(
    ("Fleet", "Aircraft", "Tails"),
    "aircraft",
    "aircraft",
    2,
    {
        "id": _AIRCRAFT,
        "at": ("Starts at", "start", *_AIRPORT),
        "counter": ("Counter",),
        "type": _TYPE,
        "hours": ("Hours", "hours since check", "flight hours"),
        "cycles": ("Cycles", "cycles since check"),
    },
)
TYPES = Sheet(
    ("Types", "Aircraft types"),
    "types",
    "type",
    1,
    {
        "name": _TYPE,
        "gamma": ("Gamma", "γ", "max days"),
        "min_turn": _TURN,
        "max_hours": ("Max hours", "hours"),
        "max_cycles": ("Max cycles", "cycles"),
    },
)
TURNS = Sheet(("Turns", "Turn times"), "turns", "turn", 2, {"airport": _AIRPORT, "minutes": _TURN})
PLANNED = Sheet(
    ("Planned work", "Planned", "Planned ground time"),
    "planned",
    "planned",
    4,
    {
        "aircraft": _AIRCRAFT,
        "at": ("At", *_AIRPORT),
        "from": ("From", "start", "starts", "begins"),
        "to": ("To", "end", "ends", "until"),
    },
)
SHEETS = (BASES, FLEET, TYPES, TURNS, PLANNED)


def names_text(names: list[str]) -> str:
    """A list of types in one cell: with commas, or as JSON if that would not read back.

    >>> names_text(["A320", "A321"]), names_text([])
    ('A320, A321', '[]')
    """
    text = ", ".join(names)
    return text if names and names_in(text) == names else json.dumps(names, ensure_ascii=False)


def names_in(text: str) -> list[Any]:
    with suppress(ValueError, RecursionError):
        if text.startswith("["):
            return list(json.loads(text))
    return [name.strip() for name in re.split(r"[,;|]", text) if name.strip()]


def records_of(schedule: Schedule, sheet: Sheet) -> list[dict[str, Any]]:
    """The sheet's rows, by field. A rule that is not set is left out."""
    value = plain_value(getattr(schedule, sheet.field)) or {}
    if sheet is TURNS:
        return [{"airport": airport, "minutes": minutes} for airport, minutes in value.items()]
    if sheet is TYPES:
        return [{"name": name, **own} for name, own in value.items()]
    if sheet is PLANNED:
        return [row | {end: row[end].replace("T", " ") for end in ("from", "to")} for row in value]
    return [row | {"types": names_text(row["types"])} if "types" in row else row for row in value]


def sheet_rows(schedule: Schedule, sheet: Sheet) -> list[list[Any]]:
    """The header and the rows, for a workbook, which keeps only 16 digits of a number."""
    cells = ([record.get(name) for name in sheet.columns] for record in records_of(schedule, sheet))
    exact = (
        [repr(cell) if isinstance(cell, float) and float(f"{cell:.15g}") != cell else cell for cell in row]
        for row in cells
    )
    return [list(sheet.headers.values()), *exact]


def sheet_named(title: str) -> Sheet | None:
    return next((sheet for sheet in SHEETS if plain_name(title) in map(plain_name, sheet.titles)), None)


class Layout(NamedTuple):
    """Where a sheet's header is, each field's column, and the headers that are `unknown`."""

    row: int
    columns: dict[str, int]
    unknown: list[str]


def find_layout(grid: Grid, sheet: Sheet) -> Layout | None:
    """Where the grid has this sheet's header, if it has."""
    for number, cells in grid.head:
        free = {plain_name(cell): at for at, cell in reversed(list(enumerate(cells))) if cell.strip()}
        columns = {}
        for name, headers in sheet.columns.items():
            if header := next((each for each in map(plain_name, (*headers, name)) if each in free), None):
                columns[name] = free.pop(header)
        if all(name in columns for name in list(sheet.columns)[: sheet.required]):
            unknown = [cell for at, cell in enumerate(cells) if cell.strip() and at not in columns.values()]
            return Layout(number, columns, unknown)
    return None


def as_setting_rows(grid: Grid, sheet: Sheet, layout: Layout) -> Iterator[Row]:
    """The sheet's rows as settings, such as `base, airport=DEN, capacity=6`."""
    for number, cells in grid.rows():
        if number > layout.row and not (is_remark(cells) and len(cells) == 1):
            filled = {name: grid.clean(cells[at]) for name, at in layout.columns.items() if at < len(cells)}
            if any(filled.values()):
                yield number, [sheet.key, *(f"{name}={text}" for name, text in filled.items() if text)]
