"""Work that improves its answer while the user watches, and goes on while they click.

A thread waits on the helper process and holds the best answer offered so far. A fragment of the page
looks in on it, and the work ends when nobody does.
"""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import Any, Generic, Literal, NamedTuple, TypeVar, cast

import streamlit as st

from explorer_core.budget import Budget, OutOfTime
from explorer_core.instances import Instance
from explorer_core.ui import jobs, memory
from explorer_core.ui.text import plain
from explorer_core.workers.pool import run_in_worker

T = TypeVar("T")

SECONDS_BETWEEN_LOOKS = 0.7
SECONDS_BETWEEN_REDRAWS = 2.5
SECONDS_UNWATCHED = 12


class Improving(NamedTuple, Generic[T]):
    """The `best` answer so far, if there is one, and whether a better may yet come."""

    best: T | None
    running: bool = False


class _Halted(Exception):
    """The user stopped the work, or left."""


class _Job:
    def __init__(
        self,
        key: str,
        function: Callable[..., Any],
        arguments: tuple[object, ...],
        is_final: Callable[[Any], bool],
    ) -> None:
        self.key, self.limit, self._is_final = key, jobs.time_limit(), is_final
        self.best: Any = None
        self.activity = "Starting"
        self.ending: Literal["finished", "stopped", "left", "out of time", "failed"] | None = None
        self.failure = jobs.CANCELLED
        self.started = self.watched = time.monotonic()
        threading.Thread(target=self._run, args=(function, arguments), daemon=True).start()

    @property
    def running(self) -> bool:
        return self.ending is None

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def stop(self) -> None:
        self.ending = self.ending or "stopped"

    def _hear(self, activity: str) -> None:
        if not self.running or time.monotonic() - self.watched > SECONDS_UNWATCHED:
            raise _Halted
        self.activity = activity

    def _take(self, better: object) -> None:
        self._hear(self.activity)
        self.best = better

    def _run(self, function: Callable[..., Any], arguments: tuple[object, ...]) -> None:
        budget = Budget(self.limit, self._hear, self._take)
        try:
            self._take(run_in_worker(function, arguments, budget, jobs.GRACE_SECONDS))
        except _Halted:
            self.ending = self.ending or "left"
        except Exception as error:  # In a thread, nobody would hear of it.
            self.failure = jobs.failure_text(error, self.limit)
            self.ending = "out of time" if isinstance(error, OutOfTime) else "failed"
        else:
            if in_time := budget.remaining > 0 and self._is_final(self.best):
                memory.keep(self.key, self.best)
            self.ending = "finished" if in_time else "out of time"


def improving(
    function: Callable[..., T],
    instance: Instance,
    *arguments: object,
    describe: Callable[[T], str] = lambda _: "",
    slot: str = "",
    hints: tuple[object, ...] = (),
    in_place: bool = False,
    is_final: Callable[[T], bool] = lambda _: True,
) -> Improving[T]:
    """The best that `function(instance, *arguments, *hints, budget)` has returned or offered.

    This waits for the first offer. While the work goes on, a line here shows `describe(best)` and a Stop
    button, and the page runs again for better answers. A user has one job in each `slot`, by default one
    for each function: a new one stops the old. An answer that comes in time and `is_final` is shared between
    users, whatever its `hints` were. `in_place` is as in `jobs.run_keyed`.
    """
    key = jobs.job_key(function, instance, *arguments)
    slot = slot or function.__qualname__
    slots: dict[str, _Job] = st.session_state.setdefault("live_jobs", {})
    # The line always has this one place, so that what follows it stays put when the work ends.
    job, line = slots.get(slot), st.container(gap=None)
    if job is not None and (job.key != key or _is_worth_another_try(job)):
        slots.pop(slot).stop()
        job = None
    if job is None:
        arguments, known = (instance, *arguments, *hints), memory.recall(key)
        if known is None and in_place and jobs.is_light(instance):
            known = _at_once(key, function, arguments, is_final)
        if known is not None:
            return Improving(cast(T, known))
        job = slots[slot] = _Job(key, function, arguments, is_final)
    with line:
        _await_first(job, slot)
        running, best = job.running, job.best
        if running:
            st.fragment(_watch, run_every=SECONDS_BETWEEN_LOOKS)(job, slot, best, time.monotonic(), describe)
        elif job.ending != "finished":
            _show_ending(job, slot)
    return Improving(best, running)


def _at_once(
    key: str, function: Callable[..., T], arguments: tuple[object, ...], is_final: Callable[[T], bool]
) -> T | None:
    deadline = time.monotonic() + jobs.SECONDS_IN_PLACE
    value = jobs.quickly(function, arguments)
    if value is None or time.monotonic() >= deadline or not is_final(value):
        return None
    memory.keep(key, value)
    return value


def _is_worth_another_try(job: _Job) -> bool:
    """Whether it ended only because its user was away, or has been given more time since."""
    return job.ending == "left" or (job.ending == "out of time" and job.limit < jobs.time_limit())


def _await_first(job: _Job, slot: str) -> None:
    bar, button, offered = st.empty(), st.empty(), False
    while job.running and job.best is None:
        job.watched = time.monotonic()
        time.sleep(0.1 if offered else 0.02)
        if job.elapsed > jobs.SECONDS_BEFORE_PROGRESS_SHOWS:
            bar.progress(*jobs.progress_of(job.activity, job.elapsed, job.limit))
            if not offered:
                offered = True
                button.button("Cancel", key=f"cancel-{slot}", on_click=job.stop)
    bar.empty()
    button.empty()
    job.watched = time.monotonic()


def _watch(job: _Job, slot: str, drawn: object, drawn_at: float, describe: Callable[[Any], str]) -> None:
    job.watched = time.monotonic()
    if not job.running or (job.best is not drawn and job.watched - drawn_at > SECONDS_BETWEEN_REDRAWS):
        st.rerun()
    with st.container(horizontal=True, vertical_alignment="center", key=f"live-{slot}"):
        st.progress(*jobs.progress_of(describe(job.best) or job.activity, job.elapsed, job.limit))
        st.button("Stop", key=f"stop-{slot}", on_click=job.stop, help="Keep the best answer so far.")


def _show_ending(job: _Job, slot: str) -> None:
    def again() -> None:
        st.session_state["live_jobs"].pop(slot, None)

    if job.best is None:
        st.warning(plain(job.failure))
        st.button("Try again", key=f"again-{slot}", on_click=again)
        return
    with st.container(horizontal=True, vertical_alignment="center", key=f"live-{slot}"):
        whys = {"stopped": "Stopped.", "out of time": "Time is up."}
        why = whys.get(job.ending or "", job.failure)
        st.caption(plain(f"{why} This is the best so far."))
        st.button("Search again", key=f"again-{slot}", type="tertiary", on_click=again)
