"""Give a few aircraft, and the legs that they fly in a few days, to the exact model."""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from explorer_core.budget import Budget
from explorer_core.schedule.airline.exact.model import Model
from explorer_core.schedule.airline.exact.network import Scope
from explorer_core.schedule.airline.plan import Goal, Plan, slots_of, value_of
from explorer_core.schedule.airline.problem import Problem
from explorer_core.schedule.routes import Stay, stays_of

MOST_NODES = 50


def companions(
    problem: Problem, plan: Plan, firsts: list[int], moments: range, size: int, chance: random.Random
) -> list[int]:
    """These planes, by number, and those that most often share the ground with the ones chosen so far."""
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
        if problem.is_mixed or problem.planes[number].kind in {
            problem.planes[first].kind for first in firsts
        }:
            for stay in own:
                at_airport[stay.airport].append((number, stay))
    group, meetings = list(firsts), defaultdict[int, float](float)
    for member in group:
        for stay in stays[member]:
            met = [
                number
                for number, other in at_airport[stay.airport]
                if other.arrival < stay.departure and stay.arrival < other.departure
            ]
            for number in met:
                meetings[number] += chance.random() / len(met) ** 0.5
        others = [number for number in meetings if number not in group]
        if member == group[-1] and others and len(group) < size:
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


def group_part(problem: Problem, plan: Plan, group: Sequence[int]) -> Problem:
    """The problem of these planes and the legs that they fly, in the hangar room that the others leave."""
    planes = [problem.planes[number] for number in group]
    taken = [
        slot
        for number, plane in enumerate(problem.planes)
        if number not in group
        for slot in slots_of(plane, plan[plane.aircraft.id])
    ]
    return problem.part(planes, (leg for plane in planes for leg in plan[plane.aircraft.id].legs), taken)


def regrouped(
    problem: Problem, plan: Plan, group: Sequence[int], moments: range, goal: Goal, budget: Budget
) -> Plan | None:
    """A better plan, if one is found, where the group trade legs at these moments and pick all checks."""
    part = group_part(problem, plan, group)
    model = Model(part, Scope(goal, apart=True, fixed=fixed_outside(part, plan, moments)), budget)
    better = model.solve(budget, MOST_NODES, below=value_of(part, plan, goal)).plan
    return better and plan | better
