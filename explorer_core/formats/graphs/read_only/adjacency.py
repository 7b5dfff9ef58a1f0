"""Adjacency lists: each vertex once, followed by the vertices that its arcs lead to."""

from __future__ import annotations

import re
from typing import Any, NamedTuple

from explorer_core.formats import limits
from explorer_core.formats.graphs.arc_text import is_setting, read_arc_lines
from explorer_core.formats.graphs.draft import (
    DraftArc,
    GraphDraft,
    arc_type,
)
from explorer_core.formats.graphs.read_only.bracketed_pairs import literal
from explorer_core.formats.native.json_fields import COMMON_FIELDS
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.source import Line, Source

_HEAD = re.compile(r'("[^"]*"|[^:",;→>]+?)[ \t]*(:|-{1,2}>|→|=>)(?!.*(?:[:→]|[-=]>))(.*)')
_MAPPING = re.compile(r"""\s*(?:\w+\s*=\s*)?(\{\s*(?:"[^"]*"|'[^']*'|\d+)\s*:\s*[\[{(])""")
_OUR_FIELDS = {*COMMON_FIELDS, "arcs", "legs", "bases", "nodes", "edges", "links", "elements", "graph"}
_NETWORKX_STAMP = re.compile(r"^# GMT ", re.MULTILINE)
_COPIES = re.compile(r"[x×*][0-9]")


class _Entry(NamedTuple):
    place: str
    vertex: str
    neighbours: list[str]
    mark: str = ""
    """The colon or arrow after the vertex, if there is one."""


def _entry(number: int, line: str) -> _Entry:
    line = line.partition(" #")[0]
    if not (head := _HEAD.fullmatch(line)):
        vertex, *neighbours = (
            line.split("\t")
            if "\t" in line
            else re.split(r" *[,;] *" if re.search("[,;]", line) else " +", line)
        )
        return _Entry(f"line {number}", vertex, [name for name in neighbours if name])
    listed = head[3].strip().strip("[]{}")
    names = re.split("[,;]", listed) if re.search("[,;]", listed) else re.findall(r'"[^"]*"|\S+', listed)
    neighbours = [bare for name in names if (bare := name.strip().strip("'\""))]
    return _Entry(f"line {number}", head[1].strip('"'), neighbours, head[2])


def _entries(lines: list[Line]) -> list[_Entry]:
    entries = [
        _entry(*line) for line in lines if not (line[1].startswith(("#", "//")) or is_setting(line[1]))
    ]
    vertices = {entry.vertex for entry in entries}
    # "A: New York" has one neighbour, not two.
    return [
        entry._replace(neighbours=[whole]) if (whole := " ".join(entry.neighbours)) in vertices else entry
        for entry in entries
    ]


def _could_be_a_list(entries: list[_Entry]) -> bool:
    is_once_each = len({entry.vertex for entry in entries}) == len(entries) > 1
    return is_once_each and len({entry.mark for entry in entries if entry.neighbours}) == 1


def fits_lines(source: Source) -> bool:
    """Whether each vertex opens one line, and the words after it are vertices rather than ids or counts."""
    if _NETWORKX_STAMP.search(source.head):
        return True
    is_too_large = len(source.data) > limits.DOCUMENT_BYTES // 10
    if is_too_large or source.values.given.columns or not _could_be_a_list(_entries(source.first_lines)):
        return False
    first = _entries(source.first_lines)
    if not any(entry.mark for entry in first) and any(
        re.search("[-/:]", name) for name in first[-1].neighbours
    ):
        return False
    if not _could_be_a_list(entries := _entries(source.lines)):
        return False
    vertices = {entry.vertex for entry in entries}
    neighbours = [name for entry in entries for name in entry.neighbours]
    later = [name for entry in entries for name in entry.neighbours[1:]]
    mark = next(entry.mark for entry in entries if entry.neighbours)
    if mark == ":":
        return sum(name in vertices for name in neighbours) >= len(neighbours) / 2
    if not later or any(name not in vertices and (arc_type(name) or name == "ferry") for name in later):
        return False
    if mark:
        has_commas = any(
            "," in line for _, line in source.lines if _HEAD.fullmatch(line) and not is_setting(line)
        )
        are_alike = len({name.isdecimal() for name in (*vertices, *neighbours)}) == 1
        return vertices.issuperset(later) or (has_commas and are_alike and not any(map(_COPIES.match, later)))
    widths = {len(entry.neighbours) + 1 for entry in entries}
    is_numeric = all(map(str.isdecimal, neighbours))
    is_matrix_or_counts = is_numeric and (
        widths == {len(entries)} or (widths == {3} and len(set(later)) == 1)
    )
    return vertices.issuperset(neighbours) and not is_matrix_or_counts


