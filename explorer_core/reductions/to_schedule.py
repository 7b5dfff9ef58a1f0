"""Constrained path partition → a flight schedule with quiet nights (Lemma 3.1)."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime

from explorer_core.errors import InputError
from explorer_core.partition.board import Board
from explorer_core.partition.instance import PartitionInstance
from explorer_core.partition.structure import find_layers
from explorer_core.phrases import count
from explorer_core.reductions.construction import Names, Piece
from explorer_core.result import Route
from explorer_core.schedule.instance import Aircraft, Base, Leg, Schedule
from explorer_core.schedule.times import DAY, to_minutes

FIRST_DAY = to_minutes(datetime(2026, 1, 5))
MORNING, EVENING = 6 * 60, 20 * 60


def all_night_base(airport: str) -> Base:
    """A base as in the proof of Lemma 3.1: open from 20:00 to 06:00, all of which a check takes."""
    return Base(airport, opens=EVENING, closes=MORNING, duration=DAY - EVENING + MORNING)


@dataclass(frozen=True)
class ScheduleReduction:
    """A partition instance as `source`, its schedule as `result`, and the legs of each arc.

    Vertices keep their names as airports. An arc's id is that of its first leg.
    """

    source: PartitionInstance
    result: Schedule
    pieces: tuple[Piece, ...]
    legs_of_arc: dict[str, tuple[str, ...]]

    def carry_back(self, routes: Iterable[Route]) -> list[list[str]]:
        """From a valid routing, a valid partition."""
        return [[leg for leg in route.legs if leg in self.legs_of_arc] for route in routes]


def _turns(board: Board) -> dict[str, int]:
    """For each vertex, the most legs that can lead to it in its own day.

    The paper finds the times of day by breadth-first search. They must grow along every arc, so we take the
    longest path instead.
    """
    turns = dict.fromkeys(board.sources, 0)
    for _, vertex, arcs in board.firings:
        for arc in arcs:
            before = turns[vertex] + 1 if arc.type == "day" else 1
            turns[arc.destination] = max(before, turns.get(arc.destination, 0))
    return turns


def _slot_length(turns: dict[str, int]) -> int:
    slots = max(turns.values(), default=0) + 1
    if slots > EVENING - MORNING:
        raise InputError(
            f"One day would need {slots:,} legs in a row, more than fit between 06:00 and 20:00."
        )
    length = (EVENING - MORNING) // slots
    return min(length - length % 5, 180) if length >= 10 else length


def reduce_partition(instance: PartitionInstance) -> ScheduleReduction:
    """A schedule that can be routed exactly when the instance has a valid partition, at every γ (Lemma 3.1).

    A vertex of Xᵢ ∖ Xᵢ₊₁ becomes an airport that is busy on day i, and each source gets one aircraft. A day
    arc becomes one leg and an arc of N two, so size and time are O(|A|).

    Raises InputError if the vertices do not lie in layers, or if a day's legs do not fit in whole minutes.
    """
    board, layers = Board(instance), find_layers(instance)
    if layers is None:
        raise InputError(
            "Two paths to the same vertex cross different numbers of nights, so the vertices have no days "
            "and the instance cannot become a schedule."
        )
    turns = _turns(board)
    slot = _slot_length(turns)
    flying = max(1, slot * 2 // 3)
    airport_names, leg_ids = Names(instance.vertices), Names(instance.arc_by_id)

    def leg(leg_id: str, origin: str, destination: str, day: int, turn: int) -> Leg:
        departure = FIRST_DAY + day * DAY + MORNING + turn * slot
        return Leg(leg_id, origin, destination, departure, departure + flying)

    # Unlike in the paper, sources and sinks are bases, so that the nights outside a path cost nothing.
    bases = [*board.sources, *board.sinks]
    inner = tuple(firing.vertex for firing in board.firings if firing.step > 1)
    pieces = [
        Piece(role, caption, vertices, new_vertices=vertices)
        for role, caption, vertices in (
            ("sources", "Each source becomes a base, with one aircraft.", board.sources),
            ("airports", "Each inner vertex becomes an airport, busy on its own day only.", inner),
            ("sinks", "Each sink becomes a base, where an aircraft can stay for ever.", board.sinks),
        )
        if vertices
    ]
    legs: list[Leg] = []
    legs_of_arc = {}
    for arc in (arc for firing in board.firings for arc in firing.arcs):
        day, turn = layers[arc.origin], turns[arc.origin]
        if arc.type == "day":
            new_legs, new_airports = [leg(arc.id, arc.origin, arc.destination, day, turn)], []
            caption = f"Day arc {arc.id} becomes one leg on day {day + 1}."
        else:
            # The paper makes the head of an arc of M a base, which would also serve the night arcs into it,
            # and can turn no into yes (the sample partition-shared-head). So each gets its own airport.
            overnight = airport_names.fresh(f"{arc.id}-night")
            new_airports = [overnight]
            new_legs = [
                leg(arc.id, arc.origin, overnight, day, turn),
                leg(leg_ids.fresh(f"{arc.id}-on"), overnight, arc.destination, day + 1, 0),
            ]
            bases += new_airports if arc.type == "maintenance" else []
            caption = (
                f"{arc.type.capitalize()} arc {arc.id} gets its own airport for night {day + 1}, "
                f"{'a base' if arc.type == 'maintenance' else 'not a base'}: one leg there, one leg onward."
            )
        legs += new_legs
        legs_of_arc[arc.id] = tuple(new.id for new in new_legs)
        pieces.append(Piece(arc.type, caption, (), (arc.id,), tuple(new_airports), legs_of_arc[arc.id]))
    result = Schedule(
        legs=tuple(legs),
        bases=tuple(map(all_night_base, bases)),
        aircraft=tuple(Aircraft(f"N{number}", source) for number, source in enumerate(board.sources, 1)),
        min_turn=min(1, slot - flying),
        gamma=instance.gamma,
        name=instance.name,
        description=f"A path partition instance as a schedule for {count(len(board.sources), 'aircraft')}.",
        credit=instance.credit,
    )
    return ScheduleReduction(instance, result, tuple(pieces), legs_of_arc)
