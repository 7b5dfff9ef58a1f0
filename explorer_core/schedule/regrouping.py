"""Mend what swaps cannot: give the legs of a few aircraft, over some days, to the exact model.

A swap changes two routes at one place. Where only a long chain of swaps helps, each link of it looks
useless. The exact model finds the whole chain, and is quick as long as the group is small.
"""

from __future__ import annotations

import random
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.mip.highs import SIMPLEX, Options, solve_program
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.stretches import between, boundary_of, due_after, neighbours
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import END

# Up to this size, the exact model takes the whole as quickly as it would a group.
MOST_LEGS_UNGROUPED = 150
MOST_NODES = 50
# One overdue night weighs as much as this many legs that change their layer.
LEGS_CHANGED_FOR_A_NIGHT = 200
# A group's model stays near this many columns, whatever the fleet: about γ for each leg.
MOST_COLUMNS = 120_000


class Reach(NamedTuple):
    """The size of a group: how many `aircraft`, and how many times γ days `around` an overdue night."""

    aircraft: int
    around: float


# A small group is quickest, and usually enough. The last ones take as many aircraft as fit.
REACHES = (Reach(25, 1), Reach(40, 1), Reach(1000, 0.5), Reach(1000, 1), Reach(1000, 2))


class Group(NamedTuple):
    """A regrouping that was tried on account of `night`, and that took `mended` overdue nights away.

    The legs of the `aircraft` from `begins` to `ends` were solved again. Those are positions in the fleet,
    with the overdue one first.
    """

    aircraft: list[int]
    night: int
    begins: int
    ends: int
    mended: int


def regroup(routing: Routing, night: int, reach: Reach, chance: random.Random, budget: Budget) -> Group:
    """Solve a group around an aircraft that is overdue on this night, and keep the result if it is better."""
    table = routing.table
    landing = chance.choice(sorted(at for at, missed in routing.overdue.items() if missed >> night & 1))
    days = round(reach.around * table.gamma)
    begins = table.nights[night] - (table.gamma + days) * DAY
    ends = table.nights[night] + (days + 1) * DAY
    stretches = [between(routing, route, begins, ends) for route in routing.landings()]
    first = next(number for number, stretch in enumerate(stretches) if landing in stretch)
    fitting = MOST_COLUMNS * len(stretches) // (2 * table.gamma * sum(map(len, stretches)))
    size = min(reach.aircraft, max(fitting, REACHES[0].aircraft))
    chosen = neighbours(routing, stretches, [first], size, night, chance)
    before = routing.overdue_count
    _solve_again(routing, [stretches[number] for number in chosen], budget)
    return Group(chosen, night, begins, ends, before - routing.overdue_count)


def _solve_again(routing: Routing, stretches: list[list[int]], budget: Budget) -> None:
    table, (starts, onward) = routing.table, boundary_of(routing, stretches)
    legs = sorted([*onward, *(leg for stretch in stretches for leg in stretch[1:])])
    model = LayeredModel(table.part(legs, starts, onward), budget, priced=True)
    if not (values := _nearest_best(model, [due_after(routing, leg) for leg in legs], budget)):
        return
    landings, count = [*legs, *starts], routing.overdue_count
    as_it_was = {leg: routing.previous[leg] for leg in legs}
    routing.reassign({legs[leg]: landings[at] for at, leg in enumerate(model.routing(values)) if leg != END})
    if routing.overdue_count >= count:
        routing.reassign(as_it_was)


def _nearest_best(model: LayeredModel, due_now: list[int], budget: Budget) -> list[float]:
    """Values with few overdue nights, in which few legs change their layer; empty if none were found.

    Asking for the nearest leaves the simplex method little to do, and its answer is nearly always whole.
    """
    program = model.program
    for column, overdue in enumerate(program.costs):
        program.costs[column] = overdue * LEGS_CHANGED_FOR_A_NIGHT
    for column, leg, layer in model.departures():
        program.costs[column] += layer.due != due_now[leg] and not layer.unflown
    simplex: Options = {**SIMPLEX, "simplex_iteration_limit": 2 * program.column_count + 1000}
    values = solve_program(program, budget, relax=True, options=simplex).values
    if all(abs(value - round(value)) < 1e-6 for value in values):
        return values
    for column, value in enumerate(values):
        if value < 1e-6 and program.costs[column]:
            program.column_upper[column] = 0
    options = {"mip_max_nodes": MOST_NODES, "mip_abs_gap": LEGS_CHANGED_FOR_A_NIGHT / 2}
    return solve_program(program, budget, options=options).values
