"""Tiny random schedules with airline rules, and brute force written from the definitions."""

import random
from collections import Counter
from dataclasses import replace
from functools import cache
from itertools import combinations, combinations_with_replacement, pairwise, product
from math import inf

from explorer_core.schedule.instance import Aircraft, AircraftType, Planned
from tests.schedule.tiny import DAY, HOUR, MONDAY, brute_nights, crowded_schedule, tiny_schedule

RULES = ("types", "turns", "capacity", "hours", "cycles", "pinned", "planned")


def _first_in_first_out(schedule, rng):
    """Somebody's plausible plan: who flies each leg."""
    where = {aircraft.id: (aircraft.at, -inf) for aircraft in schedule.aircraft}
    flown_by = {}
    for leg in sorted(schedule.legs, key=lambda leg: leg.departure):
        ready = [name for name, (at, since) in where.items() if at == leg.origin and since <= leg.departure]
        flown_by[leg.id] = name = rng.choice(ready or list(where))
        where[name] = (leg.destination, leg.arrival + schedule.min_turn)
    return flown_by


def ruled_schedule(seed, rules=None):
    """A tiny schedule with these rules, or with any mix. Most rules are near to what can be met."""
    rng = random.Random(seed)
    schedule = crowded_schedule(seed) if rng.random() < 0.5 else tiny_schedule(seed, most_legs=3)
    rules = [rule for rule in RULES if rng.random() < 0.3] if rules is None else rules
    fleet = schedule.aircraft or [Aircraft(f"N{n}", rng.choice(schedule.airports)) for n in range(3)]
    # Brute force tries every set of checks, so the days must be few.
    early = [leg for leg in schedule.legs if leg.departure < MONDAY + 4 * DAY]
    legs = sorted(early, key=lambda leg: leg.departure)[:9]
    schedule = replace(schedule, aircraft=fleet, legs=legs, gamma=schedule.gamma + rng.choice([0, 0, 1, 2]))
    flown_by, tails = _first_in_first_out(schedule, rng), _first_in_first_out(schedule, rng)
    legs = [leg._replace(tail=tails[leg.id] if rng.random() < 0.9 else "") for leg in legs]
    bases, changes = list(schedule.bases), {"ends": rng.choice(["closed", "open"])}

    def maybe(chance, values):
        return rng.choice(values) if rng.random() < chance else None

    hours, cycles = [3, 4, 4.5, 6, 6.1, 9, 12, 30], [1, 2, 2, 3, 3, 4]
    if "types" in rules:
        fleet = [aircraft._replace(type=rng.choice(["X", "X", "Y", ""])) for aircraft in fleet]
        own, share = {aircraft.id: aircraft.type for aircraft in fleet}, rng.choice([0, 0.3, 1, 1])
        legs = [leg._replace(type=own[flown_by[leg.id]] * (rng.random() < share)) for leg in legs]
        bases = [base._replace(types=maybe(0.3, [["X"], ["Y"], ["X", "Y"], []])) for base in bases]
        changes["types"] = {
            name: AircraftType(
                maybe(0.5, [1, 2, 3, 4]),
                maybe(0.4, [0, 30, 2 * HOUR]),
                maybe(0.4 * ("hours" in rules), hours),
                maybe(0.4 * ("cycles" in rules), cycles),
            )
            for name in "XY"
        }
    if "turns" in rules:
        changes["turns"] = {
            at: rng.choice([0, 30, HOUR, 3 * HOUR]) for at in rng.sample(schedule.airports, 2)
        }
    if "capacity" in rules:
        bases = [base._replace(capacity=maybe(0.9, [0, 1, 1, 1, 1, 2])) for base in bases]
    if "hours" in rules:
        changes["max_hours"] = maybe(0.9, hours)
        fleet = [aircraft._replace(hours=rng.choice([0, 0, 0.1, 2, 4.1])) for aircraft in fleet]
    if "cycles" in rules:
        changes["max_cycles"] = maybe(0.9, cycles)
        fleet = [aircraft._replace(cycles=rng.choice([0, 0, 1, 2])) for aircraft in fleet]
    if "pinned" in rules:
        names = [aircraft.id for aircraft in fleet]
        legs = [leg._replace(pinned=maybe(0.25, [flown_by[leg.id]] * 5 + names) or "") for leg in legs]
    if "planned" in rules and legs:
        changes["planned"] = [
            Planned(
                flown_by[leg.id], leg.destination, start, start + rng.choice([1, HOUR, 3 * HOUR, 12 * HOUR])
            )
            for leg in rng.choices(legs, k=rng.randint(1, 2))
            for start in [leg.arrival + rng.choice([0, 0, 0, 0, HOUR, -HOUR, 4 * HOUR, -DAY])]
        ]
    if not {"pinned", "planned"} & set(rules) and rng.random() < 0.3:
        fleet = None
    return replace(schedule, legs=legs, bases=bases, aircraft=fleet, **changes)


def _own(schedule, aircraft, name):
    own = getattr(schedule.types.get(aircraft.type, AircraftType()), name)
    return getattr(schedule, name) if own is None else own


def _turn(schedule, type_name, airport):
    turns = [schedule.turns.get(airport), schedule.types.get(type_name, AircraftType()).min_turn]
    return max([turn for turn in turns if turn is not None] or [schedule.min_turn])


