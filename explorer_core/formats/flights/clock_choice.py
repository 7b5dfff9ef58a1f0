"""Deciding whether a file's times are local, and which clock its schedule runs on."""

from __future__ import annotations

from collections.abc import Sequence
from operator import attrgetter

from explorer_core.airports import zone_of
from explorer_core.formats.flights.flight import Flight, FlightFile
from explorer_core.formats.flights.one_clock import Timekeeper, likely_minutes
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Report
from explorer_core.formats.values.moments import minutes_of
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import named_offset, offset_at_local, offset_text

_SAMPLE_FLIGHTS = 500


def _durations_show_local_times(flights: Sequence[Flight]) -> bool:
    """Whether flights between zones fit their stated or likely durations far better in local times."""
    misfit_on_clock = misfit_if_local = allowance = 0.0
    for flight in flights[:: len(flights) // _SAMPLE_FLIGHTS + 1]:
        leaves = minutes_of(flight.departure)
        here, there = offset_at_local(flight.origin, leaves), offset_at_local(flight.destination, leaves)
        if flight.arrival is None or flight.departure.offset is not None or not here or not there:
            continue
        if shift := there.minutes - here.minutes:
            likely = flight.duration or likely_minutes(flight.origin, flight.destination) or 0
            apparent = minutes_of(flight.arrival) - leaves
            misfit_on_clock += abs(apparent % DAY - likely)
            misfit_if_local += abs((apparent - shift) % DAY - likely)
            allowance += 20 + likely / 5
    return misfit_if_local < min(misfit_on_clock / 2, allowance)


def _times_are_local(
    source: FlightFile, flights: Sequence[Flight], values: OptionValues, report: Report
) -> bool:
    moments = {*map(attrgetter("departure"), flights), *filter(None, map(attrgetter("arrival"), flights))}
    if any(moment.had_seconds for moment in moments):
        report.warnings.append("Times are whole minutes: seconds were dropped.")
    if all(moment.offset is not None for moment in moments):
        return False
    report.used_options.add("times")
    if values.times or source.is_export:
        return values.times == "local"
    because = source.local_because
    if not because and _durations_show_local_times(source.flights or flights):
        because = "as the durations show"
    if because:
        report.assume("local times", f"Times are each airport's local time, {because} (--times).")
    else:
        report.assume(
            "times all on one clock", "Times without an offset are all on one clock, by default (--times)."
        )
    return bool(because)


def timekeeper_for(
    source: FlightFile,
    flights: Sequence[Flight],
    airports: Sequence[str],
    values: OptionValues,
    report: Report,
) -> Timekeeper:
    """A timekeeper with its clock set. `airports` has the busiest first."""
    keeper = Timekeeper(_times_are_local(source, flights, values, report), source, report)
    keeper.learn_offsets(flights, airports)
    report.used_options.add("clock")
    keeper.name = str(source.settings.get("clock", ""))
    if (offset := named_offset(keeper.name)) is not None and not keeper.local:
        keeper.clock = offset
        if values.clock not in (None, offset):
            report.warnings.append(
                f"The file's times are on its own clock, {keeper.name}, so --clock was ignored."
            )
    elif values.clock is not None:
        keeper.clock, keeper.name = values.clock, offset_text(values.clock)
    elif (
        keeper.local
        or any(flight.departure.offset is not None for flight in flights)
        or (not source.is_export and all(map(zone_of, airports)))
    ):
        first = min(map(minutes_of, set(map(attrgetter("departure"), flights))))
        keeper.clock = keeper.local_offset(airports[0], first).minutes
        keeper.name = offset_text(keeper.clock)
        report.assume(
            f"the clock {keeper.name}",
            f"The clock is {keeper.name}, that of the busiest airport, {airports[0]}, by default (--clock).",
        )
    return keeper
