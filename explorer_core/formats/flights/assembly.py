"""From a file's flights to a schedule: the dates, the clock, the ids and the bases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache, partial
from typing import Any

from explorer_core.airports import zone_of
from explorer_core.errors import Fault, InputError
from explorer_core.formats.flights.flight import NO_FLIGHTS, Flight, traffic, wanted_days
from explorer_core.formats.flights.one_clock import Timekeeper, durations_show_local_times, minutes_of
from explorer_core.formats.flights.one_period import one_period
from explorer_core.formats.flights.timetable import Service, fly_timetable, period_of
from explorer_core.formats.native.instance_reader import schedule_with_legs
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.options.applying import with_bases
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import FlightOffer
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.lookalikes import match_names
from explorer_core.formats.values.moments import date_of, named_offset, offset_text
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Leg, Schedule

USUAL_MIN_TURN = 30


@dataclass
class FlightFile:
    """Dated flights, or the services of a timetable, and what the file says about them."""

    flights: list[Flight] = field(default_factory=list)
    services: list[Service] = field(default_factory=list)
    local_because: str = ""
    """Why times are local, if the format or the headers say so."""
    settings: dict[str, Any] = field(default_factory=dict)
    """Fields as in our JSON. With a "kind", the file is our own export, and is taken as it stands."""
    cancelled_rows: list[int] = field(default_factory=list)
    row_word: str = "row"


def _in_capitals(source: FlightFile, report: Report) -> None:
    """Where every name is an airport's code, its letter case does not matter."""
    listed = source.flights or [service.flight for service in source.services]
    names = traffic((flight.origin, flight.destination) for flight in listed)
    if "kind" in source.settings or all(map(str.isupper, names)) or not all(map(zone_of, names)):
        return

    def capitals(flight: Flight) -> Flight:
        return flight._replace(origin=flight.origin.upper(), destination=flight.destination.upper())

    source.flights = [capitals(flight) for flight in source.flights]
    source.services = [service._replace(flight=capitals(service.flight)) for service in source.services]
    report.notes.append("Airport codes were put in capitals.")


def _flights_wanted(source: FlightFile, values: OptionValues, report: Report) -> list[Flight]:
    listed = source.flights or [service.flight for service in source.services]
    days = sorted({flight.day for flight in source.flights}) or period_of(source.services) or ()
    airports = traffic((flight.origin, flight.destination) for flight in listed)
    report.offer = replace(report.offer or FlightOffer(), dates=tuple(map(date_of, days)), airports=airports)
    report.used_options.add("dates")
    wanted = wanted_days(values)
    if values.given.repeats and values.day is None and listed and "kind" not in source.settings:
        wanted = one_period(source.flights, source.services, wanted, values.given.repeats, report)
    if source.services:
        report.raise_faults()
        flights = fly_timetable(source.services, wanted)
    else:
        flights = [flight for flight in listed if wanted is None or flight.day in wanted]
        if left_out := len(listed) - len(flights):
            report.notes.append(f"Left out {count(left_out, 'row')} with other dates.")
    if not flights:
        report.raise_faults()
        if wanted is None or not listed:
            raise InputError(NO_FLIGHTS)
        span = f"The file runs from {date_of(days[0])} to {date_of(days[-1])}." if days else ""
        if values.day is not None:
            raise InputError(Fault(f"no flight leaves on {date_of(values.day)}.", "--day", span))
        raise InputError(Fault(f"no flight leaves on {values.given.dates}.", "--dates", span))
    if wanted is None:
        report.notes.append("All dates were read, by default (--dates).")
    if cancelled := len({flight.row for flight in flights}.intersection(source.cancelled_rows)):
        report.notes.append(f"Kept {count(cancelled, 'cancelled flight')}, as part of the schedule.")
    if timeless := set(source.cancelled_rows).difference(flight.row for flight in listed):
        report.warnings.append(f"Left out {count(len(timeless), 'cancelled flight')} with no departure time.")
    return flights


def _times_are_local(source: FlightFile, flights: list[Flight], values: OptionValues, report: Report) -> bool:
    moments = [moment for flight in flights for moment in (flight.departure, flight.arrival) if moment]
    if any(moment.had_seconds for moment in moments):
        report.warnings.append("Times are whole minutes: seconds were dropped.")
    if all(moment.offset is not None for moment in moments):
        return False
    report.used_options.add("times")
    if values.times or "kind" in source.settings:
        return values.times == "local"
    because = source.local_because
    if not because and durations_show_local_times(source.flights or flights):
        because = "as the durations show"
    if because:
        report.notes.append(f"Times are each airport's local time, {because} (--times).")
    else:
        report.notes.append("Times without an offset are all on one clock, by default (--times).")
    return bool(because)


