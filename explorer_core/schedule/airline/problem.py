"""A schedule as the solvers of this package read it, with any choice of its rules in force."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from explorer_core.schedule.airline.duties import Duty, duties_by_aircraft
from explorer_core.schedule.airline.fleet import fleet_with_rules, limits_of, turn_of
from explorer_core.schedule.airline.wear import GAUGES, UNLIMITED, Gauge
from explorer_core.schedule.audit import legs_by_tail
from explorer_core.schedule.instance import Aircraft, Leg, Rule, Schedule
from explorer_core.schedule.nights import Windows, base_windows, night_range
from explorer_core.schedule.times import DAY

# A base and a night, which is a position in the horizon.
Slot = tuple[str, int]


@dataclass(frozen=True, eq=False)
class Kind:
    """What the aircraft of one type share. `bases` can check them, and `limits` go with the gauges."""

    name: str
    gamma: int
    turns: Mapping[str, int]
    bases: tuple[str, ...]
    limits: tuple[int, ...]


class Plane(NamedTuple):
    """An aircraft, with what it has `used` of each gauge at the start."""

    aircraft: Aircraft
    kind: Kind
    used: tuple[int, ...]
    duties: tuple[Duty, ...]


@dataclass(frozen=True)
class Problem:
    """Some `planes` that are to fly exactly these `legs`, which are in order of departure.

    Only the `rules` named are in force. Leaving one out never makes the problem harder: the fleet stays the
    same, and no turn grows and no γ shrinks. `taken` counts the checks that other aircraft make.
    """

    schedule: Schedule
    rules: tuple[Rule, ...]
    planes: tuple[Plane, ...]
    legs: tuple[Leg, ...]
    gauges: tuple[Gauge, ...]
    windows: Mapping[str, Windows]
    nights: range
    taken: Mapping[Slot, int] = field(default_factory=dict)

    @classmethod
    def of(cls, schedule: Schedule, rules: Collection[Rule] | None = None) -> Problem:
        kept = tuple(rule for rule in schedule.rules if rules is None or rule in rules)
        gauges = tuple(gauge for gauge in GAUGES if gauge.rule in kept)
        fleet, duties = fleet_with_rules(schedule), duties_by_aircraft(schedule, kept)
        kinds = _kinds(schedule, kept, gauges, dict.fromkeys(aircraft.type for aircraft in fleet))
        planes = tuple(
            Plane(
                aircraft,
                kinds[aircraft.type],
                tuple(gauge.used_at_start(limits_of(schedule, aircraft.type), aircraft) for gauge in gauges),
                tuple(duties.get(aircraft.id, ())),
            )
            for aircraft in fleet
        )
        legs = tuple(sorted(schedule.legs, key=lambda leg: leg.departure))
        return cls(schedule, kept, planes, legs, gauges, base_windows(schedule), night_range(schedule))

    @cached_property
    def kinds(self) -> tuple[Kind, ...]:
        return tuple(dict.fromkeys(plane.kind for plane in self.planes))

    @cached_property
    def open_ends(self) -> bool:
        return self.schedule.ends == "open"

    def pinned_to(self, leg: Leg) -> str:
        return leg.pinned if "pinned" in self.rules else ""

    def type_needed(self, leg: Leg) -> str | None:
        """The type that must fly a leg, or None if any may."""
        if "types" in self.rules and (leg.type or self.schedule.aircraft is None):
            return leg.type
        return None

    @cached_property
    def able(self) -> dict[str, tuple[Kind, ...]]:
        """The kinds that may fly each leg, by its id."""
        by_type: dict[str | None, tuple[Kind, ...]] = {kind.name: (kind,) for kind in self.kinds}
        by_type[None] = self.kinds
        able = {leg.id: by_type.get(self.type_needed(leg), ()) for leg in self.legs}
        for plane in self.planes:
            for duty in plane.duties:
                if len(able.get(duty.leg, ())) > 1:
                    able[duty.leg] = (plane.kind,)
        return able

    @cached_property
    def is_mixed(self) -> bool:
        """Whether the kinds cannot be told apart by their legs."""
        if "types" not in self.rules:
            return len(self.kinds) > 1
        return any(len(kinds) > 1 for kinds in self.able.values())

    @cached_property
    def is_worn(self) -> bool:
        """Whether some gauge limits some aircraft."""
        return any(limit != UNLIMITED for kind in self.kinds for limit in kind.limits)

    @cached_property
    def capacities(self) -> dict[str, int]:
        """The bases whose room is limited."""
        bases = self.schedule.require_bases().values() if "capacity" in self.rules else ()
        return {base.airport: base.capacity for base in bases if base.capacity}

    def room(self, base: str, night: int) -> int:
        """How many more checks a base can make for a night."""
        return self.capacities.get(base, UNLIMITED) - self.taken.get((base, night), 0)

    def night_after(self, moment: int) -> int:
        return max(0, min(len(self.nights), (moment - self.nights.start) // DAY + 1))

    @cached_property
    def connections(self) -> dict[str, str]:
        """The planned connections among these legs: the id of the leg that a leg's tail flies next."""
        by_tail = legs_by_tail(self.schedule.legs)
        own = {leg.id for leg in self.legs}
        pairs = (pair for legs in by_tail.values() for pair in pairwise(legs) if pair[0].id in own)
        return {first.id: second.id for first, second in pairs if self._could_connect(first, second)}

    def _could_connect(self, first: Leg, second: Leg) -> bool:
        if len({self.type_needed(first), self.type_needed(second)} - {None}) > 1:
            return False
        turn = turn_of(self.schedule, first.type or second.type, first.destination)
        return first.destination == second.origin and first.arrival + turn <= second.departure

    def part(self, planes: Iterable[Plane], legs: Iterable[Leg], taken: Iterable[Slot] = ()) -> Problem:
        """Some of the aircraft and legs, while others make the checks that are `taken`."""
        in_order = tuple(sorted(legs, key=lambda leg: leg.departure))
        return replace(self, planes=tuple(planes), legs=in_order, taken=Counter(self.taken) + Counter(taken))

    def without_wear(self) -> Problem:
        """The relaxation with no limit on hours or cycles."""
        if not self.gauges:
            return self
        return self._with_kinds({kind: replace(kind, limits=()) for kind in self.kinds}, gauges=())

    def without_gamma(self) -> Problem:
        """The relaxation in which no aircraft is ever overdue."""
        longest = len(self.nights) + max((plane.aircraft.counter for plane in self.planes), default=1)
        return self._with_kinds({kind: replace(kind, gamma=longest) for kind in self.kinds}, self.gauges)

    def _with_kinds(self, new: Mapping[Kind, Kind], gauges: tuple[Gauge, ...]) -> Problem:
        planes = (
            plane._replace(kind=new[plane.kind], used=plane.used[: len(gauges)]) for plane in self.planes
        )
        return replace(self, planes=tuple(planes), gauges=gauges)

    def parts(self) -> list[Problem]:
        """The groups of types that share no leg and no limited hangar. Every leg must have a kind."""
        if self.is_mixed or len(self.kinds) < 2:
            return [self]
        groups: list[list[Kind]] = []
        for kind in self.kinds:
            hangars = self.capacities.keys() & kind.bases
            sharing = [group for group in groups if any(hangars.intersection(other.bases) for other in group)]
            groups = [group for group in groups if group not in sharing]
            groups.append([*(other for group in sharing for other in group), kind])
        return [self.only(group) for group in groups]

    def only(self, kinds: Collection[Kind]) -> Problem:
        """The aircraft of these kinds, with their legs. The problem must not be mixed."""
        planes = (plane for plane in self.planes if plane.kind in kinds)
        return self.part(planes, (leg for leg in self.legs if self.able[leg.id][0] in kinds))


