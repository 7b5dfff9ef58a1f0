"""The lesson on γ ≤ 3, where counting at each airport decides."""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.lessons.model import Lesson, Step, bullets
from explorer_core.lessons.networks import (
    HOW_BUILT,
    IN_FLIGHT,
    arc_answers,
    keys,
    network,
    random_networks,
    solver_steps,
    way,
)
from explorer_core.lessons.questions import Answer, Question, how_many, numbered
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.steps import Counts
from explorer_core.phrases import count
from explorer_core.scenes.periodic.digraph import vertex_key

SAMPLE = "4-three-day-trips"


def _out_and_home() -> Step:
    text = (
        "With γ = 2 an aircraft may spend only one night away. So there can be no **inner arc**, an arc with "
        "no base at either end. If there is none, any way of pairing arcs in with arcs out works. Press ▶ to "
        "see a routing built."
    )
    return Step(text, "circuits", network("3-hub-and-spokes"), HOW_BUILT)


def _inner_arcs() -> Step:
    instance = network(SAMPLE, gamma=2)
    bases = instance.bases or ()

    def judge(arc: Arc) -> tuple[bool, str, Iterable[str]]:
        if touched := [end for end in (arc.origin, arc.destination) if end in bases]:
            return (
                False,
                f"{way([arc])} touches the base {touched[0]}, so it is not inner.",
                [vertex_key(touched[0])],
            )
        why = f"Its aircraft sleeps at {arc.origin} and then at {arc.destination}: two nights with no base."
        return True, why, map(vertex_key, (arc.origin, arc.destination))

    question = Question(
        "Which arcs rule out γ = 2? Find them all.", arc_answers(instance, judge), find_all=True
    )
    text = "One inner arc is a whole proof that γ = 2 is infeasible. This network has several."
    return Step(text, "circuits", instance, IN_FLIGHT, [question])


def _inner_out(instance: PeriodicInstance, vertex: str) -> list[Arc]:
    bases = instance.bases or ()
    return [arc for arc in instance.arcs if arc.origin == vertex and arc.destination not in bases]


def _from_bases(instance: PeriodicInstance, vertex: str) -> list[Arc]:
    bases = instance.bases or ()
    return [arc for arc in instance.arcs if arc.destination == vertex and arc.origin in bases]


def _counting() -> Step:
    instance = network(SAMPLE)
    inner = _inner_out(instance, "P")
    why = f"The inner arcs out of P are {' and '.join(way([arc]) for arc in inner)}. Each needs its own."
    question = Question(
        "How many arcs from a base does P need?",
        how_many(range(4), len(inner), why, numbered(keys(inner))),
        lit=[vertex_key("P")],
    )
    text = (
        "With γ = 3 an inner arc can only be day 2 of a trip. So each inner arc out of an airport needs an "
        "arc of its own that comes there from a base. A loop counts as inner."
    )
    return Step(text, "circuits", instance, HOW_BUILT, [question])


def _partner(instance: PeriodicInstance, inner: Arc, *, before: bool) -> Question:
    bases, here = instance.bases or (), inner.origin if before else inner.destination

    def judge(arc: Arc) -> tuple[bool, str, Iterable[str]]:
        near, far = (arc.destination, arc.origin) if before else (arc.origin, arc.destination)
        if near != here:
            why = (
                f"{way([arc])} does not {'arrive at' if before else 'leave'} {here}, where the two must meet."
            )
            return False, why, [vertex_key(here)]
        both = way([arc, inner] if before else [inner, arc])
        if far not in bases:
            why = f"{both} is three nights away from a base, so the trip would take four days or more."
            return False, why, keys([inner])
        why = f"{both} {'starts' if before else 'ends'} at a base, so {way([inner])} can be day 2 of 3."
        return True, why, keys([inner])

    prompt = f"Which arc must come {'before' if before else 'after'} {way([inner])}?"
    return Question(prompt, arc_answers(instance, judge), lit=keys([inner]))


def _pairing() -> Step:
    instance = network(SAMPLE)
    questions = [
        _partner(instance, instance.arc_by_id["a5"], before=True),
        _partner(instance, instance.arc_by_id["a2"], before=False),
    ]
    text = (
        "Once the counts add up, the routing builds itself. Each inner arc gets its two partners first, and "
        "the arcs that are left over make trips of two days."
    )
    return Step(text, "circuits", instance, HOW_BUILT, questions)


def _where_it_fails(instance: PeriodicInstance, text: str) -> Step:
    def answer(row: Counts) -> Answer:
        needs, has = keys(_inner_out(instance, row.vertex)), keys(_from_bases(instance, row.vertex))
        is_short = len(needs) > len(has)
        why = (
            f"{row.vertex} has {count(len(needs), 'inner arc')} out, and {count(len(has), 'arc')} from a "
            f"base to feed them. That is {'too few, so there is no routing' if is_short else 'enough'}."
        )
        homeward = [] if needs else keys(arc for arc in instance.arcs if arc.origin == row.vertex)
        if homeward:
            why = f"Every arc out of {row.vertex} goes straight to a base, so it has no inner arc to feed."
        badges = dict.fromkeys(needs, "needs one") | dict.fromkeys(has, "feeds one")
        return Answer(
            row.vertex,
            is_short,
            why,
            (vertex_key(row.vertex),),
            [vertex_key(row.vertex), *badges, *homeward],
            badges,
        )

    answers = list(map(answer, solver_steps(instance, Counts)))
    question = Question("At which airport does the count for γ = 3 fail?", answers)
    return Step(text, "circuits", instance, IN_FLIGHT, [question])


def _one_way_in() -> Step:
    text = "One airport that comes up short is a whole proof that there is no routing for γ = 3."
    return _where_it_fails(network("5-one-way-in"), text)


def _check_the_counts(seed: int) -> Step:
    def is_fair(instance: PeriodicInstance) -> bool:
        short = [row.inner_out > row.from_bases for row in solver_steps(instance, Counts)]
        return sum(short) == 1 and len(short) >= 3

    text = "At each airport that is not a base, compare its inner arcs out with its arcs from bases."
    return _where_it_fails(next(filter(is_fair, random_networks(seed, 3, 4))), text)


def _recap() -> Step:
    text = bullets(
        "γ = 2 is feasible exactly when there is no inner arc.",
        "γ = 3 is feasible exactly when each airport has an arc from a base for every inner arc out.",
        "Each airport can be checked alone. With γ = 4 that ends, because neighbours compete for inner arcs.",
    )
    return Step(text, "circuits", network(SAMPLE), IN_FLIGHT)


LESSON = Lesson(
    "small-gamma",
    "γ ≤ 3: counting is enough",
    "One count at each airport tells if a routing exists, and shows how to build it.",
    (_out_and_home, _inner_arcs, _counting, _pairing, _one_way_in),
    (_check_the_counts,),
    _recap,
)
