"""The set F of Lemma 2.2 in the making: inner arcs that are given to vertices of H one at a time."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable

from explorer_core.errors import SolverError
from explorer_core.periodic.circuits import Trip, close_trips
from explorer_core.periodic.construction import counts_of, trails_from_cover
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.reason_checks import check_reason
from explorer_core.periodic.steps import Augmentation, FailedSearch, Move, TVertex, neighbours
from explorer_core.periodic.verifier import verify_periodic
from explorer_core.result import Reason, Result


class Sharing:
    """H for a balanced instance with γ = 4, where `owner` says which vertex of T holds which inner arc.

    `demand[v]` is k(v), and `joined[t]` lists the inner arcs that are joined to t.
    """

    def __init__(self, instance: PeriodicInstance) -> None:
        self.instance = instance
        self.owner: dict[str, TVertex] = {}
        self._network = Network(instance)
        self.demand = {row.vertex: row.demand for row in counts_of(self._network)}
        self.held: Counter[TVertex] = Counter()
        self.joined: dict[TVertex, list[str]] = defaultdict(list)
        self.inner_arcs = [
            a for a in instance.arcs if a.origin in self.demand and a.destination in self.demand
        ]
        for arc in self.inner_arcs:
            for t in neighbours(arc):
                self.joined[t].append(arc.id)
        self.needy = [t for v, k in self.demand.items() if k for t in (TVertex(v, "in"), TVertex(v, "out"))]

    def lacks(self, t: TVertex) -> int:
        return self.demand[t.vertex] - self.held[t]

    @property
    def short(self) -> list[TVertex]:
        """The vertices that hold fewer arcs than they need. With none, F is complete."""
        return [t for t in self.needy if self.lacks(t)]

    @property
    def is_stuck(self) -> bool:
        """Whether some vertex is short, and none that is has a free arc to take."""
        return bool(self.short) and all(arc in self.owner for t in self.short for arc in self.joined[t])

    def give(self, arc: str, t: TVertex) -> None:
        """Give an arc to one of its two neighbours. Whoever held it loses it."""
        if arc in self.owner:
            self.held[self.owner.pop(arc)] -= 1
        self.owner[arc] = t
        self.held[t] += 1

    def greedy_moves(self) -> list[Move]:
        """The rule that can get stuck: each vertex in turn takes the first free arcs that it sees."""
        taken: dict[str, Move] = {}
        for t in self.needy:
            free = [arc for arc in self.joined[t] if arc not in self.owner and arc not in taken]
            taken |= {arc: Move(arc, None, t) for arc in free[: self.lacks(t)]}
        return list(taken.values())

    def search(self, start: TVertex) -> Augmentation | FailedSearch:
        """A shortest augmenting path from a vertex that is short, or else the Hall violator that it is in.

        This is one breadth-first search, in O(m) time.
        """
        paths: dict[TVertex, tuple[Move, ...]] = {start: ()}
        reached = [start]
        for t in reached:
            for arc in self.joined[t]:
                holder = self.owner.get(arc)
                if holder is None:
                    return Augmentation(start, (*paths[t], Move(arc, None, t)))
                if holder not in paths:
                    paths[holder] = (*paths[t], Move(arc, holder, t))
                    reached.append(holder)
        return FailedSearch(start, tuple(reached), tuple(self.arcs_joined_to(reached)), self.needs(reached))

    def needs(self, vertices: Iterable[TVertex]) -> int:
        return sum(self.demand[t.vertex] for t in vertices)

    def arcs_joined_to(self, vertices: Iterable[TVertex]) -> list[str]:
        return list(dict.fromkeys(arc for t in vertices for arc in self.joined[t]))

    def is_violator(self, vertices: Iterable[TVertex]) -> bool:
        """Whether the verifier accepts these vertices as a Hall violator."""
        members = list(vertices)
        claim = Reason("hall-violator", "", [t.vertex for t in members], sides=[t.side for t in members])
        return bool(check_reason(self.instance, 4, claim, wants_tour=False))

    def routing(self) -> Result:
        """The verified decomposition that a complete F gives."""
        trips = [Trip(0, trail) for trail in trails_from_cover(self._network, self.owner)]
        circuits = close_trips(self._network, trips, 1)
        result = Result(
            kind="periodic", gamma=4, method="by hand", status="feasible", period=1, circuits=circuits
        )
        if not (verdict := verify_periodic(self.instance, result)):
            raise SolverError(f"The verifier refused the circuits of F, which is a bug. {verdict.message}")
        return result
