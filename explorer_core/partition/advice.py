"""What the solver can tell a player. Each function raises OutOfTime if the budget ends first."""

from __future__ import annotations

from explorer_core.budget import Budget, OutOfTime
from explorer_core.partition.board import Move, Plan
from explorer_core.partition.game import Position
from explorer_core.partition.solver import decide


def _winning_plan(position: Position, budget: Budget) -> Plan | None:
    if position.status == "lost":
        return None
    outcome = decide(position.remaining_task(), budget)
    if outcome.status == "undecided":
        raise OutOfTime
    return outcome.plan if outcome.status == "feasible" else None


def can_win(position: Position, budget: Budget) -> bool:
    """Whether some way of playing on from this position wins."""
    return _winning_plan(position, budget) is not None


def hint(position: Position, budget: Budget) -> Move | None:
    """A move after which the game can still be won, the highest counter first. None if there is none."""
    plan = _winning_plan(position, budget)
    if not plan:
        return None
    good = [option for option in position.options() if plan[option[1]] == position.pebbles[option[0]].counter]
    return position.send(*max(good, key=lambda option: plan[option[1]])).moves[-1]


def losing_move(position: Position, budget: Budget) -> int | None:
    """The place in `position.moves` of the move that threw the win away.

    `hint(position.after(place), budget)` is what to play instead. None if the game can still be won, or
    never could. A lost game stays lost, so bisection finds the move with O(log moves) searches.
    """
    if can_win(position, budget) or not can_win(position.after(0), budget):
        return None
    winnable, lost = 0, len(position.moves)
    while lost - winnable > 1:
        middle = (winnable + lost) // 2
        if can_win(position.after(middle), budget):
            winnable = middle
        else:
            lost = middle
    return winnable
