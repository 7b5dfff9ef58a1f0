"""Rotations as rings of days, with their aircraft going round."""

from __future__ import annotations

import math
from itertools import pairwise

from explorer_core.instance_base import Point
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import (
    Caption,
    Dash,
    Edge,
    Frame,
    LabelSide,
    LegendItem,
    Look,
    Move,
    Node,
    Panel,
    Scene,
    Token,
)
from explorer_core.scenes.periodic.flight import GROUND_TIME, days_to_show
from explorer_core.scenes.repeating.days import Day, check_text, days_of
from explorer_core.scenes.repeating.reason import reason_scene
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.unrolled import Rotation, rotations_of
from explorer_core.schedule.repeating.words import each_period
from explorer_core.schedule.times import clock_text

PSEUDOCODE = [
    "spread the aircraft round their rotations, one period apart",
    "each day: every aircraft flies the next day of its rotation",
    "each night: with a check, counter ← 1; without, counter ← counter + 1",
]
# What rings side by side have room for, and what one ring has room for.
MOST_RINGS, MOST_DAYS_SIDE_BY_SIDE, MOST_DAYS_IN_A_CIRCLE = 3, 14, 42
MOST_PLACES_SIDE_BY_SIDE, MOST_PLACES = 20, 48
MOST_AIRCRAFT_NAMED = 3


def pages_of(rotations: list[Rotation]) -> list[range]:
    """The rotations, by index, in groups that fit in one picture."""
    pages: list[range] = []
    for number in range(len(rotations)):
        joined = range(pages[-1].start if pages else 0, number + 1)
        if (
            len(joined) <= MOST_RINGS
            and max(rotations[each].days for each in joined) <= MOST_DAYS_SIDE_BY_SIDE
        ):
            pages[-1:] = [joined]
        else:
            pages.append(joined[-1:])
    return pages


def page_name(rotations: list[Rotation], page: range) -> str:
    if len(page) > 1:
        return f"Rotations {page.start + 1} to {page.stop}"
    rotation = rotations[page.start]
    kind = f"{rotation.type}, " if rotation.type else ""
    return f"Rotation {page.stop}: {kind}{count(rotation.days, 'day')}, {len(rotation.aircraft)} aircraft"


def rings_scene(schedule: Schedule, result: Result, page: int = 0) -> Scene:
    """One of the `pages_of` the rotations in flight, or else the reason why there are none."""
    if not result.rotations:
        return reason_scene(schedule, result)
    rotations = rotations_of(schedule, result)
    shown = pages_of(rotations)[page]
    room = MOST_PLACES if len(shown) == 1 else MOST_PLACES_SIDE_BY_SIDE
    rings = [_Ring(schedule, rotations[number], number, room) for number in shown]
    days, gammas = days_to_show([len(ring.days) for ring in rings]), {ring.rotation.gamma for ring in rings}
    scene = Scene(
        schedule.name or "Rotations",
        PSEUDOCODE,
        [ring.panel(page_name(rotations, range(ring.number, ring.number + 1))) for ring in rings],
        tokens=[token for ring in rings for token in ring.tokens(days)],
        legend=[
            LegendItem("a night with a check", "base", "good"),
            LegendItem("any other night", "circle"),
            *[LegendItem("a stop by day", "dot")] * any(ring.with_stops for ring in rings),
            LegendItem("aircraft and counter", "token"),
            LegendItem("just maintained", "token-reset"),
            *[LegendItem("due tonight", "token-limit")] * (len(gammas) == 1),
        ],
        gamma=min(gammas) if len(gammas) == 1 else None,
        note=""
        if len(shown) == len(rotations)
        else f"This shows {len(shown)} of the {len(rotations)} rotations.",
        continuous=True,
        seconds=1.9,
    )
    for ring in rings:
        scene.looks |= ring.looks()
    fleet = count(sum(len(ring.rotation.aircraft) for ring in rings), "aircraft")
    opening = (
        f"Each ring is a rotation, read clockwise, night by night. The {fleet} follow each other round, "
        f"so that every leg is flown once {each_period(schedule)}."
    )
    scene.frames.append(Frame(opening, 0, "Start"))
    for number in range(days):
        today = {name: day for ring in rings for name, day in ring.on_day(number).items()}
        weekday = f", {next(iter(today.values())).name}" if schedule.repeats == 7 else ""
        scene.frames.append(Frame(_day_sentence(today), 1, f"Day {number + 1}{weekday}"))
        scene.frames.append(Frame(_night_sentence(today), 2, f"Night {number + 1}"))
    return scene


