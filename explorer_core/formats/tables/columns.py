"""The roles that a column can have, and the usual names of each, best first."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import lru_cache

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats.report import quoted

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")

_USUAL_NAMES = {
    "from": "from origin originairport origincode originiata originstation orig org fromairport fromstation "
    "fromnode fromvertex fromiata departureairport depairport departurestation depstation depstn depapt "
    "depiata departureiata departurecity adep source sourceairport src startairport von origen origine",
    "to": "to dest destination destinationairport destairport destinationcode destcode destinationiata "
    "destiata destinationstation dst des toairport tostation tonode tovertex toiata arrivalairport "
    "arrairport arrivalstation arrstation arrstn arrapt arriata arrivaliata arrivalcity ades target tgt "
    "endairport nach destino",
    "departure": "crsdeptime scheduleddeparture scheduleddeparturetime scheddeptime scheddep std "
    "departuredatetime departuretime deptime departtime departure departs depart dep leaves etd offblock "
    "starttime abflug",
    "arrival": "crsarrtime scheduledarrival scheduledarrivaltime schedarrtime schedarr sta arrivaldatetime "
    "arrivaltime arrtime arrival arrives arrive arr lands eta onblock endtime ankunft",
    "date": "fldate flightdate date departuredate depdate fltdate operatingdate dateofflight ds datum",
    "arrival_date": "arrivaldate arrdate",
    "arrival_day": "arrivalday arrday dayoffset arrivaldayoffset daychange dayslater nextday",
    "duration": "crselapsedtime scheduledtime scheduledelapsedtime duration blocktime block blockminutes "
    "flightduration flighttime durationminutes minutes elapsedtime",
    "id": "id legid arcid edgeid lineid flightid",
    "flight": "opcarrierflnum flightnumberreportingairline flightnumberoperatingairline flightnumber "
    "flightnum flightno flight flnum flnumber fltno fltnum flt mktcarrierflnum flightnumbermarketingairline",
    "tail": "tailnum tailnumber tail tailno registration reg aircraftregistration acreg aircraftid",
    "carrier": "opuniquecarrier reportingairline operatingairline uniquecarrier opcarrier "
    "iatacodereportingairline iatacodeoperatingairline carrier carriercode airlinecode airline operator "
    "mktuniquecarrier marketingairlinenetwork mktcarrier",
    "days": "daysofoperation operatingdays opdays days daysofweek weekdays frequency freq dow dayofweek "
    "weekday",
    "valid_from": "validfrom effectivefrom effectivedate effective startdate fromdate datefrom periodfrom "
    "periodstart firstdate",
    "valid_to": "validto validuntil effectiveto discontinuedate discontinue discontinued enddate todate "
    "dateto periodto periodend lastdate until",
    "year": "year",
    "month": "month",
    "day": "dayofmonth day",
    "cancelled": "cancelled canceled",
    "ferry": "ferry isferry",
    "type": "type arctype edgetype kind",
    "aircraft_type": "aircrafttype actype equipment equip eqp typecode subfleet fleettype fleet",
    "pinned": "pinned",
    "count": "count multiplicity copies arcs lines",
    **{weekday: f"{weekday} {weekday[:3]} {weekday[:2]}" for weekday in WEEKDAYS},
}
# Names that have this role only where no other column has it, and no other role has taken them.
_FALLBACK_NAMES = {
    "from": "dep departure depart start",
    "to": "arr arrival arrive end head",
    "departure": "start out",
    "arrival": "end in",
    "id": "leg arc line edge",
}
_QUALIFIER = re.compile(r"\(.*?\)|\[.*?\]|(?<=[ _-])(?:utc|gmt|zulu|local|lt)\b")

ROLES = tuple(_USUAL_NAMES)
_ROLE_ALIASES = {"origin": "from", "source": "from", "destination": "to", "dest": "to", "target": "to"}


@lru_cache(maxsize=4096)
def plain_name(header: str) -> str:
    """
    >>> plain_name(" Dep. Time (UTC)"), plain_name("CRS_DEP_TIME")
    ('deptime', 'crsdeptime')
    """
    unqualified = _QUALIFIER.sub("", header[:100].casefold())
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", unqualified)))


def checked_roles(columns: Mapping[str, str]) -> dict[str, str]:
    """The user's own mapping, with each role in its standard spelling."""
    roles = {}
    for typed, header in columns.items():
        role = typed.strip().lower().replace("-", "_")
        role = _ROLE_ALIASES.get(role, role)
        if role not in ROLES:
            raise InputError(Fault(f"{quoted(typed)} is not a role.", "--column", suggest_name(role, ROLES)))
        roles[role] = str(header).strip()
    return roles


def column_number(header: str) -> int | None:
    """For "3", and for "column 3", which is what a column with no header is called."""
    match = re.fullmatch(r"(?:column )?([0-9]{1,5})", header)
    return int(match[1]) if match else None


def find_column(header: str, cells: Sequence[str]) -> int | None:
    """By its header, or else by its number from 1."""
    for spell in (str.strip, plain_name):
        spelled = [spell(cell) for cell in cells]
        if spell(header) and spell(header) in spelled:
            return spelled.index(spell(header))
    number = column_number(header)
    return number - 1 if number and number <= len(cells) else None


def match_columns(cells: Sequence[str], chosen: Mapping[str, str], fallback: bool = True) -> dict[str, int]:
    """Each role's column. The user's choices come first; an empty one means "no column"."""
    roles = {role: at for role, header in chosen.items() if (at := find_column(header, cells)) is not None}
    free = {plain_name(cell): at for at, cell in reversed(list(enumerate(cells))) if at not in roles.values()}
    if fallback and {"head", "tail"} <= free.keys() and not {"from", *chosen} & free.keys() and not roles:
        roles["from"] = free.pop("tail")
    if fallback and free.keys() - {"", "id"} == {"departure", "arrival"} and not chosen:
        roles["from"], roles["to"] = free.pop("departure"), free.pop("arrival")
    for names_by_role in (_USUAL_NAMES, _FALLBACK_NAMES) if fallback else (_USUAL_NAMES,):
        for role, names in names_by_role.items():
            if role not in roles and role not in chosen:
                name = next((name for name in names.split() if name in free), None)
                if name is not None:
                    roles[role] = free.pop(name)
    return roles
