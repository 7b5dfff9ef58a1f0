"""Giving each airport of a file of flights one name: its code, where the file has it."""

from __future__ import annotations

from collections.abc import Iterable

from explorer_core.airports import iata_of, zone_of
from explorer_core.formats.flights.cells import code_in
from explorer_core.formats.flights.flight import Flight, FlightFile
from explorer_core.formats.report import Report, quoted


def _new_names(routes: Iterable[tuple[str, str]], report: Report) -> dict[str, str]:
    routes = list(routes)
    names = {name: name for route in routes for name in route}
    coded = {name: code_in(name) or name for name in names}
    # In "Paris (FRA)" and "Nice (FRA)" the code is a country's, and would make a flight go nowhere.
    if coded != names and all(
        coded[origin] != coded[destination] for origin, destination in routes if origin != destination
    ):
        example = next(name for name in names if coded[name] != name)
        report.notes.append(f"Airports are named by their codes: {quoted(example)} is {coded[example]}.")
        names = coded
    if not all(map(str.isupper, names.values())) and all(map(zone_of, names.values())):
        report.notes.append("Airport codes were put in capitals.")
        names = {name: code.upper() for name, code in names.items()}
    codes = set(names.values())
    if twice := {code: iata for code in sorted(codes) if (iata := iata_of(code)) in codes and len(code) == 4}:
        icao, iata = next(iter(twice.items()))
        report.notes.append(f"Some airports have two codes in the file, and go by IATA's: {icao} is {iata}.")
        names = {name: twice.get(code, code) for name, code in names.items()}
    return {name: code for name, code in names.items() if code != name}


def name_by_codes(source: FlightFile, report: Report) -> None:
    """Rename the airports of a file's flights and services."""
    names = _new_names(source.routes, report)
    if not names:
        return

    def renamed(flight: Flight) -> Flight:
        origin, destination = (names.get(name, name) for name in (flight.origin, flight.destination))
        return flight._replace(origin=origin, destination=destination)

    source.flights = [renamed(flight) for flight in source.flights]
    source.services = [service._replace(flight=renamed(service.flight)) for service in source.services]
    source.zones = {names.get(name, name): zone for name, zone in source.zones.items()}
    del source.routes
