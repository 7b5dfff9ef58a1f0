"""Spare aircraft and ferry flights for a timetable that repeats, as Repair's searches."""

from __future__ import annotations

from dataclasses import replace

from explorer_core.phrases import count
from explorer_core.repair.repeating_diagnosis import ferries_text
from explorer_core.repair.repeating_ferries import balancing_ferries
from explorer_core.repair.schedule_trials import Trials, is_small
from explorer_core.repair.search import LONG_WORK, Search
from explorer_core.repair.suggestions import DeadEnd, Suggestion, least_claim
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.spares import fewest_spares
from explorer_core.schedule.repeating.words import each_period, when


def repeating_spares(trials: Trials) -> Search[Schedule]:
    """The search for the fewest spares. Its size counts those beyond the timetable's own."""
    schedule, given = trials.schedule, trials.as_given
    if given.status == "feasible":
        yield Suggestion("spares", f"γ = {given.gamma} needs no more spares.", schedule, given, 0, amount=0)
        return
    yield None
    found = fewest_spares(schedule, trials.budget)
    if found.spares is None:
        if reason := found.result.reason:
            yield DeadEnd("spares", f"No number of spares is enough. {reason.message}", proved=True)
        return
    mended = replace(schedule, spares=max(found.spares, schedule.spares))
    more = mended.spares - schedule.spares
    lowest = max(found.lower_bound - schedule.spares, int(given.status == "infeasible"))
    message = (
        f"γ = {given.gamma} works with {count(more, 'more spare aircraft')}. {least_claim(more, lowest)}"
    )
    yield Suggestion("spares", message, mended, found.result, lowest, amount=more)


def repeating_ferries(trials: Trials) -> Search[Schedule]:
    """The ferries that balance the airports. Those that might bring an aircraft to a base are not sought."""
    schedule, given = trials.schedule, trials.as_given
    if given.status == "feasible":
        yield Suggestion("ferry", f"γ = {given.gamma} needs no ferry flight.", schedule, given, 0)
        return
    if not (ferries := balancing_ferries(schedule, trials.budget)):
        message = (
            "Every airport balances already, and ferries to a base are not sought when a timetable repeats."
        )
        yield DeadEnd("ferry", message, proved=False)
        return
    balanced = replace(schedule, legs=schedule.legs + ferries)
    flights = f"{count(len(ferries), 'ferry flight')} {each_period(schedule)}"
    result = trials.attempt(balanced)
    if result.status == "undecided" and not is_small(schedule):
        yield DeadEnd(
            "ferry", f"It takes {flights} to balance it. Whether that is enough is not known.", False
        )
        yield LONG_WORK
        result = trials.attempt(balanced, exact=True)
    if result.reason:
        message = f"It takes {flights} to balance it, and then more is wrong. {result.reason.message}"
        yield DeadEnd("ferry", message, proved=False)
    elif result.status == "feasible":
        details = tuple(f"{leg.origin}→{leg.destination}, {when(schedule, leg.departure)}" for leg in ferries)
        message, ids = (
            f"{ferries_text(schedule, ferries)} No fewer balance it.",
            tuple(leg.id for leg in ferries),
        )
        yield Suggestion("ferry", message, balanced, result, len(ferries), ids, details)
