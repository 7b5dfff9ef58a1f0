"""Repair for a periodic instance: the smallest γ, the fewest new bases, and the what-if grid."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import islice

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.instance_base import unknown_base_faults
from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.reasons import structural_reason, unbalanced_reason
from explorer_core.periodic.rotation import Rotation
from explorer_core.phrases import count
from explorer_core.repair.gamma import gamma_suggestion
from explorer_core.repair.periodic_trouble import (
    Waivers,
    decide,
    narrow_periodic,
    non_bases_by_traffic,
)
from explorer_core.repair.search import (
    LONG_WORK,
    Need,
    Search,
    fewest_names,
    fill_grid,
    gammas_around,
    pursue,
    shrink,
)
from explorer_core.repair.suggestions import (
    MOST_BASES_NAMED,
    Change,
    DeadEnd,
    Repair,
    Suggestion,
    WhatIf,
    new_bases_text,
)
from explorer_core.result import Result, Status
from explorer_core.solving import checked

__all__ = ["narrow_periodic", "periodic_searches", "repair_periodic", "what_if_periodic"]

# The search for the fewest bases is quick until it has collected this many sets that fail.
MOST_QUICK_NEEDS = 150
_BALANCE_FIRST = "Ferry lines can restore the balance."


def repair_periodic(instance: PeriodicInstance, budget: Budget) -> Repair[PeriodicInstance]:
    """The smallest γ, then the fewest new bases. At the time limit each is the best found so far.

    A feasible instance gets its smallest γ too, and an empty list of new bases.

    >>> from explorer_core.periodic.instance import Arc
    >>> arcs = (Arc("out", "B", "P"), Arc("loop", "P", "P"), Arc("home", "P", "B"))
    >>> summary = repair_periodic(PeriodicInstance(arcs=arcs, bases=("B",), gamma=2), Budget()).summary()
    >>> summary["min_gamma"], summary["add_bases"]
    (3, ['P'])
    """
    return pursue(periodic_searches(instance, budget))


def periodic_searches(instance: PeriodicInstance, budget: Budget) -> dict[Change, Search[PeriodicInstance]]:
    """The searches for a digraph's smallest γ and its fewest new bases."""
    network = Network(instance)
    return {"gamma": _lower_gamma(network, budget), "bases": _fewer_bases(network, budget)}


def what_if_periodic(
    instance: PeriodicInstance,
    budget: Budget,
    gammas: Sequence[int] | None = None,
    candidates: Sequence[str] | None = None,
) -> WhatIf:
    """The what-if grid of a digraph.

    By default it has eight values of γ around the instance's, against each non-base, busiest first.
    """
    if gammas is None:
        gammas = gammas_around(instance.require_gamma())
    network = Network(instance)
    if candidates is None:
        candidates = non_bases_by_traffic(network)[::-1]
    if faults := unknown_base_faults(candidates, instance.vertices):
        raise InputError(faults)

    @cache
    def culprits(gamma: int) -> set[str]:
        """Airports that fail by themselves, so that a new base anywhere else is of no use."""
        if unbalanced_reason(network):
            return set()
        *_, near_reason = islice(Waivers(network, gamma, budget).narrow(non_bases_by_traffic(network)), 2)
        return set(near_reason)

    def status(base: str | None, gamma: int) -> Status:
        if base is not None and base not in culprits(gamma):
            return "infeasible"
        budget.report(f"Trying γ = {gamma} with {'no new base' if base is None else base}")
        changed = _with_bases(replace(instance, gamma=gamma), [] if base is None else [base])
        return decide(changed, budget).status

    return fill_grid(gammas, candidates, status, budget)


def _with_bases(instance: PeriodicInstance, added: Sequence[str]) -> PeriodicInstance:
    return replace(instance, bases=(*(instance.bases or ()), *added))


