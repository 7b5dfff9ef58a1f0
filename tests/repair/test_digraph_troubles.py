from dataclasses import replace

from explorer_core import Arc, PeriodicInstance, Result, solve, verify
from explorer_core.budget import Budget
from explorer_core.periodic.generator import generate_periodic
from explorer_core.repair.digraph_troubles import digraph_troubles
from tests.periodic.brute_force import build, case, random_instance, shortest_period, variation

SMALL = [random_instance(seed, range(1, 7), bases=("A", "A", "AB")) for seed in range(300)]
SMALL += [variation(seed) for seed in range(6)]


def troubles_of(instance, seconds=60):
    return digraph_troubles(instance, solve(instance), Budget(seconds))


def copies(instance, number):
    """They share their bases."""

    def renamed(name, copy):
        return name if name in instance.bases else f"{name}{copy}"

    arcs = [
        Arc(f"{arc.id}-{copy}", renamed(arc.origin, copy), renamed(arc.destination, copy))
        for copy in range(number)
        for arc in instance.arcs
    ]
    return PeriodicInstance(arcs=arcs, bases=instance.bases, gamma=instance.gamma)


def test_every_reason_holds_and_bases_at_all_the_troubles_mend_it():
    types = set()
    for instance in SMALL:
        troubles = troubles_of(instance)
        assert bool(troubles) == (shortest_period(instance) is None)
        for trouble in troubles:
            claim = Result(kind="periodic", gamma=0, method="", status="infeasible", reason=trouble.reason)
            assert verify(instance, claim).status != "invalid"
            types.add(trouble.reason.type)
        named = [name for trouble in troubles for name in trouble.vertices]
        assert shortest_period(replace(instance, bases=(*instance.bases, *named))) is not None
    assert {"no-base", "non-base", "inner-arc", "inequality", "hall-violator", "counting"} <= types


def test_three_copies_have_three_times_the_troubles():
    for gamma in range(1, 6):
        one = case("hall-violator", gamma)
        assert len(troubles_of(copies(one, 3))) == 3 * len(troubles_of(one)) > 0


def test_violators_in_one_region_are_told_apart():
    instance = build("BP PP PP PP PM MQ QQ QQ QQ QB BM MB BM MB BQ QB BP PB PP PP QQ QQ", "B", 4)
    assert [trouble.vertices for trouble in troubles_of(instance)] == [["P"], ["Q"]]


def test_imbalance_hides_no_other_trouble():
    troubles = troubles_of(build("BP PP PB BX YZ ZY", "B", 2))
    assert [(trouble.reason.type, trouble.vertices) for trouble in troubles] == [
        ("no-base", ["Y", "Z"]),
        ("unbalanced", ["B"]),
        ("unbalanced", ["X"]),
        ("inner-arc", ["P"]),
    ]


def test_with_no_time_there_is_still_a_trouble():
    assert troubles_of(generate_periodic(300, "infeasible", 0, gamma=5), seconds=0)
