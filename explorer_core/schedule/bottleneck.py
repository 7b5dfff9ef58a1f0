"""Whether every aircraft can reach a check within a run of γ nights: a maximum flow, and its cut if not."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.schedule.network import Network

MOST_LEGS_READ = 6
_CHECKED = -1


class Bottleneck(NamedTuple):
    """A minimum cut that proves a schedule infeasible: too few ways lead to a check.

    `due` aircraft are at or bound for `airports` at `moment`, and too few can go on to a check.

    Every way to one flies one of `legs`, or waits on the ground after one of the nodes `waits`, or begins
    as one of `starts`. With open ends, finishing in time is as good as a check, and `unflown` says how many
    at each airport may begin too late to need one.
    """

    night: int
    moment: int
    airports: list[str]
    due: int
    legs: list[int]
    waits: list[int]
    starts: list[int]
    unflown: dict[str, int]


class _RunFlow:
    """Aircraft without a check yet, as flow. Arcs are landings, then the wait after each node.

    With `waits_are_free`, any number may wait where one can, so a cut is made of legs wherever possible.
    """

    def __init__(self, network: Network, night: int, waits_are_free: bool) -> None:
        self.waits_are_free = waits_are_free
        self.network, self.night, self.bit = network, night, 1 << night
        table = network.table
        self.first_wait = len(table.airport)
        self.flow: Counter[int] = Counter()
        self.moment = table.run_begins(night)
        self.group = list(self._arcs_in_use())
        # Aircraft that may begin too late to be due, by the arc that they wait on.
        self.excused: Counter[int] = Counter(self._late_starters() if table.open_ends else ())
        self.sources = list((Counter(self.group) - self.excused).elements())

    def _late_starters(self) -> Iterator[int]:
        network, table = self.network, self.network.table
        first_night = table.nights[table.run_ending(self.night)[0]]
        left = {airport: network.unflown(airport, first_night) for airport in network.nodes_at}
        for arc in self.group:
            if arc >= len(table.legs) and left[airport := network.airport[self._head(arc)]]:
                left[airport] -= 1
                yield arc

    def _arcs_in_use(self) -> Iterator[int]:
        """The arc that each aircraft which needs a check is on at the moment when the run begins."""
        network, table = self.network, self.network.table
        for nodes in network.nodes_at.values():
            node = bisect_left(network.moment, self.moment, nodes.start, nodes.stop)
            if node > nodes.start:
                yield from [self.first_wait + node - 1] * (network.waiting[node - 1] - network.spare)
        for index, leg in enumerate(table.legs):
            if leg.departure >= self.moment:
                break
            if network.moment[network.head[index]] >= self.moment:
                yield index
        for start, due in zip(table.starts, table.due, strict=True):
            if due <= self.night and network.moment[network.head[start]] >= self.moment:
                yield start

    def _head(self, arc: int) -> int:
        return self.network.head[arc] if arc < self.first_wait else arc - self.first_wait + 1

    def _leads_to(self, arc: int) -> int | None:
        """Where an arc takes an aircraft: to _CHECKED, to its head, or None if no check lies that way."""
        network, wait = self.network, arc - self.first_wait
        if (network.landing_covers[arc] if wait < 0 else network.waiting_covers[wait]) & self.bit:
            return _CHECKED
        if wait < 0 and not network.still_open[arc] & self.bit:
            return None
        return head if network.covers_ahead[head := self._head(arc)] & self.bit else None

    def _arcs_out(self, node: int) -> Iterator[tuple[int, int]]:
        """The arcs that leave a node, with their capacities."""
        for leg in self.network.leaving[node]:
            yield leg, 1
        if waiting := self.network.waiting[node]:
            is_free = self.waits_are_free and not self.network.waiting_covers[node] & self.bit
            yield self.first_wait + node, len(self.sources) if is_free else waiting

    def _residual_steps(self, node: int) -> Iterator[tuple[int, int, int]]:
        """The steps from a node in the residual graph, each as (node reached, arc, change of flow).

        Forward steps come last, so they are tried first.
        """
        network, flow = self.network, self.flow
        for landing in network.entering[node]:
            if flow[landing] and self._leads_to(landing) == node:
                yield network.tail[landing], landing, -1
        if node and flow[wait := self.first_wait + node - 1] and self._leads_to(wait) == node:
            yield node - 1, wait, -1
        for arc, capacity in self._arcs_out(node):
            if flow[arc] < capacity and (reached := self._leads_to(arc)) is not None:
                yield reached, arc, 1

    def send(self, source: int) -> list[int] | None:
        """Send one aircraft to a check. If there is no room, return the nodes that it can get to."""
        first = self._leads_to(source)
        if first is None:
            return []
        came_by: dict[int, tuple[int, int, int]] = {first: (first, source, 0)}
        stack = [first]
        while _CHECKED not in came_by:
            if not stack:
                return list(came_by)
            node = stack.pop()
            for reached, arc, change in self._residual_steps(node):
                if reached not in came_by:
                    came_by[reached] = node, arc, change
                    stack.append(reached)
        node = _CHECKED
        while node != first:
            node, arc, change = came_by[node]
            self.flow[arc] += change
        return None

    def cut(self, source: int, nodes: list[int]) -> Bottleneck:
        """The bottleneck that holds back `source`, which can get only to these `nodes`."""
        network, inside = self.network, set(nodes)
        trapped = [source, *(arc for arc in self.sources if self._leads_to(arc) in inside)]
        airports = sorted({network.airport[self._head(arc)] for arc in trapped})
        sources = [arc for arc in self.group if network.airport[self._head(arc)] in airports]
        onward = [arc for node in nodes for arc, _ in self._arcs_out(node)]
        no_exit = {*inside, None}
        exits = sorted({arc for arc in sources + onward if self._leads_to(arc) not in no_exit})
        first_night = network.table.nights[network.table.run_ending(self.night)[0]]
        held = {network.airport[self._head(arc)] for arc in self.excused if arc not in exits}
        return Bottleneck(
            self.night,
            self.moment,
            airports,
            len(sources),
            legs=[arc for arc in exits if arc < len(network.tail)],
            waits=[arc - self.first_wait for arc in exits if arc >= self.first_wait],
            starts=[arc for arc in exits if arc in network.table.starts],
            unflown={
                airport: network.unflown(airport, first_night) for airport in airports if airport in held
            },
        )


def find_bottleneck(network: Network, night: int, budget: Budget) -> Bottleneck | None:
    """The simplest bottleneck found in the run of nights that ends with this one, if it has any.

    It takes one augmenting search for each of the n aircraft, so O(n |L|) in all.
    """
    found = _smallest_cut(_RunFlow(network, night, waits_are_free=False), budget)
    if found and found.waits:
        # Legs can be looked up in the schedule, while waiting aircraft have to be counted.
        by_legs = _smallest_cut(_RunFlow(network, night, waits_are_free=True), budget)
        if by_legs and not by_legs.waits and len(by_legs.legs) <= MOST_LEGS_READ:
            return by_legs
    return found


def all_bottlenecks(network: Network, night: int, budget: Budget) -> list[Bottleneck]:
    """A bottleneck for each group that is short of checks in that run of nights, the smallest first."""
    flow = _RunFlow(network, night, waits_are_free=False)
    found = [flow.cut(*stuck) for stuck in _stuck(flow, budget)]
    return list({tuple(bottleneck.airports): bottleneck for bottleneck in found}.values())


def count_unserved(network: Network, night: int, budget: Budget) -> int:
    """How many aircraft, at the least, miss their check in the run of nights that ends with this one."""
    budget.check()
    flow = _RunFlow(network, night, waits_are_free=False)
    return sum(flow.send(source) is not None for source in flow.sources)


def _smallest_cut(flow: _RunFlow, budget: Budget) -> Bottleneck | None:
    return next((flow.cut(*stuck) for stuck in _stuck(flow, budget)), None)


def _stuck(flow: _RunFlow, budget: Budget) -> list[tuple[int, list[int]]]:
    """Send all the aircraft. Returns each one that fails with the nodes that it can get to, fewest first."""
    stuck = []
    for source in flow.sources:
        budget.check()
        if (nodes := flow.send(source)) is not None:
            stuck.append((source, nodes))
    return sorted(stuck, key=lambda found: len(found[1]))
