"""Rotations with the fewest checks in a period."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from explorer_core.budget import Budget
from explorer_core.schedule.repeating import model
from explorer_core.schedule.repeating.answer import without_needless_checks
from explorer_core.schedule.repeating.circle import Circle, Plan
from explorer_core.schedule.repeating.network import TooLarge, networks
from explorer_core.schedule.repeating.proofs import checks_needed
from explorer_core.schedule.repeating.stages import made_valid


def _check_count(plan: Plan) -> int:
    return sum(map(len, plan.checks))


def ever_fewer_checks(circle: Circle, plan: Plan, budget: Budget) -> Iterator[tuple[Plan, int]]:
    """The best plan so far and a proved bound on its checks, until they meet. Raises OutOfTime."""
    best, bound = without_needless_checks(circle, plan), checks_needed(circle)
    yield best, bound
    with suppress(TooLarge):
        for network in networks(circle, budget) if _check_count(best) > bound else ():
            budget.report("Looking for fewer checks")
            bound = max(bound, model.least_checks(network, budget))
            yield best, bound
            if _check_count(best) > bound:
                found, least = model.plan_with_fewest_checks(network, budget)
                if valid := made_valid(network, found, budget):
                    best = min(best, without_needless_checks(circle, valid), key=_check_count)
                bound = max(bound, least)
                yield best, bound
            if _check_count(best) == bound:
                return
