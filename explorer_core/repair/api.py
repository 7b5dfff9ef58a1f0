"""Repair, for every kind of instance that has any."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from explorer_core.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTime, Progress, budget_for
from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.repair.gamma import lower_gamma
from explorer_core.repair.search import Search, pursue
from explorer_core.repair.suggestions import Change, DeadEnd, Repair, Suggestion, WhatIf
from explorer_core.result import Result
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.solving import solve_within

SECONDS_TO_FIND_AGAIN = 2


def suggest_repairs(
    instance: Instance,
    *,
    time_limit: float = DEFAULT_TIME_LIMIT,
    progress: Progress | None = None,
    new_bases: Sequence[Base] | None = None,
) -> Repair[Instance]:
    """The smallest γ and the fewest new bases; for a schedule, also the fewest extra aircraft and ferries.

    Each suggestion makes one kind of change to the `instance`, and has a verified routing. After `time_limit`
    seconds it is the best found so far. `progress` receives a few words on the work in hand, and cancels it
    by raising. `new_bases` are the bases that a schedule may gain: by default any airport, open from 22:00 to
    06:00. A partition instance has only γ to change.

    >>> from explorer_core import Arc
    >>> arcs = [Arc("out", "B", "P"), Arc("loop", "P", "P"), Arc("home", "P", "B")]
    >>> for found in suggest_repairs(PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)).suggestions:
    ...     print(found.message)
    The smallest γ that works is 3.
    γ = 2 works with 1 new base: P. No fewer will do.
    """
    searches = _searches(instance, budget_for(time_limit, progress), new_bases)
    instance.require_gamma()
    return _with_ends_apart(instance, pursue(searches))


def changes_for(instance: Instance) -> list[Change]:
    """The kinds of change that repair tries on this instance."""
    return list(_searches(instance, Budget(), None))


def find_changes(
    instance: Instance, changes: Sequence[Change], patient: bool, budget: Budget
) -> Repair[Instance]:
    """The findings for some kinds of change, each offered to the budget as it comes.

    Unless it is `patient`, each search ends where its long work would begin.
    """
    searches = _searches(instance, budget, None)
    chosen = {change: searches[change] for change in changes}
    return _with_ends_apart(
        instance, pursue(chosen, patient, lambda so_far: budget.offer(_with_ends_apart(instance, so_far)))
    )


def find_change(
    instance: Instance, change: Change, patient: bool, budget: Budget
) -> Suggestion[Instance] | DeadEnd:
    """The finding for one kind of change."""
    return pursue({change: _searches(instance, budget, None)[change]}, patient).findings[0]


def _with_ends_apart(instance: Instance, repair: Repair[Instance]) -> Repair[Instance]:
    """The repair, with open ends taken out of its findings.

    They change the question and not the schedule, so they are told of only where they help.
    """
    found = {suggestion.change: suggestion for suggestion in repair.suggestions}
    opened, closed = found.get("ends"), found.get("gamma")
    needed = max(instance.require_gamma() + 1, closed.lowest if closed else 0)
    findings = tuple(finding for finding in repair.findings if finding.change != "ends")
    return replace(repair, findings=findings, open_ends=opened if opened and opened.size < needed else None)


def what_if(instance: PeriodicInstance | Schedule, gammas: Sequence[int], budget: Budget) -> WhatIf:
    """The grid that says whether each of these γ works, with no new base and with each one."""
    from explorer_core.repair.periodic import what_if_periodic
    from explorer_core.repair.schedule import what_if_schedule

    if isinstance(instance, Schedule):
        return what_if_schedule(instance, budget, gammas)
    return what_if_periodic(instance, budget, gammas)


def applied(instance: Instance, suggestion: Suggestion[Instance]) -> Instance:
    """The mended instance, with the name and the drawing of this one."""
    return replace(
        suggestion.instance,
        name=instance.name,
        description=instance.description,
        credit=instance.credit,
        positions=instance.positions,
    )


def is_hard_to_find_again(suggestion: Suggestion[Instance]) -> bool:
    """Whether the solver's quick stages miss the routing: additions are fitted to one, with no room."""
    from explorer_core.repair.schedule_trials import Trials, is_small

    mended = suggestion.instance
    if (
        not isinstance(mended, Schedule)
        or is_small(mended)
        or suggestion.change not in ("ferry", "aircraft", "spares")
    ):
        return False
    try:
        return Trials(mended, Budget(SECONDS_TO_FIND_AGAIN)).as_given.status != "feasible"
    except OutOfTime:
        return True


def _searches(
    instance: Instance, budget: Budget, new_bases: Sequence[Base] | None
) -> Mapping[Change, Search[Instance]]:
    if isinstance(instance, Schedule):
        from explorer_core.repair.schedule import schedule_searches

        return schedule_searches(instance, budget, new_bases)
    if new_bases is not None:
        raise InputError(f"new_bases is for a schedule, not for a {instance.kind} instance.")
    if isinstance(instance, PeriodicInstance):
        from explorer_core.repair.periodic import periodic_searches

        return periodic_searches(instance, budget)
    if not isinstance(instance, PartitionInstance):
        raise InputError(
            "A two-commodity instance has nothing to repair: its answer depends on neither γ nor bases. "
            "Use solve, or convert it --to partition first."
        )

    def decide(changed: Instance, _exact: bool) -> Result:
        result = solve_within(changed, "auto", False, budget)
        if result.status == "undecided":
            raise OutOfTime
        return result

    nights = sum(arc.type == "night" for arc in instance.arcs)
    return {"gamma": lower_gamma(instance, range(1, nights + 2), decide, budget)}
