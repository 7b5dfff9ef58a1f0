"""Reasons, found by counting, why a timetable cannot be flown for ever in any way at all."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from math import ceil, inf

from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.repeating.circle import Circle, Station, imbalance, limits_in_minutes
from explorer_core.schedule.repeating.words import each_period, fleet_text, of_type, when
from explorer_core.schedule.times import DAY

_AT_ALL = "So the timetable cannot be flown at all"
_MOST_LAPS, _MOST_NAMED = 40, 7


def unbalanced(schedule: Schedule) -> Reason | None:
    """The reason, if some airport has more landings than departures of a type in a period."""
    surplus = imbalance(schedule)
    if not surplus:
        return None
    places = [
        f"{airport} {'gains' if number > 0 else 'loses'} {abs(number)}{of_type(schedule, type)}"
        for (airport, type), number in sorted(surplus.items(), key=lambda item: -abs(item[1]))
    ]
    if len(places) > _MOST_NAMED + 1:
        places[_MOST_NAMED:] = [f"{len(places) - _MOST_NAMED} more are uneven"]
    ferries = sum(number for number in surplus.values() if number > 0)
    message = (
        f"As many aircraft must leave an airport as land there, but {each_period(schedule)} "
        f"{listing(places)}. {_AT_ALL} without {count(ferries, 'ferry flight')} {each_period(schedule)}."
    )
    rows = [
        {"airport": airport, "type": type, "surplus": number} for (airport, type), number in surplus.items()
    ]
    airports = list(dict.fromkeys(airport for airport, _ in surplus))
    return Reason("unbalanced", message, airports, details={"airports": rows, "ferries": ferries})


def counted_reason(circle: Circle) -> Reason | None:
    """The first reason that counting finds in a balanced timetable, if any."""
    return _no_base(circle) or _unreachable_leg(circle) or next(_too_few_checks(circle), None)


def _no_base(circle: Circle) -> Reason | None:
    seen: set[Station] = set()
    for first in circle.stations.values():
        if first in seen:
            continue
        seen.add(first)
        joined = [first]
        for station in joined:
            found = dict.fromkeys(circle.destination[leg] for leg in station.departures)
            joined += [each for each in found if each not in seen]
            seen.update(found)
        if not any(station.hangar for station in joined):
            airports = sorted(station.airport for station in joined)
            message = (
                f"The aircraft{of_type(circle.schedule, first.type)} that fly at {listing(airports)} never "
                f"reach a base that can check them. {_AT_ALL}."
            )
            return Reason("no-base", message, airports, details={"type": first.type})
    return None


def _latest_checks(circle: Circle) -> list[int]:
    """For each leg, a night after which its aircraft cannot have had a check before it leaves."""
    gamma = max(limits.nights for limits in circle.limits())
    laps = min(_MOST_LAPS, (gamma + 3) // circle.days + 2)
    events = [(ready % circle.period, False, leg) for leg, ready in enumerate(circle.ready)]
    events = sorted(events + [(leaves, True, leg) for leg, leaves in enumerate(circle.leaves)])
    # Before the first lap nothing is known, so anyone may be fresh, and may have waited for ever.
    latest = [leaves // DAY + 1 for leaves in circle.leaves]
    waiting = dict.fromkeys(circle.stations.values(), (1, -FOREVER))
    last_out = {(circle.origin[leg], leaves): leg for leg, leaves in enumerate(circle.leaves)}
    for lap in range(laps):
        for within, is_departure, leg in events:
            moment = lap * circle.period + within
            station = circle.origin[leg] if is_departure else circle.destination[leg]
            night, landed = waiting[station]
            if not is_departure:
                shift = moment - circle.ready[leg]
                waiting[station] = max(night, latest[leg] + shift // DAY), min(landed, moment - station.turn)
                continue
            if station.hangar and (nights := station.hangar.nights(landed, moment)):
                night = max(night, nights[-1])
            latest[leg] = min(latest[leg], night - lap * circle.days)
            empties = not circle.schedule.spares and circle.next_empty(station, moment) == moment
            if empties and leg == last_out[station, within]:
                waiting[station] = -FOREVER, FOREVER
    return latest


def _unreachable_leg(circle: Circle) -> Reason | None:
    schedule, backwards = circle.schedule, Circle(circle.schedule, backwards=True)
    gaps = []
    for leg, (last, first, limits) in enumerate(
        zip(_latest_checks(circle), _latest_checks(backwards), circle.limits(), strict=True)
    ):
        before = circle.dated(leg, last * DAY)
        after = schedule.legs[leg].arrival + backwards.leaves[leg] - first * DAY
        gaps.append(((after - before) // DAY - limits.nights, -leg, before, limits.nights))
    excess, index, before, gamma = max(gaps)
    if excess <= 0:
        return None
    flight = schedule.legs[-index]
    counter = max(1, (flight.departure - before) // DAY + 1)
    message = (
        f"Whichever aircraft flies {flight.id} ({flight.origin}→{flight.destination}, "
        f"{when(schedule, flight.departure)}) is on day {counter} or later since its last check, and reaches "
        f"day {excess + gamma} before it can have another, but γ = {gamma}. "
        f"{_AT_ALL} by {fleet_text(schedule, sum(circle.smallest_fleet.values()))}."
    )
    airports = list(dict.fromkeys((flight.origin, flight.destination)))
    return Reason("unreachable-leg", message, airports, [flight.id], details={"nights": excess + gamma})


def _present(circle: Circle, station: Station, night: int) -> int:
    """The aircraft on the ground when the night's earliest check would end, or landing in time for one."""
    assert station.hangar
    first_end = night * DAY + station.hangar.opens + station.hangar.duration
    last_start = night * DAY + station.hangar.closes - station.hangar.duration
    empty, period = station.empty[0], circle.period
    landed = sum(
        (max(first_end, last_start) - circle.lands[leg]) // period - (empty - circle.ready[leg]) // period
        for leg in station.arrivals
    )
    return landed - sum(
        (first_end - 1 - circle.leaves[leg]) // period - (empty - circle.leaves[leg]) // period
        for leg in station.departures
    )


