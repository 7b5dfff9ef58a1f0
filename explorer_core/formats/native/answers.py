"""Answers as JSON."""

from __future__ import annotations

import json
from dataclasses import asdict
from datetime import datetime
from typing import Any

import msgspec

from explorer_core.errors import Fault, InputError
from explorer_core.formats.native.instance_writer import json_text
from explorer_core.instance_base import Kind
from explorer_core.result import Check, Reason, Result, Route, Stage, Status
from explorer_core.schedule.times import iso_text, to_minutes

FORMAT = 1


class _Check(msgspec.Struct, rename={"start": "from", "end": "to"}):
    base: str
    start: str
    end: str


class _Route(msgspec.Struct):
    aircraft: str
    start: str
    legs: list[str]
    checks: list[_Check] = []


class _Stage(msgspec.Struct):
    name: str
    outcome: str


class _Answer(msgspec.Struct, kw_only=True, omit_defaults=True):
    format: int = 0
    kind: Kind
    gamma: int
    method: str = ""
    status: Status
    period: int | None = None
    circuits: list[list[str]] | None = None
    routes: list[_Route] | None = None
    paths: list[list[str]] | None = None
    reason: Reason | None = None
    stages: list[_Stage] = []
    notes: list[str] = []
    details: dict[str, Any] = {}


_SHARED_FIELDS = (
    "kind",
    "gamma",
    "method",
    "status",
    "period",
    "circuits",
    "paths",
    "reason",
    "notes",
    "details",
)


def write_answer(result: Result) -> str:
    """The same result always gives the same text."""
    answer = _Answer(
        format=FORMAT,
        **{name: getattr(result, name) for name in _SHARED_FIELDS},
        routes=None if result.routes is None else [_written_route(route) for route in result.routes],
        stages=[_Stage(*stage) for stage in result.stages],
    )
    document = msgspec.to_builtins(answer)
    if result.reason is not None:
        fields = asdict(result.reason).items()
        document["reason"] = {name: value for name, value in fields if value is not None and value != {}}
    return json_text(document)


def _written_route(route: Route) -> _Route:
    checks = [_Check(check.base, iso_text(check.start), iso_text(check.end)) for check in route.checks]
    return _Route(route.aircraft, route.start, route.legs, checks)


def read_answer(data: bytes | str, name: str = "answer") -> Result:
    """Raises InputError, with the place, if this is not an answer at all; a wrong answer reads fine."""
    try:
        # Given bytes, json detects the UTF-16 that redirection writes in Windows PowerShell.
        document = json.loads(data)
        version = document.get("format") if isinstance(document, dict) else None
        if isinstance(version, int) and version > FORMAT:
            raise InputError(f"is in format {version}, newer than this program reads. Please upgrade.", name)
        answer = msgspec.convert(document, _Answer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(Fault(f"this is not JSON ({error.msg}).", place), name) from None
    except InputError:
        raise
    except (ValueError, RecursionError) as error:
        raise InputError(f"this is not an answer as `solve --json` writes it: {error}.", name) from None
    return Result(
        **{field: getattr(answer, field) for field in _SHARED_FIELDS},
        routes=None if answer.routes is None else [_read_route(route, name) for route in answer.routes],
        stages=[Stage(stage.name, stage.outcome) for stage in answer.stages],
    )


def _read_route(route: _Route, name: str) -> Route:
    def minutes(text: str) -> int:
        try:
            return to_minutes(datetime.fromisoformat(text))
        except (ValueError, TypeError):
            cause = f'"{text}" is not a moment such as 2026-01-05T22:00.'
            raise InputError(Fault(cause, f"checks of {route.aircraft}"), name) from None

    checks = [Check(check.base, minutes(check.start), minutes(check.end)) for check in route.checks]
    return Route(route.aircraft, route.start, route.legs, checks)
