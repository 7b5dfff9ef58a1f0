"""Which trouble spots look like gaps in the data: at the file's edges, or where a real tail's chain breaks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from explorer_core.diagnosis import Trouble
from explorer_core.repair.diagnosing.spells import spells_of
from explorer_core.result import Route
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import DAY, spoken_text
from explorer_core.schedule.verifier_reasons import check_reason
from explorer_core.schedule.verifier_rules import Rules, Wrong

AT_THE_EDGE = (
    "It comes from nights before an aircraft's first leg or after its last, which open ends leave out."
)


def with_edges(
    schedule: Schedule, routes: Sequence[Route], troubles: list[Trouble], opened: Sequence[Route]
) -> list[Trouble]:
    """Marks the spots that open ends remove. `opened` is `routes`, improved with open ends."""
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


class _Break(NamedTuple):
    """A real tail lands by one leg, and next leaves another airport."""

    before: Leg
    after: Leg


class BrokenChains:
    """The places where the file loses sight of a real tail."""

    def __init__(self, schedule: Schedule) -> None:
        self._lead = schedule.require_gamma() * DAY
        self._at: dict[str, list[_Break]] = defaultdict(list)
        for found in _breaks(schedule):
            for airport in {found.before.destination, found.after.origin} - schedule.require_bases().keys():
                self._at[airport].append(found)

    def noted(self, trouble: Trouble) -> Trouble:
        """The spot, with the break that lies nearest to it in time, if one lies at its airports and days."""
        begins, ends = (trouble.start or 0) - self._lead, trouble.end or 0
        airports = [*trouble.vertices, *(trouble.reason.vertices if trouble.reason else ())]
        near = [
            found
            for airport in airports
            for found in self._at.get(airport, ())
            if begins <= found.before.arrival <= ends or begins <= found.after.departure <= ends + DAY
        ]
        if not near:
            return trouble
        before, after = min(near, key=lambda found: abs(found.before.arrival - begins))
        sentence = (
            f"A flight is probably missing: tail {before.tail} lands at {before.destination} on "
            f"{spoken_text(before.arrival)}, and next leaves {after.origin} on {spoken_text(after.departure)}."
        )
        return replace(trouble, gap=f"{trouble.gap} {sentence}".lstrip())


def _breaks(schedule: Schedule) -> Iterator[_Break]:
    flown = sorted((leg for leg in schedule.legs if leg.tail), key=lambda leg: (leg.tail, leg.departure))
    for before, after in pairwise(flown):
        if before.tail == after.tail and before.destination != after.origin:
            yield _Break(before, after)