def _routings(schedule, fleet, legs):
    """Every way to give each leg to an aircraft that is there, in time, and allowed."""
    if not legs:
        yield [()] * len(fleet)
        return
    leg = legs[-1]
    for routes in _routings(schedule, fleet, legs[:-1]):
        for number, (aircraft, route) in enumerate(zip(fleet, routes, strict=True)):
            if leg.type != aircraft.type and (leg.type or schedule.aircraft is None):
                continue
            if leg.pinned not in ("", aircraft.id):
                continue
            if leg.origin != (route[-1].destination if route else aircraft.at):
                continue
            if not route or route[-1].arrival + _turn(schedule, aircraft.type, leg.origin) <= leg.departure:
                yield [*routes[:number], (*route, leg), *routes[number + 1 :]]


def brute_fleet(schedule):
    if schedule.aircraft is not None:
        return list(schedule.aircraft)
    fleet = []
    for name in sorted({leg.type for leg in schedule.legs}):
        legs = sorted((leg for leg in schedule.legs if leg.type == name), key=lambda leg: leg.departure)
        candidates = (
            [Aircraft(f"{name}-{number}", at, type=name) for number, at in enumerate(places)]
            for size in range(1, len(legs) + 1)
            for places in combinations_with_replacement(schedule.airports, size)
        )
        fleet += next(own for own in candidates if next(_routings(schedule, own, legs), None))
    return fleet


def _planned_connections(schedule):
    legs = sorted(schedule.legs, key=lambda leg: leg.departure)
    return {
        (first, second)
        for tail in {leg.tail for leg in legs} - {""}
        for first, second in pairwise(leg for leg in legs if leg.tail == tail)
        if first.destination == second.origin
        and (first.type == second.type or (schedule.aircraft and not (first.type and second.type)))
        and first.arrival + _turn(schedule, first.type or second.type, second.origin) <= second.departure
    }


def brute_best(schedule):
    """The fewest "checks" and "changes" of a valid routing, and the fewest "overdue" nights; inf if none."""
    nights, windows, fleet = brute_nights(schedule), [], brute_fleet(schedule)
    for base, day in product(schedule.bases, range(-3, 30)):
        opens = MONDAY + day * DAY + base.opens
        nearby = [MONDAY + (day + shift) * DAY + schedule.day_start for shift in (2, 1, 0, -1)]
        night = min(nearby, key=lambda moment: abs(moment - opens - base.window_length / 2))
        if night in nights:
            windows.append((base, night, opens, opens + base.window_length))
    capacity = {base.airport: base.capacity for base in schedule.bases if base.capacity is not None}

    def overdue(aircraft, route, checks):
        """None if the hours or the cycles are passed."""
        hours, cycles, late, counter = [aircraft.hours], [aircraft.cycles], 0, aircraft.counter
        for stay, leg in enumerate(route):
            is_checked = any(check[0] == stay for check in checks)
            hours.append((0 if is_checked else hours[-1]) + (leg.arrival - leg.departure) / 60)
            cycles.append((0 if is_checked else cycles[-1]) + 1)
        if max(hours) > (_own(schedule, aircraft, "max_hours") or inf) + 1e-9:
            return None
        if max(cycles) > (_own(schedule, aircraft, "max_cycles") or inf):
            return None
        for night in nights:
            counts = schedule.ends == "closed" or bool(
                route and route[0].departure < night <= route[-1].arrival
            )
            counter = 1 if any(check[2] == night for check in checks) else counter + counts
            late += counts and counter > _own(schedule, aircraft, "gamma")
        return late

    @cache
    def options(aircraft, route):
        """(limited slots used, checks, overdue nights), for each choice of checks that wastes none."""
        places = [aircraft.at, *(leg.destination for leg in route)]
        lands, leaves = [-inf, *(leg.arrival for leg in route)], [*(leg.departure for leg in route), inf]
        stays = list(zip(places, lands, leaves, strict=True))
        for work in schedule.planned:
            is_met = any(
                at == work.at and since <= work.start and work.end <= until for at, since, until in stays
            )
            if work.aircraft == aircraft.id and not is_met:
                return []
        possible = [
            (stay, at, night)
            for stay, (at, since, until) in enumerate(stays)
            for base, night, opens, closes in windows
            if base.airport == at
            and (base.types is None or aircraft.type in base.types)
            and min(until, closes) - max(since, opens) >= base.duration
        ]
        found = []
        for size in range(len(possible) + 1):
            for checks in combinations(possible, size):
                late = overdue(aircraft, route, checks)
                if late is not None and not any(
                    best <= late and fewer <= set(checks) for fewer, best in found
                ):
                    found.append((set(checks), late))
        return [([c[1:] for c in checks if c[1] in capacity], len(checks), late) for checks, late in found]

    best = {"checks": inf, "changes": inf, "overdue": inf}
    starts_in_time = all(aircraft.counter <= _own(schedule, aircraft, "gamma") for aircraft in fleet)
    planned = _planned_connections(schedule)
    for routes in _routings(schedule, fleet, sorted(schedule.legs, key=lambda leg: leg.departure)):
        changes = len(planned - {pair for route in routes for pair in pairwise(route)})
        for choice in product(*map(options, fleet, routes)):
            load = Counter(slot for slots, _, _ in choice for slot in slots)
            if all(checks <= capacity[base] for (base, _), checks in load.items()):
                late = sum(option[2] for option in choice)
                best["overdue"] = min(best["overdue"], late)
                if starts_in_time and not late:
                    best["checks"] = min(best["checks"], sum(option[1] for option in choice))
                    best["changes"] = min(best["changes"], changes)
    return best
