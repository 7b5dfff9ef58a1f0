"""Changes that might end a trouble spot in a schedule with airline rules.

Each is tried on the spot's aircraft and their neighbours alone, so a trial costs little in any fleet.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import ceil

from explorer_core.budget import Budget
from explorer_core.diagnosis import Cure, Trouble
from explorer_core.phrases import count
from explorer_core.repair.diagnosing.cure_trials import (
    MOST_AIRCRAFT,
    MOST_PLACES_TRIED,
    NEIGHBOURS,
    CureTrials,
)
from explorer_core.repair.diagnosing.cures import Trial, ends_the_spot
from explorer_core.repair.schedule_trials import unused_names
from explorer_core.result import Route
from explorer_core.schedule.airline import plain
from explorer_core.schedule.airline.easing import enlarged, raised_limits
from explorer_core.schedule.airline.fleet import aircraft_text
from explorer_core.schedule.airline.plan import Itinerary, Plan, plan_of_routes, routes_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.regrouping import companions, group_part
from explorer_core.schedule.airline.swapping.first_routing import start_from
from explorer_core.schedule.airline.swapping.search import Search
from explorer_core.schedule.airline.wear import UNLIMITED
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.routes import build_routes, with_overdue_nights
from explorer_core.schedule.times import DAY
from explorer_core.schedule.verifier import review_routes

PATIENCE = 150
# A limit is raised by these shares of itself.
RISES = (0.05, 0.15, 0.4)


def rule_cure_trials(
    schedule: Schedule, routes: Sequence[Route], trouble: Trouble, budget: Budget
) -> Iterator[Trial]:
    """The mildest change of each kind that ends the spot, with all the routes of the changed schedule."""
    problem = Problem.of(schedule)
    plan = plan_of_routes(problem, routes)
    if plan is None or not trouble.aircraft or len(trouble.aircraft) > MOST_AIRCRAFT:
        return
    spot = _Spot(problem, plan, routes, trouble, budget)
    yield from spot.ferries()
    for cures in (
        spot.slots(),
        *map(spot.limits, range(len(problem.gauges))),
        spot.bases(),
        spot.shorter_checks(),
        spot.spares(),
    ):
        if found := next(filter(None, (spot.tried(cure, plan) for cure in cures)), None):
            yield found


class _Spot:
    def __init__(
        self, problem: Problem, plan: Plan, routes: Sequence[Route], trouble: Trouble, budget: Budget
    ) -> None:
        self.problem, self.plan, self.routes, self.trouble, self.budget = (
            problem,
            plan,
            routes,
            trouble,
            budget,
        )
        self.schedule = problem.schedule
        own = [number for number, plane in enumerate(problem.planes) if plane.aircraft.id in trouble.aircraft]
        self.kind = problem.planes[own[0]].kind
        moments = range((trouble.start or 0) - self.kind.gamma * DAY, (trouble.end or 0) + DAY)
        self.group = companions(problem, plan, own, moments, len(own) + NEIGHBOURS, random.Random(0))
        passed = (
            leg.destination
            for number in own
            for leg in reversed(plan[problem.planes[number].aircraft.id].legs)
            if leg.arrival in moments
        )
        self.airports = list(dict.fromkeys([*trouble.vertices, *passed]))
        bases = self.schedule.require_bases()
        self.bases_near = [bases[name] for name in dict.fromkeys([*self.airports, *bases]) if name in bases]

    def tried(self, cure: Cure, plan: Plan) -> Trial | None:
        changed = Problem.of(cure.applied_to(self.schedule))
        plan = plan | {spare.id: Itinerary([], []) for spare in cure.aircraft}
        part = group_part(changed, plan, [*self.group, *range(len(self.problem.planes), len(changed.planes))])
        search = Search(part, start_from(part, plan, with_checks=False), "overdue", self.budget)
        before = sum(len(self.routes[number].overdue_nights) for number in self.group)
        search.run(min(PATIENCE, 10 * len(part.legs)), before - self.trouble.overdue)
        if search.best > (0, before - self.trouble.overdue):
            return None
        mended = {route.aircraft: route for route in [*self.routes, *routes_of(part, search.best_plan())]}
        routes = list(mended.values())
        return (cure, routes) if ends_the_spot(changed.schedule, self.trouble, self.routes, routes) else None

    def slots(self) -> Iterator[Cure]:
        limited = [base for base in self.bases_near if base.capacity is not None][:MOST_PLACES_TRIED]
        for slots in dict.fromkeys((1, len(self.trouble.aircraft))):
            for base in limited:
                larger = enlarged(base, slots)
                message = (
                    f"Add {count(slots, 'hangar slot')} at {base.airport}, for {larger.capacity} a night."
                )
                yield Cure(change="capacity", message=message, overdue=0, bases=(larger,))

    def limits(self, number: int) -> Iterator[Cure]:
        gauge, limit = self.problem.gauges[number], self.kind.limits[number]
        for amount in dict.fromkeys(ceil(limit / gauge.steps * rise) for rise in RISES if limit < UNLIMITED):
            message = f"Allow {count(amount, f'more {gauge.unit}')} between checks."
            limits = raised_limits(self.schedule, gauge, amount)
            yield Cure(change=gauge.rule, message=message, overdue=0, limits=limits)

    def bases(self) -> Iterator[Cure]:
        for base in self.bases_near:
            if base.types is not None and self.kind.name and self.kind.name not in base.types:
                message = f"Let {base.airport} check type {self.kind.name} too."
                opened = base._replace(types=(*base.types, self.kind.name))
                yield Cure(change="base", message=message, overdue=0, bases=(opened,))
        for airport in [name for name in self.airports if name not in self.problem.windows][
            :MOST_PLACES_TRIED
        ]:
            added = usual_base(self.schedule, airport)
            yield Cure(change="base", message=f"Make {airport} a base.", overdue=0, bases=(added,))

    def shorter_checks(self) -> Iterator[Cure]:
        useful = [base for base in self.bases_near if base.airport in self.kind.bases and base.duration > 3]
        for quarters in (3, 2):
            for base in useful[:MOST_PLACES_TRIED]:
                shorter = base._replace(duration=base.duration * quarters // 4)
                message = (
                    f"Shorten the check at {base.airport} from {base.duration} to {shorter.duration} minutes."
                )
                yield Cure(change="duration", message=message, overdue=0, bases=(shorter,))

    def spares(self) -> Iterator[Cure]:
        useful = [name for name in self.airports if self.problem.open_ends or name in self.kind.bases]
        name = next(unused_names("spare", (plane.aircraft.id for plane in self.problem.planes)))
        for airport in useful[:MOST_PLACES_TRIED]:
            message = (
                f"Add a spare {aircraft_text(self.kind.name) if self.kind.name else 'aircraft'} at {airport}."
            )
            spare = Aircraft(name, airport, type=self.kind.name)
            yield Cure(change="aircraft", message=message, overdue=0, aircraft=(spare,))

    def ferries(self) -> Iterator[Trial]:
        """The ferries that would end the spot with no airline rule, if they keep the rules too."""
        part = group_part(self.problem, self.plan, self.group)
        relaxed = plain.relaxation(part)
        flown = (self.routes[number].legs for number in self.group)
        routes = with_overdue_nights(relaxed, build_routes(relaxed, relaxed.aircraft or (), flown))
        cure, routes = next(CureTrials(relaxed, routes, self.budget)(self.trouble), (None, routes))
        if cure is None or cure.change != "ferry":
            return
        names, plan, ferries = (
            unused_names("ferry", self.schedule.leg_by_id),
            dict(self.plan),
            dict[str, Leg](),
        )
        new = {leg.id: leg for leg in cure.legs}
        for plane, route in zip(part.planes, routes, strict=True):
            for leg_id in route.legs:
                if leg_id in new:
                    ferries[leg_id] = new[leg_id]._replace(id=next(names), type=plane.aircraft.type)
            legs = [ferries.get(leg_id) or self.schedule.leg_by_id[leg_id] for leg_id in route.legs]
            plan[route.aircraft] = Itinerary(legs, [])
        cure = replace(cure, legs=tuple(ferries[leg.id] for leg in cure.legs))
        changed = Problem.of(cure.applied_to(self.schedule))
        review = review_routes(changed.schedule, routes_of(changed, plan))
        if review.fault or any(breach.rule in ("types", "pinned", "planned") for breach in review.breaches):
            return
        if found := self.tried(cure, plan):
            yield found
