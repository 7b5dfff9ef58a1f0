"""Proposition 2.1 at work: days are flown and written down until one repeats, and the period is cut out."""

from __future__ import annotations

from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.recurrence import Recurrence, find_recurrence
from explorer_core.periodic.rotation import Rotation
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.scenes.model import Caption, Frame, LegendItem, Node, Panel, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key
from explorer_core.scenes.periodic.flight import Flyer
from explorer_core.scenes.periodic.reason import reason_scene
from explorer_core.scenes.periodicity.days import SECONDS_A_DAY, day_legend, day_token
from explorer_core.solving import checked

PSEUDOCODE = [
    "start with every counter at 1",
    "each day: write down the state, which is the counter on each arc",
    "stop when a state has been seen before",
    "cut out the days between, and repeat them for ever",
]
START, WRITE, STOP, CUT = range(len(PSEUDOCODE))
MOST_ROWS, MOST_COLUMNS = 12, 9
MOST_DAYS, MOST_DUTIES = 200, 1_000_000


def cell_key(day: int, arc_id: str) -> str:
    return f"day-{day}:{arc_id}"


def recurrence_scene(instance: PeriodicInstance, result: Result) -> Scene:
    if not result.circuits:
        scene = reason_scene(instance, result)
        scene.note = f"Proposition 2.1 needs a routing to fly, and there is none here. {scene.note}".strip()
        return scene
    most_days = min(MOST_DAYS, MOST_DUTIES // len(instance.arcs))
    found = find_recurrence(Rotation.of_result(instance, result), most_days=most_days)
    digraph = Digraph.readable(instance)
    if found is None:
        sentence = (
            f"No state recurs in the first {count(most_days, 'day')}, which is as far as this page looks."
        )
        frames = [Frame(sentence, STOP)]
        return Scene("Proposition 2.1", PSEUDOCODE, [digraph.panel()], frames, legend=digraph.legend())
    cut_out = Result(
        kind="periodic",
        gamma=result.gamma,
        method=result.method,
        status="feasible",
        period=found.period,
        circuits=found.circuits,
    )
    checked(instance, cut_out)
    return _Story(digraph, found).tell()


class _Story:
    def __init__(self, digraph: Digraph, found: Recurrence) -> None:
        self.digraph, self.found = digraph, found
        self.last = len(found.days) - 1
        self.states = [{duty.arc: duty.counter for duty in day} for day in found.days]
        # The arcs with the highest counters are the last to settle, so they are the ones worth a row.
        telling = sorted(digraph.arcs, key=lambda arc: -max(state[arc.id] for state in self.states))
        self.rows = [arc for arc in digraph.arcs if arc in telling[:MOST_ROWS]]
        self.columns = sorted({found.lead_in, *range(self.last + 1)[-MOST_COLUMNS:]})
        notes = [digraph.note]
        if len(self.rows) < len(digraph.instance.arcs) or len(self.columns) <= self.last:
            notes.append(
                f"The table shows {len(self.rows)} of {count(len(digraph.instance.arcs), 'arc')} on "
                f"{count(len(self.columns), 'day')}, but whole states are compared."
            )
        self.scene = Scene(
            "Proposition 2.1",
            PSEUDOCODE,
            [digraph.panel("The fleet"), self._table()],
            tokens=[day_token(flyer, self.last, digraph.bases) for flyer in self._flyers()],
            legend=[
                *day_legend(digraph),
                LegendItem("the counter on an arc that day", "box"),
                LegendItem("in the period", "box", "good"),
            ],
            gamma=digraph.instance.gamma,
            note=" ".join(notes).strip(),
            seconds=SECONDS_A_DAY,
        )
        self.scene.panels[0].weight = 1.25

    def _flyers(self) -> list[Flyer]:
        arcs = self.digraph.instance.arc_by_id
        return [
            Flyer(f"Aircraft {number}", 0, [arcs[duty.arc] for duty in own], [duty.counter for duty in own])
            for number, own in enumerate(zip(*self.found.days, strict=True), start=1)
            if all(duty.arc in self.digraph.arc_ids for duty in own)
        ]

    def _table(self) -> Panel:
        nodes = [
            self._cell(day, arc, x, y)
            for x, day in enumerate(self.columns)
            for y, arc in enumerate(self.rows)
        ]
        captions = [Caption(x, -0.9, str(day + 1)) for x, day in enumerate(self.columns)]
        captions.append(Caption(-0.6, -0.9, "day", "right"))
        captions += [Caption(-0.6, y, self.digraph.name(arc.id), "right") for y, arc in enumerate(self.rows)]
        title, height = "Each day's state: the counter on each arc", 34 * (len(self.rows) + 2)
        return Panel(title, nodes, [], captions=captions, radius=20, min_height=height)

    def _cell(self, day: int, arc: Arc, x: int, y: int) -> Node:
        counter = self.states[day][arc.id]
        tip = f"Day {day + 1}: {self.digraph.name(arc.id)} has counter {counter}"
        return Node(cell_key(day, arc.id), x, y, str(counter), "box", tip=tip, link=arc_key(arc.id))

    def _cells(self, *days: int) -> list[str]:
        return [cell_key(day, arc.id) for day in days if day in self.columns for arc in self.rows]

    def tell(self) -> Scene:
        scene, first, period = self.scene, self.found.lead_in, self.found.period
        scene.restyle(*self._cells(*self.columns[self.columns[0] == 0 :]), hidden=True)
        opening = (
            "Every aircraft starts fresh from maintenance. A day's state is the counter on each arc. No "
            "counter passes γ, so there are only so many states, and one must come round again."
        )
        scene.frames.append(Frame(opening, START, "Day 1", self._cells(0)))
        for day in range(1, self.last + 1):
            scene.restyle(*self._cells(day), hidden=False)
            scene.frames.append(self._day_frame(day))
        scene.restyle(*self._cells(*range(first), self.last), faint=True)
        scene.restyle(*self._cells(*range(first, self.last)), colour="good", filled=True)
        stretch = f"day {first + 1}" if period == 1 else f"days {first + 1} to {self.last}"
        sentence = (
            f"The fleet ends {stretch} as it began, though aircraft may have traded places. So that much can "
            f"be flown again and again: a routing with period {period}."
        )
        scene.frames.append(Frame(sentence, CUT, "Cut out the period"))
        sentence = (
            "Each aircraft takes over the part of the one whose place it has reached. That gives "
            f"{count(len(self.found.circuits), 'closed walk')}, verified: whenever there is a routing, there "
            "is a periodic one."
        )
        scene.frames.append(Frame(sentence, CUT, "Proposition 2.1"))
        return scene

    def _day_frame(self, day: int) -> Frame:
        if day == self.last:
            first = self.found.lead_in
            sentence = f"Every arc has the counter that it had on day {first + 1}. The state has recurred."
            return Frame(sentence, STOP, f"Day {day + 1}", self._cells(first, day))
        changed = [arc for arc, counter in self.states[day].items() if counter != self.states[day - 1][arc]]
        sentence = (
            f"The aircraft move on, and the counter changes on {count(len(changed), 'arc')}. "
            "No earlier day had this state, so the flying goes on."
        )
        cells = set(self._cells(day))
        return Frame(
            sentence, WRITE, f"Day {day + 1}", [key for a in changed if (key := cell_key(day, a)) in cells]
        )
