"""What the user can say about a file, beyond its content."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user says about a file.

    Each value is as typed on the command line, and overrides the file. None means "not given".
    """

    gamma: int | None = None
    bases: tuple[str, ...] | None = None
    kind: str | None = None
    """periodic, partition or two-commodity, for a graph file that does not say."""
    carrier: str | None = None
    dates: str | None = None
    """2023-03-01..2023-03-07, or one date."""
    clock: str | None = None
    """UTC-10:00"""
    window: str | None = None
    """22:00-06:00"""
    duration: int | None = None
    min_turn: int | None = None
    times: str | None = None
    """local or clock."""
    day: str | None = None
    """2023-03-15"""
    ferry: bool = False
    columns: Mapping[str, str] = field(default_factory=dict)
    """For each role, such as "from", the header of its column or its number from 1."""
    date_order: str | None = None
    """dmy or mdy."""
    encoding: str | None = None
    """Such as cp1252, for text that is not Unicode."""
    sheet: str | None = None
    """The sheet of a workbook, or the file in a zip archive."""
    skip_bad_rows: bool = False
    """Whether to leave out the rows of flights that cannot be read."""
    ends: str | None = None
    """open or closed."""
    by_type: bool = False
    """Whether to use the aircraft types of a table or an SSIM file."""
    capacity: int | str | Mapping[str, int] | None = None
    """Checks a night: 8 at every base, or DEN=8,MCO=6."""
    max_hours: float | None = None
    max_cycles: int | None = None
    repeats: int | None = None
    """The days after which every leg is flown again."""
    spares: int | None = None


def flag(option: str) -> str:
    """An option as it is typed.

    >>> flag("min_turn"), flag("columns")
    ('--min-turn', '--column')
    """
    return "--column" if option == "columns" else "--" + option.replace("_", "-")
