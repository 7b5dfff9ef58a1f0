"""Solving many variations of one schedule."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import count as counting
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.mip.highs import Options, solve_program
from explorer_core.result import Result
from explorer_core.schedule.airline.solver import solve_with_rules
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.repeating.solver import solve_repeating
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.solver import solve_schedule
from explorer_core.solving import checked

# Up to this size the exact model takes no longer than a few swaps on a large schedule.
MOST_LEGS_OF_SMALL = 120


def is_small(schedule: Schedule) -> bool:
    """Whether the exact model is quick on this schedule."""
    return len(schedule.legs) <= MOST_LEGS_OF_SMALL


def with_bases(schedule: Schedule, added: Iterable[Base]) -> Schedule:
    return replace(schedule, bases=(*(schedule.bases or ()), *added))


def unused_names(stem: str, taken: Iterable[str]) -> Iterator[str]:
    """The names `stem`1, `stem`2, … that are not taken.

    >>> next(unused_names("spare", ["spare1"]))
    'spare2'
    """
    known = set(taken)
    return (name for number in counting(1) if (name := f"{stem}{number}") not in known)


def flown(schedule: Schedule, leg_ids: Iterable[Sequence[str]]) -> Result:
    """The verified answer in which the fleet of a schedule without rules flies these routes."""
    routes = build_routes(schedule, fleet_of(schedule), leg_ids)
    gamma = schedule.require_gamma()
    return checked(
        schedule, Result(kind="schedule", gamma=gamma, method="auto", status="feasible", routes=routes)
    )


class Trials:
    """A schedule, and the budget that all trials on it share."""

    def __init__(self, schedule: Schedule, budget: Budget) -> None:
        schedule.require_bases()
        self.schedule, self.budget = schedule, budget

    def attempt(self, changed: Schedule, exact: bool = False) -> Result:
        """A verified answer, or OutOfTime. Unless it is `exact`, a large schedule may be left undecided."""
        exact = exact or is_small(self.schedule)
        if changed.repeats:
            result = solve_repeating(changed, self.budget, exact=exact)
        elif changed.rules:
            result = solve_with_rules(changed, self.budget, exact=exact, blame=False)
        else:
            result = solve_schedule(changed, self.budget, exact=exact)
        if result.status == "undecided":
            self.budget.check()
        # A search keeps many answers, and needs the solver's story of none.
        return checked(changed, replace(result, trace=None, details={}))

    @cached_property
    def as_given(self) -> Result:
        """The answer to the schedule with no change."""
        return self.attempt(self.schedule)

    @cached_property
    def pinned(self) -> Schedule:
        """The schedule with its fleet written out, since the smallest fleet would change with the legs."""
        return replace(self.schedule, aircraft=fleet_of(self.schedule))


class Choice(NamedTuple):
    """The optional landings that a routing uses. They are proved the fewest if `least`."""

    landings: list[int]
    following: list[int]
    least: bool


def fewest_landings(
    model: LayeredModel, optional: Sequence[int], most: int, budget: Budget, options: Options | None = None
) -> Choice | None:
    """The routing that uses the fewest of the `optional` landings.

    It is None if there is none with `most` of them or fewer, or if the `options` stop the search before one.
    """
    columns = [column for landing in optional for column in model.landing_columns[landing]]
    for column in columns:
        model.program.costs[column] = 1
    model.program.add_row(((column, 1) for column in columns), upper=most)
    solution = solve_program(model.program, budget, options=options)
    if solution.status in ("infeasible", "stopped"):
        return None
    values = solution.values
    used = [at for at in optional if sum(values[column] for column in model.landing_columns[at]) > 0.5]
    return Choice(used, model.routing(values), solution.status == "optimal")
