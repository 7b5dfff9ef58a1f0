"""The verifier's own count of who stands at each airport, and of where an aircraft can go next."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict

from explorer_core.schedule.instance import Leg
from explorer_core.schedule.verifier_rules import ENDLESS, Rules


class Traffic:
    """Which legs an aircraft can go on to. It cannot outstay a departure that empties the airport."""

    def __init__(self, rules: Rules) -> None:
        self.turn = rules.schedule.min_turn
        self.leaving: dict[str, list[Leg]] = defaultdict(list)
        self.departures: dict[str, list[int]] = defaultdict(list)
        self.ready: dict[str, list[int]] = defaultdict(list)
        for aircraft in rules.fleet:
            self.ready[aircraft.at].append(-ENDLESS)
        for leg in sorted(rules.schedule.legs, key=lambda leg: leg.arrival):
            self.ready[leg.destination].append(leg.arrival + self.turn)
        for leg in sorted(rules.schedule.legs, key=lambda leg: leg.departure):
            self.leaving[leg.origin].append(leg)
            self.departures[leg.origin].append(leg.departure)
        self.empties = {
            airport: [moment for moment in self.departures[airport] if self.staying(airport, moment) <= 0]
            for airport in rules.schedule.airports
        }

    def staying(self, airport: str, moment: int) -> int:
        """How many aircraft are ready at this moment and do not leave until later."""
        return bisect_right(self.ready[airport], moment) - bisect_right(self.departures[airport], moment)

    def forbid_staying(self, airport: str, moment: int) -> None:
        self.empties[airport] = sorted([*self.empties[airport], moment])

    def must_leave_by(self, airport: str, landed: int) -> int:
        empties = self.empties[airport]
        position = bisect_left(empties, landed + self.turn)
        return empties[position] if position < len(empties) else ENDLESS

    def onward(self, airport: str, landed: int, not_before: int) -> list[Leg]:
        departures = self.departures[airport]
        first = bisect_left(departures, max(not_before, landed + self.turn))
        return self.leaving[airport][first : bisect_right(departures, self.must_leave_by(airport, landed))]
