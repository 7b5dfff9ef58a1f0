"""Check the reasons for "infeasible". Each is argued afresh from the schedule and the reason's data."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.instance import Aircraft, Leg
from explorer_core.schedule.times import DAY, from_iso, moment_text
from explorer_core.schedule.verifier_rules import ENDLESS, Rules, Wrong
from explorer_core.schedule.verifier_traffic import Traffic


def check_reason(rules: Rules, reason: Reason) -> str:
    """A sentence on what was confirmed. Raises Wrong if the reason does not hold."""
    checker = _CHECKERS.get(reason.type)
    if checker is None:
        raise Wrong(f'"{reason.type}" is not a type of reason for a schedule.')
    if unknown := [name for name in reason.vertices if name not in rules.schedule.airports]:
        raise Wrong(f"The schedule has no airport {unknown[0]}.")
    if unknown := [name for name in reason.arcs if name not in rules.schedule.leg_by_id]:
        raise Wrong(f"The schedule has no leg {unknown[0]}.")
    return checker(rules, reason)


def _moment(text: Any) -> int:
    try:
        return from_iso(text)
    except (TypeError, ValueError):
        raise Wrong(f"The reason's details need a moment such as 2026-01-05T03:00, not {text!r}.") from None


def _listed(reason: Reason, key: str, kind: type) -> list[Any]:
    items = reason.details.get(key, [])
    if not isinstance(items, list) or not all(isinstance(item, kind) for item in items):
        raise Wrong(f'The reason\'s "{key}" cannot be read.')
    return items


def _only_leg(rules: Rules, reason: Reason) -> Leg:
    if len(reason.arcs) != 1:
        raise Wrong("This type of reason names exactly one leg.")
    return rules.schedule.leg_by_id[reason.arcs[0]]


class _Run:
    """The nights that a reason is about. Each aircraft that `is_due` needs a check for one of them."""

    def __init__(self, rules: Rules, reason: Reason) -> None:
        ends = [_moment(text) for text in _listed(reason, "nights", str)]
        if len(ends) != 2 or ends[0] > ends[1] or any(night not in rules.nights for night in ends):
            raise Wrong("The reason must give a first and a last night of this schedule.")
        self.rules, self.nights = rules, range(ends[0], ends[1] + 1, DAY)
        self.traffic = Traffic(rules)
        if len(self.nights) < rules.gamma and ends[0] != rules.nights[0]:
            raise Wrong(
                f"With γ = {rules.gamma}, no check is needed within {count(len(self.nights), 'night')}."
            )
        self.is_open = rules.schedule.ends == "open"
        closings = [rules.window(base, ends[1])[1] for base in rules.bases]
        self.last_chance = max([*closings, ends[1] if self.is_open else -ENDLESS])

    def is_due(self, aircraft: Aircraft) -> bool:
        return aircraft.counter + len(self.nights) > self.rules.gamma

    def allows_check(self, airport: str, landed: int, leaves: int) -> bool:
        return bool(self.rules.nights_of_stay(airport, landed, leaves, self.nights))

    def is_spared(self, aircraft: Aircraft, first_departure: int) -> bool:
        """Whether an aircraft that first flies at this moment, at the latest, can do without a check."""
        if not self.is_open:
            return not self.is_due(aircraft)
        was_checked = self.rules.nights_of_stay(aircraft.at, -ENDLESS, min(first_departure, self.nights[-1]))
        counted = len(self.nights) - bisect_right(self.nights, first_departure)
        return not counted or (1 if was_checked else aircraft.counter) + counted <= self.rules.gamma

    def check_reachable(
        self, landings: Iterable[tuple[str, int]], not_before: int = -ENDLESS, avoiding: Collection[str] = ()
    ) -> str | None:
        """Where an aircraft could get its check after one of these landings, or finish before it is due."""
        stack, seen = list(landings), set(avoiding)
        while stack:
            airport, landed = stack.pop()
            leaves = self.traffic.must_leave_by(airport, landed)
            finishes = self.is_open and leaves == ENDLESS and landed < self.nights[-1]
            if finishes or self.allows_check(airport, landed, leaves):
                return airport
            for leg in self.traffic.onward(airport, landed, not_before):
                if leg.arrival < self.last_chance and leg.id not in seen:
                    seen.add(leg.id)
                    stack.append((leg.destination, leg.arrival))
        return None


def _no_aircraft(rules: Rules, reason: Reason) -> str:
    leg = _only_leg(rules, reason)
    if Traffic(rules).staying(leg.origin, leg.departure) >= 0:
        raise Wrong(f"{leg.origin} has enough aircraft for its departures up to leg {leg.id}.")
    return (
        f"By {moment_text(leg.departure)}, more legs have left {leg.origin} than aircraft were ready there."
    )


def _overdue_at_start(rules: Rules, reason: Reason) -> str:
    for aircraft in rules.fleet:
        if aircraft.id == reason.details.get("aircraft", aircraft.id) and aircraft.counter > rules.gamma:
            return f"Aircraft {aircraft.id} starts with its counter above γ = {rules.gamma}."
    raise Wrong(f"The aircraft named does not start with its counter above γ = {rules.gamma}.")


def _no_base(rules: Rules, reason: Reason) -> str:
    if rules.bases:
        raise Wrong(f"The schedule does have a base: {listing(rules.bases)}.")
    if rules.schedule.ends == "open":
        raise Wrong("With open ends, having no base proves nothing: each aircraft may fly only briefly.")
    if all(aircraft.counter + len(rules.nights) <= rules.gamma for aircraft in rules.fleet):
        raise Wrong("No aircraft needs a check before the schedule ends.")
    return "There is no base, and an aircraft needs a check before the schedule ends."


def _unreachable_leg(rules: Rules, reason: Reason) -> str:
    leg, run = _only_leg(rules, reason), _Run(rules, reason)
    if base := run.check_reachable([(leg.destination, leg.arrival)]):
        raise Wrong(f"After leg {leg.id}, an aircraft can still get its check at {base}.")
    # Going back in time: for each airport, the departures from which the leg can be reached.
    leading: dict[str, list[int]] = defaultdict(list, {leg.origin: [leg.departure]})

    def last_useful_departure(airport: str, landed: int) -> int | None:
        earliest, latest = landed + rules.schedule.min_turn, run.traffic.must_leave_by(airport, landed)
        position = bisect_left(leading[airport], -latest, key=lambda moment: -moment)
        return next(
            (moment for moment in leading[airport][position : position + 1] if moment >= earliest), None
        )

    for earlier in sorted(rules.schedule.legs, key=lambda other: -other.departure):
        if (leaves := last_useful_departure(earlier.destination, earlier.arrival)) is not None:
            if run.allows_check(earlier.destination, earlier.arrival, leaves):
                raise Wrong(f"An aircraft can get its check at {earlier.destination} before leg {leg.id}.")
            leading[earlier.origin].append(earlier.departure)
    for aircraft in rules.fleet:
        leaves = last_useful_departure(aircraft.at, -ENDLESS)
        if leaves is not None and (
            run.is_spared(aircraft, leaves) or run.allows_check(aircraft.at, -ENDLESS, leaves)
        ):
            raise Wrong(f"An aircraft that starts at {aircraft.at} can fly leg {leg.id} and not be overdue.")
    return f"No route through leg {leg.id} has a check for the nights named."


def _forbid_waits(run: _Run, waits: Iterable[Mapping[str, Any]]) -> int:
    """Close these waits as ways to a check, and return how many aircraft they had room for."""
    room = 0
    for wait in waits:
        airport, moment = wait.get("airport"), _moment(wait.get("past"))
        if airport not in run.rules.schedule.airports:
            raise Wrong(f"The schedule has no airport {airport}.")
        room += max(0, run.traffic.staying(airport, moment))
        run.traffic.forbid_staying(airport, moment)
    return room


def _late_starters(run: _Run, starting: Iterable[Aircraft]) -> int:
    """The most of these aircraft that can still be waiting for their first leg when the run begins."""
    traffic, most = run.traffic, 0
    for airport, number in Counter(aircraft.at for aircraft in starting).items():
        if traffic.must_leave_by(airport, -ENDLESS) >= run.nights[0]:
            earlier = traffic.departures[airport][: bisect_left(traffic.departures[airport], run.nights[0])]
            most += min([number, *(max(0, traffic.staying(airport, moment)) for moment in earlier)])
    return most


def _too_many_due(rules: Rules, reason: Reason) -> str:
    """Count a group of aircraft, close the ways out that the reason lists, and look for another way."""
    run, moment = _Run(rules, reason), _moment(reason.details.get("moment"))
    legs, airports, exits = rules.schedule.legs, set(reason.vertices), set(reason.arcs)
    earlier = [leg for leg in legs if leg.departure < moment]
    if earlier and not all(map(run.is_due, rules.fleet)):
        raise Wrong(f"Not every aircraft under way at {moment_text(moment)} needs a check in those nights.")
    if earlier and any(run.allows_check(base, -ENDLESS, moment - 1) for base in rules.bases):
        raise Wrong(f"A check for those nights can be over before {moment_text(moment)}.")
    if earlier and run.is_open and max(leg.departure for leg in earlier) >= run.nights[0]:
        raise Wrong(f"An aircraft under way at {moment_text(moment)} may have begun too late to be due.")
    starting = [aircraft for aircraft in rules.fleet if aircraft.at in airports and run.is_due(aircraft)]
    inbound = [leg for leg in earlier if leg.destination in airports]
    due = len(starting) + len(inbound) - sum(leg.origin in airports for leg in earlier)
    if reason.details.get("due", due) != due:
        raise Wrong(f"{count(due, 'aircraft')} would be due there, not {reason.details['due']}.")

    freed = _listed(reason, "starts", str)
    held = [aircraft for aircraft in starting if aircraft.at not in freed]
    room = len(exits) + len(starting) - len(held) + _forbid_waits(run, _listed(reason, "waits", dict))
    room += _late_starters(run, held) if run.is_open else 0
    if room >= due:
        raise Wrong(f"{count(due, 'aircraft')} would be due, and the ways listed have room for {room:,}.")
    landings = [(leg.destination, leg.arrival) for leg in inbound if leg.id not in exits]
    landings += [(aircraft.at, -ENDLESS) for aircraft in held]
    if base := run.check_reachable(landings, moment, exits):
        raise Wrong(f"There is a way to a check at {base} that the reason does not list.")
    return f"Of {count(due, 'aircraft')} due at {listing(reason.vertices)}, at most {room:,} can get a check."


_CHECKERS = {
    "no-aircraft": _no_aircraft,
    "overdue-at-start": _overdue_at_start,
    "no-base": _no_base,
    "stranded": _too_many_due,
    "unreachable-leg": _unreachable_leg,
    "too-many-due": _too_many_due,
}
