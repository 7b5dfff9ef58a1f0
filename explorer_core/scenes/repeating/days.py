"""A rotation day by day: what its ring shows, and its table."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from typing import NamedTuple

import pandas as pd

from explorer_core.result import Check, Result
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.repeating.unrolled import Rotation, moved, rotations_of
from explorer_core.schedule.repeating.words import day_name
from explorer_core.schedule.times import DAY, clock_text


class Day(NamedTuple):
    """One day of a rotation: the `legs` that leave, the airports where it `stops`, and its `counter`.

    It ends with a night at the airport `sleeps` (None in the air), which may have a `check`.
    """

    name: str
    counter: int
    legs: list[Leg]
    stops: list[str]
    sleeps: str | None
    check: Check | None

    @property
    def way(self) -> str:
        """The day's airports, as in "B→P→B". It is empty for a day on the ground."""
        return "→".join([leg.origin for leg in self.legs[:1]] + [leg.destination for leg in self.legs])


def days_of(schedule: Schedule, rotation: Rotation) -> list[Day]:
    """The days from the schedule's first, as the rotation's first aircraft flies them."""
    start, length = night_range(schedule).start, rotation.days * DAY
    back = (start - rotation.legs[0].departure) // length * length
    legs = [moved(leg, back + turn * length) for turn in (-1, 0, 1, 2) for leg in rotation.legs]
    departures = [leg.departure for leg in legs]
    checks = {(night - start) % length: check for night, check in rotation.checks.items()}
    days = []
    for number, counter in enumerate(rotation.counters(start)):
        dawn, night = start + number * DAY, start + (number + 1) * DAY
        first, after = bisect_left(departures, dawn), bisect_right(departures, night - 1)
        stops = [leg.destination for leg in legs[first - 1 : after - 1] if leg.arrival > dawn]
        sleeps = legs[after - 1].destination if legs[after - 1].arrival <= night else None
        name = day_name(schedule, dawn + DAY // 2) if schedule.repeats == 7 else f"day {number + 1}"
        days.append(
            Day(name, counter, legs[first:after], stops, sleeps, checks.get((night - start) % length))
        )
    return days


def check_text(check: Check) -> str:
    return f"{check.base}, {clock_text(check.start)} to {clock_text(check.end)}"


def rotation_table(schedule: Schedule, result: Result) -> pd.DataFrame:
    """A row for each day of each rotation."""
    rows = [
        {
            "rotation": number,
            "type": rotation.type,
            "day": place,
            "weekday": day.name if schedule.repeats == 7 else "",
            "counter": day.counter,
            "way": day.way,
            "legs": " ".join(leg.id for leg in day.legs),
            "night at": day.sleeps or "in the air",
            "check": check_text(day.check) if day.check else "",
        }
        for number, rotation in enumerate(rotations_of(schedule, result), 1)
        for place, day in enumerate(days_of(schedule, rotation), 1)
    ]
    table = pd.DataFrame(rows)
    return table.drop(
        columns=[name for name in ("type", "weekday") if not any(row[name] for row in rows)], errors="ignore"
    )
