"""The airports of a flight scene and the lines between them, on a map or as a network."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from explorer_core.airports import name_of
from explorer_core.instance_base import endpoints
from explorer_core.phrases import count
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.model import Edge, Node, Panel
from explorer_core.scenes.schedule.geography import map_of
from explorer_core.scenes.schedule.logbook import Log
from explorer_core.schedule.instance import Schedule

MOST_AIRPORTS = 300
# With more pairs of airports than this, a pair's line shows only while somebody flies it.
MOST_LINES_AT_ONCE = 60


def node_of(airport: str) -> str:
    return f"v:{airport}"


def airports_panel(schedule: Schedule, logs: Sequence[Log]) -> tuple[Panel, str]:
    """The panel, and a note on how its map is drawn."""
    legs = [leg for log in logs for leg in log.legs]
    traffic = Counter((leg.origin, leg.destination) for leg in legs)
    visits = Counter(leg.destination for leg in legs)
    bases = {base.airport for base in schedule.bases or ()}
    visited = endpoints(legs, (log.at for log in logs)) or schedule.airports[:MOST_AIRPORTS]
    # Where labels compete for room, the earlier one wins.
    airports = sorted(visited, key=lambda airport: (-visits[airport], airport))
    land = map_of(airports, traffic)
    links = {(leg.origin, leg.destination): leg for leg in legs}.values()
    # Positions in one column are only the order of rows in the editor.
    drawn = schedule.positions if len({x for x, _ in schedule.positions.values()}) > 1 else {}
    places = land.places if land else place_vertices(sorted(airports), links, drawn, bases)
    nodes = [
        Node(
            node_of(airport),
            *places[airport],
            label=airport,
            shape="base" if airport in bases else "circle",
            tip=": ".join(filter(None, [airport, land and name_of(airport)]))
            + " (base)" * (airport in bases),
        )
        for airport in airports
    ]
    edges = [
        Edge(
            f"e:{number}",
            node_of(origin),
            node_of(destination),
            arrow=len(traffic) <= MOST_LINES_AT_ONCE,
            tip=f"{origin} → {destination}: {count(flown, 'leg')}",
        )
        for number, ((origin, destination), flown) in enumerate(traffic.items())
    ]
    if land is None:
        return Panel("", nodes, edges), ""
    return Panel("", nodes, edges, outlines=land.outlines, stretch=False, detours=False), land.note
