"""What an instance has beside its arcs or legs, as rows of a key and its values.

Tables carry them above the header or on a sheet of their own, and plain text as `gamma: 4` lines.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.draft import GRAPH_KINDS, GraphDraft, parse_whole
from explorer_core.formats.native.instance_writer import lone_vertices, plain_value
from explorer_core.formats.native.json_fields import ABOUT, Located
from explorer_core.formats.native.json_values import as_point, as_text
from explorer_core.formats.native.schedule_reader import LOCAL_TIMES
from explorer_core.formats.options.checked import one_of
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.grid import Row, survives_cell
from explorer_core.formats.tables.rule_sheets import SHEETS, TURNS, TYPES, Sheet, names_in, records_of
from explorer_core.instances import Instance
from explorer_core.partition.instance import Commodity, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import clock_text

Setting = tuple[str | int | float, ...]

GRAPH_KEYS = ("kind", "gamma", "γ", "base", "bases", "vertex", "vertices", "position", "commodity", *ABOUT)


FROM_SHEETS = "rule_sheets"
"""The key of a row which says that other rows came from a workbook's sheets of rules."""

RULE_KEYS = ("ends", "max_hours", "max_cycles", "repeats", "spares")
_SHEET_BY_KEY = {sheet.key: sheet for sheet in SHEETS}
# So many of a record's first fields are written without their names.
_UNNAMED = {"base": 4, "aircraft": 3, "type": 1, "turn": 2, "planned": 4}


def _record_row(sheet: Sheet, record: dict[str, Any]) -> Setting:
    """As in `base, DEN, 22:00, 06:00, 240, capacity=6`."""
    is_ambiguous = any(_named_cell(sheet, str(value)) for value in record.values())
    unnamed = 0 if is_ambiguous else _UNNAMED[sheet.key]
    fields = [(name, record[name]) for name in sheet.columns if name in record]
    return (
        sheet.key,
        *(value if at < unnamed else f"{name}={value}" for at, (name, value) in enumerate(fields)),
    )


def _named_cell(sheet: Sheet, cell: str) -> tuple[str, str] | None:
    name, equals, value = cell.partition("=")
    return (name, value) if equals and name in sheet.columns else None


def _schedule_rows(schedule: Schedule, with_records: bool) -> list[Setting]:
    rows: list[Setting] = [("min_turn", schedule.min_turn), ("day_start", clock_text(schedule.day_start))]
    usual = Schedule()
    changed = [key for key in ("clock", *RULE_KEYS) if getattr(schedule, key) != getattr(usual, key)]
    rows += [(key, plain_value(getattr(schedule, key))) for key in changed]
    for sheet in SHEETS:
        # A key alone says "none", where no row at all leaves the bases or the fleet open.
        if getattr(schedule, sheet.field) == () and getattr(usual, sheet.field) is None:
            rows.append((sheet.key,))
        if with_records:
            rows += [_record_row(sheet, record) for record in records_of(schedule, sheet)]
    return rows


def settings_of(instance: Instance, with_records: bool = True) -> list[Setting]:
    """Every setting. Without `with_records`, those of a schedule that can have sheets are left out."""
    rows: list[Setting] = [("kind", instance.kind)]
    rows += [("format", instance.format)] if instance.format > 1 else []
    rows += [(key, getattr(instance, key)) for key in (*ABOUT, "gamma") if getattr(instance, key)]
    if isinstance(instance, PeriodicInstance) and instance.bases is not None:
        rows += [("bases", *instance.bases[at : at + 100]) for at in range(0, len(instance.bases) or 1, 100)]
    if isinstance(instance, TwoCommodityInstance):
        rows += [("commodity", *commodity) for commodity in instance.commodities]
    if isinstance(instance, Schedule):
        rows += _schedule_rows(instance, with_records)
    rows += [("vertex", name) for name in lone_vertices(instance)]
    return rows + [("position", name, float(x), float(y)) for name, (x, y) in instance.positions.items()]


def as_cells(setting: Setting) -> Setting:
    """A setting as cells. Prose that a cell would not keep exactly is written as a JSON string."""
    key, *values = setting
    text = str(values[0]) if key in ABOUT else ""
    if not survives_cell(text) or text.startswith('"'):
        return key, json.dumps(text)
    return setting


