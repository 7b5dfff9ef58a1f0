"""What can be wrong with the airline rules of a schedule, as input."""

from __future__ import annotations

from collections.abc import Iterator
from math import isfinite
from typing import TYPE_CHECKING

from explorer_core.errors import Fault, suggest_name
from explorer_core.schedule.times import iso_text

if TYPE_CHECKING:
    from explorer_core.schedule.instance import Schedule

LONGEST_PERIOD = 366


def rule_faults(schedule: Schedule) -> list[Fault]:
    """Each rule that makes no sense. One that only cannot be met is no fault: it is infeasible."""
    return [*_number_faults(schedule), *_name_faults(schedule), *_repeat_faults(schedule)]


def _numbers(schedule: Schedule) -> Iterator[tuple[str, str, float | None, int | None]]:
    """Each number's place, name and value, and the least that it may be (None for "above 0")."""
    yield "max_hours", "", schedule.max_hours, None
    yield "max_cycles", "", schedule.max_cycles, 1
    yield "repeats", "", schedule.repeats, 1
    yield "spares", "", schedule.spares, 0
    for airport, turn in schedule.turns.items():
        yield "turns", f"the turn at {airport} ", turn, 0
    for name, own in schedule.types.items():
        yield f"type {name}", "its gamma ", own.gamma, 1
        yield f"type {name}", "its min_turn ", own.min_turn, 0
        yield f"type {name}", "its max_hours ", own.max_hours, None
        yield f"type {name}", "its max_cycles ", own.max_cycles, 1
    for base in schedule.bases or ():
        yield f"base {base.airport}", "its capacity ", base.capacity, 0
    for aircraft in schedule.aircraft or ():
        yield f"aircraft {aircraft.id}", "its hours ", aircraft.hours, 0
        yield f"aircraft {aircraft.id}", "its cycles ", aircraft.cycles, 0


def _number_faults(schedule: Schedule) -> Iterator[Fault]:
    for place, name, value, least in _numbers(schedule):
        if value is None:
            continue
        if not isfinite(value):
            yield Fault(f"{name}must be a number, not {value}.", place)
        elif value <= 0 if least is None else value < least:
            wanted = "more than 0" if least is None else f"{least} or more"
            yield Fault(f"{name}must be {wanted}, not {value:g}.", place)


def _name_faults(schedule: Schedule) -> Iterator[Fault]:
    airports, fleet = set(schedule.airports), {aircraft.id for aircraft in schedule.aircraft or ()}

    def unknown_airport(name: str, place: str) -> Iterator[Fault]:
        if name not in airports:
            hint = suggest_name(name, schedule.airports)
            yield Fault(f'"{name}" is not an airport of this instance.', place, hint)

    for airport in schedule.turns:
        yield from unknown_airport(airport, "turns")
    named = {leg.pinned: f"leg {leg.id}" for leg in schedule.legs if leg.pinned}
    for work in schedule.planned:
        place = f"planned time of {work.aircraft}"
        named.setdefault(work.aircraft, "planned")
        yield from unknown_airport(work.at, place)
        if work.end <= work.start:
            cause = f"it ends at {iso_text(work.end)}, not after it begins at {iso_text(work.start)}."
            yield Fault(cause, place)
    for name, place in named.items():
        if schedule.repeats is not None:
            return
        if schedule.aircraft is None:
            hint = "List the aircraft, each with the airport where it starts."
            yield Fault(f'it names the aircraft "{name}", but no fleet is given.', place, hint)
            return
        if name not in fleet:
            yield Fault(
                f'"{name}" is not an aircraft of the fleet.', place, suggest_name(name, sorted(fleet))
            )


def _repeat_faults(schedule: Schedule) -> Iterator[Fault]:
    if schedule.repeats is not None and schedule.aircraft is not None:
        yield Fault("a timetable that repeats has no given fleet.", "repeats", "Remove one of them.")
    if schedule.repeats is not None and (schedule.planned or "pinned" in schedule.rules):
        cause = "a timetable that repeats has no named aircraft, so no pinned legs and no planned time."
        yield Fault(cause, "repeats", "Remove one of them.")
    if (schedule.repeats or 0) > LONGEST_PERIOD:
        yield Fault(f"must be {LONGEST_PERIOD} days or fewer, not {schedule.repeats}.", "repeats")
    if schedule.spares > 0 and schedule.repeats is None:
        yield Fault("only a timetable that repeats has spares.", "spares", "List them as aircraft.")
