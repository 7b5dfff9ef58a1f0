"""The picture of the solver's swaps: a braid.

A lane is a route as it stood at first, with a box for where it is on each night. A swap moves no box: two
aircraft change lanes, so their lines cross and their counters change.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import cycle

from explorer_core.phrases import count, listing
from explorer_core.scenes.model import Caption, Edge, LabelSide, LegendItem, Look, Node, Panel, Scene
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import RouteCounters, build_routes, counted_nights, route_counters
from explorer_core.schedule.times import night_text
from explorer_core.schedule.trace import ScheduleTrace

MOST_LANES, MOST_NIGHTS, MOST_LETTERS = 12, 9, 10
# In pixels. A narrower picture pans.
COLUMN_WIDTH = 80
# The series without its green, red and yellow, which here mean a check, overdue and lit.
AIRCRAFT_COLOURS = (0, 3, 6, 4, 7)


def short(name: str) -> str:
    return name if len(name) <= MOST_LETTERS else f"{name[: MOST_LETTERS - 1]}…"


def place_at(start: str, legs: Sequence[Leg], moment: int) -> str:
    """The airport at which a route is at a moment, or "in the air"."""
    last = next((leg for leg in reversed(legs) if leg.departure < moment), None)
    return start if last is None else last.destination if last.arrival <= moment else "in the air"


def paint_night(scene: Scene, box: str, found: RouteCounters, night: int, counted: range) -> None:
    """Give a night's box the counter after it, in the colour of a check or of being overdue."""
    counter = found.counters[night + 1]
    if night not in counted:
        scene.restyle(box, badge="–", colour="muted", bold=False)
    elif night in found.overdue_nights:
        scene.restyle(box, badge=f"{counter}!", colour="bad", bold=True)
    else:
        badge, tint = ("✓ 1", "good") if counter == 1 else (str(counter), None)
        scene.restyle(box, badge=badge, colour=tint, bold=False)


class Braid:
    """A scene with a braid and no frames yet.

    `lane_of[aircraft][column]` is the lane that it is in. Column 0 holds the names.
    """

    def __init__(
        self,
        schedule: Schedule,
        trace: ScheduleTrace,
        names: Sequence[str],
        nights: range,
        swaps_made: int,
        pseudocode: list[str],
    ) -> None:
        self.schedule, self.trace, self.nights = schedule, trace, nights
        self.moments = night_range(schedule)
        by_id = {aircraft.id: aircraft for aircraft in trace.fleet}
        self.fleet = [by_id[name] for name in names]
        self.lane_of = {name: [lane] * (len(nights) + 1) for lane, name in enumerate(names)}
        self.swaps_made = swaps_made
        self.panel = self._panel()
        self.scene = Scene(
            "How the routing was found",
            pseudocode,
            [self.panel],
            legend=[
                LegendItem("an aircraft's way, in its colour", "solid", 0),
                LegendItem("where it spends a night, and its counter after it", "box"),
                LegendItem("✓ a check", "box", "good"),
                LegendItem("! overdue", "box", "bad"),
                *[LegendItem("– does not count (open ends)", "box", "muted")] * (schedule.ends == "open"),
            ],
            note=self._note(),
        )
        self.counters: dict[str, RouteCounters] = {}
        self.lines: dict[str, None] = {}
        self.draw()

    def _routing(self) -> list[list[str]]:
        routing = dict(zip(self.trace.fleet, self.trace.routing_after(self.swaps_made), strict=True))
        return [routing[aircraft] for aircraft in self.fleet]

    def _panel(self) -> Panel:
        nodes = []
        for lane, (aircraft, leg_ids) in enumerate(zip(self.fleet, self._routing(), strict=True)):
            legs = [self.schedule.leg_by_id[leg] for leg in leg_ids]
            nodes.append(Node(f"n:{lane}:0", 0, lane, short(aircraft.id), "box", tip=aircraft.id))
            for column, night in enumerate(self.nights, 1):
                place = place_at(aircraft.at, legs, self.moments[night])
                tip = f"{place}, the night after {night_text(self.moments[night])}"
                side: LabelSide = "below" if len(self.fleet) <= MOST_LANES // 2 else "right"
                nodes.append(Node(f"n:{lane}:{column}", column, lane, short(place), "box", side, tip))
        top = -0.35 - len(self.fleet) / 25
        captions = [Caption(0, top, "night after")]
        captions += [
            Caption(column, top, night_text(self.moments[night]))
            for column, night in enumerate(self.nights, 1)
        ]
        # A blank caption keeps the last lane and its counters clear of the edge.
        captions.append(
            Caption(len(self.nights) + 0.1, len(self.fleet) - 1 + (len(self.fleet) < 4) * 0.4, "")
        )
        return Panel(
            "", nodes, [], captions=captions, detours=False, min_width=COLUMN_WIDTH * (len(self.nights) + 1)
        )

    def _note(self) -> str:
        parts = []
        if len(self.fleet) < len(self.trace.fleet):
            parts.append(f"{len(self.fleet)} of {count(len(self.trace.fleet), 'aircraft')}")
        if len(self.nights) < len(self.moments):
            parts.append(f"{len(self.nights)} of {count(len(self.moments), 'night')}")
        return f"This shows {listing(parts)}." if parts else ""

    def _boxes(self, name: str) -> list[str]:
        return [f"n:{lane}:{column}" for column, lane in enumerate(self.lane_of[name])]

    def _lines(self, name: str) -> list[str]:
        boxes = self._boxes(name)
        return [f"{boxes[column]}>{boxes[column + 1]}" for column in range(len(self.nights))]

    def _way(self, *names: str) -> list[str]:
        return [element for name in names for element in (*self._boxes(name), *self._lines(name))]

    def draw(self) -> None:
        routes = build_routes(self.schedule, self.fleet, self._routing())
        self.counters = {found.aircraft: found for found in route_counters(self.schedule, routes)}
        scene = self.scene
        scene.restyle(*self.lines, hidden=True)
        for colour, route, (name, found) in zip(cycle(AIRCRAFT_COLOURS), routes, self.counters.items()):
            for line in self._lines(name):
                if line not in self.lines:
                    self.lines[line] = None
                    origin, destination = line.split(">")
                    self.panel.edges.append(Edge(line, origin, destination, arrow=False))
                    scene.looks[line] = [(0, Look(hidden=True))]
                scene.restyle(line, hidden=False, colour=colour, bold=True)
            label, *boxes = self._boxes(name)
            scene.restyle(label, colour=colour, bold=True)
            counted = counted_nights(self.schedule, route.legs)
            for box, night in zip(boxes, self.nights, strict=True):
                paint_night(scene, box, found, night, counted)

    def overdue_boxes(self, *names: str) -> list[str]:
        return [
            box
            for name in names
            for box, night in zip(self._boxes(name)[1:], self.nights, strict=True)
            if night in self.counters[name].overdue_nights
        ]

    def fade_all_but(self, *names: str) -> None:
        for name in self.lane_of:
            self.scene.restyle(*self._way(name), faint=bool(names) and name not in names)

    def lines_at(self, column: int, names: Sequence[str]) -> list[str]:
        return [line for name in names for line in self._lines(name)[column : column + 1]]
