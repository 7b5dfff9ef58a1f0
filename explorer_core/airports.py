"""Where real airports are, and their time zones, by IATA or ICAO code. The table loads on first use."""

from __future__ import annotations

import csv
import math
import re
from functools import cache
from importlib.resources import files
from operator import itemgetter
from typing import NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

_EARTH_RADIUS_KM = 6371.0

# Codes that were retired or replaced, but are in older schedules: each with today's code for the same place.
_FORMER_CODES = {"ISN": "XWA", "PFN": "ECP", "TXL": "BER", "SXF": "BER"}


class _Airport(NamedTuple):
    name: str
    latitude: float
    longitude: float
    zone: str
    iata: str


@cache
def _airports() -> dict[str, _Airport]:
    # The package's own loader makes a dictionary for every airfield, and takes twice as long.
    by_code = {}
    with files("airportsdata").joinpath("airports.csv").open(encoding="utf-8") as table:
        rows = csv.reader(table)
        fields = itemgetter(*map(next(rows).index, ("name", "lat", "lon", "tz", "iata", "icao")))
        for name, latitude, longitude, zone, iata, icao in map(fields, rows):
            if iata:
                by_code[iata] = by_code[icao] = _Airport(name, float(latitude), float(longitude), zone, iata)
    for former, current in _FORMER_CODES.items():
        if current in by_code:
            by_code.setdefault(former, by_code[current])
    return by_code


def _find(code: str) -> _Airport | None:
    return _airports().get(code.upper()) if len(code) in (3, 4) else None


def place_of(code: str) -> tuple[float, float] | None:
    """Latitude and longitude in degrees, or None for a name that is no airport's code.

    >>> [round(degrees) for degrees in place_of("HNL")], place_of("B")
    ([21, -158], None)
    """
    airport = _find(code)
    return (airport.latitude, airport.longitude) if airport else None


def name_of(code: str) -> str | None:
    airport = _find(code)
    return airport.name if airport else None


def iata_of(code: str) -> str | None:
    airport = _find(code)
    return airport.iata if airport else None


def zone_of(code: str) -> ZoneInfo | None:
    """The time zone of an airport's code, or the one with a name such as "Europe/Oslo".

    >>> zone_of("KJFK").key
    'America/New_York'
    """
    if re.fullmatch(r"[A-Z][a-z]+(?:/[A-Z][\w-]{1,20}){1,2}", code, re.ASCII):
        name = code
    else:
        name = airport.zone if (airport := _find(code)) else ""
    try:
        return ZoneInfo(name) if name else None
    except (ZoneInfoNotFoundError, OSError):
        return None


def distance_km(first: str, second: str) -> float | None:
    """The distance along the great circle; None unless both airports are known.

    >>> round(distance_km("JFK", "BOS"))
    300
    """
    start, end = place_of(first), place_of(second)
    if start is None or end is None:
        return None
    start_latitude, start_longitude, end_latitude, end_longitude = map(math.radians, (*start, *end))
    haversine = (
        math.sin((end_latitude - start_latitude) / 2) ** 2
        + math.cos(start_latitude)
        * math.cos(end_latitude)
        * math.sin((end_longitude - start_longitude) / 2) ** 2
    )
    return 2 * _EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(haversine)))
