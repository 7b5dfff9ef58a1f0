"""What is wrong with a timetable that repeats, and the changes that end it."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from explorer_core.budget import Budget, OutOfTime
from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.phrases import count, listing
from explorer_core.repair.repeating_ferries import balancing_ferries
from explorer_core.result import Reason
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.repeating.solver import solve_repeating
from explorer_core.schedule.repeating.spares import fewest_spares
from explorer_core.schedule.repeating.words import each_period, when
from explorer_core.solving import checked

_MOST_TRIALS_OF_A_KIND = 4


def diagnose_repeating(schedule: Schedule, budget: Budget) -> Diagnosis:
    """The answer, with its troubles: the imbalance, if any, and what still fails once ferries balance it.

    The cures of the second include the ferries. There is no routing to count overdue nights on.
    """
    result = checked(schedule, solve_repeating(schedule, budget))
    overdue = 0 if result.status == "feasible" else None
    best = Diagnosis.of(result, overdue=overdue, lower_bound=overdue)
    with suppress(OutOfTime):
        for troubles in _ever_fuller(schedule, result.reason, budget):
            best = replace(best, troubles=troubles)
            budget.offer(best)
    return best


def ferries_text(schedule: Schedule, ferries: tuple[Leg, ...]) -> str:
    flights = [f"{leg.origin}→{leg.destination} ({when(schedule, leg.departure)})" for leg in ferries]
    return f"Add {count(len(ferries), 'ferry flight')} {each_period(schedule)}: {listing(flights)}."


def _ever_fuller(schedule: Schedule, reason: Reason | None, budget: Budget) -> Iterator[list[Trouble]]:
    before: list[Trouble] = []
    ferries: tuple[Leg, ...] = ()
    if reason and reason.type == "unbalanced":
        trouble = Trouble(vertices=reason.vertices, message=reason.message, reason=reason)
        yield [trouble]
        ferries = balancing_ferries(schedule, budget)
        schedule = replace(schedule, legs=schedule.legs + ferries)
        result = checked(schedule, solve_repeating(schedule, budget))
        message, reason = ferries_text(schedule, ferries), result.reason
        if result.status == "feasible":
            message += f" Then {count(result.details['fleet'], 'aircraft')} can fly the timetable."
        before = [replace(trouble, cures=[Cure(change="ferry", message=message, overdue=0, legs=ferries)])]
        yield before
    if reason is None:
        return
    message = f"With those ferries: {reason.message}" if ferries else reason.message
    # A reason about the timetable with ferries would not verify against the one without.
    trouble = Trouble(
        vertices=reason.vertices, arcs=reason.arcs, message=message, reason=None if ferries else reason
    )
    yield [*before, trouble]
    for cure in _cures(schedule, reason, budget):
        trouble = replace(trouble, cures=[*trouble.cures, replace(cure, legs=ferries)])
        yield [*before, trouble]


def _cures(schedule: Schedule, reason: Reason, budget: Budget) -> Iterator[Cure]:
    for trials in (_more_slots(schedule), _new_bases(schedule, reason), _more_flying(schedule)):
        for cure, _ in zip(trials, range(_MOST_TRIALS_OF_A_KIND), strict=False):
            budget.check()
            changed = cure.applied_to(schedule)
            if checked(changed, solve_repeating(changed, budget, exact=False)).status == "feasible":
                yield cure
                break
    found = fewest_spares(schedule, budget)
    if found.spares:
        least = "No fewer will do." if found.is_proved else f"At least {found.lower_bound} are needed."
        message = f"Keep {count(found.spares, 'spare aircraft')} beyond the smallest fleet. {least}"
        yield Cure(change="aircraft", message=message, overdue=0, limits={"spares": found.spares})


def _more_slots(schedule: Schedule) -> Iterator[Cure]:
    limited = {base: base.capacity for base in schedule.bases or () if base.capacity is not None}
    for more in (1, 2, 4, 8) if limited else ():
        bases = tuple(base._replace(capacity=capacity + more) for base, capacity in limited.items())
        message = f"Make {count(more, 'more check')} a night at {listing(base.airport for base in bases)}."
        yield Cure(change="capacity", message=message, overdue=0, bases=bases)


def _new_bases(schedule: Schedule, reason: Reason) -> Iterator[Cure]:
    for airport in dict.fromkeys([*reason.vertices, *schedule.airports]):
        if airport not in schedule.require_bases():
            base = usual_base(schedule, airport)
            yield Cure(change="base", message=f"Make {airport} a base.", overdue=0, bases=(base,))


def _more_flying(schedule: Schedule) -> Iterator[Cure]:
    for factor in (1.1, 1.25):
        for name in ("hours", "cycles"):
            if limit := getattr(schedule, f"max_{name}"):
                more = max(int(limit) + 1, round(limit * factor))
                message = f"Allow {more} {name} between checks."
                yield Cure(change=name, message=message, overdue=0, limits={f"max_{name}": more})
