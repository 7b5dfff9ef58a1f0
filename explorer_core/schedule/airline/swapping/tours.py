"""Routes as the local search holds them, and the cheapest choice of checks along a stretch of one.

The planes' starts are *landings* 0, 1, …, and the legs follow in order of departure, so that landings grow
along every route. A *stop* is a chance of a check. All gauges are packed into one integer, a field for each,
so that one subtraction compares them all with their limits.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from explorer_core.schedule.airline.problem import Kind, Problem
from explorer_core.schedule.nights import FOREVER

# (night, packed wear since the route's start, slot, landing). A route's two ends are stops in slot NO_SLOT.
Stop = tuple[int, int, int, int]
NO_SLOT = 0
_FIELD = 34
# With open ends, an aircraft is offered this many nights before its first leg and after its last.
_MOST_IDLE_STOPS = 7


class Tour(NamedTuple):
    """The route of plane number `plane`: its `landings`, its `stops`, and the places of those `made`.

    Each stretch from one stop made to the next has its `penalties` entry. `late` counts the overdue nights,
    and `worn` the stretches that pass a limit.
    """

    plane: int
    landings: list[int]
    stops: list[Stop]
    made: list[int]
    penalties: list[float]
    late: int
    worn: int


class Pricing:
    """What stops cost, and what it costs to go too long without one.

    A check costs `check_price` while its slot has `room`, and its `crowding` price more once it is full.
    The penalty of a stretch is multiplied by the `urgency` of its first and last landing together.
    """

    def __init__(self, problem: Problem, check_price: float, wear_price: float) -> None:
        self.problem, self.check_price, self.wear_price = problem, check_price, wear_price
        planes, legs, night_count = problem.planes, problem.legs, len(problem.nights)
        self.end = len(planes) + len(legs)
        self.airport = [plane.aircraft.at for plane in planes] + [leg.destination for leg in legs]
        self.arrival = [-FOREVER] * len(planes) + [leg.arrival for leg in legs]
        self.departure = [-FOREVER] * len(planes) + [leg.departure for leg in legs] + [FOREVER]
        self.use = [0] * self.end
        for field, gauge in enumerate(problem.gauges):
            for landing, leg in enumerate(legs, len(planes)):
                self.use[landing] += gauge.use(leg) << field * _FIELD
        self._guard = _packed([1 << _FIELD - 1] * len(problem.gauges))
        self._allowance = {kind: self._guard + _packed(kind.limits) for kind in problem.kinds}

        self._first_slot = {base: 1 + number * night_count for number, base in enumerate(problem.windows)}
        self.slots = [("", -1), *((base, night) for base in problem.windows for night in range(night_count))]
        self.room = [problem.room(*slot) for slot in self.slots]
        self.urgency = [0.5] * self.end
        self.crowding = [wear_price] * len(self.slots)

    def stay(self, plane: int, landing: int, leg: int, wear: int) -> list[Stop]:
        """The stops of a plane between a landing and its next leg, which may be `end`."""
        problem, airport, stops = self.problem, self.airport[landing], []
        aircraft, kind, used, _ = problem.planes[plane]
        if airport in kind.bases:
            first_slot = self._first_slot[airport]
            nights = problem.windows[airport].nights_checked(self.arrival[landing], self.departure[leg])
            stops = [(night, wear, first_slot + night, landing) for night in nights]
        if landing != plane and leg != self.end:
            return stops
        first, until = 0, len(problem.nights)
        if problem.open_ends:
            if landing == plane:
                first, stops = problem.night_after(self.departure[leg]), stops[-_MOST_IDLE_STOPS:]
            if leg == self.end:
                until, stops = problem.night_after(self.arrival[landing]), stops[:_MOST_IDLE_STOPS]
            stops = [(min(until, max(first - 1, night)), wear, slot, landing) for night, _, slot, _ in stops]
        if landing == plane:
            stops.insert(0, (first - min(aircraft.counter, kind.gamma), -_packed(used), NO_SLOT, landing))
        if leg == self.end:
            stops.append((until, wear, NO_SLOT, landing))
        return stops

    def stops_along(self, plane: int, landings: Sequence[int]) -> list[Stop]:
        stops, wear = [], 0
        for landing, leg in pairwise([*landings, self.end]):
            wear += self.use[landing]
            stops += self.stay(plane, landing, leg, wear)
        return stops

    def _wear_penalty(self, kind: Kind, used: int) -> float:
        """The price of wear: half for passing a limit at all, and all of it again for each quarter beyond."""
        penalty = 0.0
        for limit in kind.limits:
            used, own = divmod(used, 1 << _FIELD)
            if own > limit:
                penalty += 0.5 + 4 * (own - limit) / max(1, limit)
        return self.wear_price * penalty

    def penalty(self, kind: Kind, since: Stop, until: Stop) -> float:
        """The price of having no check between two stops. An overdue night costs 1."""
        late, used = until[0] - since[0] - kind.gamma, until[1] - since[1]
        is_worn = (self._allowance[kind] - used) & self._guard != self._guard
        return (late if late > 0 else 0) + (self._wear_penalty(kind, used) if is_worn else 0)

    def cheapest(self, kind: Kind, stops: Sequence[Stop]) -> tuple[float, list[int]]:
        """The least cost from the first stop to the last, and the places of the stops made in between."""
        gamma, guard, allowance = kind.gamma, self._guard, self._allowance[kind]
        room, crowding, urgency, check_price = self.room, self.crowding, self.urgency, self.check_price
        costs, came_from, best = [0.0], [0], 0.0
        for place in range(1, len(stops)):
            night, wear, slot, landing = stops[place]
            due, left = night - gamma, allowance - wear
            best, source = 1e18, 0
            for earlier in range(place - 1, -1, -1):
                since, cost = stops[earlier], costs[earlier]
                is_late, is_worn = since[0] < due, (left + since[1]) & guard != guard
                if is_late:
                    cost += (due - since[0]) * (urgency[since[3]] + urgency[landing])
                if is_worn and cost < best:
                    cost += self._wear_penalty(kind, wear - since[1]) * (urgency[since[3]] + urgency[landing])
                if cost < best:
                    best, source = cost, earlier
                elif is_late or is_worn:
                    break
            costs.append(best + check_price if room[slot] > 0 else best + check_price + crowding[slot])
            came_from.append(source)
        made, place = [], came_from[-1]
        while place:
            made.append(place)
            place = came_from[place]
        return best, made[::-1]

    def tour(self, plane: int, landings: list[int], stops: list[Stop], made: list[int]) -> Tour:
        kind = self.problem.planes[plane].kind
        penalties = [self.penalty(kind, stops[one], stops[other]) for one, other in pairwise(made)]
        late = worn = 0
        for penalty, (one, other) in zip(penalties, pairwise(made), strict=True):
            if penalty:
                nights = max(0, stops[other][0] - stops[one][0] - kind.gamma)
                late, worn = late + nights, worn + (penalty > nights)
        return Tour(plane, landings, stops, made, penalties, late, worn)

    def release(self, slots: Iterable[int]) -> float:
        """Give back these slots, and return what they cost."""
        price = 0.0
        for slot in slots:
            self.room[slot] += 1
            price += self.check_price if self.room[slot] > 0 else self.check_price + self.crowding[slot]
        return price

    def take(self, slots: Iterable[int]) -> None:
        for slot in slots:
            self.room[slot] -= 1


def _packed(fields: Iterable[int]) -> int:
    return sum(value << number * _FIELD for number, value in enumerate(fields))
