"""Applying the user's options to what a file gave."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import fields, replace

from explorer_core.airports import distance_km
from explorer_core.errors import Fault, InputError
from explorer_core.formats.flights.cells import code_in
from explorer_core.formats.graphs.draft import GraphDraft, GraphInstance, build_graph
from explorer_core.formats.graphs.ferries import add_ferries
from explorer_core.formats.options.airline import overridden, with_airline_options
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.given import ReadOptions, flag
from explorer_core.formats.report import Note, Report
from explorer_core.formats.values.lookalikes import match_names
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.new_base import on_clock
from explorer_core.schedule.times import clock_text

_USUAL = Base("")


def finish_graph(draft: GraphDraft, values: OptionValues, report: Report) -> GraphInstance:
    """The instance of a draft, with the user's γ, kind and bases."""
    given = values.given
    if given.gamma is not None:
        draft.gamma = given.gamma
    instance = build_graph(draft if given.bases is None else replace(draft, bases=None), report, values.kind)
    if isinstance(instance, PeriodicInstance) and given.bases is not None:
        report.used_options.add("bases")
        return replace(instance, bases=match_names(given.bases, instance.vertices))
    return instance


def base_names_in(typed: Sequence[str], airports: Sequence[str]) -> tuple[str, ...]:
    """The airports that the user means, where "hnl" and "Honolulu (HNL)" may stand for HNL."""
    codes = (
        name if name in airports or (code := code_in(name)) not in airports else str(code) for name in typed
    )
    return match_names(list(codes), airports)


def with_bases(
    schedule: Schedule,
    names: Sequence[str],
    values: OptionValues,
    report: Report,
    local_offset: Callable[[str], int | None] | None = None,
) -> Schedule:
    """The schedule with these bases. Those that it has keep their windows; new ones take the options'.

    `local_offset` gives each airport's offset from UTC, if windows are in local time.
    """
    report.used_options.add("bases")
    names = base_names_in(names, schedule.airports)
    existing = {base.airport: base for base in schedule.bases or ()}
    opens, closes = values.window or (_USUAL.opens, _USUAL.closes)
    duration = values.given.duration or _USUAL.duration
    added = [name for name in names if name not in existing]
    if added and duration > (length := Base("", opens, closes).window_length):
        cause = f"a check of {duration} minutes does not fit a window of {length}."
        raise InputError(Fault(cause, "--duration", "Shorten it, or widen --window."))
    for name in added:
        base = Base(name, opens, closes, duration)
        existing[name] = on_clock(base, schedule, local_offset(name)) if local_offset else base
    if added and values.day is None:
        report.used_options.update(("window", "duration"))
        where = "in each base's local time" if local_offset else "on the schedule's clock"
        window = f"{clock_text(opens)}-{clock_text(closes)} {where}"
        check = count(duration, "minute")
        for given, briefly, sentence, option in (
            (
                values.window,
                f"the window {window}",
                f"The window at {listing(added)} is {window}",
                "--window",
            ),
            (values.given.duration, f"checks of {check}", f"A check takes {check}", "--duration"),
        ):
            if given:
                report.notes.append(f"{sentence}.")
            else:
                report.assume(briefly, f"{sentence}, by default ({option}).")
    return overridden(schedule, bases=tuple(existing[name] for name in names))


def finish_schedule(schedule: Schedule, values: OptionValues, report: Report) -> Schedule:
    """The schedule with the user's options in place of the file's settings."""
    given = values.given
    report.used_options.add("min_turn")
    schedule = overridden(schedule, gamma=given.gamma, min_turn=given.min_turn)
    if given.bases is not None:
        schedule = with_bases(schedule, given.bases, values, report)
    return schedule if values.day is not None else with_airline_options(schedule, values, report)


def with_ferries(instance: PeriodicInstance, report: Report) -> PeriodicInstance:
    """The instance balanced by ferry lines, which the report tells of."""
    report.used_options.add("ferry")
    balanced = add_ferries(instance)
    if added := balanced.arcs[len(instance.arcs) :]:
        distances = [distance_km(arc.origin, arc.destination) for arc in added]
        total = "" if None in distances else f" ({sum(filter(None, distances)):,.0f} km in all)"
        routes = listing(f"{arc.origin}→{arc.destination}" for arc in added)
        report.notes.append(
            Note(f"Added {count(len(added), 'ferry line')} to balance the airports{total}: {routes}.")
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
