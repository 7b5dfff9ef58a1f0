"""The lesson on the problem itself: lines of flying, bases and counters."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import replace
from random import Random

from explorer_core.lessons.model import Lesson, Step, bullets
from explorer_core.lessons.networks import (
    IN_FLIGHT,
    arc_answers,
    counters,
    keys,
    network,
    random_networks,
    route_by_hand,
    solved_trips,
    spoilt_routings,
    way,
)
from explorer_core.lessons.questions import Answer, Question, how_many
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import count
from explorer_core.scenes.periodic.digraph import arc_key, vertex_key
from explorer_core.solving import solve

SAMPLE = "1-two-bases"
GAMMAS_OFFERED = range(2, 7)


def _tomorrow(instance: PeriodicInstance, today: Arc, prompt: str) -> Question:
    here = today.destination

    def judge(arc: Arc) -> tuple[bool, str, Iterable[str]]:
        if arc.origin != here:
            why = f"{way([arc])} leaves from {arc.origin}, but our aircraft wakes at {here}."
            return False, why, [vertex_key(here), vertex_key(arc.origin)]
        ends = "brings it back there" if arc.destination == here else f"takes it on to {arc.destination}"
        return True, f"It wakes at {here}, and {way([arc])} {ends}.", [arc_key(today.id)]

    prompt = f"An aircraft flies {way([today])} today. {prompt}"
    badges = {arc_key(today.id): "today"}
    return Question(prompt, arc_answers(instance, judge), lit=keys([today]), find_all=True, badges=badges)


def _lines_of_flying() -> Step:
    instance = network(SAMPLE)
    text = (
        "Each arrow, or **arc**, is one aircraft's whole day, from the airport where it wakes to the one "
        "where it sleeps. Every arc is flown every day. The squares are **bases**: a night there means "
        "maintenance."
    )
    questions = [
        _tomorrow(instance, instance.arc_by_id["a1"], "Which arc must it fly tomorrow?"),
        _tomorrow(instance, instance.arc_by_id["a6"], "Which two arcs could it fly tomorrow?"),
    ]
    return Step(text, "circuits", instance, IN_FLIGHT, questions, plays_on=False)


def _counters() -> Step:
    instance = network(SAMPLE)
    trips = solved_trips(instance)
    longest = max(trips, key=len)

    def answer(arc: Arc) -> Answer:
        trip = next(trip for trip in trips if arc in trip)
        flown = trip[: trip.index(arc) + 1]
        spare = instance.require_gamma() - len(flown)
        ending = f"It has {count(spare, 'day')} to spare." if spare else "That is γ, so it must reach a base."
        why = f"Since its maintenance it has flown {way(flown)}, so its counter is {len(flown)}. {ending}"
        return Answer(way([arc]), not spare, why, (arc_key(arc.id),), keys(flown), counters([flown]))

    due = Question(
        "Count from the bases. On which arc is an aircraft on its last allowed day?",
        list(map(answer, instance.arcs)),
    )
    last = longest[-1]
    onward = next(arc for arc in instance.arcs if arc.origin == last.destination)
    why = f"It sleeps at the base {last.destination}, so whichever arc it takes next is day 1 of a new count."
    tomorrow = Question(
        f"That aircraft lands at {last.destination} tonight. What is its counter tomorrow?",
        how_many(range(6), 1, why, counters([longest, [onward]])),
        lit=keys([last]),
        badges=counters([longest]),
    )
    text = (
        "Each aircraft goes round a **circuit** of arcs for ever. Its **counter** says which day it is on "
        "since its last maintenance: 1 as it leaves a base, then 2, and so on. The one rule is that no "
        "counter may pass **γ** (gamma). Here γ = 4."
    )
    return Step(text, "circuits", instance, IN_FLIGHT, [due, tomorrow])


def _route_it() -> Step:
    text = (
        "The arcs from one base to the next make a **trip**. If a trip has more than γ arcs, its aircraft is "
        "**overdue**. A **routing** flies every arc with nobody overdue. Take care with the **loop** at S, "
        "an arc that ends where it starts."
    )
    moral = "The arcs were fixed. Your only freedom was which arc to take where several leave an airport."
    return route_by_hand(text, network(SAMPLE), "Click the arcs in flying order, starting at a base.", moral)


def _another_base() -> Step:
    instance = network(SAMPLE, gamma=3)
    bases, too_long = instance.bases or (), max(solved_trips(network(SAMPLE)), key=len)

    def answer(vertex: str) -> Answer:
        trips = solved_trips(replace(instance, bases=(*bases, vertex)))
        halves = [trip for trip in trips if trip[0] in too_long]
        if halves:
            why = f"A base at {vertex} does help: it cuts the trip into {' and '.join(map(way, halves))}."
        else:
            why = f"{way(too_long)} never calls at {vertex}, so it would still take {len(too_long)} days."
        badges = counters(halves or [too_long])
        return Answer(vertex, not trips, why, (vertex_key(vertex),), [vertex_key(vertex), *badges], badges)

    answers = [answer(vertex) for vertex in instance.vertices if vertex not in bases]
    text = (
        "A network is **feasible** if it has a routing, and **infeasible** if it has none. Tighten the rule "
        "to γ = 3, and this one is infeasible. One more base could mend it."
    )
    question = Question("At which airport would a new base be no help?", answers)
    return Step(text, "circuits", instance, IN_FLIGHT, [question], plays_on=False)


def _route_another(seed: int) -> Step:
    text = "A new network, with γ = 3. It is feasible, but an early choice can leave a later trip too long."
    moral = "Every arc is on a trip of three days or fewer."
    return route_by_hand(text, next(spoilt_routings(seed, 3))[0], "Find a routing.", moral)


def _smallest_gamma(seed: int) -> Step:
    least = Random(f"smallest {seed}").randint(3, 5)
    instance = next(random_networks(seed, least, least))
    trips = solved_trips(instance)
    longest = max(trips, key=len)

    def answer(gamma: int) -> Answer:
        if reason := solve(replace(instance, gamma=gamma)).reason:
            why = f"With γ = {gamma}, however you choose, some trip through the lit part is too long."
            lit = [*map(vertex_key, reason.vertices), *map(arc_key, reason.arcs)]
            return Answer(str(gamma), False, why, lit=lit)
        found = f"The numbers are the counters of a routing whose longest trip is {way(longest)}."
        verdict = "No smaller γ works." if gamma == least else f"γ = {gamma} works, with room to spare."
        return Answer(str(gamma), gamma == least, f"{verdict} {found}", (), keys(longest), counters(trips))

    text = "Split all the arcs into trips in your head, keeping the longest trip as short as you can."
    question = Question("What is the smallest γ that works?", list(map(answer, GAMMAS_OFFERED)))
    return Step(text, "circuits", instance, IN_FLIGHT, [question])


def _recap() -> Step:
    text = bullets(
        "An arc is one aircraft's day, and every arc is flown every day.",
        "A counter climbs by one each night, drops to 1 at a base, and may never pass γ.",
        "A routing chooses which arc follows which. Next: how to tell, just by counting, if there is one.",
    )
    return Step(text, "circuits", network(SAMPLE), IN_FLIGHT)


LESSON = Lesson(
    "counters",
    "The problem and counters",
    "What an aircraft's day is, where it is maintained, and the one rule that it must keep.",
    (_lines_of_flying, _counters, _route_it, _another_base),
    (_route_another, _smallest_gamma),
    _recap,
)
