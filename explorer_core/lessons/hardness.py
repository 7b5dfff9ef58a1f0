"""The lesson on why routing over a finite horizon is NP-complete."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import accumulate, combinations
from random import Random

from explorer_core.lessons.model import Lesson, Step, bullets, lesson_sample
from explorer_core.lessons.networks import way
from explorer_core.lessons.questions import Answer, Question, Sought
from explorer_core.partition.board import counter_after
from explorer_core.partition.instance import Commodity, TwoCommodityInstance, TypedArc
from explorer_core.reductions.hardness import gadget_types, symbol
from explorer_core.scenes.reductions.trials import WAYS_OUT, trials_scene

PAGE = "reductions"
GADGETS, TRIALS, FLIGHTS = (
    {"view": "Hardness proof", "stage": stage}
    for stage in ("1. The gadgets", "2. Why K₂ leaves by L₂", "3. As a flight schedule")
)

Path = list[TypedArc]


def _question(name: str) -> TwoCommodityInstance:
    return replace(lesson_sample(name, TwoCommodityInstance), name="Two commodities")


def _paths(instance: TwoCommodityInstance, origin: str, destination: str) -> Iterator[Path]:
    if origin == destination:
        yield []
    for arc in instance.arcs:
        if arc.origin == origin:
            yield from ([arc, *rest] for rest in _paths(instance, arc.destination, destination))


def _ways(instance: TwoCommodityInstance) -> list[list[Path]]:
    """Every path of each commodity."""
    return [list(_paths(instance, origin, destination)) for origin, destination, _ in instance.commodities]


def _keys(path: Path) -> list[str]:
    return [f"source arc:{arc.id}" for arc in path]


def _shares(one: Path, two: Path) -> dict[str, str]:
    """Badges that say which commodity takes each arc."""
    both = [arc for arc in one if arc in two]
    return dict.fromkeys(_keys(one), "1") | dict.fromkeys(_keys(two), "2") | dict.fromkeys(_keys(both), "1+2")


def _fork_answers(instance: TwoCommodityInstance, vertex: str) -> list[Answer]:
    """The arcs by which commodity 1 might leave a vertex. A right one leaves commodity 2 a path."""
    firsts, seconds = _ways(instance)

    def answer(arc: TypedArc) -> Answer:
        label, key, through = way([arc]), tuple(_keys([arc])), [path for path in firsts if arc in path]
        if not through:
            return Answer(label, False, f"From {arc.destination} there is no way on to t1.", key)
        apart = [(one, two) for one in through for two in seconds if not set(one) & set(two)]
        one, two = apart[0] if apart else (through[0], seconds[0])
        badges = _shares(one, two)
        why = f"{way(one)} and {way(two)} share no arc."
        if not apart:
            why = f"That leaves commodity 2 no path. For one, {way(one)} clashes with {way(two)}."
        return Answer(label, bool(apart), why, key, list(badges), badges)

    return [answer(arc) for arc in instance.arcs if arc.origin == vertex]


def _fork(instance: TwoCommodityInstance, text: str) -> Step:
    prompt = "Commodity 1 goes from s1 to a. By which arc must it go on, to leave commodity 2 a path?"
    question = Question(prompt, _fork_answers(instance, "a"), Sought(), ["source vertex:a"])
    return Step(text, PAGE, instance, GADGETS, [question])


def _a_hard_question() -> Step:
    text = (
        "To show that routing is hard, hide a hard question in it. That is a **reduction**. Two "
        "**commodities** need paths with no arc in common, from s1 to t1 and from s2 to t2. The question is "
        "**NP-complete**: nobody knows a method that is fast on every **instance** of it."
    )
    return replace(_fork(_question("commodity-yes"), text), plays_on=False)


def _keys_and_locks() -> Step:
    gamma = 4
    edges = [edge.id for edge in trials_scene(gamma).panels[0].edges]

    def answer(way_out: str) -> Answer:
        types = [*gadget_types("K2", gamma), *gadget_types(way_out, gamma)]
        arcs = [TypedArc("", "", "", each) for each in types]
        counters = list(accumulate(arcs, lambda counter, arc: counter_after(arc, counter), initial=1))[1:]
        row = [edge for edge in edges if f"{symbol('K2')} to {symbol(way_out)}," in edge]
        fatal = next((place for place, counter in enumerate(counters) if counter > gamma), None)
        why = f"{symbol(way_out)} has maintenance just in time, so the counter never passes γ = {gamma}."
        if fatal is not None:
            why = f"In {symbol(way_out)} the counter reaches {counters[fatal]} before any maintenance."
            counters = counters[: fatal + 1]
        badges = dict(zip(row, map(str, counters), strict=False))
        return Answer(symbol(way_out), fatal is None, why, tuple(reversed(row)), list(badges), badges)

    prompt = f"γ = {gamma}. Which exit does a pebble from K₂ survive?"
    question = Question(prompt, list(map(answer, WAYS_OUT)), Sought("K₂ enters"))
    text = (
        "Pebbles have no names, so the commodities could swap their ends. Small pieces, called **gadgets**, "
        "stop that: each entry K sets a counter, and each exit L tests it."
    )
    return Step(text, PAGE, _question("commodity-yes"), TRIALS, [question])


def _first_clash(first: Path, second: Path) -> Question:
    clash, badges = next(arc for arc in second if arc in first), _shares(first, second)

    def answer(arc: TypedArc) -> Answer:
        why = f"Commodity 1 has only {way(first)}, " + (
            f"and {way([arc])} is the first arc that commodity 2 needs as well."
            if arc == clash
            else f"and commodity 2 has a way that leaves {way([arc])} to it."
        )
        return Answer(way([arc]), arc == clash, why, tuple(_keys([arc])), list(badges), badges)

    prompt = f"Commodity 1 has one path. If commodity 2 starts with {way(second[:1])}, "
    prompt += "on which arc do they first clash?"
    return Question(prompt, list(map(answer, first)), Sought(), _keys(second[:1]))


def _the_game_answers() -> Step:
    instance = _question("commodity-no")
    (first,), seconds = _ways(instance)
    shortest = {path[0]: path for path in sorted(seconds, key=len, reverse=True)}
    text = (
        "Here is the same graph without the arc a→c. With the gadgets in place, the game can be won exactly "
        "when both commodities have their paths."
    )
    return Step(text, PAGE, instance, GADGETS, [_first_clash(first, second) for second in shortest.values()])


def _as_flights() -> Step:
    text = (
        "Last, vertices become airports, and arcs become flights, or **legs**. A fast way to route aircraft "
        "would then answer the hard question, so routing is NP-complete for each γ ≥ 4. Press ▶."
    )
    return Step(text, PAGE, _question("commodity-yes"), FLIGHTS)


def _random_graphs(seed: int) -> Iterator[TwoCommodityInstance]:
    """Endless small graphs, in which every arc is of use to some commodity."""
    chance, commodities = Random(f"commodities {seed}"), (Commodity("s1", "t1"), Commodity("s2", "t2"))
    while True:
        ends = [("s1", "a"), *(("s2", vertex) for vertex in chance.sample("abc", 2))]
        ends += sorted(chance.sample(list(combinations("abcdef", 2)), 7))
        ends += [(chance.choice("def"), "t1"), *((vertex, "t2") for vertex in chance.sample("def", 2))]
        arcs = tuple(TypedArc(f"e{number}", *pair) for number, pair in enumerate(ends, start=1))
        instance = TwoCommodityInstance(arcs=arcs, commodities=commodities)
        ways = _ways(instance)
        if all(ways) and {arc for paths in ways for path in paths for arc in path} == set(arcs):
            yield instance


def _choose_the_way(seed: int) -> Step:
    def is_fair(instance: TwoCommodityInstance) -> bool:
        answers = _fork_answers(instance, "a")
        has_a_trap = any(answer.badges and not answer.is_right for answer in answers)
        return has_a_trap and sum(answer.is_right for answer in answers) == 1

    text = "A new graph. Look for paths from s1 to t1 and from s2 to t2 that have no arc in common."
    return _fork(next(filter(is_fair, _random_graphs(seed))), text)


def _recap() -> Step:
    text = bullets(
        "Paths for two commodities are NP-complete to find.",
        "Gadgets turn that question into a pebble game, and the game into a flight schedule.",
        "So no method is known to be fast for every fleet. Next: the rules that a real airline adds.",
    )
    return Step(text, PAGE, _question("commodity-yes"), GADGETS, start=Sought("Keys and locks"))


LESSON = Lesson(
    "hardness",
    "Why routing is hard",
    "A famously hard question, hidden in a pebble game and then in a flight schedule.",
    (_a_hard_question, _keys_and_locks, _the_game_answers, _as_flights),
    (_choose_the_way,),
    _recap,
)
