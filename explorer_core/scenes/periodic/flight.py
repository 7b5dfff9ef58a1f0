"""The whole fleet flying a routing of any period, day by day."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass

from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.rotation import Rotation, walk_noun
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import Circuit, Colour, Day, Frame, LegendItem, Look, Move, Scene, Token
from explorer_core.scenes.periodic.digraph import (
    ARCS_IN_AN_EXCERPT,
    MOST_VERTICES_DRAWN,
    Digraph,
    arc_key,
    is_readable,
    vertex_key,
)
from explorer_core.scenes.periodic.reason import reason_scene

PSEUDOCODE = [
    "spread the aircraft along their {noun}s",
    "each day: every aircraft flies the next arc of its {noun}",
    "each night: at a base, counter ← 1; elsewhere, counter ← counter + 1",
]
FEWEST_DAYS, MOST_DAYS = 6, 28
MOST_AIRCRAFT_IN_TABLE = 10
# With more, colours would repeat.
MOST_CIRCUITS_IN_COLOUR = 8
LONGEST_CIRCUIT_TO_OPEN_ON = 12
# The share of a frame that aircraft stand still on each side of a night, so that it can be seen.
GROUND_TIME = 0.3


@dataclass(frozen=True)
class Flyer:
    """One aircraft's days: `arcs[d]` is flown with `counters[d]`."""

    name: str
    circuit: int
    arcs: list[Arc]
    counters: list[int]


def flyers_of(rotation: Rotation, days: int, circuits: Container[int]) -> Iterator[Flyer]:
    """The aircraft of these circuits, each with its first `days` days."""
    for number, aircraft in enumerate(rotation.aircraft):
        if aircraft.circuit in circuits:
            duties = [rotation.duty(number, day) for day in range(days)]
            arcs = [rotation.instance.arc_by_id[duty.arc] for duty in duties]
            yield Flyer(f"Aircraft {number + 1}", aircraft.circuit, arcs, [duty.counter for duty in duties])


def answer_scene(instance: PeriodicInstance, result: Result, circuit: int | None = None) -> Scene:
    """The routing in flight, or else the reason why there is none."""
    if result.circuits:
        return flight_scene(instance, result.circuits, result.period or 1, circuit)
    return reason_scene(instance, result)


def has_overview(instance: PeriodicInstance, result: Result) -> bool:
    """Whether the answer's scene has a list of circuits of its own, so that a page need not offer one."""
    return bool(result.circuits) and _needs_overview(instance, result.circuits or [])


def _needs_overview(instance: PeriodicInstance, circuits: Sequence[Sequence[str]]) -> bool:
    crowded = len(instance.arcs) > ARCS_IN_AN_EXCERPT or len(circuits) > MOST_CIRCUITS_IN_COLOUR
    return crowded and is_readable(instance.arcs, instance.vertices)


def flight_scene(
    instance: PeriodicInstance, circuits: Sequence[Sequence[str]], period: int, circuit: int | None = None
) -> Scene:
    """All the circuits in flight, or the one with index `circuit`.

    A crowded network gets an overview with one circuit in front. One too large to draw shows a single one.
    """
    noun, rotation = walk_noun(period), Rotation.of_circuits(instance, circuits, period)
    if _needs_overview(instance, circuits):
        return _overview(rotation, noun, circuit)
    digraph, shown = _chosen_part(instance, circuits, circuit, noun)
    days = days_to_show([len(circuits[number]) for number in shown])
    flyers = list(flyers_of(rotation, days + 1, shown))
    if len(digraph.arcs) < len({arc for number in shown for arc in circuits[number]}):
        flyers = [flyer for flyer in flyers if all(arc.id in digraph.arc_ids for arc in flyer.arcs)]
    scene = flyers_scene(digraph, flyers, days, noun)
    users = Counter(arc for number in shown for arc in set(circuits[number]))
    for number in shown:
        own = [arc for arc in circuits[number] if users[arc] == 1 and arc in digraph.arc_ids]
        scene.looks |= {arc_key(arc): [(0, Look(colour=number))] for arc in own}
    if max(users.values()) > 1:
        scene.legend.append(LegendItem(f"shared by several {noun}s", "solid", "muted"))
    if len(shown) < len(circuits) and len(digraph.arcs) > len(users):
        scene.looks |= {arc_key(arc): [(0, Look(faint=True))] for arc in digraph.arc_ids if arc not in users}
        scene.legend.append(LegendItem(f"the other {noun}s", "solid", "muted"))
    return scene


def _overview(rotation: Rotation, noun: str, front: int | None) -> Scene:
    """The whole fleet in one colour, on merged arcs. The player shows one circuit at a time."""
    lengths = [len(circuit) for circuit in rotation.circuits]
    days, digraph = days_to_show(lengths), Digraph(rotation.instance)
    flyers = list(flyers_of(rotation, days + 1, range(len(lengths))))
    scene = flyers_scene(digraph, flyers, days, noun)
    scene.panels[0].merged = True
    walks = Rotation.of_walks(rotation.instance, rotation.circuits)
    for number, length in enumerate(lengths):
        duties = [walks.duty(number, day) for day in range(length)]
        cells = [Day(arc_key(arc), counter, maintained) for arc, counter, maintained in duties]
        scene.circuits.append(Circuit(f"{noun.capitalize()} {number + 1}", cells, []))
    for flyer, token in zip(flyers, scene.tokens, strict=True):
        token.colour = "accent"
        scene.circuits[flyer.circuit].tokens.append(token.id)
    # The longest circuit that can be taken in at a glance says more than the first, which is often a loop.
    telling = max(lengths, key=lambda length: length if length <= LONGEST_CIRCUIT_TO_OPEN_ON else -length)
    scene.front = lengths.index(telling) if front is None else front
    scene.legend = [*digraph.legend(), *token_legend("aircraft and counter", "accent")]
    scene.frames[0].sentence = (
        f"{count(len(flyers), 'aircraft')} fly {count(len(lengths), noun)}: step through them above. "
        + _counter_sentence(scene.gamma)
    )
    for frame in scene.frames[1:]:
        frame.heading += ", whole fleet"
    return scene


