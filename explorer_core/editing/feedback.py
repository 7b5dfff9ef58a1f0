"""What is said, and what is lit, while an instance is being drawn."""

from __future__ import annotations

from itertools import pairwise
from typing import NamedTuple

from explorer_core.budget import Budget, OutOfTime
from explorer_core.editing.placing import can_be_drawn
from explorer_core.errors import InputError, SolverError
from explorer_core.instances import Instance
from explorer_core.partition.instance import AcyclicInstance, TwoCommodityInstance
from explorer_core.partition.structure import require_sound, structural_faults
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import from_iso
from explorer_core.solving import solve_within

QUICK_SECONDS = 1.0


class Marks(NamedTuple):
    """What is at fault: names, ids, and for a schedule the stretch of time."""

    nodes: tuple[str, ...] = ()
    links: tuple[str, ...] = ()
    span: tuple[int, int] | None = None


class Wait(NamedTuple):
    """An aircraft of route number `colour` stands at an `airport` from one moment to another."""

    airport: str
    start: int
    end: int
    colour: int


class Routes(NamedTuple):
    """A valid answer on the drawing: each link's colour in the series, and the waits between legs."""

    noun: str
    colours: dict[str, int]
    waits: list[Wait]


def what_is_missing(instance: Instance) -> list[str]:
    """Why there can be no verdict yet. Empty if there can be one."""
    if isinstance(instance, Schedule):
        if not instance.legs:
            return ["Draw a leg."]
    elif not instance.arcs:
        return ["Draw an arc."]
    if instance.gamma is None:
        return ["Choose γ."]
    if isinstance(instance, PeriodicInstance | Schedule) and instance.bases is None:
        return ["Choose a base."]
    if isinstance(instance, AcyclicInstance):
        try:
            require_sound(instance)
        except InputError as error:
            return [text[0].upper() + text[1:] for text in map(str, error.faults)]
    return []


def quick_result(instance: Instance) -> Result | None:
    """The verified answer, if it comes about as fast as the next stroke. Otherwise a full solve is due."""
    if not can_be_drawn(instance):
        return None
    try:
        result = solve_within(instance, "auto", False, Budget(QUICK_SECONDS))
    except (OutOfTime, InputError, SolverError):
        return None
    return None if result.status == "undecided" else result


def marks_of(instance: Instance, result: Result | None) -> Marks:
    """What the reason blames. Imbalance is left to the browser, which shows it without waiting."""
    reason = result.reason if result else None
    if reason is None:
        return Marks(links=structural_faults(instance).cycle if isinstance(instance, AcyclicInstance) else ())
    if reason.type == "unbalanced":
        return Marks()
    span = None
    if isinstance(instance, Schedule) and "from" in reason.details:
        start, end = (from_iso(reason.details[key]) for key in ("from", "to"))
        span = start, end
    return Marks(tuple(reason.vertices), tuple(reason.arcs), span)


def routes_of(instance: Instance, result: Result | None) -> Routes | None:
    """The answer as the drawing shows it. None without a routing, or if walks share their arcs."""
    if result is None or result.status != "feasible" or (result.period or 1) > 1:
        return None
    flown = [route.legs for route in result.routes or ()]
    ways = {"circuit": result.circuits, "path": result.paths, "rotation": result.rotations, "route": flown}
    noun, walks = next(((noun, walks) for noun, walks in ways.items() if walks), ("route", []))
    colours = list(range(len(walks)))
    if isinstance(instance, TwoCommodityInstance):
        noun, colours = "commodity", [int(number >= instance.commodities[0].paths) for number in colours]
    waits = []
    if isinstance(instance, Schedule):
        waits = [
            Wait(leg.destination, leg.arrival, following.departure, colour)
            for colour, walk in enumerate(walks)
            for leg, following in pairwise(map(instance.leg_by_id.__getitem__, walk))
            if leg.arrival <= following.departure
        ]
    return Routes(
        noun, {link: colour for colour, walk in zip(colours, walks, strict=True) for link in walk}, waits
    )
