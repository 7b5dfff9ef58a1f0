"""Cut a few aircraft and days out of a routing, to be solved again while the rest stays as it is."""

from __future__ import annotations

import random
from bisect import bisect_left
from collections import Counter, defaultdict

from explorer_core.schedule.routing import Routing
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import END, lowest_night


def between(routing: Routing, route: list[int], begins: int, ends: int) -> list[int]:
    """A route's last landing from before these moments, and those of its legs that leave between them."""
    first, last = (
        bisect_left(route, moment, 1, key=routing.departure.__getitem__) for moment in (begins, ends)
    )
    return route[first - 1 : last]


def neighbours(
    routing: Routing, routes: list[list[int]], first: list[int], size: int, night: int, chance: random.Random
) -> list[int]:
    """The `first` aircraft, then those that share most stays with the ones already taken.

    `routes` are each aircraft's landings. Stays in the 2γ days before `night` count most.
    """
    if size >= len(routes):
        return list(dict.fromkeys([*first, *range(len(routes))]))
    table, due = routing.table, routing.table.nights[night]
    stays: dict[str, list[tuple[int, int, int]]] = defaultdict(list)
    for number, route in enumerate(routes):
        for landing in route:
            leaves = routing.departure[routing.following[landing]]
            stays[table.airport[landing]].append((routing.ready[landing], leaves, number))
    chosen, meetings = list(first), Counter[int]()
    luck = [chance.uniform(0.5, 1.5) for _ in routes]
    for number in chosen:
        if len(chosen) >= size:
            break
        for landing in routes[number]:
            ready, leaves = routing.ready[landing], routing.departure[routing.following[landing]]
            weight = 4 if ready <= due and leaves >= due - 2 * table.gamma * DAY else 1
            weight *= 4 if number in first else 1
            for other_ready, other_leaves, other in stays[table.airport[landing]]:
                if other_ready <= leaves and ready <= other_leaves:
                    meetings[other] += weight
        if number == chosen[-1] and (others := sorted(meetings.keys() - chosen)):
            chosen.append(max(others, key=lambda other: meetings[other] * luck[other]))
    return chosen


def due_after(routing: Routing, landing: int) -> int:
    """The night by which the aircraft that makes this landing is due, as the routing stands."""
    table = routing.table
    if landing in table.starts:
        return table.due[landing - len(table.legs)]
    uncovered = routing.still_open[landing] & ~routing.before[landing]
    return lowest_night(uncovered) if uncovered else len(table.nights)


def boundary_of(routing: Routing, stretches: list[list[int]]) -> tuple[dict[int, int], dict[int, int]]:
    """How these stretches of routes join the rest: the `starts` and `onward` legs of a `Timetable.part`."""
    starts = {stretch[0]: due_after(routing, stretch[0]) for stretch in stretches}
    exits = [leg for stretch in stretches if (leg := routing.following[stretch[-1]]) != END]
    every_night = routing.table.nights_from(0)
    return starts, {leg: routing.after[leg] | every_night & ~routing.within_reach[leg] for leg in exits}
