"""`solve` and `verify` for every kind of instance. Each solver is imported when it is first needed."""

from __future__ import annotations

from dataclasses import replace
from typing import TypeVar

from explorer_core.budget import DEFAULT_TIME_LIMIT, Budget, Progress, budget_for
from explorer_core.bulk import rare_collection
from explorer_core.errors import InputError, SolverError
from explorer_core.instance_base import Kind
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import listing
from explorer_core.result import Result, Verdict
from explorer_core.schedule.instance import Schedule

ResultT = TypeVar("ResultT", bound=Result)

METHODS: dict[Kind, tuple[str, ...]] = {
    "periodic": ("auto", "mip"),
    "schedule": ("auto", "mip", "pebble"),
    "partition": ("auto", "mip", "pebble"),
    "two-commodity": ("auto", "mip", "pebble"),
}


def solve(
    instance: Instance,
    *,
    method: str = "auto",
    time_limit: float = DEFAULT_TIME_LIMIT,
    euler_tour: bool = False,
    progress: Progress | None = None,
    minimise: str | None = None,
) -> Result:
    """The answer to an `instance`: a routing, a reason why there is none, or "undecided".

    `method` is "auto", or "mip" or "pebble" to force that solver. The search stops after `time_limit`
    seconds. With `euler_tour`, a periodic instance must be flown as one circuit. For a schedule, `minimise`
    asks for the fewest "checks" or "changes". `progress` is called with a few words on the work in hand, and
    an exception from it cancels the solve.

    The answer has passed `verify`, or has no proof that `verify` could check. Raises InputError if γ or the
    bases are missing, or if the method does not suit the instance.

    >>> from explorer_core import Arc
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> solve(PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)).circuits
    [['out', 'home']]
    >>> solve(PeriodicInstance(arcs=arcs, bases=["B"], gamma=1)).status
    'infeasible'
    """
    budget = budget_for(time_limit, progress)
    if minimise is not None and euler_tour:
        raise InputError("An Euler tour has nothing to minimise: ask for one or the other.")
    if minimise is not None:
        return minimise_within(instance, method, minimise, budget)
    return solve_within(instance, method, euler_tour, budget)


@rare_collection()
def minimise_within(instance: Instance, method: str, objective: str, budget: Budget) -> Result:
    """The routing with the fewest "checks" or "changes". The budget is offered each better one."""
    if not isinstance(instance, Schedule):
        raise InputError(f"Only a schedule has {objective} to minimise, not a {instance.kind} instance.")
    _check_method(instance, method)
    result = checked(instance, _solve_schedule(instance, method, objective, budget))
    return _with_word_on_open_ends(instance, result, budget)


@rare_collection()
def solve_within(instance: Instance, method: str, euler_tour: bool, budget: Budget) -> Result:
    """`solve` without an objective, within a budget."""
    _check_method(instance, method)
    if euler_tour and not isinstance(instance, PeriodicInstance):
        raise InputError(f"An Euler tour is a question for a periodic instance, not a {instance.kind} one.")
    result = checked(instance, _run_solver(instance, method, euler_tour, budget))
    return _with_word_on_open_ends(instance, result, budget) if isinstance(instance, Schedule) else result


def _check_method(instance: Instance, method: str) -> None:
    if method not in METHODS[instance.kind]:
        offered = listing(METHODS[instance.kind])
        raise InputError(f'"{method}" is not a method for a {instance.kind} instance, which has {offered}.')


def _with_word_on_open_ends(schedule: Schedule, result: Result, budget: Budget) -> Result:
    """The result, with the status under open ends in `details["open_ends"]`, if closed ones fail."""
    if schedule.ends == "open" or schedule.repeats or result.reason is None:
        return result
    if result.reason.type in ("no-aircraft", "overdue-at-start"):
        return result
    from explorer_core.schedule.overdue.attempts import with_open_ends

    budget.report("Trying open ends")
    status, _ = with_open_ends(schedule, getattr(result.trace, "best_attempt", None), budget)
    return (
        result if status == "undecided" else replace(result, details={**result.details, "open_ends": status})
    )


def checked(instance: Instance, result: ResultT) -> ResultT:
    """A solver's result, once the verifier has found no fault in it."""
    verdict = verify(instance, result)
    if verdict.status == "invalid":
        raise SolverError(f"The verifier refused the solver's answer, which is a bug. {verdict.message}")
    return replace(result, format=instance.format)


def _run_solver(instance: Instance, method: str, euler_tour: bool, budget: Budget) -> Result:
    if isinstance(instance, PeriodicInstance):
        from explorer_core.periodic.solver import solve_periodic

        return solve_periodic(instance, budget, method, euler_tour)
    if isinstance(instance, PartitionInstance):
        from explorer_core.partition.solver import solve_partition

        return solve_partition(instance, budget, method)
    if isinstance(instance, Schedule):
        return _solve_schedule(instance, method, None, budget)
    from explorer_core.reductions.solving import solve_two_commodity

    return solve_two_commodity(instance, budget, method)


def _solve_schedule(schedule: Schedule, method: str, objective: str | None, budget: Budget) -> Result:
    if schedule.repeats:
        from explorer_core.schedule.repeating.solver import solve_repeating

        return solve_repeating(schedule, budget, method, objective)
    if objective is None and method == "pebble":
        from explorer_core.reductions.solving import solve_schedule_by_pebbles

        return solve_schedule_by_pebbles(schedule, budget)
    if objective is not None or schedule.rules:
        from explorer_core.schedule.airline.solver import solve_with_rules

        return solve_with_rules(schedule, budget, method, objective)
    from explorer_core.schedule.solver import solve_schedule

    return solve_schedule(schedule, budget, method)


@rare_collection()
def verify(instance: Instance, result: Result) -> Verdict:
    """Whether `result` is a right answer to `instance`, by the definitions and with no solver's help.

    It checks a routing, or the reason for "infeasible". The verdict is true only if the answer is valid.

    >>> from explorer_core import Arc
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> result = solve(shuttle)
    >>> verify(shuttle, result).status, verify(shuttle, replace(result, circuits=[["out"]])).status
    ('valid', 'invalid')
    """
    if result.kind != instance.kind:
        return Verdict("invalid", f"The answer is for a {result.kind} instance, not a {instance.kind} one.")
    if isinstance(instance, PeriodicInstance):
        from explorer_core.periodic.verifier import verify_periodic

        return verify_periodic(instance, result)
    if isinstance(instance, Schedule) and instance.repeats:
        from explorer_core.schedule.repeating.verifier import verify_repeating

        return verify_repeating(instance, result)
    if isinstance(instance, Schedule):
        from explorer_core.schedule.verifier import verify_schedule

        return verify_schedule(instance, result)

    from explorer_core.partition.verifier import verify_partition, verify_two_commodity

    if isinstance(instance, PartitionInstance):
        return verify_partition(instance, result)
    return verify_two_commodity(instance, result)
