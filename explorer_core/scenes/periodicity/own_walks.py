"""A link's walks in flight, up to their first flaw if they have one."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.walks import Classification, Flaw, Walks
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key
from explorer_core.scenes.periodic.flight import Flyer, days_to_show, flyers_scene, token_key
from explorer_core.scenes.periodic.reason import AT_FAULT

MOST_DAYS_BEFORE_A_FLAW = 8
MOST_AIRCRAFT = 1000
PSEUDOCODE = [
    "give each aircraft its own closed walk",
    "each day: every aircraft flies the next arc of its walk, and every arc is flown once",
    "each night: at a base, counter ← 1; elsewhere, counter ← counter + 1",
]
_FLAWS = {
    "broken": "A broken walk",
    "clash": "A clash",
    "unflown": "An arc is left out",
    "overdue": "Overdue",
}


def title_of(found: Classification) -> str:
    if found.flaw is not None:
        return _FLAWS[found.flaw.type]
    return "A maintenance Euler tour" if found.kind == "Euler tour" else str(found.kind).capitalize()


def walks_scene(instance: PeriodicInstance, walks: Walks, found: Classification) -> Scene:
    """The user's own walks in flight. If they have a flaw, the last frame shows it."""
    rotation = Rotation.of_walks(instance, walks)
    if found.flaw is not None:
        return _flawed_scene(rotation, found, found.flaw)
    digraph = Digraph.readable(instance, [instance.arc_by_id[arc].origin for arc in found.arcs[:1]])
    days = days_to_show([len(walk) for walk in walks])
    scene = _flight(digraph, _flyers(rotation, digraph, range(len(walks)), 0, days), 0, days)
    evidence = [arc_key(arc) for arc in found.arcs if arc in digraph.arc_ids]
    scene.frames[0] = Frame(found.message, 0, "Valid")
    for frame in scene.frames if evidence else ():
        frame.lit = evidence
    if evidence:
        shows = "flown twice in a walk" if found.kind == "periodic" else "an arc and two of its successors"
        scene.legend.append(LegendItem(shows, "lit"))
    return scene


def _flawed_scene(rotation: Rotation, found: Classification, flaw: Flaw) -> Scene:
    instance, broken = rotation.instance, flaw.type == "broken"
    arc = instance.arc_by_id[flaw.arc]
    digraph = Digraph.readable(instance, [arc.origin])
    first_day = max(0, flaw.day - MOST_DAYS_BEFORE_A_FLAW)
    days = flaw.day - first_day + (not broken)
    # Other walks may break sooner, and an aircraft cannot be drawn across a gap.
    aircraft = flaw.aircraft if broken else range(len(rotation.aircraft))
    flyers = _flyers(rotation, digraph, aircraft, first_day, days)
    scene = _flight(digraph, flyers, first_day, days)
    if first_day:
        scene.note = f"The days before day {first_day + 1:,} are left out. {scene.note}".strip()
    culprits = [token_key(flyer) for flyer in flyers if flyer.circuit in flaw.aircraft]
    if not broken:
        del scene.frames[-2:]
    if flaw.type == "clash":
        # One behind the other, or the second would hide the first.
        for token, shift in zip(
            (each for each in scene.tokens if each.id in culprits), (-1, 1), strict=False
        ):
            token.moves[-1].start += shift * 0.25
            token.moves[-1].end += shift * 0.25
    scene.restyle(arc_key(arc.id), colour="bad", bold=True)
    scene.legend.append(AT_FAULT)
    if flaw.type == "overdue":
        scene.legend.append(LegendItem("overdue", "token-over"))
    lit = [arc_key(arc.id), *culprits, *[vertex_key(arc.origin)] * broken]
    scene.frames.append(Frame(found.message, 1, title_of(found), lit, spotlight=not broken))
    return scene


def _flyers(
    rotation: Rotation, digraph: Digraph, aircraft: Sequence[int], first_day: int, days: int
) -> list[Flyer]:
    """The flyers of those aircraft that stay in the picture."""
    flyers = []
    for number in aircraft:
        duties = [rotation.duty(number, first_day + day) for day in range(days + 1)]
        if all(duty.arc in digraph.arc_ids for duty in duties[:days]):
            arcs = [rotation.instance.arc_by_id[duty.arc] for duty in duties]
            flyers.append(Flyer(f"Aircraft {number + 1}", number, arcs, [duty.counter for duty in duties]))
    return flyers[:MOST_AIRCRAFT]


def _flight(digraph: Digraph, flyers: Sequence[Flyer], first_day: int, days: int) -> Scene:
    scene = flyers_scene(digraph, flyers, days)
    scene.pseudocode = PSEUDOCODE
    for item in scene.legend:
        if item.symbol == "token":
            item.text = "aircraft and counter"
    opening = "Each aircraft follows its own closed walk, and starts it again when it ends."
    scene.frames[0] = Frame(opening, 0, "Start")
    for place, frame in enumerate(scene.frames[1:]):
        frame.heading = f"{'Night' if place % 2 else 'Day'} {first_day + place // 2 + 1:,}"
    return scene
