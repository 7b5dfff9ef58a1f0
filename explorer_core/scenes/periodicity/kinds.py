"""One small network flown in three ways at once, to show what separates the kinds of periodicity."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from explorer_core.periodic.by_hand.plan import Plan, plan_of
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.walks import classify_walks
from explorer_core.scenes.model import Frame, Panel, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key
from explorer_core.scenes.periodic.flight import flyers_of
from explorer_core.scenes.periodicity.days import SECONDS_A_DAY, day_legend, day_token
from explorer_core.scenes.periodicity.strips import CELL_KEY, Strip, Strips
from explorer_core.scenes.periodicity.typed_walks import read_walks

TWO_SPOKES = PeriodicInstance(
    arcs=tuple(Arc(f"{start}→{end}", start, end) for start, end in pairwise("BPBQB")),
    bases=("B",),
    gamma=2,
    positions={"P": (0.0, 200.0), "B": (200.0, 0.0), "Q": (400.0, 200.0)},
    name="Two spokes",
    credit="Made up for this project.",
)
EXAMPLES = {
    "periodic": ("B P B P B Q B", "B Q B Q B P B", "P B P", "Q B Q"),
    "strongly periodic": ("B P B Q B", "B Q B P B", "P B P", "Q B Q"),
    "absolutely periodic": ("B P B", "B Q B", "P B P", "Q B Q"),
}
PSEUDOCODE = [
    "periodic: each aircraft repeats a closed walk",
    "strongly periodic: and no walk uses an arc twice",
    "absolutely periodic: and each arc always has the same successor",
]
WATCHED_ARC = "P→B"
DAYS_FLOWN, DAYS_WATCHED = 6, 4
# By number, they would be mistaken for their counters.
NAMES = ("Blue", "Orange", "Green", "Pink")
_REMARKS = (
    "In each picture, every arc is flown by one aircraft. A column of the strips holds all four arcs.",
    "So far the three are alike. In the third, every aircraft is back where it began.",
    "Now they part. In the second, Blue and Orange change spokes. In the first they keep to their own.",
    "In the second, every aircraft is back where it began, after four days.",
    "In the first, Blue and Orange change spokes at last.",
    "In the first it took six days for all to be back. So all three repeat for ever, and are periodic.",
)


def example_plan(kind: str) -> Plan:
    """An example as "Route it yourself" has it, where each aircraft goes round its own walk."""
    walks = read_walks(TWO_SPOKES, "\n".join(EXAMPLES[kind]))
    period = math.lcm(*map(len, walks))
    return plan_of(TWO_SPOKES, [walk * (period // len(walk)) for walk in walks], period)


def kinds_scene() -> Scene:
    """The three routings fly together for six days. Then their strips are compared."""
    scene = Scene(
        "Three kinds of periodicity",
        PSEUDOCODE,
        [],
        legend=[*day_legend(Digraph(TWO_SPOKES)), CELL_KEY],
        gamma=TWO_SPOKES.gamma,
        seconds=SECONDS_A_DAY,
    )
    periodic, strong, absolute = examples = [
        _Example(scene, kind, line) for line, kind in enumerate(EXAMPLES)
    ]
    opening = (
        "The same four arcs are flown in three ways, all valid. Under each picture, every aircraft has a "
        "strip in its own colour, with the arc that it flies each day."
    )
    scene.frames.append(Frame(opening, 0, "Three kinds"))
    for day, remark in enumerate(_REMARKS):
        for example in examples:
            example.strips.fill(day)
        scene.frames.append(Frame(remark, 0, f"Day {day + 1}"))
    periodic.show_repeat()
    for day in range(DAYS_WATCHED):
        strong.show_successor(day)
    strong.show_successors()
    absolute.show_successors()
    closing = (
        "In the first a walk repeats an arc. In the second none does, but an arc has two successors. In the "
        "third each arc has one, so the arcs fall into circuits: a decomposition."
    )
    scene.frames.append(Frame(closing, 2, "What separates them"))
    return scene


class _Example:
    """One example in the scene: a panel with its digraph, aircraft and strips, and its part of the story."""

    def __init__(self, scene: Scene, kind: str, line: int) -> None:
        self.scene, self.line = scene, line
        self.title, self.prefix = kind.capitalize(), f"{line}/"
        walks = read_walks(TWO_SPOKES, "\n".join(EXAMPLES[kind]))
        self.found = classify_walks(TWO_SPOKES, walks)
        flyers = flyers_of(Rotation.of_walks(TWO_SPOKES, walks), DAYS_FLOWN + 1, range(len(walks)))
        self.rows = []
        for flyer, name in zip(flyers, NAMES, strict=True):
            token = day_token(
                replace(flyer, name=name), DAYS_FLOWN, TWO_SPOKES.require_bases(), 0, self.prefix
            )
            token.name += f" ({kind})"
            scene.tokens.append(token)
            self.rows.append(Strip(name, flyer.circuit, flyer.arcs[:DAYS_FLOWN]))
        scene.panels.append(panel := self._panel())
        self.strips = Strips(scene, panel, self.rows, (-40, 290), (96, 46), self.prefix)

    def _panel(self) -> Panel:
        panel = Digraph(TWO_SPOKES).panel(self.title)
        panel.radius, panel.detours, panel.min_height = 16, False, 290
        for node in panel.nodes:
            node.id = node.link = self.prefix + node.id
        for edge in panel.edges:
            edge.id = edge.link = self.prefix + edge.id
            edge.origin, edge.destination = self.prefix + edge.origin, self.prefix + edge.destination
            edge.name = ""
        return panel

    def show_repeat(self) -> None:
        row, (arc,) = self.rows[0], self.found.arcs
        days = [day for day in row.days if row.arc_on(day).id == arc]
        sentence = (
            f"Within its walk of {DAYS_FLOWN} days, {row.name} flies {arc} twice, on days {days[0] + 1} and "
            f"{days[1] + 1}. So the first routing is periodic, but not strongly periodic."
        )
        self._add(sentence, self.title, [(row, day) for day in days])

    def _handover(self, day: int) -> list[tuple[Strip, int]]:
        """The cell of the watched arc on a day, and the cell after it."""
        row = next(row for row in self.rows if row.arc_on(day).id == WATCHED_ARC)
        return [(row, day), (row, day + 1)]

    def show_successor(self, day: int) -> None:
        cells = self._handover(day)
        row = cells[0][0]
        lead = "" if day else f"In the second no walk repeats an arc, so watch what follows {WATCHED_ARC}. "
        sentence = f"{lead}{row.name} flies {WATCHED_ARC}, and goes on by {row.arc_on(day + 1).id}."
        self._add(sentence, f"{self.title}, day {day + 1}", cells)

    def show_successors(self) -> None:
        self._add(
            self.found.message, "So", [cell for day in range(DAYS_WATCHED) for cell in self._handover(day)]
        )

    def _add(self, sentence: str, heading: str, cells: list[tuple[Strip, int]]) -> None:
        lit = [self.strips.key(row, day) for row, day in cells]
        lit += [self.prefix + arc_key(row.arc_on(day).id) for row, day in cells]
        self.scene.frames.append(Frame(sentence, self.line, heading, lit, spotlight=True))
