"""The roles that a column can have, and what a header alone says about its column."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.report import quoted
from explorer_core.formats.tables.headers import FALLBACK_HEADERS, KNOWN_HEADERS, WORDS
from explorer_core.formats.values.moments import folded
from explorer_core.formats.values.weekdays import WEEKDAYS

IGNORE = "ignore"
"""In the user's mapping, the key for the headers of columns to leave out, parted by commas."""

_USUAL_NAMES = {
    role: " ".join(source.get(role, "") for source in KNOWN_HEADERS.values())
    for role in dict.fromkeys(role for source in KNOWN_HEADERS.values() for role in source)
} | {weekday: f"{weekday} {weekday[:3]} {weekday[:2]}" for weekday in WEEKDAYS}
_MEANINGS = {
    word: {meaning for meaning, words in WORDS.items() if word in words.split()}
    for word in " ".join(WORDS.values()).split()
}
_PLACE_WORDS = ["airport", "apt", "station", "stn", "code", "iata", "icao", "flughafen", "ort", "tag", "name"]
_PARTS = sorted((word for word in (*_MEANINGS, *_PLACE_WORDS) if len(word) > 2), key=len, reverse=True)
_QUALIFIER = re.compile(r"\(.*?\)|\[.*?\]|(?<=[ _-])(?:utc|gmt|zulu|local|lt)\b")

ROLES = tuple(_USUAL_NAMES)
_ROLE_ALIASES = {"origin": "from", "source": "from", "destination": "to", "dest": "to", "target": "to"}


@lru_cache(maxsize=4096)
def plain_name(header: str) -> str:
    """A header as `headers` spells it.

    >>> plain_name(" Dep. Time (UTC)"), plain_name("CRS_DEP_TIME")
    ('deptime', 'crsdeptime')
    """
    unqualified = _QUALIFIER.sub("", header[:100].casefold())
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", unqualified)))


def _parts(compound: str) -> list[str]:
    """The known words that make up all of one such as "abflugzeit"; or nothing."""
    for part in _PARTS if len(compound) < 30 else ():
        if compound.startswith(part):
            rest = compound[len(part) :]
            if not rest:
                return [part]
            if others := _parts(rest) or (rest[0] == "s" and _parts(rest[1:])):
                return [part, *others]
    return []


@lru_cache(maxsize=4096)
def meanings_of(header: str) -> frozenset[str]:
    """The keys of `headers.WORDS` that a header's words stand for.

    >>> sorted(meanings_of("SchedDepUTC")), sorted(meanings_of("Ankunftszeit"))
    (['departure', 'scheduled', 'utc'], ['arrival', 'time'])
    """
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})", " ", header[:100])
    tokens = re.findall(r"[a-z]+", folded(spaced).replace("a/c", "ac"))
    words = [word for token in tokens for word in ([token] if token in _MEANINGS else _parts(token))]
    # These are mere prepositions in the middle of a header, as in "Hora de llegada" or "Time in UTC".
    idle = {"de", "du", "a", "au", "in", "on"} & set(tokens[1:-1])
    return frozenset(meaning for word in words if word not in idle for meaning in _MEANINGS.get(word, ()))


def checked_roles(columns: Mapping[str, str]) -> dict[str, str]:
    """The user's own mapping, with each role in its standard spelling."""
    roles = {}
    for typed, header in columns.items():
        role = typed.strip().lower().replace("-", "_")
        role = _ROLE_ALIASES.get(role, role)
        if role not in (*ROLES, IGNORE):
            raise InputError(Fault(f"{quoted(typed)} is not a role.", "--column", suggest_name(role, ROLES)))
        roles[role] = str(header).strip()
    return roles


def column_number(header: str) -> int | None:
    """The number in "3", or in "column 3", which is what a column with no header is called."""
    match = re.fullmatch(r"(?:column )?([0-9]{1,5})", header)
    return int(match[1]) if match else None


def find_column(header: str, cells: Sequence[str]) -> int | None:
    """The position of a column, by its header or else by its number from 1."""
    for spell in (str.strip, plain_name):
        spelled = [spell(cell) for cell in cells]
        if spell(header) and spell(header) in spelled:
            return spelled.index(spell(header))
    number = column_number(header)
    return number - 1 if number and number <= len(cells) else None


def ignored_columns(cells: Sequence[str], chosen: Mapping[str, str]) -> set[int]:
    """The columns that the user has asked to leave out."""
    named = chosen.get(IGNORE, "")
    return {at for name in (named, *named.split(",")) if (at := find_column(name.strip(), cells)) is not None}


def match_columns(cells: Sequence[str], chosen: Mapping[str, str], fallback: bool = True) -> dict[str, int]:
    """Each role's column. The user's choices come first; an empty one means "no column"."""
    roles = {role: at for role, header in chosen.items() if (at := find_column(header, cells)) is not None}
    roles.pop(IGNORE, None)
    taken = {*roles.values(), *ignored_columns(cells, chosen)}
    free = {plain_name(cell): at for at, cell in reversed(list(enumerate(cells))) if at not in taken}
    if fallback and {"head", "tail"} <= free.keys() and not {"from", *chosen} & free.keys() and not roles:
        roles["from"] = free.pop("tail")
    if fallback and free.keys() - {"", "id"} == {"departure", "arrival"} and not chosen:
        roles["from"], roles["to"] = free.pop("departure"), free.pop("arrival")
    for names_by_role in (_USUAL_NAMES, FALLBACK_HEADERS) if fallback else (_USUAL_NAMES,):
        for role, names in names_by_role.items():
            if role not in roles and role not in chosen:
                name = next((name for name in names.split() if name in free), None)
                if name is not None:
                    roles[role] = free.pop(name)
    return roles
