"""The exact pebble solver: a sweep of the configuration graph 𝒟, one firing at a time (Lemma 3.7)."""

from __future__ import annotations

from array import array
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.partition.board import Plan, Task
from explorer_core.partition.transitions import Counters, Transition, Transitions, undominated
from explorer_core.result import Status

PEBBLES_AT_FULL_BUDGET = 32


class StateBudget(NamedTuple):
    """How many configurations a search may make, in all and for one firing."""

    in_all: int
    at_once: int

    def for_pebbles(self, pebbles: int) -> StateBudget:
        """A configuration grows with its pebbles, so a large game may make fewer."""
        share = PEBBLES_AT_FULL_BUDGET / max(pebbles, PEBBLES_AT_FULL_BUDGET)
        return StateBudget(int(self.in_all * share), max(1, int(self.at_once * share)))


STATE_BUDGET = StateBudget(in_all=10_000_000, at_once=200_000)


@dataclass
class Search:
    """What a search found: a `plan` that wins, or else one that lasts as long as any can.

    `counts[i]` configurations were kept after step i, and `states` were made in all. `losing_step` is the
    first step that none survives.
    """

    status: Status = "undecided"
    plan: Plan = field(default_factory=dict)
    counts: list[int] = field(default_factory=lambda: [1])
    losing_step: int | None = None
    states: int = 0


def search(task: Task, budget: Budget, limit: StateBudget, *, keep_dominated: bool = False) -> Search:
    """Decide whether a pebble game can be won, and find a winning plan if it can.

    This is Lemma 3.7. A win is a path in 𝒟 from the first configuration to one after the last step, r.
    Every arc of 𝒟 leads from one step to the next, so it is enough to carry the set of reachable
    configurations forward, and then to follow the parents back.

    Each of the r ≤ |V| steps has at most γ^|S| moves, for |S| pebbles, which gives the lemma's O(|V| γ^|S|).
    That is polynomial for a fixed |S|, and so, by Lemmas 3.3 and 3.6, is routing a fixed fleet with quiet
    nights (Theorem 3.8).

    Unlike the paper, we never build 𝒟 whole, and we drop dominated configurations unless `keep_dominated`.
    The test for that is quadratic in their number, but usually leaves very few. Only the latest are held, and
    8 bytes of each earlier one. The status is "undecided" if `limit` is passed. Raises OutOfTime.

    >>> from explorer_core.partition.board import Board
    >>> from explorer_core.partition.instance import PartitionInstance, TypedArc
    >>> arcs = TypedArc("a", "s", "u", "night"), TypedArc("b", "u", "t", "night")
    >>> search(Board(PartitionInstance(arcs=arcs, gamma=3)).task, Budget(), STATE_BUDGET).plan
    {'a': 1, 'b': 2}
    >>> search(Board(PartitionInstance(arcs=arcs, gamma=2)).task, Budget(), STATE_BUDGET).losing_step
    2
    """
    transitions = Transitions(task, best_only=not keep_dominated)
    found = Search()
    current = [transitions.start]
    history: list[tuple[array[int], array[int]]] = []
    for index, transition in enumerate(transitions):
        budget.check()
        step = transition.firing.step
        room = min(limit.at_once, limit.in_all - found.states)
        reached = _fire(transition, current, room, budget)
        if reached is None:
            return found
        found.states += len(reached)
        if not reached:
            best = min(
                range(len(current)),
                key=lambda at: (transition.casualties(transition.involved(current[at])), sum(current[at])),
            )
            found.status, found.losing_step = "infeasible", step
            found.counts.append(0)
            found.plan = _retrace(transitions, history, best)
            return found
        current = list(reached) if keep_dominated else undominated(list(reached), budget)
        parents, choices = zip(*map(reached.__getitem__, current), strict=True)
        history.append((array("I", parents), array("I", choices)))
        if index + 1 == len(task.firings) or task.firings[index + 1].step != step:
            found.counts.append(len(current))
    found.status, found.plan = "feasible", _retrace(transitions, history, 0)
    return found


def _fire(
    transition: Transition, current: list[Counters], room: int, budget: Budget
) -> dict[Counters, tuple[int, int]] | None:
    """Each configuration reached, with the numbers of its parent and its split; None if there is no room."""
    reached: dict[Counters, tuple[int, int]] = {}
    known: dict[Counters, list[tuple[Counters, int]]] = {}
    for parent, configuration in enumerate(current):
        involved = transition.involved(configuration)
        outcomes = known.get(involved)
        if outcomes is None:
            outcomes = []
            for choice, split in enumerate(transition.splits(involved)):
                budget.check()
                if choice >= room:
                    return None
                outcomes.append((transition.outcome(involved, split), choice))
            if len(known) * len(outcomes) <= room:
                known[involved] = outcomes
        bystanders = transition.bystanders(configuration)
        for outcome, choice in outcomes:
            reached.setdefault(bystanders + outcome, (parent, choice))
        if len(reached) > room:
            return None
    return reached


def _retrace(transitions: Transitions, history: list[tuple[array[int], array[int]]], last: int) -> Plan:
    """The plan that leads to configuration number `last`, by making its ancestors' choices again."""
    taken = []
    for parents, choices in reversed(history):
        taken.append(choices[last])
        last = parents[last]
    plan: Plan = {}
    configuration = transitions.start
    for choice, transition in zip(reversed(taken), transitions, strict=False):
        involved = transition.involved(configuration)
        split = next(islice(transition.splits(involved), choice, None))
        plan.update(transition.plan(split))
        configuration = transition.bystanders(configuration) + transition.outcome(involved, split)
    return plan
