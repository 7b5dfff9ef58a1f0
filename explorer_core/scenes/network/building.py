"""Makes the nodes and edges of an instance's network. The page adapts their colours to its theme."""

from __future__ import annotations

import cmath
import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from explorer_core.airports import name_of
from explorer_core.instance_base import Link, Point
from explorer_core.instances import Instance, base_names
from explorer_core.partition.instance import AcyclicInstance, TwoCommodityInstance
from explorer_core.phrases import count, listing
from explorer_core.result import Result
from explorer_core.scenes.figures import SERIES
from explorer_core.scenes.layout import MOST_VERTICES_BY_DISTANCE, place_vertices
from explorer_core.scenes.model import LegendItem
from explorer_core.scenes.network.marks import Mark, troubles_of, walk_word, walks_of
from explorer_core.scenes.network.offline_network import Group, OfflineNetwork
from explorer_core.scenes.partition.layout import place_layered
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import spoken_text
from explorer_core.summary import explanation, headline, size_of

MOST_LEGS_APART = 600
# The light theme's colours, as in `web/theme.js`.
PAPER, INK, MUTED, BAD = "#ffffff", "#1c2430", "#8591a1", "#c23b00"
_ARC_LOOKS: dict[str, dict[str, Any]] = {
    "ferry": {"dashes": True},
    "night": {"dashes": True},
    "maintenance": {"dashes": [1, 7], "width": 4},
}
_ARC_KEYS = {
    "ferry": LegendItem("ferry", "dashed"),
    "day": LegendItem("day arc", "solid"),
    "night": LegendItem("night arc", "dashed"),
    "maintenance": LegendItem("maintenance arc", "dotted"),
}

Parts = list[dict[str, Any]]


def whole_network(instance: Instance, result: Result | None = None) -> OfflineNetwork:
    """Every vertex and every arc or leg, with what the answer marks on them."""
    is_schedule = isinstance(instance, Schedule)
    links: Sequence[Link] = instance.legs if isinstance(instance, Schedule) else instance.arcs
    vertices = instance.airports if isinstance(instance, Schedule) else instance.vertices
    merged = is_schedule and len(links) > MOST_LEGS_APART
    bundles: dict[object, list[Link]] = defaultdict(list)
    for link in links:
        bundles[(link.origin, link.destination) if merged else link.id].append(link)
    # An edge has the id of its first leg.
    edge_of = {link.id: bundle[0].id for bundle in bundles.values() for link in bundle}
    walks, troubles = walks_of(result, {link.id: link for link in links}), troubles_of(result)
    places, is_settled = _places(instance, vertices, links)

    network = OfflineNetwork(instance.name or "The whole network")
    edges = [_edge(bundle, instance.kind) for bundle in bundles.values()]
    _spread(edges)
    _colour({edge["id"]: edge for edge in edges}, edge_of, walks, troubles)
    network.add_parts(list(_nodes(instance, vertices, places, troubles)), edges)
    network.groups = [
        Group(name, text, list(dict.fromkeys(edge_of[id] for id in ids if id in edge_of)), list(at))
        for name, text, ids, at in (*troubles, *walks)
    ]
    network.legend = _legend(instance, links, result, edges, merged)
    verdict = "" if result is None else f" {headline(result)}. {explanation(result)}"
    network.note = f"{size_of(instance)}.{verdict}"
    _set_physics(network, enabled=not is_settled)
    return network


def _places(
    instance: Instance, vertices: Sequence[str], links: Sequence[Link]
) -> tuple[dict[str, Point], bool]:
    """Where the vertices start, and whether that says more than physics would: as drawn, or in layers."""
    if isinstance(instance, AcyclicInstance):
        room = max(1.0, math.sqrt(len(vertices)) / 4)
        return {name: (x * room, y * room) for name, (x, y) in place_layered(instance).items()}, True
    is_drawn = any(vertex in instance.positions for vertex in vertices)
    if len(vertices) > MOST_VERTICES_BY_DISTANCE and not is_drawn:
        return _spiral(vertices, links), False
    return place_vertices(vertices, links, instance.positions, base_names(instance) or ()), is_drawn


def _spiral(vertices: Sequence[str], links: Sequence[Link]) -> dict[str, Point]:
    """An even disc with the busiest in the middle, from which physics needs few steps."""
    degrees = Counter(end for link in links for end in (link.origin, link.destination))
    turn = math.pi * (3 - math.sqrt(5))
    points = (cmath.rect(90 * math.sqrt(rank), turn * rank) for rank in range(len(vertices)))
    ordered = sorted(vertices, key=lambda vertex: -degrees[vertex])
    return {name: (round(point.real), round(point.imag)) for name, point in zip(ordered, points, strict=True)}