def _need(circle: Circle, type: str) -> tuple[Fraction, str]:
    """The checks that a type needs in a period, on average, and why."""
    limits, fleet = limits_in_minutes(circle.schedule, type), circle.smallest_fleet[type]
    flown = [leg.arrival - leg.departure for leg in circle.schedule.legs if leg.type == type]
    who = of_type(circle.schedule, type)
    needs = [
        (Fraction(fleet * circle.days, limits.nights), f"{fleet:,} aircraft{who} at γ = {limits.nights}")
    ]
    if 0 < limits.minutes < inf:
        hours = f"{sum(flown) / 60:,.1f} hours{who}, at most {limits.minutes / 60:g} between checks"
        needs.append((Fraction(sum(flown), int(limits.minutes)), hours))
    if limits.cycles < inf:
        cycles = f"{count(len(flown), 'leg')}{who}, at most {limits.cycles} between checks"
        needs.append((Fraction(len(flown), int(limits.cycles)), cycles))
    return max(needs, key=lambda need: need[0])


def checks_needed(circle: Circle) -> int:
    """A bound on the checks that rotations make in one period."""
    return sum(ceil(_need(circle, type)[0]) for type in circle.smallest_fleet)


def _too_few_checks(circle: Circle) -> Iterator[Reason]:
    schedule, types = circle.schedule, list(circle.smallest_fleet)
    for group in [[type] for type in types] + [types] * (len(types) > 1):
        stations = [each for each in circle.stations.values() if each.hangar and each.type in group]
        present: Counter[tuple[str, int, float]] = Counter()
        for station in stations:
            assert station.hangar
            for night in range(circle.days):
                room = station.hangar.capacity or inf
                present[station.airport, night, room] += _present(circle, station, night)
        spares = schedule.spares
        possible = int(
            min(
                sum(min(room, number + spares) for (_, _, room), number in present.items()),
                sum(min(room, number) for (_, _, room), number in present.items()) + spares * circle.days,
            )
        )
        needs = [_need(circle, type) for type in group]
        if (needed := sum(need for need, _ in needs)) > possible:
            bases = sorted({station.airport for station in stations})
            is_full = all(number >= room for (_, _, room), number in present.items())
            supply = "the hangars hold" if is_full else "the aircraft that stay there allow at most"
            message = (
                f"On average {round(float(needed), 2):,g} checks are needed {each_period(schedule)} "
                f"({'; '.join(why for _, why in needs)}), but at {listing(bases)} {supply} {possible:,}. "
                f"{_AT_ALL}{'' if is_full else ' with this fleet'}."
            )
            details = {"types": group, "needed": float(needed), "possible": possible}
            yield Reason("too-few-checks", message, bases, details=details)
