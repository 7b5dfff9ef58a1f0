"""Days of operation in their usual spellings. Monday is 0."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple

from explorer_core.formats.values.moments import folded

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
EVERY_DAY = frozenset(range(7))

_HINT = "Write days as 1234567 (1 is Monday), Mon-Fri or daily."
_DAILY = (
    "daily everyday all d dly diario diaria diariamente todos todoslosdias quotidien touslesjours taglich"
)
_WORDS = dict.fromkeys(_DAILY.split(), EVERY_DAY)
_WORDS |= {"weekdays": frozenset(range(5)), "weekends": frozenset((5, 6)), "weekend": frozenset((5, 6))}
_EXCEPT = re.compile(r"(?:daily |diario |taglich )?(?:excepto|exceto|sauf|ausser|except|exc?|x)\.? ?")


class Spelling(NamedTuple):
    """One language's names of the days, and their letters in a pattern whose first place is `first_day`."""

    names: tuple[str, ...]
    letters: str
    first_day: int = 0


ENGLISH = Spelling(WEEKDAYS, "mtwtfss")
SPELLINGS = (
    ENGLISH,
    Spelling(WEEKDAYS, "smtwtfs", first_day=6),
    Spelling(("lunes", "martes", "miercoles", "jueves", "viernes", "sabado", "domingo"), "lmxjvsd"),
    Spelling(("segunda", "terca", "quarta", "quinta", "sexta", "sabado", "domingo"), "stqqssd"),
    Spelling(("lundi", "mardi", "mercredi", "jeudi", "vendredi", "samedi", "dimanche"), "lmmjvsd"),
    Spelling(("montag", "dienstag", "mittwoch", "donnerstag", "freitag", "samstag", "sonntag"), "mdmdfss"),
)


def _weekday(word: str, spelling: Spelling) -> int:
    if word in tuple("1234567"):
        return int(word) - 1
    if len(word) == 1 and len(set(spelling.letters)) == 7 and word in spelling.letters:
        return spelling.letters.index(word)
    matches = [number for number, name in enumerate(spelling.names) if word and f"{name}s".startswith(word)]
    if len(matches) != 1:
        raise ValueError(_HINT)
    return matches[0]


def _pattern(text: str, spelling: Spelling) -> frozenset[int] | None:
    """The days of seven characters, each of which stands for its own day."""
    for marks in ("1234567", spelling.letters, "1111111", "yyyyyyy", "xxxxxxx") if len(text) == 7 else ():
        if all(char == mark or char in " .-_0n·*" for char, mark in zip(text, marks, strict=True)):
            first = spelling.first_day if marks == spelling.letters else 0
            return frozenset((first + place) % 7 for place in range(7) if text[place] == marks[place])
    return None


def parse_weekdays(text: str, spelling: Spelling = ENGLISH) -> frozenset[int]:
    """The days that a cell names.

    >>> [sorted(parse_weekdays(text)) for text in ("1.3.5..", "Sat-Mon", "X67", "M.W....", "0000011")]
    [[0, 2, 4], [0, 5, 6], [0, 1, 2, 3, 4], [0, 2], [5, 6]]
    """
    text = folded(text.strip()).replace("–", "-").replace("-feira", "")
    has_letters = len(set(spelling.letters)) == 7
    if has_letters and re.fullmatch(rf"[{spelling.letters}][{spelling.letters} ,]*", text):
        return frozenset(map(spelling.letters.index, re.findall(r"\w", text)))
    if (days := _WORDS.get(text.replace(" ", "")) or _pattern(text, spelling)) is not None:
        return days
    exception = _EXCEPT.match(text)
    rest = re.sub(r" ?- ?| (?:to|a|au|bis) ", "-", text[exception.end() :] if exception else text)
    rest = re.sub(r" (?:and|y|e|et|und) ", " ", rest).removesuffix(".0")
    if re.fullmatch("(?:{}){{2,}}".format("|".join({name[:2] for name in spelling.names})), rest):
        rest = " ".join(re.findall("..", rest))
    found: set[int] = set()
    for part in re.findall(r"\d-\d|[a-z]+-[a-z]+|[a-z]+|[^ .,;/&+_|]", rest):
        first, last = _weekday(part.split("-")[0], spelling), _weekday(part.split("-")[-1], spelling)
        found.update((first + step) % 7 for step in range((last - first) % 7 + 1))
    if not found:
        raise ValueError(_HINT)
    return EVERY_DAY - found if exception else frozenset(found)


def is_weekdays(text: str, spelling: Spelling) -> bool:
    try:
        parse_weekdays(text, spelling)
    except ValueError:
        return False
    return True


def spelling_of(texts: Collection[str]) -> Spelling:
    """The first spelling that reads most of a column: only its other cells tell whose day "Do" is."""
    return max(SPELLINGS, key=lambda spelling: sum(is_weekdays(text, spelling) for text in texts))
