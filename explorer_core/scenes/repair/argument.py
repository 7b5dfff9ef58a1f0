"""A reason as people read it: one plain sentence, then its argument as short steps or a small table."""

from __future__ import annotations

import contextlib
import re
from collections import Counter
from collections.abc import Callable, Sequence
from datetime import datetime
from typing import Any, NamedTuple

from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import night_text, spoken_text, to_minutes

MOST_NAMED = 4
# What the solver adds to any reason when an Euler tour was asked for.
_NO_CIRCUITS = re.compile(r"There is no decomposition into circuits either\.$")
_MOMENT = re.compile(r"(?<![\w-])\d{4}-\d\d-\d\d[ T]\d\d:\d\d(?![\w:])")


class Argument(NamedTuple):
    """The `table`, if there is one, has its headings as its first row."""

    sentence: str
    steps: list[str]
    table: Sequence[tuple[str, ...]] = ()


def argument_of(instance: Instance, reason: Reason) -> Argument:
    """A reason of a type with no words of its own here is its message, sentence by sentence.

    >>> argument_of(PeriodicInstance(), Reason("new", "It fails at 2026-03-04 06:35. That is all."))[:2]
    ('It fails at Wed 4 Mar 06:35.', ['That is all.'])
    """
    words = {"periodic": _DIGRAPH_WORDS, "schedule": _SCHEDULE_WORDS}.get(instance.kind, {}).get(reason.type)
    # Under airline rules or in a timetable that repeats, the message says more than these words would.
    if words is not None and not (isinstance(instance, Schedule) and (instance.rules or instance.repeats)):
        # A reason from a saved answer may lack the details that its words need.
        with contextlib.suppress(KeyError, IndexError):
            argument = words(instance, reason)
            return argument._replace(steps=argument.steps + _NO_CIRCUITS.findall(reason.message))
    first, *steps = sentences(spoken(reason.message), [*reason.vertices, *reason.arcs]) or [""]
    return Argument(first, steps)


def spoken(text: str) -> str:
    """The text with its moments as people say them."""

    def said(found: re.Match[str]) -> str:
        try:
            return _when(found[0])
        except ValueError:
            return found[0]

    return _MOMENT.sub(said, text)


def sentences(text: str, names: list[str]) -> list[str]:
    """
    >>> sentences("It fails at St. Louis. So there.", ["St. Louis"])
    ['It fails at St. Louis.', 'So there.']
    """
    whole_names = [re.escape(name) for name in names if ". " in name]
    stops = re.finditer("|".join([*whole_names, r"(?P<stop>\. )"]), text)
    ends = [found.end() for found in stops if found["stop"]]
    parts = (text[start:end].strip() for start, end in zip([0, *ends], [*ends, None], strict=True))
    return [part for part in parts if part]


def _minutes(iso: str) -> int:
    return to_minutes(datetime.fromisoformat(iso))


def _when(iso: str) -> str:
    return spoken_text(_minutes(iso))


def _places(reason: Reason) -> str:
    return listing(dict.fromkeys(reason.vertices), MOST_NAMED)


def _leg_text(leg: Leg) -> str:
    return f"{leg.id} ({leg.origin}→{leg.destination}, {spoken_text(leg.departure)})"


def _need(reason: Reason) -> str:
    """The check that the reason is about. A night goes by the day that it ends, as on the chart."""
    first, last = (night_text(_minutes(night)) for night in reason.details["nights"])
    return (
        f"a check on the night of {first}" if first == last else f"a check on a night from {first} to {last}"
    )


def _unless_open(schedule: Schedule) -> str:
    return ", except any that begin or finish flying in those days" * (schedule.ends == "open")


def _due(schedule: Schedule, reason: Reason) -> str:
    due, where = reason.details["due"], _places(reason)
    return (
        f"On {_when(reason.details['moment'])}, {count(due, 'aircraft')} at or bound for {where} "
        f"still {'needs' if due == 1 else 'need'} {_need(reason)}{_unless_open(schedule)}."
    )


def _ways_out(schedule: Schedule, reason: Reason) -> list[tuple[str, ...]]:
    rows = [(f"Fly {_leg_text(schedule.leg_by_id[leg])}", "1") for leg in reason.arcs]
    rows += [
        (f"Stay at {wait['airport']} past {_when(wait['past'])}", str(wait.get("room", "")))
        for wait in reason.details.get("waits", ())
    ]
    rows += [(f"Start at {airport}", "") for airport in reason.details.get("starts", ())]
    rows += [(f"Not have flown yet, at {airport}", "") for airport in reason.details.get("unflown", ())]
    return [("Way to a check", "Room"), *rows] if rows else []


def _stranded(schedule: Schedule, reason: Reason) -> Argument:
    legs = f"Only {count(len(reason.arcs), 'leg')}" if reason.arcs else "No leg"
    leave = f"{legs} out {'land' if len(reason.arcs) > 1 else 'lands'} in time to begin that check."
    if schedule.ends == "open":
        leave += " All of them have flown already, and must fly again."
    sentence = f"An aircraft is stranded at {_places(reason)}, which is not a base."
    return Argument(sentence, [_due(schedule, reason), leave], _ways_out(schedule, reason))


def _too_many_due(schedule: Schedule, reason: Reason) -> Argument:
    table, room = _ways_out(schedule, reason), reason.details["room"]
    outcome = "No chain of legs from there leads to such a check."
    if table:
        outcome = f"Each needs one of the ways below, and those have room for {room:,}."
    return Argument(
        f"More aircraft are due at {_places(reason)} than can get to a base.",
        [_due(schedule, reason), outcome],
        table,
    )


