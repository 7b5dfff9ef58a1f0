"""The names of the Upload page's controls, and the readers' messages put in terms of them."""

from __future__ import annotations

import re

LABELS = {
    "gamma": "γ",
    "bases": "Bases",
    "carrier": "Airline",
    "sheet": "Sheet",
    "dates": "Dates",
    "day": "Day",
    "date_order": "Order of dates",
    "column": "Columns",
    "ends": "Open ends",
    "by_type": "Keep aircraft types apart",
    "repeats": "Read it as",
    "skip_bad_rows": "Leave out bad rows",
    "duration": "Minutes for a check",
    "min_turn": "Shortest turn",
    "window": "Maintenance window",
    "clock": "The one clock",
    "times": "Times are",
    "encoding": "Text encoding",
    "kind": "Kind of file",
}
_ROLE_LABELS = {"departure_offset": "Departure's UTC offset", "arrival_offset": "Arrival's UTC offset"}
_VALUE = r"\d(?:[\d.:-]*\d)?|local|clock|dmy|mdy|periodic|partition|schedule"
# A user's own text stands in straight quotes, and is kept as it is.
_FLAG = re.compile(
    r'(?P<columns>--column(?: (?:"[^"]*"|\w+=\w*))?(?: --column (?:"[^"]*"|\w+=\w*))*)'
    r'|(?P<quoted>"[^"]*")| \(--[a-z-]+\)'
    rf"|(?<![\w-])--(?P<flag>[a-z][a-z-]*)(?: (?P<value>{_VALUE})\b)?"
)


def role_label(role: str) -> str:
    return _ROLE_LABELS.get(role) or role.replace("_", " ").capitalize()


def _control(match: re.Match[str]) -> str:
    if match["columns"]:
        pairs = re.findall(r'(\w+)=(?!HEADER)(\w[^"]*?)(?:"| --|$)', match["columns"])
        named = ", ".join(f"{role_label(role)} = {column}" for role, column in pairs)
        return f"“Columns: {named}”" if named else "“Columns”"
    if not match["flag"]:
        return match["quoted"] or ""
    label = LABELS.get(match["flag"].replace("-", "_"), match["flag"].replace("-", " "))
    return f"“{label}: {match['value']}”" if match["value"] else f"“{label}”"


def without_flags(message: str) -> str:
    """A message for the command line, with each flag replaced by its control on the page.

    >>> without_flags("The tails suggest --min-turn 20. All dates were read (--dates).")
    'The tails suggest “Shortest turn: 20”. All dates were read.'
    """
    return re.sub(
        r"\b([Gg])ive “", lambda give: "Set “" if give[1] == "G" else "set “", _FLAG.sub(_control, message)
    )
