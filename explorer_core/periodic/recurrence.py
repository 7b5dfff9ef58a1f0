"""Proposition 2.1: there are finitely many states, so one recurs, and the days between make a period."""

from __future__ import annotations

from dataclasses import dataclass

from explorer_core.periodic.rotation import Duty, Rotation


@dataclass(frozen=True)
class Recurrence:
    """A run of days that ends with a state seen before, and the period that is cut out of it.

    `days[t][aircraft]` runs from day 0 to the day whose state is that of day `lead_in`, inclusive. `circuits`
    is the period, as in an answer: its day 0 is day `lead_in`.
    """

    days: list[list[Duty]]
    lead_in: int
    period: int
    circuits: list[list[str]]


def find_recurrence(
    rotation: Rotation, *, by_aircraft: bool = False, most_days: int = 400
) -> Recurrence | None:
    """The first state that recurs when a valid rotation is flown, or None if `most_days` are too few.

    This is the proof of Proposition 2.1. Every aircraft starts fresh from maintenance, which causes a lead-in
    of fewer than γ days. Each day takes O(m log m) time.

    The paper's state says which aircraft is on each arc, and with which counter, so there are m! γᵐ states at
    most; `by_aircraft` does the same. By default we depart from it and keep only the counters. Such a state
    recurs sooner, and is enough, since aircraft can take over each other's parts.
    """
    days: list[list[Duty]] = []
    first_seen: dict[tuple[Duty, ...], int] = {}
    for day in range(most_days + 1):
        duties = [duty._replace(counter=min(duty.counter, day + 1)) for duty in rotation.day(day)]
        days.append(duties)
        first = first_seen.setdefault(tuple(duties if by_aircraft else sorted(duties)), day)
        if first < day:
            return Recurrence(days, first, day - first, _cut_out(days[first:]))
    return None


def _cut_out(days: list[list[Duty]]) -> list[list[str]]:
    """At the end of the period each aircraft takes the part of the one that began it on the same arc."""
    began_on = {duty.arc: aircraft for aircraft, duty in enumerate(days[0])}
    circuits = []
    for duty in days[0]:
        arc, circuit = duty.arc, []
        while (aircraft := began_on.pop(arc, None)) is not None:
            circuit += [day[aircraft].arc for day in days[:-1]]
            arc = days[-1][aircraft].arc
        if circuit:
            circuits.append(circuit)
    return circuits
