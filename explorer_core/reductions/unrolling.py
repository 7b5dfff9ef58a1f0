"""A periodic instance → a quiet-night schedule that flies each of its arcs on each of some days.

This translation is not in the paper.
"""

from __future__ import annotations

from explorer_core.errors import InputError
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count
from explorer_core.reductions.to_schedule import FIRST_DAY, all_night_base
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.times import DAY

TAKE_OFF, LANDING = 8 * 60, 18 * 60
FEWEST_DEFAULT_DAYS, MOST_DEFAULT_DAYS = 7, 366


def default_days(instance: PeriodicInstance) -> int:
    """The days to unroll: three times γ, so that the fresh start wears off, within a week and a year."""
    return min(max(FEWEST_DEFAULT_DAYS, 3 * (instance.gamma or 0)), MOST_DEFAULT_DAYS)


def unroll(instance: PeriodicInstance, days: int | None = None) -> Schedule:
    """A schedule of some `days`, with the legs `a@1`, `a@2`, … and one aircraft for each arc `a`.

    Aircraft start with counter 1, so on day 1 they have 1 at a base and 2 elsewhere, the least that any
    periodic routing gives them. A feasible instance therefore unrolls into a feasible schedule, and an
    infeasible schedule proves the instance infeasible. A feasible schedule proves only that these days work.
    """
    days = default_days(instance) if days is None else days
    if days < 1:
        raise InputError(f"The number of days must be 1 or more, not {days}.")
    legs = [
        Leg(
            f"{arc.id}@{day + 1}",
            arc.origin,
            arc.destination,
            FIRST_DAY + day * DAY + TAKE_OFF,
            FIRST_DAY + day * DAY + LANDING,
            flight=arc.id,
            ferry=arc.ferry,
        )
        for day in range(days)
        for arc in instance.arcs
    ]
    return Schedule(
        legs=tuple(legs),
        bases=None if instance.bases is None else tuple(map(all_night_base, instance.bases)),
        aircraft=tuple(Aircraft(f"N{number}", arc.origin) for number, arc in enumerate(instance.arcs, 1)),
        airports=instance.vertices,
        gamma=instance.gamma,
        name=instance.name,
        description=f"A periodic instance, unrolled over {count(days, 'day')} with made-up times.",
        credit=instance.credit,
        positions=instance.positions,
    )
