"""Check the reasons that say where an aircraft cannot get to, by trying every chain of legs."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import inf

from explorer_core.schedule.instance import Aircraft, Leg
from explorer_core.schedule.verifier_airline import ROUNDING, Measure, may_check
from explorer_core.schedule.verifier_rules import ENDLESS, Rules, Wrong


def _departures(rules: Rules, name: str) -> Iterator[tuple[Leg, bool]]:
    """Each leg in order of departure, and whether it leaves no aircraft of this type on the ground."""
    legs = rules.schedule.legs
    standing = Counter(aircraft.at for aircraft in rules.fleet)
    at_most = Counter(aircraft.at for aircraft in rules.fleet if aircraft.type == name)
    moves = [(leg.arrival, False, leg) for leg in legs] + [(leg.departure, True, leg) for leg in legs]
    for _, leaves, leg in sorted(moves, key=lambda move: move[:2]):
        if leaves:
            standing[leg.origin] -= 1
            at_most[leg.origin] -= rules.types_for(leg) == {name}
            yield leg, min(standing[leg.origin], at_most[leg.origin]) <= 0
        else:
            standing[leg.destination] += 1
            at_most[leg.destination] += name in rules.types_for(leg)


def missed_duty(rules: Rules, aircraft: Aircraft) -> str:
    """Confirm, in a sentence, that no route meets all of the aircraft's pins and planned time.

    Raises Wrong if one does.
    """
    schedule, turns = rules.schedule, rules.turns(aircraft.type)
    spans = [(work.start, work.end, work.at) for work in schedule.planned if work.aircraft == aircraft.id]
    pins = [leg for leg in schedule.legs if leg.pinned == aircraft.id]

    def may_stay(airport: str, lands: int, leaves: int) -> bool:
        return not any(lands <= pin.departure < leaves for pin in pins) and all(
            at == airport and end <= leaves for start, end, at in spans if lands <= start <= leaves
        )

    def may_take(leg: Leg) -> bool:
        is_busy = any(leg.departure < start < leg.arrival for start, _, _ in spans)
        is_busy = is_busy or any(
            pin is not leg and leg.departure <= pin.departure < leg.arrival for pin in pins
        )
        return aircraft.type in rules.types_for(leg) and leg.pinned in ("", aircraft.id) and not is_busy

    landings: dict[str, list[int]] = defaultdict(list, {aircraft.at: [-ENDLESS]})
    for leg, empties in _departures(rules, aircraft.type):
        here = leg.origin
        ready = (lands for lands in reversed(landings[here]) if lands + turns[here] <= leg.departure)
        if landings[here] and may_take(leg) and any(may_stay(here, lands, leg.departure) for lands in ready):
            landings[leg.destination].append(leg.arrival)
        if empties:
            landings[here] = [lands for lands in landings[here] if lands > leg.departure]
    if any(may_stay(airport, lands, ENDLESS) for airport, moments in landings.items() for lands in moments):
        raise Wrong(f"Some chain of legs takes aircraft {aircraft.id} everywhere that it must be.")
    return f"No chain of legs takes aircraft {aircraft.id} everywhere that it must be."


def out_of_range(rules: Rules, target: Leg, measure: Measure) -> str:
    """Confirm, in a sentence, that no aircraft can fly the leg within its limit. Raises Wrong if one can."""
    for name in {aircraft.type for aircraft in rules.fleet}:
        turns, limit = rules.turns(name), measure.most(rules, name) + ROUNDING
        landings: dict[str, list[tuple[int, float]]] = defaultdict(list)
        for aircraft in rules.fleet:
            if aircraft.type == name:
                landings[aircraft.at].append((-ENDLESS, measure.at_start(aircraft)))
        for leg, empties in _departures(rules, name):
            here, least = leg.origin, inf
            for lands, used in landings[here] if name in rules.types_for(leg) else ():
                if lands + turns[here] <= leg.departure:
                    if may_check(rules, name, here) and rules.nights_of_stay(here, lands, leg.departure):
                        least = 0
                        break
                    least = min(least, used)
            if least < inf and least + measure.use(leg) <= limit:
                if leg is target:
                    raise Wrong(f"Some chain of legs reaches leg {leg.id} with enough {measure.rule} left.")
                landings[leg.destination].append((leg.arrival, least + measure.use(leg)))
            if empties:
                landings[here] = [landing for landing in landings[here] if landing[0] > leg.departure]
    return f"No chain of legs reaches leg {target.id} with enough {measure.rule} left to fly it."
