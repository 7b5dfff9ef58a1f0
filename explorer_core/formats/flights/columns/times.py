"""Which columns hold the times of departure and arrival, their zones, and the duration."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from itertools import permutations
from statistics import median

from explorer_core.formats.flights.cells import parse_days_later, parse_duration
from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.one_clock import likely_minutes
from explorer_core.formats.tables.columns import plain_name
from explorer_core.formats.tables.headers import AS_FLOWN_IN_BTS
from explorer_core.schedule.times import DAY

SIDES = ("departure", "arrival")
_MOST_COLUMNS_PAIRED = 16


def gaps(first: Sequence[int | None], second: Sequence[int | None]) -> list[int | None]:
    """Row by row, the second value less the first, or None where either is missing."""
    return [None if a is None or b is None else b - a for a, b in zip(first, second, strict=True)]


def most(answers: Iterable[bool], share: float = 0.5) -> bool:
    """Whether more than this `share` of the answers are true."""
    listed = list(answers)
    return sum(listed) > share * len(listed)


def could_be_times(column: Column) -> bool:
    """Whether a column with no known header may hold times. Small numbers count many other things."""
    if column.holds_plain_times:
        return True
    packed = column.mostly(re.compile(r"[0-9]{3,4}|[0-9]{1,2}\.[0-9]{2}|.*\+[0-9]").match)
    is_other = column.says("date", "day", "period", "number", "flight", "count", "zone") and not column.says(
        "time"
    )
    return column.holds_times and not column.holds_dates and not is_other and (packed or column.says("time"))


def _shifts(survey: Survey) -> list[int | None]:
    """How far each row's destination is ahead of its origin."""
    return gaps(survey.offsets("from"), survey.offsets("to"))


def _readings(survey: Survey, first: Column, second: Column) -> list[tuple[int, int] | None]:
    """Each row's minutes from one time to the other: if they are on one clock, and if they are local."""
    shifts = _shifts(survey)
    return [
        None if gap is None else (gap % DAY, (gap - (shift or 0)) % DAY)
        for gap, shift in zip(gaps(first.minutes, second.minutes), shifts, strict=True)
    ]


def misfit(survey: Survey, first: Column, second: Column) -> float:
    """By how many minutes the flights between these two times typically miss their likely length."""
    likely = map(likely_minutes, survey.airports("from"), survey.airports("to"))
    misses = [
        min(abs(minutes - (expected or 120)) if minutes >= 15 else DAY for minutes in both)
        for both, expected in zip(_readings(survey, first, second), likely, strict=True)
        if both
    ]
    return median(misses) if misses else DAY


def _by_words(survey: Survey, side: str) -> None:
    """Take the column whose header speaks of this time. A scheduled time comes before any other."""
    own, other = survey[side], survey[SIDES[side == "departure"]]
    found = [
        column
        for column in survey.spare()
        if column.side == side and not column.says("duration", "return", "zone") and could_be_times(column)
    ]
    if own is None and side == "arrival" and other and not other.says("actual"):
        found = [column for column in found if not column.says("actual")]

    def merit(column: Column) -> tuple[bool, ...]:
        same_clock = other is None or column.in_utc == other.in_utc
        return column.says("scheduled"), not column.says("actual"), column.says(side), same_clock

    best = max(found, key=merit, default=None)
    if (
        best
        and side not in survey.chosen
        and (own is None or (best.says("scheduled") and not own.says("scheduled")))
    ):
        survey.set_aside(side)
        survey.use({side: best})


def _guess_times(survey: Survey, missing: list[str]) -> None:
    survey.lack(*missing)
    spare = [column for column in survey.spare() if could_be_times(column)]
    spare = sorted(spare, key=lambda column: not column.holds_plain_times)[:_MOST_COLUMNS_PAIRED]
    departure, arrival = survey["departure"], survey["arrival"]
    if missing == ["departure"] and arrival is None:
        survey.guess({"departure": spare[0]} if spare else {})
        return
    pairs = [
        pair
        for pair in permutations([*filter(None, (departure, arrival)), *spare], 2)
        if departure in (None, pair[0]) and arrival in (None, pair[1])
    ]

    def merit(pair: tuple[Column, ...]) -> tuple[float, ...]:
        # Scheduled times are mostly round, and actual ones are not.
        rounded = sum(column.mostly(re.compile("[05]$").search) for column in pair)
        miss = misfit(survey, *pair)
        return sum(column.holds_plain_times for column in pair), miss < 45, rounded, -miss

    if best := max(pairs, key=merit, default=None):
        survey.guess({side: column for side, column in zip(SIDES, best, strict=True) if side in missing})
    elif spare:
        survey.guess({missing[0]: spare[0]})


