"""The extra aircraft that would mend a schedule. Each starts with counter 1, and needs checks too."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

from explorer_core.phrases import count, listing
from explorer_core.repair.ferry_plans import SWAP_PATIENCE
from explorer_core.repair.schedule_bases import by_traffic
from explorer_core.repair.schedule_trials import (
    Trials,
    fewest_landings,
    flown,
    unused_names,
)
from explorer_core.repair.search import LONG_WORK, Search, shrink
from explorer_core.repair.suggestions import DeadEnd, Suggestion, least_claim
from explorer_core.result import Result
from explorer_core.schedule.bottleneck import count_unserved
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Aircraft, Schedule
from explorer_core.schedule.layered import LayeredModel
from explorer_core.schedule.network import Network
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.proofs import Prover
from explorer_core.schedule.routes import build_routes, route_counters
from explorer_core.schedule.swaps import SwapSearch
from explorer_core.schedule.times import moment_text
from explorer_core.schedule.timetable import Timetable

SPARES_AT_EACH_BASE = (1, 2, 4, 8, 16)
MOST_SPARES_IN_MODEL = 600
# To try the schedule without each spare in turn is quick up to this many legs in all.
MOST_LEGS_TRIED_QUICKLY = 150_000
MOST_LEGS_MODELLED_QUICKLY = 500


def with_spares(schedule: Schedule, spares: Sequence[Aircraft]) -> Schedule:
    """The schedule with these aircraft, newly named, after the fleet that it has."""
    if not spares:
        return schedule
    fleet = fleet_of(schedule)
    names = unused_names("spare", (aircraft.id for aircraft in fleet))
    return replace(schedule, aircraft=(*fleet, *(spare._replace(id=next(names)) for spare in spares)))


def spares_suggestion(
    schedule: Schedule, mended: Schedule, result: Result, lowest: int
) -> Suggestion[Schedule]:
    """The suggestion of the aircraft that `mended` has beyond the schedule's."""
    added = (mended.aircraft or ())[len(fleet_of(schedule)) :]
    message = f"γ = {result.gamma} needs no extra aircraft."
    if added:
        places = Counter(aircraft.at for aircraft in added)
        where = f", starting at {added[0].at}"
        if len(places) > 1:
            where = f": {listing(f'{many} at {airport}' for airport, many in places.items())}"
        extra = count(len(added), "extra aircraft")
        message = f"γ = {result.gamma} works with {extra}{where}. {least_claim(len(added), lowest)}"
    details = tuple(
        f"{spare.id}{spare.type and f' ({spare.type})'} starts at {spare.at}, with counter 1"
        for spare in added
    )
    return Suggestion(
        "aircraft", message, mended, result, lowest, tuple(spare.id for spare in added), details
    )


