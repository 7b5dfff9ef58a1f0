"""Pinned legs and planned ground time: where one named aircraft has to be."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

from explorer_core.schedule.instance import Leg, Rule, Schedule


class Duty(NamedTuple):
    """Be `at` an airport at `start`, and then fly the `leg` with this id, or if it is "" stay until `end`."""

    start: int
    end: int
    at: str
    leg: str = ""


def duties_by_aircraft(schedule: Schedule, rules: Collection[Rule]) -> dict[str, list[Duty]]:
    """Each aircraft's duties, in order of time."""
    duties: dict[str, list[Duty]] = defaultdict(list)
    for leg in schedule.legs if "pinned" in rules else ():
        if leg.pinned:
            duties[leg.pinned].append(Duty(leg.departure, leg.arrival, leg.origin, leg.id))
    for work in schedule.planned if "planned" in rules else ():
        duties[work.aircraft].append(Duty(work.start, work.end, work.at))
    return {aircraft: sorted(own) for aircraft, own in duties.items()}


def done_after(duties: Sequence[Duty], done: int, leg: Leg, is_pinned: bool) -> int | None:
    """How many duties are behind an aircraft once it flies this leg, or None if that would miss one."""
    while done < len(duties) and not duties[done].leg and duties[done].start <= leg.departure:
        if duties[done].at != leg.origin or duties[done].end > leg.departure:
            return None
        done += 1
    if done < len(duties) and duties[done].leg == leg.id:
        done += 1
    elif is_pinned:
        return None
    return None if done < len(duties) and duties[done].start < leg.arrival else done


def may_finish(duties: Sequence[Duty], done: int, airport: str) -> bool:
    """Whether staying at this airport for ever meets the duties that remain."""
    return all(not duty.leg and duty.at == airport for duty in duties[done:])
