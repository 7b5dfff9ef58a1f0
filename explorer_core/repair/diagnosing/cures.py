"""The cures of a trouble spot: changes that end it alone, each with a routing that the verifier recounted."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace

from explorer_core.diagnosis import Cure, Trouble
from explorer_core.errors import SolverError
from explorer_core.repair.diagnosing.spells import spells_of
from explorer_core.result import Route
from explorer_core.schedule.instance import Schedule
from explorer_core.schedule.verifier import review_routes

Trial = tuple[Cure, list[Route]]


def ends_the_spot(
    schedule: Schedule, trouble: Trouble, before: Sequence[Route], after: Sequence[Route]
) -> bool:
    """Whether the spot's overdue nights are gone, and have not just moved to another place or night."""
    old, new = (
        Counter(night for route in routes for night in route.overdue_nights) for routes in (before, after)
    )
    own = {night for _, night in trouble.nights}
    if min(old.total() - new.total(), sum(old[night] - new[night] for night in own)) < trouble.overdue:
        return False
    spot = set(trouble.nights)
    return not any(place in spot for spell in spells_of(schedule, after) for place in spell.places)


def working_cures(
    schedule: Schedule, routes: Sequence[Route], trouble: Trouble, trials: Iterable[Trial]
) -> list[Cure]:
    """The first trial of each kind that ends the spot. A trial has every route of the changed schedule."""
    cures: dict[str, Cure] = {}
    for cure, mended in trials:
        if cure.change in cures:
            continue
        changed = cure.applied_to(schedule)
        if ends_the_spot(changed, trouble, routes, mended):
            _verify(changed, mended)
            as_they_were = {route.aircraft: route for route in routes}
            cures[cure.change] = replace(
                cure,
                overdue=sum(len(route.overdue_nights) for route in mended),
                routes=tuple(route for route in mended if route != as_they_were.get(route.aircraft)),
            )
    return list(cures.values())


def _verify(schedule: Schedule, routes: list[Route]) -> None:
    review = review_routes(schedule, routes)
    counted = {route.aircraft: route.overdue_nights for route in routes if route.overdue_nights}
    if review.fault or review.breaches or review.overdue_nights != counted:
        fault = review.fault or "".join(breach.message for breach in review.breaches[:1])
        raise SolverError(f"The verifier refused a cure, which is a bug. {fault or 'Its count differs.'}")
