"""Which columns of a timetable hold its days of operation."""

from __future__ import annotations

import re

from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.report import quoted
from explorer_core.formats.values.moments import folded
from explorer_core.formats.values.weekdays import SPELLINGS, WEEKDAYS

_MARK = re.compile(r"(?i)[0-7](?:\.0)?|[xyns.✓✔•*]|[tf]|true|false|yes|no|si|sim|n[aã]o|oui|non|ja|nein")
_DATE_WITHOUT_YEAR = re.compile(r"(?i)\d\d? ?-?[a-z]{3}\b.*|[a-z]{3} \d\d?\b.*|\d\d?[/.]\d\d?\.?(?: ?-.*)?")
_NOT_DAYS = ("flight", "number", "label", "aircraft", "type", "carrier", "time", "duration", "zone")
_RESTRICTION = re.compile(r"(?i)\b(?:only|except|not on|until|excepto|exceto|sauf|nur|außer)\b")


def _is_one_digit(column: Column) -> bool:
    return bool(column.wholes) and column.wholes[-1] <= 9


def _names_day(column: Column, name: str, letter: str) -> bool:
    words = re.findall(r"[a-z]+", folded(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", column.header)))
    return any(name.startswith(word) or word == letter for word in words)


def _settle_day_columns(survey: Survey) -> None:
    """Find seven columns of marks side by side, one for each day."""
    named = {survey.roles[day] for day in WEEKDAYS if day in survey.roles}
    if len(named) == 7 or any(day in survey.chosen for day in WEEKDAYS):
        return
    taken = {at for role, at in survey.roles.items() if role not in WEEKDAYS} | survey.passed
    marks = [each.at not in taken and all(map(_MARK.fullmatch, each.values)) for each in survey.columns]
    runs = [survey.columns[at : at + 7] for at in range(len(marks) - 6) if all(marks[at : at + 7])]
    for run in runs:
        for spelling in SPELLINGS:
            days = [(spelling.first_day + place) % 7 for place in range(7)]
            if all(map(_names_day, run, [spelling.names[day] for day in days], spelling.letters)):
                survey.use({WEEKDAYS[day]: column for day, column in zip(days, run, strict=True)})
                return
    if run := next(
        (run for run in runs if sum(each.wholes != [0] and bool(each.values) for each in run) > 3), []
    ):
        why = "and the six after it look like a mark for each day of the week"
        survey.doubt(run[0], why, dict(zip(WEEKDAYS, run, strict=True)))


def _candidates(survey: Survey) -> list[Column]:
    """The spare columns that hold days of operation, by their values alone or with their headers."""
    spare = [column for column in survey.spare() if not column.says("arrival")]
    named = [column for column in spare if column.says("day") and not column.says("count", "zone", "month")]
    return [
        column
        for column in spare
        if column.holds_plain_weekdays
        or (column in named and column.holds_weekdays and not column.holds_day_numbers)
    ]


def settle_days(survey: Survey, dated: bool) -> None:
    """Settle the column, or the seven columns, that give the days of operation."""
    own = survey.unchosen("days")
    if own and own.says("count") and own.holds_numbers and (_is_one_digit(own) or not own.holds_weekdays):
        del survey.roles["days"]
    elif own and _is_one_digit(own) and any(each.holds_plain_weekdays for each in _candidates(survey)):
        survey.set_aside("days")
    if not dated:
        _settle_day_columns(survey)
    if survey.is_open("days") and not any(day in survey.roles for day in WEEKDAYS):
        found = [column for column in _candidates(survey) if not column.says("except")]
        found.sort(key=lambda column: (not column.holds_plain_weekdays, not column.says("day")))
        if found and (found[0].says("day", "count") or dated):
            survey.use({"days": found[0]})
        elif found and all(found[0].cells):
            survey.use({"days": found[0]}, "the days of operation")


def _may_be_days(column: Column) -> bool:
    """Whether numbers such as 135 and 67, or letters, may be days of operation rather than labels."""
    lengths = set(map(len, column.values))
    are_labels = len(column.values) == len(column.cells) > 2 and len(lengths) == 1
    is_figure = any(re.fullmatch(r"\d[.,]\d+|[A-WYZ]\d+", text) for text in column.values)
    is_other = column.says(*_NOT_DAYS)
    return column.holds_weekdays and max(lengths) > 1 and not (are_labels or is_figure or is_other)


def _may_number_days(column: Column) -> bool:
    """Whether a few small numbers, each on several rows, may say on which day a row is flown."""
    numbers = column.wholes
    is_other = column.says(*_NOT_DAYS)
    is_mark = numbers in ([0, 1], [1]) or not all(column.cells)
    return 1 < len(numbers) < len(column.cells) and numbers[-1] <= 31 and not (is_other or is_mark)


def _may_limit_dates(survey: Survey, column: Column) -> bool:
    """Whether a column speaks of dates in a way that cannot be read, such as "5 Jan" or a season's name."""
    if len(set(column.cells)) == 1 or ("valid_from" in survey.roles and "valid_to" in survey.roles):
        return False
    lacks_year = column.mostly(_DATE_WITHOUT_YEAR.fullmatch) and not column.holds_numbers
    return (
        lacks_year
        or column.holds_dates
        or (column.says("date", "period", "month") and not column.says("count"))
    )


def _doubt_as_days(survey: Survey, column: Column) -> bool:
    """Ask if a column may give the days of a timetable that has none. Returns whether it may."""
    varies = len(set(column.cells)) > 1
    if column.holds_plain_weekdays:
        survey.doubt(column, "looks like days of operation", {"days": column})
    elif column.says("count") and column.holds_numbers and column.wholes != [7]:
        survey.doubt(column, "counts flights, but no column says on which days they are flown")
    elif _may_number_days(column) or (
        column.says("day") and column.holds_day_numbers and column.wholes[-1] > 1
    ):
        role = "day" if column.holds_day_numbers else "days"
        survey.doubt(column, "may number the day on which its row is flown", {role: column})
    elif _may_be_days(column):
        survey.doubt(column, "may be days of operation", {"days": column})
    elif varies and column.says("day", "count") and not (column.holds_numbers or column.says("time")):
        survey.doubt(column, "may say on which days its row is flown, but is not understood")
    return column.at in survey.passed


def doubt_other_days(survey: Survey) -> None:
    """Ask about each spare column of a timetable that may say when its rows are flown."""
    for column in survey.spare():
        if column.says("arrival") or column.at in survey.roles.values():
            continue
        has_days = any(role in survey.roles for role in ("days", "day", *WEEKDAYS))
        if column.says("except") and (column.holds_weekdays or column.holds_dates):
            survey.doubt(column, "lists days without the flight, but only the days with it can be read")
        elif not has_days and "days" not in survey.chosen and _doubt_as_days(survey, column):
            continue
        elif (
            (days := survey.unchosen("days"))
            and column.holds_plain_weekdays
            and not column.says("utc", "local")
        ):
            if days.weekdays != column.weekdays:
                survey.doubt(column, f"has other days of operation than {days}")
        elif _may_limit_dates(survey, column):
            survey.doubt(column, "may limit the dates on which its row is flown, but is not understood")
        elif remark := next(filter(_RESTRICTION.search, column.values), None):
            survey.warnings.append(f"The remarks in {column}, such as {quoted(remark)}, were not applied.")
