"""One small network flown in three ways, side by side, to show what separates the kinds of periodicity."""

from __future__ import annotations

import math
from dataclasses import replace
from itertools import pairwise

from explorer_core.periodic.by_hand.plan import Plan, plan_of
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.walks import classify_walks
from explorer_core.scenes.model import Caption, Frame, LegendItem, Panel, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key
from explorer_core.scenes.periodic.flight import flyers_of
from explorer_core.scenes.periodicity.days import SECONDS_A_DAY, day_legend, day_token, stops_of, token_key
from explorer_core.scenes.periodicity.typed_walks import read_walks

TWO_SPOKES = PeriodicInstance(
    arcs=tuple(Arc(f"{start}→{end}", start, end) for start, end in pairwise("BPBQB")),
    bases=("B",),
    gamma=2,
    positions={"P": (0.0, 300.0), "B": (200.0, 0.0), "Q": (400.0, 300.0)},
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
DAYS_WATCHED = 4
# By number, they would be mistaken for their counters.
NAMES = ("Blue", "Orange", "Green", "Pink")


def example_plan(kind: str) -> Plan:
    """An example as "Route it yourself" has it, where each aircraft goes round its own walk."""
    walks = read_walks(TWO_SPOKES, "\n".join(EXAMPLES[kind]))
    period = math.lcm(*map(len, walks))
    return plan_of(TWO_SPOKES, [walk * (period // len(walk)) for walk in walks], period)


def kinds_scene() -> Scene:
    digraph = Digraph(TWO_SPOKES)
    scene = Scene(
        "Three kinds of periodicity",
        PSEUDOCODE,
        [],
        legend=[*day_legend(digraph), LegendItem("days flown", "box")],
        gamma=TWO_SPOKES.gamma,
        seconds=SECONDS_A_DAY,
    )
    opening = (
        "The same four arcs are flown in three ways, all valid. Under each picture are the walks that its "
        "four aircraft repeat for ever. Each way is more regular than the one on its left."
    )
    scene.frames.append(Frame(opening, 0, "Three kinds"))
    for line, kind in enumerate(EXAMPLES):
        example = _Example(scene, digraph, kind, line)
        if kind == "periodic":
            example.follow_one_aircraft()
        else:
            example.watch_one_arc()
    closing = (
        "On the left a walk repeats an arc. In the middle none does, but an arc has two successors. On the "
        "right each arc has one, so the arcs fall into circuits: a decomposition."
    )
    scene.frames.append(Frame(closing, 2, "What separates them"))
    return scene


class _Example:
    """Adds a panel to the scene, and then its part of the story."""

    def __init__(self, scene: Scene, digraph: Digraph, kind: str, line: int) -> None:
        self.scene, self.digraph, self.line = scene, digraph, line
        self.title, self.prefix = kind.capitalize(), f"{line}/"
        walks = read_walks(TWO_SPOKES, "\n".join(EXAMPLES[kind]))
        self.found = classify_walks(TWO_SPOKES, walks)
        self.days = max(DAYS_WATCHED, *map(len, walks))
        flyers = flyers_of(Rotation.of_walks(TWO_SPOKES, walks), self.days + 1, range(len(walks)))
        self.flyers = [replace(flyer, name=name) for flyer, name in zip(flyers, NAMES, strict=True)]
        scene.panels.append(self._panel([len(walk) for walk in walks]))
        since = len(scene.frames) - 1
        scene.tokens += [
            day_token(each, self.days, digraph.bases, since, self.prefix) for each in self.flyers
        ]
        for token in scene.tokens[-len(walks) :]:
            token.name += f" ({kind})"

    def _panel(self, lengths: list[int]) -> Panel:
        panel = self.digraph.panel(self.title)
        for node in panel.nodes:
            node.id = node.link = self.prefix + node.id
        for edge in panel.edges:
            edge.id = edge.link = self.prefix + edge.id
            edge.origin, edge.destination = self.prefix + edge.origin, self.prefix + edge.destination
        panel.captions = [
            Caption(0, 385 + 34 * row, f"{flyer.name}:  {' '.join(stops_of(flyer.arcs[:length]))}", "left")
            for row, (flyer, length) in enumerate(zip(self.flyers, lengths, strict=True))
        ]
        # An empty caption keeps the aircraft at B clear of the title.
        panel.captions.append(Caption(0, -35, ""))
        return panel

    def follow_one_aircraft(self) -> None:
        flyer = self.flyers[0]
        for day, arc in enumerate(flyer.arcs[: self.days]):
            days = [str(earlier + 1) for earlier in range(day + 1) if flyer.arcs[earlier] == arc]
            sentence = f"{flyer.name} flies {self.digraph.name(arc.id)}"
            if len(days) > 1:
                sentence += f" again, as on day {days[0]}, though its walk of {self.days} days is not over."
            else:
                sentence += (
                    ", which closes its walk. It starts again tomorrow." if day + 1 == self.days else "."
                )
            self.scene.restyle(self._key(arc.id), badge=", ".join(days), colour=flyer.circuit)
            self._add(sentence, f"{self.title}, day {day + 1}", [arc.id], token_key(flyer))
        self._add(self.found.message, "So", list(self.found.arcs))

    def watch_one_arc(self) -> None:
        watched, name = self.digraph.name(WATCHED_ARC), self.digraph.name
        successors: dict[str, list[str]] = {}
        for day in range(self.days):
            flyer = next(each for each in self.flyers if each.arcs[max(day - 1, 0)].id == WATCHED_ARC)
            arc = flyer.arcs[day].id
            if day == 0:
                sentence = (
                    f"Here no walk repeats an arc. So watch what follows {watched}, which {flyer.name} flies."
                )
                self.scene.restyle(self._key(arc), colour="ink", bold=True)
            else:
                remark = (
                    "As before." if arc in successors else "That is a second successor." * bool(successors)
                )
                sentence = f"{flyer.name} flew {watched} yesterday, and goes on by {name(arc)}. {remark}"
                successors.setdefault(arc, []).append(str(day + 1))
                self.scene.restyle(self._key(arc), badge=", ".join(successors[arc]), colour="accent")
            self._add(sentence.strip(), f"{self.title}, day {day + 1}", [arc], token_key(flyer))
        self._add(self.found.message, "So", [WATCHED_ARC, *successors])

    def _key(self, arc_id: str) -> str:
        return self.prefix + arc_key(arc_id)

    def _add(self, sentence: str, heading: str, arcs: list[str], *tokens: str) -> None:
        lit = [*map(self._key, arcs), *(self.prefix + token for token in tokens)]
        self.scene.frames.append(Frame(sentence, self.line, heading, lit))
