"""What is known about a program when HiGHS stops."""

from __future__ import annotations

from dataclasses import dataclass, field
from math import inf
from typing import Literal


@dataclass(frozen=True)
class Solution:
    """The best values found, their cost, and `bound`, a cost that no solution can go below.

    "feasible" has values that are not proved best. "stopped" has none: it hit a work limit set in the
    options. A bound holds within HiGHS's tolerances, so take off about 1e-6 before rounding it up.
    `row_duals` are filled on request, for an optimal linear program: each is the change in cost for a
    unit more of that row's binding limit.
    """

    status: Literal["optimal", "feasible", "infeasible", "stopped"]
    values: list[float]
    objective: float = 0.0
    bound: float = -inf
    row_duals: list[float] = field(default_factory=list)
