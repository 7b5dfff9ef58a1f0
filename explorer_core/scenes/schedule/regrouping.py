"""The story of one regrouping: which aircraft went to the exact model, and what became of the overdue one."""

from __future__ import annotations

import math

from explorer_core.phrases import count
from explorer_core.scenes.model import Caption, Edge, Frame, LegendItem, Node, Panel, Scene
from explorer_core.scenes.schedule.braid import COLUMN_WIDTH, MOST_NIGHTS, paint_night, place_at, short
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routes import build_routes, counted_nights, route_counters
from explorer_core.schedule.times import day_text, night_text
from explorer_core.schedule.trace import Regrouping, ScheduleTrace

PSEUDOCODE = [
    "take an aircraft that swaps leave overdue",
    "add those that stand with it most often",
    "give their legs on the days around to the exact model",
    "keep its routing if that is better; else try another group",
]
TAKE, ADD, SOLVE, KEEP = range(4)
MOST_NAMED = 130


def regrouping_text(tried: Regrouping) -> str:
    outcome = f"{count(tried.mended, 'overdue night')} mended" if tried.mended else "no gain"
    return f"{count(len(tried.aircraft), 'aircraft')} around {tried.aircraft[0]}, {outcome}"


def regrouping_scene(schedule: Schedule, trace: ScheduleTrace, number: int) -> Scene:
    """The fleet with the group marked, above the overdue aircraft's nights before and after."""
    tried, nights = trace.regroupings[number], night_range(schedule)
    late, heading = tried.aircraft[0], f"Regrouping {number + 1} of {len(trace.regroupings)}"
    before = {route.aircraft: route.legs for route in trace.best_attempt}
    for earlier in trace.regroupings[:number]:
        before |= earlier.routes
    first = max(0, min(tried.night + 2, len(nights)) - MOST_NIGHTS)
    shown = range(len(nights))[first:][:MOST_NIGHTS]
    captions = [Caption(night, -0.6, night_text(nights[night])) for night in shown]
    lanes = Panel(f"Where {late} spends its nights", [], [], captions=captions, detours=False)
    lanes.min_width = COLUMN_WIDTH * (len(shown) + 1)
    scene = Scene(heading, PSEUDOCODE, [_fleet_panel(trace), lanes], legend=_legend(schedule), stacked=True)

    def tell(sentence: str, line: int, lit: list[str]) -> None:
        scene.frames.append(Frame(sentence, line, heading, lit))

    _add_lane(scene, schedule, trace, late, before[late], shown, "before")
    after = _add_lane(scene, schedule, trace, late, (before | tried.routes)[late], shown, "after")
    scene.restyle(*after, hidden=True)
    scene.restyle(_box(late), colour="bad", filled=True)
    tell(
        f"The swaps leave {late} overdue on the night after {night_text(nights[tried.night])}. "
        "It may take a chain of swaps, none of which gains anything alone.",
        TAKE,
        [_box(late), f"before:{tried.night}"],
    )
    scene.restyle(*map(_box, tried.aircraft[1:]), colour="accent", filled=True)
    outside = {aircraft.id for aircraft in trace.fleet}.difference(tried.aircraft)
    scene.restyle(*map(_box, sorted(outside)), faint=True)
    tell(
        f"It is joined by the {count(len(tried.aircraft) - 1, 'aircraft')} that most often stand at an "
        "airport with it, or with one another. The rest of the fleet keeps its routes.",
        ADD,
        [],
    )
    legs = [schedule.leg_by_id[leg] for name in tried.aircraft for leg in before[name]]
    given = sum(tried.begins <= leg.departure < tried.ends for leg in legs)
    days = f"{day_text(max(tried.begins, nights[0]))} to {day_text(min(tried.ends, nights[-1]))}"
    tell(
        f"Their {count(given, 'leg')} from {days} go to the exact model, which may deal them out in any way. "
        f"The whole schedule has {len(schedule.legs):,}, so this is far quicker.",
        SOLVE,
        [],
    )
    scene.restyle(*after, hidden=False)
    if not tried.mended:
        is_last = number + 1 == len(trace.regroupings)
        sequel = "That was the last try." if is_last else "Another group is tried next."
        tell(f"It finds nothing better for this group, so {late} stays overdue. {sequel}", KEEP, [])
        return scene
    if not tried.overdue_left:
        scene.restyle(_box(late), colour="accent")
    tell(
        f"It finds new routes for {count(len(tried.routes), 'aircraft')}, which mend "
        f"{count(tried.mended, 'overdue night')}. The fleet has {tried.overdue_left or 'none'} left.",
        KEEP,
        [f"after:{tried.night}"],
    )
    return scene


def _box(aircraft: str) -> str:
    return f"a:{aircraft}"


def _legend(schedule: Schedule) -> list[LegendItem]:
    return [
        LegendItem("in the group", "box", "accent"),
        LegendItem("✓ a check", "box", "good"),
        LegendItem("! overdue", "box", "bad"),
        *[LegendItem("– does not count (open ends)", "box", "muted")] * (schedule.ends == "open"),
    ]


def _fleet_panel(trace: ScheduleTrace) -> Panel:
    named, columns = len(trace.fleet) <= MOST_NAMED, math.ceil(math.sqrt(2.4 * len(trace.fleet)))
    nodes = [
        Node(
            _box(name),
            number % columns,
            number // columns,
            short(name) * named,
            "box" if named else "dot",
            tip=name,
            name=name,
        )
        for number, (name, _, _) in enumerate(trace.fleet)
    ]
    return Panel("The fleet", nodes, [], weight=1.15, min_width=(46 if named else 12) * columns)


def _add_lane(
    scene: Scene,
    schedule: Schedule,
    trace: ScheduleTrace,
    name: str,
    legs: list[str],
    shown: range,
    lane: str,
) -> list[str]:
    """Draw one aircraft's nights as the lane "before" or "after", and return the lane's elements."""
    panel, y = scene.panels[1], float(lane == "after")
    [route] = build_routes(schedule, [own for own in trace.fleet if own.id == name], [legs])
    [found] = route_counters(schedule, [route])
    flown, nights = [schedule.leg_by_id[leg] for leg in legs], night_range(schedule)
    elements = [previous := lane]
    panel.nodes.append(Node(lane, shown.start - 1, y, lane, "box"))
    for night in shown:
        box, line = f"{lane}:{night}", f"{lane}>{night}"
        panel.nodes.append(
            Node(box, night, y, short(place_at(route.start, flown, nights[night])), "box", "below")
        )
        panel.edges.append(Edge(line, previous, box, arrow=False))
        paint_night(scene, box, found, night, counted_nights(schedule, legs))
        elements += [previous := box, line]
    return elements
