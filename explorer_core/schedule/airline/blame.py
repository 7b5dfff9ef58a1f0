"""Which rules are to blame: a smallest set of them that cannot be kept together."""

from __future__ import annotations

import contextlib
from dataclasses import replace
from itertools import combinations

from explorer_core.budget import Budget, OutOfTime
from explorer_core.phrases import listing
from explorer_core.result import Reason
from explorer_core.schedule.airline.deciding import Decider
from explorer_core.schedule.airline.exact.network import TooLarge
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.instance import Rule, Schedule

_NAMES: dict[Rule, str] = {
    "types": "aircraft types",
    "turns": "airports' turns",
    "capacity": "hangar capacity",
    "hours": "flight hours",
    "cycles": "cycles",
    "pinned": "pinned legs",
    "planned": "planned ground time",
}
# On a larger schedule, a set of rules that the quick stages cannot decide is passed over.
MOST_LEGS_DECIDED_EXACTLY = 400


def blamed(schedule: Schedule, reason: Reason, budget: Budget) -> Reason:
    """The reason why a smallest set of the rules fails, given why they all do.

    `details["rules"]` is the set, and `details["smallest"]` says whether every smaller set was shown to work.
    """
    failing, is_smallest = schedule.rules, False
    working: list[set[Rule]] = []
    exact = len(schedule.legs) <= MOST_LEGS_DECIDED_EXACTLY
    with contextlib.suppress(OutOfTime):
        # If every set of one rule fewer works, so does every smaller one.
        while failing:
            fewer = sorted(
                combinations(schedule.rules, len(failing) - 1),
                key=lambda rules: not set(rules) <= set(failing),
            )
            for rules in fewer:
                if any(set(rules) <= known for known in working):
                    continue
                budget.report("Looking for the rules to blame")
                answer = None
                with contextlib.suppress(TooLarge):
                    answer = Decider(Problem.of(schedule, rules), _quiet(budget), exact=exact).decide()
                if isinstance(answer, Reason):
                    failing, reason = rules, answer
                    break
                if answer is not None:
                    working.append(set(rules))
            else:
                is_smallest = all(any(set(rules) <= known for known in working) for rules in fewer)
                break
    is_smallest = is_smallest or not failing
    details = {**reason.details, "rules": list(failing), "smallest": is_smallest}
    return replace(reason, message=f"{reason.message} {_verdict(failing, is_smallest)}", details=details)


def _quiet(budget: Budget) -> Budget:
    """A budget of the same time whose progress only keeps the line open, as it is about another schedule."""
    return Budget(budget.remaining, lambda _: budget.report(budget.activity))


def _verdict(rules: tuple[Rule, ...], is_smallest: bool) -> str:
    names = listing(_NAMES[rule] for rule in rules)
    if not rules:
        return "No airline rule is to blame: the same fleet fails without any."
    if not is_smallest:
        return f"It fails with the rule{'s' * (len(rules) > 1)} on {names}; fewer rules may fail too."
    if len(rules) == 1:
        return (
            f"The rule to blame is the one on {names}: with no airline rule, the same fleet can fly the legs."
        )
    return f"The rules on {names} are to blame together: any fewer rules can be kept."
