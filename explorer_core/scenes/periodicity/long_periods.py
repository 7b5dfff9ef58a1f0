"""This project's own finds at γ = 8: digraphs whose shortest periods are 3, 4 and 5, and one with none."""

from __future__ import annotations

from explorer_core.periodic.by_hand.plan import plan_of
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.samples import sample
from explorer_core.scenes.model import Frame, LegendItem, Panel, Scene
from explorer_core.scenes.periodic.digraph import Digraph
from explorer_core.scenes.periodic.flight import Flyer
from explorer_core.scenes.periodic.reason import reason_scene
from explorer_core.scenes.periodicity.days import SECONDS_A_DAY, day_legend, day_token
from explorer_core.scenes.periodicity.strips import CELL_KEY, Strip, Strips

FINDS = {
    "Period 3": "periodic-period-3",
    "Period 4": "periodic-period-4",
    "Period 5": "periodic-period-5",
    "No routing": "periodic-frequencies-only",
}
PIXELS_A_DAY = 43
PSEUDOCODE = [
    "for p = 1, 2, 3, …: search for a routing that repeats after p days",
    "fly the trips of the first that is found",
]


def found_instance(find: str) -> PeriodicInstance:
    instance = sample(FINDS[find])
    assert isinstance(instance, PeriodicInstance)
    return instance


def long_period_scene(instance: PeriodicInstance, result: Result) -> Scene:
    """One period's trips fly, beside their strips. The instance must be small, with one base."""
    if not result.circuits or not result.period:
        return reason_scene(instance, result)
    period, digraph, table = result.period, Digraph(instance), Panel("One period's trips", [], [], radius=14)
    scene = Scene(
        instance.name,
        PSEUDOCODE,
        [digraph.panel(), table],
        legend=[key for key in day_legend(digraph, "muted") if key.symbol not in ("token", "lit")],
        gamma=result.gamma,
        seconds=SECONDS_A_DAY,
    )
    scene.panels[0].radius, table.weight = 17, 1.15
    scene.legend += [LegendItem(f"leaves on day {day + 1}", "token", day) for day in range(period)]
    scene.legend += [CELL_KEY, LegendItem("today", "lit")]
    trips = _trips(instance, result.circuits, period)
    table.min_width = PIXELS_A_DAY * max(trip.days.stop for trip in trips)
    table.min_height = 26 * (len(trips) + 3)
    strips = Strips(scene, table, trips, (0, 0), (1, 1))
    for trip in trips:
        days = len(trip.arcs)
        flyer = Flyer(trip.name, trip.first_day, list(trip.arcs), [*range(1, days + 1), 1])
        token = day_token(flyer, days, digraph.bases, since=trip.first_day)
        token.since, token.until = trip.first_day, trip.days.stop
        scene.tokens.append(token)
    shorter = listing(map(str, result.details["periods_ruled_out"]))
    opening = (
        f"A complete search rules out periods {shorter} at γ = {result.gamma}. Period {period} works. Each "
        f"strip is one of its trips from base to base, and {len(trips) // period} of them start every day."
    )
    scene.frames.append(Frame(opening, 0, f"Period {period}"))
    for day in range(max(trip.days.stop for trip in trips)):
        scene.frames.append(Frame(_day_sentence(trips, day, period), 1, f"Day {day + 1}", strips.fill(day)))
    closing = (
        f"Start these {len(trips)} trips again every {period} days, and each of the {len(instance.arcs)} "
        f"arcs is flown exactly once a day, with no trip longer than γ = {result.gamma} days."
    )
    scene.frames.append(Frame(closing, 1, "For ever"))
    return scene


def _trips(instance: PeriodicInstance, circuits: list[list[str]], period: int) -> list[Strip]:
    plan = plan_of(instance, circuits, period)
    trips: list[tuple[int, list[Arc]]] = []
    for flight, counter in plan.counters.items():
        if counter == 1:
            trips.append((flight.day, []))
        trips[-1][1].append(plan.arc(flight))
    return [Strip(f"Trip {n}", day, arcs, day) for n, (day, arcs) in enumerate(sorted(trips), start=1)]


def _day_sentence(trips: list[Strip], day: int, period: int) -> str:
    if day < period:
        routes = [
            "→".join([t.arcs[0].origin, *(a.destination for a in t.arcs)])
            for t in trips
            if t.first_day == day
        ]
        return f"Aircraft set out to fly {listing(routes)}."
    home = sum(trip.days.stop == day + 1 for trip in trips)
    again = f"The trips of day {day % period + 1} start again, and are not drawn twice."
    return again + (f" {count(home, 'trip')} {'ends' if home == 1 else 'end'} at the base." if home else "")