class _Spares:
    """Trials with spares, given by their airports, on top of those that the legs need, maintenance aside."""

    def __init__(self, trials: Trials) -> None:
        self.trials, self.schedule = trials, trials.schedule
        self.lacking = [leg.origin for leg in legs_without_aircraft(self.schedule)]
        self._routed: dict[tuple[str, ...], Result] = {}

    def mended(self, spares: Sequence[str]) -> Schedule:
        return with_spares(
            self.schedule, [Aircraft("", airport) for airport in sorted([*self.lacking, *spares])]
        )

    def attempt(self, spares: Sequence[str], exact: bool = False) -> Result:
        """The answer with these spares. The latest routing is remembered."""
        key = tuple(sorted(spares))
        result = self._routed.get(key) or self.trials.attempt(self.mended(spares), exact)
        if result.status == "feasible":
            self._routed = {key: result}
        return result

    def reliefs(self) -> list[str] | None:
        """Spares that work with open ends: one takes over from each aircraft that is about to fall due."""
        needed = self.mended([])
        fleet, nights = list(fleet_of(needed)), night_range(needed)
        swaps = SwapSearch(table := Timetable.of(needed, fleet))
        swaps.settle(SWAP_PATIENCE, self.trials.budget)
        routes, given = table.leg_ids(swaps.routing.following), len(fleet)
        for number, aircraft in enumerate(fleet):
            self.trials.budget.check()
            (counters,) = route_counters(needed, build_routes(needed, [aircraft], [routes[number]]))
            if counters.overdue_nights:
                legs = [needed.leg_by_id[leg] for leg in routes[number]]
                kept = sum(leg.arrival < nights[counters.overdue_nights[0]] for leg in legs)
                if not kept and aircraft.counter == 1:
                    return None
                fleet.append(Aircraft("", legs[kept].origin))
                routes.append(routes[number][kept:])
                del routes[number][kept:]
        spares = [aircraft.at for aircraft in fleet[given:]]
        own = given - len(self.lacking)
        # The mended schedule lists its new aircraft by airport.
        added = sorted(zip(fleet[own:], routes[own:], strict=True), key=lambda pair: pair[0].at)
        self._routed = {
            tuple(sorted(spares)): flown(self.mended(spares), routes[:own] + [legs for _, legs in added])
        }
        return spares

    def work(self, spares: Sequence[str]) -> bool:
        return self.attempt(spares).status == "feasible"

    def plenty(self) -> list[str] | None:
        """Spares that work: ever more at each base, and one at each airport that is blamed on the way."""
        if self.schedule.ends == "open" and (reliefs := self.reliefs()) is not None:
            return reliefs
        bases = [name for name in by_traffic(self.schedule) if name in self.schedule.require_bases()]
        for blamed in (None, dict[str, None]()):
            for each in SPARES_AT_EACH_BASE:
                spares = [*(blamed or ()), *(base for base in bases for _ in range(each))]
                result = self.attempt(spares)
                if result.status == "feasible":
                    return spares
                if blamed is not None and result.reason:
                    blamed |= dict.fromkeys(result.reason.vertices)
        return None

    def suggestion(self, spares: Sequence[str], result: Result, lowest: int) -> Suggestion[Schedule]:
        return spares_suggestion(self.schedule, self.mended(spares), result, len(self.lacking) + lowest)

    def obstacle(self, result: Result) -> str:
        """Why no number of spares is enough, if that is quick to see."""
        is_closed = self.schedule.ends == "closed"
        # With open ends, an aircraft that cannot get to a check may hand its legs over, and fly no more.
        hopeless = ("overdue-at-start", "no-base", "stranded") if is_closed else ("overdue-at-start",)
        if result.reason and result.reason.type in hopeless:
            return result.reason.message
        needed = self.mended([])
        if is_closed and (unserved := self._unserved_with_room(needed)):
            return unserved
        fleet = [*fleet_of(needed), *(Aircraft("", airport) for airport in needed.airports)]
        if unreachable := Prover(Timetable.of(needed, fleet), fleet, self.trials.budget).unreachable_leg():
            return f"Even with spares at every airport: {unreachable.message}"
        return ""

    def _unserved_with_room(self, needed: Schedule) -> str:
        """Why some aircraft miss a check even if spares take any of their legs; or "" if none do."""
        table = Timetable.of(needed, fleet := fleet_of(needed))
        network = Network(table, spare=len(fleet))
        for night in range(min(table.due, default=len(table.nights)), len(table.nights)):
            if unserved := count_unserved(network, night, self.trials.budget):
                return (
                    f"Even if spares took over any legs, {count(unserved, 'aircraft')} would find no legs to "
                    f"a check due by {moment_text(table.nights[night])}."
                )
        return ""


def fewer_aircraft(trials: Trials) -> Search[Schedule]:
    """The search for the fewest extra aircraft: from plenty downwards, and then by the exact model."""
    spares, schedule, budget = _Spares(trials), trials.schedule, trials.budget
    budget.report("Looking for extra aircraft")
    result = spares.attempt([]) if spares.lacking else trials.as_given
    if result.status == "feasible":
        yield spares.suggestion([], result, 0)
        return
    if obstacle := spares.obstacle(result):
        yield DeadEnd("aircraft", f"No extra aircraft is enough. {obstacle}", proved=True)
        return
    yield DeadEnd("aircraft", "No extra aircraft were found that mend it, but some may exist.", proved=False)

    lowest, best = int(result.status == "infeasible"), None
    if plenty := spares.plenty():
        for best in shrink(plenty, spares.work):
            yield spares.suggestion(best, spares.attempt(best), lowest)
            if len(best) * len(schedule.legs) > MOST_LEGS_TRIED_QUICKLY:
                yield LONG_WORK
    if best is not None and len(best) == lowest:
        return

    if len(schedule.legs) > MOST_LEGS_MODELLED_QUICKLY:
        yield LONG_WORK
        if best is None:
            # With no answer to beat, this is the search least likely to end, so the others go first.
            yield LONG_WORK
    budget.report("Solving the exact model with spare aircraft")
    # A spare that flies nothing is of no use, so no airport needs more of them than it has departures.
    departures = Counter(leg.origin for leg in schedule.legs)
    most = len(schedule.legs) if best is None else len(best) - 1
    each = min(most, max(1, MOST_SPARES_IN_MODEL // max(1, len(departures))))
    offered = [airport for airport, legs in departures.items() for _ in range(min(legs, each))]
    all_offered = each >= min(most, max(departures.values(), default=0))
    needed = spares.mended([])
    table = Timetable.of(needed, [*fleet_of(needed), *(Aircraft("", airport) for airport in offered)])
    optional = table.starts[len(table.starts) - len(offered) :]
    choice = fewest_landings(LayeredModel(table, budget, optional), optional, most, budget)
    if choice is not None:
        best = [table.airport[landing] for landing in choice.landings]
    if best is not None:
        if choice is None or choice.least:
            lowest = len(best) if all_offered else min(len(best), each + 1)
        yield spares.suggestion(best, spares.attempt(best, exact=True), lowest)
    elif all_offered:
        yield DeadEnd("aircraft", "No extra aircraft is enough, as an exact search shows.", proved=True)
