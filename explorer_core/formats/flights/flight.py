"""A flight as a file gives it, and the choices of carrier and dates that every such file shares."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.flights.bad_rows import RowFaults
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.questions import Choice, ChoiceNeeded, FlightOffer
from explorer_core.formats.report import Report, quoted
from explorer_core.formats.values.lookalikes import warn_of_lookalikes
from explorer_core.formats.values.moments import Moment, date_of
from explorer_core.phrases import count, listing

NO_FLIGHTS = "there are no flights in this file."
SOME_MONDAY = 20458  # 5 January 2026 starts as good a week as any.


class Flight(NamedTuple):
    """One row's flight. `day` is the date that --dates and --day go by; `departure` has a day and a time."""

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


class Service(NamedTuple):
    """A flight that repeats. Its `flight` is dated as if it were operated on day 0."""

    flight: Flight
    weekdays: frozenset[int]
    first: int | None = None
    last: int | None = None
    every_weeks: int = 1


@dataclass
class FlightFile:
    """Dated flights, or the services of a timetable, and what the file says about them."""

    faults: RowFaults
    cells_of: Callable[[int], Mapping[str, str]]
    """The cells of the row with a number, by header."""
    flights: list[Flight] = field(default_factory=list)
    services: list[Service] = field(default_factory=list)
    local_because: str = ""
    """Why times are local, if the format or the headers say so."""
    zones: dict[str, str] = field(default_factory=dict)
    """The time zones that the file names, by airport."""
    settings: dict[str, Any] = field(default_factory=dict)
    """Fields as in our JSON."""
    cancelled_rows: list[int] = field(default_factory=list)
    row_word: str = "row"

    @property
    def is_export(self) -> bool:
        """Whether this program wrote the file, which is then taken as it stands."""
        return "kind" in self.settings

    @property
    def listed(self) -> list[Flight]:
        """One flight for each row."""
        return self.flights or [service.flight for service in self.services]

    @cached_property
    def routes(self) -> Counter[tuple[str, str]]:
        """The rows from each origin to each destination."""
        return Counter(map(attrgetter("origin", "destination"), self.listed))


def by_traffic(counts: Mapping[str, int]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))


def traffic(routes: Mapping[tuple[str, str], int]) -> dict[str, int]:
    """Departures and arrivals at each airport, busiest first, from the flights on each route."""
    movements: Counter[str] = Counter()
    for route, flights in routes.items():
        for airport in route:
            movements[airport] += flights
    return by_traffic(movements)


def choose_carrier(rows: Mapping[str, int], values: OptionValues, report: Report) -> str:
    """The carrier to read, from the rows of each, in capitals. Rows that name none belong to every one."""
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
    """A flight's number with its carrier's code in front.

    >>> flight_number("F9", "100.0"), flight_number("HA", "HA10")
    ('F9 100', 'HA10')
    """
    number = number.removesuffix(".0") if carrier else number
    return (
        f"{carrier} {number}"
        if carrier and number[:1].isdigit() and not number.startswith(carrier)
        else number
    )
