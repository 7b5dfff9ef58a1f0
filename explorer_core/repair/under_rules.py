"""Extra aircraft and ferry flights for a schedule with airline rules, which the plain searches do not know.

Bounds come from a schedule that asks less than the rules do. Candidates come from each type's own part of
the schedule, and count only once the solver has routed them under all the rules.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Literal, TypeVar

from explorer_core.repair.ferry_plans import with_ferries
from explorer_core.repair.schedule_aircraft import fewer_aircraft, spares_suggestion, with_spares
from explorer_core.repair.schedule_ferries import ferries_suggestion, fewer_ferries
from explorer_core.repair.schedule_trials import Trials, is_small
from explorer_core.repair.search import LONG_WORK, Search, pursue, shrink
from explorer_core.repair.suggestions import DeadEnd, Suggestion
from explorer_core.result import Result
from explorer_core.schedule.airline.fleet import limits_of, turn_of
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule

T = TypeVar("T")

SPARES_AT_EACH_BASE = (1, 2, 4)


def _plain(schedule: Schedule, gamma: int, turn: int, only_type: str | None = None) -> Schedule:
    """The schedule without its rules: the whole, or what belongs to one type."""

    def is_own(record: Leg | Aircraft) -> bool:
        return only_type in (None, record.type)

    return Schedule(
        gamma=gamma,
        legs=tuple(Leg(*leg) for leg in schedule.legs if is_own(leg)),
        aircraft=tuple(Aircraft(*aircraft) for aircraft in fleet_of(schedule) if is_own(aircraft)),
        bases=tuple(
            Base(*base)
            for base in schedule.bases or ()
            if only_type is None or (base.capacity != 0 and (base.types is None or only_type in base.types))
        ),
        airports=schedule.airports,
        min_turn=turn,
        day_start=schedule.day_start,
        ends=schedule.ends,
    )


def relaxed(schedule: Schedule) -> Schedule:
    """A schedule without rules that any routing of this one would fit: the most days, the shortest turn."""
    names = ["", *schedule.types]
    gamma = max(limits_of(schedule, name).gamma for name in names)
    turn = min(turn_of(schedule, name, airport) for name in names for airport in schedule.airports or [""])
    return _plain(schedule, gamma, turn)


def _parts(schedule: Schedule) -> dict[str, Schedule]:
    """Each type's legs and aircraft without the rules; or the whole, if some legs may go to several types."""
    flown = dict.fromkeys(leg.type for leg in schedule.legs)
    if "" in flown and schedule.aircraft is not None:
        return {"": relaxed(schedule)}
    turns = {name: min(turn_of(schedule, name, airport) for airport in schedule.airports) for name in flown}
    return {name: _plain(schedule, limits_of(schedule, name).gamma, turns[name], name) for name in flown}


def aircraft_under_rules(trials: Trials) -> Search[Schedule]:
    """The search for the fewest extra aircraft that keep the airline rules."""
    schedule = trials.schedule
    types = list(dict.fromkeys(aircraft.type for aircraft in fleet_of(schedule))) or [""]

    def spares_of(name: str, found: Suggestion[Schedule]) -> list[Aircraft]:
        added = [aircraft for aircraft in found.instance.aircraft or () if aircraft.id in found.added]
        return [spare._replace(type=each) for spare in added for each in ([name] if name else types)]

    def with_plenty(spares: list[Aircraft]) -> Iterator[list[Aircraft]]:
        """The spares, then ever more at the bases, to share the hours and wait while others are checked."""
        yield spares
        at_bases = [
            Aircraft("", base.airport, type=name)
            for base in schedule.bases or ()
            for name in types
            if base.types is None or name in base.types
        ]
        yield from (spares + at_bases * each for each in SPARES_AT_EACH_BASE)

    return _search(trials, "aircraft", spares_of, with_plenty, with_spares, spares_suggestion)


def ferries_under_rules(trials: Trials) -> Search[Schedule]:
    """The search for the fewest ferry flights that keep the airline rules."""

    def ferries_of(name: str, found: Suggestion[Schedule]) -> list[Leg]:
        return [found.instance.leg_by_id[leg]._replace(type=name) for leg in found.added]

    return _search(
        trials, "ferry", ferries_of, lambda ferries: iter([ferries]), with_ferries, ferries_suggestion
    )


def _search(
    trials: Trials,
    change: Literal["aircraft", "ferry"],
    additions_of: Callable[[str, Suggestion[Schedule]], list[T]],
    widened: Callable[[list[T]], Iterator[list[T]]],
    mended: Callable[[Schedule, Sequence[T]], Schedule],
    suggestion: Callable[[Schedule, Schedule, Result, int], Suggestion[Schedule]],
) -> Search[Schedule]:
    schedule, given = trials.schedule, trials.as_given
    if given.status == "feasible":
        yield suggestion(schedule, schedule, given, 0)
        return
    plain_search = fewer_aircraft if change == "aircraft" else fewer_ferries

    def plain_finding(plain: Schedule) -> Suggestion[Schedule] | DeadEnd:
        return pursue({change: plain_search(Trials(plain, trials.budget))}, patient=False).findings[0]

    easier = relaxed(schedule)
    bound = plain_finding(easier)
    if isinstance(bound, DeadEnd) and bound.proved:
        yield replace(bound, message=f"{bound.message} That holds even without the airline rules.")
        return
    lowest = max(bound.lowest if isinstance(bound, Suggestion) else 0, int(given.status == "infeasible"))
    things = "extra aircraft" if change == "aircraft" else "ferry flights"
    yield DeadEnd(
        change, f"No {things} were found that keep the airline rules, but some may exist.", proved=False
    )

    added: list[T] = []
    for name, part in _parts(schedule).items():
        found = bound if part == easier else plain_finding(part)
        added += additions_of(name, found) if isinstance(found, Suggestion) else []
        yield None

    routed: list[tuple[Schedule, Result]] = []

    def works(additions: list[T]) -> bool:
        result = trials.attempt(changed := mended(schedule, additions)) if additions else given
        if result.status == "feasible":
            routed[:] = [(changed, result)]
        return result.status == "feasible"

    if (plenty := next(filter(works, widened(added)), None)) is not None:
        for fewer in shrink(plenty, works):
            yield suggestion(schedule, *routed[0], lowest)
            if len(fewer) <= lowest:
                return
            yield None if is_small(schedule) else LONG_WORK
