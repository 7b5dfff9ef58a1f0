"""Changes that might end a trouble spot: a ferry, a base, a shorter check, a spare.

Each is tried on the spot's aircraft and their neighbours alone, so a trial costs little in any fleet.
"""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence
from dataclasses import replace

from explorer_core.budget import Budget
from explorer_core.diagnosis import Cure, Trouble
from explorer_core.phrases import count, listing
from explorer_core.repair.diagnosing.cures import Trial, ends_the_spot
from explorer_core.repair.ferry_moves import FerrySearch
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.repair.schedule_trials import unused_names
from explorer_core.result import Route
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.nights import FOREVER, base_windows
from explorer_core.schedule.routes import Stay, build_routes, stays_of, with_overdue_nights
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.stretches import between, neighbours
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.times import DAY, spoken_text
from explorer_core.schedule.timetable import END, Timetable

NEIGHBOURS = 20
PATIENCE = 10
# A spot of more aircraft than this is a want of the whole fleet, which Repair's searches are for.
MOST_AIRCRAFT = 12
MOST_PLACES_TRIED = 3


class CureTrials:
    """The trials for the spots of one routing, in a schedule without airline rules."""

    def __init__(self, schedule: Schedule, routes: Sequence[Route], budget: Budget) -> None:
        self.schedule, self.routes, self.budget = schedule, routes, budget
        self.fleet, self.ferry_times = fleet_of(schedule), FerryTimes(schedule)
        self.table = table = Timetable.of(schedule, self.fleet)
        self.routing = Routing(table, table.following_of(route.legs for route in routes))
        self.landings = self.routing.landings()

    def __call__(self, trouble: Trouble) -> Iterator[Trial]:
        """The mildest change of each kind that ends the spot among its neighbours."""
        if len(trouble.aircraft) <= MOST_AIRCRAFT:
            spot = _Spot(self, trouble)
            for trials in (spot.ferries(), spot.bases(), spot.shorter_checks(), spot.spares()):
                if found := next(filter(None, trials), None):
                    yield found


