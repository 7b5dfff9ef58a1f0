"""A flight schedule. Moments are minutes as in `times`; times of day are minutes after midnight."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import ClassVar, Literal, get_args

from explorer_core.errors import Fault, InputError
from explorer_core.instance_base import (
    NO_BASES_CHOSEN,
    InstanceBase,
    Kind,
    endpoints,
    repeat_faults,
    unknown_base_faults,
)
from explorer_core.schedule.records import Aircraft, AircraftType, Base, Leg, Planned
from explorer_core.schedule.rule_faults import rule_faults
from explorer_core.schedule.times import iso_text

__all__ = ["Aircraft", "AircraftType", "Base", "Ends", "Leg", "Planned", "Rule", "Schedule"]

Ends = Literal["closed", "open"]
Rule = Literal["types", "turns", "capacity", "hours", "cycles", "pinned", "planned"]


@dataclass(frozen=True, kw_only=True)
class Schedule(InstanceBase):
    """Dated `legs` to be flown by `aircraft`, each checked at one of the `bases` at least every γ nights.

    With `aircraft` None, the fleet is the smallest that can fly the legs, maintenance aside. `airports` need
    only name those with no leg and no aircraft: it is completed, and kept sorted. A stop takes `min_turn`
    minutes or more, and a day ends at `day_start`, on the one clock that `clock` names. With "open" `ends`,
    a night counts for an aircraft only between its first departure and its last arrival.

    The airline rules are optional: `max_hours` and `max_cycles` between checks, each airport's own `turns`,
    the limits of aircraft `types`, and `planned` ground time. With `repeats`, every leg is flown again after
    that many days, for ever, by the smallest fleet and `spares` more.

    In Section 1.3 of the paper, `airports` is 𝒜, `bases` is B, `legs` is L, and n_α counts the `aircraft` at
    α. The defaults give the paper's problem: a leg leaves strictly after the one before lands, and every
    counter starts at 1. The paper leaves open when a day ends, and which night a check counts for: see
    `nights`.
    """

    kind: ClassVar[Kind] = "schedule"

    legs: tuple[Leg, ...] = ()
    bases: tuple[Base, ...] | None = None
    aircraft: tuple[Aircraft, ...] | None = None
    airports: tuple[str, ...] = ()
    min_turn: int = 1
    day_start: int = 3 * 60
    clock: str = ""
    ends: Ends = "closed"
    max_hours: float | None = None
    max_cycles: int | None = None
    turns: Mapping[str, int] = field(default_factory=dict)
    types: Mapping[str, AircraftType] = field(default_factory=dict)
    planned: tuple[Planned, ...] = ()
    repeats: int | None = None
    spares: int = 0

    def __post_init__(self) -> None:
        for name in ("legs", "bases", "aircraft", "planned"):
            if (items := getattr(self, name)) is not None:
                object.__setattr__(self, name, tuple(items))
        declared = [*self.airports, *(aircraft.at for aircraft in self.aircraft or ())]
        object.__setattr__(self, "airports", tuple(sorted(endpoints(self.legs, declared))))
        super().__post_init__()

    def _faults(self) -> list[Fault]:
        bases, fleet = self.bases or (), self.aircraft or ()
        faults = [
            *repeat_faults([leg.id for leg in self.legs], "id", "legs"),
            *repeat_faults([aircraft.id for aircraft in fleet], "id", "aircraft"),
            *repeat_faults([base.airport for base in bases], "airport", "bases"),
            *unknown_base_faults([base.airport for base in bases], self.airports),
        ]
        if self.min_turn < 0:
            faults.append(Fault(f"must be 0 or more, not {self.min_turn}.", "min_turn"))
        faults += [
            Fault(
                f"it lands at {iso_text(leg.arrival)}, not after it leaves at {iso_text(leg.departure)}.",
                f"leg {leg.id}",
            )
            for leg in self.legs
            if leg.arrival <= leg.departure
        ]
        faults += [
            Fault(
                f"a check must take from 1 minute to its whole window ({base.window_length} minutes), "
                f"not {base.duration}.",
                f"base {base.airport}",
            )
            for base in bases
            if not 1 <= base.duration <= base.window_length
        ]
        faults += [
            Fault(f"its counter must be 1 or more, not {aircraft.counter}.", f"aircraft {aircraft.id}")
            for aircraft in fleet
            if aircraft.counter < 1
        ]
        if self.ends not in get_args(Ends):
            faults.append(Fault(f'must be "open" or "closed", not "{self.ends}".', "ends"))
        return faults + rule_faults(self)

    @cached_property
    def rules(self) -> tuple[Rule, ...]:
        """The airline rules in use. Without any, this is the paper's problem."""
        bases, fleet, types = self.bases or (), self.aircraft or (), self.types.values()
        used: dict[Rule, object] = {
            "types": self.types
            or any(base.types is not None for base in bases)
            or any(record.type for records in (fleet, self.legs) for record in records),
            "turns": self.turns,
            "capacity": any(base.capacity is not None for base in bases),
            "hours": self.max_hours is not None or any(own.max_hours is not None for own in types),
            "cycles": self.max_cycles is not None or any(own.max_cycles is not None for own in types),
            "pinned": any(leg.pinned for leg in self.legs),
            "planned": self.planned,
        }
        return tuple(rule for rule, is_used in used.items() if is_used)

    @property
    def format(self) -> int:
        """The oldest file format that holds all of this schedule."""
        has_history = any(vars(aircraft) for aircraft in self.aircraft or ())
        return 2 if self.rules or has_history or self.repeats or self.ends == "open" else 1

    def require_bases(self) -> dict[str, Base]:
        """The bases by airport. Raises InputError if none have been chosen yet."""
        if self.bases is None:
            raise InputError(NO_BASES_CHOSEN)
        return {base.airport: base for base in self.bases}

    @cached_property
    def leg_by_id(self) -> dict[str, Leg]:
        return {leg.id: leg for leg in self.legs}

    @cached_property
    def span(self) -> tuple[int, int] | None:
        """The first departure and the last arrival, if there is a leg."""
        if not self.legs:
            return None
        return min(leg.departure for leg in self.legs), max(leg.arrival for leg in self.legs)
