"""A lower bound on the ferry flights that would mend a schedule, from the counting proofs of its troubles.

Each proof is a cut: more aircraft are due inside than there are ways out. Ferries can change it only by
adding ways out, or by changing how many aircraft stand on the ground where it counts them. A linear program
finds the fewest that answer all the cuts, with every airport's aircraft accounted for from start to finish.
So one ferry serves two troubles only if it touches both, or moves an aircraft that is spare between them.
"""

from __future__ import annotations

import math
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import accumulate

import numpy as np

from explorer_core.budget import Budget
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.mip.solution import rounded_up
from explorer_core.repair.ferry_cells import CHECKED, GROUND, ONE, SKY, SOURCE, Cells, FlowArc
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.timetable import Timetable

MOST_AIRPORT_DAYS = 50_000
MOST_ROUNDS = 15
# Capacities are whole numbers of this part of an aircraft.
_PARTS = 1000
# A cut must be short by more than this much of an aircraft to count as broken.
_SLACK = 0.01


def ferry_bounds(schedule: Schedule, budget: Budget) -> Iterator[int]:
    """A proved bound after each round of cuts, for a schedule without airline rules. It never falls."""
    if len(schedule.airports) * len(night_range(schedule)) > MOST_AIRPORT_DAYS:
        return
    cells = Cells(Timetable.of(schedule, fleet_of(schedule)), schedule.airports)
    program = _accounts(cells)
    values = [0.0] * program.column_count
    for at_airport in cells.at.values():
        for cell, ground in zip(at_airport, accumulate(cells.gain[cell] for cell in at_airport), strict=True):
            values[3 * cell + GROUND] = ground
    is_short = min(values, default=0) < 0
    for _ in range(MOST_ROUNDS):
        budget.report("Proving how many ferry flights it takes")
        rows = len(program.row_lower)
        for night in () if is_short else cells.nights:
            budget.check()
            for terms in _broken_cuts(list(cells.run_arcs(night, values)), values):
                least = -terms.pop(ONE, 0)
                program.add_row(terms.items(), lower=least)
        if len(program.row_lower) == rows and not is_short:
            return
        solution = solve_program(program, budget, relax=True)
        if solution.status != "optimal":
            return
        values, is_short = solution.values, False
        yield rounded_up(solution.objective)


def _accounts(cells: Cells) -> Program:
    """The program that counts the ferries, before any cut.

    No airport has fewer than no aircraft, and no more ferries have landed by any day than have left.
    """
    program = Program()
    in_the_air: list[list[tuple[int, int]]] = [[] for _ in range(len(cells.eves) + 1)]
    for at_airport in cells.at.values():
        for cell in at_airport:
            most = math.inf if cells.ends[cell] >= cells.table.nights.start else 0
            out, arriving = program.add_column(most, cost=1), program.add_column(most)
            ground = program.add_column(math.inf)
            before = [(ground - 3, -1)] if cell > at_airport.start else []
            program.add_row(
                [(ground, 1), (out, 1), (arriving, -1), *before], cells.gain[cell], cells.gain[cell]
            )
            in_the_air[bisect_left(cells.eves, cells.ends[cell])] += [(out, -1), (arriving, 1)]
    earlier: list[tuple[int, int]] = []
    for day, terms in enumerate(in_the_air):
        aloft = program.add_column(math.inf if day < len(cells.eves) else 0)
        program.add_row([(aloft, 1), *terms, *earlier], 0, 0)
        earlier = [(aloft, -1)]
    return program


def _broken_cuts(arcs: Sequence[FlowArc], values: Sequence[float]) -> Iterator[Counter[int]]:
    """Cuts that these values break. Each is terms that must add up to 0 or more."""
    from scipy.sparse import csr_array
    from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

    if not arcs:
        return
    ends, column = np.array(arcs)[:, :2], np.array(arcs)[:, 2]
    names = np.union1d(ends, (SOURCE, CHECKED, SKY))
    tail, head = np.searchsorted(names, ends).T
    source, checked, sky = np.searchsorted(names, (SOURCE, CHECKED, SKY))
    capacity = np.where(column == ONE, 1, np.asarray(values)[column]).clip(0)
    shape = (len(names), len(names))
    graph = csr_array((np.rint(capacity * _PARTS).astype("int32"), (tail, head)), shape=shape)
    residual = graph - maximum_flow(graph, source, checked).flow
    trapped = np.zeros(len(names), bool)
    trapped[breadth_first_order(residual > 0, source, return_predecessors=False)] = True
    trapped[[source, sky]] = False
    within = trapped[tail] & trapped[head]
    _, part = connected_components(csr_array((within[within], (tail[within], head[within])), shape=shape))
    # Each part needs ferries out of it; and all together need ferries to where there is room.
    insides = [trapped & (part == each) for each in np.unique(part[trapped])]
    insides.append(trapped | (np.arange(len(names)) == sky))
    for inside in insides:
        due, ways_out = (tail == source) & inside[head], inside[tail] & ~inside[head]
        if capacity[due].sum() > capacity[ways_out].sum() + _SLACK:
            terms = Counter(column[ways_out].tolist())
            terms.subtract(column[due].tolist())
            yield terms
