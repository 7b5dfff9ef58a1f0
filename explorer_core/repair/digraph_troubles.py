"""Everything that is wrong with a digraph, where the solver stops at the first thing."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable, Iterator

from explorer_core.budget import Budget, OutOfTime
from explorer_core.diagnosis import Trouble
from explorer_core.periodic.bounds import counting_reason
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network, Region
from explorer_core.periodic.verifier import verify_periodic
from explorer_core.phrases import count, listing
from explorer_core.repair.hall_violators import hall_violators
from explorer_core.repair.periodic_trouble import Waivers
from explorer_core.result import Reason, Result
from explorer_core.solving import checked


def digraph_troubles(instance: PeriodicInstance, result: Result, budget: Budget) -> list[Trouble]:
    """Each separate trouble of a digraph that `result` shows infeasible, worst first, with its reason.

    Maintenance is judged only where the airports balance, since ferry lines will change the rest. For γ ≥ 5
    the list is the best so far at the time limit.

    >>> from explorer_core import Arc, solve
    >>> arcs = [Arc(f"a{n}", *ends) for n, ends in enumerate(["BP", "PP", "PB", "BQ", "QQ", "QB"])]
    >>> instance = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> [trouble.vertices for trouble in digraph_troubles(instance, solve(instance), Budget())]
    [['P'], ['Q']]
    """
    if result.reason is None:
        return []
    search = _Search(instance, result, budget)
    found: list[tuple[int, Reason]] = []
    structural = sorted([*search.unbalanced(), *search.baseless()], key=lambda pair: -pair[0])
    with contextlib.suppress(OutOfTime):
        for pair in search.overworked():
            found.append(pair)
    reasons = [reason for _, reason in [*structural, *sorted(found, key=lambda pair: -pair[0])]]
    search.verify(reasons)
    return [
        Trouble(vertices=list(dict.fromkeys(why.vertices)), message=why.message, arcs=why.arcs, reason=why)
        for why in reasons or [result.reason]
    ]


# A reason, after its weight: how many aircraft or arcs it is short of.
_Found = Iterator[tuple[int, Reason]]


class _Search:
    def __init__(self, instance: PeriodicInstance, result: Result, budget: Budget) -> None:
        self.instance, self.result, self.budget = instance, result, budget
        self.network, self.gamma = Network(instance), instance.require_gamma()
        self.number = {name: vertex for vertex, name in enumerate(self.network.names)}
        self.waivers = Waivers(self.network, self.gamma, budget)

    def verify(self, reasons: Iterable[Reason]) -> None:
        """Verify the reasons. One that rests on its own arcs is checked on those alone, so many are quick."""
        for reason in reasons:
            part = self.instance
            if reason.type not in ("long-trip", "counting", "weights"):
                arcs, named = self.waivers.arcs_at(reason.vertices), tuple(reason.vertices)
                ends = {end for arc in arcs for end in (arc.origin, arc.destination)}
                bases = tuple(end for end in ends if self.network.is_base[self.number[end]])
                part = PeriodicInstance(arcs=tuple(arcs), bases=bases, vertices=named, gamma=self.gamma)
            checked(part, self._claim(reason))

    def _claim(self, reason: Reason) -> Result:
        return Result(kind="periodic", gamma=self.gamma, method="auto", status="infeasible", reason=reason)

    def _surplus(self, vertex: int) -> int:
        return len(self.network.arcs_in[vertex]) - len(self.network.arcs_out[vertex])

    def unbalanced(self) -> _Found:
        network = self.network
        for vertex, name in enumerate(network.names):
            if surplus := self._surplus(vertex):
                landing, leaving = len(network.arcs_in[vertex]), len(network.arcs_out[vertex])
                message = f"{name} does not balance: it has {count(landing, 'arc')} in and {leaving:,} out."
                yield (
                    abs(surplus),
                    Reason("unbalanced", message, [name], details={"surplus": {name: surplus}}),
                )

    def _is_baseless(self, region: Region) -> bool:
        inside, network = set(region.vertices), self.network
        return all(network.tails[arc] in inside and network.heads[arc] in inside for arc in region.arcs)

    def baseless(self) -> _Found:
        for region in filter(self._is_baseless, self.network.regions):
            names = self.network.vertex_names(region.vertices)
            message = (
                f"No base can be reached from {listing(names)}, so no aircraft there is ever maintained."
            )
            yield len(region.arcs), Reason("no-base", message, names, self.network.arc_ids(region.arcs))

    def overworked(self) -> _Found:
        """The troubles that a higher γ would mend."""
        network = self.network
        regions = [region for region in network.regions if not self._is_baseless(region)]
        vertices = sorted(v for region in regions for v in region.vertices if not self._surplus(v))
        if self.gamma < 4:
            yield from filter(None, map(self._failing_vertex, vertices))
        elif self.gamma == 4:
            yield from hall_violators(network, vertices)
        else:
            for region in regions:
                if not any(map(self._surplus, region.vertices)):
                    yield from self._failing_sets(region)

    def _failing_vertex(self, vertex: int) -> tuple[int, Reason] | None:
        network, name = self.network, self.network.names[vertex]
        if self.gamma == 1:
            arcs = network.arc_ids(network.arcs_in[vertex])
            message = f"{name} is not a base, but every night it has {count(len(arcs), 'aircraft')}."
            return len(arcs), Reason("non-base", message, [name], arcs)
        inner = [arc for arc in network.arcs_out[vertex] if not network.is_base[network.heads[arc]]]
        arcs = network.arc_ids(inner)
        if self.gamma == 2:
            message = f"{name} is not a base, and has {count(len(arcs), 'arc')} to no base either."
            return (len(arcs), Reason("inner-arc", message, [name], arcs)) if arcs else None
        fresh = sum(network.is_base[network.tails[arc]] for arc in network.arcs_in[vertex])
        message = f"{name} has {count(len(arcs), 'inner arc')} out, but {count(fresh, 'arc')} from a base."
        reason = Reason(
            "inequality", message, [name], arcs, details={"from_bases": fresh, "inner_out": len(arcs)}
        )
        return (len(arcs) - fresh, reason) if len(arcs) > fresh else None

    def _failing_sets(self, region: Region) -> _Found:
        """Failing sets that share no airport: once one is found, its airports count as bases for the next."""
        network, rest = self.network, set(region.vertices)
        long = [arc for arc in region.arcs if self._trip(arc) > self.gamma]
        ends = {end for arc in long for end in (network.tails[arc], network.heads[arc])} & rest
        for piece in network.pieces(sorted(ends)):
            yield self._long_trip(piece)
        rest -= ends
        while (found := self.waivers.reason(network.vertex_names(rest))) is not None:
            self.budget.report("Looking for more trouble spots")
            named = {self.number[name] for name in found.vertices if name in self.number} & rest
            yield 1, self._as_given(found, sorted(named or rest))
            rest -= named or rest

    def _trip(self, arc: int) -> int:
        network = self.network
        return network.days_from_base[network.tails[arc]] + 1 + network.days_to_base[network.heads[arc]]

    def _long_trip(self, piece: list[int]) -> tuple[int, Reason]:
        network = self.network
        long = [arc for arc in network.arcs_at(piece) if self._trip(arc) > self.gamma]
        long.sort(key=self._trip, reverse=True)
        days, before = self._trip(long[0]), network.days_from_base[network.tails[long[0]]]
        message = (
            f"The shortest trip from base to base that flies {network.describe(long[0])} takes {days} days."
        )
        details = {"days_before": before, "days_after": days - before - 1}
        names = network.vertex_names(piece)
        return len(long), Reason("long-trip", message, names, network.arc_ids(long), details=details)

    def _as_given(self, found: Reason, vertices: list[int]) -> Reason:
        """A reason for the instance as it is, from one that was found with more bases."""
        if counted := counting_reason(self.network, self.gamma, [vertices]):
            return counted
        if found.type == "weights" and verify_periodic(self.instance, self._claim(found)):
            return found
        names = self.network.vertex_names(vertices)
        message = f"A complete search shows that the arcs around {listing(names)} cannot be flown."
        return Reason("exhaustive", message, names, self.network.arc_ids(self.network.arcs_at(vertices)))
