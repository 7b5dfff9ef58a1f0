"""The lesson on γ = 4 and the graph H."""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.lessons.model import Lesson, Step, Task, bullets
from explorer_core.lessons.networks import arc_answers, keys, network, random_networks, solver_steps, way
from explorer_core.lessons.questions import Answer, Question, Sought, how_many
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.reasons import structural_reason
from explorer_core.periodic.steps import Counts, Pair, TVertex, neighbours
from explorer_core.scenes.periodic.digraph import arc_key, vertex_key
from explorer_core.scenes.periodic.graph_h import COLOUR_OF_SIDE, s_key, t_key

PAGE, SAMPLE = "h_graph", "6-h-undo"
WATCH = {"view": "Watch"}
H_IS_BUILT = Sought("Demands", shift=-1)


def _match_by_hand(text: str, instance: PeriodicInstance, goal: str, moral: str) -> Step:
    settings = {"view": "Match it yourself", "exercise": 1}
    return Step(text, PAGE, instance, settings, task=Task("match", goal, moral))


def _building() -> Step:
    instance = network(SAMPLE)
    arc = instance.arc_by_id["a7"]

    def answer(t: TVertex) -> Answer:
        verb, end = ("into", arc.destination) if t.side == "in" else ("out of", arc.origin)
        is_right = t in neighbours(arc)
        link = "and" if is_right else "but"
        why = f"{t} collects arcs {verb} {t.vertex}, {link} {way([arc])} goes {verb} {end}."
        return Answer(str(t), is_right, why, (t_key(t),), [t_key(t), arc_key(arc.id), vertex_key(t.vertex)])

    ends = [TVertex(row.vertex, side) for row in solver_steps(instance, Counts) for side in COLOUR_OF_SIDE]
    question = Question(
        f"The inner arc {way([arc])} goes into H next. Which two vertices is it joined to?",
        list(map(answer, ends)),
        Sought("Build H", (s_key(arc.id),), shift=-1),
        keys([arc]),
        find_all=True,
    )
    text = (
        "With γ = 4 an inner arc may be day 2 of a trip or day 3, but not both. Beside our network, or "
        "**digraph**, the **graph H** lays out that choice. Each airport v has two points, or **vertices**, "
        "in it: vⁱ collects arcs into v, and vᵒ collects arcs out of v."
    )
    return Step(text, PAGE, instance, WATCH, [question], until=H_IS_BUILT)


def _demand_sum(instance: PeriodicInstance, row: Counts) -> tuple[str, dict[str, str]]:
    """How a demand is worked out, in words and as badges."""
    bases, badges = instance.bases or (), {}
    for arc in instance.arcs:
        if arc.origin == row.vertex:
            badges[arc_key(arc.id)] = "+1 −1" if arc.destination in bases else "+1"
        elif arc.destination == row.vertex and arc.origin in bases:
            badges[arc_key(arc.id)] = "−1"
    total = row.outdegree - row.from_bases - row.to_bases
    words = f"At {row.vertex}: {row.outdegree} out − {row.from_bases} from bases − {row.to_bases} to bases"
    return f"{words} is {'below 0' if total < 0 else total}, so k({row.vertex}) = {row.demand}.", badges


def _demands() -> Step:
    instance = network(SAMPLE)
    questions = [
        Question(
            f"What is k({row.vertex})?",
            how_many(range(4), row.demand, *_demand_sum(instance, row)),
            H_IS_BUILT,
            [vertex_key(row.vertex)],
        )
        for row in solver_steps(instance, Counts)[::2]
    ]
    text = (
        "Some aircraft that sleep at v came straight from a base, and some go straight to one. The rest are "
        "half-way through a four-day trip. Their number is the **demand**: k(v) = arcs out − arcs from bases "
        "− arcs to bases, or 0 if that is less."
    )
    return Step(text, PAGE, instance, WATCH, questions, until=Sought("Grow F", shift=-1))


