"""Made-up instances with a known answer. The same arguments always give the same instance."""

from __future__ import annotations

from dataclasses import replace
from itertools import count as count_from
from itertools import permutations
from random import Random
from typing import Literal, NamedTuple, get_args

from explorer_core.errors import InputError
from explorer_core.partition.board import Board, counter_after
from explorer_core.partition.instance import (
    ArcType,
    Commodity,
    PartitionInstance,
    TwoCommodityInstance,
    TypedArc,
)
from explorer_core.phrases import listing

Flavour = Literal["feasible", "tight", "infeasible"]
CREDIT = "Made up by the generator."


class _Shape(NamedTuple):
    """A made-up game's size. Pebbles gather `meetings` times a day, at most `crowd` on a vertex."""

    pebbles: int
    gamma: int
    nights: int
    meetings: int = 1
    crowd: int = 2


PUZZLE_SHAPES = {
    1: _Shape(pebbles=2, gamma=2, nights=3),
    2: _Shape(pebbles=3, gamma=3, nights=4, crowd=3),
    # Among small random games, the obvious rule fails only from γ = 4 on, in about one in ten.
    3: _Shape(pebbles=4, gamma=4, nights=5),
    4: _Shape(pebbles=4, gamma=4, nights=7, crowd=3),
    5: _Shape(pebbles=5, gamma=4, nights=8, crowd=3),
    6: _Shape(pebbles=6, gamma=5, nights=9, crowd=3),
}
FIRST_TRICKY_DIFFICULTY = 3


def _require_flavour(flavour: str) -> None:
    if flavour not in get_args(Flavour):
        raise InputError(f'"{flavour}" is not a flavour: choose among {listing(get_args(Flavour))}.')


def _letters(number: int) -> str:
    """A vertex's name from its number, as a spreadsheet names its columns.

    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'AA')
    """
    name = ""
    while number >= 0:
        number, letter = divmod(number, 26)
        name, number = chr(ord("A") + letter) + name, number - 1
    return name


def _gather(random: Random, travellers: int, column: int, crowd: int) -> list[str]:
    """A vertex of this column for each traveller. Neighbours meet, so that drawn arcs cross little."""
    order = sorted(range(travellers), key=lambda traveller: traveller + random.uniform(0, 2.5))
    vertices = [""] * travellers
    rows = count_from(1)
    if travellers > 2 and random.random() < 0.4:
        vertices[order.pop(0)] = f"{_letters(column)}{next(rows)}"
    while order:
        size, name = random.randint(2, crowd), f"{_letters(column)}{next(rows)}"
        for traveller in order[:size]:
            vertices[traveller] = name
        del order[:size]
    return vertices


def _planted_arcs(random: Random, shape: _Shape, spare_checks: float) -> list[TypedArc]:
    """Walk the pebbles through the days, giving each maintenance every γ nights, or by chance sooner.

    One pebble's first check is on night γ, so without spare checks the first γ − 1 nights have fewer checks
    than pebbles, and any γ nights in a row have exactly one for each.
    """
    due = [shape.gamma - pebble % shape.gamma for pebble in range(shape.pebbles)]
    random.shuffle(due)
    at = [f"s{pebble + 1}" for pebble in range(shape.pebbles)]
    links: list[tuple[str, str, ArcType]] = []
    last_column = (shape.nights - 1) * shape.meetings
    for column in range(last_column + 1):
        if column == last_column:
            onward = [f"t{pebble + 1}" for pebble in range(shape.pebbles)]
        else:
            onward = _gather(random, shape.pebbles, column, shape.crowd)
        moves = []
        for pebble in range(shape.pebbles):
            arc_type: ArcType = "day"
            if column % shape.meetings == 0:
                due[pebble] -= 1
                arc_type = "night" if due[pebble] and random.random() >= spare_checks else "maintenance"
                due[pebble] = due[pebble] if arc_type == "night" else shape.gamma
            moves.append((at[pebble], onward[pebble], arc_type))
        # Sorted, so that the order of the arcs does not give the planted paths away.
        links += sorted(moves)
        at = onward
    return [TypedArc(f"a{number}", *link) for number, link in enumerate(links, 1)]


