"""The part of the pebble game that no player can change: who fires when, along which arcs."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from explorer_core.partition.instance import PartitionInstance, TypedArc
from explorer_core.partition.structure import arcs_by_origin, require_sound

Plan = dict[str, int]
"""For each arc id, the counter that its pebble has when it sets out: the paper's map π."""


def counter_after(arc: TypedArc, counter: int) -> int:
    """The counter of a pebble after it has taken this arc."""
    return 1 if arc.type == "maintenance" else counter + (arc.type == "night")


class Firing(NamedTuple):
    """A vertex that sends one pebble down each of its arcs, and the step in which it does."""

    step: int
    vertex: str
    arcs: tuple[TypedArc, ...]


class Waiting(NamedTuple):
    """A vertex that cannot fire yet: it `has` fewer pebbles than the arcs out that it `needs` to fill."""

    vertex: str
    has: int
    needs: int


class Step(NamedTuple):
    """One step i of the game, which is the same whatever the player does.

    `arcs` is the paper's Aᵢ, and `occupied` is Vᵢ, with each vertex's number of pebbles. `firing` and
    `waiting` are the vertices that hold pebbles as the step begins, sinks aside.
    """

    number: int
    firing: tuple[str, ...]
    waiting: tuple[Waiting, ...]
    arcs: tuple[str, ...]
    occupied: dict[str, int]


class Move(NamedTuple):
    """One pebble down one arc, with its counter before and after. Pebble i starts on source i."""

    step: int
    pebble: int
    arc: str
    before: int
    after: int
    forced: bool = False


@dataclass(frozen=True)
class Task:
    """A game, or a stretch of one, as the solvers take it: counters on vertices, and firings to make."""

    gamma: int
    counters: Mapping[str, Sequence[int]]
    firings: Sequence[Firing]

    def up_to(self, step: int) -> Task:
        """The same task, cut off after this step."""
        return Task(self.gamma, self.counters, [firing for firing in self.firings if firing.step <= step])

    @cached_property
    def allowance(self) -> dict[str, int]:
        """For each arc, the highest counter that can set out on it and still finish, if left alone."""
        at_vertex: dict[str, int] = {}
        allowance: dict[str, int] = {}
        for firing in reversed(self.firings):
            for arc in firing.arcs:
                beyond = at_vertex.get(arc.destination, self.gamma)
                if arc.type == "maintenance":
                    allowance[arc.id] = self.gamma if beyond else 0
                else:
                    allowance[arc.id] = max(0, beyond - (arc.type == "night"))
            at_vertex[firing.vertex] = max(allowance[arc.id] for arc in firing.arcs)
        return allowance


