"""Reasons that are plain at once: a start past a limit, or too few aircraft at an airport."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable

from explorer_core.phrases import count
from explorer_core.result import Reason
from explorer_core.schedule.airline.fleet import aircraft_text, limits_of
from explorer_core.schedule.airline.problem import Kind, Problem
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.reasons import span_details
from explorer_core.schedule.times import spoken_text


def leg_text(leg: Leg) -> str:
    return f"{leg.id} ({leg.origin} to {leg.destination}, {spoken_text(leg.departure)})"


def overdue_at_start(problem: Problem) -> Reason | None:
    """The reason, if an aircraft starts with its counter above its γ."""
    for aircraft, kind, _, _ in problem.planes:
        if aircraft.counter > kind.gamma:
            message = (
                f"Aircraft {aircraft.id} starts with counter {aircraft.counter}, "
                f"which is already above γ = {kind.gamma}."
            )
            return Reason("overdue-at-start", message, [aircraft.at], details={"aircraft": aircraft.id})
    return None


def worn_at_start(problem: Problem) -> Reason | None:
    """The reason, if an aircraft starts past its limit on hours or cycles."""
    for aircraft, kind, used, _ in problem.planes:
        for gauge, own, limit in zip(problem.gauges, used, kind.limits, strict=True):
            if own > limit:
                most = gauge.given_limit(limits_of(problem.schedule, aircraft.type))
                message = (
                    f"Aircraft {aircraft.id} starts with {gauge.given_start(aircraft):g} {gauge.rule} flown "
                    f"since its last check, which is already above its limit of {most:g}."
                )
                details = {"aircraft": aircraft.id, "limit": gauge.rule}
                return Reason("worn-at-start", message, [aircraft.at], details=details)
    return None


def no_aircraft(problem: Problem) -> Reason | None:
    """The reason, if too few aircraft are ready for some departure, of its type or of any."""
    if problem.schedule.aircraft is None:
        return None
    for leg in problem.legs:
        if not problem.able[leg.id]:
            wanted = aircraft_text(leg.type) if problem.planes else "aircraft"
            message = f"Leg {leg_text(leg)} has no {wanted}, since the fleet has none."
            return Reason("no-aircraft", message, [leg.origin], [leg.id])
    alone = [(kind,) for kind in problem.kinds if "types" in problem.rules and len(problem.kinds) > 1]
    return next(
        filter(None, (_runs_short(problem, kinds) for kinds in [*alone, problem.kinds] if kinds)), None
    )


def _runs_short(problem: Problem, kinds: tuple[Kind, ...]) -> Reason | None:
    """The reason, if the aircraft of one kind, or of all, run short at some departure."""
    name = None if kinds == problem.kinds else kinds[0].name
    starting = Counter(plane.aircraft.at for plane in problem.planes if plane.kind in kinds)
    turns = {airport: min(kind.turns[airport] for kind in kinds) for airport in problem.schedule.airports}
    legs = [leg for leg in problem.legs if name is None or kinds[0] in problem.able[leg.id]]
    ready = _by_airport((leg.destination, leg.arrival + turns[leg.destination]) for leg in legs)
    leaving: Counter[str] = Counter()
    for leg in (leg for leg in legs if name is None or problem.able[leg.id] == kinds):
        leaving[airport := leg.origin] += 1
        if leaving[airport] > starting[airport] + (landed := bisect_right(ready[airport], leg.departure)):
            wanted = "aircraft" if name is None else aircraft_text(name)
            departures = count(leaving[airport], "departure") + " for that type" * (name is not None)
            message = (
                f"Leg {leg_text(leg)} has no {wanted}. Up to that moment {airport} has {departures}, "
                f"but {count(starting[airport], 'aircraft')} starting there and {count(landed, 'arrival')} "
                f"with {count(turns[airport], 'minute')} to turn."
            )
            details = {**span_details(problem.nights.start, leg.departure), "type": name}
            return Reason("no-aircraft", message, [airport], [leg.id], details=details)
    return None


def _by_airport(events: Iterable[tuple[str, int]]) -> dict[str, list[int]]:
    moments = defaultdict(list)
    for airport, moment in sorted(events):
        moments[airport].append(moment)
    return moments
