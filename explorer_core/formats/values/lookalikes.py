"""Names that are probably one name typed in two ways. They stay different, so the user is told."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Sequence

from explorer_core.formats.report import Report, quoted
from explorer_core.phrases import listing


def _skeleton(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".,")


def _by_skeleton(names: Iterable[str]) -> dict[str, list[str]]:
    spellings: dict[str, list[str]] = {}
    for name in dict.fromkeys(names):
        spellings.setdefault(_skeleton(name), []).append(name)
    return spellings


def warn_of_lookalikes(names: Iterable[str], report: Report) -> None:
    alike = [
        " / ".join(map(quoted, spellings))
        for spellings in _by_skeleton(names).values()
        # In a textbook graph, s and S may well be different vertices.
        if len(spellings) > 1 and max(map(len, spellings)) > 1
    ]
    if alike:
        report.warnings.append(f"These names look alike, but were kept apart: {listing(alike, 4)}.")


def match_names(typed: Sequence[str], known: Sequence[str]) -> tuple[str, ...]:
    """The known names that these stand for: "hnl" is "HNL", where no other name could be meant."""
    if set(typed) <= set(known):
        return tuple(dict.fromkeys(typed))
    spellings = _by_skeleton(known)
    matches = ((name, spellings.get(_skeleton(name), [])) for name in typed)
    return tuple(dict.fromkeys(found[0] if len(found) == 1 else name for name, found in matches))
