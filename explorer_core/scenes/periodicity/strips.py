"""Strips of days: a row of cells for each aircraft, with the arc that it flies in each."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.instance_base import Point
from explorer_core.periodic.instance import Arc
from explorer_core.scenes.model import Caption, Colour, LegendItem, Node, Panel, Scene
from explorer_core.scenes.periodic.digraph import arc_key

CELL_KEY = LegendItem("a day's arc, filled once it is flown", "box")


class Strip(NamedTuple):
    """The aircraft called `name` flies `arcs`, one a day from `first_day`. Days count from 0."""

    name: str
    colour: Colour
    arcs: Sequence[Arc]
    first_day: int = 0

    @property
    def days(self) -> range:
        return range(self.first_day, self.first_day + len(self.arcs))

    def arc_on(self, day: int) -> Arc:
        return self.arcs[day - self.first_day]


class Strips:
    """Rows of day cells in a panel, `step` apart from the `corner`. Pointing at one lights its arc.

    `prefix` is that of the ids in the digraph, where a scene has several.
    """

    def __init__(
        self,
        scene: Scene,
        panel: Panel,
        strips: Sequence[Strip],
        corner: Point,
        step: Point,
        prefix: str = "",
    ) -> None:
        self.scene, self.strips, self.prefix = scene, strips, prefix
        (left, top), (across, down) = corner, step
        for day in range(max(strip.days.stop for strip in strips)):
            panel.captions.append(Caption(left + day * across, top, str(day + 1) if day else "day 1"))
        for row, strip in enumerate(strips, start=1):
            for day, arc in zip(strip.days, strip.arcs, strict=True):
                label, link = f"{arc.origin}→{arc.destination}", prefix + arc_key(arc.id)
                place = (left + day * across, top + row * down)
                tip = f"{strip.name} flies {label} on day {day + 1}"
                panel.nodes.append(Node(self.key(strip, day), *place, label, "box", tip=tip, link=link))
                scene.restyle(self.key(strip, day), colour=strip.colour)

    def key(self, strip: Strip, day: int) -> str:
        return f"{self.prefix}day-{day}:{strip.name}"

    def fill(self, day: int) -> list[str]:
        """Fill the cells of a day that has been flown, and return them."""
        cells = [self.key(strip, day) for strip in self.strips if day in strip.days]
        self.scene.restyle(*cells, filled=True)
        return cells
