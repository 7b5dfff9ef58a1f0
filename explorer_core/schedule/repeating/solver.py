"""Decide a timetable that repeats, in stages: counting, tail swaps, fractions, and the exact model."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import replace
from itertools import combinations
from typing import Any

from explorer_core.budget import Budget, OutOfTime
from explorer_core.errors import InputError
from explorer_core.phrases import count, listing
from explorer_core.result import Objective, Reason, Result, Stage
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.repeating import answer, model, proofs
from explorer_core.schedule.repeating.circle import Circle, Plan
from explorer_core.schedule.repeating.network import Network, TooLarge, networks, units
from explorer_core.schedule.repeating.shortening import shortened
from explorer_core.schedule.repeating.swaps import SwapSearch
from explorer_core.schedule.repeating.words import each_period, fleet_text

COUNTING, TAIL_SWAPS, FRACTIONS, EXACT_MODEL = "Counting", "Tail swaps", "Fractions", "Exact model"
# Fruitless steps for each leg: before the fractions, and before the exact model.
FIRST_PATIENCE, LAST_PATIENCE = 2, 30
MOST_ARCS_SEARCHED_AT_ONCE = 4000
_CHOSEN_RULES = ("capacity", "hours", "cycles")


def solve_repeating(
    schedule: Schedule,
    budget: Budget,
    method: str = "auto",
    objective: str | None = None,
    *,
    exact: bool = True,
) -> Result:
    """Rotations that keep every rule, or the reason why there are none. The `objective` may be "checks".

    Without `exact`, it answers "undecided" where it would search a large integer program.
    """
    if method not in ("auto", "mip"):
        raise InputError(f'A timetable that repeats is solved by the method "auto" or "mip", not "{method}".')
    if objective not in (None, "checks"):
        raise InputError(f'In a timetable that repeats, only "checks" can be minimised, not "{objective}".')
    schedule.require_bases()
    result = Result(
        kind="schedule", gamma=schedule.require_gamma(), method=method, status="undecided", format=2
    )
    if not schedule.legs:
        return replace(
            result,
            status="feasible",
            rotations=[],
            objective=Objective("checks", 0, 0) if objective else None,
        )
    if reason := proofs.unbalanced(schedule):
        return replace(result, status="infeasible", reason=reason)
    solver = _Solver(Circle(schedule), budget, exact, result)
    with suppress(OutOfTime):
        solver.decide(method)
        if objective and solver.found:
            solver.minimise_checks()
        elif exact and isinstance(solver.found, Plan):
            solver.found = shortened(solver.circle, solver.found, budget)
    if isinstance(solver.found, Reason) and solver.found.type == "exhaustive" and exact:
        solver.found = _with_blame(schedule, solver.found, budget)
    return solver.result()


class _Solver:
    """`found` is the plan or the reason, once there is one."""

    def __init__(self, circle: Circle, budget: Budget, exact: bool, undecided: Result) -> None:
        self.circle, self.schedule, self.budget, self.exact = circle, circle.schedule, budget, exact
        self.undecided = undecided
        self.found: Plan | Reason | None = None
        self.least_checks: int | None = None
        self.outcomes: dict[str, str] = {}

    def _begin(self, stage: str, activity: str) -> None:
        self.outcomes[stage] = "Stopped by the time limit."
        self.budget.check()
        self.budget.report(activity)

    def decide(self, method: str) -> None:
        self.found = proofs.counted_reason(self.circle)
        self.outcomes[COUNTING] = (
            f"Found a proof ({self.found.type})." if self.found else "Found no obstacle."
        )
        search = SwapSearch(self.circle) if method == "auto" and not self.found else None
        if self.found or self._swap(search, FIRST_PATIENCE):
            return
        large: list[Network] = []
        with suppress(TooLarge):
            for network in networks(self.circle, self.budget):
                if self._refute_fractions(network):
                    return
                if search and len(network.arcs) > MOST_ARCS_SEARCHED_AT_ONCE:
                    if not large and self._swap(search, LAST_PATIENCE if self.exact else FIRST_PATIENCE):
                        return
                    large.append(network)
                elif self._solve_exactly(network):
                    return
        if self.exact and not any(map(self._solve_exactly, large)):
            self.outcomes[EXACT_MODEL] = "The exact model would be too large."
            self._swap(search, FOREVER)

    def _swap(self, search: SwapSearch | None, patience: int) -> bool:
        if search is None:
            return False
        self._begin(TAIL_SWAPS, "Swapping tails")
        if search.improve(patience * len(self.schedule.legs), self.budget):
            self.found = search.plan
        self.outcomes[TAIL_SWAPS] = (
            f"First in, first out breaks a limit in {count(search.first_count, 'place')}. "
            f"After {count(search.swap_count, 'swap')}, {len(search.fewest) or 'none'} left."
        )
        return self.found is not None

    def _refute_fractions(self, network: Network) -> bool:
        if network.first_copies:
            return False
        self._begin(FRACTIONS, "Trying with fractions of aircraft")
        legs = model.legs_beyond_fractions(network, self.budget)
        self.outcomes[FRACTIONS] = f"Fractions of aircraft {'cannot' if legs else 'could'} fly every leg."
        if legs:
            flights = [self.schedule.legs[leg] for leg in legs]
            ids = [leg.id for leg in flights]
            airports = list(dict.fromkeys(end for leg in flights for end in (leg.origin, leg.destination)))
            message = (
                f"The timetable cannot be flown at all by {self._fleet()}, with any period: even if aircraft "
                f"could be split, some leg would go unflown. Look at {listing(ids, 4)}."
            )
            self.found = Reason("exhaustive", message, airports, ids, details={"proved": "any routing"})
        return bool(legs)

    def _solve_exactly(self, network: Network) -> bool:
        size = count(len(network.arcs), "variable")
        self._begin(EXACT_MODEL, f"Solving the exact model ({size})")
        solved = model.solve_network(network, self.budget)
        self.outcomes[EXACT_MODEL] = f"The model ({size}) {'gave' if solved else 'has no'} rotations."
        if solved is None:
            message = (
                f"No rotations that repeat {each_period(self.schedule)} keep every rule with "
                f"{self._fleet()}. That is all that was proved: a pattern with a longer period may still "
                "fly the timetable."
            )
            self.found = Reason("exhaustive", message, details={"proved": "rotations"})
        else:
            self.found = self._kept(network, solved[0])
        return self.found is not None

    def _kept(self, network: Network, plan: Plan) -> Plan | None:
        """The plan, if it keeps what the network left out too, or a few swaps make it do so."""
        circle = self.circle
        stays = enumerate(zip(plan.following, plan.checks, strict=True))
        can_be_made = all(set(made) <= set(circle.possible_checks(leg, then)) for leg, (then, made) in stays)
        if can_be_made and network.unit == units(circle)[-1]:
            return plan
        search = SwapSearch(circle, plan)
        return search.plan if search.improve(FIRST_PATIENCE * len(plan.following), self.budget) else None

    def minimise_checks(self) -> None:
        if not isinstance(self.found, Plan):
            return
        best = self.found = answer.without_needless_checks(self.circle, self.found)
        self.least_checks = bound = proofs.checks_needed(self.circle)
        with suppress(TooLarge):
            for network in networks(self.circle, self.budget):
                for is_exact in (False, True):
                    self.budget.offer(self.result())
                    if _check_count(best) <= bound:
                        return
                    self.budget.report("Looking for fewer checks")
                    if not is_exact:
                        self.least_checks = bound = max(
                            bound, model.lower_bound(network, "checks", self.budget)
                        )
                    elif solved := model.solve_network(network, self.budget, "checks"):
                        self.least_checks = bound = max(bound, solved[1])
                        if plan := self._kept(network, solved[0]):
                            plan = answer.without_needless_checks(self.circle, plan)
                            best = self.found = min(best, plan, key=_check_count)

    def _fleet(self) -> str:
        return fleet_text(self.schedule, sum(self.circle.smallest_fleet.values()))

    def result(self) -> Result:
        circle, found, by_type = self.circle, self.found, self.circle.smallest_fleet
        smallest = sum(by_type.values())
        shares = ", ".join(f"{number} {type or 'with no type'}" for type, number in by_type.items())
        shares = f" ({shares})" if any(by_type) else ""
        notes = [f"Maintenance aside, the smallest fleet is {count(smallest, 'aircraft')}{shares}."]
        if self.schedule.ends == "open":
            notes.append("A timetable that repeats has no ends, so open ends change nothing.")
        stages = [Stage(*outcome) for outcome in self.outcomes.items()]
        result = replace(self.undecided, stages=stages, notes=notes, details={"smallest_fleet": smallest})
        if found is None:
            return replace(result, notes=[*notes, "The search ended before rotations or a proof were found."])
        if isinstance(found, Reason):
            return replace(result, status="infeasible", reason=found)
        is_chosen = self.schedule.rules or self.least_checks is not None
        plan = (answer.without_needless_checks if is_chosen else answer.with_every_check)(circle, found)
        cycles, spares = answer.cycles_of(circle, plan), circle.spares_used(plan.following)
        if self.schedule.spares:
            notes.append(f"The rotations use {spares} of the {count(self.schedule.spares, 'spare')}.")
        checks = answer.written_checks(circle, plan, cycles)
        return replace(
            result,
            status="feasible",
            rotations=[[self.schedule.legs[leg].id for leg in cycle] for cycle in cycles],
            objective=None
            if self.least_checks is None
            else Objective("checks", len(checks), self.least_checks),
            details={**result.details, "fleet": smallest + spares, "checks": checks},
        )


def _check_count(plan: Plan) -> int:
    return sum(map(len, plan.checks))


def _with_blame(schedule: Schedule, reason: Reason, budget: Budget) -> Reason:
    """The reason, with a set of rules that fails by itself: a smallest, unless a trial was undecided."""
    used = [rule for rule in _CHOSEN_RULES if rule in schedule.rules]
    if not used:
        return reason
    fewer = (rules for size in range(len(used)) for rules in combinations(used, size))
    failing = (
        rules for rules in fewer if solve_repeating(_keeping(schedule, rules), budget, exact=False).reason
    )
    blamed = list(next(failing, used))
    blame = f"γ fails together with the limits on {listing(blamed)}." if blamed else "γ alone is to blame."
    return replace(reason, message=f"{reason.message} {blame}", details={**reason.details, "rules": blamed})


def _keeping(schedule: Schedule, rules: tuple[str, ...]) -> Schedule:
    lifted: dict[str, Any] = {f"max_{rule}": None for rule in ("hours", "cycles") if rule not in rules}
    types = {name: own._replace(**lifted) for name, own in schedule.types.items()}
    bases = [base if "capacity" in rules else base._replace(capacity=None) for base in schedule.bases or ()]
    return replace(schedule, types=types, bases=tuple(bases), **lifted)
