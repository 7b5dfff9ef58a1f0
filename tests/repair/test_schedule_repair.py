from dataclasses import replace
from itertools import combinations, combinations_with_replacement, permutations

import pytest

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.repair import schedule_ferries, schedule_trials
from explorer_core.repair.api import find_change, find_changes, suggest_repairs, what_if
from explorer_core.repair.ferry_bound import ferry_bounds
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.repair.schedule_bases import usual_bases
from explorer_core.repair.search import LONG_WORK, pursue
from explorer_core.repair.suggestions import DeadEnd, Suggestion
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Aircraft, Base
from explorer_core.solving import verify
from tests.schedule.tiny import HOUR, at, brute_force, crowded_schedule, sample, schedule_of, tiny_schedule
from tests.support import real_file
from tools.real_schedules import KNOWN_ANSWERS


def works(schedule, bases=(), spares=(), ferries=(), gamma=None):
    fleet = [*fleet_of(schedule), *(Aircraft(f"x{number}", place) for number, place in enumerate(spares))]
    changed = replace(
        schedule,
        gamma=gamma or schedule.gamma,
        bases=(*schedule.bases, *map(Base, bases)),
        legs=(*schedule.legs, *ferries),
    )
    return brute_force(changed, fleet)


def failing(schedules):
    return [schedule for schedule in schedules if not works(schedule)]


def short_of(number, schedule):
    return replace(schedule, aircraft=fleet_of(schedule)[number:])


TINY = failing(tiny_schedule(seed, most_legs=3) for seed in range(110))
TINY += failing(map(crowded_schedule, range(30)))
TINY += failing(short_of(1 + seed % 2, tiny_schedule(seed, most_legs=2)) for seed in range(25))
TINY += failing(replace(schedule, ends="open") for schedule in [*TINY, *map(crowded_schedule, range(30, 90))])


def found(schedule, change, patient=True):
    finding = find_change(schedule, change, patient, Budget())
    if isinstance(finding, Suggestion):
        assert verify(finding.instance, finding.result).status == "valid"
        assert finding.result.status == "feasible"
    return finding


def non_bases(schedule):
    return [airport for airport in schedule.airports if airport not in schedule.require_bases()]


def assert_least(finding, least):
    if least is None:
        assert isinstance(finding, DeadEnd) and finding.proved
    else:
        assert finding.proved_least and finding.size == least


def test_the_smallest_gamma_agrees_with_brute_force():
    for schedule in TINY:
        least = next((gamma for gamma in range(1, 16) if works(schedule, gamma=gamma)), None)
        for given in (schedule.gamma, None, 10**9):
            assert_least(found(replace(schedule, gamma=given), "gamma"), least)


def test_the_fewest_bases_agree_with_brute_force():
    sizes = set()
    for schedule in TINY:
        choices = (part for size in range(5) for part in combinations(non_bases(schedule), size))
        least = next((len(part) for part in choices if works(schedule, bases=part)), None)
        assert_least(found(schedule, "bases"), least)
        sizes.add(least)
    assert {None, 1, 2} <= sizes


def test_the_fewest_extra_aircraft_agree_with_brute_force():
    sizes = set()
    for schedule in TINY:
        finding = found(schedule, "aircraft")
        choices = (part for size in (1, 2) for part in combinations_with_replacement(schedule.airports, size))
        least = next((len(part) for part in choices if works(schedule, spares=part)), None)
        if least is None and isinstance(finding, Suggestion):
            assert finding.proved_least and finding.size > 2
        else:
            assert_least(finding, least)
        sizes.add(least)
    assert {None, 1, 2} <= sizes


def test_one_ferry_is_found_whenever_one_at_any_hour_would_do():
    sizes = set()
    for schedule in [schedule for schedule in TINY if 0 < len(schedule.legs) <= 5]:
        times, finding = FerryTimes(schedule), found(schedule, "ferry", patient=False)
        ferries = (
            times.leaving(*pair, moment)._replace(id="ferry")
            for pair in permutations(schedule.airports, 2)
            for moment in range(times.first, times.last, 3 * HOUR)
        )
        if any(ferry.arrival <= times.last and works(schedule, ferries=[ferry]) for ferry in ferries):
            assert_least(finding, 1)
        if isinstance(finding, Suggestion):
            assert brute_force(finding.instance, fleet_of(schedule))
            assert finding.instance.legs[: len(schedule.legs)] == schedule.legs
            assert type(finding.lowest) is int
            assert 1 <= finding.lowest <= finding.size
            sizes.add(finding.size)
    assert {1, 2} <= sizes


