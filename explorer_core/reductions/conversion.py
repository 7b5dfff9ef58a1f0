"""Turn an instance into one of another kind, by the reductions and their compositions."""

from __future__ import annotations

from typing import Literal, get_args

from explorer_core.errors import InputError
from explorer_core.instances import Instance
from explorer_core.partition.instance import PartitionInstance, TwoCommodityInstance
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import listing
from explorer_core.reductions.hardness import reduce_two_commodity
from explorer_core.reductions.to_partition import reduce_schedule
from explorer_core.reductions.to_schedule import reduce_partition
from explorer_core.reductions.unrolling import unroll
from explorer_core.schedule.instance import Schedule

Target = Literal["periodic", "schedule", "partition"]


def convert(instance: Instance, to: Target, days: int | None = None) -> Instance:
    """The `instance` as one of the kind `to`: "periodic", "schedule" or "partition".

    A periodic instance is unrolled into a schedule of `days` days; the other conversions are the paper's
    reductions. γ is never needed, and the bases only on the way to a partition. Raises InputError if there is
    no such conversion, as from a schedule to a periodic instance.

    >>> from explorer_core import Arc
    >>> arcs = [Arc("out", "B", "P"), Arc("home", "P", "B")]
    >>> len(convert(PeriodicInstance(arcs=arcs, bases=["B"], gamma=2), "schedule", days=3).legs)
    6
    """
    if to not in get_args(Target):
        raise InputError(f'There is no conversion to "{to}": choose among {listing(get_args(Target))}.')
    if instance.kind == to:
        return instance
    if to == "periodic":
        advice = (
            "A table of flights gives one day's lines of flying with --day DATE."
            if isinstance(instance, Schedule)
            else "It converts to a schedule or a partition."
        )
        raise InputError(f"A {instance.kind} instance does not repeat, so it has no periodic form. {advice}")
    if isinstance(instance, PeriodicInstance):
        return convert(unroll(instance, days), to)
    if isinstance(instance, TwoCommodityInstance):
        return convert(reduce_two_commodity(instance).result, to)
    if isinstance(instance, PartitionInstance):
        return reduce_partition(instance).result
    return reduce_schedule(instance).result
