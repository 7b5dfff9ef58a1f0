"""Making the legs of a file's flights, and their ids."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache, partial
from operator import attrgetter

from explorer_core.formats.flights.flight import Flight, FlightFile
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.identifiers import fill_ids
from explorer_core.formats.values.moments import date_of
from explorer_core.schedule.instance import Leg


def leg_ids(flights: Sequence[Flight], source: FlightFile, report: Report) -> list[str]:
    """Each flight's id. It depends on its own row alone, so it is the same whichever dates are read."""
    first_rows: dict[str, int] = {}
    for flight in filter(attrgetter("id"), source.listed):
        if first_rows.setdefault(flight.id, flight.row) != flight.row:
            cause = f"the id {quoted(flight.id)} is already used (row {first_rows[flight.id]})."
            advice = "Give each leg its own, or leave the column out with --column id=."
            report.fault(cause, f"row {flight.row}", advice)
    all_numbered = all(map(attrgetter("number"), flights))
    ordinals = {} if all_numbered else {flight.row: at for at, flight in enumerate(source.listed, 1)}
    suffix = cache(lambda day: f"-{date_of(day):%m%d}")
    proposed = [
        f"{flight.number.replace(' ', '')}-{flight.origin}{suffix(flight.day)}"
        if flight.number
        else f"L{ordinals[flight.row]}{suffix(flight.day) if source.services else ''}"
        for flight in flights
    ]
    if not first_rows and len(set(proposed)) == len(proposed):
        return proposed
    given = [flight.id for flight in flights]
    if source.services:  # A timetable that runs for over a year meets the same month and day again.
        return fill_ids([""] * len(given), lambda place: given[place - 1] or proposed[place - 1])
    return fill_ids(given, lambda place: proposed[place - 1])


def legs_of(
    flights: Sequence[Flight], ids: list[str], times: list[tuple[int, int]], by_type: bool
) -> list[Leg]:
    plain = partial(tuple.__new__, Leg)  # Twice as fast as the constructor, for a leg with no airline rule.
    legs = []
    for leg_id, (leaves, lands), flight in zip(ids, times, flights, strict=True):
        _, _, origin, destination, _, _, _, _, number, tail, ferry, kind, pinned = flight
        fields = leg_id, origin, destination, leaves, lands, number, tail, ferry
        has_rule = pinned or (kind and by_type)
        legs.append(Leg(*fields, type=kind * by_type, pinned=pinned) if has_rule else plain(fields))
    return legs
