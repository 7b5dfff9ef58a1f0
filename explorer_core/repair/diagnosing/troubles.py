"""The trouble spots of a routing: overdue nights that share a place or a cause, each in a sentence."""

from __future__ import annotations

import contextlib
from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace

from explorer_core.budget import OutOfTime
from explorer_core.diagnosis import Trouble
from explorer_core.phrases import count, listing
from explorer_core.repair.diagnosing.proofs import Proofs
from explorer_core.repair.diagnosing.spells import Spell, joined, spells_of
from explorer_core.result import Reason, Route
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import DAY, WEEKDAYS, evening_of, night_text, to_datetime

MOST_NAMED = 4
WEEK = 7 * DAY


def troubles_of(schedule: Schedule, routes: Sequence[Route], proofs: Proofs | None) -> list[Trouble]:
    """The trouble spots of a routing, worst first.

    Spells are one spot if they meet at an airport on the same night or the next, or if they have one proof.
    When the time is up, the remaining spots go without a proof.
    """
    spells = list(spells_of(schedule, routes))
    reasons: list[Reason | None] = [None] * len(spells)
    if proofs is not None:
        with contextlib.suppress(OutOfTime):
            for position, spell in enumerate(spells):
                reasons[position] = proofs.of(spell)
    troubles = [
        _trouble(schedule, [spells[at] for at in group], [reasons[at] for at in group])
        for group in joined([_keys(*pair) for pair in zip(spells, reasons, strict=True)])
    ]
    troubles.sort(key=lambda trouble: (-trouble.overdue, trouble.start, trouble.vertices))
    return _with_recurrences(troubles)


def _keys(spell: Spell, reason: Reason | None) -> list[Hashable]:
    keys: list[Hashable] = [(place, night + lag) for place, night in spell.places for lag in (0, DAY)]
    return [*keys, reason.message] if reason else keys


def _trouble(schedule: Schedule, spells: list[Spell], reasons: list[Reason | None]) -> Trouble:
    nights = sorted((place for spell in spells for place in spell.places), key=lambda place: place[::-1])
    airports = [airport for airport, _ in Counter(airport for airport, _ in nights).most_common()]
    aircraft = list(dict.fromkeys(spell.route.aircraft for spell in spells))
    proved = [(spell, reason) for spell, reason in zip(spells, reasons, strict=True) if reason]
    reason = max(proved, key=lambda pair: len(pair[0].nights))[1] if proved else None
    start, end = nights[0][1], nights[-1][1]
    who = "An aircraft is" if len(aircraft) == 1 else f"{len(aircraft):,} aircraft are"
    when = f"on the night of {night_text(start)}"
    if end > start:
        when = f"on the nights from {night_text(start)} to {night_text(end)}"
    because = f", because {_cause(schedule, reason)}" if reason else ""
    # A stranded aircraft may have flown on by the night that it runs out, even to a base.
    where = "" if _stranded_at(reason) not in ([], airports) else f" at {listing(airports, MOST_NAMED)}"
    return Trouble(
        vertices=list(dict.fromkeys([*_stranded_at(reason), *airports])),
        message=f"{who} overdue{where} {when}{because}.",
        arcs=[leg.id for spell in spells for leg in spell.way_there(schedule.require_gamma())],
        reason=reason,
        start=start,
        end=end,
        overdue=len(nights),
        nights=nights,
        aircraft=aircraft,
    )


def _stranded_at(reason: Reason | None) -> list[str]:
    return reason.vertices if reason and reason.type == "stranded" else []


def _cause(schedule: Schedule, reason: Reason) -> str:
    places = listing(reason.vertices, MOST_NAMED)
    if reason.type == "stranded":
        return f"{'too few legs leave' if reason.arcs else 'no leg leaves'} {places} in time for a check"
    if reason.type == "unreachable-leg":
        leg = schedule.leg_by_id[reason.arcs[0]]
        return f"no route through leg {leg.id} ({leg.origin}→{leg.destination}) has a check in time"
    if not (room := reason.details["room"]):
        return f"no chain of legs from {places} leads to a check in time"
    return f"only {room:,} of the {count(reason.details['due'], 'aircraft')} due at {places} can get a check"


def _home(trouble: Trouble) -> str:
    return listing(sorted(_stranded_at(trouble.reason) or trouble.vertices), MOST_NAMED)


def _with_recurrences(troubles: list[Trouble]) -> list[Trouble]:
    """The troubles with `recurs` set, where those at one place begin on one weekday, or are three or more."""
    starts: dict[str, list[int]] = defaultdict(list)
    for trouble in troubles:
        starts[_home(trouble)].append(trouble.start or 0)

    def recurrence(trouble: Trouble) -> str:
        start, places = trouble.start or 0, _home(trouble)
        everywhen = starts[places]
        weekly = [other for other in everywhen if (other - start) % WEEK == 0]
        weekday = WEEKDAYS[to_datetime(evening_of(start)).weekday()]
        if len(weekly) > 2 and max(weekly) - min(weekly) == (len(weekly) - 1) * WEEK:
            return f"{places}, every {weekday}"
        if len(weekly) > 1:
            return f"{places}, on {len(weekly)} {weekday}s"
        weekdays = Counter(other % WEEK for other in everywhen)
        lone = sum(times == 1 for times in weekdays.values())
        return f"{places}, {lone} times" if lone > 2 else ""

    return [replace(trouble, recurs=recurrence(trouble)) for trouble in troubles]
