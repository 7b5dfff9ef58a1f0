"""The trouble spots that look like gaps in the data: at the file's edges, or where a tail's chain breaks."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import chain

from explorer_core.diagnosis import Trouble
from explorer_core.repair.diagnosing.spells import spells_of
from explorer_core.result import Route
from explorer_core.schedule.audit import chain_breaks, legs_by_tail
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import DAY, spoken_text
from explorer_core.schedule.verifier_reasons import check_reason
from explorer_core.schedule.verifier_rules import Rules, Wrong

AT_THE_EDGE = "Open ends remove it: it rests on nights before an aircraft's first leg, or after its last."
# Legs closer than this are a wrong tail number, with no time for a missing flight.
SHORTEST_MISSING_FLIGHT = 90


def with_edges(
    schedule: Schedule, routes: Sequence[Route], troubles: list[Trouble], opened: Sequence[Route]
) -> list[Trouble]:
    """The troubles, with those marked that open ends remove. `opened` is `routes`, improved with those."""
    left = [place for spell in spells_of(schedule, opened) for place in spell.places]
    kept = {_nearest(troubles, airport, night) for airport, night in set(left)}
    rules, by_aircraft = Rules(replace(schedule, ends="open")), {route.aircraft: route for route in routes}

    def is_edge(position: int, trouble: Trouble) -> bool:
        if not left or position in kept:
            return not left
        if trouble.reason is None:
            # With nothing proved, a better routing and not the open ends may be what removed it.
            return any(_is_beyond(schedule, by_aircraft[name], trouble) for name in trouble.aircraft)
        try:
            check_reason(rules, trouble.reason)
        except Wrong:
            return True
        return False

    return [
        replace(trouble, edge=True, gap=AT_THE_EDGE) if is_edge(position, trouble) else trouble
        for position, trouble in enumerate(troubles)
    ]


def _nearest(troubles: list[Trouble], airport: str, night: int) -> int:
    """The spot that an overdue night of another routing stands for."""

    def distance(position: int) -> tuple[int, bool]:
        trouble = troubles[position]
        days = max(0, (trouble.start or 0) - night, night - (trouble.end or 0)) // DAY
        return days, airport not in trouble.vertices

    return min(range(len(troubles)), key=distance)


def _is_beyond(schedule: Schedule, route: Route, trouble: Trouble) -> bool:
    """Whether the nights that led to a spot reach before the route's first leg, or after its last."""
    if not route.legs:
        return True
    first, last = schedule.leg_by_id[route.legs[0]], schedule.leg_by_id[route.legs[-1]]
    counted_from = (trouble.start or 0) - (schedule.require_gamma() - 1) * DAY
    return counted_from <= first.departure or (trouble.end or 0) > last.arrival


class BrokenChains:
    """The places where the file loses sight of a real tail."""

    def __init__(self, schedule: Schedule) -> None:
        self._lead, self._bases = schedule.require_gamma() * DAY, schedule.require_bases()
        self._breaks = [
            (before, after)
            for _, flown in sorted(legs_by_tail(schedule.legs).items())
            for before, after, cause in chain_breaks(flown, schedule.min_turn)
            if cause == "other airport" and after.departure - before.arrival >= SHORTEST_MISSING_FLIGHT
        ]

    def noted(self, trouble: Trouble) -> Trouble:
        """The spot, with a break next to one of its legs, or else one that leaves its aircraft stranded."""
        legs, places = set(trouble.arcs), set(trouble.vertices) - self._bases.keys()
        stranded = trouble.reason.vertices if trouble.reason and trouble.reason.type == "stranded" else ()
        begins, ends = (trouble.start or 0) - self._lead, (trouble.end or 0) + DAY
        own = (
            (before, after)
            for before, after in self._breaks
            if (before.id in legs and before.destination in places)
            or (after.id in legs and after.origin in places)
        )
        # A flight that is missing out of an airport strands an aircraft after it; one into it, before.
        stranding = (
            (before, after)
            for before, after in self._breaks
            if (before.destination in stranded and before.arrival <= ends)
            or (after.origin in stranded and after.departure >= begins)
        )
        for before, after in chain(own, stranding):
            landed = f"lands at {before.destination} on {spoken_text(before.arrival)}"
            leaves = f"next leaves {after.origin} on {spoken_text(after.departure)}"
            sentence = f"A flight is probably missing: tail {before.tail} {landed}, and {leaves}."
            return replace(trouble, gap=f"{trouble.gap} {sentence}".lstrip())
        return trouble
