"""The arguments of the reasons for a digraph."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable

from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.phrases import count, listing
from explorer_core.result import Reason
from explorer_core.scenes.repair.argument_parts import MOST_NAMED, Argument, places


def _unbalanced(instance: PeriodicInstance, reason: Reason) -> Argument:
    landing = Counter(arc.destination for arc in instance.arcs)
    leaving = Counter(arc.origin for arc in instance.arcs)
    steps = ["As many aircraft must leave an airport each morning as landed there the night before."]
    if len(reason.vertices) <= 2:
        where = listing(f"{name} ({landing[name]} in, {leaving[name]} out)" for name in reason.vertices)
        return Argument(f"The arcs do not balance at {where}.", steps)
    rows = [(name, f"{landing[name]:,}", f"{leaving[name]:,}") for name in reason.vertices]
    return Argument(f"The arcs do not balance at {places(reason)}.", steps, [("Airport", "In", "Out"), *rows])


def _arcs_text(instance: PeriodicInstance, reason: Reason, most: int = MOST_NAMED) -> str:
    arcs = map(instance.arc_by_id.__getitem__, reason.arcs)
    return listing((f"{arc.id} ({arc.origin}→{arc.destination})" for arc in arcs), most)


def _inner_arc(instance: PeriodicInstance, reason: Reason) -> Argument:
    steps = [
        "An aircraft on such an arc has no maintenance the night before, nor the night after.",
        f"So it flies 3 days in a row, and γ = {instance.gamma}.",
    ]
    which = "Neither end of" if len(reason.arcs) == 1 else "No end of"
    return Argument(f"{which} {_arcs_text(instance, reason)} is a base.", steps)


def _inequality(instance: PeriodicInstance, reason: Reason) -> Argument:
    fresh, inner = reason.details["from_bases"], reason.details["inner_out"]
    steps = [
        f"With γ = {instance.gamma}, an arc with no base at either end needs an aircraft fresh from a base.",
        f"{places(reason)} has {count(inner, 'such arc')} out: {_arcs_text(instance, reason)}.",
        f"It has {count(fresh, 'arc')} in from a base.",
    ]
    return Argument(f"Too few aircraft come to {places(reason)} straight from a base.", steps)


def _hall_violator(instance: PeriodicInstance, reason: Reason) -> Argument:
    demands = reason.details["demands"]
    names = [
        name + "ᵒⁱ"[side == "in"] for name, side in zip(reason.vertices, reason.sides or (), strict=False)
    ]
    steps = [
        f"In H, the vertices below need {count(sum(demands), 'inner arc')} in all.",
        f"Only {len(reason.arcs):,} can serve them, and none twice: {_arcs_text(instance, reason)}.",
    ]
    table = [("Vertex of H", "Needs"), *((name, f"{k:,}") for name, k in zip(names, demands, strict=False))]
    # Two violators can have the same airports, so the sentence names the arcs too.
    arcs = map(instance.arc_by_id.__getitem__, reason.arcs)
    scarce = listing(dict.fromkeys(f"{arc.origin}→{arc.destination}" for arc in arcs), 3)
    return Argument(f"Too many four-day trips through {places(reason)} compete for {scarce}.", steps, table)


def _long_trip(instance: PeriodicInstance, reason: Reason) -> Argument:
    arc = instance.arc_by_id[reason.arcs[0]]
    before, after = reason.details["days_before"], reason.details["days_after"]
    steps = [
        f"The way from a base to {arc.origin} takes {count(before, 'day')}.",
        f"The way on from {arc.destination} to a base takes {count(after, 'day')}.",
        f"That makes {before} + 1 + {after} = {before + 1 + after} days, and γ = {instance.gamma}.",
    ]
    return Argument(f"Every trip that flies {arc.id} ({arc.origin}→{arc.destination}) is too long.", steps)


def _counting(instance: PeriodicInstance, reason: Reason) -> Argument:
    entries, lost, gamma = (
        reason.details["entries"],
        reason.details["days_elsewhere"],
        instance.require_gamma(),
    )
    elsewhere = f", less {lost:,} on the way from a base and on to one" if lost else ""
    steps = [
        f"{count(len(reason.arcs), 'arc')} start or end there.",
        f"Only {count(entries, 'aircraft')} a day can come in to fly them.",
        f"They have {entries:,} × {gamma} days{elsewhere}: enough for {entries * gamma - lost:,}.",
    ]
    return Argument(f"There is more flying at {places(reason)} than its aircraft have days for.", steps)


def _weights(instance: PeriodicInstance, reason: Reason) -> Argument:
    steps = [
        "Weigh each sleeping aircraft by its airport and its counter, as below, and 0 elsewhere.",
        f"However they fly, each day adds {reason.details['growth']:,} or more to the fleet's weight.",
        "A fleet's weight cannot grow for ever.",
    ]
    headings = ("Counter", *map(str, range(1, instance.require_gamma())))
    rows = [(name, *map(str, row)) for name, row in reason.details["weights"].items()]
    return Argument(
        f"The aircraft around {places(reason)} cannot all get back to a base in time.",
        steps,
        [headings, *rows],
    )


DIGRAPH_WORDS: dict[str, Callable[[PeriodicInstance, Reason], Argument]] = {
    "unbalanced": _unbalanced,
    "inner-arc": _inner_arc,
    "inequality": _inequality,
    "hall-violator": _hall_violator,
    "long-trip": _long_trip,
    "counting": _counting,
    "weights": _weights,
}
