"""The verifier's checks of reasons. Each returns what is wrong with the proof, or nothing."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property

from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.result import Reason, Verdict


@dataclass(frozen=True)
class _Claim:
    instance: PeriodicInstance
    bases: frozenset[str]
    gamma: int
    reason: Reason

    def is_inner(self, arc: Arc) -> bool:
        return arc.origin not in self.bases and arc.destination not in self.bases

    @property
    def named_arcs(self) -> list[Arc]:
        return [self.instance.arc_by_id[arc_id] for arc_id in self.reason.arcs]

    def days_before(self, arc: Arc) -> int:
        """The fewest days since a base when the arc starts; γ stands for "no way at all"."""
        return self._from_bases.get(arc.origin, self.gamma)

    def days_after(self, arc: Arc) -> int:
        return self._to_bases.get(arc.destination, self.gamma)

    @cached_property
    def _from_bases(self) -> dict[str, int]:
        return self._spread((arc.origin, arc.destination) for arc in self.instance.arcs)

    @cached_property
    def _to_bases(self) -> dict[str, int]:
        return self._spread((arc.destination, arc.origin) for arc in self.instance.arcs)

    def _spread(self, links: Iterable[tuple[str, str]]) -> dict[str, int]:
        beyond = defaultdict(set)
        for near, far in links:
            beyond[near].add(far)
        days: dict[str, int] = {}
        front, day = set(self.bases), 0
        while front:
            days.update(dict.fromkeys(front, day))
            front, day = {far for near in front for far in beyond[near] if far not in days}, day + 1
        return days


def check_reason(instance: PeriodicInstance, gamma: int, reason: Reason, wants_tour: bool) -> Verdict:
    """Whether a reason proves the instance infeasible. Its data is checked, and not its message.

    An "exhaustive" reason has no data, and is "unchecked". With `wants_tour`, it need only rule out an Euler
    tour.
    """
    if reason.type == "exhaustive":
        return Verdict("unchecked", "This reason rests on a solver's search alone, so it cannot be checked.")
    fault = _fault(_Claim(instance, instance.require_bases(), gamma, reason), wants_tour)
    if fault:
        return Verdict("invalid", f"The reason does not hold: {fault}.")
    return Verdict("valid", f"The reason ({reason.type}) holds, so the instance is infeasible.")


def _fault(claim: _Claim, wants_tour: bool) -> str:
    reason = claim.reason
    if reason.type not in _CHECKS:
        return f'"{reason.type}" is not a reason for a periodic instance'
    check, largest_gamma = _CHECKS[reason.type]
    if largest_gamma is not None and claim.gamma > largest_gamma:
        return f"it proves nothing for γ above {largest_gamma}, and γ = {claim.gamma}"
    if reason.type == "disconnected" and not wants_tour:
        return "separate components rule out only an Euler tour"
    if unknown := sorted(set(reason.vertices) - set(claim.instance.vertices)):
        return f'"{unknown[0]}" is not an airport of the instance'
    if unknown := [arc_id for arc_id in reason.arcs if arc_id not in claim.instance.arc_by_id]:
        return f'"{unknown[0]}" is not an arc of the instance'
    return check(claim)


def _unbalanced(claim: _Claim) -> str:
    arriving = Counter(arc.destination for arc in claim.instance.arcs)
    leaving = Counter(arc.origin for arc in claim.instance.arcs)
    for vertex in claim.reason.vertices:
        if arriving[vertex] == leaving[vertex]:
            return f"{vertex} is balanced"
    return "" if claim.reason.vertices else "it names no airport"


def _closed_off(claim: _Claim) -> str:
    inside = set(claim.reason.vertices)
    for arc in claim.instance.arcs:
        if arc.origin in inside and arc.destination not in inside:
            return f"{arc.id} leads out of the airports named"
    return (
        "" if any(arc.origin in inside for arc in claim.instance.arcs) else "the airports named have no arc"
    )


def _named_base(claim: _Claim) -> str:
    return next((f"{vertex} is a base" for vertex in claim.reason.vertices if vertex in claim.bases), "")


def _no_base(claim: _Claim) -> str:
    return _named_base(claim) or _closed_off(claim)


def _disconnected(claim: _Claim) -> str:
    inside = set(claim.reason.vertices)
    if all(arc.origin in inside for arc in claim.instance.arcs):
        return "every arc is among the airports named"
    return _closed_off(claim)


def _non_base(claim: _Claim) -> str:
    slept_at = {arc.destination for arc in claim.instance.arcs}
    for vertex in claim.reason.vertices:
        if vertex not in slept_at:
            return f"no aircraft sleeps at {vertex}"
    return _named_base(claim) if claim.reason.vertices else "it names no airport"


def _inner_arc(claim: _Claim) -> str:
    for arc in claim.named_arcs:
        if not claim.is_inner(arc):
            return f"{arc.id} has a base at one end"
    return "" if claim.reason.arcs else "it names no arc"


def _inequality(claim: _Claim) -> str:
    lack_before: Counter[str] = Counter()
    lack_after: Counter[str] = Counter()
    for arc in claim.instance.arcs:
        lack_before[arc.origin] += claim.is_inner(arc)
        lack_before[arc.destination] -= arc.origin in claim.bases
        lack_after[arc.destination] += claim.is_inner(arc)
        lack_after[arc.origin] -= arc.destination in claim.bases
    for vertex in claim.reason.vertices:
        if lack_before[vertex] <= 0 and lack_after[vertex] <= 0:
            return f"both inequalities hold at {vertex}"
    return "" if claim.reason.vertices else "it names no airport"


def _hall_violator(claim: _Claim) -> str:
    reason = claim.reason
    if reason.sides is None or len(reason.sides) != len(reason.vertices) or set(reason.sides) - {"in", "out"}:
        return 'each of its vertices needs a side, "in" or "out"'
    members = set(zip(reason.vertices, reason.sides, strict=True))
    if len(members) < len(reason.vertices):
        return "it names a vertex of H twice"
    if fault := _named_base(claim):
        return fault
    k: Counter[str] = Counter()
    joined = set()
    for arc in claim.instance.arcs:
        k[arc.origin] += arc.destination not in claim.bases
        k[arc.destination] -= arc.origin in claim.bases
        if claim.is_inner(arc) and ((arc.origin, "out") in members or (arc.destination, "in") in members):
            joined.add(arc.id)
    demand = sum(max(0, k[vertex]) for vertex in reason.vertices)
    if demand <= len(joined):
        return f"its vertices need {demand} inner arcs, and {len(joined)} are joined to them"
    if reason.arcs and set(reason.arcs) != joined:
        return "the arcs named are not those joined to its vertices"
    return ""


def _long_trip(claim: _Claim) -> str:
    for arc in claim.named_arcs:
        days = claim.days_before(arc) + 1 + claim.days_after(arc)
        if days <= claim.gamma:
            return f"{arc.id} lies on a trip of {days} days"
    return "" if claim.reason.arcs else "it names no arc"


def _counting(claim: _Claim) -> str:
    inside = set(claim.reason.vertices)
    to_fly = available = 0
    for arc in claim.instance.arcs:
        starts_inside, ends_inside = arc.origin in inside, arc.destination in inside
        to_fly += starts_inside or ends_inside
        if ends_inside and not starts_inside:
            available += claim.gamma - claim.days_before(arc)
        if starts_inside and not ends_inside:
            available -= claim.days_after(arc)
    if to_fly <= available:
        return f"the airports named have {to_fly} arcs, and their aircraft have {available} days to fly them"
    return _named_base(claim)


def _weights(claim: _Claim) -> str:
    """Checks that the fleet's total weight would grow every day for ever, though it is bounded."""
    weights, gamma = claim.reason.details.get("weights"), claim.gamma
    if not isinstance(weights, dict):
        return "it gives no weights"
    for vertex, row in weights.items():
        if not isinstance(row, list) or len(row) != gamma - 1 or any(type(w) is not int for w in row):
            return f"{vertex} needs {gamma - 1} whole weights, one for each counter below γ"
        if vertex in claim.bases:
            return f"{vertex} is a base"

    def weight(vertex: str, counter: int) -> int:
        return int(weights[vertex][counter - 1]) if vertex in weights else 0

    growth = 0
    for arc in claim.instance.arcs:
        if arc.origin in weights or arc.destination in weights:
            lowest, highest = claim.days_before(arc) + 1, gamma - claim.days_after(arc)
            if lowest > highest:
                return ""  # No counter suits this arc, which is proof enough.
            counters = [1] if arc.origin in claim.bases else range(lowest, highest + 1)
            growth += min(weight(arc.destination, q) - weight(arc.origin, q - 1) for q in counters)
    return "" if growth > 0 else f"the fleet's total weight need not grow: it can change by {growth} a day"


# Each type's check, and the largest γ for which it is a proof.
_CHECKS: dict[str, tuple[Callable[[_Claim], str], int | None]] = {
    "unbalanced": (_unbalanced, None),
    "no-base": (_no_base, None),
    "non-base": (_non_base, 1),
    "inner-arc": (_inner_arc, 2),
    "inequality": (_inequality, 3),
    "hall-violator": (_hall_violator, 4),
    "long-trip": (_long_trip, None),
    "counting": (_counting, None),
    "weights": (_weights, None),
    "disconnected": (_disconnected, None),
}
