"""The configuration graph, as plain data to draw: a node for each way the counters can stand at a step."""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import groupby
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.partition.board import Board, Plan
from explorer_core.partition.game import Position
from explorer_core.partition.search import StateBudget, search
from explorer_core.partition.transitions import Counters, Transition, Transitions, undominated

MOST_NODES = 400
COUNTING_BUDGET = StateBudget(in_all=500_000, at_once=50_000)


class Configuration(NamedTuple):
    """A vertex of the paper's graph 𝒟: how the counters stand after a step.

    `counters` lists each occupied vertex's in order, where the paper's xᵛ counts them by value. `parent` and
    `plan` give one way to get here. A dead end has no legal move. `leads_to_win` is along the graph's own
    edges.
    """

    id: int
    step: int
    counters: dict[str, tuple[int, ...]]
    parent: int | None
    plan: Plan
    dominated: bool = False
    dead_end: bool = False
    leads_to_win: bool = False


@dataclass(frozen=True)
class ConfigurationGraph:
    """The part of the paper's graph 𝒟 that can be reached from the start.

    `counts[i]` is the number of nodes at step i, and ends with a 0 if some step is survived by none.
    A graph too large to draw has counts and no nodes; one too large to count has `counted_all` False.
    A node's id is its place in `nodes`. `winning_path` is empty if there is none.
    """

    board: Board = field(repr=False)
    counts: list[int]
    counted_all: bool
    losing_step: int | None
    nodes: list[Configuration] = field(default_factory=list)
    edges: list[tuple[int, int]] = field(default_factory=list)
    winning_path: list[int] = field(default_factory=list)

    def way_to(self, node_id: int) -> list[int]:
        """One path from the first node to this one."""
        return _ancestry(self.nodes, node_id)

    def position(self, node_id: int) -> Position:
        """A game that stands as this node does, to show or to play on from."""
        plan: Plan = {}
        for earlier in self.way_to(node_id):
            plan.update(self.nodes[earlier].plan)
        return Position(self.board, tuple(self.board.moves_of_plan(plan, self.nodes[node_id].step)))


def configuration_graph(
    board: Board, budget: Budget, *, keep_dominated: bool = False, most_nodes: int = MOST_NODES
) -> ConfigurationGraph:
    """The graph that the solver sweeps, or with `keep_dominated` the whole of it. Raises OutOfTime.

    Counters on sinks play no part in dominance, and the solver's graph leaves them out.
    """
    limit = COUNTING_BUDGET.for_pebbles(len(board.sources))
    found = search(board.task, budget, limit, keep_dominated=keep_dominated)
    counted_all = found.status != "undecided"
    if not counted_all or sum(found.counts) > most_nodes:
        return ConfigurationGraph(board, found.counts, counted_all, found.losing_step)
    built = _build(board, budget, keep_dominated, limit.at_once)
    if built is None:
        return ConfigurationGraph(board, found.counts, True, found.losing_step)
    nodes, edges = built
    winners = [node.id for node in nodes if node.step == board.step_count]
    hopeful = set(winners)
    for origin, destination in reversed(edges):
        if destination in hopeful:
            hopeful.add(origin)
    nodes = [node._replace(leads_to_win=node.id in hopeful) for node in nodes]
    path = _ancestry(nodes, winners[0]) if winners else []
    return ConfigurationGraph(board, found.counts, True, found.losing_step, nodes, edges, path)


def _ancestry(nodes: list[Configuration], node_id: int) -> list[int]:
    path = [node_id]
    while (parent := nodes[path[-1]].parent) is not None:
        path.append(parent)
    return path[::-1]


def _by_vertex(layout: list[str], configuration: Counters) -> dict[str, tuple[int, ...]]:
    places = sorted(zip(layout, configuration, strict=True))
    return {
        vertex: tuple(counter for _, counter in group)
        for vertex, group in groupby(places, key=lambda place: place[0])
    }


def _successors(configuration: Counters, step: list[Transition], room: int) -> dict[Counters, Plan] | None:
    """Where a whole step can lead, each with one map π that does it. None if there is no room."""
    reached: dict[Counters, Plan] = {configuration: {}}
    for transition in step:
        before, reached = reached, {}
        for earlier, plan in before.items():
            involved = transition.involved(earlier)
            for split in transition.splits(involved):
                later = transition.bystanders(earlier) + transition.outcome(involved, split)
                reached.setdefault(later, plan | transition.plan(split))
                if len(reached) > room:
                    return None
    return reached


def _build(
    board: Board, budget: Budget, keep_dominated: bool, room: int
) -> tuple[list[Configuration], list[tuple[int, int]]] | None:
    transitions = Transitions(board.task, best_only=not keep_dominated)
    nodes = [Configuration(0, 0, _by_vertex(transitions.layout, transitions.start), None, {})]
    edges: list[tuple[int, int]] = []
    current = {transitions.start: 0}
    for number, group in groupby(transitions, key=lambda transition: transition.firing.step):
        step = list(group)
        ways: dict[Counters, list[tuple[int, Plan]]] = {}
        for configuration, node in current.items():
            budget.check()
            successors = _successors(configuration, step, room - len(ways))
            if successors is None:
                return None
            nodes[node] = nodes[node]._replace(dead_end=not successors)
            for successor, plan in successors.items():
                ways.setdefault(successor, []).append((node, plan))
        layout = step[-1].layout
        in_play = [place for place, vertex in enumerate(layout) if vertex in board.arcs_out]
        compared = {successor: tuple(successor[place] for place in in_play) for successor in ways}
        best = set(undominated(list(dict.fromkeys(compared.values())), budget))
        current = {}
        for successor in sorted(ways):
            dominated = compared[successor] not in best
            if keep_dominated or not dominated:
                current[successor] = node = len(nodes)
                counters = _by_vertex(layout, successor)
                nodes.append(Configuration(node, number, counters, *ways[successor][0], dominated))
                edges += [(parent, node) for parent, _ in ways[successor]]
    return nodes, edges
