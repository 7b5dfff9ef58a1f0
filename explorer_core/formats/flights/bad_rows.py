"""The rows of a file of flights that cannot be read: they refuse the file, or are left out on request."""

from __future__ import annotations

from dataclasses import dataclass, field

from explorer_core.errors import Fault, InputError
from explorer_core.formats import limits
from explorer_core.formats.options.questions import BadRows
from explorer_core.formats.report import STOPPED, Report, row_of, rows_text
from explorer_core.phrases import count

_MOST_LISTED = 200


@dataclass
class RowFaults(Report):
    """Faults whose places each begin with a row's number. `total` is the number of rows in all."""

    skip: bool = False
    total: int = 0
    rows: set[int] = field(default_factory=set)

    def fault(self, cause: str, place: str = "", suggestion: str = "") -> None:
        fault = Fault(cause, place, suggestion)
        self.rows.add(row_of(fault))
        if len(self.faults) < limits.FAULTS:
            self.faults.append(fault)

    def settle(self, report: Report) -> None:
        """Raise the faults, or list the rows that were left out. If most are bad, a column is to blame."""
        report.used_options.add("skip_bad_rows")
        if not self.faults:
            return
        faults, are_few = sorted(self.faults, key=row_of), len(self.rows) <= self.total / 2
        if not (self.skip and are_few):
            if len(faults) == limits.FAULTS:
                faults.insert(0, STOPPED)
            raise (BadRows if are_few else InputError)([*report.faults, *faults])
        word = faults[0].place.split()[0]
        report.warnings.append(
            f"Left out {count(len(self.rows), word)} that could not be read: "
            f"{rows_text(sorted(self.rows), word, _MOST_LISTED)}. In {faults[0].place}, {faults[0].cause}"
        )
        report.notes += [f"Left out {fault.place}: {fault.cause}" for fault in faults[1:_MOST_LISTED]]
