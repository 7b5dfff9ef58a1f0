"""Typed access to parsed JSON that records every fault with its path, where a schema stops at the first."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection, Iterator, Mapping
from difflib import get_close_matches
from typing import Any, TypeVar

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.native.json_values import as_point, as_text, shown
from explorer_core.formats.report import Report, check_link_count, quoted
from explorer_core.instance_base import Point

NEWEST_FORMAT = 2
ABOUT = ("name", "description", "credit")
COMMON_FIELDS = ("format", "kind", "gamma", "positions", "vertices", *ABOUT)

_Value = TypeVar("_Value")


class Located(dict[str, Any]):
    """An object that was made from a row of a table: its `place` there, and each field's header."""

    def __init__(
        self, fields: Mapping[str, Any], place: str, headers: Mapping[str, str] | None = None
    ) -> None:
        super().__init__(fields)
        self.place, self.headers = place, headers or {}


class Fields:
    """One JSON object. A field that is null counts as absent."""

    def __init__(self, values: dict[str, Any], path: str, report: Report) -> None:
        self.values = values
        self.path = values.place if isinstance(values, Located) else path
        self.report = report

    def place(self, key: str) -> str:
        if isinstance(self.values, Located):
            return f"{self.path}, {self.values.headers.get(key, key)}"
        return f"{self.path}.{key}" if self.path else key

    def refuse(self, key: str, wanted: str, suggestion: str = "") -> None:
        """Report that a field is missing, or is not what is `wanted`."""
        if key in self.values:
            self.report.fault(
                f"must be {wanted}, not {shown(self.values[key])}.", self.place(key), suggestion
            )
            return
        if isinstance(self.values, Located):
            self.report.fault("it is empty.", self.place(key))
            return
        near = get_close_matches(key, [name.lower() for name in self.values], n=1)
        self.report.fault(f'"{key}" is missing.', self.path, f"Is {quoted(near[0])} meant?" if near else "")

    def has(self, key: str) -> bool:
        return self.values.get(key) is not None

    def text(self, key: str) -> str:
        value = self.values.get(key)
        text = "" if value is None else as_text(value)
        if text is None:
            self.refuse(key, "text")
        return text or ""

    def name(self, key: str) -> str:
        text = as_text(self.values.get(key))
        if not text:
            self.refuse(key, "a name")
        return text or ""

    def whole(self, key: str, least: int) -> int | None:
        value = self.values.get(key)
        if value is None:
            return None
        if isinstance(value, str) and value.strip().isdecimal() and len(value) < 20:
            value = int(value)
        if type(value) in (int, float) and least <= value <= limits.WHOLE_NUMBER and value == int(value):
            return int(value)
        self.refuse(key, f"a whole number from {least} to {limits.WHOLE_NUMBER:,}")
        return None

    def hours(self, key: str) -> float | None:
        """A number of hours, which text may give as 12.5, 12,5 or 12:30. A whole number is an `int`."""
        value: Any = self.values.get(key)
        if value is None:
            return None
        if isinstance(value, str):
            if timed := re.fullmatch(r"\s*([0-9]{1,7}):([0-5][0-9])(?::00)?\s*", value):
                value = int(timed[1]) + int(timed[2]) / 60
            elif re.fullmatch(r"\s*([0-9]+([.][0-9]+|,[0-9]{1,2})?|[.][0-9]+)(e-[0-9]+)?\s*", value):
                value = float(value.replace(",", "."))
        if type(value) in (int, float) and 0 <= value <= limits.WHOLE_NUMBER:
            return int(value) if value == int(value) else float(value)
        self.refuse(key, f"a number of hours from 0 to {limits.WHOLE_NUMBER:,}")
        return None

    def object(self, key: str) -> Fields:
        """The object in a field, which is empty if the field is absent."""
        value = self.values.get(key)
        if value is not None and not isinstance(value, dict):
            self.refuse(key, "an object")
        return Fields(value if isinstance(value, dict) else {}, self.place(key), self.report)

    def named(self) -> list[str]:
        """The keys of an object whose keys are the user's names."""
        names = [key for key in self.values if as_text(key)]
        if len(names) < len(self.values):
            self.report.fault("each of its keys must be a name.", self.path)
        return names

    def switch(self, key: str) -> bool:
        value = self.values.get(key)
        if value not in (None, True, False):
            self.refuse(key, "true or false")
        return bool(value)

    def parsed(self, key: str, parse: Callable[[str], _Value], wanted: str) -> _Value | None:
        """A required field, read from text."""
        try:
            if isinstance(text := self.values.get(key), str):
                return parse(text)
            self.refuse(key, wanted)
        except ValueError as hint:
            self.refuse(key, wanted, str(hint))
        return None

    def items(self, key: str) -> list[Any]:
        value = self.values.get(key)
        if value is not None and not isinstance(value, list):
            self.refuse(key, "a list")
            return []
        check_link_count(len(value or ()), key)
        return value or []

    def names(self, key: str) -> list[str]:
        names = []
        for index, item in enumerate(self.items(key)):
            if name := as_text(item):
                names.append(name)
            else:
                self.report.fault(f"must be a name, not {shown(item)}.", f"{self.place(key)}[{index}]")
        return names

    def records(self, key: str, known: Collection[str] | None = None) -> Iterator[Fields]:
        """The objects of a list. Fields outside `known` draw one warning for the whole list."""
        seen: dict[str, Any] = {}
        for index, item in enumerate(self.items(key)):
            path = f"{self.place(key)}[{index}]"
            if isinstance(item, dict):
                seen.update(item)
                yield Fields(item, path, self.report)
            else:
                self.report.fault(f"must be an object, not {shown(item)}.", path)
        if known is not None:
            Fields(seen, self.place(key), self.report).warn_of_unknown(known)

    def warn_of_unknown(self, known: Collection[str]) -> None:
        for key in [key for key in self.values if key not in known][:10]:
            near = get_close_matches(key.lower(), known, n=1)
            where = f" in {self.path}" if self.path else ""
            self.report.warnings.append(
                f"The field {quoted(key)}{where} is unknown, and was ignored."
                + (f' Did you mean "{near[0]}"?' if near else "")
            )


def require_known_format(top: Fields) -> None:
    if (version := top.whole("format", 1) or 1) > NEWEST_FORMAT:
        cause = f"this file has format {version}, and this program reads formats up to {NEWEST_FORMAT}."
        raise InputError(Fault(cause, "format", "Upgrade aircraft-routing-explorer to read it."))


def read_positions(top: Fields) -> dict[str, Point]:
    given = top.values.get("positions")
    if given is not None and not isinstance(given, dict):
        top.refuse("positions", 'an object such as {"B": [0, 0]}')
        return {}
    positions = {}
    for name, value in (given or {}).items():
        if (point := as_point(value)) and as_text(name):
            positions[name] = point
        else:
            top.report.fault("must be two numbers, [x, y].", f"positions, {quoted(name)}")
    return positions
