"""A quiet-night schedule as a panel: a row for each airport, with time running left to right."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Mapping
from itertools import pairwise

from explorer_core.result import Route
from explorer_core.scenes.model import Band, Colour, Edge, LegendItem, Node, Panel, Scene
from explorer_core.scenes.partition.airport_rows import (
    MOST_LEGS_LABELLED,
    airport_order,
    day_of,
    row_captions,
)
from explorer_core.scenes.reductions.story import Hop, Journey
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range, window_of_night
from explorer_core.schedule.times import DAY, moment_text

DAY_PIXELS, LEG_PIXELS = 190, 14
LEGEND = [LegendItem("leg", "solid", "muted"), LegendItem("on the ground", "dotted", "muted")]


def leg_id(leg: str) -> str:
    return f"leg:{leg}"


def _event_id(airport: str, moment: int) -> str:
    return f"event:{moment}:{airport}"


def _ground_id(airport: str, moment: int) -> str:
    return f"ground:{moment}:{airport}"


class Timetable:
    """A schedule's picture, with a node for each departure, arrival, and end of a window."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.nights = schedule, night_range(schedule)
        self.windows = {
            airport: [window_of_night(base, night) for night in self.nights]
            for airport, base in schedule.require_bases().items()
        }
        ends = {airport: {end for window in each for end in window} for airport, each in self.windows.items()}
        extremes = [
            self.nights[0] - DAY // 5,
            self.nights[-1] + DAY // 5,
            *(at for each in ends.values() for at in each),
        ]
        self.start, self.end = min(extremes) - 1, max(extremes) + 1
        moments = {
            airport: {self.start, self.end, *ends.get(airport, self.nights)} for airport in schedule.airports
        }
        for leg in schedule.legs:
            moments[leg.origin].add(leg.departure)
            moments[leg.destination].add(leg.arrival)
        self.moments = {airport: sorted(each) for airport, each in moments.items()}

    def _in_window(self, airport: str, moment: int) -> bool:
        return any(opens <= moment < closes for opens, closes in self.windows.get(airport, ()))

    def add_to(self, scene: Scene, title: str) -> None:
        rows = airport_order(self.schedule)
        nodes = [
            Node(_event_id(airport, moment), moment, y, shape="dot", tip=f"{airport}, {moment_text(moment)}")
            for y, airport in enumerate(rows)
            for moment in self.moments[airport]
        ]
        edges = []
        for airport, moments in self.moments.items():
            for moment, until in pairwise(moments):
                window, ends = (
                    self._in_window(airport, moment),
                    (_event_id(airport, moment), _event_id(airport, until)),
                )
                tip = f"The window at {airport}" if window else f"On the ground at {airport}"
                edges.append(
                    Edge(_ground_id(airport, moment), *ends, "double" if window else "dotted", False, tip)
                )
                scene.restyle(edges[-1].id, colour="good" if window else "muted")
        for leg in self.schedule.legs:
            ends = _event_id(leg.origin, leg.departure), _event_id(leg.destination, leg.arrival)
            times = f"{moment_text(leg.departure)} to {moment_text(leg.arrival)}"
            tip = f"{leg.id}: {leg.origin} → {leg.destination}, {times}"
            edges.append(Edge(leg_id(leg.id), *ends, tip=tip, link=f"arc:{leg.id}", name=leg.id))
            scene.restyle(
                leg_id(leg.id),
                colour="muted",
                bold=True,
                badge=leg.id * (len(self.schedule.legs) <= MOST_LEGS_LABELLED),
            )
        bands = [Band(self.start, self.nights[0])]
        bands += [Band(*day, f"Day {number}") for number, day in enumerate(pairwise(self.nights), 1)]
        captions = row_captions(self.schedule, rows, self.start - DAY // 16)
        width = max(DAY_PIXELS * len(self.nights), LEG_PIXELS * len(self.schedule.legs))
        scene.panels.append(Panel(title, nodes, edges, bands, captions, detours=False, min_width=width))

    def ground(self, airport: str, start: int, end: int) -> list[str]:
        """The stretches of an airport's row that overlap this time."""
        stretches = pairwise(self.moments[airport])
        return [_ground_id(airport, moment) for moment, until in stretches if until > start and moment < end]

    def journey(self, route: Route, counter: int, colour: Colour, phases: Mapping[str, int]) -> Journey:
        """A route's way through the picture. Its counter changes at each night, and a check resets it.

        `phases` says when to fly each leg, by its element's id, so as to keep in step with a pebble.
        """
        stretches, airport, now = [], route.start, self.start
        for leg in (*map(self.schedule.leg_by_id.__getitem__, route.legs), None):
            moments = self.moments[airport]
            stay = moments[
                bisect_left(moments, now) : bisect_left(moments, leg.departure if leg else self.end) + 1
            ]
            stretches += [(_ground_id(airport, start), start, end) for start, end in pairwise(stay)]
            if leg:
                stretches.append((leg_id(leg.id), leg.departure, leg.arrival))
                airport, now = leg.destination, leg.arrival
        journey = Journey(route.aircraft, _event_id(route.start, self.start), counter, colour, [])
        phase = -1
        for edge, start, end in stretches:
            night = next((night for night in self.nights if start < night <= end), None)
            reset = night is not None and any(check.start <= night <= check.end for check in route.checks)
            counter = 1 if reset else counter + (night is not None)
            day = day_of(self.schedule, start)
            phase = max(phase, phases.get(edge, 2 * day + (night is not None)))
            journey.hops.append(Hop(phase, edge, counter, reset))
        return journey
