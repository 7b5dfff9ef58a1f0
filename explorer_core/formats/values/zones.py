"""Airports' offsets from UTC, which are kept with schedules."""

from explorer_core.schedule.zones import offset_at_utc

__all__ = ["offset_at_utc"]