def test_the_bound_and_the_greedy_ferries_enclose_what_the_exact_model_finds(monkeypatch):
    schedules = [schedule for schedule in TINY if 0 < len(schedule.legs) <= 5][::2]
    with monkeypatch.context() as patch:
        patch.setattr(schedule_ferries, "ferry_bounds", lambda *_: iter(()))
        exact = [found(schedule, "ferry", patient=False) for schedule in schedules]
    monkeypatch.setattr(schedule_ferries, "MOST_CANDIDATES", 0)
    lifted = 0
    for schedule, best in zip(schedules, exact, strict=True):
        if isinstance(greedy := found(schedule, "ferry"), Suggestion):
            assert greedy.lowest <= best.size and best.lowest <= greedy.size
            lifted += greedy.lowest > max(1, len(legs_without_aircraft(schedule)))
    assert lifted


def test_troubles_far_apart_each_need_their_own_ferries():
    rows = []
    for week, isle in enumerate("PQR"):
        rows += [
            ("B", isle, at(7 * week, 8), at(7 * week, 9)),
            (isle, "B", at(7 * week + 3, 8), at(7 * week + 3, 9)),
        ]
    assert max(ferry_bounds(schedule_of(3, rows, [("N1", "B")]), Budget())) == 6


def test_a_leg_without_an_aircraft_takes_a_ferry_or_an_aircraft():
    rows = [("B", "P", at(0, 8), at(0, 10)), ("B", "P", at(0, 18), at(0, 20))]
    repair = suggest_repairs(schedule_of(4, rows, [("N1", "B")]))
    gamma, bases, aircraft, ferry = repair.findings
    assert gamma.proved and bases.proved and "has no aircraft" in gamma.message
    assert aircraft.instance.aircraft == (Aircraft("N1", "B"), Aircraft("spare1", "B"))
    back = ferry.instance.leg_by_id["ferry1"]
    assert (back.origin, back.destination, back.arrival - back.departure, back.ferry) == ("P", "B", 120, True)
    assert aircraft.proved_least and ferry.proved_least and repair.status_at(4) == "infeasible"


def test_a_week_that_lost_a_leg_gets_one_ferry():
    week = sample("week", gamma=6)
    short = [replace(week, legs=week.legs[:lost] + week.legs[lost + 1 :]) for lost in range(20, 300, 40)]
    short = list(filter(legs_without_aircraft, short))
    assert len(short) > 3
    for schedule in short:
        assert_least(found(schedule, "ferry", patient=False), 1)


def test_two_aircraft_may_need_the_very_same_ferry(monkeypatch):
    monkeypatch.setattr(schedule_ferries._Ferries, "_greedily", lambda *_: ())
    rows = [("B", "P", at(0, 5, 1), at(0, 7, 1))] * 2
    finding = found(schedule_of(9, rows, [("N1", "P"), ("N2", "P")]), "ferry")
    assert_least(finding, 2)
    assert [leg[1:5] for leg in finding.instance.legs[2:]] == [("P", "B", at(0, 3), at(0, 5))] * 2


def test_a_stranded_aircraft_needs_a_ferry_and_no_spare_helps():
    summary = suggest_repairs(sample("stranded")).summary()
    assert (summary["min_gamma"], summary["add_bases"], summary["add_aircraft"]) == (4, ["ISLE"], None)
    assert len(summary["add_ferries"]) == 2
    assert all(summary[field] for field in summary if field.endswith("_proved"))


