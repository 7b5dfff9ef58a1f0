"""Telling a title, an unknown header or a line of sizes from the arcs below it."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.arc_line import ARROW
from explorer_core.formats.graphs.arc_text import is_setting, read_arc_lines
from explorer_core.formats.graphs.draft import DraftArc
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.source import Line

_MOST_TITLES = 3
_MOST_LINES_COMPARED = 20_000
_LONGEST_CODE = 4
_WORD = re.compile(r'[^\s,;|"]+')
_RULE = re.compile(r"[-=_*~ ]{3,}")


def without_titles(lines: Sequence[Line], report: Report, row_word: str) -> list[Line]:
    """The lines, less those at the top that are clearly no arcs. Raises InputError if that is unclear."""
    body = [line for line in lines if not (line[1].startswith(("#", "//")) or is_setting(line[1]))]
    titles = _sizes(body) or _titles(body[:_MOST_LINES_COMPARED], row_word)
    for number, line in titles:
        report.warnings.append(
            f"{row_word.capitalize()} {number}, {quoted(line)}, was taken for a title or a header and "
            "passed over. If it is an arc, write it as A -> B."
        )
    return [line for line in lines if line not in titles]


def _arcs(lines: Sequence[Line]) -> list[DraftArc]:
    """The arcs of lines that have no faults; none otherwise."""
    trial = Report()
    try:
        arcs = read_arc_lines(lines, trial).arcs
    except InputError:
        return []
    return [] if trial.faults else arcs


def _is_balanced(arcs: Sequence[DraftArc]) -> bool:
    return Counter(arc.origin for arc in arcs) == Counter(arc.destination for arc in arcs)


def _sizes(body: list[Line]) -> list[Line]:
    """The counts of vertices and arcs with which textbooks and contests open a list of numbered arcs."""
    for height in (1, 2):
        top, rest = body[:height], body[height:]
        sizes = re.fullmatch(r"([0-9]{1,7})[\s,]+([0-9]{1,7})", " ".join(line for _, line in top))
        if sizes and int(sizes[2]) == len(rest) > 1 and (arcs := _arcs(rest)):
            names = {name for arc in arcs for name in arc[1:3]}
            closes_a_trip = not _is_balanced(arcs) and _is_balanced(_arcs(body))
            if not closes_a_trip and (int(sizes[1]) == len(names) or (height == 2 or _is_balanced(arcs))):
                return top
    return []


def _shape(name: str) -> tuple[bool, bool, bool]:
    is_code = len(name) <= _LONGEST_CODE and not (len(name) > 2 and name.istitle() and name.isalpha())
    return name.isdecimal(), is_code, name[:1].islower()


def _notation(line: str) -> str:
    mark = re.search(r"[,;\t|]", line)
    return "->" if ARROW.search(line) else mark[0] if mark else " "


def _titles(body: list[Line], row_word: str) -> list[Line]:
    for height in range(min(_MOST_TITLES, len(body) - 2), 0, -1):
        top, rest = body[:height], body[height:]
        if any(ARROW.search(line) for _, line in top) or len(arcs := _arcs(rest)) < 2:
            continue
        names = {name for arc in arcs for name in arc[1:3]}
        stands_apart = rest[0][0] > top[-1][0] + 1
        notations = {_notation(line) for _, line in rest}
        verdicts = [_is_title(line, names, notations, _is_balanced(arcs), stands_apart) for line in top]
        if all(verdicts):
            return top
        if verdicts == [None]:
            advice = "Put # before a title, or write an arc as A -> B."
            place = f"{row_word} {top[0][0]}, {quoted(top[0][1])}"
            raise InputError(Fault("this could be a title or an arc that meets no other.", place, advice))
    return []


def _is_title(line: Line, names: set[str], notations: set[str], balanced: bool, apart: bool) -> bool | None:
    """Whether a line above these vertices' arcs is a title; None if it may as well be an arc."""
    own, text = _arcs([line]), line[1]
    words = list(own[0][1:3]) if own else _WORD.findall(text)
    if _RULE.fullmatch(text):
        return True
    if not words or words[0] in names or words[0].isdecimal():
        return False
    is_unlike = _shape(words[0]) not in {_shape(name) for name in names}
    if not own:
        is_lone_vertex = len(words) == 1 and not text.endswith(":")
        return (
            (is_unlike and len(words[0]) > _LONGEST_CODE)
            if is_lone_vertex
            else words[-1] not in names or is_unlike
        )
    is_code = _shape(words[0])[1]
    if words[1] in names:
        return balanced and is_unlike and not is_code and words[1].isdecimal()
    if (_notation(text) not in notations and (is_unlike or not is_code)) or (
        is_unlike and (balanced or not is_code)
    ):
        return True
    if is_code or not balanced:
        return False
    return True if apart or _shape(words[1]) not in {_shape(name) for name in names} else None
