"""Counters as flow: the integer program for any γ, over one day or several.

x[t, a, q] is 1 if arc a is flown on day t with counter q. Each arc has one counter a day, and at a non-base
as many aircraft land with counter q as leave next morning with q + 1. For one day that follows itself, the
fractional solutions are the arc frequencies f(a, q) from the proof of Theorem 1.1. The paper needs them for γ
= 4 only, and has no such program.
"""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.periodic.circuits import Trip
from explorer_core.periodic.network import Network

# Beyond this the program alone would fill the memory of a small machine.
MOST_COLUMNS = 2_000_000
ANY_BASE = -1


class TooLarge(OutOfTime):
    """The program cannot be built, let alone solved within a time limit."""


class Bundle(NamedTuple):
    """Arcs that can stand in for each other, and the counters that they can have."""

    tail: int
    head: int
    arcs: list[int]
    counters: range


def bundle_arcs(
    network: Network, arcs: Iterable[int], gamma: int, *, merge_bases: bool = True
) -> list[Bundle]:
    """The arcs, with parallel ones in a bundle, so that the program cannot waste time on swapping them.

    With `merge_bases`, all bases count as one. Which base an arc touches matters only to an Euler tour.
    """
    parallel: dict[tuple[int, int], list[int]] = defaultdict(list)
    for arc in arcs:
        tail, head = (
            ANY_BASE if merge_bases and network.is_base[end] else end
            for end in (network.tails[arc], network.heads[arc])
        )
        parallel[tail, head].append(arc)
    return [Bundle(*ends, alike, network.counters(alike[0], gamma)) for ends, alike in parallel.items()]


def require_room(bundles: list[Bundle], days: int = 1) -> None:
    """Raise TooLarge if the program for so many days would have more than MOST_COLUMNS columns."""
    if days * sum(len(bundle.counters) for bundle in bundles) > MOST_COLUMNS:
        raise TooLarge


class CounterModel:
    """The program for some bundles over a number of days, with at most days × m × γ columns.

    A column counts a bundle's arcs that are flown on one day with one counter. If `cyclic`, the first day
    follows the last, and the solutions are the routings of period `days`. Otherwise they are the runs of that
    many days, from any counters.
    """

    def __init__(
        self, network: Network, bundles: list[Bundle], budget: Budget, days: int = 1, *, cyclic: bool = True
    ) -> None:
        require_room(bundles, days)
        self._network, self._bundles, self._days = network, bundles, days
        self.program = Program()
        nights: dict[tuple[int, int, int], list[tuple[int, float]]] = defaultdict(list)
        for day in range(days):
            next_day = (day + 1) % days if cyclic else day + 1
            for bundle in bundles:
                budget.check()
                size = len(bundle.arcs)
                columns = [self.program.add_column(size) for _ in bundle.counters]
                self.program.add_row(((column, 1) for column in columns), size, size)
                leaves_base = network.is_base[network.tails[bundle.arcs[0]]]
                reaches_base = network.is_base[network.heads[bundle.arcs[0]]]
                for column, counter in zip(columns, bundle.counters, strict=True):
                    if not leaves_base:
                        nights[day, bundle.tail, counter].append((column, -1))
                    if not reaches_base:
                        nights[next_day, bundle.head, counter + 1].append((column, 1))
        for (day, _, _), terms in nights.items():
            if cyclic or 0 < day < days:
                self.program.add_row(terms, 0, 0)

    def columns(self) -> Iterator[tuple[int, Bundle, int]]:
        """Each column's day, bundle and counter, in the program's order."""
        for day in range(self._days):
            for bundle in self._bundles:
                for counter in bundle.counters:
                    yield day, bundle, counter

    def solve(self, budget: Budget) -> list[float] | None:
        """The columns' values in an integer solution, or None if there is none. Raises OutOfTime."""
        solution = solve_program(self.program, budget)
        return None if solution.status == "infeasible" else solution.values

    def trips(self, values: list[float]) -> list[Trip]:
        """The routing in an integer solution of a cyclic model."""
        network = self._network
        trips = []
        leaving: dict[tuple[int, int, int], deque[int]] = defaultdict(deque)
        used = 0
        for (day, bundle, counter), value in zip(self.columns(), values, strict=True):
            if counter == bundle.counters.start:
                used = 0
            arcs = bundle.arcs[used : used + round(value)]
            used += len(arcs)
            if counter == 1:
                trips += [Trip(day, [arc]) for arc in arcs]
            else:
                leaving[day, bundle.tail, counter] += arcs
        for day, arcs in trips:
            while not network.is_base[vertex := network.heads[arcs[-1]]]:
                arcs.append(leaving[(day + len(arcs)) % self._days, vertex, len(arcs) + 1].popleft())
        return trips
