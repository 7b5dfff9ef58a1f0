"""The solver's work for the Pebble game page, in the form that a helper process takes."""

from __future__ import annotations

from dataclasses import dataclass

from explorer_core.budget import Budget
from explorer_core.partition.advice import can_win, hint, losing_move
from explorer_core.partition.board import Board, Move
from explorer_core.partition.configurations import ConfigurationGraph, configuration_graph
from explorer_core.partition.game import Position
from explorer_core.partition.instance import PartitionInstance
from explorer_core.reductions.solving import solve_schedule_by_pebbles
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.solving import checked


@dataclass(frozen=True)
class Advice:
    """What the solver says of a game in progress.

    `mistake` is the place of the move that lost the game, if one did.
    `move` is a good one: now if the game can still be won, else in place of the mistake.
    """

    can_win: bool
    move: Move | None = None
    mistake: int | None = None


def advise(instance: PartitionInstance, moves: tuple[Move, ...], budget: Budget) -> Advice:
    position = Position(Board(instance), moves)
    if can_win(position, budget):
        return Advice(True, hint(position, budget))
    mistake = losing_move(position, budget)
    if mistake is None:
        return Advice(False)
    before = position.after(mistake)
    # The better move is for the same pebble, so that the two can be compared.
    others = (before.send(*option) for option in before.options() if option[0] == moves[mistake].pebble)
    return Advice(False, next(other for other in others if can_win(other, budget)).moves[-1], mistake)


def sweep(instance: PartitionInstance, keep_dominated: bool, budget: Budget) -> ConfigurationGraph:
    budget.report("Building the configuration graph")
    return configuration_graph(Board(instance), budget, keep_dominated=keep_dominated)


def solve_as_game(schedule: Schedule, budget: Budget) -> Result:
    """A schedule's answer by Theorem 3.8. The integer program takes over if the pebbles are too many."""
    return checked(schedule, solve_schedule_by_pebbles(schedule, budget, "auto"))
