"""The errors that reach users."""

from __future__ import annotations

import difflib
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

MOST_FAULTS_LISTED = 50


@dataclass(frozen=True)
class Fault:
    """One thing wrong with an input: its cause, where it is, and what to do about it."""

    cause: str
    place: str = ""
    suggestion: str = ""

    def __str__(self) -> str:
        located = f"{self.place}: {self.cause}" if self.place else self.cause
        return f"{located} {self.suggestion}".rstrip()


class InputError(ValueError):
    """Input that cannot be understood. Its `faults` each have a `cause`, a `place` and a `suggestion`.

    `source` is the name of the file, if it is known.
    """

    def __init__(self, faults: str | Fault | Sequence[Fault], source: str = "") -> None:
        if isinstance(faults, str):
            faults = Fault(faults)
        self.faults = (faults,) if isinstance(faults, Fault) else tuple(faults)
        self.source = source
        super().__init__(self.faults, source)

    def __str__(self) -> str:
        prefix = f"{self.source}: " if self.source else ""
        if len(self.faults) == 1:
            return f"{prefix}{self.faults[0]}"
        lines = [f"{prefix}{len(self.faults)} faults"]
        lines += [f"  {fault}" for fault in self.faults[:MOST_FAULTS_LISTED]]
        if len(self.faults) > MOST_FAULTS_LISTED:
            lines.append(f"  and {len(self.faults) - MOST_FAULTS_LISTED} more")
        return "\n".join(lines)


class SolverError(RuntimeError):
    """A solver crashed, ran out of memory, or gave an answer that the verifier refused."""


def suggest_name(name: str, known: Iterable[str]) -> str:
    """A sentence offering the known name nearest to `name`, or nothing if none is near.

    >>> suggest_name("hln", ["HNL", "OGG"])
    'Did you mean "HNL"?'
    """
    by_folded = {candidate.casefold(): candidate for candidate in known}
    nearest = difflib.get_close_matches(name.casefold(), by_folded, n=1, cutoff=0.3)
    return f'Did you mean "{by_folded[nearest[0]]}"?' if nearest else ""
