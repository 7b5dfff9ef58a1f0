"""Telling a title, an unknown header or a line of sizes from the arcs below it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.arc_line import ARROW
from explorer_core.formats.graphs.arc_text import is_setting, read_arc_lines
from explorer_core.formats.graphs.draft import DraftArc
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.source import Line

_MOST_TITLES = 3
_LONGEST_CODE = 4
_WORD = re.compile(r'[^\s,;|"]+')
_DAY_HEADING = re.compile(r"(?:mon|tues|wednes|thurs|fri|satur|sun)day:?", re.IGNORECASE)
_RULE = re.compile(r"[-=_*~ ]{3,}")


def without_titles(lines: Sequence[Line], report: Report, row_word: str) -> list[Line]:
    """The lines, less those at the top that are clearly no arcs. Raises InputError if that is unclear."""
    body = [line for line in lines if not (line[1].startswith(("#", "//")) or is_setting(line[1]))]
    titles = _sizes(body) or _titles(body, row_word)
    for title in titles:
        warn_of_title(title, report, row_word)
    return [line for line in lines if line not in titles]


def warn_of_title(line: Line, report: Report, row_word: str) -> None:
    report.warnings.append(
        f"{row_word.capitalize()} {line[0]}, {quoted(line[1])}, was taken for a title or a header and "
        "passed over. If it is an arc, write it as A -> B."
    )


def _arcs(lines: Sequence[Line]) -> list[DraftArc]:
    """The arcs of lines that have no faults; none otherwise."""
    trial = Report()
    try:
        arcs = read_arc_lines(lines, trial).arcs
    except InputError:
        return []
    return [] if trial.faults else arcs


def is_balanced(arcs: Sequence[DraftArc]) -> bool:
    return Counter(arc.origin for arc in arcs) == Counter(arc.destination for arc in arcs)


def _sizes(body: list[Line]) -> list[Line]:
    """The counts of vertices and arcs with which textbooks and contests open a list of numbered arcs."""
    for height in (1, 2):
        top, rest = body[:height], body[height:]
        sizes = re.fullmatch(r"([0-9]{1,7})[\s,]+([0-9]{1,7})", " ".join(line for _, line in top))
        if sizes and int(sizes[2]) == len(rest) > 1 and (arcs := _arcs(rest)):
            names = {name for arc in arcs for name in arc[1:3]}
            closes_a_trip = not is_balanced(arcs) and is_balanced(_arcs(body))
            if not closes_a_trip and (int(sizes[1]) == len(names) or (height == 2 or is_balanced(arcs))):
                return top
    return []


class _Shape(NamedTuple):
    """How a name looks. The vertices of one graph tend to look alike, and a title's words do not."""

    is_number: bool
    is_code: bool
    is_lower_case: bool


def _shape(name: str) -> _Shape:
    is_code = len(name) <= _LONGEST_CODE and not (len(name) > 2 and name.istitle() and name.isalpha())
    return _Shape(name.isdecimal(), is_code, name[:1].islower())


def _notation(line: str) -> str:
    mark = re.search(r"[,;\t|]", line)
    return "->" if ARROW.search(line) else mark[0] if mark else " "


def _opens_with_a_vertex(line: str, rest: Sequence[Line]) -> bool:
    """Whether a line's first word comes again below: a quick test that spares most files the full one."""
    first = re.split(r"[,;\t|]" if _notation(line) != " " else " ", line)[0]
    return any(first in re.split(r"[,;\t| ]", other) for _, other in rest)


def _titles(body: list[Line], row_word: str) -> list[Line]:
    for height in range(min(_MOST_TITLES, len(body) - 1), 0, -1):
        top, rest = body[:height], body[height:]
        if any(ARROW.search(line) or _opens_with_a_vertex(line, rest) for _, line in top):
            continue
        if not (arcs := _arcs(rest)) or (height > 1 and len(arcs) < 2):
            continue
        stands_apart = rest[0][0] > top[-1][0] + 1
        notations = {_notation(line) for _, line in rest}
        verdicts = [_is_title(line, arcs, notations, stands_apart) for line in top]
        if all(verdicts):
            return top
        if verdicts == [None]:
            raise InputError(_unclear(f"{row_word} {top[0][0]}", top[0][1]))
    return []


def _is_title(line: Line, below: Sequence[DraftArc], notations: set[str], apart: bool) -> bool | None:
    """Whether a line above these arcs is a title; None if it may as well be an arc."""
    names, own, text = {name for arc in below for name in arc[1:3]}, _arcs([line]), line[1]
    words = list(own[0][1:3]) if own else _WORD.findall(text)
    if _RULE.fullmatch(text):
        return True
    if not words or words[0] in names or words[0].isdecimal():
        return False
    shapes = {_shape(name) for name in names}
    unlike = [_shape(word) not in shapes for word in words]
    are_codes = all(_shape(word).is_code for word in words)
    if not own and len(words) == 1 and not text.endswith(":"):  # It may be a lone vertex.
        return unlike[0] and len(words[0]) > _LONGEST_CODE
    if not own:
        return unlike[0] or words[-1] not in names
    if words[1] in names:  # Such as "Graph 1" above numbered vertices.
        return is_balanced(below) and unlike[0] and not are_codes and words[1].isdecimal()
    if len(below) == 1:
        return all(unlike) and not are_codes
    if are_codes:
        return any(unlike) and (is_balanced(below) or _notation(text) not in notations)
    if any(unlike) or _notation(text) not in notations or (apart and is_balanced(below)):
        return True
    return None if is_balanced(below) else False


def refuse_stray_lines(lines: Sequence[Line], arcs: Sequence[DraftArc], row_word: str) -> None:
    """Raise InputError for a heading such as "Day 2" among the arcs, or for "Total 8" below them."""
    if len(days := [line for line in lines if _DAY_HEADING.fullmatch(line[1])]) > 1:
        cause = "these arcs are on several days, but a graph has no days."
        raise InputError(
            Fault(cause, f"{row_word} {days[1][0]}", "Keep one day's arcs, or remove the headings.")
        )
    without_arrows = {f"{row_word} {number}": line for number, line in lines if not ARROW.search(line)}
    origins, destinations = {arc.origin for arc in arcs}, {arc.destination for arc in arcs}
    strays = {
        arc: None
        for arc in arcs
        if arc.place in without_arrows
        and arc.origin not in destinations
        and arc.destination not in origins
        and not (_shape(arc.origin).is_code and _shape(arc.destination).is_code)
    }
    rest = [arc for arc in arcs if arc not in strays]
    if (
        strays
        and len(rest) > 1
        and (is_balanced(rest) or all(arc.place not in without_arrows for arc in rest))
    ):
        raise InputError([_unclear(arc.place, without_arrows[arc.place]) for arc in strays])


def _unclear(place: str, line: str) -> Fault:
    cause = "this could be a title, or an arc that meets no other."
    return Fault(cause, f"{place}, {quoted(line)}", "Put # before a title, or write an arc as A -> B.")
