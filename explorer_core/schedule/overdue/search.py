"""Close in on the least overdue routing. The work goes to the nights where routing and bound still differ."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.result import Route
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.overdue.bounds import Bounds
from explorer_core.schedule.regrouping import MOST_LEGS_UNGROUPED, REACHES, Reach, regroup
from explorer_core.schedule.routes import build_routes, with_overdue_nights
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.timetable import END, Timetable

PATIENCE, FIRST_STEPS = 100, 500
# With more overdue nights than this, the nights are bounded a batch at a time, between answers.
NIGHTS_IN_A_BATCH = 100
# Each round regroups, then bounds stretches with a margin of so many γ. The first rounds are quick.
QUICK_ROUNDS = ((REACHES[2], 0.5),)
LONG_ROUNDS = ((REACHES[3], 1.0), (REACHES[4], 2.0))


class Attempt(NamedTuple):
    """The best `routes` so far, and a proved `lower_bound`. If `settled`, long work comes next."""

    routes: list[Route]
    lower_bound: int
    settled: bool = False

    @property
    def overdue(self) -> int:
        return sum(len(route.overdue_nights) for route in self.routes)


def least_overdue(
    schedule: Schedule, budget: Budget, start: Sequence[Route] | None = None, quick: bool = False
) -> Iterator[Attempt]:
    """Ever better attempts, until the last is proved the least, or OutOfTime. No leg may lack an aircraft.

    `start` is a routing to begin from, in the order of the fleet. A `quick` search ends before the long work.
    """
    search, last = _Search(schedule, budget, start), None
    for settled in search.steps(quick):
        now = search.routing.overdue_count, search.bounds.total
        if now != last or settled:
            yield Attempt(search.routes(), now[1], settled)
        if now[0] == now[1]:
            return
        last = now


class _Search:
    def __init__(self, schedule: Schedule, budget: Budget, start: Sequence[Route] | None) -> None:
        self.schedule, self.budget, self.fleet = schedule, budget, fleet_of(schedule)
        self.table = table = Timetable.of(schedule, self.fleet)
        self.swaps = SwapSearch(table, table.following_of(route.legs for route in start) if start else None)
        self.routing, self.bounds = self.swaps.routing, Bounds(table, budget)
        self._chance = random.Random(0)

    def routes(self) -> list[Route]:
        routes = build_routes(self.schedule, self.fleet, self.table.leg_ids(self.routing.following))
        return with_overdue_nights(self.schedule, routes)

    def steps(self, quick: bool) -> Iterator[bool]:
        """Do the work a step at a time, and say after each whether long work comes next."""
        # Where very much is wrong, patient swaps take long, so a first answer does not wait for them.
        self._swap(most_steps=FIRST_STEPS)
        yield from self._bound_nights()
        self._swap()
        yield from self._bound_nights()
        if len(self.table.legs) > MOST_LEGS_UNGROUPED:
            for reach, margin in QUICK_ROUNDS:
                yield from self._round(reach, margin)
            if quick:
                return
            yield True
            for reach, margin in LONG_ROUNDS:
                yield from self._round(reach, margin)
            self.budget.report("Bounding the whole schedule")
            self.bounds.add_stretch(range(len(self.table.nights)))
            yield True
        self._solve_whole()
        yield False

    def _swap(self, most_steps: int = FOREVER) -> None:
        self.swaps.start_afresh()
        self.swaps.settle(PATIENCE, self.budget, most_steps)

    def _bound_nights(self) -> Iterator[bool]:
        for number, night in enumerate(self.routing.overdue_by_night(), 1):
            self.bounds.add_night(night)
            if number % NIGHTS_IN_A_BATCH == 0:
                yield False
        yield False

    def _open_nights(self) -> list[int]:
        """The overdue nights that lie in no stretch whose bound the routing meets."""
        overdue = self.routing.overdue_by_night()
        for stretch in self.bounds.best_stretches():
            if sum(overdue[night] for night in stretch) == self.bounds.proved[stretch]:
                for night in stretch:
                    del overdue[night]
        return list(overdue)

    def _round(self, reach: Reach, margin: float) -> Iterator[bool]:
        done = -1
        while later := [night for night in self._open_nights() if night > done]:
            self.budget.report("Regrouping aircraft around the overdue nights")
            if regroup(self.routing, later[0], reach, self._chance, self.budget).mended:
                self._swap()
                yield from self._bound_nights()
            else:
                done = later[0] + round(reach.around * self.table.gamma) // 2
        nights, width, done = range(len(self.table.nights)), round(margin * self.table.gamma), -1
        while later := [night for night in self._open_nights() if night > done]:
            self.budget.report("Proving that no routing does better")
            done = later[0] + width
            self.bounds.add_stretch(nights[max(0, later[0] - width) : done + 1 + width // 2])
            yield False

    def _solve_whole(self) -> None:
        """Look for anything better. If the search finishes, whatever the routing then has is the least."""
        self.budget.report("Solving the whole schedule exactly")
        model, whole = LayeredModel(self.table, self.budget, priced=True), range(len(self.table.nights))
        program, best = model.program, self.routing.overdue_count
        program.add_row(((column, cost) for column, cost in enumerate(program.costs) if cost), upper=best - 1)
        solution = solve_program(program, self.budget)
        if solution.values:
            following = model.routing(solution.values)
            self.routing.reassign({leg: landing for landing, leg in enumerate(following) if leg != END})
        self.bounds.add(whole, best if solution.status == "infeasible" else min(best, solution.bound))
