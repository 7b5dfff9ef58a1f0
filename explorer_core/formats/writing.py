"""Writing an instance in any format that can hold it, so that it reads back unchanged."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from explorer_core.errors import Fault, InputError
from explorer_core.formats.flights.schedule_table import LEG_RULES, leg_table
from explorer_core.formats.graphs.arc_table import arc_rows
from explorer_core.formats.graphs.arc_text import arc_text
from explorer_core.formats.graphs.dot import dot_text
from explorer_core.formats.graphs.graphml import graphml_text
from explorer_core.formats.graphs.matrix import matrix_rows
from explorer_core.formats.graphs.node_link import node_link_text
from explorer_core.formats.native.instance_writer import json_text, to_document
from explorer_core.formats.report import quoted
from explorer_core.formats.tables.export import NOT_IN_XML, delimited_bytes, workbook_bytes
from explorer_core.formats.tables.grid import survives_cell
from explorer_core.formats.tables.rule_sheets import SHEETS, sheet_rows
from explorer_core.formats.tables.settings_rows import RULE_KEYS, Setting, as_cells, settings_of
from explorer_core.formats.tables.workbook import SETTINGS_SHEET
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance
from explorer_core.phrases import listing
from explorer_core.schedule.instance import Schedule


class Format(NamedTuple):
    label: str
    suffix: str


FORMATS = {
    "json": Format("JSON", ".json"),
    "csv": Format("CSV", ".csv"),
    "tsv": Format("TSV", ".tsv"),
    "xlsx": Format("Excel", ".xlsx"),
    "text": Format("Plain text", ".txt"),
    "matrix": Format("Adjacency matrix", ".matrix.csv"),
    "graphml": Format("GraphML", ".graphml"),
    "dot": Format("DOT", ".dot"),
    "node-link": Format("Node-link JSON", ".node-link.json"),
}

_TABLES = ("csv", "tsv", "xlsx", "matrix")
_MOST_MATRIX_VERTICES = 1000
_EXCEL_ESCAPE = re.compile(r"_x[0-9A-Fa-f]{4}_")


def formats_for(instance: Instance) -> tuple[str, ...]:
    """The keys of `FORMATS` that hold all of this instance."""
    if isinstance(instance, Schedule):
        formats = ["json", "csv", "tsv", "xlsx"]
        names = [*instance.airports, instance.clock, *(aircraft.id for aircraft in instance.aircraft or ())]
        names += [text for leg in instance.legs for text in (leg.id, leg.flight, leg.tail, leg.type)]
        names += [*instance.types, *(aircraft.type for aircraft in instance.aircraft or ())]
        names += [name for base in instance.bases or () for name in base.types or ()]
    else:
        formats, names = list(FORMATS), [*instance.vertices, *(arc.id for arc in instance.arcs)]
        has_marks = isinstance(instance, PartitionInstance) or any(arc[3] is True for arc in instance.arcs)
        if has_marks or not 0 < len(instance.vertices) <= _MOST_MATRIX_VERTICES:
            formats.remove("matrix")
    everything = " ".join([*names, instance.name, instance.description, instance.credit])
    unfit: list[str] = []
    if not all(map(survives_cell, names)):
        unfit += _TABLES
    if NOT_IN_XML.search(everything):
        unfit += ["graphml", "dot"]
    if "\r" in everything or "\n```" in everything:
        unfit += ["dot"]
    if _EXCEL_ESCAPE.search(everything):
        unfit += ["xlsx"]
    return tuple(format for format in formats if format not in unfit)


def format_for_name(file_name: str) -> str | None:
    """The format that a file name's ending stands for, if any.

    >>> format_for_name("day.GraphML"), format_for_name("day.matrix.csv"), format_for_name("day")
    ('graphml', 'matrix', None)
    """
    fitting = [key for key, format in FORMATS.items() if file_name.lower().endswith(format.suffix)]
    return max(fitting, key=lambda key: len(FORMATS[key].suffix), default=None)


def _settings_sheet(settings: Sequence[Setting]) -> list[Setting]:
    # A workbook keeps only 16 digits of a number.
    exact = (
        tuple(repr(cell) if isinstance(cell, float) else cell for cell in as_cells(row)) for row in settings
    )
    return [("setting", "values"), *exact]


def rules_workbook(schedule: Schedule) -> bytes:
    """The schedule as a template to fill in: a workbook with a place for every rule, set or not."""
    headers, legs = leg_table(schedule, LEG_RULES)
    settings = settings_of(schedule, with_records=False)
    given = {key for key, *_ in settings}
    settings += [(key,) for key in ("gamma", *RULE_KEYS) if key not in given]
    rules = {sheet.title: sheet_rows(schedule, sheet) for sheet in SHEETS}
    return workbook_bytes({"Legs": [headers, *legs], **rules, SETTINGS_SHEET: _settings_sheet(settings)})


def _table_bytes(instance: Instance, format: str) -> bytes:
    rows: Sequence[Sequence[Any]]
    settings = settings_of(instance)
    if isinstance(instance, Schedule):
        if format == "xlsx" and instance.format > 1:
            return rules_workbook(instance)
        headers, legs = leg_table(instance)
        kept = [at for at in range(len(headers)) if at < 5 or any(leg[at] for leg in legs)]
        rows = [[row[at] for at in kept] for row in (headers, *legs)]
    elif format == "matrix":
        settings, rows = matrix_rows(instance)
    else:
        rows = arc_rows(instance)
    if format != "xlsx":
        return delimited_bytes(rows, "\t" if format == "tsv" else ",", map(as_cells, settings))
    title = "Legs" if isinstance(instance, Schedule) else "Arcs"
    return workbook_bytes({title: rows, SETTINGS_SHEET: _settings_sheet(settings)})


def write_instance(instance: Instance, format: str = "json") -> bytes:
    """The instance as a file in one of `FORMATS`. Raises InputError if that cannot hold all of it."""
    if format != "json" and format not in (possible := formats_for(instance)):
        cause = f"this {instance.kind} instance cannot be written as {quoted(format)}."
        raise InputError(Fault(cause, "", f"The formats that hold it are {listing(possible, 20)}."))
    if format in _TABLES:
        return _table_bytes(instance, format)
    if format == "json" or isinstance(instance, Schedule):
        return json_text(to_document(instance)).encode()
    if format == "text":
        return arc_text(instance, complete=True).encode()
    return {"graphml": graphml_text, "dot": dot_text, "node-link": node_link_text}[format](instance).encode()