def _unreachable_leg(schedule: Schedule, reason: Reason) -> Argument:
    leg = schedule.leg_by_id[reason.arcs[0]]
    steps = [
        f"Whichever aircraft flies it needs {_need(reason)}.",
        "No route that leads up to it has such a check.",
        f"Nor has any that goes on from {leg.destination}.",
    ]
    if schedule.ends == "open":
        steps.append("No route through it begins late enough, or finishes early enough, to do without.")
    return Argument(f"No aircraft can fly leg {_leg_text(leg)} and be maintained.", steps)


def _unbalanced(instance: PeriodicInstance, reason: Reason) -> Argument:
    landing = Counter(arc.destination for arc in instance.arcs)
    leaving = Counter(arc.origin for arc in instance.arcs)
    steps = ["As many aircraft must leave an airport each morning as landed there the night before."]
    if len(reason.vertices) <= 2:
        where = listing(f"{name} ({landing[name]} in, {leaving[name]} out)" for name in reason.vertices)
        return Argument(f"The arcs do not balance at {where}.", steps)
    rows = [(name, f"{landing[name]:,}", f"{leaving[name]:,}") for name in reason.vertices]
    return Argument(
        f"The arcs do not balance at {_places(reason)}.", steps, [("Airport", "In", "Out"), *rows]
    )


def _arcs_text(instance: PeriodicInstance, reason: Reason, most: int = MOST_NAMED) -> str:
    arcs = map(instance.arc_by_id.__getitem__, reason.arcs)
    return listing((f"{arc.id} ({arc.origin}→{arc.destination})" for arc in arcs), most)


def _inner_arc(instance: PeriodicInstance, reason: Reason) -> Argument:
    steps = [
        "An aircraft on such an arc has no maintenance the night before, nor the night after.",
        f"So it flies 3 days in a row, and γ = {instance.gamma}.",
    ]
    which = "Neither end of" if len(reason.arcs) == 1 else "No end of"
    return Argument(f"{which} {_arcs_text(instance, reason)} is a base.", steps)


def _inequality(instance: PeriodicInstance, reason: Reason) -> Argument:
    fresh, inner = reason.details["from_bases"], reason.details["inner_out"]
    steps = [
        f"With γ = {instance.gamma}, an arc with no base at either end needs an aircraft fresh from a base.",
        f"{_places(reason)} has {count(inner, 'such arc')} out: {_arcs_text(instance, reason)}.",
        f"It has {count(fresh, 'arc')} in from a base.",
    ]
    return Argument(f"Too few aircraft come to {_places(reason)} straight from a base.", steps)


def _hall_violator(instance: PeriodicInstance, reason: Reason) -> Argument:
    demands = reason.details["demands"]
    names = [
        name + "ᵒⁱ"[side == "in"] for name, side in zip(reason.vertices, reason.sides or (), strict=False)
    ]
    steps = [
        f"In H, the vertices below need {count(sum(demands), 'inner arc')} in all.",
        f"Only {len(reason.arcs):,} can serve them, and none twice: {_arcs_text(instance, reason)}.",
    ]
    table = [("Vertex of H", "Needs"), *((name, f"{k:,}") for name, k in zip(names, demands, strict=False))]
    return Argument(f"Too many four-day trips must pass through {_places(reason)}.", steps, table)


def _long_trip(instance: PeriodicInstance, reason: Reason) -> Argument:
    arc = instance.arc_by_id[reason.arcs[0]]
    before, after = reason.details["days_before"], reason.details["days_after"]
    steps = [
        f"The way from a base to {arc.origin} takes {count(before, 'day')}.",
        f"The way on from {arc.destination} to a base takes {count(after, 'day')}.",
        f"That makes {before} + 1 + {after} = {before + 1 + after} days, and γ = {instance.gamma}.",
    ]
    return Argument(f"Every trip that flies {arc.id} ({arc.origin}→{arc.destination}) is too long.", steps)


def _counting(instance: PeriodicInstance, reason: Reason) -> Argument:
    entries, lost, gamma = (
        reason.details["entries"],
        reason.details["days_elsewhere"],
        instance.require_gamma(),
    )
    elsewhere = f", less {lost:,} on the way from a base and on to one" if lost else ""
    steps = [
        f"{count(len(reason.arcs), 'arc')} start or end there.",
        f"Only {count(entries, 'aircraft')} a day can come in to fly them.",
        f"They have {entries:,} × {gamma} days{elsewhere}: enough for {entries * gamma - lost:,}.",
    ]
    return Argument(f"There is more flying at {_places(reason)} than its aircraft have days for.", steps)


def _weights(instance: PeriodicInstance, reason: Reason) -> Argument:
    steps = [
        "Weigh each sleeping aircraft by its airport and its counter, as below, and 0 elsewhere.",
        f"However they fly, each day adds {reason.details['growth']:,} or more to the fleet's weight.",
        "A fleet's weight cannot grow for ever.",
    ]
    headings = ("Counter", *map(str, range(1, instance.require_gamma())))
    rows = [(name, *map(str, row)) for name, row in reason.details["weights"].items()]
    return Argument(
        f"The aircraft around {_places(reason)} cannot all get back to a base in time.",
        steps,
        [headings, *rows],
    )


_Words = dict[str, Callable[[Any, Reason], Argument]]
_SCHEDULE_WORDS: _Words = {
    "stranded": _stranded,
    "too-many-due": _too_many_due,
    "unreachable-leg": _unreachable_leg,
}
_DIGRAPH_WORDS: _Words = {
    "unbalanced": _unbalanced,
    "inner-arc": _inner_arc,
    "inequality": _inequality,
    "hall-violator": _hall_violator,
    "long-trip": _long_trip,
    "counting": _counting,
    "weights": _weights,
}
