"""What is said at each hour of a schedule in flight."""

from __future__ import annotations

from collections.abc import Sequence

from explorer_core.phrases import count, listing
from explorer_core.scenes.schedule.logbook import Log
from explorer_core.schedule.instance import Leg, Schedule
from explorer_core.schedule.times import DAY


def opening_sentence(schedule: Schedule, logs: Sequence[Log]) -> str:
    legs, gammas = sum(len(log.legs) for log in logs), {log.gamma for log in logs} or {schedule.gamma}
    gamma = f"γ = {next(iter(gammas))}" if len(gammas) == 1 else "its type's γ"
    limit = f", and may never pass {gamma}" if schedule.gamma else ""
    clock = f" ({schedule.clock})" if schedule.clock else ""
    return (
        f"{count(len(logs), 'aircraft')} and {count(legs, 'leg')}. A counter is the day that an aircraft "
        f"is on since its last check{limit}. The clock{clock} skips idle hours."
    )


def day_sentence(in_air: Sequence[tuple[str, Leg]], in_check: Sequence[tuple[str, str]]) -> str:
    if len(in_air) > 3:
        sentence = f"{len(in_air)} aircraft are in the air."
    elif in_air:
        sentence = listing(f"{name} flies {leg.origin} → {leg.destination}" for name, leg in in_air) + "."
    else:
        sentence = "All are on the ground."
    if in_check:
        bases = listing(sorted({base for _, base in in_check}), 4)
        sentence += f" {_who([name for name, _ in in_check])} in a check at {bases}."
    return sentence


def night_sentence(logs: Sequence[Log], night: int, day: int) -> str:
    """What the night at this moment, which begins day number `day`, does to the counters."""
    counters = [log.counters[day] for log in logs if log.counts(night)]
    checked, uncounted = counters.count(1), len(logs) - len(counters)
    if logs and not counters:
        return "Night. The ends are open, and it counts for nobody."
    apart = f" It does not count for {count(uncounted, 'aircraft')}." if uncounted else ""
    if not checked:
        return f"Night. Nobody has a check for it, so every counter goes up by one.{apart}"
    others = f"; for the other {len(counters) - checked}, it goes up by one" * (checked < len(counters))
    return f"Night. A check sets the counter of {count(checked, 'aircraft')} to 1{others}.{apart}"


def due_sentence(logs: Sequence[Log], nights: Sequence[int], day: int) -> str:
    """Who is due or overdue on day number `day`, with a space before it."""
    tonight = nights[day] if day < len(nights) else nights[-1] + DAY if nights else 0
    due = [log.aircraft.id for log in logs if log.counters[day] == log.gamma and log.counts(tonight)]
    overdue = [
        log.aircraft.id
        for log in logs
        if log.gamma and log.counters[day] > log.gamma and log.counts(tonight - DAY)
    ]
    return (f" {_who(due)} due a check by the next night." if due else "") + (
        f" {_who(overdue)} overdue." if overdue else ""
    )


def _who(names: Sequence[str]) -> str:
    if len(names) > 2:
        return f"{len(names)} aircraft are"
    return f"{listing(names)} {'is' if len(names) == 1 else 'are'}"
