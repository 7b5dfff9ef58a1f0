"""Diagnose a schedule: turn each attempt of the search into a whole, verified diagnosis."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.phrases import count, listing
from explorer_core.repair.diagnosing.cure_trials import CureTrials
from explorer_core.repair.diagnosing.cures import Trial, working_cures
from explorer_core.repair.diagnosing.gaps import BrokenChains, with_edges
from explorer_core.repair.diagnosing.proofs import Proofs
from explorer_core.repair.diagnosing.troubles import troubles_of
from explorer_core.repair.rule_cures import rule_cure_trials
from explorer_core.result import Reason, Result, Route, Stage
from explorer_core.schedule import reasons
from explorer_core.schedule.answer import fleet_notes
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.overdue.attempts import attempts, quick_answer, with_open_ends
from explorer_core.schedule.overdue.search import Attempt
from explorer_core.schedule.times import spoken_text
from explorer_core.schedule.verifier import review_routes
from explorer_core.solving import checked, solve_within

# The search leaves this share of the time limit for the trouble spots and their cures.
SHARE_KEPT = 0.25
SECONDS_BETWEEN_CURES_SHOWN = 1.5


def diagnose_schedule(
    schedule: Schedule, budget: Budget, start: Sequence[Route] | None, quick: bool
) -> Diagnosis:
    """The diagnosis of a dated schedule. The budget is offered each better one on the way."""
    first = checked(schedule, quick_answer(schedule, budget))
    if first.status == "feasible":
        return Diagnosis.of(first, overdue=0, lower_bound=0)
    if not (start and _fits(schedule, start)):
        start = None if schedule.rules else first.trace.best_attempt
    doctor, best, search_was_cut = _Doctor(schedule, first, budget), None, False
    if first.reason is None or first.reason.type != "no-aircraft":
        search_budget = Budget(budget.remaining * (1 - SHARE_KEPT), budget.report)
        with contextlib.suppress(OutOfTime):
            for best in attempts(schedule, search_budget, start, quick):
                doctor.show(best)
        search_was_cut = not search_budget.remaining
    if best is not None:
        return doctor.finish(best)
    if first.status == "undecided" and budget.remaining and not quick:
        first = solve_within(schedule, "auto", False, budget)
    if first.status == "feasible":
        return Diagnosis.of(first, overdue=0, lower_bound=0)
    late = ["The time limit passed before the overdue nights were counted."] * search_was_cut
    return Diagnosis.of(
        first, troubles=_troubles_without_a_routing(schedule, first.reason), notes=first.notes + late
    )


def _fits(schedule: Schedule, routes: Sequence[Route]) -> bool:
    same_fleet = [(route.aircraft, route.start) for route in routes] == [
        each[:2] for each in fleet_of(schedule)
    ]
    return same_fleet and not review_routes(schedule, [replace(route, checks=[]) for route in routes]).fault


def _troubles_without_a_routing(schedule: Schedule, reason: Reason | None) -> list[Trouble]:
    """A spot for each airport that runs out of aircraft; or else the one reason that is known."""
    if reason is None or reason.type != "no-aircraft" or schedule.rules:
        return [Trouble.of(reason)] if reason else []
    unserved: dict[str, list[Leg]] = {}
    for leg in (lacking := legs_without_aircraft(schedule)):
        unserved.setdefault(leg.origin, []).append(leg)
    troubles = []
    for airport, legs in sorted(unserved.items(), key=lambda item: -len(item[1])):
        own = reasons.no_aircraft(schedule, legs[0], len(lacking))
        checked(schedule, Result(kind="schedule", gamma=0, method="auto", status="infeasible", reason=own))
        message = (
            f"{airport} is {count(len(legs), 'aircraft')} short, first for leg {legs[0].id} "
            f"on {spoken_text(legs[0].departure)}."
        )
        ids, first, last = [leg.id for leg in legs], legs[0].departure, legs[-1].departure
        troubles.append(
            Trouble(vertices=[airport], message=message, arcs=ids, reason=own, start=first, end=last)
        )
    return troubles


class _Doctor:
    """Keeps the trouble spots of the latest routing, so that a better bound alone costs nothing."""

    def __init__(self, schedule: Schedule, first: Result, budget: Budget) -> None:
        self.schedule, self.first, self.budget = schedule, first, budget
        self.proofs = None if schedule.rules else Proofs(schedule, budget)
        self.chains = BrokenChains(schedule)
        self.routes: list[Route] | None = None
        self.troubles: list[Trouble] = []
        self.cured = 0
        self.open_ends: dict[str, str] = {}
        self._next_showing = 0.0

    def show(self, attempt: Attempt) -> None:
        """Offer a diagnosis, unless that would keep the search from its work too much of the time."""
        began = time.monotonic()
        if attempt.settled:
            self.budget.offer(self.finish(attempt))
        elif began >= self._next_showing:
            self._examine(attempt)
            self.budget.offer(self._diagnosis(attempt))
            self._next_showing = 3 * time.monotonic() - 2 * began

    def finish(self, attempt: Attempt) -> Diagnosis:
        self._examine(attempt)
        with contextlib.suppress(OutOfTime):
            shown, trials = 0.0, self._trials(attempt.routes)
            for trouble in self.troubles[self.cured :]:
                if time.monotonic() > shown + SECONDS_BETWEEN_CURES_SHOWN:
                    self.budget.offer(self._diagnosis(attempt))
                    shown = time.monotonic()
                self.budget.report(f"Trying cures for trouble spot {self.cured + 1} of {len(self.troubles)}")
                cures = working_cures(self.schedule, attempt.routes, trouble, trials(trouble))
                self.troubles[self.cured] = replace(trouble, cures=cures)
                self.cured += 1
        diagnosis = self._diagnosis(attempt)
        if untried := len(self.troubles) - self.cured:
            diagnosis.notes.append(
                f"The time limit passed before cures were tried for {count(untried, 'spot')}."
            )
        return diagnosis

    def _trials(self, routes: list[Route]) -> Callable[[Trouble], Iterator[Trial]]:
        if not self.schedule.rules:
            return CureTrials(self.schedule, routes, self.budget)
        return lambda trouble: rule_cure_trials(self.schedule, routes, trouble, self.budget)

    def _examine(self, attempt: Attempt) -> None:
        if attempt.routes == self.routes:
            return
        schedule, routes = self.schedule, attempt.routes
        troubles = troubles_of(schedule, routes, self.proofs)
        if troubles and schedule.ends == "closed":
            is_infeasible = bool(attempt.lower_bound or self.first.reason)
            status, opened = with_open_ends(schedule, routes, self.budget, patient=is_infeasible)
            self.open_ends = {} if status == "undecided" else {"open_ends": status}
            troubles = with_edges(schedule, routes, troubles, opened) if opened else troubles
        self.routes, self.troubles, self.cured = routes, list(map(self.chains.noted, troubles)), 0

    def _diagnosis(self, attempt: Attempt) -> Diagnosis:
        reason, bound, troubles = self.first.reason, attempt.lower_bound, list(self.troubles)
        if reason is not None and reason.type == "overdue-at-start":
            troubles.append(Trouble.of(reason))
        else:
            reason = reason or next((trouble.reason for trouble in troubles if trouble.reason), None)
            reason = reason or (self._exhaustive(bound) if bound else None)
            bound = max(bound, reason is not None) if attempt.overdue else 0
        proved = (
            "which is proved the least" if bound == attempt.overdue else f"and the least is {bound:,} or more"
        )
        outcome = f"The best routing has {count(attempt.overdue, 'overdue night')}, {proved}."
        diagnosis = Diagnosis.of(
            self.first,
            status="infeasible" if reason else "undecided" if attempt.overdue else "feasible",
            reason=reason,
            routes=attempt.routes,
            overdue=attempt.overdue,
            lower_bound=int(bound),
            troubles=troubles,
            stages=[*self.first.stages, Stage("Least overdue", outcome)],
            notes=fleet_notes(self.schedule, len(attempt.routes)),
            details=dict(self.open_ends) if reason else {},
        )
        return checked(self.schedule, diagnosis)

    def _exhaustive(self, bound: int) -> Reason:
        airports = list(dict.fromkeys(airport for trouble in self.troubles for airport in trouble.vertices))
        nights = [night for trouble in self.troubles for _, night in trouble.nights]
        message = (
            f"An exact search shows that every routing has at least {count(bound, 'overdue night')}. "
            f"The best one found runs overdue at {listing(airports)}."
        )
        arcs = list(dict.fromkeys(leg for trouble in self.troubles for leg in trouble.arcs))
        return Reason(
            "exhaustive", message, airports, arcs, details=reasons.nights_details(min(nights), max(nights))
        )