class _Spot:
    """A trouble spot among its neighbours. Each change yields a trial if it works, and None if not."""

    def __init__(self, whole: CureTrials, trouble: Trouble) -> None:
        self.whole, self.trouble, self.schedule = whole, trouble, whole.schedule
        table, start, end = whole.table, trouble.start or 0, trouble.end or 0
        self.begins, self.ends = start - table.gamma * DAY, end + DAY
        own = [number for number, aircraft in enumerate(whole.fleet) if aircraft.id in trouble.aircraft]
        near = [between(whole.routing, route, self.begins, self.ends) for route in whole.landings]
        night = table.nights.index(start)
        self.group = neighbours(whole.routing, near, own, len(own) + NEIGHBOURS, night, random.Random(0))
        self.routes = [whole.routes[number] for number in self.group]
        self.legs = [[table.legs[leg] for leg in whole.landings[number][1:]] for number in self.group]
        legs = sorted(leg for number in self.group for leg in whole.landings[number][1:])
        self.table = table.part(legs, {table.starts[number]: table.due[number] for number in self.group}, {})
        self.following = self.table.following_of(route.legs for route in self.routes)
        self.stays: list[Stay] = [
            stay
            for route, legs in zip(self.routes[: len(own)], self.legs, strict=False)
            for stay in stays_of(route.start, legs)
            if stay.departure > self.begins and stay.arrival < self.ends
        ]

    def ferries(self) -> Iterator[Trial | None]:
        search = FerrySearch(self.table, self.whole.ferry_times, self.legs, self.whole.budget)
        nights = sum({1 << self.table.nights.index(night) for _, night in self.trouble.nights})
        for _ in search.mend(nights, range(len(self.trouble.aircraft))):
            pass
        names, ferries, leg_ids = unused_names("ferry", self.schedule.leg_by_id), list[Leg](), []
        for route in search.routes:
            named = [leg if leg.id else leg._replace(id=next(names)) for leg in route]
            ferries += [leg for leg in named if leg.id not in self.schedule.leg_by_id]
            leg_ids.append([leg.id for leg in named])
        # There and back for each overdue night would do at worst; more than that is mending other spots.
        if 0 < len(ferries) <= 2 * self.trouble.overdue + len(self.trouble.aircraft):
            ferries.sort(key=lambda leg: leg.departure)
            flights = (f"{leg.origin}→{leg.destination} on {spoken_text(leg.departure)}" for leg in ferries)
            message = f"Add {count(len(ferries), 'ferry flight')}: {listing(flights, 4)}."
            cure = Cure(change="ferry", message=message, overdue=0, legs=tuple(ferries))
            yield self._trial(cure, cure.applied_to(self.schedule), leg_ids)

    def bases(self) -> Iterator[Trial | None]:
        bases = self.schedule.require_bases()
        longest = sorted(
            self.stays, key=lambda stay: max(stay.arrival, self.begins) - min(stay.departure, self.ends)
        )
        slept = (stay.airport for stay in longest)
        airports = [
            airport for airport in dict.fromkeys([*self.trouble.vertices, *slept]) if airport not in bases
        ]
        together = tuple(airport for airport in self.trouble.vertices if airport not in bases)
        for chosen in dict.fromkeys([*((airport,) for airport in airports[:MOST_PLACES_TRIED]), together]):
            if 0 < len(chosen) <= MOST_PLACES_TRIED:
                message = f"Make {listing(chosen)} {'a base' if len(chosen) == 1 else 'bases'}."
                added = tuple(usual_base(self.schedule, airport) for airport in chosen)
                yield self._with_swaps(Cure(change="base", message=message, overdue=0, bases=added))

    def shorter_checks(self) -> Iterator[Trial | None]:
        """Try checks as short as a stay of the spot's aircraft, or half as long; never under a quarter."""
        bases, lengths = self.schedule.require_bases(), set()
        for airport, arrival, departure in self.stays:
            if window := self.table.windows.get(airport):
                opens = window.opens + (max(arrival, self.begins) - window.closes) // DAY * DAY + DAY
                overlap = min(departure, opens + window.closes - window.opens) - max(arrival, opens)
                lengths |= {(overlap, airport), (window.duration // 2, airport)}
        shorter = [
            (length, at) for length, at in lengths if bases[at].duration / 4 <= length < bases[at].duration
        ]
        for length, airport in sorted(shorter, reverse=True)[: 2 * MOST_PLACES_TRIED]:
            base = bases[airport]
            message = f"Shorten the check at {airport} from {base.duration} to {count(length, 'minute')}."
            changed = (base._replace(duration=length),)
            yield self._with_swaps(Cure(change="duration", message=message, overdue=0, bases=changed))

    def spares(self) -> Iterator[Trial | None]:
        """Try spares at a base that the spot's aircraft pass; with open ends, anywhere on their way."""
        passed = dict.fromkeys(stay.airport for stay in reversed(self.stays))
        airports = [airport for airport in passed if self.table.open_ends or airport in self.table.windows]
        for number in dict.fromkeys((1, len(self.trouble.aircraft))):
            for airport in airports[:MOST_PLACES_TRIED]:
                names = unused_names("spare", (aircraft.id for aircraft in self.whole.fleet))
                added = tuple(Aircraft(next(names), airport) for _ in range(number))
                message = f"Add {count(number, 'spare aircraft')} at {airport}."
                yield self._with_swaps(Cure(change="aircraft", message=message, overdue=0, aircraft=added))

    def _with_swaps(self, cure: Cure) -> Trial | None:
        table, spares = self.table, cure.aircraft
        changed = cure.applied_to(self.schedule)
        table = replace(
            table,
            windows=base_windows(changed),
            airport=[*table.airport, *(spare.at for spare in spares)],
            arrival=[*table.arrival, *[-FOREVER] * len(spares)],
            due=[*table.due, *[table.gamma - 1] * len(spares)],
        )
        search = SwapSearch(table, [*self.following, *[END] * len(spares)])
        search.improve(PATIENCE, self.whole.budget)
        search.return_to_best()
        if search.best_count > sum(len(route.overdue_nights) for route in self.routes) - self.trouble.overdue:
            return None
        return self._trial(cure, changed, table.leg_ids(search.routing.following))

    def _trial(self, cure: Cure, changed: Schedule, leg_ids: list[list[str]]) -> Trial | None:
        """The cure with the whole fleet's routes, of which the group's are new, if that ends the spot."""
        whole = self.whole
        fleet = [*whole.fleet, *cure.aircraft]
        flown = dict(enumerate(route.legs for route in whole.routes))
        flown |= zip([*self.group, *range(len(whole.fleet), len(fleet))], leg_ids, strict=True)
        routes = with_overdue_nights(changed, build_routes(changed, fleet, flown.values()))
        return (cure, routes) if ends_the_spot(changed, self.trouble, whole.routes, routes) else None