def _kinds(
    schedule: Schedule, rules: Collection[Rule], gauges: Iterable[Gauge], type_names: Iterable[str]
) -> dict[str, Kind]:
    """The kind of each type. Without the rule of types, those that are alike in all else share one."""
    typed, alike, kinds = "types" in rules, dict[object, Kind](), {}
    for name in type_names:
        limits = limits_of(schedule, name)
        kind = Kind(
            name if typed else "",
            limits.gamma if typed else max(limits.gamma, schedule.require_gamma()),
            {airport: _turn(schedule, rules, name, airport) for airport in schedule.airports},
            tuple(
                base.airport
                for base in schedule.require_bases().values()
                if (base.capacity != 0 or "capacity" not in rules)
                and (base.types is None or name in base.types or not typed)
            ),
            tuple(gauge.limit(limits) for gauge in gauges),
        )
        kinds[name] = alike.setdefault((kind.name, kind.gamma, *kind.turns.values(), kind.limits), kind)
    return kinds


def _turn(schedule: Schedule, rules: Collection[Rule], type_name: str, airport: str) -> int:
    type_names = (type_name,) if "types" in rules else (type_name, None)
    airports = (airport,) if "turns" in rules else (airport, None)
    return min(turn_of(schedule, name, place) for name in type_names for place in airports)
