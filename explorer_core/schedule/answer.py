"""Turn what the stages found into a result, with its notes, its story and its best attempt."""

from __future__ import annotations

from typing import Any

from explorer_core.phrases import count
from explorer_core.result import Reason, Result, Stage, Status
from explorer_core.schedule.instance import Aircraft, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.times import iso_text
from explorer_core.schedule.trace import Regrouping, ScheduleTrace


def make_result(
    schedule: Schedule,
    fleet: tuple[Aircraft, ...],
    search: SwapSearch | None,
    answer: Reason | list[int] | None,
    method: str,
    stages: list[Stage],
    regroupings: list[Regrouping],
) -> Result:
    """The result of the staged solver, with its notes and its trace.

    `answer` is a reason, a routing as in `timetable`, or None if the time ran out.
    """
    trace = ScheduleTrace(fleet, [], {}, [], [], {}) if search is None else _trace(schedule, fleet, search)
    trace.regroupings.extend(regroupings)
    notes, details, routes = fleet_notes(schedule, len(fleet)), {}, None
    status: Status = "undecided" if answer is None else "infeasible"
    if isinstance(answer, list):
        assert search is not None
        status, routes = "feasible", trace.best_attempt
        if answer is not search.routing.following:
            routes = build_routes(schedule, fleet, search.table.leg_ids(answer))
    elif overdue := trace.best_overdue:
        details = {"best_attempt": _attempt_details(schedule, trace)}
        notes.append(
            f"The best attempt is not valid: it has {count(len(overdue), 'overdue aircraft')}, "
            f"with {count(sum(map(len, overdue.values())), 'overdue night')} in all."
        )
    if answer is None:
        notes.append("The time limit passed before a routing or a proof was found.")
    return Result(
        kind="schedule",
        gamma=schedule.require_gamma(),
        method=method,
        status=status,
        routes=routes,
        reason=answer if isinstance(answer, Reason) else None,
        stages=stages,
        notes=notes,
        details=details,
        trace=trace,
    )


def fleet_notes(schedule: Schedule, size: int) -> list[str]:
    """A note on the size of the fleet, if the schedule gave none."""
    if schedule.aircraft is not None:
        return []
    smallest = "the smallest that can fly the legs, maintenance aside"
    return [f"No fleet was given, so it is {smallest}: {count(size, 'aircraft')}."]


def _trace(schedule: Schedule, fleet: tuple[Aircraft, ...], search: SwapSearch) -> ScheduleTrace:
    def by_aircraft(overdue: list[list[int]]) -> dict[str, list[int]]:
        return {aircraft.id: nights for aircraft, nights in zip(fleet, overdue, strict=True) if nights}

    search.return_to_best()
    table = search.table
    return ScheduleTrace(
        fleet=fleet,
        first_routing=table.leg_ids(table.first_in_first_out),
        first_overdue=by_aircraft(search.first_overdue),
        swaps=search.swaps_to_best(fleet),
        best_attempt=build_routes(schedule, fleet, table.leg_ids(search.routing.following)),
        best_overdue=by_aircraft(search.routing.overdue_nights()),
    )


def _attempt_details(schedule: Schedule, trace: ScheduleTrace) -> dict[str, Any]:
    nights = night_range(schedule)
    routes = [
        {
            "aircraft": route.aircraft,
            "start": route.start,
            "legs": route.legs,
            "overdue_nights": [
                iso_text(nights[night]) for night in trace.best_overdue.get(route.aircraft, ())
            ],
        }
        for route in trace.best_attempt
    ]
    return {"valid": False, "routes": routes}
