"""Reading a file of any supported format."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from explorer_core.bulk import rare_collection
from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.formats import limits
from explorer_core.formats.flights.lines_of_flying import lines_from_legs, lines_of_flying
from explorer_core.formats.graphs.draft import GraphDraft
from explorer_core.formats.options.applying import finish_graph, finish_schedule, warn_of_unused, with_ferries
from explorer_core.formats.options.checked import OptionValues, check_options
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import Choice, FlightOffer
from explorer_core.formats.recognition import Found, recognise
from explorer_core.formats.report import Report
from explorer_core.formats.unwrapping.archives import check_size
from explorer_core.formats.values.lookalikes import warn_of_lookalikes
from explorer_core.formats.values.moments import date_of
from explorer_core.instances import Instance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import to_datetime

NO_OPTIONS = ReadOptions()


@dataclass(frozen=True)
class Reading:
    """An instance, with sentences on what was read, assumed and left out.

    `offer` is set for a file of flights. `columns` is set for a table, so that a form can change its mapping.
    """

    instance: Instance
    notes: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
    offer: FlightOffer | None = None
    columns: Choice | None = None


def _summary(instance: Instance, format: str) -> str:
    if not isinstance(instance, Schedule):
        vertices = count(len(instance.vertices), "vertex", "vertices")
        arcs = count(len(instance.arcs), "arc")
        return f"Read {format}: a {instance.kind} instance with {arcs} and {vertices}."
    text = f"Read {format}: {count(len(instance.legs), 'leg')} at {count(len(instance.airports), 'airport')}"
    if instance.legs:
        departures = [leg.departure for leg in instance.legs]
        first, last = to_datetime(min(departures)).date(), to_datetime(max(departures)).date()
        text += f", leaving on {first}" if first == last else f", leaving from {first} to {last}"
    return text + "."


def _finish(found: Found, values: OptionValues, report: Report) -> Instance:
    instance: Instance
    if isinstance(found.content, GraphDraft):
        instance = finish_graph(found.content, values, report)
    else:
        instance = finish_schedule(found.content, values, report)
    warn_of_lookalikes(instance.airports if isinstance(instance, Schedule) else instance.vertices, report)
    report.notes.insert(0, _summary(instance, found.format))
    if isinstance(instance, Schedule) and values.day is not None:
        report.used_options.add("day")
        day = date_of(values.day)
        # A file of flights has been narrowed to its own rows of that date already.
        lines = (
            lines_from_legs(instance, instance.legs, day) if report.offer else lines_of_flying(instance, day)
        )
        report.notes += lines.notes
        instance = lines.instance
    if values.kind is not None:
        report.used_options.add("kind")
        if values.kind != instance.kind:
            raise InputError(Fault(f"this file gives a {instance.kind} instance.", "--kind", "Leave it out."))
    if values.given.ferry and isinstance(instance, Schedule):
        raise InputError(Fault("ferry lines balance one day of a schedule.", "--ferry", "Give --day too."))
    if values.given.ferry and isinstance(instance, PeriodicInstance):
        instance = with_ferries(instance, report)
    return instance


@rare_collection()
def read_with(reader: Callable[[OptionValues, Report], Found], name: str, options: ReadOptions) -> Reading:
    """Run a reader, then apply the options to what it found."""
    values, report = check_options(options), Report()
    try:
        instance = _finish(reader(values, report), values, report)
    except InputError as error:
        error.source = name
        raise
    warn_of_unused(options, report)
    return Reading(instance, tuple(report.notes), tuple(report.warnings), report.offer, report.columns)


def read_bytes(data: bytes, name: str, options: ReadOptions = NO_OPTIONS) -> Reading:
    """What a file holds. Its format is told from the content; `name` is only for messages.

    Raises InputError, or its subclass ChoiceNeeded if one more option would do.
    """
    return read_with(lambda values, report: recognise(data, values, report), name, options)


def read_file(path: str | Path, options: ReadOptions = NO_OPTIONS) -> Reading:
    """What the file at `path` holds, as `read_bytes` gives it. A missing file raises InputError too."""
    file = Path(path)
    try:
        check_size(file.stat().st_size, limits.FILE_BYTES, "the file")
        with file.open("rb") as stream:
            # A pipe or a device reports no size, so its reading needs a bound.
            data = stream.read() if file.is_file() else stream.read(limits.FILE_BYTES + 1)
    except InputError as error:
        raise InputError(error.faults, str(path)) from None
    except FileNotFoundError:
        neighbours: list[str] = []
        with suppress(OSError):
            neighbours = sorted(other.name for other in file.parent.iterdir())
        raise InputError(
            Fault("there is no such file.", "", suggest_name(file.name, neighbours)), str(path)
        ) from None
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}.", str(path)) from None
    return read_bytes(data, str(path), options)
