"""The what-if grid as plain data, for `web/repair/what-if.js`."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

import msgspec

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.repair.schedule_trials import with_bases
from explorer_core.repair.search import GRID_COLUMNS
from explorer_core.repair.suggestions import WhatIf
from explorer_core.result import Status
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.new_base import usual_base

MOST_ROWS_UNFOLDED = 12
MOST_ROWS = 200

# "anyway" is a cell that works without its new base too.
Mark = Literal["works", "anyway", "fails", "unknown"]
_MARKS: dict[Status, Mark] = {"feasible": "works", "infeasible": "fails", "undecided": "unknown"}


class GridRow(msgspec.Struct):
    """One new `base`, or None for none. A `folded` row stands for many, and cannot be chosen."""

    label: str
    marks: list[Mark]
    base: str | None = None
    folded: bool = False
    tip: str = ""


class Grid(msgspec.Struct):
    gamma: int
    gammas: list[int]
    rows: list[GridRow]
    note: str = ""

    def to_json(self) -> str:
        return msgspec.json.encode(self).decode()


def grid_gammas(gamma: int, least: int | None) -> list[int]:
    """The columns: they show both the instance's γ and the least that works.

    >>> grid_gammas(3, 4), grid_gammas(30, 5)
    ([1, 2, 3, 4, 5], [3, 4, 5, 6, 28, 29, 30, 31])
    """
    low, high = sorted((gamma, least or gamma))
    if high - low > GRID_COLUMNS // 2:
        return [near for end in (low, high) for near in range(max(1, end - 2), end + 2)]
    return list(range(max(1, high + 2 - GRID_COLUMNS), high + 2))


def grid_picture(what_if: WhatIf, gamma: int) -> Grid:
    """The grid as it is drawn, with the bases that help most first."""
    as_now, *others = what_if.statuses
    plain = GridRow("No new base", [_MARKS[status] for status in as_now])
    rows = [
        GridRow(
            f"+ {base}",
            [
                "anyway" if now == "feasible" else _MARKS[status]
                for status, now in zip(row, as_now, strict=True)
            ],
            base,
        )
        for base, row in zip(what_if.bases[1:], others, strict=True)
    ]
    rows.sort(key=lambda row: (-row.marks.count("works"), row.marks.count("fails")))
    note = "" if rows else "Every airport is a base already."
    if rows and not any("works" in row.marks or "unknown" in row.marks for row in rows):
        note = "No single new base changes the answer at any of these γ."
    if len(rows) > MOST_ROWS_UNFOLDED:
        rows = _folded(rows)
    if len(rows) > MOST_ROWS:
        rows, note = rows[:MOST_ROWS], f"Only the best {MOST_ROWS} rows are shown."
    return Grid(gamma, list(what_if.gammas), [plain, *rows], note)


def _folded(rows: list[GridRow]) -> list[GridRow]:
    """The rows, with the airports that are not known to help sharing rows, but for those that have room."""
    shown = max(MOST_ROWS_UNFOLDED - 1, sum("works" in row.marks for row in rows))
    alike: dict[tuple[Mark, ...], list[GridRow]] = {}
    for row in rows[shown:]:
        alike.setdefault(tuple(row.marks), []).append(row)
    return rows[:shown] + [
        GridRow(
            count(len(group), "other"),
            list(marks),
            None,
            True,
            listing((row.base or "" for row in group), 30),
        )
        if len(group) > 1
        else group[0]
        for marks, group in alike.items()
    ]


def with_cell(
    instance: PeriodicInstance | Schedule, base: str | None, gamma: int
) -> PeriodicInstance | Schedule:
    """The instance that a cell stands for. A base that it has, or an airport that it lacks, adds nothing."""
    if isinstance(instance, Schedule):
        known = instance.require_bases()
        added = [
            usual_base(instance, name) for name in instance.airports if name == base and base not in known
        ]
        return with_bases(replace(instance, gamma=gamma), added)
    bases = instance.bases or ()
    names = [name for name in instance.vertices if name == base and base not in bases]
    return replace(instance, gamma=gamma, bases=(*bases, *names))
