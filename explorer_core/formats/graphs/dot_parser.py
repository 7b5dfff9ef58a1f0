"""The grammar of Graphviz's DOT language: from text to nodes and edges with their attributes."""

from __future__ import annotations

import re
from collections import ChainMap
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field
from html import unescape
from itertools import pairwise, product
from typing import NamedTuple, NoReturn

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.graphs.attributes import AttributedGraph, Edge
from explorer_core.formats.report import check_link_count, quoted

_GAP = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"'
START = re.compile(
    rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_STRING}|[^\s{{=]++)?{_GAP}\{{",
    re.IGNORECASE | re.DOTALL,
)
_TOKEN = re.compile(
    rf"{_GAP}(?:(?P<string>{_STRING})|(?P<mark>->|--|[{{}}\[\]=;,:+<])"
    r"|(?P<word>-?[\w.\x80-\U0010ffff]++)|(?P<end>\Z)|(?P<stray>.))",
    re.DOTALL,
)
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_ANGLE = re.compile("[<>]")


class _Token(NamedTuple):
    kind: str
    """ "name", "end", a keyword, or the mark itself."""
    text: str
    line: int


def _tokens(text: str) -> Iterator[_Token]:
    at = counted = 0
    line = 1
    while match := _TOKEN.match(text, at):
        kind = match.lastgroup or ""
        found, at = match[kind], match.end()
        line += text.count("\n", counted, match.start(kind))
        counted = match.start(kind)
        if kind == "string":
            yield _Token("name", re.sub(r'\\(["\\])|\\\n', lambda escape: escape[1] or "", found[1:-1]), line)
        elif kind == "word":
            yield _Token(found.lower() if found.lower() in _KEYWORDS else "name", found, line)
        elif found == "<":
            depth, start = 1, at
            while depth and (angle := _ANGLE.search(text, at)):
                depth, at = depth + (1 if angle[0] == "<" else -1), angle.end()
            words = " ".join(unescape(re.sub(r"<[^<>]*>", " ", text[start : at - 1])).split())
            yield _Token("stray", "<", line) if depth else _Token("name", words, line)
        else:
            yield _Token(found if kind == "mark" else kind, found, line)


@dataclass
class _Scope:
    """A graph or subgraph. One that is opened again under its name keeps its nodes and defaults."""

    defaults: dict[str, ChainMap[str, str]]
    depth: int = 0
    members: dict[str, None] = field(default_factory=dict)
    subgraphs: dict[str, _Scope] = field(default_factory=dict)

    def subgraph(self, name: str | None) -> _Scope:
        if self.depth >= limits.NESTING:
            raise InputError(f"subgraphs are nested more than {limits.NESTING} levels deep, the limit.")
        fresh = _Scope({kind: own.new_child() for kind, own in self.defaults.items()}, self.depth + 1)
        return fresh if name is None else self.subgraphs.setdefault(name, fresh)


class DotParser:
    """Parses the first graph of a text into `graph`. Its recursion is bounded by the nesting limit."""

    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.token = next(self.tokens)
        self.graph = AttributedGraph()
        self.merged_edges = 0
        self.edge_attributes: dict[Hashable, dict[str, str]] = {}
        self.is_strict = bool(self.take("strict"))
        self.is_directed = (self.take("graph", "digraph") or self.refuse("a graph")).kind == "digraph"
        if self.token.kind == "name":
            self.name()
        self.block(_Scope({"graph": ChainMap(self.graph.attributes), "node": ChainMap(), "edge": ChainMap()}))
        self.take(";")
        self.has_more_graphs = self.token.kind in ("strict", "graph", "digraph")
        if not self.has_more_graphs and self.token.kind != "end":
            self.refuse("nothing after the closing brace")

    def take(self, *kinds: str) -> _Token | None:
        if self.token.kind not in kinds:
            return None
        taken, self.token = self.token, next(self.tokens)
        return taken

    def refuse(self, wanted: str) -> NoReturn:
        found = "the end of the file" if self.token.kind == "end" else quoted(self.token.text)
        advice = "Put quotes around a name with punctuation in it, and close every quote and bracket."
        raise InputError(Fault(f"expected {wanted}, but found {found}.", f"line {self.token.line}", advice))

    def name(self) -> str:
        parts = [(self.take("name") or self.refuse("a name")).text]
        while self.take("+"):
            parts.append((self.take("name") or self.refuse("a name")).text)
        return "".join(parts)

    def attributes(self) -> dict[str, str]:
        attributes = {}
        while self.take("["):
            while not self.take("]"):
                key = self.name()
                attributes[key] = self.name() if self.take("=") else "true"
                self.take(",", ";")
        return attributes

    def block(self, scope: _Scope) -> None:
        if not self.take("{"):
            self.refuse('"{"')
        while not self.take("}"):
            if kind := self.take("graph", "node", "edge"):
                scope.defaults[kind.kind].update(self.attributes())
            elif not self.take(";", ","):
                self.statement(scope)

    def nodes(self, first: str | None, scope: _Scope) -> dict[str, None]:
        """One end of an edge: a subgraph's nodes, or nodes with commas between."""
        if first is None and self.token.kind in ("subgraph", "{"):
            is_named = self.take("subgraph") and self.token.kind == "name"
            inner = scope.subgraph(self.name() if is_named else None)
            if self.token.kind == "{" or not is_named:
                self.block(inner)
            scope.members.update(inner.members)
            return inner.members
        names = [self.name() if first is None else first]
        while mark := self.take(":", ","):
            if mark.kind == ":":
                self.name()  # A port.
            elif self.token.kind == "name":
                names.append(self.name())
        for name in names:
            if name not in self.graph.nodes:
                self.graph.nodes[name] = dict(scope.defaults["node"])
            scope.members[name] = None
        return dict.fromkeys(names)

    def statement(self, scope: _Scope) -> None:
        place = f"line {self.token.line}"
        first = self.name() if self.token.kind == "name" else None
        if first is not None and self.take("="):
            scope.defaults["graph"][first] = self.name()
            return
        stops = [self.nodes(first, scope)]
        while self.take("->" if self.is_directed else "--"):
            stops.append(self.nodes(None, scope))
        if self.token.kind == "--":
            raise InputError(Fault('"--" is an undirected edge.', f"line {self.token.line}", 'Write "->".'))
        if self.token.kind == "->":
            raise InputError(Fault('a "graph" is undirected.', place, 'Begin with "digraph" to use "->".'))
        own = self.attributes()
        for name in stops[0] if len(stops) == 1 and first is not None else ():
            self.graph.nodes[name].update(own)
        for origins, destinations in pairwise(stops):
            made = len(self.graph.edges) + self.merged_edges
            check_link_count(made + len(origins) * len(destinations), "arcs")
            for ends in product(origins, destinations):
                self.add_edge(place, ends, own, scope)

    def add_edge(self, place: str, ends: tuple[str, str], own: dict[str, str], scope: _Scope) -> None:
        """Add an edge. In a strict graph, or under one `key`, a repeat only adds to the attributes."""
        identity = (ends if self.is_directed else frozenset(ends), None if self.is_strict else own.get("key"))
        if identity in self.edge_attributes:
            self.edge_attributes[identity].update(own)
            self.merged_edges += 1
            return
        attributes = {**scope.defaults["edge"], **own}
        if self.is_strict or "key" in own:
            self.edge_attributes[identity] = attributes
        self.graph.edges.append(Edge(place, *ends, attributes))
