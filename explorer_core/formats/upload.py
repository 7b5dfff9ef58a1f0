"""One try at reading an upload, with all that a form needs for the next try."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.formats.graphs.arc_table import arc_rows
from explorer_core.formats.options.checked import OptionValues
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import FIRST_ROWS, Choice, ChoiceNeeded, FlightOffer
from explorer_core.formats.reading import Reading, read_with
from explorer_core.formats.recognition import recognise
from explorer_core.formats.report import Report
from explorer_core.formats.source import Found
from explorer_core.schedule.audit import likely_bases
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import clock_text, spoken_text


@dataclass(frozen=True)
class Attempt:
    """A `reading`, or else an `error`, which may be only that a `choice` is needed.

    `offer` and `columns` have what was learnt of the file, even before an error. `bases` are proposed for a
    schedule that names none, from where its tails spend their nights.
    """

    reading: Reading | None = None
    error: InputError | None = None
    choice: Choice | None = None
    offer: FlightOffer | None = None
    columns: Choice | None = None
    bases: tuple[str, ...] = ()


def attempt_reading(data: bytes, name: str, options: ReadOptions, budget: Budget) -> Attempt:
    """One try at reading a file. Its faults come back in the attempt, and are not raised."""
    budget.report(f"Reading {name}")
    reports: list[Report] = []

    def read(values: OptionValues, report: Report) -> Found:
        reports.append(report)
        return recognise(data, values, report)

    try:
        reading = read_with(read, name, options)
    except InputError as error:
        choice, so_far = error.choice if isinstance(error, ChoiceNeeded) else None, (*reports, Report())[0]
        return Attempt(error=error, choice=choice, offer=so_far.offer, columns=so_far.columns)
    instance = reading.instance
    bases = likely_bases(instance) if isinstance(instance, Schedule) and instance.bases is None else []
    return Attempt(reading, offer=reading.offer, columns=reading.columns, bases=tuple(bases))


def understood_rows(reading: Reading) -> pd.DataFrame:
    """The first arcs or legs, as they were understood."""
    instance = reading.instance
    if not isinstance(instance, Schedule):
        headers, *rows = arc_rows(instance)
        return pd.DataFrame(rows[:FIRST_ROWS], columns=[str(header).capitalize() for header in headers])
    legs = [
        (
            leg.origin,
            leg.destination,
            spoken_text(leg.departure),
            clock_text(leg.arrival),
            leg.arrival - leg.departure,
        )
        for leg in instance.legs[:FIRST_ROWS]
    ]
    return pd.DataFrame(legs, columns=["From", "To", "Leaves", "Lands", "Minutes"])


def first_rows(columns: Choice) -> pd.DataFrame:
    """A table's first rows, as they stand in the file."""
    return pd.DataFrame([dict(zip(columns.headers, row, strict=False)) for row in columns.preview])


def source_rows(reading: Reading) -> pd.DataFrame | None:
    """The rows of a table or an SSIM file that gave `understood_rows`."""
    if reading.offer is not None:
        return pd.DataFrame(reading.offer.sources) if isinstance(reading.instance, Schedule) else None
    return None if reading.columns is None else first_rows(reading.columns)
