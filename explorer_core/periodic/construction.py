"""The constructions for γ ≤ 4, which prove Theorem 1.1 of the paper.

An arc is *inner* if neither end is a base. At a non-base v, b⁻ counts the arcs from bases and b⁺ those to
bases. The demand k(v) = max(0, outdegree − b⁻ − b⁺) is the least number of aircraft that sleep at v in the
middle of a four-day trip.

The paper treats γ = 1, 2, 3 and 4 one by one. Here one construction serves them all: where the condition for
γ ≤ 3 holds, every k is 0, so the pairing of Lemma 2.2 with an empty F makes no trip of four days.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from explorer_core.budget import Budget
from explorer_core.periodic import reasons
from explorer_core.periodic.circuits import close_circuits, follow_trails
from explorer_core.periodic.covering import FREE, Covering
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.steps import Circuit, Counts, Pair, Round, Step, Trail, TVertex
from explorer_core.phrases import count
from explorer_core.result import Reason, Result, Stage

LARGEST_CONSTRUCTED_GAMMA = 4
BALANCE_STAGE = "Balance and bases"
BALANCE_HOLDS = Stage(BALANCE_STAGE, "Every airport is balanced, and every component has a base.")
_CONDITIONS = {
    1: "Every airport with an arc is a base.",
    2: "There is no inner arc.",
    3: "Every non-base has as many arcs from bases as inner arcs out, or more.",
    4: "H has a covering set F.",
}


def construct(
    instance: PeriodicInstance, steps: list[Step] | None = None, budget: Budget | None = None
) -> Result:
    """A decomposition into maintenance circuits for γ ≤ 4, or the reason why there is no routing at all.

    By Theorem 1.1 there is no third case. All that is done on the way is added to `steps`, if given. It takes
    O(n + m) time, apart from finding F for γ = 4: see `Covering.grow`. Raises ValueError for γ ≥ 5, and
    OutOfTime if the `budget` runs out.

    >>> from explorer_core.periodic.instance import Arc
    >>> arcs = (Arc("out", "B", "P"), Arc("loop", "P", "P"), Arc("home", "P", "B"))
    >>> construct(PeriodicInstance(arcs=arcs, bases=("B",), gamma=3)).circuits
    [['out', 'loop', 'home']]
    """
    gamma, network = instance.require_gamma(), Network(instance)
    if gamma > LARGEST_CONSTRUCTED_GAMMA:
        raise ValueError(f"There is no construction for γ = {gamma}.")

    def infeasible(reason: Reason, *stages: Stage) -> Result:
        return Result(
            kind="periodic",
            gamma=gamma,
            method="construction",
            status="infeasible",
            reason=reason,
            stages=list(stages),
        )

    if reason := reasons.structural_reason(network):
        return infeasible(reason, Stage(BALANCE_STAGE, reason.message))
    condition = f"The condition for γ = {gamma}"
    trails = construct_trails(network, gamma, steps, budget)
    if isinstance(trails, Reason):
        return infeasible(trails, BALANCE_HOLDS, Stage(condition, trails.message))

    chains = close_circuits(network, trails)
    if steps is not None:
        steps += [Trail(tuple(network.arc_ids(trail))) for trail in trails]
        steps += [Circuit(tuple(tuple(network.arc_ids(trail)) for trail in chain)) for chain in chains]
    joined = f"{count(len(trails), 'trail')} from base to base, joined into {count(len(chains), 'circuit')}."
    return Result(
        kind="periodic",
        gamma=gamma,
        method="construction",
        status="feasible",
        period=1,
        circuits=[[network.ids[arc] for trail in chain for arc in trail] for chain in chains],
        stages=[BALANCE_HOLDS, Stage(condition, _CONDITIONS[gamma]), Stage("Circuits", joined)],
    )


@dataclass(slots=True)
class _Junction:
    """A non-base's arcs, by whether their far end is a base."""

    vertex: int
    from_bases: array[int]
    to_bases: array[int]
    inner_in: array[int]
    inner_out: array[int]

    @property
    def demand(self) -> int:
        # k = outdegree − b⁻ − b⁺, and outdegree − b⁺ counts the inner arcs out.
        return max(0, len(self.inner_out) - len(self.from_bases))

    def counts(self, network: Network) -> Counts:
        return Counts(
            vertex=network.names[self.vertex],
            outdegree=len(network.arcs_out[self.vertex]),
            from_bases=len(self.from_bases),
            to_bases=len(self.to_bases),
            inner_in=len(self.inner_in),
            inner_out=len(self.inner_out),
            demand=self.demand,
        )


