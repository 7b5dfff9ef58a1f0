"""Close in on the least value of a goal, with better plans from above and proved bounds from below."""

from __future__ import annotations

import contextlib
import random
from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.airline import bounds
from explorer_core.schedule.airline.deciding import MOST_LEGS_OF_SMALL
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope, TooLarge
from explorer_core.schedule.airline.plan import Goal, Plan, overdue_nights, value_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.regrouping import companions, fixed_outside, regrouped
from explorer_core.schedule.airline.swapping.first_routing import Start, first_routing, start_from
from explorer_core.schedule.airline.swapping.search import Search
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.times import DAY

# A search hands over its best after so many steps, and ends after so many that gain nothing.
STEPS_IN_A_TURN, PATIENCE = 2_000, 3_000
# Fractions of aircraft cut changes faster than swaps do, so a search before or between them has few turns.
SHORT_SEARCH = 5
# The aircraft in a group, and how many groups in a row may gain nothing.
GROUP_SIZES, GROUP_PATIENCE = (10, 20, 32), 8
# Keeping aircraft apart makes a model far harder, so hours and cycles take smaller groups.
WORN_GROUP_SIZES = (5, 8, 12)


class Standing(NamedTuple):
    """The best `plan` so far, its `value`, and a proved `bound`. If `settled`, long work comes next."""

    plan: Plan
    value: int
    bound: int
    settled: bool = False


def together(parts: Iterable[Iterator[Standing]]) -> Iterator[Standing]:
    """The sum of the standings of parts that share nothing. They take turns, and long work waits for all."""
    latest = {steps: next(steps) for steps in parts}
    going = list(latest)
    while True:
        quick = [steps for steps in going if not latest[steps].settled]
        plan = dict(chain.from_iterable(standing.plan.items() for standing in latest.values()))
        value = sum(standing.value for standing in latest.values())
        bound = sum(standing.bound for standing in latest.values())
        yield Standing(plan, value, bound, settled=bool(going) and not quick)
        if not going or value == bound:
            return
        going.remove(steps := (quick or going)[0])
        if standing := next(steps, None):
            latest[steps] = standing
            going.append(steps)


def improvements(
    problem: Problem, plan: Plan, goal: Goal, budget: Budget, method: str = "auto"
) -> Iterator[Standing]:
    """The standing at once and after each step, until the plan is proved the best, or OutOfTime."""
    improver = _Improver(
        problem, {plane.aircraft.id: plan[plane.aircraft.id] for plane in problem.planes}, goal, budget
    )
    steps = improver.exactly() if method == "mip" else improver.steps()
    for _ in chain([None], steps):
        yield Standing(improver.plan, improver.value, improver.bound, improver.settled)
        if improver.value <= improver.bound:
            return


