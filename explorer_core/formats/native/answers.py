"""Answers and diagnoses as JSON."""

from __future__ import annotations

import json
from dataclasses import asdict
from typing import Any

import msgspec

from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.errors import Fault, InputError
from explorer_core.formats.native.instance_writer import json_text, plain_value
from explorer_core.formats.native.json_fields import NEWEST_FORMAT, Fields
from explorer_core.formats.native.schedule_reader import read_bases, read_fleet, read_legs, read_rules
from explorer_core.formats.report import Report, quoted
from explorer_core.instance_base import Kind
from explorer_core.result import Check, Objective, Reason, Result, Route, Stage, Status
from explorer_core.schedule.times import from_iso, iso_text

# The structs below say what is read. Writing needs none: it follows the same names.
_SPAN = {"start": "from", "end": "to"}


class _Check(msgspec.Struct, rename=_SPAN):
    base: str
    start: str
    end: str


class _Route(msgspec.Struct):
    aircraft: str
    start: str
    legs: list[str]
    checks: list[_Check] = []
    overdue_nights: list[str] = []


class _Stage(msgspec.Struct):
    name: str
    outcome: str


class _Objective(msgspec.Struct):
    name: str
    value: int
    lower_bound: int


class _Night(msgspec.Struct):
    at: str
    night: str


class _Cure(msgspec.Struct):
    change: str
    message: str
    overdue: int
    legs: list[Any] = []
    bases: list[Any] = []
    aircraft: list[Any] = []
    limits: dict[str, Any] = {}


class _Trouble(msgspec.Struct, rename=_SPAN):
    vertices: list[str]
    message: str
    start: str | None = None
    end: str | None = None
    overdue: int = 0
    edge: bool = False
    arcs: list[str] = []
    aircraft: list[str] = []
    nights: list[_Night] = []
    gap: str = ""
    recurs: str = ""
    reason: Reason | None = None
    cures: list[_Cure] = []


class _Answer(msgspec.Struct, kw_only=True):
    format: int = 1
    kind: Kind
    gamma: int
    method: str = ""
    status: Status
    period: int | None = None
    circuits: list[list[str]] | None = None
    routes: list[_Route] | None = None
    paths: list[list[str]] | None = None
    rotations: list[list[str]] | None = None
    objective: _Objective | None = None
    reason: Reason | None = None
    overdue: int | None = None
    lower_bound: int | None = None
    troubles: list[_Trouble] | None = None
    stages: list[_Stage] = []
    notes: list[str] = []
    details: dict[str, Any] = {}


def write_answer(result: Result) -> str:
    """A `result` or a diagnosis as JSON. The same result always gives the same text.

    >>> import json
    >>> from explorer_core import Arc, PeriodicInstance, solve
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> json.loads(write_answer(solve(shuttle)))["circuits"]
    [['out', 'home']]
    """
    diagnosed, routes = isinstance(result, Diagnosis), result.routes
    document = {name: getattr(result, name, None) for name in _Answer.__struct_fields__} | {
        "method": result.method or None,
        "routes": None if routes is None else [_written_route(route, diagnosed) for route in routes],
        "objective": result.objective and result.objective._asdict(),
        "reason": result.reason and _written_reason(result.reason),
        "stages": [stage._asdict() for stage in result.stages] or None,
        "notes": result.notes or None,
        "details": result.details or None,
    }
    if isinstance(result, Diagnosis):
        document["troubles"] = [_written_trouble(trouble) for trouble in result.troubles]
    nullable = ("routes", "overdue", "lower_bound") if diagnosed and result.kind == "schedule" else ()
    kept = {name: value for name, value in document.items() if value is not None or name in nullable}
    return json_text(msgspec.to_builtins(kept))


def _written_reason(reason: Reason) -> dict[str, Any]:
    return {name: value for name, value in asdict(reason).items() if value is not None and value != {}}


def _written_route(route: Route, diagnosed: bool) -> dict[str, Any]:
    checks = [_Check(check.base, iso_text(check.start), iso_text(check.end)) for check in route.checks]
    written = {"aircraft": route.aircraft, "start": route.start, "legs": route.legs, "checks": checks}
    if diagnosed or route.overdue_nights:
        written["overdue_nights"] = [iso_text(night) for night in route.overdue_nights]
    return written


