"""A graph as any file gives it, before it is checked and becomes an instance of one kind."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from explorer_core.errors import InputError, suggest_name
from explorer_core.formats import limits
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.instance_base import Point, endpoints
from explorer_core.partition.instance import (
    ArcType,
    Commodity,
    PartitionInstance,
    TwoCommodityInstance,
    TypedArc,
)
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import count

GraphInstance = PeriodicInstance | PartitionInstance | TwoCommodityInstance

UNDIRECTED = "this graph is undirected, but every arc needs a direction. Save it as a directed graph."
SEVERAL_GRAPHS = "The file holds several graphs; only the first was read."
GRAPH_KINDS = ("periodic", "partition", "two-commodity")
ARC_TYPES: dict[str, ArcType] = {"day": "day", "night": "night", "maintenance": "maintenance"}
_TYPE_SPELLINGS: dict[str, ArcType] = {**ARC_TYPES, "maint": "maintenance", "check": "maintenance"}


class DraftArc(NamedTuple):
    place: str
    origin: str
    destination: str
    id: str = ""
    type: str = ""
    ferry: bool = False


@dataclass
class GraphDraft:
    """What a file says of a graph, each part with its place for messages. `build_graph` checks it."""

    kind: str | None = None
    gamma: int | None = None
    arcs: list[DraftArc] = field(default_factory=list)
    vertices: list[str] = field(default_factory=list)
    bases: list[str] | None = None
    bases_place: str = "bases"
    positions: dict[str, Point] = field(default_factory=dict)
    commodities: list[Commodity] = field(default_factory=list)
    commodities_place: str = "commodities"
    about: dict[str, str] = field(default_factory=dict)
    """Name, description and credit."""

    def add_arc(self, arc: DraftArc, copies: int = 1) -> None:
        check_link_count(len(self.arcs) + copies, "arcs")
        self.arcs += [arc] * copies

    def add_bases(self, names: Iterable[str]) -> None:
        if self.bases is None:
            self.bases = []
        self.bases += names


def arc_type(text: str) -> ArcType | None:
    return _TYPE_SPELLINGS.get(text.strip().lower())


def parse_whole(text: str, least: int = 0) -> int:
    """The whole number that the text gives, or ValueError with a hint.

    >>> parse_whole("4"), parse_whole("4.0")
    (4, 4)
    """
    try:
        number = float(text.replace(",", ".") if text.endswith((",0", ",00")) else text)
    except ValueError:
        number = -1.0
    if not (least <= number <= limits.WHOLE_NUMBER and number.is_integer()):
        raise ValueError(f"Write a whole number from {least} to {limits.WHOLE_NUMBER:,}.")
    return int(number)


def parse_switch(text: str) -> bool:
    word = text.strip().lower()
    if word in ("true", "yes", "y", "x", "1", "1.0", "1.00", "ferry"):
        return True
    if word in ("false", "no", "n", "0", "0.0", "0.00", ""):
        return False
    raise ValueError("Write true or false.")


def _kind_of(draft: GraphDraft, wanted: str | None, report: Report) -> str:
    if wanted is not None:
        report.used_options.add("kind")
    kind = wanted or draft.kind
    if kind is None:
        typed = any(arc_type(arc.type) for arc in draft.arcs)
        return "two-commodity" if draft.commodities else "partition" if typed else "periodic"
    if kind not in GRAPH_KINDS:
        raise InputError(f"this file holds a graph, which cannot be read as the kind {quoted(kind)}.")
    return kind


def _check_ids(draft: GraphDraft, report: Report) -> None:
    first_place: dict[str, str] = {}
    for arc in draft.arcs:
        if arc.id in first_place:
            cause = f"the id {quoted(arc.id)} is already used ({first_place[arc.id]})."
            report.fault(cause, arc.place, "Give each arc its own id, or none.")
        elif arc.id:
            first_place[arc.id] = arc.place


def _check_names(names: Iterable[str], vertices: Iterable[str], place: str, report: Report) -> None:
    known = dict.fromkeys(vertices)
    for number, name in enumerate(name for name in names if name and name not in known):
        nearest = suggest_name(name, known) if number < 10 else ""
        report.fault(f"{quoted(name)} is not an airport of this instance.", place, nearest)


def _typed_arcs(draft: GraphDraft, ids: list[str], kind: str, report: Report) -> tuple[TypedArc, ...]:
    arcs = []
    for arc, arc_id in zip(draft.arcs, ids, strict=True):
        found = arc_type(arc.type or "day")
        if found is None:
            report.fault(
                f"{quoted(arc.type)} is not a type of arc.", arc.place, "Use day, night or maintenance."
            )
        elif found != "day" and kind == "two-commodity":
            report.fault(f"a two-commodity instance has no {found} arcs.", arc.place, "Leave out the type.")
        arcs.append(TypedArc(arc_id, arc.origin, arc.destination, found or "day"))
    return tuple(arcs)


def build_graph(draft: GraphDraft, report: Report, wanted_kind: str | None = None) -> GraphInstance:
    """The instance of a draft. Raises the report's faults together with those found here."""
    kind = _kind_of(draft, wanted_kind, report)
    if any(arc.type.lower() == "undirected" for arc in draft.arcs):
        raise InputError(UNDIRECTED)
    _check_ids(draft, report)
    ids = fill_ids([arc.id for arc in draft.arcs], "a{}".format)
    vertices = endpoints(draft.arcs, draft.vertices)
    known = set(vertices)
    positions = {name: point for name, point in draft.positions.items() if name in known}
    shared: dict[str, Any] = {**draft.about, "vertices": vertices, "positions": positions}
    for what, present, owner in (
        ("bases", draft.bases, "periodic"),
        ("commodities", draft.commodities, "two-commodity"),
    ):
        if present and kind != owner:
            report.warnings.append(f"A {kind} instance has no {what}, so the file's were ignored.")
    if kind == "periodic":
        if any(arc.type for arc in draft.arcs):
            report.notes.append("A periodic instance has no types of arc, so the file's were left out.")
        _check_names(draft.bases or (), vertices, draft.bases_place, report)
        report.raise_faults()
        lines = tuple(
            Arc(arc_id, arc.origin, arc.destination, arc.ferry)
            for arc, arc_id in zip(draft.arcs, ids, strict=True)
        )
        bases = None if draft.bases is None else tuple(draft.bases)
        return PeriodicInstance(arcs=lines, bases=bases, gamma=draft.gamma, **shared)
    arcs = _typed_arcs(draft, ids, kind, report)
    if kind == "partition":
        if untyped := sum(not arc.type for arc in draft.arcs):
            report.notes.append(
                f"With no type given, an arc is a day arc: that applies to {count(untyped, 'arc')}."
            )
        report.raise_faults()
        return PartitionInstance(arcs=arcs, gamma=draft.gamma, **shared)
    terminals = [name for commodity in draft.commodities for name in commodity[:2]]
    _check_names(map(str, terminals), vertices, draft.commodities_place, report)
    report.raise_faults()
    gamma = 4 if draft.gamma is None else draft.gamma
    return TwoCommodityInstance(arcs=arcs, commodities=tuple(draft.commodities), gamma=gamma, **shared)
