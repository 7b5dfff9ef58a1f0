"""Mermaid flowcharts. A node is named by the text in its box."""

from __future__ import annotations

import re
from dataclasses import replace
from html import unescape
from itertools import product

from explorer_core.formats.graphs.arc_line import ARROW
from explorer_core.formats.graphs.arc_text import is_setting, read_arc_lines
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    caption_attributes,
    directed_edges,
    draft_from,
)
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.formats.source import Source

_DIRECTION = r"(?:[ \t]+(?:TB|TD|BT|LR|RL))"
_HEADER = re.compile(
    rf"^[ \t]*(?:flowchart(?:-elk)?{_DIRECTION}?|graph{_DIRECTION}|graph(?=\s+[\w%]))"
    r"[ \t]*(?:;|%%.*|$)(?!\s*[{\[])",
    re.MULTILINE,
)
_WITHOUT_HEADER = re.compile(
    r"^[ \t]*\w+(?:[\[({].{0,200}[\])}][ \t]*-->|[ \t]*-->(?:[ \t]*\||[ \t]*\w+[\[({]))", re.MULTILINE
)
_GAP = re.compile(r"(?:[\s;]++|%%\{(?s:.*?)\}%%|%%.*)*+")
_STYLING = re.compile(
    r"(?:classDef|class|style|linkStyle|click|direction)[ \t]+[\w\"][^\n;]*"
    r"|acc(?:Title|Descr)\s*(?::.*|\{[^}]*\})"
    r"|end[ \t]*(?=[;\n]|\Z)|subgraph\b[ \t]*(?P<group>[\w-]*)[^\n;]*"
)
_SQUARE, _ROUND, _CURLY = (rf'(?:"[^"]*+"|[^"\n\{closer}])*+' for closer in "])}")
_NODE = re.compile(
    r"[ \t]*(?P<id>\w++(?:[-.]\w++)*+)"
    rf"(?:@\{{(?P<fields>[^}}]*)\}}|[ \t]?(?P<box>\(*+[\[>]++{_SQUARE}\]++\)*+|\(++{_ROUND}\)++"
    rf"|\{{++{_CURLY}\}}++))?(?::::\w++(?:-\w++)*+)?[ \t]*"
)
_LINK = re.compile(
    r"\s*(?:(?P<id>\w+)@)?(?P<tail>[<ox])?"
    r"(?:(?P<hidden>~{3,})|(?:-{2,}|={2,}|-\.+-)(?P<head>[>ox])|-{3,}|={3,}|-\.+-"
    r"|(?:--|==|-\.)(?P<inside>[^\n>]{1,500}?)(?:-{2,}|={2,}|\.+-)(?P<later_head>[>ox])?)"
    r"(?:[ \t]*\|(?P<caption>[^|]*)\|)?\s*"
)
_STATEMENT_END = re.compile(r"[;\n]|%%|\Z")


def fits(source: Source) -> bool:
    has_links = any(mark in source.head for mark in ("--", "==", ".-"))
    return has_links and bool(_HEADER.search(source.head) or _WITHOUT_HEADER.search(source.head))


def _plain(text: str) -> str:
    """The words in a box or on a link, without brackets, quotes and markup."""
    if in_quotes := re.search(r'"`?(.*?)`?"', text, re.DOTALL):
        words = in_quotes[1]
    else:
        brackets = len(text) - len(text.lstrip("[({>/\\"))
        words = text[brackets : len(text) - brackets]
    words = re.sub(r"<[^<>]*>|\*\*|\bfa:fa-[\w-]+", " ", words)
    # Mermaid writes the entities &#35; and &amp; as #35; and #amp;.
    words = re.sub(r"#(?=[a-z]+;)|(?<!&)(?=#\d{1,7};)", "&", words)
    return " ".join(unescape(words).split())


class _Parser:
    def __init__(self, text: str, start: int, report: Report) -> None:
        self.text, self.at, self.report = text, start, report
        self.graph = AttributedGraph(labels_are_names=True)
        self.groups: set[str] = set()
        self.link_ids: set[str] = set()

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at):
            self.at = match.end()
        return match

    def nodes(self) -> list[str]:
        """The ids of one node, or of several joined by &."""
        ids = []
        while node := self.take(_NODE):
            ids.append(node["id"])
            own = self.graph.nodes.setdefault(node["id"], {})
            label = re.search(r'\blabel:\s*("[^"]*"|[^,]*)', node["fields"] or "")
            if text := node["box"] or (label and label[1]):
                own["label"] = _plain(text)
            if not self.text.startswith("&", self.at):
                return ids
            self.at += 1
        return []

    def statement(self, place: str) -> bool:
        """Read nodes and the links between them, and say whether that went well."""
        origins = self.nodes()
        while origins and (link := self.take(_LINK)):
            destinations = self.nodes()
            if not (link["hidden"] or link["head"] or link["later_head"]):
                self.report.fault("this Mermaid link is undirected.", place, "Write --> for an arc.")
            self.link_ids.add(link["id"])
            check_link_count(len(self.graph.edges) + len(origins) * len(destinations), "arcs")
            own = caption_attributes(_plain(link["caption"] or link["inside"] or ""))
            for ends in () if link["hidden"] else product(origins, destinations):
                edge = Edge(place, *ends, own)
                self.graph.edges += directed_edges(edge, forward=True, backward=bool(link["tail"]))
            origins = destinations
        return bool(origins and _STATEMENT_END.match(self.text, self.at))

    def statements(self) -> None:
        line, counted = 1, 0
        while self.take(_GAP) and self.at < len(self.text):
            line, counted = line + self.text.count("\n", counted, self.at), self.at
            if styling := self.take(_STYLING):
                self.groups.add(styling["group"])
            elif not self.statement(f"line {line}"):
                self.take(re.compile(".*"))
                cause = f"{quoted(self.text[counted : self.at])} is not understood as Mermaid."
                self.report.fault(cause, f"line {line}", "Write an arc as A --> B, or A[New York] --> B.")


def _with_settings(draft: GraphDraft, above: str, report: Report) -> GraphDraft:
    """The draft, with any `gamma: 4` and `bases: A` from the lines above the flowchart."""
    lines = list(enumerate(above.split("\n"), 1))
    stated = read_arc_lines([line for line in lines if is_setting(line[1])], report)
    for number, line in lines:
        if ARROW.search(line) and not (is_setting(line) or line.lstrip().startswith(("%%", "title:"))):
            report.fault("this arc stands above the flowchart.", f"line {number}", "Move it, or remove it.")
    return replace(stated, arcs=draft.arcs, vertices=draft.vertices + stated.vertices)


def read(source: Source) -> GraphDraft:
    header = _HEADER.search(source.whole)
    above, start = header.span() if header else (0, 0)
    parser = _Parser(source.whole, start, source.report)
    parser.statements()
    graph, not_nodes = parser.graph, parser.groups | parser.link_ids
    for edge in graph.edges:
        for end in parser.groups.intersection(edge[1:3]):
            source.report.fault(
                f"{quoted(end)} is a subgraph.", edge.place, "Draw the arc to one of its nodes."
            )
    graph.nodes = {name: own for name, own in graph.nodes.items() if name not in not_nodes}
    return _with_settings(draft_from(graph, source.report), source.whole[:above], source.report)
