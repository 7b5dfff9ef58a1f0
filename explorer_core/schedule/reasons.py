"""Why a schedule is infeasible: sentences to check by hand, with the data for a chart and the verifier."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.bottleneck import Bottleneck
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.network import Network
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.routing import Routing
from explorer_core.schedule.times import iso_text, moment_text
from explorer_core.schedule.timetable import Timetable, lowest_night


def span_details(start: int, end: int) -> dict[str, Any]:
    """The details that tell a chart which stretch of time to light."""
    return {"from": iso_text(start), "to": iso_text(end)}


def nights_details(first: int, last: int, *moments: int) -> dict[str, Any]:
    """The details of a reason about the nights from `first` to `last`. Its span takes in the `moments`."""
    span = span_details(min(first, last, *moments), max(first, last, *moments))
    return {**span, "nights": [iso_text(first), iso_text(last)]}


def _run_details(table: Timetable, run: range, *moments: int) -> dict[str, Any]:
    return nights_details(table.nights[run[0]], table.nights[run[-1]], *moments)


def _nights_text(table: Timetable, run: range) -> str:
    first, last = moment_text(table.nights[run[0]]), moment_text(table.nights[run[-1]])
    return f"the night at {first}" if len(run) == 1 else f"the {len(run):,} nights from {first} to {last}"


def _check_text(table: Timetable, run: range) -> str:
    return f"a check for {'one of ' * (len(run) > 1)}{_nights_text(table, run)}"


def _rule_text(table: Timetable, run: range) -> str:
    who = "every aircraft"
    if table.open_ends:
        who += " that flies both before and after them" if run[0] else " that is in service for long enough"
        return f"With γ = {table.gamma}, {_check_text(table, run)} is needed by {who}."
    if len(run) < table.gamma:
        who += f" whose counter starts at {table.gamma - run[-1]} or more"
    return f"With γ = {table.gamma}, {who} needs {_check_text(table, run)}."


def _leg_text(leg: Leg) -> str:
    return f"{leg.id} ({leg.origin} to {leg.destination}, {moment_text(leg.departure)})"


def _group_text(table: Timetable, run: range, due: int, airports: Sequence[str], moment: int) -> str:
    who = f"{due:,} of them {'is' if due == 1 else 'are'}"
    if moment <= table.legs[0].departure:
        return f"At the start, {who} at {listing(airports)}"
    return (
        f"Just before {moment_text(moment)}, when no such check can be over yet, "
        f"{who} at or on the way to {listing(airports)}"
    )


def no_aircraft(schedule: Schedule, leg: Leg, lacking: int) -> Reason:
    """The reason that `leg` finds nobody ready, in a fleet that is `lacking` so many aircraft."""
    airport, moment = leg.origin, leg.departure
    leaving = sum(other.origin == airport and other.departure <= moment for other in schedule.legs)
    starting = sum(aircraft.at == airport for aircraft in schedule.aircraft or ())
    landed = sum(
        other.destination == airport and other.arrival + schedule.min_turn <= moment
        for other in schedule.legs
    )
    message = (
        f"Leg {_leg_text(leg)} has no aircraft. Up to that moment {airport} has "
        f"{count(leaving, 'departure')}, but {count(starting, 'aircraft')} starting there and "
        f"{count(landed, 'arrival')} with {count(schedule.min_turn, 'minute')} to turn. "
        f"The legs need {count(lacking, 'more aircraft')}."
    )
    details = {**span_details(night_range(schedule).start, moment), "lacking": lacking}
    return Reason("no-aircraft", message, [airport], [leg.id], details=details)


def overdue_at_start(table: Timetable, aircraft: Aircraft) -> Reason:
    """The reason that an aircraft starts with its counter above γ."""
    start = table.nights.start
    when = f" on {moment_text(start)}" if table.nights else ""
    message = (
        f"Aircraft {aircraft.id} starts at {aircraft.at}{when} with counter {aircraft.counter}, "
        f"which is already above γ = {table.gamma}."
    )
    details = {**(span_details(start, start) if table.nights else {}), "aircraft": aircraft.id}
    return Reason("overdue-at-start", message, [aircraft.at], details=details)


def no_base(table: Timetable, aircraft: Aircraft) -> Reason:
    """The reason that an aircraft falls due in a schedule without a base."""
    run = table.run_ending(table.gamma - aircraft.counter)
    message = (
        f"There is no base, and with γ = {table.gamma} aircraft {aircraft.id}, "
        f"which starts at {aircraft.at}, needs {_check_text(table, run)}."
    )
    details = {**_run_details(table, run), "aircraft": aircraft.id}
    return Reason("no-base", message, [aircraft.at], details=details)


def stranded(table: Timetable, night: int, airport: str, moment: int, due: int, legs: list[Leg]) -> Reason:
    """The reason that `due` aircraft are at a non-base at `moment`, and only these `legs` leave in time."""
    run, deadline = table.run_ending(night), table.latest_start(night)
    leaving = f"only {count(len(legs), 'leg')} out of it" if legs else "no leg out of it"
    message = (
        f"An aircraft is stranded at {airport}, which is not a base. {_rule_text(table, run)} "
        f"{_group_text(table, run, due, [airport], moment)}. From then on, {leaving} "
        f"{'land' if len(legs) > 1 else 'lands'} by {moment_text(deadline)}, the last moment to begin one."
    )
    details = {**_run_details(table, run, moment, deadline), "moment": iso_text(moment), "due": due}
    return Reason("stranded", message, [airport], [leg.id for leg in legs], details=details)


def unreachable_leg(table: Timetable, night: int, leg: Leg) -> Reason:
    """The reason that no route through `leg` covers `night`."""
    run = table.run_ending(night)
    message = (
        f"No aircraft can fly leg {_leg_text(leg)} and be maintained. {_rule_text(table, run)} "
        f"No chain of legs that reaches {leg.origin} in time for it allows such a check, "
        f"and nor does any that goes on from {leg.destination}."
    )
    if table.open_ends:
        message += " No route through it begins late enough, or finishes early enough, to do without."
    elif len(run) < table.gamma:
        message += " No aircraft with a lower counter can reach it."
    airports = list(dict.fromkeys([leg.origin, leg.destination]))
    details = _run_details(table, run, leg.departure, leg.arrival)
    return Reason("unreachable-leg", message, airports, [leg.id], details=details)


def too_many_due(network: Network, found: Bottleneck) -> Reason:
    """The reason that a bottleneck gives."""
    table = network.table
    run, legs = table.run_ending(found.night), [table.legs[index] for index in found.legs]
    starts = sorted({table.airport[start] for start in found.starts})
    waits = [(network.airport[node], network.moment[node], network.waiting[node]) for node in found.waits]
    ways = [f"flying {'one of ' * (len(legs) > 1)}{listing(map(_leg_text, legs), 6)}"] if legs else []
    if waits:
        places = (f"{airport} past {moment_text(moment)} ({room:,} can)" for airport, moment, room in waits)
        ways.append(f"staying at {listing(places, 6)}")
    if starts:
        ways.append(f"starting at {listing(starts)} ({len(found.starts):,} do)")
    if found.unflown:
        places = (f"{airport} ({room:,} can)" for airport, room in found.unflown.items())
        ways.append(f"not having flown yet, at {listing(places, 6)}")
    room = len(legs) + len(found.starts) + sum(room for _, _, room in waits) + sum(found.unflown.values())
    outcome = "No chain of legs from there leads to such a check."
    if room:
        get = "get such a check" + " or do without" * table.open_ends
        outcome = f"At most {room:,} can {get}, since that takes {', or '.join(ways)}."
    group = _group_text(table, run, found.due, found.airports, found.moment)
    details = {
        **_run_details(table, run, found.moment, table.latest_start(found.night)),
        "moment": iso_text(found.moment),
        "due": found.due,
        "room": room,
        "waits": [
            {"airport": airport, "past": iso_text(moment), "room": most} for airport, moment, most in waits
        ],
        "starts": starts,
        **({"unflown": list(found.unflown)} if found.unflown else {}),
    }
    message = f"More aircraft are due than can get to a base. {_rule_text(table, run)} {group}. {outcome}"
    return Reason("too-many-due", message, found.airports, [leg.id for leg in legs], details=details)


def exhaustive(attempt: Routing, nights: range) -> Reason:
    """The reason that an exact search found no routing for these nights.

    It points at where the `attempt` runs overdue, and at its way there. That is a hint, and proves nothing.
    """
    table, places, legs = attempt.table, set(), []
    for landing, missed in sorted(attempt.overdue.items()):
        if in_range := (missed & table.nights_before(nights.stop)) >> nights.start:
            night = nights.start + lowest_night(in_range)
            places.add(table.airport[landing])
            while landing < len(table.legs) and table.arrival[landing] >= table.run_begins(night):
                legs.append(table.legs[landing].id)
                landing = attempt.previous[landing]
    airports = sorted(places)
    fresh = ", even if all begin them fresh from a check" if nights[0] else ""
    message = (
        f"An exact search shows that with γ = {table.gamma} no routing keeps every aircraft maintained over "
        f"{_nights_text(table, nights)}{fresh}. The best attempt runs overdue at {listing(airports)}."
    )
    return Reason(
        "exhaustive", message, airports, list(dict.fromkeys(legs)), details=_run_details(table, nights)
    )
