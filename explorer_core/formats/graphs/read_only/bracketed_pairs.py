"""Arcs as a textbook or Python writes them, E = {(A, B), (B, A)}, and networkx's edge lists."""

from __future__ import annotations

import ast
import re
from typing import Any

from explorer_core.formats import limits
from explorer_core.formats.graphs.attributes import (
    AttributedGraph,
    Edge,
    draft_from,
)
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.source import Source

_NAME = r"""'[^'\n]*'|"[^"\n]*"|[^\s,;(){}\[\]'"][^,;(){}\[\]\n]*+"""
_PAIR = re.compile(rf"\(\s*({_NAME})\s*,\s*({_NAME})\s*\)")
_PAIRS = re.compile(
    rf"\s*+(?:V\s*=\s*\{{(?P<vertices>[^}}]*)\}}[\s,;]*+)?"
    rf"(?:\w+\s*=\s*+)?[\[{{]?\s*+(?:{_PAIR.pattern}[\s,;]*+)++[\]}}]?\s*"
)
_WITH_ATTRIBUTES = re.compile(r"#.*|(\S+)\s+(\S+)\s+(\{.*\})")


def _is_edge_list(source: Source) -> bool:
    return "{'" in source.head and source.every_line_matches(_WITH_ATTRIBUTES)


def fits(source: Source) -> bool:
    return bool(_PAIRS.match(source.head) and _PAIRS.fullmatch(source.whole)) or _is_edge_list(source)


def literal(text: str) -> Any:
    """The Python value that the text spells, or None."""
    try:
        return ast.literal_eval(text) if len(text) < limits.LINE_CHARACTERS else None
    except (ValueError, TypeError, SyntaxError, RecursionError, MemoryError):
        return None


def _bare(name: str) -> str:
    return name.strip().strip("'\"")


def read(source: Source) -> GraphDraft:
    graph = AttributedGraph()
    if _is_edge_list(source):
        for number, line in source.lines:
            match = _WITH_ATTRIBUTES.fullmatch(line)
            if match and match[1] and isinstance(own := literal(match[3]), dict):
                graph.edges.append(Edge(f"line {number}", match[1], match[2], own))
            elif not line.startswith("#"):
                source.report.fault("the attributes are not a Python dictionary.", f"line {number}")
    elif pairs := _PAIRS.fullmatch(source.whole):
        graph.nodes = {_bare(name): {} for name in re.findall(_NAME, pairs["vertices"] or "")}
        for number, pair in enumerate(_PAIR.findall(source.whole), 1):
            origin, destination = map(_bare, pair)
            graph.edges.append(Edge(f"pair {number}", origin, destination, {}))
    return draft_from(graph, source.report)
