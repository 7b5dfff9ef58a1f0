"""What can be wrong with the airline rules of a schedule, as input."""

from __future__ import annotations

from typing import TYPE_CHECKING

from explorer_core.errors import Fault

if TYPE_CHECKING:
    from explorer_core.schedule.instance import Schedule


def rule_faults(schedule: Schedule) -> list[Fault]:
    """Each rule that makes no sense. One that only cannot be met is no fault: it is infeasible."""
    faults = []
    if schedule.repeats is not None and schedule.aircraft is not None:
        faults.append(Fault("a timetable that repeats has no given fleet.", "repeats", "Remove one of them."))
    return faults
