"""The search for rotations, in stages: counting, tail swaps, fractions of aircraft, and the exact model."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from contextlib import suppress

from explorer_core.budget import Budget
from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.repeating import model, proofs
from explorer_core.schedule.repeating.circle import Circle, Plan, Station
from explorer_core.schedule.repeating.network import Network, TooLarge, networks, units
from explorer_core.schedule.repeating.swaps import SwapSearch
from explorer_core.schedule.repeating.words import each_period, fleet_text

COUNTING, TAIL_SWAPS, FRACTIONS, EXACT_MODEL = "Counting", "Tail swaps", "Fractions", "Exact model"
# Fruitless steps for each leg: before the fractions, and before the exact model.
FIRST_PATIENCE, LAST_PATIENCE = 2, 15
MOST_ARCS_SEARCHED_AT_ONCE = 4000
MOST_SPOTS = 4


class Stages:
    """One run through the stages, each with a sentence in `outcomes`. Only if `exact` is long work done."""

    def __init__(self, circle: Circle, budget: Budget, exact: bool) -> None:
        self.circle, self.budget, self.exact = circle, budget, exact
        self.outcomes: dict[str, str] = {}
        self.search: SwapSearch | None = None

    def decide(self, method: str) -> Plan | Reason | None:
        """A plan, a reason, or None if undecided. The method "mip" makes no swaps. Raises OutOfTime."""
        reason = proofs.counted_reason(self.circle)
        self.outcomes[COUNTING] = f"Found a proof ({reason.type})." if reason else "Found no obstacle."
        if reason:
            return reason
        self.search = SwapSearch(self.circle) if method == "auto" else None
        return next(filter(None, self._attempts()), None)

    def _attempts(self) -> Iterator[Plan | Reason | None]:
        yield self._swap(FIRST_PATIENCE)
        large: list[Network] = []
        with suppress(TooLarge):
            for network in networks(self.circle, self.budget):
                if self.search is None or len(network.arcs) <= MOST_ARCS_SEARCHED_AT_ONCE:
                    yield self._refute_fractions(network)
                    yield self._solve_exactly(network)
                    continue
                yield from self._refute_spots(network, self.search)
                if not self.exact:
                    return
                yield self._refute_fractions(network)
                yield None if large else self._swap(LAST_PATIENCE)
                large.append(network)
        if self.exact:
            yield from map(self._solve_exactly, large)
            self.outcomes[EXACT_MODEL] = "The exact model would be too large."
            yield self._swap(FOREVER)

    def _begin(self, stage: str, activity: str) -> None:
        self.outcomes[stage] = "Stopped by the time limit."
        self.budget.check()
        self.budget.report(activity)

    def _swap(self, patience: int) -> Plan | None:
        if (search := self.search) is None:
            return None
        self._begin(TAIL_SWAPS, "Swapping tails")
        is_valid = search.improve(patience * len(search.following), self.budget)
        self.outcomes[TAIL_SWAPS] = (
            f"First in, first out breaks a limit in {count(search.first_count, 'place')}. "
            f"After {count(search.swap_count, 'swap')}, {len(search.stuck) or 'none'} left."
        )
        return search.plan if is_valid else None

    def _refute_spots(self, network: Network, search: SwapSearch) -> Iterator[Reason | None]:
        """Try the airports where the swaps are stuck, as if all went well everywhere else."""
        strings = [{self.circle.destination[leg] for leg in string} for string in search.stuck]
        spots = [frozenset(station for station in string if not station.hangar) for string in strings]
        for spot in dict.fromkeys([*spots[:MOST_SPOTS], frozenset().union(*spots)]):
            if 0 < len(network.arcs_at(spot)) <= MOST_ARCS_SEARCHED_AT_ONCE:
                yield self._refute_fractions(network, spot)
                self._begin(EXACT_MODEL, "Solving a few airports exactly")
                is_refuted = model.is_spot_refuted(network, spot, self.budget)
                outcome = "have no rotations" if is_refuted else "show no obstacle"
                self.outcomes[EXACT_MODEL] = f"By themselves, the airports where the swaps stall {outcome}."
                yield (
                    self._no_rotations(sorted({station.airport for station in spot})) if is_refuted else None
                )

    def _refute_fractions(self, network: Network, spot: Collection[Station] | None = None) -> Reason | None:
        if not network.holds_any_routing:
            return None
        self._begin(FRACTIONS, "Trying with fractions of aircraft")
        dropped = model.legs_beyond_fractions(network, spot, self.budget)
        self.outcomes[FRACTIONS] = "Even fractions of aircraft fail." if dropped else "Found no obstacle."
        if not dropped:
            return None
        legs = [self.circle.schedule.legs[leg] for leg in dropped]
        airports = list(dict.fromkeys(end for leg in legs for end in (leg.origin, leg.destination)))
        ids = [leg.id for leg in legs]
        message = (
            f"The timetable cannot be flown at all by {self._fleet()}, with any period: even if aircraft "
            f"could be split, some leg would go unflown. Look at {listing(ids, 4)}."
        )
        return Reason("exhaustive", message, airports, ids, details={"proved": "any routing"})

    def _solve_exactly(self, network: Network) -> Plan | Reason | None:
        size = count(len(network.arcs), "variable")
        self._begin(EXACT_MODEL, f"Solving the exact model ({size})")
        near = [last for last, _, _ in self.search.behind] if self.search else None
        plan = model.any_plan(network, near, self.budget)
        self.outcomes[EXACT_MODEL] = f"The model ({size}) {'gave' if plan else 'has no'} rotations."
        return made_valid(network, plan, self.budget) if plan else self._no_rotations([])

    def _no_rotations(self, airports: list[str]) -> Reason:
        where = f" at {listing(airports)}" if airports else ""
        message = (
            f"No rotations that repeat {each_period(self.circle.schedule)} keep every rule{where}, with "
            f"{self._fleet()}. That is all that was proved: a pattern with a longer period may still fly "
            "the timetable."
        )
        return Reason("exhaustive", message, airports, details={"proved": "rotations"})

    def _fleet(self) -> str:
        return fleet_text(self.circle.schedule, sum(self.circle.smallest_fleet.values()))


def made_valid(network: Network, plan: Plan, budget: Budget) -> Plan | None:
    """A network's plan, if it also keeps what that network left out, or a few swaps make it do so."""
    circle = network.circle
    stays = enumerate(zip(plan.following, plan.checks, strict=True))
    can_be_made = all(set(made) <= set(circle.possible_checks(leg, then)) for leg, (then, made) in stays)
    if can_be_made and network.unit == units(circle)[-1]:
        return plan
    search = SwapSearch(circle, plan)
    return search.plan if search.improve(FIRST_PATIENCE * len(plan.following), budget) else None
