"""Check a reason why a timetable that repeats cannot be flown, by working it out afresh."""

from __future__ import annotations

import heapq
from collections import Counter
from fractions import Fraction
from math import inf

from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.repeating.verifier_rules import Repeating
from explorer_core.schedule.times import DAY
from explorer_core.schedule.verifier_rules import Wrong


def check_reason(rules: Repeating, reason: Reason) -> str:
    """A sentence on what was confirmed. Raises Wrong if the reason does not hold."""
    if reason.type == "unbalanced":
        return _unbalanced(rules, reason)
    checks = {"no-base": _no_base, "unreachable-leg": _unreachable_leg, "too-few-checks": _too_few_checks}
    if reason.type not in checks:
        raise Wrong(f'"{reason.type}" is not a type of reason for a timetable that repeats.')
    if not rules.is_balanced():
        raise Wrong("This reason counts the smallest fleet, and an unbalanced timetable has none.")
    return checks[reason.type](rules, reason)


def _unbalanced(rules: Repeating, reason: Reason) -> str:
    places = [*rules.landing, *rules.leaving]
    uneven = {place[0] for place in places if len(rules.landing[place]) != len(rules.leaving[place])}
    if not reason.vertices or not uneven.issuperset(reason.vertices):
        raise Wrong("The reason must name airports, each with more or fewer landings than departures.")
    return f"Landings and departures do differ at {listing(reason.vertices)}."


def _no_base(rules: Repeating, reason: Reason) -> str:
    type, airports = reason.details.get("type", ""), set(reason.vertices)
    legs = [leg for leg in rules.schedule.legs if leg.type == type and leg.origin in airports]
    if not legs or any(leg.destination not in airports for leg in legs):
        raise Wrong("Those airports must have legs, and none that leads elsewhere.")
    if bases := [leg.origin for leg in legs if rules.can_check(leg.origin, leg.type)]:
        raise Wrong(f"{bases[0]} can check those aircraft.")
    return f"No leg leads from {listing(reason.vertices)} to a base that can check its aircraft."


def _longest_stay(rules: Repeating, leg: Leg, way: int) -> int:
    """How long an aircraft can stay after a leg (way 1) or before it (way −1), as far as that can matter."""
    place = (leg.destination if way > 0 else leg.origin, leg.type)
    turn = rules.turn(*place)
    if rules.schedule.spares:
        return turn + rules.period + 2 * DAY
    # Nobody who has turned is left at these moments, so nobody waits past one.
    empty = rules.lowest[place][1]
    if way > 0:
        return turn + min((moment - leg.arrival - turn) % rules.period for moment in empty)
    return turn + min((leg.departure - 1 - moment) % rules.period for moment in empty)


def _nearest_check(rules: Repeating, start: Leg, way: int) -> float:
    """The earliest night with a check that can follow a leg (way 1), or minus the latest before it (−1)."""
    best, seen = inf, set()
    queue = [(way * (start.arrival if way > 0 else start.departure), start.id)]
    # A window lies within a day of its night, and a nearer copy of a leg does all that a farther one does.
    while queue and queue[0][0] - DAY < best:
        distance, leg_id = heapq.heappop(queue)
        if leg_id in seen:
            continue
        seen.add(leg_id)
        leg = rules.schedule.leg_by_id[leg_id]
        place, longest = (
            (leg.destination if way > 0 else leg.origin, leg.type),
            _longest_stay(rules, leg, way),
        )
        stays = [longest] if rules.schedule.spares else []
        for other in (rules.leaving if way > 0 else rules.landing)[place]:
            stay = rules.stay(leg, other) if way > 0 else rules.stay(other, leg)
            if stay <= longest:
                stays.append(stay)
                heapq.heappush(queue, (distance + stay + other.arrival - other.departure, other.id))
        span = sorted((way * distance, way * (distance + max(stays))))
        best = min([best, *(way * night for night in rules.nights_of_stay(*place, *span))])
    return best


def _unreachable_leg(rules: Repeating, reason: Reason) -> str:
    leg = rules.schedule.leg_by_id.get(reason.arcs[0]) if reason.arcs else None
    if leg is None:
        raise Wrong("The reason names no leg of the timetable.")
    gamma = rules.limit(leg.type, "gamma") or 0
    if _nearest_check(rules, leg, 1) + _nearest_check(rules, leg, -1) <= gamma * DAY:
        raise Wrong(
            f"Leg {leg.id} can be flown between two checks that are at most γ = {gamma} nights apart."
        )
    return (
        f"The checks before and after leg {leg.id} are more than γ = {gamma} nights apart, whoever flies it."
    )


def _needed(rules: Repeating, type: str) -> Fraction:
    legs = [leg for leg in rules.schedule.legs if leg.type == type]
    nights = rules.smallest_fleet(type) * rules.period // DAY
    minutes = int((rules.limit(type, "max_hours") or 0) * 60 + 1e-6)
    used = (nights, sum(leg.arrival - leg.departure for leg in legs), len(legs))
    limits = (rules.limit(type, "gamma"), minutes, rules.limit(type, "max_cycles"))
    return max(Fraction(total, int(limit)) for total, limit in zip(used, limits, strict=True) if limit)


def _too_few_checks(rules: Repeating, reason: Reason) -> str:
    named = reason.details.get("types")
    types = {leg.type for leg in rules.schedule.legs if isinstance(named, list) and leg.type in named}
    days, spares = rules.period // DAY, rules.schedule.spares
    present: Counter[tuple[str, int]] = Counter()
    for place, (least, _) in rules.lowest.items():
        if place[1] in types and rules.can_check(*place):
            duration = rules.bases[place[0]].duration
            for day in range(days):
                opens, closes, _ = rules.window(place[0], day)
                landed_by = max(closes - duration, opens + duration)
                present[place[0], day] += rules.gained(place, landed_by, opens + duration - 1) - least

    def slots(extra: int) -> int:
        rooms = ((number + extra, rules.bases[airport].capacity) for (airport, _), number in present.items())
        return sum(number if capacity is None else min(number, capacity) for number, capacity in rooms)

    possible, needed = (
        min(slots(spares), slots(0) + spares * days),
        sum(_needed(rules, type) for type in types),
    )
    if needed <= possible:
        raise Wrong(f"{float(needed):.2f} checks are needed in a period, and {possible:,} may be possible.")
    return (
        f"A period does need {float(needed):.2f} checks, and has room for {count(possible, 'check')} at most."
    )
