"""What a reader has to tell the user: notes, warnings and faults."""

from __future__ import annotations

import re
from dataclasses import dataclass, field

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.options.questions import Choice, FlightOffer

_LONGEST_QUOTE = 60


@dataclass
class Report:
    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    used_options: set[str] = field(default_factory=set)
    """The options that had a bearing on this file, so that the others can be pointed out."""
    offer: FlightOffer | None = None
    columns: Choice | None = None

    def fault(self, cause: str, place: str = "", suggestion: str = "") -> None:
        self.faults.append(Fault(cause, place, suggestion))
        if len(self.faults) >= limits.FAULTS:
            raise InputError([Fault(f"reading stopped after {limits.FAULTS:,} faults."), *self.faults])

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(sorted(self.faults, key=_row_number))


def _row_number(fault: Fault) -> int:
    located = re.match(r"(?:row|line) ([0-9]+)", fault.place)
    return int(located[1]) if located else 0


def quoted(value: object) -> str:
    r"""A user's value, fit for a message.

    >>> print(quoted("a\nb"))
    "a\nb"
    """
    text = str(value)
    if len(text) > _LONGEST_QUOTE:
        text = text[:_LONGEST_QUOTE] + "…"
    return '"' + "".join(char if char.isprintable() else repr(char)[1:-1] for char in text) + '"'


def check_link_count(number: int, noun: str, advice: str = "") -> None:
    if number > limits.LINKS:
        raise InputError(Fault(f"this gives more than {limits.LINKS:,} {noun}, the limit.", "", advice))
