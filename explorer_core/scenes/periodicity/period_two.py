"""Why γ = 5 is different: every decomposition of one small instance fails, yet period 2 works."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import permutations, product
from typing import NamedTuple

from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.samples import sample
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key
from explorer_core.scenes.periodic.flight import Flyer, flyers_of, token_key
from explorer_core.scenes.periodicity.days import SECONDS_A_DAY, day_legend, day_token, stops_of

PSEUDOCODE = [
    "a decomposition gives each arc one successor, for all days",
    "every arc must lie on a trip from B to B",
    "no trip may take more than γ = 5 days",
    "period 2: successors may differ on odd and even days",
]
RULE, COVER, LIMIT, ALTERNATE = range(len(PSEUDOCODE))
DAYS_FLOWN = 6
# The two aircraft that are watched. Colours 0 and 1 are taken by the trips.
WATCHED = (("The first", 3), ("The second", 6))


class Attempt(NamedTuple):
    """One choice of successors: its trips from base to base, and whether they hold every arc."""

    trips: list[list[Arc]]
    complete: bool


def period_two_instance() -> PeriodicInstance:
    instance = sample("periodic-9-period-two")
    assert isinstance(instance, PeriodicInstance)
    return instance


def attempts(instance: PeriodicInstance) -> Iterator[Attempt]:
    """Every way to pair the arcs at the non-bases. How they are paired at a base changes no counter."""
    bases = instance.require_bases()
    others = [vertex for vertex in instance.vertices if vertex not in bases]
    arriving = [arc for vertex in others for arc in instance.arcs if arc.destination == vertex]
    orders = [permutations([arc for arc in instance.arcs if arc.origin == vertex]) for vertex in others]
    for choice in product(*orders):
        successor = dict(zip(arriving, (arc for order in choice for arc in order), strict=True))
        trips = [[arc] for arc in instance.arcs if arc.origin in bases]
        for trip in trips:
            while trip[-1] in successor:
                trip.append(successor[trip[-1]])
        yield Attempt(trips, sum(map(len, trips)) == len(instance.arcs))


def period_two_scene(result: Result) -> Scene:
    """The scene of `period_two_instance()`, given the solver's answer to it as `result`."""
    digraph = Digraph(period_two_instance())
    scene = Scene(
        "Why γ = 5 is different",
        PSEUDOCODE,
        [digraph.panel()],
        legend=[
            *day_legend(digraph, "muted"),
            LegendItem("the trip through P", "solid", 0),
            LegendItem("through Q", "solid", 1),
            LegendItem("past γ", "solid", "bad"),
            *(LegendItem(f"{who.lower()} aircraft", "token", colour) for who, colour in WATCHED),
        ],
        gamma=result.gamma,
        seconds=SECONDS_A_DAY,
    )
    _argue(scene, digraph)
    _fly(scene, digraph, result)
    return scene


def _argue(scene: Scene, digraph: Digraph) -> None:
    instance, gamma = digraph.instance, digraph.instance.require_gamma()

    def keys(*pairs: str) -> list[str]:
        return [arc_key(arc.id) for arc in instance.arcs if arc.origin + arc.destination in pairs]

    opening = (
        "Look for a decomposition: one successor for each arc, the same every day. Two arcs leave the base, "
        f"so there are two trips, one through P and one through Q. Each has γ = {gamma} days."
    )
    scene.frames.append(Frame(opening, RULE, "Two trips", keys("BP", "BQ")))
    for colour, airport in enumerate("PQ"):
        arcs = keys(f"B{airport}", airport * 2, f"{airport}H")
        scene.restyle(*arcs, colour=colour, bold=True)
        sentence = (
            f"The trip through {airport} must fly the loop. If not, the loop would follow itself, and "
            "its aircraft would never see the base. With H→B, that is four days already."
        )
        scene.frames.append(Frame(sentence, COVER, f"The loop at {airport}", arcs))
    sentence = "H→R→H touches no base either, so one of the two trips must fly that as well."
    scene.frames.append(Frame(sentence, COVER, "The detour", [*keys("HR", "RH"), vertex_key("R")]))
    tried = list(attempts(instance))
    longest = [max(attempt.trips, key=len) for attempt in tried if attempt.complete]
    everything = [arc_key(arc.id) for arc in instance.arcs]
    for airport, trip in {trip[0].destination: trip for trip in longest}.items():
        for counter, arc in enumerate(trip, start=1):
            colour_of_day = "bad" if counter > gamma else "PQ".index(airport)
            scene.restyle(arc_key(arc.id), colour=colour_of_day, bold=True, badge=f"day {counter}")
        sentence = (
            f"If the trip through {airport} takes the detour, it is {'→'.join(stops_of(trip))}. "
            f"That is {len(trip)} days, and only {gamma} are allowed."
        )
        lit = [arc_key(arc.id) for arc in trip]
        scene.frames.append(Frame(sentence, LIMIT, f"Through {airport}", lit, True))
        scene.restyle(*everything, colour=None, bold=False, badge="")
    too_long = sum(len(trip) > gamma for trip in longest)
    sentence = (
        f"There are {len(tried)} ways to choose successors away from the base. {len(tried) - len(longest)} "
        f"leave aircraft circling without maintenance, and the other {too_long} have a trip that is too long."
    )
    scene.frames.append(Frame(sentence, LIMIT, "No decomposition"))


def _fly(scene: Scene, digraph: Digraph, result: Result) -> None:
    rotation = Rotation.of_result(digraph.instance, result)
    flyers = list(flyers_of(rotation, DAYS_FLOWN + 1, range(len(rotation.circuits))))
    # Those that enter P on the first two days show both halves of the pattern.
    pair = [next(f for f in flyers if stops_of([f.arcs[day]]) == ["B", "P"]) for day in (0, 1)]
    since = len(scene.frames)
    for flyer in flyers:
        token = day_token(flyer, DAYS_FLOWN, digraph.bases, since)
        token.since, token.colour = since, WATCHED[pair.index(flyer)][1] if flyer in pair else "muted"
        scene.tokens.append(token)
    lit = [token_key(flyer) for flyer in pair]
    sentence = (
        "Yet it can be flown, if the rule changes from day to day. Watch the two coloured aircraft, which "
        "will enter P on days 1 and 2."
    )
    scene.frames.append(Frame(sentence, ALTERNATE, f"Period {result.period}", lit))
    for day in range(DAYS_FLOWN):
        trips = [(flyer, start) for start, flyer in enumerate(pair) if flyer.counters[day] == day - start + 1]
        sentence = " ".join(_progress(flyer, start, day) for flyer, start in trips)
        arcs = [arc_key(flyer.arcs[day].id) for flyer, _ in trips]
        scene.frames.append(Frame(sentence, ALTERNATE, f"Day {day + 1}", [*lit, *arcs]))
    sentence = (
        "One flew the loop twice and the other skipped it for R: five days each. Those entering Q do "
        "the same, a day out of step. So from γ = 5 on, no decomposition does not mean infeasible."
    )
    scene.frames.append(Frame(sentence, ALTERNATE, "Feasible"))


def _progress(flyer: Flyer, start: int, day: int) -> str:
    who = WATCHED[start][0]
    route = "→".join(stops_of(flyer.arcs[start : day + 1]))
    if flyer.counters[day + 1] == 1:
        return f"{who} is home after {count(day - start + 1, 'day')}: {route}."
    return f"{who} has flown {route}."
