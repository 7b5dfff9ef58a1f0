"""Settling every column of a table of flights, in order: ends, times, zones, dates, and labels."""

from __future__ import annotations

import re

from explorer_core.formats.flights.columns.calendar import settle_calendar
from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.ends import settle_ends
from explorer_core.formats.flights.columns.other_times import doubt_other_times
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import settle_times
from explorer_core.formats.flights.columns.zones import settle_zones
from explorer_core.phrases import listing

_IN_EXPORTS = {"from", "to", "departure", "arrival"}
_OPTIONAL_IN_EXPORTS = {"id", "flight", "tail", "ferry", "type", "aircraft_type", "pinned"}
_REGISTRATION = re.compile(r"N[1-9][0-9]{0,4}[A-Z]{0,2}|[A-Z0-9]{1,2}-[A-Z]{3,4}|(?:JA|HL|B-)[0-9]{3}\w")
_AIRCRAFT_TYPE = re.compile(
    r"(?i)(?:airbus|boeing|embraer|atr|crj|erj|dh|md|at|[abeq])?[ -]?[0-9]{1,3}[\w -]{0,8}"
)
_AIRLINE = re.compile(r"[A-Z][A-Z0-9]|[0-9][A-Z]")


def _label_role(column: Column) -> str | None:
    """The role of a spare column that holds flight numbers, tails, types or airlines."""
    if column.says("flight") and column.says("number"):
        return "flight"
    if column.says("aircraft") and column.mostly(_REGISTRATION.fullmatch):
        return "tail"
    holds_types = column.mostly(_AIRCRAFT_TYPE.fullmatch) and min(map(len, column.values)) > 2
    if column.says("aircraft") and (column.says("type") or holds_types) and not column.says("number"):
        return "aircraft_type"
    return "carrier" if column.says("carrier") and column.mostly(_AIRLINE.fullmatch) else None


def _may_name_airlines(column: Column) -> bool:
    codes = column.values.keys() - {"AM", "PM"}
    return len(codes) > 1 and not column.side and column.mostly(re.compile("[A-Z]{2}").fullmatch)


def _settle_labels(survey: Survey, is_export: bool) -> None:
    """Find flight numbers, tails and types, and warn of other airlines and of stops on the way."""
    if (column := survey["type"]) and (survey.is_open("aircraft_type") or "type" in survey.chosen):
        # A column called just "Type" may tell passenger flights from cargo.
        is_wanted = "type" in survey.chosen or survey.values.given.by_type or is_export
        if is_wanted or column.mostly(_AIRCRAFT_TYPE.fullmatch):
            survey.use({"aircraft_type": column})
    survey.set_aside("type", "count")
    for column in survey.spare():
        if (role := _label_role(column)) and survey.is_open(role):
            survey.use({role: column})
        elif survey.is_open("carrier") and _may_name_airlines(column):
            survey.warnings.append(
                f"If {column} names airlines ({listing(column.values, 3)}), their flights were read as one "
                "fleet's. To keep one, name that column as the carrier with --column."
            )
        elif column.says("via") and column.holds_names:
            survey.warnings.append(f"The stops in {column} were left out: each row was read as one leg.")


def settle_columns(survey: Survey, is_export: bool, advice: str = "") -> None:
    """Give every column its role, or raise one question about all that is unclear."""
    if is_export and survey.roles.keys() - _OPTIONAL_IN_EXPORTS == _IN_EXPORTS and not survey.spare():
        # This program wrote the table, and its names may be any text at all.
        _settle_labels(survey, is_export)
        return
    settle_ends(survey)
    settle_times(survey)
    settle_zones(survey)
    doubt_other_times(survey)
    settle_calendar(survey)
    _settle_labels(survey, is_export)
    survey.ask(advice)
