"""One rotation as a ring: its nodes, its arcs and its aircraft."""

from __future__ import annotations

import math
from itertools import pairwise

from explorer_core.instance_base import Point
from explorer_core.phrases import listing
from explorer_core.scenes.model import (
    Caption,
    Dash,
    Edge,
    Look,
    Move,
    Node,
    Panel,
    Token,
)
from explorer_core.scenes.periodic.flight import GROUND_TIME
from explorer_core.scenes.repeating.days import Day, check_text, days_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.unrolled import Rotation
from explorer_core.schedule.times import clock_text

# A longer ring is an oval that fills the picture, and one longer still is folded into rows.
MOST_DAYS_SIDE_BY_SIDE, MOST_DAYS_IN_A_CIRCLE = 14, 42


def _on_circle(turn: float, is_wide: bool, radius: float = 1) -> Point:
    """A point on the ring. A wide one is an oval, so its places spread at the ends to stay evenly apart."""
    angle = 2 * math.pi * turn - 0.17 * is_wide * math.sin(4 * math.pi * turn)
    return radius * math.sin(angle), -radius * math.cos(angle)


def _on_folded_ring(place: int, size: int) -> Point:
    """A closed path that runs to and fro in rows, and comes back up the left side."""
    rows = 2 * max(1, round(math.sqrt(size / 2.2) / 2))
    along = size - rows
    if place >= along:
        return -1, rows - 1 - (place - along)
    row = place * rows // along
    first, after = (-(-each * along // rows) for each in (row, row + 1))
    share = (place - first) / (after - first - 1)
    return (along / rows - 1) * (1 - share if row % 2 else share), row


def _stop_node(node: str, at: Point, airport: str) -> Node:
    x, y = at
    return Node(node, x, y, airport, "dot", "below" if y > 0.9 else "left" if x < -0.01 else "right")


def _night_node(node: str, at: Point, day: Day, number: int) -> Node:
    tip = f"Night {number}: " + (f"a check at {check_text(day.check)}" if day.check else "no check")
    return Node(node, *at, day.sleeps or "air", "base" if day.check else "circle", tip=tip)


def _day_edges(path: list[str], day: Day, number: int) -> list[Edge]:
    flights = [f"{leg.id} {leg.origin}→{leg.destination} {clock_text(leg.departure)}" for leg in day.legs]
    tip = f"Day {number}, counter {day.counter}: {listing(flights, 12) or 'no leg'}"
    dash: Dash = "solid" if day.legs else "dotted"
    return [Edge(f"{a}>{b}", a, b, dash, b == path[-1], tip, f"{path[-1]}day") for a, b in pairwise(path)]


class Ring:
    """The picture of one rotation. `paths` has each day's nodes, from the night before to the one after."""

    def __init__(self, schedule: Schedule, rotation: Rotation, number: int, room: int) -> None:
        self.rotation, self.number, self.days = rotation, number, days_of(schedule, rotation)
        self.period = schedule.repeats or 1
        self.with_stops = 0 < sum(len(day.stops) for day in self.days) <= room - len(self.days)
        self.paths = [
            [
                self._night(at - 1),
                *(f"r{number}d{at}s{stop}" for stop in range(len(day.stops) * self.with_stops)),
                self._night(at),
            ]
            for at, day in enumerate(self.days)
        ]

    def _night(self, day: int) -> str:
        return f"r{self.number}n{day % len(self.days)}"

    def panel(self, title: str) -> Panel:
        size, is_wide = sum(len(path) - 1 for path in self.paths), len(self.days) > MOST_DAYS_SIDE_BY_SIDE
        is_round = len(self.days) <= MOST_DAYS_IN_A_CIRCLE
        nodes: list[Node] = []
        edges, captions = [], []
        for number, (day, path) in enumerate(zip(self.days, self.paths, strict=True), 1):
            if is_round and size > 1:
                middle = (len(nodes) + (len(path) - 1) / 2) / size
                captions.append(Caption(*_on_circle(middle, is_wide, 0.8 if is_wide else 0.66), day.name))
            for stop, node in enumerate(path[1:]):
                place = (len(nodes) + 1) % size
                at = _on_circle(place / size, is_wide) if is_round else _on_folded_ring(place, size)
                nodes.append(
                    _night_node(node, at, day, number)
                    if node == path[-1]
                    else _stop_node(node, at, day.stops[stop])
                )
            edges += _day_edges(path, day, number)
        return Panel(title, nodes, edges, captions=captions, stretch=is_wide, detours=False)

    def looks(self) -> dict[str, list[tuple[int, Look]]]:
        arcs = {f"{a}>{b}": Look(self.number) for path in self.paths for a, b in pairwise(path)}
        checks = {self._night(at): Look("good", filled=True) for at, day in enumerate(self.days) if day.check}
        return {element: [(0, look)] for element, look in (arcs | checks).items()}

    def _place(self, aircraft: int, day: int) -> int:
        return (day - aircraft * self.period) % len(self.days)

    def on_day(self, day: int) -> dict[str, Day]:
        return {name: self.days[self._place(at, day)] for at, name in enumerate(self.rotation.aircraft)}

    def tokens(self, days: int) -> list[Token]:
        tokens = []
        for aircraft, name in enumerate(self.rotation.aircraft):
            places = [self._place(aircraft, day) for day in range(days + 1)]
            moves = [
                Move(
                    2 * day + GROUND_TIME,
                    2 * day + 2 - GROUND_TIME,
                    [f"{a}>{b}" for a, b in pairwise(self.paths[today])],
                    self.days[tomorrow].counter,
                    reset=self.days[today].check is not None,
                )
                for day, (today, tomorrow) in enumerate(pairwise(places))
            ]
            start, counter = self.paths[places[0]][0], self.days[places[0]].counter
            tokens.append(Token(f"t:{name}", name, start, counter, self.number, moves))
        return tokens
