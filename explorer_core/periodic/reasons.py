"""The reasons for "infeasible" that can be read off the graph, each in words that can be checked by hand."""

from __future__ import annotations

from explorer_core.periodic.network import Network
from explorer_core.periodic.steps import Counts, FailedSearch
from explorer_core.phrases import count, listing
from explorer_core.result import Reason


def structural_reason(network: Network) -> Reason | None:
    """A reason that no γ can mend, or None: an unbalanced airport, or a component without a base.

    The paper sets both aside, by taking D to be Eulerian and one component at a time.
    """
    return unbalanced_reason(network) or _no_base_reason(network)


def unbalanced_reason(network: Network) -> Reason | None:
    """The reason that some airports have more arcs in than out, or fewer; None if all are balanced."""
    degrees = [
        (name, len(arcs_in), len(arcs_out))
        for name, arcs_in, arcs_out in zip(network.names, network.arcs_in, network.arcs_out, strict=True)
        if len(arcs_in) != len(arcs_out)
    ]
    if not degrees:
        return None
    airports = listing(f"{name} ({arriving} in, {leaving} out)" for name, arriving, leaving in degrees)
    return Reason(
        "unbalanced",
        f"As many aircraft must leave an airport each morning as land there each night. "
        f"That fails at {airports}.",
        vertices=[name for name, _, _ in degrees],
        details={"surplus": {name: arriving - leaving for name, arriving, leaving in degrees}},
    )


def _no_base_reason(network: Network) -> Reason | None:
    baseless = network.pieces(v for v in network.non_bases if network.days_from_base[v] < 0)
    if not baseless:
        return None
    vertices = min(baseless, key=len)
    names = network.vertex_names(vertices)
    return Reason(
        "no-base",
        f"No base can be reached from {listing(names)}, so the aircraft there are never maintained.",
        vertices=names,
        arcs=network.arc_ids(sorted(arc for vertex in vertices for arc in network.arcs_out[vertex])),
    )


def non_base_reason(network: Network) -> Reason:
    """The reason for γ = 1, where Theorem 1.1 needs V = B. Some non-base must have an arc."""
    names = network.vertex_names(network.non_bases)
    return Reason(
        "non-base",
        f"With γ = 1 every night must be spent at a base, but aircraft sleep at {listing(names)}, "
        f"which {'is not a base' if len(names) == 1 else 'are not bases'}.",
        vertices=names,
        arcs=network.arc_ids(sorted(arc for vertex in network.non_bases for arc in network.arcs_in[vertex])),
    )


def inner_arc_reason(network: Network, arc: int) -> Reason:
    """The reason for γ = 2, where Theorem 1.1 needs that no arc is inner. `arc` must be one."""
    return Reason(
        "inner-arc",
        f"Neither end of {network.describe(arc)} is a base. Its aircraft flies the day before, that day "
        f"and the day after with no maintenance in between: 3 days, and γ = 2.",
        vertices=network.vertex_names(dict.fromkeys((network.tails[arc], network.heads[arc]))),
        arcs=[network.ids[arc]],
    )


def inequality_reason(counts: Counts, inner_arcs_out: list[str]) -> Reason:
    """The reason for γ = 3, where Theorem 1.1 needs b⁻ ≥ the inner arcs out, at each non-base.

    The paper also asks for b⁺ ≥ the inner arcs in. At a balanced vertex, that is the same inequality.
    """
    # The reason's `arcs` has them all; a long list would only bury the count.
    which = f" ({listing(inner_arcs_out)})" if len(inner_arcs_out) <= 3 else ""
    return Reason(
        "inequality",
        f"With γ = 3 each inner arc needs its own arc from a base on the day before. {counts.vertex} has "
        f"{count(counts.inner_out, 'inner arc')} out{which}, "
        f"but {count(counts.from_bases, 'arc')} from a base.",
        vertices=[counts.vertex],
        arcs=inner_arcs_out,
        details={"from_bases": counts.from_bases, "inner_out": counts.inner_out},
    )


def hall_reason(network: Network, search: FailedSearch, demands: list[int]) -> Reason:
    """The reason for γ = 4, where Lemma 2.2 needs F: vertices of T that need more arcs than they touch.

    `demands` has the k of each vertex that the `search` reached.
    """
    joined = set(search.arcs)
    arcs = listing((network.describe(arc) for arc, name in enumerate(network.ids) if name in joined), most=4)
    needs = listing(f"{t} needs {demand}" for t, demand in zip(search.reached, demands, strict=True))
    return Reason(
        "hall-violator",
        f"In H, {needs}: {search.demand:,} in all. But only {count(len(search.arcs), 'inner arc')} "
        f"can serve them, and no arc can serve twice: {arcs}.",
        vertices=[t.vertex for t in search.reached],
        arcs=list(search.arcs),
        sides=[t.side for t in search.reached],
        details={"demands": demands},
    )
