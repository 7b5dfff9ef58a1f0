"""Rotations as rings of days, with their aircraft going round."""

from __future__ import annotations

from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import (
    Frame,
    LegendItem,
    Scene,
)
from explorer_core.scenes.periodic.flight import days_to_show
from explorer_core.scenes.repeating.days import Day
from explorer_core.scenes.repeating.reason import reason_scene
from explorer_core.scenes.repeating.ring import MOST_DAYS_SIDE_BY_SIDE, Ring
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.unrolled import Rotation, rotations_of
from explorer_core.schedule.repeating.words import each_period

PSEUDOCODE = [
    "spread the aircraft round their rotations, one period apart",
    "each day: every aircraft flies the next day of its rotation",
    "each night: with a check, counter ← 1; without, counter ← counter + 1",
]
MOST_RINGS = 3
# The nights and stops that a ring has room for. With more, it shows only the nights.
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
    rings = [Ring(schedule, rotations[number], number, room) for number in shown]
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
