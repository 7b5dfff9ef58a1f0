"""An answer's rotations laid out on the calendar, for pictures and tables."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

from explorer_core.result import Check, Result, Route
from explorer_core.schedule.airline.fleet import limits_of, turn_of
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.nights import night_range, window_of_night
from explorer_core.schedule.records import fleet_names
from explorer_core.schedule.times import DAY, from_iso


class Rotation(NamedTuple):
    """One turn of a rotation, which takes `days`: its `legs` as one aircraft meets them, and its `checks`.

    Each check is under the moment of its night. `aircraft` fly it, each a period behind the one before.
    """

    type: str
    gamma: int
    days: int
    aircraft: list[str]
    legs: list[Leg]
    checks: dict[int, Check]

    def counters(self, first_night: int) -> list[int]:
        """The counter on each of the `days` days after a night."""
        checked = {(night - first_night) // DAY % self.days for night in self.checks}
        counters = [self.days - max(checked) + 1 if 0 not in checked else 1]
        for day in range(1, self.days):
            counters.append(1 if day in checked else counters[-1] + 1)
        return counters


def moved(leg: Leg, minutes: int) -> Leg:
    return leg._replace(departure=leg.departure + minutes, arrival=leg.arrival + minutes)


def moved_check(check: Check, minutes: int) -> Check:
    return Check(check.base, check.start + minutes, check.end + minutes)


def _night_of(schedule: Schedule, check: Check) -> int:
    opens, _ = window_of_night(schedule.require_bases()[check.base], schedule.day_start)
    return schedule.day_start + (check.start - opens) // DAY * DAY


def rotations_of(schedule: Schedule, result: Result) -> list[Rotation]:
    """The rotations of the solver's feasible answer. Aircraft are named A1, A2, … through all of them."""
    period, after = (schedule.repeats or 1) * DAY, defaultdict(list)
    for check in result.details.get("checks", []):
        start, end = (from_iso(check[key]) for key in ("from", "to"))
        after[check["after"]].append(Check(check["base"], start, end))
    names = iter(fleet_names(result.details["fleet"]))
    rotations = []
    for ids in result.rotations or []:
        legs, checks, first = [], {}, schedule.leg_by_id[ids[0]]
        ready = first.departure
        for leg in map(schedule.leg_by_id.__getitem__, ids):
            shift = -((leg.departure - ready) // period) * period
            legs.append(moved(leg, shift))
            ready = legs[-1].arrival + turn_of(schedule, leg.type, leg.destination)
            for check in after[leg.id]:
                checks[_night_of(schedule, check) + shift] = moved_check(check, shift)
        periods = -((first.departure - ready) // period)
        gamma, aircraft = limits_of(schedule, first.type).gamma, [next(names) for _ in range(periods)]
        rotation = Rotation(first.type, gamma, periods * period // DAY, aircraft, legs, checks)
        rotations.append(_freshest_first(rotation, night_range(schedule).start, period))
    return rotations


def _freshest_first(rotation: Rotation, first_night: int, period: int) -> Rotation:
    """The rotation as it is flown by the aircraft that has the lowest counter on the first day."""
    counters = rotation.counters(first_night)[:: period // DAY]
    shift = -counters.index(min(counters)) * period
    checks = {night + shift: moved_check(check, shift) for night, check in rotation.checks.items()}
    return rotation._replace(legs=[moved(leg, shift) for leg in rotation.legs], checks=checks)


def as_dated(schedule: Schedule, result: Result, days: int) -> tuple[Schedule, Result]:
    """The first `days` days as a dated schedule with open ends, and the routes that the rotations give.

    The copy of leg L1 that is flown two periods later is "L1+2". A check whose night lies outside those days
    is left out, so with an unusual window the hours at an edge can read higher than they are.
    """
    period, start = (schedule.repeats or 1) * DAY, night_range(schedule).start
    end = start + days * DAY
    fleet, routes, flights = [], [], []
    for rotation in rotations_of(schedule, result):
        length, counters = rotation.days * DAY, rotation.counters(start)
        for behind, name in enumerate(rotation.aircraft):
            first = behind * period + (start - rotation.legs[0].departure) // length * length - 3 * length
            shifts = [first + turn * length for turn in range(days // rotation.days + 6)]
            every = [moved(leg, shift) for shift in shifts for leg in rotation.legs]
            past = [leg for leg in every if leg.departure < start]
            legs = [_named_copy(schedule, leg) for leg in every if start <= leg.departure < end]
            stay_ends = every[len(past) + len(legs)].departure
            made = {
                night + shift: moved_check(check, shift)
                for shift in shifts
                for night, check in rotation.checks.items()
            }
            checks = [
                check
                for night, check in made.items()
                if night >= start and past[-1].arrival <= check.start < stay_ends
            ]
            today = ((legs[0].departure if legs else start) - start - behind * period) // DAY
            aircraft = Aircraft(
                name, past[-1].destination, counters[today % rotation.days], type=rotation.type
            )
            if {"hours", "cycles"}.intersection(schedule.rules):
                fresh = max(
                    check.start for check in made.values() if check.start < every[len(past)].departure
                )
                flown = [leg.arrival - leg.departure for leg in past if leg.departure > fresh]
                aircraft = aircraft._replace(hours=sum(flown) / 60, cycles=len(flown))
            fleet.append(aircraft)
            routes.append(Route(name, aircraft.at, [leg.id for leg in legs], checks))
            flights += legs
    flights.sort(key=lambda leg: leg.departure)
    dated = replace(schedule, legs=tuple(flights), aircraft=tuple(fleet), repeats=None, spares=0, ends="open")
    within = [
        replace(route, checks=[each for each in route.checks if _night_of(dated, each) in night_range(dated)])
        for route in routes
    ]
    return dated, replace(result, routes=within, rotations=None, objective=None, details={})


def _named_copy(schedule: Schedule, copy: Leg) -> Leg:
    later = (copy.departure - schedule.leg_by_id[copy.id].departure) // ((schedule.repeats or 1) * DAY)
    return copy._replace(id=f"{copy.id}{later:+}") if later else copy
