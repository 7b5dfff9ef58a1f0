"""Mend a routing greedily with ferries: to a base and back, or to take over another aircraft's legs."""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections.abc import Collection, Iterator, Sequence
from itertools import accumulate, dropwhile
from operator import or_
from typing import NamedTuple

from explorer_core.budget import Budget
from explorer_core.repair.ferry_times import FerryTimes
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.nights import FOREVER
from explorer_core.schedule.routes import Stay, stays_of
from explorer_core.schedule.times import DAY
from explorer_core.schedule.timetable import Timetable, lowest_night


class _Link(NamedTuple):
    """The ferries between two legs, and the nights that the checks on the way cover."""

    ferries: tuple[Leg, ...]
    covers: int


class _Route(NamedTuple):
    """One aircraft's legs and stays, with the mask of its `overdue` nights.

    `before[i]` are the nights covered when stay i begins, and `after[i]` those covered once it is over.
    """

    legs: list[Leg]
    stays: list[Stay]
    before: list[int]
    after: list[int]
    overdue: int
    due: int


class FerrySearch:
    """A greedy search over the whole routes of the table's starts, in order. New ferries have the id "".

    The routes may leave legs to be `adopt`ed.
    """

    def __init__(
        self, table: Timetable, times: FerryTimes, routes: Sequence[list[Leg]], budget: Budget
    ) -> None:
        self.table, self.times, self.budget = table, times, budget
        self.every_night = table.nights_before(len(table.nights))
        self._prices: dict[Leg, float] = {}
        self._routes = [self._route(number, legs) for number, legs in enumerate(routes)]

    @property
    def routes(self) -> list[list[Leg]]:
        return [route.legs for route in self._routes]

    def _covers(self, airport: str, arrival: int, departure: int, due: int) -> int:
        """The nights that a stay covers. `due` is that of the aircraft's start."""
        table = self.table
        window = table.windows.get(airport)
        covers = table.covered_by(window.nights_checked(arrival, departure)) if window else 0
        if table.open_ends and departure == FOREVER:
            covers |= table.nights_from(table.night_after(arrival))
        elif table.open_ends and arrival == -FOREVER:
            covers |= table.nights_before(table.due_on_leaving(due, airport, departure))
        return covers

    def _route(self, number: int, legs: list[Leg]) -> _Route:
        table, due = self.table, self.table.due[number]
        stays = list(stays_of(table.airport[table.starts[number]], legs))
        covers = [self._covers(*stay, due) for stay in stays]
        before = list(accumulate(covers, or_, initial=table.nights_before(due)))
        after = list(accumulate(reversed(covers[1:]), or_, initial=0))[::-1]
        return _Route(legs, stays, before, after, self.every_night ^ before[-1], due)

    def _links(self, begun: Stay, ended: Stay, due: int) -> Iterator[_Link]:
        """Ways from the landing that begins one stay to the leg that ends another, or to no leg."""
        times, turn, here, arrival, departure = self.times, self.table.turn, *begun[:2], ended.departure
        is_last, there = departure == FOREVER, ended.airport
        first, last = max(times.first, arrival + turn), min(times.last, departure - turn)
        if is_last or (here == there and arrival + turn <= departure):
            yield _Link((), self._covers(here, arrival, departure, due))
        if last <= first:
            return
        if here != there and not is_last and (latest := last - times.minutes(here, there)) >= first:
            for moment in (first, latest):
                ferry = times.leaving(here, there, moment)
                covers = self._covers(here, arrival, moment, due)
                yield _Link((ferry,), covers | self._covers(there, ferry.arrival, departure, due))
        for base in self.table.windows:
            if base == here or (base == there and not is_last):
                continue
            out = times.leaving(here, base, first)
            back = FOREVER if is_last else last - times.minutes(base, there)
            if out.arrival > last or out.arrival + turn > back:
                continue
            if covers := self._covers(base, out.arrival, back, due):
                ferries = (out,) if is_last else (out, times.leaving(base, there, back))
                yield _Link(ferries, covers | self._covers(here, arrival, first, due))

    def _missed(self, head: _Route, at: int, tail: _Route, onto: int) -> list[tuple[int, tuple[Leg, ...]]]:
        """Each link from stay `at` of one route to stay `onto` of another: (overdue nights, ferries)."""
        covered = head.before[at] | tail.after[onto]
        return [
            ((self.every_night ^ (covered | link.covers)).bit_count(), link.ferries)
            for link in self._links(head.stays[at], tail.stays[onto], head.due)
        ]

    def _improve(self, number: int, night: int, dearest: float) -> bool:
        """Make the move around one of this route's overdue nights that mends most for each ferry."""
        table, route = self.table, self._routes[number]
        begins, ends = table.run_begins(night) - DAY, table.latest_start(night)
        best_price: tuple[float, int, int] = (dearest, 0, 0)
        best: dict[int, list[Leg]] = {}

        def is_better(mended: int, ferries: tuple[Leg, ...]) -> bool:
            nonlocal best_price
            if mended <= 0:
                return False
            price = len(ferries) / mended, -mended, _minutes(ferries)
            self._prices.update((leg, min(price[0], self._prices.get(leg, price[0]))) for leg in ferries)
            best_price, before = min(best_price, price), best_price
            return price < before

        for at in _overlapping(route, begins, ends):
            stay, own = route.stays[at], route.overdue.bit_count()
            for missed, ferries in self._missed(route, at, route, at):
                if is_better(own - missed, ferries):
                    best = {number: [*route.legs[:at], *ferries, *route.legs[at:]]}
            for partner, other in enumerate(self._routes):
                for onto in _overlapping(other, stay.arrival, stay.departure) if partner != number else ():
                    both = own + other.overdue.bit_count()
                    going = [way for way in self._missed(route, at, other, onto) if way[0] < both]
                    for missed_back, back in self._missed(other, onto, route, at) if going else ():
                        for missed, ferries in going:
                            if is_better(both - missed - missed_back, ferries + back):
                                best = {
                                    number: [*route.legs[:at], *ferries, *other.legs[onto:]],
                                    partner: [*other.legs[:onto], *back, *route.legs[at:]],
                                }
        for changed, legs in best.items():
            self._routes[changed] = self._route(changed, legs)
        return bool(best)

    def mend(
        self, nights: int = -1, numbers: Collection[int] | None = None, dearest: float = math.inf
    ) -> Iterator[int]:
        """Make moves until none helps, and yield the number of overdue aircraft after each.

        It moves only around the overdue nights in the mask `nights`, of the routes with these `numbers`,
        and spends at most `dearest` ferries for each night that it mends.
        """
        improved = True
        while improved:
            improved = False
            for number in range(len(self._routes)) if numbers is None else numbers:
                self.budget.check()
                missed = self._routes[number].overdue & nights
                if missed and self._improve(number, lowest_night(missed), dearest):
                    improved = True
                    yield self.overdue_count

    @property
    def overdue_count(self) -> int:
        return sum(bool(route.overdue) for route in self._routes)

    def considered(self) -> list[Leg]:
        """The ferries of every move that would have helped, those that mend most first."""
        return sorted(self._prices, key=lambda leg: (self._prices[leg], _minutes([leg]), leg))

    def adopt(self, orphans: list[Leg]) -> bool:
        """Find an aircraft for a chain of legs. What that aircraft gives up starts later, and is next."""
        while orphans:
            self.budget.check()
            wanted = Stay(orphans[0].origin, -FOREVER, orphans[0].departure)
            offers = [
                (_preference(route.stays[at], link), number, at, link.ferries)
                for number, route in enumerate(self._routes)
                for at in _overlapping(route, wanted.departure, wanted.departure)
                if route.stays[at].departure > wanted.departure
                for link in self._links(route.stays[at], wanted, route.due)
            ]
            if not offers:
                return False
            _, number, at, ferries = min(offers)
            legs = self._routes[number].legs
            self._routes[number] = self._route(number, [*legs[:at], *ferries, *orphans])
            orphans = list(dropwhile(lambda leg: not leg.id, legs[at:]))
        return True


def _preference(stay: Stay, link: _Link) -> tuple[int, ...]:
    """Who should adopt legs: one with no more of its own, then one that is there, then the longest idle."""
    return stay.departure != FOREVER, len(link.ferries), -stay.departure, _minutes(link.ferries)


def _minutes(ferries: Sequence[Leg]) -> int:
    return sum(ferry.arrival - ferry.departure for ferry in ferries)


def _overlapping(route: _Route, begins: int, ends: int) -> range:
    first = bisect_left(route.stays, begins, key=lambda stay: stay.departure)
    return range(first, bisect_right(route.stays, ends, key=lambda stay: stay.arrival))
