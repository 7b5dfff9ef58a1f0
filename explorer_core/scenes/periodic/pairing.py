"""Frames for the end of every construction: arcs are paired, pairs make trails, and trails circuits."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import groupby

from explorer_core.periodic.steps import Circuit, Pair, Round, Trail
from explorer_core.phrases import count
from explorer_core.scenes.model import Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key

MOST_SINGLE_FRAMES = 16
# The series, with those last that look most like another colour in the picture.
CIRCUIT_COLOURS = (0, 1, 2, 3, 6, 7, 4, 5)
_RULES: dict[Round, tuple[str, str]] = {
    1: ("pair the arcs given to vⁱ with those given to vᵒ", "These are days 2 and 3 of a four-day trip."),
    2: (
        "put an arc from a base before each inner arc",
        "So the inner arc is flown on day 2, fresh from a base.",
    ),
    3: (
        "put an arc to a base after each inner arc",
        "So the aircraft goes home the day after its inner arc.",
    ),
    4: ("pair the arcs from bases with those to bases", "That is a two-day trip, out and home."),
}


class PairingStory:
    """Tells how arcs are paired: it adds lines to the pseudocode, and a frame for each step in view."""

    def __init__(self, scene: Scene, digraph: Digraph, gamma: int) -> None:
        self.scene, self.digraph = scene, digraph
        rounds = [number for number in _RULES if number > 4 - (0, 1, 3, 4)[gamma - 1]]
        self.round_names = {number: f"Round {place}" for place, number in enumerate(rounds, start=1)}
        self.round_lines = {number: len(scene.pseudocode) + place for place, number in enumerate(rounds)}
        scene.pseudocode += [
            f"{self.round_names[n].lower()}, at each non-base: {_RULES[n][0]}" for n in rounds
        ]
        self.trail_line = len(scene.pseudocode)
        scene.pseudocode += ["follow the arcs from each base to the next", "join these trails into circuits"]

    def tell(self, pairs: Sequence[Pair], trails: Sequence[Trail], circuits: Sequence[Circuit]) -> None:
        drawn = self.digraph.arc_ids
        trails = [trail for trail in trails if drawn.issuperset(trail.arcs)]
        self.scene.restyle(*map(vertex_key, self.digraph.vertices), badge="")
        self._pair([pair for pair in pairs if pair.arc_in in drawn and pair.arc_out in drawn])
        self.scene.legend.append(LegendItem("on a trail", "solid", "ink"))
        self._follow(trails)
        self._close(circuits)

    def _pair(self, pairs: Sequence[Pair]) -> None:
        for number, heading in self.round_names.items():
            in_round = [pair for pair in pairs if pair.round == number]
            line, why = self.round_lines[number], _RULES[number][1]
            if not in_round:
                self.scene.frames.append(Frame("No arcs of this kind are left to pair.", line, heading))
            by_vertex = [list(group) for _, group in groupby(in_round, key=lambda pair: pair.vertex)]
            for batch in by_vertex if len(pairs) > MOST_SINGLE_FRAMES else [[pair] for pair in in_round]:
                first, name = batch[0], self.digraph.name
                more = f", with {count(len(batch) - 1, 'more pair')} like it" if len(batch) > 1 else ""
                pair_text = f"{name(first.arc_in)} is followed by {name(first.arc_out)}"
                sentence = f"At {first.vertex}, {pair_text}{more}. {why}"
                arcs = [arc_key(arc) for pair in batch for arc in (pair.arc_in, pair.arc_out)]
                self.scene.restyle(*arcs, colour="ink", bold=True)
                self.scene.frames.append(
                    Frame(sentence, line, heading, [vertex_key(first.vertex), *arcs], True)
                )

    def _follow(self, trails: Sequence[Trail]) -> None:
        few = len(trails) <= MOST_SINGLE_FRAMES // 2
        if few:
            self.scene.legend.append(LegendItem("its counter", "badge", sample="2"))
        lengths = sorted({len(trail.arcs) for trail in trails})
        batches = [[t] for t in trails] if few else [[t for t in trails if len(t.arcs) == n] for n in lengths]
        for batch in batches:
            first = batch[0].arcs
            days = count(len(first), "day")
            if few:
                sentence = (
                    f"{self._route(first)} runs from base to base in {days}. Each arc shows its counter."
                )
                for counter, arc in enumerate(first, start=1):
                    self.scene.restyle(arc_key(arc), badge=str(counter))
            else:
                sentence = (
                    f"{count(len(batch), 'trail')} of {days} from base to base, such as {self._route(first)}."
                )
            arcs = [arc_key(arc) for trail in batch for arc in trail.arcs]
            self.scene.restyle(*arcs, colour="ink", bold=True)
            self.scene.frames.append(Frame(sentence, self.trail_line, "Trails", arcs, True))

    def _close(self, circuits: Sequence[Circuit]) -> None:
        drawn, line = self.digraph.arc_ids, self.trail_line + 1
        shown = [
            (number, circuit) for number, circuit in enumerate(circuits) if drawn.intersection(circuit.arcs)
        ]
        # No circuit may have a colour that means something else, nor share its colour with another.
        colours = [each for each in CIRCUIT_COLOURS if all(key.colour != each for key in self.scene.legend)]
        for place, (number, circuit) in enumerate(shown):
            arcs = [arc_key(arc) for arc in circuit.arcs if arc in drawn]
            if len(shown) <= len(colours):
                self.scene.restyle(*arcs, colour=colours[place], bold=True)
                self.scene.legend.append(LegendItem(f"circuit {number + 1}", "solid", colours[place]))
            if place < MOST_SINGLE_FRAMES // 2:
                how = (
                    "is one trail that ends at the base where it began"
                    if len(circuit.trails) == 1
                    else f"joins {len(circuit.trails)} trails at bases"
                )
                sentence = f"Circuit {number + 1}, {self._route(circuit.arcs)}, {how}."
                self.scene.frames.append(Frame(sentence, line, "Circuits", arcs, True))
        sentence = (
            f"That makes {count(len(circuits), 'circuit')}, with each arc once. With an aircraft on each "
            f"arc, all moving on by one each day, no counter passes γ = {self.digraph.instance.gamma}."
        )
        self.scene.frames.append(Frame(sentence, line, "Done"))

    def _route(self, arc_ids: Sequence[str]) -> str:
        arcs = [self.digraph.instance.arc_by_id[arc] for arc in arc_ids]
        stops = [arcs[0].origin, *(arc.destination for arc in arcs)]
        return "→".join(stops if len(stops) <= 10 else [*stops[:7], "…", stops[-1]])
