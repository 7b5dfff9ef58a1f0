"""Instances and results in a sentence, for the command line and the app alike."""

from __future__ import annotations

from explorer_core.diagnosis import Diagnosis
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count
from explorer_core.result import Objective, Result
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
        routes, objective = f"Routes for {count(len(result.routes), 'aircraft')}", result.objective
        if objective is None or objective.name != "checks":
            routes += f", with {count(checks, 'check')}"
        return f"{routes}." if objective is None else f"{routes}. {objective_text(objective)}"
    if result.rotations is not None:
        fleet = result.details.get("fleet")
        flown = f", flown by {count(fleet, 'aircraft')}" if isinstance(fleet, int) else ""
        least = "" if result.objective is None else f" {objective_text(result.objective)}"
        return f"{count(len(result.rotations), 'rotation')}{flown}.{least}"
    return f"{count(len(result.paths or ()), 'path')}."


def objective_text(objective: Objective) -> str:
    """A sentence on an objective's value, and on how far it is proved the least.

    >>> objective_text(Objective("changes", 12, 9))
    'It has 12 changes, and no routing has fewer than 9.'
    """
    value = count(objective.value, objective.name.removesuffix("s"))
    if objective.value == objective.lower_bound:
        return f"It has {value}, which is proved the fewest."
    if not objective.lower_bound:
        return f"It has {value}, and fewer may do."
    return f"It has {value}, and no routing has fewer than {objective.lower_bound:,}."


def overdue_range(diagnosis: Diagnosis) -> str:
    """The overdue nights in words: "13 overdue nights", or "between 10 and 14 overdue nights"."""
    nights = count(diagnosis.overdue or 0, "overdue night")
    return (
        nights
        if diagnosis.lower_bound == diagnosis.overdue
        else f"between {diagnosis.lower_bound:,} and {nights}"
    )


def trouble_headline(diagnosis: Diagnosis) -> str:
    """A diagnosis in one sentence, such as "13 overdue nights in 4 places, all at the file's edges"."""
    troubles = diagnosis.troubles
    if not diagnosis.overdue:
        return f"{count(len(troubles), 'trouble spot')}." if troubles else explanation(diagnosis)
    edges = sum(trouble.edge for trouble in troubles)
    where = f", {edges:,} of them at the file's edges" if edges else ""
    if edges == len(troubles):
        where = f", {'all ' * (edges > 1)}at the file's edges"
    return f"{overdue_range(diagnosis).capitalize()} in {count(len(troubles), 'place')}{where}."
