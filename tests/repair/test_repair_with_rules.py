"""Repair for schedules with airline rules, against brute force, and for timetables that repeat."""

from dataclasses import replace
from itertools import combinations, product
from math import inf

from explorer_core import Aircraft, Base, solve, verify
from explorer_core.budget import Budget
from explorer_core.repair.api import find_change, suggest_repairs
from explorer_core.repair.suggestions import DeadEnd, Suggestion
from explorer_core.repair.under_rules import relaxed
from explorer_core.schedule.airline.fleet import fleet_with_rules
from tests.schedule.airline_brute import brute_best, ruled_schedule
from tests.schedule.tiny import at, brute_force, schedule_of


def works(schedule):
    return brute_best(schedule)["checks"] < inf


RULED = [each for each in map(ruled_schedule, range(90)) if each.rules and 0 < len(each.legs) <= 7]
FAILING = [schedule for schedule in RULED if not works(schedule)]


def found(schedule, change):
    finding = find_change(schedule, change, False, Budget())
    if isinstance(finding, Suggestion):
        assert verify(finding.instance, finding.result).status == "valid"
        assert set(finding.instance.rules) >= set(schedule.rules)
        assert set(finding.instance.legs) >= set(schedule.legs)
        assert set(finding.instance.bases) >= set(schedule.bases)
        assert finding.instance.legs[: len(schedule.legs)] == schedule.legs
    return finding


def test_whatever_keeps_the_rules_fits_the_relaxed_schedule():
    for easier in map(relaxed, filter(works, RULED)):
        assert not easier.rules and brute_force(easier, easier.aircraft)


def test_the_smallest_gamma_and_the_fewest_bases_agree_with_brute_force():
    outcomes = set()
    for schedule in FAILING:
        gamma = next((gamma for gamma in range(1, 12) if works(replace(schedule, gamma=gamma))), None)
        new = [Base(name) for name in schedule.airports if name not in schedule.require_bases()]
        choices = (part for size in range(4) for part in combinations(new, size))
        bases = next(
            (len(part) for part in choices if works(replace(schedule, bases=schedule.bases + part))), None
        )
        for change, least in (("gamma", gamma), ("bases", bases)):
            finding = found(schedule, change)
            assert finding.proved if least is None else (finding.size, finding.proved_least) == (least, True)
            outcomes.add((change, least is None))
    assert len(outcomes) == 4


def test_no_claim_about_spares_or_ferries_is_false():
    mended = set()
    for schedule in FAILING:
        fleet = fleet_with_rules(schedule)
        types = {"", *(record.type for record in (*fleet, *schedule.legs))}
        spares = (Aircraft("x", airport, type=name) for airport, name in product(schedule.airports, types))
        finding = found(schedule, "aircraft")
        rules_out_one = finding.proved if isinstance(finding, DeadEnd) else finding.lowest > 1
        if rules_out_one and len(schedule.legs) <= 4:
            assert not any(works(replace(schedule, aircraft=(*fleet, spare))) for spare in spares)
        for each in (finding, found(schedule, "ferry")):
            if isinstance(each, Suggestion):
                assert 1 <= each.lowest <= each.size
                mended.add(each.change)
    assert mended == {"aircraft", "ferry"}


def test_an_unbalanced_timetable_is_offered_ferries_and_keeps_no_fleet():
    repair = suggest_repairs(schedule_of(3, [("B", "P", at(0, 8), at(0, 9))], repeats=1))
    gamma, bases, spares, ferry = repair.findings
    assert gamma.proved and bases.proved and spares.proved
    assert (ferry.size, ferry.proved_least, ferry.instance.aircraft) == (1, True, None)
    assert solve(ferry.instance).status == "feasible"


def test_a_timetable_that_never_sleeps_at_its_base_needs_spares_or_a_base():
    rows = [
        (*ends, at(0, hour), at(0, hour + 1))
        for ends, hour in zip(["PB", "BP"] * 2, (8, 10, 13, 15), strict=True)
    ]
    summary = suggest_repairs(schedule_of(3, rows, repeats=1)).summary()
    assert (summary["min_gamma"], summary["add_bases"], summary["add_spares"]) == (None, ["P"], 2)
    assert summary["min_gamma_proved"] and summary["add_spares_proved"]
