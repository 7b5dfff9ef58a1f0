"""The least easing of each rule, and the cures under rules, against brute force."""

from itertools import combinations, product
from math import inf

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from explorer_core import diagnose, verify
from explorer_core.budget import Budget
from explorer_core.repair.rule_changes import rule_searches
from explorer_core.repair.schedule_trials import Trials
from explorer_core.repair.search import pursue
from explorer_core.repair.suggestions import Suggestion
from explorer_core.samples import sample
from explorer_core.schedule.airline.easing import with_limit_raised, with_slots, without_duties
from explorer_core.schedule.airline.wear import GAUGES
from tests.schedule.airline_brute import brute_best, ruled_schedule


def eased_by(schedule, change, size):
    """Every easing of this size."""
    if change == "capacity":
        names = list(schedule.require_bases())
        shares = (share for share in product(range(size + 1), repeat=len(names)) if sum(share) == size)
        return [with_slots(schedule, dict(zip(names, share, strict=True))) for share in shares]
    if change == "duties":
        duties = [*schedule.planned, *(leg for leg in schedule.legs if leg.pinned)]
        return [without_duties(schedule, dropped) for dropped in combinations(duties, min(size, len(duties)))]
    return [with_limit_raised(schedule, GAUGES[change == "cycles"], size)]


@pytest.mark.parametrize(
    "rules", [["capacity"], ["hours", "types"], ["cycles"], ["pinned", "planned"]], ids=str
)
@settings(max_examples=40)
@given(seed=st.integers(0, 10**6))
def test_no_smaller_easing_works(rules, seed):
    schedule = ruled_schedule(seed, rules)
    for found in pursue(rule_searches(Trials(schedule, Budget()))).findings:
        if isinstance(found, Suggestion):
            assert found.proved_least and verify(found.instance, found.result)
            too_little = eased_by(schedule, found.change, found.size - 1) if found.size else []
        else:
            assert found.proved
            too_little = eased_by(schedule, found.change, 4)
        assert all(brute_best(eased)["checks"] == inf for eased in too_little)


def test_another_hangar_slot_is_a_repair_and_a_cure():
    schedule = sample("rules-capacity")
    [found] = pursue(rule_searches(Trials(schedule, Budget()))).findings
    assert found.message == "γ = 2 works with 1 more hangar slot a night: 1 at HUB. No fewer will do."
    diagnosis = diagnose(schedule)
    # Of the five nights, each but the first finds two aircraft with no check in the last two.
    assert diagnosis.overdue == diagnosis.lower_bound == 8
    assert "capacity" in [cure.change for cure in diagnosis.troubles[0].cures]


@settings(max_examples=80)
@given(st.integers(0, 10**6))
def test_a_diagnosis_under_rules_is_the_least_and_its_cures_help(seed):
    schedule = ruled_schedule(seed)
    diagnosis, least = diagnose(schedule), brute_best(schedule)["overdue"]
    assert diagnosis.overdue == (None if least == inf else least)
    for trouble in diagnosis.troubles:
        assert all(cure.overdue <= least - trouble.overdue for cure in trouble.cures)
