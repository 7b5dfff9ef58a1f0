"""Decide a problem in stages: counting, tail swaps, relaxations, and last the exact model."""

from __future__ import annotations

import contextlib
from collections.abc import Iterator

from explorer_core.budget import Budget
from explorer_core.phrases import count
from explorer_core.result import Reason
from explorer_core.schedule.airline import plain
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope, TooLarge
from explorer_core.schedule.airline.plan import Plan
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.reasons import reach, shortages
from explorer_core.schedule.airline.reasons.hangars import Hangars
from explorer_core.schedule.airline.swapping.first_routing import Start
from explorer_core.schedule.airline.swapping.search import Search
from explorer_core.schedule.airline.swapping.starting import starting_routing, with_foresight
from explorer_core.schedule.reasons import nights_details
from explorer_core.schedule.times import night_text

STAGES = COUNTING, BY_TYPE, TAIL_SWAPS, RELAXATIONS, EXACT_MODEL = (
    "Counting",
    "Without rules",
    "Tail swaps",
    "Relaxations",
    "Exact model",
)
# Fruitless steps of the search: before the proofs, before the relaxations, and in each later round.
FIRST_PATIENCE, SECOND_PATIENCE, LAST_PATIENCE = 300, 3_000, 15_000
# Up to this size the exact model takes no longer than a few swaps on a large schedule.
MOST_LEGS_OF_SMALL = 60
MOST_EXCERPTS = 3
# With more duties missed than this, the search starts from a routing made with foresight.
MOST_CLASHES_SWAPPED, EFFORTS, SHARE_PINNED = 30, (3, 8), 0.2

Answer = Plan | Reason | None


