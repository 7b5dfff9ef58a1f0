"""Solve a schedule in stages: the flow check, quick proofs, tail swaps, regrouping, and the exact model."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError
from explorer_core.mip.refuting import is_refuted
from explorer_core.phrases import count
from explorer_core.result import Reason, Result, Stage
from explorer_core.schedule import reasons
from explorer_core.schedule.answer import make_result
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.proofs import Prover
from explorer_core.schedule.regrouping import MOST_LEGS_UNGROUPED, REACHES, Reach, regroup
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.times import date_text
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.trace import Regrouping

METHODS = ("auto", "mip")
STAGES = FLOW_CHECK, QUICK_PROOFS, TAIL_SWAPS, REGROUPING, EXACT_MODEL = (
    "Flow check",
    "Quick proofs",
    "Tail swaps",
    "Regrouping",
    "Exact model",
)

# Fruitless tries for each overdue landing: before the proofs, and before regrouping.
FIRST_PATIENCE, SECOND_PATIENCE = 2, 100
# The nights added on each side of a run where the swaps are stuck, and how many such runs are tried.
EXCERPT_MARGINS = (1, 3)
MOST_EXCERPTS = 5


def solve_schedule(schedule: Schedule, budget: Budget, method: str = "auto", *, exact: bool = True) -> Result:
    """Route every aircraft, or say why that cannot be done. "mip" gives the whole to the exact model.

    `trace` is a `ScheduleTrace`. Without a routing, `details["best_attempt"]` holds the best one found.
    Without `exact`, "auto" answers "undecided" where it would turn to regrouping or the exact model.

    The problem is NP-complete for γ ≥ 4 (Theorem 1.2), so only the exact model, which comes last, is sure to
    decide. The stages before it are quick, and settle most real schedules.
    """
    if method not in METHODS:
        raise InputError(f'A schedule is solved by the method "auto" or "mip", not "{method}".')
    solver = _Solver(schedule, budget, exact)
    try:
        answer = solver.solve(method)
    except OutOfTime:
        answer = None
        solver.outcomes[solver.stage] = "Stopped by the time limit."
    stages = [Stage(name, solver.outcomes[name]) for name in STAGES if name in solver.outcomes]
    return make_result(schedule, solver.fleet, solver.search, answer, method, stages, solver.regroupings)


class _Solver:
    """One run through the stages. Each answers with a reason, or with a routing as in `timetable`."""

    def __init__(self, schedule: Schedule, budget: Budget, exact: bool = True) -> None:
        self.schedule, self.budget, self.exact = schedule, budget, exact
        self.fleet = fleet_of(schedule)
        self.table = Timetable.of(schedule, self.fleet)
        self.prover = Prover(self.table, self.fleet, budget)
        self.search: SwapSearch | None = None
        self.stage = FLOW_CHECK
        self.outcomes: dict[str, str] = {}
        self.regroupings: list[Regrouping] = []

    def solve(self, method: str) -> Reason | list[int] | None:
        if reason := self._check_flow():
            return reason
        self._begin(TAIL_SWAPS if method == "auto" else EXACT_MODEL, "Routing first in, first out")
        search = SwapSearch(self.table)
        # On a huge schedule, building this and then reporting it would together overrun the time limit.
        self.budget.check()
        self.search = search
        if reason := self.prover.from_the_fleet():
            self._record_proof(reason)
            return reason
        return self._in_stages(search) if method == "auto" else self._exactly(search.routing)

    def _begin(self, stage: str, activity: str) -> None:
        self.stage = stage
        self.budget.check()
        self.budget.report(activity)

    def _record_proof(self, reason: Reason | None) -> None:
        self.outcomes[QUICK_PROOFS] = f"Found a proof ({reason.type})." if reason else "Found no obstacle."

    def _check_flow(self) -> Reason | None:
        self._begin(FLOW_CHECK, "Checking that every leg has an aircraft")
        if unserved := legs_without_aircraft(self.schedule):
            self.outcomes[FLOW_CHECK] = f"Leg {unserved[0].id} has no aircraft."
            return reasons.no_aircraft(self.schedule, unserved[0], len(unserved))
        which = "smallest" if self.schedule.aircraft is None else "given"
        self.outcomes[FLOW_CHECK] = (
            f"Maintenance aside, the {which} fleet ({count(len(self.fleet), 'aircraft')}) can fly "
            f"the {count(len(self.table.legs), 'leg')}."
        )
        return None

    def _in_stages(self, search: SwapSearch) -> Reason | list[int] | None:
        # A few swaps come first: they make the best attempt, and show which runs of nights need a proof.
        if self._swap(search, FIRST_PATIENCE, most_steps=20 + 2 * len(search.routing.overdue)):
            self.outcomes[QUICK_PROOFS] = "Not needed: a routing was found at once."
            return search.routing.following
        self._begin(QUICK_PROOFS, "Looking for a quick proof")
        prover, stuck = self.prover, search.routing.overdue_by_night()
        reason = prover.stranded() or prover.unreachable_leg() or prover.too_many_due(stuck)
        self._record_proof(reason)
        if reason:
            return reason
        if self._swap(search, SECOND_PATIENCE):
            return search.routing.following
        if not self.exact:
            return None
        routing = Routing(self.table, search.routing.following)
        if self._regroup(routing, REACHES[:-1]):
            return routing.following
        if reason := self._refute_excerpts(routing):
            return reason
        if self._regroup(routing, REACHES[-1:]):
            return routing.following
        return self._exactly(routing)

    def _regroup(self, routing: Routing, reaches: Sequence[Reach]) -> bool:
        """Regroup until nobody is overdue, or a night resists every group. Say whether that worked."""
        if len(self.table.legs) <= MOST_LEGS_UNGROUPED:
            return False
        chance, names = random.Random(len(self.regroupings)), [aircraft.id for aircraft in self.fleet]
        untried = list(reaches)
        while routing.overdue and untried:
            self._begin(REGROUPING, f"Regrouping: {count(routing.overdue_count, 'overdue night')} left")
            before = self.table.leg_ids(routing.following)
            group = regroup(routing, min(routing.overdue_by_night()), untried.pop(0), chance, self.budget)
            after = zip(names, self.table.leg_ids(routing.following), before, strict=True)
            changed = {name: legs for name, legs, old in after if legs != old}
            taken = [names[number] for number in group.aircraft]
            self.regroupings.append(Regrouping(taken, *group[1:], routing.overdue_count, changed))
            self.outcomes[REGROUPING] = _regrouping_outcome(self.regroupings)
            if group.mended:
                untried = list(reaches)
        return not routing.overdue

    def _swap(self, search: SwapSearch, patience: int, most_steps: int = FOREVER) -> bool:
        """Swap tails, and say whether nobody is overdue any more."""
        self.stage = TAIL_SWAPS
        search.settle(patience, self.budget, most_steps)
        outcome = f"First in, first out leaves {count(search.first_count, 'overdue night')}."
        if search.swap_count:
            outcome += f" After {count(search.swap_count, 'swap')}, {search.best_count or 'none'} left."
        elif search.first_count:
            outcome += " No swap was found that helps."
        self.outcomes[TAIL_SWAPS] = outcome
        return not search.best_count

    def _excerpts(self, stuck: list[int]) -> Iterator[range]:
        whole = range(len(self.table.nights))
        for margin in EXCERPT_MARGINS:
            tried: list[range] = []
            for night in stuck:
                if len(tried) < MOST_EXCERPTS and not (tried and night in tried[-1]):
                    tried.append(whole[max(0, night - self.table.gamma + 1 - margin) : night + 1 + margin])
            yield from (nights for nights in tried if nights != whole)

    def _refute_excerpts(self, routing: Routing) -> Reason | None:
        for nights in self._excerpts(list(routing.overdue_by_night())):
            dates = f"{date_text(self.table.nights[nights[0]])} to {date_text(self.table.nights[nights[-1]])}"
            self._begin(EXACT_MODEL, "Building the exact model")
            model = LayeredModel(self.table.excerpt(nights), self.budget)
            self.budget.report(f"Solving {dates} exactly")
            if is_refuted(model.program, self.budget):
                self.outcomes[EXACT_MODEL] = f"The days from {dates} alone have no routing."
                return reasons.exhaustive(routing, nights)
            self.outcomes[EXACT_MODEL] = "Found no obstacle in the days where the swaps were stuck."
        return None

    def _exactly(self, routing: Routing) -> Reason | list[int]:
        self._begin(EXACT_MODEL, "Building the exact model")
        model = LayeredModel(self.table, self.budget)
        size = count(model.program.column_count, "variable")
        self.budget.report(f"Solving the exact model ({size})")
        following = model.solve(self.budget)
        verb = "has no" if following is None else "gave a"
        self.outcomes[EXACT_MODEL] = f"The model of the whole schedule ({size}) {verb} routing."
        if following is None:
            return reasons.exhaustive(routing, range(len(self.table.nights)))
        return following


def _regrouping_outcome(regroupings: list[Regrouping]) -> str:
    sizes = sorted({len(regrouping.aircraft) for regrouping in regroupings})
    size = f"{sizes[0]} to {sizes[-1]}" if len(sizes) > 1 else sizes[0]
    return (
        f"The exact model took {count(len(regroupings), 'group')} of {size} aircraft, over the days around "
        f"an overdue night. Overdue nights left: {regroupings[-1].overdue_left or 'none'}."
    )
