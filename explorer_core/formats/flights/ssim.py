"""Schedule data sets in the format of chapter 7 of IATA's Standard Schedules Information Manual."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import NamedTuple, TypeVar

from explorer_core.errors import InputError
from explorer_core.formats.flights.assembly import assemble
from explorer_core.formats.flights.bad_rows import RowFaults
from explorer_core.formats.flights.flight import Flight, FlightFile, Service, choose_carrier
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.report import Note, Report, quoted
from explorer_core.formats.unwrapping.encodings import Text
from explorer_core.formats.values.moments import Moment, parse_day
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import DAY
from explorer_core.schedule.zones import parse_offset

_Value = TypeVar("_Value")

_RECORD_LENGTH = 200
_SIGNATURE = re.compile(
    r"^1AIRLINE STANDARD SCHEDULE|^2[UL]\w\w[\w ] {5}.{4}\d\d[A-Z]{3}\d\d|^3.{13}(?:\d\d[A-Z]{3}\d\d){2}",
    re.MULTILINE | re.IGNORECASE,
)
_MOST_LEGS_OF_FLIGHT = 20
_SHOWN_FIELDS = {"Departure": (37, 52), "Arrival": (55, 70), "Days": (29, 35), "Period": (15, 28)}
_OPEN_ENDED = "00XXX00"
_POSITIONING_SERVICE = "P"
_SURFACE_SERVICES = "UV"
# Column 149 of a leg says who flies it, and data element 050 names the flight of which it is a copy.
_CODE_SHARE_MARKS, _WET_LEASE_MARKS, _DUPLICATE_ELEMENT = "LZ", "SX", "050"
_SURFACE_EQUIPMENT = {"BUS", "HOV", "LCH", "LMO", "RFS", "TRN", "TRS"}


class _Record(NamedTuple):
    number: int
    text: str
    in_utc: bool


def looks_like_ssim(head: str) -> bool:
    return bool(_SIGNATURE.search(head[:5000]))


def _records(text: Text) -> Iterator[tuple[int, str]]:
    """Each record with its number. Some systems write them with no line breaks between them."""
    number = 0
    for line in text.whole().split("\n"):
        line = line.rstrip()
        for start in range(0, len(line) or 1, _RECORD_LENGTH):
            number += 1
            yield number, line[start : start + _RECORD_LENGTH].upper().ljust(_RECORD_LENGTH)


def _matching(pattern: str, hint: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(hint)
        return text

    return parse


_station = _matching(r"[A-Z0-9]{3}", "A station is a three-letter code.")
_time = _matching(r"(?:[01][0-9]|2[0-3])[0-5][0-9]|2400", "A time is four digits, such as 0830.")
_days = _matching(
    r"(?! {7})[1 ][2 ][3 ][4 ][5 ][6 ][7 ]", "Each day's digit has its own place, as in 1 3 5 7."
)
_rate = _matching(r"[ 1-9]", "It is blank for every week, or 2 for every other.")
_variations = _matching(r"[ A0-9]{2}", "Each is a number of days, or A for the day before.")


@cache
def _date(text: str) -> int | None:
    if not re.fullmatch(r"\d\d[A-Z]{3}\d\d", text):
        raise ValueError("A date is written as 05JAN26.")
    return None if text == _OPEN_ENDED else parse_day(text)


def _minutes(time: str) -> int:
    return int(time[:2]) * 60 + int(time[2:])


def _flight_number(record: str) -> str:
    return f"{record[2:5].strip()} {record[5:9].strip().lstrip('0')}{record[1].strip()}"


def _service(number: int, record: str, in_utc: bool, report: RowFaults) -> Service | None:
    """A leg record's service, or None after a fault. Columns count from 1, as in the manual."""

    def field(first: int, last: int, parse: Callable[[str], _Value]) -> _Value | None:
        text = record[first - 1 : last]
        try:
            return parse(text)
        except ValueError as hint:
            report.fault(
                f"{quoted(text)} is not understood.", f"line {number}, columns {first}-{last}", str(hint)
            )
            return None

    first, last, days = field(15, 21, _date), field(22, 28, _date), field(29, 35, _days)
    rate, variations = field(36, 36, _rate), field(193, 194, _variations)
    origin, destination = field(37, 39, _station), field(55, 57, _station)
    # The aircraft's own times; the passengers' stand beside them, and serve if those are blank.
    leaves = field(44, 47, _time) if record[43:47].strip() else field(40, 43, _time)
    lands = field(58, 61, _time) if record[57:61].strip() else field(62, 65, _time)
    offsets = field(48, 52, parse_offset), field(66, 70, parse_offset)
    if first is not None and last is not None and last < first:
        report.fault("the period ends before it starts.", f"line {number}, columns 15-28")
    if number in report.rows or not (days and rate and origin and destination and leaves and lands):
        return None

    # A leg's period is its own, so the date variations matter only by their difference.
    days_later = None
    if variations and variations.strip(" 0"):
        at_departure, at_arrival = (-1 if mark == "A" else int(mark.strip() or 0) for mark in variations)
        days_later = at_arrival - at_departure
    # Times in UTC become local ones, which keeps what the file says about each station's offset.
    shifts = [(offset or 0) * in_utc for offset in offsets]
    departure_day, departure = divmod(_minutes(leaves) + shifts[0], DAY)
    arrival_day, arrival = divmod(_minutes(lands) + shifts[1], DAY)
    if days_later is not None:
        days_later += arrival_day - departure_day
    flight = Flight(
        number,
        departure_day if in_utc else 0,
        origin,
        destination,
        Moment(departure_day, departure, offsets[0]),
        Moment(None, arrival, offsets[1], days_later),
        number=_flight_number(record),
        ferry=record[13] == _POSITIONING_SERVICE,
        type=record[72:75].strip(),
    )
    weekdays = frozenset(day for day, mark in enumerate(days) if mark != " ")
    return Service(flight, weekdays, first, last, int(rate.strip() or 1))


