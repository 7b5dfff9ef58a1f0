"""Check answers against the definitions. Nothing here is shared with the solvers."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from graphlib import CycleError, TopologicalSorter

from explorer_core.partition.instance import (
    AcyclicInstance,
    PartitionInstance,
    TwoCommodityInstance,
    TypedArc,
)
from explorer_core.phrases import count, listing
from explorer_core.result import Reason, Result, Verdict


class _Wrong(Exception):
    """What is wrong with the answer."""


def _require(holds: object, otherwise: str) -> None:
    if not holds:
        raise _Wrong(otherwise)


class _Graph:
    def __init__(self, instance: AcyclicInstance) -> None:
        self.instance = instance
        self.into: dict[str, list[TypedArc]] = defaultdict(list)
        self.out_of: dict[str, list[TypedArc]] = defaultdict(list)
        for arc in instance.arcs:
            self.into[arc.destination].append(arc)
            self.out_of[arc.origin].append(arc)
        before = {vertex: [arc.origin for arc in self.into[vertex]] for vertex in instance.vertices}
        try:
            self.order = list(TopologicalSorter(before).static_order())
        except CycleError:
            raise _Wrong("The graph has a cycle, so it is not an instance of this problem.") from None

    def named(self, ids: Sequence[str]) -> list[TypedArc]:
        unknown = [str(arc) for arc in ids if arc not in self.instance.arc_by_id]
        _require(not unknown, f"The instance has no arc {listing(unknown)}.")
        repeated = [arc for arc, times in Counter(ids).items() if times > 1]
        _require(not repeated, f"The answer uses {listing(repeated)} more than once.")
        return [self.instance.arc_by_id[arc] for arc in ids]

    def disjoint_paths(self, paths: Sequence[Sequence[str]] | None) -> list[list[TypedArc]]:
        _require(paths is not None, "The answer says feasible, but has no paths.")
        self.named([arc for path in paths or () for arc in path])
        walks = [self.named(path) for path in paths or ()]
        for number, walk in enumerate(walks, 1):
            _require(walk, f"Path {number} is empty.")
            for place, arc in enumerate(walk[1:]):
                _require(
                    walk[place].destination == arc.origin,
                    f"Path {number} breaks: {walk[place].id} ends at {walk[place].destination}, "
                    f"but {arc.id} starts at {arc.origin}.",
                )
        return walks


def _next_counter(counter: int, arc: TypedArc) -> int:
    return {"day": counter, "night": counter + 1, "maintenance": 1}[arc.type]


def _judge(
    instance: AcyclicInstance,
    result: Result,
    check_paths: Callable[[_Graph], str],
    check_reason: Callable[[_Graph, Reason], None],
) -> Verdict:
    try:
        _require(result.kind == instance.kind, f"The answer is for a {result.kind} instance.")
        if result.status == "undecided":
            return Verdict("unchecked", "The answer is undecided, so there is nothing to check.")
        if result.status == "feasible":
            return Verdict("valid", check_paths(_Graph(instance)))
        if result.reason is None:
            raise _Wrong("The answer says infeasible, but gives no reason.")
        if result.reason.type == "exhaustive":
            return Verdict("unchecked", "The proof is a solver's finished search, which cannot be checked.")
        check_reason(_Graph(instance), result.reason)
        return Verdict("valid", "The reason holds, so the instance is infeasible.")
    except _Wrong as wrong:
        return Verdict("invalid", str(wrong))


def verify_partition(instance: PartitionInstance, result: Result) -> Verdict:
    """Check paths, or a reason, against the definition: at the instance's γ, or else the answer's."""
    gamma = instance.gamma or result.gamma

    def check_paths(graph: _Graph) -> str:
        _require_balance(graph)
        walks = graph.disjoint_paths(result.paths)
        for number, walk in enumerate(walks, 1):
            start, end = walk[0].origin, walk[-1].destination
            _require(not graph.into[start], f"Path {number} starts at {start}, which is not a source.")
            _require(not graph.out_of[end], f"Path {number} ends at {end}, which is not a sink.")
            counter = 1
            for arc in walk:
                counter = _next_counter(counter, arc)
                _require(counter <= gamma, f"On path {number}, {arc.id} takes the counter above γ = {gamma}.")
        used = {arc.id for walk in walks for arc in walk}
        unused = [arc.id for arc in instance.arcs if arc.id not in used]
        _require(not unused, f"No path uses {listing(unused)}.")
        return (
            f"Each arc is on exactly one of {count(len(walks), 'path')}, and no counter passes γ = {gamma}."
        )

    def check_reason(graph: _Graph, reason: Reason) -> None:
        _require(reason.type in _PARTITION_REASONS, f'"{reason.type}" is not a reason for a partition.')
        _require_balance(graph)
        _PARTITION_REASONS[reason.type](graph, reason, gamma)

    return _judge(instance, result, check_paths, check_reason)


def _require_balance(graph: _Graph) -> None:
    for vertex in graph.order:
        degrees = len(graph.into[vertex]), len(graph.out_of[vertex])
        _require(degrees[0] == degrees[1] or sum(degrees) == 1, f"The graph is unbalanced at {vertex}.")


def _least_after(graph: _Graph) -> dict[str, int]:
    """For each arc, the least counter at its head on any path from a source."""
    least: dict[str, int] = {}
    for vertex in graph.order:
        here = min((least[arc.id] for arc in graph.into[vertex]), default=1)
        least.update((arc.id, _next_counter(here, arc)) for arc in graph.out_of[vertex])
    return least


def _can_finish(graph: _Graph, arc: TypedArc, counter: int, gamma: int) -> bool:
    """Whether a lone pebble that has this counter at the arc's head can go on to a sink."""
    least = {arc.destination: counter}
    for vertex in graph.order:
        if least.get(vertex, gamma + 1) <= gamma:
            if not graph.out_of[vertex]:
                return True
            for onward in graph.out_of[vertex]:
                after = _next_counter(least[vertex], onward)
                least[onward.destination] = min(after, least.get(onward.destination, after))
    return False