def _lower_gamma(network: Network, budget: Budget) -> Search[PeriodicInstance]:
    """The search for the smallest γ. It bisects from above, so that there is always something to suggest."""
    instance = network.instance
    if reason := structural_reason(network):
        cure = _BALANCE_FIRST if reason.type == "unbalanced" else "It takes a new base."
        yield DeadEnd("gamma", f"No γ is enough. {reason.message} {cure}", proved=True)
        return
    # With a day for every arc any trails will do, which takes no search and so needs no time limit.
    best = _tightened(instance, decide(replace(instance, gamma=len(instance.arcs) + 1), Budget(math.inf)))
    lowest = 1
    yield gamma_suggestion(instance, best, lowest)
    while lowest < best.gamma:
        gamma = max(lowest, math.isqrt(lowest * (best.gamma - 1)))
        if lowest <= LARGEST_CONSTRUCTED_GAMMA < best.gamma:
            gamma = LARGEST_CONSTRUCTED_GAMMA
        budget.report(f"Trying γ = {gamma}")
        result = decide(replace(instance, gamma=gamma), budget)
        if result.status == "feasible":
            best = _tightened(instance, result)
        else:
            lowest = gamma + 1
        yield gamma_suggestion(instance, best, lowest)


def _tightened(instance: PeriodicInstance, result: Result) -> Result:
    """The same routing, as an answer for the highest counter that it reaches."""
    rotation = Rotation.of_result(instance, result)
    counters = (duty.counter for day in range(result.period or 1) for duty in rotation.day(day))
    gamma = max(counters, default=1)
    return checked(replace(instance, gamma=gamma), replace(result, gamma=gamma))


def _fewer_bases(network: Network, budget: Budget) -> Search[PeriodicInstance]:
    """The search for the fewest new bases.

    Every set that fails by itself needs a new base, so the fewest that hit all known sets are a bound. Either
    they work, or what they leave holds more such sets.
    """
    if reason := unbalanced_reason(network):
        yield DeadEnd("bases", f"No new base is enough. {reason.message} {_BALANCE_FIRST}", proved=True)
        return
    airports, gamma = non_bases_by_traffic(network), network.instance.require_gamma()
    waivers = Waivers(network, gamma, budget)
    quick = Waivers(network, min(gamma, LARGEST_CONSTRUCTED_GAMMA), budget)

    def others(bases: list[str]) -> list[str]:
        taken = set(bases)
        return [name for name in airports if name not in taken]

    def thinned(bases: list[str], oracle: Waivers) -> Iterator[list[str]]:
        return shrink(bases, lambda fewer: not oracle.fail(others(fewer)))

    def suggest(bases: list[str]) -> Suggestion[PeriodicInstance]:
        mended = _with_bases(network.instance, sorted(bases))
        return _bases_suggestion(mended, decide(mended, budget), sorted(bases), lowest=0)

    everywhere = _with_bases(network.instance, sorted(airports))
    best = _bases_suggestion(everywhere, decide(everywhere, Budget(math.inf)), sorted(airports), lowest=0)
    yield best
    budget.report("Looking for new bases")
    kept = airports
    for oracle in (quick, waivers):
        for fewer in thinned(kept, oracle):
            kept, best = fewer, suggest(fewer)
            yield best

    needs = [_enough_departures(network, gamma)]
    blame: Counter[str] = Counter()
    while best.added and len(chosen := fewest_names(needs, budget)) < len(best.added):
        lowest = len(chosen)
        yield _bases_suggestion(best.instance, best.result, best.added, lowest)
        budget.report(f"Looking for {count(lowest, 'new base')}")
        while parts := list(waivers.narrow(others(chosen))):
            needs.append(Need.one_of(parts[-1]))
            blame.update(parts[-1])
            chosen.append(max(reversed(parts[-1]), key=blame.__getitem__))
            yield LONG_WORK if len(needs) > MOST_QUICK_NEEDS else None
        if lowest < len(chosen) <= len(best.added) + 1:
            *_, chosen = thinned(chosen, waivers)
        if len(chosen) < len(best.added):
            best = suggest(chosen)
            yield _bases_suggestion(best.instance, best.result, best.added, lowest)
    yield _bases_suggestion(best.instance, best.result, best.added, len(best.added))


def _enough_departures(network: Network, gamma: int) -> Need:
    """The need that one arc in γ, or more, leaves a base, since a trip has γ arcs at most."""
    departures = {network.names[vertex]: len(network.arcs_out[vertex]) for vertex in network.non_bases}
    from_old_bases = len(network.ids) - sum(departures.values())
    return Need(departures, -(-len(network.ids) // gamma) - from_old_bases)


def _bases_suggestion(
    mended: PeriodicInstance, result: Result, added: Sequence[str], lowest: int
) -> Suggestion[PeriodicInstance]:
    message = new_bases_text(result.gamma, added, lowest)
    details = tuple(added) if len(added) > MOST_BASES_NAMED else ()
    return Suggestion("bases", message, mended, result, lowest, tuple(added), details)
