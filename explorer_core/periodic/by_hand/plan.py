"""A routing in the making: closed walks that are built one arc at a time."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import Literal, NamedTuple

from explorer_core.periodic.instance import Arc, PeriodicInstance

Status = Literal["building", "overdue", "stuck", "finished"]


class Flight(NamedTuple):
    """An arc, flown on one `day` of the period. Days count from 0."""

    arc: str
    day: int


# A pick is the next flight, or FLY_ON, which reopens the walk that has just closed.
Pick = Flight | None
FLY_ON: Pick = None


class Plan:
    """The walks that `picks` make. Each arc is to be flown once on each of the `period` days.

    A walk starts at a base, and closes when it is back there after a whole number of periods. Every routing
    of this period can be built so. Raises ValueError for a pick that is not allowed.

    >>> arcs = (Arc("out", "B", "P"), Arc("home", "P", "B"))
    >>> plan = Plan(PeriodicInstance(arcs=arcs, bases=("B",), gamma=2), picks=[Flight("out", 0)])
    >>> plan.at, plan.counter, plan.options()
    ('P', 2, [Flight(arc='home', day=0)])
    """

    def __init__(self, instance: PeriodicInstance, period: int = 1, picks: Iterable[Pick] = ()) -> None:
        self.instance, self.period = instance, period
        self.bases, self.gamma = instance.require_bases(), instance.require_gamma()
        self.picks: list[Pick] = []
        self.walks: list[list[Flight]] = []
        # The counter with which each flight so far is flown, and that for the next.
        self.counters: dict[Flight, int] = {}
        self.counter = 1
        self.is_open = False
        self._leaving: dict[str, list[str]] = defaultdict(list)
        for arc in instance.arcs:
            self._leaving[arc.origin].append(arc.id)
        for pick in picks:
            self.add(pick)

    def arc(self, flight: Flight) -> Arc:
        return self.instance.arc_by_id[flight.arc]

    @property
    def at(self) -> str | None:
        """Where the latest walk has got to."""
        return self.arc(self.walks[-1][-1]).destination if self.walks else None

    @property
    def day(self) -> int:
        """The day of the period on which the latest walk would fly on."""
        return (self.walks[-1][-1].day + 1) % self.period if self.walks else 0

    @property
    def flights_left(self) -> int:
        return len(self.instance.arcs) * self.period - len(self.counters)

    @property
    def status(self) -> Status:
        if self.counter > self.gamma:
            return "overdue"
        if not self.flights_left and not self.is_open:
            return "finished"
        return "building" if self.options() else "stuck"

    def options(self) -> list[Flight]:
        """What can be flown next. A new walk is offered each arc out of a base, on its first free day."""
        if self.is_open:
            return self._onward() if self.counter <= self.gamma else []
        firsts = (
            next(self._free(Flight(arc, day) for day in range(self.period)), None)
            for base in self.instance.bases or ()
            for arc in self._leaving[base]
        )
        return [flight for flight in firsts if flight is not None]

    def allows(self, pick: Pick) -> bool:
        if pick is None:
            return not self.is_open and bool(self._onward())
        if pick in self.counters or self.counter > self.gamma:
            return False
        if self.is_open:
            return (self.arc(pick).origin, pick.day) == (self.at, self.day)
        return self.arc(pick).origin in self.bases and 0 <= pick.day < self.period

    def add(self, pick: Pick) -> None:
        if not self.allows(pick):
            raise ValueError(f"{pick} cannot come next.")
        self.picks.append(pick)
        if pick is None:
            self.is_open = True
            return
        if not self.is_open:
            self.walks.append([])
        self.walks[-1].append(pick)
        self.counters[pick] = self.counter
        self.counter = 1 if self.at in self.bases else self.counter + 1
        first = self.walks[-1][0]
        self.is_open = (self.at, self.day) != (self.arc(first).origin, first.day)

    def circuits(self) -> list[list[str]]:
        """The walks of a finished plan as an answer has them: each turned so that it starts on day 0."""
        turns = [-walk[0].day % self.period for walk in self.walks]
        return [
            [flight.arc for flight in walk[turn:] + walk[:turn]]
            for walk, turn in zip(self.walks, turns, strict=True)
        ]

    def _onward(self) -> list[Flight]:
        arcs = [] if self.at is None else self._leaving[self.at]
        return list(self._free(Flight(arc, self.day) for arc in arcs))

    def _free(self, flights: Iterable[Flight]) -> Iterator[Flight]:
        return (flight for flight in flights if flight not in self.counters)


def plan_of(instance: PeriodicInstance, circuits: Iterable[Sequence[str]], period: int) -> Plan:
    """The finished plan that has the closed walks of a valid answer."""
    plan = Plan(instance, period)
    for circuit in circuits:
        flights = [Flight(arc, place % period) for place, arc in enumerate(circuit)]
        turn = next(place for place, flight in enumerate(flights) if plan.arc(flight).origin in plan.bases)
        for place, flight in enumerate(flights[turn:] + flights[:turn]):
            if place and not plan.is_open:
                plan.add(FLY_ON)
            plan.add(flight)
    return plan
