"""Quick proofs of infeasibility that a person can follow. Finding none proves nothing."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import islice

from explorer_core.budget import Budget
from explorer_core.result import Reason
from explorer_core.schedule import reasons
from explorer_core.schedule.bottleneck import find_bottleneck
from explorer_core.schedule.instance import Aircraft, Leg
from explorer_core.schedule.network import Network
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.timetable import Timetable, lowest_night


class Prover:
    """Looks for the quick proofs in one timetable, in which no leg may lack an aircraft."""

    def __init__(self, table: Timetable, fleet: Sequence[Aircraft], budget: Budget) -> None:
        self.table, self.fleet, self.budget = table, fleet, budget

    @cached_property
    def network(self) -> Network:
        return Network(self.table)

    def from_the_fleet(self) -> Reason | None:
        """The reason, if a counter starts too high, or runs out when there is no base."""
        if not self.fleet:
            return None
        table, most_due = self.table, max(self.fleet, key=lambda aircraft: aircraft.counter)
        if most_due.counter > table.gamma:
            return reasons.overdue_at_start(table, most_due)
        if not (table.windows or table.open_ends) and table.gamma - most_due.counter < len(table.nights):
            return reasons.no_base(table, most_due)
        return None

    def stranded(self) -> Reason | None:
        """The reason, if an airport holds more aircraft than can leave it in time for a run of nights."""
        return next(self.all_stranded(range(len(self.table.nights))), None)

    def all_stranded(self, nights: Iterable[int]) -> Iterator[Reason]:
        """A reason for each airport that strands an aircraft, in the runs that end with these nights."""
        table = self.table
        leaving: dict[str, list[Leg]] = defaultdict(list)
        sent: dict[str, list[int]] = defaultdict(list)
        starting: dict[str, list[int]] = defaultdict(list)
        for leg in table.legs:
            leaving[leg.origin].append(leg)
            sent[leg.destination].append(leg.departure)
        for start, due in zip(table.starts, table.due, strict=True):
            starting[table.airport[start]].append(due)
        airports = sorted({*sent, *starting} - table.windows.keys())
        departures = {airport: [leg.departure for leg in leaving[airport]] for airport in airports}
        first_due = min(table.due, default=len(table.nights))
        for night in (night for night in nights if night >= first_due):
            self.budget.check()
            moment, deadline = table.run_begins(night), table.latest_start(night)
            for airport in airports:
                gone = bisect_left(departures[airport], moment)
                due = sum(due <= night for due in starting[airport])
                due += bisect_left(sent[airport], moment) - gone
                later = leaving[airport][gone : bisect_right(departures[airport], deadline)]
                in_time = list(islice((leg for leg in later if leg.arrival <= deadline), due))
                if len(in_time) < due and not self._is_at_an_open_end(airport, night):
                    yield reasons.stranded(table, night, airport, moment, due, in_time)

    def _is_at_an_open_end(self, airport: str, night: int) -> bool:
        """Whether an aircraft there may begin too late, or finish too early, to need a check in the run."""
        if not self.table.open_ends:
            return False
        table, network = self.table, self.network
        nodes = network.nodes_at[airport][:-1]
        last_empty = max(
            (network.moment[node] for node in nodes if not network.waiting[node]), default=-FOREVER
        )
        late = network.unflown(airport, table.nights[table.run_ending(night)[0]])
        return bool(late) or last_empty < table.nights[night] + table.turn

    def unreachable_leg(self) -> Reason | None:
        """The reason, if a leg has a night that no route through it covers."""
        for leg, missed in self.unreachable_legs():
            return reasons.unreachable_leg(self.table, lowest_night(missed), leg)
        return None

    def unreachable_legs(self) -> Iterator[tuple[Leg, int]]:
        """Each leg that no valid route can fly, with the mask of the nights that it must miss."""
        table, network = self.table, self.network
        self.budget.check()
        behind, every_night = network.covers_behind(), table.nights_before(len(table.nights))
        for index, leg in enumerate(table.legs):
            ahead = network.covers_ahead[network.head[index]] & network.still_open[index]
            if missed := every_night ^ (behind[network.tail[index]] | network.landing_covers[index] | ahead):
                yield leg, missed

    def too_many_due(self, nights: Iterable[int]) -> Reason | None:
        """The reason, if a run that ends with one of these nights has a bottleneck before the bases."""
        for night in nights:
            if found := find_bottleneck(self.network, night, self.budget):
                return reasons.too_many_due(self.network, found)
        return None
