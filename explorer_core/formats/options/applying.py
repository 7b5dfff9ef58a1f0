"""Applying the user's options to what a file gave."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields, replace

from explorer_core.airports import distance_km
from explorer_core.errors import Fault, InputError
from explorer_core.formats.graphs.draft import GraphDraft, GraphInstance, build_graph
from explorer_core.formats.graphs.ferries import add_ferries
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.given import ReadOptions, flag
from explorer_core.formats.report import Report
from explorer_core.formats.values.lookalikes import match_names
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import DAY, clock_text

_USUAL = Base("")


def finish_graph(draft: GraphDraft, values: OptionValues, report: Report) -> GraphInstance:
    given = values.given
    if given.gamma is not None:
        draft.gamma = given.gamma
    instance = build_graph(draft if given.bases is None else replace(draft, bases=None), report, values.kind)
    if isinstance(instance, PeriodicInstance) and given.bases is not None:
        report.used_options.add("bases")
        return replace(instance, bases=match_names(given.bases, instance.vertices))
    return instance


def with_bases(
    schedule: Schedule,
    names: Sequence[str],
    values: OptionValues,
    report: Report,
    local_lead: Callable[[str], int] | None = None,
) -> Schedule:
    """Bases that the schedule has keep their windows; new ones take the options'.

    `local_lead` says how far an airport's own time is ahead of the clock, if windows are in local time.
    """
    report.used_options.add("bases")
    names = match_names(names, schedule.airports)
    existing = {base.airport: base for base in schedule.bases or ()}
    opens, closes = values.window or (_USUAL.opens, _USUAL.closes)
    duration = values.given.duration or _USUAL.duration
    added = [name for name in names if name not in existing]
    if added and duration > (length := Base("", opens, closes).window_length):
        cause = f"a check of {duration} minutes does not fit a window of {length}."
        raise InputError(Fault(cause, "--duration", "Shorten it, or widen --window."))
    for name in added:
        lead = local_lead(name) if local_lead else 0
        existing[name] = Base(name, (opens - lead) % DAY, (closes - lead) % DAY, duration)
    if added and values.day is None:
        report.used_options.update(("window", "duration"))
        where = "in each base's local time" if local_lead else "on the schedule's clock"
        window = f"{clock_text(opens)}-{clock_text(closes)} {where}"
        window += "" if values.window else ", by default (--window)"
        check = count(duration, "minute") + ("" if values.given.duration else ", by default (--duration)")
        report.notes += [f"The window at {listing(added)} is {window}.", f"A check takes {check}."]
    return replace(schedule, bases=tuple(existing[name] for name in names))


def finish_schedule(schedule: Schedule, values: OptionValues, report: Report) -> Schedule:
    given = values.given
    report.used_options.add("min_turn")
    if given.gamma is not None:
        schedule = replace(schedule, gamma=given.gamma)
    if given.min_turn is not None:
        schedule = replace(schedule, min_turn=given.min_turn)
    return schedule if given.bases is None else with_bases(schedule, given.bases, values, report)


def with_ferries(instance: PeriodicInstance, report: Report) -> PeriodicInstance:
    report.used_options.add("ferry")
    balanced = add_ferries(instance)
    if added := balanced.arcs[len(instance.arcs) :]:
        distances = [distance_km(arc.origin, arc.destination) for arc in added]
        total = "" if None in distances else f" ({sum(filter(None, distances)):,.0f} km in all)"
        routes = listing(f"{arc.origin}→{arc.destination}" for arc in added)
        report.notes.append(
            f"Added {count(len(added), 'ferry line')} to balance the airports{total}: {routes}."
        )
    else:
        report.notes.append("Every airport is balanced, so no ferry line was needed.")
    return balanced


def warn_of_unused(options: ReadOptions, report: Report) -> None:
    absent = ReadOptions()
    unused = [
        flag(option.name)
        for option in fields(options)
        if getattr(options, option.name) != getattr(absent, option.name)
        and option.name not in (*report.used_options, "gamma")
    ]
    if unused:
        report.warnings.append(f"{listing(unused)} had no effect on this file.")
