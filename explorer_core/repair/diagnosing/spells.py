"""Where a routing is overdue: each aircraft's spells of overdue nights, and those that belong together."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from explorer_core.result import Route
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import DAY


class Spell(NamedTuple):
    """Overdue `nights` in a row, as moments, of the aircraft that flies `route` by these `legs`."""

    route: Route
    legs: list[Leg]
    nights: list[int]

    def place(self, moment: int) -> str:
        """Where the aircraft is, or is bound for, just before this moment."""
        flown = bisect_left(self.legs, moment, key=lambda leg: leg.departure)
        return self.legs[flown - 1].destination if flown else self.route.start

    @property
    def places(self) -> list[tuple[str, int]]:
        """Each overdue night, with its airport."""
        return [(self.place(night), night) for night in self.nights]

    def way_there(self, gamma: int) -> list[Leg]:
        """The legs flown in the γ days before the spell and during it, and the one that led to those."""
        moments = (self.nights[0] - gamma * DAY, self.nights[-1])
        first, last = (bisect_left(self.legs, moment, key=lambda leg: leg.departure) for moment in moments)
        return self.legs[max(0, first - (first == last)) : last]


def spells_of(schedule: Schedule, routes: Sequence[Route]) -> Iterator[Spell]:
    """The spells of each of these routes."""
    for route in routes:
        if route.overdue_nights:
            legs = [schedule.leg_by_id[leg] for leg in route.legs]
            for _, run in groupby(enumerate(route.overdue_nights), lambda pair: pair[1] - pair[0] * DAY):
                yield Spell(route, legs, [night for _, night in run])


def joined(keys: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    """The positions of these lists, in groups that are linked by shared keys.

    >>> joined(["ab", "c", "bd"])
    [[0, 2], [1]]
    """
    from networkx.utils import UnionFind

    groups = UnionFind(range(len(keys)))
    first_with: dict[Hashable, int] = {}
    for position, own in enumerate(keys):
        groups.union(position, *(first_with.setdefault(key, position) for key in own))
    return sorted(map(sorted, groups.to_sets()))