class Board:
    """The timetable of the pebble game on an instance: which vertices fire in each step, counted from 1.

    A vertex fires once it holds a pebble for each arc out. By Lemma 3.4 that is when no other pebble can
    still reach it, so the steps are the rounds of a topological sort, and take O(|V| + |A|) to find. By
    Lemma 3.5 each arc is used in exactly one step. `step_count` is the paper's r, and `sources` and `sinks`
    are S and T. Raises InputError if the graph has a cycle or an unbalanced vertex.

    >>> ends = [("s1", "u"), ("s2", "v"), ("v", "u"), ("u", "t1"), ("u", "t2")]
    >>> board = Board(PartitionInstance(arcs=tuple(TypedArc(tail + head, tail, head) for tail, head in ends)))
    >>> [step.firing for step in board.steps]
    [('s1', 's2'), ('v',), ('u',)]
    >>> board.steps[1].waiting
    (Waiting(vertex='u', has=1, needs=2),)
    """

    def __init__(self, instance: PartitionInstance) -> None:
        require_sound(instance)
        self.instance = instance
        self.arcs_out = arcs_by_origin(instance.arcs)
        missing = Counter(arc.destination for arc in instance.arcs)
        self.sources = tuple(vertex for vertex in self.arcs_out if vertex not in missing)
        self.sinks = tuple(vertex for vertex in missing if vertex not in self.arcs_out)
        self.firings: list[Firing] = []
        self.step_count = 0
        ready = list(self.sources)
        while ready:
            self.step_count += 1
            firings = [Firing(self.step_count, vertex, tuple(self.arcs_out[vertex])) for vertex in ready]
            self.firings += firings
            ready = []
            for arc in (arc for firing in firings for arc in firing.arcs):
                missing[arc.destination] -= 1
                if not missing[arc.destination] and arc.destination in self.arcs_out:
                    ready.append(arc.destination)

    @cached_property
    def task(self) -> Task:
        """The whole game as a task: a pebble with counter 1 on each source, and every firing."""
        return Task(self.instance.require_gamma(), dict.fromkeys(self.sources, (1,)), self.firings)

    @cached_property
    def firings_by_step(self) -> dict[int, list[Firing]]:
        grouped: dict[int, list[Firing]] = {}
        for firing in self.firings:
            grouped.setdefault(firing.step, []).append(firing)
        return grouped

    @cached_property
    def steps(self) -> tuple[Step, ...]:
        """Every step, with Aᵢ and Vᵢ. The solvers need only `firings`; this is for showing the game."""
        occupied = dict.fromkeys(self.sources, 1)
        steps = []
        for number, firings in self.firings_by_step.items():
            for firing in firings:
                del occupied[firing.vertex]
            waiting = tuple(
                Waiting(vertex, pebbles, len(self.arcs_out[vertex]))
                for vertex, pebbles in occupied.items()
                if vertex in self.arcs_out
            )
            arcs = [arc for firing in firings for arc in firing.arcs]
            for arc in arcs:
                occupied[arc.destination] = occupied.get(arc.destination, 0) + 1
            fired = tuple(firing.vertex for firing in firings)
            steps.append(Step(number, fired, waiting, tuple(arc.id for arc in arcs), dict(occupied)))
        return tuple(steps)

    def moves_of_plan(self, plan: Plan, last_step: int | None = None) -> list[Move]:
        """The moves that follow a plan, to the end of `last_step` or of the first step that is lost.

        Where the plan is silent, the lowest counters take the night arcs, nearest maintenance last.
        """
        gamma, allowance = self.task.gamma, self.task.allowance
        last_step = self.step_count if last_step is None else last_step
        standing = {source: [(1, pebble)] for pebble, source in enumerate(self.sources)}
        moves = []
        for step, vertex, arcs in self.firings:
            if step > last_step:
                break
            if arcs[0].id in plan:
                order = sorted(arcs, key=lambda arc: plan[arc.id])
            else:
                order = sorted(arcs, key=lambda arc: (arc.type != "night", allowance[arc.id]))
            for arc, (counter, pebble) in zip(order, sorted(standing.pop(vertex)), strict=True):
                after = counter_after(arc, counter)
                standing.setdefault(arc.destination, []).append((after, pebble))
                moves.append(Move(step, pebble, arc.id, counter, after))
                if after > gamma:
                    last_step = step
        return moves

    def moves_of_paths(self, paths: Iterable[Sequence[str]]) -> list[Move]:
        """The game in which each pebble follows its path of a valid partition: half of Lemma 3.6."""
        plan: Plan = {}
        pebble_of: dict[str, int] = {}
        pebble_at = {source: pebble for pebble, source in enumerate(self.sources)}
        for path in paths:
            arcs, counter = [self.instance.arc_by_id[arc] for arc in path], 1
            for arc in arcs:
                plan[arc.id], pebble_of[arc.id] = counter, pebble_at[arcs[0].origin]
                counter = counter_after(arc, counter)
        return [move._replace(pebble=pebble_of[move.arc]) for move in self.moves_of_plan(plan)]

    def paths_of_moves(self, moves: Iterable[Move]) -> list[list[str]]:
        """Each pebble's trail, as arc ids. After a win they are a valid partition: Lemma 3.6's other half."""
        paths: list[list[str]] = [[] for _ in self.sources]
        for move in moves:
            paths[move.pebble].append(move.arc)
        return paths
