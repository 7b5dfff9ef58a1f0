"""Frames in which aircraft try an infeasible digraph, and fail."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import zip_longest

from explorer_core.periodic.network import Network
from explorer_core.periodic.trials import Run, Trade
from explorer_core.phrases import count, listing
from explorer_core.scenes.model import Colour, Frame, LegendItem, Move, Scene, Token
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key

FLY, CHOOSE = 0, 1
MOST_DAYS_FLOWN, MOST_FRAMES_A_FLIGHT = 40, 8
MOST_AIRCRAFT_AT_AN_AIRPORT = 12
# The aircraft that is followed, and the one that it trades with.
WHO: tuple[tuple[str, Colour], ...] = (("our aircraft", "accent"), ("the other aircraft", 3))
_STATES = (
    LegendItem("due tonight", "token-limit", WHO[0][1]),
    LegendItem("overdue", "token-over"),
    LegendItem("maintained", "token-reset", WHO[0][1]),
)


class FailingFlights:
    """Flies the tries that fail, on a scene's digraph. Each leaves the picture as it found it."""

    def __init__(self, scene: Scene, digraph: Digraph, network: Network) -> None:
        self.scene, self.digraph, self.network = scene, digraph, network
        self.gamma = digraph.instance.require_gamma()

    def until_overdue(self, run: Run) -> None:
        start = self._tail(run.arcs[0])
        fresh = "fresh from maintenance" if start in self.digraph.bases else "with counter 1, the best it can"
        opening = (
            f"Follow our aircraft. It starts at {start}, {fresh}, and must sleep at a base within "
            f"γ = {count(self.gamma, 'day')}."
        )
        self._fly([run], Frame(opening, FLY, "Try it"))

    def other_choices(self, trades: Sequence[Trade]) -> None:
        for trade in trades:
            mine, theirs = trade.runs
            sentence = (
                f"At {self._tail(mine.arcs[0])}, let our aircraft take {self._name(mine.arcs[0])} instead. "
                f"{self._name(theirs.arcs[0])} must be flown that day too, so it falls to the other "
                f"aircraft, which came by {self._name(trade.arrivals[1])}."
            )
            self._fly(trade.runs, Frame(sentence, CHOOSE, "Another choice"))

    def _fly(self, runs: Sequence[Run], opening: Frame) -> None:
        scene, since = self.scene, len(self.scene.frames)
        days = max(len(run.arcs) for run in runs)
        pace = math.ceil(days / MOST_FRAMES_A_FLIGHT)
        tokens = [self._token(run, *who, since, pace) for run, who in zip(runs, WHO, strict=False)]
        opening.lit = [*(token.id for token in tokens), *(self._key(run.arcs[0]) for run in runs)]
        scene.frames.append(opening)
        for first_day in range(0, days, pace):
            sentences, overdue = [], False
            for run, (name, colour) in zip(runs, WHO, strict=False):
                if flown := run.arcs[first_day : first_day + pace]:
                    for counter, arc in enumerate(flown, start=run.counter + first_day):
                        scene.restyle(self._key(arc), colour=colour, bold=True, badge=f"day {counter}")
                    sentences.append(self._progress(run, name, first_day + len(flown)))
                    overdue |= run.is_overdue and first_day + pace >= len(run.arcs)
            scene.frames.append(
                Frame(" ".join(sentences), opening.line, "Overdue" if overdue else "In flight")
            )
        for token in tokens:
            token.until = len(scene.frames) - 1
        scene.restyle(
            *(self._key(arc) for run in runs for arc in run.arcs), colour=None, bold=False, badge=""
        )
        keys = [LegendItem(name, "token", colour) for name, colour in WHO[: len(runs)]]
        keys += _STATES[:2] if all(run.is_overdue for run in runs) else _STATES
        scene.legend += [key for key in keys if key not in scene.legend]

    def _token(self, run: Run, name: str, colour: Colour, since: int, pace: int) -> Token:
        moves, counter = [], run.counter
        for day, arc in enumerate(run.arcs):
            home = self.network.is_base[self.network.heads[arc]]
            counter = 1 if home else counter + 1
            moves.append(Move(since + day / pace, since + (day + 1) / pace, [self._key(arc)], counter, home))
        start = vertex_key(self._tail(run.arcs[0]))
        token = Token(
            f"t:{len(self.scene.tokens)}", name.capitalize(), start, run.counter, colour, moves, since
        )
        self.scene.tokens.append(token)
        return token

    def _progress(self, run: Run, name: str, days: int) -> str:
        arc, day = run.arcs[days - 1], run.counter + days - 1
        who, end = name.capitalize(), self.network.names[self.network.heads[arc]]
        if days < len(run.arcs):
            return f"{who} flies {self._name(arc)} on its day {day}."
        if run.is_overdue:
            return f"{who} ends its day {day} at {end}, which is no base, and so is overdue."
        return f"{who} reaches the base {end} in time, on its day {day}."

    def unbalanced_night(self, airport: str) -> None:
        """The aircraft that land at an airport take its arcs out, and aircraft or arcs are left over."""
        scene, arcs = self.scene, self.digraph.instance.arcs
        landing = [arc for arc in arcs if arc.destination == airport]
        leaving = [arc for arc in arcs if arc.origin == airport]
        drawn, at = self.digraph.arc_ids, vertex_key(airport)
        # At a busy airport, the pairs that work out are left out.
        skipped = max(0, min(len(landing), len(leaving)) - MOST_AIRCRAFT_AT_AN_AIRPORT)
        pairs = [
            pair
            for pair in zip_longest(landing[skipped:], leaving[skipped:])
            if all(arc is None or arc.id in drawn for arc in pair)
        ]
        for arc_in, arc_out in pairs:
            if arc_in is not None:
                moves = [Move(n, n + 1, [arc_key(a.id)], None) for n, a in enumerate((arc_in, arc_out)) if a]
                start, name = vertex_key(arc_in.origin), f"Aircraft {len(scene.tokens) + 1}"
                scene.tokens.append(Token(f"t:{name}", name, start, None, "accent", moves, until=2))
        if scene.tokens:
            scene.legend.append(LegendItem("aircraft", "token", "accent"))
        ways_in, ways_out = ([arc_key(a.id) for a in side if a.id in drawn] for side in (landing, leaving))
        if self.digraph.is_crowded:
            scene.restyle(*sorted({*map(arc_key, drawn)} - {*ways_in, *ways_out}), faint=True)
        spare = len(landing) - len(leaving)
        outcome = (
            f"That leaves {count(spare, 'aircraft')} behind, every day, until there are none to fly "
            "elsewhere."
            if spare > 0
            else f"That leaves {count(-spare, 'arc')} with no aircraft."
        )
        in_words, out_words = count(len(landing), "arc"), count(len(leaving), "arc")
        opening = f"Watch one night at {airport}, which has {in_words} in and {out_words} out."
        scene.frames.append(Frame(opening, FLY, "Try it", [at, *ways_in, *ways_out], spotlight=True))
        evening = f"Each arc in brings one aircraft, so {airport} has {len(landing):,} for the night."
        scene.frames.append(Frame(evening, FLY, "Evening", [at, *ways_in]))
        unflown = [arc_key(arc_out.id) for arc_in, arc_out in pairs if arc_in is None]
        scene.restyle(*unflown, colour="bad", bold=True, badge="no aircraft")
        morning = f"It has {out_words} out to fly, whichever aircraft takes which. {outcome}"
        scene.frames.append(Frame(morning, CHOOSE, "Morning", [at, *ways_out]))

    def circuits_apart(self, groups: Sequence[list[int]]) -> None:
        """Fly the smallest circuit of a decomposition whose circuits share no base."""
        scene, since, (name, colour) = self.scene, len(self.scene.frames), WHO[0]
        lap = min(groups, key=len)[:MOST_DAYS_FLOWN]
        pace = math.ceil(len(lap) / MOST_FRAMES_A_FLIGHT)
        token = self._token(Run(lap, 1, False), name, colour, since, pace)
        scene.legend += [LegendItem(name, "token", colour), *_STATES[::2]]
        opening = (
            f"The arcs do split into {count(len(groups), 'circuit')} that keep the rule. Follow our aircraft "
            f"from {self._tail(lap[0])}."
        )
        scene.frames.append(Frame(opening, FLY, "Try it", [token.id]))
        for day in range(0, len(lap), pace):
            flown = lap[day : day + pace]
            scene.restyle(*map(self._key, flown), colour=colour, bold=True)
            scene.frames.append(
                Frame(f"Our aircraft flies {listing(map(self._name, flown))}.", FLY, "In flight")
            )
        closing = (
            "Its circuit shares no base with the others. An Euler tour would have to join them elsewhere."
        )
        scene.frames.append(Frame(closing, FLY, "Apart"))
        token.until = len(scene.frames) - 1
        scene.restyle(*map(self._key, lap), colour=None, bold=False)

    def _key(self, arc: int) -> str:
        return arc_key(self.network.ids[arc])

    def _name(self, arc: int) -> str:
        return self.digraph.name(self.network.ids[arc])

    def _tail(self, arc: int) -> str:
        return self.network.names[self.network.tails[arc]]
