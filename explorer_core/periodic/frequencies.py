"""The arc frequencies f(a, q): the share of days on which arc a is flown with counter q.

The proof of Theorem 1.1 for γ = 4 takes them as limits over ever more days of any routing. They give a
fractional F, and so a whole one. Our routings are periodic, so one period gives the limits exactly.
"""

from __future__ import annotations

from collections import Counter
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.mip.highs import Options, solve_program
from explorer_core.periodic.counter_model import CounterModel, bundle_arcs
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.reasons import structural_reason
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.steps import TVertex

# By arc id, in the instance's order, then by counter. Zeros are left out.
Frequencies = dict[str, dict[int, float]]

_NOISE = 1e-5
_INTERIOR: Options = {"solver": "ipm", "run_crossover": "off", "presolve": "off"}


def routing_frequencies(rotation: Rotation) -> Frequencies:
    """The frequencies of a valid routing, in time proportional to the length of its closed walks."""
    shares: dict[str, dict[int, Fraction]] = {arc.id: {} for arc in rotation.instance.arcs}
    fleet = Counter(aircraft.circuit for aircraft in rotation.aircraft)
    one_aircraft = {aircraft.circuit: number for number, aircraft in enumerate(rotation.aircraft)}
    for circuit, aircraft in one_aircraft.items():
        length = len(rotation.circuits[circuit])
        for day in range(length):
            arc, counter, _ = rotation.duty(aircraft, day)
            shares[arc][counter] = shares[arc].get(counter, 0) + Fraction(fleet[circuit], length)
    return {arc: {counter: float(row[counter]) for counter in sorted(row)} for arc, row in shares.items()}


def relaxed_frequencies(instance: PeriodicInstance, budget: Budget) -> Frequencies | None:
    """Frequencies that keep the rules without coming from a routing, or None if there are none.

    They solve the fractional relaxation of `counter_model`. They come from the middle of its solutions, not
    from a corner, so that they show which counters each arc can have. Counters above the number of arcs,
    which no decomposition needs, are not used. It takes two linear programs. Raises OutOfTime.
    """
    network = Network(instance)
    if structural_reason(network):
        return None
    bundles = bundle_arcs(network, range(len(network.ids)), min(instance.require_gamma(), len(network.ids)))
    model = CounterModel(network, bundles, budget)
    # The simplex method decides, since the interior method is unsure of itself without a crossover.
    solution = solve_program(model.program, budget, relax=True)
    if solution.status == "infeasible":
        return None
    values = solve_program(model.program, budget, relax=True, options=_INTERIOR).values or solution.values
    frequencies: Frequencies = {arc: {} for arc in network.ids}
    for (_, bundle, counter), value in zip(model.columns(), values, strict=True):
        if value > _NOISE:
            for arc in bundle.arcs:
                frequencies[network.ids[arc]][counter] = round(value / len(bundle.arcs), 6)
    return frequencies


class Share(NamedTuple):
    """An edge of H with its value: the paper's x(e)."""

    arc: str
    given_to: TVertex
    amount: float


class Load(NamedTuple):
    """What a vertex of T receives in all, beside its demand k."""

    vertex: TVertex
    received: float
    demand: int


@dataclass(frozen=True)
class FractionalCover:
    """A fractional F: `shares` has one entry for each edge of H, and `loads` one for each vertex of T."""

    shares: list[Share]
    loads: list[Load]


def fractional_cover(instance: PeriodicInstance, frequencies: Frequencies) -> FractionalCover:
    """The fractional F for γ = 4: inner arc a = (u, w) gives f(a, 2) to wⁱ and f(a, 3) to uᵒ.

    This is the vector x at the end of the proof of Theorem 1.1. No arc gives more than 1, and by the paper's
    inequality (1) every demand is met. H is bipartite, so the constraints are totally unimodular, and a whole
    F exists too. It takes O(m) time.
    """
    bases = instance.require_bases()
    shares = []
    demands = {arc.origin: 0 for arc in instance.arcs if arc.origin not in bases}
    for arc in instance.arcs:
        if arc.destination in bases:
            continue
        if arc.origin in bases:
            demands[arc.destination] -= 1
            continue
        demands[arc.origin] += 1
        shares.append(Share(arc.id, TVertex(arc.destination, "in"), frequencies[arc.id].get(2, 0.0)))
        shares.append(Share(arc.id, TVertex(arc.origin, "out"), frequencies[arc.id].get(3, 0.0)))
    received = {t: 0.0 for vertex in sorted(demands) for t in (TVertex(vertex, "in"), TVertex(vertex, "out"))}
    for share in shares:
        received[share.given_to] += share.amount
    loads = [Load(t, round(amount, 4), max(0, demands[t.vertex])) for t, amount in received.items()]
    return FractionalCover(shares, loads)
