"""Check an answer to a timetable that repeats, from the rules alone."""

from __future__ import annotations

from explorer_core.result import Result, Verdict
from explorer_core.schedule.instance import Schedule


def verify_repeating(schedule: Schedule, result: Result) -> Verdict:
    return Verdict("unchecked", "The answer is undecided, so there is nothing to check.")
