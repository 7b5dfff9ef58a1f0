"""Decide a periodic instance."""

from __future__ import annotations

from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError
from explorer_core.periodic.construction import (
    BALANCE_HOLDS,
    BALANCE_STAGE,
    LARGEST_CONSTRUCTED_GAMMA,
    construct,
)
from explorer_core.periodic.counter_model import TooLarge
from explorer_core.periodic.euler import MIP_STAGE, find_tour
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.procedure import Procedure
from explorer_core.periodic.reasons import structural_reason
from explorer_core.phrases import listing
from explorer_core.result import Reason, Result, Stage

METHODS = ("auto", "mip")
_DECOMPOSITION_EXISTS = "A decomposition into several circuits exists all the same."


def solve_periodic(
    instance: PeriodicInstance, budget: Budget, method: str = "auto", euler_tour: bool = False
) -> Result:
    """A routing of the shortest period, or with `euler_tour` a single circuit, or why there is none.

    For γ ≤ 4 this is the polynomial construction of Theorem 1.1. A larger γ goes to `Procedure`, and a tour
    to `find_tour`; both can take exponential time, and are "undecided" if the `budget` runs out. With
    `method="mip"`, HiGHS finds every routing. The result's `method` says what settled it: "construction",
    "swaps", "counting" or "mip".

    >>> from explorer_core.periodic.instance import Arc
    >>> arcs = (Arc("out", "B", "P"), Arc("loop", "P", "P"), Arc("home", "P", "B"))
    >>> solve_periodic(PeriodicInstance(arcs=arcs, bases=("B",), gamma=2), Budget()).reason.type
    'inner-arc'
    """
    if method not in METHODS:
        raise InputError(f'A periodic instance has no method "{method}". Choose {" or ".join(METHODS)}.')
    gamma = instance.require_gamma()
    if method == "auto" and gamma <= LARGEST_CONSTRUCTED_GAMMA and not euler_tour:
        try:
            return construct(instance, budget=budget)
        except OutOfTime as stop:
            notes = [_why_stopped(stop, "Looking for the covering set F")]
            return Result(
                kind="periodic",
                gamma=gamma,
                method="construction",
                status="undecided",
                stages=[BALANCE_HOLDS],
                notes=notes,
            )

    network = Network(instance)
    procedure = Procedure(network, gamma, budget, only_mip=method == "mip")
    undecided = Result(kind="periodic", gamma=gamma, method=procedure.method, status="undecided")
    if reason := structural_reason(network):
        result = _no_decomposition(undecided, reason) if euler_tour else _infeasible(undecided, reason)
        return replace(result, stages=[Stage(BALANCE_STAGE, reason.message)])
    if euler_tour:
        result = _tour(network, procedure, budget, undecided)
    else:
        result = _routing(procedure, budget, undecided)
    return replace(result, method=procedure.method, stages=[BALANCE_HOLDS, *procedure.stages])


def _routing(procedure: Procedure, budget: Budget, undecided: Result) -> Result:
    stopped = []
    period: int | Reason | None
    try:
        period = procedure.decompose() or procedure.shortest_period()
    except OutOfTime as stop:
        period, stopped = procedure.known_period(), [_why_stopped(stop, budget.activity)]
    if isinstance(period, Reason):
        return _infeasible(undecided, period)
    notes, details = procedure.facts()
    if period is None:
        return replace(undecided, notes=[*stopped, *notes], details=details)
    feasible = replace(undecided, status="feasible", period=period, circuits=procedure.circuits(period))
    if period == 1:
        return feasible
    details["shortest_period"] = shortest = len(procedure.periods_ruled_out) == period - 1
    claim = "is the shortest" if shortest else "works, but is not proved the shortest"
    return replace(feasible, notes=[f"Period {period} {claim}.", *notes, *stopped], details=details)


def _tour(network: Network, procedure: Procedure, budget: Budget, undecided: Result) -> Result:
    gamma = undecided.gamma
    try:
        reason = procedure.decompose()
    except OutOfTime as stop:
        if not procedure.periods_ruled_out:
            return replace(
                undecided, notes=[_why_stopped(stop, budget.activity)], details={"euler_tour": True}
            )
        reason = None
    if reason is None and procedure.periods_ruled_out:
        reason = Reason("exhaustive", f"A complete search finds no Euler tour with γ = {gamma}.")
    if reason is not None:
        return _no_decomposition(undecided, reason)

    asked = replace(undecided, details={"euler_tour": True, "decomposition_exists": True})
    if len(components := network.components()) > 1:
        smallest = min(components, key=len)
        names = network.vertex_names(smallest)
        message = f"No arc links {listing(names)} with the other airports, so no one circuit flies every arc."
        procedure.stages.append(Stage("Connection", message))
        return _infeasible(
            asked, Reason("disconnected", f"{message} {_DECOMPOSITION_EXISTS}", vertices=names)
        )
    try:
        tour = find_tour(network, procedure.trails, gamma, budget, procedure.stages)
    except OutOfTime as stop:
        return replace(asked, notes=[_why_stopped(stop, budget.activity), "A decomposition exists."])
    if procedure.stages[-1].name == MIP_STAGE:
        procedure.method = "mip"
    if tour is None:
        message = f"A complete search finds no single circuit with γ = {gamma}. {_DECOMPOSITION_EXISTS}"
        return _infeasible(asked, Reason("exhaustive", message))
    return replace(asked, status="feasible", period=1, circuits=[network.arc_ids(tour)] if tour else [])


def _infeasible(result: Result, reason: Reason) -> Result:
    return replace(result, status="infeasible", reason=reason)


def _no_decomposition(result: Result, reason: Reason) -> Result:
    reason = replace(reason, message=f"{reason.message} There is no decomposition into circuits either.")
    return replace(_infeasible(result, reason), details={"euler_tour": True, "decomposition_exists": False})


def _why_stopped(stop: OutOfTime, activity: str) -> str:
    cause = "The integer program grew too large to build" if isinstance(stop, TooLarge) else "Time ran out"
    return f"{cause} while {activity[0].lower()}{activity[1:]}."
