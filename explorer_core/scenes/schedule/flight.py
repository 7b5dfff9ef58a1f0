"""The fleet flying a schedule against the clock, on a map or a network."""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter

from explorer_core.diagnosis import Trouble
from explorer_core.instance_base import endpoints
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.scenes.model import Frame, LegendItem, Look, Move, Scene, Token
from explorer_core.scenes.schedule.flight_clock import HOUR, Clock
from explorer_core.scenes.schedule.flight_panel import (
    MOST_AIRPORTS,
    MOST_LINES_AT_ONCE,
    airports_panel,
    node_of,
)
from explorer_core.scenes.schedule.lighting import part_around
from explorer_core.scenes.schedule.logbook import Log, logs_of, nights_between
from explorer_core.scenes.schedule.narration import (
    day_sentence,
    due_sentence,
    night_sentence,
    opening_sentence,
)
from explorer_core.scenes.schedule.showing import WHOLE, Part, on_the_calendar, period, showing
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import spoken_text
from explorer_core.summary import explanation, headline

PSEUDOCODE = [
    "put each aircraft at its starting airport",
    "each aircraft flies the legs of its route",
    "at a base, in its window: a check",
    "each night: with a check, counter ← 1; without, counter ← counter + 1",
]
START, FLYING, CHECKING, NIGHT = range(4)
MOST_DAYS, MOST_AIRCRAFT, MOST_LEGS = 35, 300, 20_000
MOST_AIRCRAFT_IN_TABLE = 8

Lines = dict[tuple[str, str], str]


def schedule_scene(schedule: Schedule, result: Result) -> Scene:
    """The flight as a scene that stands alone: its note gives the verdict and any reason."""
    scene = flight_scene(schedule, result)
    scene.note = f"{headline(result)}. {explanation(result)} {scene.note}".strip()
    return scene


def running_out_scene(schedule: Schedule, diagnosis: Result, trouble: Trouble) -> Scene:
    """The scene of a trouble spot's aircraft alone, from their last check until they are overdue."""
    scene = flight_scene(schedule, diagnosis, part_around(schedule, trouble), trouble)
    scene.title, scene.note, scene.seconds = "Running out of time", "", 0.5
    who = count(len(scene.tokens), "aircraft")
    scene.frames[0].sentence = f"The {who} of this trouble spot, some days before it. Watch the counters."
    scene.frames[-1].sentence = trouble.message
    return scene


def flight_scene(
    schedule: Schedule, result: Result | None, part: Part = WHOLE, trouble: Trouble | None = None
) -> Scene:
    """A result's routes in flight, with a `trouble` lit. Routes that are not valid say so in the note."""
    schedule, result, repeats = on_the_calendar(schedule, result)
    shown = showing(schedule, result)
    start, end = period(schedule, part, MOST_DAYS)
    nights = [night_range(schedule)[night] for night in nights_between(schedule, start, end)]
    logs, cut = _readable([log for log in logs_of(schedule, shown.routes, start, end) if _passes(log, part)])
    panel, map_note = airports_panel(schedule, logs)
    clock = Clock(logs, nights or [start + HOUR], schedule.day_start)
    notes = [shown.label, repeats, cut, map_note]
    if (start, end) != period(schedule, part, 10**6):
        notes.append(f"Only {MOST_DAYS} days are shown.")
    small = len(logs) <= MOST_AIRCRAFT_IN_TABLE
    lines = {(edge.origin, edge.destination): edge.id for edge in panel.edges}
    scene = Scene(
        schedule.name or "A schedule in flight",
        PSEUDOCODE,
        [panel],
        _frames(schedule, logs, clock, nights),
        _line_looks(logs, clock, lines),
        [_token(log, clock, nights, lines) for log in logs],
        _legend(schedule, shown.valid, len(lines) <= MOST_LINES_AT_ONCE),
        gamma=schedule.gamma,
        note=" ".join(filter(None, notes)),
        continuous=True,
        seconds=1.2 if small else 0.8,
        counter_table=small and bool(logs),
    )
    if trouble is not None:
        drawn = {node.id for node in panel.nodes}
        spot = [node for node in map(node_of, trouble.vertices) if node in drawn]
        for frame in scene.frames:
            frame.lit = spot
        scene.legend.append(LegendItem("the trouble spot", "lit"))
    return scene


def _legend(schedule: Schedule, valid: bool, idle_lines: bool) -> list[LegendItem]:
    blank = " (none: nights don't count)" if schedule.ends == "open" else ""
    return [
        LegendItem("base", "base"),
        LegendItem("other airport", "circle"),
        LegendItem("being flown", "solid", "ink"),
        *[LegendItem("flown at other times", "solid", "muted")] * idle_lines,
        LegendItem(f"aircraft and counter{blank}", "token"),
        LegendItem("just maintained", "token-reset"),
        LegendItem("due tonight", "token-limit"),
        *([] if valid else [LegendItem("overdue", "token-over")]),
    ]


