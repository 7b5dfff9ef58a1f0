"""Check a periodic answer against the definitions. Nothing here is shared with the solvers."""

from __future__ import annotations

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.reason_checks import check_reason
from explorer_core.phrases import count
from explorer_core.result import Result, Verdict


def verify_periodic(instance: PeriodicInstance, result: Result) -> Verdict:
    """Whether an answer's routing keeps the rules of the paper's Section 1.2, or its reason is a proof.

    γ is the instance's, or the answer's if the instance has none. A routing is checked in time proportional
    to its length.
    """
    gamma = result.gamma if instance.gamma is None else instance.gamma
    bases = instance.require_bases()
    wants_tour = result.details.get("euler_tour") is True
    if result.kind != "periodic":
        return Verdict("invalid", f"The answer is for a {result.kind} instance, and this one is periodic.")
    if result.status == "undecided":
        return Verdict("unchecked", "The answer is undecided, so there is nothing to check.")
    if result.status == "infeasible":
        if result.reason is None:
            return Verdict("invalid", "The answer says infeasible, but gives no reason.")
        return check_reason(instance, gamma, result.reason, wants_tour)

    circuits, period = result.circuits, result.period
    if circuits is None or not isinstance(period, int) or period < 1:
        return Verdict("invalid", "A feasible answer needs circuits, and a period of 1 or more.")
    noun = "circuit" if period == 1 else "closed walk"
    if wants_tour and (period != 1 or len(circuits) > 1):
        found = f"{count(len(circuits), noun)} with period {period}"
        return Verdict("invalid", f"An Euler tour is one circuit with period 1, but the answer has {found}.")
    for number, circuit in enumerate(circuits, start=1):
        if fault := _circuit_fault(instance, bases, gamma, circuit, period):
            return Verdict("invalid", f"{noun.capitalize()} {number} {fault}.")
    if fault := _cover_fault(instance, circuits, period):
        return Verdict("invalid", fault)
    return Verdict(
        "valid",
        f"In {count(len(circuits), noun)} with period {period}, every arc is flown once a day, "
        f"and no aircraft flies more than {count(gamma, 'day')} without maintenance.",
    )


def _circuit_fault(
    instance: PeriodicInstance, bases: frozenset[str], gamma: int, circuit: list[str], period: int
) -> str:
    """What is wrong with one closed walk by itself, or ""."""
    if not circuit:
        return "is empty"
    if len(circuit) % period:
        return f"has {count(len(circuit), 'arc')}, which is not a multiple of the period, {period}"
    arc_by_id = instance.arc_by_id
    try:
        arcs = [arc_by_id[arc_id] for arc_id in circuit]
    except KeyError as error:
        return f'uses "{error.args[0]}", which is not an arc of the instance'
    before = arcs[-1]
    for arc in arcs:
        if before.destination != arc.origin:
            return f"breaks: {before.id} lands at {before.destination}, but {arc.id} leaves from {arc.origin}"
        before = arc
    starts = [position for position, arc in enumerate(arcs) if arc.origin in bases]
    if not starts:
        return "never visits a base"
    for start, end in zip(starts, [*starts[1:], starts[0] + len(arcs)], strict=True):
        if end - start > gamma:
            return f"flies {end - start} days without maintenance, from {arcs[start].id} on, and γ = {gamma}"
    return ""


def _cover_fault(instance: PeriodicInstance, circuits: list[list[str]], period: int) -> str:
    """Which arc is not flown exactly once on some day, or ""."""
    # With no circuit, nothing bounds the period, and one day shows all there is to see.
    for day in range(period if circuits else 1):
        when = f" on day {day + 1} of {period}" if period > 1 else ""
        flown: set[str] = set()
        for circuit in circuits:
            for arc_id in circuit[day::period]:
                if arc_id in flown:
                    return f"Two aircraft fly {arc_id}{when}."
                flown.add(arc_id)
        if len(flown) < len(instance.arcs):
            return f"No aircraft flies {next(arc.id for arc in instance.arcs if arc.id not in flown)}{when}."
    return ""
