"""A diagnosis as one HTML file to pass on. It works offline, and prints."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from markupsafe import Markup

from explorer_core.diagnosis import Cure, Diagnosis
from explorer_core.instances import Instance, base_names
from explorer_core.phrases import count, listing
from explorer_core.scenes.offline import inlined
from explorer_core.scenes.repair.argument import spoken
from explorer_core.scenes.repair.markup import templates
from explorer_core.scenes.repair.spots import Group, grouped, spots_of, strip_of
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.scenes.schedule.chart_export import CHART_MODULE, CHART_STYLE, chart_element
from explorer_core.scenes.schedule.lighting import part_around
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.times import clock_text, day_text, to_datetime
from explorer_core.summary import headline, size_of, trouble_headline

MOST_CHARTS, MOST_BEST_CURES = 12, 5
_CURE_KINDS = {"duration": "shorter check", "aircraft": "spare", "capacity": "hangar slot"}
_ENDS = {
    "closed": "Closed: every night of the file counts for every aircraft.",
    "open": "Open: a night counts for an aircraft only between its first departure and its last arrival.",
}


def diagnosis_page(instance: Instance, diagnosis: Diagnosis, notes: Sequence[str] = ()) -> str:
    """The report, with a chart for each of the worst spots. `notes` say how the file was read."""
    spots = spots_of(instance, diagnosis)
    groups, strip, charts = grouped(spots), None, {}
    if isinstance(instance, Schedule) and diagnosis.overdue:
        strip = strip_of(instance, spots)
        for spot in (group.spots[0] for group in groups[:MOST_CHARTS]):
            chart = routing_chart(instance, diagnosis, part_around(instance, spot.trouble), spot.trouble)
            charts[spot.key] = Markup(chart_element(chart))
    head = inlined([CHART_MODULE] * bool(charts), [CHART_STYLE, "repair/troubles.css", "repair/report.css"])
    return (
        templates()
        .get_template("report.html.jinja")
        .render(
            title=f"Diagnosis of {instance.name or 'a ' + instance.kind + ' instance'}",
            head=Markup(head),
            diagnosis=diagnosis,
            verdict=headline(diagnosis),
            headline=trouble_headline(diagnosis),
            findings=list(_findings(diagnosis)),
            strip=strip,
            groups=groups,
            charts=charts,
            best_cures=_best_cures(diagnosis),
            cure_kinds=_cure_kinds,
            assumptions=list(_assumptions(instance, diagnosis)),
            notes=[*map(spoken, diagnosis.notes), *notes],
        )
    )


def _findings(diagnosis: Diagnosis) -> Iterator[str]:
    if not diagnosis.overdue:
        return
    proved = "No routing has fewer."
    if diagnosis.lower_bound != diagnosis.overdue:
        proved = f"The search stopped, having proved that none has fewer than {diagnosis.lower_bound}."
    yield (
        f"An overdue night is one that takes an aircraft past its limit of days between checks. The best "
        f"routing found flies every leg with {count(diagnosis.overdue, 'overdue night')}. {proved}"
    )
    if diagnosis.details.get("open_ends") == "feasible":
        yield (
            "Only the file's edges are to blame. If nights count only between an aircraft's first departure "
            "and its last arrival (open ends), the schedule can be flown as it is."
        )
    elif doubtful := sum(trouble.overdue for trouble in diagnosis.troubles if trouble.gap):
        yield (
            f"{doubtful:,} of the nights may come from gaps in the data: the file's edges, or a missing "
            "flight. Check those before you change the schedule."
        )


def _best_cures(diagnosis: Diagnosis) -> list[Cure]:
    """With several spots: the cures that mend most nights for each thing that they add or change."""
    overdue = diagnosis.overdue or 0
    cures = [cure for trouble in diagnosis.troubles for cure in trouble.cures if overdue > trouble.overdue]
    cures.sort(key=lambda cure: (cure.overdue - overdue) / (len(cure.legs + cure.bases + cure.aircraft) or 1))
    best: dict[str, Cure] = {}
    for cure in cures:
        best.setdefault(cure.message, cure)
    return list(best.values())[:MOST_BEST_CURES]


def _cure_kinds(group: Group) -> str:
    kinds = (cure.change for spot in group.spots for cure in spot.trouble.cures)
    return ", ".join(_CURE_KINDS.get(kind, kind) for kind in dict.fromkeys(kinds))


def _assumptions(instance: Instance, diagnosis: Diagnosis) -> Iterator[tuple[str, str]]:
    yield "Size", size_of(instance)
    yield "γ", f"At most {count(diagnosis.gamma, 'day')} from one check to the next."
    if not isinstance(instance, Schedule):
        if (bases := base_names(instance)) is not None:
            yield "Bases", listing(bases, 100) or "None."
        return
    if instance.span:
        first, last = (f"{day_text(moment)} {to_datetime(moment).year}" for moment in instance.span)
        yield "Dates", f"{first} to {last}" + (f", on the clock {instance.clock}." if instance.clock else ".")
    if diagnosis.routes is not None:
        yield "Fleet", count(len(diagnosis.routes), "aircraft")
    yield from ((f"Base {base.airport}", _base_text(base)) for base in instance.bases or ())
    yield "Turn", f"At least {count(instance.min_turn, 'minute')} between legs."
    if instance.repeats:
        yield "Repeats", f"Every {count(instance.repeats, 'day')}."
    else:
        yield "Ends", _ENDS[instance.ends]
    limits = [
        f"{limit:g} {name}" for name in ("hours", "cycles") if (limit := getattr(instance, f"max_{name}"))
    ]
    if limits:
        yield "Limits", f"At most {listing(limits)} between checks."
    if instance.rules:
        yield "Airline rules", f"{listing(instance.rules).capitalize()}."


def _base_text(base: Base) -> str:
    room = "" if base.capacity is None else f" It makes at most {count(base.capacity, 'check')} a night."
    window = f"{clock_text(base.opens)} to {clock_text(base.closes)}"
    return f"Open from {window}. A check takes {count(base.duration, 'minute')}.{room}"
