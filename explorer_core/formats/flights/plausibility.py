"""Holding a schedule that was read, and what was assumed about it, against its own data."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import filterfalse, pairwise
from operator import attrgetter

from explorer_core.airports import distance_km
from explorer_core.formats.flights.flight import Flight
from explorer_core.formats.flights.one_clock import likely_minutes
from explorer_core.formats.flights.rows import airline_of
from explorer_core.formats.report import Report, rows_text
from explorer_core.formats.values.moments import date_of
from explorer_core.phrases import count, listing
from explorer_core.schedule.audit import real_turns
from explorer_core.schedule.fleet import smallest_fleet
from explorer_core.schedule.instance import Leg, Schedule

_SAMPLE_TAILS = 50
_SAMPLE_LEGS = 400
_FASTEST_KM_A_MINUTE = 22
_SHORTEST_ODD_GAP_DAYS = 14
_FEWEST_TURNS = 5
_MOST_SHORT_TURNS = 0.15


def warn_of_far_dates(flights: Sequence[Flight], row_word: str, report: Report) -> None:
    """Warn of a few rows whose dates lie far from all the others, as after a slip in the year."""
    rows = Counter(map(attrgetter("day"), flights))
    days = sorted(rows)
    starts = [
        0,
        *(at for at, pair in enumerate(pairwise(days), 1) if pair[1] - pair[0] > _SHORTEST_ODD_GAP_DAYS),
    ]
    stretches = [days[start:stop] for start, stop in pairwise([*starts, len(days)])]
    main = max(stretches, key=lambda stretch: sum(map(rows.__getitem__, stretch)))
    far = [flight for flight in flights if not main[0] <= flight.day <= main[-1]] if stretches[1:] else []
    if far and len(far) <= max(len(flights) / 10, min(2, len(flights) / 3)):
        report.warnings.append(
            f"The date in {rows_text([flight.row for flight in far], row_word)} ({date_of(far[0].day)}) is "
            "far from all the others, so the aircraft stand idle meanwhile. Correct it, or leave it out with "
            f"--dates {date_of(main[0])}..{date_of(main[-1])}."
        )


def warn_of_one_way(routes: Mapping[tuple[str, str], int], report: Report) -> None:
    """Warn if so few flights lead back that nearly every leg would need an aircraft of its own."""
    leaving: Counter[str] = Counter()
    arriving: Counter[str] = Counter()
    for (origin, destination), legs in routes.items():
        leaving[origin] += legs
        arriving[destination] += legs
    total, stranded = leaving.total(), (leaving - arriving).total()
    if total < 3 or stranded <= max(2, total * 0.4):
        return
    is_one_way = not leaving & arriving
    if is_one_way and len(leaving) <= min(3, len(arriving)):
        why = f"Every flight leaves from {listing(leaving)}, and none comes back"
    elif is_one_way and len(arriving) <= 3:
        why = f"Every flight lands at {listing(arriving)}, and none leaves again"
    else:
        why = "Most flights have no flight back"
    report.warnings.append(
        f"{why}, so {count(total, 'leg')} need a fleet of {stranded:,} aircraft or more. The file "
        "seems to hold only one airport's departures or arrivals, or only one direction. "
        "Add the missing flights."
    )


def warn_of_odd_lengths(legs: Sequence[Leg], are_local: bool, report: Report) -> None:
    """Warn if many flights could not cover their distances, or take far too long over them."""
    sample, odd = legs[:: len(legs) // _SAMPLE_LEGS + 1], []
    for leg in sample:
        minutes, likely = leg.arrival - leg.departure, likely_minutes(leg.origin, leg.destination)
        too_fast = (distance_km(leg.origin, leg.destination) or 0) > _FASTEST_KM_A_MINUTE * minutes
        if likely and (too_fast or minutes > 3 * likely + 300):
            odd.append(leg)
    if len(odd) > len(sample) / 5:
        leg, cure = odd[0], "--times clock" if are_local else "--times local"
        report.warnings.append(
            f"Many flights do not fit their distances: {leg.origin} to {leg.destination} takes "
            f"{count(leg.arrival - leg.departure, 'minute')}. Check the columns of times, or try {cure}."
        )


def warn_of_repeats(legs: Sequence[Leg], report: Report) -> None:
    """Warn of flights that are listed twice, under one number or as code shares under several."""
    key = attrgetter("departure", "arrival", "origin", "destination")
    if len(set(map(hash, map(attrgetter("departure", "origin", "flight"), legs)))) < len(legs):
        listings = Counter((leg.flight, leg.origin, leg.departure) for leg in legs if leg.flight)
        if twice := [
            f"{flight} from {origin}" for (flight, origin, _), times in listings.items() if times > 1
        ]:
            report.warnings.append(
                f"Some flights are listed twice at one time, and each row was kept: {listing(twice, 4)}."
            )
    # Two tails at one time are two aircraft, so only legs without tails are in doubt.
    first: dict[object, Leg] = {}
    numbered = filter(attrgetter("flight"), filterfalse(attrgetter("tail"), legs))
    if shared := {
        f"{twin.flight} and {leg.flight}": None
        for leg in numbered
        if (twin := first.setdefault(key(leg), leg)).flight != leg.flight
    }:
        report.warnings.append(
            f"Some flights have the same route and times ({listing(shared, 2)}), and each needs an "
            "aircraft. If they are code shares, keep only the row of the airline that flies them."
        )


def warn_of_airlines(flights: Sequence[Flight], report: Report) -> None:
    """Warn if a table with no carriers has the flight numbers of several airlines."""
    airlines = Counter(filter(str.isalpha, map(airline_of, {flight.number for flight in flights})))
    if len(airlines) > 2:
        names = listing(sorted(airlines, key=lambda code: (-airlines[code], code)), 5)
        report.warnings.append(
            f"The flight numbers are those of several airlines ({names}), read as one fleet. "
            "Keep one with --carrier."
        )


def _share_below(turns: Sequence[int], minutes: int) -> float:
    return bisect_left(turns, minutes) / (len(turns) or 1)


def check_turn(schedule: Schedule, report: Report) -> int | None:
    """The shortest turn that the tails suggest, with a warning, if many of theirs are too short."""
    legs = schedule.legs
    # The tails of some legs, spread over the file, clear most files at a fraction of the cost.
    some = {leg.tail for leg in legs[:: len(legs) // _SAMPLE_TAILS + 1]}
    if (
        _share_below(real_turns(leg for leg in legs if leg.tail in some), schedule.min_turn)
        < _MOST_SHORT_TURNS / 3
    ):
        return None
    turns = real_turns(legs)
    short = _share_below(turns, schedule.min_turn)
    if len(turns) < _FEWEST_TURNS or short <= _MOST_SHORT_TURNS:
        return None
    low = turns[len(turns) // 50]
    suggested = low - low % 5 or low
    tails = len(set(map(attrgetter("tail"), schedule.legs)) - {""})
    fleet = len(smallest_fleet(schedule))
    report.warnings.append(
        f"A shortest turn of {count(schedule.min_turn, 'minute')} needs {fleet:,} aircraft, but the file has "
        f"{count(tails, 'tail')} and {short:.0%} of their turns are shorter. "
        f"The tails suggest --min-turn {suggested}."
    )
    return suggested
