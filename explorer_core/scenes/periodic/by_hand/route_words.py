"""What "Route it yourself" says: where the aircraft is, a hint, or why the plan cannot be finished."""

from __future__ import annotations

from explorer_core.periodic.by_hand.advice import Advice, Obstacle
from explorer_core.periodic.by_hand.plan import Flight, Plan
from explorer_core.periodic.construction import LARGEST_CONSTRUCTED_GAMMA
from explorer_core.periodic.rotation import walk_noun
from explorer_core.phrases import count, listing
from explorer_core.scenes.periodic.digraph import Digraph, arc_key, vertex_key


class RouteWords:
    """What the routing exercise says. Each method gives a heading and a sentence."""

    def __init__(self, plan: Plan, digraph: Digraph) -> None:
        self.plan, self.digraph = plan, digraph
        self.noun = walk_noun(plan.period)
        self.unit = "arc" if plan.period == 1 else "flight"

    def progress(self) -> tuple[str, str]:
        plan = self.plan
        left = f"{count(plan.flights_left, self.unit)} left"
        if not plan.walks:
            goal = "once" if plan.period == 1 else f"once on each of the {plan.period} days"
            return "Your turn", (
                f"Fly every arc {goal}, and reach a base at least every γ = {count(plan.gamma, 'day')}. "
                "Click an arc out of a base to start."
            )
        title = f"{self.noun.capitalize()} {len(plan.walks)}"
        if not plan.is_open:
            days = count(len(plan.walks[-1]), "day")
            return f"{title} is closed", (
                f"The aircraft is back at {plan.at} after {days}. Start the next from a base; {left}."
            )
        when = f" It is day {plan.day + 1} of {plan.period}." if plan.period > 1 else ""
        if plan.at in plan.bases:
            state = f"Maintenance at {plan.at} sets the counter back to 1.{when}{self._why_still_open()}"
        else:
            due = " That is γ, so this flight must end at a base." if plan.counter == plan.gamma else ""
            state = f"The aircraft wakes at {plan.at} with counter {plan.counter}.{due}{when}"
        return title, f"{state} Click its next arc; {left}."

    def _why_still_open(self) -> str:
        plan = self.plan
        first = plan.walks[-1][0]
        if plan.picks[-1] is None:
            return ""
        day = f" on day {first.day + 1}" if plan.period > 1 else ""
        return f" The {self.noun} closes when it wakes at {plan.arc(first).origin}{day} again."

    def refusal(self, element: str) -> tuple[str, str]:
        """Why the arc or airport that was clicked cannot come next."""
        plan = self.plan
        place = f"the aircraft is at {plan.at}" if plan.is_open else f"a {self.noun} starts at a base"
        arc = next((arc for arc in plan.instance.arcs if arc_key(arc.id) == element), None)
        if arc is None:
            start = plan.at if plan.is_open else "a base"
            why = f"No free arc leads from {start} to {element.removeprefix(vertex_key(''))}"
        elif arc.origin == plan.at if plan.is_open else arc.origin in plan.bases:
            when = "" if plan.period == 1 else f" on day {plan.day + 1}" if plan.is_open else " on every day"
            why = f"{self.digraph.name(arc.id)} is already flown{when}"
        else:
            why = f"{self.digraph.name(arc.id)} leaves from {arc.origin}, but {place}"
        return "Not that one", f"{why}. Click a lit arc."

    def hint(self, flight: Flight) -> tuple[str, str]:
        return "Hint", f"Fly {self._name(flight)}. After that, all the rest can still be flown."

    def overdue(self) -> tuple[str, str]:
        plan = self.plan
        return "Overdue", (
            f"After {count(plan.gamma, 'day')} the aircraft sleeps at {plan.at}, which is no base. "
            f"Its counter would be {plan.counter}, and γ = {plan.gamma}."
        )

    def lost(self, advice: Advice, obstacle: Obstacle) -> tuple[str, str]:
        period = self.plan.period
        if advice.safe is not None:
            return "Lost", f"From here it can't be finished, because {self._because(obstacle)}."
        if obstacle.type == "search" and self.plan.gamma > LARGEST_CONSTRUCTED_GAMMA:
            return "No way", (
                f"No choices work with period {period}: a complete search has tried them. "
                "That does not yet make the digraph infeasible, since a longer period may work."
            )
        if not self.plan.picks:
            return "No way", f"No choices work here, because {self._because(obstacle)}."
        return "Lost", (
            f"It can't be finished, because {self._because(obstacle)}. "
            f"In fact no choices work with period {period}."
        )

    def _because(self, obstacle: Obstacle) -> str:
        plan, airports = self.plan, listing(obstacle.airports, 5)
        needs, has = obstacle.needs, obstacle.has
        match obstacle.type:
            case "unbalanced":
                return f"the arcs into {airports} are not as many as the arcs out"
            case "cut-off":
                arcs = listing(map(self._name, obstacle.flights), 3)
                return f"no trip from a base can reach {arcs} now, and whoever flew there would never leave"
            case "too-far" if obstacle.culprit in plan.counters:
                return (
                    f"the nearest base is {count(needs - plan.counter + 1, 'day')} from {plan.at} by "
                    f"the arcs that are left. That makes a trip of {needs} days, and γ = {has}"
                )
            case "too-far" if obstacle.culprit:
                return (
                    f"the shortest trip that can still fly {self._name(obstacle.culprit)} takes "
                    f"{needs} days, and γ = {has}"
                )
            case "crowded":
                return (
                    f"{count(needs, self.unit)} at {airports} belong to no finished trip, and the aircraft "
                    f"that can come in have days for only {has}"
                )
            case "hall":
                return (
                    f"the four-day trips that must pass {airports} need {count(needs, 'inner arc')}, "
                    f"and only {has} can serve them"
                )
        return f"a complete search finds no way to fly the rest with period {plan.period}"

    def _name(self, flight: Flight) -> str:
        return self.digraph.name(flight.arc) + (f" on day {flight.day + 1}" if self.plan.period > 1 else "")
