"""What a schedule may have beyond the paper's problem. Neither a graph nor a pebble game can carry it."""

from __future__ import annotations

from dataclasses import replace

from explorer_core.errors import Fault, InputError
from explorer_core.phrases import listing
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule

_RULE_NAMES = {
    "types": "aircraft types",
    "turns": "airports' own turns",
    "capacity": "hangar capacity",
    "hours": "a limit on hours",
    "cycles": "a limit on cycles",
    "pinned": "pinned legs",
    "planned": "planned work",
}


def extras_of(schedule: Schedule) -> list[str]:
    """A phrase for each thing that bears on the answer and that the paper's problem lacks."""
    found = [_RULE_NAMES[rule] for rule in schedule.rules]
    return found + ["open ends"] * (schedule.ends == "open") + ["legs that repeat"] * bool(schedule.repeats)


def require_no_extras(schedule: Schedule) -> None:
    """Check that a schedule is the paper's problem. Raises InputError, naming what is extra, if not."""
    if extras := extras_of(schedule):
        cause = f"the pebble game and its partition instance cannot carry {listing(extras)}."
        raise InputError(Fault(cause, "", "Leave that out, or solve the schedule as it is."))


def without_extras(schedule: Schedule) -> Schedule:
    """The paper's problem on the same legs, bases and fleet. Its answer may differ."""
    return replace(
        schedule,
        legs=tuple(Leg(*leg) for leg in schedule.legs),
        bases=schedule.bases and tuple(Base(*base) for base in schedule.bases),
        aircraft=schedule.aircraft and tuple(Aircraft(*aircraft) for aircraft in schedule.aircraft),
        ends="closed",
        max_hours=None,
        max_cycles=None,
        turns={},
        types={},
        planned=(),
        repeats=None,
        spares=0,
    )
