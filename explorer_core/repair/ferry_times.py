"""Which ferry flights there could be: between any two airports, at any time inside the horizon."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count

from explorer_core.airports import distance_km
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import FOREVER, base_windows, night_range

TAXI_AND_CLIMB_MINUTES = 35
KM_A_MINUTE = 13


class FerryTimes:
    """How long each ferry flight takes, and when it is worth leaving.

    A ferry takes as long as the quickest leg on its route, or else on the way back. Failing that, its time
    follows from the distance, or is the longest leg's if an airport's place is unknown.
    """

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.windows = schedule, base_windows(schedule)
        nights = night_range(schedule)
        self.first, self.last = (nights[0], nights[-1]) if nights else (0, 0)
        flown = sorted((leg.arrival - leg.departure, leg.origin, leg.destination) for leg in schedule.legs)
        self._longest = flown[-1][0] if flown else 1
        self._minutes = {(destination, origin): minutes for minutes, origin, destination in reversed(flown)}
        self._minutes |= {(origin, destination): minutes for minutes, origin, destination in reversed(flown)}

    def minutes(self, origin: str, destination: str) -> int:
        if (origin, destination) not in self._minutes:
            km = distance_km(origin, destination)
            estimate = (
                self._longest if km is None else TAXI_AND_CLIMB_MINUTES + 5 * round(km / KM_A_MINUTE / 5)
            )
            self._minutes[origin, destination] = estimate
        return self._minutes[origin, destination]

    def leaving(self, origin: str, destination: str, departure: int) -> Leg:
        """The ferry that leaves at this moment, with no id yet."""
        return Leg(
            "", origin, destination, departure, departure + self.minutes(origin, destination), ferry=True
        )

    def departures(self, airport: str, arrival: int) -> Iterator[int]:
        """The moments worth trying for a ferry whose aircraft lands at `arrival`.

        It loses nothing by leaving as soon as it has turned, or has finished a check. With open ends, an
        aircraft that has not flown yet may also gain by waiting for any night to pass.
        """
        ready = max(self.first, arrival + self.schedule.min_turn)
        yield ready
        if arrival == -FOREVER and self.schedule.ends == "open":
            yield from night_range(self.schedule)
        if window := self.windows.get(airport):
            for night in range(window.first_night(arrival), window.night_count):
                yield max(ready, window.check_start(night, arrival) + window.duration)

    def chains(self, most: int) -> Iterator[list[Leg]]:
        """The ferries that do for all routings with one ferry at most, then two, and so on.

        A list equals the one before if they do for every routing. It ends before a list longer than `most`.
        """
        schedule = self.schedule
        landings: Iterable[tuple[str, int]] = [
            *((aircraft.at, -FOREVER) for aircraft in schedule.aircraft or ()),
            *((leg.destination, leg.arrival) for leg in schedule.legs),
        ]
        found: dict[Leg, None] = {}
        for allowed in count(1):
            # Several aircraft may need the very same flight.
            copies = min(allowed, len(schedule.aircraft or ()))
            known = len(found)
            for origin, arrival in landings:
                for departure in self.departures(origin, arrival):
                    for destination in schedule.airports:
                        ferry = self.leaving(origin, destination, departure)
                        if destination != origin and ferry.arrival <= self.last:
                            found[ferry] = None
                if len(found) > most:
                    return
            if len(found) * copies > most:
                return
            yield list(found) * copies
            landings = [(ferry.destination, ferry.arrival) for ferry in list(found)[known:]]
