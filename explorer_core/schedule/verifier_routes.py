"""The verifier's reading of routes: who flies them, their stays, their checks and their overdue nights."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from explorer_core.phrases import count, listing
from explorer_core.result import Route
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.times import DAY, moment_text
from explorer_core.schedule.verifier_rules import ENDLESS, Rules, Wrong


class Checked(NamedTuple):
    """Maintenance at a `base` for some `nights`, in the stay that follows `legs_before` legs."""

    legs_before: int
    base: str
    nights: range


class Flown(NamedTuple):
    """A route whose legs connect. Stay number i is at `airports[i]`, from `lands[i]` to `leaves[i]`."""

    aircraft: Aircraft
    legs: list[Leg]
    airports: list[str]
    lands: list[int]
    leaves: list[int]
    checks: list[Checked]


def read_routes(rules: Rules, routes: Sequence[Route], *, chosen: bool) -> list[Flown]:
    """The routes, if they fly each leg once with the right fleet. Raises Wrong otherwise.

    If checks are `chosen`, only those listed are made. Otherwise every stay gives what maintenance it can.
    """
    _check_each_leg_once(rules.schedule, routes)
    fleet = _aircraft_of(rules, routes)
    return [_follow(rules, route, aircraft, chosen) for route, aircraft in zip(routes, fleet, strict=True)]


def overdue_runs(rules: Rules, flown: Flown) -> Iterator[tuple[range, int]]:
    """Each run of overdue nights on a route, with the counter after the first of them."""
    nights, gamma = rules.nights, rules.gamma_of(flown.aircraft.type)
    if not nights:
        return
    first, last = nights[0], nights[-1]
    if rules.schedule.ends == "open":
        if not flown.legs:
            return
        first += ((flown.leaves[0] - first) // DAY + 1) * DAY
        last = flown.lands[-1] - (flown.lands[-1] - last) % DAY
    # `night` is the first night not yet passed that counts, and `counter` holds just before it.
    night, counter = first, flown.aircraft.counter
    checked = sorted((check.nights[0], check.nights[-1]) for check in flown.checks)
    for begins, ends in [*checked, (last + DAY, last + DAY)]:
        spare = max(0, gamma - counter)
        if overdue := range(night + spare * DAY, min(begins, last + DAY), DAY):
            yield overdue, counter + spare + 1
        night, counter = max(night, ends + DAY), 1


def _check_each_leg_once(schedule: Schedule, routes: Sequence[Route]) -> None:
    flown = list(chain.from_iterable(route.legs for route in routes))
    if len(flown) == len(schedule.legs) and schedule.leg_by_id.keys() == set(flown):
        return
    times_flown = Counter(flown)
    for leg_id, times in times_flown.items():
        if leg_id not in schedule.leg_by_id:
            raise Wrong(f"The schedule has no leg {leg_id}.")
        if times > 1:
            raise Wrong(f"Leg {leg_id} is flown {times} times.")
    raise Wrong(f"No aircraft flies {listing(leg.id for leg in schedule.legs if leg.id not in times_flown)}.")


def _aircraft_of(rules: Rules, routes: Sequence[Route]) -> list[Aircraft]:
    routed = Counter(route.aircraft for route in routes)
    if repeated := [name for name, times in routed.items() if times > 1]:
        raise Wrong(f"Aircraft {repeated[0]} has more than one route.")
    if rules.schedule.aircraft is None:
        if len(routes) != len(rules.fleet):
            raise Wrong(f"It uses {len(routes):,} aircraft, but the smallest fleet has {len(rules.fleet):,}.")
        # No type can do with fewer than its own smallest fleet, so the total settles each type's number.
        legs = rules.schedule.leg_by_id
        return [
            Aircraft(route.aircraft, route.start, type=legs[route.legs[0]].type if route.legs else "")
            for route in routes
        ]
    fleet = {aircraft.id: aircraft for aircraft in rules.fleet}
    for route in routes:
        if route.aircraft not in fleet:
            raise Wrong(f"The fleet has no aircraft {route.aircraft}.")
        if route.start != fleet[route.aircraft].at:
            raise Wrong(
                f"Aircraft {route.aircraft} starts at {fleet[route.aircraft].at}, not at {route.start}."
            )
    if missing := [name for name in fleet if name not in routed]:
        raise Wrong(f"There is no route for {listing(missing)}; an idle aircraft needs one too.")
    return [fleet[route.aircraft] for route in routes]


def _follow(rules: Rules, route: Route, aircraft: Aircraft, chosen: bool) -> Flown:
    legs = list(map(rules.schedule.leg_by_id.__getitem__, route.legs))
    airports, lands, leaves = [route.start], [-ENDLESS], []
    turns, airport, landed = rules.turns(aircraft.type), route.start, -ENDLESS
    for leg in legs:
        if leg.origin != airport:
            raise Wrong(f"Aircraft {route.aircraft} is at {airport}, but leg {leg.id} leaves {leg.origin}.")
        if leg.departure - landed < turns[airport]:
            raise Wrong(
                f"Aircraft {route.aircraft} lands at {airport} at {moment_text(landed)}, too late for leg "
                f"{leg.id} at {moment_text(leg.departure)} with {count(turns[airport], 'minute')} to turn."
            )
        airport, landed = leg.destination, leg.arrival
        leaves.append(leg.departure)
        airports.append(airport)
        lands.append(landed)
    leaves.append(ENDLESS)
    flown = Flown(aircraft, legs, airports, lands, leaves, [])
    listed = _listed_checks(rules, route, flown)
    return flown._replace(checks=listed if chosen else _possible_checks(rules, flown))


def _possible_checks(rules: Rules, flown: Flown) -> list[Checked]:
    durations = {airport: base.duration for airport, base in rules.bases.items()}
    return [
        Checked(stay, airport, nights)
        for stay, (airport, lands, leaves) in enumerate(
            zip(flown.airports, flown.lands, flown.leaves, strict=True)
        )
        if airport in durations
        and leaves - lands >= durations[airport]
        and (nights := rules.nights_of_stay(airport, lands, leaves))
    ]


def _listed_checks(rules: Rules, route: Route, flown: Flown) -> list[Checked]:
    checks = []
    for base, start, end in route.checks:
        stay = max(0, bisect_right(flown.lands, start) - 1)
        if flown.airports[stay] != base or end > flown.leaves[stay]:
            fault = "it is not on the ground there all that time"
        elif base not in rules.bases:
            fault = "that is not a base"
        elif nights := rules.nights_of_stay(base, start, end):
            checks.append(Checked(stay, base, nights))
            continue
        else:
            fault = f"that is not {count(rules.bases[base].duration, 'minute')} inside one night's window"
        raise Wrong(
            f"Aircraft {route.aircraft} lists a check at {base} from {moment_text(start)}, but {fault}."
        )
    return checks
