"""Check an answer to a timetable that repeats, from the rules alone. Nothing is shared with the solvers."""

from __future__ import annotations

from collections import Counter, defaultdict
from itertools import pairwise

from explorer_core.phrases import count, listing
from explorer_core.result import Result, Verdict
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.repeating.verifier_reasons import check_reason
from explorer_core.schedule.repeating.verifier_rules import Repeating
from explorer_core.schedule.times import DAY, from_iso, spoken_text
from explorer_core.schedule.verifier_rules import Wrong

_Listed = dict[str, list[tuple[str, int, int]]]


def verify_repeating(schedule: Schedule, result: Result) -> Verdict:
    """Check rotations, or a reason why there are none.

    With airline rules or an objective, only the checks in `details["checks"]` count, if it is given.
    Otherwise every stay that allows a check has one.
    """
    rules = Repeating(schedule)
    try:
        if result.status == "undecided":
            return Verdict("unchecked", "The answer is undecided, so there is nothing to check.")
        if result.status == "feasible":
            return Verdict("valid", _check_rotations(rules, result))
        if result.reason is None:
            raise Wrong("The answer says infeasible, but gives no reason.")
        if result.reason.type == "exhaustive":
            return Verdict("unchecked", "This proof rests on a solver's search alone, and cannot be checked.")
        return Verdict("valid", check_reason(rules, result.reason))
    except Wrong as wrong:
        return Verdict("invalid", str(wrong))


def _check_rotations(rules: Repeating, result: Result) -> str:
    schedule, listed = rules.schedule, _listed_checks(rules.schedule, result)
    rotations = _legs_of(schedule, result.rotations)
    only_listed = "checks" in result.details and bool(schedule.rules or result.objective)
    load: Counter[tuple[str, int]] = Counter()
    fleet = 0
    for legs in rotations:
        clock, is_checked = legs[0].departure, []
        nights: set[int] = set()
        for leg, following in pairwise([*legs, legs[0]]):
            leaves = leg.arrival + rules.stay(leg, following)
            made = _nights_made(rules, leg, leaves, listed.get(leg.id, []))
            if not only_listed:
                made = rules.nights_of_stay(leg.destination, leg.type, leg.arrival, leaves)
            load.update((leg.destination, night % rules.period) for night in made)
            nights.update(night + clock - leg.departure for night in made)
            is_checked.append(bool(made))
            clock += leaves - leg.departure
        length = clock - legs[0].departure
        fleet += length // rules.period
        _check_nights(rules, legs[0], sorted({night % length for night in nights}), length)
        _check_flying(rules, legs, is_checked)
    for (airport, _), made_there in load.items():
        if (capacity := rules.bases[airport].capacity) is not None and made_there > capacity:
            raise Wrong(f"{airport} makes {made_there} checks for one night, but its capacity is {capacity}.")
    smallest = sum(map(rules.smallest_fleet, {leg.type for leg in schedule.legs}))
    if fleet > smallest + schedule.spares:
        raise Wrong(
            f"The rotations take {count(fleet, 'aircraft')}, but the smallest fleet has {smallest:,}, "
            f"with {count(schedule.spares, 'spare')}."
        )
    if (goal := result.objective) and (
        goal.name != "checks" or not goal.lower_bound <= goal.value == load.total()
    ):
        raise Wrong(f"The objective is wrong: the rotations have {count(load.total(), 'check')} a period.")
    return (
        f"Each leg is in one rotation ({count(len(schedule.legs), 'leg')}, "
        f"{count(len(rotations), 'rotation')}, {count(fleet, 'aircraft')}), every connection holds, "
        "and every limit is kept, round and round."
    )


def _legs_of(schedule: Schedule, rotations: list[list[str]] | None) -> list[list[Leg]]:
    if rotations is None:
        raise Wrong("The answer says feasible, but has no rotations.")
    flown = Counter(leg_id for rotation in rotations for leg_id in rotation)
    for leg_id, times in flown.items():
        if leg_id not in schedule.leg_by_id:
            raise Wrong(f"The timetable has no leg {leg_id}.")
        if times > 1:
            raise Wrong(f"Leg {leg_id} is flown {times} times.")
    if missing := [leg.id for leg in schedule.legs if leg.id not in flown]:
        raise Wrong(f"No rotation flies {listing(missing)}.")
    if not all(rotations):
        raise Wrong("A rotation has no legs.")
    cycles = [[schedule.leg_by_id[leg_id] for leg_id in rotation] for rotation in rotations]
    for leg, following in (pair for legs in cycles for pair in pairwise([*legs, legs[0]])):
        if following.origin != leg.destination:
            raise Wrong(
                f"Leg {leg.id} lands at {leg.destination}, but {following.id} leaves {following.origin}."
            )
        if following.type != leg.type:
            raise Wrong(f"Legs {leg.id} and {following.id} are in one rotation, but not of one type.")
    return cycles


def _listed_checks(schedule: Schedule, result: Result) -> _Listed:
    listed: _Listed = defaultdict(list)
    try:
        for check in result.details.get("checks", []):
            start, end = (from_iso(check[key]) for key in ("from", "to"))
            listed[schedule.leg_by_id[check["after"]].id].append((str(check["base"]), start, end))
    except (KeyError, TypeError, ValueError):
        raise Wrong('Each check needs the leg that it comes "after", a "base", "from" and "to".') from None
    return listed


def _nights_made(rules: Repeating, leg: Leg, leaves: int, checks: list[tuple[str, int, int]]) -> list[int]:
    """The night of each check that is listed for the stay after a leg."""
    nights, free_from = [], leg.arrival
    for base, start, end in sorted(checks):
        where = f"The check at {base} from {spoken_text(start)}, after leg {leg.id},"
        if base != leg.destination or not free_from <= start < end <= leaves:
            raise Wrong(f"{where} finds no aircraft free on the ground there all that time.")
        if not (possible := rules.nights_of_stay(base, leg.type, start, end)):
            raise Wrong(f"{where} is not a whole check for that type inside one night's window.")
        nights.append(possible[0])
        free_from = end
    return nights


def _check_nights(rules: Repeating, first: Leg, nights: list[int], length: int) -> None:
    if not nights:
        raise Wrong(f"The rotation of leg {first.id} never has a check.")
    gamma = rules.limit(first.type, "gamma") or 0
    longest = max(later - earlier for earlier, later in pairwise([*nights, nights[0] + length])) // DAY
    if longest > gamma:
        raise Wrong(f"In the rotation of leg {first.id} the counter reaches {longest}, and γ = {gamma}.")


def _check_flying(rules: Repeating, legs: list[Leg], is_checked: list[bool]) -> None:
    max_hours, max_cycles = (rules.limit(legs[0].type, name) for name in ("max_hours", "max_cycles"))
    minutes = cycles = 0
    for leg, has_check in list(zip(legs, is_checked, strict=True)) * 2:
        minutes, cycles = minutes + leg.arrival - leg.departure, cycles + 1
        if max_hours is not None and minutes > max_hours * 60 + 1e-6:
            raise Wrong(f"Leg {leg.id} makes {minutes / 60:.2f} hours since a check, above {max_hours:g}.")
        if max_cycles is not None and cycles > max_cycles:
            raise Wrong(f"Leg {leg.id} makes {count(cycles, 'cycle')} since a check, above {max_cycles}.")
        if has_check:
            minutes = cycles = 0
