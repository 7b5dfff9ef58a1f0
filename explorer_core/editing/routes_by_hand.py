"""A routing that the user has edited on the chart, and the verifier's recount of it."""

from __future__ import annotations

from dataclasses import replace
from typing import NamedTuple

import msgspec

from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.phrases import count
from explorer_core.result import Check, Result, Route
from explorer_core.scenes.schedule.chart_model import Span
from explorer_core.scenes.schedule.showing import BY_HAND, showing
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.verifier import review_routes
from explorer_core.solving import verify


class Move(msgspec.Struct):
    """An exchange of `one` aircraft's legs `given` for the `other`'s legs `taken`. Both are slices."""

    one: str
    other: str
    given: tuple[int, int]
    taken: tuple[int, int]


class EditedRoute(msgspec.Struct):
    aircraft: str
    legs: list[str]
    checks: list[Span]


class Edits(msgspec.Struct):
    """The browser's report: the `moves`, which it can replay and undo, and the `routes` that they touched."""

    moves: list[Move]
    routes: list[EditedRoute]


class Recount(NamedTuple):
    """The edited routing as a `result`, feasible only if the verifier accepts it, and its `verdict`."""

    result: Result
    verdict: str


def recount(schedule: Schedule, original: Result, edits: Edits) -> Recount:
    """The original's routes with the edits, as the verifier finds them. The browser's counts play no part."""
    edited = {
        route.aircraft: (route.legs, [Check(span.text, span.start, span.end) for span in route.checks])
        for route in edits.routes
    }
    routes = [
        Route(route.aircraft, route.start, *edited.get(route.aircraft, (route.legs, route.checks)))
        for route in showing(schedule, original).routes
    ]
    fault, breaches, overdue = review_routes(schedule, routes)
    routes = [replace(route, overdue_nights=overdue.get(route.aircraft, [])) for route in routes]
    result = Result(
        kind="schedule",
        gamma=original.gamma,
        method=BY_HAND,
        status="feasible",
        routes=routes,
        format=schedule.format,
    )
    verdict = verify(schedule, result)
    if verdict:
        return Recount(result, "The verifier accepts this routing.")
    total = sum(map(len, overdue.values()))
    troubles = [
        Trouble(vertices=[], message=f"{name} is overdue.", aircraft=[name], overdue=len(nights))
        for name, nights in overdue.items()
    ]
    attempt = Diagnosis.of(result, status="undecided", overdue=total, lower_bound=0, troubles=troubles)
    if fault or not (total or breaches):
        return Recount(attempt, f"The verifier refuses it. {verdict.message}")
    broken = f" and {count(len(breaches), 'broken rule')}. {breaches[0].message}" if breaches else "."
    return Recount(attempt, f"The verifier counts {count(total, 'overdue night')}{broken}")
