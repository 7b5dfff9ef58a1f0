"""The options, checked and turned from text into numbers."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TypeVar

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.options.given import ReadOptions, flag
from explorer_core.formats.report import quoted
from explorer_core.formats.values.moments import parse_day, parse_time_of_day
from explorer_core.schedule.zones import parse_offset

_Value = TypeVar("_Value")

KINDS = ("periodic", "schedule", "partition", "two-commodity")
_LEAST = {"gamma": 1, "duration": 1, "min_turn": 0, "max_cycles": 1, "repeats": 1, "spares": 0}
_DATE_ORDERS = {"dmy": "dmy", "day-first": "dmy", "mdy": "mdy", "month-first": "mdy"}


@dataclass(frozen=True)
class OptionValues:
    """The options as numbers; `given` has those that need no conversion. Days count from 1970."""

    given: ReadOptions
    kind: str | None
    days: range | None
    day: int | None
    clock: int | None
    window: tuple[int, int] | None
    times: str | None
    date_order: str | None
    encoding: str | None
    ends: str | None
    capacity: int | dict[str, int] | None
    max_hours: float | None


def parse_days(text: str) -> range:
    ends = re.split(r"\.{2,3}| to ", text)
    if len(ends) > 2 or not all(end.strip() for end in ends):
        raise ValueError("Write two dates as 2023-03-01..2023-03-07.")
    first, last = parse_day(ends[0]), parse_day(ends[-1])
    if last < first:
        raise ValueError("Put the earlier date first.")
    return range(first, last + 1)


def parse_window(text: str) -> tuple[int, int]:
    ends = re.split(r"[-–—]|\.\.| to ", text)
    if len(ends) != 2:
        raise ValueError("Write a window as 22:00-06:00.")
    return parse_time_of_day(ends[0]), parse_time_of_day(ends[1])


def one_of(*allowed: str) -> Callable[[str], str]:
    """A parser that accepts these words, in any case."""

    def parse(text: str) -> str:
        if text.strip().lower() not in allowed:
            raise ValueError(f"Use {', '.join(allowed[:-1])} or {allowed[-1]}.")
        return text.strip().lower()

    return parse


def _parse_encoding(text: str) -> str:
    try:
        b"\n\0\0\0".decode(text, "ignore")
    except (LookupError, ValueError):
        raise ValueError("Name an encoding, such as utf-8 or cp1252.") from None
    return codecs.lookup(text).name


def _parse_capacity(text: str) -> int | dict[str, int]:
    if re.fullmatch(r"[0-9]{1,6}", text.strip()):
        return int(text)
    pairs = [re.fullmatch(r"(.+?) *= *([0-9]{1,6})", part.strip()) for part in text.split(",")]
    if not all(pairs):
        raise ValueError("Write the checks a night as 8, or for each base as DEN=8,MCO=6.")
    return {pair[1]: int(pair[2]) for pair in pairs if pair}


def _parse_hours(text: str) -> float:
    if not re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]+)?", text.strip()) or not (hours := float(text)):
        raise ValueError("Write a number of hours above 0, such as 55 or 47.5.")
    return int(hours) if hours.is_integer() else hours


def check_options(options: ReadOptions) -> OptionValues:
    """The options' values. Raises InputError, with a fault for each flag that is wrong."""
    faults = []

    def value(option: str, parse: Callable[[str], _Value]) -> _Value | None:
        text = getattr(options, option)
        if isinstance(text, Mapping):
            text = ",".join(f"{name}={number}" for name, number in text.items()) or None
        try:
            return None if text is None else parse(str(text))
        except ValueError as hint:
            faults.append(Fault(f"{quoted(text)} is not understood.", flag(option), str(hint)))
            return None

    for option, least in _LEAST.items():
        number = getattr(options, option)
        is_whole = hasattr(number, "__index__") and not isinstance(number, bool)
        if number is not None and not (is_whole and least <= number <= limits.WHOLE_NUMBER):
            wanted = f"a whole number from {least} to {limits.WHOLE_NUMBER:,}"
            faults.append(Fault(f"must be {wanted}, not {number!r}.", flag(option)))
    values = OptionValues(
        given=options,
        kind=value("kind", one_of(*KINDS)),
        days=value("dates", parse_days),
        day=value("day", parse_day),
        clock=value("clock", parse_offset),
        window=value("window", parse_window),
        times=value("times", one_of("local", "clock")),
        date_order=_DATE_ORDERS.get(value("date_order", one_of(*_DATE_ORDERS)) or ""),
        encoding=value("encoding", _parse_encoding),
        ends=value("ends", one_of("open", "closed")),
        capacity=value("capacity", _parse_capacity),
        max_hours=value("max_hours", _parse_hours),
    )
    if values.day is not None and values.days is not None and values.day not in values.days:
        faults.append(Fault(f"{options.day} is outside --dates {options.dates}.", "--day"))
    if faults:
        raise InputError(faults)
    return values
