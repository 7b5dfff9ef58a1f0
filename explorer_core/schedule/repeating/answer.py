"""From a plan to the rotations and checks of an answer."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import Any

from explorer_core.schedule.repeating.circle import Circle, Plan, limits_in_minutes
from explorer_core.schedule.times import DAY, iso_text


def cycles_of(circle: Circle, plan: Plan) -> list[list[int]]:
    """The plan's rotations, by type, each from its earliest leg."""
    legs, seen, cycles = circle.schedule.legs, set(), []
    for first in sorted(range(len(legs)), key=lambda leg: (legs[leg].type, legs[leg].departure)):
        if first not in seen:
            cycles.append([first])
            while (leg := plan.following[cycles[-1][-1]]) != first:
                cycles[-1].append(leg)
            seen.update(cycles[-1])
    return cycles


def with_every_check(circle: Circle, plan: Plan) -> Plan:
    """The plan with a check in every stay that allows one."""
    return Plan(plan.following, [tuple(circle.possible_checks(*stay)) for stay in enumerate(plan.following)])


def without_needless_checks(circle: Circle, plan: Plan) -> Plan:
    """A valid plan with checks left out, one by one, until no more can be."""
    checks = list(plan.checks)
    for cycle in cycles_of(circle, plan):
        limits = limits_in_minutes(circle.schedule, circle.schedule.legs[cycle[0]].type)
        shifts = [0]
        for leg, following in pairwise([*cycle, cycle[0]]):
            shifts.append(
                shifts[-1] + (circle.next_departure(leg, following) - circle.leaves[following]) // DAY
            )
        length, size = shifts[-1], len(cycle)
        nights = Counter(
            (night + shifts[at]) % length for at, leg in enumerate(cycle) for night in checks[leg]
        )
        for at, leg in enumerate(cycle):
            for night in checks[leg]:
                if nights.total() == 1:
                    break
                own = (night + shifts[at]) % length
                nights[own] -= 1
                gap = sum(
                    next(k for k in range(length) if nights[(own + way * k) % length]) for way in (1, -1)
                )
                string = []
                if len(checks[leg]) == 1:
                    back, on = (
                        next(k for k in range(1, size) if checks[cycle[(at + way * k) % size]])
                        for way in (-1, 1)
                    )
                    string = [cycle[place % size] for place in range(at - back + 1, at + on + 1)]
                minutes = sum(circle.minutes[each] for each in string)
                if gap <= limits.nights and minutes <= limits.minutes and len(string) <= limits.cycles:
                    checks[leg] = tuple(each for each in checks[leg] if each != night)
                else:
                    nights[own] += 1
    return Plan(plan.following, checks)


def written_checks(circle: Circle, plan: Plan, cycles: list[list[int]]) -> list[dict[str, Any]]:
    """Each check, dated on the calendar of the leg that it comes `after`."""
    written = []
    for leg in (leg for cycle in cycles for leg in cycle):
        station = circle.destination[leg]
        for night in plan.checks[leg]:
            assert station.hangar
            start = circle.dated(leg, station.hangar.check_start(night, circle.lands[leg]))
            span = {"from": iso_text(start), "to": iso_text(start + station.hangar.duration)}
            written.append({"after": circle.schedule.legs[leg].id, "base": station.airport, **span})
    return written
