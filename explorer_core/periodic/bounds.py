"""Reasons for "infeasible" that hold for any γ, plainest first: a long trip, a count, and weights.

None of them is in the paper. Each says that there are no arc frequencies, in a form that a reader can check.
"""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.periodic.counter_model import Bundle, require_room
from explorer_core.periodic.network import Network, Region
from explorer_core.phrases import count, listing
from explorer_core.result import Reason

# Weights are rounded at the first of these scales that keeps the proof, so that they stay small.
_SCALES = (*range(1, 13), 24, 60, 120, 840, 10**4, 10**6, 10**9)

Weights = dict[tuple[int, int], int]


def long_trip_reason(network: Network, gamma: int) -> Reason | None:
    """The reason that some arc lies on no trip of at most γ days, or None. It takes O(m) time."""
    arc = max(range(len(network.ids)), key=lambda arc: _shortest_trip(network, arc), default=None)
    if arc is None or _shortest_trip(network, arc) <= gamma:
        return None
    tail, head = network.tails[arc], network.heads[arc]
    before, after = network.days_from_base[tail], network.days_to_base[head]
    return Reason(
        "long-trip",
        f"The shortest trip from base to base that flies {network.describe(arc)} takes "
        f"{before} + 1 + {after} = {before + 1 + after} days: the way there, the arc, and the way on. "
        f"That is more than γ = {gamma}.",
        vertices=network.vertex_names(dict.fromkeys((tail, head))),
        arcs=[network.ids[arc]],
        details={"days_before": before, "days_after": after},
    )


def _shortest_trip(network: Network, arc: int) -> int:
    return network.days_from_base[network.tails[arc]] + 1 + network.days_to_base[network.heads[arc]]


def counting_reason(network: Network, gamma: int, candidates: Iterable[list[int]]) -> Reason | None:
    """The reason that a set of non-bases has more arcs than its aircraft have days, or None.

    Each arc into the set brings one aircraft with γ days, less the shortest way there from a base. Each arc
    out costs the shortest way on to one. The first of the `candidates` that comes up short is named, and each
    takes time in proportion to its arcs.
    """
    tails, heads = network.tails, network.heads
    for vertices in candidates:
        inside, arcs = set(vertices), network.arcs_at(vertices)
        ways_there = [network.days_from_base[tails[arc]] for arc in arcs if tails[arc] not in inside]
        ways_on = [network.days_to_base[heads[arc]] for arc in arcs if heads[arc] not in inside]
        entries, lost = len(ways_there), sum(ways_there) + sum(ways_on)
        if len(arcs) <= (available := entries * gamma - lost):
            continue
        names = network.vertex_names(vertices)
        elsewhere = f", less {count(lost, 'day')} in all on the way from a base and on to one" if lost else ""
        return Reason(
            "counting",
            f"{count(len(arcs), 'arc')} start or end at {listing(names)}, but only "
            f"{count(entries, 'aircraft')} a day can come in to fly them. With γ = {gamma} that gives "
            f"{entries:,} × {gamma} days{elsewhere}: enough for {count(available, 'arc')}.",
            vertices=names,
            arcs=network.arc_ids(arcs),
            details={"entries": entries, "days_elsewhere": lost},
        )
    return None


def crowded_sets(network: Network, region: Region, gamma: int, budget: Budget) -> list[list[int]]:
    """Candidates for `counting_reason`, among them one that works if any in the region does.

    A set's shortfall is the days that its arcs out fail to gain on the way to a base, less the days to
    spare on the shortest trip through each arc that enters it. So the worst set is a minimum cut. No
    arc may lie only on long trips.
    """
    to_base, program = network.days_to_base, Program()
    chosen = {}
    for vertex in region.vertices:
        lost = sum(1 + to_base[network.heads[arc]] - to_base[vertex] for arc in network.arcs_out[vertex])
        # The fraction breaks ties towards fewer vertices.
        chosen[vertex] = program.add_column(cost=0.5 / len(region.vertices) - lost)
    for vertex in region.vertices:
        for arc in network.arcs_in[vertex]:
            enters = program.add_column(cost=gamma - _shortest_trip(network, arc))
            from_inside = [(chosen[network.tails[arc]], 1)] if network.tails[arc] in chosen else []
            program.add_row([(enters, 1), (chosen[vertex], -1), *from_inside], lower=0)
    values = solve_program(program, budget, relax=True).values
    return sorted(network.pieces(vertex for vertex in chosen if values[chosen[vertex]] > 0.5), key=len)


def weights_reason(network: Network, bundles: list[Bundle], gamma: int, budget: Budget) -> Reason | None:
    """The reason that there are no arc frequencies, or None if there are some. It takes one linear program.

    By Farkas's lemma, there are none exactly when aircraft can be given weights, by airport and counter, so
    that the fleet's total grows every day. The weights are rounded to whole numbers, so that the verifier
    needs no tolerance.
    """
    require_room(bundles)
    program = Program()
    columns: dict[tuple[int, int], int] = {}
    for bundle in bundles:
        budget.check()
        least_gain = program.add_column(lower=-1, cost=-len(bundle.arcs))
        for counter in bundle.counters:
            terms = [(least_gain, -1)]
            for night, sign in (((bundle.head, counter), 1), ((bundle.tail, counter - 1), -1)):
                if night[0] >= 0:
                    if night not in columns:
                        columns[night] = program.add_column()
                    terms.append((columns[night], sign))
            program.add_row(terms, lower=0)
    solution = solve_program(program, budget, relax=True)
    if solution.objective > -1e-7:
        return None
    for scale in _SCALES:
        weights = {night: round(scale * solution.values[column]) for night, column in columns.items()}
        if (growth := _daily_growth(bundles, weights)) > 0:
            return _weights_reason(network, gamma, weights, growth)
    return None


def _daily_growth(bundles: list[Bundle], weights: Weights) -> int:
    return sum(
        len(bundle.arcs)
        * min(
            weights.get((bundle.head, q), 0) - weights.get((bundle.tail, q - 1), 0) for q in bundle.counters
        )
        for bundle in bundles
    )


def _weights_reason(network: Network, gamma: int, weights: Weights, growth: int) -> Reason:
    vertices = sorted({vertex for (vertex, _), weight in weights.items() if weight})
    table = {
        network.names[v]: [weights.get((v, counter), 0) for counter in range(1, gamma)] for v in vertices
    }
    rows = listing((f"{name} ({', '.join(map(str, row))})" for name, row in table.items()), most=5)
    return Reason(
        "weights",
        f"Weigh each sleeping aircraft by its airport and the counter that it landed with, from 1 to "
        f"{gamma - 1}: {rows}, and 0 elsewhere. Whichever possible counter each arc has, a day's flying adds "
        f"{growth:,} or more to the fleet's total weight, which cannot grow for ever.",
        vertices=list(table),
        arcs=network.arc_ids(network.arcs_at(vertices)),
        details={"weights": table, "growth": growth},
    )
