"""A periodic instance with no routing: it is flown until it fails, and then the reason is gone through."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.network import Network
from explorer_core.periodic.trials import Run, Trade, overdue_trials, tour_trials
from explorer_core.phrases import count
from explorer_core.result import Reason, Result
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import (
    ARCS_IN_AN_EXCERPT,
    Digraph,
    arc_key,
    is_readable,
    vertex_key,
)
from explorer_core.scenes.periodic.failure.counts import COUNT, Proof
from explorer_core.scenes.periodic.failure.flights import CHOOSE, MOST_DAYS_FLOWN, FailingFlights
from explorer_core.summary import explanation, headline

PSEUDOCODE = [
    "fly, and see what goes wrong",
    "try the other choices",
    "rule out every choice at once",
]
AT_FAULT = LegendItem("at fault", "solid", "bad")


def mark_reason(scene: Scene, reason: Reason) -> list[str]:
    """Restyle what the reason names, and return those elements."""
    named = [*map(vertex_key, reason.vertices), *map(arc_key, reason.arcs)]
    drawn = {item.id for panel in scene.panels for items in (panel.nodes, panel.edges) for item in items}
    elements = [element for element in dict.fromkeys(named) if element in drawn]
    scene.restyle(*elements, colour="bad", bold=True)
    return elements


def reason_scene(instance: PeriodicInstance, result: Result) -> Scene:
    """The scene for an answer without circuits. Its last frame gives the answer's own explanation."""
    reason, network = result.reason, Network(instance)
    first, groups, trades = _trials(network, result)
    runs = [*([first] if first else ()), *(run for trade in trades for run in trade.runs)]
    flown = [arc for run in runs for arc in run.arcs] + [trade.arrivals[1] for trade in trades]
    flown += min(groups, key=len, default=[])[:MOST_DAYS_FLOWN]
    digraph = _part_to_draw(network, reason, flown)
    scene = Scene(
        instance.name or headline(result),
        PSEUDOCODE,
        [digraph.panel()],
        legend=digraph.legend(),
        gamma=result.gamma,
        note=digraph.note,
        seconds=1.2,
    )
    if reason is not None:
        flights = FailingFlights(scene, digraph, network)
        if reason.type == "unbalanced":
            # The quietest airport is the easiest to follow.
            degree = Counter(end for arc in instance.arcs for end in (arc.origin, arc.destination))
            drawn = [airport for airport in reason.vertices if airport in digraph.vertices]
            flights.unbalanced_night(min(drawn, key=degree.__getitem__))
        if groups:
            flights.circuits_apart(groups)
        if first:
            flights.until_overdue(first)
        flights.other_choices(trades)
        if trades:
            sentence = "Each try leaves somebody overdue. But a few tries prove nothing: there may be others."
            scene.frames.append(Frame(sentence, CHOOSE, "No luck"))
        Proof(scene, digraph, network, reason).tell()
    scene.frames.append(Frame(explanation(result), COUNT, headline(result)))
    if any(frame.lit for frame in scene.frames):
        scene.legend.append(LegendItem("this step", "lit"))
    return scene


def _trials(network: Network, result: Result) -> tuple[Run | None, list[list[int]], list[Trade]]:
    """An aircraft that becomes overdue, or else circuits that cannot be joined; and the other choices."""
    reason = result.reason
    if reason is None or reason.type == "unbalanced" or result.gamma > MOST_DAYS_FLOWN:
        return None, [], []
    if result.details.get("decomposition_exists"):
        return None, *tour_trials(network, result.gamma)
    # A search that finds no decomposition names no arcs.
    named = set(reason.arcs or network.ids)
    first, trades = overdue_trials(
        network, result.gamma, [arc for arc, name in enumerate(network.ids) if name in named]
    )
    return first, [], trades


def _part_to_draw(network: Network, reason: Reason | None, flown: Sequence[int]) -> Digraph:
    """The digraph to draw. Of a crowded one, it has only the arcs that are flown or counted."""
    instance = network.instance
    is_small = len(instance.arcs) <= ARCS_IN_AN_EXCERPT and is_readable(instance.arcs, instance.vertices)
    if reason is None or is_small or not (reason.arcs or flown):
        return Digraph.readable(instance, reason.vertices if reason else ())
    counted = [instance.arc_by_id[arc] for arc in reason.arcs]
    if reason.type in ("inner-arc", "long-trip"):
        counted += [instance.arcs[arc] for arc in network.shortest_trip(network.ids.index(reason.arcs[0]))]
    airports, bases = set(reason.vertices), instance.require_bases()
    counted += [arc for arc in instance.arcs if arc.destination in airports and arc.origin in bases]
    # What else meets those airports shows the choices that there are.
    others = [arc for arc in instance.arcs if not airports.isdisjoint((arc.origin, arc.destination))]
    counted += others if len(others) <= ARCS_IN_AN_EXCERPT // 2 else []
    arcs = [instance.arcs[arc] for arc in flown]
    arcs = list(
        dict.fromkeys(arcs + (counted if is_readable(arcs + counted) else counted[:ARCS_IN_AN_EXCERPT]))
    )
    shown = f"{len(arcs)} of {count(len(instance.arcs), 'arc')}"
    return Digraph(instance, arcs, f"Too large to draw whole: this shows the {shown} that matter most.")
