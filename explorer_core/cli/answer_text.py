"""Answers and diagnoses as lines for a terminal."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from explorer_core.diagnosis import Diagnosis, Trouble
from explorer_core.instances import Instance
from explorer_core.phrases import count
from explorer_core.result import Result
from explorer_core.scenes.repair.argument import argument_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.repeating.unrolled import rotations_of
from explorer_core.solving import verify
from explorer_core.summary import explanation, headline, trouble_headline

OPEN_ENDS_WOULD_DO = (
    "The file's edges are to blame: it is feasible if only the nights between each aircraft's first and last "
    "leg count. Add --ends open for that."
)


def result_lines(instance: Instance, result: Result) -> Iterator[str]:
    if isinstance(instance, Schedule) and result.reason is not None:
        argument = argument_of(instance, result.reason)
        yield f"{headline(result)}. {argument.sentence}"
        yield from (f"  {step}" for step in argument.steps)
        yield from _table(argument.table)
    else:
        yield f"{headline(result)}. {explanation(result)}"
    yield from _notes(result)
    yield from _walks(instance, result)
    if isinstance(instance, Schedule) and result.reason is not None:
        yield "`diagnose` lists every trouble spot, with its cures."
    yield from _verdict(instance, result)


def diagnosis_lines(instance: Instance, diagnosis: Diagnosis) -> Iterator[str]:
    yield f"{headline(diagnosis)}. {trouble_headline(diagnosis)}"
    yield from _notes(diagnosis)
    groups: dict[object, list[Trouble]] = {}
    for position, trouble in enumerate(diagnosis.troubles):
        groups.setdefault(trouble.recurs or position, []).append(trouble)
    worst_first = sorted(groups.values(), key=lambda group: -sum(trouble.overdue for trouble in group))
    for number, group in enumerate(worst_first, 1):
        yield ""
        yield from _group_lines(number, group)
    if groups:
        yield ""
    if diagnosis.overdue:
        yield "The verifier has recounted the overdue nights, for each cure too."
    yield from _verdict(instance, diagnosis)


def _group_lines(number: int, group: list[Trouble]) -> Iterator[str]:
    """Spots that recur, or one spot. Without overdue nights to count, its message is its title."""
    nights, recurs = sum(trouble.overdue for trouble in group), group[0].recurs
    title = count(nights, "overdue night") if nights else group[0].message
    yield f"{number}. {recurs}: {title}" if nights and recurs else f"{number}. {title}"
    for trouble in group:
        if nights:
            yield f"   {trouble.message}"
        if trouble.gap:
            yield f"     {trouble.gap}"
        for cure in trouble.cures:
            left = f" That leaves {cure.overdue:,}." if nights else ""
            yield f"     Cure: {cure.message}{left}"


def _notes(result: Result) -> Iterator[str]:
    if result.details.get("open_ends") == "feasible":
        yield OPEN_ENDS_WOULD_DO
    yield from result.notes


def _table(rows: Sequence[tuple[str, ...]]) -> Iterator[str]:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield f"    {'   '.join(map(str.ljust, row, widths))}".rstrip()


def _walks(instance: Instance, result: Result) -> Iterator[str]:
    if isinstance(instance, Schedule):
        for route in result.routes or ():
            stops = [route.start, *(instance.leg_by_id[leg].destination for leg in route.legs)]
            totals = f"{count(len(route.legs), 'leg')}, {count(len(route.checks), 'check')}"
            yield f"{route.aircraft} ({totals}): {' → '.join(stops)}"
        for number, rotation in enumerate(
            rotations_of(instance, result) if result.rotations else (), start=1
        ):
            stops = [rotation.legs[0].origin, *(leg.destination for leg in rotation.legs)]
            totals = f"{count(rotation.days, 'day')}, {count(len(rotation.aircraft), 'aircraft')}"
            of_type = f"{rotation.type}, " if rotation.type else ""
            yield f"Rotation {number} ({of_type}{totals}): {' → '.join(stops)}"
        return
    noun = "Path" if result.circuits is None else "Circuit" if result.period == 1 else "Closed walk"
    for number, walk in enumerate(result.circuits or result.paths or (), start=1):
        arcs = [instance.arc_by_id[arc] for arc in walk]
        stops = [*(arc.origin for arc in arcs[:1]), *(arc.destination for arc in arcs)]
        yield f"{noun} {number}: {' → '.join(stops)} ({', '.join(walk)})"


def _verdict(instance: Instance, result: Result) -> Iterator[str]:
    if result.status != "undecided":
        verdict = verify(instance, result)
        yield f"{'Verified' if verdict else 'Not verified'}. {verdict.message}"
