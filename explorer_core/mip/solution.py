"""What is known about a program when HiGHS stops."""

from __future__ import annotations

from dataclasses import dataclass
from math import ceil, inf
from typing import Literal


@dataclass(frozen=True)
class Solution:
    """The best values found, their cost, and `bound`, a cost that no solution can go below.

    "feasible" has values that are not proved best. "stopped" has none: it hit a work limit set in the
    options. A bound holds within HiGHS's tolerances, so round it with `rounded_up`.
    """

    status: Literal["optimal", "feasible", "infeasible", "stopped"]
    values: list[float]
    objective: float = 0.0
    bound: float = -inf


def rounded_up(bound: float, tolerance: float = 1e-3) -> int:
    """A solver's bound on a count, as a whole number, with room for the solver's `tolerance`.

    >>> rounded_up(12.3), rounded_up(13.00001), rounded_up(-inf)
    (13, 13, 0)
    """
    return ceil(bound - tolerance) if bound > 0 else 0
