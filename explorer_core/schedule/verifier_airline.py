"""The verifier's reading of the airline rules, one function for each, and of the objectives.

Turns are checked with the connections, in `verifier_routes`.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import accumulate, pairwise
from math import inf
from typing import NamedTuple

from explorer_core.phrases import count
from explorer_core.schedule.instance import Aircraft, Leg, Rule
from explorer_core.schedule.times import moment_text
from explorer_core.schedule.verifier_routes import Flown
from explorer_core.schedule.verifier_rules import Rules, Wrong

# Hours are decimal fractions, which floating point holds only nearly.
ROUNDING = 1e-6


class Breach(NamedTuple):
    """One place where a routing breaks a `rule`: the `aircraft`, `leg` and `airport`, where they apply."""

    rule: Rule
    message: str
    aircraft: str = ""
    leg: str = ""
    airport: str = ""


class Measure(NamedTuple):
    """Hours or cycles, in steps: a leg takes `use(leg)`, and `steps` of them make an hour or a cycle."""

    rule: Rule
    steps: int
    use: Callable[[Leg], float]

    def at_start(self, aircraft: Aircraft) -> float:
        return float(getattr(aircraft, self.rule)) * self.steps

    def most(self, rules: Rules, type_name: str) -> float:
        limit: float | None = getattr(rules.limits(type_name), f"max_{self.rule}")
        return inf if limit is None else limit * self.steps


MEASURES = (Measure("hours", 60, lambda leg: leg.arrival - leg.departure), Measure("cycles", 1, lambda _: 1))


def may_check(rules: Rules, type_name: str, airport: str) -> bool:
    base = rules.bases.get(airport)
    return base is not None and base.capacity != 0 and (base.types is None or type_name in base.types)


def breaches(rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    """Every breach of the airline rules that the schedule uses."""
    for rule in rules.schedule.rules:
        if rule in _CHECKERS:
            yield from _CHECKERS[rule](rules, routing)


def _types(rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    for flown in routing:
        name, own = flown.aircraft.id, flown.aircraft.type
        who = f"Aircraft {name} is of type {own}" if own else f"Aircraft {name} has no type"
        for leg in flown.legs:
            if leg.type != own and (leg.type or rules.schedule.aircraft is None):
                needs = f"type {leg.type}" if leg.type else "the fleet with no type"
                yield Breach("types", f"{who}, but flies leg {leg.id}, which is for {needs}.", name, leg.id)
        for check in flown.checks:
            if (served := rules.bases[check.base].types) is not None and own not in served:
                yield Breach("types", f"{who}, so {check.base} cannot check it.", name, airport=check.base)


def _capacity(rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    load = Counter(
        (check.base, night) for flown in routing for check in flown.checks for night in check.nights
    )
    for (base, night), checks in sorted(load.items()):
        if (capacity := rules.bases[base].capacity) is not None and checks > capacity:
            message = (
                f"{base} makes {count(checks, 'check')} for the night at {moment_text(night)}, "
                f"and its capacity is {capacity:,}."
            )
            yield Breach("capacity", message, airport=base)


def _wear(measure: Measure, rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    for flown in routing:
        name, limit = flown.aircraft.id, measure.most(rules, flown.aircraft.type)
        cuts = [0, *sorted({check.legs_before for check in flown.checks}), len(flown.legs)]
        start = measure.at_start(flown.aircraft)
        for first, last in pairwise(cuts):
            used = list(accumulate(map(measure.use, flown.legs[first:last]), initial=start))
            start = 0
            if (flown_within := bisect_right(used, limit + ROUNDING)) < len(used):
                message = (
                    f"Aircraft {name} flies {used[-1] / measure.steps:g} {measure.rule} without a check, "
                    f"and the limit is {limit / measure.steps:g}."
                )
                leg = flown.legs[first + flown_within - 1].id if flown_within else ""
                yield Breach(measure.rule, message, name, leg)


def _pinned(rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    for flown in routing:
        name = flown.aircraft.id
        for leg in flown.legs:
            if leg.pinned and leg.pinned != name:
                message = f"Leg {leg.id} is pinned to {leg.pinned}, but {name} flies it."
                yield Breach("pinned", message, name, leg.id)


def _planned(rules: Rules, routing: Sequence[Flown]) -> Iterator[Breach]:
    by_name = {flown.aircraft.id: flown for flown in routing}
    for name, airport, start, end in rules.schedule.planned:
        flown = by_name[name]
        stay = bisect_right(flown.lands, start) - 1
        if flown.airports[stay] != airport or flown.leaves[stay] < end:
            message = (
                f"Aircraft {name} is not on the ground at {airport} for all of its planned time, "
                f"{moment_text(start)} to {moment_text(end)}."
            )
            yield Breach("planned", message, name, airport=airport)


_CHECKERS: dict[Rule, Callable[[Rules, Sequence[Flown]], Iterator[Breach]]] = {
    "types": _types,
    "capacity": _capacity,
    **{measure.rule: partial(_wear, measure) for measure in MEASURES},
    "pinned": _pinned,
    "planned": _planned,
}


def objective_value(rules: Rules, routing: Sequence[Flown], name: str) -> int:
    """The number of "checks" or of "changes" in a routing."""
    if name == "checks":
        return sum(len(check.nights) for flown in routing for check in flown.checks)
    if name != "changes":
        raise Wrong(f'"{name}" is not an objective.')
    by_tail: dict[str, list[Leg]] = defaultdict(list)
    for leg in sorted(rules.schedule.legs, key=lambda leg: leg.departure):
        if leg.tail:
            by_tail[leg.tail].append(leg)
    kept = {(first.id, second.id) for flown in routing for first, second in pairwise(flown.legs)}
    return sum(
        _could_connect(rules, first, second) and (first.id, second.id) not in kept
        for legs in by_tail.values()
        for first, second in pairwise(legs)
    )


def _could_connect(rules: Rules, first: Leg, second: Leg) -> bool:
    if first.type != second.type and (rules.schedule.aircraft is None or (first.type and second.type)):
        return False
    turn = rules.turns(first.type or second.type)[first.destination]
    return first.destination == second.origin and second.departure - first.arrival >= turn
