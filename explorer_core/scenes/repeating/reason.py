"""A timetable with no rotations, as its network of airports with the reason marked."""

from __future__ import annotations

from explorer_core.periodic.instance import Arc
from explorer_core.result import Result
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.model import Edge, Frame, LegendItem, Look, Node, Panel, Scene
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.repeating.circle import imbalance
from explorer_core.summary import explanation, headline

PSEUDOCODE = [
    "see that as many legs leave each airport as land there",
    "count the checks that are needed, and those that are possible",
    "search for rotations that keep every rule",
]
MOST_AIRPORTS = 16


def reason_scene(schedule: Schedule, result: Result, ferries: tuple[Leg, ...] = ()) -> Scene:
    """A still picture, with any `ferries` that would balance it. A large one is cut to what is at fault."""
    reason, bases = result.reason, [base.airport for base in schedule.bases or ()]
    at_fault = reason.vertices if reason else []
    airports = list(schedule.airports)
    if is_cut := len(airports) > MOST_AIRPORTS:
        airports = list(dict.fromkeys([*at_fault, *bases]))[:MOST_AIRPORTS]
    ways = dict.fromkeys((leg.origin, leg.destination, leg in ferries) for leg in (*schedule.legs, *ferries))
    arcs = [Arc(f"e{at}", *way) for at, way in enumerate(ways) if way[0] in airports and way[1] in airports]
    places = place_vertices(airports, arcs, {}, [base for base in bases if base in airports])
    nodes = [
        Node(f"v:{name}", *places[name], name, "base" if name in bases else "circle") for name in airports
    ]
    edges = [
        Edge(arc.id, f"v:{arc.origin}", f"v:{arc.destination}", "dashed" if arc.ferry else "solid")
        for arc in arcs
    ]
    scene = Scene(
        schedule.name or "A timetable that repeats",
        PSEUDOCODE,
        [Panel("", nodes, edges)],
        legend=[LegendItem("base", "base"), LegendItem("flown", "solid", "muted")],
        note=f"This shows {len(airports)} of the {len(schedule.airports)} airports." if is_cut else "",
    )
    gains: dict[str, list[str]] = {}
    for (airport, type), number in imbalance(schedule).items():
        gains.setdefault(airport, []).append(
            f"{abs(number)} more {'in' if number > 0 else 'out'} {type}".strip()
        )
    for airport in set(at_fault).intersection(airports):
        scene.looks[f"v:{airport}"] = [(0, Look("bad", ", ".join(gains.get(airport, ())), bold=True))]
    named = [leg for id in (reason.arcs if reason else ()) if (leg := schedule.leg_by_id.get(id))]
    blamed = {(leg.origin, leg.destination) for leg in named}
    for arc in arcs:
        if arc.ferry or (arc.origin, arc.destination) in blamed:
            scene.looks[arc.id] = [(0, Look("accent" if arc.ferry else "bad", bold=True))]
    scene.looks = dict(sorted(scene.looks.items()))
    scene.legend += [LegendItem("at fault", "circle", "bad")] * bool(at_fault)
    scene.legend += [LegendItem("a ferry flight that would balance it", "dashed", "accent")] * bool(ferries)
    line = {"unbalanced": 0, "exhaustive": 2}.get(reason.type if reason else "exhaustive", 1)
    scene.frames.append(Frame(explanation(result), line, headline(result)))
    return scene
