"""The integer program: for each bundle of parallel arcs and each counter, how many pebbles set out."""

from __future__ import annotations

from collections import Counter, defaultdict

from explorer_core.budget import Budget
from explorer_core.mip.highs import Options, solve_program
from explorer_core.mip.program import Program
from explorer_core.partition.board import Plan, Task, counter_after
from explorer_core.partition.instance import TypedArc
from explorer_core.result import Status


def solve_flow_model(task: Task, budget: Budget, options: Options | None = None) -> tuple[Status, Plan]:
    """Decide a game by an integer program, and give a winning plan if there is one.

    This is not in the paper. Pebbles are a flow with a layer for each counter: a variable says how many set
    out on a bundle of parallel arcs with that counter, every bundle is filled, and each vertex sends on the
    counters that it receives. There are at most γ |A| variables however many pebbles there are, so it suits
    large fleets, though its time has no polynomial bound.

    The status is "undecided" only if a work limit in `options` is reached. Raises OutOfTime.
    """
    program = Program()
    arriving: dict[str, dict[int, list[int]]] = defaultdict(dict)
    columns_of: list[tuple[list[TypedArc], dict[int, int]]] = []
    for _, vertex, arcs in task.firings:
        budget.check()
        supply = Counter(task.counters.get(vertex, ()))
        inflow = arriving.pop(vertex, {})
        balance: dict[int, list[tuple[int, float]]] = {
            counter: [(column, -1) for column in inflow.get(counter, ())]
            for counter in sorted({*supply, *inflow})
        }
        bundles: dict[tuple[str, str], list[TypedArc]] = {}
        for arc in arcs:
            bundles.setdefault((arc.destination, arc.type), []).append(arc)
        for bundle in bundles.values():
            arc, size = bundle[0], len(bundle)
            columns = {
                counter: program.add_column(size) for counter in balance if counter <= task.allowance[arc.id]
            }
            if not columns:
                return "infeasible", {}
            program.add_row([(column, 1) for column in columns.values()], size, size)
            for counter, column in columns.items():
                balance[counter].append((column, 1))
                arriving[arc.destination].setdefault(counter_after(arc, counter), []).append(column)
            columns_of.append((bundle, columns))
        for counter, terms in balance.items():
            program.add_row(terms, supply[counter], supply[counter])

    solution = solve_program(program, budget, options=options)
    if solution.status == "infeasible":
        return "infeasible", {}
    if solution.status == "stopped":
        return "undecided", {}
    plan: Plan = {}
    for bundle, columns in columns_of:
        counters = [
            counter for counter, column in columns.items() for _ in range(round(solution.values[column]))
        ]
        plan.update(zip((arc.id for arc in bundle), counters, strict=True))
    return "feasible", plan


def longest_plan(task: Task, budget: Budget, survived: int) -> tuple[int, Plan] | None:
    """The first step of an infeasible task that no play survives, and a plan for the steps before it.

    It bisects from step `survived`, which is known to be playable; the plan is empty if no later one is.
    None if it is too hard to tell.
    """
    lost = task.firings[-1].step
    best: Plan = {}
    while lost - survived > 1:
        middle = (survived + lost) // 2
        status, plan = solve_flow_model(task.up_to(middle), budget, {"mip_max_nodes": 200})
        if status == "undecided":
            return None
        if status == "feasible":
            survived, best = middle, plan
        else:
            lost = middle
    return lost, best
