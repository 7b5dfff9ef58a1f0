"""The searches behind repair. They know nothing of the problem but that more γ and more bases never hurt."""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Final, Literal, NamedTuple, TypeAlias, TypeVar

from explorer_core.budget import Budget, OutOfTime
from explorer_core.mip.highs import solve_program
from explorer_core.mip.program import Program
from explorer_core.repair.suggestions import Change, DeadEnd, InstanceT, Repair, Suggestion, WhatIf
from explorer_core.result import Status

T = TypeVar("T")

GRID_COLUMNS = 8
LONG_WORK: Final = "long work"
# These take few steps, and the others are read in their light, so they get more turns.
_SHARE_CHARGED = {"gamma": 0.1, "ends": 0.1}

# It yields each better finding, None to give up its turn, or LONG_WORK before a step that may take long.
Search: TypeAlias = Iterator[Suggestion[InstanceT] | DeadEnd | Literal["long work"] | None]


def pursue(
    searches: Mapping[Change, Search[InstanceT]],
    patient: bool = True,
    offer: Callable[[Repair[InstanceT]], None] = lambda _: None,
) -> Repair[InstanceT]:
    """The last finding of each search, once it ends or raises OutOfTime. `offer` hears of each on the way.

    The one that has had least time goes next, so that a hard one does not starve the others. Long work waits
    until no search has anything quick left to do, and is left undone unless `patient`.
    """
    findings: dict[Change, Suggestion[InstanceT] | DeadEnd] = {
        change: DeadEnd(change, "The search stopped before it found anything.", proved=False)
        for change in searches
    }
    # For each search that has not ended: whether its next step is long, and the time that it has had.
    turns = dict.fromkeys(searches, (False, 0.0))

    def so_far() -> Repair[InstanceT]:
        return Repair(
            tuple(
                replace(found, can_continue=True) if change in put_off() else found
                for change, found in findings.items()
            ),
            searching=tuple(change for change in turns if change not in put_off()),
        )

    def put_off() -> list[Change]:
        return [] if patient else [change for change, (is_long, _) in turns.items() if is_long]

    offer(so_far())
    while len(turns) > len(put_off()):
        change, started = min(turns, key=turns.__getitem__), time.monotonic()
        try:
            step = next(searches[change])
        except (StopIteration, OutOfTime):
            del turns[change]
        else:
            charged = (time.monotonic() - started) * _SHARE_CHARGED.get(change, 1)
            turns[change] = step is LONG_WORK, turns[change][1] + charged
            if isinstance(step, Suggestion | DeadEnd):
                findings[change] = step
            elif change not in put_off():
                continue
        offer(so_far())
    return so_far()


def shrink(items: Sequence[T], holds: Callable[[list[T]], bool]) -> Iterator[list[T]]:
    """Ever smaller parts of `items` for which `holds` is true, the last with no item to spare.

    It must hold for `items`, and for any superset of a set for which it holds. Early items go first.

    >>> list(shrink(range(8), lambda part: {2, 5} <= set(part)))[-1]
    [2, 5]
    """
    kept = list(items)
    yield kept
    chunk = len(kept)
    while chunk:
        chunk = (chunk + 1) // 2
        start = 0
        while start < len(kept):
            rest = kept[:start] + kept[start + chunk :]
            if holds(rest):
                kept = rest
                yield kept
            else:
                start += chunk
        if chunk == 1:
            return


class Need(NamedTuple):
    """A demand on a choice of names: they must be `worth` `least` or more in all."""

    worth: Mapping[str, int]
    least: int

    @classmethod
    def one_of(cls, names: Sequence[str]) -> Need:
        return cls(dict.fromkeys(names, 1), 1)


def fewest_names(needs: Sequence[Need], budget: Budget) -> list[str]:
    """A smallest choice that meets needs which can all be met. Raises OutOfTime unless that is proved."""
    program = Program()
    names = dict.fromkeys(name for need in needs for name in need.worth)
    columns = {name: program.add_column(cost=1) for name in names}
    for need in needs:
        program.add_row(((columns[name], worth) for name, worth in need.worth.items()), lower=need.least)
    solution = solve_program(program, budget)
    if solution.status != "optimal":
        raise OutOfTime
    return [name for name, column in columns.items() if solution.values[column] > 0.5]


def gammas_around(gamma: int) -> range:
    """The columns of a what-if grid, which end two above this γ where there is room."""
    first = max(1, gamma + 3 - GRID_COLUMNS)
    return range(first, first + GRID_COLUMNS)


def fill_grid(
    gammas: Sequence[int],
    candidates: Sequence[str],
    status_of: Callable[[str | None, int], Status],
    budget: Budget,
) -> WhatIf:
    """The what-if grid, from `status_of(base, γ)`.

    Only cells that no other implies are asked about: a new base, only at a γ that fails without it. Those
    left when OutOfTime is raised are undecided. The budget is offered the grid before each column.
    """
    columns, rows = tuple(sorted(set(gammas))), (None, *dict.fromkeys(candidates))
    statuses: list[list[Status]] = [["undecided"] * len(columns) for _ in rows]

    def so_far() -> WhatIf:
        return WhatIf(columns, rows, tuple(map(tuple, statuses)))

    with contextlib.suppress(OutOfTime):
        for column, gamma in enumerate(columns):
            budget.offer(so_far())
            for row, base in enumerate(rows):
                if statuses[row][column] != "undecided":
                    continue
                statuses[row][column] = status_of(base, gamma)
                if statuses[row][column] != "feasible":
                    continue
                for implied in statuses if base is None else [statuses[row]]:
                    implied[column:] = ["feasible"] * (len(columns) - column)
    return so_far()
