"""Diagnose any instance. The work for schedules is imported when it is first needed."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from explorer_core.budget import DEFAULT_TIME_LIMIT, Budget, Progress, budget_for
from explorer_core.bulk import rare_collection
from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Route
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import solve_within


def diagnose(
    instance: Instance,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
    improved: Callable[[Diagnosis], None] | None = None,
) -> Diagnosis:
    """How far an `instance` is from flyable, and every trouble spot in it, worst first.

    For a schedule, this finds the routing with the fewest overdue nights and proves a bound on them. It stops
    when the two meet, or after `time_limit` seconds with its best so far. `progress` receives a few words on
    the work in hand, and `improved` each better diagnosis; an exception from either cancels the work.

    >>> from explorer_core import Base, Leg, Schedule
    >>> day = 24 * 60
    >>> legs = [Leg("out", "B", "P", 480, 540), Leg("home", "P", "B", 3 * day + 480, 3 * day + 540)]
    >>> found = diagnose(Schedule(legs=legs, bases=[Base("B")], gamma=2))
    >>> found.status, found.overdue, found.lower_bound, found.troubles[0].vertices
    ('infeasible', 2, 2, ['P'])
    """
    return diagnose_within(instance, budget_for(time_limit, progress, improved))


@rare_collection()
def diagnose_within(
    instance: Instance, budget: Budget, start: Sequence[Route] | None = None, *, quick: bool = False
) -> Diagnosis:
    """`diagnose`, which offers each better diagnosis to the budget.

    A schedule's search begins from the routes `start`, if they fit it. If `quick`, it leaves the long work.
    """
    if isinstance(instance, Schedule) and instance.repeats:
        from explorer_core.repair.repeating_diagnosis import diagnose_repeating

        return diagnose_repeating(instance, budget)
    if isinstance(instance, Schedule):
        from explorer_core.repair.diagnosing.schedule import diagnose_schedule

        return diagnose_schedule(instance, budget, start, quick)
    result = solve_within(instance, "auto", False, budget)
    if isinstance(instance, PeriodicInstance):
        from explorer_core.repair.digraph_troubles import digraph_troubles

        return Diagnosis.of(result, troubles=digraph_troubles(instance, result, budget))
    return Diagnosis.of(result, troubles=[Trouble.of(result.reason)] if result.reason else [])
