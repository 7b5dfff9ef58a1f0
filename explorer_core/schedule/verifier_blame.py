"""Check the reasons for "infeasible" of a schedule with airline rules. Each is argued afresh."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Callable
from math import floor, inf
from typing import Any

from explorer_core.phrases import count
from explorer_core.result import Reason
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.times import DAY, iso_text, moment_text
from explorer_core.schedule.verifier_airline import MEASURES, ROUNDING, Measure, may_check
from explorer_core.schedule.verifier_reach import missed_duty, out_of_range
from explorer_core.schedule.verifier_reasons import check_reason
from explorer_core.schedule.verifier_rules import Rules, Wrong


def check_rule_reason(rules: Rules, reason: Reason) -> str:
    """A sentence on what was confirmed. Raises Wrong if the reason does not hold."""
    if "relaxed" in reason.details or reason.type not in _CHECKERS:
        return check_reason(_relaxed(rules, reason.details.get("relaxed", {})), reason)
    return _CHECKERS[reason.type](rules, reason)


def _apart(rules: Rules, names: Any) -> tuple[list[Aircraft], list[Leg]]:
    """The aircraft of these types, or of all, and their legs. They must share none with other types."""
    if names is None:
        return list(rules.fleet), list(rules.schedule.legs)
    if not isinstance(names, list) or not all(isinstance(name, str) for name in names):
        raise Wrong("The reason's types cannot be read.")
    legs = [leg for leg in rules.schedule.legs if not rules.types_for(leg).isdisjoint(names)]
    if shared := [leg for leg in legs if not rules.types_for(leg).issubset(names)]:
        raise Wrong(f"Leg {shared[0].id} may also be flown by a type that the reason leaves out.")
    return [aircraft for aircraft in rules.fleet if aircraft.type in names], legs


def _relaxed(rules: Rules, how: Any) -> Rules:
    """The rules of a schedule with no airline rule, once it is confirmed to be no harder than this one."""
    schedule = rules.schedule
    if not isinstance(how, dict):
        raise Wrong('The reason\'s "relaxed" cannot be read.')
    fleet, legs = _apart(rules, [how["type"]] if "type" in how else None)
    gamma, turn = how.get("gamma", rules.gamma), how.get("min_turn", schedule.min_turn)
    bases = how.get("bases", list(rules.bases))
    if not (
        isinstance(gamma, int) and isinstance(turn, int) and isinstance(bases, list) and gamma > 0 <= turn
    ):
        raise Wrong('The reason\'s "relaxed" cannot be read.')
    for name in {aircraft.type for aircraft in fleet}:
        if gamma < rules.gamma_of(name) or turn > min(rules.turns(name).values()):
            raise Wrong("The reason takes a shorter γ, or a longer turn, than some aircraft has.")
        if left_out := [base for base in rules.bases if base not in bases and may_check(rules, name, base)]:
            raise Wrong(f"The reason leaves out the base {left_out[0]}.")
    relaxed = Rules(
        Schedule(
            gamma=gamma,
            legs=tuple(Leg(*leg) for leg in legs),
            bases=tuple(Base(*base) for base in rules.bases.values() if base.airport in bases),
            aircraft=tuple(
                Aircraft(own.id or f"{number}", own.at, own.counter) for number, own in enumerate(fleet)
            ),
            airports=schedule.airports,
            min_turn=turn,
            day_start=schedule.day_start,
            ends=schedule.ends,
        )
    )
    relaxed.nights = rules.nights
    return relaxed


def _aircraft(rules: Rules, reason: Reason) -> Aircraft:
    for aircraft in rules.fleet:
        if aircraft.id == reason.details.get("aircraft"):
            return aircraft
    raise Wrong("The reason must name an aircraft of the fleet.")


def _leg(rules: Rules, reason: Reason) -> Leg:
    if len(reason.arcs) != 1 or reason.arcs[0] not in rules.schedule.leg_by_id:
        raise Wrong("This type of reason names exactly one leg of the schedule.")
    return rules.schedule.leg_by_id[reason.arcs[0]]


def _measure(reason: Reason) -> Measure:
    for measure in MEASURES:
        if measure.rule == reason.details.get("limit"):
            return measure
    raise Wrong('The reason\'s "limit" must be "hours" or "cycles".')


def _overdue_at_start(rules: Rules, reason: Reason) -> str:
    aircraft = _aircraft(rules, reason)
    if aircraft.counter <= rules.gamma_of(aircraft.type):
        raise Wrong(f"Aircraft {aircraft.id} does not start with its counter above its γ.")
    return f"Aircraft {aircraft.id} starts with its counter above its γ."


def _worn_at_start(rules: Rules, reason: Reason) -> str:
    aircraft, measure = _aircraft(rules, reason), _measure(reason)
    if measure.at_start(aircraft) <= measure.most(rules, aircraft.type) + ROUNDING:
        raise Wrong(f"Aircraft {aircraft.id} starts within its {measure.rule}.")
    return f"Aircraft {aircraft.id} starts with more {measure.rule} than its limit."


def _no_aircraft(rules: Rules, reason: Reason) -> str:
    leg, name, legs = _leg(rules, reason), reason.details.get("type"), rules.schedule.legs
    if not rules.types_for(leg):
        return f"The fleet has no aircraft that may fly leg {leg.id}."
    fleet = [aircraft for aircraft in rules.fleet if name in (None, aircraft.type)]
    turns = {aircraft.type: rules.turns(aircraft.type)[leg.origin] for aircraft in fleet}
    leaving = sum(
        other.origin == leg.origin
        and other.departure <= leg.departure
        and rules.types_for(other) <= turns.keys()
        for other in legs
    )
    ready = sum(aircraft.at == leg.origin for aircraft in fleet) + sum(
        any(other.arrival + turns[own] <= leg.departure for own in turns.keys() & rules.types_for(other))
        for other in legs
        if other.destination == leg.origin
    )
    if leaving <= ready:
        raise Wrong(f"{leg.origin} has enough aircraft for its departures up to leg {leg.id}.")
    return f"By {moment_text(leg.departure)}, more legs have left {leg.origin} than aircraft were ready."


def _room(rules: Rules, fleet: list[Aircraft], legs: list[Leg], nights: range) -> int:
    """The most checks for these nights. A stay gives one only if it begins and ends in time."""
    room = 0
    for name, base in rules.bases.items():
        if not any(may_check(rules, own, name) for own in {aircraft.type for aircraft in fleet}):
            continue
        starting = sum(aircraft.at == name for aircraft in fleet)
        arrivals = sorted(leg.arrival for leg in legs if leg.destination == name)
        departures = sorted(leg.departure for leg in legs if leg.origin == name)
        for night in nights:
            opens, closes = rules.window(name, night)
            begun = starting + bisect_right(arrivals, closes - base.duration)
            over = bisect_right(departures, min(closes - base.duration, opens + base.duration - 1))
            room += max(0, begun - over if base.capacity is None else min(base.capacity, begun - over))
    return room


def _fewest_to_fly(moves: list[tuple[int, int, str]]) -> int:
    """The aircraft that these moves take, turns aside: (moment, +1 to leave or -1 to land, airport)."""
    shortfall, worst = Counter[str](), Counter[str]()
    for _, change, airport in sorted(moves):
        shortfall[airport] += change
        worst[airport] = max(worst[airport], shortfall[airport])
    return worst.total()


def _no_room(rules: Rules, reason: Reason) -> str:
    fleet, legs = _apart(rules, reason.details.get("types"))
    by_text, ends = {iso_text(night): night for night in rules.nights}, reason.details.get("nights")
    if not isinstance(ends, list) or len(ends) != 2 or not all(str(end) in by_text for end in ends):
        raise Wrong("The reason must give a first and a last night of this schedule.")
    nights = range(by_text[ends[0]], by_text[ends[1]] + 1, DAY)
    if rules.schedule.ends == "open":
        moves = [(leg.departure, 1, leg.origin) for leg in legs] + [
            (leg.arrival, -1, leg.destination) for leg in legs
        ]
        begun = _fewest_to_fly([move for move in moves if move[0] < nights.start])
        going_on = _fewest_to_fly([(-when, -sign, at) for when, sign, at in moves if when >= nights.stop - 1])
        longest = max((rules.gamma_of(aircraft.type) for aircraft in fleet), default=1)
        needed = max(0, begun + going_on - len(fleet)) * (len(nights) // longest)
    else:
        from_start = nights.start == rules.nights.start
        needed = sum(
            (len(nights) + (own.counter - 1) * from_start) // rules.gamma_of(own.type) for own in fleet
        )
    if needed <= (room := _room(rules, fleet, legs, nights)):
        raise Wrong(f"Those nights are known to need {count(needed, 'check')}, and have room for {room:,}.")
    return f"Those nights need {count(needed, 'check')}, and have room for at most {room:,}."


def _too_much_flying(rules: Rules, reason: Reason) -> str:
    (fleet, legs), measure = _apart(rules, reason.details.get("types")), _measure(reason)
    limits = [measure.most(rules, aircraft.type) for aircraft in fleet]
    in_hand = sum(_whole(limit - measure.at_start(own)) for limit, own in zip(limits, fleet, strict=True))
    given_back = _whole(max(limits, default=0)) * _room(rules, fleet, legs, rules.nights)
    if not sum(map(measure.use, legs)) > in_hand + given_back:
        raise Wrong(f"The aircraft and their checks may have enough {measure.rule} for the legs.")
    return f"The legs take more {measure.rule} than the aircraft have, with every check that could be made."


def _whole(amount: float) -> float:
    """An amount rounded down, since legs take whole minutes and whole cycles."""
    return amount if amount == inf else floor(amount + ROUNDING)


_CHECKERS: dict[str, Callable[[Rules, Reason], str]] = {
    "overdue-at-start": _overdue_at_start,
    "worn-at-start": _worn_at_start,
    "no-aircraft": _no_aircraft,
    "no-room": _no_room,
    "too-much-flying": _too_much_flying,
    "missed-duty": lambda rules, reason: missed_duty(rules, _aircraft(rules, reason)),
    "out-of-range": lambda rules, reason: out_of_range(rules, _leg(rules, reason), _measure(reason)),
}
