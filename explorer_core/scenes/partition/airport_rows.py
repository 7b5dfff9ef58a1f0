"""The board of a game. One that comes from a schedule has a row for each airport."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from explorer_core.instance_base import Point, endpoints
from explorer_core.partition.instance import PartitionInstance, TypedArc
from explorer_core.partition.structure import arcs_by_origin, topological_order
from explorer_core.reductions.to_partition import PartitionReduction
from explorer_core.scenes.model import Caption
from explorer_core.scenes.partition.drawing import COLUMN_PIXELS, Drawing, draw_graph, end_shapes
from explorer_core.scenes.partition.layout import day_bands
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.nights import night_range
from explorer_core.schedule.times import DAY

MOST_LEGS_LABELLED = 30
MOST_COLUMNS_IN_SIGHT = 17

Game = PartitionInstance | PartitionReduction


def graph_of(game: Game) -> PartitionInstance:
    return game if isinstance(game, PartitionInstance) else game.result


def draw_game(game: Game, arcs: Sequence[TypedArc] | None = None) -> Drawing:
    """The whole board, or only these arcs of it."""
    if isinstance(game, PartitionInstance):
        return draw_graph(game, arcs)
    return _draw_rows(game, game.result.arcs if arcs is None else arcs)


def day_of(schedule: Schedule, moment: int) -> int:
    """The number of a moment's day, from 0 for the day after the first night."""
    return (moment - night_range(schedule).start) // DAY


def row_captions(schedule: Schedule, rows: Sequence[str], x: float) -> list[Caption]:
    bases = schedule.require_bases()
    return [
        Caption(x, y, f"{name} (base)" if name in bases else name, "right") for y, name in enumerate(rows)
    ]


def airport_order(schedule: Schedule) -> list[str]:
    """The airports as rows, with the busiest in the middle, so that few legs cross other rows."""
    traffic = dict.fromkeys(schedule.airports, 0)
    for leg in schedule.legs:
        traffic[leg.origin] += 1
        traffic[leg.destination] += 1
    busiest = sorted(traffic, key=lambda airport: -traffic[airport])
    return [*reversed(busiest[1::2]), *busiest[::2]]


def _columns(reduction: PartitionReduction, part: PartitionInstance, days: dict[str, int]) -> dict[str, int]:
    """Each vertex's column: right of those that lead to it, and of the earlier ones in its row."""
    leaving, depth = arcs_by_origin(part.arcs), dict.fromkeys(part.vertices, 0)
    latest: dict[tuple[str, int], tuple[int, int]] = {}
    for vertex in sorted(topological_order(part), key=lambda vertex: reduction.places[vertex].moment):
        airport, moment = reduction.places[vertex]
        before, column = latest.get((airport, days[vertex]), (moment, 0))
        depth[vertex] = max(depth[vertex], column + (moment > before))
        latest[airport, days[vertex]] = moment, depth[vertex]
        for arc in leaving.get(vertex, ()):
            if days[arc.destination] == days[vertex]:
                depth[arc.destination] = max(depth[arc.destination], depth[vertex] + 1)
    used = sorted({(days[vertex], depth[vertex]) for vertex in depth})
    number = {place: column for column, place in enumerate(used)}
    return {vertex: number[days[vertex], depth[vertex]] for vertex in depth}


def _draw_rows(reduction: PartitionReduction, arcs: Sequence[TypedArc]) -> Drawing:
    schedule, nights = reduction.source, night_range(reduction.source)
    days = {vertex: day_of(schedule, reduction.places[vertex].moment) for vertex in endpoints(arcs)}
    column = _columns(reduction, PartitionInstance(arcs=tuple(arcs)), days)
    together: dict[tuple[str, int], list[str]] = defaultdict(list)
    for vertex in days:
        together[reduction.places[vertex].airport, column[vertex]].append(vertex)
    shown = {airport for airport, _ in together}
    rows = [airport for airport in airport_order(schedule) if airport in shown]
    places: dict[str, Point] = {
        vertex: (x, rows.index(airport) + 0.8 * ((number + 0.5) / len(vertices) - 0.5))
        for (airport, x), vertices in together.items()
        for number, vertex in enumerate(vertices)
    }
    bands = day_bands(days, places)
    for band, day in zip(bands, sorted(set(days.values())), strict=False):
        band.label = "Start" if day < 0 else "End" if day >= len(nights) - 1 else band.label
    columns = max(column.values(), default=0) + 1
    labels = dict.fromkeys(days, "")
    if columns > MOST_COLUMNS_IN_SIGHT:
        # The rows' names pan out of sight, so each day repeats them.
        spots = {vertex: reduction.places[vertex] for vertex in days}
        labels |= {vertex: airport for vertex, (airport, moment) in spots.items() if moment in nights}
    return Drawing(
        arcs,
        places,
        bands,
        row_captions(schedule, rows, -0.6),
        labels,
        end_shapes(reduction.result),
        {source: aircraft.id for source, aircraft in reduction.aircraft_of_source.items()},
        {leg.id: leg.id for leg in schedule.legs} if len(schedule.legs) <= MOST_LEGS_LABELLED else {},
        COLUMN_PIXELS * columns,
        sides=dict.fromkeys(days, "left") if columns > MOST_COLUMNS_IN_SIGHT else {},
        short_names={vertex: place.airport for vertex, place in reduction.places.items()},
    )
