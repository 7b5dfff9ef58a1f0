"""A quiet-night schedule → constrained path partition, with a pebble for each aircraft (Lemma 3.3)."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from explorer_core.errors import InputError
from explorer_core.partition.instance import ArcType, PartitionInstance, TypedArc
from explorer_core.phrases import count
from explorer_core.reductions.construction import GraphBuilder, Piece
from explorer_core.reductions.quiet_nights import require_quiet_nights
from explorer_core.result import Route
from explorer_core.schedule.fleet import fleet_of, legs_without_aircraft
from explorer_core.schedule.instance import Aircraft, Leg, Schedule
from explorer_core.schedule.nights import night_range, window_of_night
from explorer_core.schedule.routes import build_routes
from explorer_core.schedule.times import DAY, clock_text, iso_text

MOST_ARCS = 3_000_000


class Place(NamedTuple):
    """Where and when a vertex is. Sources lie before the first night, and sinks just after the last."""

    airport: str
    moment: int


@dataclass(frozen=True)
class PartitionReduction:
    """A schedule as `source`, its partition instance as `result`, and the maps between them.

    A leg's id is that of its first arc. `leg_of_arc` has every arc of a leg, and no ground arc.
    `aircraft_of_source` is in the fleet's order.
    """

    source: Schedule
    result: PartitionInstance
    pieces: tuple[Piece, ...]
    places: dict[str, Place]
    leg_of_arc: dict[str, str]
    aircraft_of_source: dict[str, Aircraft]

    def carry_back(self, paths: Iterable[Sequence[str]]) -> list[Route]:
        """From a valid partition, a route with its checks for each aircraft."""
        legs_from = {
            self.result.arc_by_id[path[0]].origin: [arc for arc in path if arc in self.source.leg_by_id]
            for path in paths
        }
        fleet = list(self.aircraft_of_source.values())
        return build_routes(self.source, fleet, [legs_from[source] for source in self.aircraft_of_source])


class _Construction:
    """The graph D of Lemma 3.3 as it is built. Roman numerals are the kinds of arc in that proof."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.bases = schedule, schedule.require_bases()
        self.nights = night_range(schedule)
        self.first, self.last = (self.nights[0], self.nights[-1]) if self.nights else (0, 0)
        self.builder = GraphBuilder(taken_arcs=schedule.leg_by_id)
        self.places: dict[str, Place] = {}
        self.leg_of_arc: dict[str, str] = {}
        self.aircraft_of_source: dict[str, Aircraft] = {}
        self.arrivals: Counter[Place] = Counter()
        self._vertex_at: dict[Place, str] = {}
        self.departures: dict[Place, list[Leg]] = defaultdict(list)
        for leg in schedule.legs:
            self.departures[Place(leg.origin, leg.departure)].append(leg)
        moments = {airport: {self.first, *self.nights} for airport in schedule.airports}
        for airport, moment in self.departures:
            moments[airport].add(moment)
        self.moments = {airport: sorted(found) for airport, found in moments.items()}

    def new_vertex(self, name: str, place: Place) -> str:
        name = self.builder.vertex_names.fresh(name)
        self.places[name] = place
        return name

    def vertex(self, place: Place) -> str:
        if place not in self._vertex_at:
            day = (place.moment - self.first) // DAY + 1
            self._vertex_at[place] = self.new_vertex(
                f"{place.airport} d{day} {clock_text(place.moment)}", place
            )
        return self._vertex_at[place]

    def night_type(self, airport: str, night: int, landed: int | None = None) -> ArcType:
        """The type of an arc of N: "maintenance" if it is in M, and "night" if not."""
        base = self.bases.get(airport)
        # Unlike the paper: landing at a base is not enough for M. A night in the air brings no check.
        in_time = base is not None and (landed is None or landed <= window_of_night(base, night)[0])
        return "maintenance" if in_time else "night"

    def add_aircraft(self, aircraft: Aircraft, highest: int) -> None:
        """(i): a source, and its way to the first vertex of the aircraft's airport."""
        # The paper starts every counter at 1. These first arcs set any other.
        counter = aircraft.counter
        types: list[ArcType] = ["maintenance"] * (highest - counter)
        types += ["night" for _ in range(counter - 1)]
        types.append(self.night_type(aircraft.at, self.first) if self.nights else "day")
        stops = [
            self.new_vertex(
                f"{aircraft.id}:{number}" if number else aircraft.id,
                Place(aircraft.at, self.first - (highest - 1 - number) * DAY - DAY // 4),
            )
            for number in range(highest)
        ]
        start = Place(aircraft.at, self.first)
        self.builder.add_chain(aircraft.id, [*stops, self.vertex(start)], types)
        self.arrivals[start] += 1
        self.aircraft_of_source[stops[0]] = aircraft
        lead_in = f", and {count(highest - 1, 'arc')} to set its counter to {counter}" if highest > 1 else ""
        caption = f"Aircraft {aircraft.id} gets a source at {aircraft.at}{lead_in}."
        self.builder.close_piece("source", caption, [aircraft.at])

    def add_leg(self, leg: Leg) -> None:
        """(ii): a leg's way to the first vertex that it is ready for."""
        moments = self.moments[leg.destination]
        # The paper's "strictly after" is a turn of one minute.
        ready = min(leg.arrival + self.schedule.min_turn, self.last)
        end = Place(leg.destination, moments[bisect_left(moments, ready)])
        crossed = self.nights[
            bisect_right(self.nights, leg.departure) : bisect_right(self.nights, end.moment)
        ]
        types = [self.night_type(leg.destination, night, leg.arrival) for night in crossed] or ["day"]
        # The paper has one arc for a leg, even across two nights, which would count only one of them.
        # So: an arc for each night, through vertices of the leg's own, where no aircraft can swap with it.
        stops = [
            self.vertex(Place(leg.origin, leg.departure)),
            *(
                self.new_vertex(f"{leg.id}:{number}", Place(leg.destination, night))
                for number, night in enumerate(crossed[:-1], 1)
            ),
            self.vertex(end),
        ]
        self.builder.arcs.append(TypedArc(leg.id, stops[0], stops[1], types[0]))
        for arc in (leg.id, *self.builder.add_chain(leg.id, stops[1:], types[1:])):
            self.leg_of_arc[arc] = leg.id
        self.arrivals[end] += 1
        arcs = " and then ".join(f"a {arc_type} arc" for arc_type in types)
        caption = (
            f"Leg {leg.id} becomes {arcs}, to the first vertex at {leg.destination} that it is ready for."
        )
        self.builder.close_piece("leg", caption, source_arcs=[leg.id])

    def add_ground(self, here: Place, until: int, waiting: int) -> None:
        """(iii): an arc for each aircraft that waits for the airport's next vertex."""
        overnight = until in self.nights
        arc_type = self.night_type(here.airport, until) if overnight else "day"
        there = Place(here.airport, until)
        stops = self.vertex(here), self.vertex(there)
        for number in range(1, waiting + 1):
            arc_id = self.builder.arc_ids.fresh(f"{stops[0]} wait {number}")
            self.builder.arcs.append(TypedArc(arc_id, *stops, arc_type))
        self.arrivals[there] += waiting
        caption = (
            f"At {here.airport}, {count(waiting, 'aircraft')} on the ground until {clock_text(until)} "
            f"{'gives' if waiting == 1 else 'give'} {count(waiting, f'{arc_type} arc')}."
        )
        self.builder.close_piece("ground", caption, [here.airport])

    def add_sinks(self, airport: str) -> None:
        """(v): a sink for each aircraft that ends at this airport.

        Unlike in the paper, every airport has a vertex at the last night. So no leg goes straight to a sink,
        as in (iv), and the arcs into the sinks are day arcs: the last night lies before them.
        """
        end = Place(airport, self.last)
        for number in range(1, self.arrivals[end] + 1):
            sink = self.new_vertex(f"{airport} end {number}", Place(airport, self.last + DAY // 4))
            self.builder.add_chain(sink, [self.vertex(end), sink], ["day"])
        if self.arrivals[end]:
            caption = f"Each aircraft that ends at {airport} gets a sink: {self.arrivals[end]} in all."
            self.builder.close_piece("sink", caption, [airport])

    def add_days(self) -> None:
        spans = [
            (moment, airport, until)
            for airport, moments in self.moments.items()
            for moment, until in pairwise(moments)
        ]
        for moment, airport, until in sorted(spans):
            here = Place(airport, moment)
            leaving = self.departures.get(here, ())
            for leg in leaving:
                self.add_leg(leg)
            if waiting := self.arrivals[here] - len(leaving):
                self.add_ground(here, until, waiting)
            _require_size(len(self.builder.arcs))


def _require_size(arcs: int) -> None:
    if arcs > MOST_ARCS:
        raise InputError(
            f"As a partition this schedule would have over {MOST_ARCS:,} arcs. Choose fewer days or aircraft."
        )


def reduce_schedule(schedule: Schedule) -> PartitionReduction:
    """A partition instance that has a valid partition exactly when the schedule can be routed (Lemma 3.3).

    Its vertices are the paper's (α, τ): an airport, at a departure or a day's start. Each aircraft has a
    source, so |S| is the fleet. Each leg has an arc, as has each aircraft that waits between two vertices,
    which makes O(|S| (|L| + m)) arcs over m days.

    Raises InputError if the schedule has airline rules, its nights are not quiet, or a leg has no aircraft.
    """
    require_quiet_nights(schedule)
    if unserved := legs_without_aircraft(schedule):
        leg = unserved[0]
        raise InputError(
            f"No aircraft is ready at {leg.origin} for leg {leg.id} at {iso_text(leg.departure)}, so the "
            "schedule is infeasible and has no partition instance. Add an aircraft there."
        )
    fleet = fleet_of(schedule)
    highest = max((aircraft.counter for aircraft in fleet), default=1)
    _require_size(len(fleet) * (highest + len(night_range(schedule))))
    construction = _Construction(schedule)
    for aircraft in fleet:
        construction.add_aircraft(aircraft, highest)
    construction.add_days()
    for airport in schedule.airports:
        construction.add_sinks(airport)
    result = PartitionInstance(
        arcs=tuple(construction.builder.arcs),
        gamma=schedule.gamma,
        name=schedule.name,
        description=f"A quiet-night schedule as a game with {count(len(fleet), 'pebble')}.",
        credit=schedule.credit,
    )
    return PartitionReduction(
        schedule,
        result,
        tuple(construction.builder.pieces),
        construction.places,
        construction.leg_of_arc,
        construction.aircraft_of_source,
    )
