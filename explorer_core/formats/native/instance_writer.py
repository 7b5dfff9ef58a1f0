"""An instance as our own JSON."""

from __future__ import annotations

import json
from collections.abc import Iterable, Mapping
from typing import Any

from explorer_core.formats.native.json_fields import ABOUT
from explorer_core.formats.native.schedule_reader import RULE_FIELDS
from explorer_core.instance_base import endpoints
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.schedule.instance import Aircraft, AircraftType, Base, Leg, Planned, Schedule
from explorer_core.schedule.times import clock_text, iso_text


def _present(**fields: Any) -> dict[str, Any]:
    return {key: value for key, value in fields.items() if value}


def lone_vertices(instance: Instance) -> list[str]:
    """The vertices that nothing else in the instance names."""
    everything: Iterable[str]
    if isinstance(instance, Schedule):
        everything = instance.airports
        used = set(endpoints(instance.legs, [aircraft.at for aircraft in instance.aircraft or ()]))
    else:
        everything, used = instance.vertices, set(endpoints(instance.arcs))
    return [name for name in everything if name not in used]


def plain_value(value: Any) -> Any:
    """Any field of a schedule, or any of its records, as JSON values. A rule that is not set is left out."""
    if isinstance(value, Leg):
        return {
            "id": value.id,
            "from": value.origin,
            "to": value.destination,
            "departure": iso_text(value.departure),
            "arrival": iso_text(value.arrival),
            **_present(flight=value.flight, tail=value.tail, ferry=value.ferry),
            **vars(value),
        }
    if isinstance(value, Base):
        window = {"opens": clock_text(value.opens), "closes": clock_text(value.closes)}
        return plain_value(value._asdict() | window)
    if isinstance(value, Planned):
        span = {"from": iso_text(value.start), "to": iso_text(value.end)}
        return {"aircraft": value.aircraft, "at": value.at, **span}
    if isinstance(value, (Aircraft, AircraftType)):
        return plain_value(value._asdict())
    if isinstance(value, Mapping):
        return {key: plain_value(item) for key, item in value.items() if item is not None}
    if isinstance(value, (tuple, list)):
        return [plain_value(item) for item in value]
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _schedule_fields(schedule: Schedule) -> dict[str, Any]:
    fields = {"min_turn": schedule.min_turn, "day_start": clock_text(schedule.day_start)}
    usual = Schedule()
    for name in ("clock", *RULE_FIELDS, "bases", "aircraft", "planned"):
        if getattr(schedule, name) != getattr(usual, name):
            fields[name] = plain_value(getattr(schedule, name))
    return fields | {"legs": plain_value(schedule.legs)}


def to_document(instance: Instance) -> dict[str, Any]:
    """The instance as plain data, ready for `json.dumps`."""
    document: dict[str, Any] = {"format": instance.format, "kind": instance.kind}
    document |= _present(**{key: getattr(instance, key) for key in ABOUT}, gamma=instance.gamma)
    if isinstance(instance, Schedule):
        document |= _schedule_fields(instance)
    elif isinstance(instance, PeriodicInstance):
        if instance.bases is not None:
            document["bases"] = list(instance.bases)
        document["arcs"] = [
            {"id": arc.id, "from": arc.origin, "to": arc.destination, **_present(ferry=arc.ferry)}
            for arc in instance.arcs
        ]
    else:
        typed = isinstance(instance, PartitionInstance)
        document["arcs"] = [
            {"id": arc.id, "from": arc.origin, "to": arc.destination, **_present(type=typed and arc.type)}
            for arc in instance.arcs
        ]
    if isinstance(instance, TwoCommodityInstance):
        document["commodities"] = [
            {"from": origin, "to": destination, "paths": paths}
            for origin, destination, paths in instance.commodities
        ]
    positions = {name: [float(x), float(y)] for name, (x, y) in instance.positions.items()}
    return document | _present(vertices=lone_vertices(instance), positions=positions)


def json_text(document: dict[str, Any]) -> str:
    """A document as text that people can edit: one field a line, and one line for each object of a list."""
    encode = json.JSONEncoder(ensure_ascii=False).encode

    def field(key: str, value: Any) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return f'  "{key}": [\n    ' + ",\n    ".join(map(encode, value)) + "\n  ]"
        return f'  "{key}": {encode(value)}'

    return "{\n" + ",\n".join(field(key, value) for key, value in document.items()) + "\n}\n"
