"""From a file's flights to a schedule: the dates, the clock, the ids, the types and the bases."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from functools import partial
from operator import attrgetter

from explorer_core.errors import Fault, InputError
from explorer_core.formats.flights.airport_names import name_by_codes
from explorer_core.formats.flights.clock_choice import timekeeper_for
from explorer_core.formats.flights.flight import NO_FLIGHTS, Flight, FlightFile, traffic, wanted_days
from explorer_core.formats.flights.legs import leg_ids, legs_of
from explorer_core.formats.flights.one_clock import Timekeeper
from explorer_core.formats.flights.one_period import natural_period, one_period
from explorer_core.formats.flights.plausibility import (
    check_turn,
    warn_of_airlines,
    warn_of_far_dates,
    warn_of_odd_lengths,
    warn_of_one_way,
    warn_of_repeats,
)
from explorer_core.formats.flights.timetable import fly_timetable, period_of
from explorer_core.formats.native.json_fields import Fields
from explorer_core.formats.native.schedule_reader import schedule_with_legs
from explorer_core.formats.options.applying import base_names_in, with_bases
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import FIRST_ROWS, FlightOffer
from explorer_core.formats.report import Report
from explorer_core.formats.values.moments import date_of
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.zones import named_offset

USUAL_MIN_TURN = 30


def _offer(source: FlightFile, report: Report) -> FlightOffer:
    days = sorted(set(map(attrgetter("day"), source.flights))) or period_of(source.services) or ()
    return replace(
        report.offer or FlightOffer(),
        dates=tuple(map(date_of, days)),
        airports=traffic(source.routes),
        types=tuple(sorted(set(map(attrgetter("type"), source.listed)) - {""})),
        period=natural_period(source, days),
        is_export=source.is_export,
    )


def _flights_wanted(
    source: FlightFile, offer: FlightOffer, values: OptionValues, report: Report
) -> list[Flight]:
    report.used_options.add("dates")
    wanted = wanted_days(values)
    if source.services or not source.flights:
        if not (source.faults.skip and source.services):
            source.faults.settle(report)
        if not source.services:
            raise InputError(NO_FLIGHTS)
    if values.given.repeats and values.day is None and not source.is_export:
        wanted = one_period(source.flights, source.services, wanted, values.given.repeats, report)
    if source.services:
        flights = fly_timetable(source.services, wanted)
    else:
        flights = (
            source.flights if wanted is None else [each for each in source.flights if each.day in wanted]
        )
        if left_out := len(source.flights) - len(flights):
            report.notes.append(f"Left out {count(left_out, 'row')} with other dates.")
    if not flights:
        source.faults.settle(report)
        if wanted is None:
            raise InputError(NO_FLIGHTS)
        span = f"The file runs from {offer.dates[0]} to {offer.dates[-1]}." if offer.dates else ""
        if values.day is not None:
            raise InputError(Fault(f"no flight leaves on {date_of(values.day)}.", "--day", span))
        raise InputError(
            Fault(f"no flight leaves on {values.given.dates or 'these dates'}.", "--dates", span)
        )
    if wanted is None:
        report.assume("all dates", "All dates were read, by default (--dates).")
    kept_rows = source.cancelled_rows if flights is source.flights else map(attrgetter("row"), flights)
    if cancelled := len(set(source.cancelled_rows).intersection(kept_rows)):
        report.notes.append(f"Kept {count(cancelled, 'cancelled flight')}, as part of the schedule.")
    return flights


def _uses_types(offer: FlightOffer, values: OptionValues, report: Report) -> bool:
    if offer.types and (values.given.by_type or offer.is_export):
        report.used_options.add("by_type")
        return True
    if offer.types:
        report.assume(
            "one fleet, though the file has aircraft types (--by-type)",
            f"The file has the aircraft types {listing(offer.types)}, "
            "but all count as one fleet, by default (--by-type).",
        )
    return False


def _settings(
    source: FlightFile, offer: FlightOffer, served: Collection[str], values: OptionValues, report: Report
) -> Fields:
    given = values.given
    settings = {"min_turn": USUAL_MIN_TURN, **source.settings}
    if values.day is None and "min_turn" not in source.settings and given.min_turn is None:
        report.assume(
            f"turns of {USUAL_MIN_TURN} minutes",
            f"The shortest turn is {USUAL_MIN_TURN} minutes, by default (--min-turn).",
        )
    if values.day is None and not (source.is_export or "ends" in settings or values.ends or given.repeats):
        report.assume("closed ends", "The ends are closed, by default (--ends).")
    # These two are set here, since a large schedule is slow to copy.
    settings |= {
        name: int(number) for name in ("gamma", "min_turn") if (number := getattr(given, name)) is not None
    }
    # A base stays an airport of the instance even if nothing flies there on the chosen dates.
    stated_bases = [base.get("airport") for base in settings.get("bases", ())]
    kept = set(stated_bases if given.bases is None else base_names_in(given.bases, list(offer.airports)))
    return Fields(
        {**settings, "airports": [name for name in offer.airports if name in kept or name in served]},
        "",
        report,
    )


def _schedule(
    legs: list[Leg], keeper: Timekeeper, settings: Fields, values: OptionValues, report: Report
) -> Schedule:
    """The schedule with its bases, whose windows are in local time if the clock is known."""
    if values.given.bases is None:
        return schedule_with_legs(settings, tuple(legs), keeper.name, values)
    first = min(legs, key=attrgetter("departure"))
    offset = None if named_offset(keeper.name) is None else partial(keeper.offset_of, moment=first.departure)
    # A large schedule is slow to copy, so its legs go in last. The first one fixes the bases' windows.
    few = legs if keeper.source.settings else [first]
    schedule = schedule_with_legs(settings, tuple(few), keeper.name, values)
    return replace(with_bases(schedule, values.given.bases, values, report, offset), legs=tuple(legs))


def assemble(source: FlightFile, values: OptionValues, report: Report) -> Schedule:
    """The schedule of a file's flights, with warnings wherever it does not fit their data."""
    if not source.is_export:
        name_by_codes(source, report)
    report.offer = offer = _offer(source, report)
    flights = _flights_wanted(source, offer, values, report)
    routes = (
        source.routes
        if flights is source.flights
        else Counter(map(attrgetter("origin", "destination"), flights))
    )
    keeper = timekeeper_for(source, flights, list(traffic(routes)), values, report)
    times = keeper.all_times(flights)
    source.faults.settle(report)
    if bad := source.faults.rows:
        times = [each for each, flight in zip(times, flights, strict=True) if flight.row not in bad]
        if not (flights := [flight for flight in flights if flight.row not in bad]):
            raise InputError(NO_FLIGHTS)
        routes = Counter(map(attrgetter("origin", "destination"), flights))
    legs = legs_of(flights, leg_ids(flights, source, report), times, _uses_types(offer, values, report))
    report.raise_faults()
    keeper.warn()
    schedule = _schedule(
        legs, keeper, _settings(source, offer, traffic(routes), values, report), values, report
    )
    if not source.is_export:
        warn_of_repeats(legs, report)
        warn_of_odd_lengths(legs, keeper.local, report)
        warn_of_one_way(routes, report)
        if source.flights:
            warn_of_far_dates(flights, source.row_word, report)
        if not offer.carriers:
            warn_of_airlines(flights, report)
    report.offer = replace(
        offer,
        turn=check_turn(schedule, report) if values.day is None and not source.is_export else None,
        sources=tuple(source.cells_of(flight.row) for flight in flights[:FIRST_ROWS]),
    )
    return schedule
