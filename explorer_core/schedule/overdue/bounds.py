"""Lower bounds on the overdue nights of any routing, from stretches of nights that are bounded one by one."""

from __future__ import annotations

import contextlib
from functools import cached_property

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import INTERIOR_POINT, solve_program
from explorer_core.mip.solution import rounded_up
from explorer_core.schedule.bottleneck import count_unserved
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.network import Network
from explorer_core.schedule.timetable import Timetable

# The interior-point method stops further from the optimum than simplex does.
_TOLERANCE = 0.01


class Bounds:
    """What is proved so far: every routing has at least `proved[stretch]` overdue nights in that stretch.

    Stretches that share no night add up.
    """

    def __init__(self, table: Timetable, budget: Budget) -> None:
        self.table, self.budget = table, budget
        self.proved: dict[range, int] = {}

    @cached_property
    def _network(self) -> Network:
        return Network(self.table)

    def add_night(self, night: int) -> None:
        """Count, by a maximum flow, the aircraft that cannot get to a check for this night."""
        if (stretch := range(night, night + 1)) not in self.proved:
            self.proved[stretch] = count_unserved(self._network, night, self.budget)

    def add_stretch(self, nights: range) -> None:
        """Solve the relaxation of these nights, with every aircraft fresh γ − 1 nights before them."""
        lead_in = max(0, nights.start - self.table.gamma + 1)
        # An excerpt from the very start counts all of its nights.
        stretch = nights if lead_in else range(nights.stop)
        if stretch in self.proved and len(stretch) > 1:
            return
        model = LayeredModel(self.table.excerpt(range(lead_in, nights.stop)), self.budget, priced=True)
        # The interior-point method may end without a verdict, which only leaves the bound as it was.
        with contextlib.suppress(SolverError):
            solution = solve_program(model.program, self.budget, relax=True, options=INTERIOR_POINT)
            self.add(stretch, solution.bound)

    def add(self, stretch: range, bound: float) -> None:
        self.proved[stretch] = max(self.proved.get(stretch, 0), rounded_up(bound, _TOLERANCE))

    def best_stretches(self) -> list[range]:
        """Stretches that share no night and have the greatest sum, in order. Short ones win ties."""
        best: list[tuple[int, int, list[range]]] = [(0, 0, [])]
        for stretch in sorted(
            filter(self.proved.get, self.proved), key=lambda stretch: (stretch.stop, len(stretch))
        ):
            _, total, chosen = next(entry for entry in reversed(best) if entry[0] <= stretch.start)
            if total + self.proved[stretch] > best[-1][1]:
                best.append((stretch.stop, total + self.proved[stretch], [*chosen, stretch]))
        return best[-1][2]

    @property
    def total(self) -> int:
        return sum(self.proved[stretch] for stretch in self.best_stretches())