class Decider:
    """One run through the stages, with their `outcomes`, and in `attempts` the best routing, valid or not.

    Unless it is `exact`, it leaves a large problem undecided where long work would begin.
    """

    def __init__(self, problem: Problem, budget: Budget, method: str = "auto", exact: bool = True) -> None:
        self.problem, self.budget, self.method, self.exact = problem, budget, method, exact
        self.outcomes: dict[str, str] = {}
        self.attempts: Plan = {}
        self.stage = COUNTING

    def decide(self) -> Answer:
        """A valid plan, a reason, or None. Raises OutOfTime or TooLarge."""
        problem = self.problem
        self._begin(COUNTING, "Counting aircraft")
        reason = shortages.overdue_at_start(problem) or shortages.worn_at_start(problem)
        if reason := reason or shortages.no_aircraft(problem) or reach.pin_of_another_type(problem):
            return self._proved(reason)
        self.outcomes[COUNTING] = "Found no obstacle."
        parts = problem.parts() if problem.planes else []
        waiting, plan = [self._steps(part) for part in parts], Plan()
        # The parts take turns, so that a quick proof in one does not wait for long work in another.
        while waiting:
            for steps in list(waiting):
                answer = next(steps, False)
                if answer is False or isinstance(answer, Reason):
                    return answer or None
                if isinstance(answer, dict):
                    plan |= answer
                    self.attempts |= answer
                    waiting.remove(steps)
        return plan

    def _begin(self, stage: str, activity: str) -> None:
        self.stage = stage
        self.budget.check()
        self.budget.report(activity)

    def _proved(self, reason: Reason | None) -> Reason | None:
        if reason:
            self.outcomes[self.stage] = f"Found a proof ({reason.type})."
        return reason

    def _steps(self, part: Problem) -> Iterator[Answer]:
        """The outcome of each stage on a part, None for one that settles nothing."""
        is_small = len(part.legs) <= MOST_LEGS_OF_SMALL
        if self.method == "mip":
            yield self._exactly(part)
        elif plain.is_plain(part):
            yield self._plainly(part, exact=is_small)
            if self.exact:
                yield self._plainly(part, exact=True)
        elif isinstance(start := starting_routing(part, self.budget), Reason):
            yield self._proved(start)
        else:
            yield from self._by_search(part, start, is_small)

    def _by_search(self, part: Problem, start: Start, is_small: bool) -> Iterator[Answer]:
        search = Search(part, start, None, self.budget)
        if search.clash_count > MOST_CLASHES_SWAPPED:
            search = self._with_foresight(search, start, 1)
        yield self._swap(search, FIRST_PATIENCE) or self._count(search) or self._relax(part, exact=False)
        yield self._exactly(part) if is_small else self._swap(search, SECOND_PATIENCE)
        if not self.exact:
            return
        # Where many legs are pinned, few routes are left, and the exact model is quick.
        if sum(bool(part.pinned_to(leg)) for leg in part.legs) > SHARE_PINNED * len(part.legs):
            yield self._exactly(part)
        for effort in EFFORTS if any(plane.duties for plane in part.planes) else ():
            search = self._with_foresight(search, start, effort)
            yield self._swap(search, SECOND_PATIENCE)
        yield self._refute_excerpts(part, search)
        yield self._swap(search, LAST_PATIENCE)
        yield self._relax(part, exact=True)
        yield self._refute(part, None) or self._exactly(part)
        while True:
            search.fruitless = 0
            yield self._swap(search, LAST_PATIENCE)

    def _with_foresight(self, search: Search, start: Start, effort: int) -> Search:
        self._begin(TAIL_SWAPS, "Looking ahead to the pinned legs and planned time")
        return Search(
            search.problem, with_foresight(search.problem, start, effort, self.budget), None, self.budget
        )

    def _plainly(self, part: Problem, exact: bool) -> Answer:
        self._begin(BY_TYPE, "Solving a type on its own")
        answer = plain.solve_relaxation(part, self.budget, exact)
        if not isinstance(answer, list):
            return self._proved(answer)
        self.outcomes[BY_TYPE] = "Aircraft that share nothing with the others were routed on their own."
        return plain.plan_of(part, answer)

    def _swap(self, search: Search, patience: int) -> Plan | None:
        self.stage = TAIL_SWAPS
        try:
            search.run(min(patience, 10 * len(search.problem.legs)))
        finally:
            self.attempts |= (plan := search.best_plan())
        first, left = search.first[0], search.best[0]
        self.outcomes[TAIL_SWAPS] = (
            f"The first routing has {count(first, 'breach', 'breaches')} of the rules. "
            f"After {count(search.moves_made, 'move')}, {left or 'none'} left."
            if first
            else "The first routing keeps every rule."
        )
        return None if left else plan

    def _count(self, search: Search) -> Reason | None:
        self._begin(COUNTING, "Looking for a quick proof")
        return self._proved(next(filter(None, self._counting_reasons(search)), None))

    def _counting_reasons(self, search: Search) -> Iterator[Reason | None]:
        part = search.problem
        for number in search.suspects():
            self.budget.check()
            yield reach.missed_duty(part, part.planes[number])
        for gauge in range(len(part.gauges)):
            yield reach.out_of_range(part, gauge)
        if part.capacities or part.is_worn or not part.legs:
            yield Hangars(part).reason()
            if len(part.kinds) > 1 and not part.is_mixed:
                yield from (Hangars(part.only([kind])).reason() for kind in part.kinds)

    def _relax(self, part: Problem, exact: bool) -> Reason | None:
        self._begin(RELAXATIONS, "Solving without the airline rules")
        for alone in plain.relaxable_parts(part):
            answer = plain.solve_relaxation(alone, self.budget, exact)
            if isinstance(answer, Reason):
                return self._proved(answer)
        self.outcomes[RELAXATIONS] = "Found no obstacle."
        return None

    def _refute_excerpts(self, part: Problem, search: Search) -> Reason | None:
        gamma, whole = max(kind.gamma for kind in part.kinds), range(len(part.nights))
        for nights in excerpts(search.troubled_nights(), whole, gamma)[:MOST_EXCERPTS]:
            if reason := self._refute(part, nights):
                return reason
        return None

    def _refute(self, part: Problem, nights: range | None) -> Reason | None:
        self._begin(RELAXATIONS, "Trying fractions of aircraft")
        # Wear doubles the model's size and more, so the hangars are first tried without it.
        for relaxed in [part.without_wear()] * (part.is_worn and bool(part.capacities)) + [part]:
            with contextlib.suppress(TooLarge):
                if Model(relaxed, Scope(watched=nights), self.budget).bound(self.budget) is None:
                    return self._proved(_exhausted(part, nights))
        return None

    def _exactly(self, part: Problem) -> Answer:
        self._begin(EXACT_MODEL, "Building the exact model")
        try:
            model = Model(part, Scope(apart=True), self.budget)
        except TooLarge:
            self.outcomes[EXACT_MODEL] = "The model of the whole schedule would be too large."
            return None
        size = count(model.program.column_count, "variable")
        self.budget.report(f"Solving the exact model ({size})")
        plan = model.solve(self.budget).plan
        self.outcomes[EXACT_MODEL] = f"The model ({size}) {'has no' if plan is None else 'gave a'} routing."
        return _exhausted(part, None) if plan is None else plan


def excerpts(troubled: list[int], whole: range, gamma: int) -> list[range]:
    """Runs of nights around the troubled ones, which are given worst first. None of them is the whole."""
    runs: list[range] = []
    for night in troubled:
        if not any(night in run for run in runs):
            runs.append(whole[max(0, night - gamma // 2 - 1) : night + gamma // 2 + 2])
    return [run for run in runs if len(run) < len(whole)]


def _exhausted(part: Problem, nights: range | None) -> Reason:
    message, details = "An exact search shows that no routing keeps every rule", {}
    if nights:
        first, last = part.nights[nights[0]], part.nights[nights[-1]]
        message += f", even if only the nights from {night_text(first)} to {night_text(last)} count"
        details = nights_details(first, last)
    return Reason("exhaustive", f"{message}.", details=details)
