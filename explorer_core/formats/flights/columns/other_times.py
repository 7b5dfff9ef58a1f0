"""The spare columns that may hold more flights, or a part of each flight's time."""

from __future__ import annotations

from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import SIDES, could_be_times, gaps, is_duration, most
from explorer_core.schedule.times import DAY


def _is_same_event(survey: Survey, column: Column) -> bool:
    """Whether a time is the departure or arrival again: as flown, at boarding, or in another zone."""
    for side, end, earliest, latest in (("departure", "from", -90, 45), ("arrival", "to", -30, 20)):
        own = survey[side]
        apart = gaps(own.minutes, column.minutes) if own else []
        rows = [
            (gap, offset or 0)
            for gap, offset in zip(apart, survey.offsets(end), strict=False)
            if gap is not None
        ]
        for sign in (0, 1, -1):
            if most((gap + sign * offset - earliest) % DAY <= latest - earliest for gap, offset in rows):
                return True
    return False


def _completes_a_time(survey: Survey, column: Column) -> bool:
    """Whether a column holds what a time lacks: its minutes, its half of the day, or a day to add."""
    times = [own for side in SIDES if (own := survey[side])]
    marks = {text.upper().replace(".", "") for text in column.values}
    if marks <= {"AM", "PM"}:
        return "PM" in marks and all((minutes or 0) < 13 * 60 for own in times for minutes in own.minutes)
    if column.says("departure") and column.says("day") and set(column.cells) & {"", "0"}:
        return marks - {"0"} in ({"1"}, {"+1"})
    follows_hours = any(own.at + 1 == column.at and own.wholes and own.wholes[-1] <= 24 for own in times)
    return (
        follows_hours
        and bool(column.wholes)
        and 0 < column.wholes[-1] < 60
        and not column.says("flight", "label")
    )


def doubt_other_times(survey: Survey) -> None:
    """Ask about times that may be those of more flights, such as the way back."""
    for column in () if survey.is_bts else survey.spare():
        if _completes_a_time(survey, column):
            survey.doubt(column, "may be a part of each time, but a time must stand in one cell, as in 18:05")
        elif column.says("return") and could_be_times(column):
            survey.doubt(column, "may hold the times of return flights, which need rows of their own")
        elif column.holds_plain_times and not column.says("actual", "duration", "utc", "local", "zone"):
            is_short = max(filter(None, column.minutes), default=0) < 4 * 60
            is_length = is_short or is_duration(survey, column, "minutes")
            is_stamp = len(column.values) == 1 < len(column.cells)
            if not (is_length or is_stamp or _is_same_event(survey, column)):
                survey.doubt(column, "holds times that are neither the departures nor the arrivals")
