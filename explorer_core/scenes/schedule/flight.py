"""The fleet flying a schedule against the clock, on a map or a network."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from operator import itemgetter

from explorer_core.airports import name_of
from explorer_core.diagnosis import Trouble
from explorer_core.instance_base import endpoints
from explorer_core.phrases import count
from explorer_core.result import Check, Result
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.model import Edge, Frame, LegendItem, Look, Move, Node, Panel, Scene, Token
from explorer_core.scenes.schedule.geography import map_of
from explorer_core.scenes.schedule.lighting import part_around
from explorer_core.scenes.schedule.narration import day_sentence, due_sentence, night_sentence
from explorer_core.scenes.schedule.showing import (
    WHOLE,
    Part,
    Showing,
    counters_of,
    day_name,
    period,
    showing,
)
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import clock_text
from explorer_core.summary import explanation, headline

PSEUDOCODE = [
    "put each aircraft at its starting airport",
    "each aircraft flies the legs of its route",
    "at a base, in its window: a check",
    "each night: with a check, counter ← 1; without, counter ← counter + 1",
]
START, FLYING, CHECKING, NIGHT = range(4)
HOUR = 60
MOST_DAYS, MOST_AIRCRAFT, MOST_LEGS, MOST_AIRPORTS = 35, 300, 20_000, 300
MOST_AIRCRAFT_IN_COLOUR = 8
# With more pairs of airports than this, a pair's line shows only while somebody flies it.
MOST_LINES_AT_ONCE = 60


@dataclass(frozen=True)
class _Flyer:
    """One aircraft in the period shown. `counters[k + 1]` holds after the period's night k."""

    name: str
    start: str
    legs: list[Leg]
    checks: list[Check]
    counters: list[int]


class _Clock:
    """A frame for each hour in which something happens; the idle hours between them pass in one step."""

    def __init__(self, flyers: Sequence[_Flyer], nights: Sequence[int], day_start: int) -> None:
        def hours(start: int, end: int) -> range:
            return range(start - (start - day_start) % HOUR, end + HOUR, HOUR)

        moments = {*nights, (nights[0] if nights else 0) - HOUR}
        for flyer in flyers:
            for leg in flyer.legs:
                moments.update(hours(leg.departure, leg.arrival)[:48], hours(leg.arrival, leg.arrival))
            moments.update(hours(check.start, check.start)[-1] for check in flyer.checks)
        self.moments = sorted(moments)
        if any(leg.departure <= self.moments[0] for flyer in flyers for leg in flyer.legs[:1]):
            self.moments.insert(0, self.moments[0] - HOUR)

    def frame(self, moment: int) -> float:
        index = bisect_right(self.moments, moment) - 1
        if index + 1 == len(self.moments):
            return index
        before, after = self.moments[index : index + 2]
        return round(index + (moment - before) / (after - before), 3)

    def frames(self, start: int, end: int) -> range:
        """Those whose moment is from `start` up to, and not including, `end`."""
        return range(bisect_left(self.moments, start), bisect_left(self.moments, end))


def schedule_scene(schedule: Schedule, result: Result) -> Scene:
    """The flight as a scene that stands alone: its note gives the verdict and any reason."""
    scene = flight_scene(schedule, result)
    scene.note = f"{headline(result)}. {explanation(result)} {scene.note}".strip()
    return scene


def flight_scene(
    schedule: Schedule, result: Result | None, part: Part = WHOLE, trouble: Trouble | None = None
) -> Scene:
    """The answer's routes in flight. Without any, it is the best attempt, and says that it is not valid."""
    shown, all_nights = showing(schedule, result), night_range(schedule)
    start, end = period(schedule, part, MOST_DAYS)
    nights = all_nights[bisect_left(all_nights, start) : bisect_right(all_nights, end)]
    flyers, cut = _readable(_flyers(schedule, shown, part, start, end))
    panel, map_note = _panel(schedule, flyers)
    clock = _Clock(flyers, nights or [start + HOUR], schedule.day_start)
    notes = [shown.label, cut, map_note]
    if (start, end) != period(schedule, part, 10**6):
        notes.append(f"Only {MOST_DAYS} days are shown.")
    small = len(flyers) <= MOST_AIRCRAFT_IN_COLOUR
    lines = {(edge.origin, edge.destination): edge.id for edge in panel.edges}
    scene = Scene(
        schedule.name or "A schedule in flight",
        PSEUDOCODE,
        [panel],
        _frames(schedule, flyers, clock, nights),
        tokens=[_token(flyer, clock, nights, lines, number * small) for number, flyer in enumerate(flyers)],
        legend=[
            LegendItem("base", "base"),
            LegendItem("other airport", "circle"),
            LegendItem("being flown", "solid", "accent"),
            LegendItem("aircraft and counter", "token"),
            LegendItem("just maintained", "token-reset"),
            LegendItem("due tonight", "token-limit"),
            *([] if shown.valid else [LegendItem("overdue", "token-over")]),
        ],
        gamma=schedule.gamma,
        note=" ".join(filter(None, notes)),
        continuous=True,
        seconds=1.2 if small else 0.8,
        counter_table=small and bool(flyers),
    )
    scene.looks = _line_looks(flyers, clock, lines)
    if trouble is not None:
        drawn = {node.id for node in panel.nodes}
        spot = [node for node in map(_node, trouble.vertices) if node in drawn]
        for frame in scene.frames:
            frame.lit = spot
        scene.legend.append(LegendItem("the trouble spot", "lit"))
    return scene


