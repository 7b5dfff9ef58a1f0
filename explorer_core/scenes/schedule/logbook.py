"""What each aircraft does in a stretch of time. The work grows with the stretch, not with the horizon."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from operator import attrgetter
from typing import NamedTuple

from explorer_core.result import Check, Route
from explorer_core.schedule.airline.fleet import limits_of
from explorer_core.schedule.airline.readings import aircraft_of
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.nights import base_windows, night_range
from explorer_core.schedule.routes import counted_nights, counters_over, nights_of_checks
from explorer_core.schedule.times import DAY


class Log(NamedTuple):
    """What an `aircraft` does in a stretch, which it begins `at` an airport after `legs_before` legs.

    `counters[0]` holds before the stretch's first night, and `counters[k + 1]` after its night k. `overdue`
    lists the k of its overdue nights. With open ends, `counted` is its first departure and last arrival.
    """

    aircraft: Aircraft
    at: str
    legs_before: int
    legs: list[Leg]
    checks: list[Check]
    counters: list[int]
    gamma: int | None
    overdue: list[int]
    counted: tuple[int, int] | None

    def counts(self, night: int) -> bool:
        """Whether the night at this moment counts for the aircraft."""
        return self.counted is None or self.counted[0] < night <= self.counted[1]


def nights_between(schedule: Schedule, start: int, end: int) -> range:
    """The numbers of the horizon's nights from one moment to another."""
    nights = night_range(schedule)
    return range(bisect_left(nights, start), bisect_right(nights, end))


def logs_of(schedule: Schedule, routes: Sequence[Route], start: int, end: int) -> list[Log]:
    """A log for each route. Nobody is overdue until γ is chosen."""
    windows = base_windows(schedule) if schedule.bases else {}
    nights, logs = nights_between(schedule, start, end), []
    for route, aircraft in zip(routes, aircraft_of(schedule, routes), strict=True):
        legs = list(map(schedule.leg_by_id.__getitem__, route.legs))
        first = bisect_right(legs, start, key=attrgetter("arrival"))
        last = bisect_left(legs, end, key=attrgetter("departure"))
        # A check lies within two days of its night, and the last one before the stretch sets its counter.
        earliest, latest = (
            bisect_left(route.checks, moment, key=attrgetter("start"))
            for moment in (start - 2 * DAY, end + 2 * DAY)
        )
        checks = route.checks[max(0, earliest - 1) : latest]
        counted = counted_nights(schedule, route.legs)
        counters = counters_over(aircraft.counter, nights_of_checks(windows, checks), counted, nights)
        gamma = schedule.gamma and limits_of(schedule, aircraft.type).gamma
        flying = (legs[0].departure, legs[-1].arrival) if legs else (0, 0)
        logs.append(
            Log(
                aircraft,
                legs[first - 1].destination if first else route.start,
                first,
                legs[first:last],
                [check for check in checks if check.end > start and check.start < end],
                counters,
                gamma,
                [
                    k
                    for k, night in enumerate(nights)
                    if gamma and counters[k + 1] > gamma and night in counted
                ],
                flying if schedule.ends == "open" else None,
            )
        )
    return logs
