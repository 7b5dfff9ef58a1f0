"""New bases for a schedule: the fewest that mend it, and what each one does at each γ."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from explorer_core.errors import InputError
from explorer_core.instance_base import unknown_base_faults
from explorer_core.phrases import count
from explorer_core.repair.schedule_trials import MOST_LEGS_OF_SMALL, Trials, with_bases
from explorer_core.repair.search import LONG_WORK, Need, Search, fewest_names, shrink
from explorer_core.repair.suggestions import DeadEnd, Suggestion, new_bases_text
from explorer_core.result import Reason, Result, Status
from explorer_core.schedule.instance import Base, Schedule
from explorer_core.schedule.new_base import usual_base
from explorer_core.schedule.times import clock_text

# The quick search for a proof stops once its trials have had this many legs in all.
MOST_LEGS_TRIED = 1_200_000


def usual_bases(schedule: Schedule) -> list[Base]:
    """Each airport as the base that it would become."""
    return [usual_base(schedule, airport) for airport in schedule.airports]


def spreading(schedule: Schedule, reason: Reason, airports: Sequence[str]) -> Iterator[list[str]]:
    """Ever larger parts of `airports`: those that the reason names, then their neighbours, and so on."""
    near = set(reason.vertices)
    pairs = {(leg.origin, leg.destination) for leg in schedule.legs}
    while len(part := [name for name in airports if name in near]) < len(airports):
        yield part
        wider = near.union(*(pair for pair in pairs if not near.isdisjoint(pair)))
        near = set(airports) if wider == near else wider
    yield list(airports)


def by_traffic(schedule: Schedule) -> list[str]:
    """The airports, quietest first."""
    departures = Counter(leg.origin for leg in schedule.legs)
    return sorted(schedule.airports, key=departures.__getitem__)


class BaseTrials:
    """Asks whether a schedule works with some of the candidates as bases, and remembers the answers."""

    def __init__(self, trials: Trials, candidates: Sequence[Base] | None) -> None:
        self.trials, self.schedule = trials, trials.schedule
        offered = usual_bases(self.schedule) if candidates is None else candidates
        if faults := unknown_base_faults([base.airport for base in offered], self.schedule.airports):
            raise InputError(faults)
        existing = self.schedule.require_bases()
        self.bases = {base.airport: base for base in offered if base.airport not in existing}
        self.airports = [name for name in by_traffic(self.schedule) if name in self.bases]
        self.legs_tried = 0
        self._answers: dict[frozenset[str], Result] = {}
        self._last_routing: tuple[frozenset[str], Result] | None = None

    def mended(self, added: Iterable[str]) -> Schedule:
        return with_bases(self.schedule, (self.bases[name] for name in sorted(added)))

    def others(self, airports: Iterable[str]) -> list[str]:
        taken = set(airports)
        return [name for name in self.airports if name not in taken]

    def answer(self, added: Iterable[str], exact: bool = False) -> Result:
        """The answer with these bases added, without its routes."""
        key = frozenset(added)
        known = self._answers.get(key)
        if known is None or (exact and known.status == "undecided"):
            self.legs_tried += max(MOST_LEGS_OF_SMALL, len(self.schedule.legs))
            result = self.trials.attempt(self.mended(key), exact)
            known = self._answers[key] = replace(result, routes=None, rotations=None)
            if result.status == "feasible":
                self._last_routing = key, result
        return known

    def status(self, added: Iterable[str]) -> Status:
        return self.answer(added).status

    def routing(self, added: Iterable[str]) -> Result:
        """The answer with its routes, for bases that are known to work."""
        key = frozenset(added)
        if self._last_routing and self._last_routing[0] == key:
            return self._last_routing[1]
        return self.trials.attempt(self.mended(key), exact=True)

    def fail_alone(self, airports: Iterable[str]) -> bool:
        """Whether it is proved that one of these must become a base."""
        return self.status(self.others(airports)) == "infeasible"

    def suspects(self, added: Sequence[str]) -> list[str]:
        """Some more candidates, of which one at least is needed, for bases that are proved too few."""
        reason = self.answer(added).reason
        assert reason is not None
        return next(filter(self.fail_alone, spreading(self.schedule, reason, self.others(added))))


def fewer_bases(trials: Trials, candidates: Sequence[Base] | None) -> Search[Schedule]:
    """The search for the fewest new bases.

    A set of airports that fails although all others are bases needs a base, so the fewest airports that hit
    all known sets are a bound. Either they work, or what they leave holds more such sets.
    """
    oracle, budget = BaseTrials(trials, candidates), trials.budget
    budget.report("Looking for new bases")
    if trials.as_given.status == "feasible":
        yield _suggestion(oracle, [], trials.as_given, 0)
        return
    if oracle.status(oracle.airports) == "undecided":
        yield LONG_WORK
    if reason := oracle.answer(oracle.airports, exact=True).reason:
        yield DeadEnd("bases", f"No new base is enough. Even with all of them: {reason.message}", proved=True)
        return

    lowest = int(trials.as_given.status == "infeasible")
    best, routing = oracle.airports, oracle.routing(oracle.airports)
    for fewer in shrink(best, lambda part: oracle.status(part) == "feasible"):
        best, routing = fewer, oracle.routing(fewer) if fewer != best else routing
        yield _suggestion(oracle, best, routing, lowest)

    needs: list[Need] = []
    chosen: list[str] = []
    blame: Counter[str] = Counter()
    while len(best) > lowest:
        budget.report(f"Looking for fewer than {count(len(best), 'new base')}")
        if oracle.status(chosen) == "undecided":
            yield LONG_WORK
            oracle.answer(chosen, exact=True)
        while oracle.status(chosen) == "infeasible":
            *_, part = shrink(oracle.suspects(chosen), oracle.fail_alone)
            needs.append(Need.one_of(part))
            blame.update(part)
            chosen.append(max(reversed(part), key=blame.__getitem__))
            yield LONG_WORK if oracle.legs_tried > MOST_LEGS_TRIED else None
        if len(chosen) < len(best) and oracle.status(chosen) == "feasible":
            best, routing = chosen, oracle.routing(chosen)
        chosen = fewest_names(needs, budget)
        yield _suggestion(oracle, best, routing, lowest := max(lowest, len(chosen)))


def _suggestion(
    oracle: BaseTrials, bases: Sequence[str], result: Result, lowest: int
) -> Suggestion[Schedule]:
    added = sorted(bases)
    message = new_bases_text(result.gamma, added, lowest)
    details = [
        f"{base.airport}: open {clock_text(base.opens)}–{clock_text(base.closes)}, "
        f"a check takes {count(base.duration, 'minute')}"
        for base in map(oracle.bases.__getitem__, added)
    ]
    return Suggestion("bases", message, oracle.mended(added), result, lowest, tuple(added), tuple(details))
