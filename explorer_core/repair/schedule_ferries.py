"""The ferry flights that would mend a schedule without airline rules, with the fleet that it has."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import accumulate, islice

from explorer_core.budget import Budget
from explorer_core.phrases import count, listing
from explorer_core.repair.diagnosing import diagnose_within
from explorer_core.repair.ferry_bound import ferry_bounds
from explorer_core.repair.ferry_groups import regrouped
from explorer_core.repair.ferry_moves import FerrySearch
from explorer_core.repair.ferry_plans import Plan, ferries_in, plan_of, swapped, thinned, with_ferries
from explorer_core.repair.ferry_supply import supply_ferries
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.repair.schedule_trials import Trials, fewest_landings, flown, is_small
from explorer_core.repair.search import LONG_WORK, Search
from explorer_core.repair.suggestions import DeadEnd, Suggestion, least_claim
from explorer_core.result import Result
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.times import clock_text, moment_text
from explorer_core.schedule.timetable import Timetable

# Candidate ferries in the exact model of the whole: while it is quick, and at all.
MOST_QUICK_CANDIDATES, MOST_CANDIDATES = 700, 4000
# Quick work tries to do without a ferry, and adds cuts to the bound, until it has had so many legs in all.
MOST_LEGS_THINNED_QUICKLY, MOST_LEGS_BOUNDED_QUICKLY = 400_000, 10_000
# The most ferries for each night mended, in one pass after another, with tail swaps between.
CHEAPEST_FIRST = (0.5, 1, math.inf)


def ferries_suggestion(
    schedule: Schedule, mended: Schedule, result: Result, lowest: int
) -> Suggestion[Schedule]:
    """The suggestion of the legs that `mended` has beyond the schedule's."""
    ferries = mended.legs[len(schedule.legs) :]
    message = f"γ = {result.gamma} needs no ferry flight."
    if ferries:
        routes = listing((f"{ferry.origin}→{ferry.destination}" for ferry in ferries), most=4)
        flights = count(len(ferries), "ferry flight")
        message = f"γ = {result.gamma} works with {flights}: {routes}. {least_claim(len(ferries), lowest)}"
    details = tuple(
        f"{ferry.origin}→{ferry.destination}, {moment_text(ferry.departure)} to {clock_text(ferry.arrival)}"
        for ferry in ferries
    )
    return Suggestion("ferry", message, mended, result, lowest, tuple(ferry.id for ferry in ferries), details)


def fewer_ferries(trials: Trials) -> Search[Schedule]:
    """The search for the fewest ferry flights: greedily at first, then by thinning and by the exact model."""
    given = trials.as_given
    trials.budget.report("Looking for ferry flights")
    if given.status == "feasible":
        yield ferries_suggestion(trials.schedule, trials.schedule, given, 0)
        return
    if obstacle := _obstacle(trials.pinned, given):
        yield DeadEnd("ferry", f"No ferry flight is enough. {obstacle}", proved=True)
        return
    yield DeadEnd("ferry", "No ferry flights were found that mend it, but some may exist.", proved=False)
    search = _Ferries(trials.pinned, trials.budget, int(given.status == "infeasible"))
    for step in search.steps():
        yield step
        if (search.best and search.best.proved_least) or (isinstance(step, DeadEnd) and step.proved):
            return


