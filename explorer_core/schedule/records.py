"""The parts of a schedule: legs, bases, aircraft, their types, and planned ground time.

`Leg`, `Base` and `Aircraft` are named tuples of the paper's fields, and unpack as those. Their airline rules
are keyword-only attributes outside the tuple, like the later fields of `os.stat_result`. So copy a record
with `_replace` or `_asdict`, which keep the rules, and never by position.

>>> base = Base("DEN", capacity=6)._replace(duration=180)
>>> tuple(base), base.capacity
(('DEN', 1320, 360, 180), 6)
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from explorer_core.schedule.times import DAY


class _WithRules(tuple[Any, ...]):
    """A named tuple's airline rules. `vars(record)` holds those that are set, and is empty for most."""

    __slots__ = ()
    _fields: Any

    def _with(self, **rules: Any) -> Self:
        vars(self).update({name: rule for name, rule in rules.items() if rule != getattr(self, name)})
        return self

    def _asdict(self) -> dict[str, Any]:
        return dict(zip(self._fields, self, strict=True)) | vars(self)

    def _replace(self, **changes: Any) -> Self:
        return type(self)(**self._asdict() | changes)

    __replace__ = _replace

    def __setattr__(self, name: str, value: object) -> None:
        raise AttributeError(f"A {type(self).__name__} cannot be changed: use _replace({name}=…).")

    def __eq__(self, other: object) -> bool:
        return tuple.__eq__(self, other) is True and vars(self) == getattr(other, "__dict__", {})

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = tuple.__hash__

    def __repr__(self) -> str:
        fields = ", ".join(f"{name}={value!r}" for name, value in self._asdict().items())
        return f"{type(self).__name__}({fields})"


class _Leg(NamedTuple):
    id: str
    origin: str
    destination: str
    departure: int
    arrival: int
    flight: str = ""
    tail: str = ""
    ferry: bool = False


class Leg(_WithRules, _Leg):
    """One dated flight, from `origin` at the moment `departure` to `destination` at `arrival`.

    `id` names it in answers.
    `flight` is its number, and `tail` who really flew it; neither binds the solver. A `ferry` flies empty.
    With a `type`, only aircraft of that type may fly it; if `pinned`, only the aircraft with that id.
    """

    type: str = ""
    pinned: str = ""

    def __new__(
        cls,
        id: str,
        origin: str,
        destination: str,
        departure: int,
        arrival: int,
        flight: str = "",
        tail: str = "",
        ferry: bool = False,
        *,
        type: str = "",
        pinned: str = "",
    ) -> Self:
        leg = tuple.__new__(cls, (id, origin, destination, departure, arrival, flight, tail, ferry))
        return leg._with(type=type, pinned=pinned) if type or pinned else leg


class _Base(NamedTuple):
    airport: str
    opens: int = 22 * 60
    closes: int = 6 * 60
    duration: int = 240


class Base(_WithRules, _Base):
    """An `airport` with a daily maintenance window, in which a check takes `duration` minutes.

    `opens` and `closes` are minutes after midnight; a window that closes when it opens lasts all day.
    It makes at most `capacity` checks a night, and only for its `types`. None is no limit, for both.
    """

    capacity: int | None = None
    types: tuple[str, ...] | None = None

    def __new__(
        cls,
        airport: str,
        opens: int = _Base._field_defaults["opens"],
        closes: int = _Base._field_defaults["closes"],
        duration: int = _Base._field_defaults["duration"],
        *,
        capacity: int | None = None,
        types: Iterable[str] | None = None,
    ) -> Self:
        base = tuple.__new__(cls, (airport, opens, closes, duration))
        return base._with(capacity=capacity, types=None if types is None else tuple(types))

    @property
    def window_length(self) -> int:
        return (self.closes - self.opens) % DAY or DAY


class _Aircraft(NamedTuple):
    id: str
    at: str
    counter: int = 1


class Aircraft(_WithRules, _Aircraft):
    """An aircraft that starts `at` an airport, on day number `counter` since its last check.

    `id` names it in answers. It is of a `type`, and has flown `hours` and `cycles` (legs) since that check.
    """

    type: str = ""
    hours: float = 0
    cycles: int = 0

    def __new__(
        cls, id: str, at: str, counter: int = 1, *, type: str = "", hours: float = 0, cycles: int = 0
    ) -> Self:
        return tuple.__new__(cls, (id, at, counter))._with(type=type, hours=hours, cycles=cycles)


class AircraftType(NamedTuple):
    """One type's own `gamma`, `min_turn`, `max_hours` and `max_cycles`. None takes the schedule's."""

    gamma: int | None = None
    min_turn: int | None = None
    max_hours: float | None = None
    max_cycles: int | None = None


class Planned(NamedTuple):
    """Work that keeps an `aircraft` on the ground `at` an airport, from the moment `start` to `end`."""

    aircraft: str
    at: str
    start: int
    end: int


def fleet_names(size: int) -> list[str]:
    """The names of a fleet that was not given. They have one length, so that they sort.

    >>> fleet_names(2), fleet_names(10)[0]
    (['A1', 'A2'], 'A01')
    """
    return [f"A{number:0{len(str(size))}}" for number in range(1, size + 1)]
