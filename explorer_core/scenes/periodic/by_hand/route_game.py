"""The state of the exercise "Route it yourself", and what each click does to it."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass, replace

from explorer_core.periodic.by_hand.advice import Advice
from explorer_core.periodic.by_hand.plan import FLY_ON, Flight, Pick, Plan
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.scenes.periodic.digraph import arc_key, vertex_key

LONGEST_PERIOD = 12
# A choice is one of these words, or the key of an arc or an airport in the picture.
UNDO, HINT, RESTART, GO_BACK, FINISH = "undo", "hint", "restart", "go back", "finish"
KEEP_FLYING, LONGER_PERIOD = "keep flying", "longer period"


@dataclass(frozen=True)
class RouteGame:
    """The `picks` so far. `last` is the latest choice, and `refused` says that it could not be flown."""

    period: int = 1
    picks: tuple[Pick, ...] = ()
    last: str = ""
    refused: bool = False

    def plan(self, instance: PeriodicInstance) -> Plan:
        """The plan of as many of the picks as still hold, since γ may have been lowered."""
        plan = Plan(instance, self.period)
        with suppress(ValueError):
            for pick in self.picks:
                plan.add(pick)
        return plan

    def after(self, instance: PeriodicInstance, choice: str, advice: Advice | None = None) -> RouteGame:
        """The game after a choice. GO_BACK and FINISH need the `advice` on the present position."""
        plan = self.plan(instance)
        picks = tuple(plan.picks)
        game = RouteGame(self.period, picks, choice)
        if choice == LONGER_PERIOD:
            return RouteGame(min(self.period + 1, LONGEST_PERIOD))
        if choice in (UNDO, RESTART):
            return replace(game, picks=picks[:-1] if choice == UNDO else ())
        if choice == GO_BACK and advice is not None:
            return replace(game, picks=picks[: advice.safe or 0])
        if choice == FINISH and advice is not None:
            return replace(game, picks=(*picks, *advice.rest))
        if choice == KEEP_FLYING and plan.allows(FLY_ON):
            return replace(game, picks=(*picks, FLY_ON))
        for flight in plan.options():
            if choice in (arc_key(flight.arc), vertex_key(plan.arc(flight).destination)):
                return replace(game, picks=(*picks, flight))
        return replace(game, refused=choice.startswith((arc_key(""), vertex_key(""))))

    def to_text(self, instance: PeriodicInstance) -> str:
        """The game as text for a link.

        It has the period, then each flight as day × arcs + the arc's place, or "on" to fly on.
        """
        place = {arc.id: number for number, arc in enumerate(instance.arcs)}
        words = [
            "on" if pick is None else str(pick.day * len(place) + place[pick.arc]) for pick in self.picks
        ]
        return "-".join([str(self.period), *words])

    @classmethod
    def from_text(cls, instance: PeriodicInstance, text: str) -> RouteGame:
        """A damaged link gives the picks before the damage."""
        first, *words = text.split("-")
        period = 1
        picks: list[Pick] = []
        with suppress(ValueError, ZeroDivisionError):
            period = min(max(int(first), 1), LONGEST_PERIOD)
            for word in words:
                day, place = divmod(0 if word == "on" else int(word), len(instance.arcs))
                picks.append(FLY_ON if word == "on" else Flight(instance.arcs[place].id, day))
        return cls(period, tuple(picks))
