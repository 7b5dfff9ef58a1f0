"""The exact model: aircraft as flow in a `Network`, with rows for the legs, the hangars and the gauges."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from math import ceil, isfinite
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import INTERIOR_POINT, SIMPLEX, solve_program
from explorer_core.mip.program import Program
from explorer_core.schedule.airline.exact.network import SINK, Arc, Network, Scope
from explorer_core.schedule.airline.plan import Itinerary, Plan, tidied
from explorer_core.schedule.airline.problem import Problem, Slot
from explorer_core.schedule.airline.wear import UNLIMITED
from explorer_core.schedule.nights import FOREVER

Terms = list[tuple[int, float]]
_TOLERANCE = 1e-3


class Outcome(NamedTuple):
    """The best `plan` found, if any, and a `bound` on the goal, which is None if no plan exists."""

    plan: Plan | None
    bound: int | None


class Model:
    """The integer program of a problem. Column i is the number of aircraft on the network's arc i.

    Wear flows along with the aircraft. Those that share a node also share their wear, so with hours or cycles
    the model is only a relaxation, unless its scope keeps them apart.
    """

    def __init__(self, problem: Problem, scope: Scope, budget: Budget) -> None:
        self.problem, self.network, self.program = problem, Network(problem, scope, budget), Program()
        # Each planned connection that is kept earns 1.
        self._offset = len(self.network.planned)
        self._add_flow()
        self._add_capacity()
        for gauge in range(len(problem.gauges) if self.network.watched else 0):
            budget.check()
            self._add_wear(gauge)

    def _add_flow(self) -> None:
        program, fleet_size = self.program, len(self.problem.planes)
        balance: dict[int, Terms] = defaultdict(list, {start: [] for start in self.network.starts})
        flown: dict[str, Terms] = {leg.id: [] for leg in self.problem.legs}
        for arc in self.network.arcs:
            column = program.add_column(1 if arc.leg else fleet_size, cost=arc.cost)
            balance[arc.tail].append((column, 1))
            balance[arc.head].append((column, -1))
            if arc.leg:
                flown[arc.leg.id].append((column, 1))
        balance.pop(SINK, None)
        starts = set(self.network.starts)
        for node, terms in balance.items():
            program.add_row(terms, node in starts, node in starts)
        for terms in flown.values():
            program.add_row(terms, 1, 1)

    def _checks_by_slot(self, bases: Collection[str]) -> dict[Slot, Terms]:
        made: dict[Slot, Terms] = defaultdict(list)
        for column, arc in enumerate(self.network.arcs):
            for slot in arc.checks:
                if slot[0] in bases:
                    made[slot].append((column, 1))
        return made

    def _add_capacity(self) -> None:
        for slot, terms in self._checks_by_slot(self.problem.capacities).items():
            self.program.add_row(terms, upper=self.problem.room(*slot))

    def price_slots(self, free: Mapping[str, int]) -> None:
        """Make it the goal to need the fewest slots a night beyond those that are `free` at these bases."""
        added = {base: self.program.add_column(UNLIMITED, cost=1) for base in free}
        for (base, _), terms in self._checks_by_slot(free).items():
            self.program.add_row([*terms, (added[base], -1)], upper=free[base])

    def _add_wear(self, gauge: int) -> None:
        """A column on each arc holds what its aircraft have used, all together, on entering it."""
        program, use = self.program, self.problem.gauges[gauge].use
        nights, offered = self.problem.nights, self.network.offered
        # Only legs between which every check is on offer are counted.
        since = nights[offered[0]] if offered.start else -FOREVER
        until = nights[offered[-1]] if offered.stop < len(nights) else FOREVER
        carried: dict[int, Terms] = defaultdict(list)
        for column, arc in enumerate(self.network.arcs):
            if (limit := arc.kind.limits[gauge]) == UNLIMITED:
                continue
            worn = program.add_column(UNLIMITED, integer=False)
            added = use(arc.leg) if arc.leg and since <= arc.leg.departure <= until else 0
            program.add_row([(worn, 1), (column, added - limit)], upper=0)
            carried[arc.tail].append((worn, 1))
            if not arc.checks and arc.head != SINK:
                carried[arc.head] += [(worn, -1), (column, -added)] if added else [(worn, -1)]
        starts = zip(self.network.starts, self.problem.planes, strict=True)
        at_start = {} if offered.start else {node: plane.used[gauge] for node, plane in starts}
        for node, terms in carried.items():
            program.add_row(terms, at_start.get(node, 0), at_start.get(node, 0))

    def _bound(self, cost: float) -> int:
        return max(0, ceil(cost - _TOLERANCE) + self._offset) if isfinite(cost) else 0

    def bound(self, budget: Budget) -> int | None:
        """The bound on the goal that fractions of aircraft give, or None if even they fail."""
        try:
            solution = solve_program(self.program, budget, relax=True, options=INTERIOR_POINT)
        except SolverError:
            # The interior-point method may end without a verdict, which proves nothing.
            return 0
        return None if solution.status == "infeasible" else self._bound(solution.bound)

    def dive(self, budget: Budget) -> Outcome:
        """The same bound, and a plan that uses only the arcs that the best fractions use, if one is found.

        Changes leave few ties, so the simplex method is quick with them, and its answer is mostly whole.
        """
        relaxed = solve_program(self.program, budget, relax=True, options=SIMPLEX)
        if relaxed.status == "infeasible":
            return Outcome(None, None)
        for column, flow in enumerate(relaxed.values[: len(self.network.arcs)]):
            self.program.column_upper[column] = ceil(flow - _TOLERANCE)
        return Outcome(self.solve(budget, most_nodes=1).plan, self._bound(relaxed.bound))

    def solve(self, budget: Budget, most_nodes: int | None = None, below: int | None = None) -> Outcome:
        """The best plan found within `most_nodes`; with `below`, only one whose value is less."""
        options: dict[str, bool | int | float | str] = {"mip_abs_gap": 1 - 2 * _TOLERANCE}
        if most_nodes is not None:
            options["mip_max_nodes"] = most_nodes
        if below is not None:
            costs = ((column, arc.cost) for column, arc in enumerate(self.network.arcs) if arc.cost)
            self.program.add_row(costs, upper=below - 1 - self._offset)
        solution = solve_program(self.program, budget, options=options)
        if solution.status == "infeasible":
            return Outcome(None, below)
        plan = None if solution.status == "stopped" else self._plan(solution.values)
        bound = self._bound(solution.bound)
        return Outcome(plan, bound if below is None else min(bound, below))

    def _plan(self, values: Sequence[float]) -> Plan:
        leaving: dict[int, list[Arc]] = defaultdict(list)
        for arc, value in zip(self.network.arcs, values, strict=False):
            leaving[arc.tail] += [arc] * round(value)
        plan = {}
        for plane, node in zip(self.problem.planes, self.network.starts, strict=True):
            legs, checks = [], []
            while node != SINK:
                arc = leaving[node].pop()
                if arc.leg:
                    legs.append(arc.leg)
                checks += [(len(legs), night) for _, night in arc.checks]
                node = arc.head
            plan[plane.aircraft.id] = Itinerary(legs, checks)
        return tidied(self.problem, plan)
