"""The browser moves legs and counts by itself. Python's chart and the verifier must agree with it."""

import json
import random
from collections import Counter
from dataclasses import replace

import msgspec

from explorer_core.editing.routes_by_hand import Edits, recount
from explorer_core.result import Result
from explorer_core.scenes.schedule.chart import routing_chart
from explorer_core.scenes.schedule.showing import showing
from explorer_core.schedule.airline.readings import base_loads
from explorer_core.schedule.instance import AircraftType, Planned
from explorer_core.schedule.routes import build_routes, stays_of
from explorer_core.schedule.verifier import review_routes
from tests.browser.chart_driver import open_charts
from tests.schedule.tiny import HOUR, crowded_schedule, tiny_schedule

# Tries every leg and stay, and makes one of the offers every so often. Then it undoes them all.
_PLAY = """(roots) => roots.map(({gantt: {chart, rows, hands: {routing}}}) => {
  const state = () => JSON.stringify([chart.rows, chart.loads]);
  const [atFirst, steps, swaps] = [state(), [], []];
  for (const row of rows)
    for (let index = 0; index <= row.legs.length; index++)
      for (const {move} of routing.offers(row, {index, isStay: true}, rows, true))
        swaps.push([row.name, index, move.other]);
  for (let turn = 0; turn < 24; turn++) {
    const row = rows[turn % rows.length];
    const grip = {index: (turn * 7) % (row.legs.length || 1), isStay: !row.legs.length || turn % 5 === 0};
    const offers = routing.offers(row, grip, rows, grip.isStay || turn % 4 === 0);
    if (!offers.length) continue;
    const [{move, change}, before] = [offers[turn % offers.length], routing.faults()];
    routing.make(move);
    const {overdue} = routing.faults();
    steps.push({edits: routing.report(), state: state(), overdue, promised: before.overdue + change.overdue});
  }
  while (routing.undo());
  return {steps, swaps, isRestored: state() === atFirst};
})"""


def attempt(schedule, routes):
    return Result(kind="schedule", gamma=schedule.gamma, method="auto", status="undecided", routes=routes)


def with_rules(schedule, routes, rng):
    """Random rules that these routes keep, hours and cycles aside, and the routes with fewer checks."""
    fleet = [own._replace(type=rng.choice("XXY"), hours=rng.choice([0, 1.25])) for own in schedule.aircraft]
    flown_by = {leg: own for own, route in zip(fleet, routes, strict=True) for leg in route.legs}
    legs = [
        leg._replace(
            type=flown_by[leg.id].type * (rng.random() < 0.2),
            pinned=flown_by[leg.id].id * (rng.random() < 0.08),
        )
        for leg in schedule.legs
    ]
    stays = list(stays_of(routes[0].start, map(schedule.leg_by_id.get, routes[0].legs)))[1:-1]
    planned = [Planned(routes[0].aircraft, *stay) for stay in stays[:1] if stay.arrival < stay.departure]
    served = rng.choice([None, None, ("X",)])
    routes = [
        replace(
            route,
            checks=[
                check for check in route.checks if rng.random() < 0.6 and (not served or own.type == "X")
            ],
        )
        for own, route in zip(fleet, routes, strict=True)
    ]
    loads = base_loads(schedule, routes)
    return routes, replace(
        schedule,
        legs=legs,
        aircraft=fleet,
        planned=planned[: rng.randrange(2)],
        bases=[base._replace(capacity=max(1, *loads[base.airport]), types=served) for base in schedule.bases],
        types={"Y": AircraftType(schedule.gamma + 1, rng.choice([None, HOUR]), max_cycles=2)},
        turns=rng.choice([{}, {"A": HOUR}]),
        max_hours=rng.choice([None, 4.5]),
    )


def cases():
    for seed in range(90):
        rng = random.Random(seed)
        schedule = tiny_schedule(seed, 4, 5) if seed % 3 == 0 else crowded_schedule(seed)
        schedule = replace(schedule, ends=rng.choice(["open", "closed"]))
        shown = showing(schedule, None)
        routes = shown.routes
        if seed % 3 == 1:
            routes, schedule = with_rules(schedule, routes, rng)
        if schedule.legs and not shown.missing and not review_routes(schedule, routes).fault:
            yield schedule, attempt(schedule, routes)


def broken_for_good(schedule, routes):
    """What no move may bring about."""
    fault, breaches, _ = review_routes(schedule, routes)
    return fault or [breach for breach in breaches if breach.rule not in ("hours", "cycles")]


def legal_swaps(schedule, routes):
    for one in routes:
        for other in routes:
            for own in range(len(one.legs) + 1):
                for others in range(len(other.legs) + 1):
                    legs = {
                        one.aircraft: one.legs[:own] + other.legs[others:],
                        other.aircraft: other.legs[:others] + one.legs[own:],
                    }
                    swapped = [replace(r, legs=legs.get(r.aircraft, r.legs), checks=[]) for r in routes]
                    is_change = one is not other and legs[one.aircraft] != one.legs
                    if is_change and not broken_for_good(schedule, swapped):
                        yield one.aircraft, own, other.aircraft


def test_moves_are_legal_and_are_counted_as_python_counts_them(app, tmp_path):
    played, seen = list(cases()), Counter()
    open_charts(app, tmp_path, *(routing_chart(*case, editable=True) for case in played))
    reports = app.page.locator(".gantt").evaluate_all(_PLAY)
    for (schedule, result), report in zip(played, reports, strict=True):
        assert report["isRestored"]
        assert set(map(tuple, report["swaps"])) == set(legal_swaps(schedule, result.routes))
        for step in report["steps"]:
            edited = recount(schedule, result, msgspec.convert(step["edits"], Edits)).result
            assert not broken_for_good(schedule, edited.routes)
            assert step["overdue"] == step["promised"] == sum(len(r.overdue_nights) for r in edited.routes)
            expected = json.loads(routing_chart(schedule, edited, editable=True).to_json())
            rows, loads = json.loads(step["state"])
            assert loads == expected["loads"]
            for ours, theirs in zip(
                *(sorted(each, key=lambda row: row["name"]) for each in (rows, expected["rows"])), strict=True
            ):
                for field in ("counters", "counted", "minutes", "cycles"):
                    assert ours[field] == theirs[field]
            if not schedule.rules and schedule.aircraft:
                rebuilt = build_routes(schedule, schedule.aircraft, [route.legs for route in edited.routes])
                assert [route.checks for route in edited.routes] == [route.checks for route in rebuilt]
            seen[bool(schedule.rules), schedule.ends] += 1
    assert len(seen) == 4 and min(seen.values()) > 30
