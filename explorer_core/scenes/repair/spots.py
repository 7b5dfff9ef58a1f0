"""A diagnosis's trouble spots as the list and the strip show them."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from explorer_core.diagnosis import Cure, Diagnosis, Trouble
from explorer_core.instances import Instance
from explorer_core.phrases import count, listing
from explorer_core.scenes.repair.argument import Argument, argument_of, spoken
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import WEEKDAYS, day_text, evening_of, night_text, to_datetime

MOST_NIGHTS_IN_STRIP = 45
SHADES = 4


class Spot(NamedTuple):
    """A `trouble`, with a `key` that a better diagnosis is likely to give it too, and its words."""

    key: str
    trouble: Trouble
    where: str
    when: str
    message: str
    argument: Argument | None

    @property
    def title(self) -> str:
        return f"{self.where}, {self.when}" if self.when else self.where


class Group(NamedTuple):
    """Spots that recur, under their `title`; or one spot, with none."""

    title: str
    spots: list[Spot]

    @property
    def overdue(self) -> int:
        return sum(spot.trouble.overdue for spot in self.spots)


def spots_of(instance: Instance, diagnosis: Diagnosis) -> list[Spot]:
    """The spots of a diagnosis, in its own order."""
    spots, seen = [], Counter[str]()
    for trouble in diagnosis.troubles:
        place = f"{trouble.start or ''} {trouble.vertices[:1]}"
        seen[place] += 1
        argument = argument_of(instance, trouble.reason) if trouble.reason else None
        message = spoken(trouble.message)
        if argument and trouble.reason and trouble.reason.message == trouble.message:
            message = argument.sentence
        where = listing(trouble.vertices, 3) or "The whole network"
        spots.append(Spot(f"{place} {seen[place]}", trouble, where, _when(trouble), message, argument))
    return spots


def _when(trouble: Trouble) -> str:
    if trouble.start is None or trouble.end is None:
        return ""
    first, last = map(night_text if trouble.nights else day_text, (trouble.start, trouble.end))
    return first + f" to {last}" * (first != last)


def grouped(spots: Sequence[Spot]) -> list[Group]:
    """The spots in groups that recur: worst first, and within a group in order of time."""
    groups: dict[str, Group] = {}
    for spot in spots:
        groups.setdefault(spot.trouble.recurs or spot.key, Group(spot.trouble.recurs, [])).spots.append(spot)
    for group in groups.values():
        group.spots.sort(key=lambda spot: spot.trouble.start or 0)
    return sorted(groups.values(), key=lambda group: -group.overdue)


def outcome_of(cure: Cure, diagnosis: Diagnosis) -> str:
    """What a cure leaves, where there are overdue nights to count."""
    if not diagnosis.overdue:
        return ""
    return f"Leaves {count(cure.overdue, 'overdue night')}." if cure.overdue else "Makes it feasible."


class Cell(NamedTuple):
    """The `overdue` nights of one place and column, their `shade`, and the `keys` of their spots."""

    overdue: int
    shade: int
    keys: list[str]
    is_gap: bool
    tip: str


class Column(NamedTuple):
    """A night, or a few: the day of the month of its evening, and the weekday's letter."""

    day: int
    weekday: str


class Strip(NamedTuple):
    columns: list[Column]
    rows: list[tuple[str, list[Cell | None]]]
    nights_in_column: int
    dates: str
    has_gaps: bool


def strip_of(schedule: Schedule, spots: Sequence[Spot], most_rows: int | None = None) -> Strip | None:
    """The strip of airports against nights, worst first. Those beyond `most_rows` share the last row."""
    nights = night_range(schedule)
    by_airport = Counter(airport for spot in spots for airport, _ in spot.trouble.nights)
    if not by_airport:
        return None
    step = -(-len(nights) // MOST_NIGHTS_IN_STRIP)
    airports = [airport for airport, _ in by_airport.most_common()]
    own = airports if most_rows is None or len(airports) <= most_rows else airports[: most_rows - 1]
    row_of = {airport: min(row, len(own)) for row, airport in enumerate(airports)}
    found: dict[tuple[int, int], list[tuple[str, Spot]]] = defaultdict(list)
    for spot in spots:
        for airport, night in spot.trouble.nights:
            found[row_of[airport], nights.index(night) // step].append((airport, spot))

    def cell(row: int, column: int) -> Cell | None:
        if not (here := found.get((row, column))):
            return None
        when = f"{'the nights from' if step > 1 else 'the night of'} {night_text(nights[column * step])}"
        tip = f"{listing(dict.fromkeys(airport for airport, _ in here), 4)}, {when}: {len(here):,} overdue"
        keys = list(dict.fromkeys(spot.key for _, spot in here))
        return Cell(
            len(here),
            min(SHADES, -(-len(here) // step)),
            keys,
            all(spot.trouble.gap for _, spot in here),
            tip,
        )

    days = [to_datetime(evening_of(night)) for night in nights[::step]]
    columns = [Column(day.day, WEEKDAYS[day.weekday()][0] * (step == 1)) for day in days]
    labels = [*own, *[f"{len(airports) - len(own)} more"] * (len(own) < len(airports))]
    rows = [
        (label, [cell(row, column) for column in range(len(columns))]) for row, label in enumerate(labels)
    ]
    dates = f"{night_text(nights[0])} to {night_text(nights[-1])}"
    return Strip(columns, rows, step, dates, any(cell and cell.is_gap for _, cells in rows for cell in cells))
