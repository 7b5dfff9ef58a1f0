"""A graph has no times or days, so a table that has them must not become one unasked."""

from __future__ import annotations

import re
from collections.abc import Collection
from itertools import pairwise

from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.survey import Survey

_TIME_HEADER = re.compile(r"time|hora|heure|zeit|utc", re.IGNORECASE)
_NUMBERED_DAY = re.compile(r"(?:day|d)[ _]?\d+|\d\d?[- ]?[a-z]{3}", re.IGNORECASE)
_DAY_ONLY_ABOVE_NUMBERS = ("tag", "dag", "night")
_FOR_TIMES = "For flights, name the times with --column departure=HEADER --column arrival=HEADER."
_FOR_DAYS = "Lines of flying are those of one day, so keep one day's rows, or add the times of the flights."


def _holds_times(column: Column) -> bool:
    if column.holds_plain_times or (column.holds_numbers and _TIME_HEADER.search(column.header)):
        return True
    # Flight numbers, distances and the like can look like 1400 too, but their headers say so.
    is_explained = column.is_aside or column.says("duration") or column.header.lower() == "weight"
    return column.holds_times and max(map(len, column.values)) > 3 and not is_explained


def _holds_days(column: Column) -> bool:
    """Whether the rows are on differing days. One date for all of them changes nothing."""
    by_values = column.holds_dates or column.holds_plain_weekdays or column.mostly(_NUMBERED_DAY.fullmatch)
    counts_days = column.holds_numbers and column.header.lower() in _DAY_ONLY_ABOVE_NUMBERS
    return len(column.values) > 1 and (by_values or counts_days or column.says("day", "date"))


def _span_flights(start: Column, end: Column) -> bool:
    """Whether two neighbouring columns could be minutes on a clock, a flight's length apart in every row."""
    if end.at != start.at + 1 or start.is_aside or end.is_aside or len(start.wholes) < 2 or not end.wholes:
        return False
    pairs = [(first, last) for first, last in zip(start.cells, end.cells, strict=True) if first and last]
    return start.wholes[-1] >= 60 and all(15 <= float(last) - float(first) <= 1200 for first, last in pairs)


def refuse_timed_columns(survey: Survey, used: Collection[int]) -> None:
    """Raise ChoiceNeeded if a column that is neither `used` nor ignored holds times, dates or days."""
    accounted = {*used, *survey.passed, survey.roles.get("flight"), survey.roles.get("tail")}
    left_out = [column for column in survey.columns if column.at not in accounted and column.values]
    in_minutes = [start for start, end in pairwise(left_out) if _span_flights(start, end)]
    for column in left_out:
        is_times = column in in_minutes or (_holds_times(column) and not column.holds_bare_dates)
        if is_times or _holds_days(column):
            survey.doubt(column, f"seems to hold {'times' if is_times else 'days'}, which a graph would lose")
            advice = _FOR_TIMES if is_times else _FOR_DAYS
            survey.ask(f"{advice} To read every row as an arc anyway, give --kind periodic.")
