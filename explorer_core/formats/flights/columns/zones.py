"""What a table says about the clocks of its times: in columns of zones, in headers, or in a title."""

from __future__ import annotations

import re

from explorer_core.formats.flights.cells import moment_in, parse_zone
from explorer_core.formats.flights.columns.column import Column
from explorer_core.formats.flights.columns.survey import Survey
from explorer_core.formats.flights.columns.times import SIDES, most
from explorer_core.formats.tables.columns import meanings_of, plain_name
from explorer_core.formats.tables.headers import LOCAL_HEADERS
from explorer_core.schedule.zones import named_offset

_PLAIN_ZONE = re.compile(
    r"(?i)[+−-]\d\d?:(?:00|30|45)|[+−-][01]\d(?:00|30|45)|(?:utc|gmt).{0,7}|[a-z]+/[\w/-]+"
)
_NAMED_OFFSET = re.compile(r"(?i)(?:utc|gmt) ?[+−-] ?\d\d?(?::?\d\d)?")
_ZONE_LETTERS = re.compile(r"[A-Z]{1,3}[SDE]T|UTC|GMT")
_ROLES = {side: f"{side}_offset" for side in SIDES}
_ENDS = {"departure": "from", "arrival": "to"}


def _fits_airports(survey: Survey, column: Column, side: str) -> bool:
    """Whether a column holds the offsets of this end's airports: at the first date, or half a year on."""
    zones = column.parsed(parse_zone)
    return any(
        most((zone is not None and zone == offset for zone, offset in zip(zones, offsets, strict=True)), 0.9)
        for offsets in (survey.offsets(_ENDS[side]), survey.offsets(_ENDS[side], 182))
    )


def _holds_zones(survey: Survey, column: Column) -> bool:
    zones = [zone for zone, cell in zip(column.parsed(parse_zone), column.cells, strict=True) if cell]
    if column.says("day") or not most((zone is not None for zone in zones), 0.8):
        return False
    if column.says("utc") or column.mostly(_PLAIN_ZONE.fullmatch):
        return True
    fits = any(_fits_airports(survey, column, side) for side in SIDES)
    # Bare ones and zeros fit western Europe, but are far more often marks, or days until the arrival.
    if set(zones) <= {None, -60, 0, 60}:
        return fits and column.says("zone")
    return column.says("zone") or (fits and not column.says("label") and len(column.wholes) != 1)


def _is_zone_of_all(survey: Survey, column: Column) -> bool:
    """Whether a column has one zone throughout, which is not just that of the origins."""
    zones = set(column.parsed(parse_zone))
    fits = [_fits_airports(survey, column, side) for side in SIDES]
    is_named = column.says("zone", "utc") or any(isinstance(zone, str) for zone in zones)
    return len(zones) == 1 and (zones == {0} or all(fits) or (is_named and not any(fits)))


def _place_columns(survey: Survey, columns: list[Column]) -> None:
    for column in columns:
        if column.side and survey.is_open(_ROLES[column.side]):
            survey.use({_ROLES[column.side]: column})
    columns = [column for column in columns if not column.side]
    sides = [side for side in SIDES if survey.is_open(_ROLES[side])]
    if not (columns and sides):
        return
    if len(columns) == 1 and len(sides) == 2 and _is_zone_of_all(survey, columns[0]):
        survey.use(dict.fromkeys(_ROLES.values(), columns[0]), "the time zone of all times")
        return
    for order in (sides, sides[::-1]):
        paired = dict(zip(order, columns, strict=False))
        if all(_fits_airports(survey, column, side) for side, column in paired.items()):
            survey.use({_ROLES[side]: column for side, column in paired.items()}, "offsets from UTC")
            return
    guess = {_ROLES[side]: column for side, column in zip(sides, columns, strict=False)}
    survey.doubt(columns[0], "looks like offsets from UTC, but it is not clear of which times", guess)


def stated_offset(survey: Survey, side: str) -> int | None:
    """The offset of all of a column's times, if its header gives one, or else a title above the table."""
    column = survey[side]
    if column is None or column.says("local"):
        return None
    if column.in_utc:
        return 0
    if named := _NAMED_OFFSET.search(column.header):
        return named_offset(named[0])
    for title in _titles(survey):
        if meanings_of(title) & {"utc", "local"} == {"utc"} and survey.values.times is None:
            return named_offset(named[0]) if (named := _NAMED_OFFSET.search(title)) else 0
    return None


def _titles(survey: Survey) -> list[str]:
    """The rows above the header that speak of times, but not of one moment such as that of printing."""
    titles = (" ".join(cells) for _, cells in survey.table.rows_above())
    about_times = (
        title for title in titles if re.search(r"(?i)times|time ?zone|hor[aá]|heures|zeiten", title)
    )
    return [title for title in about_times if not re.match(r"# *(?:name|description|credit)", title)]


def _why_local(survey: Survey) -> str:
    times = [column for side in SIDES if (column := survey[side])]
    if survey.is_bts:
        return "as in every BTS file"
    if any(column.says("local") or plain_name(column.header) in LOCAL_HEADERS for column in times):
        return "as the header says"
    if any(meanings_of(title) & {"utc", "local"} == {"local"} for title in _titles(survey)):
        return "as the title says"
    showing = [column for role in _ROLES.values() if (column := survey[role])]
    for column in survey.spare():
        says_local = column.says("time", "zone") and column.mostly(
            lambda text: meanings_of(text) == {"local"}
        )
        if says_local or (
            column.says("zone") and len(column.values) > 1 and column.mostly(_ZONE_LETTERS.fullmatch)
        ):
            showing.append(column)
    return f"as {showing[0]} shows" if showing else ""


def settle_zones(survey: Survey) -> None:
    """Settle the columns of offsets from UTC, and whether anything shows that times are local."""
    for role in _ROLES.values():
        if survey.unchosen(role):
            del survey.roles[role]
    columns = [column for column in survey.spare() if _holds_zones(survey, column)]
    departure = survey["departure"]
    moments = map(moment_in, departure.values if departure else ())
    is_stated = most(moment is not None and moment.offset is not None for moment in moments)
    if not (is_stated or stated_offset(survey, "departure") is not None or survey.values.times == "clock"):
        _place_columns(survey, columns)
    survey.passed.update(column.at for column in columns)
    survey.local_because = _why_local(survey)