class _Ferries:
    """The `best` suggestion so far, its `plan`, and the `lowest` number of ferries that is not ruled out."""

    def __init__(self, schedule: Schedule, budget: Budget, lowest: int) -> None:
        self.schedule, self.budget, self.times = schedule, budget, FerryTimes(schedule)
        self.table = Timetable.of(schedule, fleet_of(schedule))
        self.lacking = len(legs_without_aircraft(schedule))
        self.lowest = max(lowest, self.lacking)
        self.best: Suggestion[Schedule] | None = None
        self.plan: Plan = []
        self.candidates: list[Leg] = []

    def steps(self) -> Search[Schedule]:
        legs, bounds = len(self.schedule.legs), map(self._bounded, ferry_bounds(self.schedule, self.budget))
        supply = supply_ferries(self.schedule, self.times)
        for supplied in dict.fromkeys(zip(*supply, strict=True)) or [()]:
            yield from self._greedily(swapped(self.schedule, supplied, [], self.budget)[0], (math.inf,))
        yield from islice(self._thin(), MOST_LEGS_THINNED_QUICKLY // legs)
        yield from islice(bounds, 1 + MOST_LEGS_BOUNDED_QUICKLY // legs)
        if is_small(self.schedule):
            yield from self._exactly()
        for step in self._at_length(bounds):
            yield step
            yield LONG_WORK
        if not is_small(self.schedule):
            yield from self._exactly()

    def _at_length(self, bounds: Search[Schedule]) -> Search[Schedule]:
        yield None
        if not self.lacking:
            yield from self._greedily(self._cured(), CHEAPEST_FIRST)
        size = math.inf
        while self.best and self.best.size < size:
            size = self.best.size
            yield from map(self._take, regrouped(self.schedule, self.plan, self.candidates, self.budget))
            yield from self._thin()
            yield from islice(bounds, 1)
        yield from bounds

    def _cured(self) -> Plan:
        """The least overdue routing, with the trouble spots' ferry cures that change different routes."""
        schedule = self.schedule
        diagnosis = diagnose_within(
            schedule, Budget(self.budget.remaining / 2, self.budget.report), quick=True
        )
        plan = {
            route.aircraft: [schedule.leg_by_id[leg] for leg in route.legs]
            for route in diagnosis.routes or ()
        }
        taken: set[str] = set()
        for cure in (cure for trouble in diagnosis.troubles for cure in trouble.cures):
            if cure.change == "ferry" and taken.isdisjoint(route.aircraft for route in cure.routes):
                legs = schedule.leg_by_id | {ferry.id: ferry._replace(id="") for ferry in cure.legs}
                plan |= {route.aircraft: [legs[leg] for leg in route.legs] for route in cure.routes}
                taken.update(route.aircraft for route in cure.routes)
        return list(plan.values()) or swapped(schedule, (), [], self.budget)[0]

    def _greedily(self, plan: Plan, prices: Sequence[float]) -> Search[Schedule]:
        """Mend a plan move by move. Where it has too many routes, ferries bring an aircraft to each."""
        fleet = len(self.table.starts)
        for dearest in prices:
            search = FerrySearch(self.table, self.times, plan[:fleet], self.budget)
            if not all(map(search.adopt, plan[fleet:])):
                return
            for overdue in search.mend(dearest=dearest):
                self.budget.report(f"Adding ferry flights: {count(overdue, 'overdue aircraft')} left")
                yield None
            self.candidates = list(dict.fromkeys([*self.candidates, *search.considered()]))
            plan, overdue = swapped(self.schedule, ferries_in(search.routes), search.routes, self.budget)
            if not overdue:
                yield self._take(plan)
                return

    def _thin(self) -> Iterator[Suggestion[Schedule] | None]:
        for plan in thinned(self.schedule, self.times, self.plan, self.budget):
            yield self._take(plan) if plan else None

    def _exactly(self) -> Search[Schedule]:
        """Solve exactly, with candidates that do for any routing with one ferry, then two, and so on."""
        offered: list[Leg] = []
        for allowed, candidates in enumerate(self.times.chains(MOST_CANDIDATES), start=1):
            if candidates == offered:
                proof = DeadEnd("ferry", "No ferry flight is enough, as an exact search shows.", proved=True)
                yield self._bounded(self.best.size) if self.best else proof
                return
            if len(offered := candidates) > MOST_QUICK_CANDIDATES or not is_small(self.schedule):
                yield LONG_WORK
            self.budget.report(f"Choosing among {count(len(offered), 'ferry flight')}")
            table = Timetable.of(with_ferries(self.schedule, offered), fleet_of(self.schedule))
            optional = [at for at, leg in enumerate(table.legs) if leg.id not in self.schedule.leg_by_id]
            most = self.best.size - 1 if self.best else len(offered)
            choice = fewest_landings(LayeredModel(table, self.budget, optional), optional, most, self.budget)
            if choice is not None:
                yield self._take(plan_of(self.schedule, table, choice.following))
                if not choice.least:
                    return
            # Any better answer has more ferries than these candidates allow for.
            yield self._bounded(min(allowed + 1, self.best.size if self.best else allowed + 1))

    def _take(self, plan: Plan) -> Suggestion[Schedule] | None:
        """The suggestion of a valid plan, if it has the fewest ferries yet."""
        ferries = ferries_in(plan)
        if self.best and self.best.size <= len(ferries):
            return None
        mended = with_ferries(self.schedule, ferries)
        names: dict[Leg, list[str]] = {}
        for ferry, named in zip(ferries, mended.legs[len(self.schedule.legs) :], strict=True):
            names.setdefault(ferry, []).append(named.id)
        result = flown(mended, [[leg.id or names[leg].pop() for leg in legs] for legs in plan])
        self.plan, self.best = plan, ferries_suggestion(self.schedule, mended, result, self.lowest)
        return self.best

    def _bounded(self, lowest: int) -> Suggestion[Schedule] | None:
        if lowest <= self.lowest:
            return None
        self.lowest = lowest
        if self.best:
            self.best = ferries_suggestion(self.schedule, self.best.instance, self.best.result, lowest)
        return self.best


def _obstacle(schedule: Schedule, given: Result) -> str:
    if given.reason and given.reason.type in ("overdue-at-start", "no-base"):
        return given.reason.message
    changes = [(leg.departure, 1) for leg in schedule.legs]
    changes = sorted(changes + [(leg.arrival + schedule.min_turn, -1) for leg in schedule.legs])
    fleet = len(fleet_of(schedule))
    for (moment, _), busy in zip(changes, accumulate(change for _, change in changes), strict=True):
        if busy > fleet:
            return (
                f"At {moment_text(moment)} the legs need {count(busy, 'aircraft')} at once, "
                f"and the fleet has {fleet:,}."
            )
    return ""
