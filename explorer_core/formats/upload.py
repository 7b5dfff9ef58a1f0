"""One try at reading an upload, with all that a form needs for the next try."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from explorer_core.budget import Budget
from explorer_core.errors import InputError
from explorer_core.formats.flights.frames import schedule_to_frame
from explorer_core.formats.graphs.arc_table import arc_rows
from explorer_core.formats.options.given import ReadOptions
from explorer_core.formats.options.questions import Choice, ChoiceNeeded, FlightOffer
from explorer_core.formats.reading import Reading, flight_offer, read_bytes
from explorer_core.instances import Instance
from explorer_core.schedule.instance import Schedule

PREVIEW_ROWS = 200


@dataclass(frozen=True)
class Attempt:
    """It has a `reading`, or else an `error`, which may be only that a `choice` is needed."""

    reading: Reading | None = None
    error: InputError | None = None
    choice: Choice | None = None
    offer: FlightOffer | None = None


def attempt_reading(data: bytes, name: str, options: ReadOptions, budget: Budget) -> Attempt:
    budget.report(f"Reading {name}")
    try:
        reading = read_bytes(data, name, options)
    except InputError as error:
        choice = error.choice if isinstance(error, ChoiceNeeded) else None
        return Attempt(error=error, choice=choice, offer=flight_offer(data, options))
    return Attempt(reading, offer=reading.offer)


def preview(instance: Instance) -> pd.DataFrame:
    """The first arcs or legs, as they were understood."""
    if isinstance(instance, Schedule):
        return schedule_to_frame(instance).head(PREVIEW_ROWS)
    headers, *rows = arc_rows(instance)
    return pd.DataFrame(rows[:PREVIEW_ROWS], columns=list(headers))
