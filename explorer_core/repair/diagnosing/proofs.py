"""The proof that belongs to a spell of overdue nights: why no routing could have avoided it."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from explorer_core.budget import Budget
from explorer_core.errors import SolverError
from explorer_core.repair.diagnosing.spells import Spell
from explorer_core.result import Reason
from explorer_core.schedule import reasons
from explorer_core.schedule.bottleneck import all_bottlenecks
from explorer_core.schedule.fleet import fleet_of
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.proofs import Prover
from explorer_core.schedule.times import from_iso
from explorer_core.schedule.timetable import Timetable
from explorer_core.schedule.verifier_reasons import check_reason
from explorer_core.schedule.verifier_rules import Rules, Wrong

# A spell's cause nearly always shows in its first nights.
MOST_NIGHTS_TRIED = 3


class Proofs:
    """The quick proofs of one schedule without airline rules. Each is found once, and verified once."""

    def __init__(self, schedule: Schedule, budget: Budget) -> None:
        fleet = fleet_of(schedule)
        self._prover, self._rules = Prover(Timetable.of(schedule, fleet), fleet, budget), Rules(schedule)
        self._stranded: dict[int, list[Reason]] = {}
        self._bottlenecks: dict[int, list[Reason]] = {}
        self._verified: set[str] = set()

    def of(self, spell: Spell) -> Reason | None:
        """The simplest proof in which this spell's aircraft is one of those that cannot be maintained."""
        reason = next(self._candidates(spell), None)
        if reason is not None and reason.message not in self._verified:
            try:
                check_reason(self._rules, reason)
            except Wrong as wrong:
                raise SolverError(f"The verifier refused a reason, which is a bug. {wrong}") from None
            self._verified.add(reason.message)
        return reason

    @cached_property
    def _unreachable(self) -> dict[str, int]:
        return {leg.id: nights for leg, nights in self._prover.unreachable_legs()}

    def _candidates(self, spell: Spell) -> Iterator[Reason]:
        prover, table = self._prover, self._prover.table
        for night in map(table.nights.index, spell.nights[:MOST_NIGHTS_TRIED]):
            if night not in self._stranded:
                self._stranded[night] = list(prover.all_stranded([night]))
            yield from (reason for reason in self._stranded[night] if _counts(reason, spell))
            for leg in spell.way_there(table.gamma):
                if self._unreachable.get(leg.id, 0) >> night & 1:
                    yield reasons.unreachable_leg(table, night, leg)
            if night not in self._bottlenecks:
                found = all_bottlenecks(prover.network, night, prover.budget)
                self._bottlenecks[night] = [reasons.too_many_due(prover.network, cut) for cut in found]
            yield from (reason for reason in self._bottlenecks[night] if _counts(reason, spell))


def _counts(reason: Reason, spell: Spell) -> bool:
    return spell.place(from_iso(reason.details["moment"])) in reason.vertices