def _day_sentence(today: dict[str, Day]) -> str:
    doings = [
        f"{name} flies {day.way}" if day.legs else f"{name} stays at {day.sleeps}"
        for name, day in today.items()
        if day.legs or day.sleeps
    ]
    others = len(today) - len(doings[:MOST_AIRCRAFT_NAMED])
    return (
        "; ".join(doings[:MOST_AIRCRAFT_NAMED] + [f"the other {others} move on a day too"] * bool(others))
        + "."
    )


def _night_sentence(today: dict[str, Day]) -> str:
    checked = [f"{name} at {day.check.base}" for name, day in today.items() if day.check]
    if not checked:
        return "No aircraft has a check, so every counter goes up by one."
    others = " The other counters go up by one." if len(checked) < len(today) else ""
    return f"A check sets the counter back to 1 for {listing(checked, 5)}.{others}"


def _on_circle(turn: float, radius: float = 1) -> Point:
    return radius * math.sin(2 * math.pi * turn), -radius * math.cos(2 * math.pi * turn)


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


class _Ring:
    """`paths` has, for each day, the nodes from the night before it to the night after it."""

    def __init__(self, schedule: Schedule, rotation: Rotation, number: int, room: int) -> None:
        self.rotation, self.number, self.days = rotation, number, days_of(schedule, rotation)
        self.period = schedule.repeats or 1
        self.with_stops = 0 < sum(len(day.stops) for day in self.days) <= room - len(self.days)
        self.paths = [
            [
                self._night(at - 1),
                *(f"r{number}d{at}s{stop}" for stop in range(self._stops(day))),
                self._night(at),
            ]
            for at, day in enumerate(self.days)
        ]

    def _night(self, day: int) -> str:
        return f"r{self.number}n{day % len(self.days)}"

    def _stops(self, day: Day) -> int:
        """How many nodes lie within a day."""
        return len(day.stops) if self.with_stops else 0

    def panel(self, title: str) -> Panel:
        size, is_round = sum(len(path) - 1 for path in self.paths), len(self.days) <= MOST_DAYS_IN_A_CIRCLE
        nodes: list[Node] = []
        edges, captions = [], []
        for number, (day, path) in enumerate(zip(self.days, self.paths, strict=True), 1):
            if is_round and size > 1:
                captions.append(
                    Caption(
                        *_on_circle((len(nodes) + (len(path) - 1) / 2) / size, 0.66 if size < 22 else 0.82),
                        day.name,
                    )
                )
            for stop, node in enumerate(path[1:]):
                place = (len(nodes) + 1) % size
                x, y = _on_circle(place / size) if is_round else _on_folded_ring(place, size)
                if node != path[-1]:
                    side: LabelSide = "below" if y > 0.9 else "left" if x < -0.01 else "right"
                    nodes.append(Node(node, x, y, day.stops[stop], "dot", side))
                else:
                    tip = f"Night {number}: " + (
                        f"a check at {check_text(day.check)}" if day.check else "no check"
                    )
                    nodes.append(
                        Node(node, x, y, day.sleeps or "air", "base" if day.check else "circle", tip=tip)
                    )
            flights = [
                f"{leg.id} {leg.origin}→{leg.destination} {clock_text(leg.departure)}" for leg in day.legs
            ]
            tip = f"Day {number}, counter {day.counter}: {listing(flights, 12) or 'no leg'}"
            dash: Dash = "solid" if day.legs else "dotted"
            edges += [
                Edge(f"{a}>{b}", a, b, dash, b == path[-1], tip, link=path[-1] + "day")
                for a, b in pairwise(path)
            ]
        return Panel(
            title,
            nodes,
            edges,
            captions=captions,
            stretch=len(self.days) > MOST_DAYS_SIDE_BY_SIDE,
            detours=False,
        )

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
