"""The arcs of the configuration graph 𝒟: what one firing can do to a configuration.

In the paper, a configuration after step i gives each vertex v of Vᵢ a vector xᵛ, which counts its pebbles
by counter, and a move is a map π from the step's arcs to the counters that set out on them.

How many pebbles stand on each vertex is the same for every player. So here a configuration is a flat tuple
of counters, sorted within each vertex, and one *layout* says which vertex each place belongs to. A step is
taken one firing at a time, which reaches the same configurations without multiplying the choices of
different vertices. A *split* is π on the arcs of one vertex.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from operator import itemgetter

from explorer_core.budget import Budget
from explorer_core.partition.board import Firing, Plan, Task, counter_after
from explorer_core.partition.instance import TypedArc

Counters = tuple[int, ...]


def _selections(pool: Counters, size: int) -> Iterator[tuple[Counters, Counters]]:
    """Each different way to take `size` counters from a sorted pool, with what is left."""
    runs = list(Counter(pool).items())
    stack: list[tuple[int, Counters, Counters]] = [(0, (), ())]
    while stack:
        run, taken, left = stack.pop()
        rest = pool[len(taken) + len(left) :]
        wanted = size - len(taken)
        if wanted in (0, len(rest)):
            yield (taken + rest, left) if wanted else (taken, left + rest)
            continue
        value, copies = runs[run]
        for number in range(max(0, wanted - len(rest) + copies), min(copies, wanted) + 1):
            stack.append((run + 1, taken + (value,) * number, left + (value,) * (copies - number)))


def _picker(places: Sequence[int]) -> Callable[[Counters], Counters]:
    """A quick function that takes these places from a configuration, always as a tuple."""
    if len(places) > 1:
        return itemgetter(*places)
    return itemgetter(slice(places[0], places[0] + 1) if places else slice(0))


class Transition:
    """All the moves of one firing: `splits` lists them, and `outcome` says where each leads.

    `layout` is that of the configurations before it; `self.layout` is that after it. `involved` picks from a
    configuration the counters on the firing vertex and on its arcs' heads, and `bystanders` picks the rest.
    The next configuration is the bystanders followed by an outcome.

    Only the `tracked` vertices keep their counters. With `best_only`, the arcs after which the counter no
    longer matters take the highest ones, since any other choice is dominated.
    """

    def __init__(
        self, layout: Sequence[str], firing: Firing, gamma: int, tracked: set[str], best_only: bool
    ) -> None:
        self.firing, self._gamma = firing, gamma
        arriving = Counter(arc.destination for arc in firing.arcs if arc.destination in tracked)
        places: dict[str, list[int]] = {vertex: [] for vertex in (firing.vertex, *arriving)}
        others: list[int] = []
        for place, vertex in enumerate(layout):
            places.get(vertex, others).append(place)
        self.involved = _picker([place for group in places.values() for place in group])
        self.bystanders = _picker(others)
        self.layout = [layout[place] for place in others]
        for vertex, number in arriving.items():
            self.layout += [vertex] * (len(places[vertex]) + number)
        self._already_there = {vertex: len(places[vertex]) for vertex in arriving}

        # Arcs of one group are interchangeable. Night arcs choose first, so that no choice is a dead end.
        groups: dict[tuple[str, str | None], list[TypedArc]] = {}
        resetting = []
        for arc in sorted(firing.arcs, key=lambda arc: arc.type != "night"):
            target = arc.destination if arc.destination in tracked else None
            if arc.type == "maintenance" or (arc.type == "day" and target is None):
                resetting.append(arc)
            else:
                groups.setdefault((arc.type, target), []).append(arc)
        self._groups = list(groups.values())
        self._arcs = [arc for group in self._groups for arc in group] + resetting
        self._night_count = sum(arc.type == "night" for arc in firing.arcs)
        self._choosable = len(self._arcs) - (len(resetting) if best_only else 0)

    def casualties(self, involved: Counters) -> int:
        """How many pebbles pass γ here, at the least."""
        return involved[: self._night_count].count(self._gamma)

    def splits(self, involved: Counters) -> Iterator[Counters]:
        """Each different way to give one counter to each arc: the maps π that meet condition (i).

        A pebble with counter γ never takes a night arc. Parallel arcs of one type are not told apart.
        """
        if self.casualties(involved):
            return
        pool, highest = involved[: self._choosable], involved[self._choosable : len(self._arcs)]
        stack: list[Iterator[tuple[Counters, Counters]]] = [iter([((), pool)])]
        while stack:
            partial = next(stack[-1], None)
            if partial is None:
                stack.pop()
            elif len(stack) > len(self._groups):
                yield partial[0] + partial[1] + highest
            else:
                stack.append(self._serve(self._groups[len(stack) - 1], *partial))

    def _serve(
        self, group: list[TypedArc], given: Counters, pool: Counters
    ) -> Iterator[tuple[Counters, Counters]]:
        able = len(pool) - (pool.count(self._gamma) if group[0].type == "night" else 0)
        for taken, left in _selections(pool[:able], len(group)):
            yield given + taken, left + pool[able:]

    def outcome(self, involved: Counters, split: Counters) -> Counters:
        """The counters at the arcs' heads after a split: the paper's conditions (ii) and (iii)."""
        # We depart from the paper here. Its condition (iv) leaves a waiting vertex unchanged, but more
        # pebbles can arrive while it waits, and they add to those that are there.
        standing = {}
        place = len(self._arcs)
        for vertex, number in self._already_there.items():
            standing[vertex] = list(involved[place : place + number])
            place += number
        for arc, counter in zip(self._arcs, split, strict=True):
            if arc.destination in standing:
                standing[arc.destination].append(counter_after(arc, counter))
        return tuple([counter for counters in standing.values() for counter in sorted(counters)])

    def plan(self, split: Counters) -> Plan:
        """A split as the counter that sets out on each arc."""
        return {arc.id: counter for arc, counter in zip(self._arcs, split, strict=True)}


class Transitions:
    """A task's first configuration, and its firings in order.

    With `best_only`, a pebble that has finished leaves the configuration: its counter decides nothing.
    """

    def __init__(self, task: Task, best_only: bool) -> None:
        self._task, self._best_only = task, best_only
        self._tracked = {firing.vertex for firing in task.firings}
        if not best_only:
            self._tracked.update(arc.destination for firing in task.firings for arc in firing.arcs)
        held = {vertex: sorted(held) for vertex, held in task.counters.items() if vertex in self._tracked}
        self.layout = [vertex for vertex, counters in held.items() for _ in counters]
        self.start = tuple(counter for counters in held.values() for counter in counters)

    def __iter__(self) -> Iterator[Transition]:
        layout = self.layout
        for firing in self._task.firings:
            transition = Transition(layout, firing, self._task.gamma, self._tracked, self._best_only)
            layout = transition.layout
            yield transition


def undominated(configurations: Sequence[Counters], budget: Budget) -> list[Counters]:
    """The configurations worth keeping: those that no other matches or beats in every place.

    A lower counter allows every move that a higher one does, so dropping the rest loses no win. This pruning
    is ours, not the paper's. The configurations must all differ.

    Sets of configurations are bit masks, so one test is an AND for each place, not a pass over the rest.
    For C configurations of |S| pebbles, that is O(C |S|) operations on masks of C bits.

    >>> undominated([(1, 3), (2, 3), (2, 1)], Budget())
    [(1, 3), (2, 1)]
    """
    # Only a lower total can dominate, so those with the lowest total need no test.
    totals = list(map(sum, configurations))
    lowest = min(totals, default=0)
    if lowest == max(totals, default=0):
        return list(configurations)
    tests = []
    for place, column in enumerate(zip(*configurations, strict=True)):
        values = sorted(set(column))
        if len(values) > 1:
            budget.check()
            text = "".join(map(chr, column))
            digits = dict.fromkeys(values, "0")
            at_most = {}
            for value in values:
                digits[value] = "1"
                at_most[value] = int(text.translate(digits), 2)
            tests.append((place, at_most))
    kept = []
    for index, (configuration, total) in enumerate(zip(configurations, totals, strict=True)):
        if total > lowest:
            if not index % 1024:
                budget.check()
            as_good = -1
            for place, at_most in tests:
                as_good &= at_most[configuration[place]]
            if as_good & (as_good - 1):
                continue
        kept.append(configuration)
    return kept
