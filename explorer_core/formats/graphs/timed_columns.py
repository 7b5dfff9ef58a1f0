"""A graph has no times or days, so a table that has them must not become one unasked."""

from __future__ import annotations

import re
from collections.abc import Collection, Sequence

from explorer_core.formats.options.questions import ChoiceNeeded
from explorer_core.formats.report import quoted
from explorer_core.formats.tables.grid import Row
from explorer_core.formats.tables.table import Table

_ROWS_LOOKED_AT = 2000
_TIME = re.compile(
    r".*\d:\d\d.*|\d{1,2}h\d\d|\d{1,2}(?:\.\d\d)? ?[ap]\.?m?\.?|1\d{9}(?:\d{3})?", re.IGNORECASE
)
_BARE_TIME = re.compile(r"(?:[01]?\d|2[0-4])[.,]?[0-5]\d(?:[LZ]|\.0| ?\+\d)?")
_DATE = re.compile(r"\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[- ]?[A-Za-z]{3}[- ]?\d*|(?:19|20)\d\d[01]\d[0-3]\d")
_DAY_NAME = (
    r"(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?|daily"
    r"|(?:lun|mar|mi[eé]|mer|jue|jeu|vie|ven|s[aá]b|sam|dom|dim|seg|ter|qua|qui|sex)(?:\w*(?:es|di|do|go|che|feira))?"
    r"|mo|di|mi|do|fr|sa|so|tu|we|th|su|\w+tag|mittwoch"
)
_WEEKDAYS = re.compile(
    rf"(?:(?:{_DAY_NAME})\b[-,/. ]*)+|(?:day|d)[ _]?\d+|[1._-][2._-][3._-][4._-][5._-][6._-][7._-]",
    re.IGNORECASE,
)
_DAY_HEADER = re.compile(
    r"(?<![a-z])(?:(?:week)?days?|dow|nights?|d[ií]as?|jours?|(?:wochen)?tage?|giorn[oi]|dag|date)(?![a-z])|[天日]"
)
_TIME_HEADER = re.compile(r"time|hora|heure|zeit|utc|block|dep|arr|(?<![a-z])(?:st[ad]|et[ad])(?![a-z])")
_MEASURE_HEADER = re.compile(r"weight|cost|dist|mile|km|length|capac|seat|pax|passeng|price|fare|fl\w*t|id$")


def _meaning(header: str, values: list[str]) -> str | None:
    """What a column holds, if that is about time. One date or day for all rows makes no difference."""

    def mostly(pattern: re.Pattern[str]) -> bool:
        return sum(bool(pattern.fullmatch(value[:60])) for value in values) >= 0.8 * len(values) > 0

    words = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", header).casefold()
    is_numeric = all(re.fullmatch(r"[\d.,]+", value) for value in values)
    if mostly(_TIME) or (values and is_numeric and _TIME_HEADER.search(words)):
        return "times"
    if mostly(_BARE_TIME) and not _MEASURE_HEADER.search(words) and max(map(len, values)) > 3:
        return "times"
    if len(set(values)) < 2:
        return None
    if mostly(_DATE):
        return "dates"
    return "days" if mostly(_WEEKDAYS) or _DAY_HEADER.search(words) else None


def refuse_timed_columns(table: Table, rows: Sequence[Row], used: Collection[int]) -> None:
    """Raise ChoiceNeeded if a column that is not `used` holds times, dates or days."""
    step = len(rows) // _ROWS_LOOKED_AT + 1
    for at, header in enumerate(table.headers):
        values = [value for _, cells in rows[::step] if (value := table.grid.clean(cells[at]))]
        if at not in used and (meaning := _meaning(header, values)):
            advice = (
                "For flights, name the times with --column departure=HEADER --column arrival=HEADER."
                if meaning == "times"
                else "Lines of flying are those of one day, so keep one day's rows, or add departure and "
                "arrival times to make it a table of flights."
            )
            raise ChoiceNeeded(
                f"the column {quoted(header or at + 1)} seems to hold {meaning}, such as "
                f"{quoted(values[0])}, which a graph would lose. {advice} "
                "To read every row as an arc anyway, give --kind periodic.",
                table.columns_choice(),
            )