def _written_trouble(trouble: Trouble) -> dict[str, Any]:
    return {
        "vertices": trouble.vertices,
        "from": None if trouble.start is None else iso_text(trouble.start),
        "to": None if trouble.end is None else iso_text(trouble.end),
        **{name: getattr(trouble, name) for name in ("overdue", "message", "edge", "arcs", "aircraft")},
        "nights": [_Night(airport, iso_text(night)) for airport, night in trouble.nights],
        "gap": trouble.gap,
        "recurs": trouble.recurs,
        "reason": trouble.reason and _written_reason(trouble.reason),
        "cures": [
            {name: plain_value(getattr(cure, name)) for name in _Cure.__struct_fields__}
            for cure in trouble.cures
        ],
    }


def read_answer(data: bytes | str, name: str = "answer") -> Result:
    """The result in `data`, the JSON that `write_answer` gives. It is a `Diagnosis` if it has troubles.

    Raises InputError, with `name` and the place, if this is not an answer at all; a wrong answer reads fine.

    >>> from explorer_core import Arc, PeriodicInstance, solve
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> shuttle = PeriodicInstance(arcs=arcs, bases=["B"], gamma=2)
    >>> read_answer(write_answer(solve(shuttle))).circuits
    [['out', 'home']]
    """
    try:
        # Given bytes, json detects the UTF-16 that redirection writes in Windows PowerShell.
        document = json.loads(data)
        version = document.get("format") if isinstance(document, dict) else None
        if isinstance(version, int) and version > NEWEST_FORMAT:
            raise InputError(f"is in format {version}, newer than this program reads. Please upgrade.")
        # Half of a surrogate pair is valid JSON, but could not be printed in a verdict.
        json.dumps(document, ensure_ascii=False).encode()
        return _result(msgspec.convert(document, _Answer))
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(Fault(f"this is not JSON ({error.msg}).", place), name) from None
    except InputError as error:
        raise InputError(error.faults, name) from None
    except (ValueError, RecursionError, msgspec.MsgspecError) as error:
        raise InputError(f"this is not an answer as `solve --json` writes it: {error}.", name) from None


def _result(answer: _Answer) -> Result:
    fields: dict[str, Any] = msgspec.structs.asdict(answer) | {
        "routes": None if answer.routes is None else [_read_route(route) for route in answer.routes],
        "objective": answer.objective and Objective(*msgspec.structs.astuple(answer.objective)),
        "stages": [Stage(stage.name, stage.outcome) for stage in answer.stages],
    }
    if answer.troubles is None:
        return Result(
            **{name: value for name, value in fields.items() if name in Result.__dataclass_fields__}
        )
    troubles = [_read_trouble(trouble, f"troubles[{at}]") for at, trouble in enumerate(answer.troubles)]
    fields["troubles"] = troubles
    return Diagnosis(**fields)


def _minutes(text: str, place: str) -> int:
    try:
        return from_iso(text)
    except (ValueError, TypeError):
        raise InputError(Fault(f"{quoted(text)} is not a moment such as 2026-01-05T22:00.", place)) from None


def _read_route(route: _Route) -> Route:
    place = f"checks of {route.aircraft}"
    checks = [
        Check(each.base, _minutes(each.start, place), _minutes(each.end, place)) for each in route.checks
    ]
    nights = [_minutes(night, f"overdue nights of {route.aircraft}") for night in route.overdue_nights]
    return Route(route.aircraft, route.start, route.legs, checks, nights)


def _read_trouble(trouble: _Trouble, place: str) -> Trouble:
    fields: dict[str, Any] = msgspec.structs.asdict(trouble) | {
        "start": None if trouble.start is None else _minutes(trouble.start, place),
        "end": None if trouble.end is None else _minutes(trouble.end, place),
        "nights": [(night.at, _minutes(night.night, place)) for night in trouble.nights],
        "cures": [_read_cure(cure, f"{place}.cures[{at}]") for at, cure in enumerate(trouble.cures)],
    }
    return Trouble(**fields)


def _read_cure(cure: _Cure, place: str) -> Cure:
    top = Fields(msgspec.structs.asdict(cure), place, Report())
    rules = read_rules(top.object("limits"))
    fields: dict[str, Any] = top.values | {
        "legs": read_legs(top)[0],
        "bases": read_bases(top),
        "aircraft": read_fleet(top),
        "limits": {name: rules.get(name, value) for name, value in cure.limits.items()},
    }
    top.report.raise_faults()
    return Cure(**fields)
