"""Long work in a helper process, with progress and a Cancel button.

Streamlit interrupts a script at its next command when the user clicks or leaves. The progress
callback is such a command, so the helper process is killed in both cases. For work that goes on
while the user clicks, see `live_jobs`.
"""

from __future__ import annotations

import contextlib
import time
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import TypeVar, cast

import streamlit as st
from cachetools import LRUCache

from explorer_core.budget import DEFAULT_TIME_LIMIT, Budget, OutOfTime
from explorer_core.errors import InputError, SolverError
from explorer_core.instances import Instance
from explorer_core.result import Result
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.times import DAY
from explorer_core.solving import solve_within
from explorer_core.ui import memory
from explorer_core.ui.text import plain
from explorer_core.workers.pool import run_in_worker

T = TypeVar("T")

LONGEST_TIME_LIMIT = 600
SECONDS_BEFORE_PROGRESS_SHOWS = 0.6
# A solver gets this long after its limit to hand back what it knows.
GRACE_SECONDS = 1.8
MOST_ARCS_TRIED_IN_PLACE = 1000
MOST_DAYS_TRIED_IN_PLACE = 100
SECONDS_IN_PLACE = 0.4
CANCELLED = "Cancelled. Your instance is kept."


@dataclass(frozen=True)
class _Stopped:
    message: str


class _Overtaken(Exception):
    """Another user's search has found the answer, which is this exception's argument."""


def time_limit() -> float:
    return min(float(st.session_state.get("time_limit", DEFAULT_TIME_LIMIT)), LONGEST_TIME_LIMIT)


def is_light(instance: Instance) -> bool:
    """Whether work on it may be tried in the server's own process, where nothing can cancel it."""
    if not isinstance(instance, Schedule):
        return len(instance.arcs) <= MOST_ARCS_TRIED_IN_PLACE
    first, last = instance.span or (0, 0)
    return len(instance.legs) <= MOST_ARCS_TRIED_IN_PLACE and last - first <= MOST_DAYS_TRIED_IN_PLACE * DAY


def solved(instance: Instance, method: str = "auto", euler_tour: bool = False) -> Result | None:
    """The verified answer, or None after showing why there is none."""
    return run_job(
        solve_within,
        instance,
        method,
        euler_tour,
        in_place=True,
        is_final=lambda result: result.status != "undecided",
    )


def keep_answer(instance: Instance, result: Result) -> None:
    """Let `solved` give a verified routing that was found another way, and might take long to find again."""
    key = job_key(solve_within, instance, "auto", False)
    if memory.recall(key) is None:
        memory.keep(key, result)


def job_key(function: Callable[..., object], instance: Instance, *arguments: object) -> str:
    problem = memory.problem_fingerprint(instance)
    return memory.fingerprint(function.__module__, function.__qualname__, problem, *arguments)


def run_job(
    function: Callable[..., T],
    instance: Instance,
    *arguments: object,
    in_place: bool = False,
    is_final: Callable[[T], bool] = lambda _: True,
) -> T | None:
    """`function(instance, *arguments, budget)`, or None after showing why it stopped."""
    key, in_place = job_key(function, instance, *arguments), in_place and is_light(instance)
    return run_keyed(key, function, (instance, *arguments), in_place=in_place, is_final=is_final)


def run_keyed(
    key: str,
    function: Callable[..., T],
    arguments: tuple[object, ...],
    *,
    in_place: bool = False,
    is_final: Callable[[T], bool] = lambda _: True,
    limit: float | None = None,
) -> T | None:
    """`function(*arguments, budget)`, or None after showing why it stopped.

    A final value is shared between users by `key`. Any other is kept for this user and time limit only.
    With `in_place`, the work first gets a moment in this process, so that small jobs never queue. Work that
    is no search, such as reading a file, gives its own `limit` in seconds in place of the solver's.
    """
    limit = limit or time_limit()
    own: LRUCache[str, object] = st.session_state.setdefault("own_jobs", LRUCache(4))
    own_key = f"{key}-{limit:g}"
    # A user who has an outcome already, such as "cancelled", does not wait for anybody's search.
    with memory.recalled_or_claimed(key, waits=own_key not in own) as value:
        if value is None:
            value = own.get(own_key)
        if value is None:
            value = quickly(function, arguments) if in_place else None
            if value is None or not is_final(value):
                cancel = partial(own.update, {own_key: _Stopped(CANCELLED)})
                value = _in_helper(function, arguments, limit, key, cancel)
            if isinstance(value, _Stopped) or not is_final(value) or not memory.keep(key, value):
                own[own_key] = value
    if isinstance(value, _Stopped):
        st.warning(plain(value.message))
        if st.button("Try again", key=f"again-{own_key}"):
            own.pop(own_key, None)
            st.rerun()
        return None
    return cast(T, value)


def quickly(function: Callable[..., T], arguments: tuple[object, ...]) -> T | None:
    """What a moment's work in this process gives. Any failure is met again, and reported, in a helper."""
    with contextlib.suppress(OutOfTime, InputError, SolverError):
        return function(*arguments, Budget(SECONDS_IN_PLACE))
    return None


def _in_helper(
    function: Callable[..., T],
    arguments: tuple[object, ...],
    limit: float,
    key: str,
    cancel: Callable[[], None],
) -> T | _Stopped:
    """The function's value from a helper process, or another user's if that is kept under `key` sooner."""
    started = time.monotonic()
    bar, button = st.empty(), st.empty()
    offered = False

    def show_progress(activity: str) -> None:
        nonlocal offered
        if (theirs := memory.recall(key)) is not None:
            raise _Overtaken(theirs)
        elapsed = time.monotonic() - started
        if elapsed < SECONDS_BEFORE_PROGRESS_SHOWS:
            return
        bar.progress(*progress_of(activity, elapsed, limit))
        if not offered:
            button.button("Cancel", key=f"cancel-{key}", on_click=cancel)
            offered = True

    value: T | _Stopped
    try:
        value = run_in_worker(function, arguments, Budget(limit, show_progress), GRACE_SECONDS)
    except _Overtaken as overtaken:
        value = overtaken.args[0]
    except (OutOfTime, InputError, SolverError) as error:
        value = _Stopped(failure_text(error, limit))
    bar.empty()
    button.empty()
    return value


def failure_text(error: Exception, limit: float) -> str:
    if isinstance(error, OutOfTime):
        return f"Undecided: there was no answer within {limit:g} seconds."
    return f"{error} Your instance is kept."


def progress_of(activity: str, elapsed: float, limit: float) -> tuple[float, str]:
    """A progress bar's value and text."""
    return min(elapsed / limit, 1.0), plain(f"{activity} ({elapsed:.0f} s of at most {limit:g})")
