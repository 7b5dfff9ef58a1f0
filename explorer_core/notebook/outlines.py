"""What is said of an instance, an answer or a repair when it is printed or displayed."""

from __future__ import annotations

from collections.abc import Sequence
from functools import singledispatch
from textwrap import shorten
from typing import Any, NamedTuple

from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.instances import Instance, base_names
from explorer_core.partition.instance import AcyclicInstance, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import walk_noun
from explorer_core.phrases import count, listing
from explorer_core.repair.suggestions import Repair, Suggestion
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import spoken_text
from explorer_core.summary import explanation, headline, size_of, trouble_headline

MOST_ROWS = 6
LONGEST_LIST = 70


class Outline(NamedTuple):
    """A `title` of one line, further `sentences`, and the first `rows` of a table that has `total` rows.

    A table that is `printed` has sentences in its last column, and those are part of the text.
    """

    title: str
    sentences: Sequence[str] = ()
    headers: Sequence[str] = ()
    rows: Sequence[Sequence[object]] = ()
    total: int = 0
    printed: bool = False

    @property
    def rest(self) -> str:
        """Words for the rows that are left out, if any are."""
        return f"and {self.total - len(self.rows):,} more" if self.total > len(self.rows) else ""

    @property
    def text(self) -> str:
        """The outline as plain text."""
        listed = [*(f"- {row[-1]}" for row in self.rows), self.rest] if self.printed else []
        return "\n".join(filter(None, [self.title, *self.sentences, *listed]))


@singledispatch
def outline_of(shown: object) -> Outline:
    """The outline of any object of the library."""
    return Outline(type(shown).__name__)


def _instance_title(instance: Instance) -> str:
    parts = [size_of(instance), "γ not set" if instance.gamma is None else f"γ = {instance.gamma}"]
    if isinstance(instance, PeriodicInstance | Schedule):
        bases = base_names(instance)
        unnamed = "bases not set" if bases is None else "no base"
        parts.append(f"base{'s' * (len(bases) > 1)} {listing(bases, 6)}" if bases else unnamed)
    return f"{instance.name}: " * bool(instance.name) + ", ".join(parts)


@outline_of.register(PeriodicInstance)
def _periodic(instance: PeriodicInstance) -> Outline:
    rows = [arc[:3] for arc in instance.arcs[:MOST_ROWS]]
    return Outline(_instance_title(instance), (), ("arc", "from", "to"), rows, len(instance.arcs))


@outline_of.register(AcyclicInstance)
def _acyclic(instance: Any) -> Outline:
    demands = instance.commodities if isinstance(instance, TwoCommodityInstance) else ()
    wanted = [f"Wanted: {count(paths, 'path')} from {origin} to {end}." for origin, end, paths in demands]
    headers = ("arc", "from", "to", "type")
    return Outline(_instance_title(instance), wanted, headers, instance.arcs[:MOST_ROWS], len(instance.arcs))


@outline_of.register(Schedule)
def _schedule(schedule: Schedule) -> Outline:
    span, fleet = schedule.span, schedule.aircraft
    facts = [
        f"From {spoken_text(span[0])} to {spoken_text(span[1])}." if span else "",
        f"It repeats after {count(schedule.repeats, 'day')}." if schedule.repeats else "",
        "" if fleet is None else f"The fleet has {count(len(fleet), 'aircraft')}.",
        "Its ends are open." if schedule.ends == "open" else "",
        f"Airline rules: {listing(schedule.rules)}." if schedule.rules else "",
    ]
    rows = [(*leg[:3], *map(spoken_text, leg[3:5])) for leg in schedule.legs[:MOST_ROWS]]
    headers = ("leg", "from", "to", "departure", "arrival")
    sentences = [" ".join(filter(None, facts))]
    return Outline(_instance_title(schedule), sentences, headers, rows, len(schedule.legs))


def _ids(ids: Sequence[str]) -> str:
    return shorten(", ".join(ids[:LONGEST_LIST]), LONGEST_LIST, placeholder=" …")


@outline_of.register(Result)
def _result(result: Result) -> Outline:
    outline = Outline(f"{headline(result)}. {explanation(result)}", result.notes)
    if result.routes is not None:
        routes = [
            (route.aircraft, route.start, len(route.legs), len(route.checks), _ids(route.legs))
            for route in result.routes[:MOST_ROWS]
        ]
        headers = ("aircraft", "starts at", "legs", "checks", "in order")
        return outline._replace(headers=headers, rows=routes, total=len(result.routes))
    walks = result.circuits or result.rotations or result.paths or []
    noun = walk_noun(result.period or 1) if result.circuits else "rotation" if result.rotations else "path"
    rows = [(number, len(walk), _ids(walk)) for number, walk in enumerate(walks[:MOST_ROWS], 1)]
    links = "legs" if result.rotations else "arcs"
    return outline._replace(headers=(noun, links, "in order"), rows=rows, total=len(walks))


@outline_of.register(Diagnosis)
def _diagnosis(diagnosis: Diagnosis) -> Outline:
    if not diagnosis.troubles:
        return _result(diagnosis)
    columns: dict[str, list[object]] = {}
    worst = diagnosis.troubles[:MOST_ROWS]
    columns["where"] = [listing(trouble.vertices, 4) for trouble in worst]
    if diagnosis.overdue:
        columns["overdue nights"] = [trouble.overdue for trouble in worst]
    columns["what is wrong"] = [trouble.message for trouble in worst]
    title = f"{headline(diagnosis)}. {trouble_headline(diagnosis)}"
    rows = list(zip(*columns.values(), strict=True))
    return Outline(title, diagnosis.notes, list(columns), rows, len(diagnosis.troubles), printed=True)


@outline_of.register(Trouble)
def _trouble(trouble: Trouble) -> Outline:
    rows = [(cure.change, cure.message) for cure in trouble.cures[:MOST_ROWS]]
    return Outline(trouble.message, [trouble.gap], ("change", "cure"), rows, len(trouble.cures), printed=True)


@outline_of.register(Cure)
def _cure(cure: Cure) -> Outline:
    return Outline(cure.message)


@outline_of.register(Repair)
def _repair(repair: Repair[Any]) -> Outline:
    findings = [*repair.findings, *filter(None, [repair.open_ends])]
    rows = [(finding.change, finding.message) for finding in findings]
    title = count(sum(isinstance(finding, Suggestion) for finding in findings), "suggestion")
    return Outline(title, (), ("change", "finding"), rows, len(rows), printed=True)


@outline_of.register(Suggestion)
def _suggestion(suggestion: Suggestion[Any]) -> Outline:
    return Outline(suggestion.message, suggestion.details[:MOST_ROWS])
