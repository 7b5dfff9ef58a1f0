"""Why K₂ must leave by L₂: a pebble from each kind of entry tries each kind of exit."""

from __future__ import annotations

from itertools import accumulate, product

from explorer_core.partition.board import counter_after
from explorer_core.partition.instance import TypedArc
from explorer_core.reductions.hardness import gadget_types, symbol
from explorer_core.scenes.model import Band, Caption, Frame, Move, Scene, Token
from explorer_core.scenes.partition.drawing import OVER_LEGEND, PEBBLE_LEGEND, Drawing
from explorer_core.scenes.reductions.gadget_drawing import FAMILY_COLOURS

PSEUDOCODE = [
    "an entry sets the counter: K′ to 1, K₁ to 2, K₂ to 3",
    "day arcs keep it",
    "an exit tests it: L′ takes 1, L₁ up to 2, L₂ up to 3",
    "so K₂ fills L₂, and K₁ is left with L₁",
]
ENTER, CROSS, LEAVE, CONCLUDE = range(4)
HIGHEST_GAMMA_DRAWN = 8
FAMILIES, WAYS_OUT = ("K2", "K1", "K′"), ("L′", "L1", "L2")
ENTERING = {
    "K2": (
        "K₂ has no maintenance, so after two nights its pebble has counter 3. "
        "Three copies will try the three exits."
    ),
    "K1": "K₁ has maintenance on night 1 and none on night 2, so its pebble enters the graph with counter 2.",
    "K′": "K′ has maintenance on night 2, so its pebble enters fresh, with counter 1.",
}
LEAVING = {
    "K2": (
        "L′ has no maintenance, and that of L₁ comes a night too late: the counter passes γ. "
        "Only L₂ is in time."
    ),
    "K1": "With one night more to spare, a pebble from K₁ survives L₁ as well as L₂, but not L′.",
    "K′": "A pebble from K′ survives every exit. These only fill the arcs that the commodities leave unused.",
}
CONCLUSIONS = {
    "K2": (
        "There are as many exits L₂ as entries K₂, and each takes one pebble. "
        "So the pebbles from K₂ fill them all."
    ),
    "K1": (
        "But K₂ has filled every L₂, which leaves only L₁. So K₁ runs from s₁ to t₁, "
        "and K₂ from s₂ to t₂, on different arcs."
    ),
    "K′": (
        "So a valid partition exists exactly when both commodities have their paths, "
        "and finding those is NP-complete."
    ),
}


def _chain(entry: str, way_out: str, gamma: int) -> list[TypedArc]:
    types = [*gadget_types(entry, gamma), *gadget_types(way_out, gamma)]
    stops = [f"{symbol(entry)} to {symbol(way_out)}, stop {number}" for number in range(len(types) + 1)]
    return list(map(TypedArc, stops, stops, stops[1:], types))


def _draw(chains: dict[tuple[str, str], list[TypedArc]], gamma: int) -> Drawing:
    drawing = Drawing([arc for chain in chains.values() for arc in chain], {})
    xs = [0, 1, 2, *range(4, gamma + 4)]
    for row, ((entry, way_out), chain) in enumerate(chains.items()):
        y = row + row // 3 * 0.6
        stops = [chain[0].origin, *(arc.destination for arc in chain)]
        drawing.places |= {stop: (x, y) for stop, x in zip(stops, xs, strict=True)}
        drawing.labels |= dict.fromkeys(stops, "")
        drawing.shapes |= dict.fromkeys(stops, "dot")
        drawing.captions += [
            Caption(-0.3, y, symbol(entry), "right"),
            Caption(xs[-1] + 0.3, y, symbol(way_out), "left"),
        ]
    drawing.bands = [Band(0, 2, "An entry"), Band(2, 4, "The graph: day arcs"), Band(4, xs[-1], "An exit")]
    return drawing


