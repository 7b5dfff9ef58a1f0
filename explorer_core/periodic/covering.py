"""The bipartite graph H of Lemma 2.2, and the search for its covering set F.

H's side S has a vertex for each inner arc, and its side T has vⁱ and vᵒ for each non-base v. The arc (u, w)
is joined to uᵒ and wⁱ. F gives each arc to at most one of them, and k(v) arcs to each of vⁱ and vᵒ.

The paper shows that F exists by total unimodularity, and names no algorithm. We use augmenting paths, because
they can be watched, and because a search that fails leaves a proof: a Hall violator.
"""

from __future__ import annotations

from array import array
from collections.abc import Sequence

from explorer_core.budget import Budget
from explorer_core.periodic.network import Network
from explorer_core.periodic.steps import Augmentation, FailedSearch, Move, Step, TVertex

FREE = -1
UNREACHED = 1 << 29
MOST_VIOLATORS_COMPARED = 8


class Covering:
    """A set F that is grown until it meets every demand, or is found unable to.

    T's vertices are numbered 2v for vⁱ and 2v + 1 for vᵒ. `joined[t]` lists the inner arcs joined to t in H,
    `demand[t]` is its k, and `owner[arc]` is the t that F gives the arc to, or FREE. Each change to F is
    added to `steps`, if given.
    """

    def __init__(
        self, network: Network, joined: list[Sequence[int]], demand: list[int], steps: list[Step] | None
    ) -> None:
        self._network, self._joined, self._demand, self._steps = network, joined, demand, steps
        self._lacking = list(demand)
        self._patience = 0
        # An arc's two neighbours in H add up to this, so that either one gives the other.
        self._ends = array("i", (2 * (u + w) + 1 for u, w in zip(network.tails, network.heads, strict=True)))
        self.owner = array("i", [FREE]) * len(network.ids)

    def grow(self, budget: Budget | None) -> FailedSearch | None:
        """Meet every demand and return None, or return a Hall violator. Raises OutOfTime.

        Each vertex first takes the first free arcs that it sees. Then come phases, as in Hopcroft and Karp's
        matching: measure every vertex's distance to a free arc, and follow the distances down. One found to
        be stale is mended on the spot, until that has cost about as much as measuring them all again.

        Measuring takes O(m) time, and each phase adds at least one arc to F, so there are at most m phases.
        """
        needy = [t for t, demand in enumerate(self._demand) if demand]
        for t in needy:
            self._take_free_arcs(t)
        short = beside_free = needy
        while short := [t for t in short if self._lacking[t]]:
            if budget is not None:
                budget.check()
            beside_free = [t for t in beside_free if FREE in map(self.owner.__getitem__, self._joined[t])]
            distance = self._distances_to_free_arcs(beside_free)
            if stuck := [t for t in short if distance[t] == UNREACHED]:
                searches = map(self._failed_search, stuck[:MOST_VIOLATORS_COMPARED])
                return min(searches, key=lambda search: len(search.reached))
            self._patience = len(needy) // 2
            tried = [0] * len(distance)
            for t in short:
                while self._lacking[t] and (path := self._shortest_path(t, distance, tried)):
                    self._augment(t, path)
        return None

    def _take_free_arcs(self, t: int) -> None:
        for arc in self._joined[t]:
            if self.owner[arc] == FREE:
                self._augment(t, [arc])
                if not self._lacking[t]:
                    return

    def _distances_to_free_arcs(self, beside_free: list[int]) -> list[int]:
        """For each vertex of T, how many arcs must change hands before somebody can take a free one."""
        owner, joined, ends = self.owner, self._joined, self._ends
        distance = [UNREACHED] * len(joined)
        queue = list(beside_free)
        for t in queue:
            distance[t] = 0
        for t in queue:
            for arc in joined[t]:
                if owner[arc] == t and distance[rival := ends[arc] - t] == UNREACHED:
                    distance[rival] = distance[t] + 1
                    queue.append(rival)
        return distance

    def _shortest_path(self, start: int, distance: list[int], tried: list[int]) -> list[int]:
        """The arcs of an augmenting path, if found in this phase. t's first `tried[t]` arcs are no use."""
        owner, joined, ends = self.owner, self._joined, self._ends
        path: list[int] = []
        t = start
        while True:
            arcs = joined[t]
            for position in range(tried[t], len(arcs)):
                arc = arcs[position]
                holder = owner[arc]
                if holder == FREE or distance[holder] == distance[t] - 1:
                    tried[t] = position
                    path.append(arc)
                    if holder == FREE:
                        return path
                    t = holder
                    break
            else:
                if not self._patience:
                    return []
                self._patience -= 1
                onward = [distance[owner[arc]] for arc in arcs if owner[arc] != t]
                distance[t], tried[t] = 1 + min(onward, default=UNREACHED), 0
                if path:
                    t = ends[path.pop()] - t

    def _augment(self, served: int, path: list[int]) -> None:
        """Hand each arc of the path to the vertex before it, so that `served` gains one and nobody loses."""
        if self._steps is not None:
            holders = [self._named(self.owner[arc]) for arc in path[:-1]]
            takers = [self._named(served), *holders]
            moves = map(Move, self._network.arc_ids(path), [*holders, None], takers)
            self._steps.append(Augmentation(takers[0], tuple(moves)))
        self._lacking[served] -= 1
        taker = served
        for arc in path:
            self.owner[arc], taker = taker, self.owner[arc]

    def _failed_search(self, start: int) -> FailedSearch:
        """All that `start` can reach by taking arcs from their holders. They hold all that they touch."""
        reached, seen = [start], {start}
        arcs: dict[int, None] = {}
        for t in reached:
            for arc in self._joined[t]:
                arcs[arc] = None
                if (holder := self.owner[arc]) not in seen:
                    seen.add(holder)
                    reached.append(holder)
        return FailedSearch(
            self._named(start),
            tuple(map(self._named, reached)),
            tuple(self._network.arc_ids(arcs)),
            sum(self._demand[t] for t in reached),
        )

    def _named(self, t: int) -> TVertex:
        return TVertex(self._network.names[t // 2], "out" if t % 2 else "in")
