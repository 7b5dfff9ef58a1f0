"""The layers of the exact model: what it knows of an aircraft, and how flying and waiting change that."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import Timetable


class Layer(NamedTuple):
    """What the model knows of an aircraft: above all, the night by which it is `due` a check.

    `next_done`: the check for the night after that is already over, in another base's earlier window.
    `unflown`: ends are open and the aircraft has not flown yet, so `due` counts from its first departure.

    It stands for the paper's counter: before night k, an aircraft with counter c is due on night k + γ − c.
    """

    due: int
    next_done: bool = False
    unflown: bool = False


class Layers:
    """The ways from layer to layer, each with the overdue nights that it costs.

    Being overdue needs no layer of its own: an aircraft that misses its night pays 1, and is due the next.
    """

    def __init__(self, table: Timetable) -> None:
        self.table = table
        self._night_count = len(table.nights)
        self._latest_start = table.latest_start(0)

    def at_start(self, landing: int) -> Layer:
        """The layer of an aircraft at its start."""
        table = self.table
        due = min(max(0, table.due[landing - len(table.legs)]), self._night_count)
        return Layer(due, unflown=table.open_ends and not table.has_flown(landing))

    def at_moment(self, layer: Layer, moment: int, until_night: int | None = None) -> tuple[Layer, int]:
        """The layer after waiting until `moment` without a check, and the overdue nights on the way.

        A night is overdue once it is too late to begin its check. Only those before `until_night` are
        counted.
        """
        if layer.unflown or moment <= self._latest_start + layer.due * DAY:
            return layer, 0
        still_open = min(-((self._latest_start - moment) // DAY), self._night_count)
        if until_night is not None:
            still_open = min(still_open, until_night)
        due, missed = layer.due, 0
        if layer.next_done and due < still_open:
            due, missed = min(due + 1 + self.table.gamma, self._night_count), 1
        if due < still_open:
            due, missed = still_open, missed + still_open - due
        return (Layer(due) if missed else layer), missed

    def after_check(self, layer: Layer, night: int, over: int) -> tuple[Layer, int]:
        """The layer after a check for this night that is `over` then, and the overdue nights before it."""
        if layer.unflown:
            return layer, 0
        layer, missed = self.at_moment(layer, over, night)
        if night > layer.due:
            return Layer(layer.due, next_done=True), missed
        latest = layer.due + 1 if layer.next_done and night + self.table.gamma > layer.due else night
        due = min(latest + self.table.gamma, self._night_count)
        return (Layer(due) if due > layer.due else layer), missed

    def on_leaving(self, layer: Layer, leg: int) -> Layer:
        """The layer once this leg is flown. Only a first leg, with open ends, changes it."""
        if not layer.unflown:
            return layer
        flown = self.table.legs[leg]
        return Layer(
            min(self.table.due_on_leaving(layer.due, flown.origin, flown.departure), self._night_count)
        )

    def ways_to_stay(self, layer: Layer, landing: int) -> Iterator[tuple[Layer, int, int]]:
        """Each way to turn after a landing, as (layer, overdue nights, moment when ready).

        The first has no check. The others take those whose windows open before the turn ends.
        """
        arrival = self.table.arrival[landing]
        ready, missed = arrival + self.table.turn, 0
        yield *self.at_moment(layer, ready), ready
        if window := self.table.windows.get(self.table.airport[landing]):
            for night in range(window.first_night(arrival), self._night_count):
                if window.opens + night * DAY >= ready:
                    return
                over = window.check_start(night, arrival) + window.duration
                checked, more = self.after_check(layer, night, over)
                if checked != layer:
                    layer, missed = checked, missed + more
                    turned, late = self.at_moment(layer, ready)
                    yield turned, missed + late, max(ready, over)

    def missed_after(self, layer: Layer, covered: int) -> int:
        """The overdue nights of an aircraft whose further route covers these nights."""
        table = self.table
        if layer.next_done:
            covered |= table.covered_by(range(layer.due + 1, layer.due + 2))
        return (table.nights_from(layer.due) & ~covered).bit_count()

    def missed_on_finishing(self, layer: Layer, landing: int) -> int:
        """The overdue nights of an aircraft for which this landing is the last, with open ends."""
        table, arrival = self.table, self.table.arrival[landing]
        first_covered = table.night_after(arrival)
        if window := table.windows.get(table.airport[landing]):
            first_covered = min(first_covered, window.first_night(arrival))
        return self.missed_after(layer, table.nights_from(first_covered))
