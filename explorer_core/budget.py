"""The time that a solver may take, and its line to whoever is waiting."""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any

from explorer_core.errors import InputError

DEFAULT_TIME_LIMIT = 60.0

Progress = Callable[[str], None]
Improved = Callable[[Any], None]


class OutOfTime(Exception):
    """The time limit passed. Solvers catch this and answer "undecided"."""


class Budget:
    """A deadline, and callbacks for progress and for each better answer. If one raises, the work ends."""

    def __init__(
        self,
        seconds: float = DEFAULT_TIME_LIMIT,
        progress: Progress | None = None,
        improved: Improved | None = None,
    ) -> None:
        self._improved = improved
        self._deadline = time.monotonic() + seconds
        self._progress = progress
        self.activity = "Solving"

    @property
    def remaining(self) -> float:
        """The seconds left."""
        return max(0.0, self._deadline - time.monotonic())

    def check(self) -> None:
        """Stop the work, by raising OutOfTime, if the deadline has passed."""
        if time.monotonic() >= self._deadline:
            raise OutOfTime

    def report(self, activity: str) -> None:
        """Tell whoever is waiting what is being done now."""
        self.activity = activity
        if self._progress is not None:
            self._progress(activity)

    def offer(self, best_so_far: object) -> None:
        """Hand over a whole, verified answer that the rest of the work may yet improve on."""
        if self._improved is not None:
            self._improved(best_so_far)


def budget_for(time_limit: float, progress: Progress | None, improved: Improved | None = None) -> Budget:
    """The budget for a user's call. Raises InputError unless the time limit is above 0."""
    if not time_limit > 0:
        raise InputError(f"The time limit must be more than 0 seconds, not {time_limit:g}.")
    return Budget(time_limit, progress, improved)
