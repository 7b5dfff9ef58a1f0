"""One day of a schedule as a periodic instance."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from heapq import heappop, heappush
from itertools import pairwise

from explorer_core.errors import Fault, InputError
from explorer_core.formats.report import Note, quoted
from explorer_core.formats.values.moments import date_of, parse_day
from explorer_core.instance_base import endpoints
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.reductions.extras import extras_of
from explorer_core.schedule.audit import legs_by_tail
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import named_offset, offset_at_utc


@dataclass(frozen=True)
class DayOfFlying:
    """A day as a periodic instance. `legs` has, for each arc's id, the legs that it stands for."""

    instance: PeriodicInstance
    legs: dict[str, tuple[Leg, ...]]
    notes: tuple[str, ...]


def _departure_days(schedule: Schedule) -> list[int]:
    """Each leg's date: the local one, as in an airline's file, if that is known; else that on the clock."""
    clock = named_offset(schedule.clock)
    days = []
    for leg in schedule.legs:
        local = None if clock is None else offset_at_utc(leg.origin, leg.departure - clock)
        days.append((leg.departure + (0 if local is None or clock is None else local - clock)) // DAY)
    return days


def dates_flown(schedule: Schedule) -> list[date]:
    """The dates that `lines_of_flying` accepts."""
    return [date_of(day) for day in sorted(set(_departure_days(schedule)))]


def lines_of_flying(schedule: Schedule, day: date | str) -> DayOfFlying:
    """One date as a periodic instance: each aircraft is an arc, from first origin to last destination."""
    try:
        wanted = parse_day(str(day))
    except ValueError as hint:
        raise InputError(Fault(f"{quoted(day)} is not a date.", "--day", str(hint))) from None
    days = _departure_days(schedule)
    legs = [leg for leg, leg_day in zip(schedule.legs, days, strict=True) if leg_day == wanted]
    if not legs:
        span = f"The legs run from {date_of(min(days))} to {date_of(max(days))}." if days else ""
        raise InputError(Fault(f"no leg leaves on {date_of(wanted)}.", "--day", span))
    return lines_from_legs(schedule, legs, date_of(wanted))


def _chain_first_in_first_out(legs: Sequence[Leg], min_turn: int) -> dict[str, list[Leg]]:
    chains: list[list[Leg]] = []
    waiting: defaultdict[str, list[tuple[int, int]]] = defaultdict(list)
    for leg in legs:
        queue = waiting[leg.origin]
        if queue and queue[0][0] <= leg.departure:
            _, number = heappop(queue)
        else:
            number = len(chains)
            chains.append([])
        chains[number].append(leg)
        heappush(waiting[leg.destination], (leg.arrival + min_turn, number))
    return {f"line{number}": chain for number, chain in enumerate(chains, 1)}


def lines_from_legs(schedule: Schedule, legs: Sequence[Leg], day: date) -> DayOfFlying:
    """The lines of flying of legs of `schedule` that are already known to be those of `day`."""
    legs = sorted(legs, key=lambda leg: (leg.departure, leg.arrival, leg.id))
    notes: list[str] = []
    chains = dict(sorted(legs_by_tail(legs).items()))
    if not chains:
        chains = _chain_first_in_first_out(legs, schedule.min_turn)
        notes.append(
            Note(
                "No leg has a tail number, so legs were chained first in, first out, "
                f"with turns of {count(schedule.min_turn, 'minute')} or more."
            )
        )
    elif untailed := [leg.id for leg in legs if not leg.tail]:
        notes.append(
            Note(f"Left out {count(len(untailed), 'leg')} with no tail number: {listing(untailed, 4)}.")
        )
    broken = [
        tail for tail, chain in chains.items() if any(a.destination != b.origin for a, b in pairwise(chain))
    ]
    if broken:
        notes.append(
            f"The legs of {count(len(broken), 'tail')} do not join up ({listing(broken, 4)}); "
            "each still gives one line, from its first origin to its last destination."
        )
    arcs = tuple(
        Arc(name, chain[0].origin, chain[-1].destination, all(leg.ferry for leg in chain))
        for name, chain in chains.items()
    )
    lines = count(len(arcs), "line")
    notes.insert(0, Note(f"{day} has {lines} of flying at {count(len(endpoints(arcs)), 'airport')}."))
    if extras := extras_of(schedule):
        notes.append(Note(f"Lines of flying cannot carry {listing(extras)}, so their answer ignores that."))
    bases = None if schedule.bases is None else tuple(base.airport for base in schedule.bases)
    instance = PeriodicInstance(
        arcs=arcs,
        bases=bases,
        vertices=bases or (),
        gamma=schedule.gamma,
        name=f"{schedule.name}, {day}" if schedule.name else "",
        credit=schedule.credit,
    )
    drawn = {name: schedule.positions[name] for name in instance.vertices if name in schedule.positions}
    by_arc = {name: tuple(chain) for name, chain in chains.items()}
    return DayOfFlying(replace(instance, positions=drawn), by_arc, tuple(notes))