def running_out_scene(schedule: Schedule, diagnosis: Result, trouble: Trouble) -> Scene:
    """Only the aircraft of a trouble spot, flying from their last check until they are overdue."""
    scene = flight_scene(schedule, diagnosis, part_around(schedule, trouble), trouble)
    scene.title, scene.note = "Running out of time", trouble.message
    return scene


def _flyers(schedule: Schedule, shown: Showing, part: Part, start: int, end: int) -> list[_Flyer]:
    nights, flyers = night_range(schedule), []
    days = slice(bisect_left(nights, start), bisect_right(nights, end) + 1)
    for route, counters in zip(shown.routes, counters_of(schedule, shown.routes), strict=True):
        legs = [schedule.leg_by_id[leg] for leg in route.legs]
        at = next((leg.destination for leg in reversed(legs) if leg.arrival <= start), route.start)
        legs = [leg for leg in legs if leg.arrival > start and leg.departure < end]
        if part.aircraft and route.aircraft not in part.aircraft:
            continue
        if part.airport and part.airport not in endpoints(legs, [at]):
            continue
        checks = [check for check in route.checks if start <= check.start < end]
        flyers.append(_Flyer(route.aircraft, at, legs, checks, counters.counters[days]))
    return flyers


def _readable(flyers: list[_Flyer]) -> tuple[list[_Flyer], str]:
    """As many as can be drawn, with those whose counters run highest first."""
    kept: set[str] = set()
    airports: set[str] = set()
    legs = 0
    for flyer in sorted(flyers, key=lambda flyer: -max(flyer.counters)):
        legs += len(flyer.legs)
        airports.update(endpoints(flyer.legs, [flyer.start]))
        if kept and (len(kept) == MOST_AIRCRAFT or legs > MOST_LEGS or len(airports) > MOST_AIRPORTS):
            note = f"Too large to draw whole: this shows {len(kept)} of {count(len(flyers), 'aircraft')}."
            return [flyer for flyer in flyers if flyer.name in kept], note
        kept.add(flyer.name)
    return flyers, ""


def _node(airport: str) -> str:
    return f"v:{airport}"


def _panel(schedule: Schedule, flyers: Sequence[_Flyer]) -> tuple[Panel, str]:
    legs = [leg for flyer in flyers for leg in flyer.legs]
    traffic = Counter((leg.origin, leg.destination) for leg in legs)
    visits = Counter(leg.destination for leg in legs)
    bases = {base.airport for base in schedule.bases or ()}
    visited = endpoints(legs, (flyer.start for flyer in flyers)) or schedule.airports[:MOST_AIRPORTS]
    # Where labels compete for room, the earlier one wins.
    airports = sorted(visited, key=lambda airport: (-visits[airport], airport))
    land = map_of(airports, traffic)
    links = {(leg.origin, leg.destination): leg for leg in legs}.values()
    # Positions in one column are only the order of rows in the editor.
    drawn = schedule.positions if len({x for x, _ in schedule.positions.values()}) > 1 else {}
    places = land.places if land else place_vertices(sorted(airports), links, drawn, bases)
    nodes = [
        Node(
            _node(airport),
            *places[airport],
            label=airport,
            shape="base" if airport in bases else "circle",
            tip=": ".join(filter(None, [airport, land and name_of(airport)]))
            + " (base)" * (airport in bases),
        )
        for airport in airports
    ]
    edges = [
        Edge(
            f"e:{number}",
            _node(origin),
            _node(destination),
            arrow=len(traffic) <= MOST_LINES_AT_ONCE,
            tip=f"{origin} → {destination}: {count(flown, 'leg')}",
        )
        for number, ((origin, destination), flown) in enumerate(traffic.items())
    ]
    if land is None:
        return Panel("", nodes, edges), ""
    return Panel("", nodes, edges, outlines=land.outlines, stretch=False, detours=False), land.note


