"""Check an answer to a schedule from the rules alone. Nothing here is shared with the solvers."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.diagnosis import Diagnosis
from explorer_core.phrases import count, listing
from explorer_core.result import Objective, Result, Route, Verdict
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import moment_text
from explorer_core.schedule.verifier_airline import Breach, breaches, objective_value
from explorer_core.schedule.verifier_blame import check_rule_reason
from explorer_core.schedule.verifier_reasons import check_reason
from explorer_core.schedule.verifier_routes import Flown, overdue_runs, read_routes
from explorer_core.schedule.verifier_rules import Rules, Wrong


def verify_schedule(schedule: Schedule, result: Result) -> Verdict:
    """The verdict on a routing, a reason or a diagnosis.

    Without a given fleet, any aircraft ids will do, if the fleet is the smallest. Listed checks must be
    possible. With airline rules or an objective only those count; otherwise the stays give maintenance.
    """
    rules = Rules(schedule)
    try:
        if result.kind != "schedule":
            raise Wrong(f"This is an answer to a {result.kind} instance, not to a schedule.")
        routing = None
        if result.routes is not None and (result.status == "feasible" or isinstance(result, Diagnosis)):
            routing = read_routes(rules, result.routes, chosen=bool(schedule.rules or result.objective))
            if breach := next(breaches(rules, routing), None):
                raise Wrong(breach.message)
        if isinstance(result, Diagnosis):
            _check_diagnosis(rules, result, routing)
        if result.status == "undecided":
            return Verdict("unchecked", "The answer is undecided, so there is nothing to check.")
        if result.status == "feasible":
            if routing is None:
                raise Wrong("The answer says feasible, but has no routes.")
            return Verdict("valid", _check_routing(rules, routing, result.objective))
        if result.reason is None:
            raise Wrong("The answer says infeasible, but gives no reason.")
        if result.reason.type == "exhaustive":
            return Verdict("unchecked", "This proof rests on a solver's search alone, and cannot be checked.")
        return Verdict("valid", (check_rule_reason if schedule.rules else check_reason)(rules, result.reason))
    except Wrong as wrong:
        return Verdict("invalid", str(wrong))


class Review(NamedTuple):
    """What is wrong with a routing: the `breaches` of airline rules, and each aircraft's `overdue_nights`.

    If the routes do not fly each leg once, or a connection or a listed check is impossible, `fault` says so,
    and nothing else is known.
    """

    fault: str
    breaches: list[Breach]
    overdue_nights: dict[str, list[int]]


def review_routes(schedule: Schedule, routes: Sequence[Route]) -> Review:
    """Everything that a routing breaks, where `verify_schedule` stops at the first. Nights are moments."""
    rules = Rules(schedule)
    try:
        routing = read_routes(rules, routes, chosen=bool(schedule.rules))
    except Wrong as wrong:
        return Review(str(wrong), [], {})
    overdue = {flown.aircraft.id: nights for flown in routing if (nights := _overdue_nights(rules, flown))}
    return Review("", list(breaches(rules, routing)), overdue)


def _overdue_nights(rules: Rules, flown: Flown) -> list[int]:
    return [night for run, _ in overdue_runs(rules, flown) for night in run]


def _check_routing(rules: Rules, routing: list[Flown], objective: Objective | None) -> str:
    for flown in routing:
        name, gamma = flown.aircraft.id, rules.gamma_of(flown.aircraft.type)
        if flown.aircraft.counter > gamma:
            raise Wrong(f"Aircraft {name} starts with counter {flown.aircraft.counter}, above γ = {gamma}.")
        for nights, counter in overdue_runs(rules, flown):
            raise Wrong(
                f"Aircraft {name} is overdue: its counter reaches {counter} in the night at "
                f"{moment_text(nights[0])}, and γ = {gamma}."
            )
    schedule = rules.schedule
    own_gammas = any(own.gamma is not None for own in schedule.types.values())
    limit = "its type's γ" if own_gammas else f"γ = {rules.gamma}"
    message = (
        f"Each leg is flown once ({count(len(schedule.legs), 'leg')}, {count(len(routing), 'aircraft')}), "
        f"every connection holds, and no counter passes {limit}."
    )
    if schedule.rules:
        message += f" The airline rules are kept: {listing(schedule.rules)}."
    if objective is not None:
        value = objective_value(rules, routing, objective.name)
        if value != objective.value:
            raise Wrong(f"The number of {objective.name} is {value:,}, not {objective.value:,}.")
        if objective.lower_bound > value:
            raise Wrong(f"The lower bound, {objective.lower_bound:,}, is above the routing's own {value:,}.")
        message += f" The number of {objective.name} is {value:,}."
    return message


def _check_diagnosis(rules: Rules, diagnosis: Diagnosis, routing: list[Flown] | None) -> None:
    if routing is None or diagnosis.routes is None:
        if diagnosis.overdue is not None:
            raise Wrong("The diagnosis counts overdue nights, but has no routes.")
        return
    total = sum(_recount(rules, *pair) for pair in zip(diagnosis.routes, routing, strict=True))
    if diagnosis.overdue != total:
        raise Wrong(f"The routes have {count(total, 'overdue night')}, not {diagnosis.overdue}.")
    if (shares := sum(trouble.overdue for trouble in diagnosis.troubles)) != total:
        raise Wrong(f"The trouble spots account for {count(shares, 'overdue night')}, not {total:,}.")
    if diagnosis.lower_bound is None or not 0 <= diagnosis.lower_bound <= total:
        raise Wrong(f"The lower bound must be from 0 to {total:,}, not {diagnosis.lower_bound}.")


def _recount(rules: Rules, route: Route, flown: Flown) -> int:
    nights = _overdue_nights(rules, flown)
    if nights != list(route.overdue_nights):
        if wrong := set(nights).symmetric_difference(route.overdue_nights):
            verb = "is" if min(wrong) in nights else "is not"
            raise Wrong(
                f"Aircraft {route.aircraft} {verb} overdue in the night at {moment_text(min(wrong))}."
            )
        raise Wrong(f"Aircraft {route.aircraft} must list its overdue nights once each, in order.")
    return len(nights)
