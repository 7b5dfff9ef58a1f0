"""Settling every column of a table of flights, in order: ends, times, zones, dates, and labels."""

from __future__ import annotations

import re

from explorer_core.formats.flights.columns.calendar import settle_calendar
from explorer_core.formats.flights.columns.ends import settle_ends
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import doubt_other_times, settle_times
from explorer_core.formats.flights.columns.zones import settle_zones
from explorer_core.phrases import listing

_REGISTRATION = re.compile(r"N[1-9][0-9]{0,4}[A-Z]{0,2}|[A-Z0-9]{1,2}-[A-Z]{3,4}|(?:JA|HL|B-)[0-9]{3}\w")
_AIRCRAFT_TYPE = re.compile(
    r"(?i)(?:airbus|boeing|embraer|atr|crj|erj|dh|md|at|[abeq])?[ -]?[0-9]{1,3}[\w -]{0,8}"
)
_AIRLINE = re.compile(r"[A-Z][A-Z0-9]|[0-9][A-Z]")


def _settle_labels(survey: Survey) -> None:
    """Find flight numbers, tails and types, and warn of other airlines and of stops on the way."""
    roles = survey.roles
    if "type" in roles and (survey.is_open("aircraft_type") or "type" in survey.chosen):
        column = survey.columns[roles["type"]]
        # A column called just "Type" may tell passenger flights from cargo.
        if "type" in survey.chosen or survey.values.given.by_type or column.mostly(_AIRCRAFT_TYPE.fullmatch):
            roles["aircraft_type"] = roles["type"]
    survey.set_aside("type", "count")
    for column in survey.spare():
        if column.says("flight") and column.says("number") and survey.is_open("flight"):
            survey.use({"flight": column})
        elif column.says("aircraft") and column.mostly(_REGISTRATION.fullmatch) and survey.is_open("tail"):
            survey.use({"tail": column})
        elif column.says("aircraft") and survey.is_open("aircraft_type") and not column.says("number"):
            if column.says("type") or (
                column.mostly(_AIRCRAFT_TYPE.fullmatch) and min(map(len, column.values)) > 2
            ):
                survey.use({"aircraft_type": column})
        elif survey.is_open("carrier") and column.says("carrier") and column.mostly(_AIRLINE.fullmatch):
            survey.use({"carrier": column})
        elif (
            survey.is_open("carrier")
            and len(column.values) > 1
            and column.mostly(re.compile("[A-Z]{2}").fullmatch)
            and not column.side
        ):
            survey.warnings.append(
                f"If {column} names airlines ({listing(column.values, 3)}), their flights were read as one "
                "fleet's. To keep one, name that column as the carrier with --column."
            )
        elif column.says("via") and column.holds_names:
            survey.warnings.append(f"The stops in {column} were left out: each row was read as one leg.")


def settle_columns(survey: Survey, is_export: bool, advice: str = "") -> None:
    """Give every column its role, or raise one question about all that is unclear."""
    if is_export and {"from", "to", "departure", "arrival"} <= survey.roles.keys() and not survey.spare():
        # This program wrote the table, and its names may be any text at all.
        if "type" in survey.roles:
            survey.roles["aircraft_type"] = survey.roles.pop("type")
        if not {"date", "day", "days"} & survey.roles.keys():
            return
    settle_ends(survey)
    settle_times(survey)
    settle_zones(survey)
    settle_calendar(survey)
    doubt_other_times(survey)
    _settle_labels(survey)
    survey.ask(advice)
