"""A Gantt chart as plain data. `web/gantt/chart-types.js` mirrors it. Moments are minutes."""

from __future__ import annotations

from typing import Literal

import msgspec

from explorer_core.schedule.instance import Leg
from explorer_core.schedule.nights import FOREVER

Symbol = Literal[
    "leg", "ferry", "faint", "check", "night", "counter", "limit", "over", "uncounted", "lit", "break",
    "ground", "pin", "planned", "left", "beyond", "load", "full",
]  # fmt: skip


class Bar(msgspec.Struct, array_like=True, gc=False):
    """A leg."""

    start: int
    end: int
    origin: str
    destination: str
    name: str
    flight: str = ""
    type: str = ""
    pinned: bool = False
    ferry: bool = False
    lit: bool = False
    faint: bool = False

    @classmethod
    def of(cls, leg: Leg, airport: str = "", lit: bool = False) -> Bar:
        """The leg's bar. With an `airport`, it is faint unless it touches that airport."""
        name, origin, destination, start, end, flight, _, ferry = leg
        faint = bool(airport) and airport not in (origin, destination) and not lit
        return cls(
            start, end, origin, destination, name, flight, leg.type, bool(leg.pinned), ferry, lit, faint
        )


class Span(msgspec.Struct, array_like=True, gc=False):
    """A stretch of time, with its airport or with a sentence about it."""

    start: int
    end: int
    text: str


class Allowance(msgspec.Struct):
    """The `limit` between checks, and what is `left` of it before the row's first leg and after each."""

    limit: float
    left: list[float]


class Row(msgspec.Struct):
    """One aircraft, which is `at` an airport before its first leg, if that is known.

    `counters[0]` holds before the chart's first night, and `counters[k + 1]` after its night k. With open
    ends, only the nights after `counted[0]` and up to `counted[1]` count. `flag` is a warning under the name.
    A `hidden` row is not drawn, but is part of the totals.
    """

    name: str
    at: str
    legs: list[Bar]
    checks: list[Span]
    counters: list[int] = []
    gamma: int | None = None
    counted: tuple[int, int] | None = None
    type: str = ""
    minutes: Allowance | None = None
    cycles: Allowance | None = None
    planned: list[Span] = []
    lit: list[Span] = []
    breaks: list[Span] = []
    flag: str = ""
    hidden: bool = False

    @property
    def stays(self) -> list[Span]:
        """The time on the ground before each leg, and after the last."""
        landings = [(-FOREVER, self.at), *((bar.end, bar.destination) for bar in self.legs)]
        departures = [*(bar.start for bar in self.legs), FOREVER]
        return [
            Span(lands, leaves, at) for (lands, at), leaves in zip(landings, departures, strict=True) if at
        ]


class Ground(msgspec.Struct):
    """Steps of (moment, aircraft from then on), drawn under the rows on the same axis."""

    airport: str
    title: str
    steps: list[tuple[int, int]]


class Load(msgspec.Struct):
    """The `checks` that a base makes for each of the chart's nights, against its `capacity`."""

    base: str
    capacity: int
    checks: list[int]


class Window(msgspec.Struct):
    """A base's window for the chart's first night. It checks only its `types`, unless that is None."""

    opens: int
    closes: int
    duration: int
    types: tuple[str, ...] | None


class Terms(msgspec.Struct):
    """What the browser needs to move legs and count again. `turns` are by type and then by airport."""

    windows: dict[str, Window]
    turns: dict[str, dict[str, int]]
    checks_are_chosen: bool
    fleet_is_given: bool


class Chart(msgspec.Struct):
    """A chart that runs from `start` to `end`, and opens on `focus`. `lit` is marked on the axis.

    With `terms` it can be edited, and then holds every route and every night whole, whatever is in view.
    """

    title: str
    start: int
    end: int
    focus: tuple[int, int]
    nights: list[int]
    rows: list[Row]
    legend: list[tuple[Symbol, str]]
    clock: str = ""
    gamma: int | None = None
    grounds: list[Ground] = []
    loads: list[Load] = []
    lit: Span | None = None
    warning: str = ""
    note: str = ""
    terms: Terms | None = None

    def to_json(self) -> str:
        # A plain leg's last five fields are a third of a large chart. Inside a string, quotes are escaped.
        return msgspec.json.encode(self).replace(b',"",false,false,false,false]', b"]").decode()
