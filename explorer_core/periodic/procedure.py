"""The complete procedure for any γ. The paper leaves γ ≥ 5 open, so this is the project's own.

Theorem 1.1 fails from γ = 5 on: an instance can be feasible with no decomposition. So the procedure looks for
a decomposition, then for a proof that there are no arc frequencies, and then alternates between periods 2, 3,
… and ever longer runs of days that need not repeat.

One side must end. A feasible instance has some period, by Proposition 2.1. An infeasible one has a longest
run, since a run with more days than there are states would repeat one. No polynomial bound is known.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, field
from typing import Any

from explorer_core.budget import Budget
from explorer_core.periodic import bounds
from explorer_core.periodic.circuits import Trip, close_trips
from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA, construct_trails
from explorer_core.periodic.counter_model import Bundle, CounterModel, bundle_arcs
from explorer_core.periodic.network import Network, Region
from explorer_core.periodic.swaps import SwapSearch, any_trails
from explorer_core.phrases import count, listing
from explorer_core.result import Reason, Stage

# Meetings for each arc that the swaps may look at, before the counts are tried and before HiGHS is.
SHORT_SEARCH, LONG_SEARCH = 60, 1000
# Regions with periods of their own are combined at the time limit only up to this many arcs in all.
MOST_ARCS_UNROLLED = 5_000_000


@dataclass
class _HardRegion:
    """A region with no decomposition. `routings` holds the trips for each period known to work."""

    region: Region
    bundles: list[Bundle]
    routings: dict[int, list[Trip]] = field(default_factory=dict)
    longest_run: int = 0

    def period_dividing(self, period: int) -> int | None:
        return next((own for own in self.routings if period % own == 0), None)


class Procedure:
    """One run of the procedure: call `decompose`, then `shortest_period`, then `circuits`.

    It keeps what it has learned, so that an answer at the time limit can say what is known. The network must
    be balanced, with a base in each component. With `only_mip`, HiGHS finds every routing.
    """

    def __init__(self, network: Network, gamma: int, budget: Budget, *, only_mip: bool) -> None:
        self._network, self._gamma, self._budget, self._only_mip = network, gamma, budget, only_mip
        self._hard: list[_HardRegion] = []
        self.trails = [[arc] for arc in network.arcs_between_bases]
        self.stages: list[Stage] = []
        self.method = "mip" if only_mip else "construction"
        self.periods_ruled_out: list[int] = []
        self._all_regions_seen = False

    def decompose(self) -> Reason | None:
        """Look for a decomposition, and put it in `trails`. Returns a reason if there is no routing at all.

        If it returns None with 1 in `periods_ruled_out`, there is no decomposition, and feasibility is still
        open. Raises OutOfTime.
        """
        network, gamma = self._network, self._gamma
        self._budget.report("Looking for a decomposition")
        if not self._only_mip:
            trails = construct_trails(network, min(gamma, LARGEST_CONSTRUCTED_GAMMA), budget=self._budget)
            if not isinstance(trails, Reason):
                self.trails = trails
                self.stages.append(Stage("Decomposition", "The construction for γ ≤ 4 gives one."))
                return None
            if gamma <= LARGEST_CONSTRUCTED_GAMMA:
                return self._refuted("Decomposition", trails)
            self.method = "swaps"
        if gamma > LARGEST_CONSTRUCTED_GAMMA:
            sets = [*([vertex] for vertex in network.non_bases), *(r.vertices for r in network.regions)]
            if reason := bounds.long_trip_reason(network, gamma) or bounds.counting_reason(
                network, gamma, sets
            ):
                return self._refuted_by_count(reason)
        for region in network.regions:
            self._budget.check()
            if reason := self._decompose_region(region):
                return reason
        self._all_regions_seen = True
        if self._hard:
            self.stages.append(Stage("Fractional bound", "There are arc frequencies, so it proves nothing."))
        else:
            finder = "Integer programming" if self.method == "mip" else "Swapping the tails of trips"
            self.stages.append(Stage("Decomposition", f"{finder} found one."))
        return None

    def _decompose_region(self, region: Region) -> Reason | None:
        network, gamma, budget = self._network, self._gamma, self._budget
        trails = any_trails(network, region, gamma)
        # Counters above those of a known decomposition are not needed, which keeps a huge γ cheap.
        enough = min(gamma, max(map(len, trails)))
        if not self._only_mip:
            search = SwapSearch(network, trails, gamma)
            if not search.run(SHORT_SEARCH, budget) and (reason := self._count(region)):
                return reason
            if search.run(LONG_SEARCH, budget):
                self.trails += search.trails
                return None

        self.method = "mip"
        bundles = bundle_arcs(network, region.arcs, enough)
        model = CounterModel(network, bundles, budget)
        if (values := model.solve(budget)) is not None:
            self.trails += [trip.arcs for trip in model.trips(values)]
            return None
        if not self._hard:
            self.periods_ruled_out.append(1)
            self.stages.append(Stage("Decomposition", "Integer programming shows that there is none."))
        if gamma <= LARGEST_CONSTRUCTED_GAMMA:
            failure = construct_trails(network, gamma, budget=budget)
            assert isinstance(failure, Reason), "the construction contradicts HiGHS"
            return self._refuted(f"The condition for γ = {gamma}", failure)
        if self._only_mip and (reason := self._count(region)):
            return reason
        budget.report("Looking for arc frequencies")
        if reason := bounds.weights_reason(network, bundles, gamma, budget):
            return self._refuted("Fractional bound", reason)
        self._hard.append(_HardRegion(region, bundles))
        return None

    def _count(self, region: Region) -> Reason | None:
        sets = bounds.crowded_sets(self._network, region, self._gamma, self._budget)
        reason = bounds.counting_reason(self._network, self._gamma, sets)
        return reason and self._refuted_by_count(reason)

    def _refuted_by_count(self, reason: Reason) -> Reason:
        if not self._only_mip:
            self.method = "counting"
        return self._refuted("Counting", reason)

    def _refuted(self, stage: str, reason: Reason) -> Reason:
        self.stages.append(Stage(stage, reason.message))
        return reason

    def shortest_period(self) -> int | Reason:
        """The least period that all regions admit, or the reason why there is none. Raises OutOfTime.

        It is searched for, since it need not be the least common multiple of the regions' own.
        """
        if not self._hard:
            return 1
        for period in itertools.count(2):
            self._budget.report(f"Looking for a routing of period {period}")
            if self._all_admit(period):
                self.stages.append(Stage(f"Period {period}", "Integer programming found a routing."))
                return period
            self.periods_ruled_out.append(period)
            self.stages.append(
                Stage(f"Period {period}", "Integer programming shows that there is no routing.")
            )
            if reason := self._run_days(period * self._gamma // 2):
                return reason
        raise AssertionError("the count never ends")

    def _all_admit(self, period: int) -> bool:
        """Whether every region has a routing of this period.

        One with no routing yet is tried even once the period is lost, to settle feasibility early.
        """
        admitted = True
        for hard in self._hard:
            if admitted or not hard.routings:
                admitted &= self._admits(hard, period)
        return admitted

    def _admits(self, hard: _HardRegion, period: int) -> bool:
        if hard.period_dividing(period):
            return True
        model = CounterModel(self._network, hard.bundles, self._budget, period)
        if (values := model.solve(self._budget)) is not None:
            hard.routings[period] = model.trips(values)
        return values is not None

    def _run_days(self, days: int) -> Reason | None:
        """The reason that some region cannot be flown for so many days, from any counters, or None."""
        doubtful = [hard for hard in self._hard if not hard.routings]
        for hard in doubtful:
            self._budget.report(f"Looking for a run of {days} days")
            model = CounterModel(self._network, hard.bundles, self._budget, days, cyclic=False)
            if model.solve(self._budget) is None:
                names = self._network.vertex_names(hard.region.vertices)
                reason = Reason(
                    "exhaustive",
                    f"A complete search shows that, once every aircraft has had maintenance, the arcs at "
                    f"{listing(names)} cannot be flown for {days} days in a row with γ = {self._gamma}.",
                    vertices=names,
                    arcs=self._network.arc_ids(hard.region.arcs),
                    details={"days": days},
                )
                return self._refuted(f"A run of {days} days", reason)
            hard.longest_run = days
        if doubtful:
            self.stages.append(Stage(f"A run of {days} days", "It can be flown, so it proves nothing."))
        return None

    def known_period(self) -> int | None:
        """A period that works, though perhaps not the shortest, if every region has a routing by now."""
        if not self._all_regions_seen or not all(hard.routings for hard in self._hard):
            return None
        period = math.lcm(*(min(hard.routings) for hard in self._hard))
        return period if period * len(self._network.ids) <= MOST_ARCS_UNROLLED else None

    def circuits(self, period: int) -> list[list[str]]:
        """The closed walks of a routing, for a period that every region is known to admit."""
        trips = [Trip(day, trail) for day in range(period) for trail in self.trails]
        for hard in self._hard:
            own = hard.period_dividing(period)
            assert own is not None
            trips += [
                Trip(day, arcs) for first, arcs in hard.routings[own] for day in range(first, period, own)
            ]
        return close_trips(self._network, trips, period)

    def facts(self) -> tuple[list[str], dict[str, Any]]:
        """What is known short of an answer: as sentences, and as JSON values."""
        notes: list[str] = []
        details: dict[str, Any] = {"periods_ruled_out": self.periods_ruled_out}
        if self.periods_ruled_out:
            notes.append("There is no decomposition into circuits (period 1).")
        if longer := self.periods_ruled_out[1:]:
            notes.append(f"Also ruled out: period{'s' * (len(longer) > 1)} {listing(map(str, longer))}.")
        if self._hard and self._all_regions_seen and self.known_period() is None:
            details["has_frequencies"] = True
            notes.append("The fractional relaxation has a solution.")
            if days := min((hard.longest_run for hard in self._hard if not hard.routings), default=0):
                details["longest_run"] = days
                notes.append(f"The arcs can be flown for {count(days, 'day')} in a row.")
        return notes, details