def is_duration(survey: Survey, column: Column, unit: str) -> bool:
    """Whether a column mostly gives the time from departure to arrival."""
    departure, arrival = survey["departure"], survey["arrival"]
    if not (departure and arrival):
        return False

    def differs(readings: tuple[int, int], minutes: int | None, shift: int | None) -> bool:
        # Zones that are unknown, or that change their clocks meanwhile, still differ by quarters of an hour.
        if minutes is None or (readings[0] - minutes) % 15:
            return True
        return shift is not None and min(abs(each - minutes % DAY) for each in readings) > 60

    durations = column.parsed(lambda text: parse_duration(text, unit))
    rows = zip(_readings(survey, departure, arrival), durations, _shifts(survey), column.cells, strict=True)
    return not most(differs(both, minutes, shift) for both, minutes, shift, cell in rows if both and cell)


def _stated_unit(column: Column) -> str:
    if column.says("hours"):
        return "hours"
    is_packed = column.mostly(re.compile(r"[01][0-9]{1,2}[0-5][0-9]").fullmatch)
    return "hhmm" if is_packed and any(text[0] == "0" for text in column.values) else "minutes"


def _settle_duration(survey: Survey) -> None:
    """Find the unit of a duration, and leave out one that is something else, such as the time aloft."""
    if survey.is_open("duration") and "arrival" not in survey.roles:
        named = (each for each in survey.spare() if each.says("duration") and not each.says("actual"))
        if column := next((each for each in named if any(each.parsed(parse_duration))), None):
            survey.use({"duration": column})
    column, departure, arrival = survey["duration"], survey["departure"], survey["arrival"]
    if column is None or survey.is_bts:
        return
    survey.duration_unit = _stated_unit(column)
    if not (departure and arrival) or departure is arrival or departure.in_utc != arrival.in_utc:
        return
    units = (survey.duration_unit, "minutes", "hhmm", "hours", "seconds")
    if unit := next((unit for unit in units if is_duration(survey, column, unit)), None):
        survey.duration_unit = unit
    elif "duration" not in survey.chosen and len(column.cells) > 1:
        survey.set_aside("duration")
        survey.warnings.append(
            f"The column {column} is not the time from departure to arrival, so it was left out."
        )


def _settle_arrival_day(survey: Survey) -> None:
    """Leave out an "arrival day" that is no count of days after the departure, such as a weekday."""
    column, departure, arrival = survey.unchosen("arrival_day"), survey["departure"], survey["arrival"]
    if not (column and column.values and departure and arrival):
        return
    later = column.parsed(parse_days_later)
    rows = zip(gaps(departure.minutes, arrival.minutes), later, _shifts(survey), strict=True)
    too_long = most((gap or 0) + (days or 0) * DAY - max(shift or 0, 0) > DAY for gap, days, shift in rows)
    if too_long or set(later) == {None}:
        survey.set_aside("arrival_day")
        if column.holds_dates and survey.is_open("arrival_date"):
            survey.use({"arrival_date": column})


def settle_times(survey: Survey) -> None:
    """Settle the columns of departure, arrival, duration and the arrival's day."""
    for side in SIDES:
        column = survey.unchosen(side)
        if column and column.holds_dates and not any(column.minutes):
            others = (each for each in survey.spare() if could_be_times(each))
            if not column.holds_times or any(others):
                del survey.roles[side]
    if survey.is_bts and plain_name(survey.table.header("departure")).startswith(("crs", "sched")):
        for role in ("arrival", "duration"):
            if (column := survey.unchosen(role)) and plain_name(column.header) in AS_FLOWN_IN_BTS:
                survey.set_aside(role)
    if survey.is_open("departure") and survey.is_open("arrival"):
        spans = [column for column in survey.spare() if column.holds_spans]
        if len(spans) == 1:
            survey.use(dict.fromkeys(SIDES, spans[0]), "the departure and arrival times")
    for side in SIDES:
        _by_words(survey, side)
    _settle_duration(survey)
    needed = SIDES[:1] if "duration" in survey.roles else SIDES
    if missing := [side for side in needed if side not in survey.roles]:
        _guess_times(survey, missing)
    _settle_arrival_day(survey)
