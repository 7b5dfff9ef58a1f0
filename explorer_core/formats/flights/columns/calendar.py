"""Which columns say when a row is flown: a date, or days of operation and a period of validity."""

from __future__ import annotations

from itertools import pairwise

from explorer_core.formats.flights.cells import has_date
from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.days import doubt_other_days, settle_days
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import gaps, most
from explorer_core.formats.values.moments import date_of
from explorer_core.formats.values.weekdays import WEEKDAYS

_DATE_PARTS = ("year", "month", "day")
_PERIOD = ("valid_from", "valid_to")


def _departure_is_dated(survey: Survey) -> bool:
    return (departure := survey["departure"]) is not None and any(map(has_date, departure.values))


def _is_dated(survey: Survey) -> bool:
    return "date" in survey.roles or "day" in survey.roles or _departure_is_dated(survey)


def _check_dates(survey: Survey) -> None:
    """Take their roles from columns that are headed as dates, but hold something else."""
    roles, date = survey.roles, survey.unchosen("date")
    if date and not any(map(has_date, date.values)) and (date.holds_weekdays or date.holds_day_numbers):
        roles.setdefault("day", roles.pop("date"))
    for role in ("date", *_PERIOD):
        if (column := survey.unchosen(role)) and (column.holds_periods or column.holds_words):
            del roles[role]
    if survey.chosen.get("valid_from") and survey.unchosen("date"):
        survey.set_aside("date")


def _take_as_weekdays(survey: Survey, day: Column) -> None:
    """Use a "day" as the weekday. But 1 to 7 may count a month or a plan, so warn, or ask."""
    survey.use({"days": day})
    if not day.wholes or day.wholes[-1] > 7:
        return
    dates = survey.values.days
    if dates and date_of(dates[0]).weekday():
        del survey.roles["days"]
        why = "may give the day of the week, or else the day of the month or of a plan"
        survey.doubt(day, why, {"day" if date_of(dates[0]).day == 1 else "days": day})
    else:
        survey.warnings.append(
            f"The column {day} was read as the day of the week, where 1 is Monday. If it is the day of the "
            f"month or of a plan, give --column day={day.at + 1}."
        )


def _settle_date_parts(survey: Survey) -> None:
    """Keep a year, month and day that give the date. A lone "day" may be a date, a weekday or a number."""
    roles, day = survey.roles, survey["day"]
    has_date_column = "date" in survey.chosen or ("date" in roles and not survey.is_bts)
    if all(part in roles for part in _DATE_PARTS) and day and day.holds_numbers and not has_date_column:
        survey.set_aside("date")
    elif "date" in roles or _departure_is_dated(survey):
        survey.set_aside("year", "month", *(["day"] if day and day.holds_day_numbers else []))
        if roles.pop("day", None) is not None and day and day.holds_weekdays and survey.is_open("days"):
            roles["days"] = day.at
    elif day and (day.holds_day_numbers or (day.wholes and ("month" in roles or "day" in survey.chosen))):
        survey.set_aside(*(() if "month" in roles else ("year",)))
    else:
        for part in _DATE_PARTS:
            roles.pop(part, None)
        if day and day.holds_dates:
            roles["date"] = day.at
        elif day and day.holds_weekdays and survey.is_open("days"):
            _take_as_weekdays(survey, day)


def _are_one_flights_dates(survey: Survey, first: Column, last: Column) -> bool:
    """Whether two dates are those of departure and arrival: a day apart just where a flight is overnight."""
    departure, arrival = survey["departure"], survey["arrival"]
    if not (departure and arrival):
        return False
    rows = zip(
        gaps(survey.days_of(first), survey.days_of(last)),
        gaps(departure.minutes, arrival.minutes),
        strict=True,
    )
    spans = [(days, minutes) for days, minutes in rows if days is not None and minutes is not None]
    return all(abs(days) <= 1 for days, _ in spans) and most(
        (days == (minutes < 0) for days, minutes in spans), 0.8
    )


def _in_order(survey: Survey, first: Column, last: Column) -> bool:
    return all(gap is None or gap >= 0 for gap in gaps(survey.days_of(first), survey.days_of(last)))


def _spare_dates(survey: Survey) -> list[Column]:
    return [column for column in survey.spare() if column.holds_bare_dates and not column.says("actual")]


def _repeats_weekly(survey: Survey) -> bool:
    """Whether some row names several days of the week."""
    days = survey["days"]
    named = days.weekdays if days else []
    return any(len(each or ()) > 1 for each in named) or any(day in survey.roles for day in WEEKDAYS)


