"""Tiny random schedules with every feature, and brute force written from the definitions."""

import random
from dataclasses import replace
from functools import cache

from explorer_core.budget import Budget
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_file
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.solver import solve_schedule
from tests.support import ROOT

DAY, HOUR = 1440, 60
MONDAY = 20458 * DAY
ONE_BASE = (Base("B"),)


def at(day, hour, minute=0):
    return MONDAY + day * DAY + hour * HOUR + minute


def _random_base(rng, airport, step):
    if rng.random() < 0.4:
        return Base(airport, 22 * HOUR, 6 * HOUR, rng.choice([240, 480]))
    base = Base(airport, rng.randrange(0, DAY, step), rng.randrange(0, DAY, step))
    return base._replace(duration=rng.choice([1, step, rng.randrange(step, base.window_length + 1, step)]))


def tiny_schedule(seed, most_aircraft=3, most_legs=4):
    """Times lie on a coarse grid, sometimes a minute off it, so that every kind of tie comes up."""
    rng = random.Random(seed)
    airports, step = "ABCD"[: rng.randint(2, 4)], rng.choice([60, 180, 180])
    gamma, turn = rng.choice([1, 2, 2, 2, 3, 3, 4]), rng.choice([0, 0, 1, 1, 30, step, step, 1500])
    fleet, legs = [], []
    for number in range(rng.randint(1, most_aircraft)):
        airport, moment = rng.choice(airports), MONDAY + rng.randrange(0, DAY, step)
        counter = rng.randint(1, gamma + (rng.random() < 0.1)) if rng.random() < 0.3 else 1
        fleet.append(Aircraft(f"N{number}", airport, counter))
        for _ in range(rng.randint(0, most_legs)):
            length = rng.choice([step, step, step, 2 * step, 9 * HOUR, rng.choice([step, 27 * HOUR])])
            off_grid = rng.choice([0, 0, 0, 0, 0, 1])
            destination = rng.choice(airports)
            legs.append(Leg(f"L{len(legs)}", airport, destination, moment, moment + length + off_grid))
            moment += length + -(-(turn + off_grid) // step) * step + rng.randrange(0, 22 * HOUR, step)
            airport = destination
    if legs and rng.random() < 0.04:
        legs.pop(rng.randrange(len(legs)))
    rng.shuffle(legs)
    base_count = rng.choice([0, *[1] * 4, *[2] * 10, *[len(airports)] * 5])
    return Schedule(
        gamma=gamma,
        legs=legs,
        airports=tuple(airports),
        aircraft=None if rng.random() < 0.3 else fleet,
        bases=[_random_base(rng, airport, step) for airport in airports[:base_count]],
        min_turn=turn,
        day_start=rng.choice([180, 180, 0, rng.randrange(0, DAY, step)]),
    )


def crowded_schedule(seed):
    """Aircraft that meet often and pass bases often, so that the answer hangs on who flies what."""
    rng = random.Random(seed)
    gamma, fleet, legs = rng.choice([1, 2, 2, 2, 3]), [], []
    for number in range(rng.randint(2, 3)):
        airport, moment = rng.choice("ABC"), at(0, rng.randrange(4, 20))
        fleet.append(Aircraft(f"N{number}", airport, rng.randint(1, max(1, gamma - 1))))
        for _ in range(rng.randint(3, 5)):
            destination = rng.choice([other for other in "AABC" if other != airport])
            legs.append(Leg(f"L{len(legs)}", airport, destination, moment, moment + 2 * HOUR))
            airport, moment = destination, moment + rng.choice([3, 5, 9, 14, 22, 26]) * HOUR
    bases = [
        _random_base(rng, airport, HOUR) for airport in "ABC"[: rng.randint(1, 1 + (gamma < 3) + (gamma < 2))]
    ]
    return Schedule(
        gamma=gamma,
        legs=legs,
        airports=tuple("ABC"),
        aircraft=fleet,
        bases=bases,
        min_turn=rng.choice([0, HOUR]),
    )


def brute_nights(schedule):
    if not schedule.legs:
        return []
    moments = [MONDAY + day * DAY + schedule.day_start for day in range(-3, 30)]
    first = max(night for night in moments if all(night <= leg.departure for leg in schedule.legs))
    last = min(night for night in moments if all(night >= leg.arrival for leg in schedule.legs))
    return [night for night in moments if first <= night <= last]


def brute_force(schedule, fleet, maintenance=True):
    """Whether some way to give each leg to an aircraft obeys the rules."""
    if maintenance and any(aircraft.counter > schedule.gamma for aircraft in fleet):
        return False
    return any(not maintenance or not overdue for overdue in _overdue_of_each_routing(schedule, fleet))


def brute_least_overdue(schedule, fleet):
    """None if the fleet cannot fly the legs."""
    return min(_overdue_of_each_routing(schedule, fleet), default=None)


def _overdue_of_each_routing(schedule, fleet):
    nights, windows = brute_nights(schedule), {}
    for base in schedule.bases:
        for day in range(-3, 30):
            opens = MONDAY + day * DAY + base.opens
            middle = opens + base.window_length / 2
            nearby = [MONDAY + (day + shift) * DAY + schedule.day_start for shift in (2, 1, 0, -1)]
            night = min(nearby, key=lambda moment, middle=middle: abs(moment - middle))
            windows[base.airport, night] = (opens, opens + base.window_length, base.duration)

    @cache
    def overdue_nights(aircraft, route):
        places = [aircraft.at, *(leg.destination for leg in route)]
        arrivals = [0, *(leg.arrival for leg in route)]
        departures = [*(leg.departure for leg in route), 2 * MONDAY]
        counter, overdue = aircraft.counter, 0
        for night in nights:
            checked = any(
                min(departure, closes) - max(arrival, opens) >= duration
                for place, arrival, departure in zip(places, arrivals, departures, strict=True)
                if (place, night) in windows
                for opens, closes, duration in [windows[place, night]]
            )
            counts = schedule.ends == "closed" or bool(
                route and route[0].departure < night <= route[-1].arrival
            )
            counter = 1 if checked else counter + counts
            overdue += counts and counter > schedule.gamma
        return overdue

    def can_fly(aircraft, route, leg):
        if not route:
            return aircraft.at == leg.origin
        return route[-1].destination == leg.origin and route[-1].arrival + schedule.min_turn <= leg.departure

    legs = sorted(schedule.legs, key=lambda leg: leg.departure)

    def search(routes, done):
        if done == len(legs):
            yield sum(map(overdue_nights, fleet, routes))
            return
        for index, route in enumerate(routes):
            if can_fly(fleet[index], route, legs[done]):
                yield from search([*routes[:index], (*route, legs[done]), *routes[index + 1 :]], done + 1)

    return search([()] * len(fleet), 0)


def schedule_of(gamma, rows, fleet=None, bases=ONE_BASE, **settings):
    """Rows are (origin, destination, departure, arrival); the legs are L1, L2, …"""
    legs = [Leg(f"L{number}", *row) for number, row in enumerate(rows, 1)]
    aircraft = fleet and [Aircraft(*entry) for entry in fleet]
    airports = tuple(base.airport for base in bases)
    return Schedule(gamma=gamma, legs=legs, aircraft=aircraft, bases=bases, airports=airports, **settings)


def sample(name, **changes):
    return replace(
        read_file(ROOT / "sample_instances" / f"schedule-{name}.json", ReadOptions()).instance, **changes
    )


def solved(schedule, method="auto"):
    return solve_schedule(schedule, Budget(), method)