def trials_scene(gamma: int) -> Scene:
    """The heart of Proposition 3.2: all nine pairs of an entry and an exit, each tried by a pebble."""
    shown = min(gamma, HIGHEST_GAMMA_DRAWN)
    scene = Scene("Why K₂ must leave by L₂", PSEUDOCODE, [], gamma=shown, seconds=2.2)
    if shown < gamma:
        scene.note = (
            f"Drawn for γ = {shown}. Each further day of γ adds one night arc at the start of every exit."
        )
    chains = {pair: _chain(*pair, shown) for pair in product(FAMILIES, WAYS_OUT)}
    drawing = _draw(chains, shown)
    drawing.add_to(scene)
    scene.legend = [*drawing.legend(), *PEBBLE_LEGEND, OVER_LEGEND]
    opening = (
        "A pebble has no name tag, so what stops commodity 2 from ending at t₁? Its counter: each entry "
        f"sets it, and each exit tests it against γ = {shown}. Here are all nine pairs."
    )
    scene.frames.append(Frame(opening, ENTER, "The idea"))
    for entry in FAMILIES:
        _try_exits(scene, drawing, entry, [chains[entry, way_out] for way_out in WAYS_OUT], shown)
    names = {
        symbol(family): [
            drawing.edge(arc.id)
            for pair, chain in chains.items()
            if pair[side] == family
            for arc in chain[part]
        ]
        for side, families, part in ((0, FAMILIES, slice(2)), (1, WAYS_OUT, slice(3, None)))
        for family in families
    }
    for frame in scene.frames:
        frame.names = names
    return scene


def _try_exits(scene: Scene, drawing: Drawing, entry: str, chains: list[list[TypedArc]], gamma: int) -> None:
    before, name, verdicts = len(scene.frames) - 1, symbol(entry), {}
    for way_out, chain in zip(WAYS_OUT, chains, strict=True):
        start = drawing.node(chain[0].origin)
        token = Token(
            f"token:{entry}{way_out}", f"{name} trying {symbol(way_out)}", start, 1, FAMILY_COLOURS[entry]
        )
        scene.tokens.append(token)
        nights = len(chain) - 3
        times = [0, 0.5, 1, *(2 + night / nights for night in range(nights + 1))]
        counters = accumulate(chain, lambda counter, arc: counter_after(arc, counter), initial=1)
        for arc, counter, start_time, end_time in zip(
            chain, list(counters)[1:], times, times[1:], strict=False
        ):
            edges, reset = [drawing.edge(arc.id)], arc.type == "maintenance"
            token.moves.append(Move(before + start_time, before + end_time, edges, counter, reset))
            if counter > gamma:
                break
        verdicts[drawing.edge(chain[2].id)] = counter <= gamma
    entering = [drawing.edge(arc.id) for chain in chains for arc in chain[:2]]
    scene.frames.append(Frame(ENTERING[entry], ENTER, f"{name} enters", entering))
    crossing = (
        "The graph has only day arcs. Whichever way a pebble takes through it, "
        "it comes out with the counter it brought."
    )
    scene.frames.append(Frame(crossing, CROSS, f"{name} crosses", list(verdicts)))
    for (edge, survives), way_out in zip(verdicts.items(), WAYS_OUT, strict=True):
        badge = f"✓ can leave by {symbol(way_out)}" if survives else f"✗ not by {symbol(way_out)}"
        scene.restyle(edge, badge=badge, trail=None if survives else "bad")
    scene.frames.append(Frame(LEAVING[entry], LEAVE, f"{name} leaves"))
    if entry == "K1":
        scene.restyle(list(verdicts)[-1], badge="✗ L₂ is full of K₂", trail="bad")
    elif entry == "K′":
        scene.restyle(*list(verdicts)[1:], badge="✗ full", trail="bad")
    own = chains[WAYS_OUT.index(entry.replace("K", "L"))]
    heading = f"{name} takes {name.replace('K', 'L')}"
    scene.frames.append(Frame(CONCLUSIONS[entry], CONCLUDE, heading, [drawing.edge(arc.id) for arc in own]))
