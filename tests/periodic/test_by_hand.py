import random
from collections import Counter
from dataclasses import replace
from itertools import chain, combinations

import pytest

from explorer_core.budget import Budget
from explorer_core.periodic.by_hand.advice import advise, result_of
from explorer_core.periodic.by_hand.plan import FLY_ON, Flight, Plan, plan_of
from explorer_core.periodic.by_hand.sharing import Sharing
from explorer_core.periodic.generator import generate_periodic
from explorer_core.periodic.rotation import Rotation
from explorer_core.periodic.solver import solve_periodic
from explorer_core.periodic.steps import FailedSearch
from explorer_core.periodic.walks import classify_walks
from tests.periodic.brute_force import case, random_instance, shortest_period, variation, walks


def can_finish(instance, period, picks):
    """Tries every way to go on. Only the open trip and the flights that are left matter."""
    bases, arcs = set(instance.bases), instance.arc_by_id
    left = frozenset((arc, day) for arc in arcs for day in range(period)) - set(picks)
    dead = set()

    def fly(arc, day, counter, left):
        end = arcs[arc].destination
        return search(None if end in bases else (end, (day + 1) % period), counter + 1, left)

    def search(at, counter, left):
        if at is None:
            start = min((each for each in left if arcs[each[0]].origin in bases), default=None)
            return fly(*start, 1, left - {start}) if start else not left
        if counter > instance.gamma or (at, counter, left) in dead:
            return False
        if any(fly(*each, counter, left - {each}) for each in left if (arcs[each[0]].origin, each[1]) == at):
            return True
        dead.add((at, counter, left))
        return False

    if not picks:
        return search(None, 1, left)
    days_out = next(n for n, pick in enumerate(reversed(picks), 1) if arcs[pick.arc].origin in bases)
    return fly(*picks[-1], days_out, left)


def test_advice_agrees_with_brute_force():
    games = [(random_instance(seed, (2, 3, 4, 5, 6), 11), 1 + seed % 4 // 3) for seed in range(300)]
    games += [(variation(seed), 1 + seed % 2) for seed in range(16)]
    games += [(generate_periodic(14, "tight", seed), 1) for seed in range(40)]
    seen = Counter()
    for seed, (instance, period) in enumerate(games):
        plan, chance, safe = Plan(instance, period), random.Random(seed), None
        for _ in range(len(instance.arcs) * period):
            advice = advise(instance, period, plan.picks, Budget())
            if can_finish(instance, period, plan.picks):
                safe = len(plan.picks)
                assert Plan(instance, period, [*plan.picks, *advice.rest]).status == "finished"
            assert (advice.safe, advice.obstacle is None) == (safe, safe == len(plan.picks)), seed
            seen[advice.obstacle and advice.obstacle.type] += 1
            if plan.status != "building" or len(plan.picks) > (safe or 0) + 1:
                break
            plan.add(chance.choice(plan.options()))
    assert {None, "cut-off", "too-far", "crowded", "search"} <= set(seen)


def test_no_decomposition_is_not_the_last_word():
    instance = case("period-two")
    assert advise(instance, 1, [], Budget()).obstacle.type == "search"
    plan = Plan(instance, 2, advise(instance, 2, [], Budget()).rest)
    flown = Rotation.of_result(instance, result_of(plan)).walks()
    assert classify_walks(instance, flown).kind == "periodic"


def test_flying_on_makes_one_circuit_of_two():
    instance = walks("BP BQ", 2)
    first, second = [Flight("a0", 0), Flight("a1", 0)], [Flight("a2", 0), Flight("a3", 0)]
    assert len(Plan(instance, 1, [*first, *second]).circuits()) == 2
    assert Plan(instance, 1, [*first, FLY_ON, *second]).circuits() == [["a0", "a1", "a2", "a3"]]
    for picks in ([FLY_ON], first[1:], [*first, first[0]], [first[0], second[1]], [Flight("a0", 1)]):
        with pytest.raises(ValueError, match="cannot come next"):
            Plan(instance, 1, picks)


def test_any_answer_can_be_built_by_hand():
    for instance in map(variation, range(20)):
        if (result := solve_periodic(instance, Budget())).circuits:
            built = result_of(plan_of(instance, result.circuits, result.period))
            assert sorted(map(sorted, built.circuits)) == sorted(map(sorted, result.circuits))


def test_following_the_search_completes_f_or_finds_a_violator():
    seen = Counter()
    instances = [random_instance(seed, (4,), 11) for seed in range(200)]
    for instance in [*instances, *(generate_periodic(14, "tight", seed) for seed in range(30))]:
        if solve_periodic(replace(instance, gamma=99), Budget()).reason:
            continue
        sharing = Sharing(instance)
        for move in sharing.greedy_moves():
            sharing.give(move.arc, move.given_to)
        seen["stuck"] += sharing.is_stuck
        while sharing.short and not isinstance(found := sharing.search(sharing.short[0]), FailedSearch):
            for move in found.moves:
                sharing.give(move.arc, move.given_to)
        seen["failed"] += bool(sharing.short)
        if sharing.short:
            assert sharing.is_violator(found.reached) and shortest_period(instance) is None
        else:
            assert sharing.routing().period == 1
            sets = chain.from_iterable(combinations(sharing.needy, size) for size in range(3))
            assert not any(map(sharing.is_violator, sets))
    assert seen["stuck"] > seen["failed"] > 10
