"""The solver's story: the first routing, who is overdue, and each swap.

The picture is a braid. A lane is a route as it stood at first, with a box for where it is on each night.
A swap moves no box: two aircraft change lanes, so their lines cross and their counters change.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence

from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.model import Caption, Edge, Frame, LabelSide, LegendItem, Look, Node, Panel, Scene
from explorer_core.scenes.schedule.showing import night_name, trace_of
from explorer_core.scenes.schedule.swap_list import first_overdue_nights
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import RouteCounters, build_routes, route_counters
from explorer_core.schedule.times import spoken_text
from explorer_core.schedule.trace import ScheduleTrace

PSEUDOCODE = [
    "give each leg to the aircraft that has waited longest",
    "while somebody is overdue:",
    "  find another aircraft on the ground with it",
    "  swap the rest of their two routes",
    "if that is stuck: a proof, or the exact model",
    "verify the answer",
]
FIRST, OVERDUE, MEET, SWAP, STUCK, VERIFY = range(6)
MOST_LANES, MOST_NIGHTS, MOST_SWAPS = 12, 9, 40
MOST_LETTERS = 10


def is_told_whole(schedule: Schedule, trace: ScheduleTrace) -> bool:
    """Otherwise the story is told one swap at a time."""
    return (
        len(_concerned(trace)) <= MOST_LANES
        and len(night_range(schedule)) <= MOST_NIGHTS
        and len(trace.swaps) <= MOST_SWAPS
    )


def story_scene(schedule: Schedule, result: Result, swap: int = 0) -> Scene | None:
    """None if no routing was tried. `swap` is the one to show, where the whole cannot be read."""
    trace, nights = trace_of(result), range(len(night_range(schedule)))
    if trace is None or not trace.first_routing or not nights:
        return None
    everyone = [aircraft.id for aircraft in trace.fleet]
    if is_told_whole(schedule, trace):
        lanes = everyone if len(everyone) <= MOST_LANES // 2 else _concerned(trace) or everyone[:MOST_LANES]
        braid, swaps = _Braid(schedule, trace, lanes, nights, 0), range(len(trace.swaps))
    elif trace.swaps:
        chosen, swaps = trace.swaps[swap], range(swap, swap + 1)
        crossing = bisect_left(night_range(schedule), chosen.moment)
        nights = _nights_around(nights, crossing, chosen.night)
        braid = _Braid(schedule, trace, [chosen.first, chosen.second], nights, swap)
    else:
        lanes, swaps = (_concerned(trace) or everyone)[:MOST_LANES], range(0)
        late = trace.first_overdue.get(lanes[0], [0])[0]
        braid = _Braid(schedule, trace, lanes, _nights_around(nights, late, late), 0)
    if swaps.start == 0:
        braid.tell_first_routing()
    for number in swaps:
        braid.tell_swap(number)
    if swaps.stop == len(trace.swaps):
        braid.tell_ending(result)
    return braid.scene


def _concerned(trace: ScheduleTrace) -> list[str]:
    """Those who swap, with partners next to each other where that is easy, and then the other overdue."""
    swapping = (name for swap in trace.swaps for name in (swap.first, swap.second))
    return list(dict.fromkeys([*swapping, *trace.first_overdue]))


def _nights_around(nights: range, crossing: int, overdue: int) -> range:
    first = min(crossing - 1, overdue - 3)
    # The crossing must be in the picture, even if the overdue night is too far from it to be.
    first = min(max(first, crossing - MOST_NIGHTS + 1), len(nights) - MOST_NIGHTS)
    return nights[max(0, first) :][:MOST_NIGHTS]


def _short(name: str) -> str:
    return name if len(name) <= MOST_LETTERS else f"{name[: MOST_LETTERS - 1]}…"


def _place(start: str, legs: Sequence[Leg], moment: int) -> str:
    last = next((leg for leg in reversed(legs) if leg.departure < moment), None)
    return start if last is None else last.destination if last.arrival <= moment else "in the air"


class _Braid:
    """`lane_of[aircraft][column]` is the lane that it is in. Column 0 holds the names."""

    def __init__(
        self, schedule: Schedule, trace: ScheduleTrace, names: Sequence[str], nights: range, swaps_made: int
    ) -> None:
        self.schedule, self.trace, self.nights = schedule, trace, nights
        self.gamma, self.moments = schedule.require_gamma(), night_range(schedule)
        by_id = {aircraft.id: aircraft for aircraft in trace.fleet}
        self.fleet = [by_id[name] for name in names]
        self.lane_of = {name: [lane] * (len(nights) + 1) for lane, name in enumerate(names)}
        self.swaps_made = swaps_made
        self.panel = self._panel()
        self.scene = Scene(
            "How the routing was found",
            PSEUDOCODE,
            [self.panel],
            legend=[
                LegendItem("an aircraft's way, in its colour", "solid", 0),
                LegendItem("where it spends a night, and its counter after it", "box"),
                LegendItem("✓ a check", "box", "good"),
                LegendItem("! overdue", "box", "bad"),
            ],
            note=self._note(),
        )
        self.counters: dict[str, RouteCounters] = {}
        self.lines: dict[str, None] = {}
        self._draw()

    def _routing(self) -> list[list[str]]:
        routing = dict(zip(self.trace.fleet, self.trace.routing_after(self.swaps_made), strict=True))
        return [routing[aircraft] for aircraft in self.fleet]

    def _panel(self) -> Panel:
        nodes = []
        for lane, (aircraft, leg_ids) in enumerate(zip(self.fleet, self._routing(), strict=True)):
            legs = [self.schedule.leg_by_id[leg] for leg in leg_ids]
            nodes.append(Node(f"n:{lane}:0", 0, lane, _short(aircraft.id), "box", tip=aircraft.id))
            for column, night in enumerate(self.nights, 1):
                place = _place(aircraft.at, legs, self.moments[night])
                tip = f"{place}, the night after {night_name(self.moments[night])}"
                side: LabelSide = "below" if len(self.fleet) <= MOST_LANES // 2 else "right"
                nodes.append(Node(f"n:{lane}:{column}", column, lane, _short(place), "box", side, tip))
        top = -0.35 - len(self.fleet) / 25
        captions = [Caption(0, top, "night after")]
        captions += [
            Caption(column, top, night_name(self.moments[night]))
            for column, night in enumerate(self.nights, 1)
        ]
        # A blank caption keeps the last lane and its counters clear of the edge.
        captions.append(
            Caption(len(self.nights) + 0.1, len(self.fleet) - 1 + (len(self.fleet) < 4) * 0.4, "")
        )
        return Panel("", nodes, [], captions=captions, detours=False)

    def _note(self) -> str:
        parts = []
        if len(self.fleet) < len(self.trace.fleet):
            parts.append(f"{len(self.fleet)} of {count(len(self.trace.fleet), 'aircraft')}")
        if len(self.nights) < len(self.moments):
            parts.append(f"{len(self.nights)} of {count(len(self.moments), 'night')}")
        return f"This shows {listing(parts)}." if parts else ""

    def _boxes(self, name: str) -> list[str]:
        return [f"n:{lane}:{column}" for column, lane in enumerate(self.lane_of[name])]

    def _lines(self, name: str) -> list[str]:
        boxes = self._boxes(name)
        return [f"{boxes[column]}>{boxes[column + 1]}" for column in range(len(self.nights))]

    def _way(self, *names: str) -> list[str]:
        return [element for name in names for element in (*self._boxes(name), *self._lines(name))]

    def _draw(self) -> None:
        routes = build_routes(self.schedule, self.fleet, self._routing())
        self.counters = {found.aircraft: found for found in route_counters(self.schedule, routes)}
        scene = self.scene
        scene.restyle(*self.lines, hidden=True)
        for colour, (name, found) in enumerate(self.counters.items()):
            for line in self._lines(name):
                if line not in self.lines:
                    self.lines[line] = None
                    origin, destination = line.split(">")
                    self.panel.edges.append(Edge(line, origin, destination, arrow=False))
                    scene.looks[line] = [(0, Look(hidden=True))]
                scene.restyle(line, hidden=False, colour=colour, bold=True)
            label, *boxes = self._boxes(name)
            scene.restyle(label, colour=colour, bold=True)
            for box, night in zip(boxes, self.nights, strict=True):
                counter = found.counters[night + 1]
                if counter > self.gamma:
                    scene.restyle(box, badge=f"{counter}!", colour="bad", bold=True)
                else:
                    badge, tint = ("✓ 1", "good") if counter == 1 else (str(counter), None)
                    scene.restyle(box, badge=badge, colour=tint, bold=False)

    def _overdue_boxes(self, *names: str) -> list[str]:
        return [
            box
            for name in names
            for box, night in zip(self._boxes(name)[1:], self.nights, strict=True)
            if night in self.counters[name].overdue_nights
        ]

    def _fade_all_but(self, *names: str) -> None:
        for name in self.lane_of:
            self.scene.restyle(*self._way(name), faint=bool(names) and name not in names)

    def tell_first_routing(self) -> None:
        sentence = (
            "At every airport, each leg goes to the aircraft that has waited longest. That flies every leg, "
            "but takes no notice of maintenance."
        )
        self.scene.frames.append(Frame(sentence, FIRST, "First in, first out"))
        if overdue := self.trace.first_overdue:
            names = sorted(overdue, key=lambda name: name not in self.lane_of)
            sentence = (
                f"That takes {listing(names, 4)} past γ = {self.gamma}, "
                f"for {count(first_overdue_nights(self.trace), 'overdue night')} in all."
            )
            self.scene.frames.append(Frame(sentence, OVERDUE, "Overdue", self._overdue_boxes(*self.lane_of)))

    def tell_swap(self, number: int) -> None:
        swap, heading = self.trace.swaps[number], f"Swap {number + 1} of {len(self.trace.swaps):,}"
        pair = swap.first, swap.second
        # Lines are numbered by the column that they leave.
        crossing = max(0, bisect_left(self.moments, swap.moment) - self.nights.start)
        self._fade_all_but(*pair)
        meeting = (
            f"{swap.first} is overdue on the night after {night_name(self.moments[swap.night])}. "
            f"On {spoken_text(swap.moment)} it is on the ground at {swap.airport} "
            f"with {swap.second}, and each could fly the other's next leg."
        )
        lit = [*self._overdue_boxes(swap.first), *self._lines_at(crossing, pair)]
        self.scene.frames.append(Frame(meeting, MEET, heading, lit))

        first, second = (self.lane_of[name] for name in pair)
        first[crossing + 1 :], second[crossing + 1 :] = second[crossing + 1 :], first[crossing + 1 :]
        before = [len(self.counters[name].overdue_nights) for name in pair]
        self.swaps_made = number + 1
        self._draw()
        self._fade_all_but(*pair)
        after = [len(self.counters[name].overdue_nights) for name in pair]
        other = f", and {swap.second} from {before[1]} to {after[1]}" if before[1] != after[1] else ""
        hope = "" if swap.mended > 0 else " That is no gain, but may open a way."
        sentence = (
            f"They swap the rest of their routes. {swap.first} goes from {count(before[0], 'overdue night')} "
            f"to {after[0]}{other}. The fleet has {swap.overdue_left or 'none'} left.{hope}"
        )
        crossed = self._lines_at(crossing, pair)
        self.scene.restyle(*crossed[:1], badge=f"at {_short(swap.airport)}")
        self.scene.frames.append(Frame(sentence, SWAP, heading, crossed))
        self.scene.restyle(*crossed[:1], badge="")

    def _lines_at(self, column: int, names: Sequence[str]) -> list[str]:
        return [line for name in names for line in self._lines(name)[column : column + 1]]

    def tell_ending(self, result: Result) -> None:
        self._fade_all_but()
        if not self.trace.best_overdue and result.status == "feasible":
            sentence = (
                f"No counter passes γ = {self.gamma}. The verifier has checked every leg and every night."
            )
            self.scene.frames.append(Frame(sentence, VERIFY, "Valid"))
            return
        outcome = {
            "feasible": "The exact model then found a routing, which the chart shows.",
            "infeasible": "No routing exists: the chart shows why.",
            "undecided": "The time ran out before a routing or a proof was found.",
        }[result.status]
        overdue = count(len(self.trace.best_overdue), "aircraft")
        sentence = f"This attempt, the best found by swaps, leaves {overdue} overdue. {outcome}"
        self.scene.frames.append(Frame(sentence, STUCK, "Not valid", self._overdue_boxes(*self.lane_of)))
