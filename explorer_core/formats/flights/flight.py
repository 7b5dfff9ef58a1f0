"""A flight as a file gives it, and the choices of carrier and dates that every such file shares."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import Choice, ChoiceNeeded, FlightOffer
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.lookalikes import warn_of_lookalikes
from explorer_core.formats.values.moments import Moment, date_of
from explorer_core.phrases import count, listing

NO_FLIGHTS = "there are no flights in this file."
SOME_MONDAY = 20458  # 5 January 2026 starts as good a week as any.


class Flight(NamedTuple):
    """`day` is the date that --dates and --day go by. `departure` always has a day and a time."""

    row: int
    day: int
    origin: str
    destination: str
    departure: Moment
    arrival: Moment | None
    duration: int | None = None
    id: str = ""
    number: str = ""
    tail: str = ""
    ferry: bool = False
    type: str = ""
    pinned: str = ""


def by_traffic(counts: Mapping[str, int]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def traffic(routes: Iterable[tuple[str, str]]) -> dict[str, int]:
    """Departures and arrivals at each airport, busiest first."""
    return by_traffic(Counter(airport for route in routes for airport in route))


def choose_carrier(rows: Mapping[str, int], values: OptionValues, report: Report) -> str:
    """`rows` counts the rows of each carrier, in capitals. Rows that name none belong to every carrier."""
    carriers = by_traffic({carrier: number for carrier, number in rows.items() if carrier})
    report.offer = FlightOffer(carriers)
    if not rows:
        report.raise_faults()
        raise InputError(NO_FLIGHTS)
    warn_of_lookalikes(carriers, report)
    wanted = values.given.carrier
    if wanted is None and len(carriers) > 1:
        labels = {carrier: f"{carrier} ({count(number, 'row')})" for carrier, number in carriers.items()}
        message = (
            f"this file has {len(carriers)} carriers: {listing(carriers, 30)}. Choose one with --carrier."
        )
        raise ChoiceNeeded(message, Choice("carrier", "Which airline's flights should be read?", labels))
    if wanted is None or not carriers:
        return next(iter(carriers), "")
    report.used_options.add("carrier")
    chosen = wanted.strip().upper()
    if chosen not in carriers:
        advice = f"It has {listing(carriers, 30)}. {suggest_name(chosen, carriers)}"
        raise InputError(Fault(f"this file has no carrier {quoted(wanted)}.", "--carrier", advice))
    if others := sum(carriers.values()) - carriers[chosen]:
        report.notes.append(f"Kept the carrier {chosen}, and left out {count(others, 'row')} of others.")
    return chosen


def wanted_days(values: OptionValues) -> range | None:
    return values.days if values.day is None else range(values.day, values.day + 1)


def ask_for_dates(why: str, first: int | None) -> ChoiceNeeded:
    start = SOME_MONDAY if first is None else first
    week = f"{date_of(start)}..{date_of(start + 6)}"
    choice = Choice("dates", "Which dates should the timetable be flown on?", {week: "One week"})
    return ChoiceNeeded(f"{why} Give the dates to fly with --dates, such as --dates {week}.", choice)


def flight_number(carrier: str, number: str) -> str:
    """
    >>> flight_number("F9", "100.0"), flight_number("HA", "HA10")
    ('F9 100', 'HA10')
    """
    number = number.removesuffix(".0") if carrier else number
    return (
        f"{carrier} {number}"
        if carrier and number[:1].isdigit() and not number.startswith(carrier)
        else number
    )