def _augmenting() -> Step:
    text = (
        "Both vⁱ and vᵒ need k(v) inner arcs, and no arc can serve twice. Such a sharing is called F. If "
        "you get stuck, take an arc from another vertex and find that one a new arc. A chain of such "
        "exchanges is an **augmenting path**."
    )
    moral = "Every demand is met, so there is a routing. No early choice is fatal: exchanges can undo it."
    return _match_by_hand(text, network(SAMPLE), "Meet every demand.", moral)


def _to_circuits() -> Step:
    instance = network(SAMPLE)
    pair = next(pair for pair in solver_steps(instance, Pair) if pair.round == 1)
    second, here = instance.arc_by_id[pair.arc_in], pair.vertex
    giver = TVertex(here, "out")

    def judge(arc: Arc) -> tuple[bool, str, Iterable[str]]:
        if arc.origin != here:
            return False, f"{way([arc])} does not leave {here}, where the aircraft wakes.", [vertex_key(here)]
        if arc.id != pair.arc_out:
            why = (
                f"{way([arc])} leaves {here}, but F has not given it to {giver}. Look at what {giver} holds."
            )
            return False, why, [t_key(giver)]
        why = f"F gives {way([arc])} to {giver}, so {way([second, arc])} is the middle of a four-day trip."
        return True, why, [t_key(giver), s_key(arc.id), arc_key(second.id)]

    prompt = f"{way([second])} is flown on day 2. Which arc of the digraph follows it?"
    question = Question(prompt, arc_answers(instance, judge), Sought("F is complete"), keys([second]))
    text = (
        "F fixes the middle of each four-day trip: at v, an arc given to vⁱ is followed by one given to vᵒ. "
        "The other arcs are paired as for γ = 3."
    )
    return Step(text, PAGE, instance, WATCH, [question])


def _hall_violator() -> Step:
    text = (
        "In this network there is no F. The proof is a **Hall violator**: some vertices of H that together "
        "demand more inner arcs than are joined to them."
    )
    goal = "Press “Mark a violator”, click its vertices, and have it checked."
    moral = "Anybody can check your count, and it proves that there is no routing."
    return _match_by_hand(text, network("7-h-hall-violator"), goal, moral)


def _find_the_demands(seed: int) -> Step:
    def is_fair(instance: PeriodicInstance) -> bool:
        demands = [row.demand for row in solver_steps(instance, Counts)]
        return any(demands) and demands.count(0) >= 2

    instance = next(filter(is_fair, random_networks(seed, 4, 4)))

    def answer(row: Counts) -> Answer:
        why, badges = _demand_sum(instance, row)
        key = vertex_key(row.vertex)
        return Answer(row.vertex, row.demand > 0, why, (key,), [key, *badges], badges)

    answers = list(map(answer, solver_steps(instance, Counts)))
    question = Question(
        "Which airports have a demand above 0? Find them all.", answers, H_IS_BUILT, find_all=True
    )
    text = "Count in the digraph: arcs out − arcs from bases − arcs to bases. A loop is an arc out."
    return Step(text, PAGE, instance, WATCH, [question])


def _find_f(seed: int) -> Step:
    def is_fair(instance: PeriodicInstance) -> bool:
        if structural_reason(Network(instance)):
            return False
        return sum(row.demand for row in solver_steps(instance, Counts)) >= 2

    text = "This time nobody tells you if the network is feasible."
    moral = "There is always one or the other, and never both."
    instance = next(filter(is_fair, random_networks(seed, 4)))
    return _match_by_hand(text, instance, "Meet every demand, or mark a Hall violator.", moral)


def _recap() -> Step:
    text = bullets(
        "With γ = 4, each airport has a demand: the aircraft that must pass it in the middle of a trip.",
        "H shares out the inner arcs. Augmenting paths meet every demand, or end at a Hall violator.",
        "So for γ ≤ 4, whatever can be flown at all can be flown in circuits. Next: γ = 5, where that fails.",
    )
    return Step(text, PAGE, network(SAMPLE), WATCH, start=Sought("F is complete"))


LESSON = Lesson(
    "graph-h",
    "γ = 4: the graph H",
    "Airports compete for arcs. Share them out by hand, or prove that it can't be done.",
    (_building, _demands, _augmenting, _to_circuits, _hall_violator),
    (_find_the_demands, _find_f),
    _recap,
)