def generate_partition(size: int, flavour: Flavour, seed: int) -> PartitionInstance:
    """A layered instance of about `size` arcs. A tight one is feasible at its γ, and not at γ − 1."""
    _require_flavour(flavour)
    random = Random(f"partition {size} {flavour} {seed}")
    pebbles = max(2, round(max(size, 0) ** 0.4))
    gamma, meetings = (2, 1) if size < 12 else (3, 1) if size < 50 else (4, 2)
    nights = max(gamma, round((size / pebbles - 1) / meetings) + 1)
    shape = _Shape(pebbles, gamma, nights, meetings, crowd=3)
    arcs = _planted_arcs(random, shape, spare_checks=0.25 if flavour == "feasible" else 0)
    if flavour == "infeasible":
        checks = [place for place, arc in enumerate(arcs) if arc.type == "maintenance"]
        place = random.choice(checks[len(checks) // 2 :])
        arcs[place] = arcs[place]._replace(type="night")
    name = f"Random {flavour} partition, seed {seed}"
    return PartitionInstance(arcs=tuple(arcs), gamma=gamma, name=name, credit=CREDIT)


def generate_two_commodity(size: int, flavour: Flavour, seed: int) -> TwoCommodityInstance:
    """An instance of about `size` arcs. A tight one needs them all; an infeasible one is an arc short."""
    _require_flavour(flavour)
    random = Random(f"two-commodity {size} {flavour} {seed}")
    paths = max(2, round(max(size, 0) ** 0.5 / 1.5))
    first = random.randint(max(1, paths // 3), paths - max(1, paths // 3))
    planted = size * 0.8 if flavour == "feasible" else size
    columns = [["s1"] * first + ["s2"] * (paths - first)]
    columns += [_gather(random, paths, column, 3) for column in range(max(1, round(planted / paths) - 1))]
    columns.append(["t1"] * first + ["t2"] * (paths - first))
    links = [
        (column, origin, destination)
        for column, onward in enumerate(columns[1:])
        for origin, destination in zip(columns[column], onward, strict=True)
    ]
    while flavour == "feasible" and len(links) < size:
        column = random.randrange(len(columns) - 1)
        onward = random.choice(columns[column + 1 : column + 3])
        links.append((column, random.choice(columns[column]), random.choice(onward)))
    if flavour == "infeasible":
        # Not from the first or last column, so that the terminals keep their arcs where that is possible.
        links.pop(random.randrange(paths, max(paths + 1, len(links) - paths)))
    return TwoCommodityInstance(
        arcs=tuple(TypedArc(f"a{number}", *link[1:]) for number, link in enumerate(sorted(links), 1)),
        vertices=("s1", "s2", "t1", "t2"),
        commodities=(Commodity("s1", "t1", first), Commodity("s2", "t2", paths - first)),
        name=f"Random {flavour} two-commodity instance, seed {seed}",
        credit=CREDIT,
    )


def _obvious_play_can_win(board: Board) -> bool:
    """Whether the rule "the higher the counter, the nearer its maintenance" wins, with any tie-breaks."""
    gamma, allowance = board.task.gamma, board.task.allowance
    positions = {tuple(sorted((source, 1) for source in board.sources))}
    for _, vertex, arcs in board.firings:
        wanted = sorted(allowance[arc.id] for arc in arcs)
        orders = [order for order in permutations(arcs) if [allowance[arc.id] for arc in order] == wanted]
        before, positions = positions, set()
        for position in before:
            staying = [pebble for pebble in position if pebble[0] != vertex]
            counters = [counter for at, counter in position if at == vertex]
            for order in orders:
                moved = [
                    (arc.destination, counter_after(arc, counter))
                    for arc, counter in zip(order, counters, strict=True)
                ]
                if all(counter <= gamma for _, counter in moved):
                    positions.add(tuple(sorted(staying + moved)))
    return bool(positions)


def generate_puzzle(difficulty: int, seed: int) -> PartitionInstance:
    """A small game that can be won, for difficulty 1 to 6.

    Up to 2, it is enough to send higher counters towards nearer maintenance. From 3 on, that always loses.
    """
    if difficulty not in PUZZLE_SHAPES:
        raise InputError(f"The difficulty must be from 1 to {len(PUZZLE_SHAPES)}, not {difficulty}.")
    random, shape = Random(f"puzzle {difficulty} {seed}"), PUZZLE_SHAPES[difficulty]
    while True:
        arcs = _planted_arcs(random, shape, spare_checks=0)
        puzzle = PartitionInstance(arcs=tuple(arcs), gamma=shape.gamma)
        if _obvious_play_can_win(Board(puzzle)) == (difficulty < FIRST_TRICKY_DIFFICULTY):
            return replace(puzzle, name=f"Random puzzle, difficulty {difficulty}, seed {seed}", credit=CREDIT)