def split_settings(rows: Iterable[Row]) -> Iterator[tuple[int, str, list[str]]]:
    """Each row's number, key and values. `gamma: 4` in one cell is the same as two cells."""
    for number, (first, *rest) in rows:
        key, *inline = re.split(r"\s*[:=,;\t]\s*", first, maxsplit=1)
        key = key.lower().replace("-", "_").replace(" ", "_")
        if inline and key not in ABOUT:
            inline = [
                value.strip()
                for value in re.split(r"[,;\t]" if re.search(r"[,;\t]", first) else " ", inline[0])
            ]
        values = [value for value in (*inline, *rest) if value]
        if key in ABOUT and values and values[0].startswith('"'):
            with suppress(ValueError):
                values = [as_text(json.loads(values[0])) or values[0]]
        yield number, key, values


def apply_graph_setting(
    draft: GraphDraft, key: str, values: Sequence[str], place: str, report: Report
) -> None:
    try:
        if key == "kind":
            draft.kind = one_of(*GRAPH_KINDS)(" ".join(values))
        elif key in ("gamma", "γ"):
            draft.gamma = parse_whole(" ".join(values), 1)
        elif key in ABOUT:
            draft.about[key] = ", ".join(values)
        elif key in ("base", "bases"):
            draft.add_bases(values)
            draft.bases_place = place
        elif key in ("vertex", "vertices"):
            draft.vertices += values
        elif key == "position":
            point = as_point([value.replace(",", ".") for value in values[1:]])
            if point is None:
                raise ValueError("Give a vertex and two numbers.")
            draft.positions[values[0]] = point
        elif key == "commodity":
            if len(values) not in (2, 3):
                raise ValueError("Give its two ends and its number of paths, as in commodity: s -> t 2.")
            draft.commodities.append(Commodity(values[0], values[1], parse_whole("".join(values[2:]) or "1")))
            draft.commodities_place = place
    except ValueError as hint:
        report.fault(f"{quoted(' '.join(values))} is not understood as the {key}.", place, str(hint))


def add_record(document: dict[str, Any], sheet: Sheet, record: Located) -> None:
    """Put one row of a sheet, by field, where our JSON has it."""
    if isinstance(record.get("types"), str):
        record["types"] = names_in(record["types"])
    if sheet not in (TURNS, TYPES):
        document.setdefault(sheet.field, []).append(record)
        return
    (key, header), *_ = sheet.headers.items()
    entries, name = document.setdefault(sheet.field, Located({}, sheet.title)), record.pop(key, "")
    if not name or name in entries:
        cause = f"{quoted(name)} has a row already." if name else "it is empty."
        raise InputError(Fault(cause, f"{record.place}, {header}"))
    entries[name] = record if sheet is TYPES else record.get("minutes", "")


def schedule_settings(rows: Iterable[Row]) -> dict[str, Any]:
    """The settings as the fields of our JSON, whose reader then checks them."""
    document: dict[str, Any] = {}
    for number, key, values in split_settings(rows):
        if key == "ends" and "kind" not in document and any(map(str.isdigit, "".join(values))):
            continue  # Somebody's remark on the last date.
        if key in ("kind", "gamma", "min_turn", "day_start", "clock", *RULE_KEYS, *ABOUT) and values:
            document[key] = ", ".join(values)
        elif key == "format" and "kind" in document and values:
            document[key] = values[0]
        elif key == FROM_SHEETS:
            document[LOCAL_TIMES] = True
        elif key == "bases":
            document.setdefault("bases", []).extend({"airport": name} for name in values)
        elif key in ("base", "aircraft") and not values:
            document.setdefault(_SHEET_BY_KEY[key].field, [])
        elif (sheet := _SHEET_BY_KEY.get(key)) and _is_record(document, key, values):
            named = [_named_cell(sheet, cell) for cell in values]
            unnamed = [cell for cell, pair in zip(values, named, strict=True) if not pair]
            fields = dict(zip(sheet.columns, unnamed, strict=False)) | dict(filter(None, named))
            add_record(document, sheet, Located(fields, f"row {number} of {sheet.title}", sheet.headers))
        elif key == "vertex":
            document.setdefault("vertices", []).extend(values)
        elif key == "position" and values:
            document.setdefault("positions", {})[values[0]] = [
                value.replace(",", ".") for value in values[1:]
            ]
    if "kind" in document or "clock" in document:
        document.pop(LOCAL_TIMES, None)
    return document


def _is_record(document: dict[str, Any], key: str, values: Sequence[str]) -> bool:
    """Whether a row is a setting. In anyone else's file, "# type: weekly timetable" is only a remark."""
    is_ours = "kind" in document or LOCAL_TIMES in document
    return is_ours or key in ("base", "aircraft") or (len(values) > 1 and values[-1][-1].isdigit())
