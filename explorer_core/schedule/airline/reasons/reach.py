"""Reasons found by following where one aircraft could go: a duty out of reach, or a leg out of range."""

from __future__ import annotations

import heapq
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import count
from typing import Generic, TypeVar

from explorer_core.result import Reason
from explorer_core.schedule.airline.duties import Duty, done_after, may_finish
from explorer_core.schedule.airline.fleet import aircraft_text
from explorer_core.schedule.airline.problem import Kind, Plane, Problem
from explorer_core.schedule.airline.reasons.shortages import leg_text
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.reasons import span_details
from explorer_core.schedule.times import spoken_text

Label = TypeVar("Label")


class _Sweep(Generic[Label]):
    """The legs in order, each with the labels of the aircraft that could fly it, and the least value of each.

    Nobody can outstay a departure that leaves an airport empty.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.ready: dict[str, dict[Label, int]] = defaultdict(dict)
        self._coming: list[tuple[int, int, int, str, Label, int]] = []
        self._emptied: dict[str, int] = {}
        self._order = count()

    def send(self, airport: str, arrival: int, ready: int, label: Label, value: int = 0) -> None:
        heapq.heappush(self._coming, (ready, next(self._order), arrival, airport, label, value))

    def _admit(self, moment: int) -> None:
        while self._coming and self._coming[0][0] <= moment:
            _, _, arrival, airport, label, value = heapq.heappop(self._coming)
            if self._emptied.get(airport, -FOREVER - 1) < arrival:
                self.ready[airport][label] = min(value, self.ready[airport].get(label, value))

    def __iter__(self) -> Iterator[tuple[Leg, dict[Label, int]]]:
        standing = Counter(plane.aircraft.at for plane in self.problem.planes)
        arriving = sorted(self.problem.legs, key=lambda leg: -leg.arrival)
        for leg in self.problem.legs:
            while arriving[-1].arrival <= leg.departure:
                standing[arriving.pop().destination] += 1
            self._admit(leg.departure)
            yield leg, self.ready[leg.origin]
            standing[leg.origin] -= 1
            if standing[leg.origin] <= 0:
                self.ready[leg.origin], self._emptied[leg.origin] = {}, leg.departure
        self._admit(FOREVER)


def missed_duty(problem: Problem, plane: Plane) -> Reason | None:
    """The reason, if a plane cannot meet all its duties, even with the other aircraft at its service."""
    aircraft, kind, _, duties = plane
    sweep, furthest = _Sweep[int](problem), 0
    sweep.send(aircraft.at, -FOREVER, -FOREVER, 0)
    for leg, present in sweep:
        if present and kind in problem.able[leg.id]:
            for done in {done_after(duties, done, leg, bool(problem.pinned_to(leg))) for done in present}:
                if done is not None:
                    furthest = max(furthest, done)
                    sweep.send(leg.destination, leg.arrival, leg.arrival + kind.turns[leg.destination], done)
    if any(may_finish(duties, done, airport) for airport, present in sweep.ready.items() for done in present):
        return None
    near = duties[max(0, furthest - 1) : furthest + 2]
    tasks = ", and ".join(_duty_text(problem, duty) for duty in near)
    message = (
        f"Aircraft {aircraft.id} cannot be everywhere that it must be. It starts at {aircraft.at}, and has "
        f"to {tasks}{', among other things' * (len(near) < len(duties))}. No chain of legs that it may fly "
        "allows that. It cannot stay behind when a departure takes an airport's last aircraft."
    )
    details = {**span_details(near[0].start, max(duty.end for duty in near)), "aircraft": aircraft.id}
    airports, legs = list(dict.fromkeys(duty.at for duty in near)), [duty.leg for duty in near if duty.leg]
    return Reason("missed-duty", message, airports, legs, details=details)


def pin_of_another_type(problem: Problem) -> Reason | None:
    """The reason, if a leg is pinned to an aircraft of a type that may not fly it."""
    for aircraft, kind, _, duties in problem.planes:
        for duty in duties:
            if duty.leg and kind not in problem.able[duty.leg]:
                leg = problem.schedule.leg_by_id[duty.leg]
                message = (
                    f"Leg {leg_text(leg)} is for type {leg.type}, but is pinned to {aircraft.id}, "
                    f"an {aircraft_text(aircraft.type)}."
                )
                details = {**span_details(leg.departure, leg.arrival), "aircraft": aircraft.id}
                return Reason("missed-duty", message, [leg.origin], [leg.id], details=details)
    return None


def _duty_text(problem: Problem, duty: Duty) -> str:
    if not duty.leg:
        return f"stay at {duty.at} from {spoken_text(duty.start)} to {spoken_text(duty.end)}"
    return f"fly leg {leg_text(problem.schedule.leg_by_id[duty.leg])}"


def out_of_range(problem: Problem, number: int) -> Reason | None:
    """The reason, if a leg takes every aircraft that could fly it past the limit of gauge `number`."""
    gauge, sweep = problem.gauges[number], _Sweep[Kind](problem)

    def land(kind: Kind, airport: str, arrival: int, used: int) -> None:
        turned = arrival + kind.turns[airport]
        sweep.send(airport, arrival, turned, kind, used)
        if airport in kind.bases:
            window = problem.windows[airport]
            if (night := window.first_night(arrival)) < window.night_count:
                over = window.check_start(night, arrival) + window.duration
                sweep.send(airport, arrival, max(turned, over), kind)

    for plane in problem.planes:
        land(plane.kind, plane.aircraft.at, -FOREVER, plane.used[number])
    for leg, present in sweep:
        landing = {
            kind: used + gauge.use(leg) for kind, used in present.items() if kind in problem.able[leg.id]
        }
        within = {kind: used for kind, used in landing.items() if used <= kind.limits[number]}
        if landing and not within:
            kind = min(landing, key=lambda kind: landing[kind] - kind.limits[number])
            message = (
                f"No aircraft can fly leg {leg_text(leg)} within its {gauge.rule}. Whatever chain of legs "
                f"brings it there, and wherever it is checked on the way, it lands with at least "
                f"{gauge.text(landing[kind])} since its last check, and the limit is "
                f"{gauge.text(kind.limits[number])}."
            )
            details = {**span_details(leg.departure, leg.arrival), "limit": gauge.rule}
            airports = list(dict.fromkeys([leg.origin, leg.destination]))
            return Reason("out-of-range", message, airports, [leg.id], details=details)
        for kind, used in within.items():
            land(kind, leg.destination, leg.arrival, used)
    return None