def construct_trails(
    network: Network, gamma: int, steps: list[Step] | None = None, budget: Budget | None = None
) -> list[list[int]] | Reason:
    """Trails of at most γ ≤ 4 arcs from base to base that split a balanced network, or why there are none.

    The paper proves the "if" of Lemma 2.2: F gives circuits. That a missing F rules out every routing,
    periodic or not, comes from its proof of Theorem 1.1, which makes an F out of any routing's frequencies.
    """
    junctions = _junctions(network)
    if steps is not None:
        steps += [junction.counts(network) for junction in junctions]
    if reason := _local_reason(network, gamma, junctions):
        return reason

    covering = _empty_covering(network, junctions, steps)
    if failure := covering.grow(budget):
        if steps is not None:
            steps.append(failure)
        demand_at = {network.names[junction.vertex]: junction.demand for junction in junctions}
        return reasons.hall_reason(network, failure, [demand_at[t.vertex] for t in failure.reached])
    return follow_trails(network, _pair_arcs(network, junctions, covering.owner, steps))


def covering_of(network: Network) -> Covering:
    """The graph H of a balanced network, with an empty F that is ready to `grow`."""
    return _empty_covering(network, _junctions(network), None)


def counts_of(network: Network) -> list[Counts]:
    """b⁻, b⁺ and k at each non-base."""
    return [junction.counts(network) for junction in _junctions(network)]


def trails_from_cover(network: Network, cover: Mapping[str, TVertex]) -> list[list[int]]:
    """The trails that a given F leads to. `cover` must give each vertex of T exactly its k arcs."""
    owner = [FREE] * len(network.ids)
    for arc, name in enumerate(network.ids):
        if name in cover:
            owner[arc] = 2 * network.heads[arc] if cover[name].side == "in" else 2 * network.tails[arc] + 1
    return follow_trails(network, _pair_arcs(network, _junctions(network), owner, None))


def _junctions(network: Network) -> list[_Junction]:
    is_base, tails, heads = network.is_base, network.tails, network.heads
    junctions = [
        _Junction(vertex, array("i"), array("i"), array("i"), array("i")) for vertex in network.non_bases
    ]
    for junction in junctions:
        for arc in network.arcs_in[junction.vertex]:
            (junction.from_bases if is_base[tails[arc]] else junction.inner_in).append(arc)
        for arc in network.arcs_out[junction.vertex]:
            (junction.to_bases if is_base[heads[arc]] else junction.inner_out).append(arc)
    return junctions


def _empty_covering(network: Network, junctions: list[_Junction], steps: list[Step] | None) -> Covering:
    joined: list[Sequence[int]] = [()] * (2 * len(network.names))
    demand = [0] * len(joined)
    for junction in junctions:
        t = 2 * junction.vertex
        joined[t], joined[t + 1] = junction.inner_in, junction.inner_out
        demand[t] = demand[t + 1] = junction.demand
    return Covering(network, joined, demand, steps)


def _local_reason(network: Network, gamma: int, junctions: list[_Junction]) -> Reason | None:
    """Why the condition for γ ≤ 3 fails, if it does. Where it holds every demand is 0, so F is empty."""
    for junction in junctions:
        if gamma == 1:
            return reasons.non_base_reason(network)
        if gamma == 2 and junction.inner_out:
            return reasons.inner_arc_reason(network, junction.inner_out[0])
        if gamma == 3 and junction.demand:
            return reasons.inequality_reason(junction.counts(network), network.arc_ids(junction.inner_out))
    return None


def _pair_arcs(
    network: Network, junctions: list[_Junction], owner: Sequence[int], steps: list[Step] | None
) -> Sequence[int]:
    """Each arc's successor at a non-base, by the four rounds of pairing in the proof of Lemma 2.2.

    In the paper's symbols, round 1 pairs A⁻(F, v) with A⁺(F, v). Rounds 2 and 3 give each other inner arc an
    arc from a base before it, or one to a base after it; the choice of k leaves enough of them. The paper
    first trims F to exactly k(v) at each vertex. Ours never exceeds that, so there is nothing to trim.
    """
    successor = array("i", [-1]) * len(network.ids)
    pairs: list[Pair] = []
    for junction in junctions:
        t_in, t_out = 2 * junction.vertex, 2 * junction.vertex + 1
        other_in = [arc for arc in junction.inner_in if owner[arc] != t_in]
        other_out = [arc for arc in junction.inner_out if owner[arc] != t_out]
        rounds: tuple[tuple[Round, Sequence[int], Sequence[int]], ...] = (
            (
                1,
                [arc for arc in junction.inner_in if owner[arc] == t_in],
                [arc for arc in junction.inner_out if owner[arc] == t_out],
            ),
            (2, junction.from_bases[: len(other_out)], other_out),
            (3, other_in, junction.to_bases[: len(other_in)]),
            (4, junction.from_bases[len(other_out) :], junction.to_bases[len(other_in) :]),
        )
        for number, arcs_in, arcs_out in rounds:
            for arc_in, arc_out in zip(arcs_in, arcs_out, strict=True):
                successor[arc_in] = arc_out
                if steps is not None:
                    name = network.names[junction.vertex]
                    pairs.append(Pair(name, network.ids[arc_in], network.ids[arc_out], number))
    if steps is not None:
        steps += sorted(pairs, key=lambda pair: pair.round)
    return successor