def _nodes(
    instance: Instance, vertices: Sequence[str], places: Mapping[str, Point], troubles: Sequence[Mark]
) -> Iterator[dict[str, Any]]:
    roles = dict.fromkeys(base_names(instance) or (), "base")
    if isinstance(instance, TwoCommodityInstance):
        roles = {end: "terminal" for commodity in instance.commodities for end in commodity[:2]}
    at_fault = {vertex for trouble in troubles for vertex in trouble.vertices}
    # Physics spreads a larger network wider, and its bases should still be legible from afar.
    size = 18 if isinstance(instance, AcyclicInstance) or len(vertices) < 15 else 26
    base_size = max(size + 4, round(4 * math.sqrt(len(vertices)))) if len(roles) < 40 else size
    for name in vertices:
        full_name = name_of(name) if name.isupper() else None
        fill = INK if name in roles else PAPER
        yield {
            "id": name,
            "label": name,
            "title": name + f": {full_name}" * bool(full_name) + f" ({roles.get(name)})" * (name in roles),
            "shape": "box" if name in roles else "ellipse",
            "color": {"background": fill, "border": BAD if name in at_fault else INK},
            "font": {"color": PAPER if name in roles else INK, "size": base_size if name in roles else size},
            "borderWidth": 5 if name in at_fault else 1.5,
            "x": places[name][0],
            "y": places[name][1],
        }


def _sort_of(link: Link, kind: str) -> str:
    """The word for how an arc is drawn, if it needs one."""
    return getattr(link, "type", "") if kind == "partition" else "ferry" * getattr(link, "ferry", False)


def _edge(bundle: Sequence[Link], kind: str) -> dict[str, Any]:
    link = bundle[0]
    ends, sort = f"{link.origin} → {link.destination}", _sort_of(link, kind)
    edge = {"id": link.id, "from": link.origin, "to": link.destination, "arrows": "to", "color": MUTED}
    if len(bundle) > 1:
        return edge | {"title": f"{count(len(bundle), 'leg')}: {ends}", "width": math.sqrt(len(bundle)) / 2}
    when = spoken_text(link.departure) if isinstance(link, Leg) else ""
    title = ", ".join(filter(None, [f"{link.id}: {ends}", when, sort]))
    return edge | {"title": title, "width": 2} | _ARC_LOOKS.get(sort, {})


def _spread(edges: Parts) -> None:
    """Give each parallel arc its own curve and each loop its own size. Opposite arcs bend opposite ways."""
    totals = Counter((edge["from"], edge["to"]) for edge in edges)
    seen: Counter[tuple[str, str]] = Counter()
    for edge in edges:
        ends = edge["from"], edge["to"]
        rank, total = seen[ends], totals[ends]
        seen[ends] += 1
        # One spring for each pair, or busy pairs would be pulled on top of each other.
        edge["physics"] = rank == 0 and ends[0] != ends[1] and not seen[ends[::-1]]
        if ends[0] == ends[1]:
            edge["selfReference"] = {"size": 24 + rank * min(8, 50 / total), "angle": math.pi / 4}
        elif total > 1 or ends[::-1] in totals:
            roundness = 0.08 + rank * min(0.12, 0.6 / total)
            edge["smooth"] = {"enabled": True, "type": "curvedCW", "roundness": round(roundness, 6)}


def _colour(
    edges: Mapping[str, dict[str, Any]], edge_of: Mapping[str, str], walks: list[Mark], troubles: list[Mark]
) -> None:
    """Give each edge the colour of its walk, unless several share it."""
    users: dict[str, list[int]] = defaultdict(list)
    for number, walk in enumerate(walks):
        for edge in dict.fromkeys(edge_of[link] for link in walk.links):
            users[edge].append(number)
    for edge, numbers in users.items():
        edges[edge]["title"] += f" ({listing((walks[number].name for number in numbers), 3)})"
        if len(numbers) == 1:
            edges[edge]["color"] = SERIES[numbers[0] % len(SERIES)]
    for trouble in troubles:
        for link in edge_of.keys() & trouble.links:
            edges[edge_of[link]] |= {"color": BAD, "width": 4}


def _legend(
    instance: Instance, links: Sequence[Link], result: Result | None, edges: Parts, merged: bool
) -> list[LegendItem]:
    legend = []
    if not isinstance(instance, AcyclicInstance):
        legend += [LegendItem("base", "base"), LegendItem("other airport", "circle")]
    if isinstance(instance, TwoCommodityInstance):
        legend.append(LegendItem("end of a commodity", "base"))
    sorts = {_sort_of(link, instance.kind) for link in links}
    legend += [key for sort, key in _ARC_KEYS.items() if sort in sorts]
    if merged:
        legend.append(LegendItem("all the legs from one airport to another", "solid", "muted"))
    elif result is not None and result.status == "feasible":
        legend.append(LegendItem(f"coloured by {walk_word(result)}", "solid", 0))
        if result.circuits and any(edge["color"] == MUTED for edge in edges):
            legend.append(LegendItem("shared by several", "solid", "muted"))
    if any(mark.links or mark.vertices for mark in troubles_of(result)):
        legend.append(LegendItem("what is wrong", "solid", "bad"))
    return legend


def _set_physics(network: OfflineNetwork, enabled: bool) -> None:
    """The same start every time, and a number of steps that a browser takes in a few seconds."""
    network.force_atlas_2based(gravity=-120, central_gravity=0.01, spring_length=140, damping=0.6)
    network.toggle_physics(enabled)
    network.options.physics.stabilization.iterations = max(40, min(300, 50_000 // (len(network.nodes) + 1)))
    network.options.physics.stabilization.updateInterval = 10
    network.options.edges.smooth.enabled = False
    network.options.edges.inherit_colors(False)
    network.options.layout = {"randomSeed": 1, "improvedLayout": False}
