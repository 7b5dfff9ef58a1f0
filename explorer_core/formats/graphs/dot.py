"""Graphviz's DOT language."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from itertools import pairwise, product
from typing import Any, NamedTuple, NoReturn

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    attribute_text,
    attributed,
    draft_from,
)
from explorer_core.formats.graphs.draft import UNDIRECTED, GraphDraft, GraphInstance
from explorer_core.formats.native.json_fields import as_point
from explorer_core.formats.report import Report, check_link_count, quoted

_GAP = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*.*?\*/)*+"
_STRING = r'"(?:[^"\\]++|\\.)*+"'
_START = re.compile(
    rf"{_GAP}(?:strict\b{_GAP})?(?:di)?graph\b{_GAP}(?:{_STRING}|[^\s{{]++)?{_GAP}\{{",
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


def looks_like_dot(head: str) -> bool:
    return bool(_START.match(head))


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
            yield _Token("stray" if depth else "name", text[start : at - 1] or "<", line)
        else:
            yield _Token(found if kind == "mark" else kind, found, line)


class _Parser:
    """Follows the grammar in Graphviz's documentation. Its recursion is bounded by the nesting limit."""

    def __init__(self, text: str) -> None:
        self.tokens = _tokens(text)
        self.token = next(self.tokens)
        self.graph = AttributedGraph()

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

    def block(self, inherited: Mapping[str, dict[str, str]], depth: int) -> list[str]:
        """The nodes named between a pair of braces."""
        if depth > limits.NESTING:
            raise InputError(f"subgraphs are nested more than {limits.NESTING} levels deep, the limit.")
        if not self.take("{"):
            self.refuse('"{"')
        defaults = {"node": dict(inherited["node"]), "edge": dict(inherited["edge"])}
        defaults["graph"] = self.graph.attributes if depth == 0 else {}
        members: dict[str, None] = {}
        while not self.take("}"):
            if scope := self.take("graph", "node", "edge"):
                defaults[scope.kind].update(self.attributes())
            elif not self.take(";", ","):
                members.update(dict.fromkeys(self.statement(defaults, depth)))
        return list(members)

    def nodes(self, first: str | None, defaults: Mapping[str, dict[str, str]], depth: int) -> list[str]:
        """One end of an edge: a subgraph, or nodes with commas between."""
        if first is None and self.token.kind in ("subgraph", "{"):
            if self.take("subgraph"):
                self.take("name")
            return self.block(defaults, depth + 1)
        names = [self.name() if first is None else first]
        while mark := self.take(":", ","):
            if mark.kind == ":":
                self.name()  # A port.
            elif self.token.kind == "name":
                names.append(self.name())
        for name in names:
            self.graph.nodes.setdefault(name, dict(defaults["node"]))
        return names

    def statement(self, defaults: Mapping[str, dict[str, str]], depth: int) -> list[str]:
        place = f"line {self.token.line}"
        first = self.name() if self.token.kind == "name" else None
        if first is not None and self.take("="):
            defaults["graph"][first] = self.name()
            return []
        stops = [self.nodes(first, defaults, depth)]
        while self.take("->"):
            stops.append(self.nodes(None, defaults, depth))
        if self.token.kind == "--":
            raise InputError(Fault('"--" is an undirected edge.', f"line {self.token.line}", 'Write "->".'))
        own = self.attributes()
        for name in stops[0] if len(stops) == 1 else ():
            self.graph.nodes[name].update(own)
        attributes = {**defaults["edge"], **own}
        for origins, destinations in pairwise(stops):
            check_link_count(len(self.graph.edges) + len(origins) * len(destinations), "arcs")
            self.graph.edges += [Edge(place, *ends, attributes) for ends in product(origins, destinations)]
        return [name for stop in stops for name in stop]


def read_dot(text: str, report: Report) -> GraphDraft:
    parser = _Parser(text)
    strict = parser.take("strict")
    if not parser.take("digraph"):
        raise InputError(UNDIRECTED)
    parser.take("name")
    parser.block({"node": {}, "edge": {}}, 0)
    parser.take(";")
    if parser.token.kind in ("strict", "graph", "digraph"):
        report.warnings.append("The file holds several graphs; only the first was read.")
    elif parser.token.kind != "end":
        parser.refuse("nothing after the closing brace")
    graph = parser.graph
    if strict and len(distinct := {edge[1:3]: edge for edge in graph.edges}) < len(graph.edges):
        graph.edges = list(distinct.values())
        report.warnings.append(
            'The graph is "strict", so repeated edges count once. Remove that word to keep them.'
        )
    for attributes in graph.nodes.values():
        if point := as_point(attributes.pop("pos", "").rstrip("!").split(",")):
            attributes.update(x=point[0], y=0.0 - point[1])  # In Graphviz, y grows upwards.
    return draft_from(graph, report)


def _written(value: Any) -> str:
    return '"' + attribute_text(value).replace("\\", "\\\\").replace('"', '\\"') + '"'


def _bracketed(attributes: Mapping[str, Any]) -> str:
    listed = ", ".join(f"{key}={_written(value)}" for key, value in attributes.items())
    return f" [{listed}]" if listed else ""


def dot_text(instance: GraphInstance) -> str:
    graph = attributed(instance)
    lines = [f"{key}={_written(value)}" for key, value in graph.attributes.items()]
    for name, own in graph.nodes.items():
        drawn = {"base": True, "shape": "box"} if own.get("base") else {}
        if "x" in own:
            drawn["pos"] = f"{own['x']},{0.0 - own['y']}!"
        lines.append(_written(name) + _bracketed(drawn))
    lines += [
        f"{_written(edge.origin)} -> {_written(edge.destination)}{_bracketed(edge.attributes)}"
        for edge in graph.edges
    ]
    return "digraph {\n" + "".join(f"  {line};\n" for line in lines) + "}\n"