def _own_flights(legs: list[_Record], copies: set[int], report: Report) -> list[_Record]:
    """The legs that the carrier's aircraft fly: no road, rail or sea services, and no code shares."""
    flown = [
        leg
        for leg in legs
        if leg.text[13] not in _SURFACE_SERVICES and leg.text[72:75] not in _SURFACE_EQUIPMENT
    ]
    own = [leg for leg in flown if leg.text[148] not in _CODE_SHARE_MARKS and leg.number not in copies]
    if surface := len(legs) - len(flown):
        report.notes.append(Note(f"Left out {count(surface, 'record')} of road, rail or sea services."))
    if len(own) < len(flown):
        if not own:
            raise InputError("every flight of this carrier is a code share, which another airline flies.")
        kept = {leg.number for leg in own}
        shared = dict.fromkeys(_flight_number(leg.text) for leg in flown if leg.number not in kept)
        report.warnings.append(
            f"Left out {count(len(shared), 'code share')}, which other airlines fly: {listing(shared, 5)}."
        )
    if leased := dict.fromkeys(_flight_number(leg.text) for leg in own if leg.text[148] in _WET_LEASE_MARKS):
        report.warnings.append(
            f"Another company flies {listing(leased, 5)} for this airline, but they were kept."
        )
    return own


def read_ssim(text: Text, values: OptionValues, report: Report) -> Schedule:
    """The schedule of one carrier's own flights in an SSIM file."""
    legs: list[_Record] = []
    copies: set[int] = set()
    modes: set[str] = set()
    mode = last_type = ""
    for number, record in _records(text):
        if record[0] == "2":
            mode = record[1]
            if mode not in "UL":
                report.fault(f"the time mode is {quoted(mode)}.", f"line {number}, column 2", "It is U or L.")
        elif record[0] == "3":
            legs.append(_Record(number, record, mode == "U"))
            modes.add(mode)
        elif record[0] == "4" and record[30:33] == _DUPLICATE_ELEMENT:
            # A segment record follows its leg's, and repeats its flight, itinerary and leg number.
            copies.update(
                leg.number for leg in legs[-_MOST_LEGS_OF_FLIGHT:] if leg.text[1:13] == record[1:13]
            )
        elif record[0] not in "0145" and record.strip() and last_type:
            cause = f"{quoted(record.strip())} is not a record."
            report.fault(cause, f"line {number}", "Each starts in column 1 with its type, from 1 to 5.")
        if record[0] in "12345":
            last_type = record[0]
    carrier = choose_carrier(Counter(record[2:5].strip() for _, record, _ in legs), values, report)
    flown = _own_flights([leg for leg in legs if leg.text[2:5].strip() in (carrier, "")], copies, report)

    if last_type != "5":
        report.warnings.append("The file has no trailer record, so it may be cut short.")
    if "" in modes:
        report.warnings.append("No carrier record gives the time mode, so times were taken as local.")
    else:
        named = listing(sorted("in UTC" if mode == "U" else "local" for mode in modes))
        report.notes.append(f"Times are {named}, as the file says. Dates to choose by are local.")
    report.raise_faults()
    faults = RowFaults(skip=values.given.skip_bad_rows, total=len(flown))
    services = [service for leg in flown if (service := _service(*leg, faults))]
    records = {leg.number: leg.text for leg in flown}

    def cells_of(number: int) -> dict[str, str]:
        return {name: records[number][first - 1 : last] for name, (first, last) in _SHOWN_FIELDS.items()}

    return assemble(FlightFile(faults, cells_of, services=services, row_word="line"), values, report)
