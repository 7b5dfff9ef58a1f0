"""A quick search for a decomposition: take any trails, then let the overlong ones swap tails with others.

It is this project's own heuristic. It only ever finds decompositions: its failure proves nothing.
"""

from __future__ import annotations

import random
from collections.abc import Iterator

from explorer_core.budget import Budget
from explorer_core.periodic.network import Network, Region

UPHILL_CHANCE = 0.01


def any_trails(network: Network, region: Region, gamma: int) -> list[list[int]]:
    """Split a region into trails from base to base. They aim at γ arcs, but may have more."""
    heads, to_base = network.heads, network.days_to_base
    unused = {
        vertex: sorted(network.arcs_out[vertex], key=lambda arc: to_base[heads[arc]])
        for vertex in region.vertices
    }
    trails = [[arc] for arc in region.arcs if network.is_base[network.tails[arc]]]
    for trail in trails:
        while ways := unused.get(heads[trail[-1]]):
            fits = len(trail) + 1 + to_base[heads[ways[-1]]] <= gamma
            trail.append(ways.pop(-1 if fits else 0))
    return [_with_detours(network, trail, unused) for trail in trails]


def _with_detours(network: Network, trail: list[int], unused: dict[int, list[int]]) -> list[int]:
    """Splice in the closed trails of unused arcs that the trail meets, as Hierholzer's algorithm does."""
    stack, backwards = trail, []
    while stack:
        if ways := unused.get(network.heads[stack[-1]]):
            stack.append(ways.pop())
        else:
            backwards.append(stack.pop())
    return backwards[::-1]


class Trails:
    """Trails from base to base that can be cut and rejoined. `place[arc]` is its trail and its position."""

    def __init__(self, network: Network, trails: list[list[int]]) -> None:
        self.network = network
        self.trails = list(trails)
        self.place: dict[int, tuple[int, int]] = {}
        for number, trail in enumerate(trails):
            self.put(number, trail)

    def put(self, number: int, trail: list[int]) -> None:
        self.trails[number] = trail
        for position, arc in enumerate(trail, start=1):
            self.place[arc] = number, position

    def meetings(self, number: int) -> Iterator[tuple[int, int, int]]:
        """(i, other, j) whenever this trail after i arcs and the other after j are at the same non-base."""
        arcs_in, heads, place = self.network.arcs_in, self.network.heads, self.place
        for i, arc in enumerate(self.trails[number][:-1], start=1):
            for arrival in arcs_in[heads[arc]]:
                other, j = place[arrival]
                if other != number:
                    yield i, other, j

    def swap_tails(self, number: int, i: int, other: int, j: int) -> None:
        first, second = self.trails[number], self.trails[other]
        self.put(number, first[:i] + second[j:])
        self.put(other, second[:j] + first[i:])


class SwapSearch(Trails):
    """A seeded local search that shortens the trails with more than γ arcs, mostly by its best move."""

    def __init__(self, network: Network, trails: list[list[int]], gamma: int) -> None:
        super().__init__(network, trails)
        self._gamma = gamma
        self._random = random.Random(0)
        self._work = 0
        self._overlong = [number for number, trail in enumerate(trails) if len(trail) > gamma]
        self._listed = set(self._overlong)

    def run(self, meetings_per_arc: int, budget: Budget) -> bool:
        """Whether every trail has come down to γ within this much work in all. False proves nothing."""
        overlong, arcs = self._overlong, len(self.place)
        while overlong:
            budget.check()
            if self._work > min(meetings_per_arc, 5 * arcs) * arcs:
                return False
            number = overlong.pop(self._random.randrange(len(overlong)))
            self._listed.remove(number)
            for changed in self._relieve(number) if len(self.trails[number]) > self._gamma else ():
                if len(self.trails[changed]) > self._gamma and changed not in self._listed:
                    overlong.append(changed)
                    self._listed.add(changed)
        return True

    def _relieve(self, number: int) -> list[int]:
        """Make the move that best cuts the days over γ, and say which trails may now be overlong."""
        gamma, trails, chance = self._gamma, self.trails, self._random.random
        trail = trails[number]
        length = len(trail)
        next_visit = self._next_visits(trail)
        tolerance = 1 if chance() < UPHILL_CHANCE else 0
        best, best_score = None, tolerance + 1.0
        self._work += length
        for i, other, j in self.meetings(number):
            self._work += 1
            other_length = len(trails[other])
            before = length - gamma + max(0, other_length - gamma)
            # Hand over all that follows, in exchange for the other's tail, or just a closed detour.
            for end in (length, next_visit[i]) if i in next_visit else (length,):
                given = end - i - (other_length - j if end == length else 0)
                change = max(0, length - given - gamma) + max(0, other_length + given - gamma) - before
                if change <= tolerance and (score := (change if change < 0 else 0) + chance()) < best_score:
                    best, best_score = (i, end, other, j), score
        if best is None:
            return [number]
        i, end, other, j = best
        if end == length:
            self.swap_tails(number, i, other, j)
        else:
            self.put(other, trails[other][:j] + trail[i:end] + trails[other][j:])
            self.put(number, trail[:i] + trail[end:])
        return [number, other]

    def _next_visits(self, trail: list[int]) -> dict[int, int]:
        """For each position at a vertex that the trail comes back to, the position at which it does."""
        latest: dict[int, int] = {}
        next_visit = {}
        for position, arc in enumerate(trail[:-1], start=1):
            vertex = self.network.heads[arc]
            if vertex in latest:
                next_visit[latest[vertex]] = position
            latest[vertex] = position
        return next_visit
