"""What an edit did to the verdict, the fleet and the overdue nights, in a line."""

from __future__ import annotations

import contextlib
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.diagnosis import Diagnosis
from explorer_core.instances import Instance
from explorer_core.phrases import count
from explorer_core.result import Result, Status
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.overdue.attempts import attempts


class Standing(NamedTuple):
    """An instance's `status`; for a schedule also its `fleet`, and the `overdue` nights if they are known.

    Those are of the best routing found, and `is_least` if it is proved that none has fewer.
    """

    status: Status
    fleet: int | None = None
    overdue: int | None = None
    is_least: bool = True


def standing_of(instance: Instance, result: Result) -> Standing:
    if not isinstance(instance, Schedule):
        return Standing(result.status)
    if instance.repeats:
        return Standing(result.status, result.details.get("fleet"))
    attempt = result.details.get("best_attempt", {}).get("routes")
    fleet = len(result.routes or attempt or fleet_of(instance))
    if result.status == "feasible":
        return Standing(result.status, fleet, 0)
    if isinstance(result, Diagnosis):
        return Standing(result.status, fleet, result.overdue, result.overdue == result.lower_bound)
    overdue = sum(len(route.get("overdue_nights", ())) for route in attempt or ())
    return Standing(result.status, fleet, overdue or None, overdue == 1 and result.status == "infeasible")


def sharpened(schedule: Schedule, standing: Standing, budget: Budget) -> Standing:
    """The standing with the fewest overdue nights that a search finds in time; the solver's may be more."""
    if standing.overdue is None or standing.is_least:
        return standing
    with contextlib.suppress(OutOfTime):
        for attempt in attempts(schedule, budget, None, quick=True):
            if attempt.overdue <= (standing.overdue or 0):
                standing = standing._replace(
                    overdue=attempt.overdue, is_least=attempt.overdue == attempt.lower_bound
                )
    return standing


def change_text(before: Standing, after: Standing) -> str:
    """What changed from one standing to the next, or "" if there is only an unchanged verdict to tell.

    >>> change_text(Standing("feasible", 2, 0), Standing("feasible", 3, 0))
    'Still feasible. The fleet grew from 2 to 3 aircraft.'
    >>> change_text(Standing("feasible", 3, 0), Standing("infeasible", 3, 4, is_least=False))
    'Was feasible, now infeasible. Still 3 aircraft. Overdue nights: from 0 to at most 4.'
    """
    same = before.status == after.status
    parts = [f"Still {after.status}." if same else f"Was {before.status}, now {after.status}."]
    if before.fleet is not None and after.fleet is not None:
        verb = "grew" if after.fleet > before.fleet else "shrank"
        moved = f"The fleet {verb} from {before.fleet:,} to {count(after.fleet, 'aircraft')}."
        parts.append(f"Still {count(after.fleet, 'aircraft')}." if after.fleet == before.fleet else moved)
    if after.overdue is not None and (after.overdue or before.overdue):
        if before.overdue is None:
            parts.append(f"Overdue nights: now {_nights(after)}.")
        elif _nights(before) == _nights(after):
            parts.append(f"Overdue nights: still {_nights(after)}.")
        else:
            parts.append(f"Overdue nights: from {_nights(before)} to {_nights(after)}.")
    return "" if same and len(parts) == 1 else " ".join(parts)


def _nights(standing: Standing) -> str:
    return f"{'' if standing.is_least else 'at most '}{standing.overdue:,}"
