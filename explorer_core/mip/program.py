"""A linear program under construction: minimise the cost, within bounds on columns and rows."""

from __future__ import annotations

from array import array
from collections.abc import Iterable
from math import inf


class Program:
    """Columns and rows, stored compressed so that a large program crosses to a helper process quickly."""

    def __init__(self) -> None:
        self.column_lower = array("d")
        self.column_upper = array("d")
        self.costs = array("d")
        self.integer = array("i")
        self.row_lower = array("d")
        self.row_upper = array("d")
        self.row_starts = array("i", [0])
        self.entry_columns = array("i")
        self.entry_values = array("d")

    @property
    def column_count(self) -> int:
        return len(self.costs)

    def add_column(self, upper: float = 1, *, lower: float = 0, cost: float = 0, integer: bool = True) -> int:
        """Add a variable from `lower` to `upper`, and return its number."""
        self.column_lower.append(lower)
        self.column_upper.append(upper)
        self.costs.append(cost)
        self.integer.append(integer)
        return len(self.costs) - 1

    def add_row(self, terms: Iterable[tuple[int, float]], lower: float = -inf, upper: float = inf) -> None:
        """Require lower ≤ Σ coefficient · column ≤ upper. Terms on the same column are added up."""
        merged: dict[int, float] = {}
        for column, coefficient in terms:
            merged[column] = merged.get(column, 0) + coefficient
        self.entry_columns.extend(merged)
        self.entry_values.extend(merged.values())
        self.row_starts.append(len(self.entry_columns))
        self.row_lower.append(lower)
        self.row_upper.append(upper)
