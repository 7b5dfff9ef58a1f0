"""What a form needs in order to ask the user about a file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from explorer_core.errors import InputError

FIRST_ROWS = 8
"""How many rows of a file a form shows."""
WHICH_COLUMNS = "Which column holds what?"


@dataclass(frozen=True)
class Choice:
    """A question about a file, whose answer sets the field of `ReadOptions` that `option` names.

    `candidates` maps each possible value to a label for it; for `dates` it holds a suggestion or nothing.
    For `columns`, `roles` maps each role to the header matched so far, or to None, and `guess` has the
    best guess for each role in doubt.
    """

    option: str
    question: str
    candidates: Mapping[str, str] = field(default_factory=dict)
    headers: tuple[str, ...] = ()
    preview: tuple[tuple[str, ...], ...] = ()
    roles: Mapping[str, str | None] = field(default_factory=dict)
    guess: Mapping[str, str] = field(default_factory=dict)


class ChoiceNeeded(InputError):
    """A file that needs one more option. The message names the flag, and `choice` lets a form ask."""

    def __init__(self, message: str, choice: Choice, source: str = "") -> None:
        super().__init__(message, source)
        self.choice = choice
        self.args = (message, choice, source)


class BadRows(InputError):
    """Faults in a few rows of a file of flights, which can be read without them."""

    def __str__(self) -> str:
        return f"{super().__str__()}\nTo leave out such rows and read the rest, give --skip-bad-rows."


@dataclass(frozen=True)
class FlightOffer:
    """What a file of flights holds, before --dates or --day narrow it, and what it suggests.

    `carriers` counts rows and `airports` counts movements, both busiest first. `dates` and `airports` are
    those of the chosen carrier, and stay empty until there is one; a timetable's dates are its period's.
    `period` is the number of days after which the flights could repeat. `turn` is the shortest turn that
    the tails suggest, if the usual one is too long for them.
    """

    carriers: Mapping[str, int] = field(default_factory=dict)
    dates: tuple[date, ...] = ()
    airports: Mapping[str, int] = field(default_factory=dict)
    types: tuple[str, ...] = ()
    period: int | None = None
    turn: int | None = None
    sources: tuple[Mapping[str, str], ...] = ()
    """For each of the first legs, the cells that gave it, by header."""
    is_export: bool = False
    """Whether this program wrote the file, which then has its own settings."""
