"""Formats that are known but not read. Naming one tells the user more than a list of bad lines would."""

from __future__ import annotations

import re
from typing import NoReturn

from explorer_core.errors import InputError
from explorer_core.formats.source import Source

_AS_GRAPH = "Save the graph as GraphML, or write one arc a line, as A -> B."
_AS_TABLE = "Put its flights or arcs in a table with a header, and save that as CSV."
_RESAVE = "Open it in a spreadsheet, and save it as .xlsx or CSV."
_SEARCHED_CHARACTERS = 20_000

# What it is, a pattern to search the file's start for (^ is any line's start), and what to do.
_MARKED = (
    ("an XML spreadsheet", r"\A\s*<(?s:.*?)(?:office:spreadsheet|opendocument\.spreadsheet)", _RESAVE),
    ("a web page (HTML)", r"(?i)\A\s*(?:<\?xml[^>]*>\s*)?<(?:!doctype html|html|table|meta)", _RESAVE),
    ("a picture (SVG)", r"\A\s*<(?s:.*?)(?<=<)svg\b", _AS_GRAPH),
    ("a draw.io diagram", r"^\s{0,9}<mx(?:file|GraphModel)\b", _AS_GRAPH),
    ("an XGMML graph", r"(?i)\A\s*<(?s:.*?)XGMML", _AS_GRAPH),
    ("a GXL graph", r"^<gxl\b", _AS_GRAPH),
    (
        "XML, but neither GraphML nor GEXF",
        r"\A\s*<(?:\?xml|!|[\w:]+(?:>|\s+[\w:]+=))\s*(?!\S+\s*$)(?s:.*?)/",
        _AS_TABLE,
    ),
    ("a rich text document (RTF)", r"\A\{\\rtf", "Save it as plain text."),
    ("a Git LFS pointer, not the data", r"\Aversion https://git-lfs", "Download the file itself."),
    (
        "a Mermaid diagram, but not a flowchart",
        r"^[ \t]*(?:(?:state|sequence|class|er)Diagram(?:-v2)?|gantt|sankey-beta)[ \t]*$",
        "Write it as a flowchart, with arcs such as A --> B.",
    ),
    ("a PlantUML diagram", r"^@start[a-z]+", _AS_GRAPH),
    ("LaTeX", r"^[ \t]*\\(?:documentclass|begin\{|draw\b)", _AS_GRAPH),
    ("a GDF graph", r"(?i)^(?:node|edge)def>", _AS_GRAPH),
    ("a UCINET DL graph", r"(?i)\A\s*dl\b[\s,]+(?:n[mrc]?\s*=?\s*\d|format\b)", _AS_GRAPH),
    ("a NetDraw VNA graph", r"(?i)^\*(?:node|tie) (?:data|properties)", _AS_GRAPH),
    ("a LEDA graph", r"^LEDA\.GRAPH", _AS_GRAPH),
    ("a LEMON graph (LGF)", r"^@(?:nodes|arcs|edges)\b", _AS_GRAPH),
    ("a Tulip graph (TLP)", r"\A\s*\(tlp\b", _AS_GRAPH),
    ("a graph6, sparse6 or digraph6 string", r"\A(?:>>\w+6<<|[&:][?-~]+$)", _AS_GRAPH),
    ("a Cytoscape SIF network", r"\A(?:\S+[ \t](?:pp|pd|interacts(?: with)?)[ \t].+(?:\n|\Z)){2}", _AS_GRAPH),
    ("an undirected graph from KONECT or SNAP", r"\A(?:% sym\b|# Undirected graph)", _AS_GRAPH),
    ("a TSPLIB or VRPLIB problem", r"^(?:DIMENSION[ \t]*:|NODE_COORD_SECTION)", _AS_GRAPH),
    ("a linear program (MPS or LP)", r"^(?:ROWS[ \t]*\n\s+[NLGE] |(?i:subject to)[ \t]*$)", _AS_TABLE),
    ("data for a modelling language (AMPL)", r"^[ \t]*(?:set|param)\b[^=;]{0,500}:=", _AS_TABLE),
    (
        "data for a modelling language (OPL or MiniZinc)",
        r"^[ \t]*\w+[ \t]*=\s*(?:[\[{#]|[\d.]+[ \t]*;[ \t]*$)",
        _AS_TABLE,
    ),
    ("SQL", r"(?i)^(?:CREATE TABLE|INSERT INTO)\b", _AS_TABLE),
    ("a calendar (iCalendar)", r"\ABEGIN:VCALENDAR", _AS_TABLE),
    (
        "a schedule message (SSM, ASM or SCR), not an SSIM data set",
        r"\A(?:SSM|ASM|SCR)\n(?:UTC|LT|/|[SW]\d\d)",
        _AS_TABLE,
    ),
    ("a graph in YAML", r"^(?:nodes|edges|arcs|links):[ \t]*\n[ \t]*- ", _AS_GRAPH),
)
# These are tables too, so naming their columns reads them.
_ROADEF = r"\A(?:%.*\n)*"
_TABLES = (
    (
        "a flights file of the ROADEF 2009 challenge, which has no header and no dates",
        _ROADEF + r"\d+ [A-Z]{3} [A-Z]{3} \d\d:\d\d(?:\+\d)? \d\d:\d\d(?:\+\d)? \d+ *$",
        "Read it with --column flight=1 --column from=2 --column to=3 --column departure=4 "
        "--column arrival=5 --times clock, and give --dates.",
    ),
    (
        "a rotations file of the ROADEF 2009 challenge, which has no airports and no times",
        _ROADEF + r"\d+ \d\d/\d\d/\d\d \S+#\d+ *$",
        "Those are in the flights file beside it.",
    ),
    (
        "a file of the ROADEF 2009 challenge that holds no flights",
        _ROADEF + r"(?:\S+#\d+ \S+ \S+ -?\d+/-?\d+/-?\d+ |[A-Z]{3} [A-Z]{3} \d+ [DCIP] *$)",
        "Those are in the flights file beside it.",
    ),
)


def refusal(source: Source) -> str | None:
    """The message for a file of one of these formats, or None."""
    start = source.head[:_SEARCHED_CHARACTERS]
    for what, mark, advice in _MARKED if source.values.given.columns else _MARKED + _TABLES:
        if re.search(mark, start, re.MULTILINE):
            return f"this is {what}. {advice}"
    return None


def refuse(source: Source) -> NoReturn:
    raise InputError(refusal(source) or "this format is not read.")
