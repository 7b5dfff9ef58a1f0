"""Hours and cycles: what flying uses up, and a check gives back. Another such limit is one more gauge."""

from __future__ import annotations

from collections.abc import Callable
from math import floor
from operator import attrgetter
from typing import NamedTuple

from explorer_core.schedule.airline.fleet import Limits
from explorer_core.schedule.instance import Aircraft, Leg, Rule

UNLIMITED = 2**30
# Hours are decimal fractions, which floating point holds only nearly.
_ROUNDING = 1e-6


class Gauge(NamedTuple):
    """One `rule`, measured in whole steps: `steps` of them make one `unit`, and a leg takes `use(leg)`."""

    rule: Rule
    unit: str
    steps: int
    use: Callable[[Leg], int]
    given_limit: Callable[[Limits], float | None]
    given_start: Callable[[Aircraft], float]

    def limit(self, limits: Limits) -> int:
        return self._room(limits, 0)

    def used_at_start(self, limits: Limits, aircraft: Aircraft) -> int:
        return min(UNLIMITED, self.limit(limits) - self._room(limits, self.given_start(aircraft)))

    def _room(self, limits: Limits, used: float) -> int:
        most = self.given_limit(limits)
        return UNLIMITED if most is None else floor(min(UNLIMITED, (most - used) * self.steps + _ROUNDING))

    def text(self, steps: int) -> str:
        """So many steps, in words.

        >>> GAUGES[0].text(90), GAUGES[1].text(1)
        ('1.5 hours', '1 cycle')
        """
        number = f"{steps / self.steps:,.2f}".rstrip("0").rstrip(".")
        return f"{number} {self.unit}{'s' * (steps != self.steps)}"


GAUGES = (
    Gauge(
        "hours",
        "hour",
        60,
        lambda leg: leg.arrival - leg.departure,
        attrgetter("max_hours"),
        attrgetter("hours"),
    ),
    Gauge("cycles", "cycle", 1, lambda _: 1, attrgetter("max_cycles"), attrgetter("cycles")),
)