def token_legend(aircraft: str, colour: Colour | None = None) -> list[LegendItem]:
    """The keys to a token's states, where `aircraft` is the text of the plain one."""
    return [
        LegendItem(aircraft, "token", colour),
        LegendItem("just maintained", "token-reset", colour),
        LegendItem("due tonight", "token-limit", colour),
    ]


def _counter_sentence(gamma: int | None) -> str:
    return (
        "A counter is the day that an aircraft is on since its last maintenance, "
        f"and may never pass γ = {gamma}."
    )


def flyers_scene(digraph: Digraph, flyers: Sequence[Flyer], days: int, noun: str = "circuit") -> Scene:
    """These aircraft in flight for some days, with a frame for each day and each night.

    Each flyer needs a counter for one day more than is shown, as the last night sets it.
    """
    instance, gamma = digraph.instance, digraph.instance.require_gamma()
    scene = Scene(
        instance.name or f"Maintenance {noun}s",
        [line.format(noun=noun) for line in PSEUDOCODE],
        [digraph.panel()],
        tokens=[_token(flyer, days, digraph.bases) for flyer in flyers],
        legend=[*digraph.legend(), *token_legend(f"aircraft and counter, coloured by {noun}")],
        gamma=gamma,
        note=digraph.note,
        continuous=True,
        seconds=1.7,
        counter_table=len(flyers) <= MOST_AIRCRAFT_IN_TABLE,
    )
    opening = f"{count(len(flyers), 'aircraft')}, one for each arc. {_counter_sentence(gamma)}"
    scene.frames.append(Frame(opening, 0, "Start"))
    for day in range(days):
        scene.frames.append(Frame(_day_sentence(flyers, day, gamma), 1, f"Day {day + 1}"))
        scene.frames.append(Frame(_night_sentence(flyers, day, digraph.bases), 2, f"Night {day + 1}"))
    return scene


def days_to_show(lengths: Sequence[int]) -> int:
    """Where it can, a number of days after which all stand as at the start, so that a loop is seamless."""
    cycle = math.lcm(*lengths)
    if cycle > MOST_DAYS:
        return min(max(*lengths, 2 * FEWEST_DAYS), MOST_DAYS)
    return cycle * math.ceil(FEWEST_DAYS / cycle)


def _chosen_part(
    instance: PeriodicInstance, circuits: Sequence[Sequence[str]], circuit: int | None, noun: str
) -> tuple[Digraph, Sequence[int]]:
    if is_readable(instance.arcs, instance.vertices):
        if circuit is None:
            return Digraph(instance), range(len(circuits))
        return Digraph(instance, note=f"Only the aircraft of {noun} {circuit + 1} are shown."), [circuit]
    number = circuit or 0
    arcs = [instance.arc_by_id[arc] for arc in circuits[number]]
    part = f"{noun} {number + 1} of {len(circuits):,}"
    if not is_readable(arcs):
        arcs = arcs[: MOST_VERTICES_DRAWN // 2]
        part = f"the first {len(arcs)} arcs of {part}, and the aircraft that stay on them"
    note = f"With {count(len(instance.arcs), 'arc')}, this is too large to draw whole. It shows {part}."
    return Digraph(instance, arcs, note), [number]


def token_key(flyer: Flyer) -> str:
    return f"t:{flyer.name}"


def flyer_token(
    flyer: Flyer, spans: Iterable[tuple[float, float]], bases: frozenset[str], prefix: str = ""
) -> Token:
    """A flyer's token, which flies one arc in each span of frames. It needs a counter for one day more."""
    moves = [
        Move(*span, [prefix + arc_key(arc.id)], flyer.counters[day + 1], reset=arc.destination in bases)
        for day, (span, arc) in enumerate(zip(spans, flyer.arcs, strict=False))
    ]
    start = prefix + vertex_key(flyer.arcs[0].origin)
    return Token(prefix + token_key(flyer), flyer.name, start, flyer.counters[0], flyer.circuit, moves)


def _token(flyer: Flyer, days: int, bases: frozenset[str]) -> Token:
    spans = ((2 * day + GROUND_TIME, 2 * day + 2 - GROUND_TIME) for day in range(days))
    return flyer_token(flyer, spans, bases)


def _day_sentence(flyers: Sequence[Flyer], day: int, gamma: int) -> str:
    due = sum(flyer.counters[day] == gamma for flyer in flyers)
    if not due:
        return (
            f"Each aircraft flies its next arc. No counter has reached γ = {gamma}, so none is due tonight."
        )
    who = "1 aircraft is on its" if due == 1 else f"{due} aircraft are on their"
    return f"Each aircraft flies its next arc. {who} last allowed day, γ = {gamma}, and must land at a base."


def _night_sentence(flyers: Sequence[Flyer], day: int, bases: frozenset[str]) -> str:
    homes = [flyer.arcs[day].destination for flyer in flyers if flyer.arcs[day].destination in bases]
    away = len(flyers) - len(homes)
    where = listing(sorted(set(homes)), most=4)
    maintained = f"Maintenance at {where} sets the counter of {count(len(homes), 'aircraft')} back to 1. "
    others = f"For the {away} away from a base, it goes up by one." if away else "None sleeps anywhere else."
    return maintained + others if homes else "No aircraft is at a base, so every counter goes up by one."