def _settle_two_dates(survey: Survey, first: Column, last: Column) -> None:
    if not _in_order(survey, first, last) and _in_order(survey, last, first):
        first, last = last, first
    period = dict(zip(_PERIOD, (first, last), strict=True))
    new = {role: column for role, column in period.items() if survey[role] is not column}
    if not _repeats_weekly(survey) and _are_one_flights_dates(survey, first, last):
        if new or first.cells != last.cells:
            survey.set_aside(*_PERIOD)
            survey.use(
                {"date": first, "arrival_date": last},
                "" if first.says("date") else "the dates of departure and arrival",
            )
    elif not new:
        return
    elif _in_order(survey, first, last) and (first.side, last.side) == ("departure", "arrival"):
        survey.use(period)
    elif _in_order(survey, first, last) and _repeats_weekly(survey) and len(new) == 2:
        survey.use(period, "the first and last date of each row")
    else:
        survey.doubt(next(iter(new.values())), "may bound the dates on which its row is flown", new)


def _settle_one_date(survey: Survey, column: Column) -> None:
    if _repeats_weekly(survey) or column.says("period") or (column.side and not column.says(column.side)):
        role = _PERIOD[column.side == "arrival"]
        if column.says("period") and column.side and survey.is_open(role):
            survey.use({role: column})
        elif role not in survey.chosen:
            survey.doubt(column, "may bound the dates on which its row is flown", {role: column})
    elif column.says("date", "departure", "day") and column.side != "arrival" and survey.is_open("date"):
        survey.use({"date": column})
    elif len(column.values) > 1 and column.side is None and survey.is_open("date"):
        survey.use({"date": column}, "the date of each flight")
    elif "date" not in survey.chosen:
        survey.doubt(column, "may be the date of each flight", {"date": column})


def _doubt_date_parts(survey: Survey) -> None:
    """Ask about a year that stands beside a month and a day, in either order."""

    def within(column: Column, least: int, greatest: int) -> bool:
        return bool(column.wholes) and least <= column.wholes[0] and column.wholes[-1] <= greatest

    for (one, month), (_, other) in pairwise(pairwise(survey.columns)):
        for year, day in ((one, other), (other, one)):
            if (
                within(year, 1980, 2100)
                and within(month, 1, 12)
                and within(day, 1, 31)
                and day.at not in survey.passed
            ):
                guess = dict(zip(_DATE_PARTS, (year, month, day), strict=True))
                survey.doubt(year, "and the two beside it may give the date of each flight", guess)
                return


def _find_dates(survey: Survey) -> None:
    periods = [column for column in survey.spare() if column.holds_periods]
    if periods and all(map(survey.is_open, _PERIOD)):
        survey.use(
            dict.fromkeys(_PERIOD, periods[0]),
            "" if periods[0].says("period") else "the first and last date of each row",
        )
        return
    if any(role in survey.chosen for role in _PERIOD) and all(
        role in (*survey.chosen, *survey.roles) for role in _PERIOD
    ):
        return
    named = [column for role in _PERIOD if (column := survey[role])]
    dates = [*named, *_spare_dates(survey)]
    if len(dates) > 1:
        first, last = sorted(dates[:2], key=lambda column: column is survey["valid_to"])
        _settle_two_dates(survey, first, last)
    elif dates and not named:
        _settle_one_date(survey, dates[0])
    elif not dates:
        _doubt_date_parts(survey)


def _account_for_dated(survey: Survey) -> None:
    """Ask or warn where a table of dated rows, each one flight, also reads like a timetable."""
    date, days = survey.unchosen("date"), survey["days"]
    is_period = all(role in survey.roles for role in _PERIOD)
    lasts = [*filter(None, [survey["valid_to"]]), *_spare_dates(survey)]
    if date and not is_period:
        for last in lasts:
            spans = gaps(survey.days_of(date), survey.days_of(last))
            ends_period = _repeats_weekly(survey) or last is survey["valid_to"]
            if ends_period and most(span is not None and span > 1 for span in spans):
                guess = {"valid_from": date, "valid_to": last}
                survey.doubt(last, f"may end a period that starts at {date}", guess)
                return
    if days and _repeats_weekly(survey) and not is_period:
        survey.warnings.append(
            f"Each row is flown on its own date only, so the days of operation in {days} were left out."
        )


def settle_calendar(survey: Survey) -> None:
    """Settle the columns that say on which days each row is flown."""
    _check_dates(survey)
    _settle_date_parts(survey)
    if "day" not in survey.roles:
        settle_days(survey, _is_dated(survey))
    if not _is_dated(survey):
        _find_dates(survey)
    if _is_dated(survey):
        _account_for_dated(survey)
        survey.set_aside("days", *_PERIOD, *WEEKDAYS)
    else:
        doubt_other_days(survey)
