"""A digraph's troubles, lit on its picture."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph
from explorer_core.scenes.periodic.reason import AT_FAULT, mark_reason
from explorer_core.scenes.repair.spots import Spot

PSEUDOCODE = [
    "find each airport that does not balance",
    "find each component without a base",
    "find each set of airports whose aircraft cannot all get back in γ days",
]
MOST_FRAMES = 200


def troubles_scene(instance: PeriodicInstance, spots: Sequence[Spot], chosen: Spot) -> Scene:
    """The digraph with every trouble coloured. A frame lights each in turn, from the `chosen` one."""
    digraph = Digraph.readable(instance, chosen.trouble.vertices)
    legend = [*digraph.legend(), AT_FAULT, LegendItem("spoken of now", "lit")]
    scene = Scene("The trouble spots", PSEUDOCODE, [digraph.panel()], legend=legend, note=digraph.note)
    first, drawn, frames = spots.index(chosen), set(digraph.vertices), []
    for number in (*range(first, len(spots)), *range(first)):
        spot, reason = spots[number], spots[number].trouble.reason
        if reason is not None and (spot is chosen or not drawn.isdisjoint(reason.vertices)):
            line = {"unbalanced": 0, "no-base": 1}.get(reason.type, 2)
            frames.append(
                Frame(
                    spot.message, line, f"Trouble {number + 1} of {len(spots):,}", mark_reason(scene, reason)
                )
            )
    scene.frames += frames[:MOST_FRAMES]
    return scene
