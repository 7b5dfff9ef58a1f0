"""What a reader has to tell the user: notes, warnings and faults."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.options.questions import Choice, FlightOffer
from explorer_core.phrases import listing

STOPPED = Fault(f"reading stopped after {limits.FAULTS:,} faults.")
_LONGEST_QUOTE = 60


class Note(str):
    """A note that even a short summary gives. For a default, `assumed` has it in a few words."""

    assumed: str = ""


@dataclass
class Report:
    """What has been found so far. A warning says that something looks wrong, and a note what was done."""

    notes: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)
    used_options: set[str] = field(default_factory=set)
    """The options that had a bearing on this file, so that the others can be pointed out."""
    offer: FlightOffer | None = None
    columns: Choice | None = None

    def assume(self, briefly: str, sentence: str) -> None:
        """Note a default that was used."""
        note = Note(sentence)
        note.assumed = briefly
        self.notes.append(note)

    def fault(self, cause: str, place: str = "", suggestion: str = "") -> None:
        self.faults.append(Fault(cause, place, suggestion))
        if len(self.faults) >= limits.FAULTS:
            raise InputError([STOPPED, *self.faults])

    def raise_faults(self) -> None:
        if self.faults:
            raise InputError(sorted(self.faults, key=row_of))


def sort_notes(notes: Sequence[str]) -> tuple[list[str], list[str], list[str]]:
    """A reading's notes in three lists: what was read, each default in a few words, and the details."""
    read = list(notes[:1])
    defaults: list[str] = []
    details: list[str] = []
    for note in notes[1:]:
        if isinstance(note, Note):
            (defaults if note.assumed else read).append(note.assumed or note)
        elif "by default" in note.lower():
            briefly = re.sub(r"^By default, |,? by default| \(--[\w-]+\)|\.$", "", note)
            defaults.append(briefly[0].lower() + briefly[1:])
        else:
            details.append(note)
    return read, defaults, details


def row_of(fault: Fault) -> int:
    """The number of the row or line with which a fault's place begins, or 0."""
    located = re.match(r"(?:row|line) ([0-9]+)", fault.place)
    return int(located[1]) if located else 0


def rows_text(rows: Collection[int], word: str = "row", most: int = 5) -> str:
    """Rows by their numbers, as in "rows 4 and 7"."""
    return f"{word}{'s' * (len(rows) > 1)} {listing(map(str, rows), most)}"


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
