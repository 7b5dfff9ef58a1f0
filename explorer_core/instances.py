"""Any instance, whatever its kind."""

from __future__ import annotations

from collections import Counter

from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.schedule.instance import Schedule

Instance = PeriodicInstance | Schedule | PartitionInstance | TwoCommodityInstance


def base_names(instance: Instance) -> list[str] | None:
    """The airports that are bases; None if they are not chosen yet, or if this kind has no bases."""
    if isinstance(instance, Schedule) and instance.bases is not None:
        return [base.airport for base in instance.bases]
    if isinstance(instance, PeriodicInstance) and instance.bases is not None:
        return list(instance.bases)
    return None


def busiest_airports(instance: Instance) -> list[str]:
    """The airports that could be bases, those with most departures first."""
    if isinstance(instance, Schedule):
        airports, departures = instance.airports, Counter(leg.origin for leg in instance.legs)
    elif isinstance(instance, PeriodicInstance):
        airports, departures = instance.vertices, Counter(arc.origin for arc in instance.arcs)
    else:
        return []
    return sorted(airports, key=lambda airport: -departures[airport])
