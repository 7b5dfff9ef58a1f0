"""Fewer ferries for a large schedule: the exact model chooses them again, for a few aircraft and days."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from explorer_core.budget import Budget
from explorer_core.repair.ferry_plans import Plan, ferries_in, routing_like, with_ferries
from explorer_core.repair.schedule_trials import fewest_landings
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.stretches import between, boundary_of, neighbours
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import END, Timetable

AIRCRAFT_IN_A_GROUP = 50
MOST_CANDIDATES = 200
MOST_NODES = 20


def regrouped(schedule: Schedule, plan: Plan, candidates: Sequence[Leg], budget: Budget) -> Iterator[Plan]:
    """A valid plan after each group, with no more ferries than before. The best `candidates` come first."""
    chance, reach, done = random.Random(0), (schedule.require_gamma() + 1) * DAY, -1
    while later := [ferry.departure for ferry in ferries_in(plan) if ferry.departure > done]:
        budget.report(f"Choosing again among the {len(ferries_in(plan)):,} ferry flights")
        begins, ends, done = later[0] - reach // 2, later[0] + reach, later[0] + reach // 2
        nearby = [ferry for ferry in candidates if begins <= ferry.departure < ends]
        yield (
            plan := _solved_again(schedule, plan, nearby[:MOST_CANDIDATES], (begins, ends), chance, budget)
        )


def _solved_again(
    schedule: Schedule,
    plan: Plan,
    offered: list[Leg],
    days: tuple[int, int],
    chance: random.Random,
    budget: Budget,
) -> Plan:
    table = Timetable.of(with_ferries(schedule, ferries_in(plan)), fleet_of(schedule))
    routing = Routing(table, routing_like(schedule, table, plan))
    ferries = {number for number, leg in enumerate(table.legs) if leg.id not in schedule.leg_by_id}
    stretches = [between(routing, route, *days) for route in routing.landings()]
    ferrying = [number for number, stretch in enumerate(stretches) if not ferries.isdisjoint(stretch[1:])]
    night = min(table.night_after(sum(days) // 2), len(table.nights) - 1)
    group = [
        stretches[at] for at in neighbours(routing, stretches, ferrying, AIRCRAFT_IN_A_GROUP, night, chance)
    ]
    starts, onward = boundary_of(routing, group)

    wide, offers = _with_offers(table, offered)
    own = [leg for stretch in group for leg in stretch[1:]]
    legs = sorted([*own, *onward, *offers], key=lambda leg: wide.legs[leg].departure)
    flown = ferries.intersection(own)
    optional = [at for at, leg in enumerate(legs) if leg in flown or leg in offers]
    model = LayeredModel(wide.part(legs, starts, onward), budget, optional)
    choice = fewest_landings(model, optional, len(flown) - 1, budget, {"mip_max_nodes": MOST_NODES})
    if choice is None:
        return plan
    following = [*routing.following, *[END] * len(offered)]
    for landing, leg in zip([*legs, *starts], choice.following, strict=True):
        if landing not in onward:
            following[landing] = END if leg == END else legs[leg]
    return [list(_route_from(start, following, wide, schedule)) for start in table.starts]


def _with_offers(table: Timetable, offered: Sequence[Leg]) -> tuple[Timetable, range]:
    """A table only to take parts of, whose further landings are the ferries on offer; and their numbers.

    They come after the starts, so that every other landing keeps its number.
    """
    wide = replace(
        table,
        legs=[*table.legs, *table.legs[:1] * len(table.starts), *offered],
        airport=[*table.airport, *(ferry.destination for ferry in offered)],
        arrival=[*table.arrival, *(ferry.arrival for ferry in offered)],
    )
    return wide, range(len(table.airport), len(wide.airport))


def _route_from(
    landing: int, following: Sequence[int], table: Timetable, schedule: Schedule
) -> Iterator[Leg]:
    while (landing := following[landing]) != END:
        leg = table.legs[landing]
        yield leg if leg.id in schedule.leg_by_id else leg._replace(id="")
