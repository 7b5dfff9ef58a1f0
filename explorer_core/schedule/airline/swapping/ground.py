"""Who shares the ground with whom, in a routing that keeps changing."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict

from explorer_core.schedule.airline.swapping.routing import Routing

# How far back among an airport's landings to look for aircraft that are still there.
MOST_LANDINGS_SCANNED = 200


class Ground:
    """The landings at each airport in order of time, and by kind too unless the problem is mixed."""

    def __init__(self, routing: Routing) -> None:
        self.routing, problem, pricing = routing, routing.problem, routing.pricing
        grounds: dict[object, list[int]] = defaultdict(list)
        self._landings: list[list[int]] = [[]] * pricing.end
        for landing in sorted(range(pricing.end), key=pricing.arrival.__getitem__):
            kind = None if problem.is_mixed else problem.planes[routing.plane_of[landing]].kind
            self._landings[landing] = grounds[pricing.airport[landing], kind]
            self._landings[landing].append(landing)
        # How many aircraft a landing finds on the ground does not depend on the routing.
        self._rank, self._company = [0] * pricing.end, [0] * pricing.end
        for landings in grounds.values():
            leaving = sorted(pricing.departure[routing.following[landing]] for landing in landings)
            for rank, landing in enumerate(landings):
                self._rank[landing] = rank
                self._company[landing] = rank - bisect_left(leaving, pricing.arrival[landing])

    def partners(self, landing: int) -> list[int]:
        """The other landings whose aircraft could trade departures with this one's, by its own turn."""
        routing, pricing = self.routing, self.routing.pricing
        following, arrival, departure = routing.following, pricing.arrival, pricing.departure
        landings, rank, company = self._landings[landing], self._rank[landing], self._company[landing]
        turn = routing.problem.planes[routing.plane_of[landing]].kind.turns[pricing.airport[landing]]
        landed, leg = arrival[landing], following[landing]
        found = landings[rank + 1 : bisect_right(landings, departure[leg] - turn, key=arrival.__getitem__)]
        for other in reversed(landings[max(0, rank - MOST_LANDINGS_SCANNED) : rank] if company else ()):
            if (leaves := departure[following[other]]) >= landed:
                if leaves >= landed + turn:
                    found.append(other)
                if not (company := company - 1):
                    break
        return [other for other in found if following[other] != leg]