class _Improver:
    def __init__(self, problem: Problem, plan: Plan, goal: Goal, budget: Budget) -> None:
        self.problem, self.plan, self.goal, self.budget = problem, plan, goal, budget
        self.value, self.bound = value_of(problem, plan, goal), bounds.by_counting(problem, goal)
        self.settled = False
        self._chance = random.Random(0)

    def _offer(self, plan: Plan | None) -> None:
        if plan and (value := value_of(self.problem, plan, self.goal)) < self.value:
            self.plan, self.value = plan, value

    def _prove(self, found: Iterable[int]) -> Iterator[None]:
        self.budget.report("Proving a bound")
        with contextlib.suppress(TooLarge):
            for bound in found:
                self.bound = max(self.bound, bound)
                yield

    def steps(self) -> Iterator[None]:
        problem, budget = self.problem, self.budget
        if len(problem.legs) <= MOST_LEGS_OF_SMALL:
            yield from self.exactly()
        start = (
            first_routing(problem, {}, dict(problem.connections.items())) if self.goal == "changes" else None
        )
        yield from (
            self._search(start, SHORT_SEARCH) if start else self._search(start_from(problem, self.plan))
        )
        yield from self._prove(bounds.quick(problem, self.goal, budget))
        self.settled = True
        yield
        if self.goal == "changes":
            yield from self._dive()
        sizes = WORN_GROUP_SIZES if problem.is_worn else GROUP_SIZES
        yield from self._regroup(sizes[0])
        yield from self._prove(bounds.by_fractions(problem, self.plan, self.goal, budget))
        for size in sizes[1:]:
            yield from self._regroup(size)
        if problem.is_worn or len(bounds.weeks(problem)) > 1:
            yield from self._prove(bounds.of_the_whole(problem, self.goal, budget))
        yield from self.exactly()
        while True:
            yield from self._regroup(sizes[-1])

    def _search(self, start: Start, most_turns: int = FOREVER) -> Iterator[None]:
        search = Search(self.problem, start, self.goal, self.budget)
        patience = min(PATIENCE, 2 * len(self.problem.legs))
        for _ in range(most_turns):
            is_valid = search.run(patience, self.bound, most_steps=STEPS_IN_A_TURN)
            if is_valid and search.best[1] < self.value:
                self._offer(search.best_plan())
            yield
            if search.fruitless >= patience or search.best <= (0, self.bound):
                return

    def _dive(self) -> Iterator[None]:
        """Plan the whole fleet anew, a week or so at a time, and let the search mend what that leaves out."""
        problem, relaxed = self.problem, self.problem.without_wear()
        weeks, gamma = bounds.weeks(problem), max(kind.gamma for kind in problem.kinds)
        for week in weeks:
            self.budget.report("Planning a week with fractions of aircraft")
            scope = Scope(self.goal)
            if len(weeks) > 1:
                moments = range(problem.nights[week[0]] - DAY, problem.nights[week[-1]] + DAY)
                watched = range(len(problem.nights))[max(0, week.start - 2) : week.stop + gamma]
                scope = Scope(self.goal, watched, fixed=fixed_outside(problem, self.plan, moments))
            with contextlib.suppress(TooLarge):
                plan, bound = Model(relaxed, scope, self.budget).dive(self.budget)
                if len(weeks) == 1:
                    self.bound = max(self.bound, bound or 0)
                if plan:
                    yield from self._search(
                        start_from(problem, plan, with_checks=len(weeks) == 1), SHORT_SEARCH
                    )

    def _regroup(self, size: int) -> Iterator[None]:
        problem, fruitless, first_value = self.problem, 0, self.value
        while fruitless < GROUP_PATIENCE:
            self.budget.report(f"Regrouping {size} aircraft at a time")
            first, night = self._costly_place()
            reach = problem.planes[first].kind.gamma * DAY
            moments = range(problem.nights[night] - reach, problem.nights[night] + reach // 2)
            group, value = companions(problem, self.plan, [first], moments, size, self._chance), self.value
            with contextlib.suppress(TooLarge):
                self._offer(regrouped(problem, self.plan, group, moments, self.goal, self.budget))
            fruitless = 0 if self.value < value else fruitless + 1
            yield
        if self.value < first_value or self.goal == "checks":
            yield from self._search(start_from(problem, self.plan))

    def _costly_place(self) -> tuple[int, int]:
        """A plane and a night that are likely to add to the goal."""
        problem, chance = self.problem, self._chance
        itineraries = [self.plan[plane.aircraft.id] for plane in problem.planes]
        if self.goal == "overdue":
            late = [overdue_nights(problem, *pair) for pair in zip(problem.planes, itineraries, strict=True)]
            return chance.choice([(number, night) for number, nights in enumerate(late) for night in nights])
        some = chance.choices(range(len(itineraries)), k=6 if self.goal == "checks" else 1)
        return max(some, key=lambda number: len(itineraries[number].checks)), chance.randrange(
            len(problem.nights)
        )

    def exactly(self) -> Iterator[None]:
        self.budget.report("Solving the whole schedule exactly")
        with contextlib.suppress(TooLarge):
            model = Model(self.problem, Scope(self.goal, apart=True), self.budget)
            plan, bound = model.solve(self.budget, below=self.value)
            self._offer(plan)
            self.bound = max(self.bound, bound or 0)
            yield
