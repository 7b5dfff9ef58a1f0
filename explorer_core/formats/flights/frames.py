"""Schedules and routes to and from pandas frames."""

from __future__ import annotations

import json
from collections.abc import Iterable
from heapq import merge
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from explorer_core.errors import InputError
from explorer_core.formats.flights.schedule_table import leg_table, read_schedule_table
from explorer_core.formats.options.checked import OptionValues, one_of
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.reading import read_with
from explorer_core.formats.recognition import Found
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.tables.columns import checked_roles
from explorer_core.formats.tables.export import frame_rows
from explorer_core.formats.tables.grid import grid_of
from explorer_core.formats.tables.settings_rows import as_cells, settings_of
from explorer_core.formats.tables.table import table_under
from explorer_core.formats.tables.workbook import cell_text
from explorer_core.formats.values.moments import minutes_of, parse_dated_moment
from explorer_core.phrases import listing
from explorer_core.result import Check, Result, Route
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import to_datetime

if TYPE_CHECKING:
    import pandas as pd

ROUTE_COLUMNS = ("aircraft", "start", "activity", "leg", "flight", "from", "to", "begins", "ends")

_SETTINGS = "schedule_settings"


def _frame(rows: Iterable[Iterable[Any]], columns: Iterable[str], moments: Iterable[str]) -> pd.DataFrame:
    import pandas as pd

    frame = pd.DataFrame([list(row) for row in rows], columns=list(columns))
    return frame.astype(dict.fromkeys(moments, "datetime64[s]"))


def _text_rows(frame: pd.DataFrame) -> list[list[str]]:
    return [[cell_text(value) for value in row] for row in frame_rows(frame)]


def schedule_to_frame(schedule: Schedule) -> pd.DataFrame:
    """A frame with a row for each leg of the `schedule`, with times on the schedule's clock.

    The rest of the schedule, such as γ and the bases, travels in `frame.attrs`.

    >>> from explorer_core import Base, Leg
    >>> legs = [Leg("out", "B", "P", 480, 540), Leg("home", "P", "B", 600, 660)]
    >>> shuttle = Schedule(legs=legs, bases=[Base("B")], gamma=2)
    >>> schedule_to_frame(shuttle)["to"].tolist()
    ['P', 'B']
    """
    headers, rows = leg_table(schedule)
    frame = _frame(rows, headers, ("departure", "arrival"))
    # One string, as pandas copies attrs deeply at every step.
    frame.attrs[_SETTINGS] = json.dumps([[*map(str, as_cells(row))] for row in settings_of(schedule)])
    return frame


def schedule_from_frame(frame: pd.DataFrame, **options: Any) -> Schedule:
    """The schedule in a `frame` with a row for each flight, which is read as a file of flights would be.

    The `options` are those of `load`, such as `gamma`, `bases` and `min_turn`. Raises InputError if a row
    cannot be understood; in its messages, the header is row 1.

    >>> import pandas as pd
    >>> row = {"from": "B", "to": "P", "departure": "2026-01-05 08:00", "arrival": "2026-01-05 09:00"}
    >>> schedule_from_frame(pd.DataFrame([row]), gamma=2, bases=["B"]).airports
    ('B', 'P')
    """
    given = ReadOptions(**options)
    if given.day is not None:
        raise InputError("a day's lines of flying are not a schedule. Call lines_of_flying on the result.")
    rows = _text_rows(frame)
    settings = [(0, cells) for cells in json.loads(frame.attrs.get(_SETTINGS, "[]"))]

    def read(values: OptionValues, report: Report) -> Found:
        table = table_under(grid_of(rows), (1, rows[0]), checked_roles(given.columns))
        table.settings = settings
        return Found("a frame", read_schedule_table(table, values, report))

    schedule = read_with(read, "the frame", given).instance
    assert isinstance(schedule, Schedule)
    return schedule


def routes_to_frame(schedule: Schedule, routes: Result | Iterable[Route]) -> pd.DataFrame:
    """A frame with a row for each leg and each check of the `routes`, by aircraft and then by time.

    `routes` is an answer to the `schedule`, or a list of its routes. The column `activity` is "leg" or
    "check"; an aircraft with neither has one row, "idle". Raises InputError for an answer with no routes.

    >>> from explorer_core import Base, Leg, solve
    >>> legs = [Leg("out", "B", "P", 480, 540), Leg("home", "P", "B", 600, 660)]
    >>> shuttle = Schedule(legs=legs, bases=[Base("B")], gamma=2)
    >>> routes_to_frame(shuttle, solve(shuttle)).query("activity == 'leg'")["leg"].tolist()
    ['out', 'home']
    """
    if isinstance(routes, Result):
        if routes.routes is None:
            raise InputError(f"this {routes.status} {routes.kind} answer has no routes.")
        routes = routes.routes
    rows: list[tuple[Any, ...]] = []
    for route in routes:
        if unknown := [quoted(leg_id) for leg_id in route.legs if leg_id not in schedule.leg_by_id]:
            raise InputError(f"the schedule has no leg {listing(unknown)}, which {route.aircraft} flies.")
        legs = (schedule.leg_by_id[leg_id] for leg_id in route.legs)
        flown = [
            (leg.departure, leg.arrival, "leg", leg.id, leg.flight, leg.origin, leg.destination)
            for leg in legs
        ]
        checked = [
            (check.start, check.end, "check", "", "", check.base, check.base) for check in route.checks
        ]
        for begins, ends, *what in merge(flown, checked, key=itemgetter(0)):
            rows.append((route.aircraft, route.start, *what, to_datetime(begins), to_datetime(ends)))
        if not flown and not checked:
            rows.append((route.aircraft, route.start, "idle", "", "", route.start, route.start, None, None))
    return _frame(rows, ROUTE_COLUMNS, ("begins", "ends"))


def _minutes(text: str) -> int:
    return minutes_of(parse_dated_moment(text))


def routes_from_frame(frame: pd.DataFrame) -> list[Route]:
    """The routes in a `frame` such as `routes_to_frame` gives, with legs in the order of their rows.

    >>> from explorer_core import Base, Leg, solve
    >>> legs = [Leg("out", "B", "P", 480, 540), Leg("home", "P", "B", 600, 660)]
    >>> shuttle = Schedule(legs=legs, bases=[Base("B")], gamma=2)
    >>> routes_from_frame(routes_to_frame(shuttle, solve(shuttle)))[0].legs
    ['out', 'home']
    """
    headers, *rows = _text_rows(frame)
    if missing := [name for name in ROUTE_COLUMNS if name not in (*headers, "flight", "to")]:
        raise InputError(f"a frame of routes needs the columns {listing(missing)}.")
    report = Report()
    routes: dict[str, Route] = {}
    for number, cells in enumerate(rows, 2):
        row = dict(zip(headers, cells, strict=True))
        route = routes.setdefault(row["aircraft"], Route(row["aircraft"], row["start"], [], []))
        try:
            activity = one_of("leg", "check", "idle")(row["activity"])
            if activity == "leg":
                route.legs.append(row["leg"])
            elif activity == "check":
                route.checks.append(Check(row["from"], _minutes(row["begins"]), _minutes(row["ends"])))
        except ValueError as hint:
            report.fault("its activity or its times are not understood.", f"row {number}", str(hint))
    report.raise_faults()
    return list(routes.values())
