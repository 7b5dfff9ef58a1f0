"""Pins and planned ground time, as they are set and removed on the chart."""

from __future__ import annotations

from dataclasses import replace

from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Planned, Schedule


def with_pin(schedule: Schedule, leg_id: str, aircraft: str) -> Schedule:
    """The schedule with a leg pinned to an aircraft, or to none for "". A pin writes the fleet into it."""
    legs = tuple(leg._replace(pinned=aircraft) if leg.id == leg_id else leg for leg in schedule.legs)
    return replace(schedule, legs=legs, aircraft=fleet_of(schedule))


def with_planned(schedule: Schedule, planned: Planned) -> Schedule:
    """The schedule with more planned ground time. That writes the fleet into it."""
    return replace(schedule, planned=(*schedule.planned, planned), aircraft=fleet_of(schedule))


def without_planned(schedule: Schedule, planned: Planned) -> Schedule:
    """The schedule without this planned ground time."""
    return replace(schedule, planned=tuple(other for other in schedule.planned if other != planned))
