"""Repair for a schedule: the searches, and the what-if grid."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from explorer_core.budget import Budget
from explorer_core.repair.gamma import lower_gamma
from explorer_core.repair.repeating_searches import repeating_ferries, repeating_spares
from explorer_core.repair.rule_changes import rule_searches
from explorer_core.repair.schedule_aircraft import fewer_aircraft
from explorer_core.repair.schedule_bases import BaseTrials, fewer_bases
from explorer_core.repair.schedule_ferries import fewer_ferries
from explorer_core.repair.schedule_trials import Trials
from explorer_core.repair.search import Search, fill_grid, gammas_around
from explorer_core.repair.suggestions import Change, DeadEnd, Suggestion, WhatIf
from explorer_core.repair.under_rules import aircraft_under_rules, ferries_under_rules
from explorer_core.result import Status
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.nights import night_range


def schedule_searches(
    schedule: Schedule, budget: Budget, candidates: Sequence[Base] | None = None
) -> dict[Change, Search[Schedule]]:
    """A search for each kind of change that suits the schedule.

    New bases are chosen among the `candidates`: by default, every airport with the usual window.
    """
    trials = Trials(schedule, budget)
    searches: dict[Change, Search[Schedule]] = {
        "gamma": _unless_short(trials, "gamma", "γ", _lower_gamma(trials)),
        "bases": _unless_short(trials, "bases", "new base", fewer_bases(trials, candidates)),
    }
    if schedule.repeats:
        searches |= {"spares": repeating_spares(trials), "ferry": repeating_ferries(trials)}
    elif schedule.rules:
        searches |= {"aircraft": aircraft_under_rules(trials), "ferry": ferries_under_rules(trials)}
        searches |= rule_searches(trials)
    else:
        searches |= {"aircraft": fewer_aircraft(trials), "ferry": fewer_ferries(trials)}
    if schedule.ends == "closed" and not schedule.repeats:
        searches["ends"] = _open_ends(trials)
    return searches


def _unless_short(trials: Trials, change: Change, noun: str, search: Search[Schedule]) -> Search[Schedule]:
    """The search, or a dead end if legs have no aircraft, since maintenance is then not the question."""
    reason = trials.as_given.reason if trials.schedule.gamma else None
    if reason and reason.type in ("no-aircraft", "unbalanced"):
        yield DeadEnd(change, f"No {noun} is enough. {reason.message}", proved=True)
    else:
        yield from search


def _lower_gamma(trials: Trials) -> Search[Schedule]:
    """The search for the schedule's smallest γ. A type's own γ stays as it is."""
    schedule = trials.schedule
    own = {name for name, limits in schedule.types.items() if limits.gamma}
    counter = max((each.counter for each in schedule.aircraft or () if each.type not in own), default=1)
    # At the last γ nobody needs a check; or, if it repeats, no rotation is longer.
    days = len(night_range(schedule))
    if schedule.repeats:
        days = (schedule.repeats + days) * (len(schedule.legs) + schedule.spares)
    # Another rule, or a want of bases in a timetable that repeats, may fail whatever γ is.
    highest = replace(schedule, gamma=counter + days)
    if (schedule.rules or schedule.repeats) and (reason := trials.attempt(highest).reason):
        yield DeadEnd("gamma", f"No γ is enough. {reason.message}", proved=True)
        return
    yield from lower_gamma(schedule, range(counter, counter + days + 1), trials.attempt, trials.budget)


def _open_ends(trials: Trials) -> Search[Schedule]:
    """Open ends, with the schedule's γ if that will do, and else with the smallest that will."""
    if trials.as_given.status == "feasible":
        return
    gamma = trials.as_given.gamma
    opened = Trials(replace(trials.schedule, ends="open"), trials.budget)
    if opened.as_given.status == "feasible":
        message = f"With open ends, γ = {gamma} works as it is: only the file's edges are to blame."
        yield Suggestion("ends", message, opened.schedule, opened.as_given, gamma)
        return
    for step in _unless_short(opened, "ends", "γ", _lower_gamma(opened)):
        if isinstance(step, Suggestion):
            message = f"With open ends, γ = {step.size} works: the need for more comes from the file's edges."
            step = replace(step, change="ends", message=message)
        yield replace(step, change="ends") if isinstance(step, DeadEnd) else step


def what_if_schedule(
    schedule: Schedule,
    budget: Budget,
    gammas: Sequence[int] | None = None,
    candidates: Sequence[Base] | None = None,
) -> WhatIf:
    """The what-if grid of a schedule.

    By default it has eight values of γ around the schedule's, against each non-base, busiest first. On a
    large schedule, a cell that only the exact model could settle is undecided.
    """
    offered = BaseTrials(Trials(schedule, budget), candidates)
    bases = list(offered.bases.values())

    @cache
    def oracle(gamma: int) -> BaseTrials:
        return BaseTrials(Trials(replace(schedule, gamma=gamma), budget), bases)

    @cache
    def suspects(gamma: int) -> list[str]:
        """The airports where a new base could be of use at this γ."""
        return oracle(gamma).suspects([]) if oracle(gamma).status([]) == "infeasible" else offered.airports

    def status(base: str | None, gamma: int) -> Status:
        budget.report(f"Trying γ = {gamma} with {'no new base' if base is None else base}")
        if base is None:
            return oracle(gamma).status([])
        return oracle(gamma).status([base]) if base in suspects(gamma) else "infeasible"

    return fill_grid(
        gammas or gammas_around(schedule.require_gamma()), offered.airports[::-1], status, budget
    )
