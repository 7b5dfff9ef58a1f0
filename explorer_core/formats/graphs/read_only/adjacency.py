"""Adjacency lists as text: each vertex opens one line, followed by the vertices that its arcs lead to."""

from __future__ import annotations

import re
from typing import NamedTuple

from explorer_core.formats import limits
from explorer_core.formats.graphs.arc_text import is_setting, read_arc_lines
from explorer_core.formats.graphs.draft import DraftArc, GraphDraft
from explorer_core.formats.graphs.titles import warn_of_title
from explorer_core.formats.source import Line, Source

ADJACENCY_NOTE = "Each vertex has an arc to every name that is listed after it."

_VERTEX_AND_MARK = re.compile(r'("[^"]*"|[^:",;→>]{1,200}?)(:|-{1,2}>|→|=>)(?!.*(?:[:→]|[-=]>))(.*)')
_NETWORKX_STAMP = re.compile(r"^# GMT ", re.MULTILINE)
_ARC_MARK = re.compile(r"day|night|maint(?:enance)?|check|ferry|[x×*][0-9]+", re.IGNORECASE)


class _Entry(NamedTuple):
    """One line. `mark` is the colon or arrow after the vertex, if there is one."""

    line: Line
    vertex: str
    neighbours: list[str]
    mark: str = ""


def _names(text: str) -> list[str]:
    """The names between commas, semicolons or tabs, or else between spaces."""
    has_delimiters = re.search(r"[,;\t]", re.sub(r'"[^"]*"', "", text))
    words = re.findall(r'(?:"[^"]*"|[^,;\t])+' if has_delimiters else r'"[^"]*"|\S+', text)
    return [name for word in words if (name := word.strip().strip("'\""))]


def _entry(line: Line) -> _Entry:
    text = line[1].partition(" #")[0]
    if marked := _VERTEX_AND_MARK.fullmatch(re.sub(r'"\s++(?=[-=→:])', '"', text, count=1)):
        return _Entry(line, marked[1].strip().strip('"'), _names(marked[3].strip().strip("[]{}")), marked[2])
    vertex, *neighbours = _names(text) or [text]
    return _Entry(line, vertex, neighbours)


def _entries(lines: list[Line]) -> tuple[list[_Entry], Line | None]:
    """The entries, and the title above them if there is one."""
    entries = [_entry(line) for line in lines if not (line[1].startswith(("#", "//")) or is_setting(line[1]))]
    title = None
    if len(entries) > 2 and not entries[0].mark and all(entry.mark for entry in entries[1:]):
        title = entries.pop(0).line
    vertices = {entry.vertex for entry in entries}
    # "A: New York" has one neighbour, not two.
    return [
        entry._replace(neighbours=[whole]) if (whole := " ".join(entry.neighbours)) in vertices else entry
        for entry in entries
    ], title


def _has_each_vertex_once(entries: list[_Entry]) -> bool:
    has_one_notation = len({entry.mark for entry in entries if entry.neighbours}) == 1
    return has_one_notation and len({entry.vertex for entry in entries}) == len(entries) > 1


def _lists_vertices(entries: list[_Entry]) -> bool:
    """Whether the words after each vertex are vertices too, rather than an arc's ends, count or type."""
    vertices = {entry.vertex for entry in entries}
    neighbours = [name for entry in entries for name in entry.neighbours]
    later = {name for entry in entries for name in entry.neighbours[1:]}
    mark = next(entry.mark for entry in entries if entry.neighbours)
    if mark == ":":
        return sum(name in vertices for name in neighbours) >= len(neighbours) / 2
    if not later or any(map(_ARC_MARK.fullmatch, later - vertices)):
        return False
    if mark:
        have_commas = all("," in entry.line[1] for entry in entries if len(entry.neighbours) > 1)
        are_alike = len({name.isdecimal() for name in (*vertices, *neighbours)}) == 1
        return later <= vertices or (have_commas and are_alike)
    widths = {len(entry.neighbours) + 1 for entry in entries}
    is_matrix_or_counts = widths == {len(entries)} or (widths == {3} and len(later) == 1)
    return vertices.issuperset(neighbours) and not (is_matrix_or_counts and all(map(str.isdecimal, later)))


def fits(source: Source) -> bool:
    if _NETWORKX_STAMP.search(source.head):
        return True
    if source.values.given.columns or len(source.data) > limits.DOCUMENT_BYTES:
        return False
    first, _ = _entries(source.first_lines)
    # Spare a large table of flights the full test: its rows have dates or times.
    if not _has_each_vertex_once(first) or (
        not first[-1].mark and re.search(r"\d[-/:]\d", first[-1].line[1])
    ):
        return False
    entries, _ = _entries(source.lines)
    return _has_each_vertex_once(entries) and _lists_vertices(entries)


def _multiline_entries(lines: list[Line]) -> list[_Entry]:
    """The entries of networkx's multiline form: "A 2", then a line such as "B {}" for each arc."""
    entries: list[_Entry] = []
    for line in lines:
        name, *rest = line[1].split()
        if entries and "".join(rest).startswith("{"):
            entries[-1].neighbours.append(name)
        elif not name.startswith("#"):
            entries.append(_Entry(line, name, []))
    return entries


def read(source: Source) -> GraphDraft:
    lines, report = source.lines, source.report
    if _NETWORKX_STAMP.search(source.head) and re.search(r"(?m)^[^#\s]+ \{", source.head):
        entries, title = _multiline_entries(lines), None
    else:
        entries, title = _entries(lines)
    if title:
        warn_of_title(title, report, "line")
    draft = read_arc_lines([line for line in lines if is_setting(line[1])], report)
    for entry in entries:
        if not entry.vertex:
            report.fault("a vertex has no name.", f"line {entry.line[0]}")
        draft.vertices.append(entry.vertex)
        for neighbour in entry.neighbours:
            draft.add_arc(DraftArc(f"line {entry.line[0]}", entry.vertex, neighbour))
    report.notes.append(ADJACENCY_NOTE)
    if all(entry.vertex.isdecimal() and len(entry.neighbours) < 3 for entry in entries) and any(
        len(entry.neighbours) == 2 and not (entry.mark and "," in entry.line[1]) for entry in entries
    ):
        report.warnings.append("Every number was read as a vertex, and none as an arc's id, count or weight.")
    return draft
