"""The integer program on the network: a circulation that flies each leg once."""

from __future__ import annotations

from collections import defaultdict
from contextlib import suppress
from math import ceil, inf
from typing import Literal

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import MOST_COLUMNS_IN_PROCESS, Solution, solve_program
from explorer_core.mip.program import Program
from explorer_core.schedule.repeating.circle import Plan
from explorer_core.schedule.repeating.network import NO_LEG, Arc, Network, Node

Cost = Literal["checks", "spares"]

# Far above HiGHS's tolerances, so that rounding never makes a proof.
_CLEARLY = 1e-3


def program_of(network: Network, cost: Cost | None = None, may_drop_legs: bool = False) -> Program:
    """A column for each arc; then, if legs may be dropped, one that costs 1 for each leg."""
    circle, program = network.circle, Program()
    balance: defaultdict[Node, list[tuple[int, float]]] = defaultdict(list)
    flying: list[list[tuple[int, float]]] = [[] for _ in circle.leaves]
    load: defaultdict[tuple[str, int, int], list[tuple[int, float]]] = defaultdict(list)
    for arc in network.arcs:
        price = len(arc.checks) if cost == "checks" else arc.spares if cost == "spares" else 0
        column = program.add_column(inf if arc.leg == NO_LEG else 1, cost=price)
        balance[arc.tail].append((column, -1))
        balance[arc.head].append((column, 1))
        if arc.leg != NO_LEG:
            flying[arc.leg].append((column, 1))
        station = arc.head.station
        if station.hangar and station.hangar.capacity is not None:
            for night in arc.checks:
                load[station.airport, night % circle.days, station.hangar.capacity].append((column, 1))
    for terms in balance.values():
        program.add_row(terms, 0, 0)
    for terms in flying:
        program.add_row([*terms, (program.add_column(cost=1), 1)] if may_drop_legs else terms, 1, 1)
    for (_, _, capacity), terms in load.items():
        program.add_row(terms, upper=capacity)
    if waits := [(column, arc.spares) for column, arc in enumerate(network.arcs) if arc.spares]:
        program.add_row(waits, upper=circle.schedule.spares)
    return program


def _relaxed(program: Program, budget: Budget) -> Solution | None:
    # On large flow models the interior-point method is many times faster than simplex.
    large = program.column_count > MOST_COLUMNS_IN_PROCESS
    with suppress(SolverError):
        options = {"solver": "ipm", "run_crossover": "off"} if large else {}
        solution = solve_program(program, budget, relax=True, options=options)
        return solution if solution.status == "optimal" else None
    return None


def legs_beyond_fractions(network: Network, budget: Budget) -> list[int]:
    """Legs left unflown, most first, even if aircraft could be split. One is a proof against any routing."""
    solution = _relaxed(program_of(network, may_drop_legs=True), budget)
    if solution is None or solution.objective < _CLEARLY:
        return []
    dropped = [round(share, 6) for share in solution.values[len(network.arcs) :]]
    return sorted(
        (leg for leg, share in enumerate(dropped) if share >= max(dropped) / 2), key=lambda leg: -dropped[leg]
    )


def lower_bound(network: Network, cost: Cost, budget: Budget) -> int:
    solution = _relaxed(program_of(network, cost), budget)
    return 0 if solution is None else max(0, ceil(solution.objective - _CLEARLY))


def solve_network(network: Network, budget: Budget, cost: Cost | None = None) -> tuple[Plan, int] | None:
    """The best plan found and a proved bound on its cost, or None if there is proved to be no plan."""
    solution = solve_program(program_of(network, cost), budget)
    if solution.status == "infeasible":
        return None
    leaving: defaultdict[Node, list[Arc]] = defaultdict(list)
    # Sorted so that an aircraft takes a departure, if there is one, before it waits.
    for arc, flow in sorted(zip(network.arcs, solution.values, strict=True), key=lambda pair: pair[0].leg):
        if flow > 0.5:
            leaving[arc.tail] += [arc] * round(flow)
    flights = [arc for arcs in leaving.values() for arc in arcs if arc.leg != NO_LEG]
    plan = Plan([0] * len(flights), [()] * len(flights))
    for flight in flights:
        checks, shift, arc = flight.checks, flight.shift, leaving[flight.head].pop()
        while arc.leg == NO_LEG:
            checks += tuple(night + shift for night in arc.checks)
            shift, arc = shift + arc.shift, leaving[arc.head].pop()
        plan.following[flight.leg], plan.checks[flight.leg] = arc.leg, checks
    return plan, ceil(max(0, solution.bound) - _CLEARLY)