def _token(
    flyer: _Flyer, clock: _Clock, nights: Sequence[int], lines: dict[tuple[str, str], str], colour: int
) -> Token:
    """An aircraft that is in the air at a night shows its new counter when it lands."""
    moves, night = [], 0

    def pass_nights(until: int) -> None:
        nonlocal night
        while night < len(nights) and nights[night] <= until:
            frame, counter = clock.frame(nights[night]), flyer.counters[night + 1]
            moves.append(Move(frame, frame, [], counter, reset=counter == 1))
            night += 1

    for leg in flyer.legs:
        pass_nights(leg.departure)
        before, night = night, bisect_right(nights, leg.arrival)
        line, counter = lines[_node(leg.origin), _node(leg.destination)], flyer.counters[night]
        reset = night > before and counter == 1
        moves.append(Move(clock.frame(leg.departure), clock.frame(leg.arrival), [line], counter, reset))
    pass_nights(clock.moments[-1])
    return Token(f"t:{flyer.name}", flyer.name, _node(flyer.start), flyer.counters[0], colour, moves)


def _line_looks(
    flyers: Sequence[_Flyer], clock: _Clock, lines: dict[tuple[str, str], str]
) -> dict[str, list[tuple[int, Look]]]:
    busy: defaultdict[str, set[int]] = defaultdict(set)
    for flyer in flyers:
        for leg in flyer.legs:
            first, last = (int(clock.frame(moment) + 0.5) for moment in (leg.departure, leg.arrival - 1))
            busy[lines[_node(leg.origin), _node(leg.destination)]].update(range(first, last + 1))
    many = len(lines) > MOST_LINES_AT_ONCE
    flown, idle = Look(colour="accent", faint=many), Look(faint=True, hidden=many)
    looks = {}
    for line, frames in busy.items():
        changes = {0: idle} | {frame + 1: idle for frame in frames if frame + 1 not in frames}
        changes |= {frame: flown for frame in frames if frame - 1 not in frames}
        looks[line] = sorted(changes.items(), key=itemgetter(0))
    return looks


def _frames(
    schedule: Schedule, flyers: Sequence[_Flyer], clock: _Clock, nights: Sequence[int]
) -> list[Frame]:
    flying: list[list[tuple[str, Leg]]] = [[] for _ in clock.moments]
    checking: list[list[tuple[str, str]]] = [[] for _ in clock.moments]
    for flyer in flyers:
        for leg in flyer.legs:
            for frame in clock.frames(leg.departure, leg.arrival):
                flying[frame].append((flyer.name, leg))
        for check in flyer.checks:
            for frame in clock.frames(check.start, check.end):
                checking[frame].append((flyer.name, check.base))
    frames = []
    for moment, in_air, in_check in zip(clock.moments, flying, checking, strict=True):
        day = bisect_right(nights, moment)
        counters = {flyer.name: flyer.counters[day] for flyer in flyers}
        if moment in nights:
            sentence, line = night_sentence(counters.values()), NIGHT
        else:
            sentence, line = day_sentence(in_air, in_check), CHECKING if in_check and not in_air else FLYING
        sentence += due_sentence(counters, schedule.gamma)
        frames.append(Frame(sentence, line, f"{day_name(moment)}, {clock_text(moment)}"))
    frames[0] = Frame(_opening(schedule, flyers), START, frames[0].heading if schedule.legs else "")
    return frames


def _opening(schedule: Schedule, flyers: Sequence[_Flyer]) -> str:
    legs = sum(len(flyer.legs) for flyer in flyers)
    limit = f", and may never pass γ = {schedule.gamma}" if schedule.gamma else ""
    clock = f" ({schedule.clock})" if schedule.clock else ""
    return (
        f"{count(len(flyers), 'aircraft')} and {count(legs, 'leg')}. A counter is the day that an aircraft "
        f"is on since its last check{limit}. The clock{clock} skips idle hours."
    )
