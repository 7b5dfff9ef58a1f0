"""Frames that go through a reason's proof, with each thing that it counts lit and labelled."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from explorer_core.periodic.network import Network
from explorer_core.periodic.steps import TVertex
from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.scenes.model import Colour, Frame, LegendItem, Scene
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key

COUNT = 2
NEEDED: Colour = "bad"
AT_HAND: Colour = "good"


class Proof:
    """Tells a proof by counting, in a scene whose panel is the digraph."""

    def __init__(self, scene: Scene, digraph: Digraph, network: Network, reason: Reason) -> None:
        self.scene, self.digraph, self.network, self.reason = scene, digraph, network, reason
        self.gamma = digraph.instance.require_gamma()
        self.number = {arc: number for number, arc in enumerate(network.ids)}
        self._drawn = {*map(arc_key, digraph.arc_ids), *map(vertex_key, digraph.vertices)}

    def tell(self) -> None:
        stories = {
            "unbalanced": self._surplus,
            "no-base": self._no_base,
            "non-base": self._no_base,
            "inner-arc": self._shortest_trip,
            "long-trip": self._shortest_trip,
            "inequality": self._inequality,
            "hall-violator": self._hall_violator,
            "counting": self._days,
            "weights": self._weights,
        }
        stories.get(self.reason.type, self._search)()

    def _label(self, badges: Mapping[str, str], colour: Colour, meaning: str) -> list[str]:
        drawn = [key for key in badges if key in self._drawn]
        for key in drawn:
            self.scene.restyle(key, colour=colour, bold=True, badge=badges[key])
        if drawn:
            is_arc = drawn[-1].startswith(arc_key(""))
            self.scene.legend.append(LegendItem(meaning, "solid" if is_arc else "circle", colour))
        return drawn

    def _say(self, heading: str, sentence: str, lit: list[str]) -> None:
        self.scene.frames.append(Frame(sentence, COUNT, heading, lit, spotlight=bool(lit)))

    def _airports(self, badge: str = "") -> dict[str, str]:
        return dict.fromkeys(map(vertex_key, self.reason.vertices), badge)

    def _bundles(self, arcs: Iterable[str]) -> list[list[str]]:
        """Parallel arcs together. They lie too close for a label each, so the last carries it for all."""
        bundles = defaultdict(list)
        for arc in map(self.digraph.instance.arc_by_id.__getitem__, arcs):
            bundles[arc.origin, arc.destination].append(arc.id)
        return list(bundles.values())

    def _numbered(self, arcs: Iterable[str], noun: str) -> dict[str, str]:
        badges: dict[str, str] = {}
        for bundle in self._bundles(arcs):
            first = len(badges) + 1
            badges |= dict.fromkeys(map(arc_key, bundle), "")
            badges[arc_key(bundle[-1])] = f"{noun} {first}" + (f"–{len(badges)}" if len(bundle) > 1 else "")
        return badges

    def _surplus(self) -> None:
        badges = {
            vertex_key(airport): f"{abs(surplus)} more {'in' if surplus > 0 else 'out'}"
            for airport, surplus in self.reason.details["surplus"].items()
        }
        self._label(badges, NEEDED, "at fault")

    def _no_base(self) -> None:
        arcs = dict.fromkeys(map(arc_key, self.reason.arcs), "")
        lit = self._label(self._airports("no base") | arcs, NEEDED, "at fault")
        sentence = (
            "Every arc out of these airports leads to another of them, so no choice brings an aircraft away."
            if self.reason.type == "no-base"
            else "Whoever flies one of these arcs spends that night away from a base. Somebody has to."
        )
        self._say("Every choice", sentence, lit)

    def _shortest_trip(self) -> None:
        network, arc = self.network, self.reason.arcs[0]
        trip = network.shortest_trip(self.number[arc])
        days = defaultdict(list)
        for day, each in enumerate(network.arc_ids(trip), start=1):
            days[arc_key(each)].append(str(day))
        badges = {key: f"day {', '.join(numbers)}" for key, numbers in days.items()}
        named = {arc_key(arc): badges.pop(arc_key(arc))}
        lit = self._label(named, NEEDED, "must be flown") + self._label(badges, AT_HAND, "the shortest ways")
        sentence = (
            f"Somebody must fly {self.digraph.name(arc)}. Give that aircraft the shortest way there from a "
            "base, and the shortest way on to one."
        )
        self._say(f"{len(trip)} days at best", sentence, lit)

    def _inequality(self) -> None:
        (airport,), bases = self.reason.vertices, self.digraph.bases
        arcs = self.digraph.instance.arcs
        fresh = [arc.id for arc in arcs if arc.destination == airport and arc.origin in bases]
        lit = self._label(
            self._airports() | self._numbered(self.reason.arcs, "need"), NEEDED, "needs a fresh aircraft"
        )
        sentence = (
            f"An inner arc out of {airport} ends away from a base, so its aircraft has another day to fly. "
            f"With γ = 3 it must have come straight from a base. {airport} needs {len(self.reason.arcs):,} "
            "such."
        )
        self._say("What is needed", sentence, lit)
        lit = self._label(self._numbered(fresh, "fresh"), AT_HAND, "brings one")
        sentence = (
            f"Each arc from a base brings one fresh aircraft, and {airport} has {len(fresh) or 'none'}."
        )
        self._say("What there is", sentence, [vertex_key(airport), *lit])

    def _hall_violator(self) -> None:
        reason, needs = self.reason, defaultdict(list)
        demands = reason.details["demands"]
        for vertex, side, demand in zip(reason.vertices, reason.sides or (), demands, strict=True):
            needs[vertex_key(vertex)].append(f"{TVertex(vertex, side)} needs {demand}")
        lit = self._label({key: ", ".join(each) for key, each in needs.items()}, NEEDED, "needs inner arcs")
        sentence = (
            "Where more inner arcs leave an airport v than arcs come from a base, the rest are flown "
            "half-way through four-day trips. Each takes an inner arc into v, for vⁱ, and one out of v, for "
            "vᵒ."
        )
        self._say(f"{sum(demands):,} needed", sentence, lit)
        lit = self._label(self._numbered(reason.arcs, "arc"), AT_HAND, "can serve one need")
        sentence = (
            "These are all the inner arcs that can meet those needs. An arc into v is day 2 of its trip, and "
            "an arc out of v is day 3, so no arc can serve twice."
        )
        self._say(f"{len(reason.arcs):,} at hand", sentence, lit)

    def _days(self) -> None:
        network, reason, inside = self.network, self.reason, set(self.reason.vertices)
        airports = listing(reason.vertices, 5)
        lit = self._label(self._airports() | self._numbered(reason.arcs, "arc"), NEEDED, "takes a day")
        sentence = (
            f"Count the arcs that start or end at {airports}. Each takes one day of some aircraft's trip."
        )
        self._say(f"{count(len(reason.arcs), 'day')} needed", sentence, lit)
        changes = {}
        for arc in map(self.number.__getitem__, reason.arcs):
            tail, head = network.tails[arc], network.heads[arc]
            if network.names[tail] not in inside:
                changes[network.ids[arc]] = self.gamma - network.days_from_base[tail]
            elif network.names[head] not in inside and network.days_to_base[head]:
                changes[network.ids[arc]] = -network.days_to_base[head]
        labels = self._numbered(reason.arcs, "arc")
        badges = dict.fromkeys(map(arc_key, changes), "")
        for bundle in self._bundles(changes):
            key = arc_key(bundle[-1])
            badges[key] = f"{labels[key]}: {_signed(sum(map(changes.__getitem__, bundle)))}"
        lit = self._label(badges, AT_HAND, "takes a day, and brings (+) or costs (−) days")
        sentence = (
            f"Each arc in brings an aircraft with γ = {self.gamma} days, less those spent on its way here."
        )
        if min(changes.values()) < 0:
            sentence += " An arc out costs the days that its aircraft must keep for the way home."
        self._say(f"{count(sum(changes.values()), 'day')} at hand", sentence, lit)

    def _weights(self) -> None:
        network, table = self.network, self.reason.details["weights"]

        def weight(vertex: int, counter: int) -> int:
            name = network.names[vertex]
            return int(table[name][counter - 1]) if name in table else 0

        badges = {vertex_key(name): " ".join(map(str, row)) for name, row in table.items()}
        lit = self._label(badges, AT_HAND, f"weights for days 1 to {self.gamma - 1}")
        sentence = (
            "No plain count works here, so weigh the aircraft. One that lands at an airport on day q of its "
            "trip weighs the q-th number there. At any other airport it weighs 0."
        )
        self._say("Weights", sentence, lit)
        gains = {
            arc_key(network.ids[arc]): min(
                weight(network.heads[arc], q) - weight(network.tails[arc], q - 1)
                for q in network.counters(arc, self.gamma)
            )
            for arc in map(self.number.__getitem__, self.reason.arcs)
        }
        lit = self._label({key: _signed(gain) for key, gain in gains.items() if gain}, NEEDED, "least gain")
        sentence = (
            "Each arc shows the least weight that its aircraft gains, on whichever day of its trip it flies "
            f"it. They add up to {_signed(sum(gains.values()))}, so the fleet would get heavier every day."
        )
        self._say("Gains", sentence, lit)

    def _search(self) -> None:
        arcs = dict.fromkeys(map(arc_key, self.reason.arcs), "")
        lit = self._label(self._airports() | arcs, NEEDED, "at fault")
        if days := self.reason.details.get("days"):
            sentence = (
                "No count can settle this one, since on average the arcs can share the counters. So a search "
                f"tries every choice on every day, from every start. None lasts {count(days, 'day')}."
            )
            self._say("Every choice", sentence, lit)


def _signed(number: int) -> str:
    return f"{number:+}".replace("-", "−")
