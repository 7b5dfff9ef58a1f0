"""The picture of a periodic instance, or of as much of it as can be read."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from explorer_core.airports import name_of
from explorer_core.instance_base import endpoints
from explorer_core.periodic.instance import Arc, PeriodicInstance
from explorer_core.phrases import count
from explorer_core.scenes.layout import place_vertices
from explorer_core.scenes.model import Edge, LegendItem, Node, Panel

MOST_ARCS_DRAWN = 600
MOST_VERTICES_DRAWN = 160
ARCS_IN_AN_EXCERPT = 40


def vertex_key(name: str) -> str:
    return f"v:{name}"


def arc_key(arc_id: str) -> str:
    return f"a:{arc_id}"


def is_readable(arcs: Sequence[Arc], vertices: Sequence[str] = ()) -> bool:
    return len(arcs) <= MOST_ARCS_DRAWN and len(endpoints(arcs, vertices)) <= MOST_VERTICES_DRAWN


def arcs_around(instance: PeriodicInstance, airports: Iterable[str]) -> list[Arc]:
    """The arcs nearest to some airports: their whole components, if those are small."""
    touching: defaultdict[str, list[Arc]] = defaultdict(list)
    for arc in instance.arcs:
        touching[arc.origin].append(arc)
        touching[arc.destination].append(arc)
    found: dict[Arc, None] = {}
    reached = list(airports)
    for airport in reached:
        for arc in touching.pop(airport, ()):
            if len(found) == ARCS_IN_AN_EXCERPT:
                return list(found)
            found[arc] = None
            reached += [arc.origin, arc.destination]
    return list(found)


class Digraph:
    """The part of an instance that is drawn: `arcs`, or by default all of it."""

    def __init__(self, instance: PeriodicInstance, arcs: Sequence[Arc] | None = None, note: str = "") -> None:
        self.instance = instance
        self.arcs = instance.arcs if arcs is None else tuple(dict.fromkeys(arcs))
        self.vertices = instance.vertices if arcs is None else endpoints(self.arcs)
        self.arc_ids = {arc.id for arc in self.arcs}
        self.bases = frozenset(instance.bases or ())
        self.note = note
        self.is_crowded = len(self.arcs) > ARCS_IN_AN_EXCERPT
        self._parallel = Counter((arc.origin, arc.destination) for arc in self.arcs)

    @classmethod
    def readable(cls, instance: PeriodicInstance, airports: Sequence[str] = ()) -> Digraph:
        """All of the instance if that can be read, else the surroundings of the airports."""
        if is_readable(instance.arcs, instance.vertices):
            return cls(instance)
        centres = airports or endpoints(instance.arcs[:1])[:1]
        arcs = arcs_around(instance, centres)
        shown = f"{len(arcs)} of {count(len(instance.arcs), 'arc')}"
        place = f", around {centres[0]}" if centres else ""
        return cls(instance, arcs, f"Too large to draw whole: this shows {shown}{place}.")

    def name(self, arc_id: str) -> str:
        """An arc as people say it; its id is added where it has a twin."""
        arc = self.instance.arc_by_id[arc_id]
        twin = self._parallel[arc.origin, arc.destination] > 1
        return f"{arc.origin}→{arc.destination}" + (f" ({arc.id})" if twin else "")

    def panel(self, title: str = "", *, merged: bool = False) -> Panel:
        """The picture. With `merged`, parallel arcs and loops are drawn as one, with their number."""
        places = place_vertices(self.vertices, self.arcs, self.instance.positions, self.bases)
        nodes = [
            Node(
                vertex_key(name),
                *places[name],
                label=name,
                shape="base" if name in self.bases else "circle",
                tip=self._tip(name),
                link=vertex_key(name),
            )
            for name in self.vertices
        ]
        edges = [
            Edge(
                arc_key(arc.id),
                vertex_key(arc.origin),
                vertex_key(arc.destination),
                dash="dashed" if arc.ferry else "solid",
                tip=f"{arc.id}: {arc.origin} → {arc.destination}" + (" (ferry)" if arc.ferry else ""),
                link=arc_key(arc.id),
                name=arc.id,
            )
            for arc in self.arcs
        ]
        return Panel(title, nodes, edges, merged=merged)

    def _tip(self, name: str) -> str:
        full_name = name_of(name) if name.isupper() else None
        return name + (f": {full_name}" if full_name else "") + (" (base)" if name in self.bases else "")

    def legend(self) -> list[LegendItem]:
        ferries = [LegendItem("ferry line", "dashed")] if any(arc.ferry for arc in self.arcs) else []
        return [LegendItem("base", "base"), LegendItem("other airport", "circle"), *ferries]
