"""Every set of rotations of a small timetable, tried one by one, and made-up timetables to try."""

import random
from collections import Counter, defaultdict
from itertools import combinations, permutations, product

from explorer_core.schedule.instance import AircraftType, Base, Leg, Schedule

DAY = 1440


def own(schedule, type, name):
    value = getattr(schedule.types.get(type), name, None)
    return getattr(schedule, name) if value is None else value


def next_departure(schedule, leg, following):
    turns = [schedule.turns.get(leg.destination), getattr(schedule.types.get(leg.type), "min_turn", None)]
    turn = max([each for each in turns if each is not None], default=schedule.min_turn)
    departure = following.departure - 20 * schedule.repeats * DAY
    while departure < leg.arrival + turn:
        departure += schedule.repeats * DAY
    return departure


def nights_of(schedule, leg, leaves):
    base = schedule.require_bases().get(leg.destination)
    if base is None or (base.types is not None and leg.type not in base.types):
        return []
    windows = [day * DAY + base.opens for day in range(leg.arrival // DAY - 2, leaves // DAY + 2)]
    return [
        int((opens + base.window_length / 2 - schedule.day_start + DAY / 2) // DAY)
        for opens in windows
        if min(leaves, opens + base.window_length) - max(leg.arrival, opens) >= base.duration
    ]


def pairings(schedule):
    landing, leaving = defaultdict(list), defaultdict(list)
    for leg in schedule.legs:
        landing[leg.destination, leg.type].append(leg)
        leaving[leg.origin, leg.type].append(leg)
    if any(len(landing[place]) != len(leaving[place]) for place in [*landing, *leaving]):
        return
    for choice in product(*(permutations(leaving[place]) for place in landing)):
        yield {
            a: b
            for place, order in zip(landing, choice, strict=True)
            for a, b in zip(landing[place], order, strict=True)
        }


def fleet_size(schedule, following):
    busy = sum(next_departure(schedule, a, b) - a.departure for a, b in following.items())
    return busy // (schedule.repeats * DAY)


def keeps_limits(schedule, following, checks):
    """Flies each rotation three times over, and watches the counters."""
    load = Counter((leg.destination, night % schedule.repeats) for leg in checks for night in checks[leg])
    if any(
        base.capacity is not None and load[base.airport, day] > base.capacity
        for base in schedule.bases
        for day in range(schedule.repeats)
    ):
        return False
    left = list(schedule.legs)
    while left:
        leg = first = left[0]
        shift = minutes = cycles = laps = 0
        nights = set()
        hours, most = own(schedule, leg.type, "max_hours"), own(schedule, leg.type, "max_cycles")
        while laps < 3:
            left = [each for each in left if each != leg]
            minutes, cycles = minutes + leg.arrival - leg.departure, cycles + 1
            if (hours is not None and minutes > hours * 60) or (most is not None and cycles > most):
                return False
            if checks[leg]:
                minutes = cycles = 0
            nights |= {night + shift for night in checks[leg]}
            shift += (next_departure(schedule, leg, following[leg]) - following[leg].departure) // DAY
            leg = following[leg]
            laps += leg == first
        counter = 1
        for night in range(min(nights, default=0) + shift // 3, min(nights, default=0) + 2 * shift // 3 + 1):
            counter = 1 if night in nights else counter + 1
            if counter > own(schedule, leg.type, "gamma") or not nights:
                return False
    return True


def valid_plans(schedule, every_choice=False):
    """The spares and the fewest checks of every valid set of rotations, with any number of spares."""
    sized = [(fleet_size(schedule, following), following) for following in pairings(schedule)]
    smallest = min((size for size, _ in sized), default=0)
    for size, following in sized:
        possible = {a: nights_of(schedule, a, next_departure(schedule, a, b)) for a, b in following.items()}
        choices = [[nights] for nights in possible.values()]
        if every_choice or "capacity" in schedule.rules:
            choices = [
                [each for k in range(len(nights) + 1) for each in combinations(nights, k)]
                for nights in possible.values()
            ]
        for choice in sorted(product(*choices), key=lambda choice: sum(map(len, choice))):
            if keeps_limits(schedule, following, dict(zip(possible, choice, strict=True))):
                yield size - smallest, sum(map(len, choice))
                break


def made_up_timetable(seed, rules=True):
    """A balanced timetable of a few legs, with windows at any time of day."""
    draw = random.Random(seed)
    sometimes = lambda values, chance=0.3: draw.choice(values) if rules and draw.random() < chance else None  # noqa: E731
    repeats, step = draw.choice([1, 1, 1, 2, 3]), draw.choice([60, 120, 7])
    legs, types = [], sometimes([("x", "y"), ("x", "")]) or ("",)
    for _ in range(draw.randint(1, 2)):
        stops, type = ["A", *draw.choices("ABC", k=draw.randint(1, 2))], draw.choice(types)
        for origin, destination in zip(stops, [*stops[1:], "A"], strict=True):
            leaves = 50 * DAY + draw.randrange(0, (repeats + draw.choice([0, 0, 1])) * DAY, step)
            lands = leaves + draw.randrange(step, draw.choice([300, 300, 1800]), step)
            legs.append(Leg(f"L{len(legs)}", origin, destination, leaves, lands, type=type))
    bases = []
    for airport in sorted({leg.origin for leg in legs}):
        if draw.random() < (0.9 if airport == "A" else 0.4):
            opens, length = draw.choice(
                [(22 * 60, 480), (draw.randrange(0, DAY, 60), draw.choice([240, 720, DAY]))]
            )
            duration = draw.choice([60, 240, length])
            own_types = sometimes([("x",), ("x", "y")], 0.3 * (len(types) > 1))
            bases.append(
                Base(
                    airport,
                    opens,
                    (opens + length) % DAY,
                    duration,
                    capacity=sometimes([0, 1, 1, 1, 2]),
                    types=own_types,
                )
            )
    own_limits = AircraftType(sometimes([1, 2, 4]), sometimes([0, 200]), sometimes([12]), sometimes([2]))
    return Schedule(
        legs=legs,
        bases=bases,
        gamma=draw.randint(1, 4),
        repeats=repeats,
        spares=draw.choice([0, 0, 1, 2]),
        min_turn=draw.choice([0, 1, 60, 60, 600, 1500]),
        day_start=draw.choice([180, 180, 0, 720]),
        max_hours=sometimes([4, 7.5, 12, 30]),
        max_cycles=sometimes([2, 3, 4]),
        turns={"A": 120} if sometimes([True]) else {},
        types={"x": own_limits} if any(leg.type == "x" for leg in legs) else {},
    )
