"""Routes that include new ferry flights, and the tail swaps that make the most of those."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from explorer_core.budget import Budget
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.repair.schedule_trials import unused_names
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.timetable import END, Timetable

SWAP_PATIENCE = 30

# Each aircraft's legs, in the order of the fleet. The new ferries are the legs without an id.
Plan = list[list[Leg]]


def ferries_in(plan: Plan) -> list[Leg]:
    """A plan's new ferries, in order of departure."""
    return sorted((leg for legs in plan for leg in legs if not leg.id), key=lambda leg: (leg.departure, leg))


def with_ferries(schedule: Schedule, ferries: Iterable[Leg]) -> Schedule:
    """The schedule with these ferries after its own legs, newly named, and with its fleet written out."""
    names = unused_names("ferry", schedule.leg_by_id)
    legs = (*schedule.legs, *(ferry._replace(id=next(names)) for ferry in ferries))
    return replace(schedule, legs=legs, aircraft=None if schedule.repeats else fleet_of(schedule))


def plan_of(schedule: Schedule, table: Timetable, following: Sequence[int]) -> Plan:
    """The plan in a routing of the schedule with some ferries."""
    legs = {leg.id: schedule.leg_by_id.get(leg.id) or leg._replace(id="") for leg in table.legs}
    return [[legs[leg] for leg in route] for route in table.leg_ids(following)]


def swapped(schedule: Schedule, ferries: Sequence[Leg], like: Plan, budget: Budget) -> tuple[Plan, int]:
    """The best plan that swaps find with these ferries, starting `like` another, and its overdue nights.

    Where the fleet runs short, the plan has more routes than there are aircraft.
    """
    extended = with_ferries(schedule, ferries)
    stand_ins = [Aircraft("", leg.origin) for leg in legs_without_aircraft(extended)]
    table = Timetable.of(extended, [*fleet_of(schedule), *stand_ins])
    swaps = SwapSearch(table, routing_like(schedule, table, like))
    swaps.settle(SWAP_PATIENCE, budget)
    return plan_of(schedule, table, swaps.routing.following), swaps.best_count


def routing_like(schedule: Schedule, table: Timetable, like: Plan) -> list[int]:
    """A routing that keeps the connections of a plan with other ferries, wherever it can."""
    numbers: dict[Leg, list[int]] = defaultdict(list)
    for number, leg in enumerate(table.legs):
        numbers[leg if leg.id in schedule.leg_by_id else leg._replace(id="")].append(number)
    wanted: dict[int, int] = {}
    for start, legs in zip(table.starts, like, strict=False):
        route = [start, *(numbers[leg].pop() if numbers[leg] else END for leg in legs)]
        wanted |= {after: landing for landing, after in pairwise(route) if END not in (landing, after)}
    spoken_for = {landing: leg for leg, landing in wanted.items()}
    by_arrival = sorted(range(len(table.airport)), key=table.arrival.__getitem__, reverse=True)
    waiting: dict[str, list[int]] = defaultdict(list)
    following = [END] * len(table.airport)
    for number, leg in enumerate(table.legs):
        while by_arrival and table.arrival[by_arrival[-1]] + table.turn <= leg.departure:
            waiting[table.airport[by_arrival[-1]]].append(by_arrival.pop())
        ready = waiting[leg.origin]
        landing = wanted.get(number, END)
        if landing not in ready:
            # One that has lost its own next leg, or else the one that can be spared the longest.
            landing = max(
                ready, key=lambda at: spoken_for[at] if spoken_for.get(at, 0) > number else len(following)
            )
        ready.remove(landing)
        following[landing] = number
    return following


def thinned(schedule: Schedule, times: FerryTimes, plan: Plan, budget: Budget) -> Iterator[Plan | None]:
    """Valid plans with ever fewer ferries than a valid one, and None after each try that fails."""
    tried: set[tuple[Leg, ...]] = set()
    while True:
        ferries = ferries_in(plan)
        for dropped, added in _savings(ferries, times):
            if dropped + added in tried:
                continue
            tried.add(dropped + added)
            fewer = [*ferries, *added]
            for ferry in dropped:
                fewer.remove(ferry)
            if legs_without_aircraft(with_ferries(schedule, fewer)):
                continue
            better, overdue = swapped(schedule, fewer, plan, budget)
            yield None if overdue else (plan := better)
            if not overdue:
                break
        else:
            return


def _savings(ferries: Sequence[Leg], times: FerryTimes) -> Iterator[tuple[tuple[Leg, ...], tuple[Leg, ...]]]:
    """Ways to save ferries, as (dropped, added).

    They are a ferry and the next one back; one alone; and two in a row that one may stand for.
    """
    onward = {
        first: [leg for leg in ferries[at + 1 :] if leg.origin == first.destination]
        for at, first in enumerate(ferries)
    }
    for first, later in onward.items():
        if back := next((leg for leg in later if leg.destination == first.origin), None):
            yield (first, back), ()
    yield from (((ferry,), ()) for ferry in ferries)
    for first, later in onward.items():
        if later and later[0].destination != first.origin:
            direct = times.leaving(first.origin, later[0].destination, first.departure)
            if direct.arrival <= times.last:
                yield (first, later[0]), (direct,)
