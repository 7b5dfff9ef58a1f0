"""The lesson on γ = 5, where a routing may need a period of more than one day."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise
from random import Random

from explorer_core.lessons.model import Lesson, Step, bullets
from explorer_core.lessons.networks import (
    IN_FLIGHT,
    counters,
    keys,
    longest,
    network,
    route_by_hand,
    solved_trips,
    spoilt_routings,
    swaps,
    way,
)
from explorer_core.lessons.questions import Answer, Question, Sought, how_many
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import listing
from explorer_core.scenes.model import Colour, Edge, Node
from explorer_core.scenes.periodic.digraph import arc_key, vertex_key
from explorer_core.scenes.periodicity.kinds import TWO_SPOKES, kinds_scene
from explorer_core.solving import solve

PAGE, GAMMA = "periodicity", 5


def _example(gamma: int | None = None) -> PeriodicInstance:
    return replace(network("9-period-two", gamma), name="Two loops and a detour")


def _decompositions() -> Step:
    middle = kinds_scene().panels[1]
    strips: dict[float, list[Node]] = {}
    for cell in sorted((node for node in middle.nodes if node.shape == "box"), key=lambda node: node.x):
        strips.setdefault(cell.y, []).append(cell)
    days = [pair for strip in strips.values() for pair in pairwise(strip)]

    def answer(arc: Edge) -> Answer:
        name = arc.id.partition(":")[2]
        pairs = [(today, tomorrow) for today, tomorrow in days if today.label == name]
        successors = sorted({tomorrow.label for _, tomorrow in pairs})
        why = f"In the middle strips, {name} is followed by {' or '.join(successors)}"
        why += ", so that routing is no decomposition." if len(successors) > 1 else " every time."
        clicked = (arc.id, *(today.id for today, _ in pairs))
        lit = [arc.id, *(cell.id for pair in pairs for cell in pair)]
        return Answer(name, len(successors) > 1, why, clicked, lit)

    prompt = "In the middle picture, which arc has two different successors? Find one."
    question = Question(prompt, list(map(answer, middle.edges)), Sought("Day 6"))
    text = (
        "A routing is **periodic** if each aircraft repeats a round of arcs, a **closed walk**. It is "
        "**strongly periodic** if no round has an arc twice, and **absolutely periodic** if each arc always "
        "has the same **successor**. That last kind is a **decomposition** into circuits. Press ▶ first."
    )
    return Step(text, PAGE, TWO_SPOKES, {"view": "Three kinds"}, [question], start=Sought())


def _every_decomposition_fails() -> Step:
    instance = _example()
    by_ends = {arc.origin + arc.destination: arc for arc in instance.arcs}
    trip = [by_ends[ends] for ends in ("BP", "PP", "PH", "HR", "RH", "HB")]
    why = f"{way(trip)} takes {len(trip)} days, and the way through Q is as long. But γ = {GAMMA}."
    question = Question(
        "How many days does the trip with the detour take?",
        how_many(range(4, 8), len(trip), why, counters([trip])),
        Sought("The detour"),
    )
    text = (
        "Now γ = 5. Press ▶ and look for a decomposition. If there is none, a successor may still change "
        "from day to day. The **period** is the number of days after which the pattern repeats."
    )
    return Step(text, PAGE, instance, {"view": "γ = 5"}, [question], start=Sought())


def _fractions() -> Step:
    instance = _example()
    trips = solved_trips(instance)

    def answer(arc: Arc) -> Answer:
        days = sorted({day for trip in trips for day, each in enumerate(trip, start=1) if each == arc})
        mixed = (
            f"is flown with counters {listing(list(map(str, days)))} in turn, so its shares are fractions."
        )
        why = f"{way([arc])} " + (mixed if len(days) > 1 else f"is flown with counter {days[0]} every day.")
        key = arc_key(arc.id)
        return Answer(way([arc]), len(days) > 1, why, (key,), badges={key: " or ".join(map(str, days))})

    question = Question(
        "Which arc is not flown with the same counter every day? Find one.",
        list({answer.label: answer for answer in map(answer, instance.arcs)}.values()),
        Sought("Night 2"),
    )
    text = (
        "An **arc frequency** is the share of days on which an arc is flown with a given counter. For γ = 4 "
        "the graph H can make every share 0 or 1. In this routing of period 2, some must stay halves. Press "
        "▶ and watch the counters."
    )
    return Step(text, "circuits", instance, IN_FLIGHT, [question], start=Sought())


def _one_day_more() -> Step:
    text = (
        "That example is this project's own, and was checked by computer. Now allow the same network one day "
        "more: γ = 6."
    )
    moral = "With a day to spare, one successor for each arc is enough again."
    return route_by_hand(text, _example(gamma=6), "Find a decomposition.", moral)


def _variation(seed: int) -> Step:
    """The example with stops put into some of its arcs, at the smallest γ that can be flown."""
    chance, instance = Random(f"variation {seed}"), _example()
    split = chance.choice([["BP", "BQ"], ["PH", "QH"], ["BP", "QH"], ["PH", "BQ"], ["BP"], ["QH"], ["HR"]])
    arcs, places = [], dict(instance.positions)
    for arc in instance.arcs:
        if (ends := arc.origin + arc.destination) not in split:
            arcs.append(arc)
            continue
        stop = "XY"[split.index(ends)]
        (x, y), (end_x, end_y) = places[arc.origin], places[arc.destination]
        places[stop] = (x + end_x) / 2, (y + end_y) / 2 - 100 * (ends == "HR")
        arcs += [arc._replace(destination=stop), Arc(f"{arc.id}b", stop, arc.destination)]
    varied = (replace(instance, arcs=tuple(arcs), positions=places, gamma=gamma) for gamma in range(5, 9))
    flown = next(each for each in varied if solve(each).status == "feasible")
    text = (
        f"A variation of the example, with γ = {flown.gamma}. Start with period 1. If you are told that it "
        "can't be finished, try period 2, in which every arc is flown on an odd day and on an even day."
    )
    return route_by_hand(text, flown, "Find a routing.", "Nobody is overdue, and it repeats for ever.")


def _mend_it(seed: int) -> Step:
    instance, trips = next(
        (instance, trips)
        for instance, trips in spoilt_routings(seed, GAMMA)
        # More arcs between so few airports are a tangle.
        if len(instance.arcs) <= 2 * len(instance.vertices) + 2
    )
    too_long = max(trips, key=len)

    def answer(vertex: str) -> Answer:
        best, key = min(swaps(trips, vertex), key=longest, default=None), vertex_key(vertex)
        if best is None:
            return Answer(vertex, False, f"No two trips meet at {vertex}, so none can swap there.", (key,))
        worst = max(best, key=len)
        mends = len(worst) <= GAMMA
        ending = "the longest trip is" if mends else "there is still"
        why = f"After the best swap at {vertex}, {ending} {way(worst)}, of {len(worst)} days."
        return Answer(vertex, mends, why, (key,), keys(worst), counters(best))

    colours: dict[str, Colour] = {key: number for number, trip in enumerate(trips) for key in keys(trip)}
    question = Question(
        f"{way(too_long)} takes {len(too_long)} days. At which airport does one swap mend it?",
        [answer(vertex) for vertex in instance.vertices if vertex not in (instance.bases or ())],
        lit=keys(too_long),
        badges=counters(trips),
        colours=colours,
    )
    text = (
        "Here γ = 5. Somebody has split this network into trips, each with its own colour and counters. "
        "Where two trips meet, they can swap their successors."
    )
    return Step(text, "circuits", instance, IN_FLIGHT, [question])


def _recap() -> Step:
    text = bullets(
        "In a decomposition each arc keeps one successor. For γ ≤ 4 that loses nothing.",
        "With γ = 5 a network may have no decomposition, and still be flown with period 2.",
        "Nobody knows how hard γ ≥ 5 is in general. Next: flights that do not repeat, as a game.",
    )
    return Step(text, "circuits", _example(), IN_FLIGHT)


LESSON = Lesson(
    "gamma-five",
    "Why γ = 5 is different",
    "A network that can be flown only if the aircraft take turns from day to day.",
    (_decompositions, _every_decomposition_fails, _fractions, _one_day_more),
    (_variation, _mend_it),
    _recap,
)