def _check_stranded_arc(graph: _Graph, reason: Reason, gamma: int) -> None:
    _require(reason.arcs, "The reason names no arc.")
    least = _least_after(graph)
    for arc in graph.named(reason.arcs):
        before = min((least[earlier.id] for earlier in graph.into[arc.origin]), default=1)
        stranded = before > gamma or not _can_finish(graph, arc, least[arc.id], gamma)
        _require(stranded, f"A pebble can take {arc.id} and go on to a sink.")


def _check_crowded_vertex(graph: _Graph, reason: Reason, gamma: int) -> None:
    tired, least = graph.named(reason.arcs), _least_after(graph)
    _require(tired and len(reason.vertices) == 1, "The reason must name one vertex, and arcs into it.")
    vertex = reason.vertices[0]
    _require(all(arc.destination == vertex for arc in tired), f"Not all of the arcs lead to {vertex}.")
    _require(graph.out_of[vertex], f"{vertex} is a sink.")
    counter = min(least[arc.id] for arc in tired)
    able = sum(_can_finish(graph, arc, _next_counter(counter, arc), gamma) for arc in graph.out_of[vertex])
    _require(able < len(tired), f"{count(able, 'arc')} out of {vertex} can take a counter of {counter}.")


def _check_too_few_checks(graph: _Graph, reason: Reason, gamma: int) -> None:
    first, last = reason.details.get("first_night"), reason.details.get("last_night")
    if not isinstance(first, int) or not isinstance(last, int) or first < 1 or last - first + 1 < gamma:
        raise _Wrong(f"The reason must give first_night and last_night, for a run of γ = {gamma} nights.")
    nights: dict[str, int] = {}
    for vertex in graph.order:
        seen = {nights[arc.origin] + (arc.type != "day") for arc in graph.into[vertex]} or {0}
        _require(len(seen) == 1, f"Paths to {vertex} disagree on the day, so the nights have no numbers.")
        nights[vertex] = seen.pop()
    overnight = [arc for arc in graph.instance.arcs if arc.type != "day"]
    pebbles = sum(nights[arc.destination] == last for arc in overnight)
    checks = sum(arc.type == "maintenance" and first <= nights[arc.destination] <= last for arc in overnight)
    _require(
        checks < pebbles,
        f"Those nights have {count(checks, 'maintenance arc')} for {count(pebbles, 'pebble')}.",
    )


_PARTITION_REASONS = {
    "stranded-arc": _check_stranded_arc,
    "crowded-vertex": _check_crowded_vertex,
    "too-few-checks": _check_too_few_checks,
}


def verify_two_commodity(instance: TwoCommodityInstance, result: Result) -> Verdict:
    """Check that the paths, in any order, are those asked for and share no arc; or check a reason."""

    def check_paths(graph: _Graph) -> str:
        walks = graph.disjoint_paths(result.paths)
        given = Counter((walk[0].origin, walk[-1].destination) for walk in walks)
        wanted: Counter[tuple[str, str]] = Counter()
        for origin, destination, paths in instance.commodities:
            wanted[origin, destination] += paths
        for ends in (*wanted, *given):
            _require(
                given[ends] == wanted[ends],
                f"The answer has {count(given[ends], 'path')} from {ends[0]} to {ends[1]}, "
                f"not {wanted[ends]}.",
            )
        return f"Each commodity has its paths, {len(walks)} in all, and no two share an arc."

    def check_reason(graph: _Graph, reason: Reason) -> None:
        _require(reason.type == "narrow-cut", f'"{reason.type}" is not a reason for two commodities.')
        cut = set(graph.named(reason.arcs))
        blocked = 0
        for origin, destination, paths in instance.commodities:
            reached = {origin}
            for vertex in graph.order:
                if vertex in reached:
                    reached.update(arc.destination for arc in graph.out_of[vertex] if arc not in cut)
            blocked += 0 if destination in reached else paths
        _require(
            len(cut) < blocked,
            f"The cut has {count(len(cut), 'arc')}, and only {count(blocked, 'path')} must cross it.",
        )

    return _judge(instance, result, check_paths, check_reason)
