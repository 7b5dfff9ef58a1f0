"""Who flies what on each day of a routing, and with which counter. Days count from 0."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result


def walk_noun(period: int) -> str:
    """What to call the closed walks of a routing. Above period 1 they share arcs, and so are not circuits."""
    return "circuit" if period == 1 else "closed walk"


class Aircraft(NamedTuple):
    """An aircraft that goes round closed walk number `circuit` for ever, from position `offset` on day 0."""

    circuit: int
    offset: int


class Duty(NamedTuple):
    """One aircraft's day. It is `maintained` that night if it sleeps at a base."""

    arc: str
    counter: int
    maintained: bool


class Rotation:
    """A routing with its aircraft: the paper's walks W₁, …, Wₘ, and the counters along them.

    Aircraft are numbered from 0, circuit by circuit. Any day can be looked up without those before it.

    >>> from explorer_core.periodic.instance import Arc
    >>> instance = PeriodicInstance(arcs=(Arc("out", "B", "P"), Arc("home", "P", "B")), bases=("B",))
    >>> Rotation.of_circuits(instance, [["out", "home"]]).duty(aircraft=0, day=1)
    Duty(arc='home', counter=2, maintained=True)
    """

    def __init__(
        self, instance: PeriodicInstance, circuits: Sequence[Sequence[str]], aircraft: Sequence[Aircraft]
    ) -> None:
        self.instance = instance
        self.circuits = [list(circuit) for circuit in circuits]
        self.aircraft = list(aircraft)
        self._duties = [_duties(instance, circuit) for circuit in self.circuits]

    @classmethod
    def of_result(cls, instance: PeriodicInstance, result: Result) -> Rotation:
        """The rotation of a feasible answer. Raises ValueError for any other."""
        if result.circuits is None:
            raise ValueError(f"The answer is {result.status}, so it has no rotation.")
        return cls.of_circuits(instance, result.circuits, result.period or 1)

    @classmethod
    def of_circuits(
        cls, instance: PeriodicInstance, circuits: Sequence[Sequence[str]], period: int = 1
    ) -> Rotation:
        """The rotation in which each closed walk carries an aircraft at every `period`-th position."""
        aircraft = [
            Aircraft(number, offset)
            for number, circuit in enumerate(circuits)
            for offset in range(0, len(circuit), period)
        ]
        return cls(instance, circuits, aircraft)

    @classmethod
    def of_walks(cls, instance: PeriodicInstance, walks: Sequence[Sequence[str]]) -> Rotation:
        """The rotation with one aircraft for each walk. They may clash or break γ, but need known arcs."""
        return cls(instance, walks, [Aircraft(number, 0) for number in range(len(walks))])

    @property
    def days_until_all_return(self) -> int:
        """The number of days after which every aircraft is back where it began. It can be astronomical."""
        return math.lcm(*map(len, self.circuits))

    def duty(self, aircraft: int, day: int) -> Duty:
        """What one aircraft does on one day, in O(1) time."""
        circuit, offset = self.aircraft[aircraft]
        duties = self._duties[circuit]
        duty = duties[(offset + day) % len(duties)]
        return duty if duty.counter else duty._replace(counter=day + 1)

    def day(self, day: int) -> list[Duty]:
        """What every aircraft does on one day."""
        return [self.duty(aircraft, day) for aircraft in range(len(self.aircraft))]

    def walks(self) -> list[list[str]]:
        """Each aircraft's own closed walk, from day 0."""
        return [self.circuits[n][offset:] + self.circuits[n][:offset] for n, offset in self.aircraft]


def _duties(instance: PeriodicInstance, circuit: list[str]) -> list[Duty]:
    """The days of one lap. The counters are 0 on a circuit with no base, where they grow for ever."""
    bases = instance.require_bases()
    maintained = [instance.arc_by_id[arc].destination in bases for arc in circuit]
    if not any(maintained):
        return [Duty(arc, 0, False) for arc in circuit]
    counter = maintained[::-1].index(True) + 1
    duties = []
    for arc, at_base in zip(circuit, maintained, strict=True):
        duties.append(Duty(arc, counter, at_base))
        counter = 1 if at_base else counter + 1
    return duties
