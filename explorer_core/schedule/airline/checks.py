"""Choose the checks for routes that were made by hand."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.result import Route
from explorer_core.schedule.airline.plan import (
    Itinerary,
    Plan,
    needs,
    routes_of,
    slots_of,
    tidied,
    with_every_check,
)
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.readings import aircraft_of
from explorer_core.schedule.instance import Schedule

MOST_NODES = 1000


def choose_checks(schedule: Schedule, routes: Sequence[Route], budget: Budget | None = None) -> list[Route]:
    """The same routes, with their overdue nights, and with checks that keep every rule if any choice does.

    Otherwise they serve each aircraft as well as its route allows, and pass the capacities by the least.
    """
    whole = Problem.of(replace(schedule, aircraft=tuple(aircraft_of(schedule, routes))))
    needed = {
        plane.aircraft.id: with_every_check(whole, plane, [schedule.leg_by_id[leg] for leg in route.legs])
        for plane, route in zip(whole.planes, routes, strict=True)
    }
    plan = tidied(whole, needed)
    load = Counter(slot for plane in whole.planes for slot in slots_of(plane, plan[plane.aircraft.id]))
    if any(checks > whole.room(*slot) for slot, checks in load.items()):
        plan = tidied(whole, _least_crowded(whole, needed, budget or Budget()))
    return routes_of(whole, plan)


def _least_crowded(problem: Problem, possible: Plan, budget: Budget) -> Plan:
    program, made, columns = Program(), defaultdict(list), {}
    for plane in problem.planes:
        itinerary = possible[plane.aircraft.id]
        columns[plane.aircraft.id] = own = [program.add_column() for _ in itinerary.checks]
        for column, slot in zip(own, slots_of(plane, itinerary), strict=True):
            made[slot].append((column, 1))
        for one_of in needs(problem, plane, itinerary):
            program.add_row(((own[number], 1) for number in one_of), lower=1)
    for slot, terms in made.items():
        if slot[0] in problem.capacities:
            program.add_row([*terms, (program.add_column(len(terms), cost=1), -1)], upper=problem.room(*slot))
    values = solve_program(program, budget, options={"mip_max_nodes": MOST_NODES}).values
    if not values:
        return possible
    return {
        name: Itinerary(
            legs, [check for check, column in zip(checks, columns[name], strict=True) if values[column] > 0.5]
        )
        for name, (legs, checks) in possible.items()
    }