def _passes(log: Log, part: Part) -> bool:
    if part.aircraft and log.aircraft.id not in part.aircraft:
        return False
    return not part.airport or part.airport in endpoints(log.legs, [log.at])


def _readable(logs: list[Log]) -> tuple[list[Log], str]:
    """As many as can be drawn, with those whose counters run highest first, and a note if that is not all."""
    kept: set[str] = set()
    airports: set[str] = set()
    legs = 0
    for log in sorted(logs, key=lambda log: -max(log.counters)):
        legs += len(log.legs)
        airports.update(endpoints(log.legs, [log.at]))
        if kept and (len(kept) == MOST_AIRCRAFT or legs > MOST_LEGS or len(airports) > MOST_AIRPORTS):
            note = f"Too large to draw whole: this shows {len(kept)} of {count(len(logs), 'aircraft')}."
            return [log for log in logs if log.aircraft.id in kept], note
        kept.add(log.aircraft.id)
    return logs, ""


def _token(log: Log, clock: Clock, nights: Sequence[int], lines: Lines) -> Token:
    """An aircraft's token. It shows no counter while its nights do not count, and a new one on landing."""
    moves, night = [], 0

    def stand(moment: int, counter: int | None, reset: bool = False) -> None:
        moves.append(Move(clock.frame(moment), clock.frame(moment), [], counter, reset))

    def pass_nights(until: int) -> None:
        nonlocal night
        while night < len(nights) and nights[night] <= until:
            counter = log.counters[night + 1] if log.counts(nights[night]) else None
            stand(nights[night], counter, counter == 1)
            night += 1

    for leg in log.legs:
        pass_nights(leg.departure)
        if not log.counts(leg.departure):
            stand(leg.departure, log.counters[night])
        before, night = night, bisect_right(nights, leg.arrival)
        line, counter = lines[node_of(leg.origin), node_of(leg.destination)], log.counters[night]
        reset = night > before and counter == 1
        moves.append(Move(clock.frame(leg.departure), clock.frame(leg.arrival), [line], counter, reset))
    pass_nights(clock.moments[-1])
    first = log.counters[0] if log.counts(clock.moments[0]) else None
    return Token(
        f"t:{log.aircraft.id}", log.aircraft.id, node_of(log.at), first, moves=moves, gamma=log.gamma
    )


def _line_looks(logs: Sequence[Log], clock: Clock, lines: Lines) -> dict[str, list[tuple[int, Look]]]:
    busy: defaultdict[str, set[int]] = defaultdict(set)
    for log in logs:
        for leg in log.legs:
            first, last = (int(clock.frame(moment) + 0.5) for moment in (leg.departure, leg.arrival - 1))
            busy[lines[node_of(leg.origin), node_of(leg.destination)]].update(range(first, last + 1))
    many = len(lines) > MOST_LINES_AT_ONCE
    flown, idle = Look(colour="ink", faint=many), Look(colour="muted", faint=True, hidden=many)
    looks = {}
    for line, frames in busy.items():
        changes = {0: idle} | {frame + 1: idle for frame in frames if frame + 1 not in frames}
        changes |= {frame: flown for frame in frames if frame - 1 not in frames}
        looks[line] = sorted(changes.items(), key=itemgetter(0))
    return looks


def _frames(schedule: Schedule, logs: Sequence[Log], clock: Clock, nights: Sequence[int]) -> list[Frame]:
    flying: list[list[tuple[str, Leg]]] = [[] for _ in clock.moments]
    checking: list[list[tuple[str, str]]] = [[] for _ in clock.moments]
    for log in logs:
        for leg in log.legs:
            for frame in clock.frames(leg.departure, leg.arrival):
                flying[frame].append((log.aircraft.id, leg))
        for check in log.checks:
            for frame in clock.frames(check.start, check.end):
                checking[frame].append((log.aircraft.id, check.base))
    warnings = [due_sentence(logs, nights, day) for day in range(len(nights) + 1)]
    frames = []
    for moment, in_air, in_check in zip(clock.moments, flying, checking, strict=True):
        day = bisect_right(nights, moment)
        if moment in nights:
            sentence, line = night_sentence(logs, moment, day), NIGHT
        else:
            sentence, line = day_sentence(in_air, in_check), CHECKING if in_check and not in_air else FLYING
        frames.append(Frame(sentence + warnings[day], line, spoken_text(moment)))
    frames[0] = Frame(opening_sentence(schedule, logs), START, frames[0].heading if schedule.legs else "")
    return frames
