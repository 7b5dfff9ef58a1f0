"""The clock of a flight scene, which turns moments into frames."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Sequence

from explorer_core.scenes.schedule.logbook import Log

HOUR = 60


class Clock:
    """A frame for each hour in which something happens; the idle hours between them pass in one step."""

    def __init__(self, logs: Sequence[Log], nights: Sequence[int], day_start: int) -> None:
        def hours(start: int, end: int) -> range:
            return range(start - (start - day_start) % HOUR, end + HOUR, HOUR)

        moments = {*nights, (nights[0] if nights else 0) - HOUR}
        for log in logs:
            for leg in log.legs:
                moments.update(hours(leg.departure, leg.arrival)[:48], hours(leg.arrival, leg.arrival))
            moments.update(hours(check.start, check.start)[-1] for check in log.checks)
        self.moments = sorted(moments)
        if any(leg.departure <= self.moments[0] for log in logs for leg in log.legs[:1]):
            self.moments.insert(0, self.moments[0] - HOUR)

    def frame(self, moment: int) -> float:
        index = bisect_right(self.moments, moment) - 1
        if index + 1 == len(self.moments):
            return index
        before, after = self.moments[index : index + 2]
        return round(index + (moment - before) / (after - before), 3)

    def frames(self, start: int, end: int) -> range:
        """The frames whose moment is from `start` up to, and not including, `end`."""
        return range(bisect_left(self.moments, start), bisect_left(self.moments, end))
