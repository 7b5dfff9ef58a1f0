"""The solver's story, as plain data. Nights are positions in `horizon_nights`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from explorer_core.result import Route
from explorer_core.schedule.instance import Aircraft


class Swap(NamedTuple):
    """Two aircraft on the ground together exchange the rest of their routes.

    `first` was overdue on `night`. Each keeps its first `…_keeps` legs. `mended` is by how many the fleet's
    overdue nights fell, to `overdue_left`; it is 0 or less for a swap that only prepares a later one.
    """

    first: str
    second: str
    airport: str
    moment: int
    first_keeps: int
    second_keeps: int
    night: int
    mended: int
    overdue_left: int


class Regrouping(NamedTuple):
    """One try of the exact model on the legs of some `aircraft`, from `begins` to `ends`.

    The first of them was overdue on `night`. The try took `mended` overdue nights away, and left
    `overdue_left`. `routes` are the new legs of those that changed.
    """

    aircraft: list[str]
    night: int
    begins: int
    ends: int
    mended: int
    overdue_left: int
    routes: dict[str, list[str]]


@dataclass(frozen=True)
class ScheduleTrace:
    """The steps from the first routing to the best attempt, for the pictures to retell.

    Routings are lists of leg ids, in the order of `fleet`; `…_overdue` maps aircraft to nights.

    The swaps lead from `first_routing` (first in, first out) to `best_attempt`, which is valid only if
    `best_overdue` is empty. Both are empty when a leg has no aircraft. The `regroupings` go on from there,
    and list the tries that mended nothing too. When they or the exact model found the answer, the result's
    routes differ from `best_attempt`.
    """

    fleet: tuple[Aircraft, ...]
    first_routing: list[list[str]]
    first_overdue: dict[str, list[int]]
    swaps: list[Swap]
    best_attempt: list[Route]
    best_overdue: dict[str, list[int]]
    regroupings: list[Regrouping] = field(default_factory=list)

    def routing_after(self, swap_count: int) -> list[list[str]]:
        """The routing after that many swaps, ready for `routes.build_routes`."""
        routes = {aircraft.id: legs for aircraft, legs in zip(self.fleet, self.first_routing, strict=False)}
        for swap in self.swaps[:swap_count]:
            first, second = routes[swap.first], routes[swap.second]
            routes[swap.first] = first[: swap.first_keeps] + second[swap.second_keeps :]
            routes[swap.second] = second[: swap.second_keeps] + first[swap.first_keeps :]
        return [list(legs) for legs in routes.values()]
