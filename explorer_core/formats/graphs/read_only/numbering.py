"""What the formats share that state their sizes first, and number their vertices from 1."""

from __future__ import annotations

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.draft import parse_whole
from explorer_core.formats.report import Report, quoted


def _size(text: str, place: str) -> int:
    try:
        return parse_whole(text)
    except ValueError as hint:
        raise InputError(Fault(f"{quoted(text)} is not a size within the limit.", place, str(hint))) from None


def numbered_vertices(stated: str, place: str) -> list[str]:
    return [str(number) for number in range(1, _size(stated, place) + 1)]


def check_arc_count(stated: str, found: int, place: str, report: Report) -> None:
    if _size(stated, place) != found:
        report.fault(f"{stated} arcs are announced, but {found} follow.", place, "Is the file cut short?")
