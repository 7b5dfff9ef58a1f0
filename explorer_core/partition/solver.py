"""Solve a constrained path partition instance, by pebbles or by an integer program."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, field, replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError, suggest_name
from explorer_core.partition.board import Board, Move, Plan, Task
from explorer_core.partition.flow_model import longest_plan, solve_flow_model
from explorer_core.partition.instance import PartitionInstance
from explorer_core.partition.reasons import simple_reason
from explorer_core.partition.search import STATE_BUDGET, StateBudget, search
from explorer_core.phrases import count, listing
from explorer_core.result import Reason, Result, Stage, Status

METHODS = ("auto", "pebble", "mip")
# `auto` leaves the pebbles for the integer program beyond these.
AUTO_STATE_BUDGET = StateBudget(in_all=500_000, at_once=5_000)
MOST_PEBBLES_FOR_AUTO = 64
# Finding the losing step takes several integer programs, which only a graph that can be watched is worth.
MOST_ARCS_FOR_BISECTION = 1_500


@dataclass(frozen=True)
class Playthrough:
    """A result's `trace`: the winning game, or the best attempt, played to the end of the step that loses.

    `losing_step` is the first step that no configuration survives. It is None for a win, and when the
    game was too large to tell; the attempt is then only a good one. `counts[i]` is how many configurations
    the pebble search kept after step i, as far as it went.
    """

    board: Board
    moves: list[Move]
    losing_step: int | None = None
    counts: list[int] = field(default_factory=list)


@dataclass
class Outcome:
    """What has been learnt of a task so far."""

    method: str
    status: Status = "undecided"
    plan: Plan = field(default_factory=dict)
    losing_step: int | None = None
    counts: list[int] = field(default_factory=list)
    states: int = 0
    stages: list[Stage] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def require_method(method: str) -> None:
    """Refuse, with InputError, anything but one of the `METHODS`."""
    if method not in METHODS:
        advice = suggest_name(method, METHODS)
        raise InputError(
            f'"{method}" is not a method here: choose among {listing(METHODS)}. {advice}'.strip()
        )


def decide(task: Task, budget: Budget, method: str = "auto", refuted: bool = False) -> Outcome:
    """Find out whether a task can be won: by pebbles while they are few, else by the integer program.

    With `refuted`, infeasibility is already proved, and no integer program is run to prove it again.
    """
    outcome = Outcome("mip" if method == "mip" else "pebble")
    pebbles = sum(map(len, task.counters.values()))
    try:
        if method == "pebble" or (method == "auto" and pebbles <= MOST_PEBBLES_FOR_AUTO):
            forced = method == "pebble" and not refuted
            limit = (STATE_BUDGET if forced else AUTO_STATE_BUDGET).for_pebbles(pebbles)
            _play(task, budget, limit, outcome)
            if outcome.status == "undecided" and forced:
                outcome.notes.append(
                    f"With {count(pebbles, 'pebble')}, the search may make {limit.in_all:,} configurations "
                    f"in all and {limit.at_once:,} at once, and this game needs more. "
                    "The methods auto and mip have no such budget."
                )
        if outcome.status == "undecided" and method != "pebble" and not refuted:
            budget.report("Solving the integer program")
            outcome.method = "mip"
            outcome.status, outcome.plan = solve_flow_model(task, budget)
            outcome.stages.append(Stage("Integer program", f"It is {outcome.status}."))
    except OutOfTime:
        if not refuted:
            outcome.notes.append("The time limit passed before the search ended.")
    if refuted:
        outcome.status = "infeasible"
    return outcome


def _play(task: Task, budget: Budget, limit: StateBudget, outcome: Outcome) -> None:
    budget.report("Playing the pebble game")
    found = search(task, budget, limit)
    outcome.status, outcome.plan, outcome.losing_step = found.status, found.plan, found.losing_step
    outcome.counts, outcome.states = found.counts, found.states
    ending = {
        "feasible": f"Won in {count(len(found.counts) - 1, 'step')}",
        "infeasible": f"No configuration survives step {found.losing_step}",
        "undecided": f"The state budget ran out in step {len(found.counts)}",
    }[found.status]
    outcome.stages.append(Stage("Pebble game", f"{ending}, after {count(found.states, 'configuration')}."))


def solve_partition(instance: PartitionInstance, budget: Budget, method: str = "auto") -> Result:
    """Split the arcs into source-to-sink paths on which no counter passes γ, or prove that none exist.

    By Lemma 3.6 this is the same as winning the pebble game. `method` "pebble" is the search of Lemma 3.7, in
    O(|V| γ^|S|) for |S| sources; "mip" is an integer program; "auto" starts with the first and turns to the
    second if the configurations grow too many. A proof by counting is looked for first, since a person can
    check it.

    Raises InputError for a cycle or an unbalanced vertex. A decided result's `trace` is a Playthrough.
    """
    require_method(method)
    board = Board(instance)
    reason = simple_reason(board)
    outcome = decide(board.task, budget, method, refuted=reason is not None)
    result = Result(
        kind="partition",
        gamma=board.task.gamma,
        method=outcome.method,
        status=outcome.status,
        stages=[Stage("Counting", "It gives a proof of infeasibility."), *outcome.stages]
        if reason
        else outcome.stages,
        notes=outcome.notes,
        details={"pebbles": len(board.sources), "steps": board.step_count},
    )
    if outcome.counts:
        result.details["configurations"] = outcome.states
    if outcome.status == "undecided":
        return result
    if outcome.status == "feasible":
        moves = board.moves_of_plan(outcome.plan)
        trace = Playthrough(board, moves, counts=outcome.counts)
        return replace(result, paths=board.paths_of_moves(moves), trace=trace)

    if outcome.losing_step is None and len(instance.arcs) <= MOST_ARCS_FOR_BISECTION and method != "pebble":
        _find_losing_step(board, budget, outcome)
    if outcome.losing_step is not None:
        result.details["losing_step"] = outcome.losing_step
    moves = board.moves_of_plan(outcome.plan)
    return replace(
        result,
        reason=reason or _exhaustive_reason(board, outcome, moves),
        trace=Playthrough(board, moves, outcome.losing_step, outcome.counts),
    )


def _find_losing_step(board: Board, budget: Budget, outcome: Outcome) -> None:
    budget.report("Finding the step where all is lost")
    survived = board.moves_of_plan({})[-1].step - 1
    with suppress(OutOfTime):
        if found := longest_plan(board.task, budget, survived):
            outcome.losing_step, outcome.plan = found


def _exhaustive_reason(board: Board, outcome: Outcome, attempt: list[Move]) -> Reason:
    step, gamma = outcome.losing_step, board.task.gamma
    if step is None:
        return Reason(
            "exhaustive", f"The integer program has no solution: some counter must pass γ = {gamma}."
        )
    fatal = [board.instance.arc_by_id[move.arc] for move in attempt if move.after > gamma]
    ids = [arc.id for arc in fatal]
    return Reason(
        "exhaustive",
        f"No configuration survives step {step} of {board.step_count}: however the pebbles are played, a "
        f"counter passes γ = {gamma} by then. The best attempt fails on {listing(ids)}.",
        list(dict.fromkeys(arc.origin for arc in fatal)),
        ids,
        details={"step": step},
    )
