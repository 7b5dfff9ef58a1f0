"""Check and classify a routing given as one closed walk for each aircraft: the paper's W₁, …, Wₘ.

The kinds are those of its Section 1.2. It calls a routing absolutely periodic if any two walks are the same
or share no arc. We test the equivalent condition that each arc always has the same successor.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Literal, NamedTuple

from explorer_core.errors import Fault, InputError, suggest_name
from explorer_core.periodic.instance import PeriodicInstance
from explorer_core.periodic.rotation import Rotation, walk_noun
from explorer_core.phrases import count, listing

Periodicity = Literal["periodic", "strongly periodic", "absolutely periodic", "Euler tour"]
Walks = Sequence[Sequence[str]]


class Flaw(NamedTuple):
    """The first thing that goes wrong with some walks: on which `day` and `arc`, and with which `aircraft`.

    Days and aircraft count from 0, though messages count from 1. An "unflown" arc has no aircraft.
    """

    type: Literal["broken", "clash", "unflown", "overdue"]
    day: int
    arc: str
    aircraft: tuple[int, ...]


@dataclass(frozen=True)
class Classification:
    """What some walks are: `kind` is the strongest that holds, or None, and then `flaw` is set.

    `arcs` show why the next kind fails: an arc that a walk repeats, or an arc and two of its successors.
    """

    kind: Periodicity | None
    message: str
    flaw: Flaw | None = None
    arcs: tuple[str, ...] = ()


def classify_walks(instance: PeriodicInstance, walks: Walks) -> Classification:
    """The strongest kind of periodicity that these walks have, or their first flaw.

    Each aircraft flies its walk's first arc on the first day, and repeats the walk for ever. The walks may
    differ in length, and are never unrolled to a common one, which could be astronomical. Raises InputError
    for an empty walk or an unknown arc.

    >>> from explorer_core.periodic.instance import Arc
    >>> loops = PeriodicInstance(arcs=[Arc(name, "B", "B") for name in "abc"], bases=("B",), gamma=1)
    >>> classify_walks(loops, [["a", "b"], ["b", "c"], ["c", "a"]]).kind
    'strongly periodic'
    """
    gamma = instance.require_gamma()
    _require_known_arcs(instance, walks)
    walks = [_shortest_repeat(list(walk)) for walk in walks]
    return (
        _broken(instance, walks)
        or _clash(walks)
        or _unflown(instance, walks)
        or _overdue(Rotation.of_walks(instance, walks), gamma)
        or _kind(walks, "aircraft")
    )


def classify_routing(circuits: Walks, period: int) -> Classification:
    """The kind of a valid answer. Aircraft that share a closed walk need not be written out one by one."""
    return _kind([_shortest_repeat(list(circuit)) for circuit in circuits], walk_noun(period))


def _require_known_arcs(instance: PeriodicInstance, walks: Walks) -> None:
    faults = []
    for number, walk in enumerate(walks, start=1):
        if not walk:
            faults.append(Fault("it has no arc.", f"walk {number}"))
        faults += [
            Fault(
                f'"{arc}" is not the id of an arc.', f"walk {number}", suggest_name(arc, instance.arc_by_id)
            )
            for arc in dict.fromkeys(walk)
            if arc not in instance.arc_by_id
        ]
    if faults:
        raise InputError(faults)


def _shortest_repeat(walk: list[str]) -> list[str]:
    """The walk's shortest period: one that is written out twice is still the same walk."""
    size = len(walk)
    return next(walk[:n] for n in range(1, size + 1) if size % n == 0 and walk[n:] == walk[: size - n])


def _broken(instance: PeriodicInstance, walks: Walks) -> Classification | None:
    arcs = instance.arc_by_id
    for aircraft, walk in enumerate(walks):
        for day in range(1, len(walk) + 1):
            before, arc = arcs[walk[day - 1]], arcs[walk[day % len(walk)]]
            if before.destination != arc.origin:
                message = (
                    f"Aircraft {aircraft + 1} lands at {before.destination} by {before.id}, but on day "
                    f"{day + 1} it should leave {arc.origin} by {arc.id}."
                )
                return Classification(None, message, Flaw("broken", day, arc.id, (aircraft,)))
    return None


