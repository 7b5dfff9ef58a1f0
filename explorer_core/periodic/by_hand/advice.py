"""Whether a plan can still be finished: a way to finish it, or what stands in the way.

A routing of period p is a decomposition of the digraph that has a copy of each airport and arc for each of
the p days. Where the plan has already put one flight after another at a non-base, the two get a vertex of
their own, so that nothing can come between them. The ordinary solver then decides that digraph, exactly.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, NamedTuple

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.periodic import bounds
from explorer_core.periodic.by_hand.plan import Flight, Pick, Plan
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.procedure import Procedure
from explorer_core.periodic.reason_checks import check_reason
from explorer_core.periodic.reasons import structural_reason
from explorer_core.periodic.verifier import verify_periodic
from explorer_core.result import Reason, Result


class Obstacle(NamedTuple):
    """Why a plan cannot be finished with its period: something `needs` more than it `has`.

    - "unbalanced": `airports` have more arcs in than out, or fewer.
    - "cut-off": no trip can reach `flights` any more.
    - "too-far": `flights` are the shortest trip that can still fly `culprit`, and take more than γ days.
    - "crowded": `flights` touch `airports`, and the aircraft that can come in have too few days for them.
    - "hall": for γ = 4, `airports` need more inner arcs than the `flights` that can serve them.
    - "search": a complete search found no way.
    """

    type: Literal["unbalanced", "cut-off", "too-far", "crowded", "hall", "search"]
    airports: Sequence[str] = ()
    flights: Sequence[Flight] = ()
    needs: int = 0
    has: int = 0
    culprit: Flight | None = None


@dataclass(frozen=True)
class Advice:
    """Either the `rest` of the picks that finish the plan, or an `obstacle`.

    `safe` is how many of the plan's picks can be kept; None if no routing has this period at all.
    """

    rest: Sequence[Pick] = ()
    obstacle: Obstacle | None = None
    safe: int | None = None


def advise(instance: PeriodicInstance, period: int, picks: Sequence[Pick], budget: Budget) -> Advice:
    """Advice on `Plan(instance, period, picks)`, checked by the verifier. Raises OutOfTime.

    It takes one solve if the plan can be finished. If not, bisection finds the pick that lost it.
    """
    plan = Plan(instance, period, picks)
    found = _Remainder(plan).solve(budget)
    if not isinstance(found, Obstacle):
        return Advice(_finish(plan, found), safe=len(picks))

    def is_lost(kept: int) -> bool:
        return isinstance(_Remainder(Plan(instance, period, picks[:kept])).solve(budget), Obstacle)

    first_lost = bisect_left(range(len(picks)), True, key=is_lost)
    return Advice(obstacle=found, safe=first_lost - 1 if first_lost else None)


def result_of(plan: Plan) -> Result:
    """A finished plan as an answer, which the verifier has accepted."""
    result = Result(
        kind="periodic",
        gamma=plan.gamma,
        method="by hand",
        status="feasible",
        period=plan.period,
        circuits=plan.circuits(),
    )
    if not (verdict := verify_periodic(plan.instance, result)):
        raise SolverError(f"The verifier refused a finished plan, which is a bug. {verdict.message}")
    return result


def _finish(plan: Plan, successor: dict[Flight, Flight]) -> list[Pick]:
    """At a base any free arc will do, since each starts a trip of its own."""
    kept = len(plan.picks)
    while plan.flights_left:
        following = successor.get(plan.walks[-1][-1]) if plan.walks else None
        plan.add(following or plan.options()[0])
    result_of(plan)
    return plan.picks[kept:]


class _Remainder:
    """The digraph whose decompositions are the ways to finish a plan. Arc number i is `flights[i]`."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.flights = [Flight(arc.id, day) for day in range(plan.period) for arc in plan.instance.arcs]
        tails = {flight: f"{flight.day} {plan.arc(flight).origin}" for flight in self.flights}
        heads = {f: f"{(f.day + 1) % plan.period} {plan.arc(f).destination}" for f in self.flights}
        pairs = (pair for walk in plan.walks for pair in pairwise(walk))
        for number, (before, after) in enumerate(pairs):
            if (airport := plan.arc(after).origin) not in plan.bases:
                heads[before] = tails[after] = f"own-{number} {airport}"
        arcs = tuple(Arc(str(number), tails[f], heads[f]) for number, f in enumerate(self.flights))
        ends = sorted({*tails.values(), *heads.values()})
        bases = tuple(end for end in ends if _airport(end) in plan.bases)
        self.network = Network(PeriodicInstance(arcs=arcs, bases=bases, gamma=plan.gamma))

    def solve(self, budget: Budget) -> dict[Flight, Flight] | Obstacle:
        """Each flight's successor on its trip. The plainest obstacles are looked for first."""
        network, gamma = self.network, self.plan.gamma
        if reason := structural_reason(network) or bounds.long_trip_reason(network, gamma):
            return self._obstacle(reason)
        procedure = Procedure(network, gamma, budget, only_mip=False)
        reason = procedure.decompose()
        if reason is None and not procedure.periods_ruled_out:
            pairs = (pair for trail in procedure.trails for pair in pairwise(trail))
            return {self.flights[before]: self.flights[after] for before, after in pairs}
        for region in network.regions:
            crowds = bounds.crowded_sets(network, region, gamma, budget)
            if counted := bounds.counting_reason(network, gamma, crowds):
                return self._obstacle(counted)
        return self._obstacle(reason) if reason else Obstacle("search")

    def _obstacle(self, reason: Reason) -> Obstacle:
        network, gamma, details = self.network, self.plan.gamma, reason.details
        if check_reason(network.instance, gamma, reason, wants_tour=False).status == "invalid":
            raise SolverError("The verifier refused the reason why a plan is lost, which is a bug.")
        airports = sorted(set(map(_airport, reason.vertices)))
        flights = [self.flights[int(arc)] for arc in reason.arcs]
        match reason.type:
            case "unbalanced":
                return Obstacle("unbalanced", airports)
            case "no-base":
                return Obstacle("cut-off", airports, flights)
            case "long-trip":
                return self._too_far(int(reason.arcs[0]))
            case "counting":
                days = details["entries"] * gamma - details["days_elsewhere"]
                return Obstacle("crowded", airports, flights, len(flights), days)
            case "hall-violator":
                return Obstacle("hall", airports, flights, sum(details["demands"]), len(flights))
        return Obstacle("search", airports, flights)

    def _too_far(self, arc: int) -> Obstacle:
        """If the user's own aircraft cannot get home, that is the trip to show."""
        plan = self.plan
        own = [self.flights.index(walk[-1]) for walk in plan.walks[-1:]]
        arc = next(each for each in (*own, arc) if len(self.network.shortest_trip(each)) > plan.gamma)
        trip = [self.flights[each] for each in self.network.shortest_trip(arc)]
        return Obstacle("too-far", (), trip, len(trip), plan.gamma, self.flights[arc])


def _airport(vertex: str) -> str:
    return vertex.partition(" ")[2]
