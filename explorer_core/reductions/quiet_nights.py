"""Whether a schedule has quiet nights, so that maintenance means no more than sleeping at a base.

Section 3.3 of the paper also assumes one time zone, and idle first and last days. In their place, each window
here must contain the start of the day.
"""

from __future__ import annotations

from dataclasses import replace
from typing import Literal, NamedTuple

from explorer_core.errors import Fault, InputError
from explorer_core.reductions.extras import require_no_extras
from explorer_core.schedule.instance import Base, Leg, Schedule
from explorer_core.schedule.nights import window_of_night
from explorer_core.schedule.times import DAY, clock_text, iso_text

Condition = Literal["whole-window", "day-start", "no-traffic", "short-legs"]


class Disturbance(NamedTuple):
    """One failed condition, with the base and the leg at fault where there is one."""

    condition: Condition
    message: str
    airport: str | None = None
    leg: str | None = None


def _window_text(base: Base) -> str:
    return f"{clock_text(base.opens)}–{clock_text(base.closes)}"


def _base_disturbances(base: Base, day_start: int) -> list[Disturbance]:
    found = []
    if base.duration < base.window_length:
        message = (
            f"At {base.airport} a check takes {base.duration} minutes, not the whole window "
            f"({_window_text(base)}, {base.window_length} minutes)."
        )
        found.append(Disturbance("whole-window", message, base.airport))
    opens, closes = window_of_night(base, day_start)
    if not opens <= day_start <= closes:
        message = (
            f"The window at {base.airport} ({_window_text(base)}) does not contain the start of the day, "
            f"{clock_text(day_start)}."
        )
        found.append(Disturbance("day-start", message, base.airport))
    return found


def _leg_disturbances(leg: Leg, bases: dict[str, Base], day_start: int) -> list[Disturbance]:
    found = []
    for verb, airport, moment in (
        ("leaves", leg.origin, leg.departure),
        ("lands at", leg.destination, leg.arrival),
    ):
        if (base := bases.get(airport)) is None:
            continue
        since_opening = (moment - base.opens) % DAY
        # A departure at the start of the day belongs to the new day, though the night's check is still ahead.
        misses_check = (
            verb == "leaves" and window_of_night(base, moment)[0] == moment and moment % DAY == day_start
        )
        if 0 < since_opening < base.window_length or misses_check:
            message = (
                f"Leg {leg.id} {verb} {airport} at {iso_text(moment)}, in its window {_window_text(base)}."
            )
            found.append(Disturbance("no-traffic", message, airport, leg.id))
    if leg.arrival - leg.departure >= DAY:
        message = f"Leg {leg.id} takes {leg.arrival - leg.departure:,} minutes, which is not under 24 hours."
        found.append(Disturbance("short-legs", message, leg=leg.id))
    return found


def disturbances(schedule: Schedule) -> list[Disturbance]:
    """Every way in which the nights are not quiet, bases first; empty if they are."""
    bases = schedule.require_bases()
    return [
        *(found for base in bases.values() for found in _base_disturbances(base, schedule.day_start)),
        *(found for leg in schedule.legs for found in _leg_disturbances(leg, bases, schedule.day_start)),
    ]


def require_quiet_nights(schedule: Schedule) -> None:
    """Check that a schedule can be played as the pebble game. Raises InputError, with each cause, if not."""
    require_no_extras(schedule)
    if found := disturbances(schedule):
        raise InputError([Fault(each.message, "the pebble game needs quiet nights") for each in found])


def with_quiet_windows(schedule: Schedule) -> Schedule | None:
    """The same legs, with each window cut to its base's lull round the day's start, and all spent on a check.

    That is another problem, whose answer may differ. None if no windows make these nights quiet.
    """
    start, bases = schedule.day_start, []
    for base in schedule.require_bases().values():
        opens, closes = window_of_night(base, start)
        if not opens <= start <= closes:
            opens, closes = start - base.window_length // 2, start + (base.window_length + 1) // 2
        traffic = [leg.departure for leg in schedule.legs if leg.origin == base.airport]
        before = [start - ((start - moment) % DAY or DAY) for moment in traffic]
        after = [start + (moment - start) % DAY for moment in traffic]
        landings = [leg.arrival for leg in schedule.legs if leg.destination == base.airport]
        before += [start - (start - moment) % DAY for moment in landings]
        after += [start + ((moment - start) % DAY or DAY) for moment in landings]
        opens, closes = max([opens, *before]), min([closes, *after])
        if opens == closes:
            return None
        bases.append(base._replace(opens=opens % DAY, closes=closes % DAY, duration=closes - opens))
    quiet = replace(schedule, bases=tuple(bases))
    return None if disturbances(quiet) else quiet
