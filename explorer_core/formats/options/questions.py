"""What a form needs in order to ask the user about a file."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date

from explorer_core.errors import InputError


@dataclass(frozen=True)
class Choice:
    """`option` is the field of `ReadOptions` to set.

    `candidates` maps each possible value to a label for it; for `dates` it holds a suggestion or nothing.
    For `columns`, `roles` maps each role to the header matched so far, or to None.
    """

    option: str
    question: str
    candidates: Mapping[str, str] = field(default_factory=dict)
    headers: tuple[str, ...] = ()
    preview: tuple[tuple[str, ...], ...] = ()
    roles: Mapping[str, str | None] = field(default_factory=dict)


class ChoiceNeeded(InputError):
    """Its message names the command-line flag; `choice` has what a form needs to ask the same."""

    def __init__(self, message: str, choice: Choice, source: str = "") -> None:
        super().__init__(message, source)
        self.choice = choice
        self.args = (message, choice, source)


@dataclass(frozen=True)
class FlightOffer:
    """What a file of flights holds, before --dates or --day narrow it.

    `carriers` counts rows and `airports` counts movements, both busiest first. `dates` and `airports` are
    those of the chosen carrier, and stay empty until there is one; a timetable's dates are its period's.
    """

    carriers: Mapping[str, int] = field(default_factory=dict)
    dates: tuple[date, ...] = ()
    airports: Mapping[str, int] = field(default_factory=dict)
