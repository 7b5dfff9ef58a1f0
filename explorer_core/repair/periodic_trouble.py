"""Sets of airports that cannot be served even if every other airport is a base."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.solver import solve_periodic
from explorer_core.phrases import count, listing
from explorer_core.repair.search import shrink
from explorer_core.repair.suggestions import TroubleSpot
from explorer_core.result import Reason, Result
from explorer_core.solving import checked


def decide(instance: PeriodicInstance, budget: Budget) -> Result:
    """A verified answer, or OutOfTime."""
    budget.check()
    result = solve_periodic(instance, budget)
    if result.status == "undecided":
        raise OutOfTime
    return checked(instance, result)


def non_bases_by_traffic(network: Network) -> list[str]:
    """The airports that are not bases, quietest first."""
    return network.vertex_names(sorted(network.non_bases, key=lambda vertex: len(network.arcs_out[vertex])))


class Waivers:
    """Asks a balanced network whether some airports can be served if all the others are bases."""

    def __init__(self, network: Network, gamma: int, budget: Budget) -> None:
        self._network, self._gamma, self._budget = network, gamma, budget
        self._number = {name: vertex for vertex, name in enumerate(network.names)}
        # It sorts after every airport, so it is none of them.
        self._elsewhere = max(network.names, default="") + " and elsewhere"
        self._reasons: dict[frozenset[str], Reason | None] = {}

    def reason(self, airports: Iterable[str]) -> Reason | None:
        """Why these airports cannot be served even if all others are bases, or None if they can."""
        inside = frozenset(airports)
        if inside not in self._reasons:
            self._reasons[inside] = decide(self._cut_out(inside), self._budget).reason
        return self._reasons[inside]

    def fail(self, airports: Iterable[str]) -> bool:
        return self.reason(airports) is not None

    def arcs_at(self, airports: Iterable[str]) -> list[Arc]:
        network = self._network
        return [
            network.instance.arcs[arc] for arc in network.arcs_at(self._number[name] for name in airports)
        ]

    def _cut_out(self, inside: frozenset[str]) -> PeriodicInstance:
        """An instance in which one base stands for all other airports, so a small set is quick to try."""

        def end(airport: str) -> str:
            return airport if airport in inside else self._elsewhere

        arcs = tuple(Arc(arc.id, end(arc.origin), end(arc.destination)) for arc in self.arcs_at(inside))
        bases = (self._elsewhere,)
        return PeriodicInstance(arcs=arcs, bases=bases, vertices=bases, gamma=self._gamma)

    def narrow(self, airports: list[str]) -> Iterator[list[str]]:
        """Ever smaller sets that fail, starting near the reason. Nothing if `airports` can be served."""
        if (reason := self.reason(airports)) is None:
            return
        yield airports
        near = set(reason.vertices)
        while len(part := [name for name in airports if name in near]) < len(airports) and not self.fail(
            part
        ):
            wider = {end for arc in self.arcs_at(part) for end in (arc.origin, arc.destination)}
            near = near | wider if wider - near else set(airports)
        yield from shrink(part, self.fail)


def narrow_periodic(instance: PeriodicInstance, budget: Budget) -> TroubleSpot[PeriodicInstance] | None:
    """A small set of airports that fails by itself, or None if the instance is feasible.

    Raises OutOfTime if not even that is known. If time runs out later, the set is not `minimal`.
    """
    network, gamma = Network(instance), instance.require_gamma()
    reason = decide(instance, budget).reason
    if reason is None:
        return None
    waivers = Waivers(network, gamma, budget)
    if reason.type == "unbalanced":
        arc_ids = tuple(arc.id for arc in waivers.arcs_at(reason.vertices))
        message = f"No maintenance rule is to blame: the arcs at {listing(reason.vertices)} do not balance."
        return TroubleSpot(message, tuple(reason.vertices), arc_ids, instance, reason, minimal=False)

    budget.report("Narrowing down the airports")
    airports, waived, minimal = non_bases_by_traffic(network), instance, False
    with contextlib.suppress(OutOfTime):
        for smaller in waivers.narrow(airports):
            inside = set(smaller)
            candidate = replace(instance, bases=tuple(v for v in instance.vertices if v not in inside))
            # The reason is sought again so that it speaks of the real airports.
            airports, waived, reason = smaller, candidate, decide(candidate, budget).reason
        minimal = True
    assert reason is not None
    arcs, names = waivers.arcs_at(airports), sorted(airports)
    message = (
        f"With γ = {gamma}, the {count(len(arcs), 'arc')} at {listing(names)} cannot be flown, even if every "
        f"other airport is a base."
    )
    return TroubleSpot(message, tuple(names), tuple(arc.id for arc in arcs), waived, reason, minimal)
