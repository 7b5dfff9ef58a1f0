"""Instances and results in a sentence, for the command line and the app alike."""

from __future__ import annotations

from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule


def size_of(instance: Instance) -> str:
    if isinstance(instance, Schedule):
        return f"{count(len(instance.legs), 'leg')}, {count(len(instance.airports), 'airport')}"
    if isinstance(instance, PeriodicInstance):
        ferries = sum(arc.ferry for arc in instance.arcs)
        arcs = count(len(instance.arcs), "arc") + (
            f" ({count(ferries, 'ferry', 'ferries')})" if ferries else ""
        )
        return f"{arcs}, {count(len(instance.vertices), 'airport')}"
    return f"{count(len(instance.arcs), 'arc')}, {count(len(instance.vertices), 'vertex', 'vertices')}"


def headline(result: Result) -> str:
    if result.status == "infeasible" and result.details.get("euler_tour"):
        return f"No Euler tour at γ = {result.gamma}"
    return f"{result.status.capitalize()} at γ = {result.gamma}"


def explanation(result: Result) -> str:
    if result.reason is not None:
        return result.reason.message
    if result.status == "undecided":
        return "The search stopped with neither a routing nor a proof that there is none."
    if result.circuits is not None:
        if result.details.get("euler_tour"):
            return "One maintenance Euler tour flies every arc."
        noun = "maintenance circuit" if result.period == 1 else "closed walk"
        return f"{count(len(result.circuits), noun)}, with period {result.period}."
    if result.routes is not None:
        checks = sum(len(route.checks) for route in result.routes)
        return f"Routes for {count(len(result.routes), 'aircraft')}, with {count(checks, 'check')}."
    return f"{count(len(result.paths or ()), 'path')}."
