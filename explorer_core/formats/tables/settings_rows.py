"""What an instance has beside its arcs or legs, as rows of a key and its values.

Tables carry them above the header or on a sheet of their own, and plain text as `gamma: 4` lines.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from typing import Any

from explorer_core.formats.graphs.draft import GRAPH_KINDS, GraphDraft, parse_whole
from explorer_core.formats.native.instance_reader import ABOUT
from explorer_core.formats.native.instance_writer import lone_vertices
from explorer_core.formats.native.json_fields import as_point, as_text
from explorer_core.formats.options.checked import one_of
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.grid import Row, survives_cell
from explorer_core.instances import Instance
from explorer_core.partition.instance import Commodity, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import clock_text

Setting = tuple[str | int | float, ...]

GRAPH_KEYS = ("kind", "gamma", "γ", "base", "bases", "vertex", "vertices", "position", "commodity", *ABOUT)


def settings_of(instance: Instance) -> list[Setting]:
    rows: list[Setting] = [("kind", instance.kind)]
    rows += [(key, getattr(instance, key)) for key in (*ABOUT, "gamma") if getattr(instance, key)]
    if isinstance(instance, PeriodicInstance) and instance.bases is not None:
        rows += [("bases", *instance.bases[at : at + 100]) for at in range(0, len(instance.bases) or 1, 100)]
    if isinstance(instance, TwoCommodityInstance):
        rows += [("commodity", *commodity) for commodity in instance.commodities]
    if isinstance(instance, Schedule):
        rows += [("min_turn", instance.min_turn), ("day_start", clock_text(instance.day_start))]
        rows += [("clock", instance.clock)] if instance.clock else []
        rows += [("base",)] if instance.bases == () else []
        rows += [
            ("base", base.airport, clock_text(base.opens), clock_text(base.closes), base.duration)
            for base in instance.bases or ()
        ]
        rows += [("aircraft",)] if instance.aircraft == () else []
        rows += [("aircraft", *aircraft) for aircraft in instance.aircraft or ()]
    rows += [("vertex", name) for name in lone_vertices(instance)]
    return rows + [("position", name, float(x), float(y)) for name, (x, y) in instance.positions.items()]


def as_cells(setting: Setting) -> Setting:
    """Prose that a cell would not keep exactly is written as a JSON string."""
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


def schedule_settings(rows: Iterable[Row]) -> dict[str, Any]:
    """As the fields of our JSON, whose reader then checks them."""
    document: dict[str, Any] = {}
    for _, key, values in split_settings(rows):
        if key in ("kind", "gamma", "min_turn", "day_start", "clock", *ABOUT) and values:
            document[key] = ", ".join(values)
        elif key == "bases":
            document.setdefault("bases", []).extend({"airport": name} for name in values)
        elif key == "base":
            base = dict(zip(("airport", "opens", "closes", "duration"), values, strict=False))
            document.setdefault("bases", []).extend([base] if base else [])
        elif key == "aircraft":
            aircraft = dict(zip(("id", "at", "counter"), values, strict=False))
            document.setdefault("aircraft", []).extend([aircraft] if aircraft else [])
        elif key == "vertex":
            document.setdefault("vertices", []).extend(values)
        elif key == "position" and values:
            document.setdefault("positions", {})[values[0]] = [
                value.replace(",", ".") for value in values[1:]
            ]
    return document
