"""The table of formats. A file's format is told from its content: the first row that fits reads it."""

from __future__ import annotations

from explorer_core.formats import unread_formats
from explorer_core.formats.flights.ssim import looks_like_ssim, read_ssim
from explorer_core.formats.graphs import arc_list, dot, graphml, node_link
from explorer_core.formats.graphs.read_only import (
    adjacency,
    adjacency_mapping,
    bracketed_pairs,
    cytoscape,
    dimacs,
    gexf,
    gml,
    lgl,
    matrix_market,
    mermaid,
    pajek,
    tgf,
)
from explorer_core.formats.native.instance_reader import read_instance_json
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.source import Format, Found, Source
from explorer_core.formats.tables import containers
from explorer_core.formats.unwrapping.archives import is_workbook, unpack

__all__ = ["FORMATS", "PLAIN_TEXT", "Found", "format_of", "read_as", "recognise"]

PLAIN_TEXT = Format("a list of arcs", lambda source: True, arc_list.read)

FORMATS = (
    Format("a workbook", lambda source: is_workbook(source.data), containers.read_workbook),
    # Formats that open with a mark of their own.
    Format("a list of arcs", arc_list.states_its_kind, arc_list.read),
    Format("GEXF", gexf.fits, gexf.read),
    Format("GraphML", graphml.fits, graphml.read),
    Format("a Mermaid flowchart", mermaid.fits, mermaid.read),
    Format("DOT", dot.fits, dot.read),
    Format("GML", gml.fits, gml.read),
    Format("a Pajek network", pajek.fits, pajek.read),
    Format("a DIMACS graph", dimacs.fits, dimacs.read),
    Format("a Matrix Market file", matrix_market.fits, matrix_market.read),
    Format(
        "an SSIM file",
        lambda source: looks_like_ssim(source.head),
        lambda source: read_ssim(source.text, source.values, source.report),
    ),
    Format("a list of pairs", bracketed_pairs.fits, bracketed_pairs.read),
    # Kinds of JSON.
    Format("an adjacency list", adjacency_mapping.fits, adjacency_mapping.read),
    Format("Cytoscape JSON", cytoscape.fits, cytoscape.read),
    Format("node-link JSON", node_link.fits, node_link.read),
    Format("rows in JSON", containers.json_rows, containers.read_json_rows),
    Format(
        "JSON",
        lambda source: source.json is not None,
        lambda source: read_instance_json(source.json, source.values, source.report),
    ),
    Format("a format that is only named", unread_formats.refusal, unread_formats.refuse),
    # Formats with no mark, which the whole file must fit.
    Format("a Trivial Graph Format file", tgf.fits, tgf.read),
    Format("an LGL file", lgl.fits, lgl.read),
    Format("an adjacency list", adjacency.fits, adjacency.read),
    Format("a table", containers.has_headed_table, containers.read_headed_table),
    PLAIN_TEXT,
)


def format_of(source: Source) -> Format:
    """The first format that fits. That may be `PLAIN_TEXT`, whose reader refuses what is not arcs."""
    return next(format for format in FORMATS if format.fits(source))


def read_as(format: Format, source: Source) -> Found:
    content = format.read(source)
    return content if isinstance(content, Found) else Found(format.name, content)


def recognise(data: bytes, values: OptionValues, report: Report) -> Found:
    """What a file holds, before the options are applied."""
    source = Source(unpack(data, values.given.sheet, report), values, report)
    return read_as(format_of(source), source)
