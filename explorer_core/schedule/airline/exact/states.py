"""What the exact model must remember of an aircraft, and how checks, nights and legs change it."""

from __future__ import annotations

from typing import NamedTuple

from explorer_core.schedule.airline.duties import Duty, done_after, may_finish
from explorer_core.schedule.airline.problem import Kind, Plane, Problem
from explorer_core.schedule.instance import Leg
from explorer_core.schedule.times import DAY


class State(NamedTuple):
    """What the model knows of an aircraft. Those in one state at one airport are alike, so it counts them.

    `covered` is the bit mask of the nights that are past or provided for. With open ends, `idle_counter` is
    the counter of an aircraft that has not flown yet, and 0 afterwards. `duties` are those still ahead. If
    `came_by` names its last leg, or its start, the aircraft is kept apart; if `goes_by` is set, that is the
    id of its next leg, or "" for none.
    """

    kind: Kind
    covered: int
    idle_counter: int = 0
    duties: tuple[Duty, ...] = ()
    came_by: str | int | None = None
    goes_by: str | None = None


class Transitions:
    """The steps from state to state. The nights that are not `watched` are covered from the start."""

    def __init__(self, problem: Problem, watched: range, with_duties: bool) -> None:
        self.problem, self.night_count, self.with_duties = problem, len(problem.nights), with_duties
        self.open_ends = problem.open_ends and bool(watched)
        unwatched = self.nights_before(self.night_count) ^ self.nights_before(watched.stop)
        self._unwatched = unwatched | self.nights_before(watched.start)
        last_starts = (window.closes - window.duration + 1 for window in problem.windows.values())
        # From this moment, night 0 has passed and no check for it can begin.
        self.first_expiry = max([problem.nights.start, *last_starts])

    def nights_before(self, night: int) -> int:
        return (1 << max(0, min(night, self.night_count))) - 1

    def at_start(self, plane: Plane) -> State:
        kind, counter = plane.kind, min(plane.aircraft.counter, plane.kind.gamma)
        duties = plane.duties if self.with_duties else ()
        if self.open_ends:
            return State(kind, 0, counter, duties)
        return State(kind, self._unwatched | self.nights_before(kind.gamma - counter), 0, duties)

    def after_check(self, state: State, night: int) -> State:
        lasts = self.nights_before(night + state.kind.gamma)
        if state.idle_counter:
            return state._replace(covered=lasts, idle_counter=1)
        return state._replace(covered=state.covered | lasts >> night << night)

    def after_leg(self, state: State, leg: Leg) -> State | None:
        """The state after flying a leg, or None if such an aircraft may not fly it."""
        if state.goes_by not in (None, leg.id) or state.kind not in self.problem.able[leg.id]:
            return None
        done = done_after(state.duties, 0, leg, self.with_duties and bool(self.problem.pinned_to(leg)))
        if done is None:
            return None
        covered = state.covered
        if state.idle_counter:
            first_counted = self.problem.night_after(leg.departure)
            covered |= self._unwatched | self.nights_before(
                first_counted + state.kind.gamma - state.idle_counter
            )
        return State(state.kind, covered, 0, state.duties[done:])

    def by_moment(self, state: State, moment: int) -> tuple[State, int]:
        """The state at a later moment, and the overdue nights on the way, if it is still in service."""
        expired = (moment - self.first_expiry) // DAY + 1
        if state.idle_counter:
            is_stale = state.covered <= self.nights_before(expired - 1 + state.kind.gamma) and expired > 0
            return state._replace(covered=0) if is_stale else state, 0
        missed = self.nights_before(expired) & ~state.covered
        return (state._replace(covered=state.covered | missed), missed.bit_count()) if missed else (state, 0)

    def missed_on_finishing(self, state: State, arrival: int) -> int:
        """The overdue nights left to an aircraft that flies no more, with open ends."""
        return (self.nights_before(self.problem.night_after(arrival)) & ~state.covered).bit_count()

    def may_finish(self, state: State, airport: str) -> bool:
        return not state.goes_by and may_finish(state.duties, 0, airport)
