"""Solve by reducing to a partition instance, and carry the answer back."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.partition.instance import TwoCommodityInstance
from explorer_core.partition.reasons import narrow_cut
from explorer_core.partition.solver import Playthrough, require_method, solve_partition
from explorer_core.partition.structure import require_sound
from explorer_core.phrases import count, listing
from explorer_core.reductions.hardness import DEFAULT_GAMMA, HardnessReduction, reduce_two_commodity
from explorer_core.reductions.quiet_nights import require_quiet_nights
from explorer_core.reductions.to_partition import PartitionReduction, reduce_schedule
from explorer_core.result import Reason, Result, Stage
from explorer_core.schedule.answer import fleet_notes
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.proofs import Prover
from explorer_core.schedule.reasons import no_aircraft
from explorer_core.schedule.times import iso_text, moment_text
from explorer_core.schedule.timetable import Timetable


class ReducedTrace(NamedTuple):
    """A result's `trace`: the reduction, and the answer for its result. Absent if counting settled it."""

    reduction: HardnessReduction | PartitionReduction
    answer: Result


def _reduction_stage(reduction: HardnessReduction | PartitionReduction, answer: Result) -> Stage:
    arcs, pebbles = count(len(reduction.result.arcs), "arc"), count(answer.details["pebbles"], "pebble")
    return Stage("Reduction", f"The partition instance has {arcs} and {pebbles}.")


def solve_two_commodity(instance: TwoCommodityInstance, budget: Budget, method: str = "auto") -> Result:
    """The answer to a two-commodity instance: by a minimum cut if one is too narrow, else by Proposition 3.2.

    The paper uses that reduction only to show hardness; we also solve its result, which may take exponential
    time. The paths of commodity 1 come first. `method` is that of `solve_partition`.
    """
    require_method(method)
    require_sound(instance)
    if cut := narrow_cut(instance):
        return Result(
            kind="two-commodity",
            gamma=instance.gamma or DEFAULT_GAMMA,
            method="cut",
            status="infeasible",
            reason=cut,
            stages=[Stage("Minimum cut", "It has fewer arcs than the paths that must cross it.")],
        )
    reduction = reduce_two_commodity(instance)
    answer = solve_partition(reduction.result, budget, method)
    message = (
        "No cut is too narrow, yet the commodities cannot both have their paths: an exact search finds no "
        "valid partition of the graph with its entries and exits."
    )
    return replace(
        answer,
        kind="two-commodity",
        paths=None if answer.paths is None else reduction.carry_back(answer.paths),
        reason=answer.reason and Reason("exhaustive", message),
        stages=[_reduction_stage(reduction, answer), *answer.stages],
        trace=ReducedTrace(reduction, answer),
    )


def solve_schedule_by_pebbles(schedule: Schedule, budget: Budget, method: str = "pebble") -> Result:
    """A schedule's answer by the pebble game: Theorem 3.8, from Lemmas 3.3, 3.6 and 3.7.

    It takes O(|V| γ^|S|) for |S| aircraft, which is polynomial for a fixed fleet. It is undecided if the
    state budget or the time runs out. Raises InputError for nights that are not quiet, or any rule.
    """
    gamma, fleet = schedule.require_gamma(), fleet_of(schedule)
    require_quiet_nights(schedule)
    notes = fleet_notes(schedule, len(fleet))
    prover = Prover(Timetable.of(schedule, fleet), fleet, budget)
    unserved = legs_without_aircraft(schedule)
    if unserved or any(aircraft.counter > gamma for aircraft in fleet):
        return Result(
            kind="schedule",
            gamma=gamma,
            method="pebble",
            status="infeasible",
            reason=no_aircraft(schedule, unserved[0], len(unserved)) if unserved else prover.from_the_fleet(),
            stages=[Stage("Flow check", "The fleet cannot fly this schedule, so there is no game to play.")],
            notes=notes,
        )
    budget.report("Reducing the schedule to a partition instance")
    reduction = reduce_schedule(schedule)
    answer = solve_partition(reduction.result, budget, method)
    return replace(
        answer,
        kind="schedule",
        paths=None,
        routes=None if answer.paths is None else reduction.carry_back(answer.paths),
        reason=answer.reason and (_checkable_reason(prover) or _exhaustive_reason(reduction, answer.trace)),
        stages=[_reduction_stage(reduction, answer), *answer.stages],
        notes=notes + answer.notes,
        trace=ReducedTrace(reduction, answer),
    )


def _checkable_reason(prover: Prover) -> Reason | None:
    try:
        return (
            prover.from_the_fleet()
            or prover.stranded()
            or prover.unreachable_leg()
            or prover.too_many_due(range(len(prover.table.nights)))
        )
    except OutOfTime:
        return None


def _exhaustive_reason(reduction: PartitionReduction, game: Playthrough) -> Reason:
    """The reason for a lost game, with the best attempt's first overdue aircraft and its last legs."""
    gamma, arc_by_id = game.board.task.gamma, reduction.result.arc_by_id
    fatal = next(move for move in game.moves if move.after > gamma)
    aircraft = reduction.aircraft_of_source[game.board.sources[fatal.pebble]]
    airport, moment = reduction.places[arc_by_id[fatal.arc].destination]
    nights = night_range(reduction.source)
    night = moment - (moment - nights.start) % nights.step
    legs: list[str] = []
    for move in (move for move in game.moves if move.pebble == fatal.pebble):
        if arc_by_id[move.arc].type == "maintenance":
            legs.clear()
        elif move.arc in reduction.source.leg_by_id:
            legs.append(move.arc)
    where = f"after flying {listing(legs)} to {airport}" if legs else f"at {airport}"
    step = f"survives step {game.losing_step} of" if game.losing_step else "reaches the end of"
    message = (
        f"No configuration {step} the pebble game, so with γ = {gamma} no routing exists. "
        f"In the best attempt, aircraft {aircraft.id} runs overdue at {moment_text(night)}, {where}."
    )
    details = {"from": iso_text(max(nights.start, night - gamma * nights.step)), "to": iso_text(night)}
    steps = {"step": game.losing_step} if game.losing_step else {}
    return Reason("exhaustive", message, [airport], legs, details={**details, **steps})
