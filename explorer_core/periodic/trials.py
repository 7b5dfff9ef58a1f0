"""Attempts at an infeasible instance, which show how it goes wrong. By themselves they prove nothing."""

from __future__ import annotations

from collections.abc import Container, Iterator, Mapping
from itertools import islice, pairwise
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.periodic.euler import circuits_through_bases, join_circuits
from explorer_core.periodic.network import Network
from explorer_core.periodic.procedure import SHORT_SEARCH, Procedure
from explorer_core.periodic.swaps import SwapSearch, any_trails

MOST_OTHER_CHOICES, MOST_MEETINGS_TRIED = 3, 200
MOST_SWAP_WORK = 200_000
SECONDS_FOR_A_DECOMPOSITION = 5


class Run(NamedTuple):
    """One aircraft flies `arcs`, the first with `counter`, until it is at a base or `is_overdue`."""

    arcs: list[int]
    counter: int
    is_overdue: bool


class Trade(NamedTuple):
    """Two aircraft that wake at one airport, having come by `arrivals`, take each other's way on."""

    arrivals: tuple[int, int]
    runs: tuple[Run, Run]


def overdue_trials(network: Network, gamma: int, arcs: list[int]) -> tuple[Run, list[Trade]]:
    """An aircraft that becomes overdue, and other choices for it, each of which leaves somebody overdue.

    `arcs` are those that a reason names, in a balanced network. The rest of the fleet flies as well as a
    short search can arrange, so that the failure is not one of carelessness.
    """
    if network.days_from_base[start := network.tails[arcs[0]]] < 0:
        piece = next(piece for piece in network.components() if start in piece)
        successor = {
            a: b for v in piece for a, b in zip(network.arcs_in[v], network.arcs_out[v], strict=True)
        }
        return _fly(network, gamma, successor, arcs[0], 1), []
    named = set(arcs)
    for region in (each for each in network.regions if not named.isdisjoint(each.arcs)):
        search = SwapSearch(network, any_trails(network, region, gamma), gamma)
        search.run(min(SHORT_SEARCH, MOST_SWAP_WORK // len(region.arcs)), Budget(float("inf")))
        if overlong := [trail for trail in search.trails if len(trail) > gamma]:
            trail = max(overlong, key=lambda each: len(named.intersection(each)))
            trades = _trades(network, gamma, search.trails, trail[: gamma - 1])
            return Run(trail[:gamma], 1, True), _varied(network, trades)
    raise ValueError("These arcs have a decomposition.")


def tour_trials(network: Network, gamma: int) -> tuple[list[list[int]], list[Trade]]:
    """For an instance with a decomposition but no Euler tour: few circuits, and failed tries to join them."""
    budget = Budget(SECONDS_FOR_A_DECOMPOSITION)
    procedure = Procedure(network, gamma, budget, only_mip=False)
    try:
        procedure.decompose()
        trails, _ = join_circuits(network, procedure.trails, gamma, budget)
    except OutOfTime:
        return [], []
    groups = circuits_through_bases(network, trails)
    smallest = min(groups, key=len)
    return groups, _varied(network, _trades(network, gamma, trails, smallest, set(smallest)))


def _trades(
    network: Network, gamma: int, trails: list[list[int]], own: list[int], barred: Container[int] = ()
) -> Iterator[Trade]:
    """Trades between an aircraft that lands by one of the `own` arcs, and one by an arc not `barred`."""
    successor = {before: after for trail in trails for before, after in pairwise(trail)}
    place = {arc: (number, day) for number, trail in enumerate(trails) for day, arc in enumerate(trail, 1)}
    meetings = ((a, b) for a in own if a in successor for b in network.arcs_in[network.heads[a]])
    for first, second in islice(meetings, MOST_MEETINGS_TRIED):
        (trail, day), (other_trail, other_day) = place[first], place[second]
        if network.heads[successor[first]] == network.heads[successor[second]] or second in barred:
            continue
        if trail == other_trail:
            if other_day < day:
                continue
            # The short cut leaves the arcs between as a loop, whose aircraft gets the benefit of the doubt.
            other_day = network.days_from_base[network.tails[second]] + 1
        traded = successor | {first: successor[second], second: successor[first]}
        if other_day < gamma:
            mine = _fly(network, gamma, traded, traded[first], day + 1)
            theirs = _fly(network, gamma, traded, traded[second], other_day + 1)
            if mine.is_overdue or theirs.is_overdue:
                yield Trade((first, second), (mine, theirs))


def _fly(network: Network, gamma: int, successor: Mapping[int, int], arc: int, counter: int) -> Run:
    arcs = [arc]
    while not network.is_base[network.heads[arcs[-1]]]:
        if counter + len(arcs) > gamma:
            return Run(arcs, counter, True)
        arcs.append(successor[arcs[-1]])
    return Run(arcs, counter, False)


def _varied(network: Network, trades: Iterator[Trade]) -> list[Trade]:
    """The first few that look different, with those that bring the first aircraft home before the others."""
    unlike: dict[tuple[int, ...], Trade] = {}
    for trade in sorted(trades, key=lambda trade: trade.runs[0].is_overdue):
        mine = trade.runs[0]
        unlike.setdefault((mine.counter, network.tails[mine.arcs[0]], network.heads[mine.arcs[0]]), trade)
    return list(unlike.values())[:MOST_OTHER_CHOICES]
