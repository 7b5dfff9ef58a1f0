"""The arguments of the reasons for a schedule without airline rules."""

from __future__ import annotations

from collections.abc import Callable

from explorer_core.phrases import count
from explorer_core.result import Reason
from explorer_core.scenes.repair.argument_parts import Argument, places, when
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import from_iso, night_text, spoken_text


def _leg_text(leg: Leg) -> str:
    return f"{leg.id} ({leg.origin}→{leg.destination}, {spoken_text(leg.departure)})"


def _need(reason: Reason) -> str:
    """The check that the reason is about. A night goes by the day that it ends, as on the chart."""
    first, last = (night_text(from_iso(night)) for night in reason.details["nights"])
    return (
        f"a check on the night of {first}" if first == last else f"a check on a night from {first} to {last}"
    )


def _unless_open(schedule: Schedule) -> str:
    return ", except any that begin or finish flying in those days" * (schedule.ends == "open")


def _due(schedule: Schedule, reason: Reason) -> str:
    due, where = reason.details["due"], places(reason)
    return (
        f"On {when(reason.details['moment'])}, {count(due, 'aircraft')} at or bound for {where} "
        f"still {'needs' if due == 1 else 'need'} {_need(reason)}{_unless_open(schedule)}."
    )


def _ways_out(schedule: Schedule, reason: Reason) -> list[tuple[str, ...]]:
    rows = [(f"Fly {_leg_text(schedule.leg_by_id[leg])}", "1") for leg in reason.arcs]
    rows += [
        (f"Stay at {wait['airport']} past {when(wait['past'])}", str(wait.get("room", "")))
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
    sentence = f"An aircraft is stranded at {places(reason)}, which is not a base."
    return Argument(sentence, [_due(schedule, reason), leave], _ways_out(schedule, reason))


def _too_many_due(schedule: Schedule, reason: Reason) -> Argument:
    table, room = _ways_out(schedule, reason), reason.details["room"]
    outcome = "No chain of legs from there leads to such a check."
    if table:
        outcome = f"Each needs one of the ways below, and those have room for {room:,}."
    return Argument(
        f"More aircraft are due at {places(reason)} than can get to a base.",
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


SCHEDULE_WORDS: dict[str, Callable[[Schedule, Reason], Argument]] = {
    "stranded": _stranded,
    "too-many-due": _too_many_due,
    "unreachable-leg": _unreachable_leg,
}
