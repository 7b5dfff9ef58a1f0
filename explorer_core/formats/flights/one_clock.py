"""Putting flights' times on one clock."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache

from explorer_core.airports import distance_km, zone_of
from explorer_core.formats.flights.flight import Flight, FlightFile
from explorer_core.formats.report import Report, quoted, rows_text
from explorer_core.formats.values.moments import Moment, minutes_of
from explorer_core.phrases import count, listing
from explorer_core.schedule.times import DAY, iso_text, moment_text
from explorer_core.schedule.zones import (
    LocalOffset,
    offset_at_local,
    offset_at_utc,
    steady_offset,
)

_TAXI_MINUTES, _KM_A_MINUTE = 30, 13.5
_LONGEST_LIKELY_FLIGHT = 20 * 60
_RULES = {
    "skipped": "does not exist, as the clocks go forward; it was read as if they had not changed yet",
    "repeated": "comes twice, as the clocks go back; the first was taken",
}


def likely_minutes(origin: str, destination: str) -> float | None:
    """About how long a jet takes from gate to gate, if both airports are known."""
    distance = distance_km(origin, destination)
    return None if distance is None else _TAXI_MINUTES + distance / _KM_A_MINUTE


@dataclass
class Timekeeper:
    """Puts times on the `clock`, which has a `name` if anything ties it to UTC.

    With `local` false, a time without an offset is on the clock already.
    """

    local: bool
    source: FlightFile
    report: Report
    clock: int = 0
    name: str = ""
    known_offsets: dict[str, dict[int, int]] = field(default_factory=dict)
    """For airports with no known zone, by day: what the file states or implies."""
    _oddities: dict[str, None] = field(default_factory=dict)
    _long_rows: dict[int, None] = field(default_factory=dict)
    _mismatched_rows: dict[int, None] = field(default_factory=dict)

    def _zone(self, airport: str) -> str:
        """The name under which to look up an airport's zone."""
        return self.source.zones.get(airport, airport)

    def learn_offsets(self, flights: Sequence[Flight], airports: Sequence[str]) -> None:
        unknown = {airport for airport in airports if zone_of(self._zone(airport)) is None}
        needed: dict[str, int] = {}
        for flight in flights if unknown else ():
            ends = ((flight.origin, flight.departure, -1), (flight.destination, flight.arrival, 1))
            for (airport, moment, sign), (other, *_) in zip(ends, reversed(ends), strict=True):
                if airport not in unknown or moment is None:
                    continue
                offset = moment.offset
                if offset is None and self.local:
                    needed.setdefault(airport, flight.row)
                    anchor = offset_at_local(other, minutes_of(flight.departure))
                    if anchor and flight.arrival and flight.duration:
                        gain = minutes_of(flight.arrival) - minutes_of(flight.departure) - flight.duration
                        offset = (anchor.minutes + sign * gain + 11 * 60) % DAY - 11 * 60
                if offset is not None:
                    self.known_offsets.setdefault(airport, {}).setdefault(flight.day, offset)
        if implied := [quoted(airport) for airport in needed if airport in self.known_offsets]:
            self.report.warnings.append(f"The time zone of {listing(implied)} was worked out from durations.")
        for airport, row in needed.items():
            if airport not in self.known_offsets:
                cause = f"the time zone of {quoted(airport)} is not known."
                advice = "Use its IATA or ICAO code, give times with offsets, or choose --times clock."
                rows = (each.row for each in flights if airport in (each.origin, each.destination))
                self.source.faults.fault(cause, f"{self.source.row_word} {row}", advice)
                self.source.faults.rows.update(rows)

    def _stated_offset(self, airport: str, day: int) -> int | None:
        by_day = self.known_offsets.get(airport)
        if not by_day:
            return None
        return by_day[day if day in by_day else min(by_day, key=lambda other: abs(other - day))]

    def offset_of(self, airport: str, moment: int) -> int | None:
        """An airport's offset from UTC at a moment on the clock, if it is known."""
        offset = offset_at_utc(self._zone(airport), moment - self.clock)
        return self._stated_offset(airport, moment // DAY) if offset is None else offset

    def local_offset(self, airport: str, written: int) -> LocalOffset:
        return offset_at_local(self._zone(airport), written) or LocalOffset(
            self._stated_offset(airport, written // DAY) or 0
        )

    def _on_clock(self, airport: str, written: int, offset: int | None, row: int | None) -> int:
        """A written time, moved to the clock. `row` is None for a time that is only being tried."""
        if offset is None and self.local:
            offset, oddity = self.local_offset(airport, written)
            if oddity and row is not None:
                when = moment_text(written)
                self._oddities[f"{when} at {airport} ({self.source.row_word} {row}) {_RULES[oddity]}."] = None
        return written if offset is None else written - offset + self.clock

    def _written_arrival(self, flight: Flight, arrival: Moment, departure: int) -> int:
        """The arrival with its date. Without one or a "+1", it is the first such time after the departure."""
        written = minutes_of(arrival, (flight.departure.day or 0) + (arrival.days_later or 0))
        if arrival.day is not None or arrival.days_later is not None:
            return written
        written -= DAY
        while self._on_clock(flight.destination, written, arrival.offset, None) < departure:
            written += DAY
        return written

    def _times(self, flight: Flight) -> tuple[int, int]:
        row, stated = flight.row, flight.arrival
        departure = self._on_clock(flight.origin, minutes_of(flight.departure), flight.departure.offset, row)
        arrival = departure + (flight.duration or 0)
        if stated is not None:
            written = self._written_arrival(flight, stated, departure)
            decides = flight.duration is None or stated.day is not None
            landing = self._on_clock(flight.destination, written, stated.offset, row if decides else None)
            if flight.duration and landing != arrival:
                self._mismatched_rows[row] = None
            elif not flight.duration and stated.day is None and landing - departure > _LONGEST_LIKELY_FLIGHT:
                self._long_rows[row] = None
            arrival = landing if decides else arrival
        if arrival <= departure and row not in self.source.faults.rows:
            self.source.faults.fault(
                f"it lands at {iso_text(arrival)}, not after it leaves at {iso_text(departure)}.",
                f"{self.source.row_word} {row}",
                "Check the arrival." if self.local else "If these are local times, choose --times local.",
            )
        return departure, arrival

    def all_times(self, flights: Sequence[Flight]) -> list[tuple[int, int]]:
        """Each flight's departure and arrival. Plain times far from a clock change take a short cut."""

        @cache
        def midnight(airport: str, day: int) -> int | None:
            offset = steady_offset(self._zone(airport), day) if self.local else self.clock
            return None if offset is None else day * DAY - offset + self.clock

        times = []
        for flight in flights:
            _, _, origin, destination, departure, arrival, duration = flight[:7]
            day, leaves, offset, _, _ = departure
            lands_on, lands, lands_offset, later, _ = arrival or departure
            if offset is None and lands_on is None and lands_offset is None and later is None:
                here, there = midnight(origin, day), midnight(destination, day)
                if here is not None and there is not None and leaves is not None and lands is not None:
                    leaves += here
                    minutes = (there + lands - leaves) % DAY
                    if 0 < minutes <= _LONGEST_LIKELY_FLIGHT and (duration == minutes or duration is None):
                        times.append((leaves, leaves + minutes))
                        continue
            times.append(self._times(flight))
        return times

    def warn(self) -> None:
        warnings, oddities = self.report.warnings, list(self._oddities)
        warnings += oddities[:5]
        if oddities[5:]:
            warnings.append(
                f"A clock change affects {count(len(oddities) - 5, 'more time')} in the same way."
            )
        if self._long_rows:
            warnings.append(f"Flights last over 20 hours in {self._rows(self._long_rows)}. Check the times.")
        if self._mismatched_rows:
            warnings.append(
                f"Duration and arrival time disagree in {self._rows(self._mismatched_rows)}. "
                "The duration was used, unless the arrival has a date."
            )

    def _rows(self, rows: dict[int, None]) -> str:
        return rows_text(rows, self.source.row_word)
