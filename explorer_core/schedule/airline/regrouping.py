"""Give a few aircraft, and the legs that they fly in a few days, to the exact model."""

from __future__ import annotations

import random
from collections import defaultdict
from itertools import pairwise

from explorer_core.budget import Budget
from explorer_core.schedule.airline.model import Model
from explorer_core.schedule.airline.network import Scope
from explorer_core.schedule.airline.plan import Goal, Plan, slots_of, value_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.routes import Stay, stays_of

MOST_NODES = 50


def companions(
    problem: Problem, plan: Plan, first: int, moments: range, size: int, chance: random.Random
) -> list[int]:
    """Plane number `first`, and those that most often share the ground with it, or with those already chosen."""
    stays: list[list[Stay]] = [
        [
            stay
            for stay in stays_of(plane.aircraft.at, plan[plane.aircraft.id].legs)
            if stay.departure >= moments.start and stay.arrival < moments.stop
        ]
        for plane in problem.planes
    ]
    at_airport = defaultdict(list)
    for number, own in enumerate(stays):
        if problem.is_mixed or problem.planes[number].kind is problem.planes[first].kind:
            for stay in own:
                at_airport[stay.airport].append((number, stay))
    group, meetings = [first], defaultdict[int, float](float)
    while len(group) < size:
        for stay in stays[group[-1]]:
            met = [
                number
                for number, other in at_airport[stay.airport]
                if other.arrival < stay.departure and stay.arrival < other.departure
            ]
            for number in met:
                meetings[number] += chance.random() / len(met) ** 0.5
        if not (others := [number for number in meetings if number not in group]):
            break
        group.append(max(others, key=meetings.__getitem__))
    return group


def fixed_outside(problem: Problem, plan: Plan, moments: range) -> dict[str | int, str]:
    """The plan's connections whose stays lie outside these moments, for `Scope.fixed`."""
    return {
        before.id if before else number: after.id if after else ""
        for number, plane in enumerate(problem.planes)
        for before, after in pairwise([None, *plan[plane.aircraft.id].legs, None])
        if (before and before.arrival >= moments.stop) or (after and after.departure < moments.start)
    }


def regrouped(
    problem: Problem, plan: Plan, group: list[int], moments: range, goal: Goal, budget: Budget
) -> Plan | None:
    """A better plan in which the group trade legs within these moments and choose all their checks, if one is found."""
    planes = [problem.planes[number] for number in group]
    taken = [
        slot
        for number, plane in enumerate(problem.planes)
        if number not in group
        for slot in slots_of(plane, plan[plane.aircraft.id])
    ]
    part = problem.part(planes, (leg for plane in planes for leg in plan[plane.aircraft.id].legs), taken)
    model = Model(part, Scope(goal, apart=True, fixed=fixed_outside(part, plan, moments)), budget)
    better = model.solve(budget, MOST_NODES, below=value_of(part, plan, goal)).plan
    return better and plan | better
