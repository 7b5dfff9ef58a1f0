"""The integer program on the network: a circulation that flies each leg once."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from math import inf

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import INTERIOR_POINT, MOST_COLUMNS_IN_PROCESS, Solution, solve_program
from explorer_core.mip.program import Program
from explorer_core.mip.solution import rounded_up
from explorer_core.schedule.repeating.circle import Plan, Station
from explorer_core.schedule.repeating.network import NO_LEG, Arc, Network, Node

# Far above HiGHS's tolerances, so that rounding never makes a proof.
_CLEARLY = 1e-3
_MOST_NODES_AT_A_SPOT = 500
_Terms = list[tuple[int, float]]


def program_of(
    network: Network, price: Callable[[Arc], int] = lambda _: 0, spot: Collection[Station] | None = None
) -> Program:
    """The program, with a column for each arc. With a `spot` it covers only those stations: a relaxation."""
    return _program(network, price, spot, may_drop_legs=False)[0]


def _program(
    network: Network, price: Callable[[Arc], int], spot: Collection[Station] | None, may_drop_legs: bool
) -> tuple[Program, list[int]]:
    """The program and its legs. If they may be dropped, its last columns do that, at a cost of 1 each."""
    circle, program, arcs = network.circle, Program(), network.arcs_at(spot)
    ends = enumerate(zip(circle.origin, circle.destination, strict=True))
    flying: dict[int, _Terms] = {leg: [] for leg, (a, b) in ends if spot is None or a in spot or b in spot}
    balance: defaultdict[Node, _Terms] = defaultdict(list)
    load: defaultdict[tuple[str, int, int], _Terms] = defaultdict(list)
    for arc in arcs:
        column = program.add_column(inf if arc.leg == NO_LEG else 1, cost=price(arc))
        balance[arc.tail].append((column, -1))
        balance[arc.head].append((column, 1))
        if arc.leg != NO_LEG:
            flying[arc.leg].append((column, 1))
        station = arc.head.station
        if station.hangar and station.hangar.capacity is not None:
            for night in arc.checks:
                load[station.airport, night % circle.days, station.hangar.capacity].append((column, 1))
    for node, terms in balance.items():
        if spot is None or node.station in spot:
            program.add_row(terms, 0, 0)
    for terms in flying.values():
        program.add_row([*terms, (program.add_column(cost=1), 1)] if may_drop_legs else terms, 1, 1)
    for (_, _, capacity), terms in load.items():
        program.add_row(terms, upper=capacity)
    if waits := [(column, arc.spares) for column, arc in enumerate(arcs) if arc.spares]:
        program.add_row(waits, upper=circle.schedule.spares)
    return program, list(flying)


def _relaxed(program: Program, budget: Budget) -> Solution | None:
    """The best solution in fractions, or None if the solver found none."""
    large = program.column_count > MOST_COLUMNS_IN_PROCESS
    with suppress(SolverError):
        options = INTERIOR_POINT if large else {}
        solution = solve_program(program, budget, relax=True, options=options)
        return solution if solution.status == "optimal" else None
    return None


def legs_beyond_fractions(network: Network, spot: Collection[Station] | None, budget: Budget) -> list[int]:
    """Legs left unflown, most first, even if aircraft could be split. One is a proof against any routing."""
    program, legs = _program(network, lambda _: 0, spot, may_drop_legs=True)
    solution = _relaxed(program, budget)
    if solution is None or solution.objective < _CLEARLY:
        return []
    dropped = {leg: round(share, 6) for leg, share in zip(legs, solution.values[-len(legs) :], strict=True)}
    most = max(dropped.values())
    return sorted((leg for leg in legs if dropped[leg] >= most / 2), key=lambda leg: -dropped[leg])


def is_spot_refuted(network: Network, spot: Collection[Station], budget: Budget) -> bool:
    """Whether these stations alone prove that there are no rotations. False proves nothing."""
    options = {"mip_max_nodes": _MOST_NODES_AT_A_SPOT}
    return solve_program(program_of(network, spot=spot), budget, options=options).status == "infeasible"


def _checks_made(arc: Arc) -> int:
    return len(arc.checks)


def least_checks(network: Network, budget: Budget) -> int:
    """A bound on the checks in a period, from fractions of aircraft."""
    solution = _relaxed(program_of(network, _checks_made), budget)
    return 0 if solution is None else rounded_up(solution.objective)


def any_plan(network: Network, near: Sequence[int] | None, budget: Budget) -> Plan | None:
    """A plan, or None if there is proved to be none.

    `near` has, for each leg, the night of its last check in rotations that are almost valid. A plan near
    those is found far sooner than just any.
    """

    def price(arc: Arc) -> int:
        return bool(near and arc.leg != NO_LEG and arc.tail.state.last != near[arc.leg])

    solution = solve_program(
        program_of(network, price), budget, options={"mip_abs_gap": len(network.arcs) + 1.0}
    )
    return None if solution.status == "infeasible" else _plan_of(network, solution)


def plan_with_fewest_checks(network: Network, budget: Budget) -> tuple[Plan, int]:
    """The best plan found, and a proved bound on its checks, in a network that is known to have a plan."""
    solution = solve_program(program_of(network, _checks_made), budget)
    return _plan_of(network, solution), rounded_up(solution.bound)


def _plan_of(network: Network, solution: Solution) -> Plan:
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
    return plan