def test_a_feasible_schedule_needs_nothing():
    schedule = sample("stranded", gamma=6)
    repair = suggest_repairs(schedule)
    assert [found.size for found in repair.suggestions] == [4, 0, 0, 0]
    assert all(found.instance == schedule for found in repair.suggestions[1:])
    assert repair.status_at(6) == "feasible"


def test_no_time_means_no_claims():
    repair = suggest_repairs(sample("week", gamma=2), time_limit=1e-9)
    assert [(type(finding), finding.proved) for finding in repair.findings] == [(DeadEnd, False)] * 4
    assert repair.status_at(2) == "undecided"


def test_long_work_waits_for_every_quick_step():
    steps = []

    def search(*names):
        for name in names:
            steps.append(name)
            yield LONG_WORK if name == "last quick" else None

    for patient, expected in ((True, ["last quick", "a", "b", "long"]), (False, ["last quick", "a", "b"])):
        steps.clear()
        repair = pursue({"gamma": search("last quick", "long"), "bases": search("a", "b")}, patient)
        assert steps == expected
        assert [finding.can_continue for finding in repair.findings] == [not patient, False]


def test_new_bases_come_from_the_candidates():
    schedule = sample("stranded")
    assert suggest_repairs(schedule, new_bases=[Base("CITY")]).summary()["add_bases"] is None
    by_day = Base("ISLE", 9 * HOUR, 17 * HOUR, 60)
    assert suggest_repairs(schedule, new_bases=[by_day]).findings[1].instance.bases[-1] == by_day
    with pytest.raises(InputError, match="NOWHERE"):
        suggest_repairs(schedule, new_bases=[Base("NOWHERE")])


def test_the_usual_window_is_in_local_time():
    schedule = schedule_of(2, [("HNL", "JFK", at(0, 8), at(0, 18))], clock="UTC-10:00")
    assert usual_bases(schedule) == [Base("B"), Base("HNL"), Base("JFK", 17 * HOUR, 1 * HOUR)]


def test_the_grid_agrees_with_brute_force():
    for schedule in TINY[::2]:
        grid = what_if(schedule, range(1, 5), Budget())
        assert sorted(grid.bases[1:]) == non_bases(schedule)
        for base, row in zip(grid.bases, grid.statuses, strict=True):
            expected = [works(schedule, bases=[base] if base else [], gamma=gamma) for gamma in grid.gammas]
            assert list(row) == ["feasible" if each else "infeasible" for each in expected]


def test_without_the_exact_model_every_claim_still_holds(monkeypatch):
    changes = ("gamma", "bases", "aircraft")
    exact = [[found(schedule, change) for change in changes] for schedule in TINY[::3]]
    monkeypatch.setattr(schedule_trials, "MOST_LEGS_OF_SMALL", 0)
    for schedule, row in zip(TINY[::3], exact, strict=True):
        for change, best in zip(changes, row, strict=True):
            quick = found(schedule, change, patient=False)
            if isinstance(quick, Suggestion):
                assert quick.lowest <= best.size <= quick.size
            elif quick.proved:
                assert isinstance(best, DeadEnd)


def test_a_real_week_gets_a_gamma_and_ferries_with_a_bound():
    known = KNOWN_ANSWERS[3]
    real_file(known.file)
    schedule = replace(known.read(), gamma=known.least_gamma - 1)
    assert_least(found(schedule, "gamma"), known.least_gamma)
    ferries = found(schedule, "ferry", patient=False)
    assert isinstance(ferries, Suggestion) and ferries.can_continue and not ferries.proved_least
    assert 1 < ferries.lowest < ferries.size


def test_open_ends_are_suggested_exactly_where_they_help():
    kinds = set()
    for schedule in [schedule for schedule in TINY if schedule.ends == "closed"][::2]:
        closed, opened = (
            next((gamma for gamma in range(schedule.gamma, 16) if works(each, gamma=gamma)), 16)
            for each in (schedule, replace(schedule, ends="open"))
        )
        suggestion = find_changes(schedule, ["gamma", "ends"], True, Budget()).open_ends
        assert (suggestion and suggestion.size) == (opened if opened < closed else None)
        kinds.add(suggestion and suggestion.size == schedule.gamma)
    assert kinds == {None, True, False}
