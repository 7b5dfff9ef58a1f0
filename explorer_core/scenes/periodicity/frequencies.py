"""The arc frequencies f(a, q) as a heat map and, for γ = 4, as a fractional F on the graph H."""

from __future__ import annotations

from collections import Counter

import plotly.graph_objects as go

from explorer_core.budget import Budget
from explorer_core.periodic.frequencies import (
    Frequencies,
    Load,
    Share,
    fractional_cover,
    relaxed_frequencies,
    routing_frequencies,
)
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import Rotation
from explorer_core.phrases import listing
from explorer_core.result import Result
from explorer_core.scenes.figures import MARGIN, as_text
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph
from explorer_core.scenes.periodic.graph_h import COLOUR_OF_SIDE, GraphH, join_key, s_key, t_key

PSEUDOCODE = [
    "inner arc a = (u, w) gives f(a, 2) to wⁱ and f(a, 3) to uᵒ",
    "each vertex of T receives at least k",
    "H is bipartite, so a fractional F means a whole one",
]
MOST_ROWS, MOST_COUNTERS = 20, 40
MOST_COUNTERS_NUMBERED, MOST_ARCS_WITH_BADGES = 12, 7


def relaxation_of(instance: PeriodicInstance, budget: Budget) -> Frequencies:
    """The frequencies that solve the relaxation. They are empty if it has no solution."""
    return relaxed_frequencies(instance, budget) or {}


def frequencies_of(instance: PeriodicInstance, result: Result) -> Frequencies:
    return routing_frequencies(Rotation.of_result(instance, result)) if result.circuits else {}


def frequency_map(instance: PeriodicInstance, frequencies: Frequencies, height: int) -> go.Figure:
    """A heat map of the frequencies. Of many arcs, it keeps those with the most counters."""
    telling = set(sorted(frequencies, key=lambda arc: -len(frequencies[arc]))[:MOST_ROWS])
    arcs = [arc for arc in frequencies if arc in telling]
    used = sorted({counter for arc in arcs for counter in frequencies[arc]})
    counters = range(1, min(instance.require_gamma(), max(used[-1], 8), MOST_COUNTERS) + 1)
    names = [as_text(name) for name in map(Digraph(instance).name, arcs)]
    shares = [[frequencies[arc].get(counter, 0.0) for counter in counters] for arc in arcs]
    heat = go.Heatmap(
        z=shares,
        x=list(counters),
        y=names,
        text=[[_number(share) if share else "" for share in row] for row in shares],
        texttemplate="%{text}" if len(counters) <= MOST_COUNTERS_NUMBERED else None,
        textfont={"size": 15 if len(arcs) <= 14 else 12},
        hovertemplate="f(%{y}, %{x}) = %{z:.3g}<extra></extra>",
        # Empty cells let the page through, so that they do not glare in the dark theme.
        colorscale=[[0, "rgba(128,150,175,0.14)"], [0.01, "#dcebf6"], [0.6, "#8fc6ea"], [1, "#005a8e"]],
        zmin=0,
        zmax=1,
        xgap=2,
        ygap=2,
        colorbar={"title": "f(a, q)", "thickness": 12},
    )
    rows = f"{len(arcs)} of {len(frequencies):,} arcs" if len(arcs) < len(frequencies) else "arc a"
    columns = f"counter q, up to {counters[-1]} of {used[-1]}" if used[-1] > counters[-1] else "counter q"
    return go.Figure(heat).update_layout(
        height=height,
        margin=MARGIN,
        xaxis={"title": columns, "dtick": 1, "side": "top", "showgrid": False, "tickfont": {"size": 14}},
        yaxis={
            "title": rows,
            "type": "category",
            "showgrid": False,
            "autorange": "reversed",
            "dtick": 1,
            "tickfont": {"size": 14},
        },
    )


def fractional_scene(instance: PeriodicInstance, frequencies: Frequencies) -> Scene:
    """The frequencies as a fractional F on the graph H, as in the proof of Theorem 1.1 for γ = 4."""
    cover = fractional_cover(instance, frequencies)
    demand = {load.vertex.vertex: load.demand for load in cover.loads}
    digraph = Digraph.readable(instance, [vertex for vertex in demand if demand[vertex]][:1])
    h = GraphH(digraph, demand)
    scene = Scene(
        "A fractional F",
        PSEUDOCODE,
        [h.panel()],
        legend=[
            LegendItem("f(a, 2), to vⁱ", "solid", COLOUR_OF_SIDE["in"]),
            LegendItem("f(a, 3), to vᵒ", "solid", COLOUR_OF_SIDE["out"]),
            LegendItem("this step", "lit"),
        ],
        note=f"{digraph.note} {h.note}".strip(),
    )
    scene.panels[0].title = "The graph H, with a fractional F"
    drawn = {edge.id for edge in scene.panels[0].edges}
    shares = [share for share in cover.shares if share.amount]
    for share in shares:
        if (key := _key(share)) in drawn:
            scene.restyle(key, colour=COLOUR_OF_SIDE[share.given_to.side])
    nodes = {node.id: node for node in scene.panels[0].nodes}
    for arc in h.arcs:
        left, right = (_number(frequencies[arc.id].get(counter, 0)) for counter in (3, 2))
        nodes[s_key(arc.id)].tip += f": f(a, 3) = {left}, f(a, 2) = {right}"
        if len(h.arcs) <= MOST_ARCS_WITH_BADGES:
            scene.restyle(s_key(arc.id), badge=f"← {left}   {right} →")
    loads = [load for load in cover.loads if load.vertex in h.t_vertices]
    for load in loads:
        scene.restyle(t_key(load.vertex), badge=f"{_number(load.received)} ≥ {load.demand}")
    opening = (
        "Each inner arc gives column 3 of its row to the left, and column 2 to the right. "
        "Under each vᵒ and vⁱ is what it receives, against its demand k."
    )
    scene.frames.append(Frame(opening, 0, "Share out"))
    for load in loads:
        if load.demand:
            own = [share for share in shares if share.given_to == load.vertex]
            scene.frames.append(_load_frame(load, own, drawn))
    given: Counter[str] = Counter()
    for share in shares:
        given.update({share.arc: round(100 * share.amount)})
    closing = (
        f"Every demand is met, and no arc gives more than {_number(max(given.values(), default=0) / 100)}. "
        "H is bipartite, so a whole F exists too, and with it a decomposition."
    )
    scene.frames.append(Frame(closing, 2, "Theorem 1.1"))
    return scene


def _load_frame(load: Load, shares: list[Share], drawn: set[str]) -> Frame:
    day = 2 if load.vertex.side == "in" else 3
    sentence = (
        f"It receives {listing((_number(share.amount) for share in shares), 5)} from inner arcs flown on day "
        f"{day}. That is {_number(load.received)} in all, and it needs k = {load.demand}."
    )
    lit = [key for share in shares if _key(share) in drawn for key in (_key(share), s_key(share.arc))]
    return Frame(sentence, 1, str(load.vertex), [t_key(load.vertex), *lit], spotlight=True)


def _key(share: Share) -> str:
    return join_key(share.arc, share.given_to.side)


def _number(value: float) -> str:
    return f"{round(value, 2):g}"
