"""Maintenance Euler tours: decompositions that have a single circuit.

The paper only recalls them, from Talluri, who showed that finding one is NP-hard and that there may be none
where there is a decomposition. The search here is this project's own.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Iterable
from typing import TypeVar

from explorer_core.budget import Budget
from explorer_core.periodic.counter_model import Bundle, CounterModel, bundle_arcs
from explorer_core.periodic.network import Network
from explorer_core.periodic.swaps import Trails
from explorer_core.phrases import count
from explorer_core.result import Stage

T = TypeVar("T", bound=Hashable)

# Where an aircraft wakes, and its counter for that day. A base has only the counter 1.
State = tuple[int, int]

MIP_STAGE = "Integer programming"


def find_tour(
    network: Network, trails: list[list[int]], gamma: int, budget: Budget, stages: list[Stage]
) -> list[int] | None:
    """The arcs of a maintenance Euler tour in order, or None if there is none. Raises OutOfTime.

    `trails` are those of a decomposition of a connected network. Its circuits are first joined wherever the
    counters allow. If several remain, the integer program is solved again and again, each time with cuts
    against the pieces of its last solution, which can take exponential time. What is tried goes into
    `stages`.
    """
    budget.report("Joining circuits")
    trails, circuits = join_circuits(network, trails, gamma, budget)
    stages.append(
        Stage(
            "Joining circuits", f"Joining them where the counters allow leaves {count(circuits, 'circuit')}."
        )
    )
    if circuits <= 1:
        return _chain(network, trails)

    bundles = bundle_arcs(network, range(len(network.ids)), gamma, merge_bases=False)
    model = CounterModel(network, bundles, budget)
    moves = [_move(network, bundle, counter) for _, bundle, counter in model.columns()]
    cuts = 0
    while True:
        budget.report(f"Looking for an Euler tour, with {count(cuts, 'connectivity cut')}")
        if (values := model.solve(budget)) is None:
            break
        trails, circuits = join_circuits(network, [trip.arcs for trip in model.trips(values)], gamma, budget)
        if circuits == 1:
            break
        for side in _cut_sides(moves, values):
            leaving = [
                column for column, (start, end) in enumerate(moves) if start in side and end not in side
            ]
            model.program.add_row(((column, 1) for column in leaving), lower=1)
            cuts += 1
    outcome = "there is no tour" if values is None else "a tour was found"
    stages.append(Stage(MIP_STAGE, f"With {count(cuts, 'connectivity cut')}, {outcome}."))
    return None if values is None else _chain(network, trails)


def _move(network: Network, bundle: Bundle, counter: int) -> tuple[State, State]:
    return (bundle.tail, counter), (bundle.head, 1 if network.is_base[bundle.head] else counter + 1)


def _cut_sides(moves: list[tuple[State, State]], values: list[float]) -> list[set[State]]:
    """Sets of states that this solution never leaves, though each holds a base and misses another.

    Each piece of the solution is widened by the unused states that it leads to, and again by those that
    lead to it. Otherwise the next solution could meet the cut by a detour that joins nothing.
    """
    used = [move for move, value in zip(moves, values, strict=True) if value > 0.5]
    groups = _Groups(used)
    pieces: dict[State, set[State]] = defaultdict(set)
    for start, _ in used:
        pieces[groups.find(start)].add(start)
    used_states = {start for start, _ in used}
    after: dict[State, list[State]] = defaultdict(list)
    before: dict[State, list[State]] = defaultdict(list)
    for start, end in moves:
        after[start].append(end)
        before[end].append(start)

    def widened(piece: set[State], links: dict[State, list[State]]) -> set[State]:
        side, queue = set(piece), list(piece)
        for state in queue:
            for other in links[state]:
                if other not in side and other not in used_states:
                    side.add(other)
                    queue.append(other)
        return side

    sides: list[set[State]] = []
    for piece in pieces.values():
        forwards, backwards = widened(piece, after), widened(piece, before)
        sides += [forwards] if forwards == backwards else [forwards, backwards]
    return sides


class _Groups(dict[T, T]):
    """Union-find."""

    def __init__(self, links: Iterable[tuple[T, T]]) -> None:
        for first, second in links:
            self.merge(first, second)

    def find(self, item: T) -> T:
        while (parent := self.setdefault(item, item)) != item:
            self[item] = self[parent]
            item = self[item]
        return item

    def merge(self, first: T, second: T) -> None:
        self[self.find(second)] = self.find(first)


def join_circuits(
    network: Network, trails: list[list[int]], gamma: int, budget: Budget
) -> tuple[list[list[int]], int]:
    """The trails after every swap of tails that joins two circuits within γ, and how many circuits are left.

    Trails that share a base count as one circuit.
    """
    state = Trails(network, trails)
    starts = [network.tails[trail[0]] for trail in trails]
    groups = _Groups((start, network.heads[trail[-1]]) for start, trail in zip(starts, trails, strict=True))
    circuits = len({groups.find(start) for start in starts})
    progress = True
    while circuits > 1 and progress:
        progress = False
        for number, start in enumerate(starts):
            budget.check()
            for i, other, j in state.meetings(number):
                longest = max(i + len(state.trails[other]) - j, j + len(state.trails[number]) - i)
                if longest <= gamma and groups.find(start) != groups.find(starts[other]):
                    state.swap_tails(number, i, other, j)
                    groups.merge(start, starts[other])
                    circuits, progress = circuits - 1, True
                    break
            if circuits == 1:
                break
    return state.trails, circuits


def circuits_through_bases(network: Network, trails: list[list[int]]) -> list[list[int]]:
    """The fewest circuits that these trails make: those that are linked by way of bases are flown as one."""
    groups = _Groups((network.tails[trail[0]], network.heads[trail[-1]]) for trail in trails)
    linked: dict[int, list[list[int]]] = defaultdict(list)
    for trail in trails:
        linked[groups.find(network.tails[trail[0]])].append(trail)
    return [_chain(network, each) for each in linked.values()]


def _chain(network: Network, trails: list[list[int]]) -> list[int]:
    """Hierholzer's algorithm, with trails for arcs."""
    leaving: dict[int, list[list[int]]] = defaultdict(list)
    for trail in reversed(trails[1:]):
        leaving[network.tails[trail[0]]].append(trail)
    stack, backwards = trails[:1], []
    while stack:
        if ways := leaving[network.heads[stack[-1][-1]]]:
            stack.append(ways.pop())
        else:
            backwards.append(stack.pop())
    return [arc for trail in reversed(backwards) for arc in trail]
