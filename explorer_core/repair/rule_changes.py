"""The least easing of an airline rule that mends a schedule: hangar slots, hours, cycles, or duties."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import chain, combinations
from math import ceil

from explorer_core.phrases import count, listing
from explorer_core.repair.schedule_trials import Trials, is_small
from explorer_core.repair.search import LONG_WORK, Search, shrink
from explorer_core.repair.suggestions import Change, DeadEnd, Suggestion, least_claim
from explorer_core.result import Result
from explorer_core.schedule.airline.easing import (
    fewest_slots,
    slots_lacking,
    with_limit_raised,
    with_slots,
    without_duties,
)
from explorer_core.schedule.airline.reasons.shortages import leg_text
from explorer_core.schedule.airline.wear import GAUGES, Gauge
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Leg, Planned, Schedule
from explorer_core.schedule.times import spoken_text
from explorer_core.solving import checked

# What a search for the least amount knows: the amount that works, its answer, and the least that might.
Step = tuple[int, Result, int]
_GAUGE_CHANGES: tuple[Change, ...] = ("hours", "cycles")


def rule_searches(trials: Trials) -> dict[Change, Search[Schedule]]:
    """A search for each rule in use that can be eased. There is none for a timetable that repeats."""
    schedule, searches = trials.schedule, dict[Change, Search[Schedule]]()
    if schedule.repeats or not schedule.rules:
        return searches
    fleet = fleet_of(schedule)
    if "capacity" in schedule.rules:
        roomy = with_slots(schedule, dict.fromkeys(schedule.require_bases(), len(fleet) + len(schedule.legs)))
        search = partial(_more_slots, trials)
        searches["capacity"] = _once_eased(trials, "capacity", roomy, "with hangars of any size", search)
    for change, gauge in zip(_GAUGE_CHANGES, GAUGES, strict=True):
        if gauge.rule in schedule.rules:
            worn = max(map(gauge.given_start, fleet), default=0)
            plenty = ceil(worn + sum(map(gauge.use, schedule.legs)) / gauge.steps)
            search = partial(_higher_limit, trials, change, gauge, plenty)
            easiest = with_limit_raised(schedule, gauge, plenty)
            searches[change] = _once_eased(trials, change, easiest, f"with no limit on {gauge.rule}", search)
    duties: list[Leg | Planned] = [*schedule.planned, *(leg for leg in schedule.legs if leg.pinned)]
    if duties:
        search, easing = (
            partial(_fewer_duties, trials, duties),
            "with no pinned leg and no planned ground time",
        )
        searches["duties"] = _once_eased(trials, "duties", without_duties(schedule, duties), easing, search)
    return searches


def _once_eased(
    trials: Trials,
    change: Change,
    easiest: Schedule,
    easing: str,
    search: Callable[[Result, int], Search[Schedule]],
) -> Search[Schedule]:
    """The search, from the answer to the `easiest` schedule and a first bound, if any is needed."""
    if trials.as_given.status == "feasible":
        message = "This rule can stay as it is."
        yield Suggestion(change, message, trials.schedule, trials.as_given, 0, amount=0)
        return
    if (result := trials.attempt(easiest)).status == "undecided":
        yield LONG_WORK
        result = trials.attempt(easiest, exact=True)
    if result.reason:
        yield DeadEnd(change, f"It fails even {easing}. {result.reason.message}", proved=True)
    elif result.status == "feasible":
        yield from search(result, int(trials.as_given.status == "infeasible"))


def _least(
    trials: Trials, eased: Callable[[int], Schedule], best: Step, exact: bool = False
) -> Iterator[Step]:
    """Narrow the gap between an amount that works and the least that might, trying small amounts first."""
    works, result, lowest = best
    untried = lowest
    while untried < works:
        amount = min((untried + works) // 2, max(untried, 2 * untried - 1))
        trial = trials.attempt(eased(amount), exact)
        if trial.status == "feasible":
            works, result = amount, trial
        else:
            untried = amount + 1
            lowest = untried if trial.status == "infeasible" else lowest
        yield works, result, lowest


def _higher_limit(
    trials: Trials, change: Change, gauge: Gauge, plenty: int, result: Result, lowest: int
) -> Search[Schedule]:
    schedule, amount = trials.schedule, plenty
    eased = partial(with_limit_raised, schedule, gauge)
    for exact in (False, True):
        if exact and amount > lowest:
            yield LONG_WORK
        known = amount, result, lowest
        for amount, result, lowest in chain([known], _least(trials, eased, known, exact)):
            mended, more = eased(amount), count(amount, f"more {gauge.unit}")
            limit = getattr(mended, f"max_{gauge.rule}")
            which = f" ({limit:g} in all)" if mended.types == schedule.types else ", for every type"
            message = (
                f"γ = {result.gamma} works with {more} between checks{which}. {least_claim(amount, lowest)}"
            )
            is_news = amount < plenty or amount == lowest
            yield Suggestion(change, message, mended, result, lowest, amount=amount) if is_news else None


def _more_slots(trials: Trials, result: Result, lowest: int) -> Search[Schedule]:
    """The search for slots: the same number more at each base, then fewer base by base, then exactly."""
    schedule, best = trials.schedule, _slots_suggestion(trials.schedule, result, lowest)
    yield best

    def eased(names: Iterable[str], kept: Mapping[str, int], slots: int) -> Schedule:
        return with_slots(schedule, {**kept, **dict.fromkeys(names, slots)})

    added = slots_lacking(schedule, result.routes or ())
    known = max(added.values()), result, lowest
    for _, result, lowest in _least(trials, partial(eased, added, {}), known):
        yield (
            best := _slots_suggestion(
                schedule, min(result, best.result, key=partial(_size, schedule)), lowest
            )
        )
    for name in added:
        added = slots_lacking(schedule, best.result.routes or ())
        for _, result, _ in _least(trials, partial(eased, [name], added), (added[name], best.result, 0)):
            yield (best := _slots_suggestion(schedule, result, lowest))
    bounds = fewest_slots(schedule, trials.budget)
    while not best.proved_least and (found := next(bounds, None)):
        lowest, result = max(lowest, found[0]), best.result
        if found[1] is not None:
            result = min(result, replace(result, routes=found[1]), key=partial(_size, schedule))
        yield (best := _slots_suggestion(schedule, result, lowest))
        if not best.proved_least and not is_small(schedule):
            yield LONG_WORK


def _size(schedule: Schedule, result: Result) -> int:
    return sum(slots_lacking(schedule, result.routes or ()).values())


def _slots_suggestion(schedule: Schedule, result: Result, lowest: int) -> Suggestion[Schedule]:
    added = {name: slots for name, slots in slots_lacking(schedule, result.routes or ()).items() if slots}
    mended, amount = with_slots(schedule, added), sum(added.values())
    where = listing(f"{slots:,} at {name}" for name, slots in added.items()) or "none"
    slots = count(amount, "more hangar slot")
    message = f"γ = {result.gamma} works with {slots} a night: {where}. {least_claim(amount, lowest)}"
    details = tuple(
        f"{name} then makes up to {count(base.capacity or 0, 'check')} a night."
        for name, base in mended.require_bases().items()
        if name in added
    )
    return Suggestion(
        "capacity", message, mended, checked(mended, result), lowest, details=details, amount=amount
    )


def _fewer_duties(trials: Trials, duties: list[Leg | Planned], best: Result, lowest: int) -> Search[Schedule]:
    schedule = trials.schedule

    def works(dropped: Sequence[Leg | Planned]) -> bool:
        nonlocal best
        result = trials.attempt(without_duties(schedule, dropped))
        best = result if result.status == "feasible" else best
        return result.status == "feasible"

    for dropped in shrink(duties, works):
        yield _duties_suggestion(schedule, dropped, best, lowest)
    while lowest < len(dropped):
        for fewer in combinations(duties, lowest):
            yield None if is_small(schedule) else LONG_WORK
            if (result := trials.attempt(without_duties(schedule, fewer), exact=True)).status == "undecided":
                return
            if result.status == "feasible":
                dropped, best = list(fewer), result
                break
        else:
            lowest += 1
        yield _duties_suggestion(schedule, dropped, best, lowest)


def _duties_suggestion(
    schedule: Schedule, dropped: Sequence[Leg | Planned], result: Result, lowest: int
) -> Suggestion[Schedule]:
    names = tuple(
        f"the pin of leg {leg_text(duty)} to {duty.pinned}"
        if isinstance(duty, Leg)
        else f"the time planned for {duty.aircraft} at {duty.at} from {spoken_text(duty.start)}"
        for duty in dropped
    )
    which = listing(names, 3) or "any change"
    message = f"γ = {result.gamma} works without {which}. {least_claim(len(names), lowest)}"
    return Suggestion("duties", message, without_duties(schedule, dropped), result, lowest, added=names)
