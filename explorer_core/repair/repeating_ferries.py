"""Ferry flights that balance a timetable that repeats."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import product
from math import inf

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.mip.highs import SIMPLEX, solve_program
from explorer_core.mip.program import Program
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.repair.schedule_trials import unused_names
from explorer_core.schedule.airline.fleet import turn_of
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.repeating.circle import imbalance
from explorer_core.schedule.times import DAY

# Beside a minute of any aircraft's time, which decides the fleet, these only break ties.
_MINUTE_FLOWN_EMPTY, _MINUTE_AWAY_FROM_BASE = 1e-3, 1e-4

_Place = tuple[str, str]


def balancing_ferries(schedule: Schedule, budget: Budget | None = None) -> tuple[Leg, ...]:
    """The fewest ferry flights that balance every airport, for each type, in each period.

    Among those, they keep the fleet smallest, then fly little, and do their waiting at bases.
    """
    surplus = imbalance(schedule)
    if not surplus or schedule.span is None:
        return ()
    period = (schedule.repeats or 1) * DAY
    changes: dict[_Place, defaultdict[int, int]] = {place: defaultdict(int) for place in surplus}
    for leg in schedule.legs:
        for place, moment, change in _ends(schedule, leg):
            if place in changes:
                changes[place][moment % period] += change
    candidates = list(_candidates(schedule, changes))
    program = Program()
    terms: defaultdict[tuple[_Place, int], list[tuple[int, float]]] = defaultdict(list)
    for ferry in candidates:
        (_, leaves, _), (_, ready, _) = ends = _ends(schedule, ferry)
        cost = ready - leaves + _MINUTE_FLOWN_EMPTY * (ferry.arrival - ferry.departure)
        column = program.add_column(inf, cost=cost)
        for place, moment, change in ends:
            changes[place][moment % period] += 0
            terms[place, moment % period].append((column, change))
    bases = {base.airport for base in schedule.bases or ()}
    for place, change_at in changes.items():
        moments = sorted(change_at)
        for start, end in zip(moments, [*moments[1:], moments[0] + period], strict=True):
            wait = program.add_column(
                inf, cost=(end - start) * (1 + _MINUTE_AWAY_FROM_BASE * (place[0] not in bases))
            )
            terms[place, start].append((wait, -1))
            terms[place, end % period].append((wait, 1))
    for (place, moment), row in terms.items():
        program.add_row(row, -changes[place][moment], -changes[place][moment])
    # A minimum-cost flow, so the simplex method ends in whole numbers.
    solution = solve_program(program, budget or Budget(), relax=True, options=SIMPLEX)
    chosen = [
        ferry for ferry, flow in zip(candidates, solution.values, strict=False) for _ in range(round(flow))
    ]
    ids = unused_names("ferry", schedule.leg_by_id)
    ferries = tuple(ferry._replace(id=next(ids)) for ferry in sorted(chosen, key=lambda leg: leg.departure))
    if imbalance(replace(schedule, legs=schedule.legs + ferries)):
        raise SolverError("The ferry flights do not balance the timetable, which is a bug.")
    return ferries


def with_ferries(schedule: Schedule, budget: Budget | None = None) -> Schedule:
    """The timetable with the ferries that balance it."""
    return replace(schedule, legs=schedule.legs + balancing_ferries(schedule, budget))


def _ends(schedule: Schedule, leg: Leg) -> list[tuple[_Place, int, int]]:
    """Where and when a leg takes an aircraft, and gives it back ready."""
    ready = leg.arrival + turn_of(schedule, leg.type, leg.destination)
    return [((leg.origin, leg.type), leg.departure, -1), ((leg.destination, leg.type), ready, 1)]


def _candidates(schedule: Schedule, changes: dict[_Place, defaultdict[int, int]]) -> Iterator[Leg]:
    """Ferries that leave as soon as an aircraft is ready, or land just in time for a departure."""
    assert schedule.span
    times = FerryTimes(replace(schedule, bases=()))
    first, period = schedule.span[0], (schedule.repeats or 1) * DAY
    gaining = [place for place, change_at in changes.items() if sum(change_at.values()) > 0]
    for source, target in product(gaining, [place for place in changes if place not in gaining]):
        (origin, type), (destination, wanted) = source, target
        if type == wanted:
            minutes = times.minutes(origin, destination)
            lead = minutes + turn_of(schedule, type, destination)
            moments = [moment for moment, change in changes[source].items() if change > 0]
            moments += [moment - lead for moment, change in changes[target].items() if change < 0]
            for departure in sorted({first + (moment - first) % period for moment in moments}):
                yield Leg("", origin, destination, departure, departure + minutes, ferry=True, type=type)