def _unfolded(entries: list[_Entry]) -> list[_Entry]:
    """networkx's multiline form has "A 2", and then a line for each of A's two neighbours."""
    unfolded: list[_Entry] = []
    for entry in entries:
        if unfolded and "".join(entry.neighbours).startswith("{"):
            unfolded[-1].neighbours.append(entry.vertex)
        else:
            unfolded.append(entry._replace(neighbours=[]))
    return unfolded


def _with_entries(draft: GraphDraft, entries: list[_Entry], report: Report) -> GraphDraft:
    for entry in entries:
        draft.vertices.append(entry.vertex)
        for neighbour in entry.neighbours:
            draft.add_arc(DraftArc(entry.place, entry.vertex, neighbour))
    if "" in draft.vertices or any(not arc.destination for arc in draft.arcs):
        report.fault("a vertex has no name.")
    report.notes.append("Each vertex has an arc to every name that is listed after it.")
    return draft


def read_lines(source: Source) -> GraphDraft:
    lines, report = source.lines, source.report
    if any(
        line.endswith("}") and ":" not in line.partition("{")[0] for _, line in lines
    ) and _NETWORKX_STAMP.search(source.head):
        entries = _unfolded(_entries([(number, re.sub(r"\{.*", "{}", line)) for number, line in lines]))
    else:
        entries = _entries(lines)
    are_numbers = all(entry.vertex.isdecimal() and len(entry.neighbours) < 3 for entry in entries)
    if are_numbers and any(entry.mark in ("", ":") and len(entry.neighbours) == 2 for entry in entries):
        report.warnings.append("Every number was read as a vertex, and none as an arc's id, count or weight.")
    return _with_entries(
        read_arc_lines([line for line in lines if is_setting(line[1])], report), entries, report
    )


def _mapping(source: Source) -> dict[Any, Any]:
    """A JSON object or Python dictionary from each vertex to its neighbours; empty for anything else."""
    if not (start := _MAPPING.match(source.head)) or re.search(r'"(?:arcs|legs|edges|links)"', source.head):
        return {}
    is_json = source.head.lstrip().startswith("{") and '"' in start[1]
    document = source.json if is_json else literal(source.whole[start.start(1) :])
    if not isinstance(document, dict) or _OUR_FIELDS & document.keys():
        return {}
    is_listed = all(
        isinstance(ends, (list, tuple, set, dict))
        and all(type(name) in (str, int) for name in (vertex, *ends))
        for vertex, ends in document.items()
    )
    return (
        document
        if is_listed and set(map(str, document)) & {str(end) for ends in document.values() for end in ends}
        else {}
    )


def fits_mapping(source: Source) -> bool:
    return bool(_mapping(source))


def read_mapping(source: Source) -> GraphDraft:
    entries = [
        _Entry(
            quoted(vertex),
            str(vertex),
            sorted(map(str, ends)) if isinstance(ends, set) else [*map(str, ends)],
        )
        for vertex, ends in _mapping(source).items()
    ]
    return _with_entries(GraphDraft(), entries, source.report)
