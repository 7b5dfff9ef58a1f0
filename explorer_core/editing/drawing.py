"""An instance as the editor in the browser holds it, and back. `web/editor/types.js` mirrors it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from typing import Any, TypeVar

import msgspec

from explorer_core.editing.placing import places_of
from explorer_core.instance_base import Kind
from explorer_core.instances import Instance
from explorer_core.partition.instance import (
    ArcType,
    Commodity,
    PartitionInstance,
    TwoCommodityInstance,
    TypedArc,
)
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.scenes.layout import HEIGHT, WIDTH
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.new_base import usual_base

InstanceT = TypeVar("InstanceT", bound=Instance)

BLANK_NAME = "Your drawing"
_EDITED = " (edited)"


class DrawnNode(msgspec.Struct):
    """A vertex or an airport. In a schedule, `window` is its opening, closing and duration as a base."""

    id: str
    x: float
    y: float
    base: bool = False
    window: tuple[int, int, int] | None = None


class DrawnLink(msgspec.Struct):
    """An arc or a leg."""

    id: str
    origin: str
    destination: str
    type: ArcType = "day"
    ferry: bool = False
    departure: int = 0
    arrival: int = 0
    flight: str = ""
    tail: str = ""


class DrawnAircraft(msgspec.Struct):
    """An aircraft. One that is not `given` belongs to the smallest fleet, which follows the legs."""

    id: str
    at: str
    counter: int
    given: bool


class DrawnCommodity(msgspec.Struct):
    id: str
    origin: str
    destination: str
    paths: int


class Drawing(msgspec.Struct):
    nodes: list[DrawnNode]
    links: list[DrawnLink]
    aircraft: list[DrawnAircraft] = []
    commodities: list[DrawnCommodity] = []


def blank(kind: Kind) -> Instance:
    """An empty drawing, with only what its kind needs: four terminals, or rows to drag between."""
    if kind == "periodic":
        return PeriodicInstance(name=BLANK_NAME, gamma=4, bases=())
    if kind == "partition":
        return PartitionInstance(name=BLANK_NAME, gamma=2)
    if kind == "schedule":
        return Schedule(name=BLANK_NAME, gamma=2, min_turn=30, airports=("A", "B", "C"), bases=(Base("A"),))
    upper, lower = HEIGHT * 0.2, HEIGHT * 0.8
    terminals = {"s1": (0.0, upper), "s2": (0.0, lower), "t1": (WIDTH, upper), "t2": (WIDTH, lower)}
    return TwoCommodityInstance(
        name=BLANK_NAME,
        vertices=tuple(terminals),
        positions=terminals,
        commodities=(Commodity("s1", "t1"), Commodity("s2", "t2")),
    )


def _fleet(schedule: Schedule) -> tuple[Aircraft, ...]:
    return () if schedule.repeats else fleet_of(schedule)


def drawing_of(instance: Instance) -> Drawing:
    """The instance as the editor holds it."""
    places = places_of(instance)
    if isinstance(instance, Schedule):
        windows = {base.airport: base for base in instance.bases or ()}
        given = instance.aircraft is not None
        return Drawing(
            [
                DrawnNode(
                    name, *place, name in windows, (windows.get(name) or usual_base(instance, name))[1:]
                )
                for name, place in places.items()
            ],
            [DrawnLink(**{name: getattr(leg, name) for name in Leg._fields}) for leg in instance.legs],
            [DrawnAircraft(each.id, each.at, each.counter, given) for each in _fleet(instance)],
        )
    bases = (instance.bases or ()) if isinstance(instance, PeriodicInstance) else ()
    commodities = instance.commodities if isinstance(instance, TwoCommodityInstance) else ()
    return Drawing(
        [DrawnNode(name, *place, name in bases) for name, place in places.items()],
        [DrawnLink(**arc._asdict()) for arc in instance.arcs],
        commodities=[DrawnCommodity(str(number), *each) for number, each in enumerate(commodities, 1)],
    )


def redrawn(instance: Instance, drawing: Drawing) -> Instance:
    """`instance` with all that a drawing holds taken from `drawing`. Raises InputError."""
    names = tuple(node.id for node in drawing.nodes)
    fields: dict[str, Any] = {"positions": {node.id: (node.x, node.y) for node in drawing.nodes}}
    if isinstance(instance, Schedule):
        return replace(instance, airports=names, **fields, **_schedule_fields(instance, drawing))
    if isinstance(instance, PeriodicInstance):
        bases = [node.id for node in drawing.nodes if node.base]
        fields["bases"] = (*(name for name in instance.bases or () if name in bases), *bases)
        fields["arcs"] = tuple(Arc(arc.id, arc.origin, arc.destination, arc.ferry) for arc in drawing.links)
    else:
        fields["arcs"] = tuple(
            TypedArc(arc.id, arc.origin, arc.destination, arc.type) for arc in drawing.links
        )
    if isinstance(instance, TwoCommodityInstance):
        fields["commodities"] = tuple(
            Commodity(c.origin, c.destination, c.paths) for c in drawing.commodities
        )
    return replace(instance, vertices=names, **fields)


def _names_now(before: Iterable[str], after: Iterable[str]) -> dict[str, str]:
    """The present name of each that is left. If just one name has replaced another, it was renamed."""
    old, new = set(before), set(after)
    renamed = dict(zip(old - new, new - old, strict=True)) if len(old - new) == len(new - old) == 1 else {}
    return {name: name for name in old & new} | renamed


def _schedule_fields(schedule: Schedule, drawing: Drawing) -> dict[str, Any]:
    """The schedule's fields that a drawing gives.

    It shows no rules. They stay with their leg, airport or aircraft, and go when that goes.
    """
    own = [each for each in drawing.aircraft if each.given]
    airports = _names_now(schedule.airports, (node.id for node in drawing.nodes))
    tails = _names_now((each.id for each in _fleet(schedule)), (each.id for each in own))
    old_bases = {airports.get(base.airport): base for base in schedule.bases or ()}
    old_fleet = {tails.get(each.id): each for each in _fleet(schedule)}
    rank = {airport: number for number, airport in enumerate(old_bases)}
    bases = [
        Base(node.id, *node.window or (), **_rules(old_bases.get(node.id)))
        for node in drawing.nodes
        if node.base
    ]
    fleet = tuple(Aircraft(each.id, each.at, each.counter, **_rules(old_fleet.get(each.id))) for each in own)
    legs = []
    for link in drawing.links:
        rules = _rules(schedule.leg_by_id.get(link.id))
        rules["pinned"] = tails.get(rules.get("pinned", ""), "")
        legs.append(Leg(**{name: getattr(link, name) for name in Leg._fields}, **rules))
    return {
        "legs": tuple(legs),
        "bases": tuple(sorted(bases, key=lambda base: rank.get(base.airport, len(rank)))),
        "aircraft": fleet if fleet or schedule.aircraft == () else None,
        "turns": {airports[name]: turn for name, turn in schedule.turns.items() if name in airports},
        "planned": tuple(
            work._replace(aircraft=tails[work.aircraft], at=airports[work.at])
            for work in schedule.planned
            if work.aircraft in tails and work.at in airports
        ),
    }


def _rules(record: Leg | Base | Aircraft | None) -> dict[str, Any]:
    return {} if record is None else dict(vars(record))


def relabelled(edited: InstanceT, before: Instance) -> InstanceT:
    """The edited instance, without a sample's description if more than its positions have changed."""
    only_moved = replace(edited, positions=before.positions) == before
    if only_moved or not before.description or edited.description != before.description:
        return edited
    name = edited.name and edited.name.removesuffix(_EDITED) + _EDITED
    return replace(edited, name=name, description="")
