"""An audit of what was really flown, from the legs' tail numbers. The bases are the user's assumption."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice, pairwise
from operator import attrgetter
from typing import Literal, NamedTuple

from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.nights import Windows, base_windows, night_range

_LEAST_SHARE_OF_A_BASE = 0.02


class ChainBreak(NamedTuple):
    """A leg that cannot follow the tail's previous one; usually a ferry flight is missing from the file."""

    before: Leg
    after: Leg
    cause: Literal["other airport", "overlap", "short turn"]


class TailAudit(NamedTuple):
    """One tail, between its first departure and its last arrival.

    `gap_start` to `gap_end` is its longest time without a chance of a check. Time between two different
    airports is no known chance, so a gap with `breaks_in_gap` may really have been shorter. `most_nights`
    is its longest run of nights without a chance: that takes a γ of at least one more.
    """

    tail: str
    legs: list[Leg]
    gap_start: int
    gap_end: int
    breaks_in_gap: int
    most_nights: int
    breaks: list[ChainBreak]

    @property
    def gap_minutes(self) -> int:
        return self.gap_end - self.gap_start


def legs_by_tail(legs: Iterable[Leg]) -> dict[str, list[Leg]]:
    """What each real tail flew, in order of departure. Legs that name no tail are left out."""
    flown: dict[str, list[Leg]] = defaultdict(list)
    for leg in legs:
        flown[leg.tail].append(leg)
    return {tail: sorted(own, key=attrgetter("departure")) for tail, own in flown.items() if tail}


def real_turns(legs: Iterable[Leg]) -> list[int]:
    """The minutes of each stay between two legs of one tail, shortest first."""
    return sorted(
        minutes
        for flown in legs_by_tail(legs).values()
        for before, after in pairwise(flown)
        if before.destination == after.origin and (minutes := after.departure - before.arrival) >= 0
    )


def likely_bases(schedule: Schedule, gamma: int = 4) -> list[str]:
    """The airports where the tails spend their nights, best first; none if the legs name no tail.

    Each is the one that serves most runs of γ nights of a tail that have no night at an earlier one.
    """
    windows = base_windows(
        replace(schedule, bases=tuple(usual_base(schedule, name) for name in schedule.airports))
    )
    runs: Counter[frozenset[str]] = Counter()
    for flown in legs_by_tail(schedule.legs).values():
        slept = [
            after.origin
            for before, after in pairwise(flown)
            if before.destination == after.origin
            and after.departure - before.arrival >= windows[after.origin].duration
            for _ in islice(windows[after.origin].nights_checked(before.arrival, after.departure), gamma)
        ]
        runs.update(
            frozenset(slept[at : at + gamma]) for at in range(max(bool(slept), len(slept) - gamma + 1))
        )
    bases: list[str] = []
    all_runs = runs.total()
    while runs:
        served: Counter[str] = Counter()
        for airports, times in runs.items():
            served.update(dict.fromkeys(airports, times))
        best = min(served, key=lambda name: (-served[name], name))
        if bases and served[best] < all_runs * _LEAST_SHARE_OF_A_BASE:
            break
        bases.append(best)
        runs = Counter({airports: times for airports, times in runs.items() if bases[-1] not in airports})
    return bases


def audit_tails(schedule: Schedule) -> list[TailAudit]:
    """The audit of each tail that the legs name, with the longest gap first."""
    windows, nights = base_windows(schedule), night_range(schedule)
    audits = [
        _audit(legs, windows, nights, schedule.min_turn) for legs in legs_by_tail(schedule.legs).values()
    ]
    return sorted(audits, key=lambda audit: (-audit.gap_minutes, audit.tail))


def chain_breaks(flown: Iterable[Leg], min_turn: int) -> Iterator[ChainBreak]:
    """Each place where one tail's legs, in order of departure, do not connect."""
    for before, after in pairwise(flown):
        if after.origin != before.destination:
            yield ChainBreak(before, after, "other airport")
        elif (turn := after.departure - before.arrival) < min_turn:
            yield ChainBreak(before, after, "overlap" if turn < 0 else "short turn")


def _audit(legs: list[Leg], windows: dict[str, Windows], nights: range, min_turn: int) -> TailAudit:
    first, last = legs[0].departure, max(leg.arrival for leg in legs)
    gaps, since, checked = [], first, []
    for before, after in pairwise(legs):
        window = windows.get(after.origin)
        if window and after.origin == before.destination:
            for night in window.nights_checked(before.arrival, after.departure):
                start = window.check_start(night, before.arrival)
                gaps.append((since, start))
                since = start + window.duration
                checked.append(night)
    gap_start, gap_end = max([*gaps, (since, last)], key=lambda gap: gap[1] - gap[0])

    bounds = [bisect_right(nights, first) - 1, *sorted(checked), bisect_left(nights, last)]
    most_nights = max(0, *(later - earlier - 1 for earlier, later in pairwise(bounds)))
    breaks = list(chain_breaks(legs, min_turn))
    breaks_in_gap = sum(gap_start < found.after.departure < gap_end for found in breaks)
    return TailAudit(legs[0].tail, legs, gap_start, gap_end, breaks_in_gap, most_nights, breaks)
