"""The legs that a reduction made, as a table to read."""

from __future__ import annotations

import pandas as pd

from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import moment_text


def leg_table(schedule: Schedule) -> pd.DataFrame:
    bases = schedule.require_bases()
    rows = [
        (
            leg.id,
            leg.origin,
            leg.destination,
            *map(moment_text, (leg.departure, leg.arrival)),
            leg.destination in bases,
        )
        for leg in sorted(schedule.legs, key=lambda leg: leg.departure)
    ]
    return pd.DataFrame(rows, columns=["Leg", "From", "To", "Departure", "Arrival", "Lands at a base"])
