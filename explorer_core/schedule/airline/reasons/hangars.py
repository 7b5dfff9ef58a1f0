"""Count the checks that a fleet needs against those that the bases can make."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import Any, NamedTuple

from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.airline.fleet import aircraft_text
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.wear import UNLIMITED
from explorer_core.schedule.reasons import nights_details
from explorer_core.schedule.times import DAY, night_text


class Shortfall(NamedTuple):
    """A run of `nights` in which some `aircraft` have `needed` more checks than there is `room` for."""

    nights: range
    aircraft: int
    needed: int
    room: int


class Hangars:
    """The count of checks. `room[night]` bounds a night's, by capacity and by the aircraft at the bases."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.bases = [base for base in problem.windows if any(base in kind.bases for kind in problem.kinds)]
        by_base = [list(self._room_at(base)) for base in self.bases]
        self.room = [sum(rooms[night] for rooms in by_base) for night in range(len(problem.nights))]
        self._room_before = list(accumulate(self.room, initial=0))
        self._alike = Counter((plane.kind.gamma, plane.aircraft.counter) for plane in problem.planes)
        if problem.open_ends:
            legs = problem.legs
            moves = [(leg.departure, 1, leg.origin) for leg in legs]
            moves += [(leg.arrival, -1, leg.destination) for leg in legs]
            self._first_departures = _unmatched(moves)
            self._last_arrivals = _unmatched((-moment, -sign, at) for moment, sign, at in moves)

    def _room_at(self, base: str) -> Iterator[int]:
        problem, window = self.problem, self.problem.windows[base]
        starting = sum(plane.aircraft.at == base for plane in problem.planes)
        arrivals = sorted(leg.arrival for leg in problem.legs if leg.destination == base)
        departures = [leg.departure for leg in problem.legs if leg.origin == base]
        last_start = window.closes - window.duration
        too_early = min(last_start, window.opens + window.duration - 1)
        for night in range(len(problem.nights)):
            landed = bisect_right(arrivals, last_start + night * DAY)
            gone = bisect_right(departures, too_early + night * DAY)
            yield max(0, min(problem.room(base, night), starting + landed - gone))

    def _need(self, run: range) -> tuple[int, int]:
        """How many aircraft need checks within a run of nights, and how many checks they need."""
        problem = self.problem
        if problem.open_ends:
            begun = bisect_right(self._first_departures, problem.nights[run[0]] - 1)
            going_on = bisect_right(self._last_arrivals, -problem.nights[run[-1]])
            serving = max(0, begun + going_on - len(problem.planes))
            return serving, serving * (len(run) // max(kind.gamma for kind in problem.kinds))
        needs = [
            (number, (len(run) + (min(counter, gamma) - 1) * (run.start == 0)) // gamma)
            for (gamma, counter), number in self._alike.items()
        ]
        return sum(number for number, each in needs if each), sum(number * each for number, each in needs)

    def fewest_checks(self) -> int:
        """A lower bound on the checks of a valid routing."""
        nights = range(len(self.problem.nights))
        runs = [nights[first : len(nights) - last] for first in range(4) for last in range(4)]
        by_nights = max((self._need(run)[1] for run in runs if run and self.problem.planes), default=0)
        return max([by_nights, *(needed for _, _, needed in self._wear_needs())])

    def _wear_needs(self) -> Iterator[tuple[int, int, int]]:
        """The number of each gauge that limits every aircraft, the steps flown, and the checks needed."""
        problem = self.problem
        for number, gauge in enumerate(problem.gauges):
            longest = max((kind.limits[number] for kind in problem.kinds), default=0)
            if 0 < longest < UNLIMITED:
                flown = sum(map(gauge.use, problem.legs))
                in_hand = sum(plane.kind.limits[number] - plane.used[number] for plane in problem.planes)
                yield number, flown, -((in_hand - flown) // longest)

    def _runs(self) -> list[range]:
        """The runs of nights as long as some γ, and then those from the first night."""
        nights = range(len(self.problem.nights) if self.problem.planes else 0)
        lengths = sorted({kind.gamma for kind in self.problem.kinds})
        runs = [nights[max(0, last + 1 - length) : last + 1] for length in lengths for last in nights]
        return runs + [nights[: last + 1] for last in nights]

    def checks_a_night(self) -> float:
        """A lower bound on the checks of the busiest night."""
        return max((self._need(run)[1] / len(run) for run in self._runs()), default=0)

    def shortfalls(self) -> Iterator[Shortfall]:
        for run in self._runs():
            aircraft, needed = self._need(run)
            if needed > (room := self._room_before[run.stop] - self._room_before[run.start]):
                yield Shortfall(run, aircraft, needed, room)

    def reason(self) -> Reason | None:
        """The reason, if the nights or the flying need more checks than the bases can make."""
        if found := next(self.shortfalls(), None):
            return self._no_room(found)
        for number, flown, needed in self._wear_needs():
            if needed > sum(self.room):
                gauge, problem = self.problem.gauges[number], self.problem
                limit = gauge.text(max(kind.limits[number] for kind in problem.kinds))
                message = (
                    f"The flying needs {count(needed, 'check')}, and the bases can make {sum(self.room):,}. "
                    f"The legs add up to {gauge.text(flown)}, for {self._fleet_text(len(problem.planes))}, "
                    f"and a check gives an aircraft at most {limit} more. {self._room_text()}"
                )
                details = self._details(range(len(problem.nights))) | {"limit": gauge.rule}
                return Reason("too-much-flying", message, self.bases, details=details)
        return None

    def _no_room(self, found: Shortfall) -> Reason:
        problem, run = self.problem, found.nights
        held = sum(problem.capacities.get(base, UNLIMITED) for base in self.bases)
        first, last = (night_text(problem.nights[night]) for night in (run[0], run[-1]))
        when = f"the {len(run):,} nights from {first} to {last}" if len(run) > 1 else f"the night of {first}"
        gammas = listing([f"{gamma}" for gamma in sorted({kind.gamma for kind in problem.kinds})])
        who = self._fleet_text(found.aircraft) + " in service throughout" * problem.open_ends
        checks = count(found.needed, "check")
        need = f"With γ = {gammas}, {who} need{'s' * (found.aircraft == 1)} {checks} in {when}."
        if found.needed > held * len(run):
            nightly = f"{found.needed / len(run):,.2f}".rstrip("0").rstrip(".")
            verb = "check a night is" if nightly == "1" else "checks a night are"
            message = f"{nightly} {verb} needed, and the hangars hold {held:,}. {need}"
        else:
            message = (
                f"{checks} {'is' if found.needed == 1 else 'are'} needed, and the bases "
                f"can make {found.room:,}. {need} {self._room_text()}"
            )
        details = self._details(run) | {"needed": found.needed, "room": found.room}
        return Reason("no-room", message, self.bases, details=details)

    def _type(self) -> str | None:
        problem = self.problem
        return problem.kinds[0].name if "types" in problem.rules and len(problem.kinds) == 1 else None

    def _fleet_text(self, size: int) -> str:
        return f"{size:,} {'aircraft' if (name := self._type()) is None else aircraft_text(name)}"

    def _room_text(self) -> str:
        if not self.bases:
            return "No base can check them."
        limited = ", and no more than its capacity" * bool(self.problem.capacities)
        bases = listing(self.bases)
        return f"A base ({bases}) can check only the aircraft that are there in its window{limited}."

    def _details(self, run: range) -> dict[str, Any]:
        first, last = self.problem.nights[run[0]], self.problem.nights[run[-1]]
        names = [kind.name for kind in self.problem.kinds] if "types" in self.problem.rules else None
        return {**nights_details(first, last), "types": names}


def _unmatched(moves: Iterable[tuple[int, int, str]]) -> list[int]:
    """The moments, in order, of the moves of +1 that no move of -1 at their airport has made up for yet."""
    spare, moments = Counter[str](), []
    for moment, sign, airport in sorted(moves):
        if sign > 0 and not spare[airport]:
            moments.append(moment)
        else:
            spare[airport] -= sign
    return moments