def _clash(walks: Walks) -> Classification | None:
    flaw = min(_clashes(walks), default=None)
    if flaw is None:
        return None
    first, second = flaw.aircraft
    lengths = len(walks[first]), len(walks[second])
    message = f"Aircraft {first + 1} and {second + 1} both fly {flaw.arc} on day {flaw.day + 1:,}."
    if lengths[0] != lengths[1]:
        i, j = (flaw.day % length + 1 for length in lengths)
        message += (
            f" It is arc {i} of {lengths[0]} in one walk and arc {j} of {lengths[1]} in the other, and "
            f"{i} ≡ {j} mod gcd({lengths[0]}, {lengths[1]}) = {math.gcd(*lengths)}."
        )
    return Classification(None, message, flaw)


def _clashes(walks: Walks) -> Iterator[Flaw]:
    """Each first meeting of two aircraft on an arc.

    Position i of a walk of length L and position j of one of length L′ share a day exactly when i ≡ j mod
    gcd(L, L′). The Chinese remainder theorem gives the day.
    """
    flyers: dict[str, dict[int, dict[int, int]]] = defaultdict(lambda: defaultdict(dict))
    for aircraft, walk in enumerate(walks):
        for position, arc in enumerate(walk):
            if (other := flyers[arc][len(walk)].setdefault(position, aircraft)) != aircraft:
                yield Flaw("clash", position, arc, (other, aircraft))
    for arc, by_length in flyers.items():
        for (length, these), (other_length, those) in combinations(by_length.items(), 2):
            gcd = math.gcd(length, other_length)
            laps = other_length // gcd
            inverse = pow(length // gcd, -1, laps)
            by_remainder = defaultdict(list)
            for j in those:
                by_remainder[j % gcd].append(j)
            for i in these:
                for j in by_remainder[i % gcd]:
                    day = i + length * ((j - i) // gcd * inverse % laps)
                    yield Flaw("clash", day, arc, tuple(sorted((these[i], those[j]))))


def _unflown(instance: PeriodicInstance, walks: Walks) -> Classification | None:
    """An arc that nobody flies. With no clash, that means too few aircraft, so day 1 already shows it."""
    flown = {walk[0] for walk in walks}
    missed = [arc.id for arc in instance.arcs if arc.id not in flown]
    if not missed:
        return None
    message = (
        f"No aircraft flies {listing(missed)} on day 1. It takes {count(len(instance.arcs), 'walk')}, "
        f"one for each aircraft, not {len(walks):,}."
    )
    return Classification(None, message, Flaw("unflown", 0, missed[0], ()))


def _overdue(rotation: Rotation, gamma: int) -> Classification | None:
    flaws = []
    for aircraft, walk in enumerate(rotation.circuits):
        duties = [rotation.duty(aircraft, day) for day in range(len(walk))]
        if not any(duty.maintained for duty in duties):
            flaws.append(Flaw("overdue", gamma, walk[gamma % len(walk)], (aircraft,)))
        else:
            late = [day for day, duty in enumerate(duties) if duty.counter > gamma]
            flaws += [Flaw("overdue", day, walk[day], (aircraft,)) for day in late[:1]]
    if not flaws:
        return None
    flaw = min(flaws)
    counter = rotation.duty(flaw.aircraft[0], flaw.day).counter
    message = (
        f"On day {flaw.day + 1:,}, aircraft {flaw.aircraft[0] + 1} flies {flaw.arc} with the counter "
        f"{counter:,}, and γ = {gamma:,}."
    )
    return Classification(None, message, flaw)


def _kind(walks: Walks, noun: str) -> Classification:
    for number, walk in enumerate(walks, start=1):
        seen: set[str] = set()
        for arc in walk:
            if arc in seen:
                message = f"Periodic, but not strongly: {noun} {number} flies {arc} twice in its period."
                return Classification("periodic", message, arcs=(arc,))
            seen.add(arc)
    successors: dict[str, str] = {}
    for walk in walks:
        for arc, following in zip(walk, [*walk[1:], walk[0]], strict=True):
            if (usual := successors.setdefault(arc, following)) != following:
                message = (
                    f"Strongly periodic, but not absolutely: no walk repeats an arc, yet {arc} is followed "
                    f"by {usual} on some days and by {following} on others."
                )
                return Classification("strongly periodic", message, arcs=(arc, usual, following))
    circuits = len({min(walk) for walk in walks})
    if circuits == 1:
        return Classification("Euler tour", "A maintenance Euler tour: all aircraft go round one circuit.")
    message = f"Absolutely periodic: each arc always has the same successor, in {count(circuits, 'circuit')}."
    return Classification("absolutely periodic", message)
