"""What the lessons on periodic routing share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from itertools import count as count_from
from random import Random
from typing import TypeVar

from explorer_core.instance_base import Link
from explorer_core.lessons.model import Step, Task, lesson_sample
from explorer_core.lessons.questions import Answer, numbered
from explorer_core.periodic import steps
from explorer_core.periodic.construction import construct
from explorer_core.periodic.generator import generate_periodic
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.scenes.periodic.digraph import Digraph, arc_key
from explorer_core.solving import checked, solve

S = TypeVar("S")
Trip = list[Arc]

IN_FLIGHT = {"view": "In flight", "euler_tour": False}
HOW_BUILT = {"view": "How it was built", "euler_tour": False}


def network(name: str, gamma: int | None = None) -> PeriodicInstance:
    return lesson_sample(f"periodic-{name}", PeriodicInstance, gamma)


def random_networks(seed: int, gamma: int, needed: int | None = None) -> Iterator[PeriodicInstance]:
    """Endless networks, small enough to work by hand.

    Their smallest γ is `needed`: by default this γ or, as often, one more.
    """
    needed = needed or gamma + Random(f"lesson {gamma} {seed}").randint(0, 1)
    for attempt in count_from():
        size = 2 * needed + 1 + attempt % 6
        made = generate_periodic(size, "tight", seed + (gamma + attempt) * 7919, needed)
        # With fewer than four airports, a network is nearly all loops.
        if len(made.vertices) >= 4:
            yield replace(made, gamma=gamma)


def solver_steps(instance: PeriodicInstance, kind: type[S]) -> list[S]:
    """What the construction did, of one kind."""
    recorded: list[steps.Step] = []
    checked(instance, construct(instance, recorded))
    return [step for step in recorded if isinstance(step, kind)]


def solved_trips(instance: PeriodicInstance) -> list[Trip]:
    """The solver's routing, cut at the bases."""
    bases, trips = instance.bases or (), list[Trip]()
    for circuit in solve(instance).circuits or ():
        arcs = [instance.arc_by_id[arc] for arc in circuit]
        first = next(place for place, arc in enumerate(arcs) if arc.origin in bases)
        for arc in arcs[first:] + arcs[:first]:
            if arc.origin in bases:
                trips.append([])
            trips[-1].append(arc)
    return trips


def swaps(trips: list[Trip], vertex: str) -> Iterator[list[Trip]]:
    """The trips after each way in which two of them can exchange their onward arcs at an airport."""
    calls = [(trip, day) for trip in trips for day in range(1, len(trip)) if trip[day].origin == vertex]
    for (one, day), (other, other_day) in combinations(calls, 2):
        if one is not other:
            rest = [trip for trip in trips if trip is not one and trip is not other]
            yield [one[:day] + other[other_day:], other[:other_day] + one[day:], *rest]


def longest(trips: list[Trip]) -> int:
    return max(map(len, trips))


def spoilt_routings(seed: int, gamma: int) -> Iterator[tuple[PeriodicInstance, list[Trip]]]:
    """Endless feasible networks, each with trips of which one wrong choice has made one too long."""
    for instance in random_networks(seed, gamma, gamma):
        if solve(instance).period == 1:
            trips = solved_trips(instance)
            swapped = (each for vertex in instance.vertices for each in swaps(trips, vertex))
            yield from ((instance, each) for each in swapped if longest(each) > gamma)


def keys(arcs: Iterable[Arc]) -> list[str]:
    return [arc_key(arc.id) for arc in arcs]


def counters(trips: Iterable[Trip]) -> dict[str, str]:
    """Badges that give each arc its day on its trip."""
    return {key: day for trip in trips for key, day in numbered(keys(trip)).items()}


def way(trip: Sequence[Link]) -> str:
    """Arcs in a row, as in "B→P→Q"."""
    return "→".join([trip[0].origin, *(arc.destination for arc in trip)])


def arc_answers(
    instance: PeriodicInstance, judge: Callable[[Arc], tuple[bool, str, Iterable[str]]]
) -> list[Answer]:
    """An answer for each arc. `judge` says if it is right, why, and what else to light."""
    name, answers = Digraph(instance).name, []
    for arc in instance.arcs:
        is_right, why, lit = judge(arc)
        answers.append(Answer(name(arc.id), is_right, why, (arc_key(arc.id),), [arc_key(arc.id), *lit]))
    return answers


def route_by_hand(text: str, instance: PeriodicInstance, goal: str, moral: str) -> Step:
    settings = {"view": "Route it yourself", "exercise": 1}
    return Step(text, "circuits", instance, settings, task=Task("route", goal, moral))
