"""What a picture lights: the reason for "infeasible", or one trouble spot of a diagnosis."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, field

from explorer_core.diagnosis import Trouble
from explorer_core.phrases import count, listing
from explorer_core.result import Reason, Result, Route
from explorer_core.scenes.schedule.chart_model import Span
from explorer_core.scenes.schedule.showing import Part
from explorer_core.schedule.airline.fleet import limits_of
from explorer_core.schedule.airline.readings import aircraft_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import Stay, stays_of
from explorer_core.schedule.times import DAY, from_iso, to_datetime

MOST_GROUNDS = 2
# A lit night is drawn this much wider on each side, since it is only a moment.
AROUND_A_NIGHT = 4 * 60


@dataclass(frozen=True)
class Lighting:
    """The `span` on the axis, the `legs`, and the `stays` of each aircraft that are lit.

    `key` names them in the legend, and `note` in a sentence. The aircraft on the ground are counted at each
    group of airports in `grounds`: with `ready_only`, only once they have turned. A picture opens
    `lead_in` minutes before the span.
    """

    key: str = ""
    note: str = ""
    span: Span | None = None
    legs: frozenset[str] = frozenset()
    stays: dict[str, list[Span]] = field(default_factory=dict)
    grounds: Sequence[Sequence[str]] = ()
    ready_only: bool = False
    lead_in: int = DAY


def part_around(schedule: Schedule, trouble: Trouble) -> Part:
    """The aircraft of a trouble spot, from their last chance of a check until the day after it."""
    if trouble.start is None or trouble.end is None:
        return Part(aircraft=tuple(trouble.aircraft))
    moments = trouble.start - (schedule.gamma or 1) * DAY, trouble.end
    first, last = schedule.span or moments
    days = tuple(to_datetime(min(max(moment, first), last)).date() for moment in moments)
    return Part(days, tuple(trouble.aircraft))


def lighting_of(
    schedule: Schedule, routes: Sequence[Route], result: Result | None, trouble: Trouble | None
) -> Lighting:
    """The lighting of the `trouble`, or else of the result's reason, or else none."""
    if trouble is not None:
        return _trouble_lighting(schedule, routes, trouble)
    if result is not None and result.reason is not None:
        return _reason_lighting(schedule, routes, result.reason)
    return Lighting()


def _trouble_lighting(schedule: Schedule, routes: Sequence[Route], trouble: Trouble) -> Lighting:
    span = None
    if trouble.start is not None and trouble.end is not None:
        span = Span(trouble.start - AROUND_A_NIGHT, trouble.end + AROUND_A_NIGHT, trouble.message)
    nights = {moment for _, moment in trouble.nights}
    stays = {
        route.aircraft: [
            Span(max(stay.arrival, span.start - DAY), min(stay.departure, span.end), trouble.message)
            for stay in _stays(schedule, route)
            if stay.airport in trouble.vertices
            and any(stay.arrival <= night <= stay.departure for night in nights)
        ]
        for route in routes
        if span and route.aircraft in trouble.aircraft
    }
    return Lighting(
        "the trouble spot",
        f"Lit: the trouble spot at {listing(trouble.vertices, 4)}." if trouble.vertices else "",
        span,
        frozenset(trouble.arcs),
        stays,
        [trouble.vertices] if trouble.vertices else [],
        trouble.reason is not None and trouble.reason.type == "no-aircraft",
        (schedule.gamma or 1) * DAY,
    )


def _reason_lighting(schedule: Schedule, routes: Sequence[Route], reason: Reason) -> Lighting:
    details, span, stays = reason.details, None, {}
    if "from" in details and "to" in details:
        span = Span(from_iso(details["from"]), from_iso(details["to"]), reason.message)
        if isinstance(details.get("aircraft"), str):
            stays = {details["aircraft"]: [Span(night_range(schedule).start - DAY, span.end, reason.message)]}
        elif "moment" in details:
            stays = _stays_of_the_due(schedule, routes, reason, span.end)
    is_lit = bool(span or reason.arcs)
    return Lighting(
        ("where it fails" if reason.type == "exhaustive" else "the reason") * is_lit,
        _what_is_lit(reason) * is_lit,
        span,
        frozenset(reason.arcs),
        stays,
        _airports_to_count(reason),
        reason.type == "no-aircraft",
    )


def _stays(schedule: Schedule, route: Route) -> list[Stay]:
    return list(stays_of(route.start, map(schedule.leg_by_id.__getitem__, route.legs)))


def _stays_of_the_due(
    schedule: Schedule, routes: Sequence[Route], reason: Reason, until: int
) -> dict[str, list[Span]]:
    """The stays of those at, or on the way to, the reason's airports just before its moment."""
    nights, moment = night_range(schedule), from_iso(reason.details["moment"])
    last_night = bisect_left(nights, from_iso(reason.details["nights"][1]))
    # Under airline rules, a reason may be about one type alone.
    only_type, found = reason.details.get("relaxed", {}).get("type"), {}
    for route, aircraft in zip(routes, aircraft_of(schedule, routes), strict=True):
        stay = next(stay for stay in _stays(schedule, route) if stay.departure >= moment)
        is_due = aircraft.counter + last_night >= limits_of(schedule, aircraft.type).gamma
        if stay.airport in reason.vertices and is_due and only_type in (None, aircraft.type):
            start = max(stay.arrival, nights.start - DAY)
            end = max(start + 1, min(stay.departure, until))
            found[route.aircraft] = [Span(start, end, f"Due, at {stay.airport}")]
    return found


def _what_is_lit(reason: Reason) -> str:
    where, legs = listing(reason.vertices, 4), count(len(reason.arcs), "leg")
    ways_out = f", and {legs} by which one can get to a check in time" if reason.arcs else ""
    due = f"{reason.details.get('due', 'the')} aircraft due at {where}{ways_out}"
    return {
        "no-aircraft": f"Lit: the first leg that finds no aircraft ready at {where}.",
        "unreachable-leg": "Lit: the leg that no aircraft can fly and be maintained.",
        "stranded": f"Lit: {due}.",
        "too-many-due": f"Lit: {due}.",
        "exhaustive": "Lit: the nights that no routing gets through, and the legs to where this one fails.",
    }.get(reason.type, "Lit: the time and the legs that the reason is about.")


def _airports_to_count(reason: Reason) -> list[list[str]]:
    """The groups of airports whose aircraft on the ground the chart counts.

    Where too many are due, their airports count as one, beside the first place where room runs out.
    """
    if reason.type == "too-many-due":
        narrows = [wait["airport"] for wait in reason.details["waits"]]
        others = [[airport] for airport in narrows if [airport] != reason.vertices]
        return [reason.vertices, *others][:MOST_GROUNDS]
    return [[airport] for airport in reason.vertices[:MOST_GROUNDS]]
