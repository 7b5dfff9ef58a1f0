"""Cutting long rotations into shorter ones, which are easier to read and to keep to."""

from __future__ import annotations

from explorer_core.budget import Budget
from explorer_core.schedule.repeating.circle import Circle, Plan
from explorer_core.schedule.repeating.swaps import SwapSearch
from explorer_core.schedule.times import DAY

MOST_DAYS_LEFT_WHOLE = 28


def shortened(circle: Circle, plan: Plan, budget: Budget) -> Plan:
    """A valid plan whose long rotations are cut in two wherever one swap does it and keeps every limit."""
    search = SwapSearch(circle, plan)
    if search.costs:
        return plan
    seen: set[int] = set()
    pending = []
    for leg in range(len(plan.following)):
        if leg not in seen:
            pending.append(leg)
            seen.update(_minutes_from(search, leg))
    while pending:
        budget.check()
        since = _minutes_from(search, pending.pop())
        length = max(since.values())
        if length > MOST_DAYS_LEFT_WHOLE * DAY:
            pairs = [
                (leg, other)
                for leg in since
                for other in search.partners(leg)
                if since.get(other, 0) > since[leg]
            ]
            # The most even cut first.
            pairs.sort(key=lambda pair: abs(2 * (since[pair[1]] - since[pair[0]]) - length))
            pending += next((pair for pair in pairs if search.swap_if_harmless(*pair)), ())
    return search.plan


def _minutes_from(search: SwapSearch, first: int) -> dict[int, int]:
    """For each leg of a rotation, the time from the first's departure until the leg after it leaves."""
    since: dict[int, int] = {}
    leg, minutes = first, 0
    while leg not in since:
        minutes += search.circle.next_departure(leg, search.following[leg]) - search.circle.leaves[leg]
        since[leg], leg = minutes, search.following[leg]
    return since
