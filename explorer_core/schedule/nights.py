"""The nights of a schedule, and the night that each maintenance window belongs to.

The paper counts "days with no maintenance", and defines no day outside its quiet nights. Here a *night* is
the moment `day_start` of each day. It resets the counter of an aircraft that has a check for it, and adds 1
to any other, as the arcs of M and of N ∖ M do in Section 3.1.
"""

from __future__ import annotations

from typing import NamedTuple

from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import DAY

# Stands for "since ever" (negated) and "for ever" at the two ends of a route.
FOREVER = 10**12


def night_range(schedule: Schedule) -> range:
    """The moments of the nights, as in `horizon_nights`, without building the list."""
    if schedule.span is None:
        return range(0, 0, DAY)
    first_departure, last_arrival = schedule.span
    first = first_departure - (first_departure - schedule.day_start) % DAY
    last = last_arrival + (schedule.day_start - last_arrival) % DAY
    return range(first, last + 1, DAY)


def horizon_nights(schedule: Schedule) -> list[int]:
    """The moments of the nights. A schedule without legs has none.

    They run from the last one at or before the first departure to the first one at or after the last arrival.
    """
    return list(night_range(schedule))


def window_of_night(base: Base, night: int) -> tuple[int, int]:
    """When the window that belongs to the night at moment `night` opens and closes.

    A window belongs to the night nearest its middle, and to the later one on a tie.

    >>> window_of_night(Base("B", opens=22 * 60, closes=6 * 60), night=DAY + 180)
    (1320, 1800)
    """
    # In half minutes, since the middle of a window may fall between two minutes.
    middle_after_night = (2 * (base.opens - night) + base.window_length + DAY) % (2 * DAY) - DAY
    opens = night + (middle_after_night - base.window_length) // 2
    return opens, opens + base.window_length


class Windows(NamedTuple):
    """One base's windows over the horizon. Nights are numbered from 0; the moments are night 0's."""

    opens: int
    closes: int
    duration: int
    night_count: int

    def first_night(self, arrival: int) -> int:
        """The first night whose check can still begin at `arrival` or later."""
        return max(0, -((self.closes - self.duration - arrival) // DAY))

    def last_night(self, departure: int) -> int:
        """The last night whose check can be over by `departure`."""
        return min(self.night_count - 1, (departure - self.opens - self.duration) // DAY)

    def nights_checked(self, arrival: int, departure: int) -> range:
        """The nights for which one unbroken stay gives maintenance."""
        if departure - arrival < self.duration:
            return range(0)
        return range(self.first_night(arrival), self.last_night(departure) + 1)

    def check_start(self, night: int, arrival: int) -> int:
        """The first moment at which an aircraft that lands at `arrival` can begin this night's check."""
        return max(arrival, self.opens + night * DAY)


def base_windows(schedule: Schedule) -> dict[str, Windows]:
    """The windows of each base, by airport."""
    nights = night_range(schedule)
    return {
        airport: Windows(*window_of_night(base, nights.start), base.duration, len(nights))
        for airport, base in schedule.require_bases().items()
    }