def _set_clock(
    keeper: Timekeeper, source: FlightFile, flights: list[Flight], values: OptionValues, report: Report
) -> str:
    """Returns its name, which is empty if nothing ties the file's times to UTC."""
    airports = list(traffic((flight.origin, flight.destination) for flight in flights))
    keeper.learn_offsets(flights, airports)
    report.used_options.add("clock")
    stated = str(source.settings.get("clock", ""))
    if (offset := named_offset(stated)) is not None and not keeper.local:
        keeper.clock = offset
        if values.clock not in (None, offset):
            report.warnings.append(
                f"The file's times are on its own clock, {stated}, so --clock was ignored."
            )
        return stated
    if values.clock is not None:
        keeper.clock = values.clock
        return offset_text(keeper.clock)
    has_offsets = any(flight.departure.offset is not None for flight in flights)
    if not (keeper.local or has_offsets) and ("kind" in source.settings or not all(map(zone_of, airports))):
        return stated
    first = min(minutes_of(flight.departure) for flight in flights)
    keeper.clock = keeper.local_offset(airports[0], first).minutes
    name = offset_text(keeper.clock)
    report.notes.append(
        f"The clock is {name}, that of the busiest airport, {airports[0]}, by default (--clock)."
    )
    return name


def _leg_ids(flights: Sequence[Flight], source: FlightFile, report: Report) -> list[str]:
    """An id depends on its own row alone, so it is the same whichever dates are read."""
    first_rows: dict[str, int] = {}
    for flight in source.flights or [service.flight for service in source.services]:
        if flight.id and first_rows.setdefault(flight.id, flight.row) != flight.row:
            cause = f"the id {quoted(flight.id)} is already used (row {first_rows[flight.id]})."
            advice = "Give each leg its own, or ignore the column with --column id=."
            report.fault(cause, f"row {flight.row}", advice)
    listed = source.flights or [service.flight for service in source.services]
    ordinals = {flight.row: ordinal for ordinal, flight in enumerate(listed, 1)}
    month_and_day = cache(lambda day: f"{date_of(day):%m%d}")

    def propose(position: int) -> str:
        flight = flights[position - 1]
        if flight.number:
            return f"{flight.number.replace(' ', '')}-{flight.origin}-{month_and_day(flight.day)}"
        return f"L{ordinals[flight.row]}" + (f"-{month_and_day(flight.day)}" if source.services else "")

    given = [flight.id for flight in flights]
    if source.services:  # A timetable that runs for over a year meets the same month and day again.
        return fill_ids([""] * len(given), lambda position: given[position - 1] or propose(position))
    return fill_ids(given, propose)


def _warn_of_repeats(legs: Sequence[Leg], report: Report) -> None:
    listings = Counter((leg.flight, leg.origin, leg.departure) for leg in legs if leg.flight)
    if repeated := [
        f"{flight} from {origin}" for (flight, origin, _), times in listings.items() if times > 1
    ]:
        report.warnings.append(
            f"Some flights are listed twice at one time, and each row was kept: {listing(repeated, 4)}."
        )


def _uses_types(flights: Sequence[Flight], source: FlightFile, values: OptionValues, report: Report) -> bool:
    types = sorted({flight.type for flight in flights} - {""})
    if types and (values.given.by_type or "kind" in source.settings):
        report.used_options.add("by_type")
        return True
    if types:
        report.notes.append(
            f"The aircraft types {listing(types)} are treated as one fleet, by default (--by-type)."
        )
    return False


def assemble(source: FlightFile, values: OptionValues, report: Report) -> Schedule:
    given = values.given
    _in_capitals(source, report)
    flights = _flights_wanted(source, values, report)
    keeper = Timekeeper(_times_are_local(source, flights, values, report), report, row_word=source.row_word)
    clock = _set_clock(keeper, source, flights, values, report)
    ids = _leg_ids(flights, source, report)
    by_type = _uses_types(flights, source, values, report)
    legs = [
        Leg(
            leg_id,
            flight.origin,
            flight.destination,
            leaves,
            lands,
            flight.number,
            flight.tail,
            flight.ferry,
            type=flight.type if by_type else "",
            pinned=flight.pinned,
        )
        for leg_id, flight, (leaves, lands) in zip(ids, flights, map(keeper.times, flights), strict=True)
    ]
    report.raise_faults()
    keeper.warn()
    _warn_of_repeats(legs, report)

    settings = {"min_turn": USUAL_MIN_TURN, **source.settings}
    if "min_turn" not in source.settings and given.min_turn is None and values.day is None:
        report.notes.append(f"The shortest turn is {USUAL_MIN_TURN} minutes, by default (--min-turn).")
    # A base stays an airport of the instance even if nothing flies there on the chosen dates.
    in_file = list(report.offer.airports if report.offer else ())
    stated_bases = [base.get("airport") for base in settings.get("bases", ())]
    kept = set(match_names(given.bases, in_file) if given.bases is not None else stated_bases)
    settings["airports"] = [airport for airport in in_file if airport in kept]
    schedule = schedule_with_legs(Fields(settings, "", report), tuple(legs), clock, values)
    if given.bases is None:
        return schedule
    start = min(leg.departure for leg in legs)

    local_offset = None if named_offset(clock) is None else partial(keeper.offset_of, moment=start)
    return with_bases(schedule, given.bases, values, report, local_offset)
