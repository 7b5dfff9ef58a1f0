"""The lesson on the pebble game."""

from __future__ import annotations

from random import Random

from explorer_core.budget import Budget
from explorer_core.lessons.model import Lesson, Step, Task, bullets, lesson_sample
from explorer_core.lessons.questions import Answer, Question, Sought
from explorer_core.partition.board import Board, counter_after
from explorer_core.partition.configurations import Configuration, configuration_graph
from explorer_core.partition.generator import generate_partition, generate_puzzle
from explorer_core.partition.instance import PartitionInstance, TypedArc
from explorer_core.phrases import count
from explorer_core.scenes.partition.drawing import draw_graph
from explorer_core.solving import solve

PAGE = "pebble_game"
WATCH = {"view": "Watch"}


def _game(name: str) -> PartitionInstance:
    return lesson_sample(name, PartitionInstance)


def _play(text: str, instance: PartitionInstance, moral: str) -> Step:
    task = Task("pebbles", "Win the game. Click an arc to send the lit pebble along it.", moral)
    return Step(text, PAGE, instance, {"view": "Play"}, task=task)


def _rules() -> Step:
    instance = _game("puzzle-1-take-turns")
    board, drawing, gamma = Board(instance), draw_graph(instance), instance.require_gamma()
    moves = board.moves_of_paths(solve(instance).paths or [])
    move = max((move for move in moves if move.step == 2), key=lambda move: move.before)
    vertex = instance.arc_by_id[move.arc].origin

    def answer(arc: TypedArc) -> Answer:
        after, key = counter_after(arc, move.before), drawing.edge(arc.id)
        ending = f"which is past γ = {gamma}" if after > gamma else "and the other pebble can afford a night"
        why = f"The {arc.type} arc takes its counter from {move.before} to {after}, {ending}."
        return Answer(f"The {arc.type} arc", after <= gamma, why, (key,), badges={key: str(after)})

    prompt = f"γ = {gamma}. Which arc must the pebble with counter {move.before} take from {vertex}?"
    question = Question(prompt, list(map(answer, board.arcs_out[vertex])), Sought("Step 2 "))
    text = (
        "A **pebble** is an aircraft, going from a **source** to a **sink**. A **night arc** adds 1 to its "
        "counter, a **maintenance arc** sets it to 1, and a **day arc** leaves it alone. A vertex **fires** "
        "by sending one pebble along each arc out. A win splits the arcs into paths: a **partition**."
    )
    return Step(text, PAGE, instance, WATCH, [question])


def _who_fires(instance: PartitionInstance, number: int, prompt: str, *, waits: bool) -> Question:
    """Asks, as step `number` begins, for all the vertices that fire in it or for all those that do not."""
    board, drawing = Board(instance), draw_graph(instance)
    step, held = board.steps[number - 1], board.steps[number - 2].occupied

    def answer(vertex: str) -> Answer:
        pebbles = count(held.get(vertex, 0), "pebble")
        fires, arcs = vertex in step.firing, board.arcs_out[vertex]
        why = (
            f"{vertex} holds {pebbles} and has {count(len(arcs), 'arc')} out, "
            f"so it {'fires' if fires else 'waits'}."
        )
        key = drawing.node(vertex)
        return Answer(vertex, fires != waits, why, (key,), [key, *(drawing.edge(arc.id) for arc in arcs)])

    to_come = {vertex for later in board.steps[number - 1 :] for vertex in later.firing}
    vertices = sorted(to_come & set(held) if waits else to_come)
    return Question(prompt, list(map(answer, vertices)), Sought(f"Step {number} ", shift=-1), find_all=True)


def _firing() -> Step:
    instance = _game("partition-waiting-vertex")
    number = next(step.number for step in Board(instance).steps if step.waiting)
    text = (
        "A vertex fires only when it holds a pebble for each of its arcs out, and waits until then. So the "
        "graph fixes who fires when. You choose only which pebble takes which arc."
    )
    question = _who_fires(instance, number, "Which vertex holds a pebble, but must wait?", waits=True)
    return Step(text, PAGE, instance, WATCH, [question])


def _obvious_rule() -> Step:
    text = "Try the obvious rule: the higher its counter, the sooner a pebble should reach maintenance."
    return _play(text, _game("puzzle-2-highest-first"), "The obvious rule won this one.")


def _trap() -> Step:
    text = (
        "From γ = 4 on, the obvious rule can lose. Try it here. If you lose, the picture shows the move that "
        "lost the game, and a better one."
    )
    return _play(text, _game("puzzle-3-the-trap"), "You had to look ahead: early maintenance can be wrong.")


def _configurations() -> Step:
    instance, number = _game("puzzle-2-highest-first"), 2
    drawing = draw_graph(instance)
    graph = configuration_graph(Board(instance), Budget(), keep_dominated=True)

    def answer(node: Configuration) -> Answer:
        places = "; ".join(
            f"{', '.join(map(str, held))} on {vertex}" for vertex, held in node.counters.items()
        )
        ending = (
            "the game can be won" if node.leads_to_win else f"some counter must pass γ = {instance.gamma}"
        )
        onward = [drawing.edge(arc.id) for vertex in node.counters for arc in graph.board.arcs_out[vertex]]
        badges = {drawing.node(vertex): " ".join(map(str, held)) for vertex, held in node.counters.items()}
        why = f"The board now shows these counters. Follow the lit arcs: {ending}."
        key = f"configuration:{node.id}"
        return Answer(places, node.leads_to_win, why, (key,), [key, *onward], badges)

    answers = [answer(node) for node in graph.nodes if node.step == number]
    prompt = f"γ = {instance.gamma}. From which configuration can the game still be won?"
    question = Question(prompt, answers, Sought(f"Step {number}"), hides_tokens=True)
    text = (
        "To be sure, try everything. A **configuration** says only which counters stand where, and the "
        "**configuration graph** joins them by moves. One is **dominated** if another has no higher "
        "counters. With a fixed fleet there are few at each step, so the search is fast, or **polynomial**."
    )
    return Step(text, PAGE, instance, {"view": "Configuration graph", "dominated": True}, [question])


def _next_to_fire(seed: int) -> Step:
    chance = Random(f"fires {seed}")
    instance = generate_partition(chance.randint(18, 24), "tight", seed)
    number = chance.randint(2, max(2, Board(instance).step_count - 2))
    question = _who_fires(instance, number, "Which vertices fire next? Find them all.", waits=False)
    text = "A game in progress. Compare the pebbles on each vertex with its arcs out."
    return Step(text, PAGE, instance, WATCH, [question])


def _win_it(seed: int) -> Step:
    text = "This one can be won, but not by the obvious rule. Hint gives a move that still wins."
    return _play(text, generate_puzzle(3, seed), "Your pebbles' trails are a valid partition.")


def _recap() -> Step:
    text = bullets(
        "Flights that do not repeat are a pebble game, and a win is a routing.",
        "The graph fixes who fires when. From γ = 4 on, the obvious choice of pebble can lose.",
        "For a fixed fleet, trying every configuration is fast. Next: what happens as the fleet grows.",
    )
    return Step(text, PAGE, _game("puzzle-3-the-trap"), WATCH)


LESSON = Lesson(
    "pebble-game",
    "The pebble game",
    "Flights that do not repeat, as a game that you can win or lose.",
    (_rules, _firing, _obvious_rule, _trap, _configurations),
    (_next_to_fire, _win_it),
    _recap,
)
