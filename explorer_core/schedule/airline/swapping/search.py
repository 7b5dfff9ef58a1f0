"""Mend a routing by tail swaps, choosing the checks as it goes."""

from __future__ import annotations

import random
from bisect import bisect_left, bisect_right
from collections import Counter
from math import exp, inf

from explorer_core.budget import Budget
from explorer_core.phrases import count
from explorer_core.schedule.airline.plan import Goal, Plan, tidied
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.airline.swapping.first_routing import Start
from explorer_core.schedule.airline.swapping.ground import Ground
from explorer_core.schedule.airline.swapping.routing import Move, Routing
from explorer_core.schedule.nights import FOREVER

# The swaps tried in one step, in all and at one stay.
MOST_TRIED, MOST_PARTNERS = 30, 8
# A move that gains this much is made at once.
CLEAR_GAIN = 0.15
# Each look at a breach raises its price by this much, until a move that causes another breach pays.
URGING, CROWDING = 0.2, 0.05
# With no breach left, a step looks at so many legs of the costliest of so many routes.
STRETCH, TOURNAMENT = 20, 4
STEPS_BETWEEN_REPORTS = 256


class Search:
    """A seeded local search that can be continued. `best` is the least (faults, value of the goal) so far."""

    def __init__(self, problem: Problem, start: Start, goal: Goal | None, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        self.routing = routing = Routing(problem, start, goal, budget)
        self.pricing = pricing = routing.pricing
        self.moves_made = self.steps = self.fruitless = 0
        self._random = random.Random(0)
        self._limited = [slot for slot, (base, _) in enumerate(pricing.slots) if base in problem.capacities]
        self._crowded: list[int] = []
        self.first = self.best = self._score()
        self._best_tours, self._ground = list(routing.tours.values()), Ground(routing)

    def _score(self) -> tuple[int, int]:
        room = self.pricing.room
        self._crowded = [slot for slot in self._limited if room[slot] < 0]
        return sum(self.routing.faults) - sum(room[slot] for slot in self._crowded), sum(self.routing.values)

    def best_plan(self) -> Plan:
        return tidied(self.problem, self.routing.plan(self._best_tours))

    @property
    def clash_count(self) -> int:
        return len(self.routing.marks.clashes()) if self.routing.marks else 0

    def suspects(self) -> list[int]:
        """The planes with a duty that the routing in hand misses."""
        clashes = self.routing.marks.clashes() if self.routing.marks else []
        return sorted({later.plane for _, later in clashes})

    def troubled_nights(self) -> list[int]:
        """The nights on which the routing in hand breaks a rule, the most troubled stretches first."""
        nights = [self.pricing.slots[slot][1] for slot in self._crowded]
        for spans in self.routing.troubles.values():
            nights += [self.problem.night_after(self.pricing.arrival[last]) - 1 for _, last in spans]
        nearby = Counter(near for night in nights for near in range(night - 2, night + 3))
        return sorted({max(0, night) for night in nights}, key=lambda night: (-nearby[night], night))

    def run(self, patience: int, target: int = 0, most_steps: int = FOREVER) -> bool:
        """Search until the goal is at `target` with no fault, or the last `patience` steps gained nothing.

        Returns whether the best routing has no fault.
        """
        for _ in range(most_steps):
            if self.best <= (0, target) or self.fruitless >= patience:
                break
            self.budget.check()
            if self.steps % STEPS_BETWEEN_REPORTS == 0:
                left = f": {count(self.best[0], 'breach', 'breaches')} left" if self.best[0] else ""
                self.budget.report(f"Swapping tails{left}")
            self.steps, self.fruitless = self.steps + 1, self.fruitless + 1
            move = self._best_move(self._focus())
            if move is None or self._random.random() > exp(
                -max(0, move.rise) / self.routing.prices.temperature
            ):
                continue
            self.routing.make(move)
            self.moves_made += 1
            if (score := self._score()) < self.best:
                self.best, self._best_tours, self.fruitless = score, list(self.routing.tours.values()), 0
        return not self.best[0]

    def _focus(self) -> list[int]:
        """The landings of one stretch that is in trouble, or else of any, in random order."""
        routing, choose = self.routing, self._random.choice
        # When overdue nights are the goal, they wait until the other rules are kept.
        faulty = [plane for plane in routing.troubles if routing.faults[plane]]
        if self._crowded and self._random.randrange(len(faulty) + len(self._crowded)) >= len(faulty):
            plane, first, last = self._crowded_stretch(choose(self._crowded))
        elif routing.troubles:
            plane = choose(faulty or list(routing.troubles))
            first, last = choose(routing.troubles[plane])
            if faulty:
                self.pricing.urgency[first] += URGING / 2
                self.pricing.urgency[last] += URGING / 2
            if routing.marks:
                routing.marks.urge(plane, URGING)
        else:
            plane, first, last = self._costly_stretch()
        landings = routing.tours[plane].landings
        span = landings[max(0, bisect_left(landings, first) - 1) : bisect_right(landings, last)]
        self._random.shuffle(span)
        return span

    def _crowded_stretch(self, slot: int) -> tuple[int, int, int]:
        """A plane that is checked in this slot, and the landings of its checks before and after."""
        self.pricing.crowding[slot] += CROWDING
        return self._random.choice(
            [
                (plane, stops[made[number - 1]][3], stops[made[number + 1]][3])
                for plane, _, stops, made, *_ in self.routing.tours.values()
                for number, place in enumerate(made)
                if stops[place][2] == slot
            ]
        )

    def _costly_stretch(self) -> tuple[int, int, int]:
        """A plane that adds more than most to the goal, and a first and a last landing at which it does."""
        routing, chance = self.routing, self._random
        plane = max(chance.choices(range(len(routing.values)), k=TOURNAMENT), key=routing.values.__getitem__)
        landings = routing.tours[plane].landings
        changed = [at for at in landings if routing.planned[at] not in (-1, routing.following[at])]
        if changed:
            return plane, (at := chance.choice(changed)), at
        first = chance.randrange(len(landings))
        return plane, landings[first], landings[first : first + STRETCH][-1]

    def _best_move(self, landings: list[int]) -> Move | None:
        """The first clear gain at one of these stays, or else the least harm. Ties are broken at random."""
        routing, tried = self.routing, 0
        if (in_place := routing.rechoose(routing.cut(landings[0]))).rise < -CLEAR_GAIN:
            return in_place
        best, least = None, inf
        for landing in landings:
            if len(partners := self._ground.partners(landing)) > MOST_PARTNERS:
                partners = self._random.sample(partners, MOST_PARTNERS)
            if partners:
                cut = routing.cut(landing)
            for other in partners:
                if move := routing.swap(cut, other):
                    if move.rise < -CLEAR_GAIN:
                        return move
                    if (noisy := move.rise + self._random.random() * CLEAR_GAIN) < least:
                        best, least = move, noisy
            if (tried := tried + len(partners)) >= MOST_TRIED:
                break
        return best
